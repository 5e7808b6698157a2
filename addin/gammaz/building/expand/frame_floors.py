"""The floors of a frame: its diaphragms, or else the levels with a beam or a horizontal load."""

import numpy as np
from scipy import sparse

from gammaz import limits
from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import FrameLayout
from gammaz.building.structure import FloorLayout
from gammaz.errors import InputError, Message
from gammaz.frame.constraints import tied_in_plane
from gammaz.frame.model import RZ, UX, UY, Loads, Ties

ON_LEVEL = 0.01  # m: a node this near a floor belongs to it


def frame_floors(
    layout: FrameLayout, points: Floats, ends: Ints, is_column: Bools, supports: Floats, loads: Loads
) -> tuple[Floats, FloorLayout, Ties]:
    """Also the points, set exactly on their diaphragms and followed by a master node for each."""
    points = points.copy()
    rigid = _diaphragm_levels(layout, points)
    for level in rigid:
        points[np.abs(points[:, 2] - level) <= ON_LEVEL, 2] = level
    base = float(points[supports.any(axis=1), 2].min())
    by_diaphragms = bool((rigid > base + ON_LEVEL).any())
    levels = rigid if by_diaphragms else _loaded_levels(points, ends, loads)
    levels = levels[levels > base + ON_LEVEL]
    if len(levels) > limits.STOREYS:
        raise InputError(Message("the frame has more than {limit} floors", limit=limits.STOREYS))
    heads = ends[is_column][np.arange(is_column.sum()), points[ends[is_column], 2].argmax(axis=1)]
    on_level = {
        level: np.flatnonzero(np.abs(points[:, 2] - level) <= ON_LEVEL) for level in np.r_[rigid, levels]
    }
    if not by_diaphragms:
        # A node that no member reaches stays still, so it must not count in the floor's movement.
        on_level |= {level: np.intersect1d(on_level[level], ends) for level in np.setdiff1d(levels, rigid)}
    centres, radii = {}, {}
    for level, nodes in on_level.items():
        under = np.intersect1d(nodes, heads)
        plan = points[under if len(under) else nodes, :2]
        centres[level] = (plan.min(axis=0) + plan.max(axis=0)) / 2
        radii[level] = np.sqrt(((plan - centres[level]) ** 2).sum(axis=1).mean())

    count = len(points)
    points = np.vstack([points, *([*centres[level], level] for level in rigid)])
    ties = [
        tied_in_plane(points, on_level[z], np.full(len(on_level[z]), count + k)) for k, z in enumerate(rigid)
    ]
    if by_diaphragms:
        on_level = {level: np.array([count + index]) for index, level in enumerate(rigid)}
    movement = [mean_movement(points, on_level[level], centres[level]) for level in levels]
    of_node = np.minimum(np.searchsorted(levels, points[:, 2] - ON_LEVEL), len(levels) - 1)
    floors = FloorLayout(
        names=tuple(str(number + 1) for number in range(len(levels))),
        base=base,
        levels=levels - base,
        reference=np.array([centres[level] for level in levels]).reshape(-1, 2),
        radius=np.array([radii[level] for level in levels]),
        movement=sparse.csr_array(sparse.vstack([sparse.csr_array((0, 6 * len(points))), *movement])),
        of_node=np.where(points[:, 2] > base + ON_LEVEL, of_node, -1),
    )
    return points, floors, Ties.joined([Ties.of(), *ties])


def _diaphragm_levels(layout: FrameLayout, points: Floats) -> Floats:
    levels: list[float] = []
    problems = []
    for diaphragm in layout.diaphragms:
        if np.abs(points[:, 2] - diaphragm.level).min() > ON_LEVEL:
            cause = Message("no node lies at level {level:g}", level=diaphragm.level)
            problems.append(diaphragm.source.problem(cause, "level"))
        elif all(abs(diaphragm.level - level) > 2 * ON_LEVEL for level in levels):
            levels.append(diaphragm.level)
    if problems:
        raise InputError(problems)
    return np.sort(levels)


def _loaded_levels(points: Floats, ends: Ints, loads: Loads) -> Floats:
    heights = points[ends, 2]
    counts = (np.abs(heights[:, 0] - heights[:, 1]) <= ON_LEVEL) | loads.bar[..., :2].any(axis=(0, 2))
    pushed = np.intersect1d(np.flatnonzero(loads.node[..., :2].any(axis=(0, 2))), ends)
    found = np.sort(np.r_[heights[counts].max(axis=1), points[pushed, 2]])
    clusters = np.split(found, np.flatnonzero(np.diff(found) > ON_LEVEL) + 1)
    return np.array([cluster[len(cluster) // 2] for cluster in clusters if len(cluster)])


def mean_movement(points: Floats, nodes: Ints, reference: Floats) -> sparse.csr_array:
    """The rigid movement in plan that fits these nodes best, at the reference point."""
    centroid = points[nodes, :2].mean(axis=0)
    dx, dy = (points[nodes, :2] - centroid).T
    polar = (dx**2 + dy**2).sum()
    rows = np.zeros((3, len(nodes), 6))
    if polar > ON_LEVEL**2:
        rows[2, :, UX], rows[2, :, UY] = -dy / polar, dx / polar
    else:
        rows[2, :, RZ] = 1 / len(nodes)
    rows[0, :, UX] = rows[1, :, UY] = 1 / len(nodes)
    rows[0] -= (reference - centroid)[1] * rows[2]
    rows[1] += (reference - centroid)[0] * rows[2]
    row, node, freedom = np.nonzero(rows)
    return sparse.csr_array(
        (rows[row, node, freedom], (row, 6 * nodes[node] + freedom)), shape=(3, 6 * len(points))
    )
