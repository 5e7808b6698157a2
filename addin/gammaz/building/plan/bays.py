"""The bays of a floor: the areas that its beams and walls close."""

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import SAME_PLACE, components, cross, signed_area
from gammaz.building.plan.plan import Plan


def closed_bays(plan: Plan) -> list[Floats]:
    """The corners of each bay, counter-clockwise from its lowest left one. Bays run by y, then by x.

    A bay may hold another, as a ring of beams holds a closed core that no beam reaches.
    """
    edges = np.r_[plan.beams.nodes, plan.panels_below.nodes]
    loops = (loop for face in _faces(plan.points, np.r_[edges, _gaps(plan, edges)]) for loop in _loops(face))
    bays = [
        _corners(plan.points[loop])
        for loop in loops
        if np.ptp(plan.body[loop]) and signed_area(plan.points[loop]) > 0  # not inside one joint, nor a hole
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


def _faces(points: Floats, edges: Ints) -> list[list[int]]:
    """The points round each face of a plane graph, found by always taking the sharpest turn to the left."""
    both_ways = np.unique(np.r_[edges, edges[:, ::-1]], axis=0)
    dx, dy = (points[both_ways[:, 1]] - points[both_ways[:, 0]]).T
    around: dict[int, list[int]] = {}
    for start, end in both_ways[np.argsort(np.arctan2(dy, dx))].tolist():
        around.setdefault(start, []).append(end)
    onward = {(end, at): (at, ends[k - 1]) for at, ends in around.items() for k, end in enumerate(ends)}
    faces = []
    while onward:
        edge, face = next(iter(onward)), []
        while edge in onward:
            face.append(edge[0])
            edge = onward.pop(edge)
        faces.append(face)
    return faces


def _loops(face: list[int]) -> list[list[int]]:
    """A face's boundary cut into loops that pass no point twice. Cantilevers drop out."""
    loops, path = [], list[int]()
    for point in (*face, face[0]):
        if point in path:
            start = path.index(point)
            loops.append(path[start:])
            del path[start:]
        path.append(point)
    return [loop for loop in loops if len(loop) > 2]


def _corners(polygon: Floats) -> Floats:
    """Without the points at which the outline runs straight on."""
    kept = list(polygon)
    for index in reversed(range(len(kept))):
        before, after = kept[index - 1], kept[(index + 1) % len(kept)]
        if abs(cross(kept[index] - before, after - before)) <= 1.5 * SAME_PLACE * np.hypot(*(after - before)):
            del kept[index]
    corners = np.array(kept).reshape(-1, 2)
    return np.roll(corners, -np.lexsort(corners.round(2).T)[:1].sum(), axis=0)
