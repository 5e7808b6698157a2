"""The cheapest enlargements that bring γz and FAVt down to a target, within the architect's limits.

The work is done on 1 − 1/γz, which changes almost linearly with flexibility. Every criterion is divided by
what it may reach, so that 1 is the goal of all.
"""

import math
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.compound import Compound
from gammaz.building.loads.load_sets import nearer_axis
from gammaz.building.members.stiffness import BarEntry
from gammaz.errors import InputError, Message
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.stiffening.resizing import Limit, limits_of, next_size, resized, size_of, with_entries
from gammaz.stability.stiffening.sensitivity import Criterion, drift_criteria, sensitivities, sway_criteria
from gammaz.stability.studies.drift import worst_drift
from gammaz.stability.studies.gamma_z import highest, sways

_ROUNDS = 40
_STRIDE = 0.25  # the most that a criterion may fall, as a part of itself, before the model is analysed again
_NEAR = 0.95  # of its goal: a criterion under this is not followed within a round
_ALIKE = 1e-4  # steps this close in worth are taken together, so that a symmetric plan stays so

_Key = tuple[int, str]  # an entry, and one of its dimensions


@dataclass(frozen=True, repr=False)
class Change(Result):
    entry: BarEntry  # as typed
    dimension: str
    now: float  # m
    proposed: float
    added_concrete: float  # m³
    gamma_z: float  # with this change and those before it: an estimate, but a full analysis on the last


@dataclass(frozen=True)
class Bound:
    """A dimension that would help, but is at its limit."""

    entry: BarEntry
    dimension: str
    limit: Limit


@dataclass(frozen=True)
class Obstacle:
    """Why the target is out of reach."""

    axis: str  # along which the structure is still too flexible
    bounds: tuple[Bound, ...]  # those that would help most come first
    refusal: Message | None  # of the next larger model, as when members grow into one another


@dataclass(frozen=True, repr=False)
class Advice(Result):
    """Its figures are with every change made, from a full analysis."""

    target: float
    gamma_z: float
    changes: tuple[Change, ...]
    favt: float
    drift_ratio: float | None  # only where drift was asked for
    obstacle: Obstacle | None
    left_alone: tuple[str, ...] = ()  # the L, T and U columns

    _shown = ("target", "gamma_z", "favt", "reached", "changes")

    @property
    def reached(self) -> bool:
        return self.obstacle is None


class _Trial:
    """One full analysis, and how far each criterion is from its goal."""

    def __init__(self, analysis: Analysis, target: float, with_drift: bool) -> None:
        self.analysis = analysis
        self.criteria: list[Criterion] = [
            *sway_criteria(analysis),
            *(drift_criteria(analysis) if with_drift else ()),
        ]
        kinds = np.array([criterion.kind for criterion in self.criteria])
        self.of_gamma_z = kinds == "gamma_z"
        self.goals = np.where(self.of_gamma_z | (kinds == "FAVt"), 1 - 1 / target, 1.0)
        self.levels = np.array([criterion.value for criterion in self.criteria]) / self.goals
        self.excess = float(np.maximum(self.levels - 1, 0).sum())

    def gamma_z(self, levels: Floats) -> float:
        share = float((levels * self.goals)[self.of_gamma_z].max())
        return 1 / (1 - share) if share < 1 else math.inf


@remembered
def advise(analysis: Analysis, target: float, with_drift: bool = False) -> Advice:
    """Rounds of greedy steps, each round on the sensitivities of one full analysis."""
    structure = analysis.structure
    limits = {
        (index, dimension): limit
        for index in range(len(structure.entries))
        for dimension, limit in limits_of(structure, index)
    }
    falls: dict[_Key, Floats] = {}
    first = current = _Trial(analysis, target, with_drift)
    refusal = None
    for _ in range(_ROUNDS):
        if not current.excess:
            break
        entries, predicted = _Round(current, limits).steps()
        if not predicted:
            break
        try:
            trial = _Trial(Analysis(with_entries(analysis.description, entries)), target, with_drift)
        except InputError as error:
            refusal = error.message
            break
        if trial.excess >= current.excess:
            break
        for key, fall in _reconciled(predicted, current.levels - trial.levels).items():
            falls[key] = falls.get(key, 0) + fall
        current = trial
    found, drift = sways(current.analysis), worst_drift(current.analysis) if with_drift else None
    return Advice(
        target,
        highest(found).gamma_z,
        _ranked(first, current, falls),
        max(sway.favt for sway in found),
        drift.ratio if drift else None,
        _Round(current, limits).obstacle(refusal) if current.excess else None,
        tuple(
            dict.fromkeys(entry.name for entry in structure.entries if isinstance(entry.section, Compound))
        ),
    )


class _Round:
    """The price and the effect of one more step in each dimension."""

    def __init__(self, trial: _Trial, limits: dict[_Key, Limit]) -> None:
        self.trial, self.structure = trial, trial.analysis.structure
        self.limits, self.keys = limits, list(limits)
        self.followed = np.flatnonzero(trial.levels > _NEAR)
        self.rates = sensitivities([trial.criteria[each] for each in self.followed])
        self.entries = list(self.structure.entries)
        self.falls = np.zeros((len(limits), len(self.followed)))
        self.volumes = np.ones(len(limits))
        self.allowed = np.ones(len(limits), dtype=bool)
        self.rows_of: dict[int, list[int]] = {}
        for row, (index, _) in enumerate(self.keys):
            self.rows_of.setdefault(index, []).append(row)
        for index in self.rows_of:
            self._price(index)

    def _stepped(self, row: int) -> BarEntry:
        index, dimension = self.keys[row]
        return resized(self.entries[index], dimension, next_size(size_of(self.entries[index], dimension)))

    def _price(self, index: int) -> None:
        analysed, entry = self.structure.entries[index], self.entries[index]
        so_far, goals = self.rates.fall(index, analysed, entry), self.trial.goals[self.followed]
        for row in self.rows_of[index]:
            key, larger = self.keys[row], self._stepped(row)
            self.allowed[row] = size_of(larger, key[1]) <= self.limits[key].size + 1e-9
            self.falls[row] = (self.rates.fall(index, analysed, larger) - so_far) / goals
            self.volumes[row] = self.structure.extent[index] * (
                larger.section.constants.area - entry.section.constants.area
            )

    def _worth(self, excess: Floats) -> Floats:
        """What each step takes off the excess over the goals, for each m³."""
        return floats((np.maximum(excess, 0) - np.maximum(excess - self.falls, 0)).sum(axis=1) / self.volumes)

    def steps(self) -> tuple[list[BarEntry], dict[_Key, Floats]]:
        """The entries after this round, and the fall in each criterion that each key should give."""
        levels = self.trial.levels[self.followed]
        fallen = np.zeros(len(levels))
        taken: dict[_Key, Floats] = {}
        while self.keys and (fallen < levels - 1).any() and (fallen <= _STRIDE * levels).all():
            worth = self._worth(levels - 1 - fallen) * self.allowed
            if worth.max() <= 0:
                break
            for row in np.flatnonzero(worth >= (1 - _ALIKE) * worth.max()).tolist():
                key = self.keys[row]
                taken.setdefault(key, np.zeros(len(self.trial.levels)))[self.followed] += self.falls[row]
                fallen += self.falls[row]
                self.entries[key[0]] = self._stepped(row)
                self._price(key[0])
        return self.entries, taken

    def obstacle(self, refusal: Message | None) -> Obstacle:
        worth = self._worth(self.trial.levels[self.followed] - 1) * ~self.allowed
        helping = [self.keys[row] for row in np.argsort(-worth, kind="stable") if worth[row] > 0]
        bounds = (Bound(self.entries[index], name, self.limits[index, name]) for index, name in helping)
        return Obstacle(
            nearer_axis(self.trial.criteria[self.trial.levels.argmax()].direction), tuple(bounds), refusal
        )


def _reconciled(predicted: dict[_Key, Floats], actual: Floats) -> dict[_Key, Floats]:
    """The predictions, moved in proportion to their size so as to add up to what the analysis found."""
    falls = np.array(list(predicted.values()))
    # A criterion that was not followed is shared out as the others are.
    weights = np.abs(falls) + 1e-6 * np.abs(falls).sum(axis=1, keepdims=True) + 1e-15
    falls += (actual - falls.sum(axis=0)) * weights / weights.sum(axis=0)
    return dict(zip(predicted, falls, strict=True))


def _ranked(before: _Trial, after: _Trial, falls: dict[_Key, Floats]) -> tuple[Change, ...]:
    """Each time, the change that does most per m³ for the criterion that then governs."""
    typed, proposed = before.analysis.structure.entries, after.analysis.structure.entries
    entries, levels, waiting = list(typed), before.levels, dict(falls)

    def grown(key: _Key) -> tuple[BarEntry, float]:
        index, dimension = key
        larger = resized(entries[index], dimension, size_of(proposed[index], dimension))
        added = larger.section.constants.area - entries[index].section.constants.area
        return larger, float(before.analysis.structure.extent[index]) * added

    volumes = {key: grown(key)[1] for key in waiting}
    changes = []
    while waiting:
        governing = levels.argmax()
        index, dimension = key = max(
            waiting, key=lambda key: round(waiting[key][governing] / volumes[key], 12)
        )
        entries[index], volume = grown(key)
        levels = levels - waiting.pop(key)
        sizes = size_of(typed[index], dimension), size_of(proposed[index], dimension)
        gamma_z = before.gamma_z(levels if waiting else after.levels)
        changes.append(Change(typed[index], dimension, *sizes, volume, gamma_z))
    return tuple(changes)
