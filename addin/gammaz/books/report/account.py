"""The account of the import that a model came from."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from gammaz.books.layout import tables
from gammaz.books.layout.page import COLUMNS
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.errors import InputError, Message
from gammaz.imports.saved_account import TITLE, AccountTable, find_account
from gammaz.sheet.cells.numbers import number
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.files.files import read_file


def write(part: Part, path: Path) -> None:
    try:  # afresh, since the model may have been asked for by its sheet's name
        account = find_account(sheet.cells for sheet in read_file(path))
    except InputError:
        return
    if account:
        page = part.page(Message("Import"))
        for table in account:
            rows = _rows(table)
            page.section(table.heading or TITLE, rows, _columns(rows))


def _rows(table: AccountTable) -> list[list[Content]]:
    """Without the empty columns that merged cells leave."""
    kept = [index for index, name in enumerate(table.rows[0]) if name is not None][:COLUMNS]
    columns = (_column([row[index] for row in table.rows]) for index in kept)
    return [list(row) for row in zip(*columns, strict=True)]


def _column(cells: Sequence[Cell]) -> list[Content]:
    """Under a header with a unit are figures, which a .csv file holds as text."""
    if str(cells[0]).endswith(")"):
        with suppress(InputError):
            return [str(cells[0]), *map(number, cells[1:])]
    return [None if cell is None else str(cell) for cell in cells]


def _columns(rows: list[list[Content]]) -> list[tables.ColumnStyle]:
    """Each spare column of the page goes to the one that is then the most cramped."""
    columns = list(zip(*rows, strict=True))
    lengths = [max(len(cell) if isinstance(cell, str) else 8 for cell in column) ** 0.7 for column in columns]
    spans = [1] * len(columns)
    while sum(spans) < COLUMNS:
        spans[max(range(len(spans)), key=lambda index: lengths[index] / spans[index])] += 1
    return [
        tables.numbers(_decimals(column), span=span)[0]._replace(header_lines=2)
        if any(isinstance(cell, float) for cell in column)
        else tables.ColumnStyle(span, "words")
        for span, column in zip(spans, columns, strict=True)
    ]


def _decimals(column: Sequence[Content]) -> int:
    """As many as the account was written with."""
    return 2 if any(isinstance(cell, float) and cell != round(cell, 1) for cell in column) else 1
