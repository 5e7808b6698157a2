"""γz of published floor tables. The credits are in tests/data/floors/README.md."""

import numpy as np
import pytest

from gammaz.udfs import gz_floor_check, gz_floor_steps, gz_gamma_z
from tests.support.floor_tables import PUBLISHED_2A, cells, gammas, published, records


@pytest.mark.parametrize("case", published("gamma_z.csv"), ids=lambda c: c["file"] + c["direction"])
def test_gutierre(case):
    table, direction = cells(case["file"]), case["direction"]
    expected = pytest.approx(float(case["gamma_z"]), abs=0.001)
    assert gammas(table)[direction] == expected
    columns = {column[0]: column for column in zip(*table, strict=True)}
    force, sway = f"horizontal force {direction[0]} (kN)", f"displacement {direction} (cm)"
    assert gz_gamma_z(*(columns[h] for h in ("level (m)", "vertical load (kN)", force, sway))) == expected


def test_paiva_with_characteristic_loads():
    """Paiva prints 1.108 from a sum of ΔM that is 10 kN.m short; the table's own rows give 1.116."""
    assert gammas(cells("paiva_frame.csv"), 1.4) == {"-": pytest.approx(1.116, abs=0.001)}


def test_the_printed_layout_gives_its_own_totals():
    rows = gz_floor_check(cells("as_printed_2A.csv", ";"))
    assert rows[0][:5] == ["direção", "M1 (kN.m)", "dM (kN.m)", "gama_z", "veredito"]
    assert {row[0]: row[3] for row in rows[1:]} == pytest.approx(PUBLISHED_2A, abs=0.001)
    assert [row[1] for row in rows[1:]] == pytest.approx([15049.8, 19227.1, 19227.1], rel=1e-3)
    assert [row[2] for row in rows[1:]] == pytest.approx([2665.6, 4096.4, 2944.3], rel=1e-3)


def test_the_etabs_layout():
    assert gammas(cells("etabs_layout_1B.csv")) == {"ULS-X X": pytest.approx(1.097, abs=0.001)}


def test_verdict_amplifier_and_lambda_of_each_band():
    non_sway, amplify = records(gz_floor_check(cells("gutierre_1B.csv")))
    second_order = records(gz_floor_check(cells("gutierre_2B.csv")))[1]
    assert (non_sway["verdict"], non_sway["amplifier"]) == ("non-sway", 1)
    assert (amplify["verdict"], amplify["amplifier"]) == (
        "sway: amplify",
        pytest.approx(0.95 * 1.19, abs=0.001),
    )
    assert amplify["lambda"] == pytest.approx(1.19 / 0.19, rel=0.005)
    assert second_order["verdict"] == "sway: second-order analysis"
    assert (second_order["amplifier"], second_order["lambda"]) == (None, None)


def test_steps_of_two_storeys_by_hand():
    table = [
        ["level", "vertical load", "horizontal force", "displacement (cm)"],
        [7, 500, 20, 3],
        [4, 1000, 10, 2],
    ]
    lower, upper = gz_floor_steps(table)[1:]
    assert lower == pytest.approx(["1", 4, 1000, 10, 2, 40, 20, 30, 2, 0.25, 4 / 3, 7.5 - 5 / 3])
    assert upper == pytest.approx(["2", 7, 500, 20, 3, 140, 15, 20, 1, 1 / 12, 12 / 11, 5 / 3])


def test_steps_take_the_worst_direction_unless_one_is_named():
    table = cells("gutierre_2A.csv")
    tops = [records(gz_floor_steps(table, name))[-1]["displacement"] for name in (None, "x", "y -", "-Y")]
    assert tops == pytest.approx([6.63, 3.94, 4.36, 4.36])


def test_fictitious_forces_have_the_added_moment_over_gamma_f3():
    steps = records(gz_floor_steps(cells("gutierre_2A.csv"), "X", None, 1.1))
    moment = np.dot([row["fictitious force"] for row in steps], [row["level"] for row in steps])
    assert sum(row["dM"] for row in steps) == pytest.approx(2665.6, rel=1e-4)
    assert moment == pytest.approx(2665.6 / 1.1, rel=1e-4)
    assert gammas(cells("gutierre_2A.csv"), None, 1.1)["X"] == pytest.approx(
        1 / (1 - moment / 15049.8), rel=1e-4
    )
