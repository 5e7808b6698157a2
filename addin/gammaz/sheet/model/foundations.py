"""FOUNDATIONS: the footings, and the columns and walls that stand on them."""

from collections.abc import Iterator

from gammaz.building.description import Footing
from gammaz.errors import Message
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model import members
from gammaz.sheet.model.names import Names, listed_names, repeated
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import ALL, COLUMNS, FOUNDATIONS, POINTS, WALLS

_BY_SIZE, _BY_SPRINGS = ("bx", "by", "subgrade"), ("kz", "krx", "kry")
_SOFTEST_SPRING = 100.0  # kN/m: a footing on less would sink by metres


def read_footings(reading: Reading) -> tuple[Footing, ...]:
    """`under: all` gives a footing of its own to each column that no other row names."""
    rows = [row for row in reading.sound(FOUNDATIONS) if _has_springs(reading, row)]
    if not rows or not (reading.is_sound(COLUMNS) and reading.is_sound(WALLS)):
        return ()
    names = Names(reading, COLUMNS, WALLS, unique=False)
    columns, walls = (
        {each["name"]: each for each in reading.sound(block) if each["storeys"].start == 0}
        for block in (COLUMNS, WALLS)
    )
    taken: dict[str, Record] = {}
    footings = []
    for row in sorted(rows, key=lambda row: ALL.find(row["under"]) is not None):
        if ALL.find(row["under"]) and (place := row.given("x", "y")):
            reading.refuse(row, Message("is the place of one block, so it cannot go with 'all'"), min(place))
            continue
        if ALL.find(row["under"]) and "" not in taken:
            taken[""] = row
            blocks = [(name,) for name in columns if name not in taken]
            for wall in (wall for name, wall in walls.items() if name not in taken):
                cause = Message(
                    "'all' is the columns only, so wall {name} stays fixed at its base", name=wall["name"]
                )
                reading.warn(row, cause, "under")
        elif ALL.find(row["under"]):
            reading.refuse(row, repeated(row["under"], taken[""]), "under")
            continue
        else:
            blocks = [tuple(dict.fromkeys(_named(reading, row, names, columns)))]
        for name in (name for block in blocks for name in block):
            if row.sound and name not in columns | walls:
                reading.refuse(row, Message("{name} does not reach the base", name=name), "under")
            elif row.sound and taken.setdefault(name, row) is not row:
                reading.refuse(row, repeated(name, taken[name]), "under")
            elif row.sound and name in columns and "base" in columns[name]:
                cause = Message(
                    "column {name} also has a base, in row {row}: keep either that or the footing",
                    name=name,
                    row=columns[name].source.row,
                )
                reading.refuse(row, cause, "under")
        footings += [_footing(row, block) for block in blocks]
    return tuple(footings)


def _named(reading: Reading, row: Record, names: Names, columns: dict[str, Record]) -> Iterator[str]:
    """A point, such as B2, stands for the column on it."""
    points = {name_key(point["name"]): (point["x"], point["y"]) for point in reading.sound(POINTS)}
    at_place = {(column["x"], column["y"]): name for name, column in columns.items()}
    listed = listed_names(row["under"], names)
    if not listed:
        reading.refuse(row, Message("is blank"), "under")
    for name in (name for name in listed if name != "+"):
        place = None if name in names else points.get(name_key(name))
        yield at_place[place] if place in at_place else names.spelled(row, "under", name)


def _has_springs(reading: Reading, row: Record) -> bool:
    if not row.given(*_BY_SPRINGS):
        return members.has_all(reading, row, *_BY_SIZE)
    if row.given(*_BY_SIZE):
        reading.refuse(row, Message("give either bx, by and subgrade or kz, krx and kry, not both"))
    elif members.has_all(reading, row, *_BY_SPRINGS) and row["kz"] < _SOFTEST_SPRING:
        cause = Message("{value:g} kN/m would hold up nothing: check the value and its unit", value=row["kz"])
        reading.refuse(row, cause, "kz")
    return row.sound


def _footing(row: Record, under: tuple[str, ...]) -> Footing:
    """On Winkler's soil, a rigid base has the springs k·A and k·I."""
    place = row.given("x", "y")
    if "kz" in row:
        return Footing(source=row.source, under=under, springs=(row["kz"], row["krx"], row["kry"]), **place)
    bx, by = row["bx"], row["by"]
    kz = row["subgrade"] * bx * by
    springs = kz, kz * by**2 / 12, kz * bx**2 / 12
    return Footing(source=row.source, under=under, springs=springs, sides=(bx, by), **place)
