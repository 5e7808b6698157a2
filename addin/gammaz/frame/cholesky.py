"""K = L Lᵀ, by the method that suits the stiffness's shape. Vectors are the rows of an array.

A tower is a narrow band, floor by floor (`band.py`). A wide, low building is not: each floor is a huge block,
nearly empty. There SuperLU, on a minimum-degree order, keeps the factors sparse (George and Liu, Computer
Solution of Large Sparse Positive Definite Systems).
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from gammaz import limits
from gammaz.arrays import Floats, Ints, floats, ints
from gammaz.errors import InputError, Message
from gammaz.frame.band import BandFactors, narrowest_band
from gammaz.reuse import Shared

_LARGE_BLOCK = 400  # unknowns: under this the band is quick, whatever its shape
_WIDE = 2.0  # a floor's side, counted in columns, over the number of such floors
_FILL = 1.2  # measured on square grids
_BYTES_PER_ENTRY = 40  # of a sparse L, with U and their copies while it is made


@dataclass(frozen=True, eq=False)
class _SparseFactors:
    order: Ints
    lower: "linalg.SuperLU[np.float64]"  # L, factorised again for SuperLU's fast triangular solves

    @classmethod
    def of(cls, matrix: sparse.csr_array) -> "_SparseFactors":
        try:
            both = _without_pivoting(sparse.csc_array((matrix + matrix.T) / 2), by_degree=True)
        except RuntimeError:  # a pivot of exactly zero
            raise np.linalg.LinAlgError from None
        pivots, order = both.U.diagonal(), ints(np.argsort(both.perm_c))
        if not (pivots > 0).all() or (both.perm_r != both.perm_c).any():
            raise np.linalg.LinAlgError
        lower = sparse.csc_array(both.L)
        del both
        lower.data *= np.repeat(np.sqrt(pivots), np.diff(lower.indptr))
        return cls(order, _without_pivoting(lower, by_degree=False))

    @property
    def nbytes(self) -> int:
        return 12 * self.lower.nnz

    def forward(self, vectors: Floats) -> Floats:
        return floats(self.lower.solve(vectors[:, self.order].T).T)

    def backward(self, vectors: Floats) -> Floats:
        result = np.empty(vectors.shape, order="F")
        result[:, self.order] = self.lower.solve(vectors.T, trans="T").T  # type: ignore[call-overload]
        return result


def _without_pivoting(matrix: sparse.csc_array, *, by_degree: bool) -> "linalg.SuperLU[np.float64]":
    return linalg.splu(
        matrix,
        "MMD_AT_PLUS_A" if by_degree else "NATURAL",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )


@dataclass(frozen=True, eq=False)
class Cholesky(Shared):
    _factors: BandFactors | _SparseFactors

    @classmethod
    def of(cls, matrix: sparse.csr_array, positions: Floats) -> "Cholesky":
        """Raises LinAlgError unless positive definite. `positions` places each unknown in space."""
        if not matrix.shape[0]:
            return cls(BandFactors(np.zeros(0, dtype=np.intp)))
        if matrix.diagonal().min() <= 0:
            raise np.linalg.LinAlgError
        order, bounds = narrowest_band(matrix, positions)
        sizes, floors = floats(np.diff(bounds)), floats(np.unique(positions[:, 2], return_counts=True)[1])
        if is_wide_and_low(sizes, floors) and _sparse_bytes(floors) <= limits.MATRIX_BYTES:
            return cls(_SparseFactors.of(matrix))
        _check_size(8 * float(sizes @ sizes + sizes[1:] @ sizes[:-1]))
        return cls(BandFactors.of(matrix, order, bounds))

    @property
    def nbytes(self) -> int:
        return self._factors.nbytes

    def forward(self, vectors: Floats) -> Floats:
        """L⁻¹ b"""
        return self._factors.forward(vectors)

    def backward(self, vectors: Floats) -> Floats:
        """L⁻ᵀ y"""
        return self._factors.backward(vectors)

    def solve(self, vectors: Floats) -> Floats:
        return self.backward(self.forward(vectors))


def is_wide_and_low(blocks: Floats, floors: Floats) -> bool:
    """From the unknowns in each block of the band, and on each level, where a column has three."""
    side, count = np.sqrt(floors.max() / 3), ((floors / floors.max()) ** 2).sum()  # small floors hardly count
    return bool(blocks.max() >= _LARGE_BLOCK and side >= _WIDE * count)


def _sparse_bytes(floors: Floats) -> float:
    """Estimated as for nested dissection, with each line of columns as one node of a square grid."""
    per_line = 3 * floors.sum() / floors.max()
    return float(_BYTES_PER_ENTRY * _FILL * per_line * floors.sum() * np.log2(floors.max() / 3 + 1))


def _check_size(needed: float) -> None:
    if needed > limits.MATRIX_BYTES:
        raise InputError(
            Message(
                "the model is too large: its stiffness needs {needed:.1f} GB, and the limit is {limit:.1f}"
                " GB",
                needed=needed / 2**30,
                limit=limits.MATRIX_BYTES / 2**30,
            )
        )
