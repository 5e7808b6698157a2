"""The bays of a floor: the areas that its beams and walls close."""

import math

import numpy as np
import shapely

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import SAME_PLACE, components, tree
from gammaz.building.plan.plan import Plan


def closed_bays(plan: Plan) -> list[Floats]:
    """The corners of each bay, counter-clockwise from its lowest left one. Bays run by y, then by x.

    A bay may hold another, as a ring of beams holds a closed core that no beam reaches.
    """
    edges = np.r_[plan.beams.nodes, plan.panels_below.nodes]
    if not len(edges):
        return []
    lines = shapely.node(shapely.multilinestrings(plan.points[np.r_[edges, _gaps(plan, edges)]]))
    faces, joints = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines))), tree(plan.points)
    corners, ring = shapely.get_coordinates(shapely.get_exterior_ring(faces), return_index=True)
    rings, bodies = (
        np.split(each, np.flatnonzero(np.diff(ring)) + 1)
        for each in (corners, plan.body[joints.query(corners)[1]])
    )
    bays = [
        _corners((ring[:-1] if is_ccw else ring[-2::-1]).tolist())
        for ring, body, is_ccw in zip(
            rings, bodies, shapely.is_ccw(shapely.get_exterior_ring(faces)), strict=False
        )
        if (body != body[0]).any()  # not inside one joint
    ]
    return [
        np.array(bay) for bay in sorted((bay for bay in bays if len(bay) > 2), key=lambda bay: _rank(bay[0]))
    ]


def _gaps(plan: Plan, edges: Ints) -> Ints:
    """The shortest links between members that meet in a joint, such as a column, though their axes do not."""
    group = components(len(plan.points), edges[plan.body[edges[:, 0]] == plan.body[edges[:, 1]]])
    ends, links = np.unique(edges), []
    apart = plan.body[ends[np.unique(group[ends], return_index=True)[1]]]
    for joint in np.flatnonzero(np.bincount(apart) > 1):
        within = ends[plan.body[ends] == joint]
        pairs = within[np.transpose(np.triu_indices(len(within), 1))]
        lengths = np.linalg.norm(np.diff(plan.points[pairs], axis=1)[:, 0], axis=1)
        for first, second in pairs[np.argsort(lengths, kind="stable")]:
            if group[first] != group[second]:
                group[group == group[second]] = group[first]
                links.append((first, second))
    return np.array(links, dtype=np.intp).reshape(-1, 2)


def _corners(kept: list[list[float]]) -> list[list[float]]:
    """Without the points at which the outline runs straight on."""
    for index in reversed(range(len(kept))):
        (x0, y0), (x, y), (x1, y1) = kept[index - 1], kept[index], kept[(index + 1) % len(kept)]
        if abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= 1.5 * SAME_PLACE * math.hypot(
            x1 - x0, y1 - y0
        ):
            del kept[index]
    first = kept.index(min(kept, key=_rank)) if kept else 0
    return kept[first:] + kept[:first]


def _rank(corner: list[float]) -> tuple[int, int]:
    return round(100 * corner[1]), round(100 * corner[0])
