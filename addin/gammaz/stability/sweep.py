"""The figures by which variants of a model are compared."""

from contextlib import suppress
from dataclasses import dataclass

from gammaz.errors import UnstableError
from gammaz.stability.alpha import alphas
from gammaz.stability.analysis import Analysis
from gammaz.stability.drift import worst_drift
from gammaz.stability.gamma_z import highest, sways
from gammaz.stability.inventory import concrete_volume
from gammaz.stability.trust import first_mode


@dataclass(frozen=True)
class Variant:
    """Each figure is the worst over combinations and directions."""

    gamma_z: float | None  # None if unstable
    critical_factor: float
    alpha: float
    drift_ratio: float | None  # over its limit; None with no wind case
    concrete_volume: float


def variant(analysis: Analysis) -> Variant:
    gamma_z = None
    with suppress(UnstableError):  # a sweep may well start from sizes that do not stand
        gamma_z = highest(sways(analysis)).gamma_z
    drift = worst_drift(analysis)
    return Variant(
        gamma_z,
        first_mode(analysis).factor,
        max(found.alpha for found in alphas(analysis)),
        float(drift.check.ratios.max()) if drift else None,
        concrete_volume(analysis),
    )
