"""`gammaz check` on ETABS's tables in several files or sheets, with no units, or in mixed encodings."""

import csv
import itertools
import json
import sys

import openpyxl
import pytest

from gammaz.cli import main
from tests.support.floor_tables import FLOORS
from tests.support.six_storeys import (
    DRIFTS,
    FORCES,
    GAMMA,
    LEVELS,
    LOADS,
    REACTIONS,
    SWAYS,
    by_hand,
    centres,
    definitions,
    joints,
    story_forces,
    table,
)

PAIR = [FLOORS / "etabs_two_files.csv", FLOORS / "etabs_two_files_sway.csv"]
SOFTER = pytest.approx(by_hand([1.2 * sway for sway in SWAYS]))


@pytest.fixture
def write(tmp_path):
    def file(name, *tables):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        if path.suffix == ".xlsx":
            book = openpyxl.Workbook()
            for rows in tables:
                sheet = book.create_sheet()
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            with path.open("w", encoding="utf-8", newline="") as text:
                csv.writer(text).writerows(itertools.chain(*tables))
        return path

    return file


@pytest.fixture
def found(capsys):
    """Each file's γz, or else its headline."""

    def run(*arguments):
        main(["check", "--json", *map(str, arguments)])
        findings = [
            each for file in json.loads(capsys.readouterr().out)["files"] for each in file["findings"]
        ]
        return [
            each["directions"][0]["gamma_z"] if "directions" in each else each["headline"]
            for each in findings
        ]

    return run


@pytest.mark.parametrize(
    "paths",
    [
        *(
            [FLOORS / f"{name}.csv"]
            for name in ("drift_as_sway", "storey_shear_v", "etabs_max_min", "etabs_old_headers")
        ),
        PAIR,
        PAIR[::-1],
    ],
)
def test_the_samples(paths, capsys):
    assert main(["check", "--strict", *map(str, paths)]) == 0
    assert "1.192" in capsys.readouterr().out.splitlines()[0]


def test_a_refusal_names_the_tables_found(found, write):
    assert "found: 'Story Forces', 'Joint Displacements'" in found(FLOORS / "etabs_other_table.csv")[0]
    (headline,) = found(write("a.xlsx", REACTIONS, story_forces(), definitions()))
    assert "found: 'Story Forces', 'Story Definitions', 'Base Reactions'; 'Diaphragm" in headline


def test_three_tables_on_sheets_or_in_files_of_any_order(found, write):
    assert found(write("all.xlsx", REACTIONS, joints(), definitions(), story_forces())) == [GAMMA]
    paths = write("1.csv", story_forces()), write("2.xlsx", joints()), write("3.csv", definitions())
    assert [found(*order) for order in itertools.permutations(paths)] == [[GAMMA]] * 6


@pytest.mark.parametrize(
    "names",
    [
        ("a_forces.csv", "a_sway.csv", "b_forces.csv", "b_sway.csv"),
        ("Story Forces 1.csv", "CM 1.csv", "Story Forces 2.csv", "CM 2.csv"),
        ("a/forces.csv", "a/sway.csv", "b/forces.csv", "b/sway.csv"),
        ("tower.csv", "tower sway.csv", "tower v2.csv", "tower v2 sway.csv"),
    ],
)
def test_pairs_with_the_same_stories_and_cases_go_by_their_names(found, write, names):
    a, a_sway, b, b_sway = map(write, names, (story_forces(), centres(), story_forces(), centres(scale=1.2)))
    assert found(a, b_sway, PAIR[0].with_name("drift_as_sway.csv"), b, a_sway) == [GAMMA, GAMMA, SOFTER]


def test_pairs_go_by_their_cases_or_two_by_two_and_are_never_guessed(found, write):
    a, b, c, d = map(
        write, (f"{n}.csv" for n in "abcd"), (story_forces(), centres(), story_forces(), centres(scale=1.2))
    )
    assert found(a, b, d, c) == [GAMMA, SOFTER]
    assert all("check each pair by itself" in each for each in found(a, c, b, d))
    assert all("check each pair by itself" in each for each in found(a, b, d))
    assert found(a, write("e.csv", centres("U2", scale=1.2)), write("f.csv", story_forces("U2")), b) == [
        GAMMA,
        SOFTER,
    ]


@pytest.mark.parametrize(
    ("unit", "sway", "level"), [("m", 1e-3, 1), ("mm", 1, 1000), ("mm", 1, 1), ("in", 1 / 25.4, 1 / 0.3048)]
)
def test_units_from_the_flags(found, write, unit, sway, level):
    forces, (title, header, _, *body) = story_forces(), centres(scale=sway)
    path = write(
        "a.csv", forces[:2], forces[3:], [title, header], [[*row[:-1], row[-1] * level] for row in body]
    )
    assert "--length-unit" in found(path)[0]
    assert found(path, "--force-unit", "tf", "--length-unit", unit) == [GAMMA]


def test_the_flags_serve_a_typed_table_and_never_override_its_headers(found, write, capsys):
    path = write(
        "a.csv", table("z|P (kN)|F|drift", LEVELS, LOADS, [1000 * force for force in FORCES], DRIFTS)
    )
    assert found(path, "--force-unit", "N", "--length-unit", "mm") == [GAMMA]
    assert found(*PAIR, "--length-unit", "cm") == [GAMMA]
    assert main(["check", str(path), "--length-unit", "kN"]) == 2
    assert "--length-unit: the unit 'kN' cannot" in capsys.readouterr().err


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_is_named(found, tmp_path, mark):
    (path := tmp_path / "a.csv").write_bytes(
        mark + (FLOORS / "drift_as_sway.csv").read_bytes().replace(b"L1", b"T\xe9rreo")
    )
    assert "row 7: the file is UTF-8, but its 'é' (byte 0xE9)" in found(path)[0]


@pytest.mark.parametrize("arguments", [PAIR, [*PAIR, FLOORS / "gutierre_1A.csv"], [*PAIR, "--json"]])
def test_the_report_is_written_though_the_reader_has_left(arguments, tmp_path, monkeypatch):
    with (tmp_path / "out").open("w") as closed:

        def leave(text):
            raise BrokenPipeError

        monkeypatch.setattr(closed, "write", leave)
        monkeypatch.setattr(sys, "stdout", closed)
        assert main(["check", *map(str, arguments), "--report", str(tmp_path / "r.xlsx")]) == 141
    assert len(openpyxl.load_workbook(tmp_path / "r.xlsx").sheetnames) > 3
