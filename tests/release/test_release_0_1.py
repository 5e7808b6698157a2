"""What was written against release 0.1 (commit 9fae507), or saved with it, still works."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from gammaz import udfs
from gammaz.cli import main
from tests.release.interface import BOOKS, IN_ANY_ORDER, IN_ORDER, MODEL_SHEETS
from tests.support.workbooks import differing, filled, load, shown

FROZEN = json.loads((BOOKS / "interface.json").read_text(encoding="utf-8"))
SUMMARY_PAGES = ("Summary", "Assumptions", "Resumo", "Hipóteses")
TEMPLATES = sorted(path.name for path in BOOKS.glob("*.xlsx") if path.stem != "self-check")


def stored_gamma_z(name):
    book = load(BOOKS / name, values=True)
    ((sheet, place),) = book.defined_names["gamma_z"].destinations
    return book[sheet][place].value


@pytest.mark.parametrize("part", IN_ORDER)
def test_things_are_only_added_at_the_end(part):
    then, now = FROZEN[part.__name__], part()
    if supports := now.get("gz_frame_check of frame-pt"):  # `fixo` warns, in the row of "no problem found"
        supports[supports.index("APOIOS")] = "modelo"
    assert {name: now[name][: len(listed)] for name, listed in then.items()} == then


@pytest.mark.parametrize("part", IN_ANY_ORDER)
def test_nothing_is_taken_away(part):
    then, now = FROZEN[part.__name__], part()
    assert [(name, each) for name, listed in then.items() for each in listed if each not in now[name]] == []


def test_added_arguments_are_optional():
    for name, function in udfs.FUNCTIONS.items():
        if name in FROZEN["signatures"]:
            assert all(each.optional for each in function.arguments[len(FROZEN["signatures"][name]) :])


@pytest.mark.parametrize("name", [name for name in TEMPLATES if not name.startswith("pre-design")])
def test_the_command_finds_the_stored_gamma_z(name, capsys):
    main(["check", "--json", str(BOOKS / name)])
    (finding,) = json.loads(capsys.readouterr().out)["files"][0]["findings"]
    found = max(each["gamma_z"] for each in finding.get("directions", [finding]))
    assert found == pytest.approx(stored_gamma_z(name), rel=1e-7)


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_recalculates_in_calc_to_its_stored_numbers(calc, name):
    stored = filled(sheet for sheet in load(BOOKS / name, values=True) if sheet.sheet_state == "visible")
    with calc.open(BOOKS / name) as book:
        live = shown(book, {sheet for sheet, _, _ in stored})
        assert book["live"].startswith(("Live", "Ativa"))
        assert book["gamma_z"] == pytest.approx(stored_gamma_z(name), rel=1e-7)
    assert not [text for text in live.values() if str(text).startswith(("#", "Err:"))]
    changed = {place[:2] for place in differing(stored, live) if isinstance(stored.get(place), int | float)}
    # A model's summary has grown, and its checks and its drift ratio were corrected. Every row still shows.
    listed = {
        row: stored[*row, 1] for row in changed if row[0] in SUMMARY_PAGES and Path(name).stem in MODEL_SHEETS
    }
    assert changed == set(listed)
    assert set(listed.values()) <= set(live.values())
    assert not [text for text in live.values() if str(text).startswith("INCOMPLET")]


def test_an_installed_calc_extension_finds_its_worker():
    command = [sys.executable, "-I", "-m", "gammaz.hosts.calc.worker"]
    assert subprocess.run(command, input=b"", timeout=60).returncode == 0


def test_an_installed_excel_add_in_finds_its_functions():
    from gammaz.hosts.excel import functions

    released = [name for name in FROZEN["signatures"] if name.startswith("GZ_")]
    assert [name for name in released if not hasattr(functions, name.lower())] == []


def test_its_self_check_fails_only_on_the_version_number(calc):
    with calc.open(BOOKS / "self-check.xlsx") as book:
        rows = [row for row in next(iter(book.sheets().values())) if row[0].startswith("GZ_")]
    assert len(rows) > 30
    assert {row[0] for row in rows if row[4] != "PASS"} <= {"GZ_VERSION"}
