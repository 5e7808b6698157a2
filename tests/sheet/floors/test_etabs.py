"""ETABS's two tables. The sample is Gutierre's model 1B in their layout: γz is 1.097."""

import pytest

from gammaz import InputError
from gammaz.udfs import gz_floor_steps
from tests.support.floor_tables import cells, gammas, notes, with_cell

EXPORT = cells("etabs_layout_1B.csv")
FORCES, MOVES = EXPORT[:43], EXPORT[44:]
GAMMA = pytest.approx(1.097, abs=0.001)


def case(name, *, p=1, turned=False):
    """The sample's rows as another output case."""
    forces = [[r[0], name, *r[2:4], p * r[4], *((r[6], -r[5]) if turned else r[5:7])] for r in FORCES[3:]]
    moves = [[*r[:2], name, r[3], *((r[5], -r[4]) if turned else r[4:6]), *r[6:]] for r in MOVES[3:]]
    return forces, moves


def test_a_row_for_each_case_with_gravity_and_wind():
    (y_forces, y_moves), (w_forces, w_moves) = case("ULS-Y", turned=True), case("Wind", p=1e-12)
    table = [*FORCES, *y_forces, *w_forces, *MOVES, *y_moves, *w_moves]
    assert gammas(table) == {"ULS-X X": GAMMA, "ULS-Y Y": GAMMA}
    assert "lacking vertical load or displacements: Wind" in notes(table)
    assert gz_floor_steps(table, "ULS-Y") == gz_floor_steps(table, "Y") == gz_floor_steps(table, "ULS-Y Y")


@pytest.mark.parametrize(
    "table",
    [
        [*MOVES, *FORCES],
        [*EXPORT, ["Story", "Label", "Output Case", "Ux", "Uy"], ["Story1", 7, "ULS-X", 0.9, 0]],
        [*FORCES[:3], *FORCES[:2:-1], *MOVES],
        [
            [*left, *[None] * (11 - len(left)), *right]
            for left, right in zip(FORCES, MOVES + [[]] * 20, strict=True)
        ],
        with_cell(EXPORT, 1, 1, "Load Case/Combo"),
        [
            *FORCES,
            *MOVES[:3],
            *([*r[:10], r[10] - 6] for r in MOVES[3:]),
            ["Base", "D1", "ULS-X", None, *[0] * 6, -6],
        ],
    ],
    ids=[
        "displacements first",
        "joint displacements too",
        "bottom up",
        "side by side",
        "older header",
        "base below 0",
    ],
)
def test_arrangements(table):
    assert gammas(table) == {"ULS-X X": GAMMA}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (FORCES, "'Diaphragm Center Of Mass Displacements' is missing"),
        (MOVES, "'Story Forces' is missing"),
        ([*FORCES, *MOVES[:5], *MOVES[6:]], "'Story18' is missing from 'Diaphragm"),
        ([*FORCES[:3], *FORCES[5:], *MOVES], "'Story20' is missing from 'Story Forces'"),
        ([*EXPORT, MOVES[-1]], "'Story1' comes twice"),
        ([*FORCES[:3], *FORCES[3::2], *MOVES], "no Bottom rows"),
        ([*FORCES, *MOVES[:2], *MOVES[3:]], "has no unit"),
        (with_cell(EXPORT, 4, 4, "x"), "Story Forces, row 5, column P: 'x' is not a number"),
        ([*FORCES[:3], *case("ENV Max")[0], *MOVES[:3], *case("ENV Max")[1]], "not an envelope"),
    ],
)
def test_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        gammas(table)
