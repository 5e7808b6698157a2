"""Walls against Timoshenko's beam. Cores are compared with shell models in tests/walls."""

import math

import numpy as np
import pytest

from gammaz import udfs
from tests.support.reference_models import by_name, records
from tests.support.sheets import ELASTIC, E, sheet, values

HEIGHT, AREA, INERTIA = 12, 0.8, 0.2 * 4**3 / 12
WHOLE, HALVED = "W,A,B,0.2", "W,A,M,0.2;W2,B,M,0.2"


def wall(walls=WHOLE, stiffness=1, more=""):
    return sheet(
        ELASTIC.replace("column stiffness,1", f"column stiffness,{stiffness}"),
        "STOREYS;name,height,repeat;S,3,4",
        "POINTS;name,x,y;A,0,0;M,1,0;B,4,0;K,1,2",
        f"WALLS;name,start,end,thickness;{walls}",
        "FLOOR LOADS;case,from,Fx,Fz;WX,4,100;G,4,,-200",
        "COMBINATIONS;name,G,WX;U,1,1",
        more,
    )


@pytest.mark.parametrize("walls", [WHOLE, HALVED])
@pytest.mark.parametrize("stiffness", [1, 0.8])
def test_a_wall_bends_and_shears_and_only_bending_is_cracked(walls, stiffness):
    cells = wall(walls, stiffness)
    sway = 100 * (HEIGHT**3 / (3 * stiffness * E * INERTIA) + HEIGHT / (E / 2.4 * AREA * 5 / 6))
    assert records(udfs.gz_frame_floors(cells, "WX"))[-1]["ux"] == pytest.approx(100 * sway, rel=0.002)
    shortening = by_name(udfs.gz_frame_displacements(cells, "G"))["A @ S 4"]["uz"]
    assert shortening == pytest.approx(-100 * 200 * HEIGHT / (E * AREA), rel=0.01)


@pytest.mark.parametrize("more", ["", "BEAMS;name,start,end,b,h;Stub,M,K,0.2,0.4"])
def test_a_wall_reports_its_forces_whole_however_it_is_cut(more):
    cells = wall(more=more)
    gravity, wind = (records(udfs.gz_frame_forces(cells, case, None, "W"))[3] for case in ("G", "WX"))
    assert (wind["floor"], wind["at"]) == ("S 2", "start")
    assert (gravity["N"], wind["Vz"], wind["My"]) == pytest.approx((-200, 100, -900))
    foot = by_name(udfs.gz_frame_reactions(cells, "WX"))["W"]
    assert (foot["Fx"], foot["Fz"], foot["My"]) == pytest.approx((-100, 0, -1200), abs=1e-6)


def test_a_wall_buckles_across_its_thickness():
    mode = records(udfs.gz_frame_buckling(wall()))[0]
    assert mode["lambda"] * 200 == pytest.approx(2.4674 * E * 4 * 0.2**3 / 12 / HEIGHT**2, rel=1e-3)
    assert mode["shape"] == "sway Y"


@pytest.mark.parametrize(("more", "limit"), [("", 0.7), ("COLUMNS;name,x,y,bx,by;P,2,3,0.3,0.3", 0.6)])
def test_the_alpha_limit_follows_the_bracing(more, limit):
    assert records(udfs.gz_frame_alpha(wall(more=more)))[0]["limit"] == limit


def cross_of_walls(load):
    return sheet(
        ELASTIC,
        "STOREYS;name,height,repeat;S,3,12",
        "POINTS;name,x,y;A,-3,0;B,3,0;C,0,-3;D,0,3",
        "WALLS;name,start,end,thickness;W1,A,B,0.1;W2,C,D,0.1",
        f"FLOOR LOADS;case,from,Fz,Mz;G,12,{-load};WX,12,,1",
        "COMBINATIONS;name,G,WX;U,1,1",
    )


# Timoshenko and Gere, section 5.2: a cross with legs of width b buckles at a stress of G t²/b².
CROSS_CRITICAL = 1.2 * E / 2.4 * 0.1**2 / 3**2


def test_axial_force_softens_a_cross_of_walls_in_twist():
    cells = cross_of_walls(CROSS_CRITICAL / 2)
    first, second = (
        np.diff(values(udfs.gz_frame_floors(cells, "U", method))[:, 6])[5]
        for method in ("first order", "second order")
    )
    free = 3 / (E / 2.4 * 12 * 0.1**3 / 3)
    assert (first, second) == pytest.approx((free, 2 * free), rel=0.02)


def test_the_softened_cross_still_resists_just_the_torque_that_it_is_given():
    cells = cross_of_walls(CROSS_CRITICAL / 2)
    reactions = records(udfs.gz_frame_reactions(cells, "U", "second order"))
    # Both walls have their middle at the origin, so their forces add no torque.
    assert sum(row["Mz"] for row in reactions) == pytest.approx(-1, rel=1e-5)


def test_a_cross_of_walls_buckles_by_twisting():
    mode = records(udfs.gz_frame_buckling(cross_of_walls(CROSS_CRITICAL)))[0]
    assert (mode["shape"], mode["lambda"]) == ("torsion", pytest.approx(1, rel=0.05))


def test_a_wall_in_second_order():
    """A cantilever's base moment is H L tan(u)/u. Shear adds under 1% at this slenderness."""
    cells = sheet(
        ELASTIC,
        "STOREYS;name,height,repeat;S,3,4",
        "POINTS;name,x,y;A,0,0;B,1,0",
        "WALLS;name,start,end,thickness;W,A,B,1",
        "FLOOR LOADS;case,from,Fx,Fz;WX,4,100;G,4,,-15000",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    u = HEIGHT * math.sqrt(15000 / (E / 12))
    moment = records(udfs.gz_frame_forces(cells, "U", "second order"))[0]["My"]
    assert moment == pytest.approx(-1200 * math.tan(u) / u, rel=0.01)
