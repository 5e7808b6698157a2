"""Which of a drawing's levels are floors, and where its base is."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import median

from gammaz.errors import InputError, Message
from gammaz.imports.drawing import DROPPED, MOVED, Beam, Drawing, Level, Note, Slab, Solid, Upright
from gammaz.imports.shapes import near_pairs

ON_FLOOR = 0.6  # m: a beam or a slab that is further from a level is between floors
WORTH_A_NOTE = 0.105  # m
_LOWEST_STOREY = 1.0  # m: nearer levels are one floor
_STUB = 0.7  # m: a floor no higher than this over the footings lies on them
_PIT = 2.2  # m: a few columns that go down less than this make no storey
_DEEPEST_BEAM = 2.0  # m
_SMALLEST_FLOOR = 30.0  # m²: less, between two levels, is a landing
_BEAM_SHARE = 2.0  # m²/m: the floor that a beam stands for


@dataclass(frozen=True)
class Levels:
    base: float
    floors: list[Level]

    @property
    def heights(self) -> list[float]:
        return [self.base, *(floor.z for floor in self.floors)]

    def floor_of(self, member: Solid) -> int | None:
        """Of a beam or a slab: -1 is the base, and None is between floors."""
        gap, index = min((distance(member, z), index) for index, z in enumerate(self.heights))
        return index - 1 if gap <= ON_FLOOR or member.top < self.base else None

    def nearest(self, solid: Solid) -> int:
        """The floor that takes its weight; -1 only if it lies on the base."""
        middle = (solid.bottom + solid.top) / 2
        if solid.top <= self.base + WORTH_A_NOTE:
            return -1
        return min(range(len(self.floors)), key=lambda index: abs(self.floors[index].z - middle))

    def storey_at(self, z: float) -> int:
        """The one that holds this height, with all that belongs to the floor on top of it."""
        return min(bisect([floor.z + ON_FLOOR for floor in self.floors], z), len(self.floors) - 1)


def distance(member: Solid, z: float) -> float:
    """An upstand beam is on the floor that its side meets."""
    return max(member.bottom - z, z - member.top, 0)


def find_levels(drawing: Drawing) -> Levels:
    feet = _feet(drawing)
    floors = _floors(drawing)
    if floors:
        lowest = floors[0].z
        near = [foot for foot in feet if foot.bottom < lowest + _STUB] or feet
        deep = [foot for foot in near if foot.bottom < lowest - _STUB]
        is_pit = bool(deep) and 4 * _area(deep) < _area(near) and _usual_foot(deep) > lowest - _PIT
        base = _usual_foot(deep) if deep and not is_pit else floors.pop(0).z
        floors = _carried(drawing, base, floors)
    if not floors:
        raise InputError(
            Message("the columns carry no floor: the file has no concrete beams or slabs above its base")
        )
    levels = Levels(round(base, 2) + 0.0, [Level(floor.name, round(floor.z, 2)) for floor in floors])
    why = Message("no floor of its own stands at this level, so it makes no storey")
    drawing.notes += [
        Note(DROPPED, level.name, why)
        for level in drawing.levels
        if level not in floors and level.z > base + WORTH_A_NOTE
    ]
    return levels


def _floors(drawing: Drawing) -> list[Level]:
    """The levels that have members, and any floor for which the file has no level."""
    members: list[Beam | Slab] = [*drawing.beams, *drawing.slabs]
    sizes: dict[Level, float] = defaultdict(float)
    strays: dict[Level, float] = defaultdict(float)
    nearest: dict[tuple[float, float], Level] = {}
    for member in members:
        size = _BEAM_SHARE * member.axis.length if isinstance(member, Beam) else member.outline.area
        if (key := (member.bottom, member.top)) not in nearest:
            nearest[key] = min(
                drawing.levels, key=lambda each: (distance(member, each.z), abs(each.z - key[1]))
            )
        if distance(member, nearest[key].z) <= ON_FLOOR:
            sizes[nearest[key]] += size
        else:
            strays[Level("", round(member.top, 2))] += size
    usual, highest = median(sizes.values() or [0.0]), max((level.z for level in sizes), default=0.0)
    added = {
        level: size
        for level, size in strays.items()
        if size > max(usual / 4, _SMALLEST_FLOOR) or level.z > highest + 1.5
    }
    reached = {(upright.bottom, upright.top) for upright in drawing.uprights}
    floors: list[Level] = []
    for level, _ in sorted((sizes | added).items(), key=lambda pair: -pair[1]):
        is_held = any(
            abs(bottom - level.z) < _STUB or bottom < level.z < top + min(_DEEPEST_BEAM, top - bottom)
            for bottom, top in reached
        )
        if is_held and all(abs(level.z - floor.z) >= _LOWEST_STOREY for floor in floors):
            floors.append(level)
    return sorted(floors, key=lambda level: level.z)


def _carried(drawing: Drawing, base: float, floors: list[Level]) -> list[Level]:
    """Those under which something rises from the one before, unlike a roof that stands on masonry."""
    spans, kept = {(upright.bottom, upright.top) for upright in drawing.uprights}, []
    for floor in floors:
        heights = (base + share * (floor.z - base) for share in (0.5, 0.6))
        if floor.z > base + _STUB and all(any(low <= z < high for low, high in spans) for z in heights):
            kept.append(floor)
            base = floor.z
    return kept


def _feet(drawing: Drawing) -> list[Upright]:
    """The lowest solid of each column and wall. Those that are drawn through a raft now start on it."""
    uprights, footings = drawing.uprights, drawing.footings
    touching = near_pairs([each.outline for each in uprights], [each.outline for each in footings], 0)
    kept = []
    for upright, found in zip(uprights, touching, strict=True):
        own = sorted((footings[index] for index in found), key=lambda footing: footing.top)
        # A footing may be drawn in parts, one on another. A slab on the ground, higher up, holds nothing.
        top = max((each.top for each in own if each.bottom <= own[0].top + 0.01), default=upright.bottom)
        if top <= upright.bottom + WORTH_A_NOTE or upright.top < own[0].bottom - 0.01:
            kept.append(upright)
            continue
        drawing.notes.append(Note(MOVED, upright.name, Message("it starts on top of its foundation"), top))
        if upright.top > top + 0.01:
            kept.append(replace(upright, bottom=top, volume=upright.outline.area * (upright.top - top)))
    drawing.uprights = kept or uprights
    lowest: dict[bytes, Upright] = {}
    for upright in sorted(drawing.uprights, key=lambda each: each.bottom):
        lowest.setdefault(upright.outline.wkb, upright)
    feet = list(lowest.values())
    outlines = [foot.outline for foot in feet]
    return [
        foot
        for foot, found in zip(feet, near_pairs(outlines, outlines, 0), strict=True)
        if not any(feet[index].top <= foot.bottom + 0.01 for index in found)
    ]


def _area(feet: list[Upright]) -> float:
    return sum(foot.outline.area for foot in feet)


def _usual_foot(feet: list[Upright]) -> float:
    """The median, by the area of the sections."""
    left = _area(feet) / 2
    for foot in sorted(feet, key=lambda each: each.bottom):
        left -= foot.outline.area
        if left <= 0:
            break
    return foot.bottom
