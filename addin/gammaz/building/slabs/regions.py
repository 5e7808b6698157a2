"""A floor's slabs, less its openings, cut exactly into trapezoids."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.geometry import ROUNDING, Lines


@dataclass(frozen=True, eq=False)
class Trapezoids:
    slab: Ints
    x: Floats  # (trapezoid, side)
    low: Floats  # y at each side
    high: Floats

    @property
    def areas(self) -> Floats:
        return floats(np.diff(self.x)[:, 0] * (self.high - self.low).mean(axis=1))

    def mean_x(self, slab: int) -> float:
        own = self.slab == slab
        heights = (self.high - self.low)[own]
        weights = heights + heights.sum(axis=1, keepdims=True)
        return float(
            np.average((self.x[own] * weights).sum(axis=1) / weights.sum(axis=1), weights=self.areas[own])
        )

    def samples(self, slab: int, step: float) -> Floats:
        """Rows of x, y and the area that each point stands for."""
        rows = [np.zeros((0, 3))]
        for index in np.flatnonzero(self.slab == slab):
            (left, right), low, high = self.x[index], self.low[index], self.high[index]
            across, up = _midpoints(right - left, step)[:, None], _midpoints((high - low).max(), step)
            bottom, top = (ends[0] + across * (ends[1] - ends[0]) for ends in (low, high))
            area = (top - bottom) * (right - left) / (across.size * up.size)
            cells = np.broadcast_arrays(left + across * (right - left), bottom + up * (top - bottom), area)
            rows.append(np.stack(cells, axis=-1).reshape(-1, 3))
        return np.concatenate(rows)


def _midpoints(length: float, step: float) -> Floats:
    count = max(1, int(np.ceil(length / step - 1e-6)))
    return (np.arange(count) + 0.5) / count


@dataclass(frozen=True, eq=False)
class SlabRegions:
    areas: Floats
    overlaps: set[tuple[int, int]]
    _along_x: Trapezoids
    _along_y: Trapezoids
    # Tributary areas by slab and supports: floors that differ only in their sections share them.
    shed: dict[Hashable, tuple[Floats, Floats]] = field(default_factory=dict)

    @classmethod
    def of(cls, slabs: list[Floats], openings: list[Floats], covered: int = 0) -> "SlabRegions":
        """The first `covered` slabs give way to any later slab that overlaps them."""
        along_x, overlaps = _strips([*slabs, *openings], len(slabs), covered)
        along_y, _ = _strips([polygon[:, ::-1] for polygon in (*slabs, *openings)], len(slabs), covered)
        return cls(floats(np.bincount(along_x.slab, along_x.areas, len(slabs))), overlaps, along_x, along_y)

    def trapezoids(self) -> list[Floats]:
        """The corners of the pieces that make up the slabs, without the slivers that rounding leaves."""
        cut = self._along_x
        corners = np.stack([cut.x[:, [0, 1, 1, 0]], np.c_[cut.low, cut.high[:, ::-1]]], axis=-1)
        sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1)
        is_sliver = cut.areas <= ROUNDING * sides.max(axis=1, initial=0)
        return [
            each[lengths > 1e-6] for each, lengths in zip(corners[~is_sliver], sides[~is_sliver], strict=True)
        ]

    def centroid(self, slab: int) -> Floats:
        return np.array([self._along_x.mean_x(slab), self._along_y.mean_x(slab)])

    def samples(self, slab: int, step: float) -> tuple[Floats, Floats]:
        """Points and their areas. Cutting both ways keeps them the same for a plan turned a quarter turn."""
        rows = np.r_[self._along_x.samples(slab, step), self._along_y.samples(slab, step)[:, [1, 0, 2]]]
        _, first, same = np.unique(
            (rows[:, 0] + 1j * rows[:, 1]).round(9), return_index=True, return_inverse=True
        )
        return rows[first, :2], np.bincount(same, rows[:, 2]) / 2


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
            inside = np.cumsum(owner[cut][order, None] == np.arange(len(polygons)), axis=0)[:-1] % 2 == 1
            in_slab = inside[:, :slab_count] & ~inside[:, slab_count:].any(axis=1, keepdims=True)
            if covered:
                from_here_on = np.cumsum(in_slab[:, ::-1], axis=1)[:, ::-1]
                in_slab[:, :covered] &= from_here_on[:, :covered] == 1
            height = np.diff(y.mean(axis=1))
            # Across the sliver, not along y: a steep one is tall however thin it is.
            thickness = height / np.hypot(1, np.abs(np.diff(y)[1:, 0]) / (right - left))
            if right - left > ROUNDING:
                shared = in_slab[(in_slab.sum(axis=1) > 1) & (thickness > ROUNDING)]
                overlaps |= {(int(np.flatnonzero(row)[0]), int(np.flatnonzero(row)[1])) for row in shared}
            kept = np.flatnonzero(in_slab.any(axis=1) & (height > 1e-9))
            x = np.tile([left, right], (len(kept), 1))
            found.append(np.column_stack([in_slab[kept].argmax(axis=1), x, y[kept], y[kept + 1]]))
    table = np.concatenate(found)
    return Trapezoids(table[:, 0].astype(np.intp), table[:, 1:3], table[:, 3:5], table[:, 5:]), overlaps
