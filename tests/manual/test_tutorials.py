"""A reader who follows a tutorial in Calc sees what its page says."""

import pytest

from tests.manual.tutorials import TUTORIALS, Picture, template_of


@pytest.mark.parametrize(("steps", "page"), TUTORIALS, ids=[page.name for _, page in TUTORIALS])
def test_the_page_quotes_what_calc_shows(calc, steps, page):
    with calc.open(template_of(page), recalculate=False) as book:
        figures = [each for each in steps(book, page) if not isinstance(each, Picture)]
    assert len(figures) >= 7
    assert [figure for figure in figures if not page.says(figure)] == []


def test_the_walls_of_the_estimate_sway_as_a_cantilever():
    page = next(page for _, page in TUTORIALS if "estimate" in page.name)
    *_, gross, reduced, _ = page.tables[0]
    for column, length in ((1, 5), (2, 6)):
        sway = 100 * 10 * 36**4 / (8 * 0.875 * 5600e3 * 30**0.5 * 2 * 0.2 * length**3 / 12)
        assert (gross[column], reduced[column]) == (round(sway, 2), round(sway / 0.8, 2))
