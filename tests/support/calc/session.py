"""Real headless Calc in a private profile, for tests and benchmarks.

    def test_something(calc):            # the fixture, from tests/conftest.py
        with calc.open(path) as book:    # recalculated from scratch
            book["Inputs!B2"] = 30
            assert book["Results!C5"] == pytest.approx(1.1)

Cells read as a float, a str, "" when empty, or a CellError.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path
from unittest import mock

from gammaz.hosts.calc import install
from gammaz.sheet.cells.values import CellError, as_rows

FILTERS = {".pdf": "calc_pdf_Export", ".xlsx": "Calc MS Excel 2007 XML", ".ods": "calc8"}
FILTERS[".csv"] = "Text - txt - csv (StarCalc)"  # the first sheet, as it is shown


def python_with_uno():
    folder = install.find_programs()
    bundled = [folder / "python.exe", folder / "python", folder.parent / "Resources" / "python"]
    for python in filter(Path.is_file, [*bundled, Path("/usr/bin/python3")]):
        if subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
            return python
    return None


def what_is_missing():
    """Why Calc cannot be driven here, or None."""
    finding = install.check_libreoffice()
    if finding.remedy:
        return str(finding.message)
    return None if python_with_uno() else "LibreOffice has no Python bridge (Debian: python3-uno)"


def private_profile(folder):
    """The variables that keep LibreOffice and its extensions inside `folder`."""
    return {
        "UserInstallation": (folder / "user").as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": (folder / "shared").as_uri(),
    }


def office_environment():
    """Debian's LibreOffice takes its Python library from the first python3 on PATH: not a venv's."""
    path = os.environ["PATH"] if sys.platform == "win32" else f"/usr/bin:{os.environ['PATH']}"
    return os.environ | {"LC_ALL": "C.UTF-8", "PATH": path}


def install_extension(folder):
    with mock.patch.dict(os.environ, private_profile(folder)):
        install.install("en")


class Calc:
    """A running LibreOffice whose profile lies in `folder`. Use it in a `with` block."""

    def __init__(self, folder):
        pipe = f"gammaz{uuid.uuid4().hex}"
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)
        self.log = folder / "soffice.log"
        with self.log.open("wb") as log:
            self.office = subprocess.Popen(
                [
                    install.program(install.find_programs(), "soffice"),
                    *("--headless", "--norestore", "--nologo", f"--accept=pipe,name={pipe};urp;"),
                    *(f"-env:{name}={value}" for name, value in private_profile(folder).items()),
                ],
                env=office_environment(),
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.remote = subprocess.Popen(
            [python_with_uno(), Path(__file__).with_name("remote.py"), pipe],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with suppress(OSError, ValueError, subprocess.TimeoutExpired):
            self.ask("quit")
            self.office.wait(20)
        if self.office.poll() is None:
            self.office.kill() if sys.platform == "win32" else os.killpg(self.office.pid, signal.SIGKILL)
        self.remote.kill()
        self.remote.communicate()

    def ask(self, *request):
        print(json.dumps(request), file=self.remote.stdin, flush=True)
        reply = json.loads(self.remote.stdout.readline(), object_hook=_error_or_dict)
        if "failure" in reply:
            raise RuntimeError(self.last_words() + reply["failure"])
        return reply["result"]

    def last_words(self):
        """What LibreOffice printed, if it has died: the bridge says only "illegal object given!"."""
        try:
            code = self.office.wait(1)
        except subprocess.TimeoutExpired:
            return ""
        return f"LibreOffice has ended with code {code}. It printed:\n{self.log.read_text(errors='replace')}"

    @contextmanager
    def open(self, path=None, *, recalculate=True):
        """A workbook, or a new one. Without `recalculate`, Calc may show the values stored in the file."""
        url = "private:factory/scalc"
        if path:  # a copy, since Calc leaves a lock file beside what it opens
            url = Path(shutil.copy(path, tempfile.mkdtemp(dir=self.folder))).as_uri()
        book = Book(self, self.ask("open", url))
        try:
            if recalculate:
                book.recalculate()
            yield book
        finally:
            self.ask("close", book.number)


def _error_or_dict(fields):
    return CellError(fields["error"]) if "error" in fields else fields


class Book:
    """A place is a defined name, `Sheet!A1:B2`, or `A1` on the first sheet."""

    def __init__(self, calc, number):
        self.calc = calc
        self.number = number

    def _ask(self, name, *arguments):
        return self.calc.ask(name, self.number, *arguments)

    def __getitem__(self, place):
        """One cell's value, or the rows of a range."""
        rows = self._ask("read", place)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def __setitem__(self, place, values):
        """Write a value, a column or rows from `place` on. Text stays text, and None empties a cell."""
        self._ask("write", place, as_rows(values))

    def paste(self, place, rows):
        """Clear a range, and put `rows` at its top left corner, in one step."""
        self._ask("paste", place, rows)

    def enter(self, place, formula):
        """Type a formula, with `;` between arguments. Over a range it is an array formula."""
        self._ask("enter", place, formula)

    def enter_all(self, place, formulas):
        """Type rows of formulas over a range, in one step."""
        self._ask("enter_all", place, formulas)

    def sheet_names(self):
        return self._ask("sheets")

    def sheets(self):
        """Every sheet's rows, by name."""
        return {name: self._ask("read", f"{name}!") for name in self.sheet_names()}

    def recalculate(self):
        """Calculate every formula from scratch; returns the seconds taken."""
        return self._ask("recalculate")

    def catch_up(self):
        """Calculate what the edits so far have put out of date."""
        self._ask("catch_up")

    def export(self, path):
        """Save a copy as .pdf, .xlsx, .ods or .csv."""
        self._ask("export", Path(path).resolve().as_uri(), FILTERS[Path(path).suffix])
