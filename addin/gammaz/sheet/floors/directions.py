"""A floor table's numbers in each direction, with their signs put along the wind."""

from dataclasses import dataclass, replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import Message
from gammaz.sheet.cells.numbers import is_numeric, shown
from gammaz.sheet.floors.column_choice import Choice, DirectionColumns
from gammaz.sheet.floors.labels import Label
from gammaz.sheet.floors.levels import Stack, stack
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_void
from gammaz.stability.floor_table import Floors

_LOAD_SPREAD = 500  # between floors: 11.465 typed for 11,465 is further out
_STIFFEST = 50_000  # height over sway: no building is stiffer, so the unit is probably wrong


@dataclass(frozen=True)
class Direction:
    name: str
    floor_names: tuple[str, ...]
    floors: Floors  # with the vertical loads as they were typed
    load_label: Label
    warnings: tuple[Message, ...]  # what may have been misread
    remarks: tuple[Message, ...] = ()


def read_directions(table: FloorTable, choice: Choice) -> list[Direction]:
    forces = [wind.horizontal for wind in choice.winds]
    floors = stack(table, choice.position, forces, [wind.displacement for wind in choice.winds])
    remarks = (Message("the base is taken at level {level:g} m", level=floors.base),) if floors.base else ()
    return [replace(_direction(table, wind, floors, choice.notes), remarks=remarks) for wind in choice.winds]


def _direction(
    table: FloorTable, wind: DirectionColumns, stacked: Stack, table_notes: list[Message]
) -> Direction:
    notes = list(table_notes)
    loads = _downwards(table, wind.vertical, stacked)
    forces = _per_floor(table, wind.horizontal, stacked)
    sways = table.filled(wind.displacement, stacked.order)
    moment = float(forces @ stacked.levels)
    if abs(moment) <= 1e-9 * float(np.abs(forces) @ stacked.levels):
        raise wind.horizontal.refusal(Message("no horizontal load: its moment about the base is zero"))
    forces, sways = np.sign(moment) * forces, np.sign(moment) * sways
    if loads @ sways < 0:
        # Only these are known to be listed in global axes against a force given by its size, or the reverse.
        if wind.displacement.label.sense != "-" and table.origin != "etabs":
            cause = Message("the displacements are opposite in sign to the forces: give both along the wind")
            raise wind.displacement.refusal(cause)
        sways = -sways
        notes.append(Message("forces and displacements have opposite signs, and were taken along the wind"))
    floors = Floors(stacked.levels, loads, forces, sways)
    if table.origin == "typed":
        _refuse_upside_down(wind.displacement, sways)
        notes += _doubts(wind, floors)
    return Direction(wind.name, _floor_names(table, stacked), floors, wind.vertical.label, tuple(notes))


def _per_floor(table: FloorTable, column: FloorColumn, stacked: Stack) -> Floats:
    values = table.filled(column, stacked.order)
    if "cumulative" not in column.label.meanings:
        return values
    if table.origin == "typed" and not _may_be_cumulative(column, np.abs(values)):
        raise column.refusal(
            Message(
                "is headed as cumulative, but does not grow down the building as a running sum would: "
                "give each floor's own value, under a header with no Σ or 'sum'"
            )
        )
    return -np.diff(values, append=0.0)


def _may_be_cumulative(column: FloorColumn, sizes: Floats) -> bool:
    """ΣP also stands for the sum of one floor's own loads. Most floors have weight, but not all have wind."""
    steps = np.diff(sizes)
    if column.quantity == "horizontal" or not len(steps):
        return bool((steps > 0).sum() <= len(steps) / 2)
    return bool((steps < 0).sum() > len(steps) / 2) and _piles_up(sizes)


def _piles_up(values: Floats) -> bool:
    return bool(values[0] > values[-1] * len(values) / 2)


def _downwards(table: FloorTable, column: FloorColumn, stacked: Stack) -> Floats:
    """Gravity may be typed with either sign, but with one only."""
    loads = _per_floor(table, column, stacked)
    if not loads.sum() and table.origin != "gammaz":
        raise column.refusal(Message("no vertical load: it adds up to zero"))
    loads = loads if loads.sum() > 0 else -loads
    if table.origin == "typed" and loads.min() < 0:
        row = table.rows[stacked.order[loads.argmin()]]
        raise column.refusal(Message("this floor's vertical load is opposite in sign to the others"), row)
    return loads


def _refuse_upside_down(column: FloorColumn, sways: Floats) -> None:
    if len(sways) >= 4 and (np.diff(sways) < 0).all():
        raise column.refusal(Message("the displacements fall as the levels rise: is a column upside down?"))


def _doubts(wind: DirectionColumns, floors: Floors) -> list[Message]:
    """What can be read, but looks more like a slip than like a building."""
    notes = []
    for column, values in (
        (wind.vertical, floors.vertical_loads),
        (wind.horizontal, floors.horizontal_forces),
    ):
        if len(values) >= 4 and (np.diff(values) < 0).all() and _piles_up(values):
            notes.append(
                Message(
                    "'{column}' looks cumulative: if it is, say so in its header", column=column.label.text
                )
            )
    for column, values in (
        (wind.horizontal, floors.horizontal_forces),
        (wind.displacement, floors.displacements),
    ):
        if values.min() < -0.01 * values.max():
            notes.append(Message("'{column}' changes sign", column=column.label.text))
    loads = floors.vertical_loads[floors.vertical_loads > 0]
    if loads.sum() < floors.horizontal_forces.sum() or loads.min() < loads.max() / _LOAD_SPREAD:
        notes.append(
            Message(
                "'{column}' has a very small load: check its unit and separators",
                column=wind.vertical.label.text,
            )
        )
    if {wind.horizontal.label.basis, wind.displacement.label.basis} == {"characteristic", "design"}:
        notes.append(Message("the forces and the displacements must come from the same load case"))
    if not wind.displacement.label.unit:
        notes.append(Message("the displacements have no unit, and were read in m"))
    if floors.displacements.max() < floors.levels[-1] / _STIFFEST:
        notes.append(Message("the sway is under H/{ratio}: check its unit", ratio=_STIFFEST))
    return notes


def _floor_names(table: FloorTable, stacked: Stack) -> tuple[str, ...]:
    """As typed; a floor with no name takes its number from the base."""
    column = next(iter(table.of("floor")), None)
    cells = [column.cells[index] if column else None for index in stacked.order]
    return tuple(
        str(count) if is_void(cell) else shown(cell).removesuffix(".0" if is_numeric(cell) else "")
        for count, cell in enumerate(cells, start=1)
    )
