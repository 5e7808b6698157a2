"""The account of an import, read back from the workbook or .csv file that it was saved in."""

from collections.abc import Iterable
from typing import NamedTuple

from gammaz.errors import Message
from gammaz.i18n.language import say
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.values import Cell

TITLE = Message("Account of the import")
REMARK = "# "  # starts each of its rows on a model sheet


class AccountTable(NamedTuple):
    heading: str
    rows: list[tuple[Cell, ...]]  # the first is the header


def find_account(sheets: Iterable[Grid]) -> list[AccountTable]:
    """Its tables, in the language that they were written in; none if the model was not imported."""
    titles = {mark + say(TITLE, language) for mark in ("", REMARK) for language in ("en", "pt")}
    for cells in sheets:
        for index, row in enumerate(cells):
            if row and row[0] in titles:
                return _tables(cells[index:], REMARK if str(row[0]).startswith(REMARK) else "")
    return []


def _tables(rows: Grid, mark: str) -> list[AccountTable]:
    """A row of one cell is a heading."""
    tables: list[AccountTable] = []
    for first, *rest in rows:
        if first is None or not str(first).startswith(mark):
            continue
        while rest and rest[-1] is None:
            rest.pop()
        if rest:
            width = len(tables[-1].rows[0]) if tables[-1].rows else 0
            tables[-1].rows.append((str(first).removeprefix(mark), *rest, *[None] * (width - 1 - len(rest))))
        else:
            tables.append(AccountTable(str(first).removeprefix(mark), []))
    return [table for table in tables if table.rows]
