"""The templates saved with release 0.1 (commit 9fae507), in Calc."""

import pytest

from tests.release.interface import MODEL_SHEETS
from tests.release.saved import recalculated, templates
from tests.support.thorough import in_one_language

SUMMARY_PAGES = ("Summary", "Assumptions", "Resumo", "Hipóteses")


@pytest.mark.parametrize("path", in_one_language(templates("0.1")), ids=lambda path: path.stem)
def test_a_template_recalculates_in_calc_to_its_stored_numbers(calc, path):
    stored, live, changed = recalculated(calc, path)
    # A model's summary has grown, and its checks and its drift ratio were corrected. Every row still shows.
    listed = {
        row: stored[*row, 1] for row in changed if row[0] in SUMMARY_PAGES and path.stem in MODEL_SHEETS
    }
    assert changed == set(listed)
    assert set(listed.values()) <= set(live.values())
