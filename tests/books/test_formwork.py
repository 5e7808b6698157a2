"""The report's large plans."""

import pytest
import shapely

from gammaz import read_model
from gammaz.sheet.results.drawing.formwork import floor_formwork, foundation_formwork
from gammaz.sheet.results.drawing.like_storeys import like_storeys, storeys_named
from gammaz.udfs import gz_frame_drawing
from tests.support.formwork import PIXELS, faults_of_labels, names_on
from tests.support.model_sheets import cells
from tests.support.structures import structure
from tests.support.towers import PLANS, plan

SMALL = """\
SETTINGS
fck,30
STOREYS
name,height,repeat
Garage,3,1
Flat,3,4
Roof,3,1
COLUMNS
name,x,y,bx (cm),by (cm),diameter (cm),from,to
P1,0,0,60,19.5,,,
P2,6,0,,,40,,
P3,3,0,20,20,,Flat 1,Flat 4
BEAMS
name,start,end,b (cm),h (cm),fixity,from,to
VT,P1,P2,40,120,,Garage,Garage
V1,P1,P2,20,50,0.3,Flat 1,Roof
"""


def layout_of(rows):
    return read_model(rows).description.layout


def test_like_storeys_share_a_plan_and_the_most_of_them_are_typical():
    layout = layout_of(cells(SMALL))
    named = [str(storeys_named(layout, group)) for group in like_storeys(layout)]
    assert named == ["Garage", "Flat 1 to Flat 4", "Roof"]
    assert gz_frame_drawing(cells(SMALL), "tipo")[1][1].startswith("Flat")


def test_members_have_their_true_widths_their_sections_and_their_joints():
    layout = layout_of(cells(SMALL))
    garage, flat = (floor_formwork(layout, storeys, PIXELS, "pt") for storeys in like_storeys(layout)[:2])
    assert shapely.MultiLineString(garage.strokes["beam"]).bounds[1::2] == pytest.approx((-0.2, 0.2))
    assert shapely.MultiLineString(garage.strokes["starting"]).bounds == pytest.approx((2.9, -0.1, 3.1, 0.1))
    assert {"60×19,5", "Ø40", "VT 40×120", "P3"} <= names_on(garage) and "joint" not in garage.strokes
    assert "V1 20×50 αR=0,3" in names_on(flat) and len(flat.strokes["joint"]) == 2


@pytest.mark.parametrize("name", PLANS)
def test_every_member_is_named_and_no_name_covers_another(name):
    layout = layout_of(plan(name))
    storeys = like_storeys(layout)[0]
    drawn = floor_formwork(layout, storeys, PIXELS, "en")
    members = [each for each in (*layout.columns, *layout.walls, *layout.beams) if storeys[0] in each.storeys]
    assert {member.name for member in members} <= names_on(drawn)
    assert list(faults_of_labels(drawn)) == [] and len(drawn.left_out) < len(members) / 5


def test_a_footing_has_its_sides():
    drawn = foundation_formwork(layout_of(structure("core_on_block")), PIXELS, "en")
    assert "500×450" in names_on(drawn) and list(faults_of_labels(drawn)) == []
