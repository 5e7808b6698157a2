"""The self-check workbook: that it is current and complete, and what it shows in real Calc."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from gammaz.books.self_check import workbook as self_check
from gammaz.books.self_check.cases import CHECKS
from gammaz.udfs import FUNCTIONS
from tests.support.calc.session import Calc

WORKBOOK = Path(__file__).parents[2] / "workbooks" / "self-check.xlsx"


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("self-check") / "self-check.xlsx"
    path.write_bytes(self_check.build())
    return path


def contents(file):
    """Cells and names, which do not change with XlsxWriter's version as the bytes may."""
    book = openpyxl.load_workbook(file)
    names = {name: defined.attr_text for name, defined in book.defined_names.items()}
    return names, {
        sheet.title: [[getattr(cell, "text", cell) for cell in row] for row in sheet.values] for sheet in book
    }


def failures(book):
    rows = next(iter(book.sheets().values()))[self_check.FIRST_ROW - 1 :]
    assert len(rows) == len(CHECKS)
    return [row[:3] for row in rows if row[4] != "PASS"]


def test_every_function_has_a_check():
    assert {check.function for check in CHECKS} == set(FUNCTIONS)


def test_the_workbook_is_current(workbook):
    remedy = "run: python -m gammaz.books workbooks"
    assert contents(WORKBOOK) == contents(workbook), remedy


def test_it_is_built_as_the_templates_are(workbook):
    with zipfile.ZipFile(workbook) as file:
        assert b"fullCalcOnLoad" not in file.read("xl/workbook.xml")
        sheets = b"".join(file.read(name) for name in file.namelist() if name.startswith("xl/worksheets/"))
    assert b"<f>" not in sheets
    assert re.search(rb'<f t="array" ref="\w+:\w+" aca="1" ca="1">GZ_FRAME_SUMMARY', sheets)


def test_no_verdict_is_stored(workbook):
    sheet = openpyxl.load_workbook(workbook, data_only=True).worksheets[0]
    assert not any(cell in ("PASS", "FAIL") for row in sheet.values for cell in row)
    assert "Enable Editing" in sheet["B1"].value and "Habilitar Edição" in sheet["B1"].value


def test_every_function_passes_in_calc(calc, workbook):
    with calc.open(workbook) as book:
        assert failures(book) == []
        assert book["A1"] == "PASS"


def test_it_passes_on_opening_and_in_portuguese(calc, tmp_path):
    (tmp_path / "teste.xlsx").write_bytes(self_check.build("pt"))
    with calc.open(tmp_path / "teste.xlsx", recalculate=False) as book:
        assert book["A1"] == "PASS"


def test_a_changed_input_makes_it_fail(calc, workbook):
    with calc.open(workbook) as book:
        book["strengths"] = 30
        assert [row[0] for row in failures(book)] == ["GZ_ECI"]
        assert book["A1"] == "FAIL"


def test_without_the_add_in_it_fails_even_when_saved_with_a_pass(calc, workbook, tmp_path):
    with calc.open(workbook) as book:
        book.export(tmp_path / "passed.xlsx")
    assert (
        openpyxl.load_workbook(tmp_path / "passed.xlsx", data_only=True).worksheets[0]["A1"].value == "PASS"
    )
    with Calc(tmp_path / "bare") as bare:
        for path in (workbook, tmp_path / "passed.xlsx"):
            with bare.open(path, recalculate=False) as book:
                assert book["A1"] == "FAIL"
                assert "gammaz doctor" in book["B1"]
