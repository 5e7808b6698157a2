"""Floor tables from cells: the way in for the worksheet functions and the command."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.grid import Grid, read_grid
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import fold, name_of, with_suggestion
from gammaz.sheet.floors.angles import angle_of_title
from gammaz.sheet.floors.body import floors_only
from gammaz.sheet.floors.check import Factors
from gammaz.sheet.floors.column_choice import (
    UNNAMED,
    Choice,
    DirectionColumns,
    checked_units,
    choose,
    without_spare_drifts,
)
from gammaz.sheet.floors.default_units import DefaultUnits
from gammaz.sheet.floors.directions import Direction, read_directions
from gammaz.sheet.floors.etabs.exports import Export, find_exports, shortfall
from gammaz.sheet.floors.etabs.joining import read_exports
from gammaz.sheet.floors.labels import Label, language_of
from gammaz.sheet.floors.layout import find_tables, nearest_header
from gammaz.sheet.floors.levels import stack
from gammaz.sheet.floors.missing import nearly_a_table
from gammaz.sheet.floors.open_headers import settled
from gammaz.sheet.floors.readings import looks_like_drift
from gammaz.sheet.floors.stacked_cases import angle_of_case, by_case
from gammaz.sheet.floors.table import FloorTable, check_direction_count
from gammaz.sheet.floors.tqs.check import LANGUAGE
from gammaz.sheet.floors.tqs.lines import has_listing
from gammaz.stability.tables.drift_limits import DriftCheck

_NO_TABLE = Message(
    "no floor table found: it needs headers such as 'level (m)', 'vertical load (kN)', "
    "'horizontal force (kN)' and 'displacement (cm)'"
)
_FROM_BASE = Message("give displacements from the base, under the header 'displacement'")
_NO_UNITS = DefaultUnits()
_PLAINLY_BACK = 0.9  # a top floor that moves less than this of the largest sway is beyond twist and rounding


@dataclass(frozen=True)
class FloorRange:
    """The floor tables in one range or sheet: typed ones, or ETABS's."""

    tables: Sequence[FloorTable] = ()
    exports: Sequence[Export] = ()
    has_listing: bool = False  # TQS's, which has no floors
    near_miss: Sequence[Label] = ()  # where there is neither: the header that came nearest to a table's

    @property
    def is_complete(self) -> bool:
        return any(table.is_complete for table in self.tables)

    @property
    def is_partial(self) -> bool:
        if self.exports:
            return not self.has_enough_exports and any("case" in each.columns for each in self.exports)
        return bool(self.tables) and not self.is_complete

    @property
    def is_our_result(self) -> bool:
        return any(table.origin == "gammaz" for table in self.tables)

    @property
    def has_enough_exports(self) -> bool:
        return bool(self.exports) and shortfall(self.exports) is None

    @property
    def is_only_listing(self) -> bool:
        """A floor table comes first, since saved formulas read it whatever stands beside it."""
        return self.has_listing and not (self.is_complete or self.has_enough_exports)

    @property
    def language(self) -> Language:
        if self.is_only_listing:
            return LANGUAGE
        return self.tables[0].language if self.tables else language_of(self.near_miss)

    def directions(self, factors: Factors, units: DefaultUnits = _NO_UNITS) -> list[Direction]:
        if self.is_only_listing:
            raise InputError(Message("TQS's listing has no floors: read it with GZ_FLOOR_CHECK"))
        if self.exports:
            return read_exports(self.exports, units)
        if self.near_miss:
            raise InputError(Message("no floor table found: {cause}", cause=nearly_a_table(self.near_miss)))
        if not self.tables:
            raise InputError(_NO_TABLE)
        check_direction_count(len(self.tables))
        return _named_apart([_read_table(table, factors, units) for table in self.tables])


def find_floors(cells: Cells) -> FloorRange:
    """What a range holds. Nothing in it is read or refused yet."""
    grid = read_grid(cells)
    return replace(_find_tables(grid), has_listing=has_listing(grid))


def _find_tables(grid: Grid) -> FloorRange:
    exported = FloorRange(exports=find_exports(grid))
    tables = [] if exported.has_enough_exports else list(map(settled, find_tables(grid)))
    is_exported = any(export.is_useful for export in exported.exports) or (exported.exports and not tables)
    if is_exported and not any(table.is_complete for table in tables):
        return exported
    if not tables:
        return FloorRange(near_miss=nearest_header(grid))
    # The working that we wrote beside a table is not a second table.
    typed = [table for table in tables if table.origin == "typed"]
    ours = [table for table in tables if table.origin == "gammaz"]
    if not any(table.is_complete for table in typed):
        return FloorRange(ours or typed)
    return FloorRange([table for table in typed if table.is_complete or not _is_drift_check(table)])


def direction_of_ranges(table: FloorTable) -> Direction:
    """From four separate ranges: levels, vertical loads, horizontal forces and displacements.

    There is nowhere to put a warning, so a sway that is plainly not what it is given as is refused.
    """
    table = floors_only(table)
    position, *columns = table.columns
    wind = checked_units(DirectionColumns(UNNAMED, *columns))
    (direction,) = read_directions(table, Choice(position, [wind], []))
    sways = direction.floors.displacements
    if len(sways) >= 4 and looks_like_drift(sways) and sways[-1] < _PLAINLY_BACK * sways.max():
        cause = Message(
            "does not grow up the building: give displacements from the base, "
            "or start the range with the header 'storey drift'"
        )
        raise wind.displacement.refusal(cause)
    other = direction.other
    if wind.displacement.label.is_drift and other and (other.floors.displacements != sways).any():
        raise wind.displacement.refusal(
            Message("{first}; {second}", first=other.doubts[-1], second=_FROM_BASE)
        )
    return direction


def drift_of_ranges(table: FloorTable) -> DriftCheck:
    """From two separate ranges: levels and displacements."""
    table = floors_only(table)
    position, sway = table.columns
    if sway.label.is_drift:
        raise sway.refusal(_FROM_BASE)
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


def _is_drift_check(table: FloorTable) -> bool:
    """Beside a floor table, a partial one of storey drifts is the engineer's own working."""
    sways = table.of("displacement")
    return bool(sways) and all(column.label.is_drift for column in sways)


def _read_table(table: FloorTable, factors: Factors, units: DefaultUnits) -> list[Direction]:
    cases = by_case(table)
    check_direction_count(len(cases))
    directions = []
    for case, own in cases.items():
        with located(case or None):
            for each in _read_case(own, factors, units):
                name = f"{case} {each.name}".removesuffix(f" {UNNAMED}") if case else each.name
                angles = (each.angle, angle_of_case(table, case), angle_of_title(table.title))
                angle = next((angle for angle in angles if angle is not None), None)
                directions.append(replace(each, name=name, angle=angle))
    return directions


def _read_case(table: FloorTable, factors: Factors, units: DefaultUnits) -> list[Direction]:
    table = units.given_to(floors_only(without_spare_drifts(table)))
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
