"""A solid's sections, cut from its triangles. They need not face outwards, as surface models' may not."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from gammaz.arrays import Floats, floats
from gammaz.imports.shapes import Strip, groups, united

_MOST_LAYERS = 150
_FEW_LAYERS = 5
_THINNEST_LAYER = 0.002  # m


class Layer(NamedTuple):
    low: float
    high: float
    section: BaseGeometry

    @property
    def volume(self) -> float:
        return (self.high - self.low) * self.section.area


@dataclass(frozen=True, eq=False)
class Mesh:
    shells: list[Floats]  # each is (triangle, corner, xyz)

    @classmethod
    def of(cls, points: Floats, triangles: list[list[int]]) -> "Mesh":
        corners = points[triangles]
        if len(triangles) <= 12:
            return cls([corners])
        same = np.unique(points.round(4), axis=0, return_inverse=True)[1].ravel()[triangles]
        links = np.r_[same[:, :2], same[:, 1:]].tolist()
        return cls([corners[np.isin(same[:, 0], shell)] for shell in groups(int(same.max()) + 1, links)])

    @cached_property
    def _corners(self) -> Floats:
        return np.concatenate(self.shells)

    @cached_property
    def layers(self) -> list[Layer]:
        """From the bottom up, each with the section at its middle. Like neighbours are one layer."""
        heights = np.unique(self._corners[..., 2].round(4))
        if len(heights) > _MOST_LAYERS:
            heights = np.linspace(heights[0], heights[-1], _MOST_LAYERS)
        layers: list[Layer] = []
        for low, high in pairwise(heights.tolist()):
            if high - low < _THINNEST_LAYER or (section := self._section((low + high) / 2)).is_empty:
                continue
            if layers and low - layers[-1].high < 0.01 and _is_like(layers[-1].section, section):
                low = layers.pop().low
            layers.append(Layer(low, high, section))
        return layers

    @cached_property
    def volume(self) -> float:
        return sum(layer.volume for layer in self.layers)

    @cached_property
    def rough_volume(self) -> float:
        """Much quicker for a stair or a steel section, but shells that overlap count twice."""
        volume = 0.0
        for shell in self.shells:
            first, second, third = (shell - shell[0, 0]).transpose(1, 0, 2)
            normals = np.cross(second - first, third - first)
            if (
                np.abs(normals.sum(axis=0)).max() > 1e-4 * np.abs(normals).sum()
            ):  # open, or some faces are turned
                return self.volume
            volume += abs(float((first * normals).sum())) / 6
        return volume

    @property
    def heights(self) -> tuple[float, float]:
        return float(self._corners[..., 2].min()), float(self._corners[..., 2].max())

    @cached_property
    def outline(self) -> BaseGeometry:
        """Its shadow in plan."""
        if self._is_square and len(np.unique(self._corners[..., 2].round(3))) <= _FEW_LAYERS:
            sections = [layer.section for layer in self.layers]
            return sections[0] if len(sections) == 1 else united(sections).simplify(0.001)
        corners = self._corners[np.abs(self._normals[:, 2]) > 1e-7]
        return united([shapely.Polygon(each) for each in corners[..., :2]]).simplify(0.001)

    @property
    def is_prism(self) -> bool:
        return self._is_square and len(self.layers) == 1

    @cached_property
    def _is_square(self) -> bool:
        """Whether each face is upright or level."""
        across, up = np.hypot(*self._normals[:, :2].T), np.abs(self._normals[:, 2])
        return bool((np.minimum(across, up) <= 1e-3 * (across + up)).all())

    @cached_property
    def rise(self) -> float:
        """How far it climbs, if most of its top and bottom slope."""
        across, up = np.hypot(*self._normals[:, :2].T), np.abs(self._normals[:, 2])
        if up[across > 0.01 * up].sum() <= up.sum() / 2:
            return 0.0
        return float(np.ptp(self._corners[..., 2])) - self.rough_volume / self.outline.area

    def along(self, axis: Strip) -> list[Layer]:
        """Its layers along a line in plan. In their sections, x runs across the line and y is the height."""
        turned = []
        for shell in self.shells:
            places = (shell[..., 0] + 1j * shell[..., 1] - axis.start) / axis.direction
            turned.append(np.stack([places.imag, shell[..., 2], places.real], axis=-1))
        return Mesh(turned).layers

    @cached_property
    def _normals(self) -> Floats:
        first, second, third = self._corners.transpose(1, 0, 2)
        return floats(np.cross(second - first, third - first))

    def _section(self, z: float) -> BaseGeometry:
        return united([_cut(shell, z) for shell in self.shells]).simplify(0.001)


def _cut(corners: Floats, z: float) -> BaseGeometry:
    start, end = corners, corners[:, [1, 2, 0]]
    crosses = (start[..., 2] < z) != (end[..., 2] < z)
    start, end = start[crosses], end[crosses]
    # Each edge is taken upwards, so that its two triangles give the very same point.
    rises = start[:, 2:] < end[:, 2:]
    low, high = np.where(rises, start, end), np.where(rises, end, start)
    points = low[:, :2] + (high - low)[:, :2] * (z - low[:, 2:]) / (high - low)[:, 2:]
    lines = united(list(shapely.linestrings(points.reshape(-1, 2, 2))))
    return shapely.build_area(lines)


def _is_like(one: BaseGeometry, other: BaseGeometry) -> bool:
    return one.symmetric_difference(other).area < 0.002 * one.area
