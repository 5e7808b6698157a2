"""Our files before two judges that stand in for Excel: an Open XML validator, and a second formula engine."""

import re
import zipfile

import pytest
from openxml_audit import OpenXmlValidator
from pyopenvba.apps.excel import ExcelApplication

from gammaz.books.self_check.cases import CHECKS
from gammaz.cli import main
from tests.support.excel.engine import functions_loaded, recalculated
from tests.support.workbooks import DATA, WORKBOOKS, committed, differing, filled

# One of each generator's: a twin differs only in words, and `frame` has a part of the pages of `building`.
SAMPLE = ["building-pt.xlsx", "hand-check.xlsx", "pre-design-pt.xlsx", "self-check.xlsx"]


@pytest.fixture(scope="module")
def faults_of():
    validator = OpenXmlValidator()
    return lambda path: [str(error) for error in validator.validate(path).errors]


@pytest.mark.parametrize("name", SAMPLE)
def test_a_workbook_is_valid(faults_of, name):
    assert faults_of(WORKBOOKS / name) == []


def test_a_report_is_valid(faults_of, tmp_path):
    inputs = [DATA / "models" / "regular_building.csv", DATA / "floors" / "gutierre_2A.csv"]
    main(["check", *map(str, inputs), "--report", str(tmp_path / "report.xlsx")])
    assert faults_of(tmp_path / "report.xlsx") == []


def test_the_add_in_is_valid(faults_of, tmp_path):
    assert main(["install", "excel", "--output", str(tmp_path), "--language", "pt"]) == 0
    assert faults_of(tmp_path / "gammaz.xlam") == []


@pytest.mark.parametrize(
    ("sound", "damaged", "named"),
    [(b'<f t="array"', b'<f t="matrix"', "matrix"), (b"<sheetData>", b"<drawing/><sheetData>", "drawing")],
)
def test_a_workbook_damaged_on_purpose_is_not(faults_of, tmp_path, sound, damaged, named):
    path = tmp_path / "damaged.xlsx"
    with zipfile.ZipFile(WORKBOOKS / "self-check.xlsx") as source, zipfile.ZipFile(path, "w") as copy:
        for part in source.namelist():
            copy.writestr(part, source.read(part).replace(sound, damaged, 1))
    assert any(named in fault for fault in faults_of(path))


@pytest.mark.parametrize("name", SAMPLE)
def test_no_conditional_format_refers_to_another_sheet(name):
    """Excel itself writes such a rule only in a newer part of the file, which XlsxWriter does not."""
    with zipfile.ZipFile(WORKBOOKS / name) as book:
        sheets = "".join(book.read(part).decode() for part in book.namelist() if "worksheets/sheet" in part)
    rules = re.findall("<formula>(.*?)</formula>", sheets)
    assert rules and [rule for rule in rules if "!" in rule] == []


def visible(name):
    return [sheet for sheet in committed(name, True) if sheet.sheet_state == "visible"]


def in_the_engine(name):
    with functions_loaded():
        return recalculated(ExcelApplication.open(WORKBOOKS / name), [sheet.title for sheet in visible(name)])


def test_the_self_check_passes_by_excels_rules():
    shown = in_the_engine("self-check.xlsx")
    assert shown["Self-check", 1, 1] == "PASS"
    assert list(shown.values()).count("PASS") == 1 + len(CHECKS)


@pytest.mark.parametrize("name", ["hand-check-pt.xlsx", "pre-design.xlsx"])
def test_a_template_recalculates_to_its_stored_values_by_excels_rules(name):
    stored, shown = filled(visible(name)), in_the_engine(name)
    ((was, now),) = [(stored.get(place), shown.get(place)) for place in differing(stored, shown)]
    assert was.startswith(("NOT LIVE", "INATIVA")) and now.startswith(("Live", "Ativa"))
