"""`gammaz import`, from its arguments to the file that it writes."""

import csv
import io
import sys

import openpyxl
import pytest

from gammaz import limits, read_model
from gammaz.books.templates.imported import model_rows, plan_rooms
from gammaz.cli import main
from gammaz.imports.saved_account import find_account
from gammaz.sheet.files.files import read_file
from gammaz.sheet.results.drawing.lines import Layer
from tests.imports.ifc_files import write_ifc
from tests.imports.small_frame import STOREY_VOLUME, Result, beam, small_frame
from tests.imports.solids import box
from tests.imports.test_tqs import write_job

pytest.importorskip("ifcopenshell")

FLAGS = ["--dead", "1,5", "--live", "2", "--beam-load", "4", "--fck", "C30", "--v0", "35", "--category", "4"]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        code = main([str(each) for each in arguments])
        said = capsys.readouterr()
        return code, said.out + said.err

    return run


@pytest.fixture
def frame(tmp_path):
    return write_ifc(tmp_path / "frame.ifc", small_frame(beam("V8", 0, (0.2, 3.8), 4.6)))


def with_hostile_names(tmp_path):
    solids = small_frame(box("IfcWall", "=2+2", (1, 2), (1, 1.1), (0, 2), material="Alvenaria"))
    solids.levels[1:] = [("=1+1", 3), ("2", 6)]
    names = {
        "P1": "=SUM(A1)",
        "P2": "#2",
        "P3": "all",
        "P4": "1-2",
        "V1": "Total",
        "V2": "@x, y",
        "L1": "Furo",
    }
    for element in solids.elements:
        element.name = names.get(element.name, element.name)
    return write_ifc(tmp_path / "names.ifc", solids)


@pytest.mark.parametrize(
    ("language", "title"), [("en", "Account of the import"), ("pt", "Relatório da importação")]
)
def test_a_model_sheet_is_written_with_its_account(run, frame, tmp_path, language, title):
    code, said = run("import", frame, out := tmp_path / "model.csv", *FLAGS, "--language", language)
    assert code == 0
    assert f"{2 * STOREY_VOLUME + 0.36:.1f} m³" in said.replace(",", ".")
    assert run("check", out)[0] == 0
    remarks, volumes, elements = find_account(sheet.cells for sheet in read_file(out))
    assert remarks.heading == title
    assert any(str(note).startswith("4 kN/m,") for _, note in remarks.rows)
    assert [row[0] for row in volumes.rows[1:3]] == ["First", "Roof"]
    assert [row[1:3] for row in elements.rows[1:]] == [("V8", "First")]


@pytest.mark.filterwarnings("ignore:Print area")
def test_a_workbook_holds_the_model_and_keeps_names_as_text(run, tmp_path):
    out = tmp_path / "model.xlsx"
    assert run("import", with_hostile_names(tmp_path), out, *FLAGS)[0] == 0
    code, said = run("check", out)
    assert (code, said.count("γz = 1.0")) == (0, 2)
    assert "passed over" not in said
    assert find_account(sheet.cells for sheet in read_file(out))[2].rows[1][1] == "=2+2"
    book = openpyxl.load_workbook(out, read_only=True)
    cells = [cell for name in ("Model", "Import") for row in book[name].iter_rows(max_col=13) for cell in row]
    assert not [cell.value for cell in cells if cell.data_type == "f"]
    book.close()


def test_no_cell_of_a_csv_opens_as_a_formula(run, tmp_path):
    run("import", with_hostile_names(tmp_path), out := tmp_path / "model.csv", *FLAGS)
    cells = [cell for row in csv.reader(io.StringIO(out.read_text(encoding="utf-8-sig"))) for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "@"))]
    layout = read_model(out).description.layout
    assert (len(layout.columns), len(layout.beams), len(layout.slabs)) == (4, 4, 1)


def test_what_is_missing_is_marked_and_the_check_names_it(run, frame, tmp_path):
    code, said = run("import", frame, out := tmp_path / "model.csv", "--dead", "1", "--beam-load", "0")
    assert code == 0
    assert "the slabs' live load (--live); fck (--fck); the wind's speed (--v0)" in said
    code, said = run("check", out)
    assert code == 2
    assert "column live (kN/m²): 'MISSING'" in said
    assert "column dead" not in said


def test_the_template_grows_with_the_model(tmp_path):
    result = Result(tmp_path, small_frame())
    assert model_rows(result.imported, 600) == 600
    assert model_rows(result.imported, 10) > len(result.imported.cells())
    rooms = plan_rooms(result.imported, dict.fromkeys(Layer, 1))
    assert rooms[Layer.COLUMN] >= 16
    assert min(rooms[Layer.BAR], rooms[Layer.SLAB], rooms[Layer.NAME]) >= 4


def test_a_tqs_job_needs_no_extra_and_ifc_says_what_to_install(run, frame, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    monkeypatch.delitem(sys.modules, "gammaz.imports.readers.ifc.reader", raising=False)
    (tmp_path / "job").mkdir()
    assert run("import", write_job(tmp_path / "job"), tmp_path / "job.csv", *FLAGS)[0] == 0
    assert run("check", tmp_path / "job.csv")[0] == 0
    code, said = run("import", frame, tmp_path / "model.csv")
    assert code == 2
    assert "gammaz[ifc]" in said


def test_it_never_overwrites(run, frame, tmp_path):
    (out := tmp_path / "model.csv").write_text("mine")
    code, said = run("import", frame, out)
    assert (code, out.read_text()) == (2, "mine")
    assert "Reading" not in said


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: "name,height\n", "not an IFC file"),
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), "damaged"),
        (lambda text: text.replace("IFCBUILDINGSTOREY", "IFCSPACE"), "no storeys"),
        (lambda text: text.replace("IFCCOLUMN", "IFCCOVERING"), "no concrete columns"),
        (lambda text: text.replace("IFCCOLUMN", "IFCFURNITURE"), "only architecture"),
        (
            lambda text: text.replace("IFCBEAM", "IFCCOVERING").replace("IFCSLAB", "IFCCOVERING"),
            "carry no floor",
        ),
        (lambda text: text.replace(".LENGTHUNIT.", ".TIMEUNIT."), "unit"),
    ],
)
def test_refusals(run, frame, tmp_path, change, cause):
    frame.write_text(change(frame.read_text()))
    code, said = run("import", frame, tmp_path / "model.csv")
    assert code == 2
    assert cause in said.replace(str(tmp_path), "")
    assert not (tmp_path / "model.csv").exists()


@pytest.mark.parametrize(
    ("limit", "cause"), [("IFC_BYTES", "is larger than"), ("IMPORTED_SOLIDS", "the limit is 9")]
)
def test_a_file_past_a_limit_is_refused(run, frame, tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 9)
    assert cause in run("import", frame, tmp_path / "model.csv")[1]


def test_a_load_in_another_unit_is_refused(run, frame, tmp_path):
    assert "--live: must be at most 50" in run("import", frame, tmp_path / "model.csv", "--live", "150")[1]
