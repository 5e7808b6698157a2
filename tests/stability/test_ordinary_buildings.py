"""Ordinary buildings that once crashed, or got a wrong answer with no warning."""

import re
from pathlib import Path

import numpy as np
import pytest

from gammaz import UnstableError, read_model, udfs
from gammaz.sheet.files.files import read_file
from gammaz.stability.studies.response import respond
from tests.support import precast
from tests.support.reference_models import by_name, records
from tests.support.sheets import grid_building, sheet
from tests.support.towers import random_tower

DATA = Path(__file__).parents[1] / "data"


def fault(name, folder="faults"):
    return [list(row) for row in read_file(DATA / folder / f"{name}.csv")[0].cells]


def with_joints(cells, word):
    cells = [list(row) for row in cells]
    header = next(index for index, row in enumerate(cells) if row[0] == "VIGAS") + 1
    for row, text in zip(cells[header:], ("ligações", word), strict=False):
        row[sum(cell is not None for cell in row) :] = [text]
    return cells


def warnings(cells):
    return [str(problem.message) for problem in read_model(cells).warnings()]


@pytest.mark.parametrize("name", ["plain_grid_crash", "walls_crash"])
def test_rounding_does_not_crash_the_factorisation(name):
    found = read_model(fault(name))
    assert found.inventory().residual < 1e-9
    assert found.summary().gamma_z > 1


def test_a_wall_is_as_stiff_in_one_row_as_in_two():
    one, two = (read_model(fault(name)).summary() for name in ("wall_in_one_row", "wall_in_two_rows"))
    assert one.highest.delta_m == pytest.approx(two.highest.delta_m, rel=0.003)
    assert one.verdict == "amplify"


def propped_by_a_wall(walls):
    """Soft footings shed the frame's weight on one end of the wall, which bends in its own plane."""
    return sheet(
        "SETTINGS;fck,30;STOREYS;name,height,repeat;T,3,9;GRID;x,4;y,6.6 4.5;POINTS;name,x,y;M,4,2.2;N,4,4.4",
        "COLUMNS;name,at,bx,by;P,A1 A2 A3 B3,0.4,0.4;BEAMS;name,along,b,h,dead;V,all,0.2,0.6,6",
        f"WALLS;name,start,end,thickness;{walls};SLABS;name,outline,thickness,live;L,all,0.15,2",
        "FOUNDATIONS;under,bx,by,subgrade;all,2.4,2.4,40000;FLOOR LOADS;case,at,Fy;WY,A1,40",
    )


def test_a_wall_that_bends_in_its_plane_buckles_alike_in_one_row_and_in_three():
    rows = "W,B1,B2,0.25", "W1,B1,M,0.25;W2,M,N,0.25;W3,N,B2,0.25"
    one, three = (read_model(propped_by_a_wall(each)).buckling(modes=1)[0].factor for each in rows)
    assert one == pytest.approx(three, rel=0.005)


def test_such_a_wall_is_in_balance_in_second_order():
    found = read_model(propped_by_a_wall("W,B1,B2,0.25"))
    response = respond(found.analysis, found.gamma_z()[0].combination, "second order")
    forces, (x, y, _) = response.bar_forces(), found.analysis.structure.frame.points.T
    assert forces.at(np.ones((len(forces.on_ends), 1)))[:, 0] == pytest.approx(
        forces.on_ends[:, 6:], abs=1e-3
    )
    reactions = response.node_reactions()
    assert reactions[:, 1].sum() != 0
    assert reactions[:, 5].sum() + x @ reactions[:, 1] - y @ reactions[:, 0] == pytest.approx(0, abs=1e-3)


def test_fixity_at_every_column_is_the_beam_typed_span_by_span():
    by_axis, by_span = with_joints(fault("fixity_by_axis"), "todas"), fault("fixity_by_span")
    for axis in "XY":
        item = f"gamma_z {axis}"
        assert udfs.gz_frame_value(by_axis, item) == pytest.approx(udfs.gz_frame_value(by_span, item))


@pytest.mark.parametrize("cells", [with_joints(fault("hinges_by_axis"), "todas"), fault("hinges_by_span")])
def test_hinges_at_every_column_leave_a_precast_frame_unstable(cells):
    with pytest.raises(UnstableError):
        read_model(cells).summary()


@pytest.mark.parametrize("name", ["hinges_by_axis", "fixity_by_axis"])
def test_joints_left_blank_stay_at_the_ends_with_a_warning(name):
    blank, ends = fault(name), with_joints(fault(name), "extremidades")
    assert "type 'all' under 'joints'" in warnings(blank)[0]
    assert warnings(ends) == []
    assert udfs.gz_frame_value(blank, "gamma_z") == udfs.gz_frame_value(ends, "gamma_z")


def test_the_plan_shows_each_joint():
    """Three axes of five spans, and six of two: a diamond of four lines at both ends of each."""
    drawn = udfs.gz_frame_drawing(with_joints(fault("hinges_by_axis"), "todas"))
    assert sum(row[0] == 11 for row in drawn[1:]) == 4 * 2 * (3 * 5 + 6 * 2)


@pytest.mark.parametrize("row", precast.PUBLISHED, ids=lambda row: f"{row['storeys']}-{row['fixity']}")
def test_precast_frames_give_their_published_gamma_z(row):
    assert precast.gamma_z(row) == pytest.approx(float(row["gamma_z"]), abs=precast.tolerance(row))


def test_a_turned_plan_is_judged_along_its_own_axis():
    """1.136 is what the same plan gives when it is typed square."""
    summary = read_model(fault("turned_plan")).summary()
    assert summary.gamma_z == pytest.approx(1.079, abs=5e-4)
    assert (summary.weakest.gamma_z, summary.weakest.angle) == pytest.approx((1.136, 135), abs=5e-4)
    assert [check.name for check in summary.checks if not check.passed][-1] == "weak direction"
    assert "135" in udfs.gz_frame_verdict(fault("turned_plan"))[1][1]


def test_wind_along_the_weak_direction_gives_the_verdict():
    cells = [*fault("turned_plan"), ["WIND"], ["angles", 135]]
    summary = read_model(cells).summary()
    assert summary.gamma_z == pytest.approx(1.136, abs=1e-3)
    assert (summary.verdict, summary.checks[-1].passed) == ("amplify", True)


def test_earth_pressure_leaves_gamma_z_to_the_wind():
    cells = fault("earth_pressure")
    found = read_model(cells)
    without = read_model(cells).with_value("FLOOR LOADS.Fx", 0)
    by_axis, alone = (each.summary().by_axis for each in (found, without))
    assert list(by_axis) == ["X", "Y"]
    assert [sway.gamma_z for sway in by_axis.values()] == pytest.approx([s.gamma_z for s in alone.values()])
    assert found.summary().gamma_z == pytest.approx(1.09, abs=0.005)
    assert found.summary().favt > without.summary().favt + 0.05


def test_a_slight_earth_pressure_gives_no_verdict_of_its_own():
    """The building leans under its weight, which would dwarf the M1 of the combination without wind."""
    leaning = grid_building("Floor,3,8", more="B1,P1,E1,20,50,40;POINTS;name,x,y;E1,0,-2")
    earth = sheet("CASES;case,kind;E,permanent;FLOOR LOADS;case,to,Fy;E,1,-5")
    without, found = (read_model(cells).summary() for cells in (leaning, leaning + earth))
    assert found.gamma_z == pytest.approx(without.gamma_z)
    assert found.favt == pytest.approx(without.favt, abs=0.01)
    assert len(read_model(leaning + earth).forces("envelope", "amplified").members) > 0


def test_the_weight_on_a_transfer_beam_is_that_of_the_staged_forces():
    found = read_model(fault("transfer_staged"))
    forces, names = found.forces("G + Q"), found.analysis.structure.transfers
    at_feet = [
        max(-row[0] for member, row in zip(forces.members, forces.values, strict=True) if member == name)
        for name in names
    ]
    note = next(str(check.note) for check in found.trust() if check.name == "transfer")
    share = float(re.match(r"([\d.]+)%", note)[1])
    assert share == pytest.approx(100 * sum(at_feet) / found.summary().vertical_load, abs=0.1)


def test_walls_that_start_on_a_deck_count_as_transferred():
    note = next(
        str(each.note) for each in read_model(fault("walls_on_deck")).trust() if each.name == "transfer"
    )
    assert float(re.match(r"([\d.]+)%", note)[1]) > 50


def test_a_column_off_plumb_keeps_its_section():
    assert udfs.gz_frame_value(fault("column_off_plumb"), "gamma_z") == pytest.approx(1.126, abs=5e-4)


def test_a_block_off_its_load_warns_and_gives_the_place_that_levels_it():
    found = read_model(fault("cap_off_centre"))
    (warning,) = (each for each in found.warnings() if "off its load" in str(each.message))
    x, y = map(float, re.findall(r"[xy] = (-?[\d.]+) m", str(warning.message)))
    block = found.description.layout.footings[0].source.row
    under = next(cell for cell in found.opened.grid[block - 1] if cell)
    moved = found.with_value(f"FOUNDATIONS.{under}.x", x).with_value(f"FOUNDATIONS.{under}.y", y)
    assert not [each for each in moved.warnings() if "off its load" in str(each.message)]
    assert moved.summary().favt < found.summary().favt - 0.01


def test_a_few_short_member_ends_are_named_in_the_headline():
    cells = random_tower(2)
    rows, verdict = records(udfs.gz_frame_shortfall(cells)), udfs.gz_frame_verdict(cells)[1][1]
    names = " and ".join(dict.fromkeys(row["member"] for row in rows))
    assert re.fullmatch(rf".*multiply .* by 1\.\d+, and design {names} with second-order forces", verdict)
    for row in rows:
        assert row["amplified"] < 0.85 * row["second order"]
        forces = records(udfs.gz_frame_forces(cells, "envelope", "second order", row["member"]))
        place = row["storey"], {"foot": "start", "head": "end"}[row["at"]]
        moments = [abs(each[row["moment"]]) for each in forces if tuple(each.values())[1:3] == place]
        assert row["second order"] == pytest.approx(max(moments))


def test_a_core_is_judged_as_one_member():
    cells = fault("shape_1", "plans")
    assert udfs.gz_frame_value(cells, "trusted") == 1
    assert len(udfs.gz_frame_shortfall(cells)) == 2


def test_a_stiff_tower_on_transfer_beams_gets_only_a_note():
    cells = [*fault("tower_h", "plans"), ["SETTINGS"], ["language", "en"]]
    transfer = by_name(udfs.gz_frame_trust(cells))["transfer"]
    assert (transfer["status"], "agrees with second order" in transfer["note"]) == ("ok", True)
    assert udfs.gz_frame_value(cells, "trusted") == 1
