"""How long Calc takes over 1,000 scalar formulas: `python -m tests.benchmarks.calc_recalculation`."""

import statistics
import tempfile
from pathlib import Path

from tests.support.calc.session import Calc, install_extension

COUNT = 1000
FORMULAS = {
    "GZ_AMPLIFIER": "=GZ_AMPLIFIER(1+A{row}/4)",
    "GZ_ALPHA": "=GZ_ALPHA(30+A{row};40000;100000000)",
    "GZ_CORRELATION": "=GZ_CORRELATION(0.5+A{row}/3;32;0.62)",
}


def seconds(calc, formula):
    """The times of seven recalculations from scratch; no two cells have the same arguments."""
    with calc.open() as book:
        book["A1"] = [row / COUNT for row in range(COUNT)]
        for row in range(1, COUNT + 1):
            book.enter(f"B{row}", formula.format(row=row))
        book.recalculate()  # starts the worker
        times = [book.recalculate() for _ in range(7)]
        assert all(isinstance(value, float) for [value] in book[f"B1:B{COUNT}"])
    return times


def main():
    with tempfile.TemporaryDirectory() as folder:
        install_extension(Path(folder))
        with Calc(Path(folder)) as calc:
            for name, formula in FORMULAS.items():
                times = seconds(calc, formula)
                print(
                    f"{COUNT} x {name}: median {statistics.median(times):.3f} s, slowest {max(times):.3f} s"
                )


if __name__ == "__main__":
    main()
