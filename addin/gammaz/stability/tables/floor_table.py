"""γz from one row per floor, and the working storey by storey. Units are kN and m."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.results import Result


@dataclass(frozen=True, repr=False)
class Floors(Result):
    """Floors from the lowest up, without the base. Forces and displacements are along the wind."""

    levels: Floats  # above the base
    vertical_loads: Floats  # design values, positive downwards
    horizontal_forces: Floats
    displacements: Floats

    _shown = ("levels", "m1", "delta_m")

    @property
    def overturning_moments(self) -> Floats:
        return self.horizontal_forces * self.levels

    @property
    def added_moments(self) -> Floats:
        return self.vertical_loads * self.displacements

    @property
    def m1(self) -> float:
        return float(self.overturning_moments.sum())

    @property
    def delta_m(self) -> float:
        """ΔM, before any division by γf3."""
        return float(self.added_moments.sum())

    def gamma_z(self, gamma_f3: float = 1.0) -> float:
        return code.gamma_z(self.m1, self.delta_m, gamma_f3)


@dataclass(frozen=True, repr=False)
class Storeys(Result):
    """The storey under each floor."""

    shears: Floats
    drifts: Floats
    stability_indices: Floats  # Q; NaN where the storey has no shear
    amplifiers: Floats  # B2; NaN where Q is NaN or reaches 1
    fictitious_forces: Floats  # at the floor


def storeys(floors: Floors, gamma_f3: float = 1.0) -> Storeys:
    """Q = ΣP·Δ/(V·h), B2 and the fictitious forces, with ΣP divided by γf3 as ΔM is in γz."""
    shears = _from_above(floors.horizontal_forces)
    drifts = np.diff(floors.displacements, prepend=0.0)
    heights = np.diff(floors.levels, prepend=0.0)
    sway_shears = _from_above(floors.vertical_loads) / gamma_f3 * drifts / heights
    sheared = np.abs(shears) > 1e-9 * np.abs(floors.horizontal_forces).max()
    indices = sway_shears / np.where(sheared, shears, np.nan)
    return Storeys(
        shears,
        drifts,
        indices,
        amplifiers=1 / np.where(indices < 1, 1 - indices, np.nan),
        fictitious_forces=sway_shears - np.append(sway_shears[1:], 0.0),
    )


def _from_above(loads: Floats) -> Floats:
    return np.cumsum(loads[::-1])[::-1]
