"""Shapes in plan, in m. A place is the complex number x + yi, so a direction is one of length 1."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

TOUCHING = 0.015  # m: solids this near are cast together; an expansion joint is wider
PARALLEL = 0.02  # the sine of the angle between lines that are meant to be parallel
_COVERED = 0.93  # of a shape, by its strips; chamfers and skew corners take the rest
_MOST_SIDES = 80


@dataclass(frozen=True)
class Strip:
    """A rectangle, by its long axis."""

    start: complex
    end: complex
    width: float

    @cached_property
    def length(self) -> float:
        return abs(self.end - self.start)

    @cached_property
    def direction(self) -> complex:
        return (self.end - self.start) / self.length

    @property
    def centre(self) -> complex:
        return (self.start + self.end) / 2

    @cached_property
    def polygon(self) -> Polygon:
        side = self.direction * 0.5j * self.width
        return polygon_of([self.start - side, self.end - side, self.end + side, self.start + side])

    def local(self, place: complex) -> complex:
        """Its distance along the axis from the start and, as the imaginary part, to the left of it."""
        return (place - self.start) / self.direction

    def at(self, along: float) -> complex:
        return self.start + along * self.direction

    def part(self, first: float, last: float) -> "Strip":
        return Strip(self.at(first), self.at(last), self.width)

    def reversed(self) -> "Strip":
        return Strip(self.end, self.start, self.width)

    def sine(self, other: "Strip") -> float:
        return abs((other.direction / self.direction).imag)

    def crossing(self, other: "Strip") -> float:
        """How far along this axis the other's crosses it. They must not be parallel."""
        start, heading = self.local(other.start), other.direction / self.direction
        return start.real - start.imag * heading.real / heading.imag

    def shadow(self, other: "Strip") -> tuple[float, float]:
        """The stretch of this axis that the other lies abreast of."""
        one, two = self.local(other.start).real, self.local(other.end).real
        return min(one, two), max(one, two)

    def stretches_in(self, shape: BaseGeometry) -> list[tuple[float, float]]:
        """Those of the axis that lie in `shape`, in order."""
        axis = shapely.linestrings([(self.start.real, self.start.imag), (self.end.real, self.end.imag)])
        lines = shapely.get_parts(shapely.intersection(axis, shape))
        along = ([self.local(place).real for place in places_of(line)] for line in lines)
        return sorted((min(each), max(each)) for each in along if len(each) > 1)


def polygon_of(corners: Iterable[complex]) -> Polygon:
    return Polygon(shapely.linearrings([(corner.real, corner.imag) for corner in corners]))


def places_of(shape: BaseGeometry) -> list[complex]:
    return [complex(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def corners_of(polygon: Polygon) -> list[complex]:
    """Of its outer ring, counter-clockwise."""
    ring = polygon.exterior
    return places_of(ring)[:-1] if ring.is_ccw else places_of(ring)[:0:-1]


def centre_of(shape: BaseGeometry) -> complex:
    return places_of(shape.centroid)[0]


def polygons_in(shape: BaseGeometry, least_area: float = 1e-4) -> list[Polygon]:
    parts = [shape] if isinstance(shape, Polygon) else shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > least_area]


def united(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """On a fine grid, which closes the hairlines between shapes that only touch."""
    return shapely.union_all(shapes, grid_size=1e-4)


def near_pairs(
    shapes: Sequence[BaseGeometry], others: Sequence[BaseGeometry], within: float = TOUCHING
) -> list[list[int]]:
    """For each shape, the indices of the others that it touches."""
    found: list[list[int]] = [[] for _ in shapes]
    if shapes and others:
        for one, other in shapely.STRtree(others).query(shapes, "dwithin", within).T.tolist():
            found[one].append(other)
    return [sorted(each) for each in found]


def groups(count: int, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The numbers below `count` that the links join, in the order of each group's lowest."""
    leader = list(range(count))

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = leader[leader[index]]
            index = leader[index]
        return index

    for one, other in links:
        leader[find(one)] = find(other)
    found: dict[int, list[int]] = {}
    for index in range(count):
        found.setdefault(find(index), []).append(index)
    return list(found.values())


def without(whole: tuple[float, float], cuts: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """What the cuts leave of a stretch."""
    left, (start, end) = [], whole
    for first, last in sorted(cuts):
        left.append((start, min(first, end)))
        start = max(start, last)
    return [(first, last) for first, last in [*left, (start, end)] if last > first]


def box_round(shape: BaseGeometry) -> Strip:
    """The narrowest rectangle that holds it. The smallest may lie along the diagonal of a notched end."""
    hull = places_of(shape.convex_hull)
    boxes = []
    for start, end in pairwise(hull):
        direction = (end - start) / abs(end - start)
        turned = [(place - start) / direction for place in hull]
        along, across = [place.real for place in turned], [place.imag for place in turned]
        middle = 0.5j * (min(across) + max(across))
        first, last = (start + (each + middle) * direction for each in (min(along), max(along)))
        boxes.append(Strip(first, last, max(across) - min(across)))
    return min(boxes, key=lambda box: box.width)


@lru_cache(maxsize=4096)
def strips_of(shape: Polygon) -> tuple[Strip, ...]:
    """The legs of an L, T, U or the like, which overlap at its corners. None if it is no such shape."""
    shape = orient(polygons_in(shape.simplify(0.002), 0)[0])
    rings = [places_of(ring) for ring in (shape.exterior, *shape.interiors)]
    sides = [Strip(start, end, 0) for ring in rings for start, end in pairwise(ring)]
    if len(sides) > _MOST_SIDES:
        return ()
    candidates = [strip for side in sides for strip in _strips_along(side, sides, shape)]
    chosen: list[Strip] = []
    left: BaseGeometry = shape
    while candidates:
        best = max(candidates, key=lambda strip: round(left.intersection(strip.polygon).area, 5))
        if left.intersection(best.polygon).area < 0.15 * best.width**2:
            break
        chosen.append(best)
        left = left.difference(best.polygon)
    return tuple(chosen) if left.area <= (1 - _COVERED) * shape.area else ()


def _strips_along(side: Strip, sides: list[Strip], shape: Polygon) -> Iterator[Strip]:
    """Between this side and each that faces it, as far as the shape goes both ways."""
    reach = shape.length
    for other in sides:
        width, (first, last) = side.local(other.centre).imag, side.shadow(other)
        first, last = max(first, 0), min(last, side.length)
        if abs(other.direction + side.direction) > PARALLEL or width < TOUCHING or last - first < TOUCHING:
            continue
        middle, stretches = side.at((first + last) / 2), []
        for offset in (0.003, width / 2, width - 0.003):
            through = middle + 1j * offset * side.direction
            line = Strip(through - reach * side.direction, through + reach * side.direction, 0)
            stretches += [(a - reach, b - reach) for a, b in line.stretches_in(shape) if a < reach < b]
        if len(stretches) == 3:
            centre = middle + 0.5j * width * side.direction
            back, ahead = max(a for a, _ in stretches), min(b for _, b in stretches)
            strip = Strip(centre + back * side.direction, centre + ahead * side.direction, width)
            if strip.length >= width - 1e-4 and shape.buffer(0.004).contains(strip.polygon):
                yield strip
