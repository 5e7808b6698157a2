"""A floor's slabs, less its openings, cut exactly into trapezoids."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.geometry import ROUNDING, Lines


@dataclass(frozen=True, eq=False)
class Trapezoids:
    """In the order of their slabs."""

    slab: Ints
    x: Floats  # (trapezoid, side)
    low: Floats  # y at each side
    high: Floats

    @property
    def areas(self) -> Floats:
        return floats(np.diff(self.x)[:, 0] * (self.high - self.low).mean(axis=1))

    def mean_x(self, count: int) -> Floats:
        """Of each of so many slabs; 0 for one with no area."""
        heights = self.high - self.low
        weights = heights + heights.sum(axis=1, keepdims=True)
        moments = np.bincount(
            self.slab, (self.x * weights).sum(axis=1) / weights.sum(axis=1) * self.areas, count
        )
        return floats(moments / np.maximum(np.bincount(self.slab, self.areas, count), 1e-300))

    def of_slab(self, slab: int, x: float, y: float) -> Floats:
        """(trapezoid, 3, side): x, low and high, from that origin."""
        own = slice(*np.searchsorted(self.slab, [slab, slab + 1]))
        return np.stack([self.x[own] - x, self.low[own] - y, self.high[own] - y], axis=1)


def _cells(trapezoids: Floats, step: float) -> Floats:
    """Rows of x, y and the area that each point stands for."""
    x, low, high = trapezoids.transpose(1, 0, 2)
    width = x[:, 1] - x[:, 0]
    across, up = (
        np.maximum(np.ceil(size / step - 1e-6), 1).astype(np.intp)
        for size in (width, (high - low).max(axis=1))
    )
    counts = across * up
    own = np.repeat(np.arange(len(counts)), counts)
    column, row = np.divmod(np.arange(len(own)) - (np.cumsum(counts) - counts)[own], up[own])
    share = (column + 0.5) / across[own]
    at, bottom, top = (ends[own, 0] + share * (ends[:, 1] - ends[:, 0])[own] for ends in (x, low, high))
    return np.column_stack(
        [at, bottom + (row + 0.5) / up[own] * (top - bottom), (top - bottom) * (width / counts)[own]]
    )


@dataclass(frozen=True, eq=False)
class SlabRegions:
    areas: Floats
    overlaps: set[tuple[int, int]]
    _along_x: Trapezoids
    _along_y: Trapezoids
    _axes: Floats  # the x and y of those cuts, as rows
    # Tributary areas, by the shape of a slab and of its supports.
    shed: dict[Hashable, tuple[Floats, Floats]] = field(default_factory=dict)

    @classmethod
    def of(cls, slabs: list[Floats], openings: list[Floats], covered: int = 0) -> "SlabRegions":
        """The first `covered` slabs give way to any later slab that overlaps them."""
        axes = _own_axes(slabs)
        polygons = [polygon @ axes.T for polygon in (*slabs, *openings)]
        along_x, overlaps = _strips(polygons, len(slabs), covered)
        along_y, _ = _strips([polygon[:, ::-1] for polygon in polygons], len(slabs), covered)
        areas = floats(np.bincount(along_x.slab, along_x.areas, len(slabs)))
        return cls(areas, overlaps, along_x, along_y, axes)

    def trapezoids(self) -> list[Floats]:
        """The corners of the pieces that make up the slabs, without the slivers that rounding leaves."""
        cut = self._along_x
        corners = np.stack([cut.x[:, [0, 1, 1, 0]], np.c_[cut.low, cut.high[:, ::-1]]], axis=-1) @ self._axes
        sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1)
        is_sliver = cut.areas <= ROUNDING * sides.max(axis=1, initial=0)
        return [
            each[lengths > 1e-6] for each, lengths in zip(corners[~is_sliver], sides[~is_sliver], strict=True)
        ]

    @cached_property
    def centroids(self) -> Floats:
        return self._own_centroids @ self._axes

    @cached_property
    def _own_centroids(self) -> Floats:
        return np.column_stack([cut.mean_x(len(self.areas)) for cut in (self._along_x, self._along_y)])

    @cached_property
    def _about_centroids(self) -> list[tuple[Floats, Floats]]:
        return [
            (self._along_x.of_slab(slab, x, y), self._along_y.of_slab(slab, y, x))
            for slab, (x, y) in enumerate(self._own_centroids.tolist())
        ]

    def shape_of(self, slab: int) -> tuple[bytes, ...]:
        """The same for slabs that are cut alike, wherever they lie."""
        return tuple((cut.round(9) + 0.0).tobytes() for cut in (self._axes, *self._about_centroids[slab]))

    def samples(self, slab: int, step: float) -> tuple[Floats, Floats]:
        """Points from its centroid, and their areas. It is cut both ways, so a quarter turn changes none."""
        along_x, along_y = (_cells(cut, step) for cut in self._about_centroids[slab])
        rows = np.concatenate([along_x, along_y[:, [1, 0, 2]]])
        return rows[:, :2] @ self._axes, rows[:, 2] / 2


def _own_axes(slabs: list[Floats]) -> Floats:
    """Along most of the slabs' sides, so that a plan is cut alike however it is turned."""
    angle = 0.0
    if slabs:
        x, y = np.concatenate([np.diff(polygon, axis=0, append=polygon[:1]) for polygon in slabs]).T
        angles = np.degrees(np.arctan2(y, x)) % 90
        rounded, first, group = np.unique(angles.round(4) % 90, return_index=True, return_inverse=True)
        most = np.bincount(group, np.hypot(x, y)).argmax()
        angle = np.radians(angles[first[most]]) if rounded[most] else 0.0
    return floats([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _strips(polygons: list[Floats], slab_count: int, covered: int) -> tuple[Trapezoids, set[tuple[int, int]]]:
    """Between two corners' x, no sides cross: what lies between two neighbouring sides is one trapezoid."""
    found = [np.zeros((0, 7))]
    overlaps: set[tuple[int, int]] = set()
    if slab_count:
        sides = Lines.joined([Lines.around(polygon) for polygon in polygons])
        owner = np.repeat(np.arange(len(polygons)), [len(polygon) for polygon in polygons])
        (x0, y0), (x1, y1) = sides.start.T, sides.end.T
        for left, right in pairwise(np.unique(np.r_[x0, sides.crossings(margin=1e-9)[:, 0]].round(9))):
            cut = np.flatnonzero((x0 < (left + right) / 2) != (x1 < (left + right) / 2))
            y = y0[cut, None] + ([left, right] - x0[cut, None]) * ((y1 - y0)[cut] / (x1 - x0)[cut])[:, None]
            order = np.argsort(y.sum(axis=1))
            y = y[order]
            met = np.unique(owner[cut])
            inside = np.cumsum(owner[cut][order, None] == met, axis=0)[:-1] % 2 == 1
            in_slab = inside & (met < slab_count) & ~inside[:, met >= slab_count].any(axis=1, keepdims=True)
            if covered:
                in_slab &= (met >= covered) | (np.cumsum(in_slab[:, ::-1], axis=1)[:, ::-1] == 1)
            height = np.diff(y.mean(axis=1))
            # Across the sliver, not along y: a steep one is tall however thin it is.
            thickness = height / np.hypot(1, np.abs(np.diff(y)[1:, 0]) / (right - left))
            if right - left > ROUNDING:
                shared = in_slab[(in_slab.sum(axis=1) > 1) & (thickness > ROUNDING)]
                overlaps |= {(int(met[row][0]), int(met[row][1])) for row in shared}
            kept = np.flatnonzero(in_slab.any(axis=1) & (height > 1e-9))
            if len(kept):
                x = np.tile([left, right], (len(kept), 1))
                found.append(np.column_stack([met[in_slab[kept].argmax(axis=1)], x, y[kept], y[kept + 1]]))
    table = np.concatenate(found)
    table = table[np.argsort(table[:, 0], kind="stable")]
    return Trapezoids(table[:, 0].astype(np.intp), table[:, 1:3], table[:, 3:5], table[:, 5:]), overlaps
