"""`gammaz doctor --excel`, against a mock of xlwings. It has never met Excel."""

import subprocess
import sys
from pathlib import Path

import pytest

from gammaz.books.self_check.cases import CHECKS
from gammaz.cli import main
from gammaz.hosts.excel import install, registry, trial
from tests.support.workbooks import WORKBOOKS

MOCK = Path(__file__).parents[2] / "support" / "excel" / "mock_xlwings.py"
OPENED_AND_CLOSED = [
    "open self-check.xlsx",
    "open building.xlsx",
    "close self-check.xlsx",
    "close building.xlsx",
]


@pytest.fixture
def excel_process():
    """Stands for the Excel that the trial starts."""
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as process:
        yield process
        process.kill()


@pytest.fixture
def doctor(built, excel_process, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(install, "addin_path", lambda: built["en"])
    monkeypatch.setattr(install, "examine", list)
    monkeypatch.setattr(registry, "has_excel", lambda: True)
    for name in ("self-check", "building"):  # which take seconds to write
        monkeypatch.setitem(trial.TEMPLATES, name, lambda _, n=name: (WORKBOOKS / f"{n}.xlsx").read_bytes())

    def run(scene, *options):
        record = tmp_path / "calls.txt"
        record.touch()
        monkeypatch.setattr(trial, "DRIVER", (str(MOCK), scene, str(record), str(excel_process.pid)))
        code = main(["doctor", "--excel", *options])
        return code, capsys.readouterr().out, record.read_text(encoding="utf-8").splitlines()

    return run


def test_a_sound_excel_is_reported_and_only_what_was_opened_is_closed(doctor, excel_process):
    code, report, calls = doctor("sound")
    assert (code, calls) == (0, [*OPENED_AND_CLOSED, "quit"])
    assert "Excel 16.0, build 19029" in report and f"{len(CHECKS)} of {len(CHECKS)} checks passed" in report
    assert report.endswith("Ready in Excel.\n") and len(report.splitlines()) < 16
    assert excel_process.poll() is None


def test_a_workbook_that_binds_only_by_the_macro_is_a_fault(doctor):
    code, report, _ = doctor("unbound")
    assert code == 1 and report.count("FAULT  it did not work on opening. GammazRepair says") == 2
    assert report.count("it works") == 2


def test_wrong_results_are_named_in_portuguese(doctor):
    code, report, _ = doctor("wrong", "--language", "pt")
    assert code == 1
    assert f"FALHA  {CHECKS[0].function} vale #NUM!" in report and "FALHA  gamma_z vale 1," in report


def test_an_error_in_one_workbook_stops_neither_the_next_nor_the_closing(doctor):
    code, report, calls = doctor("refuses")
    assert code == 1 and "calculating self-check.xlsx: OSError('Open method" in report
    assert calls[1:] == ["open building.xlsx", "close building.xlsx", "quit"]


def test_an_excel_in_which_the_user_has_since_opened_a_file_is_left_to_them(doctor):
    assert doctor("joined")[2] == [*OPENED_AND_CLOSED, "show"]


def test_an_excel_that_hangs_is_ended_and_the_step_is_named(doctor, excel_process, tmp_path, monkeypatch):
    def until_it_hangs(*arguments, seconds):
        """The time runs out just then, however slow this computer is."""
        with subprocess.Popen([sys.executable, *arguments]) as driver:
            while driver.poll() is None and not (tmp_path / "calls.txt").read_text():
                with pytest.raises(subprocess.TimeoutExpired):
                    driver.wait(0.1)
            driver.kill()
        return run_python("-c", "import time; time.sleep(60)", seconds=0.1)

    run_python = trial.run_python
    monkeypatch.setattr(trial, "run_python", until_it_hangs)
    code, report, _ = doctor("hangs")
    assert code == 1 and "FAULT  calculating self-check.xlsx: no answer came" in report
    assert "Excel 16.0" in report and excel_process.wait(10) != 0


def test_with_no_excel_nothing_is_started(doctor, monkeypatch):
    monkeypatch.setattr(registry, "has_excel", lambda: False)
    code, report, calls = doctor("sound")
    assert (code, calls) == (1, []) and "Excel for Windows was not found" in report
    assert main(["doctor", "calc", "--excel"]) == 2
