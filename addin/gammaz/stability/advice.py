"""The cheapest enlargements that bring γz down to a target.

The work is done on each combination's share, 1 − 1/γz, which changes almost linearly with flexibility.
"""

import math
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.members.sections import BarEntry, properties
from gammaz.errors import InputError
from gammaz.stability.analysis import Analysis, remembered
from gammaz.stability.gamma_z import highest, sways, unchecked_sways
from gammaz.stability.resizing import largest_sizes, next_size, resized, size_of, with_entries
from gammaz.stability.sensitivity import sensitivities

_ROUNDS = 40
_STRIDE = 0.15  # the most that a share may fall, as a part of itself, before the model is analysed again
_ALIKE = 1e-4  # steps this close in worth are taken together, so that a symmetric plan stays so

_Key = tuple[int, str]  # an entry, and one of its dimensions


@dataclass(frozen=True)
class Change:
    entry: BarEntry  # as typed
    dimension: str
    now: float  # m
    proposed: float
    added_concrete: float  # m³
    gamma_z: float  # with this change and those before it: an estimate, but a full analysis on the last


@dataclass(frozen=True)
class Advice:
    target: float
    gamma_z: float  # with every change made, from a full analysis
    changes: tuple[Change, ...]

    @property
    def reached(self) -> bool:
        return self.gamma_z <= self.target


@remembered
def advise(analysis: Analysis, target: float) -> Advice:
    """Rounds of greedy steps, each round on the sensitivities of one full analysis."""
    goal, structure = 1 - 1 / target, analysis.structure
    caps = {
        (index, dimension): largest
        for index, entry in enumerate(structure.entries)
        for dimension, largest in largest_sizes(structure, entry)
    }
    falls: dict[_Key, Floats] = {}
    current, shares = analysis, _shares(analysis)
    for _ in range(_ROUNDS):
        if shares.max() <= goal:
            break
        entries, predicted = _Round(current, caps).steps(shares, goal)
        if not predicted:
            break
        try:
            trial = Analysis(with_entries(analysis.description, entries))
        except InputError:  # members have grown into one another
            break
        after = _shares(trial)
        if np.maximum(after - goal, 0).sum() >= np.maximum(shares - goal, 0).sum():
            break
        for key, fall in _reconciled(predicted, shares - after).items():
            falls[key] = falls.get(key, 0) + fall
        current, shares = trial, after
    return Advice(target, highest(sways(current)).gamma_z, _ranked(analysis, current, falls))


def _shares(analysis: Analysis) -> Floats:
    return np.array([sway.share for sway in unchecked_sways(analysis)])


class _Round:
    """The price and the effect of one more step in each dimension."""

    def __init__(self, analysis: Analysis, caps: dict[_Key, float]) -> None:
        self.structure, self.caps, self.keys = analysis.structure, caps, list(caps)
        self.rates = sensitivities(analysis)
        self.entries = list(self.structure.entries)
        self.falls = np.zeros((len(caps), len(self.rates.to_area)))
        self.volumes = np.ones(len(caps))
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
        so_far = self.rates.fall(index, analysed, entry)
        for row in self.rows_of[index]:
            key, larger = self.keys[row], self._stepped(row)
            allowed = size_of(larger, key[1]) <= self.caps[key] + 1e-9
            self.falls[row] = (self.rates.fall(index, analysed, larger) - so_far) * allowed
            self.volumes[row] = self.structure.extent[index] * (
                properties(larger).area - properties(entry).area
            )

    def steps(self, shares: Floats, goal: float) -> tuple[list[BarEntry], dict[_Key, Floats]]:
        """The entries after this round, and the fall in each share that each key should give."""
        wanted = shares - goal
        fallen = np.zeros(len(shares))
        taken: dict[_Key, Floats] = {}
        while self.keys and (fallen < wanted).any() and (fallen <= _STRIDE * np.abs(shares)).all():
            left = wanted - fallen
            worth = (np.maximum(left, 0) - np.maximum(left - self.falls, 0)).sum(axis=1) / self.volumes
            if worth.max() <= 0:
                break
            for row in np.flatnonzero(worth >= (1 - _ALIKE) * worth.max()).tolist():
                key = self.keys[row]
                taken[key] = taken.get(key, 0) + self.falls[row]
                fallen += self.falls[row]
                self.entries[key[0]] = self._stepped(row)
                self._price(key[0])
        return self.entries, taken


def _reconciled(predicted: dict[_Key, Floats], actual: Floats) -> dict[_Key, Floats]:
    """The predictions, moved in proportion to their size so as to add up to what the analysis found."""
    falls = np.array(list(predicted.values()))
    weights = np.abs(falls) + 1e-15
    falls += (actual - falls.sum(axis=0)) * weights / weights.sum(axis=0)
    return dict(zip(predicted, falls, strict=True))


def _ranked(before: Analysis, after: Analysis, falls: dict[_Key, Floats]) -> tuple[Change, ...]:
    """Each time, the change that does most per m³ for the combination that then governs."""
    typed, proposed, extent = before.structure.entries, after.structure.entries, before.structure.extent
    entries, shares, waiting = list(typed), _shares(before), dict(falls)

    def grown(key: _Key) -> tuple[BarEntry, float]:
        index, dimension = key
        larger = resized(entries[index], dimension, size_of(proposed[index], dimension))
        return larger, float(extent[index]) * (properties(larger).area - properties(entries[index]).area)

    volumes = {key: grown(key)[1] for key in waiting}
    changes = []
    while waiting:
        governing = shares.argmax()
        index, dimension = key = max(
            waiting, key=lambda key: round(waiting[key][governing] / volumes[key], 12)
        )
        entries[index], volume = grown(key)
        shares = shares - waiting.pop(key)
        share = float((shares if waiting else _shares(after)).max())
        sizes = size_of(typed[index], dimension), size_of(proposed[index], dimension)
        changes.append(
            Change(typed[index], dimension, *sizes, volume, 1 / (1 - share) if share < 1 else math.inf)
        )
    return tuple(changes)
