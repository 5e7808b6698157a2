from pathlib import Path

import pytest

from gammaz.hosts.reference import PAGES, reference


@pytest.mark.parametrize("language", PAGES)
def test_the_function_reference_is_current(language):
    page = Path(__file__).parents[2] / "docs" / PAGES[language]
    remedy = "run: python -m gammaz.hosts.reference docs"
    assert page.read_text(encoding="utf-8") == reference(language), remedy
