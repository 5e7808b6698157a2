"""Ties and fixed supports, as a basis of the movements that they allow.

This is the transformation method (Cook and others, Concepts and Applications of Finite Element Analysis,
chapter 13). See docs/understand/theory.md, "Floors".
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from gammaz.arrays import Floats, Ints
from gammaz.frame.model import RX, RY, RZ, UX, UY, UZ, Frame, Ties


def tied_in_plane(points: Floats, slaves: Ints, masters: Ints) -> Ties:
    """A rigid floor: the slaves follow their masters in ux, uy and rz."""
    dx, dy = (points[slaves, :2] - points[masters, :2]).T
    return Ties.of(
        (slaves, UX, masters, UX, 1.0),
        (slaves, UX, masters, RZ, -dy),
        (slaves, UY, masters, UY, 1.0),
        (slaves, UY, masters, RZ, dx),
        (slaves, RZ, masters, RZ, 1.0),
    )


def tied_out_of_plane(points: Floats, slaves: Ints, masters: Ints) -> Ties:
    """A rigid patch of floor: the slaves follow their masters in uz, rx and ry."""
    dx, dy = (points[slaves, :2] - points[masters, :2]).T
    return Ties.of(
        (slaves, UZ, masters, UZ, 1.0),
        (slaves, UZ, masters, RX, dy),
        (slaves, UZ, masters, RY, -dx),
        (slaves, RX, masters, RX, 1.0),
        (slaves, RY, masters, RY, 1.0),
    )


@dataclass(frozen=True, eq=False)
class Constraints:
    basis: sparse.csr_array  # (node freedom, unknown)
    leading: Ints  # the node freedom that each unknown stands for
    tied: sparse.csr_array  # node freedoms from the untied ones, before any support
    fixed: Ints
    fixed_slaves: Ints

    @classmethod
    def of(cls, frame: Frame) -> "Constraints":
        size = frame.absent.size
        is_slave = np.zeros(size, dtype=bool)
        is_slave[frame.ties.slave] = True
        present = ~frame.absent.ravel()
        is_fixed = np.isinf(frame.supports.ravel()) & present
        tied = _resolved(frame.ties, np.flatnonzero(present & ~is_slave), size)
        leading = np.flatnonzero(present & ~is_slave & ~is_fixed)
        basis = tied[:, leading]
        fixed_slaves = np.flatnonzero(is_fixed & is_slave)
        if len(fixed_slaves):
            allowed, kept = _null_space(basis[fixed_slaves])
            basis, leading = sparse.csr_array(basis @ allowed), leading[kept]
        return cls(basis, leading, tied, np.flatnonzero(is_fixed & ~is_slave), fixed_slaves)

    def support_forces(self, unbalanced: Floats) -> Floats:
        """What the fixed supports take of the nodes' unbalanced forces; the ties carry the rest.

        Where supports hold a rigid floor more than it needs, they share the load most evenly.
        """
        at_masters = self.tied.T @ unbalanced
        forces = np.zeros_like(unbalanced)
        if len(self.fixed_slaves):
            rows = self.tied[self.fixed_slaves]
            masters = np.setdiff1d(rows.indices, self.fixed)
            forces[self.fixed_slaves] = np.linalg.lstsq(rows[:, masters].toarray().T, at_masters[masters])[0]
            at_masters -= rows.T @ forces[self.fixed_slaves]
        forces[self.fixed] = at_masters[self.fixed]
        return forces


def _resolved(ties: Ties, free: Ints, size: int) -> sparse.csr_array:
    """Every freedom in terms of the free ones. A master may itself be a slave."""
    step = sparse.csr_array(
        (np.r_[np.ones(len(free)), ties.factor], (np.r_[free, ties.slave], np.r_[free, ties.master])),
        shape=(size, size),
    )
    step.eliminate_zeros()
    is_slave = np.zeros(size, dtype=bool)
    is_slave[ties.slave] = True
    while is_slave[step.indices].any():
        step = step @ step
    return step


def _null_space(rows: sparse.csr_array) -> tuple[sparse.csr_array, Ints]:
    """A basis of the vectors that `rows` sends to zero, and the column that leads each."""
    involved = np.unique(rows.indices)
    untouched = np.setdiff1d(np.arange(rows.shape[1]), involved)
    identity = sparse.eye_array(rows.shape[1], format="csc")
    blocks, leading = [identity[:, untouched]], [untouched]
    touching = abs(rows[:, involved])
    count, groups = csgraph.connected_components(touching.T @ touching, directed=False)
    for group in range(count):
        columns = involved[groups == group]
        vectors = linalg.null_space(rows[:, columns].toarray(), rcond=1e-9)
        blocks.append(sparse.csc_array(identity[:, columns] @ sparse.csc_array(vectors)))
        leading.append(columns[np.abs(vectors).argmax(axis=0)])
    return sparse.csr_array(sparse.hstack(blocks)), np.concatenate(leading)
