"""The life of the Python process that the DLL starts."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from gammaz.cli import main
from gammaz.hosts.excel import install, registry, vba
from gammaz.udfs import FUNCTIONS
from tests.support.excel import com
from tests.support.excel.calls import RELEASED_COUNTS, REPEATABLE, as_python_gives, flat, released_arguments
from tests.support.excel.emulator import Emulator
from tests.support.excel.variants import call_udf

RELEASED_COMMAND = f'"{sys.executable}" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'
# Stands for Excel: it starts the server, prints an expression's value there, and waits on its input.
HOST = """
import sys
from gammaz.hosts.excel.client import Client
from win32com.client import Dispatch
server = Dispatch(Client(*sys.argv[1:3]).server())
print(ascii(server.Var(server.Eval(sys.argv[3]))), flush=True)
sys.stdin.read()
"""
PID = "__import__('os').getpid()"


def evaluate(client, expression):
    from win32com.client import Dispatch

    server = Dispatch(client.server())
    return server.Var(server.Eval(expression))


def handle(pid):
    import win32api
    import win32con

    return win32api.OpenProcess(win32con.SYNCHRONIZE | win32con.PROCESS_TERMINATE, False, pid)


def ends(process):
    import win32event

    return win32event.WaitForSingleObject(process, 30_000) == win32event.WAIT_OBJECT_0


def test_a_server_killed_between_two_calls_is_started_again(addin):
    import win32api

    from gammaz.hosts.excel.client import CallError, Client

    def connect(dll, command):
        client = Client(dll, f"{command} apart")  # the DLL keeps one server for each command
        with suppress(CallError):
            servers.append(evaluate(client, PID))
            return partial(call_udf, client)

    servers = []
    excel = Emulator(addin, connect)
    assert excel.evaluate("GZ_ECI(25)") == 28000
    process = handle(servers[0])
    win32api.TerminateProcess(process, 1)
    assert ends(process)
    assert [excel.evaluate(f"GZ_ECI({fck})") for fck in (36, 25)] == [33600, 28000]
    assert len(set(servers)) == 2


@pytest.mark.parametrize("ending", ["quit", "crash"])
def test_no_server_outlives_its_client(start, ending):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HOST, *start, PID], **pipes) as host:
        server = handle(int(host.stdout.readline()))
        if ending == "crash":
            host.kill()
    assert ends(server)


def test_the_solver_loads_with_no_frame_formula(start):
    from gammaz.hosts.excel.client import Client

    fresh = Client(start[0], f"{start[1]} fresh")
    deadline = time.monotonic() + 120
    while not evaluate(fresh, "'scipy.spatial' in __import__('sys').modules"):
        assert time.monotonic() < deadline
        time.sleep(0.2)


def test_a_garbled_user_name_is_repaired(start, tmp_path):
    """Windows garbles it inside the DLL and Wine does not, so here the host hands it over garbled."""
    if os.environ["TEMP"].isascii():
        pytest.skip("this user's name has no accent")
    garbled = tmp_path / "João".encode("cp850").decode("cp1252")
    garbled.touch()  # as under C:\Users, no folder can be made here
    names = ("TEMP", "TMP", "APPDATA", "LOCALAPPDATA", "USERPROFILE")
    prelude = f"import os, win32com.client; os.environ.update(dict.fromkeys({names}, {str(garbled / 'x')!a}))"

    def seen_by(command):
        asked = f"'|'.join(map(__import__('os').environ.get, {names}))"
        host = [sys.executable, "-c", prelude + HOST, start[0], command, asked]
        return subprocess.run(host, input="", capture_output=True, text=True, timeout=120)

    assert "Python process exited" in seen_by(RELEASED_COMMAND).stderr
    assert seen_by(start[1]).stdout.strip() == ascii("|".join(map(os.environ.get, names)))


def test_packages_installed_for_the_user_are_found_without_appdata(start, tmp_path):
    from gammaz.hosts.excel.client import Client

    folder = tmp_path / "João D'Ávila γ"
    command = replace(install.target_for("en"), user_packages=str(folder)).command
    assert evaluate(Client(start[0], command), f"{str(folder)!a} in __import__('sys').path")


def test_an_add_in_of_release_0_1_is_answered_with_its_own_argument_counts(start):
    from gammaz.hosts.excel.client import Client

    released = Client(start[0], RELEASED_COMMAND)
    for name in filter(RELEASED_COUNTS.__contains__, REPEATABLE):
        arguments = map(com.as_com, released_arguments(name))
        reply = call_udf(released, name.lower(), *arguments)
        assert (flat(reply) if FUNCTIONS[name].returns_table else [reply]) == as_python_gives(name), name
    call_udf(released, "remember", "GZ_ECI", "a cause")
    assert call_udf(released, "gz_why")[1] == ["GZ_ECI", "a cause"]


@pytest.mark.parametrize(
    ("code", "cause"),
    [("import gammaz.lost", "process exited"), ("import time; time.sleep(60)", "no answer came")],
)
def test_doctor_fails_when_the_command_starts_no_server(tmp_path, monkeypatch, capsys, code, cause):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(vba.Target, "command", f'"{sys.executable}" -c "{code}"')
    if "sleep" in code:
        monkeypatch.setattr(install, "CALL_SECONDS", 3)
    install.write(install.addin_path(), "en")
    assert main(["doctor", "excel"]) == 1
    assert cause in capsys.readouterr().out


def test_the_registry_is_read():
    found = registry.values("HKEY_LOCAL_MACHINE", r"Software\Microsoft\Windows\CurrentVersion")
    assert Path(found["programfilesdir"]).is_dir()
    assert registry.values("HKEY_CURRENT_USER", r"Software\gammaz\no such key") == {}
