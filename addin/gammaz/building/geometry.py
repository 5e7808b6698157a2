"""Points, lines and column sections in plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from gammaz.arrays import Bools, Floats, Ints, bools, floats, ints
from gammaz.frame.model import ParallelArrays

if TYPE_CHECKING:
    from scipy.spatial import KDTree

SAME_PLACE = 0.005  # m: closer than this is the same place
ROUNDING = 0.015  # m: the gap or overlap that coordinates typed to the centimetre can leave


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _next_corners(polygon: Floats) -> Floats:
    return np.concatenate([polygon[1:], polygon[:1]])  # np.roll takes ten times as long


def signed_area(polygon: Floats) -> float:
    """Positive if the corners run counter-clockwise."""
    return float(cross(polygon - polygon[0], _next_corners(polygon) - polygon[0]).sum()) / 2


def left_of(vectors: Floats) -> Floats:
    """Turned a quarter turn counter-clockwise."""
    return floats(vectors[:, ::-1] * [-1, 1])


def tree(points: Floats) -> "KDTree":
    from scipy.spatial import KDTree  # slow to import, so not until a model is expanded

    return KDTree(points, balanced_tree=False, compact_nodes=False)


def components(count: int, pairs: Ints) -> Ints:
    """The group of each of `count` things that the pairs link, numbered from 0."""
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    if not len(pairs):
        return np.arange(count)
    links = sparse.coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return ints(csgraph.connected_components(links, directed=False)[1])


def groups(count: int, pairs: Ints) -> Ints:
    """For each of `count` things, the lowest-numbered one that the pairs link it to."""
    labels = components(count, pairs)
    return ints(np.unique(labels, return_index=True)[1][labels])


def merged(points: Floats, within: float = SAME_PLACE) -> tuple[Floats, Ints]:
    """The distinct points, each as it first came, and which of them each point is."""
    _, first, copy_of = np.unique(points.round(9), axis=0, return_index=True, return_inverse=True)
    near = first[tree(points[first]).query_pairs(within, output_type="ndarray")]
    kept, index = np.unique(groups(len(points), near)[first[copy_of.ravel()]], return_inverse=True)
    return points[kept], index


@dataclass(frozen=True, eq=False)
class Pieces(ParallelArrays):
    """Of lines cut at points. Each line's pieces follow one another from its start."""

    nodes: Ints  # (piece, 2)
    line: Ints

    def on(self, points: Floats) -> "Lines":
        return Lines(points[self.nodes[:, 0]], points[self.nodes[:, 1]], np.zeros(len(self.line)))

    def bend(self, body: Ints) -> Bools:
        """Those that run from one rigid joint to another. `body` gives each point's joint."""
        return bools(body[self.nodes[:, 0]] != body[self.nodes[:, 1]])


@dataclass(frozen=True, eq=False)
class Lines(ParallelArrays):
    start: Floats
    end: Floats
    half_width: Floats

    @classmethod
    def around(cls, polygon: Floats) -> "Lines":
        return cls(polygon, _next_corners(polygon), np.zeros(len(polygon)))

    @cached_property
    def length(self) -> Floats:
        return floats(np.hypot(*(self.end - self.start).T))

    @cached_property
    def direction(self) -> Floats:
        return (self.end - self.start) / self.length[:, None]

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """(line, point) distances along each line from its start, and off it."""
        dx, dy = points[:, 0] - self.start[:, :1], points[:, 1] - self.start[:, 1:]
        cosine, sine = self.direction.T[..., None]
        return dx * cosine + dy * sine, np.abs(dy * cosine - dx * sine)

    def distances(self, points: Floats) -> Floats:
        along, off = self.locate(points)
        return np.hypot(along - np.clip(along, 0, self.length[:, None]), off)

    def at(self, line: Ints, along: Floats) -> Floats:
        return self.start[line] + self.direction[line] * along[:, None]

    def near(self, corner: Floats, opposite: Floats, margin: float) -> tuple[Ints, Ints]:
        """Pairs of a line and one of these boxes that its own box comes within the margin of, in order."""
        low, high = np.minimum(corner, opposite) - margin, np.maximum(corner, opposite) + margin
        box, line = self._tree.query(shapely.box(*low.T, *high.T))
        order = np.lexsort((box, line))
        return ints(line[order]), ints(box[order])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(segments(self.start, self.end))

    def crossings(self, margin: float = 0.0) -> Floats:
        """Where two lines cross, at least `margin` from their ends."""
        first, second = self.near(self.start, self.end, SAME_PLACE)
        sine = cross(self.direction[first], self.direction[second])
        kept = (first < second) & (np.abs(sine) > 1e-6)
        first, second, sine = first[kept], second[kept], sine[kept]
        between = self.start[second] - self.start[first]
        along = np.array([cross(between, self.direction[other]) / sine for other in (second, first)])
        within = ((along >= margin) & (along <= self.length[[first, second]] - margin)).all(axis=0)
        return self.at(first[within], along[0, within])

    def cut(self, points: Floats, within: float = 1.5 * SAME_PLACE, *, smooth: bool = False) -> Pieces:
        """Between the points that lie on each line. `smooth` passes by those that would put a kink in it."""
        along, off = self.locate(points)
        line, point = np.nonzero(
            (off <= within) & (along >= -within) & (along <= self.length[:, None] + within)
        )
        order = np.lexsort((along[line, point], line))
        line, point = line[order], point[order]
        while smooth:
            rise = np.diff(off[line, point])
            steep = (line[1:] == line[:-1]) & (np.abs(rise) > 1e-6 + 0.1 * np.diff(along[line, point]))
            kept = ~(np.r_[False, steep & (rise > 0)] | np.r_[steep & (rise < 0), False])[: len(line)]
            line, point, smooth = line[kept], point[kept], bool(steep.any())
        same = line[1:] == line[:-1]
        return Pieces(np.column_stack([point[:-1], point[1:]])[same], line[1:][same])


@dataclass(frozen=True, eq=False)
class Footprints(ParallelArrays):
    """Column sections in plan, each as one or more legs."""

    centre: Floats
    axis: Floats  # the unit vector along the first side
    half: Floats  # half of each side
    round: Bools
    column: Ints  # the one that it is a leg of, counted from 0
    centroid: Floats  # of that column

    @classmethod
    def plain(cls, centre: Floats, axis: Floats, half: Floats, is_round: Bools) -> "Footprints":
        """Of columns with one leg each."""
        return cls(centre, axis, half, is_round, np.arange(len(centre)), centre)

    @cached_property
    def centroids(self) -> Floats:
        """One for each column."""
        return floats(self.centroid[np.diff(self.column, prepend=-1) != 0])

    def _own(self, vectors: Floats) -> Floats:
        return np.stack([(vectors * self.axis).sum(axis=-1), cross(self.axis, vectors)], axis=-1)

    def contain(self, points: Floats, margin: float = SAME_PLACE) -> Bools:
        """(point, leg)"""
        dx, dy = points[:, :1] - self.centre[:, 0], points[:, 1:] - self.centre[:, 1]
        (cosine, sine), (first, second) = self.axis.T, self.half.T + margin
        inside = (np.abs(dx * cosine + dy * sine) <= first) & (np.abs(dy * cosine - dx * sine) <= second)
        inside[:, self.round] = np.hypot(dx[:, self.round], dy[:, self.round]) <= first[self.round]
        return bools(inside)

    def chords(self, start: Floats, direction: Floats) -> tuple[Floats, Floats]:
        """How far along it a line enters and leaves each leg; it misses when it leaves first."""
        origin, heading = self._own(start - self.centre), self._own(direction)
        heading = np.where(np.abs(heading) < 1e-12, 1e-12, heading)
        reach = (self.half + 1e-7) / np.abs(heading)
        enter, leave = (-origin / heading - reach).max(axis=-1), (-origin / heading + reach).min(axis=-1)
        nearest = -(origin * heading).sum(axis=-1)
        squared = (self.half[:, 0] + 1e-7) ** 2 - cross(origin, heading) ** 2
        half_chord = np.sign(squared) * np.sqrt(np.abs(squared))
        return np.where(self.round, nearest - half_chord, enter), np.where(
            self.round, nearest + half_chord, leave
        )

    def polygons(self) -> list[Floats]:
        """Outlines, with an octagon inside each circle."""
        turns = np.arange(8) * np.pi / 4
        square, octagon = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]), np.c_[np.cos(turns), np.sin(turns)]
        return [
            centre + ((octagon if is_round else square) * half) @ [[cosine, sine], [-sine, cosine]]
            for centre, (cosine, sine), half, is_round in zip(
                self.centre, self.axis, self.half, self.round, strict=True
            )
        ]


def encloses(polygon: Floats, points: Floats) -> Bools:
    return bools(shapely.contains_xy(shapely.polygons(polygon), *points.T))


def touches(polygon: Floats, points: Floats) -> Bools:
    """Whether each point is inside the polygon, or on its outline."""
    return bools(shapely.dwithin(shapely.polygons(polygon), shapely.points(points), SAME_PLACE))


def shapes_of(polygons: Sequence[Floats]) -> NDArray[Any]:
    """As an array of Shapely's polygons."""
    owner = np.repeat(np.arange(len(polygons)), [len(polygon) for polygon in polygons])
    return np.asarray(
        shapely.polygons(shapely.linearrings(np.concatenate([np.zeros((0, 2)), *polygons]), indices=owner))
    )


def segments(start: Floats, end: Floats) -> NDArray[Any]:
    """As an array of Shapely's lines."""
    return np.asarray(shapely.linestrings(np.stack([start, end], axis=1)))


def covered_by(polygons: Sequence[Floats]) -> shapely.geometry.base.BaseGeometry:
    """All that lies in any of them."""
    return shapely.union_all(shapely.make_valid(shapes_of(polygons)))


def overlapping_boxes(polygon: Floats, others: list[Floats]) -> list[Floats]:
    """Those of `others` whose box overlaps the polygon's."""
    low, high = polygon.min(axis=0), polygon.max(axis=0)
    return [each for each in others if (each.min(axis=0) < high).all() and (each.max(axis=0) > low).all()]


def without_slivers(corners: Sequence[tuple[float, float]]) -> Floats:
    """An outline without the steps and slits that are too small to be meant, as rounding leaves them."""
    kept, index = list(corners), 0
    while index < len(kept) and len(kept) > 3:
        before, corner, after = kept[index - 2], kept[index - 1], kept[index]
        ways = math.dist(before, corner), math.dist(corner, after)
        area = (corner[0] - before[0]) * (after[1] - before[1]) - (corner[1] - before[1]) * (
            after[0] - before[0]
        )
        turns_back = math.dist(before, after) < max(ways) and abs(area) <= SAME_PLACE * max(ways)
        if turns_back or ways[0] <= SAME_PLACE:
            del kept[index - 1]
            index = 0
        else:
            index += 1
    return floats(kept)


def meeting_points(lines: Lines, columns: Footprints) -> tuple[Floats, Floats]:
    """Where lines meet each other and columns; and (pair, 2, 2) points that a member's width joins."""
    length = lines.length[:, None]
    abreast = lines.locate(columns.centroid)[0]
    along, chords = np.full(abreast.shape, np.nan), np.zeros((2, *abreast.shape))
    normal = left_of(lines.direction) * np.maximum(lines.half_width - SAME_PLACE, 0)[:, None]
    for face in (normal, -normal, 0 * normal):  # the axis prevails
        enter, leave = columns.chords((lines.start + face)[:, None], lines.direction[:, None])
        enter, leave = np.maximum(enter, 0), np.minimum(leave, length)
        along = np.where(enter <= leave, np.clip(abreast, enter, leave), along)
        chords = np.where(enter <= leave, [enter, leave], chords)
    # A line that runs from leg to leg joins the column once, where it is nearest to the centroid.
    detour = np.abs(along - abreast)
    for apart in range(1, np.bincount(columns.column).max(initial=0)):
        first = np.flatnonzero(columns.column[apart:] == columns.column[:-apart])
        one, other = chords[..., first], chords[..., first + apart]
        touch = np.maximum(one[0], other[0]) <= np.minimum(one[1], other[1]) + ROUNDING
        for own, rival in ((first, first + apart), (first + apart, first)):
            along[:, own] = np.where(touch & (detour[:, own] > detour[:, rival]), np.nan, along[:, own])
    line, leg = np.nonzero(~np.isnan(along))
    in_columns = np.stack([columns.centroid[leg], lines.at(line, along[line, leg])], axis=1)

    tips = np.concatenate([columns.centroids, lines.start, lines.end])
    along, off = lines.locate(tips)
    beside = (off > SAME_PLACE) & (off <= lines.half_width[:, None] + SAME_PLACE)
    line, tip = np.nonzero(beside & (along >= -SAME_PLACE) & (along <= length + SAME_PLACE))
    joined = np.r_[in_columns, np.stack([tips[tip], lines.at(line, along[line, tip])], axis=1)]
    return np.concatenate([tips, lines.crossings(), joined[:, 1]]), joined
