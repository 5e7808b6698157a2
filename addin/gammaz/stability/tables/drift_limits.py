"""Sway in service against H/1700 and Hi/850 (NBR 6118:2014, table 13.3). Lengths are in m."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats
from gammaz.codes.nbr6118 import actions
from gammaz.results import Result

_ROUND_OFF = 1e-9  # so that a sway typed exactly on its limit is within it


@dataclass(frozen=True, repr=False)
class DriftCheck(Result):
    """Floors from the lowest up, without the base, under the frequent wind."""

    levels: Floats  # above the base
    displacements: Floats
    false_drifts: Floats | float = 0.0  # from measuring floors at different points of a plan that twists
    edges: Floats | None = None  # each floor's largest displacement, where a model tells it
    rackings: Floats | None = None  # each storey's largest drift, with the columns axially rigid
    foot: tuple[float, float] = (0.0, 0.0)  # the level and displacement of what a tower stands on

    _shown = ("levels", "displacements", "ratios")

    @property
    def displacement_limit(self) -> float:
        """H/1700, for every floor."""
        return float(self.levels[-1]) / actions.HEIGHT_OVER_SWAY

    @property
    def drifts(self) -> Floats:
        return np.diff(self.displacements, prepend=self.foot[1]) - self.false_drifts

    @property
    def drift_limits(self) -> Floats:
        return np.diff(self.levels, prepend=self.foot[0]) / actions.HEIGHT_OVER_DRIFT

    @property
    def displacement_ratios(self) -> Floats:
        return np.abs(self.displacements if self.edges is None else self.edges) / self.displacement_limit

    @property
    def drift_ratios(self) -> Floats:
        return np.abs(self.drifts if self.rackings is None else self.rackings) / self.drift_limits

    @property
    def ratios(self) -> Floats:
        """Each floor's displacement or drift over its limit, whichever is the larger."""
        return np.maximum(self.displacement_ratios, self.drift_ratios)

    @property
    def within_limits(self) -> Bools:
        return self.ratios <= 1 + _ROUND_OFF
