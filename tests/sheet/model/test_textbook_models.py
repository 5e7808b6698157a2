"""Idealised models are read as typed, however unlike a real building. The answers are closed forms."""

import pytest

from gammaz import InputError
from gammaz.udfs import gz_frame_displacements, gz_frame_floors
from tests.support.sheets import grid_building, sheet

FIXED = "node,type;1,fixed"


def tip_sway(modulus="E,1000", section="A,Iy;1,1", supports=FIXED, nodes="id,x,z;1,0,0;2,0,3"):
    """In m, of a cantilever 3 m tall under 1 kN: 9/EI."""
    headers, cells = section.split(";")
    model = sheet(
        f"SETTINGS;{modulus};self weight,no;NODES;{nodes};SUPPORTS;{supports}",
        f"MEMBERS;id,start,end,type,{headers};1,1,2,general,{cells};NODE LOADS;case,node,Fx;W,2,1",
    )
    return gz_frame_displacements(model, "W")[-1][1] / 100


@pytest.mark.parametrize(
    ("changes", "sway"),
    [
        *(({"modulus": f"E,{e}"}, 9e-3 / e) for e in (1, 10, 100, 200000, 1e7, 1e9)),
        ({"modulus": "E (kN/m2),1"}, 9),
        ({"section": "A,Iy,Iz,J;1e6,1e-9,0,0"}, 9e3),
        ({"section": "A,Iy,stiffness;1,1,1000"}, 9e-9),
        ({"section": "A,Iy,stiffness;1,1,1.5"}, 6e-6),
        ({"section": "b,h;0.006,1"}, 9 / 500),
        ({"section": "b,h;10,10"}, 9 * 12 / 1e10),
        ({"supports": "node,ux,uz,ry;1,1e20,1e30,1e16"}, 9e-6),
        ({"supports": "node,ux,uz,ry;1,fixed,fixed,1"}, 9 + 9e-6),
        ({"supports": "node,type,ux;1,fixed,;2,,0"}, 9e-6),
    ],
    ids=str,
)
def test_cantilever(changes, sway):
    assert tip_sway(**changes) == pytest.approx(sway, rel=1e-8)


def test_a_space_member_needs_both_inertias():
    with pytest.raises(InputError, match="column Iz: may be 0 only in a plane frame"):
        tip_sway(section="A,Iy,Iz,J;1,1,0,1", nodes="id,x,y,z;1,0,0,0;2,0,0,3")


def test_an_upward_load_relieves_a_floor():
    def floors(weights):
        return gz_frame_floors(grid_building(loads=f"FLOOR LOADS;case,Fx,Fz;WX,20;{weights}"), "G")

    assert [row[2] for row in floors("G,,-100;G,,30")] == pytest.approx([row[2] for row in floors("G,,-70")])


def test_garages_stand_under_the_ground_floor():
    rows = gz_frame_floors(grid_building("Garagem,3,3;Térreo,4,1"), "WX")
    assert [row[1] for row in rows[1:]] == [3, 6, 9, 13]


def test_a_slab_with_no_stiffness_is_the_limit_of_a_soft_one():
    def sways(factor):
        slab = ";SLABS;name,outline,thickness;L1,P1 P3 P6 P4,0.1"
        model = grid_building(settings=f"slabs,plate;slab stiffness,{factor}", more=slab)
        return [row[5] for row in gz_frame_floors(model, "WX")[1:]]

    assert sways(0) == pytest.approx(sways(1e-5), rel=1e-4)
