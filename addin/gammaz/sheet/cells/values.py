"""Cell values as hosts and files hand them over."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

PADDING_CODES = ("#N/A", "#N/D")  # what the spare cells of an array formula show


@dataclass(frozen=True)
class CellError:
    """A cell that holds an error value, such as `#DIV/0!`. It is never a blank or a number."""

    code: str


@dataclass(frozen=True)
class Uncalculated(CellError):
    """A formula that was saved with no value."""

    code: str = "="


class PointText(str):
    """Text from a comma-separated file, whose dot is a decimal point unless its table says otherwise."""


# Anything may arrive (a date, a Decimal, a NumPy scalar): the readers decide what it means.
Cell: TypeAlias = object
Cells: TypeAlias = object  # one cell, one flat list (a column), or a list of rows
Value: TypeAlias = float | str | None
Rows: TypeAlias = list[list[Value]]


def as_rows(cells: Cells) -> Sequence[Sequence[Cell]]:
    """Any accepted shape as a list of rows, which may be ragged."""
    if hasattr(cells, "tolist"):
        cells = cells.tolist()
    if not isinstance(cells, list | tuple):
        return [[cells]]
    if set(map(type, cells)) <= {list, tuple}:
        return cells
    return [row if isinstance(row, list | tuple) else [row] for row in cells]
