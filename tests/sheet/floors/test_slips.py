"""Other programs' layouts, and slips in one row. The figures by hand are in data/slips/README.md."""

import pytest

from gammaz.errors import InputError
from gammaz.sheet.files.files import read_file
from gammaz.udfs import gz_floor_value
from tests.support.floor_tables import SLIPS, cells, changed, gammas, notes, with_cell

CLEAN = cells("gutierre_2A.csv")


def table(name):
    return [list(row) for row in read_file(SLIPS / f"{name}.csv")[0].cells]


TWO_CASES, PD = table("midas_two_cases"), table("pd_is_height")
WX_WY = {"WX": 1.155, "WY": 1.101}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (table("midas_one_case"), {"-": 1.155}),
        (table("theta_two_drifts"), {"-": 1.155}),
        (TWO_CASES, WX_WY),
        *(
            (with_cell(TWO_CASES, 0, 0, header), WX_WY)
            for header in ("Caso", "Combinação", "Direção do vento")
        ),
        ([[row[0] if row[1] in ("5F", "Story") else None, *row[1:]] for row in TWO_CASES], WX_WY),
        ([*TWO_CASES[:2], *sorted(TWO_CASES[2:], key=lambda row: row[1])], WX_WY),
        ([*TWO_CASES[:7], ["Total", None, 15.6], *TWO_CASES[7:], ["Source: revision 2", None, "x"]], WX_WY),
        (with_cell(table("midas_one_case"), 3, 0, "WX+e"), {"-": 1.155}),
    ],
)
def test_layouts(rows, expected):
    assert gammas(rows) == pytest.approx(expected, abs=5e-4)


def test_a_case_is_picked_and_refused_by_its_name():
    assert gz_floor_value(TWO_CASES, "gamma_z", "wy") == pytest.approx(1.101, abs=5e-4)
    with pytest.raises(InputError, match="WY, row 10, column Vertical Load"):
        gammas(with_cell(TWO_CASES, 9, 3, "x"))


def test_two_drifts_that_nothing_ranks():
    with pytest.raises(InputError, match=r"which of 'd_el \(mm\)', 'd_st \(mm\)' is the first-order"):
        gammas(with_cell(table("theta_two_drifts"), 0, 3, "d_el (mm)"))


@pytest.mark.parametrize(
    "rows",
    [
        PD,
        with_cell(PD, 0, 2, "P.D."),
        with_cell(PD, 0, 0, "N"),
        changed(PD, 2, lambda height: 100 * float(height)),
        [[row[0], *row[2:]] for row in PD],
    ],
)
def test_pd_may_be_the_storeys_height(rows):
    assert (gammas(rows, 1.4), notes(rows, 1.4)) == (pytest.approx({"-": 1.231}, abs=5e-4), "")
    with pytest.raises(InputError, match=r"Nk: (cargas )?c"):
        gammas(rows)


def test_pd_may_be_the_design_load():
    rows = [PD[0], *([*row[:2], 1.4 * float(row[3]), *row[3:]] for row in PD[1:])]
    assert gammas(rows) == pytest.approx({"-": 1.231}, abs=5e-4)


@pytest.mark.parametrize("header", ["Altura relativa (cm)", "Cota rel. (cm)", "Relative height (cm)"])
def test_a_relative_height_is_no_drift(header):
    rows = with_cell(table("altura_relativa"), 0, 1, header)
    assert (gammas(rows), gz_floor_value(rows, "trusted")) == (pytest.approx({"-": 1.155}, abs=5e-4), 1)


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        (table("force_outlier"), "row 3 of 'horizontal force X (kN)' is far out of line"),
        (with_cell(table("force_outlier"), 5, 3, 46155), "row 6 of 'horizontal force X (kN)'"),
        (with_cell(CLEAN, 1, 2, 114650), "row 2 of 'vertical load (kN)'"),
        (with_cell(CLEAN, 4, 2, 1146.5), "row 5 of 'vertical load (kN)'"),
        (with_cell(CLEAN, 1, 1, 90), "row 2 of 'level (m)'"),
        (with_cell(CLEAN, 1, 5, 39.4), "row 2 of 'displacement X (cm)'"),
        (table("duplicate_floor_row"), "row 4 repeats row 3"),
        ([row[1:] for row in table("duplicate_floor_row")], "row 4 repeats row 3"),
    ],
)
def test_a_slip_in_one_row_is_named(rows, note):
    assert note in notes(rows)
    assert gz_floor_value(rows, "trusted") == 0


def test_typical_floors_and_a_podium_are_no_slip():
    header = ["level (m)", "vertical load (kN)", "horizontal force (kN)", "storey drift (mm)"]
    rows = [
        header,
        [7, 30000, 400, 4],
        *([7 + 3 * floor, 5000, 60, 2] for floor in range(1, 8)),
        [31, 300, 5, 1],
    ]
    assert gz_floor_value(rows, "trusted") == 1


def test_etabs_case_that_leans_against_the_wind():
    rows = table("etabs_lean_against_wind")
    with pytest.raises(InputError, match="C1 X, column UX: the displacements are opposite in sign"):
        gammas(rows)
    forces = [[row[0], "C2", *row[2:]] for row in rows[2:7]]
    sways = [[*row[:2], "C2", row[3], -float(row[4]), *row[5:]] for row in rows[-5:]]
    both = [*rows[:7], *forces, *rows[7:], *sways]
    assert list(gammas(both)) == ["C2 X"]
    assert "left out, as moving against their forces: C1 X" in notes(both)
    assert gz_floor_value(both, "trusted") == 0
