"""Findings as text for a terminal."""

import textwrap
from collections.abc import Callable, Iterator, Sequence

from gammaz.errors import Message
from gammaz.findings import OUTCOMES, FileFindings, Finding, FloorFinding, Refusal
from gammaz.sheet.cells import Rows, Value
from gammaz.sheet.floors.check import DirectionCheck, worst
from gammaz.sheet.floors.columns import UNNAMED
from gammaz.sheet.floors.rows import check_rows
from gammaz.sheet.language import Language, say
from gammaz.sheet.verdicts import VERDICTS

_WIDTH = 100
_MOST_PROBLEMS = 20


def one_line(result: FileFindings) -> str:
    """The headline of the file's worst finding."""
    finding = max(result.findings, key=lambda each: (OUTCOMES.index(each.outcome), _largest_gamma(each)))
    parts = [_headline(result, finding)]
    if isinstance(finding, FloorFinding) and any(check.if_characteristic for check in finding.checks):
        parts.append(say(Message("loads taken as design values"), finding.language))
    if len(result.findings) > 1:
        parts.append(
            say(Message("the worst of {count} sheets", count=len(result.findings)), finding.language)
        )
    return _printable("; ".join([*parts, *_passed_over(result)]))


def in_full(result: FileFindings) -> str:
    blocks = ["\n".join([_headline(result, finding), *_details(finding)]) for finding in result.findings]
    return "\n".join(map(_printable, "\n\n".join([*blocks, *_passed_over(result)]).split("\n")))


def verdict(finding: Finding) -> str:
    """The finding in one line, with any warning."""
    language = finding.language
    if isinstance(finding, Refusal):
        error = finding.error.message
        return say(
            error if finding.outcome == "fail" else Message("bad input: {cause}", cause=error), language
        )
    if finding.unstable:
        return say(finding.unstable[0].message, language)
    check = worst(finding.checks)
    where = "" if check.name == UNNAMED else f" ({check.name})"
    parts = [
        Message(
            "gamma_z = {gamma:.3f}{where}, {verdict}",
            gamma=check.gamma_z,
            where=where,
            verdict=VERDICTS[check.verdict],
        ),
        *(
            Message("WARNING: {warning}", warning=warning)
            for each in finding.checks
            for warning in each.warnings
        ),
    ]
    return "; ".join(dict.fromkeys(say(part, language) for part in parts))


def _headline(result: FileFindings, finding: Finding) -> str:
    names = [sheet.name for sheet in finding.sheets if sheet.name != result.path.stem]
    sheets = f" [{', '.join(names)}]" if names else ""
    return f"{result.path}{sheets}: {verdict(finding)}"


def _largest_gamma(finding: Finding) -> float:
    return (
        max((check.gamma_z for check in finding.checks), default=0)
        if isinstance(finding, FloorFinding)
        else 0
    )


def _passed_over(result: FileFindings) -> list[str]:
    if not result.passed_over:
        return []
    note = Message(
        "not read, as a column of a floor table is missing: {sheets}", sheets=", ".join(result.passed_over)
    )
    return [say(note, result.findings[0].language)]


def _details(finding: Finding) -> Iterator[str]:
    language = finding.language
    if isinstance(finding, Refusal):
        problems = finding.error.problems
        if len(problems) > 1:
            yield from (f"  {say(problem.message, language)}" for problem in problems[:_MOST_PROBLEMS])
        return
    if finding.checks:
        yield ""
        yield from _aligned(
            [row[:-1] for row in check_rows(finding.checks, language)], language, _floor_digits
        )
    yield ""
    factors = Message(
        "vertical factor {vertical:g}, gamma_f3 {gamma_f3:g}",
        vertical=finding.factors.vertical or 1.0,
        gamma_f3=finding.factors.gamma_f3,
    )
    unstable = [say(error.message, language) for error in finding.unstable[1:]]
    for note in (*unstable, say(factors, language), *_notes(finding.checks, language)):
        yield from textwrap.wrap(note, _WIDTH, initial_indent="  ", subsequent_indent="    ")


def _notes(checks: Sequence[DirectionCheck], language: Language) -> Iterator[str]:
    """Each note once, after the directions that it holds for unless it holds for all."""
    directions: dict[str, list[str]] = {}
    for check in checks:
        for note in check.notes:
            directions.setdefault(say(note, language), []).append(check.name)
    for text, names in directions.items():
        yield text if len(names) == len(checks) else f"{', '.join(names)}: {text}"


def _floor_digits(value: float) -> int:
    return 3 if abs(value) < 100 else 1


def _aligned(rows: Rows, language: Language, digits: Callable[[float], int]) -> Iterator[str]:
    def text(value: Value) -> str:
        if isinstance(value, float):
            return f"{value:.{digits(value)}f}".replace(".", "," if language == "pt" else ".")
        return value or ""

    columns = []
    for column in zip(*rows, strict=True):
        texts = [text(value) for value in column]
        pad = str.rjust if any(isinstance(value, float) for value in column) else str.ljust
        columns.append([pad(entry, max(map(len, texts))) for entry in texts])
    return ("  " + "  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _printable(line: str) -> str:
    """A cell's text must not move the cursor or change the terminal's colours."""
    return "".join(letter if letter.isprintable() else " " for letter in line)
