"""The VBA that binds a workbook to this copy of the add-in, at work in an interpreter."""

import html
import re
import zipfile
from unittest import mock

import pytest
import xlsxwriter
from pyopenvba.apps.excel import _arrays
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray

from gammaz.books.templates.catalogue import published
from gammaz.hosts.excel import vba
from tests.support.excel.emulator import Emulator
from tests.support.excel.engine import calculation_frozen, functions_loaded
from tests.support.workbooks import WORKBOOKS, committed, filled


@pytest.fixture
def excel(built):
    return Emulator(built["en"], connect=None)


@pytest.fixture(autouse=True)
def add_in_answers():
    with functions_loaded():
        yield


class LinkedWorkbook(VBAObject):
    vba_type_name = "Workbook"

    def __init__(self, links):
        self.links = links
        self.changed = {}

    @method
    def LinkSources(self, kind):
        return VBAArray([(1, len(self.links))], items=self.links) if self.links else EMPTY

    @method
    def ChangeLink(self, old, new, kind):
        self.changed[old] = new


def test_only_links_to_the_add_in_are_repointed(excel):
    ours = [r"C:\Users\Ana\AppData\Roaming\Microsoft\Excel\XLSTART\Gammaz.xlam", "gammaz.xlam"]
    others = [r"C:\Obras\cargas.xlsx", r"C:\Obras\old-gammaz.xlam", r"C:\gammaz.xlam\x.xlsx"]
    for links, expected in ((others + ours, ours), ([], [])):
        book = LinkedWorkbook(links)
        excel.app.interpreter.run("RepointLinks", [book])
        assert book.changed == dict.fromkeys(expected, excel.evaluate("ThisWorkbook.FullName"))


def enter(excel, place, formula, kind="Formula"):
    excel.run(f'Range("{place}").{kind} = {vba.string(formula)}')


def calls_in(excel):
    found = excel.app.interpreter.run("GammazCalls", [excel.app.workbook])
    return [(each.sheet.name, each.vba_get("Address", [False, False])) for each in found.vba_iterate()]


def repair(excel):
    excel.run("GammazRepair")
    return said(excel)[-1]


def said(excel):
    return [dialog[1] for dialog in excel.app.dialogs]


FORMULAS = ["=GZ_ECI(25)", "=IFERROR(GZ_ECI(25),0)", "=OTHER_GZ_X(1)", "=1/0", '="see GZ_ECI(25)"']


def test_only_our_calls_are_entered_again(excel):
    for row, formula in enumerate(FORMULAS, 1):
        enter(excel, f"A{row}", formula)
    assert calls_in(excel) == [("Sheet1", "A1"), ("Sheet1", "A2")]
    assert repair(excel).endswith("GZ_ formulas bound to this add-in: 2 / 2")
    assert [excel.app.sheet(1).formula(f"A{row}") for row in range(1, 6)] == FORMULAS
    assert excel.evaluate("Application.Calculation = xlCalculationAutomatic") is True


def test_an_array_is_found_once_and_what_lies_under_it_is_not_skipped(excel):
    enter(excel, "B2:D9", "=GZ_CORRELATION_TABLE(30)", "FormulaArray")
    enter(excel, "B10:D11", "=GZ_CORRELATION_TABLE(30)", "FormulaArray")
    enter(excel, "C12", "=GZ_ECI(25)")
    # Excel may cut an array into several blocks. The interpreter's SpecialCells gives only its first cell.
    blocks = 'AddCalls Range("A1:E4"), found: AddCalls Range("A5:E13"), found'
    listed = 'For Each one In found: result = result & " " & one.Address(False, False): Next'
    assert excel.run(f"Dim one, found As New Collection\n{blocks}\n{listed}") == " B2:D9 B10:D11 C12"


@pytest.mark.parametrize(
    ("saved", "plain"),
    [
        ("=_xludf.GZ_ECI(25)+_xldudf_GZ_ECI(30)", "=GZ_ECI(25)+GZ_ECI(30)"),
        (r"='A b'!A1+'C:\D''Ávila\Gammaz.xlam'!GZ_ECI('c d'!A1)", "='A b'!A1+GZ_ECI('c d'!A1)"),
        (r"='C:\gammaz.xlam'!GZ_ECI('/Users/ana/gammaz.xlam'!GZ_ECI(1))", "=GZ_ECI(GZ_ECI(1))"),
        ("=gammaz.xlam!GZ_ECI(25)", "=GZ_ECI(25)"),
        ('="_xludf.GZ_ECI("&_xludf.GZ_ECI(25)', '="_xludf.GZ_ECI("&GZ_ECI(25)'),
        (r"='C:\old-gammaz.xlam'!GZ_ECI(25)+mygammaz.xlam!GZ_ECI(25)+_xldudf_OTHER(1)", None),
    ],
)
def test_a_call_loses_what_other_hosts_put_before_it(excel, saved, plain):
    assert excel.evaluate(f"GammazPlain({vba.string(saved)})") == (plain or saved)


def test_a_formula_in_a_cell_formatted_as_text_stays_a_formula(excel):
    enter(excel, "A1", "=_xldudf_GZ_ECI(25)")
    excel.run('Range("A1").NumberFormat = "@"')
    repair(excel)
    assert excel.evaluate('Array(Range("A1").Value2, Range("A1").NumberFormat)') == (28000, "@")


class UnboundWorkbook(LinkedWorkbook):
    """Its call shows a stored result, not #NAME?. In Protected View it refuses everything."""

    def __init__(self, excel, links=()):
        super().__init__(links)
        enter(excel, "A1", "=IF(TRUE,28000,_xludf.GZ_ECI(25))")
        self.book, self.is_protected, self.keeps_links = excel.app.workbook, False, False

    def vba_get(self, name, *arguments, **named):
        if (self.is_protected and name != "Name") or (self.keeps_links and name == "ChangeLink"):
            raise VBARuntimeError(1004, "refused")
        is_own = name in ("LinkSources", "ChangeLink")
        return (super() if is_own else self.book).vba_get(name, *arguments, **named)

    def vba_set(self, *arguments, **named):
        self.book.vba_set(*arguments, **named)


def is_bound(excel):
    return "_xludf" not in excel.app.sheet(1).formula("A1").lower()


def happen(excel, book, *events):
    for event in events:
        excel.app.interpreter.run(f"Host_Workbook{event}", [book])


@pytest.mark.parametrize(
    ("links", "keeps_links", "entered_again"),
    [([], False, True), (["gammaz.xlam"], False, False), (["gammaz.xlam"], True, True)],
)
def test_calls_are_entered_again_unless_a_link_now_leads_here(excel, links, keeps_links, entered_again):
    book = UnboundWorkbook(excel, links)
    book.keeps_links = keeps_links
    happen(excel, book, "Open", "Activate")
    assert (is_bound(excel), said(excel)) == (entered_again, [])


def test_binding_is_tried_once_more_on_leaving_protected_view(excel):
    book = UnboundWorkbook(excel)
    book.is_protected = True
    happen(excel, book, "Open")
    assert not is_bound(excel)
    book.is_protected = False
    happen(excel, book, "Activate")
    assert is_bound(excel)
    happen(excel, UnboundWorkbook(excel), "Activate")
    assert not is_bound(excel)  # later activations cost nothing


def test_the_repair_macro_binds_even_a_linked_workbook(excel):
    assert excel.app.interpreter.run("GammazRebind", [UnboundWorkbook(excel, ["gammaz.xlam"])]).endswith(
        "1 / 1"
    )
    assert is_bound(excel)
    assert "Enable Editing" in excel.evaluate("GammazRebind(Nothing)")


@pytest.mark.parametrize(("is_visible", "boxes"), [(True, 1), (False, 0)])
def test_a_failure_on_opening_is_told_once_with_its_place_and_remedy(excel, is_visible, boxes):
    book = UnboundWorkbook(excel)
    excel.run(f"ActiveSheet.Protect: IsUnseen = {not is_visible}")
    happen(excel, book, "Open", "Activate", "Activate")
    told = ["0 / 1" in box and "Sheet1!A1: the sheet is protected. Unprotect" in box for box in said(excel)]
    assert told == [True] * boxes


def test_a_formula_that_still_shows_name_is_not_counted_as_bound(built):
    excel = Emulator(built["pt"], connect=None)
    enter(excel, "A1", "=GZ_ECI(25)")
    enter(excel, "A2", "=GZ_MISSPELT(25)")
    assert re.search(r"1 / 2\n.*Sheet1!A2: ainda mostra #NOME\?", repair(excel), re.S)


def test_an_array_too_long_for_a_macro_is_left_whole_and_explained(built, tmp_path):
    formula = "=GZ_ECI(25)" + "+0" * 130
    with xlsxwriter.Workbook(tmp_path / "long.xlsx") as book:
        book.add_worksheet().write_array_formula("A1:A2", formula)
    excel = Emulator(built["en"], None, tmp_path / "long.xlsx")
    assert "Sheet1!A1:A2: the array formula is too long" in repair(excel)
    assert excel.evaluate('Range("A2").FormulaArray') == formula


def test_each_call_of_the_building_template_is_entered_once_as_excel_starts(built):
    with calculation_frozen(), mock.patch.object(_arrays, "put", wraps=_arrays.put) as put:
        excel = Emulator(built["en"], None, WORKBOOKS / "building.xlsx")
        excel.run("Workbook_Open")
    entered = [
        f"{cells.vba_get('Address', [False, False])} {text}" for (cells, text), _ in put.call_args_list
    ]
    written = [text for text in filled(committed("building.xlsx", False)).values() if "GZ_" in str(text)]
    assert sorted(entered) == sorted(written) and len(written) > 15
    assert said(excel) == []


@pytest.mark.parametrize("name", published())
def test_each_array_formula_of_ours_is_short_enough_for_vba_to_enter_again(name):
    with zipfile.ZipFile(WORKBOOKS / name) as book:
        sheets = "".join(book.read(part).decode() for part in book.namelist() if "worksheets/sheet" in part)
    arrays = [f"={html.unescape(text)}" for text in re.findall(r'<f t="array"[^>]*>([^<]*)', sheets)]
    assert max(len(text) for text in arrays if "GZ_" in text) <= 255  # the limit of Range.FormulaArray
