"""The VBA at work in an interpreter, from a range through xlwings to Python and back."""

import pytest
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray

from gammaz.hosts.excel import vba
from gammaz.sheet.cells.values import CellError
from tests.hosts.conftest import PYTHON
from tests.support.excel.emulator import Emulator

VALUE = CellError("#VALUE!")


@pytest.fixture
def excel(built, call_udf):
    return Emulator(built["en"], call_udf)


def latest_cause(excel):
    return excel.evaluate("GZ_WHY()")[1][1]


def test_a_number_a_cell_and_a_range(excel):
    excel.run('Range("A1").Value = 25: Range("A2").Value = 36')
    assert excel.evaluate("GZ_ECI(25)") == 28000
    assert excel.evaluate('GZ_ECI(Range("A1"), "basalt")') == pytest.approx(33600)
    assert excel.evaluate('GZ_ECI(Range("A1:A2"))') == ((28000,), (33600,))
    assert excel.evaluate('GZ_ECI(Range("A:A"))') == ((28000,), (33600,))


def test_currency_keeps_its_digits(excel):
    excel.run('Range("A1").NumberFormat = "$#,##0.00": Range("A1").Value2 = 1.123456')
    assert excel.evaluate('GZ_AMPLIFIER(Range("A1"))') == pytest.approx(0.95 * 1.123456, rel=1e-12)


@pytest.mark.parametrize(
    ("given", "cause"),
    [("A1", "#DIV/0!"), ("B1", "fck"), ("C1,C3", "one block"), ("A1:Z100000", "more than 1000000 cells")],
)
def test_a_refusal_is_an_error_value(excel, given, cause):
    excel.run('Range("A1").Formula = "=1/0": Range("C1:C3").Value = 25')
    assert excel.evaluate(f'GZ_ECI(Range("{given}"))') == VALUE
    assert cause in latest_cause(excel)


def test_a_table_shows_the_cause_beside_the_error(excel):
    assert excel.evaluate("GZ_CORRELATION_TABLE(5)") == (VALUE, latest_cause(excel))


def test_one_fixed_command_starts_python(excel):
    excel.evaluate("GZ_VERSION() & GZ_ECI(25)")
    assert set(excel.dll.commands) == {f'"{PYTHON}" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'}
    (dll,) = excel.dll.loaded
    assert dll.startswith(PYTHON.removesuffix(r"Scripts\python.exe") + "xlwings")


def test_a_python_that_will_not_start_is_tried_once_and_explained(excel):
    excel.dll.has_python = False
    assert excel.evaluate("GZ_ECI(25)") == VALUE
    error, cause = excel.evaluate("GZ_WHY()")
    assert error == VALUE
    assert "gammaz doctor" in cause and "Could not create Python process" in cause
    assert len(excel.dll.commands) == 1


def test_a_missing_dll_is_named(excel):
    excel.dll.has_library = False
    assert ".dll" in excel.evaluate("GZ_WHY()")[1]


@pytest.mark.parametrize("text", ["", 'a "b" & c', "São João γ\n", "Пользователь" * 20, "𝛾"])
def test_any_text_stays_text_in_vba(excel, text):
    read = excel.evaluate(vba.string(text))
    assert read.encode("utf-16", "surrogatepass").decode("utf-16") == text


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


def test_only_our_calls_are_entered_again(excel):
    formulas = ["=GZ_ECI(25)", "=IFERROR(GZ_ECI(25),0)", "=OTHER_GZ_X(1)", "=1/0"]
    for row, formula in enumerate(formulas, 1):
        excel.run(f'Range("A{row}").Formula = {vba.string(formula)}')
    calling = excel.app.interpreter.run("CallingCells", [excel.app.workbook, 23])
    assert [cell.vba_get("Address") for cell in calling.vba_iterate()] == ["$A$1", "$A$2"]
    excel.app.interpreter.run("EnterUnboundAgain", [excel.app.workbook])
    assert [excel.app.sheet(1).formula(f"A{row}") for row in range(1, 5)] == formulas
