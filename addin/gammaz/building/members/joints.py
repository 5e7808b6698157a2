"""What happens at a member's ends: rigid zones, hinges and semi-rigid joints."""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.description import Beam, Member
from gammaz.building.geometry import Footprints, Pieces
from gammaz.codes.nbr6118 import concrete
from gammaz.frame.model import Bars

LONGEST_ZONE = 0.45  # of the bar, so that some of it always bends
rigid_zones = np.vectorize(concrete.rigid_zone, otypes=[float])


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
    zones[beam, end] = rigid_zones(to_face.round(6), depth[beam])
    return zones


def column_zones(beam_depth: Floats, sides: Floats) -> Floats:
    """(column, plane, end), from the deepest beam at each (column, end) and the (column, plane) sides."""
    return floats(rigid_zones(beam_depth[:, None] / 2, sides[..., None]))


def with_zones(bars: Bars, zones: Floats) -> Bars:
    """`zones` broadcasts to (bar, plane, end). A hinge lies at the joint's centre, so it has none."""
    zones = np.minimum(zones, LONGEST_ZONE * bars.length[:, None, None]) * (bars.fixity > 0)[:, None]
    return replace(bars, rigid=zones + np.zeros_like(bars.rigid))


def wall_yielding(span: Floats, embedded: Floats) -> Floats:
    """The spring, as a length of bar, by which a wall yields where a bar of this depth enters its edge.

    The bar then bends as if over half its depth more (Michael, Tall Buildings, 1967).
    """
    return floats(span / 2 * ((1 + embedded / span) ** 3 - 1))


def piece_fixities(
    pieces: Pieces, length: Floats, bends: Bools, supported: Bools, fixities: Floats, embedded: Floats
) -> Floats:
    """(piece, end) αR for beams cut into pieces. Springs in series add as lengths of beam: 1/R = length/3EI.

    A beam's typed (beam, end) fixities go to its outermost pieces that bend, and refer to the span
    up to the next support. `embedded` is the (piece, end) depth of a beam that enters a wall's edge.
    """
    starts = supported[pieces.nodes[:, 0]] | (np.diff(pieces.line, prepend=-1) != 0)
    run = np.cumsum(starts)
    span = np.maximum(np.bincount(run, length * bends)[run], length)[:, None]
    yielding = wall_yielding(span, embedded)
    for beam, end in zip(*np.nonzero(fixities < 1), strict=True):
        outermost = np.flatnonzero((pieces.line == beam) & bends)[:: -1 if end else 1][:1]
        fixity = fixities[beam, end]
        yielding[outermost, end] += span[outermost, 0] * (1 - fixity) / fixity if fixity else np.inf
    return floats(length[:, None] / (length[:, None] + yielding))
