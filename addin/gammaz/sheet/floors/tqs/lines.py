"""The listing's text as words, and its tables as rows of numbers.

A file, a paste into one column and a paste split into cells all give the same words.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import DecimalMark, decimal_mark, is_numeric, located, number
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import fold
from gammaz.sheet.floors.table import is_figure

_SIGNATURE = {"ctot", "m2", "m1"}
_NEEDED = ("Caso", "Ang", "CHor")
_COEFFICIENTS = ("gamaz", "favt", "rm2m1")
_READ = {"caso", "ang", "ctot", "m2", "chor", "m1", *_COEFFICIENTS}
_MOST_OF_A_ROW = 5  # figures: no other line of a listing has so many


@dataclass(frozen=True)
class Line:
    row: int  # counted from 1
    words: tuple[Cell, ...]  # text, or what a cell stores

    @property
    def text(self) -> str:
        """Folded, for matching."""
        return fold(" ".join(map(str, self.words)))


@dataclass(frozen=True)
class ListedRow:
    """A row of one of the tables of stability, in TQS's units."""

    row: int
    is_combination: bool  # or else a wind case alone
    values: dict[str, float]  # by folded header


def has_listing(grid: Grid) -> bool:
    """Whether the cells hold one of the listing's tables of stability."""
    likely = (
        cells for cells in grid if any(isinstance(each, str) and "ctot" in each.lower() for each in cells)
    )
    return any(_is_header(tuple(_words(cells))) for cells in likely)


def read_lines(grid: Grid) -> list[Line]:
    """The rows that hold something."""
    lines = (Line(row, tuple(_words(cells))) for row, cells in enumerate(_one_line_each(grid), 1))
    return [line for line in lines if line.words]


def listed_rows(lines: Sequence[Line]) -> list[ListedRow]:
    """A table's rows are counted off under its header. One that does not fit is refused, never skipped."""
    found = list(_rows_under_headers(lines))
    mark = decimal_mark(word for _, line in found for word in line.words) or "."
    return [_read_row(headers, line, mark) for headers, line in found]


def _one_line_each(grid: Grid) -> Iterator[Sequence[Cell]]:
    """A whole listing may have been pasted into one cell."""
    for cells in grid:
        filled = [cell for cell in cells if cell is not None]
        if len(filled) == 1 and isinstance(filled[0], str):
            yield from ([line] for line in re.split(r"\r*\n|\r", filled[0]))
        else:
            yield cells


def _words(cells: Sequence[Cell]) -> Iterator[Cell]:
    for cell in cells:
        if isinstance(cell, str):
            yield from cell.split()
        elif cell is not None:
            yield cell


def _is_header(words: Sequence[Cell]) -> bool:
    return {fold(word) for word in words if isinstance(word, str)} >= _SIGNATURE


def _headers(line: Line) -> list[str]:
    """Those of the numbers, as printed. `Obs` comes last, and holds letters or nothing."""
    headers = [str(word) for word in line.words]
    folded = list(map(fold, headers))
    lacking = [name for name in _NEEDED if fold(name) not in folded]
    if lacking or not set(_COEFFICIENTS) & set(folded):
        cause = Message("the column {name} is missing", name=(*lacking, "GamaZ")[0])
        raise InputError(Problem(cause, row=line.row))
    return headers[: folded.index("obs")] if "obs" in folded else headers


def _rows_under_headers(lines: Sequence[Line]) -> Iterator[tuple[list[str], Line]]:
    headers: list[str] = []
    in_body = False
    for line in lines:
        if _is_header(line.words):
            headers, in_body = _headers(line), True
        elif line.text.startswith("caso "):  # another table's header
            headers, in_body = [], False
        elif sum(map(is_figure, line.words)) >= _MOST_OF_A_ROW or (in_body and _starts_a_row(line)):
            # Rows may go on after a page's heading, but those of a table that lost its header may not.
            if not headers:
                if _starts_a_row(line) and sum(map(is_figure, line.words)) > _MOST_OF_A_ROW + 2:
                    raise InputError(Problem(Message("this row has no header above it"), row=line.row))
                continue
            in_body = True
            yield headers, line
        else:
            in_body = False
            if "de estabilidade (" in line.text:  # the title of the next table
                headers = []


def _starts_a_row(line: Line) -> bool:
    first = line.words[0]
    return is_numeric(first) or str(first).isdecimal()


def _read_row(headers: Sequence[str], line: Line, mark: DecimalMark) -> ListedRow:
    count = next(
        (at for at, word in enumerate(line.words) if not _stands_for_a_number(word)), len(line.words)
    )
    if count != len(headers):
        cause = Message(
            "has {count} numbers under {headers} headers: copy the listing again, whole",
            count=count,
            headers=len(headers),
        )
        raise InputError(Problem(cause, row=line.row))
    values = {}
    for header, word in zip(headers, line.words, strict=False):
        if (name := fold(header)) in _READ:
            with located(row=line.row, column=header):
                values[name] = (
                    _coefficient(number(word, mark)) if name in _COEFFICIENTS else number(word, mark)
                )
    return ListedRow(line.row, "multh" in map(fold, headers), values)


def _stands_for_a_number(word: Cell) -> bool:
    """Stars fill a field that is too narrow for its number."""
    return not isinstance(word, str) or is_figure(word) or re.fullmatch(r"\*+", word) is not None


def _coefficient(value: float) -> float:
    """It is printed with three decimals, so a spreadsheet with decimal commas takes `1.160` for 1160."""
    return value / 1000 if value >= 1000 and value.is_integer() else value
