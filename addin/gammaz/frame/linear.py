"""A frame's stiffness, factorised once, and its first-order response."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame import mechanisms
from gammaz.frame.bar import Elements, sparse_rows
from gammaz.frame.cholesky import Cholesky
from gammaz.frame.constraints import Constraints
from gammaz.frame.model import Frame, Loads
from gammaz.reuse import Shared, reused


@dataclass(frozen=True, eq=False)
class System(Shared):
    frame: Frame
    elements: Elements
    constraints: Constraints
    factors: Cholesky
    spins: Ints  # unknowns held only because nothing turns them
    spin_stiffness: Floats

    @classmethod
    def of(cls, frame: Frame) -> "System":
        """Raises MechanismError if part of the frame can move freely."""
        found = cls._factorised(frame)
        return found if found.frame is frame else replace(found, frame=frame)

    @staticmethod
    @reused
    def _factorised(frame: Frame) -> "System":
        elements = Elements(frame.bars, len(frame.points))
        constraints = Constraints.of(frame)
        stiffness = assemble(frame, elements, constraints.basis)
        positions = frame.points[constraints.leading // 6]
        spins, holding = np.zeros(0, dtype=np.intp), np.zeros(0)
        factors = mechanisms.sound_factors(stiffness, positions)
        if factors is None:
            spins = mechanisms.idle_spins(frame, constraints, stiffness)
            holding = mechanisms.scale(stiffness)[spins]
            stiffness = stiffness + sparse.csr_array((holding, (spins, spins)), shape=stiffness.shape)
            factors = mechanisms.sound_factors(stiffness, positions)
        if factors is None:
            raise mechanisms.name_mechanism(frame, constraints.basis, stiffness, positions)
        return System(frame, elements, constraints, factors, spins, holding)

    @cached_property
    def token(self) -> bytes:
        """That of its factors, which systems that differ only in their nodes' names share."""
        return self.factors.token

    @property
    def nbytes(self) -> int:
        return self.factors.nbytes

    @cached_property
    def axial_forces(self) -> sparse.csr_array:
        """From node freedoms to the axial force at each bar's middle; tension is positive."""
        return sparse.csr_array(self.elements.axial_stiffness @ self.elements.along_axis(0))

    def reduced_loads(self, loads: Loads) -> Floats:
        return floats((self.constraints.basis.T @ node_loads(self.elements, loads).T).T)

    def at_nodes(self, unknowns: Floats) -> Floats:
        """(set, node, 6)"""
        spread: Floats = (self.constraints.basis @ unknowns.T).T
        return spread.reshape(len(unknowns), len(self.frame.points), 6)

    def solve(self, loads: Loads) -> Floats:
        """First-order displacements, (set, node, 6)."""
        forces = self.reduced_loads(loads)
        unknowns = self.factors.solve(forces)
        holding = np.abs(unknowns[:, self.spins] * self.spin_stiffness)
        driven = holding > 1e-7 * np.abs(forces).max(axis=1, keepdims=True, initial=0)
        if driven.any():
            spin = self.spins[driven.any(axis=0).argmax()]
            raise mechanisms.mechanism_at(self.frame, int(self.constraints.leading[spin]))
        return self.at_nodes(unknowns)


def node_loads(elements: Elements, loads: Loads) -> Floats:
    """(set, node freedom), with the bars' loads taken to their ends."""
    total = loads.node.reshape(len(loads.node), 6 * elements.node_count).copy()
    on_bars = loads.bar.any(axis=(1, 2))
    total[on_bars] += elements.gather(elements.end_loads(loads.bar[on_bars]))
    return total


def springs(frame: Frame) -> Floats:
    return np.where(np.isinf(frame.supports), 0.0, frame.supports).ravel()


def assemble(frame: Frame, elements: Elements, basis: sparse.csr_array) -> sparse.csr_array:
    stiffness = elements.stiffness(basis)
    spring = springs(frame)
    if spring.any():
        stiffness += basis.T @ sparse.diags_array(spring) @ basis
    if len(frame.links.stiffness):
        stretches = sparse_rows(frame.links.factors, frame.links.freedoms, basis.shape[0]) @ basis
        stiffness += stretches.T @ sparse.diags_array(frame.links.stiffness) @ stretches
    for element in frame.superelements:
        placed = basis[element.freedoms.ravel()]
        copies = len(element.freedoms)
        blocks = np.broadcast_to(element.stiffness, (copies, *element.stiffness.shape))
        repeated = sparse.bsr_array((blocks, np.arange(copies), np.arange(copies + 1))).tocsr()
        stiffness += placed.T.tocsr() @ (repeated @ placed)
    return sparse.csr_array(stiffness)
