"""The lines of a floor plan as a graph whose edges meet only at their ends.

No step depends on the order of the input or on the direction of the axes, and no threshold is a
figure that a typed plan could hit exactly. That is what gives a symmetric plan a symmetric mesh.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from gammaz import limits
from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.geometry import components, cross, tree
from gammaz.errors import InputError, Message

MERGE_DISTANCE = 1.0001e-3  # m: points this close are one, and a point this close to a line is on it
ROUNDS = 60  # of any step that repeats until nothing changes
_FLAT_COSINE = np.cos(np.radians(112.3))  # an edge seen under a wider angle would make a flat triangle
_MOST_PAIRS = 100 * limits.PLATE_NODES


@dataclass(frozen=True)
class Graph:
    """Where lines overlap, an edge is listed once for each of its owners."""

    points: Floats  # (n, 2)
    edges: Ints  # (m, 2)
    owners: Ints  # (m,): the polygon that an edge bounds, or -1

    @property
    def segments(self) -> Floats:
        return self.points[self.edges]

    @property
    def lengths(self) -> Floats:
        return norm(self.points[self.edges[:, 1]] - self.points[self.edges[:, 0]])

    @property
    def middles(self) -> Floats:
        return (self.points[self.edges[:, 1]] + self.points[self.edges[:, 0]]) / 2

    def split(self, edges: Ints, places: Floats) -> "Graph":
        """Lead each of `edges`, which may repeat, through the matching place."""
        points, stops = merged(self.points, places)
        inner = (self.edges[edges] != stops[:, None]).all(axis=1)
        edges, stops = edges[inner], stops[inner]
        start, end = self.segments[edges].transpose(1, 0, 2)
        count = len(self.edges)
        along = np.r_[
            np.full(count, -np.inf), dot(points[stops] - start, end - start), np.full(count, np.inf)
        ]
        parents = np.r_[np.arange(count), edges, np.arange(count)]
        order = np.lexsort((along, parents))
        parents, stops = parents[order], np.r_[self.edges[:, 0], stops, self.edges[:, 1]][order]
        piece = (parents[1:] == parents[:-1]) & (stops[1:] != stops[:-1])
        return Graph(points, np.c_[stops[:-1], stops[1:]][piece], self.owners[parents[1:][piece]])

    def halved(self, which: Bools) -> "Graph":
        return self.split(np.flatnonzero(which), self.middles[which])

    def along(self, edges: Ints, fractions: Floats) -> Floats:
        start, end = self.segments[edges].transpose(1, 0, 2)
        return floats(start + (end - start) * fractions[:, None])

    def untangled(self) -> "Graph":
        """With a point wherever edges touch, overlap or cross."""
        graph = self
        for _ in range(ROUNDS):
            graph = graph.faced(within=MERGE_DISTANCE)
            edges, places = graph._crossings()
            if not len(edges):
                return graph
            graph = graph.split(edges, places)
        raise cannot_conform(places[0])

    def faced(self, within: float = np.inf) -> "Graph":
        """With a point on each edge opposite any point that crowds it from `within` this distance.

        Lines that run close together then have matching points, and right-angled triangles between them.
        """
        graph = self
        for _ in range(ROUNDS):
            edges, places = graph._feet(within)
            if not len(edges):
                return graph
            graph = graph.split(edges, places)
        raise cannot_conform(places[0])

    def enclosing(self, places: Floats) -> tuple[Ints, Ints]:
        """Each pair of a place and a polygon around it, by counting the edges to the place's right."""
        segments, owners = self.segments[self.owners >= 0], self.owners[self.owners >= 0]
        order = np.argsort(places[:, 1])
        first, last = np.searchsorted(places[order, 1], np.sort(segments[:, :, 1], axis=1)).T
        edges, ranks = runs(first, last)
        found = order[ranks]
        start, side = segments[edges, 0], (segments[:, 1] - segments[:, 0])[edges]
        right = cross(side, places[found] - start) * side[:, 1] > 0
        polygons = int(owners.max(initial=0)) + 1
        pairs, counts = np.unique(found[right] * polygons + owners[edges[right]], return_counts=True)
        return np.divmod(pairs[counts % 2 == 1], polygons)

    def _feet(self, within: float) -> tuple[Ints, Floats]:
        lengths = self.lengths
        edges, near = neighbours(self.points, self.middles, lengths * 0.499999)
        places, length = self.points[near], lengths[edges]
        to_start, to_end = (self.segments[edges] - places[:, None]).transpose(1, 0, 2)
        flat = dot(to_start, to_end) < _FLAT_COSINE * norm(to_start) * norm(to_end)
        direction = (to_end - to_start) / length[:, None]
        along, gap = -dot(to_start, direction), np.abs(cross(to_start, direction))
        touches = gap < MERGE_DISTANCE
        has_room = np.minimum(along, length - along) > 2.1 * MERGE_DISTANCE
        feet = np.where(touches[:, None], places, places + to_start + direction * along[:, None])
        wanted = flat & (gap < within) & (touches | has_room)
        return edges[wanted], feet[wanted]

    def _crossings(self) -> tuple[Ints, Floats]:
        middles = self.middles
        one, other = neighbours(middles, middles, self.lengths)  # the longer of two finds the shorter
        starts, sides = self.segments[:, 0], self.segments[:, 1] - self.segments[:, 0]
        between, turn = starts[other] - starts[one], cross(sides[one], sides[other])
        apart = (self.edges[one][:, :, None] != self.edges[other][:, None, :]).all(axis=(1, 2))
        turn = np.where(apart & (np.abs(turn) > MERGE_DISTANCE**2 / 1000), turn, np.inf)
        along_one, along_other = cross(between, sides[other]) / turn, cross(between, sides[one]) / turn
        meet = (np.minimum(along_one, along_other) > 0) & (np.maximum(along_one, along_other) < 1)
        places = starts[one[meet]] + sides[one[meet]] * along_one[meet, None]
        return np.r_[one[meet], other[meet]], np.r_[places, places]


def polygon_sides(polygons: Sequence[Floats]) -> tuple[Floats, Floats, Ints]:
    """Each side's start, its end and its polygon."""
    starts = np.concatenate([np.empty((0, 2)), *polygons])
    owners = np.repeat(np.arange(len(polygons)), np.fromiter(map(len, polygons), np.intp))
    return starts, starts[successors(owners)], owners


def successors(owners: Ints) -> Ints:
    """For sorted `owners`, the next item of the same owner; after its last comes its first."""
    first, stop = np.searchsorted(owners, owners), np.searchsorted(owners, owners, side="right")
    following = np.arange(1, len(owners) + 1)
    return np.where(following < stop, following, first)


def merged(points: Floats, places: Floats) -> tuple[Floats, Ints]:
    """`points`, unmoved, followed by those `places` that are new; and the index of each place in them."""
    distances, indices = map(np.asarray, tree(points).query(places, distance_upper_bound=MERGE_DISTANCE))
    new = np.isinf(distances)
    fresh, groups = clustered(places[new], MERGE_DISTANCE)
    check_count(len(points) + len(fresh))
    indices[new] = len(points) + groups
    return np.r_[points, fresh], indices


def clustered(places: Floats, reach: float) -> tuple[Floats, Ints]:
    """The middle of each group of places within `reach` of one another, and the group of each place."""
    numbers, copies = np.unique(places[:, 0] + 1j * places[:, 1], return_inverse=True)
    distinct = np.c_[numbers.real, numbers.imag]
    groups = components(len(distinct), tree(distinct).query_pairs(reach, output_type="ndarray"))
    low = np.full((int(groups.max(initial=-1)) + 1, 2), np.inf)
    high = -low
    np.minimum.at(low, groups, distinct)
    np.maximum.at(high, groups, distinct)
    return (low + high) / 2, groups[copies]


def neighbours(points: Floats, centres: Floats, radii: Floats) -> tuple[Ints, Ints]:
    """Each pair of a circle and a point in it."""
    search = tree(points)
    may_be_many = len(points) * len(centres) > _MOST_PAIRS
    if may_be_many and search.query_ball_point(centres, radii, return_length=True).sum() > _MOST_PAIRS:
        raise InputError(Message("the floor has too many long lines close together to be meshed"))
    found = search.query_ball_point(centres, radii, return_sorted=False)
    circles = np.repeat(np.arange(len(centres)), np.fromiter(map(len, found), np.intp))
    return circles, np.fromiter(chain.from_iterable(found), np.intp)


def runs(first: Ints, stop: Ints) -> tuple[Ints, Ints]:
    """Every (i, k) with first[i] <= k < stop[i]."""
    counts = stop - first
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) + (stop - np.cumsum(counts))[rows]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Floats) -> Floats:
    return np.sqrt(dot(a, a))


def check_count(nodes: float) -> None:
    if not nodes <= limits.PLATE_NODES:
        raise InputError(
            Message(
                "a floor's plate mesh would have more than {limit} nodes: set a larger mesh in SETTINGS, "
                "and check that the coordinates are in metres",
                limit=limits.PLATE_NODES,
            )
        )


def cannot_conform(place: Floats) -> InputError:
    return InputError(
        Message(
            "the slab cannot be meshed near x = {x:.3f} m, y = {y:.3f} m: lines there pass within "
            "millimetres of each other; make them meet, or move them apart",
            x=float(place[0]),
            y=float(place[1]),
        )
    )
