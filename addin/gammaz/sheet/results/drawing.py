"""A model as straight lines: a building's plan, or a frame seen along Y."""

import math
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from gammaz.building.description import BuildingLayout, Column, FrameLayout
from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell, Rows
from gammaz.sheet.cells.words import name_key, name_of, with_suggestion
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.stability.response import NodeResults

Place: TypeAlias = tuple[float, float]

_LARGEST_MOVEMENT = 0.08  # of the drawing's size
_SUPPORT_SIZE = _NAME_RISE = 0.02


class Layer(IntEnum):
    EXTENT = 0
    SLAB = 1
    OPENING = 2
    BAR = 3
    WALL = 4
    COLUMN = 5
    SUPPORT = 6
    DISPLACED = 7
    NAME = 8


class Line(NamedTuple):
    layer: Layer
    name: str
    start: Place
    end: Place


def plan(layout: BuildingLayout, storey: Cell = None) -> list[Line]:
    """One storey's columns and walls, with the floor above them. By default the lowest."""
    index = 0 if storey is None else _storey_index(layout, storey)
    places = {column.name: (column.x, column.y) for column in layout.columns}
    places |= {point.name: (point.x, point.y) for point in layout.points}
    columns = [column for column in layout.columns if index in column.storeys]
    lines = [line for column in columns for line in _closed(Layer.COLUMN, column.name, _corners(column))]
    lines += [_label(column.name, max(_corners(column), key=sum)) for column in columns]
    lines += [_label(point.name, places[point.name]) for point in layout.points]
    for layer, members in ((Layer.BAR, layout.beams), (Layer.WALL, layout.walls)):
        lines += [Line(layer, m.name, places[m.start], places[m.end]) for m in members if index in m.storeys]
    for layer, areas in ((Layer.SLAB, layout.slabs), (Layer.OPENING, layout.openings)):
        for area in (area for area in areas if index in area.storeys):
            corners = [places[name] for name in area.outline]
            lines += _closed(layer, area.name, corners)
            if layer is Layer.OPENING and len(corners) == 4:
                lines += [Line(layer, area.name, *corners[first::2]) for first in (0, 1)]
    return _framed(layout.storeys[index].name, lines)


def elevation(layout: FrameLayout, moved: NodeResults | None = None) -> list[Line]:
    """With `moved`, also each member's chord between its displaced nodes, magnified."""
    places = {node.name: (node.x, node.z) for node in layout.nodes}
    (left, bottom), (right, top) = _extent(places.values())
    size = max(right - left, top - bottom)
    lines = [Line(Layer.BAR, m.name, places[m.start], places[m.end]) for m in layout.members]
    lines += [_label(name, place) for name, place in places.items()]
    for support in layout.supports:
        (x, z), side = places[support.node], _SUPPORT_SIZE * size
        lines += _closed(Layer.SUPPORT, support.node, [(x, z), (x - side, z - side), (x + side, z - side)])
    if moved is None:
        return _framed("", lines)
    movements = dict(zip(moved.names, moved.values[:, [0, 2]].tolist(), strict=True))
    scale = _magnification(size, max(math.hypot(*movement) for movement in movements.values()))
    for name, (ux, uz) in movements.items():
        places[name] = (places[name][0] + scale * ux, places[name][1] + scale * uz)
    lines += [Line(Layer.DISPLACED, m.name, places[m.start], places[m.end]) for m in layout.members]
    return _framed(f"× {scale}", lines)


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


def _storey_index(layout: BuildingLayout, cell: Cell) -> int:
    names = [storey.name for storey in layout.storeys]
    indices = {name_key(name): index for index, name in enumerate(names)}
    indices |= {str(index + 1): index for index in range(len(names))}
    with located("storey"):
        text = name_of(cell)
        if name_key(text) in indices:
            return indices[name_key(text)]
        cause = Message(
            "'{text}' is not a storey's name, nor a number from 1 to {count}",
            text=shown(text),
            count=len(names),
        )
        raise InputError(cause if text.isdecimal() else with_suggestion(cause, text, names))


def _corners(column: Column) -> list[Place]:
    """A round column is drawn as the square, on its point, that fits within it."""
    x, y = column.bx / 2, column.by / 2
    own = [(x, 0), (0, y), (-x, 0), (0, -y)] if column.round else [(x, y), (-x, y), (-x, -y), (x, -y)]
    cos, sin = math.cos(math.radians(column.angle)), math.sin(math.radians(column.angle))
    return [(column.x + u * cos - v * sin, column.y + u * sin + v * cos) for u, v in own]


def _closed(layer: Layer, name: str, corners: Sequence[Place]) -> Iterator[Line]:
    return (Line(layer, name, start, end) for start, end in pairwise([*corners, corners[0]]))


def _label(name: str, place: Place) -> Line:
    return Line(Layer.NAME, name, place, place)


def _extent(places: Iterable[Place]) -> tuple[Place, Place]:
    xs, ys = zip(*(list(places) or [(0.0, 0.0)]), strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))


def _framed(name: str, lines: list[Line]) -> list[Line]:
    """The lines layer by layer, after the diagonal of the box around them."""
    low, high = _extent(place for line in lines for place in (line.start, line.end))
    rise = _NAME_RISE * math.dist(low, high)
    drawn = [Line(Layer.EXTENT, name, low, high)]
    for line in sorted(lines, key=lambda line: line.layer):
        if line.layer is Layer.NAME:
            line = line._replace(end=(line.start[0], line.start[1] + rise))
        elif line.start == drawn[-1].end:  # Calc's charts drop a point that repeats the last, even past a gap
            line = line._replace(start=line.end, end=line.start)
        drawn.append(line)
    return drawn


def _magnification(size: float, movement: float) -> int:
    """A round number: 1, 2 or 5 times a power of ten."""
    most = _LARGEST_MOVEMENT * size / movement if movement else 1
    return max(
        (s for power in range(7) for first in (1, 2, 5) if (s := first * 10**power) <= most), default=1
    )
