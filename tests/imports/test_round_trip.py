"""Models that are drawn, written as IFC and imported again. `round_trip.py` runs many more."""

from pathlib import Path

import pytest

from gammaz.sheet.files.files import read_file
from tests.imports.round_trip import round_trip, survey_cells

pytest.importorskip("ifcopenshell")


@pytest.mark.parametrize(("seed", "program"), [(18, "eberick"), (19, "revit"), (32, "tqs"), (5, "tqs")])
def test_a_building_of_the_survey_comes_back(tmp_path, seed, program):
    assert (ratios := round_trip(survey_cells(seed), program, tmp_path)).agree, ratios


@pytest.mark.parametrize("program", ["eberick", "tqs"])
def test_an_untidy_plan_comes_back(tmp_path, program):
    cells = read_file(Path(__file__).parents[1] / "data" / "plans" / "plan_2.csv")[0].cells
    lower = [(*row[:2], 1, *row[3:]) if row[0] in ("Typical", "Garage") else row for row in cells]
    assert (ratios := round_trip(lower, program, tmp_path)).agree, ratios
