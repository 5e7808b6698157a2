"""An outline in plan as a circle, a rectangle or legs."""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely import Polygon

from gammaz.errors import Message
from gammaz.imports.shapes import Strip, box_round, centre_of, corners_of, strips_of

_LONGEST_COLUMN = 2.0  # m: up to here a bar is nearer to shell models than a wall is
_WALL_RATIO = 5.0  # NBR 6118, 14.4.2.4


class Section(NamedTuple):
    legs: tuple[Strip, ...]
    is_round: bool = False
    simplified: Message | None = None

    @property
    def is_slender(self) -> bool:
        """It has the proportions of a wall, however short it is."""
        return any(map(_is_slender, self.legs))

    def is_wall(self, has_a_hint: bool) -> bool:
        """A hint is that the file calls it a wall, or that it stands on one."""
        if has_a_hint:
            return any(leg.length > 3 * leg.width for leg in self.legs)
        return any(leg.length > _LONGEST_COLUMN + 0.005 and _is_slender(leg) for leg in self.legs)


def _is_slender(leg: Strip) -> bool:
    return leg.length > _WALL_RATIO * leg.width - 0.005


@lru_cache(maxsize=4096)
def section_of(outline: Polygon) -> Section:
    box = box_round(outline)
    radius = float(shapely.minimum_bounding_radius(outline))
    if len(outline.exterior.coords) > 8 and outline.area > 0.89 * math.pi * radius**2:
        centre = centre_of(outline)
        return Section((Strip(centre - radius, centre + radius, 2 * radius),), is_round=True)
    if outline.area > 0.97 * box.length * box.width:
        return Section((box,))
    legs = strips_of(outline)
    if len(legs) > 1:
        return Section(legs)
    if outline.area > 0.85 * box.length * box.width and box.length > _WALL_RATIO * box.width:
        return Section((box,))  # a wall with mitred ends
    return Section(
        (_equivalent(outline),),
        simplified=Message(
            "its section is taken as a rectangle of the same area, and the same ratio of inertias"
        ),
    )


def _equivalent(outline: Polygon) -> Strip:
    centre, corners = centre_of(outline), corners_of(outline)
    polar, skew = 0.0, 0j  # the integrals of |z|² and of z²
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        start, end = start - centre, end - centre
        area = (start.conjugate() * end).imag / 2
        polar += area * (abs(start) ** 2 + abs(end) ** 2 + (start.conjugate() * end).real) / 6
        skew += area * (start**2 + end**2 + start * end) / 6
    aspect = math.sqrt((polar + abs(skew)) / (polar - abs(skew)))
    half = cmath.rect(math.sqrt(outline.area * aspect) / 2, cmath.phase(skew) / 2)
    return Strip(centre - half, centre + half, math.sqrt(outline.area / aspect))
