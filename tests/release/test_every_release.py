"""What was written against any release, or saved with it, still works."""

import json
import subprocess
import sys
from functools import cache

import pytest

from gammaz import udfs
from gammaz.cli import main
from tests.release.interface import IN_ANY_ORDER, IN_ORDER
from tests.release.saved import RELEASES, assert_gamma_z, frozen, templates
from tests.support.thorough import in_one_language

each_release = pytest.mark.parametrize("release", RELEASES)
today = cache(lambda part: part())


@each_release
@pytest.mark.parametrize("part", IN_ORDER)
def test_things_are_only_added_at_the_end(release, part):
    then, now = frozen(release)[part.__name__], dict(today(part))
    if release == "0.1" and (rows := now.get("gz_frame_check of frame-pt")):
        # `fixo` warns, in the row of "no problem found".
        now["gz_frame_check of frame-pt"] = ["modelo" if row == "APOIOS" else row for row in rows]
    assert {name: now[name][: len(listed)] for name, listed in then.items()} == then


@each_release
@pytest.mark.parametrize("part", IN_ANY_ORDER)
def test_nothing_is_taken_away(release, part):
    then, now = frozen(release)[part.__name__], today(part)
    assert [(name, each) for name, listed in then.items() for each in listed if each not in now[name]] == []


@each_release
def test_added_arguments_are_optional(release):
    signatures = frozen(release)["signatures"]
    for name, function in udfs.FUNCTIONS.items():
        if name in signatures:
            assert all(each.optional for each in function.arguments[len(signatures[name]) :])


@pytest.mark.parametrize(
    "path",
    in_one_language(
        path for release in RELEASES for path in templates(release) if "pre-design" not in path.name
    ),
    ids=lambda path: f"{path.parent.name}-{path.stem}",
)
def test_the_command_finds_the_stored_gamma_z(path, capsys):
    main(["check", "--json", str(path)])
    (finding,) = json.loads(capsys.readouterr().out)["files"][0]["findings"]
    found = max(each["gamma_z"] for each in finding.get("directions", [finding]))
    assert_gamma_z(found, path)


def test_an_installed_calc_extension_finds_its_worker():
    command = [sys.executable, "-I", "-m", "gammaz.hosts.calc.worker"]
    assert subprocess.run(command, input=b"", timeout=60).returncode == 0


@each_release
def test_an_installed_excel_add_in_finds_its_functions(release):
    from gammaz.hosts.excel import functions

    released = [name for name in frozen(release)["signatures"] if name.startswith("GZ_")]
    assert [name for name in released if not hasattr(functions, name.lower())] == []


@each_release
def test_its_self_check_fails_only_on_the_version_number(calc, release):
    with calc.open(RELEASES[release] / "self-check.xlsx") as book:
        rows = [row for row in next(iter(book.sheets().values())) if row[0].startswith("GZ_")]
    assert len(rows) > 30
    assert {row[0] for row in rows if row[4] != "PASS"} <= {"GZ_VERSION"}
