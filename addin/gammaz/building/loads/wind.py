"""The WIND block as forces on floors."""

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import Wind
from gammaz.codes import wind as code
from gammaz.errors import InputError, Message


def wind_forces(wind: Wind, levels: Floats, plan_sizes: Floats) -> dict[str, Floats]:
    """(floor, 3) of Fx, Fy and Mz for each case. `plan_sizes` is each storey's extent in X and Y."""
    forces = {}
    half_heights = np.diff(levels, prepend=0.0) / 2
    for axis, (name, drag, typed) in enumerate(
        (("X", wind.drag_x, wind.width_x), ("Y", wind.drag_y, wind.width_y))
    ):
        widths = plan_sizes[:, 1 - axis] if typed is None else np.full(len(levels), typed)
        if not widths.any():
            cause = Message("the plan has no width across wind along {axis}: give its width", axis=name)
            raise InputError(wind.source.problem(cause))
        # A storey whose columns stand in one line still has a facade.
        widths = np.where(widths > 0, widths, widths.max())
        size = wind.size_class or code.size_class(max(levels[-1], widths.max()))
        pressure = code.pressure(code.speed(wind.v0, wind.s1, code.s2(levels, wind.category, size), wind.s3))
        # Each floor takes half of the storey below and half of the one above, each with its own width.
        force, moment = (
            drag * pressure * (half + np.append(half[1:], 0.0))
            for half in (half_heights * widths, half_heights * widths**2 * wind.eccentricity)
        )
        for side, sign in (("", 0), ("+e", 1), ("-e", -1)):
            forces[f"W{name}{side}"] = np.column_stack(
                [force * (axis == 0), force * (axis == 1), sign * moment]
            )
    return {case: forces[case] for case in wind.cases}
