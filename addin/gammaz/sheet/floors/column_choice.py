"""Which columns of a floor table γz is worked from, direction by direction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammaz.errors import InputError, Message
from gammaz.sheet.cells.numbers import looks_like_number, number
from gammaz.sheet.cells.units import factor
from gammaz.sheet.floors.angles import adds_only, agreed, angle_of_header
from gammaz.sheet.floors.labels import Basis, Label
from gammaz.sheet.floors.missing import missing_columns
from gammaz.sheet.floors.table import (
    UNITS,
    FloorColumn,
    FloorTable,
    check_direction_count,
    is_figure,
    is_void,
)

UNNAMED = "-"  # the direction of a table that names none
_ROUNDING = 1e-3


@dataclass(frozen=True)
class DirectionColumns:
    """The columns of one direction."""

    name: str
    vertical: FloorColumn
    horizontal: FloorColumn
    displacement: FloorColumn

    @property
    def angle(self) -> float | None:
        return agreed(angle_of_header(column.label) for column in (self.displacement, self.horizontal))


@dataclass(frozen=True)
class Choice:
    position: FloorColumn  # levels or storey heights
    winds: list[DirectionColumns]
    notes: list[Message]


def without_spare_drifts(table: FloorTable) -> FloorTable:
    """Beside the sway from the base, a column of storey drifts is only working."""
    totals = {c.label.axis for c in table.of("displacement") if not c.label.is_drift and not _is_spare(c)}
    unserved = {c.label.axis for c in table.of("horizontal")} - totals - {""}

    def is_spare(column: FloorColumn) -> bool:
        is_needed = not totals or ("" not in totals and column.label.axis in unserved)
        return column.quantity == "displacement" and column.label.is_drift and not is_needed

    columns = (replace(c, quantity="working") if is_spare(c) else c for c in table.columns)
    return replace(table, columns=tuple(columns))


def choose(table: FloorTable, wanted: Basis) -> Choice:
    """`wanted` settles which vertical load to take where the table has both kinds."""
    check_direction_count(len(table.of("displacement")))
    _refuse_repeats(table)
    filled = {quantity: [c for c in table.of(quantity) if not _is_spare(c)] for quantity in UNITS}
    filled["level"] = filled["level"] or filled["height"]
    labels = [c.label for c in table.columns if any(map(is_figure, c.cells))]
    if lacking := [quantity for quantity in UNITS if quantity != "height" and not filled[quantity]]:
        raise InputError(missing_columns(lacking, labels))
    position = _best(table, filled["level"])
    winds = []
    sways = _displacements(table, filled["displacement"], filled["horizontal"])
    for name, displacement in sways.items():
        forces = _for_direction(filled["horizontal"], displacement.label, list(sways.values()))
        if not forces:
            raise displacement.refusal(_no_force(filled["horizontal"], list(sways.values())))
        loads = [c for c in filled["vertical"] if c.label.axis in ("", displacement.label.axis)]
        vertical = _best(table, loads or filled["vertical"], wanted)
        wind = DirectionColumns(name, vertical, _best(table, forces, displacement.label.basis), displacement)
        if any(not _is_zero(cell) for cell in (*wind.horizontal.cells, *displacement.cells)):
            winds.append(checked_units(wind))
    if not winds:
        raise InputError(missing_columns(["horizontal"], labels))
    _refuse_idle_forces(filled["horizontal"], winds)
    return Choice(position, winds, _notes(table, position, winds))


def _is_zero(cell: object) -> bool:
    try:
        return is_void(cell) or (looks_like_number(cell) and number(cell, ".") == 0)
    except InputError:
        return False


def _is_spare(column: FloorColumn) -> bool:
    """Left empty, but perhaps for the zero of the base row."""
    return all(map(_is_zero, column.cells)) and any(map(is_void, column.cells))


def _refuse_repeats(table: FloorTable) -> None:
    for column in table.of("repeat"):
        for row, cell in zip(table.rows, column.cells, strict=True):
            if not _is_zero(cell) and cell not in (1, "1"):
                raise column.refusal(
                    Message("each floor needs its own row: its displacement is its own"), row
                )


def _displacements(
    table: FloorTable, columns: Sequence[FloorColumn], forces: Sequence[FloorColumn]
) -> dict[str, FloorColumn]:
    """One column for each direction, by the direction's name."""
    plain = [c for c in columns if not c.label.axis and not c.label.unknown]
    if plain and not any(force.label.axis or force.label.unknown for force in forces):
        columns = plain  # beside the sway along the one force, ux and uy are its components
    cases = {force.label.unknown for force in forces}
    groups: dict[str, list[FloorColumn]] = {}
    for column in columns:
        label = column.label
        rivals = [c.label for c in columns if (c.label.axis, c.label.sense) == (label.axis, label.sense)]
        is_case = label.unknown in cases or all(rival.unknown for rival in rivals)
        words = label.unknown if is_case and len({rival.unknown for rival in rivals}) > 1 else ()
        name = " ".join(part for part in (label.axis + label.sense, *words) if part)
        groups.setdefault(name or UNNAMED, []).append(column)
    return {name: _best(table, group) for name, group in groups.items()}


def _for_direction(
    forces: Sequence[FloorColumn], sway: Label, displacements: Sequence[FloorColumn]
) -> list[FloorColumn]:
    """The forces that may have caused `sway`. The two senses of an axis share a force that names none."""
    on_axis = [force for force in forces if force.label.axis == sway.axis]
    moving = [c for c in displacements if not all(map(_is_zero, c.cells))]
    if not on_axis and len({c.label.axis for c in (*forces, *moving)} - {""}) <= 1:
        on_axis = list(forces)
    for sense in (sway.sense, ""):
        if same := [force for force in on_axis if force.label.sense == sense]:
            on_axis = same
            break
    if same_case := [force for force in on_axis if force.label.unknown == sway.unknown]:
        return same_case
    several_cases = len({c.label.unknown for c in displacements if c.label.axis == sway.axis}) > 1
    return [force for force in on_axis if not (several_cases and force.label.unknown)]


def _no_force(forces: Sequence[FloorColumn], sways: Sequence[FloorColumn]) -> Message:
    """A lone force that is named after none of several displacements is not at fault: they are."""
    labels = [sway.label for sway in sways]
    is_one_direction = len({(label.axis, label.sense) for label in labels}) == 1
    is_paired = any(label.unknown == forces[0].label.unknown for label in labels)
    if len(forces) == 1 < len(sways) and is_one_direction and not is_paired:
        return Message(
            "which of {columns} is the first-order displacement under '{force}'? Keep only that one",
            columns=", ".join(f"'{label.text}'" for label in labels),
            force=forces[0].label.text,
        )
    return Message("no horizontal force is given for this direction")


def _best(table: FloorTable, columns: Sequence[FloorColumn], wanted: Basis | None = None) -> FloorColumn:
    """The plainest of the columns that name one quantity. Equals that differ in their cells are refused."""

    def rank(column: FloorColumn) -> tuple[bool, ...]:
        label = column.label
        return (
            label.has_known_unit and not label.measures(UNITS[column.quantity]),
            "part" in label.meanings,
            bool(label.unknown),
            column.is_ratio,
            "cumulative" in label.meanings and column.quantity != "level",
            not (wanted and label.basis == wanted and label.unit),  # with no unit, Pd may be P times d
            not label.spelled_out and column.quantity != "level",
            label.may_be_drift,
            label.basis not in (wanted, None) if wanted else False,
            column.quantity == "level" and not label.unit,
        )

    best = min(columns, key=rank)
    for other in columns:
        if (
            rank(other) == rank(best)
            and "part" not in best.label.meanings
            and not _repeats(table, other, best)
        ):
            cause = Message("'{other}' names the same quantity: keep one of the two", other=other.label.text)
            raise best.refusal(cause)
    return best


def _repeats(table: FloorTable, one: FloorColumn, other: FloorColumn) -> bool:
    """Whether one column only copies the other, or converts it, as from cm to m."""
    if one.label.unit == other.label.unit or one.quantity != other.quantity:
        return one.cells == other.cells
    try:
        first, second = (np.nan_to_num(table.numbers(column)) for column in (one, other))
    except InputError:  # a column that is used is refused later, with its row
        return False
    return bool(np.abs(first - second).max() <= _ROUNDING * np.abs(first).max())


def checked_units(wind: DirectionColumns) -> DirectionColumns:
    if "part" in wind.vertical.label.meanings:
        cause = Message("is only part of the vertical load: add a column 'vertical load' with all of it")
        raise wind.vertical.refusal(cause)
    for bare, other in ((wind.vertical, wind.horizontal), (wind.horizontal, wind.vertical)):
        unit = other.label.unit
        in_other_unit = unit and other.label.measures("kN") and factor(unit, "kN") != 1
        if in_other_unit and bare.label.words and not bare.label.unit:
            cause = Message("has no unit, while '{other}' is not in kN: give it one", other=other.label.text)
            raise bare.refusal(cause)
    return wind


def _refuse_idle_forces(forces: Sequence[FloorColumn], winds: Sequence[DirectionColumns]) -> None:
    """A direction must not drop out because its displacements are missing or misspelt."""
    used = {(wind.horizontal.label.axis, wind.horizontal.label.sense) for wind in winds}
    for force in forces:
        label = force.label
        idle = label.axis and not label.unknown and (label.axis, label.sense) not in used
        is_working = "cumulative" in label.meanings and any(axis == label.axis for axis, _ in used)
        if idle and not is_working and not all(map(_is_zero, force.cells)):
            raise force.refusal(Message("no displacement is given for this direction"))


def _notes(table: FloorTable, position: FloorColumn, winds: Sequence[DirectionColumns]) -> list[Message]:
    if table.origin != "typed":
        return []
    used = [position, *(c for wind in winds for c in (wind.vertical, wind.horizontal, wind.displacement))]
    notes = []
    for column in table.columns:
        label = column.label
        if column in used:
            is_named = (" ".join(label.unknown) in w.name or adds_only(label, w.angle) for w in winds)
            if label.unknown and not any(is_named):
                notes.append(
                    Message("'{column}' was used: check that it is the one meant", column=label.text)
                )
        elif _could_matter(table, column) and not any(_repeats(table, column, other) for other in used):
            notes.append(Message("'{column}' was not used", column=label.text))
    return [*notes, *_lone_senses(table, winds)]


def _lone_senses(table: FloorTable, winds: Sequence[DirectionColumns]) -> list[Message]:
    """The other sense shares this one's force, so nothing else would show that its header was not read."""
    if not any(is_figure(cell) for column in table.of(None) for cell in column.cells):
        return []
    axes = [wind.displacement.label.axis for wind in winds]
    return [
        Message("'{name}' was found, but not the opposite sense", name=wind.name)
        for wind in winds
        if wind.displacement.label.sense
        and not wind.horizontal.label.sense
        and axes.count(wind.displacement.label.axis) == 1
    ]


def _could_matter(table: FloorTable, column: FloorColumn) -> bool:
    label = column.label
    if all(map(_is_zero, column.cells)) or "cumulative" in label.meanings:
        return False
    if label.is_drift or (label.may_be_drift and column.quantity == "displacement"):
        return False
    if "part" in label.meanings:  # beside a lone live load, the weight may be only the other part
        loads = [other.label for other in table.of("vertical")]
        has_whole = any({"vertical", "total"}.intersection(load.words) for load in loads if load != label)
        return sum("part" in load.meanings for load in loads) == 1 and not has_whole
    if column.quantity is None:
        return bool(label.axis) and (label.unit is None or label.measures("m") or label.measures("kN"))
    return column.quantity in ("vertical", "horizontal", "displacement")
