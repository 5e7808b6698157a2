"""A range cut down to what is filled in it."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.sheet.cells.values import Cell, Cells, as_rows

Grid: TypeAlias = list[tuple[Cell, ...]]

_MOST_ROWS = 2**21  # two whole columns of a worksheet


class _Trimmed(list[tuple[Cell, ...]]):
    """A grid that was read here, and so need not be read again by each reader that it passes through."""


def read_grid(cells: Cells) -> Grid:
    """Rows of equal length, with None for every blank and no spaces around text.

    Blank rows below and blank columns to the right are dropped, so a whole-column reference costs little.
    Those above and to the left stay: `grid[0][0]` is the range's first cell.
    """
    return cells if type(cells) is _Trimmed else grid_of(as_rows(cells))


def grid_of(rows: Iterable[Sequence[Cell]]) -> Grid:
    """`read_grid` for rows that come one at a time: too many are refused before the rest are read."""
    filled: dict[int, list[Cell]] = {}
    width = 0
    for index, row in enumerate(rows):
        if index > _MOST_ROWS:
            check_size(index)
        if _is_empty(row):
            continue
        if kept := _trimmed(row):
            filled[index] = kept
            width = max(width, len(kept))
            check_size((index + 1) * width)
    blank: tuple[Cell, ...] = (None,) * width
    grid = _Trimmed([blank] * (max(filled, default=-1) + 1))
    for index, kept in filled.items():
        grid[index] = (*kept, *blank[len(kept) :])
    return grid


def grid_of_cells(cells: Iterable[tuple[int, int, Cell]]) -> Grid:
    """`read_grid` for cells that come with their row and column, from 0, as a workbook stores them."""
    rows: dict[int, list[Cell]] = {}
    height = width = 0
    for row, column, cell in cells:
        if (_stripped(cell) if isinstance(cell, str) else cell) is not None:
            height, width = max(height, row + 1), max(width, column + 1)
            check_size(height * width)
            line = rows.setdefault(row, [])
            line += [None] * (column + 1 - len(line))
            line[column] = cell
    return grid_of(rows.get(row, ()) for row in range(height))


def check_size(cells: int) -> None:
    if cells > limits.CELLS:
        raise InputError(Message("the range has more than {limit} cells", limit=limits.CELLS))


def _is_empty(row: Sequence[Cell]) -> bool:
    """The quick test, for the million blank rows of a whole column."""
    try:
        return not row or (row[0] in (None, "") and row.count(row[0]) == len(row))
    except (ValueError, ArithmeticError):  # an array or a signalling NaN cannot be compared
        return False


def _trimmed(row: Sequence[Cell]) -> list[Cell]:
    kept = [_stripped(cell) if isinstance(cell, str) else cell for cell in row]
    while kept and kept[-1] is None:
        kept.pop()
    return kept


def _stripped(text: str) -> str | None:
    bare = text.strip().strip("\ufeff\u200b").strip()
    return (text if bare == text else bare) or None  # `text` itself keeps its class
