"""`gammaz check`. The floor tables' figures are Gutierre's (2016) and Paiva's (2020)."""

import json
import os
import shutil
import subprocess
import sys
import threading

import openpyxl
import pytest

from gammaz import __version__
from gammaz.cli import main
from gammaz.sheet.files.files import read_file
from gammaz.udfs import gz_floor_steps, gz_frame_floors, gz_frame_summary, gz_frame_verdict
from tests.support.floor_tables import DATA, FLOORS, PUBLISHED_2A, cells, with_cell

CLEAN = cells("gutierre_2A.csv")
MODELS = DATA / "models"
PAIVA = cells("paiva_frame.csv")


@pytest.fixture
def check(capsys):
    def run(*arguments):
        code = main(["check", *map(str, arguments)])
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def workbook(tmp_path):
    def write(**sheets):
        book = openpyxl.Workbook()
        book.active.append(["Projeto", "Torre A"])
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(path := tmp_path / "edifício 1.xlsx")
        return path

    return write


def gammas(output):
    (file,) = json.loads(output)["files"]
    (finding,) = file["findings"]
    return {row["direction"]: row["gamma_z"] for row in finding["directions"]}


@pytest.mark.parametrize(
    ("name", "expected"), [("as_printed_2A.csv", PUBLISHED_2A), ("etabs_layout_1B.csv", {"ULS-X X": 1.097})]
)
def test_real_layouts(check, name, expected):
    code, out, _ = check(FLOORS / name, "--json")
    assert (code, gammas(out)) == (0, pytest.approx(expected, abs=0.001))


def test_the_verdict_comes_first_and_in_the_tables_language(check):
    assert check(FLOORS / "gutierre_2A.csv")[1].splitlines()[0].endswith("γz = 1.271 (Y+), sway: amplify")
    assert "γz = 1,271 (Y+), nós móveis: majorar" in check(FLOORS / "as_printed_2A.csv")[1]


def test_exit_codes(check):
    assert check(FLOORS / "gutierre_2C.csv")[0] == 1  # 1.310
    code, out, _ = check(FLOORS / "gutierre_2B.csv", "--vertical-factor", "2,5")
    assert code == 1
    assert "Y+: unstable" in out.splitlines()[0]
    assert "Y-" in out
    code, out, err = check(FLOORS / "absent.csv")
    assert (code, out) == (2, "")
    assert "absent.csv: bad input: the file does not exist" in err
    assert check(FLOORS / "gutierre_2A.csv", "--vertical-factor", "nan")[0] == 2


def test_a_warning_shows_in_the_headline_and_fails_only_when_strict(check, workbook):
    path = workbook(Low=[CLEAN[0], *CLEAN[-4:]])
    code, out, _ = check(path, "--vertical-factor", 0.5)
    assert code == 0
    assert "WARNING: gamma_z is valid only from 4 storeys" in out.splitlines()[0]
    assert check(path, "--vertical-factor", 0.5, "--strict")[0] == 1
    assert check(FLOORS / "gutierre_2A.csv", "--strict")[0] == 0


def test_a_batch_gives_a_line_each_and_outlives_a_bad_file(check, tmp_path):
    (tmp_path / "b.xlsx").write_bytes(b"PK\x03\x04 damaged")
    for name, source in (
        ("a.csv", "gutierre_1A.csv"),
        ("c.csv", "gutierre_2B.csv"),
        ("~$a.csv", "README.md"),
    ):
        shutil.copy(FLOORS / source, tmp_path / name)
    code, out, _ = check(tmp_path / "*.*")
    first, second, third = out.splitlines()
    assert code == 2
    assert "1.120 (Y)" in first
    assert "bad input" in second
    assert "1.775 (Y+)" in third


def test_the_input_is_left_as_it_was(check, workbook):
    path = workbook(Floors=CLEAN)
    before = path.read_bytes()
    assert check(path)[0] == 0
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_one_of_etabs_tables_beside_a_floor_table_is_only_named(check, workbook):
    code, out, _ = check(workbook(Forces=cells("etabs_layout_1B.csv")[:43], Floors=CLEAN))
    assert (code, out.endswith("is missing: Forces\n")) == (0, True)


def test_headers_that_are_formulas_with_no_value(check, workbook):
    path = workbook(Floors=[[f'="{header}"' for header in CLEAN[0]], *CLEAN[1:]])
    assert "Floors, row 1: is a formula with no stored value" in check(path)[2]


def test_results_are_not_taken_for_input_and_a_partial_table_is_named(check, workbook):
    path = workbook(Working=gz_floor_steps(CLEAN), Loads=[row[:5] for row in CLEAN], Floors=CLEAN)
    assert gammas(check(path, "--json")[1]) == pytest.approx(PUBLISHED_2A, abs=0.001)
    assert check(path)[1].endswith("is missing: Loads\n")
    assert gammas(check(path, "--json", "--sheet", "Working")[1]) == pytest.approx({"-": 1.271}, abs=0.001)
    assert "no displacement" in check(path, "--sheet", "Loads")[2]


def test_each_sheet_is_checked_and_the_worst_decides(check, workbook):
    path = workbook(A=cells("gutierre_1A.csv"), B=cells("gutierre_2B.csv"), C=with_cell(CLEAN, 2, 2, "x"))
    code, out, _ = check(path, "--json")
    findings = json.loads(out)["files"][0]["findings"]
    assert (code, [finding["outcome"] for finding in findings]) == (2, ["pass", "fail", "refused"])
    assert findings[2]["problems"] == [
        {"block": None, "row": 3, "column": "vertical load (kN)", "cause": "'x' is not a number"}
    ]


def test_etabs_tables_on_separate_sheets(check, workbook):
    export = cells("etabs_layout_1B.csv")
    path = workbook(Displacements=export[44:], Forces=export[:43])
    assert gammas(check(path, "--json")[1]) == pytest.approx({"ULS-X X": 1.097}, abs=0.001)


def test_labelled_factors_count_unless_a_flag_overrides_them(check, workbook):
    path = workbook(Floors=[["Fator vertical:", None, 1.54], ["γf3", 1.1], [], *PAIVA])
    assert gammas(check(path, "--json")[1]) == pytest.approx({"-": 1.116}, abs=0.001)
    overridden = check(path, "--json", "--vertical-factor", 1.4, "--gamma-f3", 1)[1]
    assert gammas(overridden) == pytest.approx({"-": 1.116}, abs=0.001)
    assert check(workbook(Floors=[["vertical factor", "l,4"], *PAIVA]))[0] == 2
    blank = check(workbook(Floors=[["vertical factor", None, "1.4 if characteristic"], *PAIVA]))[1]
    assert "if characteristic (x 1.4), gamma_z = 1.116" in blank


def test_a_sheet_with_no_table(check, workbook):
    assert "no floor table or model found" in check(workbook())[2]


def test_a_windows_code_page_gets_greek_spelled_out(workbook):
    path = workbook(Floors=with_cell(with_cell(CLEAN, 0, 5, "δx (cm)"), 1, 5, "\u009b?"))
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "gammaz", "check", path], capture_output=True, env=environment
    )
    assert done.returncode == 2
    assert "edifício 1.xlsx [Floors]: bad input: row 2, column deltax (cm): ' ?'" in done.stderr.decode(
        "cp1252"
    )


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"gammaz {__version__}\n"


def model(name):
    return read_file(MODELS / name)[0].cells


def test_a_model_opens_with_what_to_do_and_only_the_warnings_that_fired(check):
    code, out, _ = check(MODELS / "plane_frame.csv")
    assert code == 0
    assert "multiply the horizontal actions by" in out.splitlines()[0]
    assert [line.split()[0] for line in out.splitlines()[1:]] == ["directions", "buckling", "drift"]
    assert check(MODELS / "plane_frame.csv", "--strict")[0] == 0
    out = check(MODELS / "torsion_building.csv")[1]
    assert len(out.splitlines()) <= 8 and "WARNING" in out and "twisting" in out
    assert check(MODELS / "torsion_building.csv", "--strict")[0] == 1


def test_passed_checks_and_assumptions_come_with_verbose(check):
    short, long = (check(MODELS / "plane_frame.csv", *flags)[1] for flags in ([], ["--verbose"]))
    assert long.startswith(short.rstrip())
    assert all(item in long and item not in short for item in ("transfer", "modulus (MPa)"))
    assert max(map(len, long.splitlines()[4:])) <= 100


@pytest.mark.parametrize(
    ("name", "reason"), [("regular_building.csv", "over the limits"), ("aisc_cantilever.csv", "second order")]
)
def test_a_model_fails_on_drift_or_on_gamma_z(check, name, reason):
    code, out, _ = check(MODELS / name)
    assert code == 1
    assert reason in out


def test_a_model_among_its_results(check, workbook):
    frame = model("torsion_building.csv")
    path = workbook(Summary=gz_frame_summary(frame), Model=frame, Floors=gz_frame_floors(frame, "U1"))
    (finding,) = json.loads(check(path, "--json")[1])["files"][0]["findings"]
    assert (finding["kind"], finding["sheets"]) == ("model", ["Model"])
    assert {row["check"]: row["status"] for row in finding["trust"]}["torsion"] == "warning"
    assert finding["gamma_z"] == finding["summary"][0]["value"]


def test_every_problem_of_a_model_is_listed(check, workbook):
    rows = [
        ["STOREYS"],
        ["name", "height"],
        ["A", "tall"],
        ["B", -3],
        ["COLUMNS"],
        ["name", "x", "y", "bx", "by"],
    ]
    code, _, err = check(workbook(Model=[*rows, ["P1", 0, 0, 0.3, 0.3]]))
    assert code == 2
    assert "\n  STOREYS, row 3, column height" in err
    assert "\n  STOREYS, row 4, column height" in err


def test_a_crash_is_no_verdict_and_stops_no_batch(check, monkeypatch):
    monkeypatch.setattr("gammaz.findings.Model", lambda cells: 1 / 0)
    code, out, _ = check(MODELS / "plane_frame.csv", FLOORS / "gutierre_1A.csv")
    first, second = out.splitlines()
    assert code == 3
    assert "a fault in gammaz" in first and "ZeroDivisionError" in first and "bad input" not in first
    assert "1.120" in second


@pytest.mark.parametrize("broken", ["findings.Model", "findings.read_file", "cli.check_json.summary_rows"])
def test_a_crash_leaves_whole_json(check, monkeypatch, broken):
    monkeypatch.setattr(f"gammaz.{broken}", lambda *_: 1 / 0)
    code, out, _ = check(MODELS / "plane_frame.csv", "--json")
    (file,) = json.loads(out)["files"]
    (finding,) = file["findings"]
    assert (code, file["exit_code"], file["outcome"], finding["kind"]) == (3, 3, "fault", "refusal")
    assert finding["headline"].startswith("a fault in gammaz")


def test_a_crash_in_another_command(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr("gammaz.books.templates.catalogue.file_name", lambda *_: 1 / 0)
    assert main(["new", "frame", str(tmp_path)]) == 3
    assert "not in your input" in capsys.readouterr().err


def test_ctrl_c_during_start_up_prints_nothing():
    script = (
        "import sys\n"
        "class Interrupt:\n"
        "    def find_spec(self, name, *_):\n"
        "        if name == 'gammaz.sheet.cells.units': raise KeyboardInterrupt\n"
        "sys.meta_path.insert(0, Interrupt())\n"
        "import gammaz.__main__"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


def test_a_read_only_report_is_kept_and_a_missing_folder_is_named(check, tmp_path):
    table, report = FLOORS / "gutierre_1A.csv", tmp_path / "report.xlsx"
    assert check(table, "--report", report)[0] == 0
    report.chmod(0o444)
    before = report.read_bytes()
    code, _, err = check(FLOORS / "gutierre_2A.csv", "--report", report)
    assert (code, "is read-only" in err, report.read_bytes()) == (2, True, before)
    assert "its folder does not exist" in check(table, "--report", tmp_path / "none" / "report.xlsx")[2]


def test_a_slip_in_a_model_shows_with_the_verdict(check):
    path = DATA / "slips" / "member_loads_twice.csv"
    assert "WARNING     MEMBER LOADS, row 66: repeats row 53" in check(path)[1]
    assert "WARNING: input" in check(path, path)[1]
    rows = read_file(path)[0].cells
    assert "row 66: repeats row 53" in gz_frame_verdict(rows)[4 + 1][1]
    assert "row 66: repeats row 53" in gz_frame_summary(rows)[-1][-1]  # last, so that no saved row moves


def test_a_tqs_listing(check, tmp_path):
    path = shutil.copy(FLOORS / "tqs_listing.lst", tmp_path / "PORALF.LST")
    code, out, _ = check(path, "--strict", "--report", tmp_path / "report.xlsx")
    assert code == 0
    assert out.splitlines()[0].endswith("γz = 1,160 (90°), FAVt = 1,168, nós móveis: majorar")
    for source in (path, tmp_path / "report.xlsx"):  # whose copy of the input reads again
        (finding,) = json.loads(check(source, "--json")[1])["files"][0]["findings"]
        assert (finding["kind"], finding["factor"]) == ("TQS listing", pytest.approx(1.4 / 1.1))
        expected = {"angle": 0, "gamma_z": 1.108, "printed_gamma_z": 1.108, "FAVt": 1.113, "weight": 22094}
        assert {key: finding["directions"][2][key] for key in expected} == pytest.approx(expected, abs=5e-4)
    code, out, _ = check(path, "--vertical-factor", 10, "--report", tmp_path / "report.xlsx")
    assert (code, "90°: instável" in out, "180°" in out) == (1, True, True)


def test_a_long_run_names_its_steps_on_stderr(check, monkeypatch):
    class AtOnce(threading.Timer):
        def start(self):
            self.interval = 0
            super().start()
            self.join()

    monkeypatch.setattr(threading, "Timer", AtOnce)
    _, out, err = check(MODELS / "plane_frame.csv", "--json")
    assert err.startswith("plane_frame.csv: reading the file\n")
    assert "plane_frame.csv: buckling and second order" in err
    assert json.loads(out)["exit_code"] == 0
