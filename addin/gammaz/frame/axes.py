"""Local axes of bars."""

import numpy as np

from gammaz.arrays import Bools, Floats, floats

VERTICAL_WITHIN = 0.8  # degrees


def tilt(spans: Floats) -> Floats:
    """Degrees from the vertical, whichever end is the start."""
    return floats(np.degrees(np.arctan2(np.hypot(spans[:, 0], spans[:, 1]), np.abs(spans[:, 2]))))


def local_axes(spans: Floats, angle: Floats | float = 0.0, is_column: Bools | bool = False) -> Floats:
    """(bar, axis, component) for bars that run along `spans`, turned by `angle` degrees.

    Unturned, z lies in the vertical plane through the bar and points up, or along X for a vertical
    bar. A vertical bar turns about +Z, so that it does not matter which end is its start. A column that
    leans keeps a vertical bar's axes, unless it lies flat.
    """
    x = spans / np.linalg.norm(spans, axis=1, keepdims=True)
    vertical = tilt(spans) <= np.where(is_column, 90 - VERTICAL_WITHIN, VERTICAL_WITHIN)
    guide = np.where(vertical[:, None], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0])
    y = np.cross(guide, x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    z = np.cross(x, y)
    turn = np.radians(np.where(vertical & (x[:, 2] < 0), -1.0, 1.0) * angle)[:, None]
    axes = np.stack([x, y * np.cos(turn) + z * np.sin(turn), z * np.cos(turn) - y * np.sin(turn)], axis=1)
    axes[np.abs(axes) < 1e-14] = 0.0  # cos 90° must not couple what is apart
    return axes
