"""What a building has on each floor."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from gammaz import limits
from gammaz.arrays import Floats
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
    columns_starting: Sequence[Column]
    walls_below: Sequence[Wall]
    walls_above: Sequence[Wall]
    beams: Sequence[Beam]
    slabs: Sequence[Slab]
    openings: Sequence[Opening]

    @property
    def columns(self) -> list[Column]:
        return [*self.columns_below, *self.columns_starting]

    @property
    def walls(self) -> list[Wall]:
        return [*self.walls_below, *self.walls_above]

    def polygons(self, entries: Iterable[Slab | Opening]) -> list[Floats]:
        return [without_slivers([self.places[name] for name in entry.outline]) for entry in entries]


def places_of(layout: BuildingLayout) -> dict[str, tuple[float, float]]:
    return {column.name: (column.x, column.y) for column in layout.columns} | {
        point.name: (point.x, point.y) for point in layout.points
    }


def lines_of(entries: Sequence[Beam | Wall], places: Mapping[str, tuple[float, float]]) -> Lines:
    ends = np.array([(places[entry.start], places[entry.end]) for entry in entries]).reshape(-1, 2, 2)
    widths = np.array([entry.b if isinstance(entry, Beam) else entry.thickness for entry in entries])
    return Lines(ends[:, 0], ends[:, 1], widths / 2)


def footprints_of(columns: Sequence[Column]) -> Footprints:
    """The legs of each column in turn."""
    legs = [(c.x, c.y, c.angle, *leg) for c in columns for leg in c.section.outline]
    x, y, angle, along, across, bx, by, own_angle, is_round = np.array(legs, dtype=float).reshape(-1, 9).T
    centre = x + 1j * y + (along + 1j * across) * np.exp(1j * np.radians(angle))
    turn = np.radians(angle + own_angle)
    axis = np.c_[np.cos(turn), np.sin(turn)].round(15)
    return Footprints(np.c_[centre.real, centre.imag], axis, np.c_[bx, by] / 2, is_round > 0)


def check_line_count(count: int) -> None:
    if count > limits.FLOOR_LINES:
        raise InputError(
            Message("one plan has more than {limit} columns, beams and walls", limit=limits.FLOOR_LINES)
        )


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
    distinct: dict[tuple[tuple[int, ...], ...], Contents] = {}
    for floor in range(-1, count):
        below = {column.name for column in columns[floor]}
        starting = [column for column in columns[floor + 1] if column.name not in below]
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
        key = tuple(tuple(map(id, entries)) for entries in lists)
        distinct.setdefault(key, Contents([], places, *lists)).floors.append(floor)
    return list(distinct.values())
