"""The templates and example sheets saved with release 0.2 (commit 1bad2ea)."""

import pytest

import gammaz
from tests.release.saved import RELEASES, recalculated, templates
from tests.support.thorough import in_one_language


@pytest.mark.parametrize("path", in_one_language(templates("0.2")), ids=lambda path: path.stem)
def test_a_template_recalculates_in_calc_to_its_stored_numbers(calc, path):
    assert recalculated(calc, path)[2] == set()


@pytest.mark.parametrize(
    "path", sorted((RELEASES["0.2"] / "examples").glob("*.csv")), ids=lambda path: path.stem
)
def test_an_example_opens_with_no_warning(path):
    assert gammaz.read_model(path).summary().warnings == ()
