"""Published floor tables as cells, and ways to rearrange them."""

import csv
from pathlib import Path

from gammaz.udfs import gz_floor_check

DATA = Path(__file__).parents[1] / "data"
FLOORS = DATA / "floors"
SLIPS = DATA / "slips"
PUBLISHED_2A = {"X": 1.215, "Y+": 1.271, "Y-": 1.181}  # Gutierre (2016), appendix B


def cells(name, delimiter=","):
    """A file as a spreadsheet would hold it: numbers where the text is plainly one, None for a blank."""
    with (FLOORS / name).open(encoding="utf-8-sig", newline="") as file:
        return [[_cell(text) for text in row] for row in csv.reader(file, delimiter=delimiter)]


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def published(name):
    with (DATA / "published" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def records(rows):
    """A result table as one dict per row, by its headers without their units."""
    names = [header.split(" (")[0] for header in rows[0]]
    return [dict(zip(names, row, strict=True)) for row in rows[1:]]


def gammas(table, *factors):
    return {row[0]: row[3] for row in gz_floor_check(table, *factors)[1:]}


def notes(table, *factors):
    return " | ".join(row[7] for row in gz_floor_check(table, *factors)[1:])


def changed(table, column, change, header=None):
    """The table with each number of one column changed."""
    head, *body = (list(row) for row in table)
    head[column] = header or head[column]
    for row in body:
        row[column] = change(row[column])
    return [head, *body]


def with_cell(table, row, column, value):
    copy = [list(line) for line in table]
    copy[row][column] = value
    return copy
