"""Two typings of one building, and how nearly they must agree."""

from typing import NamedTuple

EXACT = 1e-6
MERGED_ANEW = 1e-3  # a centroid may fall within the 5 mm of a beam's axis that count as on it
# A slab's load is shared by sampling it, and spread evenly on each piece of beam; a plate is meshed anew.
SLABS_SHARED_ANEW, MESHED_ANEW, WALLS_CUT = 0.01, 0.03, 0.03


class Pair(NamedTuple):
    other: list  # the cells of the building, typed the other way
    tolerance: float
    first: list | None = None  # those to compare with, if the building had to be made simpler
    unchecked: tuple = ()  # figures that are known to differ
