"""What runs in Pyodide: each case of the self-check, called as Lite calls a plugin's function."""

import time

import numpy
import pyodide
import scipy
import shapely

from gammaz.books.self_check.cases import CHECKS, Data
from gammaz.books.xlsx.evaluator import evaluate
from gammaz.hosts import lite
from gammaz.version import __version__

ERROR_TYPES = {"#VALUE!": 3.0, "#NUM!": 6.0}


def as_lite_sends(argument):
    if not isinstance(argument, Data):
        return argument
    width = max(map(len, argument.rows))
    return [
        ["" if cell is None else cell for cell in row] + [""] * (width - len(row)) for row in argument.rows
    ]


def picked(check, rows):
    """The one value that the workbook's formula takes from the result."""
    if "ERROR.TYPE" in check.pick:
        return ERROR_TYPES.get(rows[0][0], rows[0][0])
    result = rows[0][0] if len(rows) == len(rows[0]) == 1 else numpy.array(rows, dtype=object)
    return evaluate(check.pick.format("result"), lambda name: result)


def passes(check):
    rows = getattr(lite, check.function.lower())(*map(as_lite_sends, check.arguments))
    found = picked(check, rows)
    are_numbers = isinstance(found, float) and not isinstance(check.expected, str)
    agrees = abs(found - check.expected) <= check.tolerance if are_numbers else found == check.expected
    if not agrees:
        print(f"FAIL {check.function}: {found!r}, not {check.expected!r}. Its first row: {rows[0]}")
    return agrees


def main():
    versions = (f"{module.__name__} {module.__version__}" for module in (pyodide, numpy, scipy, shapely))
    print(f"gammaz {__version__},", ", ".join(versions))
    ring = shapely.box(0, 0, 3, 3).difference(shapely.box(1, 1, 2, 2))
    assert ring.area == 8, "Shapely loads, but does not work"
    start = time.perf_counter()
    passed = sum(map(passes, CHECKS))
    print(f"{passed} of {len(CHECKS)} cases passed, in {time.perf_counter() - start:.0f} s")
    return int(passed < len(CHECKS))
