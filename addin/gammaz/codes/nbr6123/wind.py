"""Static wind after NBR 6123:1988, with the S3 of 2023. Heights are in m above the ground."""

from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats

SizeClass: TypeAlias = Literal["A", "B", "C"]

# S3 by the building's group (NBR 6123:2023, 5.4). Homes, hotels and shops are group 3.
S3_BY_GROUP = {1: 1.11, 2: 1.06, 3: 1.00, 4: 0.95, 5: 0.83}

_GUST_FACTORS = {"A": 1.00, "B": 0.98, "C": 0.95}  # Fr
_GRADIENT_HEIGHTS = {1: 250.0, 2: 300.0, 3: 350.0, 4: 420.0, 5: 500.0}  # zg
STATIC_WIND_LIMIT = 1.0  # s: above this period, chapter 9 asks for the dynamic response
_PROFILES = {  # (b, p)
    1: {"A": (1.10, 0.06), "B": (1.11, 0.065), "C": (1.12, 0.07)},
    2: {"A": (1.00, 0.085), "B": (1.00, 0.09), "C": (1.00, 0.10)},
    3: {"A": (0.94, 0.10), "B": (0.94, 0.105), "C": (0.93, 0.115)},
    4: {"A": (0.86, 0.12), "B": (0.85, 0.125), "C": (0.84, 0.135)},
    5: {"A": (0.74, 0.15), "B": (0.73, 0.16), "C": (0.71, 0.175)},
}


def size_class(largest_dimension: float) -> SizeClass:
    """Class A up to 20 m, B up to 50 m, and C beyond (NBR 6123:1988, 5.3.2).

    `largest_dimension` is the greater of the height and the width of the face that the wind meets, in m.
    """
    size = round(largest_dimension, 6)  # bays and storeys that add up to 20 m must not pass it by rounding
    return "A" if size <= 20 else "B" if size <= 50 else "C"


def s2(heights: Floats, category: int, size: SizeClass, minimum_height: float | None = None) -> Floats:
    """S2 = b·Fr·(z/10)^p, for terrain `category` 1 to 5 (NBR 6123:1988, 5.3.3 and table 1).

    z, in m, is kept under zg and over `minimum_height`: 5 m, or 10 m in category V, as in table 2.
    """
    if minimum_height is None:
        minimum_height = 10.0 if category == 5 else 5.0
    b, p = _PROFILES[category][size]
    z = np.clip(heights, minimum_height, _GRADIENT_HEIGHTS[category])
    return b * _GUST_FACTORS[size] * (z / 10) ** p


def speed(v0: float, s1: float, s2: Floats, s3: float) -> Floats:
    """The characteristic speed Vk = V0·S1·S2·S3, in m/s like V0 (NBR 6123:1988, 4.2)."""
    return v0 * s1 * s2 * s3


def pressure(speed: Floats) -> Floats:
    """The dynamic pressure q = 0.613·Vk² N/m², in kN/m², from Vk in m/s (NBR 6123:1988, 4.2)."""
    return 0.613e-3 * speed**2


def exposed_heights(levels: Floats) -> Floats:
    """Each floor's height of facade in m: half the storey below and half the one above.

    `levels` ascend. This is common practice for the area in F = Ca·q·A, and no clause.
    """
    halves = np.diff(levels, prepend=0.0) / 2
    heights: Floats = halves + np.append(halves[1:], 0.0)
    return heights
