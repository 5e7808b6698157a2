"""What the templates hold when they are new. The models are translated as they are written."""

from gammaz.i18n.language import Twins

NAMES = {
    twins.en: twins
    for twins in (
        Twins("Ground", "Térreo"),
        Twins("Typical", "Tipo"),
        Twins("Roof", "Cobertura"),
        Twins("Shaft", "Poço"),
        Twins("all", "todos"),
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
shear deformation,yes
gamma_f3,1
occupancy,residential
imperfection,no
results in,kN
"""

# Fifteen storeys of flats on 24 m by 14 m, with two walls beside the lifts and stairs.
BUILDING = f"""\
{_SETTINGS}rigid zones,beams
slabs,diaphragm
floors,as drawn
ground,
basement,held
construction,at once
column axial factor,1

WIND
v0 (m/s),35
category,IV
s1,1
s3,1
turbulence,low
drag x,
drag y,
neighbourhood,1
eccentricity,0

STOREYS
name,height (m),repeat
Ground,3.6,1
Typical,2.9,13
Roof,2.9,1

GRID
x (m),5 5 4 5 5
y (m),5 4 5

COLUMNS
name,at,x (m),y (m),bx (cm),by (cm),diameter (cm),angle (°),from,to,max bx (cm),max by (cm)
P,A1 A2 A3 A4 F1 F2 F3 F4,,,25,70
P,B1 C1 D1 E1 B4 C4 D4 E4,,,70,25
P,B2 B3 E2 E3,,,80,30

WALLS
name,start,end,thickness (cm),from,to
PAR1,C2,C3,20
PAR2,D2,D3,20

BEAMS
name,along,start,end,b (cm),h (cm),dead (kN/m),live (kN/m),from,to,hinges,max h (cm)
V,all,,,20,50,5

SLABS
name,outline,thickness (cm),dead (kN/m²),live (kN/m²),opening,from,to
L,all,12,2,1.5
Shaft,C2 D2 D3 C3,,,,yes

FOUNDATIONS
under,bx (m),by (m),subgrade (kN/m³),kz (kN/m),krx (kN.m/rad),kry (kN.m/rad)
all,2.8,2.8,80000
PAR1 PAR2,6,6,80000

FLOOR LOADS
case,at,from,to,Fx (kN),Fy (kN),Fz (kN),Mz (kN.m)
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
