"""What columns and walls would be designed for by the amplified analysis, against second order."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.description import BuildingLayout, Column, Wall
from gammaz.building.loads.combinations import LoadCombination
from gammaz.building.plan.contents import places_of
from gammaz.building.structure import Structure
from gammaz.codes import gamma_z as code
from gammaz.codes.minimum_moment import minimum_eccentricity
from gammaz.stability.analysis import Analysis, remembered
from gammaz.stability.buckling import Place, place_of
from gammaz.stability.gamma_z import Sway, sway_under
from gammaz.stability.member_forces import wall_forces
from gammaz.stability.response import Response, amplified, respond

SHORTFALL_LIMIT = 0.15  # the code itself lets about a tenth go, by ignoring γz up to 1.1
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
    structure = analysis.structure
    columns = np.flatnonzero((structure.owners.line >= 0) & (structure.frame.bars.core < 0))
    panels, _ = wall_forces(structure, np.zeros((len(structure.frame.bars), 2, 6)))
    bars = np.r_[columns, panels]
    eccentricities = minimum_eccentricity(
        np.r_[_column_sides(structure, columns), _wall_sides(structure, panels)]
    )

    def end_forces(response: Response) -> Floats:
        at_ends = response.gamma_f3 * response.bar_forces().on_ends.reshape(-1, 2, 6) * [[-1.0], [1.0]]
        return np.concatenate([at_ends[columns], wall_forces(structure, at_ends)[1][:, :2]])

    def envelope(responses: Iterable[Response]) -> Floats:
        """(bar, end, axis): the largest moment of any combination, and no less than M1d,min."""
        forces = np.array([end_forces(response) for response in responses])
        least = -forces[..., :1].min(axis=0) * eccentricities[:, None]
        return floats(np.maximum(np.abs(forces[..., 4:]).max(axis=0), least))

    simple = envelope(_amplified(analysis, each) for each in analysis.combinations)
    rigorous = envelope(respond(analysis, each, "second order") for each in analysis.combinations)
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


def _amplified(analysis: Analysis, combination: LoadCombination) -> Response:
    sway = sway_under(analysis, combination)
    return amplified(analysis, combination, applied_amplifier(sway) if sway else 1.0)


def _column_sides(structure: Structure, columns: Ints) -> Floats:
    """(column, 2): the side h that My and Mz bend. A general section counts as the rectangle of its I/A."""
    bars = structure.frame.bars
    is_round = np.array([isinstance(entry, Column) and entry.round for entry in structure.entries])
    over_gyration = np.where(is_round[structure.owners.entry[columns]], 16.0, 12.0)  # h² over I/A
    return np.sqrt(bars.bending[columns, ::-1] * (over_gyration / bars.axial[columns])[:, None])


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
