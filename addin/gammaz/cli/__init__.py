"""The gammaz command.

Each command module offers `add_parser(subparsers)`, and sets the default `run` on its parsers: a function
from the parsed arguments to the exit code.
"""

import argparse
import codecs
import io
import os
import sys
from collections.abc import Sequence
from types import ModuleType

from gammaz.errors import InputError, own_fault
from gammaz.version import __version__

try:  # these load before `main` can catch anything
    from gammaz.cli import check, import_, install, new
    from gammaz.sheet.cells.words import fold
except KeyboardInterrupt:
    raise SystemExit(130) from None

COMMANDS: list[ModuleType] = [check, import_, new, install]


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gammaz", description="Global stability of reinforced concrete buildings (NBR 6118)."
    )
    parser.add_argument("--version", action="version", version=f"gammaz {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        command.add_parser(subparsers)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("gammaz.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="gammaz.spell")
    try:
        arguments = make_parser().parse_args(argv)
        code = int(arguments.run(arguments))
        sys.stdout.flush()
        return code
    except BrokenPipeError:  # the reader, such as `head`, has left; Python would flush to it again on exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except InputError as error:
        print(f"gammaz: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        print(f"gammaz: {own_fault(error)}", file=sys.stderr)
        return 3


def _spell(error: UnicodeError) -> tuple[str, int]:
    """What a Windows code page lacks is spelled out: γ is written `gamma`."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return fold(error.object[error.start : error.end]).encode("ascii", "replace").decode(), error.end
