"""The way of someone who downloads the ZIP: install.cmd, doctor, an upgrade and uninstall, in that order."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from gammaz.version import __version__
from tests.support.excel.emulator import start_of

ROOT = Path(__file__).parents[3]


class Computer:
    """A profile of its own, with a space and accents in every path."""

    def __init__(self, folder):
        self.profile = folder / "João Silva"
        self.download = self.profile / "Área de Trabalho" / "gammaz-main (1)"
        self.application = self.profile / "AppData" / "Local" / "gammaz"
        self.addin = self.profile / "AppData/Roaming/Microsoft/Excel/XLSTART/gammaz.xlam"
        self.addin.parent.mkdir(parents=True)
        self.variables = {
            "APPDATA": str(self.profile / "AppData" / "Roaming"),
            "LOCALAPPDATA": str(self.application.parent),
            "GAMMAZ_LIBREOFFICE": str(folder),  # there is none: the real one is left alone
            "LC_ALL": "C",
            "PIP_COMPILE": "0",
        }

    def extract(self, version=__version__):
        for name in (".ci", "addin"):
            shutil.copytree(ROOT / name, self.download / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, self.download)
        (self.download / "addin/gammaz/version.py").write_text(f'__version__ = "{version}"\n')

    def run(self, *command, cwd=None, **variables):
        done = subprocess.run(
            command,
            cwd=cwd or self.profile,
            env=os.environ | self.variables | variables,
            input=b"\r\n",  # the key that install.cmd waits for
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=900,
        )
        return done.returncode, done.stdout.decode("cp1252", "replace")

    def double_click(self, folder=None, **variables):
        return self.run(
            os.environ["COMSPEC"], "/c", "install.cmd", cwd=folder or self.download / "addin", **variables
        )

    def gammaz(self, *arguments):
        return self.run(self.application / "Scripts" / "python.exe", "-m", "gammaz", *arguments)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """With an earlier version, whose downloaded folder has been deleted."""
    computer = Computer(tmp_path_factory.mktemp("users"))
    computer.extract("0.0.1")
    code, printed = computer.double_click()
    assert code == 0, printed
    assert "gammaz 0.0.1" in printed and "Done." in printed
    shutil.rmtree(computer.download)
    return computer


@contextmanager
def without(*paths):
    for path in paths:
        path.rename(f"{path}.gone")
    try:
        yield
    finally:
        for path in paths:
            Path(f"{path}.gone").rename(path)


def test_doctor_shows_the_answer_once_the_downloaded_folder_is_gone(installed):
    dll, command = start_of(installed.addin)
    assert Path(dll).parent == installed.application and str(installed.application) in command
    code, printed = installed.gammaz("doctor")
    assert code == 0 and "GZ_ECI(25) = 28000" in printed, printed


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("Lib/site-packages/*win32*", "pywin32"),
        ("xlwings64*.dll", ".dll is missing"),
        ("Lib/site-packages/scipy", "scipy"),
    ],
)
def test_doctor_fails_without_a_part(installed, pattern, cause):
    with without(*installed.application.glob(pattern)):
        code, printed = installed.gammaz("doctor")
    assert code == 1 and cause in printed, printed


@pytest.mark.thorough
def test_running_it_again_upgrades_and_uninstall_removes_the_add_in(installed):
    installed.extract()
    code, printed = installed.double_click()
    assert code == 0 and f"gammaz {__version__}" in printed and "up to date" in printed, printed
    assert installed.gammaz("uninstall")[0] == 0
    assert list(installed.addin.parent.iterdir()) == []


def test_without_python_it_says_how_to_get_one_in_both_languages(tmp_path):
    computer = Computer(tmp_path)
    computer.extract()
    code, printed = computer.double_click(PATH=str(tmp_path))
    assert code == 1 and "Baixe-o de" in printed and "Get it from" in printed, printed
    assert not computer.application.exists()


def test_opened_inside_the_zip_it_asks_for_extraction(tmp_path):
    computer = Computer(tmp_path)
    shutil.copy(ROOT / "addin" / "install.cmd", computer.profile)
    code, printed = computer.double_click(computer.profile)
    assert code == 1 and "Extrair Tudo" in printed and "Extract All" in printed, printed
