"""Nodes and rigid floors that turn by finite angles.

A node keeps its six freedoms. The last three are a rotation vector; in a rigid floor, they are a tilt about
axes that the floor carries round, and the floor's own turn. So what ties a floor's nodes out of its plane,
walls and plates included, holds however far it turns. See docs/understand/theory.md, "Large displacements".
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.frame.model import RZ, Frame, ParallelArrays

_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Pose(ParallelArrays):
    """Where each node is, in global axes."""

    shift: Floats  # (node, 3)
    turn: Floats  # (node, 3, 3)
    spin: Floats  # (node, 3, 3): the small turn that a change of each rotation freedom gives
    swing: Floats  # (node, 3): the shift that a change of rz gives, beyond the ties' linear one

    def at(self, ends: Ints) -> "Pose":
        """For (bar, end) nodes, with the bars last in memory."""
        return Pose(
            *(each.T.take(ends.T, axis=-1).T for each in (self.shift, self.turn, self.spin, self.swing))
        )

    def on_freedoms(self, actions: Floats) -> Floats:
        """Forces and moments, as the work that they do on each freedom."""
        work = actions.copy(order="K")
        work[..., 3:] = np.einsum("...c,...cf->...f", actions[..., 3:], self.spin)
        work[..., RZ] += np.einsum("...c,...c->...", actions[..., :3], self.swing)
        return work


@dataclass(frozen=True, eq=False)
class RigidFloors:
    master: Ints  # of each node; -1 outside a rigid floor
    arm: Floats  # (node, 3) from the place about which its floor turns
    slides: Bools  # (node, 3): False where a support holds it

    @classmethod
    def of(cls, frame: Frame) -> "RigidFloors":
        ties, master = frame.ties, np.arange(len(frame.points))
        turning = (ties.slave % 6 == RZ) & (ties.master % 6 == RZ)
        master[ties.slave[turning] // 6] = ties.master[turning] // 6
        while (master[master] != master).any():
            master = master[master]
        in_floor, held = np.bincount(master)[master] > 1, np.isinf(frame.supports[:, :3])
        pivot, pinned = frame.points.copy(), np.flatnonzero(held[:, :2].any(axis=1))
        pivot[master[pinned]] = frame.points[pinned]
        arm = (frame.points - pivot[master]) * [1, 1, 0] * in_floor[:, None]
        return cls(np.where(in_floor, master, -1), arm, ~held)

    def hold(self, ends: Ints) -> Bools:
        """Whether each bar lies in one floor."""
        start, end = self.master[ends].T
        return np.asarray((start == end) & (start >= 0))

    def pose(self, freedoms: Floats) -> Pose:
        """For (node, 6) values that obey the linear ties."""
        in_floor = self.master >= 0
        angle = (freedoms[:, RZ] * in_floor)[:, None]
        of_floor = _turned_by(angle * _UP)[0]
        turn, spin = (of_floor @ each for each in _turned_by(freedoms[:, 3:] - angle * _UP))
        spin[in_floor, :, 2] = _UP
        across, sine, versine = np.cross(_UP, self.arm), np.sin(angle), 2 * np.sin(angle / 2) ** 2
        shift = freedoms[:, :3] + ((sine - angle) * across - versine * self.arm) * self.slides
        return Pose(shift, turn, spin, -(versine * across + sine * self.arm) * self.slides)


def _turned_by(vectors: Floats) -> tuple[Floats, Floats]:
    """The matrices of rotation vectors (Rodrigues), and the spins that their changes give."""
    angle = np.linalg.norm(vectors, axis=1)[:, None, None]
    once = np.zeros((len(vectors), 3, 3))
    once[:, [2, 0, 1], [1, 2, 0]], once[:, [1, 2, 0], [2, 0, 1]] = vectors, -vectors
    twice = once @ once
    first, second = np.sinc(angle / np.pi), np.sinc(angle / (2 * np.pi)) ** 2 / 2
    third = np.divide(1 - first, angle**2, out=1 / 6 - angle**2 / 120, where=angle > 0.01)
    return floats(np.eye(3) + first * once + second * twice), floats(
        np.eye(3) + second * once + third * twice
    )
