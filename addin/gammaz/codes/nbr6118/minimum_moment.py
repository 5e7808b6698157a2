"""The least first-order moment for which a column is designed."""

from gammaz.arrays import Floats


def minimum_eccentricity(h: Floats) -> Floats:
    """M1d,min / Nd = 0.015 + 0.03 h (NBR 6118:2014, 11.3.3.4.3), in m. `h` is the side that bends, in m."""
    return 0.015 + 0.03 * h
