"""Bars cut into pieces that each bend little, and the forces in the whole bars from those in the pieces."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame import shapes
from gammaz.frame.balance import Balance
from gammaz.frame.forces import BarForces
from gammaz.frame.model import RX, RZ, UY, Bars, Frame, Loads, NodeNames


class Pieces:
    """The part of each bar that bends is cut evenly. New nodes come after the frame's own."""

    def __init__(self, frame: Frame, counts: Ints) -> None:
        self.whole, self.counts, bars = frame, counts, frame.bars
        self.bar, self.first = np.repeat(np.arange(len(bars)), counts), np.cumsum(counts) - counts
        number = (np.arange(len(self.bar)) - self.first[self.bar])[:, None] + [0, 1]
        self._is_outer = number == counts[self.bar, None] * [0, 1]
        zones = bars.rigid.max(axis=1)
        self._start, self._pitch = zones[:, 0], (bars.length - zones.sum(axis=1)) / counts
        inside = self._start[self.bar, None] + number * self._pitch[self.bar, None]
        self.along = np.where(self._is_outer, bars.length[self.bar, None] * [0, 1], inside)  # (piece, end)

    def at(self, along: Floats) -> Ints:
        """The piece at each (bar, place) distance from the start."""
        number = np.floor((along - self._start[:, None]) / self._pitch[:, None]).astype(np.intp)
        return np.asarray(self.first[:, None] + np.clip(number, 0, self.counts[:, None] - 1))

    @cached_property
    def frame(self) -> Frame:
        whole, inner = self.whole, np.flatnonzero(~self._is_outer[:, 1])
        bars, count = whole.bars.take(self.bar), len(whole.points)
        beside = np.r_[np.arange(count), bars.nodes[inner, 0]]
        points = whole.points[beside]
        points[count:] += self.along[inner, 1:] * bars.axes[inner, 0]
        absent = np.pad(whole.absent, ((0, len(inner)), (0, 0)))
        absent[count:, [UY, RX, RZ]] = whole.absent[:, [UY, RX, RZ]].all()  # a plane frame stays one
        nodes = bars.nodes.copy()
        nodes[inner, 1] = nodes[inner + 1, 0] = count + np.arange(len(inner))
        cut = replace(
            bars, nodes=nodes, length=np.diff(self.along)[:, 0], rigid=bars.rigid * self._is_outer[:, None]
        )
        # A joint keeps its spring, which is a larger share of a shorter bar's flexibility.
        kept = bars.fixity * (cut.flexible / bars.flexible).mean(axis=1, keepdims=True)
        return replace(
            whole,
            points=points,
            node_names=NodeNames(lambda node: whole.node_names.of(int(beside[node]))),
            bars=replace(cut, fixity=np.where(self._is_outer, kept / (kept + 1 - bars.fixity), 1.0)),
            supports=np.pad(whole.supports, ((0, len(inner)), (0, 0))),
            absent=absent,
        )

    def loads(self, loads: Loads) -> Loads:
        added = len(self.bar) - len(self.counts)
        return Loads(np.pad(loads.node, ((0, 0), (0, added), (0, 0))), loads.bar[:, self.bar])

    def natural_forces(self, forces: Floats) -> Floats:
        """(piece, 6) from (bar, 6). Bending moments vary linearly over the flexible length."""
        bars, forces = self.whole.bars.take(self.bar), forces[self.bar]
        place = np.clip((self.along[:, None] - bars.rigid[..., :1]) / bars.flexible[..., None], 0, 1)
        start, end = forces[:, 2::2, None], forces[:, 3::2, None]
        return np.hstack([forces[:, :2], ((end * place - start * (1 - place)) * [-1, 1]).reshape(-1, 4)])


@dataclass(frozen=True, eq=False)
class DisplacedForces(BarForces):
    """By statics on the displaced shape, and along the undeformed local axes like any others."""

    pieces: Pieces = field(kw_only=True)
    balance: Balance = field(kw_only=True)

    @cached_property
    def on_ends(self) -> Floats:
        ends = self.at(np.tile([0.0, 1.0], (len(self.elements.bars), 1)))
        return floats(ends * [[-1], [1]]).reshape(-1, 12)

    def at(self, places: Floats) -> Floats:
        bars, balance = self.elements.bars, self.balance
        along = places * bars.length[:, None]
        piece = self.pieces.at(along).ravel()
        own, load = balance.loaded.bars.take(piece), balance.chords.uniform[piece]
        along, length = along.reshape(-1, 1) - self.pieces.along[piece, :1], own.length[:, None]
        ends = (balance.end_forces - balance.share * balance.loaded.halves)[piece] * [[-1], [1]]
        share = along / length
        forces = ends[:, 0] * (1 - share) + ends[:, 1] * share
        # Beyond that straight line: the load on the chord, the force on the deflection, and the load on it.
        arm = balance.chords.span[piece] * along * (share - 1) / 2
        for point, weight in zip(*legendre.leggauss(3), strict=True):
            to_here, to_end = (self._deflection(own, piece, x * (point + 1) / 2) for x in (along, length))
            arm -= weight * along * (to_here - to_end) / 2
        forces[:, 3:] += np.cross(arm, load) - np.cross(self._deflection(own, piece, along), forces[:, :3])
        local = forces.reshape(len(bars), -1, 3) @ bars.axes.swapaxes(1, 2)
        return floats(local.reshape(*places.shape, 6))

    def _deflection(self, own: Bars, piece: Ints, along: Floats) -> Floats:
        """From the chord, in global axes."""
        chords, zone, span = self.balance.chords, own.rigid[..., 0], own.flexible
        powers = np.moveaxis((self.balance.amplitudes @ shapes.DEFLECTIONS)[piece], -1, 0)
        across = span * polynomial.polyval(np.clip((along - zone) / span, 0, 1), powers, tensor=False)
        across += chords.bending[piece, :, 0] * np.minimum(along, zone)
        across += chords.bending[piece, :, 1] * np.maximum(along - zone - span, 0)
        return floats(np.einsum("np,npc->nc", across, chords.across[piece]))
