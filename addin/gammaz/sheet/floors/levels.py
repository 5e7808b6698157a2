"""The base of a floor table, and its floors' order and height above that base."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.errors import InputError, Message
from gammaz.sheet.floors.labels import read_label
from gammaz.sheet.floors.row_order import bottom_up
from gammaz.sheet.floors.table import FloorColumn, FloorTable, check_floor_count
from gammaz.sheet.floors.vocabulary import BASE_WORDS

_SAME_LEVEL = 1e-3  # m
_TALLEST_STOREY = 100.0  # m; more is a level in cm or a site datum
_LOWEST_STOREY = 2.0  # m; numbers that rise by this much from row to row are levels
_SEVERAL_STOREYS = 2.75  # a lowest floor this many typical storeys up is on a datum, not over a tall lobby
USUAL_STOREYS = (2.0, 8.0)  # m


@dataclass(frozen=True)
class Stack:
    """The floors from the lowest up, without the base."""

    order: Ints  # indices of the table's rows
    levels: Floats  # above the base
    base: float = 0.0  # as the table gives it


def stack(
    table: FloorTable, position: FloorColumn, forces: Sequence[FloorColumn], sways: Sequence[FloorColumn]
) -> Stack:
    if not table.rows:
        raise InputError(Message("the table has no floors"))
    by_level = position.quantity == "level" or holds_levels(table, position)
    found = (_from_levels if by_level else _from_heights)(table, position, forces, sways)
    if not len(found.order):
        raise InputError(Message("the table has no floors"))
    check_floor_count(len(found.order))
    heights = np.diff(found.levels, prepend=0.0)
    if table.origin != "gammaz" and heights.max() > _TALLEST_STOREY:
        cause = Message(
            "gives a storey {height:g} m tall: check the unit, and that the base row has the same datum",
            height=float(heights.max()),
        )
        raise position.refusal(cause, table.rows[found.order[heights.argmax()]])
    return found


def distinct_levels(table: FloorTable, column: FloorColumn) -> tuple[Floats, Ints]:
    """The column's levels, and the order that sorts them."""
    levels = table.filled(column, into="m")
    order = np.argsort(levels, kind="stable")
    for place in np.flatnonzero(np.diff(levels[order]) < _SAME_LEVEL):
        cause = Message("repeats the level of row {row}", row=table.rows[order[place]])
        raise column.refusal(cause, table.rows[order[place + 1]])
    return levels, order


def holds_levels(table: FloorTable, column: FloorColumn) -> bool:
    """Offices write `height` for a storey's own and for its height above the base: the numbers tell which."""
    values = table.numbers(column)
    values = values[values > 0]
    says_storey = bool(column.label.meanings & {"storey", "floor"})
    if len(values) < 2 or np.quantile(np.diff(np.sort(values)), 0.5, method="lower") < _LOWEST_STOREY:
        return False
    if len(values) == 2 and says_storey:
        return False
    if len(values) <= 2 + says_storey or "storey" in column.label.meanings:
        raise column.refusal(
            Message("may hold levels or storey heights: head it 'level' if it is measured from the base")
        )
    return True


def require_levels(table: FloorTable, column: FloorColumn) -> None:
    """For an argument that takes levels, where a storey's own height cannot stand in."""
    if column.quantity != "height":
        return
    is_lone = len(table.rows) == 1 and "storey" not in column.label.meanings
    if not is_lone and not holds_levels(table, column):
        raise column.refusal(Message("takes heights above the ground, not storey heights: head it 'level'"))


def _from_levels(
    table: FloorTable, column: FloorColumn, forces: Sequence[FloorColumn], sways: Sequence[FloorColumn]
) -> Stack:
    if table.origin == "typed":
        _refuse_storey_heights(table, column)
    levels, order = distinct_levels(table, column)
    lowest, row = float(levels[order[0]]), table.rows[order[0]]
    typical = float(np.median(np.diff(levels[order]))) if len(order) > 1 else np.inf
    is_typed = table.origin != "gammaz"
    has_datum = lowest < _SAME_LEVEL or (is_typed and lowest > _SEVERAL_STOREYS * typical)
    if is_typed and _is_base(table, order, forces, sways, blanks_count=has_datum):
        return Stack(order[1:], levels[order[1:]] - lowest, lowest)
    if abs(lowest) < _SAME_LEVEL and not any(abs(table.numbers(sway)[order[0]]) > 0 for sway in sways):
        return Stack(order[1:], levels[order[1:]])  # a force on the base has no arm
    if has_datum:
        for sway in sways:
            table.filled(sway, order[:1])
        cause = Message(
            "the lowest floor is at {level:g} m, so the base is not known: "
            "add a row for the base, with its level and 0 for force and displacement",
            level=lowest,
        )
        raise column.refusal(cause, row)
    return Stack(order, levels[order])


def _refuse_storey_heights(table: FloorTable, column: FloorColumn) -> None:
    """Floors less than half a storey apart, all about one storey above the base, are no building."""
    values = table.numbers(column)
    values = np.sort(values[values > 0])
    lowest, tallest = USUAL_STOREYS
    is_usual = len(values) >= 3 and lowest <= values[0] and values[-1] <= tallest
    if is_usual and np.median(np.diff(values)) < lowest / 2:
        raise column.refusal(Message("holds storey heights, not levels: head it 'storey height (m)'"))


def _from_heights(
    table: FloorTable, column: FloorColumn, forces: Sequence[FloorColumn], sways: Sequence[FloorColumn]
) -> Stack:
    order = bottom_up(table, column, sways)
    given = np.nan_to_num(table.numbers(column)[order])
    owners = order
    if _is_base(table, order, forces, sways, blanks_count=not given[0]):
        owners = order[1:]
        if given[0] and not given[-1]:  # each row has the storey above it
            owners = order[:-1]
        elif given[0] and np.ptp(given) > _SAME_LEVEL:
            cause = Message("the base has a storey height: give each floor that of the storey under it")
            raise column.refusal(cause, table.rows[order[0]])
        order = order[1:]
    heights = table.filled(column, owners)
    for place in np.flatnonzero(heights < _SAME_LEVEL):
        raise column.refusal(Message("a storey height must be more than 0"), table.rows[owners[place]])
    return Stack(order, np.cumsum(heights))


def _is_base(
    table: FloorTable,
    order: Ints,
    forces: Sequence[FloorColumn],
    sways: Sequence[FloorColumn],
    *,
    blanks_count: bool,
) -> bool:
    """Whether the lowest row has neither force nor displacement.

    A blank counts as none only where the row's level or name also says that it is the base.
    """
    lowest = order[0]
    found = []
    for column in (*forces, *sways):
        values = table.numbers(column)[order[:2]]
        carried = column in forces and "cumulative" in column.label.meanings and np.ptp(values) == 0
        found.append(0.0 if carried else values[0])
    names = (read_label(str(column.cells[lowest])).words for column in table.of("floor"))
    if blanks_count or any(BASE_WORDS.intersection(words) for words in names):
        return not np.nan_to_num(found).any()
    return not np.any(found)
