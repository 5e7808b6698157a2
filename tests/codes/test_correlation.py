"""γz from α. The credits are in tests/data/published/README.md."""

import math

import numpy as np
import pytest

from gammaz import InputError, UnstableError
from gammaz.codes.published.correlation import CARMO_CONSTANT, F_REQS, FCKS
from gammaz.udfs import gz_correlation, gz_correlation_alpha, gz_correlation_classic, gz_correlation_table
from tests.support.floor_tables import published

PAIVA = [
    (float(row["alpha"]), float(row["fck"]), f_req, row["fit"], float(row[f"{f_req:g}"]))
    for row in published("correlation_values.csv")
    for f_req in F_REQS
]


def test_every_value_of_paivas_tables():
    valid = [entry for entry in PAIVA if entry[-1] >= 1]
    assert len(valid) == 2520 - 6
    assert [gz_correlation(*entry[:-1]) for entry in valid] == pytest.approx(
        [e[-1] for e in valid], abs=0.0006
    )


@pytest.mark.parametrize("entry", [entry[:-1] for entry in PAIVA if entry[-1] < 1])
def test_values_under_one_are_refused(entry):
    with pytest.raises(InputError, match="physical"):
        gz_correlation(*entry)


@pytest.mark.parametrize("fit", ["cubic", "quadratic"])
def test_the_whole_table_is_paivas_with_blanks_under_one(fit):
    header, *rows = gz_correlation_table(20, fit)
    ours = {(row[0], f_req): gamma for row in rows for f_req, gamma in zip(header[1:], row[1:], strict=True)}
    theirs = {(a, f): g if g >= 1 else None for a, fck, f, name, g in PAIVA if (fck, name) == (20, fit)}
    assert ours == pytest.approx(theirs, abs=0.0006)


def test_paivas_examples():
    fits = [["quadratic"], ["cúbica"]]
    assert np.ravel(gz_correlation(0.72, 35, 0.828, fits)) == pytest.approx([1.144, 1.142], abs=0.0006)
    assert np.ravel(gz_correlation(0.56, 35, 0.54, fits, "nearest")) == pytest.approx(
        [1.124, 1.142], abs=0.0006
    )


def test_between_curves_is_linear_in_both():
    corners = np.array(gz_correlation(0.7, [[30], [35]], [[0.6, 0.65]]))
    assert gz_correlation(0.7, 31, 0.63) == pytest.approx([0.8, 0.2] @ corners @ [0.4, 0.6])


@pytest.mark.parametrize(
    "arguments",
    [(0.39, 30, 0.7), (1, 30, 0.7), (0.7, 19, 0.7), (0.7, 55, 0.7), (0.7, 30, 0.49), (0.7, 30, 1.01)],
)
def test_outside_the_published_range(arguments):
    with pytest.raises(InputError, match="physical"):
        gz_correlation(*arguments)
    assert gz_correlation(*arguments, "physical") > 1


@pytest.mark.parametrize("fit", ["cubic", "quadratic", "physical"])
def test_the_inverse_on_every_curve(fit):
    for fck in FCKS:
        for f_req in F_REQS:
            for alpha in (0.65, 0.99):
                gamma = gz_correlation(alpha, fck, f_req, fit)
                assert gz_correlation_alpha(gamma, fck, f_req, fit) == pytest.approx(alpha, abs=1e-9)


def test_the_inverse_takes_the_rising_branch():
    larger_root = (4.1 + math.sqrt(4.1**2 - 4 * 3.35 * (2.42 - 1.2))) / (2 * 3.35)
    assert gz_correlation_alpha(1.2, 20, 0.5, "quadratic") == pytest.approx(larger_root)
    for out_of_reach in (1.1, 2):
        with pytest.raises(InputError, match="physical"):
            gz_correlation_alpha(out_of_reach, 20, 0.5, "quadratic")


def test_the_physical_constant_is_the_best_fit_to_carmos_buildings():
    alphas, gammas = np.array([[float(v) for v in row.values()] for row in published("carmo_pairs.csv")]).T
    constant = (1 - 1 / gammas) @ alphas**2 / np.sum(alphas**4)
    error = math.sqrt(np.mean((1 / (1 - constant * alphas**2) - gammas) ** 2))
    assert (constant, error) == pytest.approx((CARMO_CONSTANT, 0.0124), abs=0.0001)


def test_physical_by_hand():
    share = 0.2093 * 0.7**2 * 0.875 * 30000 / 27000 * 1.4 * 0.7 / 0.5  # Ecs/Eci is 0.875 for C30
    assert gz_correlation(0.7, 30, 0.5, "physical") == pytest.approx(1 / (1 - share))
    with pytest.raises(UnstableError):
        gz_correlation(2, 30, 0.5, "physical")


def test_the_physical_table_lies_on_the_physical_curves():
    (_, *f_reqs), *_, (alpha, *gammas) = gz_correlation_table(30, "physical")
    assert gammas == pytest.approx([gz_correlation(alpha, 30, f_req, "physical") for f_req in f_reqs])


@pytest.mark.parametrize(
    ("author", "expected"),
    [("Carmo", 1.08816), ("Corrêa-Ramalho", 1.082), ("Campoó", 1.03688), ("graziano", 1.1)],
)
def test_classic_curves_at_the_limit_of_alpha(author, expected):
    assert gz_correlation_classic(0.6, author) == pytest.approx(expected, abs=2e-5)
