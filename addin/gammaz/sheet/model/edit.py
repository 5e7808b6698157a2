"""A model sheet with one parameter changed, as it would be by hand."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from gammaz.building.description import Beam, BuildingLayout, Column, Slab
from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import is_error, located, number, shown
from gammaz.sheet.cells.units import Header, split_header
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import name_key, name_of, with_suggestion
from gammaz.sheet.model.fields import Block, Field, listed
from gammaz.sheet.model.headers import BlockColumn, BlockTable
from gammaz.sheet.model.layout import FilledRow, find_layout
from gammaz.sheet.model.reader import read_sheet
from gammaz.sheet.model.records import find_tables, is_opening
from gammaz.sheet.model.vocabulary import (
    ALL,
    BEAMS,
    COLUMNS,
    COMBINATIONS,
    GRID,
    SETTINGS,
    SLABS,
    TITLES,
    WIND,
)

_Made: TypeAlias = Column | Beam | Slab

# A row without these has another kind of section: it is round, or solid, or given by its constants.
_OF_ONE_KIND = {"b", "h", "bx", "by", "diameter", "A", "Iy", "Iz", "J", "rib width", "rib spacing", "topping"}
_OF_ONE_KIND |= {"subgrade", "kz", "krx", "kry"}


@dataclass(frozen=True)
class _Change:
    field: Field
    unit: str | None  # the value's own, if the parameter names one
    value: Cell

    def cell(self, column: BlockColumn | None) -> Cell:
        """The value to type under `column`, or under a new one with no unit."""
        if self.unit is None:
            return self.value
        factor = self.field.factor(Header(self.field.name, self.unit))
        return number(self.value) * factor / (column.factor if column else 1.0)


def with_value(cells: Cells, parameter: Cell, value: Cell) -> list[list[Cell]]:
    """A copy in which `fck`, `SLABS.thickness` or `COLUMNS.P5.bx` is `value`, in that column's unit.

    Every row keeps its number, so a refusal of the copy points at the user's own sheet.
    """
    layout = find_layout(cells)
    rows = [list(row) for row in layout.grid]
    with located("parameter"):
        header = split_header(name_of(parameter))
        block, entry, name = _parts(header.name)
        tables = [table for table in find_tables(layout) if table.section.block is block]
        change = _Change(_field(block, tables, name), header.unit, value)
        if block is GRID:
            _set_bays(rows, tables, entry, change)
        elif block.keyed:
            _set_key(rows, block, tables, change, layout.language)
        elif entry and (made := _made_by_short_rows(layout.grid, block, tables, entry)):
            rows += _in_full(block, tables, *made, change)
        else:
            _set_column(rows, block, tables, entry, change)
    return rows


def _parts(parameter: str) -> tuple[Block, str | None, str]:
    title, dot, rest = parameter.partition(".")
    if not dot:
        return WIND if WIND.find(parameter) else SETTINGS, None, parameter
    block = TITLES.find(title)
    if block is None:
        cause = Message("'{text}' is not the title of a block", text=shown(title))
        raise InputError(TITLES.suggesting(cause, title))
    entry, _, name = ("", "", rest) if block.keyed and block is not GRID else rest.rpartition(".")
    if block is GRID and name.strip().isdecimal():  # GRID.x.2 reads as GRID.2.x
        entry, name = name, entry
    return block, entry.strip() or None, name.strip()


def _field(block: Block, tables: list[BlockTable], name: str) -> Field:
    if found := block.find(name):
        return found
    cases = [column.field for table in tables for column in table.columns if block is COMBINATIONS]
    for case in cases:
        if name_key(case.name) == name_key(name):
            return case
    cause = Message("'{name}' is not in {block}", name=shown(name), block=block.twins)
    if cases:
        raise InputError(with_suggestion(cause, name, (case.name for case in cases)))
    raise InputError(block.names.suggesting(cause, name))


def _set_key(
    rows: list[list[Cell]], block: Block, tables: list[BlockTable], change: _Change, language: Language
) -> None:
    for table in tables:
        for column, line in zip(table.columns, table.lines, strict=True):
            if column.field is change.field:
                rows[line.row - 1][column.index : column.index + 1] = [change.cell(column)]
                return
    rows += [[block.twins.spelled(language)], [change.field.twins.spelled(language), change.cell(None)]]


def _set_bays(rows: list[list[Cell]], tables: list[BlockTable], bay: str | None, change: _Change) -> None:
    """One width goes to every bay along the axis, or to the bay with this number. A list replaces them."""
    keys = (pair for table in tables for pair in zip(table.columns, table.lines, strict=True))
    found = next(((column, line) for column, line in keys if column.field is change.field), None)
    if found is None:
        raise InputError(Message("the model has no rows in {block}", block=GRID.twins))
    column, line = found
    widths = [width for cell in line.run(column.index) for width in listed(cell)]
    new = [replace(change, value=width).cell(column) for width in listed(change.value)]
    if bay is None:
        widths = new * len(widths) if len(new) == 1 else new
    elif bay in map(str, range(1, len(widths) + 1)):
        widths[int(bay) - 1 : int(bay)] = new
    else:
        cause = Message("'{text}' is not a bay from 1 to {count}", text=shown(bay), count=len(widths))
        raise InputError(cause)
    typed = " ".join(f"{width:.9f}" if isinstance(width, float) else str(width) for width in widths)
    rows[line.row - 1][column.index : column.index + len(line.run(column.index))] = [typed]


def _made_by_short_rows(
    cells: Cells, block: Block, tables: list[BlockTable], name: str
) -> tuple[list[_Made], BuildingLayout] | None:
    """The members of this name, if a row with `at`, `along` or `all` makes them and no row is so named."""
    rows = {line.row: (table, line) for table in tables for line in table.lines}
    short = {
        number
        for number, row in rows.items()
        if any(_cell(*row, column) is not None for column in ("at", "along"))
        or ALL.find(str(_cell(*row, "outline")))
    }
    if not short or block not in (COLUMNS, BEAMS, SLABS):
        return None
    layout = read_sheet(cells).description.layout
    assert isinstance(layout, BuildingLayout)
    entries: Sequence[_Made] = getattr(layout, block.name.lower())
    named = [entry for entry in entries if name_key(entry.name) == name_key(name)]
    if any(name_key(name_of(_cell(*row, "name"))) == name_key(name) for row in rows.values()):
        return None
    return (named, layout) if named else None


def _in_full(
    block: Block, tables: list[BlockTable], entries: list[_Made], layout: BuildingLayout, change: _Change
) -> list[list[Cell]]:
    """Blocks that type these members in full, with the change, and so override the rows that made them."""
    rows: list[list[Cell]] = []
    for entry in entries:
        table, line = next((t, line) for t in tables for line in t.lines if line.row == entry.source.row)
        cells = {
            column.field.name: (
                f"{column.field.name} ({column.unit or column.field.unit})",
                line.at(column.index),
            )
            if column.field.unit
            else (column.field.name, line.at(column.index))
            for column in table.columns
            if column.field.name not in ("at", "along")
        }
        placed: dict[str, Cell] = {"name": entry.name, "from": layout.storeys[entry.storeys[0]].name}
        placed |= {"to": layout.storeys[entry.storeys[-1]].name, **_place(entry)}
        cells |= {name: (name, value) for name, value in placed.items()}
        column = _column(table, change.field.name)
        header = cells[change.field.name][0] if column and column.field.name in cells else change.field.name
        cells[change.field.name] = header, change.cell(column)
        rows += [[block.name], *map(list, zip(*cells.values(), strict=True))]
    added = {point for point in layout.points if point.source.block == entries[0].source.block}
    corners = {name for entry in entries if isinstance(entry, Slab) for name in entry.outline}
    points: list[list[Cell]] = [[point.name, point.x, point.y] for point in added if point.name in corners]
    return [*rows, ["POINTS"], ["name", "x", "y"], *points]


def _place(entry: _Made) -> dict[str, Cell]:
    if isinstance(entry, Column):
        return {"x": entry.x, "y": entry.y}
    if isinstance(entry, Beam):
        return {"start": entry.start, "end": entry.end, "hinges": entry.hinges}
    return {"outline": "; ".join(entry.outline)}


def _set_column(
    rows: list[list[Cell]], block: Block, tables: list[BlockTable], entry: str | None, change: _Change
) -> None:
    targets = _targets(block, tables, entry, change.field)
    for table in tables:
        lines = [line for owner, line in targets if owner is table]
        column = _column(table, change.field.name)
        if column is None and table.header and lines:
            for line in table.section.lines:  # the new column takes the place of the notes beside the table
                rows[line.row - 1][table.end :] = [None]
            rows[table.header.row - 1][table.end] = change.field.name
        for line in lines:
            rows[line.row - 1][column.index if column else table.end] = change.cell(column)


def _targets(
    block: Block, tables: list[BlockTable], entry: str | None, field: Field
) -> list[tuple[BlockTable, FilledRow]]:
    named = [
        (name_of(cell), table, line)
        for table in tables
        for line in table.lines
        if (cell := _cell(table, line, block.naming)) is not None and not is_error(cell)
    ]
    if not named:
        raise InputError(Message("the model has no rows in {block}", block=block.twins))
    if entry is None:
        targets = [(table, line) for _, table, line in named if not _is_opening(table, line)]
    else:
        targets = [(table, line) for name, table, line in named if name_key(name) == name_key(entry)]
        if not targets:
            cause = Message("'{name}' is not in {block}", name=shown(entry), block=block.twins)
            raise InputError(with_suggestion(cause, entry, (name for name, _, _ in named)))
    if field.name in _OF_ONE_KIND:
        return [target for target in targets if _cell(*target, field.name) is not None] or targets
    return targets


def _column(table: BlockTable, name: str) -> BlockColumn | None:
    return next((each for each in table.columns if name_key(each.field.name) == name_key(name)), None)


def _cell(table: BlockTable, line: FilledRow, name: str) -> Cell:
    column = _column(table, name)
    return line.at(column.index) if column else None


def _is_opening(table: BlockTable, line: FilledRow) -> bool:
    if table.section.block is not SLABS:
        return False
    flag, thickness = _cell(table, line, "opening"), _cell(table, line, "thickness")
    by_name = is_opening(_cell(table, line, "name"))
    return is_opening(thickness) or (by_name if flag is None else SLABS.fields["opening"].read(flag))
