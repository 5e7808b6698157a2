"""How the building was put up, as forces that the vertical loads lock into its columns and walls."""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.load_sets import Actions
from gammaz.errors import InputError, Message
from gammaz.frame import stages
from gammaz.frame.linear import System
from gammaz.frame.model import UZ

_COLLAPSE = 0.5  # m: a floor that moves this far under its own weight has nothing to hold it


def locked_forces(system: System, actions: Actions) -> Floats | None:
    """(load set, bar, 6) natural forces; None for a structure that is loaded once it is finished."""
    settings = actions.structure.description.settings
    if settings.construction == "staged":
        return _by_stages(system, actions)
    if settings.column_axial_factor != 1:
        return _by_axial_factor(system, actions, settings.column_axial_factor)
    return None


def _by_stages(system: System, actions: Actions) -> Floats:
    structure = actions.structure
    upright = structure.is_upright
    level = np.unique(system.frame.points[:, 2], return_inverse=True)[1]
    locked = np.zeros((len(actions.case), len(upright), 6))
    is_g = actions.case == list(structure.description.cases).index("G")
    for index in np.flatnonzero(is_g & ~actions.horizontal):
        moved = stages.own_stage_displacements(system, actions.loads.take([index]), level, upright)
        fallen = ~(np.abs(moved[:, : UZ + 1]).max(axis=1) <= _COLLAPSE)
        if fallen.any():
            raise InputError(
                Message(
                    "floor {floor} cannot carry its own weight until the next one is cast: check its hinges "
                    "and pinned bases, or set 'construction' to 'at once'",
                    floor=structure.storey_names[level[fallen].min() - 1],
                )
            )
        locked[index] = stages.locked_by_stages(system, moved, upright)
    return locked


def _by_axial_factor(system: System, actions: Actions, factor: float) -> Floats:
    """What stiffer columns carry beyond the real ones. A core is stiffer only in its uniform shortening."""
    bars = system.frame.bars
    stiffer = replace(
        bars,
        axial=bars.axial * np.where(actions.structure.is_column, factor, 1.0),
        core_axial=bars.core_axial + (factor - 1) * (bars.axial + bars.core_axial) * bars.is_panel,
    )
    other, vertical = System.of(replace(system.frame, bars=stiffer)), ~actions.horizontal
    displacements = other.solve(actions.loads.take(vertical)).reshape(
        vertical.sum(), system.frame.absent.size
    )
    locked = np.zeros((len(vertical), len(bars), 6))
    locked[vertical, :, 0] = ((other.axial_forces - system.axial_forces) @ displacements.T).T
    return locked
