"""What happens at a member's ends: rigid zones, hinges and semi-rigid joints."""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import Beam, Member
from gammaz.building.geometry import Footprints
from gammaz.codes import concrete
from gammaz.frame.model import Bars

_LONGEST_ZONE = 0.45  # of the bar, so that some of it always bends
_rigid_zones = np.vectorize(concrete.rigid_zone, otypes=[float])


def end_fixities(entry: Member | Beam) -> tuple[float, float]:
    return (
        0.0 if entry.hinges in ("start", "both") else entry.fixity,
        0.0 if entry.hinges in ("end", "both") else entry.fixity,
    )


def beam_zones(ends: Floats, column_at: Ints, columns: Footprints, depth: Floats) -> Floats:
    """(beam, end) rigid lengths. `ends` is (beam, end, 2); `column_at` is -1 where there is no column."""
    zones = np.zeros(column_at.shape)
    beam, end = np.nonzero(column_at >= 0)
    inwards = ends[beam, 1 - end] - ends[beam, end]
    inwards /= np.linalg.norm(inwards, axis=1, keepdims=True)
    to_face = columns.take(column_at[beam, end]).chords(ends[beam, end], inwards)[1]
    zones[beam, end] = _rigid_zones(to_face.round(6), depth[beam])
    return zones


def column_zones(beam_depth: Floats, sides: Floats) -> Floats:
    """(column, plane, end), from the deepest beam at each (column, end) and the (column, plane) sides."""
    zones: Floats = _rigid_zones(beam_depth[:, None] / 2, sides[..., None])
    return zones


def with_zones(bars: Bars, zones: Floats) -> Bars:
    """`zones` broadcasts to (bar, plane, end). A hinge lies at the joint's centre, so it has none."""
    zones = np.minimum(zones, _LONGEST_ZONE * bars.length[:, None, None]) * (bars.fixity > 0)[:, None]
    return replace(bars, rigid=zones + np.zeros_like(bars.rigid))


def piece_fixities(
    nodes: Ints, beam: Ints, length: Floats, bends: Bools, supported: Bools, fixities: Floats
) -> Floats:
    """(piece, end) for beams cut into pieces that follow one another.

    A beam's release goes to its outermost piece that bends. αR refers to the span up to the next
    support, so it is converted to the αR that gives that piece the same spring.
    """
    result = np.ones((len(nodes), 2))
    for released, end in zip(*np.nonzero(fixities < 1), strict=True):
        pieces = np.flatnonzero((beam == released) & bends)[:: -1 if end else 1]
        if not len(pieces):
            continue
        reached = np.flatnonzero(supported[nodes[pieces, 1 - end]])
        span = length[pieces[: reached[0] + 1 if len(reached) else None]].sum()
        fixity = fixities[released, end]
        result[pieces[0], end] = fixity / (fixity + (1 - fixity) * span / length[pieces[0]])
    return result
