"""Checked floor tables as rows."""

from collections.abc import Sequence

from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.floors.check import DirectionCheck
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.floor_table import storeys


def check_rows(checks: Sequence[DirectionCheck], language: Language) -> Rows:
    """A header, then a row per direction."""
    columns: list[ResultColumn] = [
        (Message("direction"), [check.name for check in checks]),
        (Message("M1 (kN.m)"), [check.floors.m1 for check in checks]),
        (Message("dM (kN.m)"), [check.floors.delta_m for check in checks]),
        (Message("gamma_z"), [check.gamma_z for check in checks]),
        (Message("verdict"), [VERDICTS[check.verdict] for check in checks]),
        (Message("amplifier"), [check.amplifier for check in checks]),
        (Message("lambda"), [check.critical_factor for check in checks]),
        (Message("notes"), ["; ".join(say(note, language) for note in check.notes) for check in checks]),
    ]
    return result_table(columns, language)


def step_rows(check: DirectionCheck, language: Language) -> Rows:
    """A header, then a row per floor from the lowest up."""
    floors, working = check.floors, storeys(check.floors, check.gamma_f3)
    columns: list[ResultColumn] = [
        (Message("floor"), check.floor_names),
        (Message("level (m)"), floors.levels),
        (Message("vertical load (kN)"), floors.vertical_loads),
        (Message("horizontal force (kN)"), floors.horizontal_forces),
        (Message("displacement (cm)"), floors.displacements * CM),
        (Message("M1 (kN.m)"), floors.overturning_moments),
        (Message("dM (kN.m)"), floors.added_moments),
        (Message("shear (kN)"), working.shears),
        (Message("drift (cm)"), working.drifts * CM),
        (Message("Q"), working.stability_indices),
        (Message("B2"), working.amplifiers),
        (Message("fictitious force (kN)"), working.fictitious_forces),
    ]
    return result_table(columns, language)
