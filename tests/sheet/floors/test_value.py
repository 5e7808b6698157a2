"""GZ_FLOOR_VALUE, on Gutierre's (2016) model 2A."""

import pytest

from gammaz import InputError, UnstableError
from gammaz.udfs import gz_floor_check, gz_floor_value
from tests.support.floor_tables import cells

CLEAN, PRINTED = cells("gutierre_2A.csv"), cells("as_printed_2A.csv", ";")


@pytest.mark.parametrize(
    ("item", "direction", "expected"),
    [
        ("gamma_z", None, 1.271),
        ("γz", "X", 1.215),
        ("Gama-z", "y-", 1.181),
        ("majorador", None, 0.95 * 1.271),
        ("λ", "X", 15049.8 / 2665.6),
        ("M1", "X", 15049.8),
        ("ΔM", "X", 2665.6),
        ("passes", None, 1),
        ("confiável", None, 1),
    ],
)
def test_items(item, direction, expected):
    assert gz_floor_value(CLEAN, item, direction) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("table", [CLEAN, PRINTED])
def test_each_header_of_the_check_is_an_item(table):
    header, first, *_ = gz_floor_check(table, 1.1, 1.1)
    assert [gz_floor_value(table, item, "X", 1.1, 1.1) for item in header[:-1]] == first[:-1]


def test_with_no_direction_the_worst_is_taken():
    assert gz_floor_value(PRINTED, "direção") == "Y+"


def test_passes_and_trusted():
    assert [gz_floor_value(CLEAN, "passes", name, 1.4) for name in (None, "X", "Y-")] == [0, 0, 1]
    assert gz_floor_value(CLEAN, "passes", None, 9) == 0  # unstable
    assert gz_floor_value([CLEAN[0], *CLEAN[-4:]], "trusted", None, 0.5) == 0  # three storeys


def test_what_does_not_exist_is_refused():
    with pytest.raises(InputError, match="no amplifier applies"):
        gz_floor_value(CLEAN, "amplifier", None, 1.4)
    with pytest.raises(InputError, match="lambda follows from it only"):
        gz_floor_value(CLEAN, "lambda", None, 2)
    with pytest.raises(UnstableError):
        gz_floor_value(CLEAN, "gamma_z", None, 9)
    with pytest.raises(InputError, match="did you mean 'amplifier'"):
        gz_floor_value(CLEAN, "amplfier")
