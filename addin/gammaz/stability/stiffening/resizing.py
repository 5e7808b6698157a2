"""How far each dimension of a member may grow, and the description with them grown."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from gammaz.building.description import Beam, Column, Description, FrameLayout, Member, Wall
from gammaz.building.members.stiffness import BarEntry, role
from gammaz.building.structure import Structure

STEP = 0.05  # m: formwork comes in these
LARGEST_GROWTH = 3.0  # times the size as typed: beyond it, the member is another one
HEADROOM = 2.10  # m under a beam: the height of a door
IN_A_WALL = 0.20  # m: a side this thin hides in the masonry, and would show if it grew


class Limit(NamedTuple):
    size: float
    reason: Literal["typed", "headroom", "in a wall", "growth"]


def limits_of(structure: Structure, index: int) -> Iterator[tuple[str, Limit]]:
    """For each dimension of an entry. A limit that is typed replaces all of ours."""
    entry = structure.entries[index]
    sizes = entry.section.dimensions
    for name, size in sizes.items():
        limit = Limit(LARGEST_GROWTH * size, "growth")
        if name in entry.largest:
            limit = Limit(entry.largest[name], "typed")
        elif name == "h" and role(entry) == "beam":
            limit = min(limit, Limit(_storey_height(structure, index) - HEADROOM, "headroom"))
        elif _hides_in_a_wall(entry, name, sizes):
            limit = Limit(size, "in a wall")
        yield name, limit


def _storey_height(structure: Structure, index: int) -> float:
    """Of the lowest storey that a beam roofs. A frame's beam at the base has none under it."""
    entry, owners = structure.entries[index], structure.owners
    if isinstance(entry, Beam):
        layout = structure.description.layout
        assert not isinstance(layout, FrameLayout)
        return min(layout.storeys[storey].height for storey in entry.storeys)
    heights = np.r_[np.diff(structure.floors.levels, prepend=0.0), np.inf]
    return float(heights[owners.storey[owners.entry == index]].min())


def _hides_in_a_wall(entry: BarEntry, name: str, sizes: dict[str, float]) -> bool:
    """A beam's width, or a column's thinner side: of two equal sides, `by` or `b`."""
    if sizes[name] > IN_A_WALL + 1e-9 or name in ("thickness", "diameter"):
        return False
    if role(entry) == "column":
        return name == min(sizes, key=lambda side: (sizes[side], side in ("bx", "h")))
    return name == "b" and role(entry) == "beam"


def size_of(entry: BarEntry, dimension: str) -> float:
    return entry.section.dimensions[dimension]


def resized(entry: BarEntry, dimension: str, size: float) -> BarEntry:
    return with_section(entry, entry.section.resized(dimension, size))


def with_section(entry: BarEntry, section: Any) -> BarEntry:
    """`section` is of the same kind as the entry's own."""
    return replace(entry, section=section)


def next_size(size: float) -> float:
    return round((int(size / STEP + 1e-6) + 1) * STEP, 6)


def with_entries(description: Description, entries: Sequence[BarEntry]) -> Description:
    layout = description.layout
    if isinstance(layout, FrameLayout):
        return replace(
            description, layout=replace(layout, members=tuple(e for e in entries if isinstance(e, Member)))
        )
    layout = replace(
        layout,
        columns=tuple(entry for entry in entries if isinstance(entry, Column)),
        walls=tuple(entry for entry in entries if isinstance(entry, Wall)),
        beams=tuple(entry for entry in entries if isinstance(entry, Beam)),
    )
    return replace(description, layout=layout)
