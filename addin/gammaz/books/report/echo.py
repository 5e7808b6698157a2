"""The input, set out as tables. Each cell keeps its place, so a message's row is found and it reads again."""

import math
from collections.abc import Sequence
from typing import Literal, TypeAlias

from gammaz.books.layout import styles
from gammaz.books.layout.page import COLUMN_PIXELS, COLUMNS, LINE
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Look
from gammaz.errors import Message
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import is_numeric, looks_like_number
from gammaz.sheet.cells.values import Cell, CellError
from gammaz.sheet.model.layout import find_layout, is_remark

Role: TypeAlias = Literal["title", "header", "data", "note"]

_PLAIN = {**styles.WORDS, "font_size": 9}
_LOOKS: dict[Role, Look] = {
    "title": styles.HEADING,
    "header": {**_PLAIN, **styles.HEADER, "bold": True},
    "data": {**_PLAIN, **styles.RULED},
    "note": {**styles.SMALL, "text_wrap": False},
}
_LETTER, _PADDING, _EMPTY = 6, 18, 12  # pixels
_FEWEST_LETTERS, _MOST_LETTERS = 6, 20  # to a line of a column
_WIDEST = 2 * COLUMNS * COLUMN_PIXELS  # more would print too small to read
_KEPT_TOGETHER = 8  # the first rows of a block


def write(part: Part, grid: Grid, mark: str, *, is_model: bool) -> None:
    rows = [cells[: _length(cells)] for cells in grid]
    roles = _model_roles(grid) if is_model else _table_roles(rows)
    # A text that is alone in its row runs on over the next cells.
    roles = [
        "note" if role == "data" and sum(cell is not None for cell in cells) < 2 and not is_model else role
        for role, cells in zip(roles, rows, strict=True)
    ]
    page = part.page(Message("Input"), _widths(rows, roles), mark)
    width = 0  # of the table that this row is in
    for cells, role in zip(rows, roles, strict=True):
        look, is_ruled = _LOOKS[role], role in ("header", "data") and bool(cells)
        width = 0 if role == "title" else len(cells) if role == "header" else width
        contents = [_as_content(cell) for cell in cells] + [None] * (width - len(cells)) * is_ruled
        lines = max((page.lines(each, 1, look, column) for column, each in enumerate(contents)), default=1)
        points = 24 if role == "title" else LINE * min(lines, 25) + 4 * (role == "header") if cells else 4
        page.keep(points + _KEPT_TOGETHER * LINE * (role == "title"))
        row = page.take(points)
        for column, content in enumerate(contents):
            if is_ruled or content is not None:
                page.sheet.put(row.at(0, column), content, look)


def _length(cells: Sequence[Cell]) -> int:
    return max((index + 1 for index, cell in enumerate(cells) if cell is not None), default=0)


def _model_roles(grid: Grid) -> list[Role]:
    roles: list[Role] = ["note"] * len(grid)
    for section in find_layout(grid).sections:
        roles[section.title.row - 1] = "title"
        for index, line in enumerate(section.lines):
            roles[line.row - 1] = "data" if index or section.block.keyed else "header"
    return roles


def _table_roles(rows: Grid) -> list[Role]:
    """Three words or more, and no number, make a header."""
    filled = ([cell for cell in cells if cell is not None] for cells in rows)
    return [
        "header"
        if len(cells) > 2 and not any(map(looks_like_number, cells)) and not is_remark(cells[0])
        else "data"
        for cells in filled
    ]


def _widths(rows: Grid, roles: Sequence[Role]) -> list[int]:
    """To suit the data and a header's longest word, then stretched to the page."""
    letters = [0] * max([1, *map(len, rows)])
    for cells, role in zip(rows, roles, strict=True):
        for column, cell in enumerate(cells):
            if cell is not None:
                text = f"{cell:g}" if isinstance(cell, float) else str(cell)
                wanted = len(text) if role == "data" else max(map(len, text.split()), default=0)
                letters[column] = max(letters[column], _FEWEST_LETTERS, wanted * (role in ("data", "header")))
    widths = [min(each, _MOST_LETTERS) * _LETTER + _PADDING if each else _EMPTY for each in letters]
    longest = max((len(str(cell)) for cells in rows for cell in cells[:1] if len(cells) == 1), default=0)
    stretch = max(1.0, min(max(COLUMNS * COLUMN_PIXELS, longest * _LETTER), _WIDEST) / sum(widths))
    return [min(int(width * stretch), 1700) for width in widths]  # Excel's widest is a little more


def _as_content(cell: Cell) -> float | str | None:
    if isinstance(cell, CellError):
        return cell.code
    return float(cell) if is_numeric(cell) and math.isfinite(cell) else None if cell is None else str(cell)
