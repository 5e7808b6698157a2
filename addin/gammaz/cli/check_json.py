"""Findings as JSON. Keys and keywords are English whatever the file's language; sentences are not."""

from typing import TypeAlias

from gammaz.cli.check_text import verdict
from gammaz.findings import FileFindings, Finding, FloorFinding, Refusal
from gammaz.sheet.floors.check import DirectionCheck
from gammaz.sheet.language import Language, say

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
    return common | (_refusal(finding) if isinstance(finding, Refusal) else _floors(finding))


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


def _direction(check: DirectionCheck, language: Language) -> Record:
    return {
        "direction": check.name,
        "M1": check.floors.m1,
        "dM": check.floors.delta_m,
        "gamma_z": check.gamma_z,
        "verdict": check.verdict,
        "amplifier": check.amplifier,
        "lambda": check.critical_factor,
        "notes": [say(note, language) for note in check.notes],
    }
