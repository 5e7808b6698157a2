"""GRID, and the rows that make many members at once: COLUMNS with `at`, and BEAMS with `along`.

Each such row is replaced by the rows that one would have typed in full. `P, all` makes P-A1, P-B1 and
so on; `V, all` makes V-1, V-2, V-A and so on.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate
from string import ascii_uppercase
from typing import Any

import numpy as np

from gammaz import limits
from gammaz.arrays import Floats
from gammaz.building.geometry import SAME_PLACE, Footprints, Lines
from gammaz.errors import Message
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model import members
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.names import Names, listed_names
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.storeys import runs
from gammaz.sheet.model.vocabulary import ALL, BEAMS, COLUMNS, GRID, POINTS

Axes = dict[str, list[str]]  # the points along each axis


def read_grid_points(reading: Reading) -> Axes:
    """Adds the points A1, B1 and so on, with letters along X, ahead of those typed under POINTS."""
    grid = members.complete_keys(reading, GRID)
    if grid is None:
        return {}
    xs, ys = ([round(place, 9) for place in accumulate(grid[axis], initial=0.0)] for axis in "xy")
    if len(xs) * len(ys) > limits.FLOOR_LINES:
        reading.refuse(grid, Message("the grid has more than {limit} points", limit=limits.FLOOR_LINES))
        reading.stop()
    letters, numbers = [_letters(index) for index in range(len(xs))], [str(n + 1) for n in range(len(ys))]
    points = [
        Record(grid.source, {"name": letter + number, "x": x, "y": y})
        for number, y in zip(numbers, ys, strict=True)
        for letter, x in zip(letters, xs, strict=True)
    ]
    reading.replace(POINTS, points + reading.records(POINTS))
    along_x = {number: [letter + number for letter in letters] for number in numbers}
    return along_x | {letter: [letter + number for number in numbers] for letter in letters}


def _letters(index: int) -> str:
    """A to Z, then AA, as in a spreadsheet."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def place_columns(reading: Reading, axes: Axes) -> None:
    rows = reading.records(COLUMNS)
    if not any("at" in row.source.headers for row in rows):
        return
    points = Names(reading, POINTS, unique=False)
    on_grid = dict.fromkeys(name for names in axes.values() for name in names)
    every = list(on_grid or (point["name"] for point in reading.sound(POINTS)))

    def spelled(row: Record, name: str) -> str:
        return points.spelled(row, "at", name)

    def column(row: Record, name: str, place: str) -> Record:
        point = points.records[name_key(place)]
        made = _made(row, name=name, x=point.get("x"), y=point.get("y"))
        made.sound = point.sound
        return made

    named = _named_places(
        reading, COLUMNS, "at", ("x", "y"), lambda text: listed_names(text, points), spelled
    )
    made = _listed(reading, rows, named, every, "at", column)
    own = [each for row in rows if not _is_all(row, "at") for each in made[id(row)] if each.sound]
    sections = _sections(own)
    for row in (row for row in rows if row.sound and _is_all(row, "at")):
        columns = [each for each in made[id(row)] if each.sound]
        covered = sections.contain(np.array([_xy(each) for each in columns]).reshape(-1, 2))
        made[id(row)] = [
            rest
            for each, covering in zip(columns, covered, strict=True)
            for rest in _column_left(each, [own[index] for index in np.flatnonzero(covering)])
        ]
    reading.replace(COLUMNS, [each for row in rows for each in made[id(row)]])


def _sections(columns: list[Record]) -> Footprints:
    sides = [[each.get(side, each.get("diameter", 0)) for side in ("bx", "by")] for each in columns]
    turn = np.radians([each.get("angle", 0.0) for each in columns])
    return Footprints.plain(
        np.array([_xy(each) for each in columns]).reshape(-1, 2),
        np.c_[np.cos(turn), np.sin(turn)],
        np.array(sides).reshape(-1, 2) / 2,
        np.array(["diameter" in each for each in columns], dtype=bool),
    )


def _column_left(column: Record, others: list[Record]) -> Iterator[Record]:
    """A column of `all`, on the storeys that others leave. It goes on under the name of one on its axis."""
    name = next((other["name"] for other in others if _xy(other) == _xy(column)), column["name"])
    for storeys, taken in runs(column["storeys"], lambda at: any(at in o["storeys"] for o in others)):
        if not taken:
            yield _made(column, name=name, storeys=storeys)


def place_beams(reading: Reading, axes: Axes, places: Names) -> None:
    rows = reading.records(BEAMS)
    if not any("along" in row.source.headers for row in rows):
        return

    def spelled(row: Record, name: str) -> str:
        if name.upper() not in axes:
            row.sound = False
            if reading.is_sound(GRID):
                cause = Message("'{name}' is not an axis of {block}", name=shown(name), block=GRID.twins)
                reading.refuse(row, cause, "along")
        return name.upper()

    def beam(row: Record, name: str, axis: str) -> Record:
        return _made(row, name=name, start=axes[axis][0], end=axes[axis][-1])

    def at(name: str) -> Record:
        return places.records[name_key(name)]

    named = _named_places(
        reading, BEAMS, "along", ("start", "end"), lambda text: listed_names(text, ()), spelled
    )
    made = _listed(reading, rows, named, list(axes), "along", beam)
    own = [each for row in rows if not _is_all(row, "along") for each in made[id(row)] if each.sound]
    own = [each for each in own if at(each["start"]).sound and at(each["end"]).sound]
    for row in (row for row in rows if row.sound and _is_all(row, "along")):
        made[id(row)] = [
            rest
            for each, stops in zip(made[id(row)], axes.values(), strict=True)
            for rest in _beam_left(each, stops, own, lambda name: _xy(at(name)))
        ]
    reading.replace(BEAMS, [each for row in rows for each in made[id(row)]])


def _beam_left(
    beam: Record, stops: list[str], others: list[Record], xy: Callable[[str], tuple[float, float]]
) -> Iterator[Record]:
    """A beam of `all`, on the stretches and storeys that others leave. Cut in two, V-1 is V-1a and V-1b."""
    axis = Lines(np.array([xy(stops[0])]), np.array([xy(stops[-1])]), np.zeros(1))
    names = [*stops, *(other[end] for other in others for end in ("start", "end"))]
    along, off = (each[0] for each in axis.locate(np.array([xy(name) for name in names])))
    on_axis = np.flatnonzero((off <= SAME_PLACE) & (along >= 0) & (along <= axis.length))
    on_axis = on_axis[np.unique(along[on_axis].round(2), return_index=True)[1]]
    # A beam beside the axis, flush with the columns' faces, takes its place too.
    widths = np.array([other["b"] + beam["b"] for other in others])
    beside = np.flatnonzero(off[len(stops) :].reshape(-1, 2).max(axis=1) < widths / 2)
    ends: Floats = along[len(stops) :].reshape(-1, 2)[beside]
    stretches = np.sort(np.abs(ends[..., None] - along[on_axis]).argmin(axis=-1)).tolist()
    spans = range(len(on_axis) - 1)

    def free_stretches(storey: int) -> tuple[range, ...]:
        taken = [
            range(*pair) for k, pair in zip(beside, stretches, strict=True) if storey in others[k]["storeys"]
        ]
        return tuple(
            run for run, is_taken in runs(spans, lambda at: any(at in t for t in taken)) if not is_taken
        )

    for storeys, free in runs(beam["storeys"], free_stretches):
        for number, stretch in enumerate(free):
            name = beam["name"] + _letters(number).lower() * (len(free) > 1)
            start, end = names[on_axis[stretch.start]], names[on_axis[stretch.stop]]
            everywhere = beam.get("joints") == "all"
            has_ends = everywhere or stretch.start == 0, everywhere or stretch.stop == spans.stop
            hinges = _hinges_left(beam.get("hinges"), *has_ends)
            yield _made(beam, name=name, start=start, end=end, storeys=storeys, hinges=hinges)


def _hinges_left(hinges: str | None, has_start: bool, has_end: bool) -> str:
    start, end = has_start and hinges in ("start", "both"), has_end and hinges in ("end", "both")
    return ("none", "start", "end", "both")[start + 2 * end]


def _named_places(
    reading: Reading,
    block: Block,
    column: str,
    in_full: tuple[str, str],
    split: Callable[[str], list[str]],
    spelled: Callable[[Record, str], str],
) -> dict[int, list[str]]:
    """The points or axes that each row lists. A row is placed either so or `in_full`, never both ways."""
    named = {}
    for row in reading.sound(block):
        if column not in row:
            members.has_all(reading, row, *(in_full if in_full[0] in row.source.headers else (column,)))
        elif any(name in row for name in in_full):
            one, other = (block.fields[name].twins for name in in_full)
            cause = Message("give either this or {one} and {other}, not both", one=one, other=other)
            reading.refuse(row, cause, column)
        elif not _is_all(row, column):
            named[id(row)] = list(dict.fromkeys(spelled(row, name) for name in split(row[column])))
            if not named[id(row)]:
                reading.refuse(row, Message("is blank"), column)
    return named


def _listed(
    reading: Reading,
    rows: list[Record],
    named: dict[int, list[str]],
    every: list[str],
    column: str,
    member: Callable[[Record, str, str], Record],
) -> dict[int, list[Record]]:
    """Each row's members. They add their place to the row's name, unless that name has only one place."""
    listed = dict(named)
    for row in (row for row in rows if row.sound and _is_all(row, column)):
        listed[id(row)] = every
        row.sound = reading.is_sound(GRID)
        if row.sound and not every:
            reading.refuse(row, Message("'all' needs a {block} block", block=GRID.twins), column)
    short = [row for row in rows if row.sound and id(row) in listed]
    members.check_count(reading, sum(len(listed[id(row)]) * len(row["storeys"]) for row in short), rows[-1])
    places_of: dict[str, set[str]] = {}
    for row in short:
        places_of.setdefault(name_key(row["name"]), set()).update(listed[id(row)])
    in_full = [row for row in rows if row.sound and id(row) not in listed]
    made = {id(row): [row] for row in rows}
    for row in short:
        is_family = len(places_of[name_key(row["name"])]) > 1
        made[id(row)] = [member(row, row["name"] + f"-{at}" * is_family, at) for at in listed[id(row)]]
        if is_family and id(row) in named:
            made[id(row)] = [rest for each in made[id(row)] for rest in _unless_retyped(each, in_full)]
    return made


def _unless_retyped(member: Record, in_full: list[Record]) -> Iterator[Record]:
    """A row typed in full under a listed member's name, such as P-B2, takes its place."""
    others = [row for row in in_full if name_key(row["name"]) == name_key(member["name"])]
    for storeys, taken in runs(member["storeys"], lambda at: any(at in o["storeys"] for o in others)):
        if not taken:
            yield _made(member, storeys=storeys)


def _is_all(row: Record, column: str) -> bool:
    return column in row and ALL.find(row[column]) is not None


def _xy(place: Record) -> tuple[float, float]:
    return place["x"], place["y"]


def _made(row: Record, **values: Any) -> Record:
    return replace(row, values=row.values | values, is_made=True)
