"""The functions in real Calc."""

import zipfile

import pytest

from gammaz.hosts.calc.gammaz_zeros import arguments_of
from gammaz.sheet.cells.values import CellError
from gammaz.udfs import FUNCTIONS
from tests.support.excel.calls import sound_arguments

VALUE = CellError("#VALUE!")


@pytest.fixture
def book(calc):
    with calc.open() as opened:
        opened.enter("Y1:Z21", "=GZ_WHY()")
        yield opened


def causes(book, function):
    return " ".join(cause for name, cause in book["Y1:Z21"] if name == function)


def test_the_function_wizard_has_every_function_with_its_help(calc):
    assert calc.ask("descriptions") == {
        name: [function.help.en, [[argument.name, argument.help.en] for argument in function.arguments]]
        for name, function in FUNCTIONS.items()
    }


def test_a_macro_can_call_them(calc):
    assert calc.ask("call", "GZ_ECI", 25) == 28000
    assert calc.ask("call", "GZ_DIFFERENCE", 0, 4) == 1
    assert calc.ask("call", "GZ_WHY") is None  # how a macro sees #N/A; and Calc lives on
    assert calc.ask("call", "GZ_CORRELATION_TABLE", 30)[0][0] == "alpha"


def test_changing_an_input_changes_the_result(book):
    book["A1"] = 25
    book.enter("B1", "=GZ_ECI(A1)")
    assert book["B1"] == 28000
    book["A1"] = 36
    assert book["B1"] == 33600


def test_bad_input_is_an_error_and_gz_why_names_the_cause_unasked(book):
    book.enter("B1", "=GZ_ECI(25;A1)")
    for typed in ("cheese", "chalk"):
        book["A1"] = typed
        assert book["B1"] == VALUE
        assert typed in book["Z2"]


def test_a_formula_can_show_its_own_cause(book):
    for row, typed in enumerate(("wood", "straw"), 1):
        book.enter(f"A{row}", f'=IFERROR(GZ_ECI(25;"{typed}");INDEX(GZ_WHY();2;2))')
    book.recalculate()
    assert "wood" in book["A1"] and "straw" in book["A2"]


def test_gz_why_in_portuguese_follows_the_refusals_too(book):
    book.enter("D1:E3", '=GZ_WHY("pt")')
    book.enter("A1", '=IFERROR(GZ_ECI(25;"cortiça");INDEX(GZ_WHY("pt");2;2))')
    own = book["A1"]
    header, (function, cause), _ = book["D1:E3"]
    assert (header, function) == (["função", "causa"], "GZ_ECI")
    assert "cortiça" in cause and own == cause != book["Z2"]


def test_a_table_shows_the_cause_beside_the_error_once(book):
    book.enter("A1:B2", "=GZ_CORRELATION_TABLE(5)")
    [[error, cause], below] = book["A1:B2"]
    assert error == VALUE and "fck" in cause
    assert below == [CellError("#N/A")] * 2


def test_an_unstable_structure_is_a_num_error(book):
    book.enter("A1", "=GZ_RESCALE(2;3)")
    assert book["A1"] == CellError("#NUM!")


@pytest.mark.parametrize("cell", ["A1", "$A$1", "$Sheet1.A1", "Sheet1.$A1"])
def test_a_lone_blank_cell_is_not_taken_for_zero(book, cell):
    book.enter("B1", f"=GZ_DIFFERENCE({cell};4)")
    book.enter("B2", f"=1*GZ_RESCALE(MAX(1.2;1);{cell})")
    assert book["B1:B2"] == [[VALUE], [pytest.approx(1.2)]]  # refused where needed; else the default
    book["A1"] = 0
    assert book["B1"] == 1
    assert book["B2"] != pytest.approx(1.2)


@pytest.mark.parametrize("zero", ["0", "A1-A1", "A2"])
def test_a_true_zero_is_a_zero(book, zero):
    book["A1"] = 5
    book.enter("A2", "=A1*0")
    book.enter("B1", f"=GZ_DIFFERENCE({zero};4)")
    book.enter("B2", "=GZ_DIFFERENCE(A1;4)")
    assert book["B1:B2"] == [[1], [0.25]]


@pytest.mark.parametrize(
    "formulas", [["=GZ_DIFFERENCE(A1;4)", "=GZ_DIFFERENCE(0;4)"], ["=GZ_DIFFERENCE(IF(1;A1);4)"]]
)
def test_a_zero_that_stays_in_doubt_is_refused(book, formulas):
    for row, formula in enumerate(formulas, 1):
        book.enter(f"B{row}", formula)
    book.recalculate()
    assert book["B1"] == VALUE
    assert "simplified: the cell is empty or 0" in causes(book, "GZ_DIFFERENCE")


def test_a_formula_that_waits_on_an_empty_input_says_so(book):
    book.enter("B1", "=GZ_ECI(A1)")
    assert book["B1"] == VALUE
    assert "fck: the cell is empty or 0" in causes(book, "GZ_ECI")


def test_arguments_are_found_among_brackets_quotes_and_arrays():
    formula = """=SUM(ORG.GAMMAZ.FUNCTIONS.GZ_A({1;2};"a;)""GZ_A(";$'b;('.A1;;GZ_A(0)))&GZ_AB(1)"""
    assert list(arguments_of("GZ_A", formula)) == [
        ["{1;2}", '"a;)""GZ_A("', "$'b;('.A1", "", "GZ_A(0)"],
        ["0"],
    ]


def test_given_as_a_range_a_blank_and_a_zero_are_told_apart(book):
    book["A2"] = 0
    book.enter("B1", "=GZ_RESCALE(1.2;A1:A1)")
    book.enter("B2", "=GZ_DIFFERENCE(A2:A2;4)")
    book.enter("B3", "=GZ_DIFFERENCE(A1:A1;4)")
    assert book["B1:B3"] == [[pytest.approx(1.2)], [1], [VALUE]]


def test_a_blank_cell_for_a_word_takes_the_default(book):
    book.enter("B1", "=GZ_ECI(25;A1)")
    book.enter("B2", "=GZ_IMPERFECTION(36;8;A1)")
    assert book["B1:B2"] == [[28000], [pytest.approx(0.0025)]]


def test_a_blank_inside_a_range_is_not_taken_for_zero(book):
    book["A1"] = [[3, 3], [None, 4], [5, 5]]
    book.enter("C1", "=GZ_DIFFERENCE(A1:A3;B1:B3)")
    assert book["C1"] == VALUE


@pytest.mark.parametrize("given", ["A1", "A1:A2", "A1:A2*1"])
def test_an_error_cell_never_gives_a_number(book, given):
    book.enter("A1", "=1/0")
    book["A2"] = 25
    book.enter("B1:B2", f"=GZ_ECI({given})")
    assert all(isinstance(cell, CellError) for [cell] in book["B1:B2"])


def test_text_stays_text_and_a_blank_result_is_not_zero(book):
    book["A1"] = [["level", "vertical load", "horizontal force", "displacement", "floor"]]
    book["A2"] = [[3, 100, 10, 0.001, "=1+1"], [6, 100, 10, 0.002, "#N/A"]]
    book.enter("G1:G3", "=GZ_FLOOR_STEPS(A1:E3)")
    assert {cell for [cell] in book["G2:G3"]} == {"=1+1", "#N/A"}
    book.enter("A10:H70", "=GZ_CORRELATION_TABLE(20)")
    cells = [cell for row in book["A10:H70"] for cell in row]
    assert "" in cells and 0 not in cells


def test_a_padded_array_serves_as_a_model_through_ifna(book):
    (model,) = sound_arguments("GZ_FRAME_GAMMA_Z")
    book["A1"] = model
    cells = f"A1:H{len(model)}"
    padded = f'IF(COLUMN({cells})=8;NA();IF({cells}="";"";{cells}))'
    book.enter("J1:P3", f'=GZ_FRAME_GAMMA_Z(IFNA({padded};""))')
    assert book["M2"] == pytest.approx(1.1319, abs=1e-3)


def test_a_saved_xlsx_has_the_plain_names_that_excel_knows(calc, book, tmp_path):
    book.enter("A1", "=GZ_ECI(25)")
    book.export(tmp_path / "saved.xlsx")
    with zipfile.ZipFile(tmp_path / "saved.xlsx") as saved:
        assert b">GZ_ECI(25)</f>" in saved.read("xl/worksheets/sheet1.xml")
    with calc.open(tmp_path / "saved.xlsx") as reopened:
        assert reopened["A1"] == 28000


@pytest.mark.parametrize(
    "comparison",
    [
        'GZ_CLASSIFY(1.05)="non-sway"',
        'B1="non-sway"',
        'COUNTIF(B1;"non-sway")',
        'EXACT(Y1;"function")',
        'Y1&""="function"',
        'SUMPRODUCT(--(Y1:Z1&""="function"))',
        'MATCH("function";Y1:Z1&"";0)',
        'INDEX(GZ_WHY();1;1)="function"',
    ],
)
def test_the_ways_of_comparing_text_that_the_manual_gives(book, comparison):
    book.enter("B1", "=GZ_CLASSIFY(1.05)")
    book.enter("A1", f"={comparison}")
    assert book["A1"] == 1


@pytest.mark.parametrize(
    ("comparison", "wrongly"),
    [('Y1="function"', 0), ('Y1<>"function"', 1), ('COUNTIF(Y1:Z1;"function")', 0)],
)
def test_the_comparisons_that_the_manual_warns_of(book, comparison, wrongly):
    """When LibreOffice mends this, the warning in docs/do/install.md can go."""
    book.enter("A1", f"={comparison}")
    assert book["A1"] == wrongly


def test_in_an_xlsx_any_two_texts_of_a_returned_table_are_equal(calc, book, tmp_path):
    book.enter("A1", "=Y1=Z1")
    book.export(tmp_path / "saved.xlsx")
    with calc.open(tmp_path / "saved.xlsx") as reopened:
        assert (reopened["Y1:Z1"], reopened["A1"]) == ([["function", "cause"]], 1)
