"""Floor tables from cells: the way in for the worksheet functions and the command."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import fold, name_of, with_suggestion
from gammaz.sheet.floors import etabs
from gammaz.sheet.floors.body import floors_only
from gammaz.sheet.floors.check import Factors
from gammaz.sheet.floors.column_choice import (
    UNNAMED,
    Choice,
    DirectionColumns,
    checked_units,
    choose,
    with_floor_names,
)
from gammaz.sheet.floors.directions import Direction, read_directions
from gammaz.sheet.floors.layout import find_tables
from gammaz.sheet.floors.levels import stack
from gammaz.sheet.floors.table import FloorTable, check_direction_count
from gammaz.stability.drift_limits import DriftCheck

_NO_TABLE = Message(
    "no floor table found: it needs headers such as 'level (m)', 'vertical load (kN)', "
    "'horizontal force (kN)' and 'displacement (cm)'"
)


@dataclass(frozen=True)
class FloorRange:
    """The floor tables in one range or sheet: typed ones, or ETABS's."""

    tables: Sequence[FloorTable] = ()
    exports: Sequence[etabs.Export] = ()

    @property
    def is_complete(self) -> bool:
        return any(table.is_complete for table in self.tables)

    @property
    def is_partial(self) -> bool:
        return not self.has_both_exports if self.exports else bool(self.tables) and not self.is_complete

    @property
    def is_our_result(self) -> bool:
        return any(table.origin == "gammaz" for table in self.tables)

    @property
    def has_both_exports(self) -> bool:
        return len({export.title for export in self.exports}) == 2

    @property
    def language(self) -> Language:
        return self.tables[0].language if self.tables else "en"

    def directions(self, factors: Factors) -> list[Direction]:
        if self.exports:
            return etabs.read_exports(self.exports)
        if not self.tables:
            raise InputError(_NO_TABLE)
        check_direction_count(len(self.tables))
        return _named_apart([_read_table(table, factors) for table in self.tables])


def find_floors(cells: Cells) -> FloorRange:
    grid = read_grid(cells)
    exported = FloorRange(exports=etabs.find_exports(grid))
    tables = [] if exported.has_both_exports else find_tables(grid)
    if exported.exports and not any(table.is_complete for table in tables):
        return exported
    # The working that we wrote beside a table is not a second table.
    typed = [table for table in tables if table.origin == "typed"]
    ours = [table for table in tables if table.origin == "gammaz"]
    return FloorRange(typed if any(table.is_complete for table in typed) else ours or typed)


def direction_of_ranges(table: FloorTable) -> Direction:
    """From four separate ranges: levels, vertical loads, horizontal forces and displacements."""
    table = floors_only(table)
    position, *columns = table.columns
    (direction,) = read_directions(
        table, Choice(position, [checked_units(DirectionColumns(UNNAMED, *columns))], [])
    )
    return direction


def drift_of_ranges(table: FloorTable) -> DriftCheck:
    """From two separate ranges: levels and displacements."""
    table = floors_only(table)
    position, sway = table.columns
    floors = stack(table, position, [], [sway])
    return DriftCheck(floors.levels, table.filled(sway, floors.order))


def pick(directions: Sequence[Direction], cell: Cell) -> list[Direction]:
    """The direction of this name, or else those of this axis or ETABS case. With no name, all."""
    if cell is None:
        return list(directions)
    name = name_of(cell)
    exact = [each for each in directions if _spelling(each.name) == _spelling(name)]
    if found := exact or [each for each in directions if _spelling(name) in _case_and_axis(each.name)]:
        return found
    known = [direction.name for direction in directions]
    cause = Message("'{name}' is not one of the directions: {known}", name=name[:40], known=", ".join(known))
    raise InputError(with_suggestion(cause, name, known))


def _case_and_axis(name: str) -> tuple[str, str]:
    case, _, axis = name.rpartition(" ")
    return _spelling(case), _spelling(axis.rstrip("+-"))


def _spelling(name: str) -> str:
    """`y -` and `-Y` are both `Y-`."""
    text = fold(name).replace(" ", "")
    return text[::-1] if len(text) == 2 and text[0] in "+-" else text


def _read_table(table: FloorTable, factors: Factors) -> list[Direction]:
    table = floors_only(with_floor_names(table))
    if not table.rows:
        raise InputError(Message("the table has no floors"))
    return read_directions(table, choose(table, "design" if factors.vertical is None else "characteristic"))


def _named_apart(tables: Sequence[Sequence[Direction]]) -> list[Direction]:
    """Where several tables have a direction of one name, each takes its table's number."""
    counts = Counter(direction.name for directions in tables for direction in directions)
    return [
        replace(direction, name=f"{direction.name} ({count})".removeprefix(f"{UNNAMED} "))
        if counts[direction.name] > 1
        else direction
        for count, directions in enumerate(tables, start=1)
        for direction in directions
    ]
