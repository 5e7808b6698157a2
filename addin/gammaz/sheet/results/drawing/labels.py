"""Names placed beside what they name, so that none covers another."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gammaz.sheet.results.drawing.lines import Layer, Line, Place, box_of, extent_of

# The chart that the names are placed for, in pixels, and one letter of their 8-point text.
WINDOW = (472, 432)
MARGIN = 1.16  # the window over the drawing, which leaves room for the names at its edges
_LETTER = np.array([6.2, 11.0])
_CORNERS = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1]])
_SIDES = np.array([[0, 1], [1, 0], [0, -1], [-1, 0]])


class Named(NamedTuple):
    name: str
    corners: Sequence[Place]  # of what the name must stay clear of


def labels(things: Sequence[Named], lines: Sequence[Line]) -> Iterator[Line]:
    """In order of importance: a name that finds no room is left out."""
    boxes = np.array([box_of(thing.corners) for thing in things]).reshape(-1, 2, 2)
    extent = np.array(box_of([*extent_of(lines), *map(tuple, boxes.reshape(-1, 2).tolist())]))
    pixel = MARGIN * max(*(np.ptp(extent, axis=0) / WINDOW), 1e-6)
    # Of all that is in the way: each thing, then each name as it is placed.
    middles = np.r_[boxes.mean(axis=1), np.full((len(things), 2), np.inf)]
    halves = np.r_[np.ptp(boxes, axis=1) / 2, np.zeros((len(things), 2))]
    for index, thing in enumerate(things):
        half = pixel * _LETTER * [len(thing.name), 1] / 2
        reach = halves[index] + half + 3.5 * pixel
        offsets = np.r_[_CORNERS * reach, _SIDES * reach, _CORNERS * (reach + half * [0, 2])]
        tried = middles[index] + offsets
        is_clear = (np.abs(tried[:, None] - middles) >= halves + half).any(axis=2).all(axis=1)
        is_clear &= (np.abs(tried - extent.mean(axis=0)) + half <= pixel * np.array(WINDOW) / 2).all(axis=1)
        if is_clear.any():
            middles[len(things) + index], halves[len(things) + index] = tried[is_clear.argmax()], half
            (x, y), (u, v) = middles[[index, len(things) + index]].tolist()
            yield Line(Layer.NAME, thing.name, (x, y), (u, v))
