"""Advice, its sensitivities and sweeps, against the model edited by hand."""

import numpy as np
import pytest

from gammaz import InputError, read_model, udfs
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.stiffening.resizing import limits_of, resized, size_of, with_entries
from gammaz.stability.stiffening.sensitivity import drift_criteria, sensitivities, sway_criteria
from gammaz.stability.studies.gamma_z import all_sways
from tests.building.test_invariance import random_building
from tests.support.reference_models import by_name, model, records
from tests.support.sheets import ELASTIC, edited, grid_building, sheet
from tests.support.thorough import first, thorough
from tests.support.towers import PLANS, plan


def gamma_z(cells):
    return max(row["gamma_z"] for row in records(udfs.gz_frame_gamma_z(cells)))


def volume(cells):
    return by_name(udfs.gz_frame_check(cells))["concrete volume (m³)"]["value"]


def typed_back(cells, advice):
    for change in advice:
        cells = edited(
            cells,
            change["block"],
            lambda row, c=change: (
                {c["dimension"]: c["proposed"]} if row.get("name", row.get("id")) == c["name"] else {}
            ),
        )
    return cells


@pytest.mark.parametrize(
    ("name", "target"), [("regular_building", 1.1), ("space_frame", 1.06), ("vieira_10_storeys", 1.2)]
)
def test_advice_typed_back_keeps_its_promise(name, target):
    cells = model(name)
    advice = records(udfs.gz_frame_advice(cells, target))
    advised = typed_back(cells, advice)
    assert gamma_z(advised) == pytest.approx(advice[-1]["gamma_z"], rel=1e-9)
    assert gamma_z(advised) <= target
    assert sum(change["added concrete"] for change in advice) == pytest.approx(
        volume(advised) - volume(cells)
    )
    assert all(change["proposed"] % 5 == 0 and change["proposed"] > change["now"] for change in advice)


def test_advice_takes_less_concrete_than_enlarging_everything_alike():
    cells = model("regular_building")

    def scaled(by):
        columns = edited(cells, "COLUMNS", lambda row: {side: by * row[side] for side in ("bx", "by")})
        return edited(columns, "BEAMS", lambda row: {side: by * row[side] for side in ("b", "h")})

    last_to_miss = max(by for by in np.arange(1, 1.5, 0.02).tolist() if gamma_z(scaled(by)) > 1.1)
    assert volume(typed_back(cells, records(udfs.gz_frame_advice(cells)))) < volume(scaled(last_to_miss))


def test_advice_deepens_the_cantilever_that_gains_most_for_its_concrete():
    """One floor ties the two. Each m² added to a depth gives h²/4 of inertia, and to a width h²/12."""
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;1,0,0;2,0,4;3,5,0;4,5,4",
        "MEMBERS;id,start,end,b,h;Stout,1,2,0.6,0.8;Slim,3,4,0.25,0.6",
        "SUPPORTS;node,type;1,fixed;3,fixed",
        "DIAPHRAGMS;level;4",
        "NODE LOADS;case,node,Fx,Fz;WX,2,10;G,2,,-10000",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    # ΔM/M1 = P·H²/(3·E·ΣI) asks for ΣI = 0.0341 m⁴: 5 cm more on the stout one, or 15 cm on the slim.
    (change,) = records(udfs.gz_frame_advice(cells, 1.055))
    assert (change["name"], change["dimension"], change["proposed"]) == ("Stout", "h", 85)


def test_each_row_of_advice_estimates_gamma_z_with_the_rows_above_it():
    cells = model("regular_building")
    advice = records(udfs.gz_frame_advice(cells))
    estimates = [change["gamma_z"] for change in advice]
    analysed = [gamma_z(typed_back(cells, advice[: row + 1])) for row in range(len(advice))]
    assert estimates == pytest.approx(analysed, abs=0.01)


def test_advice_says_when_it_cannot_help_or_is_not_needed():
    assert "out of reach" in udfs.gz_frame_advice(grid_building(), 1.0001)[-1][0]
    assert [row[0] for row in udfs.gz_frame_advice(grid_building(), 1.5)] == ["block", "no change needed"]


def verdict_figure(cells):
    return max(udfs.gz_frame_value(cells, item) for item in ("gamma_z", "FAVt"))


@pytest.mark.parametrize("number", first(2, PLANS))
def test_advice_on_a_real_plan_could_be_built(number):
    cells = plan(number)
    target = 1 + 0.85 * (verdict_figure(cells) - 1)
    advice = records(udfs.gz_frame_advice(cells, target))
    assert verdict_figure(typed_back(cells, advice)) <= target
    for change in advice:
        assert change["proposed"] % 5 == 0
        if change["dimension"] == "h":
            assert change["proposed"] <= 288 - 210
        elif change["block"] != "WALLS":
            assert change["now"] > 20


def test_advice_aims_at_favt_when_that_gives_the_verdict():
    cells = plan(3)
    assert gamma_z(cells) < 1.2 < verdict_figure(cells)
    assert verdict_figure(typed_back(cells, records(udfs.gz_frame_advice(cells, 1.2)))) <= 1.2


@pytest.mark.parametrize("cells", [plan(2), model("regular_building")])
def test_advice_may_be_asked_for_drift_too(cells):
    assert udfs.gz_frame_value(cells, "drift ratio") > 1
    assert udfs.gz_frame_advice(cells, 1.3)[1][0] == "no change needed"
    advised = typed_back(cells, records(udfs.gz_frame_advice(cells, 1.3, "sim")))
    assert 0.9 < udfs.gz_frame_value(advised, "drift ratio") <= 1


def limited(beams, columns):
    """The regular building, with these (cm) as its beams' `max h` and its columns' `max bx`."""
    cells, block = [], None
    for row in model("regular_building"):
        row = [cell for cell in row if cell is not None]
        block = row[0] if len(row) == 1 else block
        if len(row) > 1 and block in ("BEAMS", "COLUMNS"):
            header, size = ("max h (cm)", beams) if block == "BEAMS" else ("max bx (cm)", columns)
            row = [header if row[0] == "name" else size, *row]
        cells.append(row)
    return cells


def test_a_typed_limit_replaces_ours_and_one_equal_to_the_size_locks_it():
    advice = records(udfs.gz_frame_advice(limited(beams=120, columns=50), 1.03))
    assert 90 < max(change["proposed"] for change in advice if change["dimension"] == "h") <= 120
    assert "bx" not in {change["dimension"] for change in advice}


def test_a_limit_under_the_size_is_refused():
    with pytest.raises(InputError, match=r"max bx.*less than the size"):
        udfs.gz_frame_advice(limited(beams=120, columns=45))


def test_out_of_reach_says_what_was_reached_what_binds_and_where_a_wall_goes():
    cells = limited(beams=60, columns=50)
    *changes, closing = records(udfs.gz_frame_advice(cells, 1.05))
    reached = by_name(udfs.gz_frame_summary(typed_back(cells, changes)))
    assert reached["gamma_z X"]["value"] > 1.05
    assert f"γz = {reached['gamma_z']['value']:.3f}" in closing["block"]
    assert "the limits typed for" in closing["block"]
    assert closing["block"].endswith("a wall or a core along X")


@pytest.mark.parametrize("number", [2, 3])
def test_alternatives_typed_back_give_their_figures(number):
    cells = plan(number)
    now, turned, stronger = records(udfs.gz_frame_alternatives(cells))
    names = turned["change"].split(", ")
    by_hand = edited(
        cells, "COLUMNS", lambda row: {"bx": row["by"], "by": row["bx"]} if row["name"] in names else {}
    )
    assert gamma_z(by_hand) == pytest.approx(turned["gamma_z"])
    assert verdict_figure(by_hand) == pytest.approx(turned["FAVt"])
    assert turned["FAVt"] < now["FAVt"]
    assert stronger["change"] == "C35"
    assert gamma_z([["fck", 35] if row[:1] == ["fck"] else row for row in cells]) == pytest.approx(
        stronger["gamma_z"]
    )


@pytest.mark.parametrize(("offset", "turned"), [(0.0, True), (0.3, False)])
def test_the_columns_of_a_symmetric_plan_are_turned_unless_they_would_leave_a_beam(offset, turned):
    """The beams along X run `offset` from the columns' centres. Once turned, a column reaches only 10 cm."""
    cells = sheet(
        "SETTINGS;fck,30;",
        "STOREYS;name,height,repeat;Floor,3,4;",
        f"POINTS;name,x,y;A,0,{-offset};B,6,{-offset};C,0,{5 + offset};D,6,{5 + offset};",
        "COLUMNS;name,x,y,bx,by;P1,0,0,.2,.8;P2,6,0,.2,.8;P3,0,5,.2,.8;P4,6,5,.2,.8;",
        "BEAMS;name,start,end,b,h,dead;V1,A,B,.2,.5,20;V2,C,D,.2,.5,20;V3,A,C,.2,.5,20;V4,B,D,.2,.5,20;",
        "FLOOR LOADS;case,Fx;WX,20",
    )
    assert (records(udfs.gz_frame_alternatives(cells))[1]["gamma_z"] is not None) == turned


def test_an_alternative_that_does_not_exist_has_no_figure():
    cells = [["E (MPa)", 30000] if row[:1] == ["fck (MPa)"] else row for row in model("plane_frame")]
    assert [row[2:] for row in udfs.gz_frame_alternatives(cells)[2:]] == [[None, None]] * 2


def assert_finite_difference(analysis, rates, index, dimension, figures_of, tolerance):
    """The sensitivities foretell how `figures_of` an analysis answer a small change in one dimension."""
    entries, figures, falls = analysis.structure.entries, [], []
    for step in (-1e-4, 1e-4):
        changed = resized(entries[index], dimension, size_of(entries[index], dimension) + step)
        trial = with_entries(analysis.description, (*entries[:index], changed, *entries[index + 1 :]))
        figures.append(np.array(figures_of(Analysis(trial))))
        falls.append(rates.fall(index, entries[index], changed))
    measured = figures[0] - figures[1]
    assert falls[1] - falls[0] == pytest.approx(measured, abs=tolerance * np.abs(measured).max())


def sway_shares(analysis):
    return [sway.share for sway in all_sways(analysis)]


def drift_ratios(analysis):
    return [criterion.value for criterion in drift_criteria(analysis)]


def without_rigid_zones(cells):
    return [["rigid zones", "no"] if row[:1] == ["rigid zones"] else row for row in cells]


@pytest.mark.parametrize(
    ("cells", "dimensions", "tolerance"),
    [
        (model("setback_building"), {"bx", "by", "b", "h"}, 0.002),
        (model("space_frame"), {"b", "h"}, 0.002),
        thorough(without_rigid_zones(random_building(1)), {"b", "h"}, 0.01),
        (
            grid_building(more="POINTS;name,x,y;A,1,2;B,3,2;WALLS;name,start,end,thickness;W,A,B,0.2"),
            {"thickness"},
            0.002,
        ),
        # One wall of a core also shifts the others' share of double curvature, which the sensitivity
        # leaves out. That share is 1/4n² of the sway: 1.6% for these four storeys.
        (random_building(0), {"thickness"}, 0.02),
    ],
)
def test_sensitivities_agree_with_finite_differences(cells, dimensions, tolerance):
    analysis = read_model(cells).analysis
    rates = sensitivities([each for each in sway_criteria(analysis) if each.kind == "gamma_z"])
    entries = analysis.structure.entries
    tried = [
        (i, name)
        for i in range(len(entries))
        for name, _ in limits_of(analysis.structure, i)
        if name in dimensions
    ]
    for index, dimension in tried[:: -max(1, len(tried) // 8)]:
        assert_finite_difference(analysis, rates, index, dimension, sway_shares, tolerance)


def test_sensitivities_of_edge_and_racking_agree_with_finite_differences():
    analysis = read_model(grid_building()).analysis
    rates, entries = sensitivities(list(drift_criteria(analysis))), analysis.structure.entries
    beam = next(index for index, entry in enumerate(entries) if entry.name == "VA")
    assert_finite_difference(analysis, rates, beam, "b", drift_ratios, 0.002)


@pytest.mark.parametrize(
    ("parameter", "value", "by_hand"),
    [
        ("fck", 45, lambda cells: [[row[0], 45] if row[:1] == ["fck (MPa)"] else row for row in cells]),
        ("SLABS.thickness", 16, lambda cells: edited(cells, "SLABS", lambda row: {"thickness": 16})),
        (
            "COLUMNS.P5.bx",
            90,
            lambda cells: edited(cells, "COLUMNS", lambda row: {"bx": 90} if row["name"] == "P5" else {}),
        ),
    ],
)
def test_a_sweep_row_is_the_model_edited_by_hand(parameter, value, by_hand):
    cells = model("regular_building")
    row = udfs.gz_frame_sweep(cells, parameter, [[30], [None], [value]])[2]
    summary = {item: row["value"] for item, row in by_name(udfs.gz_frame_summary(by_hand(cells))).items()}
    expected = [
        summary[item] for item in ("gamma_z", "lambda", "alpha Y", "drift ratio", "concrete volume (m³)")
    ]
    assert row == pytest.approx([value, *expected, udfs.gz_frame_value(by_hand(cells), "passes")])


def test_a_sweep_marks_what_does_not_stand_and_refuses_bad_values():
    row = records(udfs.gz_frame_sweep(model("regular_building"), "COLUMNS.by", 12))[0]
    assert row["gamma_z"] == "unstable"
    with pytest.raises(InputError, match="not a number"):
        udfs.gz_frame_sweep(model("regular_building"), "fck", [30, "forty"])
    with pytest.raises(InputError, match="1 to 100 values"):
        udfs.gz_frame_sweep(model("regular_building"), "fck", [30] * 101)
