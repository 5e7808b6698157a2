"""Measures of what γz assumes away: storeys that are soft, and columns that do not reach the ground."""

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.loads.combinations import characteristic
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import Sway


def stiffness_ratios(sway: Sway) -> Floats:
    """Each storey's shear over drift, against the storey above and, where sections shrink, the one below.

    Any building is stiffer towards its base, so being softer than the storey below is no jump by itself.
    """
    solution, floors = sway.solution, sway.source.floors
    drifts, shears = np.abs(sway.drifts), sway.storeys.shears
    measured = (shears > 1e-6 * shears.max()) & (drifts > 1e-6 * drifts.max())
    stiffness = np.where(measured, shears, np.nan) / np.where(measured, drifts, np.nan)

    bars = solution.model.frame.bars
    floor = floors.of_bars(bars)
    upright = solution.structure.is_upright & (floor >= 0)
    inertia = (
        bars.bending
        / np.c_[np.ones(len(bars)), bars.own_inertia]
        * (bars.axes[:, 1:, :2] @ sway.direction) ** 2
    ).sum(axis=1)
    sections = floats(np.bincount(floor[upright], (inertia * bars.length)[upright], len(drifts)))
    sections = np.where(sections > 0, sections, np.nan) / np.diff(sway.floors.levels, prepend=0.0)
    from_below = np.maximum(stiffness[1:] / stiffness[:-1], sections[1:] / sections[:-1])
    ratios = np.fmin(np.r_[stiffness[:-1] / stiffness[1:], 1.0], np.r_[1.0, from_below])
    for tower in () if sway.source.tower else solution.structure.towers:  # each is judged alone
        ratios[floors.base + floors.levels > tower.floors.base + 1e-6] = 1.0
    return floats(np.nan_to_num(ratios, nan=1.0))


def transferred_share(analysis: Analysis) -> float:
    """The part of G + Q that comes down the columns and walls that start above the base."""
    structure, solution = analysis.structure, analysis.ultimate
    owners, loads = structure.owners, characteristic(analysis.description)
    transferred = np.flatnonzero(np.isin(structure.lines, structure.transfers))
    bars = np.flatnonzero(np.isin(owners.line, transferred))
    if not len(bars) or solution.actions.weight(loads) <= 0:
        return 0.0
    forces = solution.bar_forces(solution.actions.factors(loads)).natural[bars, 0]
    # A wall's panels in one storey add up; a frame's column may be cut into pieces, which do not.
    pieces = np.where(structure.frame.bars.is_panel[bars], -1, bars)
    groups, group = np.unique(
        np.c_[owners.line[bars], owners.storey[bars], pieces], axis=0, return_inverse=True
    )
    carried = np.zeros(len(structure.lines))
    np.maximum.at(carried, groups[:, 0], np.abs(np.bincount(group.ravel(), forces)))
    return float(carried.sum()) / solution.actions.weight(loads)
