"""Findings as JSON. Keys and keywords are English whatever the file's language; sentences are not."""

import math
from dataclasses import replace
from typing import TypeAlias

from gammaz.cli.check_text import verdict
from gammaz.findings import FileFindings, Finding, FloorFinding, ModelFinding, Refusal
from gammaz.i18n.language import Language, say
from gammaz.sheet.floors.check import SwayCheck
from gammaz.sheet.floors.tqs.check import CaseCheck, factor_used
from gammaz.sheet.floors.tqs.listing import Listing
from gammaz.sheet.results.frame_summary import summary_rows
from gammaz.sheet.results.reconciliation import reconciliation_rows

Record: TypeAlias = dict[str, object]


def record(result: FileFindings, exit_code: int) -> Record:
    return {
        "file": str(result.path),
        "outcome": result.outcome,
        "exit_code": exit_code,
        "findings": [_finding(finding) for finding in result.findings],
        "passed_over": list(result.passed_over),
    }


def _finding(finding: Finding) -> Record:
    common: Record = {
        "sheets": [sheet.name for sheet in finding.sheets],
        "outcome": finding.outcome,
        "headline": verdict(finding),
    }
    if isinstance(finding, Refusal):
        return common | _refusal(finding)
    if isinstance(finding, FloorFinding) and finding.listing:
        return common | _listing(finding, finding.listing)
    return common | (_floors(finding) if isinstance(finding, FloorFinding) else _model(finding))


def _model(finding: ModelFinding) -> Record:
    summary, language = finding.summary, finding.language
    trust = [
        {
            "check": check.name,
            "value": _number(check.value),
            "limit": _number(check.limit),
            "status": "ok" if check.passed else "warning",
            "note": say(check.note, language),
        }
        for check in summary.checks
    ]
    keys = ("item", "value", "limit", "status", "note")
    return {
        "kind": "model",
        "gamma_z": summary.gamma_z,
        "FAVt": _number(summary.most_leaning.favt),
        "verdict": summary.governing.verdict,
        "amplifier": summary.governing.amplifier,
        "combination": summary.governing.combination.name,
        "lambda": _number(summary.first_mode.factor),
        "drift_ratio": float(summary.drift.check.ratios.max()) if summary.drift else None,
        "trust": trust,
        "summary": [dict(zip(keys, row, strict=False)) for row in summary_rows(summary, language)[1:]],
        "trusted": summary.trusted,
        "passes": summary.passes,
        **({"reconciliation": _reconciliation(finding)} if finding.against else {}),
    }


def _reconciliation(finding: ModelFinding) -> list[Record]:
    description = finding.model.description
    in_kn = replace(description, settings=replace(description.settings, results_in="kN"))
    english, own = (reconciliation_rows(finding.reconciled, in_kn, each) for each in ("en", finding.language))
    keys = list(map(str, english[0]))
    return [
        dict(zip(keys, [*row[:-1], said[-1]], strict=True))
        for row, said in zip(english[1:], own[1:], strict=True)
    ]


def _number(value: float) -> float | None:
    """JSON has no infinity."""
    return value if math.isfinite(value) else None


def _refusal(finding: Refusal) -> Record:
    problems = [
        {"block": p.block, "row": p.row, "column": p.column, "cause": say(p.cause, finding.language)}
        for p in finding.error.problems
    ]
    return {"kind": "refusal", "problems": problems}


def _floors(finding: FloorFinding) -> Record:
    return {
        "kind": "floor table",
        "vertical_factor": finding.factors.vertical,
        "gamma_f3": finding.factors.gamma_f3,
        "directions": [_direction(check, finding.language) for check in finding.checks],
        "unstable": [say(error.message, finding.language) for error in finding.unstable],
    }


def _listing(finding: FloorFinding, listing: Listing) -> Record:
    language = finding.language
    return {
        "kind": "TQS listing",
        "factor": factor_used(listing, finding.factors),
        "lowest_level": listing.lowest_level,
        "highest_level": listing.highest_level,
        "p_delta": listing.is_p_delta,
        "directions": [_direction(check, language) for check in finding.checks],
        "unstable": [say(error.message, language) for error in finding.unstable],
    }


def _wind_case(check: CaseCheck) -> Record:
    case = check.case
    return {
        "case": case.number,
        "angle": case.angle,
        "weight": case.weight,
        "wind": case.wind,
        "M2": case.delta_m,
        "printed_gamma_z": case.printed_gamma_z,
        "FAVt": check.favt,
    }


def _direction(check: SwayCheck, language: Language) -> Record:
    return {
        "direction": check.name,
        "M1": check.m1,
        "dM": check.delta_m,
        "gamma_z": check.gamma_z,
        "verdict": check.verdict,
        "amplifier": check.amplifier,
        "lambda": check.critical_factor,
        "notes": [say(note, language) for note in check.notes],
        **(_wind_case(check) if isinstance(check, CaseCheck) else {}),
    }
