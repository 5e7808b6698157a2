"""Short names for array types."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]


# NumPy's stubs lose the element type of many expressions. These state it, and copy nothing.


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def ints(values: ArrayLike) -> Ints:
    return np.asarray(values, dtype=np.intp)


def bools(values: ArrayLike) -> Bools:
    return np.asarray(values, dtype=np.bool_)
