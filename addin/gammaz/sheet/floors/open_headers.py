"""Headers that may name either of two quantities, so that the cells under them must tell which."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from statistics import median

from gammaz.errors import InputError
from gammaz.sheet.cells.numbers import number
from gammaz.sheet.floors.levels import USUAL_STOREYS
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_figure, is_text
from gammaz.sheet.floors.vocabulary import WORDS

_SAMPLE = 1000  # cells


def settled(table: FloorTable) -> FloorTable:
    """`level` or `N` may hold the floors' names or numbers, and `PD` the pé-direito or a design load."""
    return replace(table, columns=tuple(_settled(table, column) for column in table.columns))


def _settled(table: FloorTable, column: FloorColumn) -> FloorColumn:
    label = column.label
    if label.unit:
        return column
    if _names_floors(table, column):
        return replace(column, quantity="floor")
    if label.words in (("pd",), ("p", "d")) and _holds_storey_heights(table, column):
        return replace(column, quantity="height", label=replace(label, meanings=WORDS["pedireito"].meanings))
    return column


def _names_floors(table: FloorTable, column: FloorColumn) -> bool:
    if column.label.words in (("n",), ("p",)) and len(table.of("vertical")) > 1:
        return _counts(column)
    if column.quantity != "level" or column.label.meanings & {"level", "height"}:
        return False
    return sum(map(is_text, column.cells)) > sum(map(is_figure, column.cells)) or _counts(column)


def _counts(column: FloorColumn) -> bool:
    """Whether it holds consecutive numbers, once over or once for each load case."""
    typed = (str(cell).removesuffix(".0") for cell in column.cells[:_SAMPLE])
    numbers = [int(text) for text in typed if text.isdecimal() and len(text) < 5]
    counts = sorted(set(numbers))
    is_even = len({numbers.count(each) for each in counts}) == 1
    return len(counts) >= 4 and is_even and all(after - before == 1 for before, after in pairwise(counts))


def _holds_storey_heights(table: FloorTable, column: FloorColumn) -> bool:
    """In m, they are too small for any floor's weight. In cm, they are less than the characteristic load."""
    lowest, tallest = USUAL_STOREYS
    own = _typical(column)
    loads = [each for each in table.of("vertical") if each is not column and not each.label.unit]
    is_under_load = any(own < _typical(each) for each in loads if "cumulative" not in each.label.meanings)
    return lowest <= own <= tallest or (lowest <= own / 100 <= tallest and is_under_load)


def _typical(column: FloorColumn) -> float:
    sizes = []
    for cell in column.cells[:_SAMPLE]:
        with suppress(InputError):
            sizes.append(abs(number(cell, ".")))
    return median(sizes) if sizes else 0.0
