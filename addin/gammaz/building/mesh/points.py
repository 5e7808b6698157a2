"""Where the nodes of a floor's mesh go: along its lines, in rings about its patches, and on a lattice."""

from collections.abc import Sequence

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.geometry import cross, tree
from gammaz.building.mesh.graph import (
    Graph,
    check_count,
    clustered,
    dot,
    neighbours,
    norm,
    polygon_sides,
    runs,
    successors,
)

# Moments are unbounded at the corner of a rigid patch, so elements shrink towards one.
_AT_CORNER = 0.25  # of the size in the open slab
_GROWTH = 0.6  # of the distance from the corner
_RINGS = 2  # of points round a patch, by which the size has grown to that of the open slab
# The odd digits keep round dimensions from landing exactly on a threshold, where rounding would decide.
_SLACK = 0.2137  # a length this far over a whole number of elements does not take one more
_SAMPLES = 8  # per element of the open slab, to measure a line in elements
_CLEAR_OF_EDGES = 0.613  # a free point keeps this many lengths from an edge's middle
_CLEAR_OF_POINTS = 0.571  # and this many local sizes from other points
_ONE_POINT = 0.371  # of their spacing: a ring's points that are closer are merged
_LINES_ALIKE = 4  # a line may bound two slabs and be a beam and a wall
_LATTICE_PER_NODE = 25  # slabs may fill as little as this part of their bounding box


class Grading:
    """The element size at each place on the floor."""

    def __init__(self, size: float, patches: Sequence[Floats]) -> None:
        self._size = size
        self._starts, self._ends, self._turns = _sides_of(patches)
        self._corners = tree(self._starts)

    def divide(self, graph: Graph) -> Graph:
        """Cut each edge into elements of the local size."""
        lengths = graph.lengths
        check_count(lengths.sum() / self._size / _LINES_ALIKE)
        samples = np.ceil(lengths / self._size * _SAMPLES + _SLACK).astype(np.intp)
        edges, steps = runs(np.zeros_like(samples), samples)
        sizes = self._size_at(graph.along(edges, (steps + 0.5) / samples[edges]))
        counted = np.r_[0, np.cumsum((lengths / samples)[edges] / sizes)]
        first = np.cumsum(samples) - samples
        elements = counted[first + samples] - counted[first]
        parts = np.maximum(np.ceil(elements - _SLACK), 1).astype(np.intp)
        edges, steps = runs(np.ones_like(parts), parts)
        targets = counted[first[edges]] + steps * (elements / parts)[edges]
        fractions = (np.interp(targets, counted, np.arange(len(counted))) - first[edges]) / samples[edges]
        return graph.split(edges, graph.along(edges, fractions))

    def candidates(self, outline_points: Floats) -> list[Floats]:
        """Sets of free points, each giving way to those before it."""
        radii = self._size * _AT_CORNER / _GROWTH * np.expm1(_GROWTH * np.arange(1, _RINGS + 1))
        return [*map(self._ring, radii), self._lattice(outline_points)]

    def fill(self, graph: Graph, candidates: Sequence[Floats]) -> Floats:
        """The graph's points, then those of `candidates` that have room."""
        points = graph.points
        for places in candidates:
            clear = tree(points).query(places)[0] > _CLEAR_OF_POINTS * self._size_at(places)
            clear[neighbours(places, graph.middles, _CLEAR_OF_EDGES * graph.lengths)[1]] = False
            points = np.r_[points, places[clear]]
        return points

    def _size_at(self, places: Floats) -> Floats:
        distances = np.asarray(self._corners.query(places, distance_upper_bound=self._size / _GROWTH)[0])
        return floats(np.minimum(self._size, self._size * _AT_CORNER + _GROWTH * distances))

    def _ring(self, radius: float) -> Floats:
        """Points at this distance outside the patches: off each corner, and evenly between."""
        spacing = self._size * _AT_CORNER + _GROWTH * radius
        start, end, (turn_in, turn_out) = self._starts, self._ends, self._turns.T
        lengths = norm(end - start)
        arcs = lengths + radius * (turn_in + turn_out) / 2
        check_count(arcs.sum() / spacing / _LINES_ALIKE)
        parts = np.maximum(np.ceil(arcs / spacing - _SLACK), 1).astype(np.intp)
        sides, steps = runs(np.zeros_like(parts), parts + 1)
        travelled = steps * (arcs / parts)[sides] - radius * turn_in[sides] / 2
        on_side = np.clip(travelled, 0, lengths[sides])
        swing = ((travelled - on_side) / radius)[:, None]
        ahead = ((end - start) / lengths[:, None])[sides]
        outward = ahead[:, ::-1] * [1, -1]
        places = start[sides] + on_side[:, None] * ahead
        places += radius * (np.cos(swing) * outward + np.sin(swing) * ahead)
        return clustered(places, _ONE_POINT * spacing)[0]

    def _lattice(self, outline_points: Floats) -> Floats:
        low, high = outline_points.min(axis=0), outline_points.max(axis=0)
        cells = np.maximum(np.ceil((high - low) / self._size - _SLACK), 1)
        check_count(cells.prod() / _LATTICE_PER_NODE)
        xs, ys = (np.linspace(low[axis], high[axis], int(cells[axis]) + 1)[1:-1] for axis in (0, 1))
        return floats(np.c_[np.repeat(xs, len(ys)), np.tile(ys, len(xs))])


def _sides_of(patches: Sequence[Floats]) -> tuple[Floats, Floats, Floats]:
    """Each side's start and end, counter-clockwise, and (side, 2) the angles turned at them."""
    starts, ends, owners = polygon_sides(patches)
    has_length = norm(ends - starts) > 1e-6
    starts, ends, owners = starts[has_length], ends[has_length], owners[has_length]
    sides, following = ends - starts, successors(owners)
    turns = np.empty((len(sides), 2))
    turns[:, 1] = turns[following, 0] = np.arctan2(
        cross(sides, sides[following]), dot(sides, sides[following])
    )
    clockwise = (np.bincount(owners, turns[:, 1])[owners] < 0)[:, None]
    return (
        np.where(clockwise, ends, starts),
        np.where(clockwise, starts, ends),
        np.abs(np.where(clockwise, turns[:, ::-1], turns)),
    )
