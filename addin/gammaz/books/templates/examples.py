"""What the templates hold when they are new. The models are translated as they are written."""

from gammaz.i18n.language import Twins

NAMES = {
    twins.en: twins
    for twins in (
        Twins("Ground", "Térreo"),
        Twins("Typical", "Tipo"),
        Twins("Roof", "Cobertura"),
        Twins("Shaft", "Poço"),
    )
}

_SETTINGS = """\
SETTINGS
fck (MPa),30
aggregate,granite
modulus,1.1 Ecs
column stiffness,0.8
beam stiffness,0.4
self weight,yes
gamma_f3,1
occupancy,residential
imperfection,no
"""

# Fifteen storeys of flats on 24 m by 14 m, with two walls beside the lifts and stairs.
BUILDING = f"""\
{_SETTINGS}rigid zones,beams
slabs,diaphragm

WIND
v0 (m/s),35
category,IV
s1,1
s3,1
drag x,1.05
drag y,1.35
eccentricity,0

STOREYS
name,height (m),repeat
Ground,3.6,1
Typical,2.9,13
Roof,2.9,1

COLUMNS
name,x (m),y (m),bx (cm),by (cm),diameter (cm),angle (°),from,to
P1,0,14,25,60
P2,5,14,70,25
P3,10,14,25,70
P4,14,14,25,70
P5,19,14,70,25
P6,24,14,25,60
P7,0,9,25,70
P8,5,9,80,30
P9,19,9,80,30
P10,24,9,25,70
P11,0,5,25,70
P12,5,5,80,30
P13,19,5,80,30
P14,24,5,25,70
P15,0,0,25,60
P16,5,0,70,25
P17,10,0,25,70
P18,14,0,25,70
P19,19,0,70,25
P20,24,0,25,60

POINTS
name,x (m),y (m)
A,10,9
B,14,9
C,10,5
D,14,5

WALLS
name,start,end,thickness (cm),from,to
PAR1,C,A,20
PAR2,D,B,20

BEAMS
name,start,end,b (cm),h (cm),dead (kN/m),live (kN/m),from,to,hinges
V1,P1,P6,20,50,6
V2,P7,P10,20,50,4.5
V3,P11,P14,20,50,4.5
V4,P15,P20,20,50,6
V5,P15,P1,20,60,6
V6,P16,P2,20,50,4.5
V7,P17,C,20,50,4.5
V8,A,P3,20,50,4.5
V9,P18,D,20,50,4.5
V10,B,P4,20,50,4.5
V11,P19,P5,20,50,4.5
V12,P20,P6,20,60,6

SLABS
name,outline,thickness (cm),dead (kN/m²),live (kN/m²),opening,from,to
L1,P15 P20 P6 P1,12,2,1.5
Shaft,C D B A,,,,yes
"""

_FLOORS = range(1, 7)
_BAYS = {"A": 0, "B": 6, "C": 10, "D": 16}
_SPANS = ("AB", "BC", "CD")

# One frame of a six-storey building. A node is named after its column line and floor.
FRAME = "\n".join(
    [
        _SETTINGS,
        "NODES\nid,x (m),z (m)",
        *(f"{line}{floor},{x},{3 * floor}" for floor in (0, *_FLOORS) for line, x in _BAYS.items()),
        "\nMEMBERS\nid,start,end,type,b (cm),h (cm),hinges",
        *(f"P{line}{n},{line}{n - 1},{line}{n},column,20,50" for line in _BAYS for n in _FLOORS),
        *(f"V{span}{n},{span[0]}{n},{span[1]}{n},beam,20,50" for n in _FLOORS for span in _SPANS),
        "\nSUPPORTS\nnode,type",
        *(f"{line}0,fixed" for line in _BAYS),
        "\nNODE LOADS\ncase,node,Fx (kN),Fz (kN),My (kN.m)",
        *(f"WX,A{n},{force}" for n, force in zip(_FLOORS, (9, 10, 11, 12, 12.5, 6.5), strict=True)),
        "\nMEMBER LOADS\ncase,member,wz (kN/m)",
        *(
            f"{case},V{span}{n},{load}"
            for case, load in (("G", -36), ("Q", -10))
            for n in _FLOORS
            for span in _SPANS
        ),
        "\nCOMBINATIONS\nname,G,Q,WX\nU1,1.4,1.4,0.84\nU2,1.4,1.4,-0.84\nU3,1.4,0.7,1.4\nU4,1.4,0.7,-1.4",
    ]
)

# Ten storeys: level (m), design load (kN), the forces along X and Y (kN), and the sways that they cause (cm).
FLOORS = [
    (30.6, 4350, 21.4, 36.8, 2.41, 3.62),
    (27.6, 5420, 42.2, 72.6, 2.33, 3.48),
    (24.6, 5420, 41.0, 70.5, 2.21, 3.28),
    (21.6, 5420, 39.7, 68.3, 2.04, 3.01),
    (18.6, 5420, 38.2, 65.7, 1.83, 2.68),
    (15.6, 5420, 36.6, 63.0, 1.58, 2.29),
    (12.6, 5420, 34.7, 59.7, 1.29, 1.85),
    (9.6, 5420, 32.4, 55.7, 0.97, 1.37),
    (6.6, 5420, 29.5, 50.7, 0.63, 0.87),
    (3.6, 5610, 30.3, 52.1, 0.28, 0.38),
]
