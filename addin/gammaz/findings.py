"""What a file holds and what was found of it: the result that `gammaz check` prints and a report lays out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from gammaz.api import Model
from gammaz.errors import InputError, Message, Problem, UnstableError
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.numbers import UNCALCULATED
from gammaz.sheet.cells.values import Uncalculated
from gammaz.sheet.files.files import Sheet, read_file
from gammaz.sheet.floors.check import DirectionCheck, Factors, check_direction, read_factors
from gammaz.sheet.floors.labelled_factors import labelled_factors
from gammaz.sheet.floors.reader import FloorRange, find_floors
from gammaz.sheet.model import looks_like_model, sheet_language
from gammaz.stability.summary import Summary

Outcome: TypeAlias = Literal["pass", "warning", "fail", "refused"]
OUTCOMES: tuple[Outcome, ...] = ("pass", "warning", "fail", "refused")  # from best to worst


@dataclass(frozen=True)
class Options:
    sheet: str | None = None
    vertical_factor: float | None = None  # these two override the sheet's labelled cells
    gamma_f3: float | None = None
    progress: Callable[[str], None] = lambda step: None


@dataclass(frozen=True)
class FloorFinding:
    sheets: tuple[Sheet, ...]  # ETABS's two tables may be on two
    language: Language
    factors: Factors
    checks: tuple[DirectionCheck, ...]
    unstable: tuple[UnstableError, ...]  # one for each direction that has no γz

    @property
    def outcome(self) -> Outcome:
        if self.unstable or not all(check.passes for check in self.checks):
            return "fail"
        return "warning" if any(check.warnings for check in self.checks) else "pass"


@dataclass(frozen=True)
class ModelFinding:
    sheets: tuple[Sheet]
    language: Language
    model: Model  # its other studies reuse the analysis behind the summary
    summary: Summary

    @property
    def outcome(self) -> Outcome:
        if not self.summary.passes:
            return "fail"
        return "pass" if self.summary.trusted and not self.summary.warnings else "warning"


@dataclass(frozen=True)
class Refusal:
    sheets: tuple[Sheet, ...]  # none when the file itself was refused
    language: Language
    error: InputError

    @property
    def outcome(self) -> Outcome:
        return "fail" if isinstance(self.error, UnstableError) else "refused"


Finding: TypeAlias = FloorFinding | ModelFinding | Refusal


@dataclass(frozen=True)
class FileFindings:
    path: Path
    findings: tuple[Finding, ...]  # at least one
    passed_over: tuple[str, ...] = ()  # sheets with only part of a floor table, or of ETABS's pair

    @property
    def outcome(self) -> Outcome:
        return max((finding.outcome for finding in self.findings), key=OUTCOMES.index)


def check_file(path: Path, options: Options) -> FileFindings:
    """Analyse every model and floor table in the file. Bad input is a finding, not an exception."""
    try:
        sheets = read_file(path, options.sheet)
    except InputError as error:
        return refused_file(path, error)
    models = [sheet for sheet in sheets if looks_like_model(sheet.cells)]
    ranges = [(sheet, find_floors(sheet.cells)) for sheet in sheets if not any(sheet is m for m in models)]
    findings = [*(_check_model(sheet, options) for sheet in models), *_check_inputs(ranges, options)]
    if findings:
        read = [sheet for finding in findings for sheet in finding.sheets]
        unread = ((sheet, found) for sheet, found in ranges if not any(sheet is each for each in read))
        partial = (sheet.name for sheet, found in unread if found.is_partial and not found.is_our_result)
        return FileFindings(path, tuple(findings), tuple(partial))
    # With nothing better to read, our own results are a floor table, and a partial one has a fault to name.
    leftovers = [(sheet, found) for sheet, found in ranges if found.is_complete]
    leftovers = leftovers or [(sheet, found) for sheet, found in ranges if found.is_partial]
    findings = [_check_floors((sheet,), found, options) for sheet, found in leftovers]
    return FileFindings(path, tuple(findings)) if findings else refused_file(path, _nothing_found(sheets))


def refused_file(path: Path, error: InputError) -> FileFindings:
    return FileFindings(path, (Refusal((), "en", error),))


def _nothing_found(sheets: Sequence[Sheet]) -> InputError:
    for sheet in sheets:  # the headers themselves may be formulas
        for row, cells in enumerate(sheet.cells, start=1):
            if any(isinstance(cell, Uncalculated) for cell in cells):
                return InputError(Problem(UNCALCULATED, sheet.name, row))
    return InputError(
        Message(
            "no floor table or model found: a floor table needs headers such as 'level (m)', "
            "'vertical load (kN)', 'horizontal force (kN)' and 'displacement (cm)'; "
            "a model needs blocks such as STOREYS or NODES"
        )
    )


def _check_model(sheet: Sheet, options: Options) -> Finding:
    try:
        model = Model(sheet.cells)
        summary = model.summary(lambda step: options.progress(say(step, model.language)))
    except InputError as error:
        return Refusal((sheet,), sheet_language(sheet.cells), error)
    return ModelFinding((sheet,), model.language, model, summary)


def _check_inputs(ranges: Sequence[tuple[Sheet, FloorRange]], options: Options) -> Iterator[Finding]:
    for sheet, found in ranges:
        if found.is_complete and not found.is_our_result:
            yield _check_floors((sheet,), found, options)
    exported = [(sheet, found) for sheet, found in ranges if found.exports]
    for sheet, found in exported:
        if found.has_both_exports:
            yield _check_floors((sheet,), found, options)
    halves = [(sheet, found) for sheet, found in exported if not found.has_both_exports]
    together = FloorRange(exports=[export for _, found in halves for export in found.exports])
    if together.has_both_exports:
        yield _check_floors(tuple(sheet for sheet, _ in halves), together, options)


def _check_floors(sheets: tuple[Sheet, ...], found: FloorRange, options: Options) -> Finding:
    checks, unstable = [], []
    try:
        factors = _factors(sheets[0], options)
        for direction in found.directions(factors):
            try:
                checks.append(check_direction(direction, factors))
            except UnstableError as error:
                unstable.append(error)
    except InputError as error:
        return Refusal(sheets, found.language, error)
    return FloorFinding(sheets, found.language, factors, tuple(checks), tuple(unstable))


def _factors(sheet: Sheet, options: Options) -> Factors:
    labelled = labelled_factors(sheet.cells)
    return read_factors(
        options.vertical_factor or labelled.get("vertical_factor"),
        options.gamma_f3 or labelled.get("gamma_f3"),
    )
