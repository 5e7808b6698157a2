"""NBR 6123's static wind."""

import numpy as np
import pytest

from gammaz import InputError
from gammaz.codes.nbr6123.wind import size_class
from gammaz.udfs import gz_wind
from tests.support.floor_tables import published, records


def column(rows, name):
    return [row[name] for row in records(rows)]


@pytest.mark.parametrize("table", ["5.2", "5.3", "A.1", "A.2"])
def test_gutierres_forces(table):
    """Gutierre (2016) gives the first floor its whole storey and takes no minimum height."""
    rows = [row for row in published("wind.csv") if row["table"] == table]
    given = {name: [float(row[name]) for row in rows] for name in rows[0] if name != "table"}
    ours = gz_wind(
        given["level"], 43, "II", "B", given["drag"][0], given["width"][0], 1, 1, given["exposed_height"], 0
    )
    assert column(ours, "force") == pytest.approx(given["force"], abs=0.002)
    assert column(ours, "S2") == pytest.approx(given["s2"], abs=0.0006)


def test_a_floor_takes_half_of_each_storey_in_any_order():
    rows = gz_wind([10, 4, 7], 40, 2, "a", 1.2, [5, 20, 10], 1.1, 0.95)
    assert column(rows, "area") == pytest.approx([1.5 * 5, 3.5 * 20, 3 * 10])
    assert rows[1] == pytest.approx([10, 1, 41.8, 0.613e-3 * 41.8**2, 7.5, 1.2 * 7.5 * 0.613e-3 * 41.8**2])


@pytest.mark.parametrize(("category", "lowest", "highest"), [("I", 5, 250), ("IV", 5, 420), ("V", 10, 500)])
def test_s2_is_constant_near_the_ground_and_above_the_gradient_height(category, lowest, highest):
    s2 = column(gz_wind([1, lowest, lowest + 1, highest - 1, highest, 600], 40, category, "C", 1, 1), "S2")
    assert list(np.sign(np.diff(s2))) == [0, 1, 1, 1, 0]


def test_size_classes():
    assert [size_class(size) for size in (20, 20.1, 50, 50.1)] == ["A", "B", "B", "C"]
    assert size_class(32.2 - 12.2) == "A"  # a hair over 20


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([-3, 3], 40, 2, "B", 1, 10), "row 1, column levels: cannot be negative"),
        (([3, 3], 40, 2, "B", 1, 10), "repeats the level"),
        (([3, 6], 40, 6, "B", 1, 10), "category: '6' is not one of"),
        (([3, 6], 40, 2, "B", 1, [10, None]), "row 2, column width: is blank"),
        (([3, 6], 40, 2, "B", 1, 10, 1, 1, [3, 3, 3]), "differs in length"),
    ],
)
def test_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        gz_wind(*arguments)
