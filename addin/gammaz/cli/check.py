"""`gammaz check`: the verdict on the floor tables and models in files."""

import argparse
import json
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gammaz.errors import InputError, Message
from gammaz.sheet.cells.arguments import number_argument
from gammaz.version import __version__

if TYPE_CHECKING:
    from gammaz.findings import FileFindings

_QUIET_SECONDS = 2.0  # a run that ends sooner shows no progress
_EXIT_CODES = """exit code:
  0  analysed
  1  unstable, gamma_z or FAVt above 1.3, drift over its limit, or with --strict a warning
  2  bad input"""


def add_parser(subparsers: Any) -> None:
    job = "give the verdict on the floor tables or models in .xlsx, .xlsm or .csv files"
    parser = subparsers.add_parser(
        "check",
        help=job,
        description=job,
        epilog=_EXIT_CODES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="several give one line each")
    parser.add_argument("--sheet", metavar="NAME", help="read this sheet only")
    parser.add_argument(
        "--vertical-factor",
        metavar="F",
        help="multiplies a floor table's vertical loads: 1.4 if characteristic",
    )
    parser.add_argument("--gamma-f3", metavar="F", help="divides a floor table's added moment (default: 1)")
    parser.add_argument("--strict", action="store_true", help="exit with 1 on any warning")
    parser.add_argument("--verbose", action="store_true", help="also list passed checks and assumptions")
    parser.add_argument("--json", action="store_true", help="print JSON, for other programs")
    parser.add_argument("--report", type=Path, metavar="OUT.xlsx", help="also write a calculation report")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from gammaz.books.xlsx.saving import require_report_path
    from gammaz.cli import check_json, check_text  # the other commands start without the solver

    paths = list(_expanded(arguments.files))
    if arguments.report:
        require_report_path(arguments.report, paths)
    code, records, reported = 0, [], []
    for path in paths:
        result = _check(path, arguments)
        file_code = exit_code(result, strict=arguments.strict)
        code = max(code, file_code)
        if arguments.report:
            reported.append(result)
        if arguments.json:
            records.append(check_json.record(result, file_code))
        elif len(paths) > 1:
            print(check_text.one_line(result), flush=True)
        else:
            text = check_text.in_full(result, verbose=arguments.verbose)
            print(text, file=sys.stderr if _only_refused(result) else sys.stdout)
    if arguments.json:
        print(
            json.dumps(
                {"version": __version__, "exit_code": code, "files": records}, indent=2, allow_nan=False
            )
        )
    if arguments.report:
        from gammaz.cli import check_report

        check_report.write(arguments.report, reported)
    return code


def exit_code(result: "FileFindings", *, strict: bool) -> int:
    return {"pass": 0, "warning": int(strict), "fail": 1, "refused": 2}[result.outcome]


def _check(path: Path, arguments: argparse.Namespace) -> "FileFindings":
    from gammaz.findings import Options, check_file, refused_file

    vertical_factor = _factor(arguments.vertical_factor, "--vertical-factor")
    gamma_f3 = _factor(arguments.gamma_f3, "--gamma-f3")
    try:
        with _progress(path) as progress:
            return check_file(path, Options(arguments.sheet, vertical_factor, gamma_f3, progress))
    except Exception as error:  # the rest of a batch must still run, and a crash must not exit as a verdict
        return refused_file(
            path, InputError(Message("gammaz failed on this file: {error}", error=repr(error)))
        )


def _factor(text: str | None, flag: str) -> float | None:
    return None if text is None else number_argument(text, flag, above=0)


def _only_refused(result: "FileFindings") -> bool:
    return all(finding.outcome == "refused" for finding in result.findings)


def _expanded(paths: Sequence[Path]) -> Iterator[Path]:
    """Windows shells leave `*.xlsx` to the program. `~$` files are Excel's locks."""
    for path in paths:
        is_pattern = "*" in path.name or "?" in path.name
        matches = sorted(path.parent.glob(path.name.replace("**", "*"))) if is_pattern else []
        yield from [match for match in matches if not match.name.startswith("~$")] or [path]


@contextmanager
def _progress(path: Path) -> Iterator[Callable[[str], None]]:
    """Names each step on stderr, from the one under way when the run turns out to be long."""
    steps = ["..."]
    is_long = threading.Event()

    def show() -> None:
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
