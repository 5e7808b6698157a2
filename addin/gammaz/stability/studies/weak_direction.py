"""The direction in plan along which γz is highest, whether or not any wind was typed along it.

For one distribution of force up the height, ΔM/M1 is a quadratic form in the wind's direction. Its largest
eigenvalue is that of the weakest direction.
"""

import math
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.load_sets import axes_of
from gammaz.errors import Message
from gammaz.frame.model import Loads
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies.gamma_z import Sway, by_axis, highest, sways, sways_by_part

_NO_WORSE = 1e-4  # in ΔM/M1: a direction this near a typed wind's result is left to that wind


@dataclass(frozen=True, repr=False)
class WeakDirection(Result):
    share: float  # 1 − 1/γz
    angle: float  # degrees from X, counter-clockwise, from 0 to 180
    combination: str  # whose loads were turned that way
    part: Message

    _shown = ("gamma_z", "angle", "combination", "part")

    @property
    def gamma_z(self) -> float:
        return 1 / (1 - self.share) if self.share < 1 else math.inf


@remembered
def weak_direction(analysis: Analysis) -> WeakDirection:
    """With the loads of the combination that has the highest γz along each axis."""
    found = sways(analysis)
    typed = _along(highest(found), highest(found).share, highest(found).direction)
    if axes_of(analysis.description) == "X":
        return typed
    turned = (
        _weakest(sway)
        for group in by_axis(found).values()
        for sway in sways_by_part(analysis, highest(group).combination)
    )
    weakest = max(turned, key=lambda each: round(each.share, 9))
    return weakest if weakest.share > typed.share + _NO_WORSE else typed


def _weakest(sway: Sway) -> WeakDirection:
    system, weights = sway.solution.system, sway.solution.actions.factors(sway.combination, horizontal=0.0)
    virtual = Loads.joined([sway.source.turned_weights(weights, axis) for axis in np.eye(2)])
    moments = system.reduced_loads(virtual) @ system.factors.solve(system.reduced_loads(_along_axes(sway))).T
    values, directions = np.linalg.eigh((moments + moments.T) / 2)
    return _along(sway, float(values[-1]) / (sway.gamma_f3 * sway.m1), directions[:, -1])


def _along_axes(sway: Sway) -> Loads:
    """The wind's forces turned along X and along Y, with no twist.

    They act at the floors' centres, since a frame's may be typed on the face that this wind meets. Between
    towers they stay where they are, which says whose they are.
    """
    structure, actions = sway.solution.structure, sway.solution.actions
    turned = Loads(np.zeros((2, len(structure.frame.points), 6)), np.zeros((2, len(structure.frame.bars), 3)))
    typed = actions.loads.combined(actions.overturning(sway.combination)[None])
    for axis in (0, 1):
        if structure.towers:
            turned.node[axis, :, axis] = typed.node[0, :, :2] @ sway.direction
            turned.bar[axis, :, axis] = typed.bar[0, :, :2] @ sway.direction
        else:
            on_floors = np.outer(sway.floors.horizontal_forces, np.eye(3)[axis])
            turned.node[axis] = (structure.floors.movement.T @ on_floors.ravel()).reshape(-1, 6)
    return turned


def _along(sway: Sway, share: float, direction: Floats) -> WeakDirection:
    angle = round(math.degrees(math.atan2(direction[1], direction[0])), 1) % 180
    return WeakDirection(share, angle, sway.combination.name, sway.part)
