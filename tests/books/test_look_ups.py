"""In real Calc, =, MATCH, VLOOKUP and SUMIF find every text that a template shows."""

import re

import pytest
from xlsxwriter.utility import xl_col_to_name

from tests.manual.pages import Page
from tests.support.workbooks import WORKBOOKS, shown, table

ROWS = 400  # more than any page has
SCRATCH = 2000  # a free row of the hidden sheet, where the look-ups are typed


def missed(book, hidden, wanted):
    """Those of the (page, column, row, text) that any of the four fails to find, with what each gave."""
    last = SCRATCH + len(wanted) - 1
    book.paste(f"{hidden}!A{SCRATCH}:A{last}", [[text] for *_, text in wanted])
    formulas = []
    for at, (page, column, row, _) in enumerate(wanted, SCRATCH):
        letter = xl_col_to_name(column - 1)
        cell, down = f"$'{page}'.{letter}{row}", f"$'{page}'.{letter}{row}:{letter}{ROWS}"
        formulas.append(
            [
                f"={cell}=A{at}",
                f"=MATCH(A{at};{down};0)",
                f"=EXACT(VLOOKUP(A{at};{down};1;0);A{at})",
                f'=SUMIF({cell}:{letter}{row};"="&A{at};B{at}:B{at})',
            ]
        )
    book.enter_all(f"{hidden}!B{SCRATCH}:E{last}", formulas)
    found = book[f"{hidden}!B{SCRATCH}:E{last}"]
    return [(place, each) for place, each in zip(wanted, found, strict=True) if each != [1, 1, 1, 1]]


def assert_every_text_is_found(book):
    *pages, hidden = book.sheet_names()
    wanted = [
        (page, column, row, text)
        for (page, row, column), text in shown(book, pages).items()
        if isinstance(text, str) and not re.search(r"[*?~]", text)  # wildcards, in any spreadsheet
    ]
    assert {page for page, *_ in wanted} == set(pages)
    assert missed(book, hidden, wanted) == []


@pytest.mark.parametrize("name", ["frame-pt.xlsx", "hand-check.xlsx", "pre-design.xlsx"])
def test_every_text_on_every_page_is_found(calc, name):
    with calc.open(WORKBOOKS / name) as book:
        assert_every_text_is_found(book)


def test_so_it_is_in_the_building_with_its_studies_and_a_reaction_is_looked_up_by_name(calc):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        book["target"], book["run_studies"] = book["gamma_z"] - 0.005, "yes"  # advice that is soon given
        assert table(book, "Studies", "block")
        assert_every_text_is_found(book)
        node, *forces = [row for row in book["Reactions!"] if isinstance(row[5], float)][-1]
        book.enter("T1", f'=VLOOKUP("{node}";$Reactions.A1:L99;6;0)')
        book.enter("T2", f'=SUMIF($Reactions.A1:A99;"{node}";$Reactions.F1:F99)')
        book.enter("T3", '=AND(verdict="sway: amplify";drift="ok";trust="ok")')
        assert forces[4] > 100 and book["T1:T3"] == [[forces[4]], [forces[4]], [1]]


def test_the_manuals_wrapper_mends_a_whole_table(calc):
    paths = ["do/install", "pt/instalar", "learn/check-a-floor-table", "pt/conferir-o-gama-z"]
    given = [re.search(r"=LET\(.*", Page(f"docs/{path}.md").text)[0] for path in paths]
    (wrapper,) = {each.replace("SE(ÉTEXTO(", "IF(ISTEXT(") for each in given}
    with calc.open(WORKBOOKS / "pre-design.xlsx", recalculate=False) as book:  # any .xlsx will do
        book["Correlation!P1"] = Page("docs/learn/check-a-floor-table.md").tables[0]
        book.enter("Correlation!V1:AC2", wrapper.replace("A1:E5", "P1:T5"))
        four = ['=V2="X"', '=MATCH("X";V1:V2;0)', '=VLOOKUP("X";V1:AC2;2;0)', '=SUMIF(V1:V2;"X";W1:W2)']
        book.enter_all("Correlation!V4:Y4", [four])
        m1 = pytest.approx(30 * 12 + 55 * 9 + 50 * 6 + 45 * 3)
        assert book["Correlation!V4:Y4"] == [[1, 2, m1, m1]]
