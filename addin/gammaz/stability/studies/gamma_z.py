"""γz and FAVt of a frame model."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.combinations import LoadCombination
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import InputError, Message, UnstableError
from gammaz.frame.model import Loads
from gammaz.results import LIVE, Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.core.part import Part
from gammaz.stability.core.solution import Solution
from gammaz.stability.studies.buckling import require_below_critical
from gammaz.stability.tables.floor_table import Floors, Storeys, storeys

_SLIGHT = 0.5  # of the largest M1 of wind


@dataclass(frozen=True, eq=False, repr=False)
class Sway(Result):
    """One combination's first-order moments, in kN.m, on the whole building or on one tower."""

    combination: LoadCombination
    direction: Floats  # of the horizontal resultant
    floors: Floors
    drifts: Floats  # of each storey at its floor's reference point, under the horizontal actions
    storeys: Storeys
    m1: float
    delta_m: float  # on the sway from the wind alone or, with no wind, from the other horizontal loads
    delta_m_whole: float  # on the sway from the whole combination
    gamma_f3: float
    part: Message  # the whole, or a tower
    floor_names: tuple[str, ...]
    whole_share: float  # 1 − 1/FAVt. Where one part stands for all, the largest of any
    source: Part = field(metadata=LIVE)

    _shown = ("combination", "part", "gamma_z", "favt", "verdict")

    @property
    def solution(self) -> Solution:
        return self.source.solution

    @property
    def others_whole_share(self) -> float:
        """An earlier name of `whole_share`."""
        return self.whole_share

    @property
    def share(self) -> float:
        """1 − 1/γz, which exists even where γz does not."""
        return self.delta_m / (self.gamma_f3 * self.m1)

    @property
    def gamma_z(self) -> float:
        try:
            return code.gamma_z(self.m1, self.delta_m, self.gamma_f3)
        except UnstableError as error:
            raise UnstableError(in_combination(self.combination, error)) from None

    @property
    def favt(self) -> float:
        """Infinite where sway under gravity dwarfs a slight wind: that alone is no instability."""
        return 1 / (1 - self.whole_share) if self.whole_share < 1 else math.inf

    @property
    def governing(self) -> float:
        return max(self.gamma_z, self.favt, 1.0)

    @property
    def verdict(self) -> code.Verdict:
        return code.classify(self.governing)

    @property
    def amplifier(self) -> float | None:
        """None where only a second-order analysis will do."""
        return None if self.verdict == "second order" else code.amplifier(self.governing)


def turned_weights(sway: Sway) -> Loads:
    """The virtual loads whose work on a sway is its ΔM."""
    weights = sway.solution.actions.factors(sway.combination, horizontal=0.0)
    return sway.source.turned_weights(weights, sway.direction)


def in_combination(combination: LoadCombination, error: InputError) -> Message:
    return Message("combination {name}: {cause}", name=combination.name, cause=error.message)


@remembered
def sway_under(analysis: Analysis, combination: LoadCombination) -> Sway | None:
    """Of the part with the highest γz, with the highest FAVt of any. None with no horizontal load."""
    found = sways_by_part(analysis, combination)
    if len(found) <= 1:
        return next(iter(found), None)
    return replace(highest(found), whole_share=max(sway.whole_share for sway in found))


@remembered
def sways_by_part(analysis: Analysis, combination: LoadCombination) -> tuple[Sway, ...]:
    """Of the whole, then of each tower that the combination's horizontal load reaches."""
    found = tuple(filter(None, (_sway(part, combination) for part in analysis.parts)))
    if found and _is_slight(analysis, combination):  # any lean would dwarf so small an M1
        return tuple(replace(sway, whole_share=sway.share) for sway in found)
    return found


def _is_slight(analysis: Analysis, combination: LoadCombination) -> bool:
    """A design combination with no wind, whose small horizontal loads count in the wind's FAVt too."""
    actions = analysis.ultimate.actions
    if actions.has_wind(combination) or combination not in analysis.combinations:
        return False

    def moment(of: LoadCombination) -> float:
        along = actions.on_whole.along_resultant(actions.overturning(of))
        return float(along[1] @ analysis.structure.floors.levels) if along else 0.0

    sets = actions.factors(combination, gravity=0.0) != 0
    windy = (
        each for each in analysis.combinations if actions.has_wind(each) and actions.factors(each)[sets].all()
    )
    return moment(combination) < _SLIGHT * max(map(moment, windy), default=0.0)


def all_sways(analysis: Analysis) -> tuple[Sway, ...]:
    """Of every part in every combination, whether or not the structure stands under it."""
    return tuple(sway for each in _unchecked(analysis) for sway in sways_by_part(analysis, each.combination))


def _sway(part: Part, combination: LoadCombination) -> Sway | None:
    actions, layout = part.solution.actions, part.floors
    levels, gamma_f3 = layout.levels, part.solution.stiffness.settings.gamma_f3
    whole, horizontal = actions.factors(combination), actions.overturning(combination)
    along = part.loads.along_resultant(horizontal)
    if along is None:
        return None
    direction, forces = along
    added = part.added_moments(whole, horizontal, direction)
    weights = whole @ part.loads.weights
    moved = part.floors_moved(horizontal)
    m1, delta_m_whole = float(forces @ levels), float(part.added_moments(whole, whole, direction).sum())
    own, false_drifts = moved[:, :2] @ direction, layout.false_drifts(moved, direction)
    # A floor that carries nothing has no share of ΔM to divide, so it shows its own displacement.
    floors = Floors(levels, weights, forces, np.divide(added, weights, out=own.copy(), where=weights != 0))
    in_line = replace(floors, displacements=floors.displacements - np.cumsum(false_drifts))
    return Sway(
        combination,
        direction,
        floors,
        drifts=np.diff(own, prepend=0.0) - false_drifts,
        storeys=storeys(in_line, gamma_f3),
        m1=m1,
        delta_m=float(added.sum()),
        delta_m_whole=delta_m_whole,
        gamma_f3=gamma_f3,
        part=part.name,
        floor_names=layout.names,
        whole_share=delta_m_whole / (gamma_f3 * m1),
        source=part,
    )


def _unchecked(analysis: Analysis) -> tuple[Sway, ...]:
    found = tuple(filter(None, (sway_under(analysis, combination) for combination in analysis.combinations)))
    found = tuple(sway for sway in found if not _is_slight(analysis, sway.combination))
    if not found:
        raise InputError(
            Message(
                "no horizontal load: gamma_z needs a combination with wind or another horizontal force "
                "above the base"
            )
        )
    return found


@remembered
def sways(analysis: Analysis) -> tuple[Sway, ...]:
    """Raises UnstableError past the critical load, which a mode that wind leaves alone may reach first."""
    found = _unchecked(analysis)
    require_below_critical(analysis, analysis.combinations)
    _ = max(found, key=lambda sway: sway.share).gamma_z  # refuses if ΔM reaches M1
    if not any(sway.floors.vertical_loads.any() for sway in found):
        raise InputError(
            Message("no vertical load: gamma_z needs a combination with both vertical and horizontal loads")
        )
    return found


def checked_sway(analysis: Analysis, combination: LoadCombination) -> Sway:
    sway = sway_under(analysis, combination)
    if sway is None:
        raise InputError(Message("combination {name} has no horizontal load", name=combination.name))
    require_below_critical(analysis, (combination,))
    return sway


def worst(candidates: tuple[Sway, ...]) -> Sway:
    """By the larger of γz and FAVt; the first of those that tie, as opposite winds do."""
    return max(candidates, key=lambda sway: round(max(sway.share, sway.whole_share), 9))


def highest(candidates: tuple[Sway, ...]) -> Sway:
    """By γz alone."""
    return max(candidates, key=lambda sway: round(sway.share, 9))


def by_axis(candidates: tuple[Sway, ...]) -> dict[str, tuple[Sway, ...]]:
    """Grouped by the axis that their wind is nearer to, and then by each of WIND's angles."""
    groups: dict[str, list[Sway]] = {"X": [], "Y": []}
    for sway in candidates:
        groups.setdefault(sway.solution.actions.bearing(sway.direction), []).append(sway)
    return {axis: tuple(group) for axis, group in groups.items() if group}
