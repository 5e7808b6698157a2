"""Each trust check, with a model that trips it and one that does not; and the methods that it weighs."""

import math
import os
from collections import defaultdict

import numpy as np
import pytest

from gammaz import InputError, UnstableError, read_model, udfs
from gammaz.stability.studies.gamma_z import all_sways
from tests.support.reference_models import MODELS, by_name, model, records, reference
from tests.support.sheets import edited, grid_building, sheet, values
from tests.support.structures import structure
from tests.support.thorough import first
from tests.support.towers import PLANS, plan, random_tower

CHECKS = [
    "storeys",
    "gamma_z",
    "buckling",
    "torsion",
    "gravity sway",
    "stiffness jump",
    "transfer",
    "amplified vs second order",
    "slender column",
    "weak direction",
]


def warnings(cells):
    return [row["check"] for row in records(udfs.gz_frame_trust(cells)) if row["status"] == "warning"]


def test_a_regular_building_passes_every_check():
    found = records(udfs.gz_frame_trust(model("regular_building")))
    assert [(row["check"], row["status"]) for row in found] == [(check, "ok") for check in CHECKS]
    assert found[CHECKS.index("torsion")]["note"] == "the share of twist in the first global mode"


def stepped(upper_side):
    cells = edited(grid_building(column="70,70"), "COLUMNS", lambda row: {"to": 3})
    places = [(f"P{3 * row + bay + 1}", 5 * bay, 4 * row) for row in range(2) for bay in range(3)]
    upper = [[*place, upper_side, upper_side, 4] for place in places]
    return [*cells, ["COLUMNS"], ["name", "x", "y", "bx (cm)", "by (cm)", "from"], *upper]


def with_tank():
    """A small tank on four slim columns that stand on the roof's beams."""
    cells = grid_building("Floor,3,8;Tank,2.5,1")
    for block in ("COLUMNS", "BEAMS"):
        cells = edited(cells, block, lambda row: {"to": 8})
    return cells + sheet(
        ";COLUMNS;name,x,y,bx,by,from;T1,1,0,.14,.14,9;T2,3,0,.14,.14,9;T3,3,4,.14,.14,9;T4,1,4,.14,.14,9;",
        "BEAMS;name,start,end,b,h,dead,from;R1,T1,T4,.14,.3,12,9;R2,T2,T3,.14,.3,12,9",
    )


def leaning(cantilever_load):
    """Balconies on one side only."""
    balconies = "".join(f"B{n},P{n},E{n},20,50,{cantilever_load};" for n in (1, 2, 3))
    return grid_building("Floor,3,8", more=f"{balconies};POINTS;name,x,y;E1,0,-2;E2,5,-2;E3,10,-2")


def on_transfer_beams(*shape):
    cells = grid_building(*shape, more="COLUMNS;name,x,y,bx,by,from;P8,2.5,0,0.3,0.3,2;P9,7.5,0,0.3,0.3,2")
    deep = ";BEAMS;name,start,end,b (cm),h (cm),to;VT,P1,P3,40,120,1"
    return edited(cells, "BEAMS", lambda row: {"from": 2} if row["name"] == "VA" else {}) + sheet(deep)


@pytest.mark.parametrize(
    ("check", "cells"),
    [
        ("storeys", grid_building("Floor,3,3")),
        ("gamma_z", grid_building("Floor,3,14", "25,25")),
        ("buckling", grid_building("Floor,3,14", "25,25")),
        ("amplified vs second order", grid_building("Floor,3,14", "25,25")),
        ("torsion", model("torsion_building")),
        ("gravity sway", leaning(150)),
        ("stiffness jump", grid_building("Hall,7,1;Floor,3,9", "36,36")),
        ("stiffness jump", stepped(19)),
        ("transfer", on_transfer_beams("Hall,7,1;Floor,3,9", "36,36")),
        ("amplified vs second order", model("torsion_building")),
        ("slender column", structure("thin_column")),
    ],
)
def test_each_check_trips(check, cells):
    assert check in warnings(cells)
    assert by_name(udfs.gz_frame_summary(cells))["verdict"]["status"] == "warning"
    assert udfs.gz_frame_value(cells, "trusted") == 0


@pytest.mark.parametrize(
    ("cells", "check", "note"),
    [
        (model("setback_building"), "gravity sway", "mm under G + Q alone; FAVt allows for it"),
        (grid_building("Hall,6,1;Floor,3,5"), "stiffness jump", "storey Hall is much softer"),
        (stepped(22), "stiffness jump", "storey Floor 4 is much softer"),
        (with_tank(), "stiffness jump", "storey Tank is much softer"),
        (with_tank(), "transfer", "(T1, T2, T3, T4): too little to change γz"),
        (on_transfer_beams(), "transfer", "but the amplified analysis agrees with second order"),
        (plan(13), "torsion", "the first global mode twists, but"),
    ],
)
def test_what_is_only_unusual_gets_a_note_and_no_warning(cells, check, note):
    found = by_name(udfs.gz_frame_trust(cells))[check]
    assert note in found["note"]
    assert found["limit"] is None
    assert warnings(cells) == []


@pytest.mark.parametrize("number", first(1, PLANS[:4]))
def test_realistic_towers_are_judged_by_their_design_moments(number):
    """In two of these the core falls shortest."""
    cells = plan(number)
    simple, rigorous = (
        design_moments(cells, method) | core_moments(cells, method)
        for method in ("amplified", "second order")
    )
    shortfall = max(1 - simple[place] / moment for place, moment in rigorous.items())
    assert udfs.gz_frame_value(cells, "amplified vs second order") == pytest.approx(shortfall, abs=1e-6)
    assert udfs.gz_frame_value(cells, "trusted") == 1


@pytest.mark.parametrize("number", PLANS[4:])
def test_the_taller_ones_are_trusted_too(number):
    assert udfs.gz_frame_value(plan(number), "trusted") == 1


def test_a_building_that_twists_falls_short_of_second_order():
    """The figure was worked out apart, from the forces of release 0.1."""
    cells = model("torsion_building")
    assert udfs.gz_frame_value(cells, "amplified vs second order") == pytest.approx(0.246, abs=5e-4)
    assert udfs.gz_frame_value(cells, "trusted") == 0


def design_moments(cells, method, sides=None):
    """By column, storey, end and axis, from nothing but the sheet and GZ_FRAME_FORCES."""
    described = read_model(cells).description.layout
    by_storey = {
        (column.name, described.storeys[storey].name): (column.bx, column.by)
        for column in described.columns
        for storey in column.storeys
    }
    moments = defaultdict(float)
    for name, floor, at, axial, *_, my, mz, _ in udfs.gz_frame_forces(cells, "envelope", method)[1:]:
        own = sides.get(name) if sides else by_storey.get((name, floor))
        for axis, moment in enumerate((my, mz) if own and at != "max" else ()):
            least = -axial * (0.015 + 0.03 * own[axis])
            moments[name, floor, at, axis] = max(moments[name, floor, at, axis], abs(moment), least)
    return moments


def core_moments(cells, method):
    """The same for all the walls as one section, about X and Y through its centroid."""
    found, moments = read_model(cells), defaultdict(float)
    layout = found.description.layout
    places = {each.name: np.array([each.x, each.y]) for each in (*layout.points, *layout.columns)}
    walls = {wall.name: (places[wall.start], places[wall.end], wall.thickness) for wall in layout.walls}
    if not walls:
        return {}
    areas = [math.dist(start, end) * thickness for start, end, thickness in walls.values()]
    centroid = np.average([(start + end) / 2 for start, end, _ in walls.values()], axis=0, weights=areas)
    corners = [
        end + side * t / 2 * (ends[1] - ends[0])[::-1] / math.dist(*ends)
        for *ends, t in walls.values()
        for end in ends
        for side in (-1, 1)
    ]
    least = 0.015 + 0.03 * np.ptp(corners, axis=0)[::-1]
    for combination in found.combinations:
        totals = defaultdict(lambda: np.zeros(3))
        for name, (start, end, _) in walls.items():
            (x, y), (dx, dy) = (end - start) / math.dist(start, end), (start + end) / 2 - centroid
            forces = found.forces(combination, method, name)
            for floor, at, (n, *_, my, mz) in zip(forces.floors, forces.sections, forces.values, strict=True):
                totals[floor, at] += n, my * y + mz * x + n * dy, mz * y - my * x - n * dx
        for (floor, at), (n, *about) in totals.items():
            for axis in (0, 1) if at != "max" else ():
                moments[floor, at, axis] = max(moments[floor, at, axis], abs(about[axis]), -n * least[axis])
    return moments


def test_no_trusted_tower_is_short_of_its_second_order_moments():
    verdicts = []
    for seed in range(int(os.environ.get("GAMMAZ_TOWERS", "12"))):
        cells = random_tower(seed)
        try:
            simple, rigorous = (design_moments(cells, method) for method in ("amplified", "second order"))
        except InputError:
            assert udfs.gz_frame_value(cells, "trusted") == 0, seed
            continue
        shortfall = max(1 - simple[place] / moment for place, moment in rigorous.items())
        verdicts.append((udfs.gz_frame_value(cells, "trusted") == 1, shortfall <= 0.15))
        assert verdicts[-1] != (True, False), seed
        assert udfs.gz_frame_value(cells, "amplified vs second order") >= shortfall - 1e-6, seed
    assert {(True, True), (False, False)} <= set(verdicts)


@pytest.mark.parametrize(
    ("columns", "weight", "least"), [("", 900, 0.01), ("COLUMNS;name,x,y,bx,by;P,1,1,0.3,0.3;", 2500, 0.15)]
)
def test_walls_are_compared_when_they_stand_alone_or_pass_the_limit(columns, weight, least):
    cells = sheet(
        "SETTINGS;fck,30;",
        "STOREYS;name,height,repeat;Floor,3,10;",
        "POINTS;name,x,y;A,-1.5,0;B,1.5,0;C,0,8;D,0,2;E,0,-2;F,0,-8;",
        "WALLS;name,start,end,thickness;W1,A,B,0.3;W2,C,D,0.3;W3,E,F,0.3;",
        columns,
        f"FLOOR LOADS;case,Fx,Fz;G,,-{weight};WX,30;",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    sides = {"W1": (3, 0.3), "W2": (6, 0.3), "W3": (6, 0.3)}
    simple, rigorous = (design_moments(cells, method, sides) for method in ("amplified", "second order"))
    shortfall = max(1 - simple[place] / moment for place, moment in rigorous.items())
    assert udfs.gz_frame_value(cells, "amplified vs second order") == pytest.approx(shortfall)
    assert shortfall > least


def test_a_round_columns_minimum_moment_goes_by_its_diameter():
    """The wind is light, so that M1d,min = 40.5 kN.m lies between the amplified and the true moment."""
    cells = sheet(
        "SETTINGS;E,30000;self weight,no;",
        "STOREYS;name,height;One,4;",
        "COLUMNS;name,x,y,diameter;P,0,0,0.4;",
        "FLOOR LOADS;case,Fx,Fz;G,,-1500;WX,7.7;",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    k = 4 * math.sqrt(1500 / (0.8 * 30e6 * math.pi * 0.4**4 / 64))
    least, rigorous = 1500 * (0.015 + 0.03 * 0.4), 7.7 * 4 * math.tan(k) / k
    assert 7.7 * 4 * 0.95 / (1 - k**2 / 3) < least < rigorous
    shortfall = udfs.gz_frame_value(cells, "amplified vs second order")
    assert shortfall == pytest.approx(1 - least / rigorous, abs=1e-4)


@pytest.mark.parametrize("function", [udfs.gz_frame_summary, udfs.gz_frame_gamma_z, udfs.gz_frame_trust])
def test_a_building_past_a_critical_load_that_gamma_z_misses_is_refused(function):
    """3.6 (G + Q) passes the reference's torsion mode, λ = 3.464, and no γz is near its limit."""
    cells = edited(
        model("torsion_building"),
        "COMBINATIONS",
        lambda row: {"G": 3.6, "Q": 3.6, "WX": None} if row["name"] == "U2" else {},
    )
    with pytest.raises(UnstableError, match=r"U2 is past the critical load, with lambda = 0\.96"):
        function(cells)


def test_amplified_methods_scale_only_the_horizontal_actions():
    cells, expected = model("setback_building"), reference("setback_building")["combinations"]["U1"]
    gravity, wind = (values(udfs.gz_frame_reactions(cells, name)) for name in ("G + Q", "WX"))
    for method, factor in (
        ("amplified", 0.95 * expected["FAVt"]),
        ("amplified in full", expected["gamma_z"]),
    ):
        found = values(udfs.gz_frame_reactions(cells, "U1", method))
        assert found == pytest.approx(1.4 * gravity + 0.84 * factor * wind, abs=0.05)


def test_amplification_is_refused_above_its_limit():
    with pytest.raises(InputError, match="may not be amplified"):
        udfs.gz_frame_floors(grid_building("Floor,3,14", "25,25"), "1.4 G + 1.4 Q + 0.84 WY", "amplified")


def test_compared_base_moments_are_the_reference_reactions():
    expected = reference("setback_building")["combinations"]["U1"]
    for name, row in by_name(udfs.gz_frame_compare(model("setback_building"), "U1")).items():
        for method in ("first order", "second order"):
            assert row[method] == pytest.approx(-expected[method]["reactions"][name][4], rel=0.005)


def test_compared_displacements_follow_from_the_reference_sways():
    expected = reference("regular_building")["combinations"]["U1"]
    amplified = [0.95 * expected["gamma_z"] * floor[0] for floor in expected["first order"]["floors"]]
    difference = udfs.gz_difference(amplified, [floor[0] for floor in expected["second order"]["floors"]])
    ours = records(udfs.gz_frame_compare(model("regular_building"), "U1"))[0]["displacement difference"]
    assert ours == pytest.approx(difference, rel=0.02)


def test_drift_is_that_of_the_reference_equivalent_column():
    forces = [60] * 5 + [67.5] * 5 + [75] * 2
    stiffness = reference("regular_building")["alpha"]["Y"]["EI"]
    top = sum(0.3 * force * z**2 * (3 * 37 - z) for force, z in zip(forces, range(4, 38, 3), strict=True)) / (
        6 * stiffness
    )
    row = records(udfs.gz_frame_drift(model("regular_building")))[-1]
    assert (row["case"], row["status"]) == ("WY", "over the limit")
    assert (row["displacement"], row["displacement limit"]) == pytest.approx(
        (100 * top, 3700 / 1700), rel=1e-4
    )


def test_an_envelope_holds_each_extreme_with_its_concurrent_forces():
    cells = model("space_frame")
    every = [
        row
        for name in ("U1", "U2", "U3", "U4")
        for row in udfs.gz_frame_forces(cells, name, None, "C1-2")[1:]
    ]
    envelope = udfs.gz_frame_forces(cells, "envelope", None, "c1-2")[1:]
    assert all(row in every for row in envelope)
    for at in ("start", "end", "max"):
        for force in range(3, 9):
            for extreme in (min, max):
                assert extreme(r[force] for r in envelope if r[2] == at) == extreme(
                    r[force] for r in every if r[2] == at
                )


def test_results_and_refusals_come_in_the_sheets_language():
    cells = grid_building(settings="language,pt")
    assert udfs.gz_frame_trust(cells)[4][0] == "torção"
    with pytest.raises(InputError, match="não tem a combinação"):
        udfs.gz_frame_floors(cells, "U9")


def test_the_python_api_reads_a_file():
    building, expected = read_model(MODELS / "regular_building.csv"), reference("regular_building")
    assert building.summary().gamma_z == pytest.approx(expected["combinations"]["U3"]["gamma_z"], abs=5e-4)
    top = building.floors("U3", "second order").movements[-1]
    assert top == pytest.approx(
        expected["combinations"]["U3"]["second order"]["floors"][-1], rel=0.005, abs=1e-9
    )


def test_the_cache_tells_a_true_from_a_one():
    cells = grid_building("Floor,3,1")
    assert udfs.gz_frame_check(cells)[1][2] == "ok"
    assert udfs.gz_frame_check(edited(cells, "STOREYS", lambda row: {"repeat": True}))[1][2] == "error"


def tank_on_a_corner():
    """It stands on one column of a building that twists, so its drift is that of the column."""
    cells = edited(
        grid_building("Floor,3,6;Tank,3,1"), "COLUMNS", lambda row: {} if row["name"] == "P3" else {"to": 6}
    )
    cells = edited(cells, "BEAMS", lambda row: {"to": 6})
    return edited(cells, "FLOOR LOADS", lambda row: {"Mz": 100})


def drift_of_the_tank(cells, case):
    nodes = by_name(udfs.gz_frame_displacements(cells, case))
    return nodes["P3 @ Tank"]["uy"] - nodes["P3 @ Floor 6"]["uy"]


def test_a_storeys_drift_is_measured_on_one_vertical_where_the_plan_steps():
    cells = tank_on_a_corner()
    unreduced = [cells[0], ["modulus", "Ecs"], ["column stiffness", 1], ["beam stiffness", 1], *cells[1:]]
    drift = 0.3 * drift_of_the_tank(unreduced, "WY")
    assert records(udfs.gz_frame_drift(cells))[-1]["drift"] == pytest.approx(drift)


def test_a_stiffness_jump_is_judged_by_the_drift_on_one_vertical():
    cells = tank_on_a_corner() + sheet(";COMBINATIONS;name,G,WY;U,1,1")
    (sway,) = all_sways(read_model(cells).analysis)
    assert 100 * sway.drifts[-1] == pytest.approx(drift_of_the_tank(cells, "WY"))
