"""Each storey's concrete, as drawn and as modelled."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

import shapely
from shapely import Polygon

from gammaz.codes.nbr6118.concrete import ribbed_volume
from gammaz.imports.drawing import Drawing, Slab
from gammaz.imports.framing.levels import Levels
from gammaz.imports.framing.members import Storey

_Prism: TypeAlias = tuple[Polygon, float, float]  # its outline, bottom and top


def drawn_volumes(drawing: Drawing, levels: Levels) -> list[float]:
    """Of all that lies above the base. Some programs let solids overlap; that counts once."""
    heights = levels.heights
    members, others = [0.0] * len(heights), [0.0] * len(heights)  # the last is the base's
    prisms: list[list[_Prism]] = [[] for _ in heights]
    for weight in drawing.weights:
        others[levels.nearest(weight)] += weight.volume
    for member in (*drawing.beams, *drawing.slabs):
        if (floor := levels.floor_of(member)) is None:
            others[levels.nearest(member)] += member.volume
            continue
        members[floor] += member.volume
        depth, top = (
            _mean_depth(member) if isinstance(member, Slab) else member.depth,
            member.top - heights[floor + 1],
        )
        prisms[floor].append((member.outline, round(top - depth, 3), round(top, 3)))
    for upright in drawing.uprights:
        for floor, (bottom, top) in enumerate(pairwise([*heights[:-1], math.inf])):
            low, high = max(upright.bottom, bottom), min(upright.top, top)
            if high > low:
                members[floor] += upright.volume * (high - low) / upright.depth
                level = heights[floor + 1]
                prisms[floor].append((upright.outline, round(low - level, 3), round(high - level, 3)))
    return [
        min(members[floor], _united_volume(frozenset(prisms[floor]))) + others[floor]
        for floor in range(len(levels.floors))
    ]


def model_volumes(storey: Storey) -> tuple[float, float]:
    """With each overlap counted once; and between axes, as it weighs."""
    depths = [(each.outline, storey.height) for each in storey.uprights]
    depths += [(beam.outline, beam.depth) for beam in storey.beams]
    depths += [(panel.outline, _mean_depth(panel.source)) for panel in storey.slabs]
    prisms = frozenset((outline, -round(depth, 3), 0.0) for outline, depth in depths)
    return _united_volume(prisms), sum(outline.area * depth for outline, depth in depths)


def _mean_depth(slab: Slab) -> float:
    return ribbed_volume(slab.depth, *slab.ribs) if slab.ribs else slab.depth


@lru_cache(maxsize=8)
def _united_volume(prisms: frozenset[_Prism]) -> float:
    alike: dict[tuple[float, float], list[Polygon]] = {}
    for outline, bottom, top in prisms:
        alike.setdefault((bottom, top), []).append(outline)
    shapes = {ends: shapely.union_all(outlines, grid_size=1e-5) for ends, outlines in alike.items()}
    return sum(
        (high - low)
        * shapely.union_all([shapes[a, b] for a, b in shapes if a <= low < b], grid_size=1e-5).area
        for low, high in pairwise(sorted({z for ends in shapes for z in ends}))
    )
