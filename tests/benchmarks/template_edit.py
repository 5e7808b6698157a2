"""One edit of the building template in real Calc, now and in the last release."""

import os
import statistics
import subprocess
import sysconfig
import tempfile
import time
import venv
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks.earlier import ROOT, released
from tests.support.calc.session import Calc, private_profile
from tests.support.towers import plan

EDITS = 9


def install(checkout, folder):
    """That checkout's add-in, on this environment's libraries."""
    venv.create(folder / "venv")
    packages = Path(sysconfig.get_path("purelib", vars={"base": folder / "venv"}))
    (packages / "gammaz.pth").write_text(f"{checkout / 'addin'}\n{sysconfig.get_path('purelib')}\n")
    command = [
        folder / "venv/bin/python",
        "-c",
        "from gammaz.hosts.calc.install import install as i; i('en')",
    ]
    subprocess.run(command, env=os.environ | private_profile(folder), check=True)


def opened(stack, checkout, folder, cells):
    install(checkout, folder)
    book = stack.enter_context(stack.enter_context(Calc(folder)).open(checkout / "workbooks/building.xlsx"))
    book.paste("Model!A5:M304", cells)
    return book


def edit_seconds():
    """The median of each, the release first. An edit resizes a column, and ends with every sheet done."""
    cells = plan(2)
    row = next(number for number, row in enumerate(cells, 5) if row[:1] == ["P4"])
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folder = Path(name)
        checkouts = stack.enter_context(released()), ROOT
        books = [opened(stack, each, folder / str(index), cells) for index, each in enumerate(checkouts)]
        times = [[], []]
        for edit in range(EDITS + 1):
            for book, taken in zip(books, times, strict=True):
                start = time.perf_counter()
                book[f"Model!E{row}"] = 121 + edit
                book.catch_up()
                taken.append(time.perf_counter() - start)
        assert all(book["gamma_z"] > 1 for book in books)
    return [statistics.median(taken[1:]) for taken in times]
