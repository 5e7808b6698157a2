"""COLUMNS rows of one name as one column: legs that make a section, and sections one on another."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import shapely

from gammaz.building.compound import joined_legs, leg_shape, union_of
from gammaz.building.description import Column
from gammaz.building.geometry import SAME_PLACE
from gammaz.building.sections import Circle, ColumnRectangle, Leg
from gammaz.errors import Message
from gammaz.sheet.model.names import already_on_storey, listed_names
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.storeys import runs
from gammaz.sheet.model.vocabulary import ALL, COLUMNS

_SHARED = ("fck", "stiffness", "base")  # one section has one of each
_LONGEST_LEG = 2.0  # m: beyond it a leg warps and shears as a wall does
_WALL_RATIO = 5  # of its length to its thickness (NBR 6118, 14.4.2.4)


def read_columns(reading: Reading) -> tuple[Column, ...]:
    """In the order of their rows."""
    rows, by_name = reading.sound(COLUMNS), defaultdict(list)
    for row in rows:
        by_name[row["name"]].append(row)
    made: dict[int, list[Column]] = defaultdict(list)
    for namesakes in by_name.values():
        stack = _stack(reading, namesakes)
        _check_overlaps(reading, stack)
        point = namesakes[0]["x"], namesakes[0]["y"]
        for legs, column in stack:
            made[id(legs[0])].append(
                column if (column.x, column.y) == point else replace(column, as_point=point)
            )
    return tuple(column for row in rows for column in made[id(row)])


def _stack(reading: Reading, rows: list[Record]) -> list[tuple[list[Record], Column]]:
    """One name's sections from the lowest up, each with its rows."""
    storeys = range(min(row["storeys"].start for row in rows), max(row["storeys"].stop for row in rows))
    ordered = sorted(rows, key=lambda row: row["storeys"].start)
    if all(lower["storeys"].stop <= upper["storeys"].start for lower, upper in pairwise(ordered)):
        return [([row], _column([row], row["storeys"])) for row in ordered]
    stack = []
    for run, present in runs(
        storeys, lambda at: tuple(k for k, row in enumerate(rows) if at in row["storeys"])
    ):
        legs = [rows[index] for index in present]
        if len(legs) == 1 or (legs and _are_legs(reading, legs, run)):
            stack.append((legs, _column(legs, run)))
    return stack


def _leg(row: Record) -> Leg:
    bx, by = (row.get(side, row.get("diameter")) for side in ("bx", "by"))
    return Leg(row["x"], row["y"], bx, by, row.get("angle", 0.0), "diameter" in row)


def _column(rows: list[Record], storeys: range) -> Column:
    first = rows[0]
    values = first.given("name", "largest", "x", "y", "angle")
    for row in rows:
        values |= row.given(*_SHARED)
    if len(rows) > 1:
        values["section"], values["x"], values["y"] = joined_legs([_leg(row) for row in rows])
    elif "diameter" in first:
        values["section"] = Circle(first["diameter"])
    else:
        values["section"] = ColumnRectangle(first["bx"], first["by"])
    return Column(source=first.source, storeys=storeys, has_base="base" in values, **values)


def _are_legs(reading: Reading, rows: list[Record], storeys: range) -> bool:
    """Whether rows that share these storeys make one section. If not, one of them is refused."""
    if not all(row.sound for row in rows):
        return False
    first, last, legs = rows[0], rows[-1], [_leg(row) for row in rows]
    union = union_of(legs)
    if repeat := _repeat(rows, legs, union.area):
        reading.refuse(repeat[1], already_on_storey(repeat[0], storeys.start), "name")
    elif not isinstance(union, shapely.Polygon):
        own = min(shapely.get_parts(union), key=leg_shape(legs[0]).distance)
        apart = max(rows, key=lambda row: own.distance(shapely.Point(row["x"], row["y"])))
        cause = Message(
            "does not touch '{name}' of row {row}, on storey {storey}: the legs of a column share a side, "
            "and another column needs another name",
            name=first["name"],
            row=first.source.row,
            storey=storeys.start + 1,
        )
        reading.refuse(apart, cause, "name")
    for name in _SHARED if last.sound else ():
        given = [row for row in rows if name in row]
        for row in (row for row in given if row[name] != given[0][name]):
            cause = Message("differs from row {row}, a leg of the same column", row=given[0].source.row)
            reading.refuse(row, cause, name)
    if len(legs) == 2 and legs[0][:2] == legs[1][:2]:
        cause = Message(
            "makes a cross with row {row}, at the same centre. If it replaces that row, delete that one; if "
            "a cross is meant, type its arms as three rows",
            row=first.source.row,
        )
        reading.warn(last, cause, "name", listed_last=True)
    for row, leg in zip(rows, legs, strict=True):
        if (length := max(leg.bx, leg.by)) > max(_LONGEST_LEG, _WALL_RATIO * min(leg.bx, leg.by)):
            cause = Message(
                "this leg of {name} is {length:g} m long, so it acts as a wall, and one rigid section makes "
                "it too stiff: type its legs under WALLS",
                name=row["name"],
                length=length,
            )
            reading.warn(row, cause, listed_last=True)
    return all(row.sound for row in rows)


def _repeat(rows: list[Record], legs: list[Leg], area: float) -> tuple[Record, Record] | None:
    """Two rows that are the column typed twice, as when their storeys overlap by a slip, and not its legs."""
    shapes = [leg_shape(leg) for leg in legs]
    is_one_row = area <= (1 + SAME_PLACE) * max(shape.area for shape in shapes)
    for later, (row, shape) in enumerate(zip(rows, shapes, strict=True)):
        for other, other_shape in zip(rows[:later], shapes, strict=False):
            lower, upper = sorted((_as_typed(row), _as_typed(other)), key=lambda storeys: storeys.start)
            off_by_one = lower.start < upper.start == lower.stop - 1 < upper.stop - 1
            is_same = shape.symmetric_difference(other_shape).area < SAME_PLACE * shape.area
            if is_one_row or off_by_one or is_same or not (_can_be_a_leg(row) and _can_be_a_leg(other)):
                return other, row
    return None


def _as_typed(row: Record) -> range:
    storeys: range = row.get("typed storeys", row["storeys"])
    return storeys


def _can_be_a_leg(row: Record) -> bool:
    at = row.get("at", "")
    return "diameter" not in row and not ALL.find(at) and len(listed_names(at, ())) <= 1


def _check_overlaps(reading: Reading, stack: list[tuple[list[Record], Column]]) -> None:
    for (below, lower), (rows, upper) in pairwise(stack):
        if (lower.x, lower.y) == (upper.x, upper.y):
            continue
        under, over = (shapely.union_all([leg_shape(_leg(row)) for row in each]) for each in (below, rows))
        if under.intersection(over).area < SAME_PLACE**2:
            cause = Message(
                "'{name}' misses its section below, in row {row}: a column in another place needs another "
                "name",
                name=upper.name,
                row=below[0].source.row,
            )
            reading.refuse(rows[0], cause, "name")
