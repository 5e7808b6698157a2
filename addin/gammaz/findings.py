"""What a file holds and what was found of it: the result that `gammaz check` prints and a report lays out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar

from gammaz.api import Model
from gammaz.errors import InputError, Message, Problem, UnstableError, own_fault
from gammaz.frame.threads import one_thread
from gammaz.i18n.language import Language, refusing_in, say
from gammaz.sheet.cells.numbers import UNCALCULATED, located
from gammaz.sheet.cells.values import Uncalculated
from gammaz.sheet.files.files import Sheet, read_file
from gammaz.sheet.floors.check import DirectionCheck, Factors, SwayCheck, check_direction, read_factors
from gammaz.sheet.floors.default_units import DefaultUnits
from gammaz.sheet.floors.etabs.exports import FORCES
from gammaz.sheet.floors.etabs.pairing import ExportFile, partners
from gammaz.sheet.floors.labelled_factors import labelled_factors
from gammaz.sheet.floors.reader import FloorRange, find_floors
from gammaz.sheet.floors.reported import reported
from gammaz.sheet.floors.tqs.check import LANGUAGE, check_case
from gammaz.sheet.floors.tqs.listing import Listing, read_listing
from gammaz.sheet.model import looks_like_model, sheet_language
from gammaz.stability.checks.summary import Summary
from gammaz.stability.studies.reconciliation import Reconciled, Reported, reconcile

Outcome: TypeAlias = Literal["pass", "warning", "fail", "refused", "fault"]
OUTCOMES: tuple[Outcome, ...] = ("pass", "warning", "fail", "refused", "fault")  # from best to worst
T = TypeVar("T")


@dataclass(frozen=True)
class Against:
    """Another program's result, which each model is to be reconciled with."""

    path: Path
    directions: Sequence[Reported]


@dataclass(frozen=True)
class Options:
    sheet: str | None = None
    vertical_factor: float | None = None  # these two override the sheet's labelled cells
    gamma_f3: float | None = None
    progress: Callable[[str], None] = lambda step: None
    units: DefaultUnits = field(default_factory=DefaultUnits)
    against: Against | None = None


@dataclass(frozen=True)
class FloorFinding:
    """γz in each direction, from another program's results: a floor table, or TQS's listing."""

    sheets: tuple[Sheet, ...]  # ETABS's tables may be on several
    language: Language
    factors: Factors
    checks: tuple[SwayCheck, ...]
    unstable: tuple[UnstableError, ...]  # one for each direction that has no γz
    listing: Listing | None = None

    @property
    def with_floors(self) -> list[DirectionCheck]:
        """A floor table's checks; a listing has none."""
        return [check for check in self.checks if isinstance(check, DirectionCheck)]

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
    against: Path | None = None
    reconciled: tuple[Reconciled, ...] = ()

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
    is_own_fault: bool = False  # gammaz failed, and nothing is known to be wrong with the input

    @property
    def outcome(self) -> Outcome:
        if self.is_own_fault:
            return "fault"
        return "fail" if isinstance(self.error, UnstableError) else "refused"


Finding: TypeAlias = FloorFinding | ModelFinding | Refusal


@dataclass(frozen=True)
class FileFindings:
    path: Path
    findings: tuple[Finding, ...]  # at least one
    passed_over: tuple[str, ...] = ()  # sheets with only part of a floor table, or too few of ETABS's
    paired_with: tuple[Path, ...] = ()  # the files that gave the rest of ETABS's tables

    @property
    def outcome(self) -> Outcome:
        return max((finding.outcome for finding in self.findings), key=OUTCOMES.index)


def check_file(path: Path, options: Options, *, models_too: bool = True) -> FileFindings:
    """Analyse every model and floor table in the file. Bad input is a finding, not an exception."""
    try:
        sheets = read_file(path, options.sheet)
    except InputError as error:
        return refused_file(path, error)
    models = [sheet for sheet in sheets if looks_like_model(sheet.cells)]
    ranges = _ranges([sheet for sheet in sheets if not any(sheet is model for model in models)])
    findings = [
        *(_check_model(sheet, options) for sheet in models if models_too),
        *_check_inputs(ranges, options),
    ]
    if findings:
        read = [sheet for finding in findings for sheet in finding.sheets]
        unread = ((sheet, found) for sheet, found in ranges if not any(sheet is each for each in read))
        partial = (sheet.name for sheet, found in unread if found.is_partial and not found.is_our_result)
        return FileFindings(path, tuple(findings), tuple(partial))
    # With nothing better to read, our own results are a floor table, and a partial one has a fault to name.
    leftovers = [(sheet, found) for sheet, found in ranges if found.is_complete]
    if not leftovers and (exported := [(sheet, found) for sheet, found in ranges if found.exports]):
        return FileFindings(path, (_check_together(exported, options),))
    leftovers = leftovers or [(sheet, found) for sheet, found in ranges if found.is_partial]
    leftovers = leftovers or [(sheet, found) for sheet, found in ranges if found.near_miss][:1]
    findings = [_check_floors((sheet,), found, options) for sheet, found in leftovers]
    return FileFindings(path, tuple(findings)) if findings else refused_file(path, _nothing_found(sheets))


def read_against(path: Path, options: Options) -> Against:
    """The one listing or floor table in a file. Raises InputError."""
    findings = check_file(path, replace(options, sheet=None), models_too=False).findings
    found = findings[0]
    with refusing_in(found.language), located(path.name):
        if len(findings) > 1:
            raise InputError(Message("has {count} results: give a file with one", count=len(findings)))
        if isinstance(found, Refusal):
            raise found.error
        assert isinstance(found, FloorFinding)
        if found.unstable:
            raise InputError(found.unstable[0].message)
        return Against(path, reported(found.checks, found.factors, found.listing))


def lacks_exports(result: FileFindings) -> bool:
    """Whether the file holds only some of ETABS's tables, so that another file may have the rest."""
    (first, *others) = result.findings
    if others or not isinstance(first, Refusal) or first.is_own_fault:
        return False
    together = _together(_ranges(first.sheets))
    return bool(together.exports) and not together.has_enough_exports


def paired(results: Sequence[FileFindings], options: Options) -> list[FileFindings | None]:
    """For files that each lack some of ETABS's tables: the results once those that match are joined.

    A joint result takes the place of the file with the forces, and the files that it used give None.
    """
    ranges = [_ranges(result.findings[0].sheets) for result in results]
    files = [ExportFile(r.path, _together(own).exports) for r, own in zip(results, ranges, strict=True)]
    joined: list[FileFindings | None] = list(results)
    for index, file in enumerate(files):
        others = [files.index(each) for each in partners(file, files)] if FORCES in file.titles else []
        if others:
            borrowed = [
                (_named_with_file(sheet, files[other].path), found)
                for other in others
                for sheet, found in ranges[other]
            ]
            finding = _check_together([*ranges[index], *borrowed], options)
            joined[index] = FileFindings(file.path, (finding,), (), tuple(files[i].path for i in others))
            for other in others:
                joined[other] = None
    alone = [index for index, result in enumerate(results) if joined[index] is result and files[index].titles]
    if len({FORCES in files[index].titles for index in alone}) == 2:
        for index in alone:
            joined[index] = _unpaired(results[index])
    return joined


def refused_file(path: Path, error: InputError) -> FileFindings:
    return FileFindings(path, (Refusal((), "en", error),))


def failed_on(path: Path, error: Exception) -> FileFindings:
    """For an exception that is no refusal."""
    return FileFindings(path, (_fault((), "en", error),))


def _fault(sheets: tuple[Sheet, ...], language: Language, error: Exception) -> Refusal:
    return Refusal(sheets, language, InputError(own_fault(error)), is_own_fault=True)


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
        reconciled: tuple[Reconciled, ...] = ()
        if options.against:
            options.progress(say(Message("Reconciliation"), model.language).lower())
            with refusing_in(model.language), one_thread():
                reconciled = reconcile(model.analysis, options.against.directions)
    except InputError as error:
        return Refusal((sheet,), sheet_language(sheet.cells), error)
    except Exception as error:  # the file's other sheets still get their verdict
        return _fault((sheet,), sheet_language(sheet.cells), error)
    return ModelFinding(
        (sheet,),
        model.language,
        model,
        summary,
        options.against.path if options.against else None,
        reconciled,
    )


def _check_inputs(ranges: Sequence[tuple[Sheet, FloorRange]], options: Options) -> Iterator[Finding]:
    for sheet, found in ranges:
        if found.is_complete and not found.is_our_result:
            yield _check_floors((sheet,), found, options)
    for sheet, found in ranges:
        if found.has_enough_exports:
            yield _check_floors((sheet,), found, options)
    yield from (_check_listing(sheet, options) for sheet, found in ranges if found.has_listing)
    parts = [(sheet, found) for sheet, found in ranges if found.exports and not found.has_enough_exports]
    if _together(parts).has_enough_exports:
        yield _check_together(parts, options)


def _ranges(sheets: Sequence[Sheet]) -> list[tuple[Sheet, FloorRange]]:
    return [(sheet, find_floors(sheet.cells)) for sheet in sheets]


def _together(ranges: Sequence[tuple[Sheet, FloorRange]]) -> FloorRange:
    return FloorRange(exports=[export for _, found in ranges for export in found.exports])


def _check_together(ranges: Sequence[tuple[Sheet, FloorRange]], options: Options) -> Finding:
    """ETABS's tables from several sheets. A sheet with none that is of use is not among the input."""
    useful = [sheet for sheet, found in ranges if any(export.is_useful for export in found.exports)]
    return _check_floors(tuple(useful or [ranges[0][0]]), _together(ranges), options)


def _named_with_file(sheet: Sheet, path: Path) -> Sheet:
    return replace(sheet, name=path.name if sheet.name == path.stem else f"{path.name}: {sheet.name}")


def _unpaired(result: FileFindings) -> FileFindings:
    (refusal,) = result.findings
    assert isinstance(refusal, Refusal)
    cause = Message(
        "no other file is plainly its pair, so check each pair by itself; {cause}",
        cause=refusal.error.message,
    )
    return replace(result, findings=(replace(refusal, error=InputError(cause)),))


def _check_floors(sheets: tuple[Sheet, ...], found: FloorRange, options: Options) -> Finding:
    try:
        factors = _factors(sheets[0], options)
        checked = _each(found.directions(factors, options.units), lambda each: check_direction(each, factors))
    except InputError as error:
        return Refusal(sheets, found.language, error)
    return FloorFinding(sheets, found.language, factors, *checked)


def _check_listing(sheet: Sheet, options: Options) -> Finding:
    try:
        factors, listing = _factors(sheet, options), read_listing(sheet.cells)
        checked = _each(listing.cases, lambda case: check_case(listing, case, factors))
    except InputError as error:
        return Refusal((sheet,), LANGUAGE, error)
    return FloorFinding((sheet,), LANGUAGE, factors, *checked, listing)


def _each(
    directions: Iterable[T], check: Callable[[T], SwayCheck]
) -> tuple[tuple[SwayCheck, ...], tuple[UnstableError, ...]]:
    """One unstable direction does not stop the others."""
    checks, unstable = [], []
    for direction in directions:
        try:
            checks.append(check(direction))
        except UnstableError as error:
            unstable.append(error)
    return tuple(checks), tuple(unstable)


def _factors(sheet: Sheet, options: Options) -> Factors:
    labelled = labelled_factors(sheet.cells)
    return read_factors(
        options.vertical_factor or labelled.get("vertical_factor"),
        options.gamma_f3 or labelled.get("gamma_f3"),
    )
