"""Columns of a floor table that are given as separate ranges, each a column or a row of cells."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells import units
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell, Cells, as_rows
from gammaz.sheet.cells.words import name_of
from gammaz.sheet.floors.labels import Label, Quantity, language_of, read_label, unit_label
from gammaz.sheet.floors.layout import is_heading
from gammaz.sheet.floors.table import (
    MOST_ROWS,
    UNITS,
    FloorColumn,
    FloorTable,
    check_floor_count,
    is_text,
    is_void,
)

_HEADER_CELLS = 3


def read_ranges(ranges: Mapping[str, tuple[Quantity | None, Cells]]) -> FloorTable:
    """A table with a column for each argument, named after it. Rows that are blank in all are left out."""
    lines, extents = {}, set()
    for name, (quantity, given) in ranges.items():
        rows = as_rows(given)
        lines[name] = _line(name, rows)
        extents.add(len(rows[0]) if len(rows) == 1 else len(rows))
        if quantity:
            check_floor_count(len(lines[name]), MOST_ROWS)
    heads = (cell for line in lines.values() for cell in line[:_HEADER_CELLS] if is_text(cell))
    with refusing_in(language_of(read_label(str(cell)) for cell in heads)):
        quantities = {name: quantity for name, (quantity, _) in ranges.items()}
        return _table(lines, quantities, side_by_side=len(extents) == 1)


def _table(
    lines: Mapping[str, Sequence[Cell]], quantities: Mapping[str, Quantity | None], *, side_by_side: bool
) -> FloorTable:
    starts = {name: _first_figure(name, line) for name, line in lines.items()}
    if side_by_side:  # a row is then one floor in all, so a blank first cell is not taken for a header
        starts = dict.fromkeys(starts, min(starts.values()))
    else:
        _require_one_length({name: len(line) - starts[name] for name, line in lines.items()})
    length = max(len(line) - starts[name] for name, line in lines.items())
    columns = []
    for name, line in lines.items():
        cells = [*line[starts[name] :], *[None] * length][:length]
        columns.append(_column(name, quantities[name], line[: starts[name]], cells))
    first = min(starts.values()) + 1
    table = FloorTable(tuple(columns), range(first, first + length))
    return table.keeping([i for i in range(length) if any(c.cells[i] is not None for c in columns)])


def with_unit(table: FloorTable, unit: Cell) -> FloorTable:
    """The table with its displacements in the unit that an argument names, if it names one."""
    if unit is None:
        return table
    with located("unit"):
        name = name_of(unit)
        size = units.factor(name, "m")
    (column,) = table.of("displacement")
    typed = column.label.unit
    if typed and not (column.label.measures("m") and units.factor(typed, "m") == size):
        raise column.refusal(
            Message("the header says '{typed}', but the unit given is '{unit}'", typed=typed, unit=name)
        )
    return replace(table, columns=tuple(c.in_unit(name) if c is column else c for c in table.columns))


def _line(name: str, cells: Cells) -> Sequence[Cell]:
    with located(name):
        grid = read_grid(cells)
    if len(grid) == 1:
        return grid[0]
    if grid and len(grid[0]) > 1:
        raise InputError(Problem(Message("takes one column or one row of cells"), name))
    return [row[0] for row in grid]


def _first_figure(name: str, line: Sequence[Cell]) -> int:
    for index, cell in enumerate(line):
        if not is_void(cell) and not is_text(cell):
            return index
    raise InputError(Problem(Message("has no numbers"), name))


def _require_one_length(lengths: Mapping[str, int]) -> None:
    (first, expected), *others = lengths.items()
    for name, length in others:
        if length != expected:
            cause = Message(
                "differs in length from {first}: {length} cells against {expected}",
                first=first,
                length=length,
                expected=expected,
            )
            raise InputError(Problem(cause, name))


def _column(name: str, quantity: Quantity | None, head: Sequence[Cell], cells: Sequence[Cell]) -> FloorColumn:
    label = Label()
    texts = [str(cell) for cell in head if is_text(cell)][-_HEADER_CELLS:]
    for depth, text in reversed(list(enumerate(texts))):
        upper = unit_label(text) if depth and units.is_unit(text) and not label.text else read_label(text)
        if not label.words or is_heading([upper]):
            label = label.under(upper)
    said = label.quantity
    if quantity == "displacement" and "interstorey" in label.words:
        label = replace(label, meanings=label.meanings | {"drift"})
    if quantity == "level" and said == "height":
        quantity = said
    elif quantity and said in UNITS and said != quantity and _is_plain(label):
        cause = Message("is headed '{header}': check the order of the arguments", header=label.text)
        raise InputError(Problem(cause, name))
    return FloorColumn(replace(label, text=name), quantity, cells)


def _is_plain(label: Label) -> bool:
    """Whether the header leaves no doubt of its quantity, as `H` or `load` alone would."""
    if label.quantity in ("vertical", "horizontal"):
        return label.quantity in label.meanings
    return label.spelled_out or "tier" in label.meanings
