"""Names placed beside what they name, so that none covers another."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from gammaz.arrays import Floats, floats
from gammaz.sheet.results.drawing.lines import Layer, Line, Place, box_of, extent_of

# The small chart that a drawing's names are placed for, in pixels.
WINDOW = (472, 432)
MARGIN = 1.16  # the window over the drawing, which leaves room for the names at its edges
_LETTER = np.array([6.2, 12.0])  # pixels, with a little to spare
_GAP = 2.5  # pixels between a name and what it names
_IN_THE_WAY = (Layer.BAR, Layer.WALL, Layer.OPENING)
_CLOSE = 10  # pixels
_AROUND = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1], [0, 1], [1, 0], [0, -1], [-1, 0]])
_ROUND = np.r_[_AROUND, _AROUND[:4] * [1, 0.5], _AROUND[:4] * [0.5, 1]]
_NEAR = np.array([(x, y) for y in (0, 1, -1, 2, -2, 3, -3) for x in (0, 0.25, -0.25, 1, -1)])
_LEADERS = (12, 22, 34, 48, 64, 82, 102, 124)  # pixels
_ALONG = (0.5, 0.35, 0.65, 0.25, 0.75, 0.42, 0.58, 0.15, 0.85, 0.08, 0.92)  # of a line's length


class Label(NamedTuple):
    text: str
    middle: Place
    size: Place  # along X and Y
    is_turned: bool = False  # it reads upwards
    leader: tuple[Place, Place] | None = None  # from what it names, if that is not right beside it

    def by_line(self) -> Iterator["Label"]:
        """A label for each line of its text."""
        lines, (x, y), (width, height) = self.text.split("\n"), self.middle, self.size
        step = height / len(lines)
        for index, line in enumerate(lines):
            up = ((len(lines) - 1) / 2 - index) * step
            yield Label(line, (x, y + up), (width, step), self.is_turned)


class Labeller:
    """Places texts one by one, within a window. None covers another or a `solid`, and few cross a `line`."""

    def __init__(self, window: Floats, pixel: float, solids: Any, lines: Any) -> None:
        self._window, self._pixel = window, pixel
        self._solids, self._lines = shapely.STRtree(solids), shapely.STRtree(lines)
        self._placed: list[Any] = []

    def beside(self, text: str, corners: Sequence[Place], *, may_cross: bool = True) -> Label | None:
        """Next to the box around the corners."""
        box, half = np.array(box_of(corners)), self._half(text)
        reach = np.ptp(box, axis=0) / 2 + _GAP * self._pixel
        # At a corner, a name may also lie over or under the thing's own end.
        offsets = np.r_[_AROUND * (reach + half), _AROUND[:4] * (reach + half * [-0.5, 1])]
        # The middle of a long side comes first, since its ends may be nearer to its neighbours.
        is_long = np.ptp(box, axis=0) > 2 * half
        offsets = np.r_[offsets[4:8][is_long[[0, 1, 0, 1]]], offsets]
        return self._first(text, box.mean(axis=0) + offsets, half, may_cross=may_cross)

    def along(self, text: str, start: Place, end: Place, width: float) -> Label | None:
        """Beside a line of that width, and turned with it if it runs up the page."""
        first, span = np.array(start), np.subtract(end, start)
        length, is_turned = float(np.hypot(*span)), bool(abs(span[1]) > 3 * abs(span[0]))
        half = self._half(text)[:: -1 if is_turned else 1]
        if length < 0.8 * half.max():
            return None
        side = np.array([-span[1], span[0]]) / length
        side *= np.sign(side @ [-1, 2]) or 1  # above it first, or to its left
        side *= width / 2 + 2 * self._pixel + half @ np.abs(side)
        tried = np.array([first + share * span + sign * side for sign in (1, -1) for share in _ALONG])
        # Right after another name, the two would read as one: such places are tried last.
        reach = half + _CLOSE * self._pixel * np.abs(span) / length
        spaced = shapely.box(*(tried - reach).T, *(tried + reach).T)
        is_tight = np.isin(range(len(tried)), shapely.STRtree(self._placed).query(spaced, "intersects")[0])
        tried = tried[np.argsort(is_tight, kind="stable")]
        return self._first(text, tried, half, is_turned=is_turned, may_cross=False)

    def pointing_at(self, text: str, place: Place) -> Label | None:
        half = self._half(text)
        away = np.concatenate([_ROUND * (half + each * self._pixel) for each in _LEADERS])
        return self._first(text, place + away, half, np.array(place), may_cross=False)

    def within(self, text: str, area: Any) -> Label | None:
        middle = area.centroid if area.contains(area.centroid) else area.representative_point()
        half = self._half(text)
        tried = (middle.x, middle.y) + half * _NEAR
        return self._first(text, tried[shapely.contains_xy(area, *tried.T)], half, may_cross=False)

    def _half(self, text: str) -> Floats:
        lines = text.split("\n")
        return floats(self._pixel * _LETTER * [max(map(len, lines)), len(lines)] / 2)

    def _first(
        self,
        text: str,
        middles: Floats,
        half: Floats,
        anchor: Floats | None = None,
        *,
        is_turned: bool = False,
        may_cross: bool = True,
    ) -> Label | None:
        """The first of these places that is free, and crosses the fewest lines."""
        low, high, placed = middles - half, middles + half, shapely.STRtree(self._placed)
        boxes = np.asarray(shapely.box(*low.T, *high.T))
        is_free = ((low >= self._window[0]) & (high <= self._window[1])).all(axis=1)
        for tree in (self._solids, placed):
            is_free[tree.query(boxes, "intersects")[0]] = False
        crossed = np.bincount(self._lines.query(boxes, "intersects")[0], minlength=len(boxes))
        if anchor is not None:
            ends = np.stack([np.broadcast_to(anchor, low.shape), np.clip(anchor, low, high)], axis=1)
            leaders = np.asarray(shapely.linestrings(ends))
            is_free[placed.query(leaders, "intersects")[0]] = False
            # A leader would seem to end at the first solid in its way.
            leader, solid = self._solids.query(leaders, "intersects")
            own = self._solids.query(shapely.Point(anchor), "intersects")
            is_free[leader[~np.isin(solid, own)]] = False
        is_free &= may_cross | (crossed == 0)
        if not is_free.any():
            return None
        # Close to a second solid, a name may be taken for that one's.
        close = shapely.box(*(low - _CLOSE * self._pixel).T, *(high + _CLOSE * self._pixel).T)
        neighbours = np.bincount(self._solids.query(close, "intersects")[0], minlength=len(boxes))
        best = int(np.where(is_free, 2 * crossed + (neighbours > 1), np.inf).argmin())
        self._placed.append(boxes[best])
        label = Label(text, tuple(middles[best].tolist()), tuple((2 * half).tolist()), is_turned)
        if anchor is None:
            return label
        self._placed.append(leaders[best])
        start, end = ends[best].tolist()
        return label._replace(leader=(tuple(start), tuple(end)))


class Named(NamedTuple):
    name: str
    corners: Sequence[Place]  # of what the name must stay clear of


def labels(things: Sequence[Named], lines: Sequence[Line]) -> Iterator[Line]:
    """In order of importance: a name that finds no room is left out."""
    boxes = np.array([box_of(thing.corners) for thing in things]).reshape(-1, 2, 2)
    extent = np.array(box_of([*extent_of(lines), *map(tuple, boxes.reshape(-1, 2).tolist())]))
    pixel = MARGIN * max(*(np.ptp(extent, axis=0) / WINDOW), 1e-6)
    window = extent.mean(axis=0) + np.outer([-1, 1], WINDOW) * pixel / 2
    drawn = np.array([line[2:] for line in lines if line.layer in _IN_THE_WAY]).reshape(-1, 2, 2)
    labeller = Labeller(window, pixel, shapely.box(*boxes.reshape(-1, 4).T), shapely.linestrings(drawn))
    for thing, middle in zip(things, boxes.mean(axis=1).tolist(), strict=True):
        if label := labeller.beside(thing.name, thing.corners):
            yield Line(Layer.NAME, thing.name, tuple(middle), label.middle)
