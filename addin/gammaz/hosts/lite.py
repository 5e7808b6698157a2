"""The xlwings Lite plugin: every function, for Excel for Mac and on the web."""

from typing import Any

from gammaz.hosts.answer import Shown
from gammaz.hosts.exposing import expose_all
from gammaz.sheet.cells.values import Cell, CellError

# JavaScript's null, from Pyodide 0.28 on. It is looked up once: a failed import for each cell is slow.
try:
    from pyodide.ffi import JsNull
except ImportError:
    JsNull = type(None)


def _read(cell: Any) -> Cell:
    if isinstance(cell, dict):  # Office.js describes errors and formatted numbers in full
        value = cell.get("basicValue", "#VALUE!")
        return CellError(value) if cell["type"] == "Error" or "basicValue" not in cell else value
    return None if cell == "" or isinstance(cell, JsNull) else cell


def _write(cell: Shown) -> object:
    if isinstance(cell, CellError):
        return cell.code  # Lite makes a real error of this text
    if isinstance(cell, str) and cell.startswith("#"):
        return {"type": "String", "basicValue": cell}  # and must not do so with the user's
    return cell


globals().update(expose_all(__name__, _read, _write))
