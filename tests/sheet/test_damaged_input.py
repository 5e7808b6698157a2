"""Whatever is done to valid input, every function gives a finite result or an InputError."""

import copy
import datetime
import math
import os
import random
from decimal import Decimal

import pytest

from gammaz.errors import InputError
from gammaz.sheet.cells.values import CellError, Uncalculated
from gammaz.udfs import FUNCTIONS
from tests.support.model_sheets import BUILDING, FRAME, cells

# A longer hunt: GAMMAZ_DAMAGE_SEED=7 GAMMAZ_DAMAGE_SCALE=20 pytest tests/sheet/test_damaged_input.py
SEED = os.environ.get("GAMMAZ_DAMAGE_SEED", "0")
SCALE = int(os.environ.get("GAMMAZ_DAMAGE_SCALE", "1"))

JUNK = [
    *(0, -1, 1, 2, 0.5, 1e-9, 1e-29, 1e9, -1e9, 1e15, 1e300, 10**400, math.nan, math.inf, Decimal("2.5")),
    *("", " ", "x", "1.234", "3,5", "−2", "-", "#N/A", "=1+1", "{0}", "²", "γz", "cm", "(kN)", "x" * 300),
    *("G", "WX", "P1", "fixed", "both", "SLABS", "Total", "pt"),
    *(True, CellError("#DIV/0!"), Uncalculated(), datetime.datetime(2024, 3, 1)),
]

FLOORS = """\
floor,level (m),Fvd (kN),horizontal force X (kN),displacement X+ (cm),displacement X- (cm)
4,12,9000,40,1.6,1.5
3,9,9000,70,1.3,1.2
2,6,9000,60,0.9,0.8
1,3,9000,50,0.4,0.4
"""
PAVIMENTOS = """\
Edifício Aurora
Pavimento;Pé-direito;Carga vertical;Força horizontal;;Desl.;
;;;X;Y;X;Y
;m;tf;tf;tf;mm;mm
Tipo 1;3,0;900,5;5;6;4;5
Tipo 2;3,0;900,5;6;7;9;11
Cobertura;3,0;900,5;4;5;13;15
Total;9,0;2.701,5
"""
STACKED = """\
case,floor,PD,vertical load (kN),shear (kN),drift (mm)
WX,2,3,9000,40,4
WX,1,3,18000,90,5
WY,2,3,9000,60,3
WY,1,3,18000,130,4
"""
ETABS = """\
TABLE:  Story Forces
Story,Output Case,Location,P,VX,VY
,,,kN,kN,kN
Story2,U,Top,8000,-40,0
Story2,U,Bottom,9000,-40,0
Story1,U,Top,17000,-90,0
Story1,U,Bottom,18000,-90,0

TABLE:  Diaphragm Center Of Mass Displacements
Story,Diaphragm,Output Case,UX,UY,Z
,,,mm,mm,m
Story2,D1,U,9,0,6
Story1,D1,U,4,0,3
"""
COMBINED = "COMBINATIONS\nname,G,Q,WX\nU1,1.4,1.4,0.84\n"
PLATES_AND_WALLS = (
    BUILDING.replace("fck,30", "fck,30\nslabs,plate\nmesh,2.5\nrigid zones,yes\nimperfection,yes")
    + "eccentricity,0.1\nPOINTS\nname,x,y\nA,2,1\nB,2,3\nC,3,3\n"
    + "WALLS\nname,start,end,thickness\nW1,A,B,0.2\nW2,B,C,0.2\n"
    + "FLOOR LOADS\ncase,from,to,Fx,Fz,Mz\nQ,1,2,,-30,\nWX,4,4,5,,8\n"
)

# Valid values by the argument's name; where there are several, each is tried.
VALID = {
    "table": [cells(FLOORS), cells(PAVIMENTOS, separator=";"), cells(ETABS), cells(STACKED)],
    "model": [cells(FRAME), cells(BUILDING + COMBINED), cells(PLATES_AND_WALLS + COMBINED)],
    "method": ["first order", "amplified in full", "second order"],
    "fit": ["cubic", "quadratic", "physical"],
    "bracing": ["frames", "walls"],
    "code": ["NBR 6118", "ACI 318"],
} | {
    name: [value]
    for name, value in {
        "levels": [["level (m)"], [3], [6], [9], [12]],
        "vertical_loads": [[9000]] * 4,
        "horizontal_forces": [[50], [60], [70], [40]],
        "displacements": [[0.004], [0.009], [0.013], [0.016]],
        "exposed_heights": [[3], [3], [3], [1.5]],
        "load": [[50], [60], [70], [40]],
        "simplified": [[1, 2, 3]],
        "rigorous": [[1.1, 2.1, 2.9]],
        "values": [[25], [35]],
        **{
            "unit": "m",
            "vertical_factor": 1.4,
            "gamma_f3": 1.1,
            "direction": None,
            "storey": 2,
            "language": "pt",
        },
        **{"gamma_z": 1.15, "critical_factor": 6, "load_ratio": 1.1, "stiffness_ratio": 0.9},
        **{"height": 12, "vertical_load": 36000, "stiffness": 2e7, "storeys": 4, "top_displacement": 0.016},
        **{"top_reference": 4.3, "top_reduced": 8.7, "reference_factor": 1, "alpha": 0.7, "fck": 30},
        **{"f_req": 0.6, "between": "interpolate", "author": "carmo", "aggregate": "basalt"},
        **{"v0": 35, "category": "II", "size_class": "B", "drag": 1.2, "width": 20, "s1": 1, "s3": 1},
        **{"minimum_height": None, "columns": 9, "flat_slab": "no", "depth": 15, "turbulence": "low"},
        **{"combination": "U1", "modes": 2, "member": None, "parameter": "fck", "target": 1.02},
        **{"item": "gamma_z", "kind": "global", "drift": "no", "by": "storey", "view": "3D", "mode": None},
    }.items()
}


def valid_calls(function):
    valid = VALID | {"method": ["second order"]} if function.name == "GZ_FRAME_COMPARE" else VALID
    choices = [valid[argument.name] for argument in function.arguments]
    return [[each[turn % len(each)] for each in choices] for turn in range(max(map(len, choices)))]


def damage_range(rows, chance):
    places = [(row, column) for row, line in enumerate(rows) for column in range(len(line))]
    if not places:
        return
    (row, column), (other_row, other_column) = chance.choice(places), chance.choice(places)
    cell = rows[row][column]
    match chance.choice(["replace", "scale", "scale", "blank", "cell", "row", "column", "swap", "repeat"]):
        case "scale" if isinstance(cell, float):
            rows[row][column] *= chance.choice([-1, 0, 0.01, 0.5, 1.0001, 2, 100])
        case "replace" | "scale":
            rows[row][column] = chance.choice(JUNK)
        case "blank":
            rows[row][column] = None
        case "cell":
            del rows[row][column]
        case "row":
            del rows[row]
        case "column":
            rows[:] = [line[:column] + line[column + 1 :] for line in rows]
        case "swap":
            rows[row][column], rows[other_row][other_column] = rows[other_row][other_column], cell
        case "repeat":
            rows.insert(other_row, list(rows[row]))


def damaged(arguments, chance):
    arguments = [[list(row) for row in each] if isinstance(each, list) else each for each in arguments]
    for _ in range(chance.choice([1, 1, 2])):
        sizes = [min(len(each), 8) + 1 if isinstance(each, list) else 1 for each in arguments]
        [at] = chance.choices(range(len(arguments)), sizes)
        if isinstance(arguments[at], list) and chance.random() < 0.95:
            damage_range(arguments[at], chance)
        else:
            arguments[at] = copy.deepcopy(chance.choice([*JUNK, None, [], [[]], [[1, 2]], *arguments]))
    return arguments


def is_finite(result):
    if isinstance(result, list):
        return all(map(is_finite, result))
    return result is None or isinstance(result, str) or math.isfinite(result)


@pytest.mark.parametrize("name", [name for name, function in FUNCTIONS.items() if function.arguments])
def test_a_finite_result_or_a_refusal(name):
    function, chance = FUNCTIONS[name], random.Random(name + SEED)
    for valid in valid_calls(function):
        assert is_finite(function.call(*valid))
        for _ in range(SCALE * (15 if name.startswith("GZ_FRAME") else 100)):
            arguments = damaged(valid, chance)
            try:
                assert is_finite(function.call(*arguments))
            except InputError as refusal:
                assert str(refusal)
            except Exception as error:
                error.add_note(f"{name}(*{arguments!r})")
                raise
