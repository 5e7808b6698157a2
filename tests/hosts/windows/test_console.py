"""The command on a Brazilian Windows, whose code page has no Greek."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TABLE = Path(__file__).parents[2] / "data" / "floors" / "gutierre_2A.csv"
# Runs a command on a console in code page 1252, then prints what stands on the screen.
ON_A_CONSOLE = """
import subprocess, sys, win32console, win32file
win32console.SetConsoleOutputCP(1252)
with open("CONOUT$", "wb") as console:
    subprocess.run(sys.argv[1:], stdout=console, stderr=console)
reading = win32file.CreateFile("CONOUT$", win32file.GENERIC_READ, 3, None, win32file.OPEN_EXISTING, 0, None)
screen = win32console.PyConsoleScreenBufferType(reading)
sys.stdout.buffer.write(screen.ReadConsoleOutputCharacter(8000, win32console.PyCOORDType(0, 0)).encode())
"""


@pytest.fixture
def check(tmp_path, monkeypatch):
    folder = tmp_path / "Área de Trabalho"
    folder.mkdir()
    shutil.copy(TABLE, folder / "Edifício γ.csv")
    monkeypatch.chdir(folder)
    return [sys.executable, "-m", "gammaz", "check", "Edifício γ.csv"]


def test_a_pipe_in_cp1252_gets_accents_and_greek_spelled_out(check, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    printed = subprocess.run(check, capture_output=True, timeout=120).stdout.decode("cp1252")
    assert "Edifício gamma.csv" in printed and "1.271" in printed


def test_a_console_in_cp1252_shows_accents_and_greek(check):
    command = [sys.executable, "-c", ON_A_CONSOLE, *check]
    done = subprocess.run(
        command, capture_output=True, timeout=120, creationflags=subprocess.CREATE_NO_WINDOW
    )
    screen = done.stdout.decode()
    assert "Edifício γ.csv" in screen and "1.271" in screen, done.stderr
