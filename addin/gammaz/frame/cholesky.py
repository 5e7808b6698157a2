"""Cholesky factors of a sparse stiffness, held as dense blocks along its band.

Ordered floor by floor, a building's stiffness is block tridiagonal. Dense blocks let LAPACK work at
full speed on all load sets at once, which its banded solver does one at a time.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse import csgraph

from gammaz import limits
from gammaz.arrays import Floats, Ints
from gammaz.errors import InputError, Message

_SMALLEST_BLOCK = 48  # below this, calling LAPACK costs more than it computes


@dataclass(frozen=True, eq=False)
class Cholesky:
    """K = L Lᵀ. Vectors are the rows of an array."""

    order: Ints
    blocks: tuple[slice, ...]
    inverses: tuple[Floats, ...]  # of L's diagonal blocks
    below: tuple[Floats, ...]

    @classmethod
    def of(cls, matrix: sparse.csr_array, positions: Floats) -> "Cholesky":
        """Raises LinAlgError unless positive definite. `positions` places each unknown in space."""
        if not matrix.shape[0]:
            return cls(np.zeros(0, dtype=np.intp), (), (), ())
        if matrix.diagonal().min() <= 0:
            raise np.linalg.LinAlgError
        order, bounds = _narrowest_band(matrix, positions)
        diagonal, below = _dense_blocks(matrix, order, bounds)
        for index, block in enumerate(diagonal):
            if index:
                blas.dtrmm(
                    1.0, diagonal[index - 1], below[index - 1], side=1, lower=1, trans_a=1, overwrite_b=1
                )
                blas.dsyrk(-1.0, below[index - 1], 1.0, block, lower=1, overwrite_c=1)
            if lapack.dpotrf(block, lower=1, overwrite_a=1)[1]:
                raise np.linalg.LinAlgError
            lapack.dtrtri(block, lower=1, overwrite_c=1)
        return cls(order, tuple(slice(*pair) for pair in pairwise(bounds)), tuple(diagonal), tuple(below))

    @property
    def nbytes(self) -> int:
        return sum(block.nbytes for block in self.inverses + self.below)

    def forward(self, vectors: Floats) -> Floats:
        """L⁻¹ b"""
        work = np.ascontiguousarray(vectors.T[self.order]).T
        parts = [work[:, block] for block in self.blocks] if len(work) else []
        for index, part in enumerate(parts):
            if index:
                blas.dgemm(-1.0, parts[index - 1], self.below[index - 1], 1.0, part, trans_b=1, overwrite_c=1)
            part[...] = blas.dgemm(1.0, part, self.inverses[index], trans_b=1)
        return work

    def backward(self, vectors: Floats) -> Floats:
        """L⁻ᵀ y"""
        work = np.array(vectors, order="F")
        parts = [work[:, block] for block in self.blocks] if len(work) else []
        for index in reversed(range(len(parts))):
            if index < len(self.below):
                blas.dgemm(-1.0, parts[index + 1], self.below[index], 1.0, parts[index], overwrite_c=1)
            parts[index][...] = blas.dgemm(1.0, parts[index], self.inverses[index])
        result = np.empty_like(work)
        result[:, self.order] = work
        return result

    def solve(self, vectors: Floats) -> Floats:
        return self.backward(self.forward(vectors))


def _narrowest_band(matrix: sparse.csr_array, positions: Floats) -> tuple[Ints, Ints]:
    orders = [np.argsort(along, kind="stable") for along in positions.T[::-1] if np.ptp(along) > 0]
    orders.append(csgraph.reverse_cuthill_mckee(matrix, symmetric_mode=True).astype(np.intp))
    candidates = [(order, _block_bounds(matrix, order)) for order in orders]
    return min(candidates, key=lambda candidate: float((np.diff(candidate[1]) ** 3.0).sum()))


def _block_bounds(matrix: sparse.csr_array, order: Ints) -> Ints:
    """Cuts after which each block touches only its two neighbours."""
    place = np.argsort(order)
    reach = np.maximum.accumulate(np.maximum.reduceat(place[matrix.indices], matrix.indptr[:-1])[order])
    bounds = [0]
    while bounds[-1] < len(order):
        needed = reach[bounds[-1] - 1] + 1 if bounds[-1] else 0
        bounds.append(min(len(order), max(int(needed), bounds[-1] + _SMALLEST_BLOCK)))
    return np.array(bounds)


def _dense_blocks(matrix: sparse.csr_array, order: Ints, bounds: Ints) -> tuple[list[Floats], list[Floats]]:
    """The diagonal blocks and those below them, in Fortran order."""
    sizes = np.diff(bounds)
    shapes = [(size, size) for size in sizes] + list(zip(sizes[1:], sizes[:-1], strict=True))
    starts = np.cumsum([0] + [rows * columns for rows, columns in shapes])
    if 8 * starts[-1] > limits.MATRIX_BYTES:
        raise InputError(
            Message(
                "the model is too large: its stiffness needs {needed:.1f} GB, and the limit is {limit:.1f}"
                " GB",
                needed=8 * starts[-1] / 2**30,
                limit=limits.MATRIX_BYTES / 2**30,
            )
        )
    place = np.argsort(order)
    row, column = np.repeat(place, np.diff(matrix.indptr)), place[matrix.indices]
    lower = np.flatnonzero(row >= column)
    row, column = row[lower], column[lower]
    block_of = np.repeat(np.arange(len(sizes)), sizes)
    within = np.arange(len(order)) - bounds[block_of]
    row_block, column_block = block_of[row], block_of[column]
    slot = column_block + len(sizes) * (row_block - column_block)
    store = np.zeros(starts[-1])
    store[starts[slot] + within[row] + sizes[row_block] * within[column]] = matrix.data[lower]
    blocks = [
        store[a:b].reshape(shape, order="F") for (a, b), shape in zip(pairwise(starts), shapes, strict=True)
    ]
    return blocks[: len(sizes)], blocks[len(sizes) :]
