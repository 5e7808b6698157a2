"""Each trust check, with a model that trips it and one that does not; and the methods that it weighs."""

import pytest

from gammaz import InputError, UnstableError, read_model, udfs
from tests.support.reference_models import MODELS, by_name, model, records, reference
from tests.support.sheets import edited, grid_building, values

CHECKS = [
    "storeys",
    "gamma_z",
    "buckling",
    "torsion",
    "gravity sway",
    "stiffness jump",
    "transfer",
    "amplified vs second order",
]


def warnings(cells):
    return [row["check"] for row in records(udfs.gz_frame_trust(cells)) if row["status"] == "warning"]


def test_a_regular_building_passes_every_check():
    found = records(udfs.gz_frame_trust(model("regular_building")))
    assert [(row["check"], row["status"]) for row in found] == [(check, "ok") for check in CHECKS]


def stepped():
    cells = edited(grid_building(column="70,70"), "COLUMNS", lambda row: {"to": 3})
    upper = [[f"P{3 * row + bay + 1}", 5 * bay, 4 * row, 22, 22, 4] for row in range(2) for bay in range(3)]
    return [*cells, ["COLUMNS"], ["name", "x", "y", "bx (cm)", "by (cm)", "from"], *upper]


@pytest.mark.parametrize(
    ("check", "cells"),
    [
        ("storeys", grid_building("Floor,3,3")),
        ("gamma_z", grid_building("Floor,3,14", "25,25")),
        ("buckling", grid_building("Floor,3,14", "25,25")),
        ("torsion", model("torsion_building")),
        ("gravity sway", model("setback_building")),
        ("stiffness jump", grid_building("Hall,6,1;Floor,3,5")),
        ("stiffness jump", stepped()),
        ("transfer", grid_building(more="COLUMNS;name,x,y,bx,by,from;P9,2,0,0.2,0.2,2")),
        ("amplified vs second order", model("torsion_building")),
    ],
)
def test_each_check_trips(check, cells):
    assert check in warnings(cells)
    assert by_name(udfs.gz_frame_summary(cells))["verdict"]["status"] == "warning"


def test_torsion_and_gravity_sway_are_told_apart():
    assert "gravity sway" not in warnings(model("torsion_building"))
    assert "torsion" not in warnings(model("setback_building"))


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


def test_a_storeys_drift_is_measured_on_one_vertical_where_the_plan_steps():
    """A tank on one corner column of a building that twists: its drift is that of the column under it."""
    cells = edited(
        grid_building("Floor,3,6;Tank,3,1"), "COLUMNS", lambda row: {} if row["name"] == "P3" else {"to": 6}
    )
    cells = edited(cells, "BEAMS", lambda row: {"to": 6})
    cells = edited(cells, "FLOOR LOADS", lambda row: {"Mz": 100})
    unreduced = [cells[0], ["modulus", "Ecs"], ["column stiffness", 1], ["beam stiffness", 1], *cells[1:]]
    nodes = by_name(udfs.gz_frame_displacements(unreduced, "WY"))
    drift = 0.3 * (nodes["P3 @ Tank"]["uy"] - nodes["P3 @ Floor 6"]["uy"])
    assert records(udfs.gz_frame_drift(cells))[-1]["drift"] == pytest.approx(drift)
