"""What columns and walls would be designed for by the amplified analysis, against second order."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.description import BuildingLayout, Wall
from gammaz.building.loads.combinations import LoadCombination
from gammaz.building.plan.contents import places_of
from gammaz.building.structure import Structure
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.codes.nbr6118.minimum_moment import minimum_eccentricity
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.core.solution import Solution
from gammaz.stability.studies.buckling import Place, place_of
from gammaz.stability.studies.gamma_z import Sway, sway_under
from gammaz.stability.studies.member_forces import wall_end_forces
from gammaz.stability.studies.response import respond

SHORTFALL_LIMIT = 0.15  # the code itself lets about a tenth go, by ignoring γz up to 1.1
_AT_ONCE = 10  # combinations whose forces are held in memory
_NOISE = 1e-9  # of the largest design moment


@dataclass(frozen=True)
class Shortfall:
    """The end of a column or wall where the amplified analysis falls farthest short. Moments are in kN.m."""

    where: Place
    amplified: float
    second_order: float

    @property
    def share(self) -> float:
        return 1 - self.amplified / self.second_order


@remembered
def worst_shortfall(analysis: Analysis) -> Shortfall | None:
    """Among the columns; or a wall's, if there is no column or it is both worse and over the limit.

    One leg of a core is not designed alone, so a small shortfall in it says little.
    """
    structure, solution = analysis.structure, analysis.ultimate
    columns = np.flatnonzero(structure.is_column)
    panels, _ = wall_end_forces(structure, np.zeros((len(structure.frame.bars), 6)))
    bars = np.r_[columns, panels]
    eccentricities = minimum_eccentricity(
        np.r_[_column_sides(structure, columns), _wall_sides(structure, panels)]
    )

    def extremes(on_ends: Floats) -> Floats:
        """(bar, end, 3) from (combination, upright, 12): the largest compression, My and Mz."""
        at_ends = np.zeros((len(structure.frame.bars), 2, len(on_ends), 6))
        at_ends[solution.uprights[0]] = on_ends.reshape(len(on_ends), -1, 2, 6).transpose(1, 2, 0, 3)
        at_ends[:, 0] *= -1
        forces = np.concatenate([at_ends[columns], wall_end_forces(structure, at_ends)[1]])
        return floats(np.concatenate([-forces[..., :1], np.abs(forces[..., 4:])], axis=-1).max(axis=2))

    def envelope(end_forces: Callable[[LoadCombination], Floats]) -> Floats:
        """(bar, end, axis): the largest moment of any combination, and no less than M1d,min."""
        batches = (
            analysis.combinations[start:][:_AT_ONCE]
            for start in range(0, len(analysis.combinations), _AT_ONCE)
        )
        largest = reduce(np.maximum, (extremes(floats(list(map(end_forces, batch)))) for batch in batches))
        return floats(np.maximum(largest[..., 1:], largest[..., :1] * eccentricities[:, None]))

    def in_second_order(combination: LoadCombination) -> Floats:
        response = respond(analysis, combination, "second order")
        return response.gamma_f3 * response.bar_forces(uprights_only=True).on_ends

    by_set = _first_order_by_set(solution)
    simple = envelope(lambda each: floats(np.tensordot(_amplified_factors(analysis, each), by_set, 1)))
    rigorous = envelope(in_second_order)
    counts = rigorous > _NOISE * rigorous.max(initial=0)
    if not counts.any():
        return None
    ratios = np.divide(simple, rigorous, out=np.full_like(simple, np.inf), where=counts).round(9)
    if counts[: len(columns)].any() and ratios.min() >= 1 - SHORTFALL_LIMIT:
        ratios = ratios[: len(columns)]
    worst = np.unravel_index(ratios.argmin(), ratios.shape)
    return Shortfall(place_of(analysis, bars[worst[0]]), float(simple[worst]), float(rigorous[worst]))


def applied_amplifier(sway: Sway) -> float:
    """The code's amplifier. Past 1.3 it allows none, and 0.95 γz shows what one would miss."""
    return sway.amplifier or max(code.AMPLIFIER_FACTOR * sway.gamma_z, 1.0)


def _amplified_factors(analysis: Analysis, combination: LoadCombination) -> Floats:
    sway = sway_under(analysis, combination)
    return analysis.ultimate.actions.factors(combination, horizontal=applied_amplifier(sway) if sway else 1.0)


def _first_order_by_set(solution: Solution) -> Floats:
    """(load set, upright, 12) end forces, which add up to those of any combination."""
    alone = np.eye(len(solution.displacements))
    return floats([solution.bar_forces(factors, uprights_only=True).on_ends for factors in alone])


def _column_sides(structure: Structure, columns: Ints) -> Floats:
    """(column, 2): the side h that My and Mz bend."""
    return floats([entry.section.sides[::-1] for entry in structure.entries])[structure.owners.entry[columns]]


def _wall_sides(structure: Structure, panels: Ints) -> Floats:
    """(wall in a storey, 2): its length and thickness, as NBR 6118 (15.9.1) takes a wall for a column."""
    layout = structure.description.layout
    if not isinstance(layout, BuildingLayout):
        return np.zeros((0, 2))
    places = places_of(layout)
    sides = [
        (math.dist(places[each.start], places[each.end]), each.thickness)
        if isinstance(each, Wall)
        else (0, 0)
        for each in structure.entries
    ]
    return floats(sides)[structure.owners.entry[panels]]
