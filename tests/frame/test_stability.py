"""Buckling and second order against Timoshenko and Gere, Theory of Elastic Stability, chapters 1 and 2."""

import math

import pytest
from scipy.optimize import brentq

from gammaz import InputError, UnstableError, udfs
from tests.support.reference_models import by_name, records
from tests.support.sheets import ELASTIC, E, sheet, values

EI, L = E * 0.3**4 / 12, 5.0
EULER = math.pi**2 * EI / L**2
FIXED, PINNED = "fixed,fixed,fixed", "fixed,fixed"


def strut(foot, head, load=1000.0, hinges="", more="", settings=""):
    return sheet(
        ELASTIC + settings,
        "NODES;id,x,z;A,0,0;B,0,5",
        f"MEMBERS;id,start,end,b,h,hinges;C,A,B,0.3,0.3,{hinges}",
        f"SUPPORTS;node,ux,uz,ry;A,{foot}" + (f";B,{head}" if head else ""),
        f"NODE LOADS;case,node,Fx,Fz;G,B,,{-load};WX,B,10",
        more,
    )


def factors(cells, modes=1):
    return [row["lambda"] for row in records(udfs.gz_frame_buckling(cells, None, modes))]


@pytest.mark.parametrize(
    ("foot", "head", "hinges", "ratio"),
    [
        (FIXED, "", "", 0.25),
        (PINNED, "fixed", "", 1),
        (FIXED, "fixed,,fixed", "both", 1),
        (FIXED, "fixed", "", 2.0457),
        (FIXED, "fixed,,fixed", "end", 2.0457),
        (FIXED, "fixed,,fixed", "", 4),
    ],
)
def test_eulers_columns_in_one_member(foot, head, hinges, ratio):
    assert factors(strut(foot, head, hinges=hinges))[0] * 1000 == pytest.approx(ratio * EULER, rel=1e-4)


def test_higher_modes_of_a_pinned_strut():
    assert factors(strut(PINNED, "fixed", EULER), 3) == pytest.approx([1, 4, 9], rel=0.005)


def test_twice_the_euler_load_gives_one_half():
    assert factors(strut(PINNED, "fixed", 2 * EULER)) == pytest.approx([0.5], rel=1e-4)


def test_a_column_under_its_own_weight():
    cells = strut(FIXED, "", 0, more="MEMBER LOADS;case,member,wz;G,C,-1")
    assert factors(cells)[0] * L == pytest.approx(7.837 * EI / L**2, rel=1e-3)


def test_a_sway_portal():
    """Pinned feet: kL tan kL = 6 Ib L/(Ic b), for members that do not shorten."""
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,0,5;C,8,5;D,8,0",
        "MEMBERS;id,start,end,A,Iy;1,A,B,5,0.001;2,D,C,5,0.001;3,B,C,5,0.002",
        "SUPPORTS;node,type;A,pinned;D,pinned",
        "NODE LOADS;case,node,Fz;G,B,-1;G,C,-1",
    )
    root = brentq(lambda u: u * math.tan(u) - 6 * 2 * 5 / 8, 0.1, 1.57)
    assert factors(cells)[0] == pytest.approx(root**2 * E * 0.001 / 25, rel=1e-3)


def test_both_of_a_repeated_pair_are_found_and_aligned():
    cells = sheet(
        ELASTIC,
        "STOREYS;name,height;One,5",
        "COLUMNS;name,x,y,bx,by,angle;P,0,0,0.3,0.3,30",
        "FLOOR LOADS;case,Fz;G,-1",
    )
    modes = records(udfs.gz_frame_buckling(cells, None, 2))
    assert [mode["lambda"] for mode in modes] == pytest.approx([EULER / 4] * 2, rel=1e-4)
    assert [mode["shape"] for mode in modes] == ["sway X", "sway Y"]


def test_a_braced_column_buckles_locally():
    assert records(udfs.gz_frame_buckling(strut(PINNED, "fixed")))[0]["shape"] == "local"


def test_tension_never_buckles():
    with pytest.raises(InputError, match="nothing is compressed"):
        udfs.gz_frame_buckling(strut(FIXED, "", -1000))


@pytest.mark.parametrize("ratio", [0.3, 0.9, 0.99])
def test_second_order_reaches_forces_and_reactions(ratio):
    cells = strut(FIXED, "", ratio * EULER / 4, more="COMBINATIONS;name,G,WX;U,1,1")
    moment = 10 * L * math.tan(u := math.pi / 2 * math.sqrt(ratio)) / u
    assert by_name(udfs.gz_frame_reactions(cells, "U", "second order"))["A"]["My"] == pytest.approx(
        -moment, rel=1e-5
    )
    start, end, _ = records(udfs.gz_frame_forces(cells, "U", "second order"))
    assert (start["My"], end["My"]) == pytest.approx((-moment, 0), rel=1e-5, abs=1e-4)


@pytest.mark.parametrize(("supports", "hinges"), [((PINNED, "fixed"), ""), ((FIXED, "fixed,,fixed"), "both")])
@pytest.mark.parametrize("ratio", [0.6, -2.0])
def test_p_delta_within_one_member(supports, hinges, ratio):
    more = "MEMBER LOADS;case,member,wx;WX,C,4;COMBINATIONS;name,G,WX;U,1,1"
    cells = strut(*supports, ratio * EULER, hinges, more)
    u = math.pi / 2 * math.sqrt(abs(ratio))
    growth = 1 / math.cos(u) - 1 if ratio > 0 else 1 - 1 / math.cosh(u)
    largest = records(udfs.gz_frame_forces(cells, "U", "second order"))[2]
    assert abs(largest["My"]) == pytest.approx(4 * L**2 / 8 * 2 * growth / u**2, rel=1e-4)


def test_gamma_f3_divides_the_loads_and_multiplies_the_results():
    cells = strut(FIXED, "", 0.55 * EULER / 4, more="COMBINATIONS;name,G,WX;U,1,1", settings="gamma_f3,1.1")
    u = math.pi / 2 * math.sqrt(0.5)
    reaction = values(udfs.gz_frame_reactions(cells, "U", "second order"))[0]
    assert reaction[[0, 4]] == pytest.approx([-10, -10 * L * math.tan(u) / u], rel=1e-5)


@pytest.mark.parametrize("wind", [1, 0])
def test_past_the_critical_load_is_refused_even_with_nothing_to_excite_it(wind):
    cells = strut(FIXED, "", EULER / 2, more=f"COMBINATIONS;name,G,WX;Light,0.1,1;Heavy,1,{wind}")
    with pytest.raises(UnstableError, match=r"Heavy .*lambda = 0\.500"):
        udfs.gz_frame_displacements(cells, "Heavy", "second order")
    u = math.pi / 2 * math.sqrt(0.2)
    assert values(udfs.gz_frame_reactions(cells, "Light", "second order"))[0, 4] == pytest.approx(
        -50 * math.tan(u) / u
    )


def test_rigid_zones_lean_with_the_column():
    """A cantilever whose top 0.41 m is rigid: k a tan k(L − a) = 1."""
    cells = sheet(
        ELASTIC + "rigid zones,yes",
        "NODES;id,x,z;A,0,0;B,0,5;T,1,5",
        "MEMBERS;id,start,end,b,h;C,A,B,0.3,0.3;V,B,T,0.2,1",
        "SUPPORTS;node,type;A,fixed",
        "NODE LOADS;case,node,Fz;G,B,-1",
    )
    k = brentq(lambda k: k * 0.41 * math.tan(k * 4.59) - 1, 0.01, 0.342)
    assert factors(cells)[0] == pytest.approx(k**2 * EI, rel=1e-5)
