"""Makes a workbook saved by Excel work, inside LibreOffice. It is copied into the extension as it stands.

Excel saves a call as `[1]!GZ_X(...)`, a link to its own add-in, which Calc cannot follow. A call
to xlwings Lite is saved as `_xldudf_GZ_X(...)`.
"""

from __future__ import annotations

import re
from typing import Any

_PREFIX = r"(?:\[\d+\]!|_xludf\.|_xldudf_)"


def unlink(document: Any, names: list[str]) -> None:
    """Enter those calls again under their plain names, and touch nothing else."""
    link = re.compile(rf'("[^"]*")|{_PREFIX}(?=(?:{"|".join(names)})\()', re.IGNORECASE)
    was_modified = document.isModified()
    for sheet in document.Sheets:
        search = sheet.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = f"{_PREFIX}GZ_"
        found = sheet.findAll(search)
        for cell in list(found.Cells) if found else ():
            plain = link.sub(r"\1", cell.Formula)  # text in quotes stays as it is
            if cell.Type.value == "FORMULA" and plain != cell.Formula:
                _enter(cell, plain)
    if document.isModified() and not was_modified:
        document.setModified(False)


def _enter(cell: Any, formula: str) -> None:
    if formula.startswith("{"):
        array = cell.Spreadsheet.createCursorByRange(cell)
        array.collapseToCurrentArray()
        array.setArrayFormula(formula[1:-1])
    else:
        cell.setFormula(formula)
