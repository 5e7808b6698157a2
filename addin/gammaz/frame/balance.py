"""How far a displaced frame is from equilibrium, and Newton's correction.

A state is the system's unknowns, then the bars' axial forces. With those as unknowns of their own, a slender
bar that swings does not wreck the next iteration.
See docs/understand/theory.md, "Large displacements".
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, floats
from gammaz.frame.bar import Elements, sparse_rows
from gammaz.frame.bowing import Bowing
from gammaz.frame.cholesky import Cholesky
from gammaz.frame.corotational import Chords
from gammaz.frame.forces import supporting
from gammaz.frame.linear import System, assemble
from gammaz.frame.model import Loads
from gammaz.frame.turning import Pose, RigidFloors

_NUDGE = 1e-7  # rad, or of a bar's length
_NEAR = 1e-4  # of the way from one state to the next


class Loaded:
    """A system under one load set and its (bar, 6) locked forces.

    `moments_turn` is for moments that say where a floor's weight lies, and so go round with it.
    """

    def __init__(self, system: System, loads: Loads, locked: Floats, moments_turn: bool) -> None:
        self.system, self.locked, self.uniform = system, locked, loads.bar[0]
        frame, basis = system.frame, system.constraints.basis
        self.bars, self.floors = frame.bars, RigidFloors.of(frame)
        self.in_floor = self.floors.hold(self.bars.nodes)
        self.bowing = Bowing(system.elements, np.flatnonzero(~self.in_floor))
        free = sparse.diags_array(1.0 * ~self.in_floor)
        self.axial_stiffness = sparse.csr_array(free @ system.elements.axial_stiffness @ free)
        self.carried = loads.node[0] * [0, 0, 0, 1, 1, 1] * moments_turn
        self.on_nodes = loads.node[0] - self.carried
        self.halves = np.pad(self.uniform * self.bars.length[:, None] / 2, ((0, 0), (0, 3)))[:, None]
        np.add.at(self.on_nodes, self.bars.nodes, self.halves)
        # Springs, links, condensed slabs, and the hold on nodes that could spin on the spot.
        others = assemble(frame, Elements(self.bars.take(slice(0)), len(frame.points)), basis)
        holding = sparse.csr_array((system.spin_stiffness, (system.spins,) * 2), shape=others.shape)
        self.linear = sparse.csr_array(others + holding)
        self.size = basis.shape[1] + len(self.bars)

    def freedoms(self, state: Floats) -> Floats:
        """(node, 6)"""
        return floats(self.system.at_nodes(state[None, : -len(self.bars)])[0])


class Balance:
    """Of a state under a share of the loads."""

    def __init__(self, loaded: Loaded, state: Floats, share: float) -> None:
        self.loaded, self.state, self.share = loaded, state, share
        bars, locked = loaded.bars, share * loaded.locked
        self.freedoms, axial = loaded.freedoms(state), state[-len(bars) :]
        self.pose = loaded.floors.pose(self.freedoms)
        self.chords = chords = Chords(bars, self.pose.at(bars.nodes), share * loaded.uniform)
        self.bowed = bowed = loaded.bowing.under(chords.bending, axial, chords.axial_change)
        self._torsional = (bars.torsional + axial * bars.gyration) / bars.length
        self.on_bending = np.einsum("bpij,bpj->bpi", bowed.stiffness, chords.bending)
        self.on_bending += loaded.bowing.on_slopes(locked[:, 2:])
        self._forces = axial, self._torsional * chords.twist + locked[:, 1], self.on_bending
        self.end_forces = chords.end_forces(*self._forces)

        # The axial forces that the bars' lengths call for, and how those follow the nodes.
        winding = bars.gyration / bars.length * chords.twist
        stretch = chords.stretch + bowed.shortening + winding * chords.twist / 2
        self._kept = 1 / np.sqrt(1 + loaded.axial_stiffness.diagonal() * np.maximum(bowed.yielding, 0))
        self._lacking = self._kept**2 * (loaded.axial_stiffness @ stretch + locked[:, 0] - axial)
        self._stretching = self._on_freedoms(chords, np.ones(len(bars)), winding, bowed.shortening_rate)

    @cached_property
    def amplitudes(self) -> Floats:
        """(bar, plane, shape), from the chord."""
        return self.loaded.bowing.amplitudes(self.chords.bending, self.bowed)

    @staticmethod
    def _on_freedoms(chords: Chords, *forces: Floats) -> Floats:
        return chords.ends.on_freedoms(chords.end_forces(*forces)).reshape(-1, 12)

    def _unbalanced(self) -> Floats:
        """What the bars take from each node freedom, less its loads."""
        loaded = self.loaded
        ends = self.chords.ends.on_freedoms(self.end_forces).reshape(-1, 12)
        ends += self._stretching * self._lacking[:, None]
        loads = self.share * (self.pose.on_freedoms(loaded.on_nodes) + loaded.carried).ravel()
        return floats(np.bincount(loaded.bars.freedoms.ravel(), ends.ravel(), len(loads)) - loads)

    def correction(self, factors: Cholesky) -> tuple[Floats, float]:
        """To the state; and the root of its energy, which measures the error."""
        loaded, bars = self.loaded, self.loaded.bars
        residual = -(loaded.system.constraints.basis.T @ self._unbalanced())
        residual -= loaded.linear @ self.state[: -len(bars)]
        step = factors.solve(residual[None])[0]
        stretch = (self._stretching * (loaded.system.constraints.basis @ step)[bars.freedoms]).sum(axis=1)
        axial = self._lacking + self._kept * (loaded.axial_stiffness @ (self._kept * stretch))
        stiffness = loaded.axial_stiffness.diagonal() * self._kept**2
        energy = abs(step @ residual) + (self._lacking[stiffness > 0] ** 2 / stiffness[stiffness > 0]).sum()
        return np.r_[step, axial], float(np.sqrt(energy))

    def tangent(self, before: "Balance | None" = None) -> Cholesky:
        """The factors of the tangent stiffness. Raises LinAlgError unless the state is stable.

        Out of equilibrium the moments are mostly error, so there they are carried on straight from `before`.
        """
        forces = list(self._forces)
        if before:
            state, share = (
                before.state + _NEAR * (self.state - before.state),
                before.share + _NEAR * (self.share - before.share),
            )
            near = Balance(self.loaded, state, share)._forces
            forces = [old + (new - old) / _NEAR for old, new in zip(before._forces, near, strict=True)]
        if not self.bowed.is_stable:
            raise np.linalg.LinAlgError
        loaded, bars, constraints = self.loaded, self.loaded.bars, self.loaded.system.constraints
        basis = constraints.basis
        nudged = [loaded.floors.pose(self.freedoms + nudge) for nudge in _NUDGE * np.eye(6)[3:]]
        of_loads = np.zeros((len(self.freedoms), 6, 6))
        for freedom, pose in enumerate(nudged, 3):
            change = self.pose.on_freedoms(loaded.on_nodes) - pose.on_freedoms(loaded.on_nodes)
            of_loads[..., freedom] = self.share * change / _NUDGE
        stretching = (
            sparse_rows(self._stretching * self._kept[:, None], bars.freedoms, basis.shape[0]) @ basis
        )
        stiffness = loaded.linear + stretching.T.tocsr() @ (loaded.axial_stiffness @ stretching)
        stiffness += _placed(self._bar_tangents(nudged, forces), basis[bars.freedoms.ravel()]) + _placed(
            of_loads, basis
        )
        return Cholesky.of(sparse.csr_array(stiffness), loaded.system.frame.points[constraints.leading // 6])

    def _bar_tangents(self, nudged: list[Pose], forces: list[Floats]) -> Floats:
        """(bar, 12, 12) under constant axial forces. Only geometry is differenced, never a stiffness."""
        bars, chords = self.loaded.bars, self.chords

        def measured(moved: Chords) -> Floats:
            return np.column_stack(
                [self._on_freedoms(moved, *forces), moved.twist, moved.bending.reshape(-1, 6)]
            )

        now, rates = measured(chords), np.zeros((len(bars), 12, 19))
        for axis, pose in enumerate(nudged):
            shift = chords.ends.shift.copy(order="K")
            shift[:, 1, axis] += _NUDGE * bars.length
            moved = Chords(bars, replace(chords.ends, shift=shift), chords.uniform)
            rates[:, 6 + axis] = (measured(moved) - now) / (_NUDGE * bars.length[:, None])
            rates[:, axis] = -rates[:, 6 + axis]
            both = Pose.joined([self.pose, pose])
            for end, offset in enumerate(len(self.freedoms) * np.eye(2, dtype=np.intp)):
                moved = Chords(bars, both.at(bars.nodes + offset), chords.uniform)
                rates[:, 6 * end + 3 + axis] = (measured(moved) - now) / _NUDGE
        natural = np.zeros((len(bars), 7, 7))
        natural[:, 0, 0] = self._torsional
        natural[:, 1:4, 1:4], natural[:, 4:, 4:] = self.bowed.stiffness.swapaxes(0, 1)
        return floats(rates[..., :12] + rates[..., 12:] @ natural @ rates[..., 12:].swapaxes(1, 2))

    def reactions(self) -> Floats:
        """(node, 6) on the structure."""
        return supporting(self.loaded.system, self.freedoms, self._unbalanced())


def _placed(blocks: Floats, rows: sparse.csr_array) -> sparse.csr_array:
    """The symmetric part of the blocks, each on its own `rows` of the basis."""
    count = len(blocks)
    diagonal = sparse.bsr_array(
        ((blocks + blocks.swapaxes(1, 2)) / 2, np.arange(count), np.arange(count + 1))
    )
    return sparse.csr_array(rows.T.tocsr() @ (diagonal.tocsr() @ rows))
