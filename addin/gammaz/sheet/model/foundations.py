"""FOUNDATIONS: the footings, and the columns, walls and ground beams that stand on them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gammaz.arrays import floats
from gammaz.building.description import Footing
from gammaz.building.geometry import SAME_PLACE, Lines
from gammaz.errors import Message
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model import members
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.names import Names, listed_names, repeated
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import ALL, BEAMS, COLUMNS, FOUNDATIONS, PILE_CAP_TITLES, POINTS, WALLS

_BY_SIZE, _BY_SPRINGS = ("bx", "by", "subgrade"), ("kz", "krx", "kry")
_SOFTEST_SPRING = 100.0  # kN/m: a footing on less would sink by metres


def read_footings(reading: Reading) -> tuple[Footing, ...]:
    """`under: all` gives a footing of its own to each column that no other row names."""
    rows = [row for row in reading.sound(FOUNDATIONS) if _has_springs(reading, row)]
    if not rows or not (reading.is_sound(COLUMNS) and reading.is_sound(WALLS)):
        return ()
    names = Names(reading, COLUMNS, WALLS, unique=False)
    columns, walls = lowest_rows(reading, COLUMNS), lowest_rows(reading, WALLS)
    standing = walls | columns
    levels = {name: row["storeys"].start for name, row in standing.items()}
    taken: dict[str, Record] = {}
    footings = []
    blocks: list[tuple[str, ...]]
    for row in sorted(rows, key=lambda row: ALL.find(row["under"]) is not None):
        if ALL.find(row["under"]) and (place := row.given("x", "y")):
            reading.refuse(row, Message("is the place of one block, so it cannot go with 'all'"), min(place))
            continue
        if ALL.find(row["under"]) and "" not in taken:
            taken[""] = row
            blocks = [(name,) for name in columns if name not in taken and not levels[name]]
            for wall in (wall for name, wall in walls.items() if name not in taken and not levels[name]):
                cause = Message(
                    "'all' is the columns only, so wall {name} stays fixed at its base", name=wall["name"]
                )
                reading.warn(row, cause, "under")
        elif ALL.find(row["under"]):
            reading.refuse(row, repeated(row["under"], taken[""]), "under")
            continue
        else:
            blocks = [tuple(dict.fromkeys(_named(reading, row, names, columns, levels)))]
        for name in (name for block in blocks for name in block):
            if row.sound and taken.setdefault(name, row) is not row:
                reading.refuse(row, repeated(name, taken[name]), "under")
            elif row.sound and name in standing and "base" in standing[name]:
                cause = Message(
                    "{name} also has a base, in row {row}: keep either that or the footing",
                    name=name,
                    row=standing[name].source.row,
                )
                reading.refuse(row, cause, "under")
        for block in blocks if row.sound else ():
            if other := next((name for name in block if levels[name] != levels[block[0]]), None):
                cause = Message("{one} and {other} start on different storeys", one=block[0], other=other)
                reading.refuse(row, cause, "under")
            footings.append(_footing(row, block, levels[block[0]]))
    return tuple(footings)


def lowest_rows(reading: Reading, block: Block) -> dict[str, Record]:
    """By name. Of a column's legs, it is one that has a base, if any has."""
    rows = reading.sound(block)
    ranked = sorted(rows, key=lambda row: (row["storeys"].start, "base" not in row))
    lowest = {row["name"]: row for row in reversed(ranked)}
    return {row["name"]: lowest[row["name"]] for row in rows if lowest[row["name"]] is row}


def _named(
    reading: Reading, row: Record, names: Names, columns: dict[str, Record], levels: dict[str, int]
) -> Iterator[str]:
    """A point, such as B2, stands for the column on it. Under a beam it is itself, and joins `levels`."""
    points = {name_key(point["name"]): point for point in reading.sound(POINTS)}
    at_place = {_xy(columns[name]): name for name in sorted(columns, key=lambda name: -levels[name])}
    listed = listed_names(row["under"], names)
    if not listed:
        reading.refuse(row, Message("is blank"), "under")
    for name in (name for name in listed if name != "+"):
        point = None if name in names else points.get(name_key(name))
        if point is None:
            yield names.spelled(row, "under", name)
        elif _xy(point) in at_place:
            yield at_place[_xy(point)]
        elif (level := _lowest_beam_over(reading, point)) is not None:
            levels[point["name"]] = level
            yield point["name"]
        else:
            reading.refuse(
                row, Message("no column or beam lies on point {name}", name=point["name"]), "under"
            )


def _xy(place: Record) -> tuple[float, float]:
    return place["x"], place["y"]


def _lowest_beam_over(reading: Reading, point: Record) -> int | None:
    """The level of its floor."""
    places = {each["name"]: _xy(each) for each in reversed(reading.sound(COLUMNS, POINTS))}
    beams = [
        beam for beam in reading.sound(BEAMS) if places.get(beam["start"], 0) != places.get(beam["end"], 0)
    ]
    beams = [beam for beam in beams if beam["start"] in places and beam["end"] in places]
    ends = floats([[places[beam["start"]], places[beam["end"]]] for beam in beams]).reshape(-1, 2, 2)
    gaps = Lines(ends[:, 0], ends[:, 1], np.zeros(len(beams))).distances(floats([_xy(point)]))[:, 0]
    return min(
        (beam["storeys"].start + 1 for beam, gap in zip(beams, gaps, strict=True) if gap <= SAME_PLACE),
        default=None,
    )


def _has_springs(reading: Reading, row: Record) -> bool:
    for name in ("kx", "ky"):
        if 0 < row.get(name, 0) < _SOFTEST_SPRING:
            reading.refuse(row, _too_soft(row[name]), name)
    if not row.given(*_BY_SPRINGS):
        return members.has_all(reading, row, *_BY_SIZE) and row.sound
    if row.given(*_BY_SIZE):
        reading.refuse(row, Message("give either bx, by and subgrade or kz, krx and kry, not both"))
    elif members.has_all(reading, row, *_BY_SPRINGS) and row["kz"] < _SOFTEST_SPRING:
        reading.refuse(row, _too_soft(row["kz"]), "kz")
    return row.sound


def _too_soft(spring: float) -> Message:
    return Message("{value:g} kN/m would hold up nothing: check the value and its unit", value=spring)


def _footing(row: Record, under: tuple[str, ...], level: int) -> Footing:
    """On Winkler's soil, a rigid base has the springs k·A and k·I."""
    is_pile_cap = row["type"] == "pile cap" if "type" in row else bool(PILE_CAP_TITLES.find(row.source.block))
    place: dict[str, Any] = row.given("x", "y", "kx", "ky") | {"level": level, "is_pile_cap": is_pile_cap}
    if "kz" in row:
        return Footing(source=row.source, under=under, springs=(row["kz"], row["krx"], row["kry"]), **place)
    bx, by = row["bx"], row["by"]
    kz = row["subgrade"] * bx * by
    springs = kz, kz * by**2 / 12, kz * bx**2 / 12
    return Footing(source=row.source, under=under, springs=springs, sides=(bx, by), **place)
