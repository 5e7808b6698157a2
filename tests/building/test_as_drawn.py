"""Concrete by storey, flanges, shear deformation, foundations on a slope, and wind at an angle."""

import math

import numpy as np
import pytest

from gammaz import InputError, read_model, udfs
from tests.support.model_sheets import BUILDING, cells, problems
from tests.support.reference_models import by_name
from tests.support.sheets import ELASTIC, E, grid_building, sheet

G, AREA, INERTIA = E / 2.4, 0.2 * 0.8, 0.2 * 0.8**3 / 12
SHEAR = G * AREA * 5 / 6


def stocky(supports="A,fixed", loads="NODE LOADS;case,node,Fx;WX,B,10", stiffness="", hinges=""):
    return sheet(
        f"{ELASTIC}shear deformation,yes;NODES;id,x,z;A,0,0;B,0,2.5",
        f"MEMBERS;id,start,end,b,h,stiffness,hinges;C,A,B,0.2,0.8,{stiffness},{hinges}",
        f"SUPPORTS;node,type,ux,ry;{supports};{loads}",
    )


@pytest.mark.parametrize("cracked", [1, 0.5])
def test_shear_adds_to_a_cantilevers_sway_and_cracking_leaves_it(cracked):
    tip = read_model(stocky(stiffness=cracked)).displacements("WX").values[1, 0]
    assert tip == pytest.approx(10 * 2.5**3 / (3 * cracked * E * INERTIA) + 10 * 2.5 / SHEAR)


@pytest.mark.parametrize(
    ("supports", "hinges", "length"),
    [
        ("A,fixed", "", 5),
        ("A,fixed;B,,,fixed", "", 2.5),
        ("A,fixed;B,,fixed,fixed", "both", 2.5),
        ("A,fixed;B,,fixed,fixed", "", 1.25),
    ],
)
def test_shear_lowers_the_critical_load_as_engesser_found(supports, hinges, length):
    found = (
        read_model(stocky(supports, "NODE LOADS;case,node,Fz;G,B,-1000", hinges=hinges)).buckling()[0].factor
    )
    assert 1000 * found == pytest.approx(1 / (length**2 / (math.pi**2 * E * INERTIA) + 1 / SHEAR), rel=0.002)


def test_second_order_with_shear_is_the_closed_form():
    """Timoshenko and Gere, section 2.17: k² = P/(EI·(1 − P/GAs))."""
    load = 30000
    found = read_model(stocky(loads=f"NODE LOADS;case,node,Fx,Fz;WX,B,10;G,B,,{-load}"))
    k = math.sqrt(load / (E * INERTIA * (1 - load / SHEAR)))
    moment = 10 * math.tan(2.5 * k) / k / (1 - load / SHEAR)
    assert -found.reactions("G + WX", "second order").values[0, 4] == pytest.approx(moment, rel=1e-3)


def test_a_propped_member_in_shear_takes_its_load_as_the_closed_form():
    cells = stocky("A,fixed;B,,fixed", "MEMBER LOADS;case,member,wx;WX,C,10")
    prop = (
        10 * (2.5**4 / (8 * E * INERTIA) + 2.5**2 / (2 * SHEAR)) / (2.5**3 / (3 * E * INERTIA) + 2.5 / SHEAR)
    )
    assert read_model(cells).reactions("WX").values[1, 0] == pytest.approx(-prop)


def delta_m(rows):
    return [sway.delta_m for sway in read_model(rows).gamma_z()]


def test_a_member_takes_its_own_concrete_then_its_storeys():
    by_storey = cells(BUILDING, "repeat", "repeat,fck,column fck", "Ground,4,", "Ground,4,,35,50")
    by_storey += sheet("COLUMNS;name,x,y,bx,by,fck;P5,2.5,0,0.2,0.2,20")
    layout = read_model(by_storey).description.layout
    found = {
        (each.name, each.storeys.start): each.fck for each in (*layout.columns, *layout.beams, *layout.slabs)
    }
    places = [("P1", 0), ("P1", 1), ("V1", 0), ("L1", 0), ("L1", 1), ("P5", 0)]
    assert [found[place] for place in places] == [50, None, 35, 35, None, 20]


def test_the_unit_weight_scales_the_self_weight():
    usual, light = (
        read_model(cells(BUILDING, "fck,30", f"fck,30\n{more}")) for more in ("", "unit weight,18")
    )
    saved = usual.summary().vertical_load - light.summary().vertical_load
    assert saved == pytest.approx(7 * usual.summary().concrete_volume)


def l_beam(reach):
    """Its inertia over that of its web."""
    parts = [(0.2, 0.5), (reach, 0.12)]
    centroid = sum(b * h * h / 2 for b, h in parts) / sum(b * h for b, h in parts)
    return sum(b * h**3 / 12 + b * h * (h / 2 - centroid) ** 2 for b, h in parts) / (0.2 * 0.5**3 / 12)


@pytest.mark.parametrize(
    ("changes", "reach"),
    [
        ((), 0.06 * 5),
        (("from,to\nV1,P1,P2,20,50,10,,", "from,to,hinges\nV1,P1,P2,20,50,10,,,start"), 0.075 * 5),
        (("P3,5,4", "P3,5,0.6", "P4,0,4", "P4,0,0.6"), (0.6 - 0.2) / 2),
        (("WIND", "opening,N1 N2 P3 P4\nPOINTS\nname,x,y\nN1,0,0.25\nN2,5,0.25\nWIND"), 0.15),
    ],
)
def test_a_flange_reaches_a_tenth_of_a_or_half_way_or_the_slabs_edge(changes, reach):
    structure = read_model(cells(BUILDING, "fck,30", "fck,30\nbeam flanges,yes", *changes)).analysis.structure
    first = next(k for k, entry in enumerate(structure.owners.entry) if structure.entries[entry].name == "V1")
    assert structure.frame.bars.bending[first, 1] == pytest.approx(l_beam(reach) * 0.2 * 0.5**3 / 12)


def test_flanges_are_refused_with_plates():
    (problem,) = problems(cells(BUILDING, "fck,30", "fck,30\nslabs,plate\nbeam flanges,yes"))
    assert problem.startswith("SETTINGS, row 4") and "would count the slab twice" in problem


def on_a_slope(base, foundations="", ground_beam=True):
    """A plane frame whose third column starts a storey up."""
    return sheet(
        f"{ELASTIC}STOREYS;name,height,repeat;Floor,3,5;POINTS;name,x,y;N,7,0",
        f"COLUMNS;name,x,y,bx,by,from,base;P1,0,0,.4,.4;P2,5,0,.4,.4;P3,10,0,.4,.4,2,{base}",
        f"BEAMS;name,start,end,b,h,dead,from;V1,P1,P2,.2,.5,20;V2,P2,P3,.2,.5,20,{2 - ground_beam}",
        f"FLOOR LOADS;case,Fx;WX,10;{foundations}",
    )


def as_a_frame(support, ground_beam, under_the_beam=False):
    places = {
        f"{c}{k}": (x, 3 * k) for c, x in zip("ABC", (0, 5, 10), strict=True) for k in range(c == "C", 6)
    }
    beams = [(f"{a}{k}", f"{b}{k}") for a, b in ("AB", "BC") for k in range(1, 6) if (a, k) != ("B", 1)]
    beams += [("B1", "N"), ("N", "C1")] * ground_beam
    places |= {"N": (7, 3)} if ground_beam else {}
    return sheet(
        f"{ELASTIC}NODES;id,x,z",
        *(f"{name},{x},{z}" for name, (x, z) in places.items()),
        "MEMBERS;id,start,end,b,h,A,Iy",
        *(f"P{c}{k},{c}{k},{c}{k + 1},.4,.4" for c in "ABC" for k in range(c == "C", 5)),
        *(f"V{a},{a},{b},,,1000,{0.2 * 0.5**3 / 12}" for a, b in beams),
        f"SUPPORTS;node,type,ux,uz,ry;A0,fixed;B0,fixed;C1,{support};{'N,,,50000' * under_the_beam}",
        "MEMBER LOADS;case,member,wz",
        *(f"G,V{a},-20" for a, _ in beams),
        "NODE LOADS;case,node,Fx",
        *(f"WX,A{k},10" for k in range(1, 6)),
    )


SPRINGS = "FOUNDATIONS;under,kz,krx,kry,kx,ky;P3,2e5,3e4,3e4,5e4,5e4"


@pytest.mark.parametrize(
    ("building", "frame"),
    [
        (on_a_slope("fixed"), as_a_frame("fixed", True)),
        (on_a_slope("pinned", ground_beam=False), as_a_frame("pinned", False)),
        (on_a_slope("", SPRINGS), as_a_frame(",5e4,2e5,3e4", True)),
        (on_a_slope("", SPRINGS, ground_beam=False), as_a_frame(",5e4,2e5,3e4", False)),
        (on_a_slope("", f"{SPRINGS};N,5e4,0,0"), as_a_frame(",5e4,2e5,3e4", True, True)),
    ],
)
def test_a_column_founded_a_storey_up_is_the_frame_with_that_support(building, frame):
    ours, theirs = (read_model(each).reactions("G + WX") for each in (building, frame))
    names = {"A0": "P1", "B0": "P2", "C1": "P3", "N": "N"}
    found = ours.values[[ours.names.index(names[name]) for name in theirs.names]]
    assert found == pytest.approx(theirs.values, abs=0.01)
    assert read_model(building).warnings() == ()


def test_m1_counts_from_the_highest_foundation_and_says_so():
    cells = on_a_slope("fixed")
    assert udfs.gz_frame_value(cells, "M1") == pytest.approx(0.84 * 10 * (3 + 6 + 9 + 12))
    assert "M1 counts from the highest foundation, on top of Floor 1" in udfs.gz_frame_verdict(cells)[2][1]


@pytest.mark.parametrize("slabs", ["diaphragm", "plate"])
@pytest.mark.parametrize(
    ("base", "foundations"), [("fixed", ""), ("", "FOOTINGS;under,kz,krx,kry;W,fixed,fixed,fixed")]
)
def test_a_wall_founded_a_storey_up_is_a_cantilever_from_there(base, foundations, slabs):
    def building(first, lower):
        return sheet(
            f"{ELASTIC}slabs,{slabs};STOREYS;name,height,repeat;Floor,3,{3 + first}",
            "POINTS;name,x,y;A,8,0;B,11,0;C,1,0;D,1,1;E,0,1",
            "COLUMNS;name,x,y,bx,by,to;P,0,0,.4,.4,1;SLABS;name,outline,thickness,live,to;L,P C D E,.2,2,1"
            * lower,
            f"WALLS;name,start,end,thickness,from,base;W,A,B,.2,{first},{base}",
            f"FLOOR LOADS;case,from,Fx,Fy;WX,{first},10,1;{foundations}",
        )

    raised, alone = (read_model(building(*each)).floors("WX").movements for each in ((2, True), (1, False)))
    assert raised == pytest.approx(alone, abs=1e-10)


def test_a_base_over_the_storey_below_is_ignored_with_a_warning():
    def with_base(base):
        return grid_building(more=f"COLUMNS;name,x,y,bx,by,from,base;P8,2.5,0,0.3,0.3,2,{base}")

    (warning,) = read_model(with_base("fixed")).warnings()
    assert "column base: is ignored" in str(warning.message)
    assert delta_m(with_base("fixed")) == delta_m(with_base(""))


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("FOUNDATIONS;under,bx,by,kv;P2 P3,7,2,4e4", "P2 and P3 start on different storeys"),
        (
            "POINTS;name,x,y;M,7,3;FOUNDATIONS;under,bx,by,kv;M P3,7,7,4e4",
            "no column or beam lies on point M",
        ),
        ("FOUNDATIONS;under,bx,by,kv,kx;P3,2,2,4e4,5", "column kx: 5 kN/m would hold up nothing"),
        (
            f"COLUMNS;name,x,y,bx,by,from;Q,5.1,0,.2,.2,2;{SPRINGS};Q,2e5,3e4,3e4",
            "Q starts on floor Floor 1 over another member",
        ),
    ],
)
def test_a_foundation_that_cannot_be_is_refused_with_its_row(more, cause):
    with pytest.raises(InputError, match=rf"row \d+.*{cause}"):
        read_model(on_a_slope("", more))


def test_a_foundation_in_mid_air_never_holds_a_floor():
    """A corner column that starts high up lies outside the storey below, but over the floors further down."""

    def corner(base, more=""):
        rows = [row for row in grid_building() if row[:1] != ["P3"]]
        return rows + sheet(f"COLUMNS;name,x,y,bx,by,from,base;P3,10,0,.4,.4,4,{base};{more}")

    assert delta_m(corner("fixed")) == delta_m(corner(""))
    assert any("is ignored" in str(each.message) for each in read_model(corner("fixed")).warnings())
    with pytest.raises(InputError, match="P3 starts on floor Floor 3 over another member or a lower floor"):
        read_model(corner("", "FOUNDATIONS;under,bx,by,kv;P3,2,2,4e4"))


def test_a_beam_deeper_than_its_storey_warns():
    (warning,) = read_model(cells(BUILDING, "V1,P1,P2,20,50", "V1,P1,P2,20,500")).warnings()
    assert "beam V1 is 5 m deep" in str(warning.message)


@pytest.mark.parametrize(("title", "words"), [("FOOTINGS", "on footings"), ("PILE CAPS", "on pile caps")])
def test_foundations_go_by_the_users_word(title, words):
    cells = grid_building() + sheet(f"{title};under,kz,krx,kry;all,2e5,3e4,3e4")
    assert words in by_name(udfs.gz_frame_summary(cells))["model"]["note"]


def test_wind_at_an_angle_meets_the_width_that_it_sees():
    found = read_model(cells(BUILDING, "drag x,1.2\ndrag y,1.3", "angles,30"))
    totals, drags = found.inventory().case_totals, {drag.axis: drag.value for drag in found.summary().drags}
    cosine, sine = math.cos(math.pi / 6), 0.5
    width, depth = 4 * cosine + 5 * sine, 5 * cosine + 4 * sine
    assert drags["30°"] == pytest.approx(udfs.gz_drag(width, depth, 13))
    force = totals["WX"][0] / (4 * drags["X"]) * width * drags["30°"]
    assert totals["W30"][:2] == pytest.approx(force * np.array([cosine, sine]))
    assert {"1.0 G + 1.4 W30", "1.0 G - 1.4 W30"} <= set(found.combinations)
    assert [drift.case for drift in found.drift()] == ["WX", "WY", "W30"]
    assert list(found.summary().by_axis) == ["X", "Y", "30°"]


@pytest.mark.parametrize(("angles", "other"), [("45 270", "Y"), ("0°", "X"), ("30 -150", "30°")])
def test_an_angle_that_repeats_another_wind_is_refused(angles, other):
    (problem,) = problems(cells(f"{BUILDING}angles,{angles}"))
    assert problem.startswith("WIND, row 27") and f"repeats the wind along {other}," in problem
