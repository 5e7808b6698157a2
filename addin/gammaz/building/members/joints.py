"""What happens at a member's ends: rigid zones, hinges and semi-rigid joints."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Literal

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats, ints
from gammaz.building.description import Beam, Member, RigidZones
from gammaz.building.geometry import ROUNDING, Footprints, Pieces
from gammaz.codes.nbr6118 import concrete
from gammaz.frame.model import Bars

LONGEST_ZONE = 0.45  # of the bar, so that some of it always bends
_SIDES: tuple[Literal["left", "right"], ...] = ("left", "right")
_IN_LINE = 0.996  # the cosine between two pieces of one span
rigid_zones = np.vectorize(concrete.rigid_zone, otypes=[float])


def end_fixities(entry: Member | Beam) -> tuple[float, float]:
    return (
        0.0 if entry.hinges in ("start", "both") else entry.fixity,
        0.0 if entry.hinges in ("end", "both") else entry.fixity,
    )


def to_faces(ends: Floats, column_at: Ints, columns: Footprints) -> Floats:
    """(beam, end) lengths inside the columns. `ends` is (beam, end, 2); `column_at` is -1 for no column."""
    at_end, leg = _legs_of(column_at.ravel(), columns)
    inwards = (ends[:, ::-1] - ends).reshape(-1, 2)[at_end]
    inwards /= np.linalg.norm(inwards, axis=1, keepdims=True)
    enter, leave = columns.take(leg).chords(ends.reshape(-1, 2)[at_end], inwards)
    lengths = np.zeros(column_at.size)
    for _ in range(np.bincount(at_end).max(initial=0)):  # from leg to leg
        reached = (enter <= lengths[at_end] + ROUNDING) & (enter <= leave)
        np.maximum.at(lengths, at_end[reached], leave[reached].round(6))
    return lengths.reshape(column_at.shape)


def _legs_of(wanted: Ints, columns: Footprints) -> tuple[Ints, Ints]:
    """Pairs of an index into the `wanted` columns and one of that column's legs."""
    first, last = (np.searchsorted(columns.column, wanted, side) for side in _SIDES)
    index = np.repeat(np.arange(len(wanted)), last - first)
    return index, ints(first[index] + np.arange(len(index)) - np.searchsorted(index, index))


def beam_zones(in_columns: Floats, depth: Floats, rule: RigidZones) -> Floats:
    """(beam, end) rigid lengths, from `to_faces`."""
    if rule in ("no", "faces"):
        return in_columns * (rule == "faces")
    return floats(rigid_zones(in_columns, depth[:, None]))


def column_zones(beam_depth: Floats, sides: Floats, rule: RigidZones) -> Floats:
    """(column, plane, foot or head), from the deepest beam at each end and the (column, plane) sides."""
    if rule == "yes":
        return floats(rigid_zones(beam_depth[:, None] / 2, sides[..., None]))
    # With `faces` a floor's level is the top of its beams, so their whole depth lies in the column below.
    return np.repeat(beam_depth[:, None] * [0, rule == "faces"], 2, axis=1)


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


def going_straight_on(joint: Ints, direction: Floats, is_open: Bools) -> Ints:
    """Pairs of ends, numbered 2·piece + end, that meet in line at a (piece, end) joint that `is_open`."""
    inwards, at_joint = (direction[:, None] * [[1], [-1]]).reshape(-1, 2), defaultdict(list)
    for end, number in zip(np.flatnonzero(is_open).tolist(), joint[is_open].tolist(), strict=True):
        at_joint[number].append(end)
    pairs = ints([pair for ends in at_joint.values() for pair in combinations(ends, 2)]).reshape(-1, 2)
    return ints(pairs[inwards[pairs].prod(axis=1).sum(axis=1) < -_IN_LINE])


def typed_fixities(beams: Sequence[Beam], pieces: Pieces, bends: Bools, span: Ints) -> Floats:
    """(piece, end) αR as typed: on the outermost pieces that bend, of a beam or of each of its spans."""
    typed = np.array([end_fixities(beam) for beam in beams]).reshape(-1, 2)[pieces.line[bends]]
    by_span = np.array([beam.joints == "all" for beam in beams], dtype=bool)[pieces.line]
    member = np.where(by_span, span, -1 - pieces.line)[bends]
    is_outermost = np.c_[np.diff(member, prepend=0.5), np.diff(member, append=0.5)] != 0
    fixities = np.ones((len(bends), 2))
    fixities[bends] = np.where(is_outermost, typed, 1.0)
    return fixities


def span_lengths(length: Floats, bends: Bools, span: Ints) -> Floats:
    """(piece, 1): what bends of each piece's span."""
    return floats(np.maximum(np.bincount(span, length * bends)[span], length)[:, None])


def piece_fixities(length: Floats, whole: Floats, typed: Floats, in_walls: Floats) -> Floats:
    """(piece, end) αR on each piece's own length. Springs in series add as lengths of beam: 1/R = length/3EI.

    The `typed` ones refer to the `whole` span. `in_walls` is the `wall_yielding`.
    """
    with np.errstate(divide="ignore"):  # a hinge yields without end
        yielding = in_walls + whole * (1 - typed) / typed
    return floats(length[:, None] / (length[:, None] + yielding))
