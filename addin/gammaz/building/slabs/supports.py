"""What a slab rests on, even when its outline stops short of it.

Outlines get typed to a beam's face, or through the centres of columns whose beams are flush with the
facade, or rounded to the centimetre. The gap that this leaves is bridged.
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, bools
from gammaz.building.geometry import ROUNDING, SAME_PLACE, Lines, Pieces, left_of, signed_area, touches
from gammaz.building.plan.plan import Plan

_PARALLEL = 0.2  # the largest slope between a side and a line that runs along it
_NO_GAP = 0.0005  # m
_ALONG = np.linspace(0.1, 0.9, 5)[
    :, None, None
]  # where a piece is tried for a slab over it, clear of its ends


@dataclass(frozen=True, eq=False)
class SlabSupports:
    """Masks over a plan's columns, pieces of beam and wall panels."""

    columns: Bools
    beams: Bools
    panels: Bools
    bridges: list[Floats]  # polygons from the outline to the axes beside it

    @classmethod
    def of(cls, plan: Plan, outline: Floats) -> "SlabSupports":
        sides = Lines.around(outline)
        enter, leave = plan.columns.chords(sides.start[:, None], sides.direction[:, None])
        on_a_side = np.maximum(enter, 0) <= np.minimum(leave, sides.length[:, None]) + SAME_PLACE
        legs = on_a_side.any(axis=0) | touches(outline, plan.columns.centre)
        columns = np.bincount(plan.columns.column[legs], minlength=len(plan.column_nodes)) > 0
        beams, to_beams = _carrying(plan, outline, columns, plan.beams, plan.axes[0])
        panels, to_walls = _carrying(plan, outline, columns, plan.panels, plan.axes[1])
        return cls(columns, beams, panels, to_beams + to_walls)

    def points(self, plan: Plan) -> Ints:
        """The points of the plan that belong to these supports."""
        ends = plan.beams.nodes[self.beams], plan.panels.nodes[self.panels]
        return np.concatenate([plan.column_nodes[self.columns], *(each.ravel() for each in ends)])


def _carrying(
    plan: Plan, outline: Floats, columns: Bools, pieces: Pieces, axes: Lines
) -> tuple[Bools, list[Floats]]:
    if not len(pieces.line):
        return np.zeros(0, dtype=bool), []
    places = (axes.start * (1 - _ALONG) + axes.end * _ALONG).reshape(-1, 2)
    carrying = bools(touches(outline, places).reshape(len(_ALONG), -1).any(axis=0))
    # A line reaches as far as its own width, and on to the centres of the slab's columns that it joins.
    joined = (plan.body[pieces.nodes][..., None] == plan.body[plan.column_nodes[columns]]).any(axis=1)
    eccentricity = np.zeros(pieces.line.max() + 1)
    np.maximum.at(
        eccentricity,
        pieces.line,
        (axes.locate(plan.columns.centroids[columns])[1] * joined).max(axis=1, initial=0),
    )
    beside, polygons = bridges(outline, axes, axes.half_width + eccentricity[pieces.line] + ROUNDING)
    carrying[beside] = True
    return carrying, polygons


def bridges(outline: Floats, lines: Lines, reach: Floats | float) -> tuple[Ints, list[Floats]]:
    """The lines that run along an outline, outside it and within reach, and the polygon up to each."""
    sides = Lines.around(outline)
    outwards = -left_of(sides.direction) * np.sign(signed_area(outline))
    ends = np.stack([lines.start, lines.end], axis=1) - sides.start[:, None, None]
    along, out = (np.einsum("slec,sc->sle", ends, axis) for axis in (sides.direction, outwards))
    run, rise = along[..., 1:] - along[..., :1], out[..., 1:] - out[..., :1]
    parallel = np.abs(rise) < _PARALLEL * np.abs(run)
    slope = np.divide(rise, run, out=np.zeros_like(run), where=parallel)
    shared = np.clip(along, 0, sides.length[:, None, None])
    gap = out + slope * (shared - along)
    widest = gap.max(axis=2)
    side, line = np.nonzero(
        parallel[..., 0] & (np.ptp(shared, axis=2) > ROUNDING) & (widest > _NO_GAP) & (widest <= reach)
    )
    polygons = []
    for s, places, gaps, tilt in zip(
        side, shared[side, line], gap[side, line], slope[side, line, 0], strict=True
    ):
        if gaps.min() < 0:  # the line crosses the side: bridge the part outside
            places = places - np.minimum(gaps, 0) / tilt
        feet = sides.start[s] + places[:, None] * sides.direction[s]
        heads = (feet + gaps[:, None] * outwards[s])[gaps > 0]
        polygons.append(np.r_[feet, heads[::-1]])
    return line, polygons
