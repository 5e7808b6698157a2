"""The part of `gammaz doctor --excel` that drives Excel, in a process of its own, since Excel may hang.

python -m gammaz.hosts.excel.driver ADDIN FOLDER LANGUAGE

It notes each step in the folder's log as it goes, so that the log shows where a hang came.
"""

import json
import math
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

import openpyxl
import xlwings

from gammaz.books.self_check.cases import CHECKS
from gammaz.books.self_check.workbook import FIRST_ROW
from gammaz.errors import Message
from gammaz.hosts.excel.bystanders import spare_other_excels
from gammaz.hosts.excel.trial import BUILDING, LOG, SELF_CHECK
from gammaz.i18n.language import Language, say

_EXCEL_LINKS = 1  # xlExcelLinks
_FAILURES_SHOWN = 5


class Driver:
    """A new, hidden Excel: never the one in which the user is working."""

    def __init__(self, addin: Path, folder: Path, language: Language) -> None:
        self._addin, self._folder, self._language = addin, folder, language
        self._app: Any = None
        self._books: list[Any] = []

    def run(self) -> None:
        """Take each step that the ones before it allow."""
        if self._step(Message("starting Excel"), self._start) and self._step(
            Message("loading the add-in"), self._load
        ):
            self._step(Message("calculating {name}", name=SELF_CHECK), self._self_check)
            self._step(Message("calculating {name}", name=BUILDING), self._building)
        if self._app is not None:
            self._step(Message("closing Excel"), self._close)

    def _step(self, doing: Message, act: Callable[[], None]) -> bool:
        self._log(doing=say(doing, self._language))
        try:
            act()
        except Exception as error:  # whatever Excel raises belongs in the report
            self._note(Message("{doing}: {error}", doing=doing, error=repr(error)), is_sound=False)
            return False
        return True

    def _note(self, fact: Message, *, is_sound: bool = True) -> None:
        self._log(fact=" ".join(say(fact, self._language).split()), is_sound=is_sound)

    def _log(self, **entry: object) -> None:
        with (self._folder / LOG).open("a", encoding="utf-8") as log:
            print(json.dumps(entry), file=log)

    def _start(self) -> None:
        self._app = xlwings.App(visible=False, add_book=False)
        self._log(pid=self._app.pid)
        excel = self._app.api
        excel.DisplayAlerts = False
        self._note(
            Message(
                "Excel {version}, build {build}, on {system}; xlwings {xlwings}",
                version=excel.Version,
                build=str(excel.Build).removesuffix(".0"),
                system=excel.OperatingSystem,
                xlwings=xlwings.__version__,
            )
        )

    def _load(self) -> None:
        """An Excel that a program has started loads nothing from XLSTART by itself."""
        self._app.api.Workbooks.Open(str(self._addin), 0, True)  # no links updated; read-only
        answer = self._macro("GZ_ECI", 25)
        self._note(
            Message("called as a macro, GZ_ECI(25) = {answer}", answer=str(answer)), is_sound=answer == 28000
        )

    def _macro(self, name: str, *arguments: object) -> Any:
        return self._app.api.Run(f"'{self._addin.name}'!{name}", *arguments)

    def _self_check(self) -> None:
        sheet = self._calculated(SELF_CHECK, lambda book: book.sheets[0].range("A1").value == "PASS").sheets[
            0
        ]
        last = FIRST_ROW + len(CHECKS) - 1
        rows = sheet.range(f"A{FIRST_ROW}:E{last}").options(err_to_str=True).value
        failed = [row for row in rows if row[4] != "PASS"]
        tally = Message("{passed} of {count} checks passed", passed=len(rows) - len(failed), count=len(rows))
        self._note(tally, is_sound=not failed)
        for function, result, expected, *_ in failed[:_FAILURES_SHOWN]:
            self._compare(function, result, expected, is_sound=False)

    def _building(self) -> None:
        book = self._calculated(BUILDING, lambda book: isinstance(_named(book, "add_in_probe"), float))
        found, stored = _named(book, "gamma_z"), _stored_gamma_z(self._folder / BUILDING)
        agrees = isinstance(found, float) and math.isclose(found, stored, rel_tol=1e-6)
        self._compare("gamma_z", found, stored, is_sound=agrees)
        if not agrees:
            problem = Message("the workbook says: {problem}", problem=_named(book, "problem"))
            self._note(problem, is_sound=False)

    def _compare(self, name: str, found: object, expected: object, *, is_sound: bool) -> None:
        fact = Message(
            "{name} is {found}, and should be {expected}", name=name, found=found, expected=expected
        )
        self._note(fact, is_sound=is_sound)

    def _calculated(self, name: str, works: Callable[[Any], bool]) -> Any:
        """Open it as a user would, see whether it `works` untouched, and then calculate it afresh."""
        start = time.perf_counter()
        book = self._app.books.open(self._folder / name, update_links=False, add_to_mru=False)
        self._books.append(book)
        opened = Message(
            "{name} opened in {seconds:.0f} s; links to other files: {links}",
            name=name,
            seconds=time.perf_counter() - start,
            links=len(book.api.LinkSources(_EXCEL_LINKS) or ()),
        )
        self._note(opened)
        if not works(book):
            account = self._macro("GammazRebind", book.api)
            fact = Message("it did not work on opening. GammazRepair says: {account}", account=account)
            self._note(fact, is_sound=False)
        start = time.perf_counter()
        self._app.api.CalculateFull()
        seconds = time.perf_counter() - start
        if works(book):
            self._note(Message("calculated afresh in {seconds:.0f} s, it works", seconds=seconds))
        else:
            self._note(Message("calculated afresh, it does not work"), is_sound=False)
        return book

    def _close(self) -> None:
        for book in self._books:
            book.close()  # without saving
        excel = self._app.api
        if excel.Workbooks.Count:  # Windows may hand a double-clicked file to any running Excel
            excel.DisplayAlerts = excel.Visible = excel.UserControl = True
        else:
            excel.Quit()  # not xlwings' own quit: see spare_other_excels


def _named(book: Any, name: str) -> Any:
    return book.names[name].refers_to_range.options(err_to_str=True).value


def _stored_gamma_z(path: Path) -> float:
    """What Python worked out when it wrote the workbook."""
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    ((sheet, cell),) = book.defined_names["gamma_z"].destinations
    stored = float(book[sheet][cell.replace("$", "")].value)
    book.close()
    return stored


def main(addin: str, folder: str, language: str) -> None:
    """Run the trial on the workbooks in `folder`."""
    spare_other_excels()
    Driver(Path(addin), Path(folder), cast(Language, language)).run()


if __name__ == "__main__":
    main(*sys.argv[1:])
