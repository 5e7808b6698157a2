"""Which end of a table is the top floor, when it has storey heights and no levels."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from gammaz.arrays import Ints
from gammaz.errors import Message
from gammaz.sheet.cells.words import fold
from gammaz.sheet.floors.readings import BACKWARD_SWAY, piles_up
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_void
from gammaz.sheet.floors.vocabulary import BASE_WORDS, ROOF_WORDS

_TOP_DOWN = -1  # each clue below gives this, 1 for rows that run bottom up, or 0 if it has nothing to say


def bottom_up(table: FloorTable, heights: FloorColumn, sways: Sequence[FloorColumn]) -> Ints:
    """The table's rows from the lowest floor up, by the surest clue that it has."""
    as_typed = np.arange(len(table.rows))
    if len(as_typed) == 1:
        return as_typed
    names = [
        "" if is_void(cell) else fold(str(cell)) for column in table.of("floor")[:1] for cell in column.cells
    ]
    totals = [sway for sway in sways if not sway.label.is_drift]
    plain = [sway for sway in totals if sway.label.spelled_out and not sway.label.may_be_drift]
    by_numbers = _by_numbers(names)
    clue = (
        _by_running_sums(table)
        or (by_numbers is not None and _by_roof_and_base(names))
        or _agreed(_by_growth(table, sway) for sway in plain)
        or by_numbers
        or _agreed(_by_growth(table, sway) for sway in totals if not sway.label.may_be_drift)
    )
    # A Δ that falls upwards is a frame's drift as readily as a sway listed top down.
    clue = clue or _by_growth_and_wind(table, totals)
    if not clue:
        raise heights.refusal(
            Message("nothing shows which row is the top floor: number the floors, or give levels")
        )
    return as_typed[::-1] if clue == _TOP_DOWN else as_typed


def _agreed(clues: Iterable[int]) -> int:
    said = set(clues) - {0}
    return said.pop() if len(said) == 1 else 0


def _by_running_sums(table: FloorTable) -> int:
    """Cumulative loads and shears are largest at the bottom."""
    clues = []
    for column in table.of("vertical", "horizontal"):
        if "cumulative" in column.label.meanings:
            sizes = np.abs(table.numbers(column))
            sizes = sizes[sizes > 0]
            clues.append(piles_up(sizes) - piles_up(sizes[::-1]))
    return _agreed(clues)


def _by_roof_and_base(names: Sequence[str]) -> int:
    def is_named(name: str, words: frozenset[str]) -> bool:
        return not words.isdisjoint(re.findall(r"[a-z]+", name))

    if not names:
        return 0
    roof, base = (is_named(names[-1], each) - is_named(names[0], each) for each in (ROOF_WORDS, BASE_WORDS))
    return _agreed([roof, -base])


def _by_numbers(names: Sequence[str]) -> int | None:
    """From names such as `L5`, `L4`, `L3`. None if their numbers are in no order."""
    above_ground = [name for name in names if not re.match(r"(b|ss?|sub\w*|basement) ?\d|.*subsolo", name)]
    numbers = [int(found[0]) for name in above_ground if (found := re.search(r"(^-)?\d{1,4}", name))]
    if len(numbers) < max(2, len(names) / 2):
        return 0
    steps = set(np.sign(np.diff(numbers)).tolist())
    return int(steps.pop()) if len(steps) == 1 else None


def _by_growth(table: FloorTable, sway: FloorColumn) -> int:
    values = np.abs(table.numbers(sway))
    values = values[~np.isnan(values)]
    if len(values) < 2:
        return 0
    trend = int(np.sign(values[-1] - values[0]))
    return trend if (trend * np.diff(values)).min() >= -BACKWARD_SWAY * values.max() else 0


def _by_growth_and_wind(table: FloorTable, sways: Sequence[FloorColumn]) -> int:
    """The sways' growth, unless the forces, which mostly grow upwards too, say the opposite."""
    clue = _agreed(_by_growth(table, sway) for sway in sways)
    steps = (np.diff(np.abs(np.nan_to_num(table.numbers(column)))) for column in table.of("horizontal"))
    return 0 if _agreed(int(np.sign(np.sign(each).sum())) for each in steps) == -clue else clue
