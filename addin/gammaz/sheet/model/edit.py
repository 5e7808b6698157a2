"""A model sheet with one parameter changed, as it would be by hand."""

from dataclasses import dataclass

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import is_error, located, number, shown
from gammaz.sheet.cells.units import Header, split_header
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import name_key, name_of, with_suggestion
from gammaz.sheet.model.fields import Block, Field
from gammaz.sheet.model.headers import BlockColumn, BlockTable
from gammaz.sheet.model.layout import FilledRow, find_layout
from gammaz.sheet.model.records import find_tables, is_opening
from gammaz.sheet.model.vocabulary import COMBINATIONS, SETTINGS, SLABS, TITLE_NAMES, TITLES, WIND

# A row without these has another kind of section: it is round, or solid, or given by its constants.
_OF_ONE_KIND = {"b", "h", "bx", "by", "diameter", "A", "Iy", "Iz", "J", "rib width", "rib spacing", "topping"}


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
        change = _Change(_field(block, tables, name, layout.language), header.unit, value)
        if block.keyed:
            _set_key(rows, block, tables, change, layout.language)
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
        raise InputError(with_suggestion(cause, title, TITLE_NAMES))
    entry, _, name = ("", "", rest) if block.keyed else rest.rpartition(".")
    return block, entry.strip() or None, name.strip()


def _field(block: Block, tables: list[BlockTable], name: str, language: Language) -> Field:
    if found := block.find(name):
        return found
    cases = [column.field for table in tables for column in table.columns if block is COMBINATIONS]
    for case in cases:
        if name_key(case.name) == name_key(name):
            return case
    cause = Message("'{name}' is not in {block}", name=shown(name), block=block.twins)
    known = [*block.known(language), *(case.name for case in cases)]
    raise InputError(with_suggestion(cause, name, known))


def _set_key(
    rows: list[list[Cell]], block: Block, tables: list[BlockTable], change: _Change, language: Language
) -> None:
    for table in tables:
        for column, line in zip(table.columns, table.lines, strict=True):
            if column.field is change.field:
                rows[line.row - 1][column.index : column.index + 1] = [change.cell(column)]
                return
    rows += [[block.twins.spelled(language)], [change.field.twins.spelled(language), change.cell(None)]]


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
