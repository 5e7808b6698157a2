"""Columns of results as rows of cells."""

import math
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Rows, Value

CM = 100.0  # in a metre

ResultColumn: TypeAlias = tuple[Message, Iterable[object]]


def result_table(columns: Sequence[ResultColumn], language: Language) -> Rows:
    """A header row, then the columns' values: messages in `language`, and NaN as a blank."""
    rows = zip(*((header, *values) for header, values in columns), strict=True)
    return [[_value(entry, language) for entry in row] for row in rows]


def _value(entry: object, language: Language) -> Value:
    if isinstance(entry, float):
        return None if math.isnan(entry) else float(entry) + 0.0  # a plain float, and never -0
    if isinstance(entry, Message):
        return say(entry, language)
    return None if entry is None else str(entry)
