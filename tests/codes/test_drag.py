"""Ca against the digitised isolines of NBR 6123's charts, and against an engineer's readings."""

import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from gammaz import InputError
from gammaz.codes.nbr6123 import drag
from gammaz.udfs import gz_drag
from tests.support.floor_tables import published

TALLEST = {"low": 40, "high": 10}


def at(plan_ratio, height_ratio, turbulence="low"):
    return drag.drag_coefficient(20, 20 / float(plan_ratio), 20 * float(height_ratio), turbulence)


def test_every_point_of_the_isolines():
    lines = Path(drag.__file__).with_name("drag_isolines.csv").read_text(encoding="utf-8").splitlines()
    rows = [row for row in csv.DictReader(x for x in lines if x[0] != "#") if float(row["h/l1"]) <= 40]
    assert len(rows) == 649
    found = [at(row["l1/l2"], row["h/l1"], row["turbulence"]) for row in rows]
    assert found == pytest.approx([float(row["Ca"]) for row in rows], abs=0.02)


@pytest.mark.parametrize("row", published("drag_readings.csv"))
def test_published_readings(row):
    assert at(row["l1/l2"], row["h/l1"]) == pytest.approx(float(row["Ca"]), abs=0.06)


@pytest.mark.parametrize("turbulence", TALLEST)
def test_it_has_no_steps_and_does_not_fall_with_height(turbulence):
    heights = np.geomspace(0.5, TALLEST[turbulence], 40)
    grid = np.array([[at(plan, h, turbulence) for plan in np.geomspace(0.2, 4, 40)] for h in heights])
    assert np.diff(grid, axis=0).min() > -0.002
    assert max(np.abs(np.diff(grid, n=2, axis=axis)).max() for axis in (0, 1)) < 0.04


@pytest.mark.parametrize("turbulence", TALLEST)
def test_below_the_last_isoline(turbulence):
    assert at(0.2, 0.5, turbulence) == 0.7


@pytest.mark.parametrize(
    ("sides", "cause"),
    [
        ((41, 10, 60), "l1/l2 is 4.1"),
        ((19, 100, 60), "l1/l2 is 0.19"),
        ((20, 20, 9.8), "h/l1 is 0.49"),
        ((2, 2, 81), "h/l1 is 40.5"),
        ((10, 10, 101, "alta"), "h/l1 is 10.1"),
    ],
)
def test_off_the_chart(sides, cause):
    with pytest.raises(InputError, match=f"{cause}.*type Ca"):
        gz_drag(*sides)


def test_a_sheet_takes_low_turbulence_unless_told():
    assert [gz_drag(40, 10, 80), gz_drag(40, 10, 80, "alta")] == [at(4, 2), at(4, 2, "high")]


def test_the_functions_load_neither_scipy_nor_shapely_until_one_is_needed():
    program = (
        "import sys, gammaz.udfs as u; u.gz_eci(25); sys.exit(len({'scipy', 'shapely'} & {*sys.modules}))"
    )
    assert subprocess.run([sys.executable, "-c", program], timeout=120).returncode == 0
