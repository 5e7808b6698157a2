"""A frame reduced to the shapes that a few unit forces give it (Rayleigh-Ritz).

With a unit force on each freedom of each floor, this is static condensation to the floors (Guyan, Reduction
of stiffness and mass matrices, 1965). No member can then buckle or vibrate alone, so the modes that are left
are those of the whole building. See docs/understand/theory.md, "Reduction to the floors".
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, floats
from gammaz.frame.linear import System
from gammaz.reuse import Shared, reused

_ROUND_OFF = 1e-12  # an eigenvalue this far under the largest is zero
_FORCES_AT_ONCE, _UNKNOWNS_AT_ONCE = 100, 2000  # so that only `deflections` itself grows with floors squared


@dataclass(frozen=True, eq=False)
class Reduction(Shared):
    """The reduced coordinates are scaled so that the reduced stiffness is the identity."""

    system: System
    forces: sparse.csr_array  # (unit force, unknown)
    deflections: Floats  # (unit force, unknown)
    flexibility: Floats  # (unit force, unit force)
    scaling: Floats  # (coordinate, unit force): the forces that hold each coordinate's shape

    @staticmethod
    @reused
    def of(system: System, unit_forces: sparse.csr_array) -> "Reduction":
        """From (unit force, node freedom). Forces that move nothing, as on a held floor, drop out."""
        forces = sparse.csr_array(unit_forces @ system.constraints.basis)
        deflections = np.empty(forces.shape, order="F")
        for some in _batches(len(deflections)):
            deflections[some] = system.factors.solve(forces[some].toarray())
        flexibility = floats(forces @ deflections.T)
        own = flexibility.diagonal()
        unit = np.divide(1, np.sqrt(np.abs(own)), out=np.zeros(len(own)), where=own > 0)
        values, vectors = np.linalg.eigh(flexibility * unit * unit[:, None])
        kept = values > _ROUND_OFF * values.max(initial=0)
        return Reduction(
            system, forces, deflections, flexibility, (vectors[:, kept] / np.sqrt(values[kept])).T * unit
        )

    @property
    def nbytes(self) -> int:
        return self.deflections.nbytes

    def modes(self, matrix: sparse.csr_array) -> tuple[Floats, Floats]:
        """The positive μ of `matrix` φ = μ K φ, largest first, and each mode as (mode, unit force)."""
        on_forces = np.zeros((len(self.deflections),) * 2)
        for some in _batches(matrix.shape[0], _UNKNOWNS_AT_ONCE):
            on_forces += self.deflections[:, some] @ (matrix[some] @ self.deflections.T)
        reduced = self.scaling @ on_forces @ self.scaling.T
        values, vectors = np.linalg.eigh(-reduced)
        kept = -values > 1e3 * _ROUND_OFF * np.abs(values).max(initial=0)
        return -values[kept], vectors.T[kept] @ self.scaling

    def movements(self, modes: Floats) -> Floats:
        """(mode, unit force): how far each mode moves along each unit force."""
        return floats(modes @ self.flexibility)

    def displacements(self, modes: Floats) -> Floats:
        """(mode, node, 6)"""
        return self.system.at_nodes(modes @ self.deflections)

    def energy_shares(self, movements: Floats) -> Floats:
        """The part of a unit strain energy that the reduced shapes hold, given its `movements`."""
        return floats(((movements @ self.scaling.T) ** 2).sum(axis=1))

    def states(self) -> Floats:
        """The shapes as orthonormal rows, in the terms of `geometric`."""
        return self.system.factors.forward(self.scaling @ self.forces.toarray())


def _batches(count: int, size: int = _FORCES_AT_ONCE) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]
