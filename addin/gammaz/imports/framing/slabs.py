"""Slabs, taken from the faces of their supports to the axes."""

from functools import lru_cache

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from gammaz.errors import Message
from gammaz.imports.drawing import DROPPED, SIMPLIFIED, Drawing, Note, Slab
from gammaz.imports.framing.members import Panel, Storey
from gammaz.imports.shapes import (
    PARALLEL,
    TOUCHING,
    Strip,
    centre_of,
    corners_of,
    near_pairs,
    polygon_of,
    polygons_in,
    united,
    without,
)

_SMALLEST_OPENING = 0.5  # m²
_SHORTEST_SIDE = 0.03  # m
_LONGEST_NOTCH = 2.5  # m


def lay_slabs(drawing: Drawing, storey: Storey, slabs: list[Slab]) -> list[Panel]:
    lines = [run.axis for run in (*storey.beams, *storey.walls)]
    solids = [*(line.polygon for line in lines), *(column.outline for column in storey.columns)]
    outlines = []
    for slab, found in zip(slabs, near_pairs([each.outline for each in slabs], solids), strict=True):
        near = tuple(lines[index] for index in found if index < len(lines))
        outlines.append(_on_the_axes(slab.outline, near, tuple(solids[index] for index in found)))
        if any(0.05 < Polygon(hole).area < _SMALLEST_OPENING for hole in slab.outline.interiors):
            why = Message("its holes of under {area:g} m² are filled", area=_SMALLEST_OPENING)
            drawing.notes.append(Note(SIMPLIFIED, slab.name, why, slab.top))
    filled = [Polygon(outline.exterior) for outline in outlines]
    panels = []
    for index, (slab, found) in enumerate(zip(slabs, near_pairs(filled, filled, 0), strict=True)):
        # The smaller prevails, as a thickened or a sunken part is drawn over its floor.
        smaller = [outlines[at] for at in found if (filled[at].area, at) < (filled[index].area, index)]
        pieces = _uncovered(outlines[index], smaller)
        panels += [Panel(slab, part) for piece in pieces for part in _opened(piece, smaller)]
        if (kept := sum(piece.area for piece in pieces)) < 0.9 * outlines[index].area:
            why = Message("another slab covers it, in whole or in part, on the same floor")
            drawing.notes.append(Note(SIMPLIFIED if kept else DROPPED, slab.name, why, slab.top))
    return panels


@lru_cache(maxsize=2048)
def _on_the_axes(outline: Polygon, lines: tuple[Strip, ...], solids: tuple[Polygon, ...]) -> Polygon:
    concrete = shapely.union_all(solids).buffer(TOUCHING, join_style="mitre")
    whole: BaseGeometry = _ring_on_the_axes(Polygon(outline.exterior), lines, concrete)
    for hole in map(Polygon, outline.interiors):
        if hole.difference(concrete).area >= _SMALLEST_OPENING:
            whole = whole.difference(_ring_on_the_axes(hole, lines, concrete))
    return max(polygons_in(whole), key=lambda each: each.area, default=outline)


def _ring_on_the_axes(ring: Polygon, lines: tuple[Strip, ...], concrete: BaseGeometry) -> Polygon:
    """Each side moves to the axis that it runs along. Those that only go round a column are left out."""
    ring = _tidied(ring) or ring
    corners, sides = corners_of(ring), []
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        side = Strip(start, end, 0)
        if moved := _along(side, lines):
            sides.append(moved)
        elif side.length > _LONGEST_NOTCH or not concrete.covers(shapely.linestrings(_xy(start, end))):
            sides.append(side)
    corners = [corner for index, side in enumerate(sides) for corner in _joining(sides[index - 1], side)]
    moved_ring = _tidied(polygon_of(corners)) if len(corners) > 2 else None
    if moved_ring and moved_ring.symmetric_difference(ring).difference(concrete).area < 0.05 * ring.area:
        return moved_ring
    return ring


def _xy(*places: complex) -> list[tuple[float, float]]:
    return [(place.real, place.imag) for place in places]


def _along(side: Strip, lines: tuple[Strip, ...]) -> Strip | None:
    """The side on the axis of the beams or walls that most of it lies along."""
    beside = [
        line
        for line in lines
        if side.sine(line) < PARALLEL and abs(line.local(side.centre).imag) <= line.width / 2 + TOUCHING
    ]
    bare = without((0, side.length), (side.shadow(line) for line in beside))
    if sum(last - first for first, last in bare) > side.length / 2:
        return None
    line = max(beside, key=lambda each: min(side.shadow(each)[1], side.length) - max(side.shadow(each)[0], 0))
    return Strip(line.at(line.local(side.start).real), line.at(line.local(side.end).real), 0)


def _joining(before: Strip, after: Strip) -> list[complex]:
    if before.sine(after) > PARALLEL:
        corner = before.at(before.crossing(after))
        if max(abs(corner - before.end), abs(corner - after.start)) <= abs(after.start - before.end) + 0.6:
            return [corner]
    return [before.end, after.start]


def _tidied(polygon: Polygon) -> Polygon | None:
    """Without the slits, spikes and steps that the model sheet would refuse."""
    shape = shapely.make_valid(polygon)
    if not shape.is_valid or shape.minimum_clearance < _SHORTEST_SIDE or shape.geom_type != "Polygon":
        reach = _SHORTEST_SIDE / 2
        shape = united(polygons_in(shape))
        for distance in (-reach, 2 * reach, -reach):
            shape = shape.buffer(distance, join_style="mitre")
        shape = shape.simplify(0.012)
    return max(polygons_in(shape.simplify(0.003), 0.01), key=lambda each: each.area, default=None)


def _uncovered(outline: Polygon, others: list[Polygon]) -> list[Polygon]:
    over = [other for other in others if outline.intersection(other).area > 1e-3]
    if not over:
        return [outline]
    return [tidy for piece in polygons_in(outline.difference(united(over)), 0.05) if (tidy := _tidied(piece))]


def _opened(outline: Polygon, others: list[Polygon]) -> list[Polygon]:
    """An opening cuts every slab, so one with another slab in its hole is typed in two halves."""
    for hole in map(Polygon, outline.interiors):
        if any(hole.intersection(other).area > 0.01 for other in others):
            left, bottom, right, top = outline.bounds
            middle = centre_of(hole).real
            halves = (
                shapely.box(a, bottom - 1, b, top + 1) for a, b in ((left - 1, middle), (middle, right + 1))
            )
            pieces = (piece for half in halves for piece in polygons_in(outline.intersection(half), 0.01))
            return [part for piece in pieces if (tidy := _tidied(piece)) for part in _opened(tidy, others)]
    return [outline]
