"""What a drawing is made of, and its rows."""

import math
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.results import ResultColumn, result_table

Place: TypeAlias = tuple[float, float]


class Layer(IntEnum):
    """Saved workbooks know these numbers."""

    EXTENT = 0
    SLAB = 1
    OPENING = 2
    BAR = 3
    WALL = 4
    COLUMN = 5
    SUPPORT = 6
    DISPLACED = 7
    NAME = 8  # from what is named to the middle of its text
    FOOTING = 9
    TOWER = 10
    JOINT = 11  # a hinge or a semi-rigid joint


class Line(NamedTuple):
    layer: Layer
    name: str
    start: Place
    end: Place


def closed(layer: Layer, name: str, corners: Sequence[Place]) -> Iterator[Line]:
    return (Line(layer, name, start, end) for start, end in pairwise([*corners, corners[0]]))


def rectangle(low: Place, high: Place) -> list[Place]:
    return [high, (low[0], high[1]), low, (high[0], low[1])]


def box_of(places: Iterable[Place]) -> tuple[Place, Place]:
    xs, ys = zip(*(list(places) or [(0.0, 0.0)]), strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))


def extent_of(lines: Iterable[Line]) -> tuple[Place, Place]:
    """Of all but the names' texts."""
    return box_of(
        p for line in lines for p in (line.start, line.start if line.layer is Layer.NAME else line.end)
    )


def framed(name: str, lines: list[Line]) -> list[Line]:
    """The lines layer by layer, after the diagonal of the box around them."""
    drawn = [Line(Layer.EXTENT, name, *extent_of(lines))]
    for line in sorted(lines, key=lambda line: line.layer):
        # Calc's charts drop a point that repeats the last, even past a gap.
        if line.layer is not Layer.NAME and math.dist(line.start, drawn[-1].end) < 1e-9:
            line = line._replace(start=line.end, end=line.start)
        drawn.append(line)
    return drawn


def drawing_rows(lines: Sequence[Line], language: Language) -> Rows:
    columns: list[ResultColumn] = [
        (Message("layer"), [float(line.layer) for line in lines]),
        (Message("name"), [line.name for line in lines]),
        (Message("x1 (m)"), [line.start[0] for line in lines]),
        (Message("y1 (m)"), [line.start[1] for line in lines]),
        (Message("x2 (m)"), [line.end[0] for line in lines]),
        (Message("y2 (m)"), [line.end[1] for line in lines]),
    ]
    return result_table(columns, language)
