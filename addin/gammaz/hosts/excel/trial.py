"""`gammaz doctor --excel`: fresh copies of two workbooks, calculated in Excel itself."""

import contextlib
import json
import os
import signal
import tempfile
from pathlib import Path
from typing import Any

from gammaz.books.templates.catalogue import TEMPLATES
from gammaz.errors import Message
from gammaz.hosts.excel import addin, install, registry
from gammaz.hosts.installation import Finding, TimeLimitError, last_line, run_python
from gammaz.i18n.language import Language

SECONDS = 300
DRIVER = ("-m", "gammaz.hosts.excel.driver")
SELF_CHECK, BUILDING, LOG = "self-check.xlsx", "building.xlsx", "log.jsonl"

_REPORT_IT = Message("Please report it.")


def examine(language: Language) -> list[Finding]:
    """What Excel did, step by step. It starts an Excel of its own, and ends no other."""
    path = install.addin_path()
    if path is None or not registry.has_excel():
        return [Finding(Message("Excel for Windows was not found"), Message("Leave out --excel."))]
    if not addin.is_ours(path):
        return [Finding(Message("the add-in is not installed"), Message("Run `gammaz install excel`."))]
    with tempfile.TemporaryDirectory(prefix="gammaz-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        for file in (SELF_CHECK, BUILDING):
            (folder / file).write_bytes(TEMPLATES[Path(file).stem](language))
        (folder / LOG).touch()
        ending = _drive(path, folder, language)
        return [_finding(entry) for entry in _entries(folder) if "fact" in entry] + ending


def _drive(path: Path, folder: Path, language: Language) -> list[Finding]:
    """What there is to say if the driver does not come to its end."""
    try:
        done = run_python(*DRIVER, str(path), str(folder), language, seconds=SECONDS)
    except TimeLimitError as error:
        latest = {key: value for entry in _entries(folder) for key, value in entry.items()}
        if "pid" in latest:
            with contextlib.suppress(OSError):  # it may have just ended
                os.kill(latest["pid"], signal.SIGTERM)
        hang = Message("{doing}: {error}", doing=latest.get("doing", "xlwings"), error=error.message)
        return [Finding(hang, _REPORT_IT)]
    if done.returncode:
        return [Finding(Message("the trial stopped: {error}", error=last_line(done)), _REPORT_IT)]
    return []


def _entries(folder: Path) -> list[dict[str, Any]]:
    *whole_lines, _ = (folder / LOG).read_text(encoding="utf-8").split("\n")
    return [json.loads(line) for line in whole_lines]


def _finding(entry: dict[str, Any]) -> Finding:
    fact = Message("{text}", text=entry["fact"].removesuffix("."))
    return Finding(fact, None if entry["is_sound"] else _REPORT_IT)
