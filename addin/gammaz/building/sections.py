"""Cross-sections. Each knows its constants, its sides and its outline, and how it is resized.

Local z lies along `h` and local y along `b`, so `iy` goes with `h`. In a column z is along its `bx`.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

_RECTANGLE_IN_SHEAR, _CIRCLE_IN_SHEAR = 5 / 6, 0.9  # of the area


class Leg(NamedTuple):
    """One rectangle or circle of a column's outline: about the centroid, with x along the column's `bx`."""

    x: float
    y: float
    bx: float
    by: float
    angle: float = 0.0  # degrees, counter-clockwise
    round: bool = False


@dataclass(frozen=True)
class Section(ABC):
    @property
    @abstractmethod
    def constants(self) -> "Properties": ...

    @property
    @abstractmethod
    def sides(self) -> tuple[float, float]:
        """b and h, overall."""

    @property
    def depths(self) -> tuple[float, float]:
        """Over which it bends about its principal axes, for rigid zones."""
        return self.sides

    @property
    def shear_areas(self) -> tuple[float, float]:
        """Along local y and z."""
        area = _RECTANGLE_IN_SHEAR * self.constants.area
        return area, area

    @property
    def principal_angle(self) -> float:
        """In degrees, from the axes of its `sides` to those of its `constants`."""
        return 0.0

    @property
    def outline(self) -> tuple[Leg, ...]:
        b, h = self.sides
        return (Leg(0.0, 0.0, h, b),)

    @property
    def dimensions(self) -> dict[str, float]:
        """What advice may enlarge, by its header in the sheet."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def resized(self, dimension: str, size: float) -> Self:
        return replace(self, **{dimension: size})

    def turned(self) -> Self:
        """By a quarter turn. One that cannot be turned so stays as it is."""
        return self


@dataclass(frozen=True)
class Properties(Section):
    """A section by its constants. A plane frame may leave `iz` and `j` out, as 0."""

    area: float
    iy: float
    iz: float
    j: float

    @property
    def constants(self) -> "Properties":
        return self

    @property
    def sides(self) -> tuple[float, float]:
        """Those of the rectangle with the same I/A."""
        return math.sqrt(12 * self.iz / self.area), math.sqrt(12 * self.iy / self.area)

    @property
    def dimensions(self) -> dict[str, float]:
        return {}


def _rectangle(b: float, h: float) -> Properties:
    long, short = max(b, h), min(b, h)
    ratio = short / long
    j = long * short**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))
    return Properties(area=b * h, iy=b * h**3 / 12, iz=h * b**3 / 12, j=j)


@dataclass(frozen=True)
class Rectangle(Section):
    """Of a beam, or of a frame's member."""

    b: float
    h: float

    @property
    def constants(self) -> Properties:
        return _rectangle(self.b, self.h)

    @property
    def sides(self) -> tuple[float, float]:
        return self.b, self.h

    def turned(self) -> Self:
        return replace(self, b=self.h, h=self.b)


@dataclass(frozen=True)
class ColumnRectangle(Section):
    bx: float
    by: float

    @property
    def constants(self) -> Properties:
        return _rectangle(self.by, self.bx)

    @property
    def sides(self) -> tuple[float, float]:
        return self.by, self.bx

    def turned(self) -> Self:
        return replace(self, bx=self.by, by=self.bx)


@dataclass(frozen=True)
class Circle(Section):
    diameter: float

    @property
    def constants(self) -> Properties:
        inertia = math.pi * self.diameter**4 / 64
        return Properties(area=math.pi * self.diameter**2 / 4, iy=inertia, iz=inertia, j=2 * inertia)

    @property
    def sides(self) -> tuple[float, float]:
        return self.diameter, self.diameter

    @property
    def shear_areas(self) -> tuple[float, float]:
        area = _CIRCLE_IN_SHEAR * self.constants.area
        return area, area

    @property
    def outline(self) -> tuple[Leg, ...]:
        return (Leg(0.0, 0.0, self.diameter, self.diameter, round=True),)


@dataclass(frozen=True)
class WallStrip(Section):
    """One metre of a wall's length."""

    thickness: float

    @property
    def constants(self) -> Properties:
        t = self.thickness
        return Properties(area=t, iy=t / 12, iz=t**3 / 12, j=t**3 / 3)

    @property
    def sides(self) -> tuple[float, float]:
        return self.thickness, 1.0
