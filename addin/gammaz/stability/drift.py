"""Sway of a frame model under the frequent wind."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.combinations import characteristic
from gammaz.codes.actions import PSI_1_WIND
from gammaz.stability.analysis import Analysis, remembered
from gammaz.stability.drift_limits import DriftCheck


@dataclass(frozen=True, eq=False)
class Drift:
    case: str
    floors: tuple[str, ...]
    check: DriftCheck
    with_gravity: Floats  # m, with the wind in whichever sense adds to the sway under G + Q


@remembered
def drifts(analysis: Analysis) -> tuple[Drift, ...]:
    """One for each wind case, along its wind, at the floors' reference points."""
    solution, floors = analysis.service, analysis.structure.floors
    actions = solution.actions
    gravity = solution.floor_movements(
        solution.displaced(actions.factors(characteristic(analysis.description)))
    )
    found = []
    for name in actions.winds:
        case = actions.case_alone(name)
        if along := actions.along_wind(case):
            moved = solution.floor_movements(solution.displaced(PSI_1_WIND * actions.factors(case)))
            check = DriftCheck(floors.levels, moved[:, :2] @ along[0], floors.false_drifts(moved, along[0]))
            with_gravity = np.abs(check.displacements) + np.abs(gravity[:, :2] @ along[0])
            found.append(Drift(name, floors.names, check, with_gravity))
    return tuple(found)


def worst_drift(analysis: Analysis) -> Drift | None:
    return max(drifts(analysis), key=lambda drift: round(float(drift.check.ratios.max()), 9), default=None)
