"""GZ_FRAME_DRAWING."""

import itertools

import numpy as np
import pytest

from gammaz import InputError
from gammaz.udfs import gz_frame_drawing, gz_frame_summary
from tests.support.model_sheets import cells
from tests.support.reference_models import model
from tests.support.structures import structure
from tests.support.towers import PLANS, plan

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


def extent(rows):
    return layer(rows, 0)[0][1:]


def test_elevations_look_along_each_axis():
    building = model("regular_building")  # 15 m by 9 m, and 37 m high
    for view, width in (("elevation X", 15), ("elevação Y", 9)):
        assert extent(gz_frame_drawing(building, view=view)) == pytest.approx([0, 0, width, 37])
    assert len(layer(gz_frame_drawing(building, view="3D"), 5)) == 12


@pytest.mark.parametrize(("mode", "name"), [("global", "λ = 3.30, torsion"), ("vibration 2", "T = 2.54 s")])
def test_a_mode_is_named(mode, name):
    assert layer(gz_frame_drawing(structure("thin_column"), view="3D", mode=mode), 0)[0][0].startswith(name)


def test_a_mode_that_sways_along_y_moves_the_roof_along_y_and_leaves_the_base():
    building = model("regular_building")
    roof = np.array([row[1:] for row in layer(gz_frame_drawing(building, mode=1), 7)]).reshape(-1, 2)
    assert (roof[:, 0].min(), roof[:, 0].max()) == pytest.approx((0, 15), abs=1e-6)
    assert roof[:, 1].min() > 1 and np.ptp(roof[:, 1]) == pytest.approx(9)
    side = np.array([row[1:] for row in layer(gz_frame_drawing(building, view="Y", mode=1), 7)]).reshape(
        -1, 2
    )
    assert set(side[side[:, 1] == 0, 0].round(6)) == {0, 9}


def test_a_buildings_displaced_shape_needs_a_view():
    building = model("regular_building")
    assert gz_frame_drawing(building, None, "U1") == gz_frame_drawing(building)
    assert layer(gz_frame_drawing(building, None, "U1", view="elevation X"), 7)


def test_a_plan_shows_footings_and_towers():
    corners = np.array([row[1:3] for row in layer(gz_frame_drawing(structure("core_on_block")), 9)][:4])
    assert (corners.mean(axis=0).tolist(), np.ptp(corners, axis=0).tolist()) == ([5.5, 5.25], [5, 4.5])
    towers = layer(gz_frame_drawing(structure("twin_towers")), 10)
    assert {row[1] for row in towers if row[0] == "tower of P3"} == {14, 19}


@pytest.mark.parametrize("building", [*map(plan, PLANS), model("tower_30")])
def test_every_column_is_named_and_no_name_covers_another(building):
    rows = gz_frame_drawing(building)
    left, bottom, right, top = extent(rows)
    pixel = 1.16 * max((right - left) / 472, (top - bottom) / 432)
    names = layer(rows, 8)
    assert {row[0] for row in layer(rows, 5)} <= {row[0] for row in names}
    for one, other in itertools.combinations(names, 2):
        across, up = abs(one[3] - other[3]) / pixel, abs(one[4] - other[4]) / pixel
        assert across >= 3 * (len(one[0]) + len(other[0])) or up >= 10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"view": "side"}, "view: 'side' is not one of"),
        ({"mode": "twist"}, "mode: 'twist' is not one of"),
        ({"mode": "global 0"}, "mode"),
        ({"mode": 1, "combination": "U1"}, "not both"),
    ],
)
def test_a_view_or_mode_that_there_is_not_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        gz_frame_drawing(model("regular_building"), **arguments)
