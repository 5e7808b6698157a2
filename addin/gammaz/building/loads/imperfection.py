"""The global imperfection, as horizontal loads that join the wind cases."""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import BuildingLayout, Description
from gammaz.building.loads.combinations import of_kind
from gammaz.building.loads.load_sets import AXES, Actions, OutOfPlumb, axes_of
from gammaz.codes.nbr6118 import imperfection
from gammaz.frame.model import UZ, Loads
from gammaz.results import ReadOnlyDict


def with_imperfection(actions: Actions) -> Actions:
    """The building's lean joins each wind case by the 30% rule, and acts alone where there is no wind."""
    structure = actions.structure
    levels, cases = structure.floors.levels, list(structure.description.cases)
    if not len(levels):
        return actions
    weights = of_kind(structure.description, "permanent", "live")[actions.case] * ~actions.horizontal
    weight_moment = -float(weights @ actions.forces[..., UZ] @ actions.on_whole.heights)
    shape = float(levels[-1]), max(len(structure.lines), 1)
    flat = _is_flat_slab(structure.description)
    result = actions
    for name, direction, wind_moment in _directions(actions):
        unbounded = imperfection.theta_a(*shape, flat_slab=flat, bounded=False)
        acting = imperfection.governing(wind_moment, unbounded * weight_moment)
        angle = imperfection.theta_a(*shape, flat_slab=flat) if acting == "imperfection" else unbounded
        result = replace(result, leans=(*result.leans, OutOfPlumb(name, acting, angle)))
        if acting != "wind":
            case = cases.index(name)
            kept = (result.case != case) | (acting == "both")
            result = replace(
                result,
                loads=Loads.joined([result.loads.take(kept), actions.turned(angle * weights, direction)]),
                case=np.r_[result.case[kept], case],
                horizontal=np.r_[result.horizontal[kept], True],
            )
    return result


def _directions(actions: Actions) -> list[tuple[str, Floats, float]]:
    """Each case that takes a lean, with its direction and its wind's moment."""
    description = actions.structure.description
    found = []
    for name in actions.winds:
        if along := actions.along_wind(name):
            found.append((name, along[0], float(along[1] @ actions.structure.floors.levels)))
    for axis in axes_of(description):
        # A wind case that is named for the axis but has no load stands for the lean alone.
        empty = [n for n, kind in description.cases.items() if kind == "wind" and n not in actions.winds]
        names = [name for name in empty if name.upper().endswith(axis)]
        found += [(name, AXES[axis], 0.0) for name in names[:1] if not actions.wind_along(axis)]
    return found


def with_imperfection_cases(description: Description) -> Description:
    """Adds the cases IX and IY, which hold the imperfection along an axis that has no wind."""
    if not description.settings.imperfection:
        return description
    cases = dict(description.cases)
    for axis in axes_of(description):
        cases.setdefault(f"I{axis}", "wind")
    return replace(description, cases=ReadOnlyDict(cases))


def _is_flat_slab(description: Description) -> bool:
    layout = description.layout
    return isinstance(layout, BuildingLayout) and bool(layout.slabs) and not layout.beams
