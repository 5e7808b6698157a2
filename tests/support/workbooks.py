"""What a workbook holds, as openpyxl or Calc reads it."""

import re
import warnings
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest

from gammaz.books.templates.catalogue import published
from gammaz.sheet.cells.values import CellError

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
DATA = Path(__file__).parents[1] / "data"
TEMPLATE_FILES = [name for name in published() if name != "self-check.xlsx"]


def load(file, *, values):
    with warnings.catch_warnings(action="ignore"):  # of print areas that are whole columns
        return openpyxl.load_workbook(file, data_only=values)


@cache
def committed(name, values):
    return load(WORKBOOKS / name, values=values)


def filled(book):
    """By sheet, row and column, from 1. An array formula reads as its range and text."""
    return {
        (sheet.title, *place): f"{value.ref} {value.text}" if hasattr(value, "ref") else value
        for sheet in book
        for place, cell in sheet._cells.items()
        if (value := cell.value) not in (None, "")
    }


def shown(book, sheets):
    """The same of a workbook that is open in Calc."""
    return {
        (name, row, column): value.code if isinstance(value, CellError) else value
        for name in sheets
        for row, cells in enumerate(book[f"{name}!"], 1)
        for column, value in enumerate(cells, 1)
        if value != ""
    }


def differing(first, second):
    """The places where they differ by more than round-off."""

    def same(a, b):
        return a == b or (isinstance(a, int | float) and b == pytest.approx(a, rel=1e-7, abs=1e-7))

    return sorted(
        place for place in first.keys() | second.keys() if not same(first.get(place), second.get(place))
    )


def table(book, sheet, first_header):
    """The rows in use under a header, in Calc or in rows of values, each without its empty cells."""
    rows = book[f"{sheet}!"] if sheet else book
    rows = [[cell for cell in row if cell not in ("", None)] for row in rows]
    start = next(index for index, row in enumerate(rows) if row[:1] == [first_header] and len(row) > 2)
    body = []
    for row in rows[start + 1 :]:
        if len(row) < 2:
            break
        body.append(row)
    return body


def charts(file):
    """For each chart, the x and y values that each series has stored."""

    def numbers(series, axis):
        part = re.search(f"<c:{axis}Val>(.*?)</c:{axis}Val>", series, re.S)[1]
        return [float(value) for value in re.findall(r"<c:v>([-\d.eE+]+)</c:v>", part)]

    with zipfile.ZipFile(file) as archive:
        names = sorted(name for name in archive.namelist() if re.fullmatch(r"xl/charts/chart\d+.xml", name))
        texts = [archive.read(name).decode() for name in names]
    return [
        [(numbers(s, "x"), numbers(s, "y")) for s in re.findall("<c:ser>.*?</c:ser>", t, re.S)] for t in texts
    ]
