"""The drift check as rows."""

from collections.abc import Sequence

from gammaz.codes.nbr6118.actions import HEIGHT_OVER_DRIFT, HEIGHT_OVER_SWAY
from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.stability.tables.drift_limits import DriftCheck

LIMITS = Message("H/{sway} and Hi/{drift}", sway=HEIGHT_OVER_SWAY, drift=HEIGHT_OVER_DRIFT)


def drift_status(within_limits: bool) -> Message:
    return Message("ok") if within_limits else Message("over the limit")


def over_height(checks: Sequence[DriftCheck]) -> Message:
    """The largest sway and storey drift, in the form of their limits."""
    sway = max(float(check.displacement_ratios.max()) for check in checks)
    drift = max(float(check.drift_ratios.max()) for check in checks)
    return Message(
        "H/{sway} overall and Hi/{drift} between floors",
        sway=_denominator(HEIGHT_OVER_SWAY, sway),
        drift=_denominator(HEIGHT_OVER_DRIFT, drift),
    )


def _denominator(limit: int, ratio: float) -> int | str:
    """Rounded down, so that a sway just over its limit never reads as on it."""
    return int(round(limit / ratio, 6)) if ratio > 1e-6 else "∞"


def drift_rows(check: DriftCheck, language: Language) -> Rows:
    """A header, then a row per floor from the lowest up."""
    columns: list[ResultColumn] = [
        (Message("level (m)"), check.levels),
        (Message("displacement (cm)"), check.displacements * CM),
        (Message("displacement limit (cm)"), [check.displacement_limit * CM] * len(check.levels)),
        (Message("drift (cm)"), check.drifts * CM),
        (Message("drift limit (cm)"), check.drift_limits * CM),
        (Message("status"), [drift_status(within) for within in check.within_limits]),
    ]
    return result_table(columns, language)
