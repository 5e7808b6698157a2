"""One storey of a building, from above."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from gammaz.arrays import bools
from gammaz.building.compound import Compound
from gammaz.building.description import BuildingLayout, Column, Footing, Point
from gammaz.building.plan.contents import distinct_floors, footprints_of, places_of
from gammaz.building.plan.plan import Plan, wall_edges
from gammaz.building.structure import Structure
from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import name_key, name_of, with_suggestion
from gammaz.sheet.results.drawing.labels import Named, labels
from gammaz.sheet.results.drawing.like_storeys import typical_storeys
from gammaz.sheet.results.drawing.lines import Layer, Line, Place, box_of, closed, rectangle
from gammaz.sheet.results.drawing.outlines import floor_outlines

_JOINT = 0.2  # m: half the size of its mark
_MOST_POINTS = 24
_BEYOND = 0.6  # m: how far a footing given by its springs is drawn beyond the axes on it


def plan(layout: BuildingLayout, storey: int, towers: list[Line]) -> list[Line]:
    """One storey's columns and walls, with the floor above them. And the footings under them."""
    places = places_of(layout)
    columns = [column for column in layout.columns if storey in column.storeys]
    lines = [line for column in columns for line in closed(Layer.COLUMN, column.name, _corners(column))]
    for layer, members in ((Layer.BAR, layout.beams), (Layer.WALL, layout.walls)):
        lines += [Line(layer, m.name, places[m.start], places[m.end]) for m in members if storey in m.storeys]
    for layer, areas in ((Layer.SLAB, layout.slabs), (Layer.OPENING, layout.openings)):
        for area in (area for area in areas if storey in area.storeys):
            corners = [places[name] for name in area.outline]
            lines += closed(layer, area.name, corners)
            if layer is Layer.OPENING and len(corners) == 4:
                lines += [Line(layer, area.name, *corners[first::2]) for first in (0, 1)]
    for footing in (each for each in layout.footings if each.level == storey):
        lines += closed(Layer.FOOTING, footing.name, rectangle(*footing_box(layout, footing)))
    lines += [*joint_marks(layout, storey), *towers]
    return [*lines, *labels(list(_named(layout, storey, columns, lines)), lines)]


def joint_marks(layout: BuildingLayout, storey: int) -> Iterator[Line]:
    """Just clear of the column: a diamond at a hinge, and a stroke across the beam at a semi-rigid joint."""
    if not any(beam.is_released and storey in beam.storeys for beam in layout.beams):
        return
    with suppress(InputError):  # a plan too large to analyse is still drawn
        contents = next(each for each in distinct_floors(layout) if storey in each.floors)
        floor = Plan.of(contents, wall_edges(layout))
        fixities, to_faces = floor.typed_fixities, floor.to_faces
        for piece, end in np.argwhere(fixities < 1).tolist():
            near, far = floor.points[floor.beams.nodes[piece, [end, 1 - end]]]
            inwards = (far - near) / np.linalg.norm(far - near)
            middle = near + (to_faces[piece, end] + 2 * _JOINT) * inwards
            along, across = _JOINT * inwards, _JOINT * inwards[::-1] * [-1, 1]
            corners = [(x, y) for x, y in (middle + np.array([across, along, -across, -along])).tolist()]
            name = contents.beams[floor.beams.line[piece]].name
            if fixities[piece, end]:
                yield Line(Layer.JOINT, name, corners[0], corners[2])
            else:
                yield from closed(Layer.JOINT, name, corners)


def _named(layout: BuildingLayout, storey: int, columns: list[Column], lines: list[Line]) -> Iterator[Named]:
    """Towers, columns and walls; then the storey's points, unless they are so many as to crowd it."""
    for name in dict.fromkeys(line.name for line in lines if line.layer is Layer.TOWER):
        low, high = box_of(line.start for line in lines if line[:2] == (Layer.TOWER, name))
        yield Named(name, [(0.75 * low[0] + 0.25 * high[0], (low[1] + high[1]) / 2)])
    yield from (Named(column.name, _corners(column)) for column in columns)
    for wall in (line for line in lines if line.layer is Layer.WALL):
        yield Named(wall.name, [((wall.start[0] + wall.end[0]) / 2, (wall.start[1] + wall.end[1]) / 2)])
    points = _points(layout, storey)
    yield from (Named(p.name, [(p.x, p.y)]) for p in points if len(points) <= _MOST_POINTS)


def _points(layout: BuildingLayout, storey: int) -> list[Point]:
    """Without those in a column, which goes by its own name, and those that only other storeys use."""
    uses = [(m.storeys, (m.start, m.end)) for members in (layout.beams, layout.walls) for m in members]
    areas = [(a.storeys, a.outline) for areas in (layout.slabs, layout.openings) for a in areas]
    elsewhere = {name for _, names in (*uses, *areas) for name in names}
    elsewhere -= {name for storeys, names in (*uses, *areas) if storey in storeys for name in names}
    places = np.array([(point.x, point.y) for point in layout.points]).reshape(-1, 2)
    is_covered = bools(footprints_of(layout.columns).contain(places).any(axis=1))
    points = zip(layout.points, is_covered, strict=True)
    return [point for point, covered in points if not covered and point.name not in elsewhere]


def footing_box(layout: BuildingLayout, footing: Footing) -> tuple[Place, Place]:
    places, level = places_of(layout), footing.level
    places |= {each.name: (each.x, each.y) for each in layout.columns if each.storeys.start == level}
    walls = {wall.name: (wall.start, wall.end) for wall in layout.walls if wall.storeys.start == level}
    names = [end for name in footing.under for end in walls.get(name, (name,))]
    (left, bottom), (right, top) = box_of(places[name] for name in names)
    x, y = footing.centre(((left + right) / 2, (bottom + top) / 2))
    bx, by = footing.sides or (
        2 * (max(right - x, x - left) + _BEYOND),
        2 * (max(top - y, y - bottom) + _BEYOND),
    )
    return (x - bx / 2, y - by / 2), (x + bx / 2, y + by / 2)


def tower_outlines(layout: BuildingLayout, structure: Structure, language: Language) -> list[Line]:
    """Each tower's lowest floor."""
    outlines, lines = floor_outlines(layout) if structure.towers else [], []
    for tower in structure.towers:
        floor, points = structure.storey_names.index(tower.floors.names[0]), structure.frame.points
        nodes = np.flatnonzero(np.isclose(points[:, 2], tower.floors.base + tower.floors.levels[0]))
        for start, end in outlines[floor].tolist():
            nearest = nodes[np.linalg.norm(points[nodes, :2] - start, axis=1).argmin()]
            if tower.floors.of_node[nearest] >= 0:
                lines.append(Line(Layer.TOWER, say(tower.name, language), tuple(start), tuple(end)))
    return lines


def storey_index(layout: BuildingLayout, cell: Cell) -> int:
    names = [storey.name for storey in layout.storeys]
    indices = {name_key(name): index for index, name in enumerate(names)}
    indices |= {str(index + 1): index for index in range(len(names))}
    with located("storey"):
        text = name_of(cell)
        if name_key(text) in indices:
            return indices[name_key(text)]
        if name_key(text) in ("typical", "tipo"):
            typical = typical_storeys(layout)
            return typical[len(typical) // 2]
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
    if isinstance(column.section, Compound):
        own = column.section.corners
    cos, sin = math.cos(math.radians(column.angle)), math.sin(math.radians(column.angle))
    return [(column.x + u * cos - v * sin, column.y + u * sin + v * cos) for u, v in own]
