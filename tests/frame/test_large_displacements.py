"""Large displacements against closed forms, and against OpenSeesPy's corotational element."""

import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gammaz import InputError, Model, UnstableError, read_model, udfs
from gammaz.frame.balance import Balance, Loaded
from tests.frame.test_stability import EULER, FIXED, PINNED, strut
from tests.support import large_displacements as problems
from tests.support.large_displacements import LARGE, at, cantilever, share_reached
from tests.support.reference_models import MODELS, model
from tests.support.sheets import ELASTIC, E, grid_building, sheet, values
from tests.support.structures import structure


def missed(figures):
    return [figure for figure in figures if not figure.error <= figure.tolerance]


def test_one_member_follows_the_elastica():
    assert missed(problems.elastica_figures(10)) == []


def test_an_end_moment_rolls_a_cantilever_into_half_a_circle():
    moved = at(
        Model(cantilever(f"NODE LOADS;case,node,My;G,B,{25 * math.pi}")).displacements("G", LARGE), "B"
    )
    assert moved[[0, 2, 4]] == pytest.approx([-10, -20 / math.pi, math.pi], abs=1e-3)


def test_a_bend_in_space_and_a_toggles_limit_load():
    assert missed([*problems.bend_figures(), problems.toggle_figure()]) == []


@pytest.mark.parametrize("name", problems.FRAMES)
def test_frames_and_buildings_match_opensees(name):
    assert missed(problems.opensees_figures(name)) == []


@pytest.mark.parametrize(("force", "more"), [(2000, ""), (30, "G,F,,30")])
def test_a_toggle_never_snaps_through_in_silence(force, more):
    """There is a stable state beyond, and beside a swaying column the snap is a small part of the work."""
    share = share_reached(problems.toggle(force, more), "G")
    assert share == pytest.approx(problems.OPENSEES["toggle"] / force, abs=0.002)


@pytest.mark.parametrize(
    ("foot", "head", "hinges", "ratio"),
    [
        (FIXED, "", "", 0.25),
        (FIXED, "fixed,,fixed", "both", 1),
        (FIXED, "fixed,,fixed", "", 4),
    ],
)
def test_a_straight_strut_stops_at_eulers_load(foot, head, hinges, ratio):
    shortening = ratio * EULER / (E * 0.09)  # which Euler leaves out
    share = share_reached(strut(foot, head, 2 * ratio * EULER, hinges), "G")
    assert share == pytest.approx(0.5, abs=0.002 + shortening)


def test_with_shear_deformation_a_strut_stops_at_engessers_load():
    cells = strut(FIXED, "fixed,,fixed", 4.2 * EULER, settings="shear deformation,yes")
    critical = 1 / (1 / (4 * EULER) + 1 / (E / 2.4 * 0.09 * 5 / 6))
    assert share_reached(cells, "G") == pytest.approx(critical / (4.2 * EULER), abs=0.002)


def test_a_narrow_beam_tips_over_at_prandtls_load():
    """4.013·√(EI·GJ)/L² at the tip of a cantilever (Timoshenko and Gere, section 6.3)."""
    critical = 4.013 * math.sqrt(E * 1e-6 * E / 2.4 * 4e-6) / 25
    cells = sheet(
        ELASTIC,
        "NODES;id,x,y,z;A,0,0,0;B,3,4,0",
        "MEMBERS;id,type,start,end,A,Iy,Iz,J;M,general,A,B,0.02,1e-3,1e-6,4e-6",
        f"SUPPORTS;node,type;A,fixed;NODE LOADS;case,node,Fz;G,B,{-2 * critical}",
    )
    assert share_reached(cells, "G") == pytest.approx(0.5, rel=0.01)


def test_a_bar_on_a_spring_turns_as_a_pendulum():
    """A stiff bar under its own load w: k·θ = w·L²/2·cos θ."""
    spring, load = 0.01, 0.01 * 1.2 / (50 * math.cos(1.2))
    loads = f"MEMBER LOADS;case,member,wz;G,M,{-load}"
    fixity = 1 / (1 + 3 * 250 / (spring * 10))
    for cells in (cantilever(loads, supports=f"fixed,fixed,{spring}"), cantilever(loads, member=fixity)):
        assert at(Model(cells).displacements("G", LARGE), "B")[4] == pytest.approx(1.2, rel=1e-3)


def test_forces_balance_the_loads_on_the_displaced_shape():
    opened = Model(cantilever("NODE LOADS;case,node,Fz;G,B,-5"))
    moment = 5 * (10 - 10 * problems.exact_elastica(2)[0])
    assert at(opened.reactions("G", LARGE), "A")[[0, 2, 4]] == pytest.approx([0, 5, -moment], abs=0.005)
    start, end, largest = opened.forces("G", LARGE).values[:, [0, 2, 4]]
    assert np.array([start, end, largest]) == pytest.approx(
        np.array([[0, -5, moment], [0, -5, 0], [0, -5, moment]]), abs=0.005
    )


def test_the_largest_moment_of_a_beam_column_is_timoshenkos():
    cells = strut(PINNED, "fixed", EULER / 2, more="MEMBER LOADS;case,member,wx;G,C,1")
    u = math.pi / 2 * math.sqrt(0.5)
    largest = Model(cells).forces("G", LARGE).values[2, 4]
    assert abs(largest) == pytest.approx(25 / 8 * 2 * (1 / math.cos(u) - 1) / u**2, rel=0.005)


def test_a_hinged_tie_between_supports_takes_load_by_stretching():
    """Two bars that sag 0.1 m at first: the load is 2·N·sin α on the displaced shape."""
    sag = 0.4
    before, after = math.hypot(5, 0.1), math.hypot(5, sag)
    load = 2 * E * 0.01 * (after / before - 1) * sag / after
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;C,5,-0.1;B,10,0",
        "MEMBERS;id,type,start,end,b,h,hinges;L,general,A,C,0.1,0.1,both;R,general,C,B,0.1,0.1,both",
        f"SUPPORTS;node,type;A,pinned;B,pinned;NODE LOADS;case,node,Fz;G,C,{-load}",
    )
    assert at(Model(cells).displacements("G", LARGE), "C")[2] == pytest.approx(0.1 - sag, rel=1e-5)


def _unloaded(opened):
    solution = opened.analysis.ultimate
    nothing = solution.actions.loads.combined(np.zeros((1, len(solution.actions.case))))
    return Loaded(solution.system, nothing, np.zeros((len(solution.system.frame.bars), 6)), False)


@pytest.mark.parametrize("axis", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0.6, 0.48, 0.64)])
def test_a_rigid_turn_of_a_frame_leaves_no_force(axis):
    loaded = _unloaded(read_model(MODELS / "space_frame.csv"))
    points, turn = loaded.system.frame.points, math.pi / 2 * np.array(axis)
    moved = np.c_[Rotation.from_rotvec(turn).apply(points) - points, np.tile(turn, (len(points), 1))]
    loaded.freedoms = lambda state: moved  # the supports go round too
    balance = Balance(loaded, np.zeros(loaded.size), 1.0)
    assert np.abs(balance.end_forces).max() < 1e-7
    assert np.abs(balance.chords.stretch).max() < 1e-12


def test_a_rigid_turn_of_floors_and_walls_leaves_no_force():
    loaded = _unloaded(Model(structure("core_building")))
    frame, floors = loaded.system.frame, loaded.floors
    centres = frame.points - floors.arm
    moved = np.zeros((len(centres), 6))
    moved[:, :3] = Rotation.from_rotvec([0, 0, math.pi / 2]).apply(centres) - centres
    moved[:, :3] += np.cross([0, 0, math.pi / 2], floors.arm)  # as the linear ties have it
    moved[:, 5] = math.pi / 2
    loaded.freedoms = lambda state: moved
    balance = Balance(loaded, np.zeros(loaded.size), 1.0)
    assert np.abs(balance.end_forces).max() < 1e-5
    assert np.abs(balance.chords.stretch).max() < 1e-12
    assert np.abs(frame.links.node_forces(moved)).max() < 1e-5


def test_a_floor_that_twists_far_keeps_its_shape():
    opened = Model(grid_building("Floor,6,2", "15,15", "self weight,no", loads="FLOOR LOADS;case,Mz;WX,400"))
    moved = opened.displacements("WX", LARGE)
    first, last = at(moved, "P1 @ Floor 2"), at(moved, "P6 @ Floor 2")
    assert first[5] > 0.1
    diagonal = Rotation.from_rotvec([0, 0, first[5]]).apply([10, 4, 0])
    assert last[:2] - first[:2] + [10, 4] == pytest.approx(diagonal[:2], abs=1e-9)


def test_gamma_f3_divides_the_loads_and_multiplies_the_results():
    opened = Model(cantilever("NODE LOADS;case,node,Fz;G,B,-5.5", "gamma_f3,1.1"))
    shortening, deflection, _ = problems.exact_elastica(2)
    assert at(opened.displacements("G", LARGE), "B")[2] == pytest.approx(-11 * deflection, rel=1e-3)
    assert at(opened.reactions("G", LARGE), "A")[4] == pytest.approx(-55 * (1 - shortening), rel=1e-3)


def test_stages_act_as_in_second_order():
    opened = Model(structure("staged"))
    second, large = (opened.forces("G", method).values[::3] for method in ("second order", LARGE))
    assert large == pytest.approx(second, abs=2e-4 * np.abs(second).max())


def test_a_slight_load_is_not_lost_in_rounding():
    cells = cantilever("NODE LOADS;case,node,Fz;G,B,-5;COMBINATIONS;name,G;Little,1e-12")
    assert at(Model(cells).displacements("Little", LARGE), "B")[2] == pytest.approx(-20e-12 / 3, rel=1e-3)


def test_a_floor_that_tilts_too_far_is_refused():
    cells = grid_building("Floor,3,1", "90,90", more="C,P3,T,12,15,40;POINTS;name,x,y;T,14,0")
    with pytest.raises(InputError, match=r"stops at about \d+% of its load: a floor"):
        Model(cells).displacements("G", LARGE)


def test_the_refusal_is_in_the_sheets_language():
    cells = [[{"SETTINGS": "CONFIGURAÇÕES"}.get(cell, cell) for cell in row] for row in problems.toggle(12)]
    cells.insert(1, ["idioma", "pt"])
    with pytest.raises(UnstableError, match=r"ponto limite ou uma bifurcação com 49,\d% da sua carga"):
        udfs.gz_frame_displacements(cells, "G", "grandes deslocamentos")


def test_the_comparison_takes_either_rigorous_method():
    cells = model("regular_building")
    second, large = udfs.gz_frame_compare(cells), udfs.gz_frame_compare(cells, None, LARGE)
    assert (second[0][-1], large[0][-1]) == ("second order (kN.m)", "large displacements (kN.m)")
    assert 0 < np.abs(values(large)[:, -1] / values(second)[:, -1] - 1).max() < 0.005
    with pytest.raises(InputError, match="method"):
        udfs.gz_frame_compare(cells, None, "amplified")
