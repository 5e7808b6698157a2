"""The WIND block as forces on floors, by NBR 6123."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import Wind
from gammaz.building.structure import Drag
from gammaz.codes.nbr6123 import wind as code
from gammaz.codes.nbr6123.drag import drag_coefficient
from gammaz.errors import InputError, Message

_FULL_ENOUGH = 0.8  # of its box: a plan that fills less, as an L or a turned one does, is no rectangle


@dataclass(frozen=True, eq=False)
class Facades:
    """What wind meets: the storey under each part of each floor."""

    levels: Floats  # of the floor, above the ground
    heights: Floats  # of the storey; 0 in a basement
    sizes: Floats  # (part, 2): the extent in X and Y
    below: Ints  # the part that takes the lower half of the storey's wind; -1 for none
    is_alone: Bools  # whether it is its level's only part, and in no tower
    towers: Sequence[tuple[Message, Bools]]  # each with its parts
    area: Callable[[int], float | None]  # of a part's floor, if its members tell


def wind_forces(wind: Wind, facades: Facades) -> tuple[dict[str, Floats], tuple[Drag, ...]]:
    """(part, 3) of Fx, Fy and Mz for each case, and the drag coefficients that gave them."""
    sizes = facades.sizes.copy()
    for across, typed in ((1, wind.width_x), (0, wind.width_y)):
        sizes[facades.is_alone, across] = typed or sizes[facades.is_alone, across]
    forces, drags = {}, []
    for axis, name in enumerate("XY"):
        widths = sizes[:, 1 - axis] * (facades.heights > 0)
        if not widths.any():
            cause = Message("the plan has no width across wind along {axis}: give its width", axis=name)
            raise InputError(wind.source.problem(cause))
        # A storey whose columns stand in one line still has a facade.
        widths = np.where(widths > 0, widths, widths.max())
        drag, used = _drags(wind, facades, sizes, axis)
        drags += used
        pressure = np.zeros(len(widths))
        for _, within in [(None, np.ones(len(widths), dtype=bool)), *facades.towers]:
            size = wind.size_class or code.size_class(max(facades.levels[within].max(), widths[within].max()))
            s2 = code.s2(facades.levels[within], wind.category, size)
            pressure[within] = wind.neighbourhood * code.pressure(code.speed(wind.v0, wind.s1, s2, wind.s3))
        # Each floor takes half of the storey below and half of the one above, each with its own width.
        halves = drag * widths * facades.heights / 2
        force, moment = (
            pressure * (half + np.bincount(facades.below + 1, half, len(half) + 1)[1:])
            for half in (halves, halves * widths * wind.eccentricity)
        )
        for side, sign in (("", 0), ("+e", 1), ("-e", -1)):
            forces[f"W{name}{side}"] = np.column_stack(
                [force * (axis == 0), force * (axis == 1), sign * moment]
            )
    return {case: forces[case] for case in wind.cases}, tuple(drags)


def _drags(wind: Wind, facades: Facades, sizes: Floats, axis: int) -> tuple[Floats, list[Drag]]:
    """Each part's Ca. A tower has its own, and a podium the largest of its towers'."""
    if typed := (wind.drag_x, wind.drag_y)[axis]:
        return np.full(len(sizes), typed), [Drag("XY"[axis], typed)]
    bodies: Sequence[tuple[Message | None, Bools]] = facades.towers or [(None, facades.heights > 0)]
    used = [_charted(wind, facades, sizes, axis, *body) for body in bodies]
    drags = np.full(len(sizes), max(drag.value for drag in used))
    for drag, (_, within) in zip(used, bodies, strict=True):
        drags[within] = drag.value
    return drags, used


def _charted(
    wind: Wind, facades: Facades, sizes: Floats, axis: int, tower: Message | None, within: Bools
) -> Drag:
    """For a box as tall as these parts, with the plan of their typical storey: the median by height."""
    parts = np.flatnonzero(within)
    parts = parts[np.argsort(sizes[parts].prod(axis=1), kind="stable")]
    risen = np.cumsum(facades.heights[parts])
    typical = int(parts[np.searchsorted(risen, risen[-1] / 2)])
    width, depth, height = (
        float(sizes[typical, 1 - axis]),
        float(sizes[typical, axis]),
        facades.levels[parts].max(),
    )
    name = "XY"[axis]
    try:
        if not (width and depth):
            raise InputError(Message("the plan has no depth or no width"))
        value = drag_coefficient(width, depth, float(height), wind.turbulence)
    except InputError as error:
        cause = Message("give 'drag {axis}', since {cause}", axis=name.lower(), cause=error.message)
        raise InputError(wind.source.problem(cause)) from None
    area = facades.area(typical)
    is_box = area is None or bool(area >= _FULL_ENOUGH * facades.sizes[typical].prod())
    return Drag(name, value, tower, (width / depth, float(height) / width), is_box)
