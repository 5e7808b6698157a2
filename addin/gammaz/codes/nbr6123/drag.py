"""The drag coefficient Ca of a box-shaped building, from the two charts of NBR 6123:1988 (figures 4 and 5).

The charts draw isolines of Ca over l1/l2 and h/l1, both on logarithmic axes: l1 is the width across the
wind, l2 the depth along it and h the height. A thin-plate spline through the isolines gives the rest.
"""

import csv
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import InputError, Message

Turbulence: TypeAlias = Literal["low", "high"]

LOWEST = 0.7  # the last isoline; the charts say nothing below it
PLAN_RATIOS = (0.2, 4.0)  # l1/l2
HEIGHT_RATIOS: dict[Turbulence, tuple[float, float]] = {"low": (0.5, 40.0), "high": (0.5, 10.0)}  # h/l1

_SPACING = 0.2  # between the spline's points along an isoline, in natural logarithms of the ratios
_SMOOTHING = 1e-3  # irons out the digitiser's hand, and leaves the isolines within 0.02
_ROUND_OFF = 1e-9  # so that a ratio worked out to be on the chart's edge is on the chart


def drag_coefficient(width: float, depth: float, height: float, turbulence: Turbulence = "low") -> float:
    """Ca(l1/l2, h/l1), for `width` l1 across the wind, `depth` l2 and `height` h, all in one unit.

    NBR 6123:1988, figure 4 for low turbulence and figure 5 for high. Ratios off the chart are refused.
    """
    plan_ratio, height_ratio = width / depth, height / width
    _require_charted("l1/l2", plan_ratio, *PLAN_RATIOS)
    _require_charted("h/l1", height_ratio, *HEIGHT_RATIOS[turbulence])
    return max(LOWEST, float(_spline(turbulence)(np.log([[plan_ratio, height_ratio]]))[0]))


def _require_charted(name: str, ratio: float, low: float, high: float) -> None:
    if not low - _ROUND_OFF <= ratio <= high + _ROUND_OFF:
        raise InputError(
            Message(
                "{name} is {ratio:.3g}, off NBR 6123's chart of Ca ({low:g} to {high:g}): type Ca yourself",
                name=name,
                ratio=ratio,
                low=low,
                high=high,
            )
        )


@cache
def _spline(turbulence: Turbulence) -> Callable[[Floats], Floats]:
    from scipy.interpolate import RBFInterpolator  # slow to import, and most sheets never ask for Ca

    lines = {drag: _evenly_spaced(np.log(line)) for drag, line in _isolines(turbulence).items()}
    drags = np.concatenate([np.full(len(line), drag) for drag, line in lines.items()])
    return RBFInterpolator(
        np.vstack(list(lines.values())), drags, smoothing=_SMOOTHING, kernel="thin_plate_spline"
    )


def _evenly_spaced(line: Floats) -> Floats:
    along = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1)))
    stops = np.linspace(0.0, along[-1], int(np.ceil(along[-1] / _SPACING)) + 1)
    return np.column_stack([np.interp(stops, along, coordinate) for coordinate in line.T])


def _isolines(turbulence: Turbulence) -> dict[float, list[tuple[float, float]]]:
    """By Ca, the points (l1/l2, h/l1) in their order along the line."""
    text = Path(__file__).with_name("drag_isolines.csv").read_text(encoding="utf-8")
    lines: dict[float, list[tuple[float, float]]] = {}
    for row in csv.DictReader(line for line in text.splitlines() if not line.startswith("#")):
        if row["turbulence"] == turbulence:
            lines.setdefault(float(row["Ca"]), []).append((float(row["l1/l2"]), float(row["h/l1"])))
    return lines
