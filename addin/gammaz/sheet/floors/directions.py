"""A floor table's numbers in each direction, with their signs put along the wind."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import InputError, Message, Problem
from gammaz.results import KN_IN
from gammaz.sheet.cells import units
from gammaz.sheet.cells.numbers import is_numeric, shown
from gammaz.sheet.floors.column_choice import Choice, DirectionColumns
from gammaz.sheet.floors.labels import Label
from gammaz.sheet.floors.levels import Stack, stack
from gammaz.sheet.floors.readings import Reading, floor_by_floor, names_its_wind, read_load, read_sway
from gammaz.sheet.floors.slips import slips
from gammaz.sheet.floors.table import LARGEST_RATIO, FloorColumn, FloorTable, is_void
from gammaz.stability.tables.floor_table import Floors

_LOAD_SPREAD = 500  # between floors: 11.465 typed for 11,465 is further out
_STIFFEST = 50_000  # height over sway: no building is stiffer, so the unit is probably wrong
_LEAST_PERCENTAGE = 1e-4  # a drift ratio under 0.01% was probably divided by 100 twice


class AgainstTheWindError(InputError):
    """The floors move against their forces, so ΔM is negative and γz would be under 1."""


@dataclass(frozen=True)
class OtherReading:
    """The floors if columns were read the other way: as cumulative, say, or as storey drift."""

    floors: Floors
    doubts: tuple[Message, ...]  # what speaks for it; none where only the header leaves it open


@dataclass(frozen=True)
class Direction:
    name: str
    floor_names: tuple[str, ...]
    floors: Floors  # with the vertical loads as they were typed
    load_label: Label
    warnings: tuple[Message, ...]  # what may have been misread
    remarks: tuple[Message, ...] = ()
    other: OtherReading | None = None
    angle: float | None = None  # degrees from X, where its headers, its case or its title say
    in_tonnes: bool = False  # its loads and its forces were typed in tf or kgf


def read_directions(table: FloorTable, choice: Choice) -> list[Direction]:
    forces = [wind.horizontal for wind in choice.winds]
    floors = stack(table, choice.position, forces, [wind.displacement for wind in choice.winds])
    remarks = (Message("the base is taken at level {level:g} m", level=floors.base),) if floors.base else ()
    directions = (_direction(table, choice, wind, floors) for wind in choice.winds)
    return [replace(each, remarks=(*remarks, *each.remarks)) for each in directions]


def _direction(table: FloorTable, choice: Choice, wind: DirectionColumns, stacked: Stack) -> Direction:
    notes = list(choice.notes)
    wind, settled = _shear_or_wind(table, wind, stacked)
    is_shear = "cumulative" in wind.horizontal.label.meanings
    load = _read_load(table, wind.vertical, stacked, beside_shear=is_shear)
    force = _read_load(table, wind.horizontal, stacked)
    loads = _downwards(table, wind.vertical, load.values, stacked)
    moment = float(force.values @ stacked.levels)
    if abs(moment) <= 1e-9 * float(np.abs(force.values) @ stacked.levels):
        raise wind.horizontal.refusal(Message("no horizontal load: its moment about the base is zero"))
    force = replace(force, remark=force.remark or settled)
    sway = _read_sway(table, wind.displacement, stacked, force.values, beside_shear=is_shear)
    if np.sign(moment) * (loads @ sway.values) < 0:
        label = wind.displacement.label
        if table.origin == "etabs":  # whose signs are known
            cause = Message(
                "the displacements are opposite in sign to the forces, as when the building leans against "
                "the wind under gravity: use the combination with the opposite wind"
            )
            raise AgainstTheWindError(Problem(cause, column=label.text))
        # A shear may be the one that resists, and the sway of X- may be in global axes. Others are slips.
        if not is_shear and label.sense != "-":
            cause = Message("the displacements are opposite in sign to the forces: give both along the wind")
            raise wind.displacement.refusal(cause)
        if not (is_shear and (label.is_drift or label.may_be_drift)):  # drift is listed by its size
            notes.append(
                Message("forces and displacements have opposite signs, and were taken along the wind")
            )
    floors = _along_the_wind(stacked.levels, loads, force.values, sway.values)
    if table.origin == "typed":
        notes += _doubts(wind, floors)
        notes += slips(table, choice.position, wind, stacked.order.tolist(), floors)
    readings = (load, force, sway)
    return Direction(
        wind.name,
        _floor_names(table, stacked),
        floors,
        wind.vertical.label,
        tuple(notes),
        tuple(each.remark for each in readings if each.remark),
        _other_reading(stacked.levels, readings),
        wind.angle,
        _is_in_tonnes(wind.vertical.label) and _is_in_tonnes(wind.horizontal.label),
    )


def _shear_or_wind(
    table: FloorTable, wind: DirectionColumns, stacked: Stack
) -> tuple[DirectionColumns, Message | None]:
    """Settles a force headed VX or VY, with a remark wherever it might have been taken the other way."""
    force, sway = wind.horizontal, wind.displacement.label
    label = force.label
    if table.origin != "typed" or "shear or wind" not in label.meanings:
        return wind, None
    if not names_its_wind(label, sway, table.filled(force, stacked.order)):
        return wind, Message("'{column}' was taken as cumulative, from the top down", column=label.text)
    own = replace(force, label=replace(label, meanings=label.meanings - {"cumulative"}))
    remark = Message("'{column}' was taken as each floor's own force, and not as a shear", column=label.text)
    return replace(wind, horizontal=own), remark


def _is_in_tonnes(label: Label) -> bool:
    size = units.factor(label.unit, "kN") if label.unit and label.measures("kN") else 1.0
    return bool(np.isclose(size, [KN_IN["tf"], KN_IN["tf"] / 1000]).any())


def _along_the_wind(levels: Floats, loads: Floats, forces: Floats, sways: Floats) -> Floors:
    loads = loads if loads.sum() >= 0 else -loads
    return Floors(
        levels, loads, forces if forces @ levels >= 0 else -forces, sways if loads @ sways >= 0 else -sways
    )


def _other_reading(levels: Floats, readings: Sequence[Reading]) -> OtherReading | None:
    """All the doubtful columns are turned at once: cumulative loads often come with cumulative forces."""
    turned = [each for each in readings if each.doubt] or readings
    if all(each.other is None for each in turned):
        return None
    values = (
        each.other if each.other is not None and any(each is one for one in turned) else each.values
        for each in readings
    )
    return OtherReading(_along_the_wind(levels, *values), tuple(e.doubt for e in readings if e.doubt))


def _read_load(
    table: FloorTable, column: FloorColumn, stacked: Stack, *, beside_shear: bool = False
) -> Reading:
    values = table.filled(column, stacked.order)
    if table.origin == "typed":
        return read_load(column, values, beside_shear=beside_shear)
    return Reading(floor_by_floor(values) if "cumulative" in column.label.meanings else values)


def _read_sway(
    table: FloorTable, column: FloorColumn, stacked: Stack, forces: Floats, *, beside_shear: bool
) -> Reading:
    heights = np.diff(stacked.levels, prepend=0.0)
    values = table.filled(column, stacked.order)
    if column.is_ratio:
        return _read_ratio(table, column, values, heights)
    if table.origin != "typed":
        return Reading(values)
    return read_sway(column, values, heights, forces, beside_shear=beside_shear)


def _read_ratio(table: FloorTable, column: FloorColumn, ratios: Floats, heights: Floats) -> Reading:
    label, sways, largest = column.label, np.cumsum(ratios * heights), np.abs(ratios).max()
    if not label.unit and largest > LARGEST_RATIO:
        raise column.refusal(
            Message("has no unit, and is too large for a drift ratio: add (mm), (cm) or (%)")
        )
    remark = Message(
        "'{column}' was taken as a drift ratio, times each storey's height, and added up", column=label.text
    )
    if label.unit == "%" and largest < _LEAST_PERCENTAGE:
        doubt = Message("'{column}' is very small: its cells may be formatted as %", column=label.text)
        return Reading(sways, remark, 100 * sways, doubt)
    if label.unit or "ratio" in label.meanings or table.origin != "typed":
        return Reading(sways, remark)
    if any(each.label.unit for each in table.of("level", "height")):  # so lengths are given their units
        return Reading(sways, remark)
    doubt = Message("'{column}' has no unit, and may be in m", column=label.text)
    return Reading(sways, remark, np.cumsum(ratios), doubt)


def _downwards(table: FloorTable, column: FloorColumn, loads: Floats, stacked: Stack) -> Floats:
    """Gravity may be typed with either sign, but with one only."""
    if not loads.sum() and table.origin != "gammaz":
        raise column.refusal(Message("no vertical load: it adds up to zero"))
    loads = loads if loads.sum() > 0 else -loads
    if table.origin == "typed" and loads.min() < 0:
        row = table.rows[stacked.order[loads.argmin()]]
        raise column.refusal(Message("this floor's vertical load is opposite in sign to the others"), row)
    return loads


def _doubts(wind: DirectionColumns, floors: Floors) -> list[Message]:
    """What can be read, but looks more like a slip than like a building."""
    notes = []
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
    if not wind.displacement.label.unit and not wind.displacement.is_ratio:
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
