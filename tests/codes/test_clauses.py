"""The one-line checks, against the standard's own figures and closed forms."""

import math

import pytest

from gammaz import InputError, UnstableError, udfs
from gammaz.codes.nbr6118 import concrete, gamma_z, imperfection


@pytest.mark.parametrize(
    ("code", "gamma", "verdict"),
    [
        ("NBR 6118", 1.1, "non-sway"),
        ("nbr6118:2023", 1.101, "sway: amplify"),
        ("NBR 6118", 1.3, "sway: amplify"),
        ("NBR 6118", 1.301, "sway: second-order analysis"),
        ("EC2", 1.1, "non-sway"),
        ("EC2", 1.101, "sway: second-order analysis"),
        ("ACI 318", 1.05, "non-sway"),
        ("ACI 318", 1.4, "sway: second-order analysis"),
        ("ACI 318", 1.401, "too flexible: over the code's limit"),
        ("NBR 6118:1980", 1.5, "within the code's limit"),
        ("NBR 6118:1980", 1.501, "too flexible: over the code's limit"),
    ],
)
def test_verdicts_at_each_limit(code, gamma, verdict):
    assert udfs.gz_classify(gamma, code) == verdict


def test_verdict_in_portuguese_cell_by_cell():
    assert udfs.gz_classify([[1.05], ["1,2"]], None, "pt") == [["nós fixos"], ["nós móveis: majorar"]]


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (udfs.gz_amplifier, (1.1,), 1),
        (udfs.gz_amplifier, (1.3,), 1.235),
        (udfs.gz_lambda, (1.1,), 11),
        (udfs.gz_lambda, (1.5,), 3),
        (udfs.gz_fa, (3.5,), 1.4),
        (udfs.gz_rescale, (1.25, 2), 1 / 0.6),
        (udfs.gz_rescale, (1.25, None, 2), 1 / 0.9),
        (udfs.gz_alpha, (30, 40_000, 1e8), 0.6),
        (udfs.gz_alpha_limit, (3, "walls"), 0.5),
        (udfs.gz_alpha_limit, (1,), 0.3),
        (udfs.gz_alpha_limit, (4,), 0.5),
        (udfs.gz_alpha_limit, (4, "Misto"), 0.6),
        (udfs.gz_alpha_limit, (20, "pilares-parede"), 0.7),
        (udfs.gz_ei_equivalent, (10, 0.01, 8), 1e6),  # q·H⁴/8a
        (udfs.gz_ei_equivalent, (10, -0.01, -30, 10), 1e6),  # F·H³/3a
        (udfs.gz_ei_equivalent, (10, 0.01, [[96], [0]], [[5], [10]]), 1e6),  # 5F·H³/48a at mid-height
        (udfs.gz_imperfection, (3, 1), 1 / 200),
        (udfs.gz_imperfection, (6.25, 2), math.sqrt(0.75) / 250),
        (udfs.gz_imperfection, (60, 8), 0.75 / 300),
        (udfs.gz_imperfection, (60, 8, True), 1 / 300),
        (udfs.gz_difference, ([3, 5], [[3], [4]]), 0.2),
        (udfs.gz_difference, (["δ (mm)", 30, 50], ["δ (cm)", 3, 4]), 0.2),
    ],
)
def test_closed_forms(function, arguments, expected):
    assert function(*arguments) == pytest.approx(expected)


def test_maracajas_f_req_both_ways():
    assert [udfs.gz_f_req(4.334, 8.713), udfs.gz_f_req(6.192, 8.713, 0.7)] == pytest.approx(
        [0.497] * 2, abs=0.0005
    )


@pytest.mark.parametrize(
    ("fck", "aggregate", "eci", "ecs"),
    [
        (25, "granite", 28000, 24150),
        (25, "Calcário", 25200, 21735),
        (49, "basalt", 47040, 47040 * 0.9225),
        (67.5, "sandstone", 30100, 30100 * 0.96875),  # the cube root of 8
        (90, "gneiss", 46703.2, 46703.2),
    ],
)
def test_moduli(fck, aggregate, eci, ecs):
    assert (udfs.gz_eci(fck, aggregate), udfs.gz_ecs(fck, aggregate)) == pytest.approx((eci, ecs), abs=0.1)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (udfs.gz_classify, (0.9,), "under 1"),
        (udfs.gz_classify, (None,), "gamma_z: is blank"),
        (udfs.gz_classify, (1.2, "BS 8110"), "not one of"),
        (udfs.gz_amplifier, (1.31,), "second-order analysis"),
        (udfs.gz_lambda, (1,), "only above 1"),
        (udfs.gz_lambda, (1.6,), "up to 1.5"),
        (udfs.gz_alpha, (30, 1, 0), "stiffness: must be more than 0"),
        (udfs.gz_alpha_limit, (2.5,), "whole number"),
        (udfs.gz_ei_equivalent, (10, 0, 8), "none may be zero"),
        (udfs.gz_ei_equivalent, (10, 0.01, [1, 2]), "need their levels"),
        (udfs.gz_ei_equivalent, (10, 0.01, [1, 2], [5, 11]), "row 2, column levels"),
        (udfs.gz_f_req, (8.713, 4.334), "swapped"),
        (udfs.gz_lambda, (0.9,), "only above 1"),
        (udfs.gz_eci, (3,), "from 10 to 90"),
        (udfs.gz_difference, ([1, 2], [0, 0]), "all zeros"),
    ],
)
def test_refused(function, arguments, cause):
    with pytest.raises(InputError, match=cause):
        function(*arguments)


@pytest.mark.parametrize(("function", "arguments"), [(udfs.gz_fa, (1,)), (udfs.gz_rescale, (2, 2))])
def test_unstable(function, arguments):
    with pytest.raises(UnstableError):
        function(*arguments)


def test_instability_quotes_the_added_moment_over_gamma_f3():
    with pytest.raises(UnstableError, match=r"dM = 100\.0 kN\.m reaches M1 = 100\.0"):
        gamma_z.gamma_z(100, 125, 1.25)


def test_the_thirty_percent_rule():
    found = [imperfection.governing(wind, 100) for wind in (29, 31, 333, 334)]
    assert found == ["imperfection", "both", "both", "wind"]
    assert imperfection.theta_1(100, bounded=False) == pytest.approx(1 / 1000)


def test_ribbed_slab_by_hand():
    """A T of 60 × 5 on 10 × 20 cm: its centroid is 7.5 cm down, and I = 26,041.7 cm⁴."""
    assert concrete.ribbed_thickness(0.25, 0.1, 0.6, 0.05) == pytest.approx(
        (12 * 26041.7e-8 / 0.6) ** (1 / 3)
    )
    assert concrete.ribbed_volume(0.25, 0.1, 0.6, 0.05) == pytest.approx(0.05 + 0.2 * 0.11 / 0.36)


def test_rigid_zone_stops_short_of_the_face():
    assert [concrete.rigid_zone(0.5, 0.6), concrete.rigid_zone(0.1, 0.6)] == pytest.approx([0.32, 0])
