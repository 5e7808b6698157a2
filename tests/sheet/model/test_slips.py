"""Nothing that was typed as data is dropped in silence, and notes raise no alarm."""

import datetime
import os
import random
import re

import pytest

from gammaz.errors import InputError
from gammaz.sheet.cells.values import CellError, Uncalculated
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import read_sheet
from gammaz.sheet.model.vocabulary import BLOCKS
from tests.support.floor_tables import DATA, SLIPS
from tests.support.model_sheets import BUILDING, FRAME, cells, described, problems

V1, L1 = "V1,P1,P2,20,50,10,,", "L1,P1 P2 P3 P4,12,1,2"
ON_A_GRID = """\
SETTINGS
fck,30
gamma_f3,1.1
STOREYS
name,height,repeat
Ground,4.5,1
Typical,2.9,3
GRID
x,5.5,4.5,6.5
y,4 4
COLUMNS
name,at,bx (cm),by (cm)
P,all,40,30
BEAMS
name,along,b (cm),h (cm),dead,hinges
V,all,20,60,6.5,start
SLABS
name,outline,thickness (cm),dead,live
L,all,12,1.5,2.5
FLOOR LOADS
case,Fx,Fz
G,,-12.5
WX,20.5
COMBINATIONS
name,G,Q,WX
U1,1.4,1.4,0.84
U2,1.4,0.7,1.4
"""
BAYS = "x,5.5,4.5,6.5"


def warnings(rows):
    found = read_sheet(rows).description.warnings
    assert all(each.listed_last for each in found)
    return [str(each.message) for each in found]


def sample(name):
    return read_file(SLIPS / f"{name}.csv")[0].cells


WARNED = [
    (cells(BUILDING, "fck,30", "fck,30\nE,300000"), "row 3, column E: 300000 MPa is stiffer than any"),
    (cells(BUILDING, "v0,35", "v0,3.5"), "column v0: 3.5 is far below"),
    (cells(BUILDING, "drag x,1.2", "drag x,0.12"), "column drag x: 0.12 is far below"),
    (sample("header_missing"), "SLABS, row 24: '2' has no header"),
    (sample("decimal_comma_unquoted"), "STOREYS, row 8: '9' has no header"),
    (sample("column_after_gap"), "SLABS, row 23, column imposed (kN/m²): is not read"),
    (sample("grid_two_cells"), "GRID, row 11, column x (m): '5 5' is not read, so the list is 5 5:"),
    (sample("grid_count_beside"), "GRID, row 11, column x (m): '3' is not read, so the list is 5 5 5:"),
    (sample("slab_named_hash"), "SLABS, row 24: a row named '#1' is skipped"),
    (sample("member_loads_twice"), "MEMBER LOADS, row 66: repeats row 53"),
    (cells(BUILDING, "dead,live", "dead", L1, "L1,P1 P2 P3 P4,12,1,,2"), "row 21: '2' has no header"),
    (cells(BUILDING, "dead,live", "dead,,area (m2),live", ",1,2", ",1,,20,2"), "column live: is not read"),
    (cells(BUILDING, V1, f"{V1},both"), "row 15: 'both' has no header"),
    (cells(BUILDING, "dead,from,to", "dead,from", V1, f"{V1}Typical 2"), "'Typical 2' has no header"),
    (cells(BUILDING, "drag x,1.2", "drag x,1,2"), "WIND, row 25, column drag x: '2' is not read"),
    (cells(BUILDING, "fck,30", "fck,30\ngamma_f3,,,1.1"), "column gamma_f3: '1.1' is not read"),
    (cells(BUILDING, "fck,30", "fck,30\n,,gamma_f3,1.1"), "row 3, column gamma_f3: is not read"),
    (cells(BUILDING, "L1,", "Total,"), "row 21: a row named 'Total'"),
    (cells(BUILDING, "Ground,4,\nTypical,3,3", "Ground,4\nSoma,3,3"), "row 6: a row named 'Soma'"),
    (cells(ON_A_GRID, "U2,", "#2,"), "COMBINATIONS, row 27: a row named '#2'"),
    (
        cells(ON_A_GRID, "Q,WX", "WX,,Imposed", "1.4,0.84", "0.84,,1.4", ",0.7,", ","),
        "column Imposed: is not",
    ),
    (cells(ON_A_GRID, "WX,20.5", "WX,20.5\nwx,20.5,0"), "FLOOR LOADS, row 24: repeats row 23"),
    (cells(ON_A_GRID, BAYS, "x,5.5,,6.5"), "'6.5' is not read, so the list is 5.5:"),
    (cells(ON_A_GRID, BAYS, "x,5.5,4.5m,6.5"), "'4.5m' is not read"),
    (cells(ON_A_GRID, BAYS, "x,5.5,-,6.5"), "'6.5' is not read"),
    (cells(ON_A_GRID, BAYS, "x,5.5 4.5,10"), "'10' is not read"),
    (cells(ON_A_GRID, BAYS, "x,5.5 4.5,6.5"), "the next cell was read too, so the list is 5.5 4.5 6.5"),
]


@pytest.mark.parametrize(("rows", "message"), WARNED, ids=[message for _, message in WARNED])
def test_a_slip_is_named(rows, message):
    (warning,) = warnings(rows)
    assert message in warning


def test_a_count_is_no_bay():
    assert described(sample("grid_count_beside"))["layout"]["points"][-1]["x"] == 15


def test_an_error_among_bays_is_refused():
    assert problems(sample("grid_error_cell")) == ["GRID, row 11, column x (m): holds the error #REF!"]


@pytest.mark.parametrize(
    "changes",
    [
        ("dead,live", "dead,live,,area (m²)", ",1.5,2.5", ",1.5,2.5,,132"),
        ("dead,live", "dead,live,,# check", ",1.5,2.5", ",1.5,2.5,,7"),
        ("repeat", "repeat,,level (m)", "4.5,1", "4.5,1,,4.5"),
        (",1.5,2.5", ",1.5,2.5,see the drawings,3"),
        ("2.9,3", "2.9,3\nTotal,13.2,4"),
        ("V,all", "#V2,all,20,50\n# 1,all,20,50\n#1 is the first try\nV,all"),
        (BAYS, f"{BAYS},total,16.5"),
        (BAYS, f"{BAYS},#N/A,#N/A"),
        ("fck,30", "fck,30,MPa,was,25"),
    ],
)
def test_notes_and_working_raise_nothing(changes):
    assert described(cells(ON_A_GRID, *changes)) == described(cells(ON_A_GRID))


def test_equal_loads_with_unlike_notes_are_meant():
    assert warnings(cells(FRAME, "wz\nQ,B1,-20", "wz,note\nQ,B1,-20,slab L1\nQ,B1,-20,slab L2")) == []


@pytest.mark.parametrize("folder", ["models", "plans", "structures"])
def test_sound_models_raise_nothing(folder):
    paths = [path for path in (DATA / folder).glob("*.csv") if path.stat().st_size < 5000]
    assert paths
    assert [each for path in paths for each in warnings(read_file(path)[0].cells)] == []


def test_a_suggestion_is_in_the_sheets_language_and_means_the_same():
    with pytest.raises(InputError, match="o bloco aceita: nome, x, y, em"):
        read_sheet(sample("suggestions"))
    assert not any("did you mean" in each for each in problems(sample("suggestions")))
    for old, new, meant in [("bx (cm)", "diametre", "diâmetro"), ("SLABS", "SLABZ", "LAJES")]:
        with pytest.raises(InputError, match=f"quis dizer '{meant}'"):
            read_sheet(cells(BUILDING, "fck,30", "fck,30\nidioma,pt", old, new))
    assert "did you mean" not in problems(cells(BUILDING, "fck,30", "fck,30\nwall stiffness,0.5"))[0]


# A longer hunt: GAMMAZ_DAMAGE_SEED=7 GAMMAZ_DAMAGE_SCALE=20 pytest tests/sheet/model/test_slips.py
SEED = os.environ.get("GAMMAZ_DAMAGE_SEED", "0")
SCALE = int(os.environ.get("GAMMAZ_DAMAGE_SCALE", "1"))
NO_VALUES = [
    CellError("#REF!"),
    CellError("#N/A"),
    Uncalculated(),
    datetime.datetime(2026, 5, 1),
    "4,5m",
    "1O",
]


def damage(rows, chance):
    """Spoil one cell or row. Gives the row's index."""
    at = chance.choice([index for index, row in enumerate(rows) if len(row) > 1])
    row = rows[at]
    column = chance.choice([index for index, cell in enumerate(row) if cell is not None])
    cell = row[column]
    match chance.choice(["junk", "split", "push", "blank", "rename", "repeat", "indent"]):
        case "split" if isinstance(cell, float) and not cell.is_integer():
            row[column : column + 1] = map(float, str(cell).split("."))
        case "junk" | "split":
            row[column] = chance.choice(NO_VALUES)
        case "push":
            row.insert(column, None)
        case "blank":
            row[column] = None
        case "rename" if not any(block.keyed and block.find(str(row[0])) for block in BLOCKS.values()):
            row[0] = chance.choice(["#1", "Total"])
        case "repeat":
            rows.insert(at, list(row))
        case "indent":
            row[:0] = [None, None]
    return at


def is_all_read(rows, at):
    """Whether a sheet is sound by itself: each cell typed in this row counts, and the row counts once."""
    whole = described(rows)
    for column, cell in enumerate(rows[at]):
        if cell is not None:
            other = [list(row) for row in rows]
            other[at][column] = cell * 1.01 + 0.01 if isinstance(cell, float) else "zzz"
            try:
                if described(other) == whole:
                    return False
            except InputError:
                pass
    return rows[at] not in rows[at + 1 : at + 2]


@pytest.mark.parametrize("text", [BUILDING, FRAME, ON_A_GRID], ids=["building", "frame", "grid"])
def test_damage_changes_nothing_or_is_named_or_leaves_a_sound_model(text):
    chance, sound = random.Random(text + SEED), described(cells(text))
    for _ in range(200 * SCALE):
        rows = cells(text)
        at = damage(rows, chance)
        try:
            said = warnings(rows)
        except InputError as error:
            said = [str(problem.message) for problem in error.problems]
        if said:
            assert any(re.search(r"row \d+|in [A-Z]{4}", each) for each in said), (rows[at], said)
        else:
            assert described(rows) == sound or is_all_read(rows, at), (at + 1, rows[at])
