"""Which dimensions of an entry may grow, and the description with them grown."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gammaz.building.description import Beam, Column, Description, FrameLayout, Member, Rectangle, Wall
from gammaz.building.members.sections import BarEntry, role
from gammaz.building.structure import Structure

STEP = 0.05  # m
LARGEST_GROWTH = 3.0  # times the size as typed
_DEEPEST_BEAM = 0.4  # of the lowest storey that has it


def largest_sizes(structure: Structure, entry: BarEntry) -> Iterator[tuple[str, float]]:
    layout, heights = structure.description.layout, np.diff(structure.floors.levels, prepend=0.0)
    if not isinstance(layout, FrameLayout):
        heights = np.array([storey.height for storey in layout.storeys])
    for name in _dimensions(entry):
        largest = LARGEST_GROWTH * size_of(entry, name)
        if name == "h" and role(entry) == "beam":
            largest = min(
                largest,
                _DEEPEST_BEAM * (heights[entry.storeys] if isinstance(entry, Beam) else heights).min(),
            )
        yield name, largest


def _dimensions(entry: BarEntry) -> tuple[str, ...]:
    match entry:
        case Column():
            return ("diameter",) if entry.round else ("bx", "by")
        case Wall():
            return ("thickness",)
        case Member(section=section) if not isinstance(section, Rectangle):
            return ()
    return ("b", "h")


def size_of(entry: BarEntry, dimension: str) -> float:
    holder = entry.section if isinstance(entry, Member) else entry
    return float(getattr(holder, "bx" if dimension == "diameter" else dimension))


def resized(entry: BarEntry, dimension: str, size: float) -> BarEntry:
    sizes: dict[str, Any] = {"bx": size, "by": size} if dimension == "diameter" else {dimension: size}
    return (
        replace(entry, section=replace(entry.section, **sizes))
        if isinstance(entry, Member)
        else replace(entry, **sizes)
    )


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
