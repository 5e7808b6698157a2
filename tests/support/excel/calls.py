"""A sound call of every function, taken from the self-check."""

import json
from pathlib import Path

import pytest

from gammaz.books.self_check.cases import CHECKS, Data
from gammaz.udfs import FUNCTIONS

REPEATABLE = [name for name, function in FUNCTIONS.items() if not function.volatile]
_RELEASE = json.loads((Path(__file__).parents[2] / "data/release_0_1/interface.json").read_text("utf-8"))
RELEASED_COUNTS = {name: len(arguments) for name, arguments in _RELEASE["signatures"].items()}


def sound_arguments(name):
    """Rows are padded with blanks, as a range's are."""
    check = next(check for check in CHECKS if check.function == name)
    return [_padded(given.rows) if isinstance(given, Data) else given for given in check.arguments]


def released_arguments(name):
    """That call as an add-in of release 0.1 makes it: with every argument that it knew, and no later one."""
    arguments = sound_arguments(name)
    return (arguments + [None] * RELEASED_COUNTS[name])[: RELEASED_COUNTS[name]]


def _padded(rows):
    width = max(map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def python_rows(name):
    """What the Python function itself gives for that call, with "" for a blank."""
    result = FUNCTIONS[name].call(*sound_arguments(name))
    rows = result if isinstance(result, list) else [[result]]
    return [["" if cell is None else cell for cell in row] for row in rows]


def as_python_gives(name):
    """Those cells in one list, each number to within round-off."""
    return [
        c if isinstance(c, str) else pytest.approx(c, rel=1e-9, abs=1e-9) for c in flat(python_rows(name))
    ]


def flat(rows):
    return [cell for row in rows for cell in row]
