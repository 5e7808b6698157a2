"""Global out-of-plumb (NBR 6118:2014, 11.3.3.4.1). Heights are in m, angles in rad."""

import math
from typing import Literal

THETA_MIN = 1 / 300
THETA_MAX = 1 / 200
NEGLIGIBLE_SHARE = 0.3


def theta_1(height: float, *, bounded: bool = True) -> float:
    """The lean of one column line. `bounded` applies the lower bound; the upper one always holds."""
    theta = min(1 / (100 * math.sqrt(height)), THETA_MAX)
    return max(theta, THETA_MIN) if bounded else theta


def theta_a(height: float, columns: int, *, flat_slab: bool = False, bounded: bool = True) -> float:
    """The lean of a building with this many column lines."""
    theta = theta_1(height, bounded=bounded)
    return theta if flat_slab else theta * math.sqrt((1 + 1 / columns) / 2)


def governing(wind_moment: float, imperfection_moment: float) -> Literal["wind", "imperfection", "both"]:
    """Which actions to apply, from their base moments, the imperfection's without its lower bound.

    The imperfection takes the bound when it acts alone, and not when it acts with wind.
    """
    if NEGLIGIBLE_SHARE * wind_moment > imperfection_moment:
        return "wind"
    return "imperfection" if wind_moment < NEGLIGIBLE_SHARE * imperfection_moment else "both"
