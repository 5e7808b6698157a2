"""The life of the worker process, and of the extension."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from gammaz.cli import main
from gammaz.hosts.calc import extension, install, worker
from gammaz.sheet.cells.values import CellError
from tests.support.calc.session import Calc, install_extension, private_profile
from tests.support.excel.calls import RELEASED_COUNTS, REPEATABLE, as_python_gives, flat, released_arguments

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")


def process_state(pid):
    """Its state, parent, group and session; a process that has gone counts as a zombie."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:4]
    except OSError:
        return ["Z", "", "", ""]


def workers(calc):
    """Those of this LibreOffice alone, which leads a session of its own."""
    started = [
        path for path in Path("/proc").glob("[0-9]*") if process_state(path.name)[3] == str(calc.office.pid)
    ]
    return [
        int(path.name) for path in started if extension.WORKER.encode() in (path / "cmdline").read_bytes()
    ]


def ends(pid):
    for _ in range(600):
        if process_state(pid)[0] == "Z":
            return True
        time.sleep(0.05)
    return False


def calculate(calc, formula):
    with calc.open() as book:
        book.enter("A1", formula)
        return book["A1"]


@pytest.fixture
def profile(libreoffice, tmp_path, monkeypatch):
    folder = tmp_path / "perfil da Conceição"
    for name, value in (private_profile(folder) | {"LC_ALL": "C.UTF-8"}).items():
        monkeypatch.setenv(name, value)
    return folder


@needs_proc
def test_a_worker_that_dies_is_restarted(calc):
    assert calculate(calc, "=GZ_ECI(25)") == 28000
    (first,) = workers(calc)
    os.kill(first, signal.SIGKILL)
    assert ends(first)
    assert calculate(calc, "=GZ_ECI(36)") == 33600
    assert len(workers(calc)) == 1


@needs_proc
@pytest.mark.parametrize("ending", ["quit", "crash"])
def test_no_worker_outlives_calc(profile, ending):
    install_extension(profile)
    with Calc(profile) as calc:
        assert calculate(calc, "=GZ_ECI(25)") == 28000
        (pid,) = workers(calc)
        if ending == "crash":
            os.kill(int(process_state(pid)[1]), signal.SIGKILL)
    assert ends(pid)


def asked_worker(reply):
    """A worker that has been sent one request, and answers with the expression `reply`."""
    code = f"import time, {extension.WORKER} as w; w.reply = lambda request: {reply}; w.serve()"
    process = subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    process.stdin.write(b"{}\n")
    process.stdin.flush()
    return process


def test_a_worker_ends_with_its_pipes_even_in_the_middle_of_a_calculation():
    with asked_worker("time.sleep(60) or 1 / 0") as process:
        process.stdout.close()
    assert process.returncode == 0


def test_a_slow_reply_is_whole_whatever_a_library_prints():
    with asked_worker("print('x', flush=True) or time.sleep(0.7) or 'done'") as process:
        assert json.loads(process.stdout.readline()) == "done"


def test_gz_why_learns_of_a_call_that_killed_the_worker():
    request = {"name": "GZ_WHY", "arguments": [], "language": "pt", "lost": ["GZ_ECI"]}
    assert worker.reply(request)["rows"][1] == ["GZ_ECI", "o processo do Python parou durante o cálculo"]


def test_the_solver_loads_in_the_background_before_any_frame_formula():
    loaded = "w.preload.wait_if_needed('GZ_FRAME_SUMMARY') or 'scipy.sparse' in __import__('sys').modules"
    with asked_worker(loaded) as process:
        assert json.loads(process.stdout.readline()) is True


def test_an_extension_of_release_0_1_is_answered_with_its_own_argument_counts():
    released = [name for name in REPEATABLE if name in RELEASED_COUNTS]
    requests = ""
    for name in released:
        arguments = released_arguments(name)
        request = {"name": name, "arguments": arguments, "language": "en", "lost": []}
        requests += json.dumps({**request, "meanings": ["zero"] * arguments.count(0)}) + "\n"
    command = [sys.executable, "-E", "-P", "-m", "gammaz.hosts.calc.worker"]
    done = subprocess.run(command, input=requests, capture_output=True, text=True, timeout=120)
    for name, line in zip(released, done.stdout.splitlines(), strict=True):
        assert flat(json.loads(line)["rows"]) == as_python_gives(name), name


def test_a_python_that_has_gone_is_named_in_the_sheet_and_by_doctor(profile, monkeypatch, capsys):
    with monkeypatch.context() as moved:
        build = extension.build
        moved.setattr(extension, "build", lambda python: build(str(profile / "gone" / "python")))
        install_extension(profile)
    with Calc(profile) as calc:
        assert calculate(calc, "=GZ_ECI(25)") == CellError("#VALUE!")
        assert "gone/python gave no answer" in calculate(calc, "=INDEX(GZ_WHY();1;2)").replace("\\", "/")
    assert main(["doctor", "calc"]) == 1
    assert "in another Python. Run `gammaz install calc`." in capsys.readouterr().out


def test_install_twice_doctor_and_uninstall(profile, capsys):
    assert main(["install", "calc"]) == main(["install", "calc"]) == main(["doctor", "calc"]) == 0
    with Calc(profile) as calc:
        assert calculate(calc, "=GZ_ECI(25)") == 28000
    assert main(["uninstall", "calc"]) == main(["uninstall", "calc"]) == 0
    assert capsys.readouterr().out.endswith("Ready in Calc.\nCalc: removed.\nCalc: nothing to remove.\n")
    assert main(["doctor", "calc"]) == 1
    settings = (profile / "user" / "user" / "registrymodifications.xcu").read_text(encoding="utf-8")
    assert "gammaz.Links" not in settings


def test_output_builds_an_extension_and_replaces_only_its_own(tmp_path):
    assert main(["install", "calc", "--output", str(tmp_path)]) == 0
    assert main(["install", "--output", str(tmp_path / "gammaz.oxt")]) == 0
    assert extension.is_ours(tmp_path / "gammaz.oxt")
    (tmp_path / "other.oxt").write_text("another extension")
    assert main(["install", "--output", str(tmp_path / "other.oxt")]) == 2
    assert (tmp_path / "other.oxt").read_text() == "another extension"


def test_an_old_libreoffice_is_refused(profile, monkeypatch, capsys):
    monkeypatch.setattr(install, "OLDEST", (999, 0))
    assert main(["install", "calc"]) == 2
    assert "Update it" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="only CI on Linux must have LibreOffice")
@pytest.mark.parametrize(("ci", "outcome"), [("", "1 skipped"), ("true", "1 error")])
def test_without_libreoffice_the_calc_tests_skip_except_in_ci(tmp_path, ci, outcome):
    one_test = f"{Path(__file__).with_name('test_functions.py')}::test_changing_an_input_changes_the_result"
    env = os.environ | {"CI": ci, "GAMMAZ_LIBREOFFICE": str(tmp_path)}
    done = subprocess.run([sys.executable, "-m", "pytest", one_test], env=env, capture_output=True, text=True)
    assert outcome in done.stdout and "LibreOffice was not found" in done.stdout
