"""Checked floor tables as rows, or as one value."""

from collections.abc import Iterable, Iterator, Sequence

from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import InputError, Message, UnstableError
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.arguments import keyword_argument
from gammaz.sheet.cells.values import Cell, Rows
from gammaz.sheet.cells.words import Keywords
from gammaz.sheet.floors.check import DirectionCheck, SwayCheck, worst
from gammaz.sheet.floors.tqs.check import CaseCheck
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
        "FAVt": ("FAVt", "FAVt"),
    }
)


def check_rows(checks: Sequence[SwayCheck], language: Language, *, notes: bool = True) -> Rows:
    """A header, then a row per direction. The cases of a listing have more columns, after the notes."""
    columns: list[ResultColumn] = [
        (Message("direction"), [check.name for check in checks]),
        (Message("M1 (kN.m)"), [check.m1 for check in checks]),
        (Message("dM (kN.m)"), [check.delta_m for check in checks]),
        (Message("gamma_z"), [check.gamma_z for check in checks]),
        (Message("verdict"), [VERDICTS[check.verdict] for check in checks]),
        (Message("amplifier"), [check.amplifier for check in checks]),
        (Message("lambda"), [check.critical_factor for check in checks]),
    ]
    if notes:
        texts = ["; ".join(say(note, language) for note in check.notes) for check in checks]
        columns.append((Message("notes"), texts))
    if cases := [check for check in checks if isinstance(check, CaseCheck)]:
        columns += [
            (Message("FAVt"), [check.favt for check in cases]),
            (Message("printed gamma_z"), [check.case.printed_gamma_z for check in cases]),
        ]
    return result_table(columns, language)


def notes_once(checks: Sequence[SwayCheck], language: Language) -> Iterator[str]:
    """Each note once, after the directions that it holds for unless it holds for all."""
    directions: dict[str, list[str]] = {}
    for check in checks:
        for note in check.notes:
            directions.setdefault(say(note, language), []).append(check.name)
    for text, names in directions.items():
        yield text if len(names) == len(checks) else f"{', '.join(names)}: {text}"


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


def floor_value(item: Cell, directions: Iterable[SwayCheck], language: Language) -> float | str:
    """One item of the worst of these directions, which may raise UnstableError as they are worked out.

    An item that does not exist is refused, with the reason.
    """
    name = keyword_argument(item, "item", _ITEMS)
    try:
        checks = list(directions)
    except UnstableError:
        if name in ("passes", "trusted"):
            return 0.0
        raise
    # FAVt may give the verdict in one direction while γz is largest in another.
    check = max(checks, key=lambda each: each.gamma_z) if name in ("gamma_z", "lambda") else worst(checks)
    if name == "amplifier":
        return code.amplifier(check.governing)
    if name == "FAVt":
        return _favt(checks)
    if name == "lambda":
        return code.critical_factor(check.gamma_z)
    values: dict[str, float | str] = {
        "gamma_z": check.gamma_z,
        "M1": check.m1,
        "dM": check.delta_m,
        "verdict": say(VERDICTS[check.verdict], language),
        "direction": check.name,
        "passes": float(check.passes),
        "trusted": float(check.passes and not any(each.warnings for each in checks)),
    }
    return values[name]


def _favt(checks: Sequence[SwayCheck]) -> float:
    if found := [check.favt for check in checks if isinstance(check, CaseCheck) and check.favt]:
        return max(found)
    raise InputError(Message("there is no FAVt: only TQS's listing has one, and not after P-Delta"))
