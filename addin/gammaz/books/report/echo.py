"""The input, set out as tables. Each cell keeps its place, so a message's row is found and it reads again."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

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
_LISTING = {**_PLAIN, "text_wrap": False, "font_name": "Courier New", "font_family": 3}
_UNSPLIT, _KEPT_TOGETHER = 71, 8  # rows: of a block that stays on one page, and the first of a longer one


class _Row(NamedTuple):
    cells: Sequence[Cell]  # up to the last filled one
    role: Role = "note"
    width: int = 0  # of its table; the cells beyond are notes


def write(part: Part, grid: Grid, mark: str, *, is_model: bool) -> None:
    rows = _of_a_model(grid) if is_model else _of_tables(grid)
    page = part.page(Message("Input"), _widths(rows), mark)
    # Notes above and under a model, such as a template's instructions, are kept but not printed.
    titles = [index for index, row in enumerate(rows) if row.role == "title"]
    data = [index for index, row in enumerate(rows) if row.role == "data"]
    if titles and data:
        page.printed = range(titles[0], data[-1] + 1)
    lengths = {start: end - start for start, end in pairwise([*titles, page.printed.stop])}
    beside = _LOOKS["note"] if any(row.width for row in rows) else _LISTING
    for index, (cells, role, width) in enumerate(rows):
        contents = [*map(_as_content, cells), *[None] * (width - len(cells))]
        lines = max((page.lines(contents[at], 1, _LOOKS[role], at) for at in range(width)), default=1)
        points = 24 if role == "title" else LINE * min(lines, 25) + 4 * (role == "header") if cells else 4
        block = lengths.get(index, 0)
        page.keep(points + LINE * (block if block <= _UNSPLIT else _KEPT_TOGETHER))
        row = page.take(points)
        for column, content in enumerate(contents):
            if column < width or content is not None:
                page.sheet.put(row.at(0, column), content, _LOOKS[role] if column < width else beside)


def _notes(grid: Grid) -> list[_Row]:
    ends = (max((at + 1 for at, cell in enumerate(cells) if cell is not None), default=0) for cells in grid)
    return [_Row(cells[:end]) for cells, end in zip(grid, ends, strict=True)]


def _of_a_model(grid: Grid) -> list[_Row]:
    rows = _notes(grid)
    for section in find_layout(grid).sections:
        rows[section.title.row - 1] = _Row(
            rows[section.title.row - 1].cells, "title", section.title.first + 1
        )
        for index, line in enumerate(section.lines):
            cells = rows[line.row - 1].cells
            if section.block.keyed:
                width = line.first + 1 + len(line.run(line.first + 1))
                rows[line.row - 1] = _Row(cells, "data", width)
            else:
                width = len(rows[section.lines[0].row - 1].cells)
                rows[line.row - 1] = _Row(cells, "data" if index else "header", width)
    return rows


def _of_tables(grid: Grid) -> list[_Row]:
    """Three words or more, and no number, make a header."""
    rows, width = _notes(grid), 0
    for index, (cells, *_) in enumerate(rows):
        filled = [cell for cell in cells if cell is not None]
        if len(filled) > 2 and not any(map(looks_like_number, filled)) and not is_remark(filled[0]):
            rows[index] = _Row(cells, "header", width := len(cells))
        elif len(filled) > 1 and width:
            rows[index] = _Row(cells, "data", width)
    return rows


def _widths(rows: Sequence[_Row]) -> list[int]:
    """To suit the data and a header's longest word, then stretched to the page."""
    is_model = any(row.role == "title" for row in rows)
    letters = [0] * max([1, *(row.width if is_model else len(row.cells) for row in rows)])
    for cells, role, width in rows:
        for column, cell in enumerate(cells[: len(letters)]):
            if cell is not None:
                text = f"{cell:g}" if isinstance(cell, float) else str(cell)
                wanted = len(text) if role != "header" else max(map(len, text.split()), default=0)
                needs_room = role != "title" and (column < width or (column > 0 and not is_model))
                letters[column] = max(letters[column], _FEWEST_LETTERS, wanted * needs_room)
    widths = [min(each, _MOST_LETTERS) * _LETTER + _PADDING if each else _EMPTY for each in letters]
    stretch = max(1.0, COLUMNS * COLUMN_PIXELS / sum(widths))
    return [int(width * stretch) for width in widths]


def _as_content(cell: Cell) -> float | str | None:
    if isinstance(cell, CellError):
        return cell.code
    return float(cell) if is_numeric(cell) and math.isfinite(cell) else None if cell is None else str(cell)
