"""The studies of a cantilever, against its closed forms."""

import math

import pytest

from gammaz import udfs
from tests.support.reference_models import by_name, records
from tests.support.sheets import ELASTIC, E, sheet, values

HEIGHT, EI = 4, E * 0.3 * 0.5**3 / 12


def cantilever(wind=10, weight=100, moment=0, ends="1,2"):
    return sheet(
        ELASTIC,
        f"NODES;id,x,z;1,0,0;2,0,{HEIGHT}",
        f"MEMBERS;id,start,end,b,h;C,{ends},0.3,0.5",
        "SUPPORTS;node,type;1,fixed",
        f"NODE LOADS;case,node,Fx,Fz,My;WX,2,{wind};G,2,,{-weight},{moment}",
        "COMBINATIONS;name,G,WX;U,1,1",
    )


@pytest.mark.parametrize("wind", [10, -10])
@pytest.mark.parametrize("moment", [20, -20])
def test_with_gravity_adds_the_lean_to_the_wind_in_its_worse_sense(wind, moment):
    (top,) = records(udfs.gz_frame_drift(cantilever(wind, moment=moment)))
    by_wind, by_gravity = 0.3 * 10 * HEIGHT**3 / (3 * EI), 20 * HEIGHT**2 / (2 * EI)
    assert top["with gravity"] == pytest.approx(100 * (by_wind + by_gravity))


def test_the_limits_on_sway_are_those_of_table_13_3():
    (top,) = records(udfs.gz_frame_drift(cantilever()))
    assert [top["displacement limit"], top["drift limit"]] == pytest.approx([400 / 1700, 400 / 850])


def test_the_note_on_gravity_sway_gives_the_lean():
    note = by_name(udfs.gz_frame_trust(cantilever(moment=50)))["gravity sway"]["note"]
    assert f"up to {1000 * 50 * HEIGHT**2 / (2 * EI):.1f} mm" in note


@pytest.mark.parametrize(("alpha", "verdict"), [(0.29, "non-sway"), (0.31, "sway")])
def test_alpha_of_one_storey_is_judged_against_0_3(alpha, verdict):
    (row,) = records(udfs.gz_frame_alpha(cantilever(weight=EI * (alpha / HEIGHT) ** 2)))
    assert (row["alpha"], row["limit"]) == pytest.approx((alpha, 0.3))
    assert row["verdict"] == verdict


def test_the_summary_gives_the_modulus_in_mpa():
    assert by_name(udfs.gz_frame_summary(cantilever()))["modulus (MPa)"]["value"] == pytest.approx(30000)


@pytest.mark.parametrize("ends", ["1,2", "2,1"])
def test_the_comparison_with_second_order_whichever_end_is_typed_first(ends):
    weight = 3000
    k = HEIGHT * math.sqrt(weight / EI)
    amplifier = 0.95 / (1 - k**2 / 3)
    on_sway, on_moment = 3 * (math.tan(k) - k) / k**3, math.tan(k) / k
    differences = [abs(amplifier / exact - 1) for exact in (on_sway, 1, on_moment)]
    moments = [10 * HEIGHT * factor for factor in (1, amplifier, on_moment)]
    (found,) = values(udfs.gz_frame_compare(cantilever(weight=weight, ends=ends)))
    assert found == pytest.approx([*differences, *moments], rel=1e-4)
