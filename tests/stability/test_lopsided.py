"""Buildings with no symmetry and no setting at its default, where a dropped factor or sign cannot hide."""

import json
from pathlib import Path

import numpy as np
import pytest

from gammaz import read_model, udfs
from tests.support import six_storeys
from tests.support.floor_tables import gammas
from tests.support.reference_models import by_name, cells_of, records

FOLDER = Path(__file__).parents[1] / "data" / "lopsided"
BY_BARS, BY_SHELLS = 0.003, 0.03


def cells(name):
    return cells_of((FOLDER / f"{name}.csv").read_text(encoding="utf-8"))


def reference(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def assert_close(ours, theirs, tolerance):
    """Each within a share of the largest."""
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance * np.abs(theirs).max())


def assert_nodes_close(results, expected, tolerance):
    by_node = dict(zip(results.names, results.values, strict=True))
    names = [name for name in expected if name in by_node]
    ours, theirs = (np.array([each[name] for name in names]) for each in (by_node, expected))
    assert len(names) > len(expected) / 2
    assert_close(ours[:, :3], theirs[:, :3], tolerance)
    assert_close(ours[:, 3:], theirs[:, 3:], tolerance)


@pytest.mark.parametrize(
    ("name", "tolerance"), [("towers", BY_BARS), ("precast", BY_BARS), ("flat", BY_SHELLS)]
)
def test_gamma_z_of_the_whole_and_of_each_tower(name, tolerance):
    ours = {
        (sway.combination.name, str(sway.part)): sway for sway in read_model(cells(name)).gamma_z_by_part()
    }
    expected = {
        (combination, part): figures
        for combination, parts in reference(name)["sways"].items()
        for part, figures in parts.items()
    }
    assert ours.keys() == expected.keys()
    for key, figures in expected.items():
        sway = ours[key]
        assert sway.m1 == pytest.approx(figures["M1"], rel=0.001), key
        assert sway.delta_m == pytest.approx(figures["dM"], rel=tolerance), key
        assert sway.gamma_z - 1 == pytest.approx(figures["gamma_z"] - 1, rel=1.5 * tolerance), key
        if "FAVt" in figures:
            excess = max(figures["gamma_z"] - 1, abs(figures["FAVt"] - 1))
            assert sway.favt == pytest.approx(figures["FAVt"], abs=max(tolerance, 0.02) * excess), key


@pytest.mark.parametrize("name", ["towers", "precast"])
def test_periods(name):
    found = [row["period"] for row in records(udfs.gz_frame_periods(cells(name)))]
    assert found == pytest.approx(reference(name)["periods"], rel=0.01)


def test_buckling():
    found = [mode.factor for mode in read_model(cells("towers")).buckling()]
    assert found == pytest.approx(reference("towers")["lambda"], rel=0.01)


def test_second_order_with_gamma_f3():
    model, expected = read_model(cells("towers")), reference("towers")["U3 in second order"]
    assert_nodes_close(model.displacements("U3", "second order"), expected["displacements"], 0.005)
    assert_nodes_close(model.reactions("U3", "second order"), expected["reactions"], 0.005)


def test_design_moments_against_second_order_with_gamma_f3():
    check = by_name(udfs.gz_frame_trust(cells("towers")))["amplified vs second order"]
    assert check["value"] == pytest.approx(reference("towers")["shortfall"], abs=0.005)


@pytest.mark.parametrize("case", ["WX", "WY"])
def test_drift_is_on_gross_sections_under_wind_and_gravity_alike(case):
    rows = [
        row
        for row in records(udfs.gz_frame_drift(cells("towers")))
        if (row["case"], row["part"]) == (case, "whole")
    ]
    expected = reference("towers")["drift"][case]
    assert_close([row["with gravity"] / 100 for row in rows], expected["with gravity"], BY_BARS)
    assert_close([row["drift"] / 100 for row in rows], expected["storeys"], BY_BARS)


def test_stages_with_semi_rigid_joints():
    model, expected = read_model(cells("precast")), reference("precast")["G by stages"]
    assert_nodes_close(model.displacements("G"), expected["displacements"], BY_BARS)
    assert_nodes_close(model.reactions("G"), expected["reactions"], BY_BARS)


def test_the_axial_factor_under_a_plate():
    reactions, expected = read_model(cells("flat")).reactions("G"), reference("flat")["Fz under G"]
    assert dict(zip(reactions.names, reactions.values[:, 2], strict=True)) == pytest.approx(
        expected, rel=0.01
    )


def test_the_slabs_share_is_the_derivative_of_the_shells_sway():
    shares = {each.kind: each.share for each in read_model(cells("flat")).shares("U1", "block")}
    assert shares["slabs"] == pytest.approx(reference("flat")["slabs' share in U1"], abs=0.01)


@pytest.mark.parametrize(
    ("case", "width", "towers"),
    [
        ("WX", 10.4, [(10.4, 5.2, 27.0), (4.6, 6.5, 20.8)]),
        ("WY", 17.5, [(5.2, 10.4, 27.0), (6.5, 4.6, 20.8)]),
    ],
)
def test_a_podium_takes_the_larger_drag_of_its_towers(case, width, towers):
    """F = Ca·q·A on its first floor, with S2 at 5 m in category II and class B (NBR 6123, table 1)."""
    rows = cells("towers")
    rows = rows[: rows.index(["FLOOR LOADS"])] + cells_of(
        "WIND\nv0,38\ncategory,II\nclass,B\ns1,1.1\ns3,0.95"
    )
    lower, higher = sorted(udfs.gz_drag(*tower) for tower in towers)
    pressure = 0.613e-3 * (38 * 1.1 * 0.98 * 0.5**0.09 * 0.95) ** 2
    assert higher > 1.1 * lower
    first_floor = records(udfs.gz_frame_floors(rows, case))[0]
    assert first_floor["horizontal force"] == pytest.approx(higher * pressure * width * 4.2)


@pytest.mark.parametrize("sign", [1, -1])
def test_etabs_storeys_are_stacked_by_their_load_whichever_its_sign(sign):
    """With heights but no levels, only P tells which storey is the lowest."""
    forces = six_storeys.story_forces()
    for row in forces[3:]:
        row[forces[1].index("P")] *= sign
    tables = [*forces, *six_storeys.joints(), *six_storeys.definitions()]
    assert list(gammas(tables).values()) == [six_storeys.GAMMA]
