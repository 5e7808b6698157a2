"""The gammaz command.

Each command module offers `add_parser(subparsers)`, and sets the default `run` on its parsers: a function
from the parsed arguments to the exit code.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from types import ModuleType

from gammaz.cli import install
from gammaz.errors import InputError
from gammaz.version import __version__

COMMANDS: list[ModuleType] = [install]


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a user's γ must not crash a code page that lacks it
            stream.reconfigure(errors="replace")
    parser = argparse.ArgumentParser(
        prog="gammaz", description="Global stability of reinforced concrete buildings (NBR 6118)."
    )
    parser.add_argument("--version", action="version", version=f"gammaz {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        command.add_parser(subparsers)
    arguments = parser.parse_args(argv)
    try:
        return int(arguments.run(arguments))
    except InputError as error:
        print(f"gammaz: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
