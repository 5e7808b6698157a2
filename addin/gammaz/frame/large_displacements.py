"""Equilibrium with displacements and rotations of any size, followed from no load by Newton's method.

A step counts only if it ends in a stable state, and on the path that it started on. One that does not is
halved, so the steps close in on a limit point or a bifurcation and never cross it.
See docs/understand/theory.md, "Large displacements".
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from gammaz.arrays import Bools, Floats, floats
from gammaz.frame import shapes
from gammaz.frame.balance import Balance, Loaded
from gammaz.frame.cholesky import Cholesky
from gammaz.frame.linear import System
from gammaz.frame.model import RX, RY, Loads
from gammaz.frame.pieces import DisplacedForces, Pieces

SMALL_ANGLE = 0.1  # rad: within one piece of a bar, and in the parts that stay linear
_SIDEWAYS = 0.3  # M·l/√(EI·GJ) in one piece; a beam tips over at about π
_SKEW = 2e-4  # twist times slope in one piece
_MOST_PIECES, _MARGIN = 128, 1.5
_ROUGH = 4  # times SMALL_ANGLE: up to here a path still shows where to cut
_CONVERGED = 1e-7  # of the root of the loads' work
_QUICK = 0.25  # the first try keeps its tangent while each iteration leaves less than this of the error
_ITERATIONS, _STEPS = 30, 500
_SHORTEST_STEP = 5e-4  # of the load that was reached
_OFF_PATH, _UNNOTICED = 0.5, 2e-3  # a chord may miss its forecast by this share of its turn, plus these rad


@dataclass(frozen=True, eq=False)
class Equilibrium:
    displacements: Floats  # (node, 6)
    reactions: Floats  # (node, 6)
    forces: DisplacedForces


@dataclass(frozen=True)
class Stopped:
    share: float  # of the load, that was reached
    cause: Literal["unstable", "too bent", "too slow"]


def solve(system: System, loads: Loads, locked: Floats, *, moments_turn: bool) -> Equilibrium | Stopped:
    """Under one load set and its (bar, 6) locked forces. Bars that bend too far are cut, and it restarts."""
    frame, counts = system.frame, np.ones(len(system.frame.bars), dtype=np.intp)
    while True:
        pieces = Pieces(frame, counts)
        cut = System.of(pieces.frame) if counts.max() > 1 else system
        loaded = Loaded(cut, pieces.loads(loads), pieces.natural_forces(locked), moments_turn)
        may_cut = ~(loaded.in_floor | loaded.bars.is_panel) & (counts < _MOST_PIECES)[pieces.bar]
        found, coarseness = _followed(loaded, may_cut)
        if coarseness.max() <= 1:
            break
        needed = np.ceil(_MARGIN * np.maximum.reduceat(coarseness, pieces.first) * counts)
        counts = np.clip(needed, counts, _MOST_PIECES).astype(np.intp)
    if isinstance(found, Stopped):
        return found
    own = slice(len(frame.points))
    moved = np.c_[found.pose.shift, found.freedoms[:, 3:]][own]
    forces = DisplacedForces(system.elements, moved, loads.bar[0], pieces=pieces, balance=found)
    return Equilibrium(moved, found.reactions()[own], forces)


def _followed(loaded: Loaded, may_cut: Bools) -> tuple[Balance | Stopped, Floats]:
    """Where the path ends, and the worst `_coarseness` on the way of the pieces that may be cut."""
    reached, coarseness = 0.0, np.zeros(len(may_cut))
    for step, balance in enumerate(_path(loaded)):
        bent, coarseness = _bent(balance), np.maximum(coarseness, _coarseness(balance) * may_cut)
        if (excess := max(np.where(may_cut, bent / _ROUGH, bent).max(), _tilt(balance)) / SMALL_ANGLE) > 1:
            return Stopped(max(reached, balance.share / excess), "too bent"), coarseness
        reached = balance.share
        if reached == 1:
            return balance, coarseness
        if step == _STEPS:
            return Stopped(reached, "too slow"), coarseness
    return Stopped(reached, "unstable"), coarseness


def _path(loaded: Loaded) -> Iterator[Balance]:
    """Stable states under ever more of the load, until no step can be taken."""
    last, factors, step, may_grow = (
        Balance(loaded, np.zeros(loaded.size), 0.0),
        loaded.system.factors,
        1.0,
        True,
    )
    rate, size = _rate(last, factors)
    rounding = 1e-14 * np.sqrt(np.abs(loaded.system.elements.bending_stiffness).sum())
    while step > max(_SHORTEST_STEP * last.share, 1e-9):
        share = min(last.share + step, 1.0)
        step, found = share - last.share, None
        with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
            balance = _newton(last, factors, step * rate, share, _CONVERGED * size * share + rounding)
            tangent, change = balance.tangent(), balance.state - last.state
            next_rate = _rate(balance, tangent)[0]
            if all(_foretells(loaded, step * each, change) for each in (rate, next_rate)):
                found = balance, tangent, next_rate
        if found:
            last, factors, rate = found
            yield last
        step *= 0.5 if not found else 2 if may_grow else 1
        may_grow = bool(found)


def _newton(start: Balance, factors: Cholesky, change: Floats, share: float, allowed: float) -> Balance:
    """From a forecast `change`. Raises LinAlgError if it meets an unstable state, or does not converge."""
    before, last_error, may_keep = start, np.inf, (start.share, share) == (0, 1)
    for _ in range(_ITERATIONS):
        balance = Balance(start.loaded, before.state + change, share)
        change, error = balance.correction(factors)
        if error <= allowed:
            return balance
        if not np.isfinite(error):
            break
        if not may_keep or error > _QUICK * min(last_error, allowed / _CONVERGED):
            factors = balance.tangent(before)
            change, error = balance.correction(factors)
        before, last_error = balance, error
    raise np.linalg.LinAlgError


def _rate(balance: Balance, tangent: Cholesky) -> tuple[Floats, float]:
    """How a state in equilibrium changes with the load, and the root of that change's energy."""
    more = 1e-4 * max(balance.share, 1e-3)
    correction, size = Balance(balance.loaded, balance.state, balance.share + more).correction(tangent)
    return correction / more, size / more


def _foretells(loaded: Loaded, forecast: Floats, change: Floats) -> bool:
    """Bar by bar, since a small part of a large frame may snap through alone."""
    missed, turned = (
        np.linalg.norm(np.diff(loaded.freedoms(each)[loaded.bars.nodes, :3], axis=1)[:, 0], axis=1)
        for each in (forecast - change, change)
    )
    return bool((missed <= _OFF_PATH * turned + _UNNOTICED * loaded.bars.length).all())


def _bent(balance: Balance) -> Floats:
    """Each piece's largest slope from its chord, or its twist."""
    bars = balance.loaded.bars
    slopes = np.abs(balance.amplitudes @ shapes.GAUSS_SLOPES.T).max(axis=(1, 2))
    return floats(np.maximum(slopes, np.abs(balance.chords.twist) * (bars.torsional > 0)))


def _coarseness(balance: Balance) -> Floats:
    """Each piece's length over the longest that is accurate. Twist and bending interact only at nodes."""
    bars, chords = balance.loaded.bars, balance.chords
    slopes = (np.abs(chords.bending[..., :2]) * (bars.fixity > 0)[:, None]).max(axis=(1, 2))
    skew = np.sqrt(np.abs(chords.twist) * slopes / _SKEW) * (bars.torsional > 0)
    ends, load = np.abs(balance.on_bending[..., :2]).max(axis=2), np.abs(chords.bending[..., 2])
    moments = np.maximum(ends, load * bars.length[:, None] ** 2 / 8)
    against = np.sqrt(bars.bending[:, ::-1] * bars.torsional[:, None])
    may_tip = bars.buckles.all(axis=1, keepdims=True) & (against > 0)
    tipping = np.divide(moments, against, out=np.zeros_like(moments), where=may_tip).max(axis=1) * bars.length
    return floats(np.max([_bent(balance) / SMALL_ANGLE, skew, tipping / _SIDEWAYS], axis=0))


def _tilt(balance: Balance) -> float:
    """The largest in what stays linear: a floor out of its plane, with its walls, plates and footings."""
    loaded, frame = balance.loaded, balance.loaded.system.frame
    linear = np.concatenate([frame.ties.slave, *(each.freedoms.ravel() for each in frame.superelements)])
    tilts = balance.freedoms.ravel()[linear[np.isin(linear % 6, [RX, RY])]]
    return float(np.abs(np.r_[tilts, balance.chords.x[loaded.in_floor, 2]]).max(initial=0))
