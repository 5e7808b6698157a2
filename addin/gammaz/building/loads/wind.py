"""The WIND block as forces on floors, by NBR 6123."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import Wind
from gammaz.building.structure import WHOLE, Drag, WindFloors
from gammaz.codes.nbr6123 import wind as code
from gammaz.codes.nbr6123.drag import drag_coefficient
from gammaz.errors import InputError, Message

_FULL_ENOUGH = 0.8  # of its box: a plan that fills less, as an L or a turned one does, is no rectangle


@dataclass(frozen=True, eq=False)
class Facades:
    """What wind meets: the storey under each part of each floor."""

    storeys: Ints
    levels: Floats  # of the floor, above the ground
    heights: Floats  # of the storey; 0 in a basement
    places: Sequence[Floats]  # the points of each part's plan, which like floors share
    uprights: Sequence[Floats]  # those of its columns and walls
    below: Ints  # the part that takes the lower half of the storey's wind; -1 for none
    is_alone: Bools  # whether it is its level's only part, and in no tower
    towers: Sequence[tuple[Message, Bools]]  # each with its parts
    area: Callable[[int], float | None]  # of a part's floor, if its members tell


def wind_forces(
    wind: Wind, facades: Facades
) -> tuple[dict[str, Floats], tuple[Drag, ...], tuple[WindFloors, ...]]:
    """(part, 3) of Fx, Fy and Mz for each case, and the drag coefficients and working behind them."""
    forces, drags, working = {}, [], []
    for name, angle in wind.bearings.items():
        sizes = _sizes(wind, facades, angle)
        widths = sizes[:, 1] * (facades.heights > 0)
        if not widths.any():
            cause = Message("the plan has no width across wind along {axis}: give its width", axis=name)
            raise InputError(wind.source.problem(cause))
        # A storey whose columns stand in one line still has a facade.
        widths = np.where(widths > 0, widths, widths.max())
        drag, used = _drags(wind, facades, sizes, name)
        drags += used
        s2, (parts, classes) = np.zeros(len(widths)), np.empty((2, len(widths)), dtype=object)
        for part, within in [(WHOLE, np.ones(len(widths), dtype=bool)), *facades.towers]:
            size = wind.size_class or code.size_class(max(facades.levels[within].max(), widths[within].max()))
            s2[within] = code.s2(facades.levels[within], wind.category, size)
            parts[within], classes[within] = part, size
        pressure = code.pressure(code.speed(wind.v0, wind.s1, s2, wind.s3))
        # Each floor takes half of the storey below and half of the one above, each with its own width.
        halves = widths * facades.heights / 2
        area, dragged, twisted = (
            half + np.bincount(facades.below + 1, half, len(half) + 1)[1:]
            for half in (halves, drag * halves, drag * halves * widths * wind.eccentricity)
        )
        force, moment = (wind.neighbourhood * pressure * each for each in (dragged, twisted))
        floors = facades.storeys, facades.levels, tuple(parts), tuple(classes)
        working.append(WindFloors(f"W{name}", *floors, s2, pressure, area, force))
        aside = _aside(facades, angle) if angle % 90 else 0.0
        for side, sign in (("", 0), ("+e", 1), ("-e", -1)):
            forces[f"W{name}{side}"] = np.c_[np.outer(force, _axes(angle)[0]), sign * moment - force * aside]
    return {case: forces[case] for case in wind.cases}, tuple(drags), tuple(working)


def _axes(angle: float) -> Floats:
    """Along and across a wind, as rows."""
    cosine, sine = np.cos(np.radians(angle)).round(15), np.sin(np.radians(angle)).round(15)
    return np.array([[cosine, sine], [-sine, cosine]])


def _aside(facades: Facades, angle: float) -> Floats:
    """Wind acts midway between the outermost columns as it sees them: how far left of each part's centre."""
    left = _axes(angle)[1]
    return np.array(
        [
            ((own @ left).min() + (own @ left).max() - (own.min(axis=0) + own.max(axis=0)) @ left) / 2
            for own in facades.uprights
        ]
    )


def _sizes(wind: Wind, facades: Facades, angle: float) -> Floats:
    """(part, 2): each plan's depth and width as this wind sees it, once stretched to any typed widths."""
    found: dict[tuple[int, bool], Floats] = {}
    keys = list(zip(map(id, facades.places), facades.is_alone.tolist(), strict=True))
    for key, places in dict(zip(keys, facades.places, strict=True)).items():
        box = np.ptp(places, axis=0)
        typed = np.array([wind.width_y or box[0], wind.width_x or box[1]]) if key[1] else box
        if box.all():
            found[key] = np.ptp(places * (typed / box) @ _axes(angle).T, axis=0)
        else:
            found[key] = np.abs(_axes(angle)) @ typed
    return np.array([found[key] for key in keys])


def _drags(wind: Wind, facades: Facades, sizes: Floats, name: str) -> tuple[Floats, list[Drag]]:
    """Each part's Ca. A tower has its own, and a podium the largest of its towers'."""
    label = name if name in "XY" else f"{name}°"
    if typed := {"X": wind.drag_x, "Y": wind.drag_y}.get(name):
        return np.full(len(sizes), typed), [Drag(label, typed)]
    bodies: Sequence[tuple[Message | None, Bools]] = facades.towers or [(None, facades.heights > 0)]
    try:
        used = [_charted(wind, facades, sizes, name, *body) for body in bodies]
    except InputError as error:
        # Off the chart, wind at an angle takes the larger of the typed ones.
        if name not in "XY" and wind.drag_x and wind.drag_y:
            typed = max(wind.drag_x, wind.drag_y)
            return np.full(len(sizes), typed), [Drag(label, typed)]
        axis = name.lower() if name in "XY" else "y" if wind.drag_x else "x"
        cause = Message("give 'drag {axis}', since {cause}", axis=axis, cause=error.message)
        raise InputError(wind.source.problem(cause)) from None
    drags = np.full(len(sizes), max(drag.value for drag in used))
    for drag, (_, within) in zip(used, bodies, strict=True):
        drags[within] = drag.value
    return drags, [replace(drag, axis=label) for drag in used]


def _charted(
    wind: Wind, facades: Facades, sizes: Floats, name: str, tower: Message | None, within: Bools
) -> Drag:
    """For a box as tall as these parts, with the plan of their typical storey: the median by height."""
    parts = np.flatnonzero(within)
    parts = parts[np.argsort(sizes[parts].prod(axis=1).round(9), kind="stable")]
    risen = np.cumsum(facades.heights[parts])
    typical = int(parts[np.searchsorted(risen, risen[-1] / 2)])
    (depth, width), height = sizes[typical].tolist(), float(facades.levels[parts].max())
    if not (width and depth):
        raise InputError(Message("the plan has no depth or no width"))
    value = drag_coefficient(width, depth, height, wind.turbulence)
    area, box = facades.area(typical), np.ptp(facades.places[typical] @ _axes(wind.bearings[name]).T, axis=0)
    is_box = area is None or bool(area >= _FULL_ENOUGH * box.prod())
    return Drag(name, value, tower, (width / depth, height / width), is_box)
