"""Findings as text for a terminal."""

import math
import sys
import textwrap
from collections.abc import Iterator
from itertools import groupby

from gammaz.codes.nbr6118.gamma_z import Verdict
from gammaz.errors import Message
from gammaz.findings import (
    OUTCOMES,
    FileFindings,
    Finding,
    FloorFinding,
    ModelFinding,
    Refusal,
)
from gammaz.i18n.display import display_name
from gammaz.i18n.language import Language, Twins, say
from gammaz.sheet.cells.values import Rows, Value
from gammaz.sheet.floors.check import worst
from gammaz.sheet.floors.column_choice import UNNAMED
from gammaz.sheet.floors.tqs.check import CaseCheck
from gammaz.sheet.results.floor_rows import check_rows, notes_once
from gammaz.sheet.results.frame_summary import summary_rows
from gammaz.sheet.results.items import WARNING
from gammaz.sheet.results.opening import opening
from gammaz.sheet.results.reconciliation import reconciliation_rows
from gammaz.sheet.results.trust import CHECK_NAMES
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.checks.summary import Summary

_WIDTH = 100
_MOST_PROBLEMS = 20
_SPELLED = {
    "γz": Twins("gamma_z", "gama-z"),
    "γf": Twins("gamma_f", "gama-f"),
    "α": Twins("alpha", "alfa"),
    "λ": Twins("lambda", "lambda"),
    "ΔM": Twins("dM", "dM"),
}


def one_line(result: FileFindings) -> str:
    """The headline of the file's worst finding."""
    finding = max(result.findings, key=_severity)
    parts = [f"{_source(result, finding)}: {verdict(finding)}"]
    if isinstance(finding, FloorFinding) and any(check.if_characteristic for check in finding.with_floors):
        parts.append(say(Message("loads taken as design values"), finding.language))
    if len(result.findings) > 1:
        parts.append(
            say(Message("the worst of {count} sheets", count=len(result.findings)), finding.language)
        )
    return "; ".join([_printable("; ".join(parts), finding.language), *_passed_over(result)])


def in_full(result: FileFindings, *, verbose: bool = False) -> str:
    """A model's passed checks and assumptions are given only if `verbose`."""
    blocks = (
        "\n".join(_printable(line, finding.language) for line in _lines(result, finding, verbose))
        for finding in result.findings
    )
    return "\n\n".join([*blocks, *_passed_over(result)])


def verdict(finding: Finding) -> str:
    """The finding in one line, with any warning."""
    if isinstance(finding, Refusal):
        cause = finding.error.message
        parts = [Message("bad input: {cause}", cause=cause) if finding.outcome == "refused" else cause]
    else:
        parts = list(
            _model_verdict(finding.summary) if isinstance(finding, ModelFinding) else _floor_verdict(finding)
        )
    return "; ".join(dict.fromkeys(say(part, finding.language) for part in parts))


def _floor_verdict(finding: FloorFinding) -> Iterator[Message]:
    if finding.unstable:
        yield from (error.message for error in finding.unstable)
    else:
        check = worst(finding.checks)
        beside: str | Message = "" if check.name == UNNAMED else f" ({check.name})"
        if isinstance(check, CaseCheck) and check.favt:
            beside = Message("{first}{second}", first=beside, second=_with_favt(check.favt))
        yield _gamma_verdict(check.gamma_z, beside, check.verdict)
    yield from (_warning(warning) for check in finding.checks for warning in check.warnings)


def _model_verdict(summary: Summary) -> Iterator[Message]:
    governing = summary.governing
    beside: str | Message = ""
    if governing.favt > summary.gamma_z + 0.0005:  # then the verdict is FAVt's
        beside = _with_favt(governing.favt)
    yield _gamma_verdict(summary.gamma_z, beside, governing.verdict)
    if summary.drift and not summary.drift.check.within_limits.all():
        yield Message("drift is {ratio:.2f} times its limit", ratio=float(summary.drift.check.ratios.max()))
    # The check named gamma_z only repeats the verdict.
    yield from (_warning(CHECK_NAMES[c.name]) for c in summary.checks if not c.passed and c.name != "gamma_z")
    if summary.warnings:
        yield _warning(Message("input"))


def _with_favt(favt: float) -> Message:
    return Message(", FAVt = {favt:.3f}", favt=favt)


def _gamma_verdict(gamma: float, beside: str | Message, verdict: Verdict) -> Message:
    return Message("γz = {gamma:.3f}{where}, {verdict}", gamma=gamma, where=beside, verdict=VERDICTS[verdict])


def _warning(warning: Message) -> Message:
    return Message("WARNING: {warning}", warning=warning)


def _source(result: FileFindings, finding: Finding) -> str:
    names = [sheet.name for sheet in finding.sheets if sheet.name != result.path.stem]
    return f"{result.path} [{', '.join(names)}]" if names else str(result.path)


def _severity(finding: Finding) -> tuple[int, float]:
    gamma = 0.0
    if isinstance(finding, FloorFinding):
        gamma = math.inf if finding.unstable else worst(finding.checks).governing
    elif isinstance(finding, ModelFinding):
        gamma = finding.summary.governing.governing
    return OUTCOMES.index(finding.outcome), gamma


def _passed_over(result: FileFindings) -> list[str]:
    if not result.passed_over:
        return []
    names = ", ".join(result.passed_over)
    note = Message("not read, as a column of a floor table is missing: {sheets}", sheets=names)
    language = result.findings[0].language
    return [_printable(say(note, language), language)]


def _lines(result: FileFindings, finding: Finding, verbose: bool) -> Iterator[str]:
    if isinstance(finding, ModelFinding):
        yield from _opening(_source(result, finding), finding)
        yield from _model_details(finding) if verbose else ()
        yield from _reconciliation(finding) if finding.against else ()
        return
    yield f"{_source(result, finding)}: {verdict(finding)}"
    if isinstance(finding, FloorFinding):
        yield from _floor_details(finding)
    elif len(problems := finding.error.problems) > 1:
        yield from (f"  {say(problem.message, finding.language)}" for problem in problems[:_MOST_PROBLEMS])


def _floor_details(finding: FloorFinding) -> Iterator[str]:
    language = finding.language
    if finding.checks:
        yield ""
        header, *rows = check_rows(finding.checks, language, notes=False)
        yield from map(str.rstrip, _aligned([[display_name(str(name)) for name in header], *rows], language))
    yield ""
    factors = Message(
        "vertical factor {vertical:g}, gamma_f3 {gamma_f3:g}",
        vertical=finding.factors.vertical or 1.0,
        gamma_f3=finding.factors.gamma_f3,
    )
    stated = [] if finding.listing else [say(factors, language)]  # a listing's notes give its factor
    for note in (*stated, *notes_once(finding.checks, language)):
        yield from textwrap.wrap(note, _WIDTH, initial_indent="  ", subsequent_indent="    ")


def _opening(source: str, finding: ModelFinding) -> Iterator[str]:
    language = finding.language
    first, *rest = opening(finding.summary)
    yield f"{source}: {say(first.finding, language)}"
    topics = [
        say(line.topic, language).upper() if line.topic is WARNING else say(line.topic, language)
        for line in rest
    ]
    for topic, line in zip(topics, rest, strict=True):
        yield f"  {topic:{max(map(len, topics))}}  {say(line.finding, language)}"


def _model_details(finding: ModelFinding) -> Iterator[str]:
    """Items with their figures in columns, and all their words wrapped beside them."""
    header, *rows = summary_rows(finding.summary, finding.language)
    figures = [
        [display_name(str(item)), *(None if isinstance(v, str) else v for v in numbers)]
        for item, *numbers, _, _ in rows
    ]
    starts = _aligned([header[:3], *figures], finding.language)
    yield ""
    yield next(starts)
    for start, row in zip(starts, rows, strict=True):
        words = "; ".join(cell for cell in row[1:] if isinstance(cell, str))
        indent = " " * (len(start) + 2)
        yield from textwrap.wrap(words, _WIDTH, initial_indent=f"{start}  ", subsequent_indent=indent) or [
            start.rstrip()
        ]


def _reconciliation(finding: ModelFinding) -> Iterator[str]:
    """The figures in columns, and each direction's notes under its own."""
    language = finding.language
    header, *rows = reconciliation_rows(finding.reconciled, finding.model.description, language)
    table = [[display_name(str(row[1])), *row[2:-1]] for row in rows]
    top, *lines = _aligned([[display_name(str(name)) for name in header[1:-1]], *table], language)
    yield from ("", say(Message("Against {path}", path=finding.against), language))
    for direction, own in groupby(zip(rows, lines, strict=True), key=lambda pair: pair[0][0]):
        *steps, (last, _) = own
        yield ""
        yield from textwrap.wrap(f"{direction}: {last[-1]}", _WIDTH, subsequent_indent="  ")
        yield from [top] if steps else ()
        for row, line in steps:
            indent = " " * (len(line) + 2)
            yield from textwrap.wrap(
                str(row[-1]), _WIDTH, initial_indent=f"{line}  ", subsequent_indent=indent
            )


def _aligned(rows: Rows, language: Language) -> Iterator[str]:
    columns = []
    for column in zip(*rows, strict=True):
        texts = [_printable(_shown(value, language), language) for value in column]
        pad = str.rjust if any(isinstance(value, float) for value in column) else str.ljust
        columns.append([pad(text, max(map(len, texts))) for text in texts])
    return ("  " + "  ".join(row) for row in zip(*columns, strict=True))


def _shown(value: Value, language: Language) -> str:
    if not isinstance(value, float):
        return value or ""
    decimals = 0 if value.is_integer() else 3 if abs(value) < 100 else 1
    return f"{value:.{decimals}f}".replace(".", "," if language == "pt" else ".")


def _printable(line: str, language: Language) -> str:
    """A cell's text must not move the cursor or change the terminal's colours."""
    if not "γ".encode(sys.stdout.encoding or "utf-8", "ignore"):  # as in a Windows code page
        for greek, twins in _SPELLED.items():
            line = line.replace(greek, twins.spelled(language))
    return "".join(letter if letter.isprintable() else " " for letter in line)
