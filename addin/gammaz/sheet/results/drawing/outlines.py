"""The edge of each floor of a building, as seen from outside."""

from contextlib import suppress

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.description import BuildingLayout
from gammaz.building.geometry import Lines, cross, encloses, left_of, merged, signed_area
from gammaz.building.plan.bays import closed_bays
from gammaz.building.plan.contents import Contents, distinct_floors, footprints_of, lines_of
from gammaz.building.plan.plan import Plan, wall_edges
from gammaz.errors import InputError

_OUTSIDE = 0.15  # m from an edge: past the gap that typing a slab to a beam's face leaves


def floor_outlines(layout: BuildingLayout) -> list[Floats]:
    """For each floor, (edge, 2, 2) with the floor on the left of each edge. Like floors share one array."""
    edges, outlines, by_members = wall_edges(layout), dict[int, Floats](), {}
    for contents in distinct_floors(layout)[1:]:
        members = tuple(map(id, (*contents.beams, *contents.slabs, *contents.walls_below))) or id(contents)
        if members not in by_members:
            by_members[members] = _outline(contents, edges)
        outlines |= dict.fromkeys(contents.floors, by_members[members])
    return [outlines.get(floor, np.zeros((0, 2, 2))) for floor in range(len(layout.storeys))]


def _outline(contents: Contents, edges: Floats) -> Floats:
    polygons = contents.polygons(contents.slabs)
    with suppress(InputError):  # a plan too large to analyse still has its slabs
        polygons += closed_bays(Plan.of(contents, edges))
    polygons = [each if signed_area(each) > 0 else each[::-1] for each in polygons or [_box(contents)]]
    sides = Lines.joined([Lines.around(polygon) for polygon in polygons])
    sides = sides.take(sides.length > 0)
    points = merged(sides.start)[0]
    nodes = np.unique(sides.cut(points).nodes, axis=0)
    pieces = Lines(points[nodes[:, 0]], points[nodes[:, 1]], np.zeros(len(nodes)))
    beside = (pieces.start + pieces.end) / 2 - _OUTSIDE * left_of(pieces.direction)
    is_outer = ~np.any([encloses(polygon, beside) for polygon in polygons], axis=0)
    return _straightened(points, nodes[is_outer].tolist())


def _box(contents: Contents) -> Floats:
    """For a floor with no slab and no closed bay."""
    lines = lines_of([*contents.beams, *contents.walls_below], contents.places)
    places = np.r_[lines.start, lines.end, footprints_of(contents.columns_below).centre]
    places = places if len(places) else np.zeros((1, 2))
    (left, bottom), (right, top) = places.min(axis=0) - 0.1, places.max(axis=0) + 0.1
    return floats([(left, bottom), (right, bottom), (right, top), (left, top)])


def _straightened(points: Floats, pieces: list[list[int]]) -> Floats:
    """Pieces that run straight on are made one edge."""
    for piece in list(pieces):
        while piece in pieces:
            along = points[piece[1]] - points[piece[0]]
            onward = (each for each in pieces if each[0] == piece[1] and each[1] != piece[0])
            straight = (
                each
                for each in onward
                if abs(cross(along, points[each[1]] - points[each[0]])) < 1e-2 * (along @ along)
            )
            if not (following := next(straight, None)):
                break
            pieces.remove(following)
            piece[1] = following[1]
    return floats(points[np.array(pieces, dtype=np.intp).reshape(-1, 2)])
