"""Footings, basements, towers and stages: against OpenSeesPy, statics, and equivalent models."""

import numpy as np
import pytest

from gammaz import InputError, Model, udfs
from gammaz.codes.nbr6123.drag import drag_coefficient
from gammaz.stability.studies.response import respond
from tests.support import structures
from tests.support.reference_models import records
from tests.support.sheets import sheet
from tests.support.structures import structure, structure_figures, structure_reference


def without(cells, first):
    return [row for row in cells if row[:1] != [first]]


def with_setting(cells, *setting):
    return [cells[0], list(setting), *without(cells[1:], setting[0])]


def summary(cells):
    return {row["item"]: row for row in records(udfs.gz_frame_summary(cells))}


@pytest.mark.parametrize("name", structures.ALL)
def test_a_reference_building_is_within_its_tolerance(name):
    figures = structure_figures(name)
    missed = [figure for figure in figures if not figure.error <= figure.tolerance]
    assert figures
    assert {(name, figure.name) for figure in missed} == {
        each for each in structures.MISSED if each[0] == name
    }
    assert all(figure.ours > figure.reference for figure in missed)


def test_the_summary_gives_gamma_z_on_fixed_bases_beside_that_on_footings():
    cells = structure("on_footings")
    start = cells.index(["FOUNDATIONS"])
    fixed = cells[:start] + cells[cells.index([], start) :]
    assert udfs.gz_frame_value(cells, "gamma_z on fixed bases") == udfs.gz_frame_value(fixed, "gamma_z")
    assert "1.270 on fixed bases" in udfs.gz_frame_verdict(cells)[2][1]
    assert "gamma_z on fixed bases" not in summary(fixed)


MAST = (
    "SETTINGS;fck,30;self weight,no;STOREYS;name,height,repeat;T,3,4;COLUMNS;name,x,y,bx,by;P1,0,0,1,1;"
    "FOUNDATIONS;under,bx,by,subgrade;P1,{side},{side},50000;"
    "FLOOR LOADS;case,at,from,to,Fx,Fz;G,P1,4,4,,-300;WX,P1,4,4,10"
)


def test_a_footing_turns_by_the_moment_over_k_times_i():
    turned = Model(sheet(MAST.format(side=2))).displacements("WX").values[0, 4]
    assert turned == pytest.approx(10 * 12 / (50000 * 2**4 / 12))


@pytest.mark.parametrize(("side", "lifts"), [(1.6, True), (1.8, False)])
def test_a_footing_warns_once_the_resultant_is_a_third_of_its_side_from_the_centre(side, lifts):
    # 1.4 × 10 kN × 12 m over 300 kN is 0.56 m.
    warnings = [str(each.message) for each in Model(sheet(MAST.format(side=side))).warnings()]
    assert any("would lift the footing of P1" in each for each in warnings) == lifts


def test_a_held_basement_counts_from_the_ground_and_a_free_one_from_the_base():
    cells = structure("basement")
    held, free = (Model(each).gamma_z()[0] for each in (cells, with_setting(cells, "basement", "free")))
    under = len(free.floors.levels) - len(held.floors.levels)
    assert under > 0 and held.floors.levels == pytest.approx(
        free.floors.levels[under:] - free.floors.levels[under - 1]
    )
    assert free.gamma_z > held.gamma_z
    assert "held up to the ground" in summary(cells)["model"]["note"]


TOWERS = structure("twin_towers")


def test_gamma_z_is_that_of_the_worst_part_which_is_named():
    rows = {row["combination"]: row for row in records(udfs.gz_frame_gamma_z(TOWERS))}
    for name, parts in structure_reference("twin_towers")["gamma_z"].items():
        assert (rows[name]["part"], rows[name]["gamma_z"]) == (
            "tower of P3",
            pytest.approx(max(parts.values()), abs=1e-3),
        )
    assert udfs.gz_frame_value(TOWERS, "gamma_z, tower of P1") == pytest.approx(1.1156, abs=1e-3)


def test_each_towers_floors_give_its_gamma_z_by_hand():
    floors = records(udfs.gz_frame_floors(TOWERS, "U3"))
    for part, expected in structure_reference("twin_towers")["gamma_z"]["U3"].items():
        own = [row for row in floors if row["part"] == part]
        m1 = sum(row["horizontal force"] * row["level"] for row in own)
        added = sum(row["vertical load"] * row["displacement"] / 100 for row in own)
        assert 1 / (1 - added / m1) == pytest.approx(expected, abs=1e-3)


def test_each_tower_drifts_against_its_own_height_above_the_ground():
    rows = [row for row in records(udfs.gz_frame_drift(TOWERS)) if row["case"] == "WY"]
    low = [row for row in rows if row["part"] == "tower of P1"]
    assert low[-1]["level"] == 28 and low[0]["displacement limit"] == pytest.approx(2800 / 1700)
    assert low[0]["drift limit"] == pytest.approx(300 / 850)
    podium = [row for row in rows if row["part"] == "whole"][1]
    assert 0 < low[0]["drift"] < low[0]["displacement"] - podium["displacement"] / 2


def test_each_tower_has_modes_of_its_own():
    assert {"tower of P1", "tower of P3"} <= {
        row["part"] for row in records(udfs.gz_frame_periods(TOWERS, 8))
    }
    weak = [[*row[:4], 20, *row[5:]] if row[:1] in (["VY0"], ["VY1"]) else row for row in TOWERS]
    assert records(udfs.gz_frame_buckling(weak, None, 1, "global"))[0]["where"] == "tower of P1"


def test_the_end_of_the_lower_tower_is_no_stiffness_jump():
    assert summary(TOWERS)["stiffness jump"]["value"] > 0.7


def test_tied_towers_warn_in_the_check_and_at_the_end_of_the_summary():
    tied = without(TOWERS, "floors")
    assert "'as drawn'" in udfs.gz_frame_check(tied)[1][-1]
    assert "'as drawn'" in udfs.gz_frame_summary(tied)[-1][-1]


def test_a_towers_sway_comes_from_its_own_members_and_advice_stiffens_it():
    shares = {each.name: each.share for each in Model(TOWERS).shares("U3")}
    assert sum(shares.values()) == pytest.approx(1)
    assert shares["VY3"] > 20 * abs(shares["VY0"])
    advice = Model(TOWERS).advice(1.2)
    assert advice.reached and advice.gamma_z <= 1.2


def test_the_axial_factor_is_that_of_columns_with_so_much_more_area():
    cells = without(structure("staged"), "construction")
    plain, stiffer, rigid = (
        Model(with_setting(cells, "column axial factor", factor)) for factor in (1, 3, 100)
    )
    sways = [abs(each.floors("G").movements[-1, 0]) for each in (plain, stiffer, rigid)]
    assert sways[0] > 2 * sways[1] > 2 * sways[2]
    assert stiffer.floors("WX").movements == pytest.approx(plain.floors("WX").movements)


WINDY = (
    "SETTINGS;fck,30;STOREYS;name,height,repeat;T,3,{count};GRID;x,{bays};y,5 5;"
    "COLUMNS;name,at,bx,by;P,all,0.5,0.5;"
    "BEAMS;name,along,b,h;V,all,0.2,0.6;SLABS;name,outline,thickness,live;L,all,0.12,2;"
    "WIND;v0,35;category,IV{more}"
)


def windy(count=10, bays="6 6 6", more=""):
    return sheet(WINDY.format(count=count, bays=bays, more=more))


def test_the_summary_says_which_ca_was_read_and_from_which_ratios():
    row = summary(windy())["Ca X"]
    assert row["value"] == pytest.approx(drag_coefficient(10, 18, 30, "low"))
    assert "l1/l2 = 0.56 and h/l1 = 3.00" in row["note"]
    assert udfs.gz_frame_value(windy(more=";drag x,1.1;drag y,1.3"), "Ca Y") == 1.3


@pytest.mark.parametrize(
    ("parameter", "value", "typed"), [("STOREYS.repeat", 16, {"count": 16}), ("GRID.x", 8, {"bays": "8 8 8"})]
)
def test_a_sweep_follows_the_chart(parameter, value, typed):
    width, height = 3 * float(typed.get("bays", "6")[0]), 3 * typed.get("count", 10)
    drags = drag_coefficient(10, width, height, "low"), drag_coefficient(width, 10, height, "low")
    by_hand = windy(**typed, more=";drag x,{};drag y,{}".format(*drags))
    (variant,) = Model(windy()).sweep(parameter, [value])
    assert variant.drift_ratio == pytest.approx(udfs.gz_frame_value(by_hand, "drift ratio"))


def test_neighbours_multiply_the_forces():
    alone, crowded = (Model(windy(more=more)).gamma_z()[0].m1 for more in ("", ";neighbourhood,1.3"))
    assert crowded == pytest.approx(1.3 * alone)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("P1,2,2", "P9,2,2", "FOUNDATIONS, row 12, column under: 'P9' is not in"),
        ("50000", "50", "FOUNDATIONS, row 12, column subgrade"),
        ("bx,by;P1,0,0,1,1", "bx,by,base;P1,0,0,1,1,pinned", "keep either that or the footing"),
        ("fck,30", "fck,30;ground,4", "SETTINGS, row 3"),
        ("fck,30", "fck,30;construction,staged;column axial factor,3", "SETTINGS, row"),
    ],
)
def test_bad_input_is_refused_with_its_row(old, new, cause):
    with pytest.raises(InputError) as refusal:
        Model(sheet(MAST.format(side=2).replace(old, new))).summary()
    assert cause in str(refusal.value)


def test_a_floor_part_that_nothing_holds_up_is_refused_with_its_row():
    island = ";POINTS;name,x,y;K,30,0;L,34,0;M,34,4;N,30,4;SLABS;name,outline,thickness;L,K L M N,0.12"
    text = WINDY.format(count=5, bays="6 6", more="").replace(
        "SLABS;name,outline,thickness,live;L,all,0.12,2;", ""
    )
    with pytest.raises(InputError, match="SLABS, row"):
        Model(sheet(text.replace("fck,30", "fck,30;floors,as drawn") + island)).summary()


def random_site(seed):
    """Two towers, one with a wall, on a podium; each option is on or off by chance."""
    random = np.random.default_rng(seed)
    low, high = sorted(random.integers(6, 11, 2).tolist())
    a, b, c, depth = random.uniform(4, 6, 4).round(2)
    return sheet(
        f"SETTINGS;fck,35;floors,as drawn;slabs,{random.choice(['plate', 'diaphragm'])};mesh,1.5",
        f"construction,{random.choice(['staged', 'at once'])};rigid zones,{random.choice(['yes', 'no'])}",
        random.choice(["ground,1", "ground,1;basement,free", ""]),
        f"STOREYS;name,height,repeat;T,3,{high};GRID;x,{a} {b} {c};y,{depth}",
        f"COLUMNS;name,at,bx,by,to;P,A1 A2 B1 B2,0.4,0.4,{low};Q,C1 C2,0.5,0.3,{high}",
        f"WALLS;name,start,end,thickness;W,D1,D2,0.2;BEAMS;name,start,end,b,h,to;VC,C1,C2,0.2,0.6,{high}",
        *(
            f"V{side}{n},{p}{n},{q}{n},0.2,0.6,{top}"
            for side, (p, q, top) in enumerate([("A", "B", low), ("B", "C", 2), ("C", "D", high)])
            for n in (1, 2)
        ),
        f"VA,A1,A2,0.2,0.6,{low};VB,B1,B2,0.2,0.6,{low};SLABS;name,outline,thickness,live;L,all,0.12,2",
        random.choice(["FOUNDATIONS;under,bx,by,subgrade;all,3,3,60000;W,3,8,60000"] * 2 + [""]),
        "WIND;v0,35;category,III;eccentricity,0.1;drag x,1.2;drag y,1.3",
    )


@pytest.mark.parametrize("method", ["first order", "second order"])
@pytest.mark.parametrize("seed", range(10))
def test_reactions_balance_the_loads(seed, method):
    model = Model(random_site(seed))
    structure, solution = model.analysis.structure, model.analysis.ultimate
    assert len(structure.towers) == 2
    combination = model.analysis.combinations[seed]
    loads = solution.actions.loads.combined(solution.actions.factors(combination)[None])
    points, bars = structure.frame.points, structure.frame.bars
    forces = np.r_[loads.node[0, :, :3], loads.bar[0] * bars.length[:, None]]
    places = np.r_[points, points[bars.nodes].mean(axis=1)]
    reactions = model.reactions(combination.name, method).values
    supports = np.array([support.place for support in structure.supports])
    assert reactions[:, :3].sum(axis=0) == pytest.approx(-forces.sum(axis=0), abs=1e-6 * np.abs(forces).sum())

    applied = np.cross(places, forces).sum(axis=0) + loads.node[0, :, 3:].sum(axis=0)
    left = applied + (np.cross(supports, reactions[:, :3]) + reactions[:, 3:]).sum(axis=0)
    if method == "first order":
        assert left == pytest.approx(0, abs=1e-7 * np.abs(applied).max())
        return
    # What is left is the moment of the axial forces over each upright's own drift.
    response = respond(model.analysis, combination, method)
    upright = structure.owners.line >= 0
    ends = response.bar_forces().on_ends.reshape(-1, 2, 6)[upright]
    drifts = np.diff(response.displacements[bars.nodes[upright], :2], axis=1)[:, 0]
    x, y = (ends[:, 0, 0] - ends[:, 1, 0]) / 2 @ drifts
    assert left[:2] == pytest.approx([y, -x], abs=0.01 * np.hypot(x, y))
