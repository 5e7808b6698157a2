"""The manual's figures are those of the code and of the generated pages, in both languages."""

import re

import pytest

from gammaz.building.members import wall_edges, wall_ends
from gammaz.codes.nbr6123 import drag
from gammaz.codes.published import correlation
from gammaz.frame import plate
from gammaz.stability.checks import design_moments, trust
from gammaz.stability.stiffening import resizing
from gammaz.stability.studies import buckling
from gammaz.udfs import gz_frame_floors, gz_frame_value
from tests.manual.gallery import NAMED
from tests.manual.pages import PAGES, Page
from tests.validation.__main__ import PAGE, page

NUMBER = r"\d+(?:[.,]\d+)*"
VALIDATION = Page(PAGE)
TWINS = [
    (Page((each.path.parent / found[1]).resolve()), each)
    for each in PAGES
    if (found := re.search(r"\[(?:Read in|In) English\]\((.*?)\)", each.text)) and "funcoes" not in each.name
]


def decimals_of(page):
    return {number.replace(",", ".") for number in re.findall(r"\d+[.,]\d+", page.text)}


@pytest.mark.parametrize(("english", "portuguese"), TWINS, ids=[each.name for _, each in TWINS])
def test_twin_pages_have_the_same_figures(english, portuguese):
    assert decimals_of(english) == decimals_of(portuguese)


def test_the_validation_page_is_current():
    """To its last printed digit, which round-off may move on another computer."""
    written, now = VALIDATION.text, page()
    assert re.sub(rf"-?{NUMBER}(e-\d+)?", "", written) == re.sub(rf"-?{NUMBER}(e-\d+)?", "", now)
    differences = [[float(each) for each in re.findall(r"([\d.]+)%", text)] for text in (written, now)]
    assert differences[0] == pytest.approx(differences[1], abs=0.101), "run: python -m tests.validation"


@pytest.mark.parametrize(
    ("path", "figure"),
    [
        ("understand/theory", f"| {plate._VARIATION_WEIGHT:g} |"),
        ("understand/theory", f"| {wall_ends._SPREAD:.3f} |"),
        ("understand/theory", f"| {wall_edges._STRIP:g} |"),
        ("understand/theory", f"| {wall_edges._IN_PLANE:g} |"),
        ("understand/theory", f"| {correlation.CARMO_CONSTANT:g} |"),
        ("understand/theory", f"| {drag._SMOOTHING:g} |"),
        ("look-up/results", f"under {trust._SOFT_STOREY:g} of"),
        ("look-up/results", f"over {trust._TRANSFERRED:.0%} of G + Q"),
        ("look-up/results", f"over {design_moments.SHORTFALL_LIMIT:.0%} short of second order"),
        ("understand/theory", f"{buckling._DOMINANT:.0%} of the floors"),
        ("look-up/results", f"in {100 * resizing.STEP:g} cm steps"),
        ("look-up/results", f"leaves {resizing.HEADROOM:.2f} m"),
        ("look-up/results", f"up to {100 * resizing.IN_A_WALL:g} cm"),
    ],
)
def test_a_constant_is_stated_as_the_code_has_it(path, figure):
    assert figure in Page(f"docs/{path}.md").prose


@pytest.mark.parametrize("path", ["docs/look-up/results.md", "docs/pt/resultados.md"])
def test_the_items_and_methods_that_the_results_page_names_are_taken(path):
    results, cells = Page(path), NAMED["twin_towers"].cells
    items = re.findall(r"`(lambda[^`]*|trusted|passes|confiável|passa)`", results.prose)
    assert len(set(items)) == 7 and all(gz_frame_value(cells, item) >= 1 for item in items)
    combination = re.search(r"`(1.4 G[^`]*)`", results.prose)[1]
    roofs = [gz_frame_floors(cells, combination, method)[-1][5] for method, _ in results.tables[1][1:]]
    assert len(set(roofs)) == 5


def test_the_headline_figures_are_the_validation_page_s():
    readme = Page("README.md")
    floor_tables, sap = (
        next(table[1:] for table in VALIDATION.tables if header in table[0])
        for header in ("Published γz", "Outer, centre column (cm)")
    )
    as_printed = [row for row in floor_tables if row[0] != "paiva_frame"]  # whose misprint we correct
    assert f"within 0.001 of {sum(row[-1] == 'yes' for row in as_printed)} published" in readme.prose
    worst = max(abs(float(row[6].rstrip("%"))) for row in sap)
    assert f"within {worst + 0.1:.1f}% of a SAP2000" in readme.prose  # the table rounds to the nearest
