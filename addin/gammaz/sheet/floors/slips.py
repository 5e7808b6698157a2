"""Single rows of a floor table that can be read, but look more like a slip than like a floor."""

from collections.abc import Iterator, Sequence

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import Message
from gammaz.sheet.floors.column_choice import DirectionColumns
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_void
from gammaz.stability.tables.floor_table import Floors

_OUT_OF_LINE = 8  # a lost decimal mark makes 10 times; a podium or a tall lobby makes less
_LEAST_FLOORS = 4  # with fewer, there is no line to be out of


def slips(
    table: FloorTable, position: FloorColumn, wind: DirectionColumns, order: Sequence[int], floors: Floors
) -> Iterator[Message]:
    """`order` has the table's index of each of `floors`."""
    rows = [table.rows[index] for index in order]
    heights = np.diff(floors.levels, prepend=0.0)
    for column, values in (
        (position, heights),
        (wind.vertical, floors.vertical_loads),
        (wind.horizontal, floors.horizontal_forces),
        (wind.displacement, np.diff(floors.displacements, prepend=0.0) / heights),
    ):
        sizes = np.abs(values)
        odd = _far_above(sizes)
        if odd is None and column in (wind.vertical, wind.horizontal):
            odd = _far_below(sizes)
        if odd is not None:
            yield Message(
                "row {row} of '{column}' is far out of line with the "
                "other floors: check for a date or a slip",
                row=rows[odd],
                column=column.label.text,
            )
    yield from _repeated_row(table, position, wind, order)


def _far_above(sizes: Floats) -> int | None:
    """The floor that dwarfs all others. Among many floors, two such slips do not hide each other."""
    ranked = np.sort(sizes[sizes > 0])[::-1]
    if len(ranked) < _LEAST_FLOORS:
        return None
    is_alone = ranked[0] > _OUT_OF_LINE * ranked[1]
    is_pair = len(ranked) > _LEAST_FLOORS and ranked[1] > _OUT_OF_LINE**2 * ranked[2]
    return int(sizes.argmax()) if is_alone or is_pair else None


def _far_below(sizes: Floats) -> int | None:
    """A floor that both its neighbours dwarf. A roof may be light, and a zero is typed on purpose."""
    inner = sizes[1:-1]
    found = np.flatnonzero((inner > 0) & (_OUT_OF_LINE * inner < np.minimum(sizes[:-2], sizes[2:])))
    return int(found[0]) + 1 if len(found) else None


def _repeated_row(
    table: FloorTable, position: FloorColumn, wind: DirectionColumns, order: Sequence[int]
) -> Iterator[Message]:
    """With storey heights, a row pasted twice is one more storey. Typical floors may be alike, but not in a
    running total or in a numbered name.
    """
    columns = (position, wind.vertical, wind.horizontal, wind.displacement)
    is_drift = wind.displacement.label.is_drift or wind.displacement.label.may_be_drift
    has_total = not is_drift or any("cumulative" in column.label.meanings for column in columns)
    values = np.array([table.numbers(column) for column in columns]).T
    first: dict[tuple[object, ...], int] = {}
    for index in sorted(order):
        names = [str(column.cells[index]) for column in table.of("floor") if not is_void(column.cells[index])]
        is_numbered = any(letter.isdigit() for name in names for letter in name)
        twin = first.setdefault((*names, *values[index].tolist()), index)
        if twin != index and values[index, -1] and (has_total or is_numbered):
            yield Message(
                "row {row} repeats row {other}, and counts as another floor",
                row=table.rows[index],
                other=table.rows[twin],
            )
            return
