"""GZ_FRAME_DRAWING."""

import pytest

from gammaz import InputError
from gammaz.udfs import gz_frame_drawing, gz_frame_summary
from tests.support.model_sheets import cells

PLAN = """\
SETTINGS
fck,30
STOREYS
name,height,repeat
Typical,3,4
COLUMNS
name,x,y,bx (cm),by (cm),angle,to
P1,0,0,60,20,90,
P2,5,0,40,40,,2
BEAMS
name,start,end,b,h,to
V1,P1,P2,0.2,0.5,2
"""
# With EI = 30,000 kN.m², the top moves H·L³/3EI = 3 mm.
POST = """\
SETTINGS
E,30000
self weight,no
NODES
id,x,z
A,0,0
B,0,3
MEMBERS
id,start,end,type,A,Iy
C,A,B,general,0.1,0.001
SUPPORTS
node,type
A,fixed
NODE LOADS
case,node,Fx
W,B,10
"""


def layer(rows, number):
    return [row[1:] for row in rows[1:] if row[0] == number]


def test_a_plan_has_the_turned_sections_of_its_storey():
    lowest, top = (gz_frame_drawing(cells(PLAN), storey) for storey in (None, "typical 4"))
    assert layer(lowest, 0) == [pytest.approx(["Typical 1", -0.1, -0.3, 5.2, 0.3])]
    assert layer(lowest, 3) == [["V1", 0, 0, 5, 0]]
    assert [row[0] for row in layer(top, 5)] == ["P1"] * 4
    assert top == gz_frame_drawing(cells(PLAN), 4)


def test_a_model_that_cannot_be_analysed_is_still_drawn():
    floating = cells(PLAN.replace("angle,to", "angle,from").replace("V1,P1,P2,0.2,0.5,2\n", ""))
    with pytest.raises(InputError):
        gz_frame_summary(floating)
    assert len(layer(gz_frame_drawing(floating, 2), 5)) == 8


def test_an_unknown_storey_is_refused():
    with pytest.raises(InputError, match="nor a number from 1 to 4"):
        gz_frame_drawing(cells(PLAN), 5)


def test_the_displaced_shape_is_magnified_by_the_factor_that_it_names():
    rows = gz_frame_drawing(cells(POST), None, "W")
    assert layer(rows, 0)[0][0] == "× 50"
    assert layer(rows, 7) == [pytest.approx(["C", 50 * 0.003, 3, 0, 0])]
