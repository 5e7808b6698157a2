"""The figures by which variants of a model are compared."""

from contextlib import suppress
from dataclasses import dataclass

from gammaz.errors import UnstableError
from gammaz.results import Result
from gammaz.stability.checks.inventory import concrete_volume
from gammaz.stability.checks.summary import passes
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.alpha import alphas
from gammaz.stability.studies.buckling import first_mode
from gammaz.stability.studies.drift import worst_drift
from gammaz.stability.studies.gamma_z import highest, sways, worst


@dataclass(frozen=True, repr=False)
class Variant(Result):
    """Each figure is the worst over combinations and directions."""

    gamma_z: float | None  # None if unstable
    critical_factor: float
    alpha: float
    drift_ratio: float | None  # over its limit; None with no wind case
    concrete_volume: float
    passes: bool  # as the summary's; an unstable variant does not
    value: object = None  # of the parameter, as it was given

    _shown = ("value", "gamma_z", "critical_factor", "alpha", "drift_ratio", "concrete_volume", "passes")


def variant(analysis: Analysis, value: object) -> Variant:
    gamma_z, governing = None, None
    with suppress(UnstableError):  # a sweep may well start from sizes that do not stand
        gamma_z, governing = highest(sways(analysis)).gamma_z, worst(sways(analysis))
    drift = worst_drift(analysis)
    return Variant(
        gamma_z,
        first_mode(analysis).factor,
        max(found.alpha for found in alphas(analysis)),
        drift.ratio if drift else None,
        concrete_volume(analysis),
        governing is not None and passes(governing, drift),
        value,
    )
