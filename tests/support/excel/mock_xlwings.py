"""The driver of `gammaz doctor --excel`, run against a mock of xlwings' App.

python mock_xlwings.py SCENE RECORD PID ADDIN FOLDER LANGUAGE

The mock has xlwings' own signatures. Its Excel behaves as SCENE says, and the calls go to the file RECORD.
"""

import sys
import time
from pathlib import Path
from unittest import mock

import openpyxl
import xlwings

from gammaz.books.self_check.cases import CHECKS
from gammaz.hosts.excel import driver

scene, record, pid, *arguments = sys.argv[1:]
is_bound = {}


def note(*words):
    with Path(record).open("a", encoding="utf-8") as calls:
        print(*words, file=calls)


def cells(read):
    found = mock.create_autospec(xlwings.Range, instance=True)
    type(found).value = property(lambda _: read())
    found.options.return_value = found
    return found


def checks():
    rows = [[check.function, check.expected, check.expected, check.tolerance, "PASS"] for check in CHECKS]
    if scene == "wrong":
        rows[0][1], rows[0][4] = "#NUM!", "FAIL"
    return rows


def open_book(path, **options):
    note("open", path.name)
    if scene == "hangs":
        time.sleep(600)
    if scene == "refuses" and path.name == "self-check.xlsx":
        raise OSError("Open method of Workbooks class failed")
    stored = openpyxl.load_workbook(path, read_only=True, data_only=True)
    is_bound[path.name] = scene != "unbound"
    named = {
        "add_in_probe": lambda: 1.0 if is_bound[path.name] else "#NAME?",
        "gamma_z": lambda: stored["Summary"]["A4"].value + 0.01 * (scene == "wrong"),
        "problem": lambda: "No problem found in the input.",
    }
    headline = cells(lambda: "PASS" if is_bound[path.name] and scene != "wrong" else "FAIL")
    book = mock.create_autospec(xlwings.Book, instance=True)
    book.api = mock.Mock(Name=path.name, **{"LinkSources.return_value": ("gammaz.xlam",)})
    book.sheets = [mock.Mock(range=lambda place: headline if place == "A1" else cells(checks))]
    book.names = {name: mock.Mock(refers_to_range=cells(read)) for name, read in named.items()}
    book.close.side_effect = lambda: note("close", path.name)
    return book


def run_macro(name, given):
    if name == "'gammaz.xlam'!GZ_ECI":
        return 5600 * given**0.5
    assert name == "'gammaz.xlam'!GammazRebind"
    is_bound[given.Name] = True
    return f"{given.Name}: GZ_ formulas bound to this add-in: 9 / 9"


App = mock.create_autospec(xlwings.App)
app = App.return_value
app.pid = int(pid)
app.quit.side_effect = app.kill.side_effect = lambda: note("end other Excels")
app.books = mock.create_autospec(xlwings.main.Books, instance=True)
app.books.open.side_effect = open_book
app.api = mock.Mock(Version="16.0", Build=19029.0, OperatingSystem="Windows (64-bit) NT 10.00", Run=run_macro)
app.api.Workbooks.Count = int(scene == "joined")
app.api.Quit = lambda: note("quit")

with mock.patch.object(xlwings, "App", App):
    driver.main(*arguments)
App.assert_called_once_with(visible=False, add_book=False)
if app.api.Visible is True:
    note("show")
