"""Beams and frames against the closed forms of any strength of materials text."""

import math

import numpy as np
import pytest
from scipy import sparse

from gammaz import InputError, MechanismError, udfs
from gammaz.frame.cholesky import Cholesky
from tests.support.reference_models import by_name, records
from tests.support.sheets import ELASTIC, E, sheet, values

EI = E * 0.2 * 0.5**3 / 12


def beam(supports, hinges="", fixity="", loads="MEMBER LOADS;case,member,wz;G,B,-10"):
    return sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;C,6,0",
        f"MEMBERS;id,start,end,b,h,hinges,fixity;B,A,C,0.2,0.5,{hinges},{fixity}",
        f"SUPPORTS;node,ux,uz,ry;{supports}",
        loads,
    )


def forces(cells, combination="G", method=None):
    return {(r["member"], r["at"]): r for r in records(udfs.gz_frame_forces(cells, combination, method))}


BOTH_FIXED = "A,fixed,fixed,fixed;C,fixed,fixed,fixed"


def test_load_on_a_hinged_member_leaves_no_moment_at_the_hinge():
    cells = beam(BOTH_FIXED, hinges="end")
    found, reactions = forces(cells), by_name(udfs.gz_frame_reactions(cells, "G"))
    assert found["B", "end"]["My"] == pytest.approx(0, abs=1e-9)
    assert found["B", "start"]["My"] == pytest.approx(10 * 36 / 8)
    assert [reactions[node]["Fz"] for node in "AC"] == pytest.approx([60 * 5 / 8, 60 * 3 / 8])
    assert reactions["C"]["My"] == pytest.approx(0, abs=1e-9)


def test_largest_moment_is_found_between_stations():
    cells = beam(
        "A,fixed,fixed;C,,fixed", loads="MEMBER LOADS;case,member,wz;G,B,-10;NODE LOADS;case,node,My;G,C,7"
    )
    largest = forces(cells)["B", "max"]
    assert largest["My"] == pytest.approx(-((30 - 7 / 6) ** 2) / 20)
    assert largest["Vz"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("fixity", [0, 0.3, 0.8, 1])
def test_semi_rigid_ends(fixity):
    """NBR 9062: the end moment is 3 αR/(2 + αR) of the fixed one."""
    moment = forces(beam(BOTH_FIXED, fixity=fixity))["B", "start"]["My"]
    assert moment == pytest.approx(30 * 3 * fixity / (2 + fixity), abs=1e-9)


def test_spring_reactions_are_counted_once():
    cells = beam("A,fixed,fixed,fixed;C,,1000")
    spring = (10 * 6**4 / (8 * EI)) / (6**3 / (3 * EI) + 1 / 1000)
    reactions = by_name(udfs.gz_frame_reactions(cells, "G"))
    assert [reactions[node]["Fz"] for node in "AC"] == pytest.approx([60 - spring, spring])


def column(start="A", end="B", angle="", top="0,0", loads="WX,B,10;WY,B,,10"):
    return sheet(
        ELASTIC,
        f"NODES;id,x,y,z;A,0,0,0;B,{top},3",
        f"MEMBERS;id,start,end,type,b,h,angle;C,{start},{end},column,0.2,0.5,{angle}",
        "SUPPORTS;node,type;A,fixed",
        f"NODE LOADS;case,node,Fx,Fy,Mz;{loads}",
    )


def tip(cells, case):
    return by_name(udfs.gz_frame_displacements(cells, case))["B"]


@pytest.mark.parametrize(("start", "end"), ["AB", "BA"])
@pytest.mark.parametrize("angle", [0, 30, 90])
def test_a_column_turns_counter_clockwise_whichever_end_is_its_start(start, end, angle):
    strong, weak = (100 * 10 * 27 / (3 * stiffness) for stiffness in (EI, E * 0.5 * 0.2**3 / 12))
    cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    moved = tip(column(start, end, angle), "WX")
    assert moved["ux"] == pytest.approx(strong * cosine**2 + weak * sine**2)
    assert moved["uy"] == pytest.approx((strong - weak) * sine * cosine, abs=1e-12)


def test_a_nearly_vertical_column_keeps_its_axes():
    assert tip(column(top="0,0.01"), "WX")["ux"] == pytest.approx(100 * 270 / (3 * EI), rel=1e-4)


def test_a_member_just_past_vertical_is_pointed_out_unless_it_is_a_column():
    leaning = column(top="0,0.06")
    assert tip(leaning, "WX")["ux"] == pytest.approx(tip(column(), "WX")["ux"], rel=0.002)
    general = [["general" if cell == "column" else cell for cell in row] for row in leaning]
    first = records(udfs.gz_frame_check(general))[0]
    assert first["status"] == "warning"
    assert "leans 1.1 degrees" in first["note"]


def test_torsion():
    """Roark: J = 0.249 a c³ for sides of 2.5 to 1."""
    assert tip(column(loads="WX,B,,,10"), "WX")["rz"] == pytest.approx(
        30 / (E / 2.4 * 0.249 * 0.5 * 0.008), rel=0.003
    )


def test_a_cantilever_in_100_members_is_sound():
    nodes = ";".join(f"{k},0,{k / 10}" for k in range(101))
    members = ";".join(f"{k},{k},{k + 1},0.2,0.5" for k in range(100))
    cells = sheet(
        ELASTIC,
        f"NODES;id,x,z;{nodes}",
        f"MEMBERS;id,start,end,b,h;{members}",
        "SUPPORTS;node,type;0,fixed",
        "NODE LOADS;case,node,Fx;WX,100,1",
    )
    assert values(udfs.gz_frame_displacements(cells, "WX"))[-1, 0] == pytest.approx(1e5 / (3 * EI), rel=1e-6)


def test_a_midspan_hinge_is_a_named_mechanism():
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;M,3,0;C,6,0",
        "MEMBERS;id,start,end,b,h,hinges;1,A,M,0.2,0.5,end;2,M,C,0.2,0.5",
        "SUPPORTS;node,type;A,pinned;C,pinned",
        "NODE LOADS;case,node,Fz;G,M,-1",
    )
    with pytest.raises(MechanismError, match="node M in uz"):
        udfs.gz_frame_displacements(cells, "G")


def test_a_pinned_free_beam_is_a_named_mechanism_even_if_unloaded_that_way():
    with pytest.raises(MechanismError, match="node C in uz"):
        udfs.gz_frame_displacements(beam("A,fixed,fixed", loads="NODE LOADS;case,node,Fx;G,C,1"), "G")


def tripod(load):
    return sheet(
        ELASTIC,
        "NODES;id,x,y,z;A,3,0,0;B,-1.5,2.598076211,0;C,-1.5,-2.598076211,0;T,0,0,4",
        "MEMBERS;id,start,end,type,b,h,hinges",
        *(f"{foot},{foot},T,general,0.2,0.2,both" for foot in "ABC"),
        "SUPPORTS;node,type;A,pinned;B,pinned;C,pinned",
        f"NODE LOADS;case,node,Fz,Mz;G,T,{load}",
    )


def test_an_all_pinned_space_truss_is_analysed():
    assert forces(tripod("-120"))["A", "start"]["N"] == pytest.approx(-40 * 5 / 4)


def test_an_all_pinned_plane_truss_is_analysed():
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,8,0;T,4,3",
        "MEMBERS;id,start,end,type,b,h,hinges",
        *(f"{ends},{ends[0]},{ends[1]},general,0.2,0.2,both" for ends in ("AB", "AT", "BT")),
        "SUPPORTS;node,ux,uz;A,fixed,fixed;B,,fixed",
        "NODE LOADS;case,node,Fz;G,T,-60",
    )
    assert [forces(cells)[bar, "start"]["N"] for bar in ("AB", "AT")] == pytest.approx([40, -50])


def test_a_moment_on_a_free_joint_is_a_mechanism():
    with pytest.raises(MechanismError, match=r"node \w in r[xyz]"):
        udfs.gz_frame_displacements(tripod("-120,5"), "G")


def two_columns(top=3, supports="", settings="", beams=""):
    return sheet(
        ELASTIC + settings,
        f"NODES;id,x,z;A,0,0;B,0,3;C,5,0;D,5,{top}",
        f"MEMBERS;id,start,end,b,h;1,A,B,0.2,0.5;2,C,D,0.2,0.5;{beams}",
        f"SUPPORTS;node,ux,uz,ry;A,fixed,fixed,fixed;C,fixed,fixed,fixed;{supports}",
        "DIAPHRAGMS;level;3",
        "NODE LOADS;case,node,Fx;WX,B,10",
    )


def test_a_node_a_millimetre_off_stays_in_its_diaphragm():
    assert tip(two_columns(top=3.001), "WX")["ux"] == pytest.approx(100 * 270 / (6 * EI), rel=1e-3)


def test_a_support_on_a_diaphragm_holds_the_whole_floor():
    cells = two_columns(supports="D,fixed")
    assert tip(cells, "WX")["ux"] == pytest.approx(0, abs=1e-12)
    assert by_name(udfs.gz_frame_reactions(cells, "WX"))["D"]["Fx"] == pytest.approx(-10)


def test_merged_nodes_keep_their_supports():
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,0,3;Twin,0,0",
        "MEMBERS;id,start,end,b,h;1,A,B,0.2,0.5",
        "SUPPORTS;node,type;Twin,fixed",
        "NODE LOADS;case,node,Fx;WX,B,10",
    )
    assert by_name(udfs.gz_frame_reactions(cells, "WX"))["Twin"]["My"] == pytest.approx(-30)
    assert "taken as one" in records(udfs.gz_frame_check(cells))[0]["note"]


def test_a_rigid_zone_is_exactly_rigid():
    """A beam from a 1 m column that cannot turn: its zone is 0.5 − 0.3 × 0.5 m."""
    cells = sheet(
        ELASTIC + "rigid zones,beams",
        "NODES;id,x,z;F,0,0;A,0,3;B,4,3",
        "MEMBERS;id,start,end,b,h;C,F,A,0.2,1;V,A,B,0.2,0.5",
        "SUPPORTS;node,type;F,fixed;A,fixed",
        "MEMBER LOADS;case,member,wz;G,V,-10",
    )
    assert tip(cells, "G")["uz"] == pytest.approx(-100 * 10 * 3.65**4 / (8 * EI), rel=1e-10)
    assert forces(cells)["V", "start"]["My"] == pytest.approx(80)


def test_an_inclined_member_takes_global_loads_per_metre_of_its_length():
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,4,3",
        "MEMBERS;id,start,end,type,b,h;R,A,B,beam,0.2,0.5",
        "SUPPORTS;node,ux,uz;A,fixed,fixed;B,,fixed",
        "MEMBER LOADS;case,member,wz;G,R,-10",
    )
    found = forces(cells)
    assert (found["R", "start"]["N"], found["R", "end"]["N"], found["R", "max"]["My"]) == pytest.approx(
        (-15, 15, -25)
    )


def test_gamma_z_integrates_self_weight_over_the_deflected_shape():
    """A cantilever under uniform loads p and w: ΔM = p w L⁵/20EI."""
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,0,8",
        "MEMBERS;id,start,end,b,h;C,A,B,0.2,0.5",
        "SUPPORTS;node,type;A,fixed",
        "MEMBER LOADS;case,member,wx,wz;G,C,,-50;WX,C,2",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    row = records(udfs.gz_frame_gamma_z(cells))[0]
    assert (row["M1"], row["dM"]) == pytest.approx((64, 100 * 8**5 / (20 * EI)))
    assert records(udfs.gz_frame_alpha(cells))[0]["EI"] == pytest.approx(EI)


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ("1,A,A,0.2,0.5", "row 14, column end.*length is zero"),
        ("1,A,B,0.2,0.5", "row 14, column type.*inclined"),
    ],
)
def test_bad_members_are_named(members, cause):
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,3,3",
        f"MEMBERS;id,start,end,b,h;{members}",
        "SUPPORTS;node,type;A,fixed",
    )
    with pytest.raises(InputError, match=cause):
        udfs.gz_frame_displacements(cells, "G")


def test_no_horizontal_load_is_refused():
    with pytest.raises(InputError, match="no horizontal load"):
        udfs.gz_frame_gamma_z(beam(BOTH_FIXED))


def test_a_member_that_passes_a_node_is_pointed_out():
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,3;B,6,3;F,3,0;M,3,3",
        "MEMBERS;id,start,end,b,h;V,A,B,0.2,0.5;C,F,M,0.2,0.5",
        "SUPPORTS;node,type;A,fixed;F,fixed",
    )
    assert np.any(
        ["passes through node M" in (row["note"] or "") for row in records(udfs.gz_frame_check(cells))]
    )


def test_a_stray_node_does_not_dilute_its_floors_sway():
    cells = column() + sheet("NODES;id,x,y,z;Stray,4,0,3")
    assert records(udfs.gz_frame_floors(cells, "WX"))[0]["ux"] == pytest.approx(100 * 270 / (3 * EI))


def test_a_plane_frame_typed_in_space_has_alpha_in_its_plane_alone():
    cells = column(loads="WX,B,10") + sheet("SUPPORTS;node,uy;B,fixed;NODE LOADS;case,node,Fz;G,B,-100")
    assert [(row["direction"], row["EI"]) for row in records(udfs.gz_frame_alpha(cells))] == [
        ("X", pytest.approx(EI))
    ]
    assert records(udfs.gz_frame_check(cells))[0]["status"] == "ok"


@pytest.mark.parametrize("sizes", [(60,) * 4, (330,) * 5, (310, 360, 360, 90)])
@pytest.mark.parametrize("count", [1, 3])
def test_the_block_factors_solve_as_a_dense_solver_does(sizes, count, monkeypatch):
    monkeypatch.setattr("gammaz.frame.cholesky.is_wide_and_low", lambda *sizes: False)
    random, level = np.random.default_rng(0), np.repeat(np.arange(len(sizes)), sizes)
    links = random.normal(size=(len(level),) * 2) * (random.random((len(level),) * 2) < 0.01)
    links *= np.abs(level[:, None] - level) <= 1
    matrix, loads = links + links.T + 20 * np.eye(len(level)), random.normal(size=(count, len(level)))
    factors = Cholesky.of(sparse.csr_array(matrix), np.c_[0 * level, 0 * level, level])
    assert bool(factors._factors.couplings) == (max(sizes) > 300)
    assert factors.solve(loads) == pytest.approx(np.linalg.solve(matrix, loads.T).T)
