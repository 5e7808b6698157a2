"""Checked floor tables as rows, or as one value."""

from collections.abc import Sequence

from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import Message, UnstableError
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.arguments import keyword_argument
from gammaz.sheet.cells.values import Cell, Rows
from gammaz.sheet.cells.words import Keywords
from gammaz.sheet.floors.check import DirectionCheck, Factors, check_direction, worst
from gammaz.sheet.floors.directions import Direction
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.tables.floor_table import storeys

_ITEMS = Keywords(
    {
        "gamma_z": ("gamma_z", "gama_z"),
        "amplifier": ("amplifier", "majorador"),
        "lambda": ("lambda", "lambda"),
        "M1": ("M1", "M1", "M1 (kN.m)"),
        "dM": ("dM", "dM", "dM (kN.m)", "ΔM"),
        "verdict": ("verdict", "veredito", "classificação"),
        "direction": ("direction", "direção"),
        "passes": ("passes", "passa", "atende", "aprovado"),
        "trusted": ("trusted", "confiável"),
    }
)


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


def floor_value(
    item: Cell, directions: Sequence[Direction], factors: Factors, language: Language
) -> float | str:
    """One item of the worst of these directions. One that does not exist is refused, with the reason."""
    name = keyword_argument(item, "item", _ITEMS)
    try:
        checks = [check_direction(direction, factors) for direction in directions]
    except UnstableError:
        if name in ("passes", "trusted"):
            return 0.0
        raise
    check = worst(checks)
    if name == "amplifier":
        return code.amplifier(check.gamma_z)
    if name == "lambda":
        return code.critical_factor(check.gamma_z)
    values: dict[str, float | str] = {
        "gamma_z": check.gamma_z,
        "M1": check.floors.m1,
        "dM": check.floors.delta_m,
        "verdict": say(VERDICTS[check.verdict], language),
        "direction": check.name,
        "passes": float(check.passes),
        "trusted": float(check.passes and not any(each.warnings for each in checks)),
    }
    return values[name]
