"""Which rows under a header are floors, and which are totals, notes or padding.

A row is left out only when something marks it as no floor. Any other stays, to be read or refused.
"""

import math
from contextlib import suppress
from dataclasses import dataclass

from gammaz.errors import InputError
from gammaz.sheet.cells.numbers import is_error, shown
from gammaz.sheet.cells.values import PADDING_CODES, Cell
from gammaz.sheet.floors.labels import read_label
from gammaz.sheet.floors.table import (
    MOST_ROWS,
    UNITS,
    FloorColumn,
    FloorTable,
    check_floor_count,
    is_figure,
    is_text,
    is_void,
)
from gammaz.sheet.floors.vocabulary import TOTAL_WORDS


@dataclass(frozen=True)
class _Line:
    name: Cell  # the floor's name, or else the first thing in the row
    cells: list[Cell]  # under the main quantities
    kinds: frozenset[str]  # the quantities that have a figure, with storey height counted as level

    @property
    def texts(self) -> list[str]:
        return [str(cell) for cell in (self.name, *self.cells) if is_text(cell)]


def floors_only(table: FloorTable) -> FloorTable:
    check_floor_count(len(table.rows), MOST_ROWS)
    main = table.of(*UNITS)
    wanted = len({_kind(column) for column in main})
    lines = [_line(table, main, index) for index in range(len(table.rows))]
    complete = [
        index
        for index, line in enumerate(lines)
        if len(line.kinds) == wanted and not is_total(line.name) and not _is_padding(line)
    ]
    first, last = (complete[0], complete[-1]) if complete else (0, -1)
    end = next((i for i, line in enumerate(lines) if i > last >= 0 and _has_total(line)), len(lines))
    whole = {*complete, *(i for i in range(first, last) if _fits_between(table, lines, complete, i))}
    # A load typed hard against the floors, such as a water tank's, must not pass for a note.
    edges = {table.rows[first] - 1, table.rows[last] + 1} if complete else set()
    noted = _values_noted_below(table, lines, complete)
    kept = [
        i
        for i in range(end)
        if (i in whole or _is_floor(lines[i], inside=first < i < last, touching=table.rows[i] in edges))
        and i not in noted
    ]
    floors = table.keeping(kept)
    return floors.keeping(range(len(kept) - 1)) if _ends_in_sums(floors) else floors


def _fits_between(table: FloorTable, lines: list[_Line], floors: list[int], index: int) -> bool:
    """Whether a row that is named like a total has every figure, and a level or height like the floors'."""
    if not is_total(lines[index].name) or lines[index].kinds != lines[floors[0]].kinds:
        return False
    both = table.keeping([*floors, index])
    for column in both.of("level", "height")[:1]:
        *others, own = both.numbers(column).tolist()
        return bool(min(others) <= own <= max(others) and (column.quantity == "height" or own not in others))
    return False


def _kind(column: FloorColumn) -> str:
    return "level" if column.quantity == "height" else str(column.quantity)


def _line(table: FloorTable, main: list[FloorColumn], index: int) -> _Line:
    names = (column.cells[index] for column in (*table.of("floor"), *table.columns))
    return _Line(
        next((name for name in names if name is not None), None),
        [column.cells[index] for column in main],
        frozenset(_kind(column) for column in main if is_figure(column.cells[index])),
    )


def _is_floor(line: _Line, *, inside: bool, touching: bool) -> bool:
    """For a row with gaps. `inside` says that complete floors stand above and below it."""
    if is_total(line.name) or (_is_padding(line) and not inside):
        return False
    if not line.kinds:
        return inside and sum(not is_void(cell) for cell in line.cells) >= 3
    if inside or len(line.kinds) > 2:
        return True
    if any(text.endswith((":", "=")) or read_label(text).quantity == "working" for text in line.texts):
        return False
    return (
        "level" in line.kinds
        or len(line.kinds) > 1
        or not line.texts
        or (touching and "vertical" in line.kinds)
    )


def _values_noted_below(table: FloorTable, lines: list[_Line], floors: list[int]) -> set[int]:
    """Past a blank row, notes such as `V0, 43`, whose number happens to stand under the levels."""
    below = range(floors[-1] + 1, len(lines)) if floors else range(0)
    gap = next((i for i in below if table.rows[i] > table.rows[i - 1] + 1), len(lines))
    labelled = [i for i in below if i >= gap and lines[i].kinds == {"level"} and is_text(lines[i].name)]
    noted = {i for i in labelled if any(map(is_text, lines[i].cells))}
    with suppress(InputError):  # a bare number under the lowest level may be the base
        both = table.keeping([*floors, *labelled])
        for column in both.of("level", "height")[:1] if labelled else ():
            values = both.numbers(column)
            lowest = values[: len(floors)].min()
            noted |= {i for i, value in zip(labelled, values[len(floors) :], strict=True) if value > lowest}
    return noted


def is_total(cell: Cell) -> bool:
    """Whether a row of this name sums up others, as `Total` or `Max` does."""
    words = read_label(str(cell)).words if is_text(cell) else ()
    return "total" in words or not TOTAL_WORDS.isdisjoint(words[:1])


def _has_total(line: _Line) -> bool:
    return is_total(line.name) or ("level" not in line.kinds and any(map(is_total, line.cells)))


def _is_padding(line: _Line) -> bool:
    cells = [cell for cell in (line.name, *line.cells) if cell is not None]
    return len(cells) > 1 and all(is_error(cell) and shown(cell) in PADDING_CODES for cell in cells)


def _ends_in_sums(table: FloorTable) -> bool:
    """Whether the last row is a total that does not say so: each of its figures adds up its column."""
    if len(table.rows) < 3:
        return False
    summed = [column for column in table.of(*UNITS) if not is_void(column.cells[-1])]
    if len(table.rows) < 5 and any(_kind(column) == "level" for column in summed):
        return False  # 3, 6 and 9 are levels
    with suppress(InputError):  # a cell that cannot be read is refused later, with the rest
        columns = [table.numbers(column) for column in summed]
        sums = [math.fsum(value for value in values[:-1] if not math.isnan(value)) for values in columns]
        matches = (math.isclose(v[-1], total, rel_tol=1e-3) for v, total in zip(columns, sums, strict=True))
        return any(sums) and all(matches)
    return False
