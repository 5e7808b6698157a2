"""L, T and U columns: the union of rectangles, as one section.

Everything follows from the union's outline, so it does not matter how that was cut into legs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from gammaz.arrays import Floats, floats
from gammaz.building.geometry import ROUNDING, cross
from gammaz.building.sections import Leg, Properties, Rectangle, Section

_STRIPS = 96  # of the integral for a shear area
_SQUARE = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]) / 2


def leg_shape(leg: Leg) -> shapely.Polygon:
    if leg.round:
        return shapely.Point(leg.x, leg.y).buffer(leg.bx / 2)
    corners = (_SQUARE.real * leg.bx + 1j * _SQUARE.imag * leg.by) * np.exp(1j * math.radians(leg.angle))
    return shapely.Polygon(np.c_[corners.real + leg.x, corners.imag + leg.y])


def union_of(legs: Sequence[Leg]) -> BaseGeometry:
    """With the gaps closed that rounded coordinates leave between legs."""
    grown = shapely.buffer([leg_shape(leg) for leg in legs], ROUNDING / 2, join_style="mitre")
    return shapely.union_all(grown).buffer(-ROUNDING / 2, join_style="mitre")


def joined_legs(legs: Sequence[Leg]) -> tuple[Section, float, float]:
    """The section of legs placed in plan, and its centroid. Its `bx` lies along the first leg's."""
    shape, angle = union_of(legs), legs[0].angle
    centroid = complex(round(shape.centroid.x, 9), round(shape.centroid.y, 9))
    places = [(complex(leg.x, leg.y) - centroid) * np.exp(-1j * math.radians(angle)) for leg in legs]
    section = Compound(
        tuple(
            leg._replace(x=round(float(at.real), 9), y=round(float(at.imag), 9), angle=leg.angle - angle)
            for leg, at in zip(legs, places, strict=True)
        )
    )
    return section, centroid.real, centroid.imag


@dataclass(frozen=True)
class Compound(Section):
    """Its shear centre is taken at its centroid."""

    legs: tuple[Leg, ...]

    @cached_property
    def shape(self) -> BaseGeometry:
        return union_of(self.legs).normalize()  # outlines clockwise, and holes the other way

    @property
    def corners(self) -> list[tuple[float, float]]:
        """Round its outside."""
        ring = shapely.get_exterior_ring(self.shape.simplify(1e-6))
        return [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]

    @cached_property
    def second_moments(self) -> Floats:
        """∫x², ∫xy and ∫y² as a 2 × 2 matrix, with x along `bx`: by Green's theorem round the outline."""
        total = np.zeros((2, 2))
        for ring in shapely.get_rings(shapely.get_parts(self.shape)):
            corners = shapely.get_coordinates(ring)
            start, end = corners[:-1], corners[1:]
            for each in (start, end, start + end):
                total -= each.T * cross(start, end) @ each / 24
        return total

    @cached_property
    def principal_angle(self) -> float:
        """Within 45° of `bx`."""
        (xx, xy), (_, yy) = self.second_moments.tolist()
        if abs(xy) < 1e-7 * (xx + yy):
            return 0.0
        return (math.degrees(math.atan2(2 * xy, xx - yy)) / 2 + 45) % 90 - 45

    @property
    def _principal_axes(self) -> Floats:
        """Local y and z, as rows."""
        turn = math.radians(self.principal_angle)
        return floats([[math.sin(turn), -math.cos(turn)], [math.cos(turn), math.sin(turn)]])

    @cached_property
    def constants(self) -> Properties:
        iz, iy = np.diag(self._principal_axes @ self.second_moments @ self._principal_axes.T).tolist()
        # It twists like its legs laid end to end: the rectangle with the same area and perimeter.
        area, half = self.shape.area, self.shape.length / 2
        thickness = (half - math.sqrt(max(half**2 - 4 * area, 0))) / 2
        return Properties(area, iy, iz, Rectangle(thickness, area / thickness).constants.j)

    @property
    def sides(self) -> tuple[float, float]:
        left, bottom, right, top = self.shape.bounds
        return top - bottom, right - left

    @property
    def depths(self) -> tuple[float, float]:
        return self.constants.sides

    @cached_property
    def shear_areas(self) -> tuple[float, float]:
        """Found along the legs, which the shear stress follows, and turned as flexibilities."""
        along_y, along_z = 1 / (self._principal_axes**2 @ [1 / self._shear_area(axis) for axis in (0, 1)])
        return float(along_y), float(along_z)

    def _shear_area(self, axis: int) -> float:
        """I² over ∫(S²/b), from the energy of Jourawski's stresses."""
        bounds = np.tile(self.shape.bounds, (_STRIPS, 1))
        edges, step = np.linspace(bounds[0, axis], bounds[0, axis + 2], _STRIPS + 1, retstep=True)
        bounds[:, axis], bounds[:, axis + 2] = edges[:-1], edges[1:]
        areas = shapely.area(shapely.intersection(self.shape, shapely.box(*bounds.T)))
        moments = areas * (edges[:-1] + step / 2)
        first_moments = np.cumsum(moments) - moments / 2
        return float(self.second_moments[axis, axis] ** 2 / (first_moments**2 / areas).sum() / step**2)

    @property
    def outline(self) -> tuple[Leg, ...]:
        return self.legs

    @property
    def dimensions(self) -> dict[str, float]:
        return {}
