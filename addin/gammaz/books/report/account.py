"""The account of the import that a model came from."""

from pathlib import Path

from gammaz.books.layout import tables
from gammaz.books.layout.page import COLUMNS
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.errors import InputError, Message
from gammaz.imports.saved_account import TITLE, AccountTable, find_account
from gammaz.sheet.cells.numbers import is_numeric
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
    cells = ([row[index] for index in kept] for row in table.rows)
    return [[None if c is None else float(c) if is_numeric(c) else str(c) for c in row] for row in cells]


def _columns(rows: list[list[Content]]) -> list[tables.ColumnStyle]:
    """Each spare column of the page goes to the one that is then the most cramped."""
    columns = list(zip(*rows, strict=True))
    lengths = [max(len(cell) if isinstance(cell, str) else 8 for cell in column) ** 0.7 for column in columns]
    spans = [1] * len(columns)
    while sum(spans) < COLUMNS:
        spans[max(range(len(spans)), key=lambda index: lengths[index] / spans[index])] += 1
    return [
        tables.figure(span)._replace(header_lines=2)
        if any(isinstance(cell, float) for cell in column) and not any(isinstance(c, str) for c in column[1:])
        else tables.ColumnStyle(span, "words")
        for span, column in zip(spans, columns, strict=True)
    ]
