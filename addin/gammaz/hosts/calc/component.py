"""The part of the extension that runs inside LibreOffice, whose Python has only the standard library.

It is copied into the extension as it stands, beside `settings.json`, and is never imported by gammaz.
"""

from __future__ import annotations

import contextlib
import json
import os
import struct
import subprocess
import threading
from pathlib import Path
from typing import Any

import gammaz_links
import gammaz_zeros
import uno
import unohelper
from com.sun.star.lang import Locale, XLocalizable
from com.sun.star.sheet import ResultEvent, XVolatileResult
from com.sun.star.task import XJob
from org.gammaz import XFunctions

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))

# Calc keeps an error as a NaN with one of these numbers in its low bits.
ERRORS = {"#NUM!": 503, "#VALUE!": 519, "#N/A": 32767}
QUIET_NAN = 0x7FF8 << 48
LONG_RANGE = 100  # rows


def error_value(name: str) -> float:
    value: float = struct.unpack("d", struct.pack("Q", QUIET_NAN | ERRORS[name]))[0]
    return value


def to_calc(rows: list[list[Any]], is_table: bool) -> tuple[tuple[Any, ...], ...]:
    if is_table and len(rows) == 1:  # Calc would repeat a single row down the whole array
        rows = [*rows, [{"error": "#N/A"}] * len(rows[0])]
    return tuple(tuple(error_value(c["error"]) if isinstance(c, dict) else c for c in row) for row in rows)


def trimmed(argument: Any) -> Any:
    """A range with its blank last rows as their count: a template's range is mostly those."""
    if not isinstance(argument, tuple) or len(argument) < LONG_RANGE:
        return argument
    blank, used = ("",) * len(argument[0]), len(argument)
    while used > 1 and argument[used - 1] == blank:
        used -= 1
    return {"rows": argument[:used], "blank": len(argument) - used}


class Worker:
    """The process that has NumPy and gammaz. It starts on the first call, and again after it dies."""

    def __init__(self) -> None:
        self.process: Any = None
        self.lost: list[str] = []  # calls that it died on, for GZ_WHY
        self.lock = threading.Lock()

    def ask(self, request: dict[str, Any]) -> Any:
        """The reply, or None if a fresh process gives none either."""
        with self.lock:
            line = json.dumps({**request, "lost": self.lost}).encode() + b"\n"
            for _ in range(2):
                try:
                    reply = self.exchange(line)
                except (OSError, ValueError):
                    self.stop()
                else:
                    self.lost = []
                    return reply
            if request["name"] not in self.lost:
                self.lost.append(request["name"])
            return None

    def exchange(self, line: bytes) -> Any:
        if self.process is None:
            self.start()
        self.process.stdin.write(line)
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def start(self) -> None:
        # LibreOffice points these at its own Python and libraries.
        foreign = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_")
        self.process = subprocess.Popen(
            SETTINGS["command"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={name: value for name, value in os.environ.items() if not name.startswith(foreign)},
            cwd=Path.home(),
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def stop(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.kill()


class LiveResult(unohelper.Base, XVolatileResult):  # type: ignore[misc]
    """A result that can tell its cells to calculate again: add-in functions cannot be volatile."""

    def __init__(self, rows: tuple[tuple[Any, ...], ...], listed: list[list[str]]) -> None:
        self.rows = rows
        self.listed = listed  # the refusals that were known when it was calculated
        self.listeners: list[Any] = []

    def addResultListener(self, listener: Any) -> None:
        self.listeners.append(listener)
        self.send(listener)

    def removeResultListener(self, listener: Any) -> None:
        self.listeners = [other for other in self.listeners if other != listener]

    def expire(self) -> None:
        for listener in self.listeners:
            self.send(listener)

    def send(self, listener: Any) -> None:
        listener.modified(ResultEvent(self, uno.Any("[][]any", self.rows)))


WORKER = Worker()
LIVE: list[LiveResult] = []


def expire_without(refusal: list[str]) -> None:
    """Recalculate the GZ_WHY cells that do not list this refusal yet."""
    stale = [result for result in LIVE if refusal not in result.listed]
    LIVE[:] = [result for result in LIVE if result not in stale]
    for result in stale:
        result.expire()


def live(rows: tuple[tuple[Any, ...], ...], listed: list[list[str]]) -> LiveResult:
    for result in LIVE:
        if repr(result.rows) == repr(rows) and result.listed == listed:  # NaN is unequal to itself
            return result
    LIVE.append(LiveResult(rows, listed))
    return LIVE[-1]


class Functions(unohelper.Base, XFunctions, XLocalizable):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self.setLocale(Locale("en", "US", ""))

    def setLocale(self, locale: Any) -> None:
        self.locale = locale
        self.language = "pt" if locale.Language == "pt" else "en"

    def getLocale(self) -> Any:
        return self.locale


def method(name: str, is_table: bool, is_volatile: bool) -> Any:
    def call(self: Functions, document: Any, *arguments: Any) -> Any:
        request = {
            "name": name,
            "arguments": [trimmed(each) for each in arguments],
            "language": self.language,
        }
        reply = WORKER.ask(request)
        if reply and "doubt" in reply:
            reply = WORKER.ask({**request, "meanings": gammaz_zeros.meanings(document, name, reply["doubt"])})
        if reply is None:
            cause = SETTINGS["no_answer"][self.language]
            row = [{"error": "#VALUE!"}, cause] if is_table else [{"error": "#VALUE!"}]
            reply = {"rows": [row], "refusal": None if is_volatile else [name, cause]}
        if reply["refusal"]:
            expire_without(reply["refusal"])
        rows = to_calc(reply["rows"], is_table)
        if is_table and not is_volatile:
            return rows
        # The rest are declared `any`, so that one value is not an array. Python can put rows into an `any`
        # only as a live result, which crashes LibreOffice when a macro calls, with no document.
        if len(rows) == len(rows[0]) == 1:
            return rows[0][0]
        if document.Sheets is None:
            return error_value("#N/A")
        return live(rows, reply.get("listed", [])) if is_volatile else LiveResult(rows, [])

    return call


class Adoption(unohelper.Base, XJob):  # type: ignore[misc]
    """Links.bas hands it each document that holds calls as Excel saves them."""

    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        gammaz_links.unlink(arguments[0].Value, [declared["name"] for declared in SETTINGS["functions"]])


for declared in SETTINGS["functions"]:
    setattr(Functions, declared["name"], method(**declared))

g_ImplementationHelper = unohelper.ImplementationHelper()
for implementation in (Functions, Adoption):
    service = f"org.gammaz.{implementation.__name__}"
    g_ImplementationHelper.addImplementation(implementation, service, (service,))
