"""The VBA that binds a workbook to this copy of the add-in, at work in an interpreter."""

import html
import io
import re
import zipfile

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray

from gammaz.books.templates.catalogue import TEMPLATES
from gammaz.hosts.excel import vba
from tests.support.excel.emulator import Emulator


@pytest.fixture
def excel(built):
    return Emulator(built["en"], connect=None)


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


FORMULAS = ["=GZ_ECI(25)", "=IFERROR(GZ_ECI(25),0)", "=OTHER_GZ_X(1)", "=1/0"]


def test_only_our_calls_are_entered_again(excel):
    for row, formula in enumerate(FORMULAS, 1):
        excel.run(f'Range("A{row}").Formula = {vba.string(formula)}')
    calling = excel.app.interpreter.run("CallingCells", [excel.app.workbook, 23])
    assert [cell.vba_get("Address") for cell in calling.vba_iterate()] == ["$A$1", "$A$2"]
    assert excel.evaluate("EnterAllAgain(ActiveWorkbook)") == 2
    assert [excel.app.sheet(1).formula(f"A{row}") for row in range(1, 5)] == FORMULAS
    assert excel.evaluate("Application.Calculation = xlCalculationAutomatic") is True


class UnboundWorkbook(LinkedWorkbook):
    """Its call shows a stored result, not #NAME?. In Protected View it refuses everything."""

    def __init__(self, excel, links=()):
        super().__init__(links)
        excel.run('Range("A1").Formula = "=IF(TRUE,28000,_xludf.GZ_ECI(25))"')
        self.book, self.is_protected = excel.app.workbook, False

    def vba_get(self, name, *arguments, **named):
        if self.is_protected and name != "Name":
            raise VBARuntimeError(1004, "Protected View")
        is_own = name in ("LinkSources", "ChangeLink")
        return (super() if is_own else self.book).vba_get(name, *arguments, **named)

    def vba_set(self, *arguments, **named):
        self.book.vba_set(*arguments, **named)


def is_bound(excel):
    return "_xludf" not in excel.app.sheet(1).formula("A1").lower()


@pytest.mark.parametrize(("links", "entered_again"), [([], True), (["gammaz.xlam"], False)])
def test_a_workbook_with_calls_and_no_link_is_bound_on_opening(excel, links, entered_again):
    excel.app.interpreter.run("GammazOpened", [UnboundWorkbook(excel, links)])
    assert is_bound(excel) == entered_again


def test_binding_is_tried_once_more_on_leaving_protected_view(excel):
    book = UnboundWorkbook(excel)
    book.is_protected = True
    excel.app.interpreter.run("GammazOpened", [book])
    assert not is_bound(excel)
    book.is_protected = False
    excel.app.interpreter.run("GammazActivated", [book])
    assert is_bound(excel)
    excel.app.interpreter.run("GammazActivated", [UnboundWorkbook(excel)])
    assert not is_bound(excel)  # later activations cost nothing


def test_the_repair_macro_binds_even_a_linked_workbook(excel):
    assert excel.app.interpreter.run("GammazRebind", [UnboundWorkbook(excel, ["gammaz.xlam"])]) == 1
    assert is_bound(excel)


@pytest.mark.parametrize("template", TEMPLATES)
def test_each_array_formula_of_ours_is_short_enough_for_vba_to_enter_again(template):
    with zipfile.ZipFile(io.BytesIO(TEMPLATES[template]("pt"))) as book:
        sheets = "".join(book.read(part).decode() for part in book.namelist() if "worksheets/sheet" in part)
    arrays = [f"={html.unescape(text)}" for text in re.findall(r'<f t="array"[^>]*>([^<]*)', sheets)]
    assert max(len(text) for text in arrays if "GZ_" in text) <= 255  # the limit of Range.FormulaArray
