"""The VBA at work in an interpreter, from a range through xlwings to Python and back."""

from functools import partial

import pytest

from gammaz.hosts.excel import codes, vba
from gammaz.sheet.cells.values import CellError
from tests.hosts.conftest import PYTHON
from tests.support.excel.emulator import Emulator
from tests.support.excel.variants import call_udf

VALUE = CellError("#VALUE!")


@pytest.fixture
def excel(built, client):
    return Emulator(built["en"], lambda dll, command: partial(call_udf, client))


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


@pytest.mark.parametrize(
    ("given", "reading"), [("A2", "Dim values"), ("A1:A3", "Dim values(1 To 3, 1 To 1): values(1, 1) = 25")]
)
def test_an_input_with_a_formula_and_no_value_is_not_calculated_yet(excel, given, reading):
    # The interpreter always calculates first, so the values that Excel would give are made by hand.
    asking = f'{reading}: result = HasUncalculated(Range("{given}"), values)'
    excel.run('Range("A1").Formula = "=5*5"')
    assert excel.run(asking) is False
    excel.run('Range("A2").Formula = "=5*5"')
    assert excel.run(asking) is True


def test_no_call_is_made_until_the_inputs_are_calculated(excel):
    assert excel.evaluate(f"GZ_ECI(25, CVErr({codes.NOT_CALCULATED}))") == CellError("#N/A")
    assert excel.dll.commands == []


@pytest.mark.parametrize(
    ("formula", "is_cleared"), [("=GZ_ECI(25,A1)", True), ("=GZ_ECI(25,A1)+GZ_ECI(25)", False)]
)
def test_a_mended_cell_leaves_gz_why_unless_it_makes_two_calls(excel, formula, is_cleared):
    excel.run(f'Range("B1").Formula = "{formula}": Set ThisCell = Range("B1")')
    assert excel.evaluate('GZ_ECI(25, "pumice")') == VALUE
    assert excel.evaluate("GZ_ECI(25)") == 28000
    assert ("pumice" not in str(excel.evaluate("GZ_WHY()"))) == is_cleared


def test_one_fixed_command_starts_python(excel):
    excel.evaluate("GZ_VERSION() & GZ_ECI(25)")
    (command,) = set(excel.dll.commands)
    assert command.startswith(f'"{PYTHON}" -E -P -c ')
    (dll,) = excel.dll.loaded
    assert dll.startswith(PYTHON.removesuffix(r"Scripts\python.exe") + "xlwings")


def test_a_python_that_will_not_start_is_tried_once_and_explained(excel):
    excel.dll.connect = lambda dll, command: None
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
