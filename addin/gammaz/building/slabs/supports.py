"""What a slab rests on, even when its outline stops short of it.

Outlines get typed to a beam's face, or through the centres of columns whose beams are flush with the
facade, or rounded to the centimetre. The gap that this leaves is bridged.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from gammaz.arrays import Bools, Floats, Ints, ints
from gammaz.building.geometry import ROUNDING, SAME_PLACE, Lines, Pieces, left_of, shapes_of, signed_area
from gammaz.building.plan.plan import Plan

_PARALLEL = 0.2  # the largest slope between a side and a line that runs along it
_NO_GAP = 0.0005  # m
_ALONG = np.linspace(0.1, 0.9, 5)  # where a piece is tried for a slab over it, clear of its ends


class Outlines:
    """Of a floor's slabs, ready to be set against any plan."""

    def __init__(self, polygons: Sequence[Floats]) -> None:
        self.count = len(polygons)
        self.slab = np.repeat(
            np.arange(self.count), ints([len(polygon) for polygon in polygons])
        )  # of each side
        self.sides = Lines.joined([Lines.around(polygon) for polygon in (np.zeros((0, 2)), *polygons)])
        senses = np.sign([signed_area(polygon) for polygon in polygons])[self.slab, None]
        self.outwards = -left_of(self.sides.direction) * senses
        self._shapes = shapely.STRtree(shapes_of(polygons))

    def touching(self, points: Floats) -> tuple[Ints, Ints]:
        """Pairs of a point and a slab that it is in or on."""
        point, slab = self._shapes.query(shapely.points(points), "dwithin", distance=SAME_PLACE)
        return ints(point), ints(slab)

    def bridges(
        self, lines: Lines, most: float, reach: Callable[[Ints, Ints], Floats] | None = None
    ) -> tuple[Ints, Ints, list[Floats]]:
        """Pairs of a slab and a line that runs along it, just outside; and the polygon between them.

        No gap is over `most`, nor over the `reach` of that slab and line.
        """
        side, line = self.sides.near(lines.start, lines.end, most)
        sides = self.sides.take(side)
        ends = np.stack([lines.start[line], lines.end[line]], axis=1) - sides.start[:, None]
        along, out = (np.einsum("pec,pc->pe", ends, axis) for axis in (sides.direction, self.outwards[side]))
        run, rise = np.diff(along), np.diff(out)
        parallel = np.abs(rise) < _PARALLEL * np.abs(run)
        slope = np.divide(rise, run, out=np.zeros_like(run), where=parallel)
        shared = np.clip(along, 0, sides.length[:, None])
        gap = out + slope * (shared - along)
        widest, allowed = gap.max(axis=1), reach(self.slab[side], line) if reach else most
        found = np.flatnonzero(
            parallel[:, 0] & (np.ptp(shared, axis=1) > ROUNDING) & (widest > _NO_GAP) & (widest <= allowed)
        )
        polygons = []
        for pair, places, gaps in zip(found.tolist(), shared[found], gap[found], strict=True):
            if gaps.min() < 0:  # the line crosses the side: bridge the part outside
                places = places - np.minimum(gaps, 0) / slope[pair]
            feet = sides.start[pair] + places[:, None] * sides.direction[pair]
            heads = (feet + gaps[:, None] * self.outwards[side[pair]])[gaps > 0]
            polygons.append(np.concatenate([feet, heads[::-1]]))
        return self.slab[side[found]], line[found], polygons


@dataclass(frozen=True, eq=False)
class SlabSupports:
    """Masks over a plan's columns, pieces of beam and wall panels."""

    columns: Bools
    beams: Bools
    panels: Bools
    bridges: list[Floats]  # polygons from the outline to the axes beside it

    @classmethod
    def of(cls, plan: Plan, outlines: Outlines) -> list["SlabSupports"]:
        """For each of the slabs."""
        columns, bridges = _columns(plan, outlines), [list[Floats]() for _ in range(outlines.count)]
        beams = _carrying(plan, outlines, columns, plan.beams, plan.axes[0], bridges)
        panels = _carrying(plan, outlines, columns, plan.panels, plan.axes[1], bridges)
        return list(map(cls, columns, beams, panels, bridges))

    def points(self, plan: Plan) -> Ints:
        """The points of the plan that belong to these supports."""
        ends = plan.beams.nodes[self.beams], plan.panels.nodes[self.panels]
        return np.concatenate([plan.column_nodes[self.columns], *(each.ravel() for each in ends)])


def _columns(plan: Plan, outlines: Outlines) -> Bools:
    """(slab, column): those that a side passes through, and those inside."""
    legs, found = plan.columns, np.zeros((outlines.count, len(plan.column_nodes)), dtype=bool)
    size = np.hypot(*legs.half.T)[:, None]
    side, leg = outlines.sides.near(legs.centre - size, legs.centre + size, SAME_PLACE)
    sides = outlines.sides.take(side)
    enter, leave = legs.take(leg).chords(sides.start, sides.direction)
    met = np.maximum(enter, 0) <= np.minimum(leave, sides.length) + SAME_PLACE
    found[outlines.slab[side[met]], legs.column[leg[met]]] = True
    leg, slab = outlines.touching(legs.centre)
    found[slab, legs.column[leg]] = True
    return found


def _carrying(
    plan: Plan, outlines: Outlines, columns: Bools, pieces: Pieces, axes: Lines, bridges: list[list[Floats]]
) -> Bools:
    """(slab, piece). It adds to each slab's `bridges`."""
    carrying = np.zeros((outlines.count, len(pieces.line)), dtype=bool)
    if not carrying.size:
        return carrying
    places = axes.start[:, None] * (1 - _ALONG[:, None]) + axes.end[:, None] * _ALONG[:, None]
    place, slab = outlines.touching(places.reshape(-1, 2))
    carrying[slab, place // len(_ALONG)] = True
    # A line reaches as far as its own width, and on to the centres of the slab's columns that it joins.
    joints = plan.body[plan.column_nodes]
    piece, column = np.nonzero((plan.body[pieces.nodes][..., None] == joints).any(axis=1))
    across = left_of(axes.direction[piece])
    offset = np.abs(((plan.columns.centroids[column] - axes.start[piece]) * across).sum(axis=1))
    piece, column, offset = piece[offset > 1e-9], column[offset > 1e-9], offset[offset > 1e-9]
    eccentricity = np.zeros((pieces.line.max() + 1, outlines.count))
    np.maximum.at(eccentricity, pieces.line[piece], columns.T[column] * offset[:, None])

    def reach(slab: Ints, piece: Ints) -> Floats:
        return axes.half_width[piece] + eccentricity[pieces.line[piece], slab] + ROUNDING

    slab, piece, polygons = outlines.bridges(
        axes, axes.half_width.max() + eccentricity.max() + ROUNDING, reach
    )
    carrying[slab, piece] = True
    for index, polygon in zip(slab.tolist(), polygons, strict=True):
        bridges[index].append(polygon)
    return carrying
