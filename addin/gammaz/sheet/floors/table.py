"""A floor table as labelled columns of cells, and those cells as numbers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from gammaz import limits
from gammaz.arrays import Floats
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import Language
from gammaz.sheet.cells import units
from gammaz.sheet.cells.numbers import DecimalMark, decimal_mark, is_error, located, looks_like_number, number
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.floors.labels import Label, Quantity, language_of

# The quantities that γz is worked from, with the unit in which each is held.
UNITS: dict[Quantity | None, str] = {
    "level": "m",
    "height": "m",
    "vertical": "kN",
    "horizontal": "kN",
    "displacement": "m",
}
KINDS = len(UNITS) - 1  # a storey height stands for a level
MOST_ROWS = 10 * limits.STOREYS  # with totals, notes and padding
MOST_DIRECTIONS = limits.COMBINATIONS
LARGEST_RATIO = 0.05  # a drift of 1/20 is collapse, so a larger number with no unit is no ratio
_MISTYPED_NUMBER = re.compile(r"[+−-]?[\d.,]*\d[\d.,]* ?\w{0,4}")


@dataclass(frozen=True, eq=False)
class FloorColumn:
    label: Label
    quantity: Quantity | None
    cells: Sequence[Cell]

    @property
    def is_ratio(self) -> bool:
        """Whether it holds each storey's drift over its height. A bare `drift` does, as in ETABS."""
        label = self.label
        if self.quantity != "displacement" or not (label.is_drift or label.may_be_drift):
            return False
        return label.measures("-") or label.measures("rad") or (label.is_drift and not label.unit)

    def in_unit(self, unit: str | None) -> "FloorColumn":
        return replace(self, label=replace(self.label, unit=unit))

    def refusal(self, cause: Message, row: int | None = None) -> InputError:
        return InputError(Problem(cause, row=row, column=self.label.text))


@dataclass(frozen=True)
class FloorTable:
    columns: tuple[FloorColumn, ...]
    rows: Sequence[int]  # where each cell of a column stands in its range, from 1
    origin: Literal["typed", "gammaz", "etabs"] = "typed"
    title: str = ""  # a lone text in the row above the header

    @property
    def language(self) -> Language:
        return language_of(column.label for column in self.columns)

    @property
    def is_complete(self) -> bool:
        return count_kinds(column.quantity for column in self.columns) == KINDS

    def of(self, *quantities: Quantity | None) -> list[FloorColumn]:
        return [column for column in self.columns if column.quantity in quantities]

    def keeping(self, indices: Sequence[int]) -> "FloorTable":
        """The table with only these of its rows."""
        columns = tuple(replace(column, cells=[column.cells[i] for i in indices]) for column in self.columns)
        return replace(self, columns=columns, rows=[self.rows[i] for i in indices])

    def numbers(self, column: FloorColumn, into: str | None = None) -> Floats:
        """The column in kN, in m or as a ratio, or in the unit `into`, with NaN for a blank."""
        label = column.label
        if column.is_ratio:
            into = "rad" if label.measures("rad") else "-"
        into = into or UNITS[column.quantity]
        with located(column=label.text):
            factor = units.factor(label.unit, into) if label.unit else 1.0
        values = np.empty(len(self.rows))
        for index, cell in enumerate(column.cells):
            try:
                values[index] = np.nan if is_void(cell) else number(cell, self._mark)
            except InputError as error:
                raise column.refusal(error.message, self.rows[index]) from None
        if label.unit == "%":  # `0.2%` has been divided already
            return values * np.where([str(cell).endswith("%") for cell in column.cells], 1.0, factor)
        return values * factor

    def filled(
        self, column: FloorColumn, indices: Iterable[int] | None = None, into: str | None = None
    ) -> Floats:
        """`numbers` at these rows, or at all, where none may be blank."""
        values = self.numbers(column, into)
        chosen = list(range(len(values)) if indices is None else indices)
        for place in np.flatnonzero(np.isnan(values[chosen])).tolist():
            raise column.refusal(Message("is blank: type 0 if it is zero"), self.rows[chosen[place]])
        return values[chosen]

    @cached_property
    def _mark(self) -> DecimalMark:
        numeric = [
            c for c in self.columns if c.quantity not in ("floor", "case") and (c.quantity or c.label.unit)
        ]
        return decimal_mark(cell for column in numeric or self.columns for cell in column.cells)


def check_floor_count(count: int, most: int = limits.STOREYS) -> None:
    if count > most:
        raise InputError(Message("the table has more than {limit} floors", limit=limits.STOREYS))


def check_direction_count(count: int) -> None:
    if count > MOST_DIRECTIONS:
        raise InputError(Message("the range has more than {limit} directions", limit=MOST_DIRECTIONS))


def count_kinds(quantities: Iterable[Quantity | None]) -> int:
    """How many there are of: level or storey height, vertical load, horizontal force, displacement."""
    named = set(quantities) & UNITS.keys()
    return len(named) - ({"level", "height"} <= named)


def is_void(cell: Cell) -> bool:
    """A blank, or the dash that tables print for one."""
    return cell is None or (isinstance(cell, str) and not cell.strip("-–—− "))


def is_figure(cell: Cell) -> bool:
    """Whether the cell was meant as a number, even one that cannot be read."""
    if cell is None or type(cell) is float:
        return cell is not None
    mistyped = isinstance(cell, str) and len(cell) < 40 and _MISTYPED_NUMBER.fullmatch(cell) is not None
    return mistyped or looks_like_number(cell) or is_error(cell)


def is_text(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_void(cell) and not is_figure(cell)
