"""The bays of a floor: the areas that its beams and walls close."""

import numpy as np
import shapely

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import SAME_PLACE, components, cross, signed_area, tree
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
    rings = (shapely.get_coordinates(ring)[:-1] for ring in shapely.get_exterior_ring(faces))
    bays = [
        _corners(ring if signed_area(ring) > 0 else ring[::-1])
        for ring in rings
        if np.ptp(plan.body[joints.query(ring)[1]])  # not inside one joint
    ]
    return sorted((bay for bay in bays if len(bay) > 2), key=lambda bay: bay[0, ::-1].round(2).tolist())


def _gaps(plan: Plan, edges: Ints) -> Ints:
    """The shortest links between members that meet in a joint, such as a column, though their axes do not."""
    group = components(len(plan.points), edges[plan.body[edges[:, 0]] == plan.body[edges[:, 1]]])
    ends, links = np.unique(edges), []
    for joint in np.flatnonzero(np.bincount(plan.body[ends]) > 1):
        within = ends[plan.body[ends] == joint]
        pairs = within[np.transpose(np.triu_indices(len(within), 1))]
        lengths = np.linalg.norm(np.diff(plan.points[pairs], axis=1)[:, 0], axis=1)
        for first, second in pairs[np.argsort(lengths, kind="stable")]:
            if group[first] != group[second]:
                group[group == group[second]] = group[first]
                links.append((first, second))
    return np.array(links, dtype=np.intp).reshape(-1, 2)


def _corners(polygon: Floats) -> Floats:
    """Without the points at which the outline runs straight on."""
    kept = list(polygon)
    for index in reversed(range(len(kept))):
        before, after = kept[index - 1], kept[(index + 1) % len(kept)]
        if abs(cross(kept[index] - before, after - before)) <= 1.5 * SAME_PLACE * np.hypot(*(after - before)):
            del kept[index]
    corners = np.array(kept).reshape(-1, 2)
    return np.roll(corners, -np.lexsort(corners.round(2).T)[:1].sum(), axis=0)
