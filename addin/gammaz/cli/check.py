"""`gammaz check`: the verdict on the floor tables and models in files."""

import argparse
import json
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gammaz.errors import InputError, Message
from gammaz.sheet.cells import units
from gammaz.sheet.cells.arguments import number_argument
from gammaz.sheet.cells.numbers import located
from gammaz.version import __version__

if TYPE_CHECKING:
    from gammaz.findings import FileFindings, Options

_QUIET_SECONDS = 2.0  # a run that ends sooner shows no progress
_EXIT_CODES = """exit code:
  0  analysed
  1  unstable, gamma_z or FAVt above 1.3, drift over its limit, or with --strict a warning
  2  bad input
  3  a fault in gammaz itself"""


def add_parser(subparsers: Any) -> None:
    job = "give the verdict on the floor tables, TQS listings or models in .xlsx, .ods, .csv or .lst files"
    parser = subparsers.add_parser(
        "check",
        help=job,
        description=job,
        epilog=_EXIT_CODES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="several give one line each; ETABS's tables are paired",
    )
    parser.add_argument("--sheet", metavar="NAME", help="read this sheet only")
    parser.add_argument(
        "--vertical-factor",
        metavar="F",
        help="multiplies a floor table's vertical loads: 1.4 if characteristic",
    )
    parser.add_argument(
        "--gamma-f3", metavar="F", help="divides the added moment (default: 1, or a listing's own)"
    )
    parser.add_argument(
        "--force-unit", metavar="UNIT", help="of a floor table's forces that state none, as kN"
    )
    parser.add_argument(
        "--length-unit", metavar="UNIT", help="of a floor table's lengths that state none, as mm"
    )
    parser.add_argument(
        "--against",
        type=Path,
        metavar="FILE",
        help="reconcile one model with another program's result: a TQS listing or a floor table",
    )
    parser.add_argument("--strict", action="store_true", help="exit with 1 on any warning")
    parser.add_argument("--verbose", action="store_true", help="also list passed checks and assumptions")
    parser.add_argument("--json", action="store_true", help="print JSON, for other programs")
    parser.add_argument("--report", type=Path, metavar="OUT.xlsx", help="also write a calculation report")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from gammaz.books.xlsx.saving import require_report_path

    paths, options = list(_expanded(arguments.files)), _options(arguments)
    found = _against(arguments.against, paths, options) if arguments.against else _results(paths, options)
    if not arguments.report:
        return _print(found, len(paths), arguments)
    from gammaz.cli import check_report

    inputs = [*paths, *filter(None, [arguments.against])]
    require_report_path(arguments.report, inputs)
    results = list(found)
    try:  # the report comes first, since a reader such as `head` may stop the output
        said = check_report.write(arguments.report, results, inputs)
    finally:
        code = _print(results, len(paths), arguments)
    print(said, file=sys.stderr)  # not with the output, which may be JSON
    return code


def exit_code(result: "FileFindings", *, strict: bool) -> int:
    return {"pass": 0, "warning": int(strict), "fail": 1, "refused": 2, "fault": 3}[result.outcome]


def _print(results: Iterable["FileFindings"], file_count: int, arguments: argparse.Namespace) -> int:
    """Gives the exit code."""
    from gammaz.cli import check_json, check_text  # the other commands start without the solver
    from gammaz.findings import failed_on

    def show(result: "FileFindings") -> int:
        file_code = exit_code(result, strict=arguments.strict)
        if arguments.json:
            records.append(check_json.record(result, file_code))
        elif file_count > 1 + len(result.paired_with):
            print(check_text.one_line(result), flush=True)
        else:
            text = check_text.in_full(result, verbose=arguments.verbose)
            print(text, file=sys.stderr if _only_refused(result) else sys.stdout, flush=True)
        return file_code

    code = 0
    records: list[check_json.Record] = []
    for result in results:
        try:
            code = max(code, show(result))
        except OSError:  # the output is closed or full
            raise
        except Exception as error:  # the JSON must still be whole
            code = show(failed_on(result.path, error))
    if arguments.json:
        whole = {"version": __version__, "exit_code": code, "files": records}
        print(json.dumps(whole, indent=2, allow_nan=False))
    return code


def _results(paths: Sequence[Path], options: "Options") -> Iterator["FileFindings"]:
    """In the order given, each as soon as it is known. Part of an ETABS export waits for the last file."""
    from gammaz.findings import lacks_exports, paired

    waiting: list[FileFindings | None] = []
    parts: dict[int, FileFindings] = {}
    for path in paths:
        result = _check(path, options)
        if len(paths) > 1 and lacks_exports(result):
            parts[len(waiting)] = result
        if parts:
            waiting.append(result)
        else:
            yield result
    for place, joined in zip(parts, paired(list(parts.values()), options), strict=True):
        waiting[place] = joined
    yield from filter(None, waiting)


def _against(other: Path, paths: Sequence[Path], options: "Options") -> Iterator["FileFindings"]:
    from gammaz.findings import FloorFinding, read_against

    if len(paths) > 1:
        raise InputError(Message("--against takes one model at a time"))
    result = _check(paths[0], replace(options, against=read_against(other, options)))
    if all(isinstance(finding, FloorFinding) for finding in result.findings):
        raise InputError(Message("--against needs a model to check, and {path} has none", path=paths[0]))
    yield result


def _check(path: Path, options: "Options") -> "FileFindings":
    from gammaz.findings import check_file, failed_on

    try:
        with _progress(path) as progress:
            return check_file(path, replace(options, progress=progress))
    except Exception as error:  # the rest of a batch must still run, and a crash must not exit as a verdict
        return failed_on(path, error)


def _options(arguments: argparse.Namespace) -> "Options":
    from gammaz.findings import Options
    from gammaz.sheet.floors.default_units import DefaultUnits

    return Options(
        arguments.sheet,
        _factor(arguments.vertical_factor, "--vertical-factor"),
        _factor(arguments.gamma_f3, "--gamma-f3"),
        units=DefaultUnits(
            _unit(arguments.force_unit, "--force-unit", "kN"),
            _unit(arguments.length_unit, "--length-unit", "m"),
        ),
    )


def _unit(text: str | None, flag: str, like: str) -> str | None:
    if text is not None:
        with located(flag):
            units.factor(text, like)
    return text


def _factor(text: str | None, flag: str) -> float | None:
    return None if text is None else number_argument(text, flag, above=0)


def _only_refused(result: "FileFindings") -> bool:
    return all(finding.outcome in ("refused", "fault") for finding in result.findings)


def _expanded(paths: Sequence[Path]) -> Iterator[Path]:
    """Windows shells leave `*.xlsx` to the program. `~$` files are Excel's locks."""
    for path in paths:
        is_pattern = "*" in path.name or "?" in path.name
        matches = sorted(path.parent.glob(path.name.replace("**", "*"))) if is_pattern else []
        yield from [match for match in matches if not match.name.startswith("~$")] or [path]


@contextmanager
def _progress(path: Path) -> Iterator[Callable[[str], None]]:
    """Names each step on stderr, from the one under way when the run turns out to be long."""
    steps = ["reading the file"]
    is_long = threading.Event()

    def show() -> None:
        with suppress(OSError):  # a reader that has left must not stop the analysis, and so the report
            print(f"{path.name}: {steps[-1]}", file=sys.stderr, flush=True)
        is_long.set()

    def begin(step: str) -> None:
        steps.append(step)
        if is_long.is_set():
            show()

    timer = threading.Timer(_QUIET_SECONDS, show)
    timer.start()
    try:
        yield begin
    finally:
        timer.cancel()
        timer.join()
