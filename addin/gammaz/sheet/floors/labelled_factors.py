"""The vertical factor and γf3, where a sheet has them in labelled cells beside its table."""

from collections.abc import Iterator

from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.arguments import number_argument
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import Keywords
from gammaz.sheet.floors.table import is_figure, is_text

_LABELS = Keywords(
    {
        "vertical_factor": (
            "vertical factor",
            "γf das cargas verticais",
            "fator vertical",
            "vertical load factor",
            "fator das cargas verticais",
        ),
        "gamma_f3": ("gamma_f3", "gama_f3"),
    }
)
_REACH = 3  # cells to the right, since a label may be merged over a few


def labelled_factors(grid: Grid) -> dict[str, float]:
    """By argument name. A label with no value beside it says nothing."""
    factors: dict[str, float] = {}
    for name, row, cell in _labelled(grid):
        with located(row=row):
            value = number_argument(cell, name)
        if factors.setdefault(name, value) != value:
            raise InputError(Problem(Message("is given twice, with different values"), name, row))
    return factors


def _labelled(grid: Grid) -> Iterator[tuple[str, int, Cell]]:
    for number, row in enumerate(grid, start=1):
        for index, label in enumerate(row):
            if isinstance(label, str) and (name := _LABELS.find(label[:60].partition("(")[0].rstrip("= "))):
                beside = row[index + 1 : index + 1 + _REACH]
                cell = next((cell for cell in beside if cell is not None), None)
                # Text further off, or of several words, is a hint or another label, not a mistyped value.
                mistyped = is_text(cell) and cell is beside[0] and " " not in str(cell)
                if is_figure(cell) or (mistyped and _LABELS.find(str(cell)) is None):
                    yield name, number, cell
