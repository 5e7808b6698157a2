"""Results in the force unit that a model asks for. They are worked out, and first laid out, in kN."""

import re

from gammaz.results import KN_IN, ForceUnit
from gammaz.sheet.cells.values import Rows, Value

_IN_KN = re.compile(r"\(kN(?=[^()]*\)$)")  # as in `N (kN)` or `M1 (kN.m)`


def in_force_unit(rows: Rows, unit: ForceUnit) -> Rows:
    """A table with a header. In a table of items, each row's label says its unit; in others, each header."""
    if unit == "kN":
        return rows
    if rows[0][0] == "item":
        return [converted(row, unit) for row in rows]
    columns = (converted(list(column), unit) for column in zip(*rows, strict=True))
    return [list(row) for row in zip(*columns, strict=True)]


def converted(line: list[Value], unit: ForceUnit) -> list[Value]:
    """A label, and the values that go by it."""
    label, *values = line
    if not (isinstance(label, str) and _IN_KN.search(label)):
        return line
    return [_IN_KN.sub(f"({unit}", label), *(v / KN_IN[unit] if isinstance(v, float) else v for v in values)]
