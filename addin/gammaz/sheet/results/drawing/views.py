"""A structure in space, seen from one side, still or displaced."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.description import BuildingLayout, FrameLayout
from gammaz.building.geometry import left_of, tree
from gammaz.building.plan.contents import places_of
from gammaz.building.structure import Structure
from gammaz.errors import Message
from gammaz.frame.model import RZ
from gammaz.sheet.results.drawing.labels import Named, labels
from gammaz.sheet.results.drawing.lines import Layer, Line, closed, rectangle
from gammaz.sheet.results.drawing.outlines import floor_outlines
from gammaz.sheet.results.drawing.plan import footing_box

View: TypeAlias = Literal["plan", "elevation X", "elevation Y", "3D"]

_TURN, _TILT = math.radians(35), math.radians(20)  # of the eye in 3D: round from −Y towards +X, and up
_AXES: dict[View, Floats] = {  # of the paper: to the right, and up
    "plan": floats([[1, 0, 0], [0, 1, 0]]),
    "elevation X": floats([[1, 0, 0], [0, 0, 1]]),
    "elevation Y": floats([[0, 1, 0], [0, 0, 1]]),
    "3D": floats(
        [
            [math.cos(_TURN), math.sin(_TURN), 0],
            [-math.sin(_TURN) * math.sin(_TILT), math.cos(_TURN) * math.sin(_TILT), math.cos(_TILT)],
        ]
    ),
}
_LARGEST_MOVEMENT = 0.08  # of the structure's size
_SUPPORT_SIZE = 0.02  # the same
_FOOTING_DEPTH = 0.6  # m, as drawn
_MOST_FLOORS = 20  # drawn in a displaced building; more would blur into one


class Movement(NamedTuple):
    structure: Structure
    displacements: Floats  # (node, 6)
    mode: Message | None = None  # its name, if it is one: a mode has no scale

    def magnification(self, size: float, moved: Floats) -> float:
        """For a displaced shape, a round number: 1, 2 or 5 times a power of ten."""
        largest = float(np.linalg.norm(moved, axis=1).max(initial=0))
        most = _LARGEST_MOVEMENT * size / largest if largest else 1.0
        if self.mode:
            return most
        rounded = (first * 10**power for power in range(7) for first in (1, 2, 5))
        return max((each for each in rounded if each <= most), default=1)

    def of_floors(self, points: Floats) -> Floats:
        """Points on a building's floors move in plan with the nearest column or wall."""
        frame = self.structure.frame
        nodes = np.unique(frame.bars.nodes[self.structure.is_upright])
        apart = [1, 1, 1e3]  # so that the nearest is on the same floor
        nearest = nodes[tree(frame.points[nodes] * apart).query(points * apart)[1]]
        moved = self.displacements[nearest]
        in_plan = moved[:, :2] + moved[:, [RZ]] * left_of((points - frame.points[nearest])[:, :2])
        return floats(np.c_[in_plan, np.zeros(len(points))])


def frame_view(layout: FrameLayout, view: View, movement: Movement | None) -> tuple[list[Line], float]:
    """With a movement, also each member's chord between its displaced nodes; and their magnification."""
    index = {node.name: number for number, node in enumerate(layout.nodes)}
    points = floats([(node.x, node.y, node.z) for node in layout.nodes])
    ends, names = (
        np.array([(index[m.start], index[m.end]) for m in layout.members]),
        [m.name for m in layout.members],
    )
    size, flat = float(np.ptp(points, axis=0).max()), (points @ _AXES[view].T).tolist()
    lines, scale = _projected(Layer.BAR, points[ends], view, names), 1.0
    for support in layout.supports:
        (x, y), side = flat[index[support.node]], _SUPPORT_SIZE * size
        lines += closed(Layer.SUPPORT, support.node, [(x, y), (x - side, y - side), (x + side, y - side)])
    if movement:
        moved = movement.displacements[: len(points), :3]
        scale = movement.magnification(size, moved)
        lines += _projected(Layer.DISPLACED, (points + scale * moved)[ends], view, names)
    return [*lines, *labels([Named(name, [flat[number]]) for name, number in index.items()], lines)], scale


def still_building(layout: BuildingLayout, view: View) -> list[Line]:
    """Its floors' edges, columns, walls and footings."""
    levels, places = _levels(layout), places_of(layout)
    floors = [_at(outline, level) for outline, level in zip(floor_outlines(layout), levels[1:], strict=True)]
    lines = _projected(Layer.BAR, np.concatenate(floors), view)
    for column in layout.columns:
        foot, head = levels[[column.storeys.start, column.storeys.stop]]
        lines += _projected(
            Layer.COLUMN, floats([[(column.x, column.y, z) for z in (foot, head)]]), view, [column.name]
        )
    for wall in layout.walls:
        (foot, head), start, end = (
            levels[[wall.storeys.start, wall.storeys.stop]],
            places[wall.start],
            places[wall.end],
        )
        corners = [(*start, foot), (*end, foot), (*end, head), (*start, head), (*start, foot)]
        lines += _projected(Layer.WALL, floats(list(pairwise(corners))), view, [wall.name] * 4)
    for footing in layout.footings:
        corners_in_plan = rectangle(*footing_box(layout, footing))
        around = floats(list(pairwise([*corners_in_plan, corners_in_plan[0]])))
        top, bottom = (_at(around, levels[footing.level] - depth) for depth in (0.0, _FOOTING_DEPTH))
        edges = np.r_[top, bottom, np.stack([top[:, 0], bottom[:, 0]], axis=1)]
        lines += _projected(Layer.FOOTING, edges, view, [footing.name] * len(edges))
    return _distinct(lines)


def displaced_building(
    layout: BuildingLayout, view: View, movement: Movement, storey: int
) -> tuple[list[Line], float]:
    """The faces that are in sight, displaced, and their magnification. A plan shows one floor's edge."""
    levels, outlines = _levels(layout), floor_outlines(layout)
    if view == "plan":
        still, edges = np.zeros((0, 2, 3)), _at(outlines[storey], levels[storey + 1])
    else:
        still, edges = (
            np.concatenate(list(_faces(outlines, levels, view, most))) for most in (1, _MOST_FLOORS)
        )
    points = edges.reshape(-1, 3)
    moved = movement.of_floors(points)
    scale = movement.magnification(float(np.ptp(points, axis=0).max()), moved)
    displaced = _projected(Layer.DISPLACED, edges + scale * moved.reshape(edges.shape), view)
    return _distinct([*_projected(Layer.BAR, still, view), *displaced]), scale


def _faces(outlines: list[Floats], levels: Floats, view: View, most_floors: int) -> Iterator[Floats]:
    """(line, 2, 3) of the facades that face the eye, and of the whole edge where a plan ends."""
    to_eye, stride, foot = np.cross(*_AXES[view])[:2], math.ceil(len(outlines) / most_floors), 0
    for _, alike in groupby(outlines, key=lambda outline: outline.round(2).tobytes()):
        outline, *others = alike
        head = foot + 1 + len(others)
        facing = outline[left_of(outline[:, 1] - outline[:, 0]) @ to_eye < -1e-6]
        drawn = levels[[*range(foot, head, stride), head]]
        corners = np.unique(facing.reshape(-1, 2), axis=0)
        for low, high in pairwise(drawn):
            yield _at(facing, low)
            yield np.stack([_at(corners, low), _at(corners, high)], axis=1)
        above = outlines[head] if head < len(outlines) else outline[:0]
        is_roof = np.abs(outline[:, None] - above).max(axis=(2, 3)).min(axis=1, initial=1) > 1e-6
        yield _at(np.r_[facing, outline[is_roof]], levels[head])
        foot = head


def _levels(layout: BuildingLayout) -> Floats:
    return np.cumsum([0.0, *(storey.height for storey in layout.storeys)])


def _at(in_plan: Floats, level: float) -> Floats:
    return np.concatenate([in_plan, np.full((*in_plan.shape[:-1], 1), level)], axis=-1)


def _projected(layer: Layer, segments: Floats, view: View, names: list[str] | None = None) -> list[Line]:
    flat = (segments @ _AXES[view].T).round(9).tolist()
    named = zip(names or [""] * len(flat), flat, strict=True)
    return [Line(layer, name, tuple(start), tuple(end)) for name, (start, end) in named]


def _distinct(lines: list[Line]) -> list[Line]:
    """Without those that are seen end on, or exactly behind another."""
    first: dict[object, Line] = {}
    for line in (line for line in lines if line.start != line.end):
        first.setdefault((line.layer, frozenset(line[2:])), line)
    return list(first.values())
