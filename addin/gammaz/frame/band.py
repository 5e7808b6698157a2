"""Cholesky factors of a sparse stiffness, held as dense blocks along its band.

Ordered floor by floor, a building's stiffness is block tridiagonal (Golub and Van Loan, Matrix Computations,
section 4.5). Dense blocks let LAPACK work at full speed on all load sets at once, which its banded solver
does one at a time.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse import csgraph

from gammaz.arrays import Floats, Ints, floats

_SMALLEST_BLOCK = 48  # below this, calling LAPACK costs more than it computes
# From here on a solve waits on memory, so L's blocks under the diagonal are worked out as they are needed.
_WIDE_BLOCK = 160


class _Inverse(NamedTuple):
    """Of one of L's diagonal blocks. In a wide band two share an array, and the second lies transposed."""

    array: Floats
    is_upper: bool = False

    def times(self, vectors: Floats, *, transposed: bool = False) -> Floats:
        """The vectors times this matrix, by the routine that is fastest for these sizes."""
        lower, transposed = not self.is_upper, transposed != self.is_upper
        if len(vectors) == 1:
            return floats(blas.dtrmv(self.array, vectors[0], lower=lower, trans=not transposed))[None]
        if len(self.array) >= _WIDE_BLOCK:
            return floats(blas.dtrmm(1.0, self.array, vectors, side=1, lower=lower, trans_a=transposed))
        return floats(blas.dgemm(1.0, vectors, self.array, trans_b=transposed))


@dataclass(frozen=True, eq=False)
class BandFactors:
    order: Ints
    blocks: tuple[slice, ...] = ()
    inverses: Sequence[_Inverse] = ()
    below: Sequence[Floats] = ()  # L's blocks under the diagonal, in a narrow band
    couplings: Sequence[
        sparse.csr_array
    ] = ()  # K's, in a wide one: times an inverse transposed, they are L's

    @classmethod
    def of(cls, matrix: sparse.csr_array, order: Ints, bounds: Ints) -> "BandFactors":
        blocks, sizes = tuple(slice(*pair) for pair in pairwise(bounds)), np.diff(bounds)
        if np.median(np.repeat(sizes, sizes)) >= _WIDE_BLOCK and 8 * matrix.nnz < sizes @ sizes:
            inverses, couplings = _wide_factors(matrix[order][:, order], blocks)
            return cls(order, blocks, inverses, couplings=couplings)
        diagonal, below = _dense_blocks(matrix, order, bounds)
        for index, block in enumerate(diagonal):
            if index:
                under = below[index - 1]
                blas.dtrmm(1.0, diagonal[index - 1], under, side=1, lower=1, trans_a=1, overwrite_b=1)
                blas.dsyrk(-1.0, under, 1.0, block, lower=1, overwrite_c=1)
            _invert_root(block)
        return cls(order, blocks, list(map(_Inverse, diagonal)), below)

    @property
    def nbytes(self) -> int:
        return sum(each.array.nbytes for each in self.inverses if not each.is_upper) + sum(
            each.nbytes for each in self.below
        )

    @cached_property
    def _transposed(self) -> list[sparse.csr_array]:
        return [each.T.tocsr() for each in self.couplings]

    def forward(self, vectors: Floats) -> Floats:
        work = np.ascontiguousarray(vectors.T[self.order]).T
        parts = [work[:, block] for block in self.blocks] if len(work) else []
        for index, part in enumerate(parts):
            if index and self.couplings:
                part -= (self.couplings[index - 1] @ self.inverses[index - 1].times(parts[index - 1]).T).T
            elif index:
                _subtract(part, parts[index - 1], self.below[index - 1], transposed=True)
            part[...] = self.inverses[index].times(part, transposed=True)
        return work

    def backward(self, vectors: Floats) -> Floats:
        work = np.array(vectors, order="F")
        parts = [work[:, block] for block in self.blocks] if len(work) else []
        for index in reversed(range(len(parts))):
            part, inverse = parts[index], self.inverses[index]
            if index < len(self.couplings):
                part -= inverse.times((self._transposed[index] @ parts[index + 1].T).T, transposed=True)
            elif index < len(self.below):
                _subtract(part, parts[index + 1], self.below[index])
            part[...] = inverse.times(part)
        result = np.empty_like(work)
        result[:, self.order] = work
        return result


def _subtract(target: Floats, vectors: Floats, matrix: Floats, *, transposed: bool = False) -> None:
    if len(vectors) == 1:
        blas.dgemv(-1.0, matrix, vectors[0], 1.0, target[0], trans=not transposed, overwrite_y=1)
    else:
        blas.dgemm(-1.0, vectors, matrix, 1.0, target, trans_b=transposed, overwrite_c=1)


def _invert_root(block: Floats) -> None:
    """In place, from the lower half of a block to the inverse of its Cholesky factor."""
    if lapack.dpotrf(block, lower=1, overwrite_a=1)[1]:
        raise np.linalg.LinAlgError
    lapack.dtrtri(block, lower=1, overwrite_c=1)


def _wide_factors(
    ordered: sparse.csr_array, blocks: Sequence[slice]
) -> tuple[list[_Inverse], list[sparse.csr_array]]:
    couplings = [ordered[rows, columns] for columns, rows in pairwise(blocks)]
    inverses: list[_Inverse] = []
    last = spare = np.zeros((0, 0))
    for index, rows in enumerate(blocks):
        block = ordered[rows, rows].toarray(order="F")
        if index:
            blas.dsyrk(-1.0, (couplings[index - 1] @ last.T).T, 1.0, block, trans=1, lower=1, overwrite_c=1)
        _invert_root(block)
        last, size = block, len(block)
        if size >= _WIDE_BLOCK and spare.shape == block.shape:
            spare += block.T
            inverses.append(_Inverse(spare, is_upper=True))
            spare = np.zeros((0, 0))
        else:
            # With one more column, the upper half has room for the next block, diagonal and all.
            shared = np.zeros((size, size + 1), order="F")
            shared[:, :size], spare = block, shared[:, 1:]
            inverses.append(_Inverse(shared[:, :size]))
    return inverses, couplings


def narrowest_band(matrix: sparse.csr_array, positions: Floats) -> tuple[Ints, Ints]:
    """The order of the unknowns, and where it is cut into blocks."""
    orders = [np.argsort(along, kind="stable") for along in positions.T[::-1] if np.ptp(along) > 0]
    orders.append(csgraph.reverse_cuthill_mckee(matrix, symmetric_mode=True).astype(np.intp))
    candidates = [(order, _block_bounds(matrix, order)) for order in orders]
    return min(candidates, key=lambda candidate: float((np.diff(candidate[1]) ** 3.0).sum()))


def _block_bounds(matrix: sparse.csr_array, order: Ints) -> Ints:
    """Cuts after which each block touches only its two neighbours."""
    place = np.argsort(order)
    # Rounding may cancel an entry and spare its mirror image, so reach is read from the half that is used.
    lowest = np.minimum.reduceat(place[matrix.indices], matrix.indptr[:-1])
    reach = np.zeros(len(order), dtype=np.intp)
    np.maximum.at(reach, lowest, place)
    reach = np.maximum.accumulate(reach)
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
    place = np.argsort(order)
    row, column = np.repeat(place, np.diff(matrix.indptr)), place[matrix.indices]
    block_of = np.repeat(np.arange(len(sizes)), sizes)
    lower = np.flatnonzero(row >= column)
    row, column = row[lower], column[lower]
    within = np.arange(len(order)) - bounds[block_of]
    row_block, column_block = block_of[row], block_of[column]
    slot = column_block + len(sizes) * (row_block - column_block)
    store = np.zeros(starts[-1])
    store[starts[slot] + within[row] + sizes[row_block] * within[column]] = matrix.data[lower]
    blocks = [
        store[a:b].reshape(shape, order="F") for (a, b), shape in zip(pairwise(starts), shapes, strict=True)
    ]
    return blocks[: len(sizes)], blocks[len(sizes) :]
