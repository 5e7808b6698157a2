from pathlib import Path

from gammaz.hosts.reference import reference


def test_the_function_reference_is_current():
    page = Path(__file__).parents[2] / "docs" / "functions.md"
    remedy = "run: python -m gammaz.hosts.reference docs/functions.md"
    assert page.read_text(encoding="utf-8") == reference(), remedy
