"""What happens at a member's ends: rigid zones, hinges and semi-rigid joints."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats, ints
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


def to_faces(ends: Floats, column_at: Ints, columns: Footprints) -> Floats:
    """(beam, end) lengths inside the columns. `ends` is (beam, end, 2); `column_at` is -1 for no column."""
    lengths = np.zeros(column_at.shape)
    beam, end = np.nonzero(column_at >= 0)
    inwards = ends[beam, 1 - end] - ends[beam, end]
    inwards /= np.linalg.norm(inwards, axis=1, keepdims=True)
    lengths[beam, end] = columns.take(column_at[beam, end]).chords(ends[beam, end], inwards)[1].round(6)
    return np.maximum(lengths, 0)


def beam_zones(in_columns: Floats, depth: Floats) -> Floats:
    """(beam, end) rigid lengths, from `to_faces`."""
    return floats(rigid_zones(in_columns, depth[:, None]))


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


def spans_of(pieces: Pieces, supported: Bools) -> Ints:
    """For each piece of beam, its span. One ends at the beam's end, and at each `supported` point."""
    return ints(np.cumsum(supported[pieces.nodes[:, 0]] | (np.diff(pieces.line, prepend=-1) != 0)))


def typed_fixities(beams: Sequence[Beam], pieces: Pieces, bends: Bools, span: Ints) -> Floats:
    """(piece, end) αR as typed: on the outermost pieces that bend, of a beam or of each of its spans."""
    typed = np.array([end_fixities(beam) for beam in beams]).reshape(-1, 2)[pieces.line[bends]]
    by_span = np.array([beam.joints == "all" for beam in beams], dtype=bool)[pieces.line]
    member = np.where(by_span, span, -1 - pieces.line)[bends]
    is_outermost = np.c_[np.diff(member, prepend=0.5), np.diff(member, append=0.5)] != 0
    fixities = np.ones((len(bends), 2))
    fixities[bends] = np.where(is_outermost, typed, 1.0)
    return fixities


def piece_fixities(length: Floats, bends: Bools, span: Ints, typed: Floats, embedded: Floats) -> Floats:
    """(piece, end) αR on each piece's own length. Springs in series add as lengths of beam: 1/R = length/3EI.

    The `typed` ones refer to the whole span. `embedded` is the depth of a beam that enters a wall's edge.
    """
    whole = np.maximum(np.bincount(span, length * bends)[span], length)[:, None]
    with np.errstate(divide="ignore"):  # a hinge yields without end
        yielding = wall_yielding(whole, embedded) + whole * (1 - typed) / typed
    return floats(length[:, None] / (length[:, None] + yielding))
