"""What the self-check workbook calls, and what must come back. No expected value is gammaz's own."""

import math
import re
from dataclasses import dataclass

from gammaz.errors import Message
from gammaz.sheet.cells.values import Rows, Value
from gammaz.version import __version__


@dataclass(frozen=True)
class Data:
    """Cells that are written on the data sheet, under a defined name."""

    name: str
    rows: Rows


@dataclass(frozen=True)
class Case:
    function: str
    arguments: tuple[Value | Data, ...]
    expected: float | str
    tolerance: float
    source: Message
    pick: str = "{}"  # a formula around the call, which takes one value from a table


def _column(name: str, values: list[float]) -> Data:
    return Data(name, [[value] for value in values])


def _rows(text: str) -> Rows:
    def cell(typed: str) -> Value:
        return float(typed) if re.fullmatch(r"-?[\d.]+", typed) else typed or None

    return [[cell(typed) for typed in line.split(",")] for line in text.strip().splitlines()]


# Paiva (2020), application 2: one of four frames, under characteristic loads.
LEVELS = _column("levels", [31, 28, 25, 22, 19, 16, 13, 10, 7, 4, 1])
LOADS = _column("loads", [952.42] + [887.4] * 10)
FORCES = _column(
    "forces", [7.99, 15.9325, 15.55, 15.0475, 14.565, 13.77, 12.9925, 12.0975, 10.905, 9.0675, 3.915]
)
SWAYS = _column("sways", [3.05, 2.93, 2.77, 2.55, 2.28, 1.94, 1.55, 1.12, 0.68, 0.28, 0.02])
FLOORS = Data(
    "floors",
    [
        ["level (m)", "vertical load (kN)", "horizontal force (kN)", "displacement (cm)"],
        *(a + b + c + d for a, b, c, d in zip(LEVELS.rows, LOADS.rows, FORCES.rows, SWAYS.rows, strict=True)),
    ],
)
WIND_LEVELS = _column("wind_levels", [3, 6, 9, 12])
EXPOSED = _column("exposed_heights", [4.5, 3, 3, 3])
BLANK = Data("blank_cell", [[None]])

# The regular building of the test data, which OpenSeesPy has analysed.
BUILDING = Data(
    "building",
    _rows("""
SETTINGS
fck (MPa),30

STOREYS
name,height (m),repeat
Ground,4,1
Typical,3,11

COLUMNS
name,x (m),y (m),bx (cm),by (cm)
P1,0,0,50,30
P2,5,0,50,30
P3,10,0,50,30
P4,15,0,50,30
P5,0,4.5,50,30
P6,5,4.5,50,30
P7,10,4.5,50,30
P8,15,4.5,50,30
P9,0,9,50,30
P10,5,9,50,30
P11,10,9,50,30
P12,15,9,50,30

BEAMS
name,start,end,b (cm),h (cm),dead (kN/m)
VX1,P1,P4,20,50,6
VX2,P5,P8,20,50,6
VX3,P9,P12,20,50,6
VY1,P1,P9,20,50,6
VY2,P2,P10,20,50,6
VY3,P3,P11,20,50,6
VY4,P4,P12,20,50,6

SLABS
name,outline,thickness (cm),dead (kN/m2),live (kN/m2)
L1,P1 P4 P12 P9,12,1.5,2

FLOOR LOADS
case,from,to,Fx (kN),Fy (kN)
WX,1,5,40,
WX,6,10,45,
WX,11,12,50,
WY,1,5,,60
WY,6,10,,67.5
WY,11,12,,75

COMBINATIONS
name,G,Q,WX,WY
U1,1.4,1.4,0.84,
U3,1.4,1.4,,0.84
"""),
)
_GAMMA_Z_IN_C50 = 1 / (1 - (1 - 1 / 1.19844) * math.sqrt(30 / 50) * 0.875 / 0.925)
_GAMMA_Z_IN_C35 = 1 / (1 - (1 - 1 / 1.19844) * math.sqrt(30 / 35) * 0.875 / 0.8875)
_WIND_X = zip([40] * 5 + [45] * 5 + [50] * 2, range(4, 38, 3), strict=True)
_SERVICE_SWAY = 100 * 0.3 * sum(force * z**2 * (3 * 37 - z) for force, z in _WIND_X) / (6 * 105_426_000)  # cm

# A column of L = 5 m and EI = 25,000 kN.m², with P = 400 kN and H = 10 kN at its top.
COLUMN = Data(
    "cantilever",
    _rows("""
SETTINGS
E (MPa),25000
self weight,no
column stiffness,1

NODES
id,x (m),z (m)
Base,0,0
Top,0,5

MEMBERS
id,start,end,type,A (m2),Iy (m4)
C1,Base,Top,column,0.1,0.001

SUPPORTS
node,type
Base,fixed

NODE LOADS
case,node,Fx (kN),Fz (kN)
G,Top,,-400
WX,Top,10,

COMBINATIONS
name,G,WX
U1,1,1
"""),
)
# The same under P = 1,960 kN, so that kL = 1.4 and γz falls far short.
HEAVY_COLUMN = Data("heavy", [[-1960.0 if cell == -400 else cell for cell in row] for row in COLUMN.rows])
_K = math.sqrt(400 / 25000)
_BASE_MOMENT = 10 * math.tan(5 * _K) / _K
_TOP_SWAY = 100 * 10 * 5**3 / (3 * 25000)  # cm
_PERIOD = 2 * math.pi * math.sqrt(400 / 9.80665 * 5**3 / (3 * 25000))


def _cited(text: str) -> Message:
    """A citation or a formula, which reads the same in any language."""
    return Message("{citation}", citation=text)


PAIVA = _cited("Paiva (2020)")
PAIVA_FRAME = Message("Paiva (2020), application 2, with its sum of ΔM corrected")
OPENSEES = _cited("OpenSeesPy 3.7.1")
REFUSED = Message("refused with #VALUE!, whose ERROR.TYPE is 3")
_EXACT = 1e-9

# fmt: off
HAND_CHECKS = [
    Case("GZ_VERSION", (), __version__, 0, Message("the release that made this workbook")),
    Case("GZ_GAMMA_Z", (LEVELS, LOADS, FORCES, SWAYS, "cm", 1.4), 1.116, 0.001, PAIVA_FRAME),
    Case("GZ_FLOOR_CHECK", (FLOORS, 1.4), 1.116, 0.001, PAIVA_FRAME, "INDEX({},2,4)"),
    Case("GZ_FLOOR_STEPS", (FLOORS,), 4 * 9.0675, 1e-6, _cited("M1 = 4 × 9.0675"), "INDEX({},3,6)"),
    Case("GZ_FLOOR_VALUE", (FLOORS, "gamma_z", "-", 1.4), 1.116, 0.001, PAIVA_FRAME),
    Case("GZ_CLASSIFY", (1.05,), "non-sway", 0, _cited("NBR 6118, 15.5.3")),
    Case("GZ_AMPLIFIER", (1.2,), 1.14, _EXACT, _cited("0.95·γz; NBR 6118, 15.7.2")),
    Case("GZ_LAMBDA", (1.1,), 11, _EXACT, _cited("γz/(γz − 1)")),
    Case("GZ_FA", (5,), 1.25, _EXACT, _cited("λ/(λ − 1)")),
    Case("GZ_RESCALE", (1.25, 1, 2), 1 / 0.9, _EXACT, _cited("1/(1 − 0.2/2)")),
    Case("GZ_ALPHA", (30, 40_000, 100_000_000), 0.6, _EXACT, _cited("H·√(Nk/EI)")),
    Case("GZ_ALPHA_LIMIT", (10, "walls"), 0.7, _EXACT, _cited("NBR 6118, 15.5.2")),
    Case("GZ_EI_EQUIVALENT", (30, 0.01, 8), 81_000_000, 1e-3, _cited("q·H⁴/8a")),
    Case("GZ_F_REQ", (6.192, 8.713, 0.7), 0.497, 0.0005, _cited("Maracajá (2020)")),
    Case("GZ_CORRELATION", (0.7, 30, 0.7), 1.163, 0.0006, PAIVA),
    Case("GZ_CORRELATION_ALPHA", (1.163, 30, 0.7), 0.7, 0.002, PAIVA),
    Case("GZ_CORRELATION_TABLE", (30,), 1.177, 0.0006, PAIVA, "INDEX({},32,5)"),
    Case("GZ_CORRELATION_CLASSIC", (0.5, "carmo"), 1.0625, _EXACT,
          _cited("Carmo (1995): 0.90 + 0.52α − 0.62α² + 0.46α³")),
    Case("GZ_ECI", (25,), 28_000, 1e-6, _cited("5600·√fck; NBR 6118, 8.2.8")),
    Case("GZ_ECS", (25, "basalt"), 28_980, 1e-6, _cited("0.8625 × 1.2 × 28000; NBR 6118, 8.2.8")),
    Case("GZ_DRAG", (18, 30, 60), 1.10, 0.02, _cited("Gutierre (2016)")),
    Case("GZ_WIND", (WIND_LEVELS, 43, "II", "B", 1.1, 18, 1, 1, EXPOSED, 0), 78.092, 0.002,
          _cited("Gutierre (2016)"), "INDEX({},2,6)"),
    Case("GZ_IMPERFECTION", (36, 8), 0.75 / 300, _EXACT, _cited("√((1 + 1/8)/2)/300; NBR 6118, 11.3.3.4.1")),
    Case("GZ_DRIFT", (LEVELS, SWAYS, "cm"), 3100 / 1700, _EXACT, _cited("H/1700"), "MAX(INDEX({},0,3))"),
    Case("GZ_DIFFERENCE", (_column("simplified", [3, 4.5]), _column("rigorous", [3, 4])), 0.1, _EXACT,
          _cited("0.5/√(3² + 4²)")),
]

FRAME_CHECKS = [
    Case("GZ_FRAME_SUMMARY", (BUILDING,), 1.19844, 0.001, OPENSEES, "INDEX({},2,2)"),
    Case("GZ_FRAME_VALUE", (BUILDING, "gamma_z Y"), 1.19844, 0.001, OPENSEES),
    Case("GZ_FRAME_VERDICT", (BUILDING,), 1, 0, OPENSEES, 'IF(ISNUMBER(FIND("1.198",INDEX({},3,2))),1,0)'),
    Case("GZ_FRAME_PERIODS", (COLUMN,), _PERIOD, 1e-6, _cited("2π·√(m·L³/3EI)"), "INDEX({},2,2)"),
    Case("GZ_FRAME_CHECK", (BUILDING,), -17_217, 1e-6,
          _cited("G = 25 × 358.2 m³ + 1.5 × 1620 m² + 6 × 972 m"), "MIN(INDEX({},0,2))"),
    Case("GZ_FRAME_GAMMA_Z", (BUILDING,), 1.1319, 0.001, OPENSEES, "INDEX({},2,4)"),
    Case("GZ_FRAME_ALPHA", (BUILDING,), 0.649532, 0.003, OPENSEES, "INDEX({},3,3)"),
    Case("GZ_FRAME_BUCKLING", (BUILDING,), 6.37156, 0.06,
          Message("a separate eigenvalue model on the forces of OpenSeesPy"), "INDEX({},2,2)"),
    Case("GZ_FRAME_FLOORS", (BUILDING, "U1", "second order"), 6.61636, 0.03, OPENSEES, "INDEX({},13,6)"),
    Case("GZ_FRAME_DISPLACEMENTS", (COLUMN, "U1"), _TOP_SWAY, 1e-6, _cited("H·L³/3EI"), "INDEX({},3,2)"),
    Case("GZ_FRAME_REACTIONS", (COLUMN, "U1", "second order"), -_BASE_MOMENT, 0.05,
          _cited("−H·tan(kL)/k; k = √(P/EI)"), "INDEX({},2,6)"),
    Case("GZ_FRAME_FORCES", (COLUMN, "U1"), -400, 1e-6, _cited("N = −P"), "INDEX({},2,4)"),
    Case("GZ_FRAME_DRIFT", (BUILDING,), _SERVICE_SWAY, 0.001,
          _cited("0.3·Σ F·z²(3H − z)/6EI; EI: OpenSeesPy 3.7.1"), "INDEX({},13,4)"),
    Case("GZ_FRAME_COMPARE", (COLUMN, "U1"), _BASE_MOMENT, 0.05, _cited("H·tan(kL)/k"),
          "ABS(INDEX({},2,7))"),
    Case("GZ_FRAME_TRUST", (BUILDING,), 1.19844, 0.001, OPENSEES, "INDEX({},3,2)"),
    Case("GZ_FRAME_DRAWING", (BUILDING,), 15.25, _EXACT, _cited("15 + 0.50/2"), "INDEX({},2,5)"),
    Case("GZ_FRAME_SWEEP", (BUILDING, "fck", _column("concretes", [30, 50])), _GAMMA_Z_IN_C50, 0.001,
          Message("OpenSeesPy at C30, rescaled by the ratio of the moduli"), "INDEX({},3,2)"),
    Case("GZ_FRAME_ADVICE", (BUILDING, 1.18), 1.165, 0.015,
          Message("it reaches the target of 1.18, and stops soon after"), "MIN(INDEX({},0,9))"),
    Case("GZ_FRAME_ALTERNATIVES", (BUILDING,), _GAMMA_Z_IN_C35, 0.001,
          Message("OpenSeesPy at C30, rescaled by the ratio of the moduli"), "INDEX({},4,3)"),
    Case("GZ_FRAME_WHAT_IF", (BUILDING,), 1 / (1 - (1 - 1 / 1.19844) / 1.1), 0.001,
          Message("OpenSeesPy, rescaled to γf3 = 1.1"), "INDEX({},10,5)"),
    Case("GZ_FRAME_RECONCILE", (BUILDING, FLOORS, 1.4), 1.116, 0.001, PAIVA_FRAME, "INDEX({},5,6)"),
    Case("GZ_FRAME_SHARES", (BUILDING,), 1, 1e-9, Message("the shares add up to 1"), "SUM(INDEX({},0,3))"),
    Case("GZ_FRAME_SHORTFALL", (HEAVY_COLUMN,), 50 * math.tan(1.4) / 1.4, 0.5, _cited("H·tan(kL)/k"),
          "INDEX({},2,6)"),
]

HOST_CHECKS = [
    Case("GZ_ECI", (_column("strengths", [25, 36]),), 61_600, 1e-6,
          Message("a range is worked cell by cell: 28000 + 33600"), "SUM({})"),
    Case("GZ_ECI", (-25,), 3, 0, REFUSED, "ERROR.TYPE({})"),
    Case("GZ_CORRELATION", (BLANK, 30, 0.7, "physical"), 3, 0, REFUSED, "ERROR.TYPE({})"),
    Case("GZ_WHY", (), "cause", 0, Message("the header of its table"), "INDEX({},1,2)"),
]
# fmt: on

CHECKS = HAND_CHECKS + FRAME_CHECKS + HOST_CHECKS
