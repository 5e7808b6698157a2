"""What a building has on each floor."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from gammaz import limits
from gammaz.arrays import Floats, floats
from gammaz.building.description import Beam, BuildingLayout, Column, Opening, Slab, Wall
from gammaz.building.geometry import Footprints, Lines, without_slivers
from gammaz.errors import InputError, Message

Placed = TypeVar("Placed", Column, Beam, Wall, Slab, Opening)


@dataclass(frozen=True, eq=False)
class Contents:
    """One floor's entries. Floors with the same ones share a Contents, and so all the work on it."""

    floors: list[int]  # -1 is the base
    places: Mapping[str, tuple[float, float]]
    columns_below: Sequence[Column]
    columns_starting: Sequence[Column]  # also those that go on with another centroid
    walls_below: Sequence[Wall]
    walls_above: Sequence[Wall]
    beams: Sequence[Beam]
    slabs: Sequence[Slab]
    openings: Sequence[Opening]
    founded: tuple[tuple[str, ...], ...] = ()  # the names on each footing or base, above the building's own

    @property
    def columns(self) -> list[Column]:
        return [*self.columns_below, *self.columns_starting]

    @property
    def walls(self) -> list[Wall]:
        return [*self.walls_below, *self.walls_above]

    @cached_property
    def footing_points(self) -> list[str]:
        """Where a beam rests on a footing."""
        uprights = {entry.name for entries in (self.columns_starting, self.walls_above) for entry in entries}
        return [name for names in self.founded for name in names if name not in uprights]

    def polygons(self, entries: Iterable[Slab | Opening]) -> list[Floats]:
        return [without_slivers([self.places[name] for name in entry.outline]) for entry in entries]


def places_of(layout: BuildingLayout) -> dict[str, tuple[float, float]]:
    return {column.name: column.as_point or (column.x, column.y) for column in layout.columns} | {
        point.name: (point.x, point.y) for point in layout.points
    }


def lines_of(entries: Sequence[Beam | Wall], places: Mapping[str, tuple[float, float]]) -> Lines:
    ends = np.array([(places[entry.start], places[entry.end]) for entry in entries]).reshape(-1, 2, 2)
    widths = np.array([entry.b if isinstance(entry, Beam) else entry.thickness for entry in entries])
    return Lines(ends[:, 0], ends[:, 1], widths / 2)


def footprints_of(columns: Sequence[Column]) -> Footprints:
    """The legs of each column in turn."""
    legs = [(k, c.x, c.y, c.angle, *leg) for k, c in enumerate(columns) for leg in c.section.outline]
    column, x, y, angle, along, across, bx, by, own_angle, is_round = floats(legs).reshape(-1, 10).T
    centre = x + 1j * y + (along + 1j * across) * np.exp(1j * np.radians(angle))
    turn = np.radians(angle + own_angle)
    axis = np.c_[np.cos(turn), np.sin(turn)].round(15)
    return Footprints(
        np.c_[centre.real, centre.imag],
        axis,
        np.c_[bx, by] / 2,
        is_round > 0,
        column.astype(np.intp),
        np.c_[x, y],
    )


def check_line_count(count: int) -> None:
    if count > limits.FLOOR_LINES:
        raise InputError(
            Message("one plan has more than {limit} columns, beams and walls", limit=limits.FLOOR_LINES)
        )


def _founded(layout: BuildingLayout) -> dict[int, list[tuple[str, ...]]]:
    """By level above the base, the names on each footing, and each wall that has a base."""
    found: dict[int, list[tuple[str, ...]]] = {}
    for footing in layout.footings:
        found.setdefault(footing.level, []).append(footing.under)
    for wall in layout.walls:
        if wall.has_base:
            found.setdefault(wall.storeys.start, []).append((wall.name,))
    return {level: names for level, names in found.items() if level}


def distinct_floors(layout: BuildingLayout) -> list[Contents]:
    """The base first."""
    count, places = len(layout.storeys), places_of(layout)

    def by_storey(entries: Sequence[Placed]) -> list[list[Placed]]:
        # One more, which stays empty, serves as the storeys both under the base and over the top.
        storeys: list[list[Placed]] = [[] for _ in range(count + 1)]
        for entry in entries:
            for storey in entry.storeys:
                storeys[storey].append(entry)
        return storeys

    columns, walls, beams = by_storey(layout.columns), by_storey(layout.walls), by_storey(layout.beams)
    slabs, openings = by_storey(layout.slabs), by_storey(layout.openings)
    distinct: dict[tuple[object, ...], Contents] = {}
    founded = _founded(layout)
    for floor in range(-1, count):
        below = {(column.name, column.x, column.y) for column in columns[floor]}
        starting = [each for each in columns[floor + 1] if (each.name, each.x, each.y) not in below]
        lists = (
            columns[floor],
            starting,
            walls[floor],
            walls[floor + 1],
            beams[floor],
            slabs[floor],
            openings[floor],
        )
        check_line_count(len(below) + len(starting) + len(walls[floor]) + len(beams[floor]))
        on_ground = tuple(founded.get(floor + 1, ()))
        key = on_ground, *(tuple(map(id, entries)) for entries in lists)
        distinct.setdefault(key, Contents([], places, *lists, on_ground)).floors.append(floor)
    return list(distinct.values())
