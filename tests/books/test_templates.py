"""The committed templates as files: that they are current, and what they hold without any host."""

import re
import zipfile
from io import BytesIO

import pytest

from gammaz.books.templates.catalogue import TEMPLATES, published
from gammaz.cli import main, new
from tests.support.thorough import thorough
from tests.support.workbooks import TEMPLATE_FILES, WORKBOOKS, charts, committed, differing, filled, load

REMEDY = "run: python -m gammaz.books workbooks"


def set_up(book):
    """What there is besides cells. Unlike the bytes, it does not change with XlsxWriter's version."""
    sheets = {
        sheet.title: (
            {str(cells) for cells in sheet.merged_cells.ranges},
            {
                (str(cells.sqref), *rule.formula)
                for cells in sheet.conditional_formatting
                for rule in cells.rules
            },
            {(str(rule.sqref), rule.formula1) for rule in sheet.data_validations.dataValidation},
            {place: cell.number_format for place, cell in sheet._cells.items() if cell.value is not None},
            [[series.yVal.numRef.f for series in chart.series] for chart in sheet._charts],
        )
        for sheet in book
    }
    return sheets, {name: defined.attr_text for name, defined in book.defined_names.items()}


def named(book, name):
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell].value


@pytest.mark.parametrize(
    "name", [thorough(name) if name.startswith(("frame", "building.")) else name for name in TEMPLATE_FILES]
)
def test_the_committed_workbook_is_current(name):
    template, language = published()[name]
    fresh = BytesIO(TEMPLATES[template](language))
    assert differing(filled(committed(name, True)), filled(load(fresh, values=True))) == [], REMEDY
    formulas = load(fresh, values=False)
    assert differing(filled(committed(name, False)), filled(formulas)) == [], REMEDY
    assert set_up(committed(name, False)) == set_up(formulas), REMEDY


def test_round_off_is_not_staleness_but_a_changed_figure_is():
    stored = {"a": 1.16, "b": "ok"}
    assert differing(stored, {"a": 1.16 + 1e-12, "b": "ok"}) == []
    assert differing(stored, {"a": 1.1601, "c": "ok"}) == ["a", "b", "c"]


@pytest.mark.parametrize("name", TEMPLATE_FILES)
def test_it_reads_without_the_add_in_and_says_that_it_is_not_live(name):
    book = committed(name, True)
    assert 1 < named(book, "gamma_z") < 1.3
    assert named(book, "live").startswith(("NOT LIVE", "INATIVA"))
    assert re.search("Enable Editing|Habilitar Edição", named(book, "live"))
    assert named(book, "problem").startswith(("No problem", "Nenhum problema"))
    assert b"fullCalcOnLoad" not in part(name, "xl/workbook.xml")
    assert part(name, f"xl/worksheets/sheet{len(book.sheetnames)}.xml").count(b' ca="1"') == 1  # the probe
    for sheet in (sheet for sheet in book if sheet.sheet_state == "visible"):
        assert sheet.page_setup.paperSize == 9
        assert not [cell.coordinate for cell in sheet._cells.values() if cell.data_type == "e"]
    assert all(any(len(ys) > 1 for _, ys in chart) for chart in charts(WORKBOOKS / name))


def part(name, path):
    with zipfile.ZipFile(WORKBOOKS / name) as archive:
        return archive.read(path)


@pytest.mark.parametrize("name", TEMPLATE_FILES)
def test_its_formulas_keep_within_excel_2016(name):
    cells = filled(committed(name, False)).values()
    formulas = [cell for cell in cells if isinstance(cell, str) and re.match(r"(\S+ )?=", cell)]
    assert max(map(len, formulas)) < 8192
    assert max(len(text) for formula in formulas for text in re.findall(r'"([^"]*)"', formula)) <= 255
    assert not any("_xlfn" in formula for formula in formulas)  # the prefix of every newer function


@pytest.mark.parametrize("name", [name for name in TEMPLATE_FILES if not name.startswith("pre-design")])
def test_gammaz_check_reads_it_as_it_is(name, capsys):
    assert main(["check", "--strict", str(WORKBOOKS / name)]) == 0
    printed = capsys.readouterr().out
    assert f"= {named(committed(name, True), 'gamma_z'):.3f}" in printed.replace(",", ".")
    assert printed.count(name) == 1  # no page of results is taken for more input
    assert "not read" not in printed and "sem leitura" not in printed


def test_new_offers_every_template():
    assert set(new.NAMES) == set(TEMPLATES)


def test_new_writes_into_a_folder_and_never_overwrites(tmp_path, capsys):
    command = ["new", "pre-design", str(tmp_path), "--language", "pt"]
    assert main(command) == 0
    path = tmp_path / "pre-design-pt.xlsx"
    assert differing(filled(load(path, values=True)), filled(committed(path.name, True))) == []
    path.write_bytes(b"a day's work")
    assert main(command) == 2
    assert "já existe" in capsys.readouterr().err
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"a day's work"]


@pytest.mark.parametrize(
    ("path", "cause"), [("tower.xls", "must end in .xlsx"), ("no/tower", "cannot be written")]
)
def test_new_refuses_a_path_that_will_not_do(tmp_path, capsys, path, cause):
    assert main(["new", "pre-design", str(tmp_path / path)]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
