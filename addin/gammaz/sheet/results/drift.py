"""The drift check as rows."""

from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.stability.drift_limits import DriftCheck


def drift_status(within_limits: bool) -> Message:
    return Message("ok") if within_limits else Message("over the limit")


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
