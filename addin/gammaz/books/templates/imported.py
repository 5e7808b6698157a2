"""What the building template gains when it holds an imported model: room, and the account."""

import math
from collections.abc import Mapping

from gammaz.books.layout import styles
from gammaz.books.layout.page import LINE, set_up_printing
from gammaz.books.xlsx.book import Book, BookSheet, Look, Ref
from gammaz.errors import Message
from gammaz.imports.blocks import MISSING
from gammaz.imports.importing import Imported
from gammaz.imports.saved_account import AccountTable
from gammaz.sheet.results.drawing.lines import Layer

_SPARE = 1.25  # for what the user adds
_PIXELS = 160  # of each of the account's six columns
_LETTERS = 24  # that fit in one
_SPANS = {2: (1, 5), 4: (1, 2, 1, 2)}  # by a table's width


def model_rows(imported: Imported, least: int) -> int:
    return max(least, 100 * math.ceil(_SPARE * (len(imported.cells()) + 40) / 100))


def plan_rooms(imported: Imported, least: Mapping[Layer, int]) -> dict[Layer, int]:
    """The lines of each layer that the largest storey's plan needs."""
    rooms, points = dict(least), len(imported.blocks.get("POINTS", ()))
    for storey in imported.storeys:
        outlines = [panel.outline for panel in storey.slabs]
        needed = {
            Layer.SLAB: sum(len(each.exterior.coords) for each in outlines),
            Layer.OPENING: sum(len(hole.coords) + 1 for each in outlines for hole in each.interiors),
            Layer.BAR: len(storey.beams),
            Layer.WALL: len(storey.walls),
            Layer.COLUMN: 4 * sum(len(column.legs) for column in storey.columns),
            Layer.JOINT: 4 * sum(sum(beam.hinges) for beam in storey.beams),
            Layer.NAME: len(storey.uprights) + points,
        }
        rooms |= {layer: max(rooms[layer], math.ceil(_SPARE * count)) for layer, count in needed.items()}
    return rooms


def add_account(book: Book, imported: Imported, cells: Ref) -> None:
    """Its own sheet; and the colour of the cells that are still to be filled on the model's."""
    marks = ",".join(f'EXACT({styles.relative(cells)},"{mark}")' for mark in MISSING)
    styles.when(book.sheets[cells.sheet], cells, f"OR({marks})", {**styles.BAD, "bold": True})
    sheet, row = book.add_sheet(Message("Import")), 0
    sheet.xlsx.set_column_pixels(0, 5, _PIXELS)
    set_up_printing(sheet)
    for table in imported.account.tables(book.language):
        sheet.put(sheet.at(row, 0), table.heading, styles.HEADING if row else styles.TITLE)
        sheet.xlsx.set_row(row, 30)
        _put_table(sheet, row + 1, table)
        row += 1 + len(table.rows)


def _put_table(sheet: BookSheet, top: int, table: AccountTable) -> None:
    header = table.rows[0]
    spans = _SPANS.get(len(header), (1,) * len(header))
    for row, cells in enumerate(table.rows, top):
        column = 0
        for span, cell, first in zip(spans, cells, table.rows[1], strict=True):
            assert cell is None or isinstance(cell, str | float)
            look: Look = {**styles.WORDS, **(styles.HEADER if row == top else styles.RULED)}
            if isinstance(first, float):
                look = {**look, "align": "right", "num_format": "0.0"}
            sheet.put(sheet.at(row, column, 1, span), cell, look)
            column += span
        lines = max(len(str(cell)) // (span * _LETTERS) + 1 for span, cell in zip(spans, cells, strict=True))
        sheet.xlsx.set_row(row, LINE * lines + 3)
