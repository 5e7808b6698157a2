"""Global out-of-plumb (NBR 6118:2014, 11.3.3.4.1). Heights are in m, angles in rad."""

import math
from typing import Literal

THETA_MIN = 1 / 300
THETA_MAX = 1 / 200
NEGLIGIBLE_SHARE = 0.3


def theta_1(height: float, *, bounded: bool = True) -> float:
    """θ1 = 1/(100·√H): the out-of-plumb of one column line, in rad (NBR 6118:2014, 11.3.3.4.1).

    H is in m. θ1 is at most 1/200, and if `bounded` at least 1/300.
    """
    theta = min(1 / (100 * math.sqrt(height)), THETA_MAX)
    return max(theta, THETA_MIN) if bounded else theta


def theta_a(height: float, columns: int, *, flat_slab: bool = False, bounded: bool = True) -> float:
    """θa = θ1·√((1 + 1/n)/2): the out-of-plumb of n column lines, in rad (NBR 6118:2014, 11.3.3.4.1).

    `height` is in m. A flat-slab building takes θ1 itself.
    """
    theta = theta_1(height, bounded=bounded)
    return theta if flat_slab else theta * math.sqrt((1 + 1 / columns) / 2)


def governing(wind_moment: float, imperfection_moment: float) -> Literal["wind", "imperfection", "both"]:
    """Which of wind and out-of-plumb to apply (NBR 6118:2014, 11.3.3.4.1).

    Either acts alone if 0.3 of its base moment exceeds the other's; both moments are in one unit.
    Give the imperfection's without its lower bound, which it takes only when it acts alone.
    """
    if NEGLIGIBLE_SHARE * wind_moment > imperfection_moment:
        return "wind"
    return "imperfection" if wind_moment < NEGLIGIBLE_SHARE * imperfection_moment else "both"
