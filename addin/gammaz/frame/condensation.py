"""A part of a structure reduced exactly to the freedoms by which it joins the rest.

This is static condensation (Przemieniecki, Theory of Matrix Structural Analysis, chapter 9).
See docs/understand/theory.md, "Slabs as plates".
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import blas

from gammaz.arrays import Floats, Ints
from gammaz.frame import mechanisms
from gammaz.frame.bar import Elements
from gammaz.frame.cholesky import Cholesky
from gammaz.frame.constraints import Constraints
from gammaz.frame.linear import node_loads
from gammaz.frame.model import Frame, Loads


@dataclass(frozen=True, eq=False)
class Condensed:
    elements: Elements
    stiffness: Floats  # (joint freedom, joint freedom)
    loads: Floats  # (set, joint freedom)
    factors: Cholesky  # of the inner unknowns
    coupling: sparse.csr_array  # (inner, joint freedom)
    inner_loads: Floats
    inner_basis: sparse.csr_array
    joint_basis: sparse.csr_array

    @classmethod
    def of(cls, part: Frame, more_stiffness: sparse.csr_array, loads: Loads, joints: Ints) -> "Condensed":
        """`more_stiffness` is on node freedoms, beside the bars'. `joints` lists untied freedoms."""
        elements = Elements(part.bars, len(part.points))
        constraints = Constraints.of(part)
        basis = constraints.basis
        whole = sparse.csr_array(elements.stiffness(basis) + basis.T.tocsr() @ (more_stiffness @ basis))
        forces = (basis.T @ node_loads(elements, loads).T).T
        kept = np.searchsorted(constraints.leading, joints)
        inner = np.setdiff1d(np.arange(basis.shape[1]), kept)
        inner_rows = whole[inner]
        within, coupling = inner_rows[:, inner], inner_rows[:, kept]
        positions = part.points[constraints.leading[inner] // 6]
        factors = mechanisms.sound_factors(within, positions)
        if factors is None:
            raise mechanisms.name_mechanism(part, basis[:, inner], within, positions)
        reduced = factors.forward(np.hstack([coupling.toarray(), forces[:, inner].T]).T)
        products = blas.dgemm(1.0, reduced, reduced, trans_b=1) if len(inner) else reduced @ reduced.T
        count = len(kept)
        return cls(
            elements,
            whole[kept][:, kept].toarray() - products[:count, :count],
            forces[:, kept] - products[count:, :count],
            factors,
            coupling,
            forces[:, inner],
            basis[:, inner],
            basis[:, kept],
        )

    @property
    def nbytes(self) -> int:
        return self.factors.nbytes

    def displacements(self, at_joints: Floats, load_factors: Floats) -> Floats:
        """(placement, node, 6), from each placement's joint displacements and factors on the load sets."""
        inner = self.factors.solve(load_factors @ self.inner_loads - (self.coupling @ at_joints.T).T)
        spread: Floats = (self.inner_basis @ inner.T + self.joint_basis @ at_joints.T).T
        return spread.reshape(len(at_joints), -1, 6)
