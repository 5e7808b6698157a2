"""A large plan, as on a formwork drawing: members at their true widths, each with its name and section."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Literal, TypeAlias

import numpy as np
import shapely

from gammaz.building.compound import leg_shape
from gammaz.building.description import Beam, BuildingLayout, Column, Slab, Wall
from gammaz.building.geometry import ROUNDING, covered_by
from gammaz.building.plan.contents import footprints_of, places_of
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import Language, say
from gammaz.sheet.results.drawing.labels import Label, Labeller
from gammaz.sheet.results.drawing.lines import Place
from gammaz.sheet.results.drawing.plan import footing_box, joint_marks
from gammaz.sheet.results.results import CM

Stroke: TypeAlias = Literal["slab", "opening", "beam", "upright", "starting", "joint", "footing", "guide"]
Writing: TypeAlias = Literal["upright", "beam", "slab"]

_BORDER = 62  # pixels around the structure, for names and the scale
_MOST_PIXELS = 45  # to a metre, so that a small floor is not blown up
_SMALLEST = 280  # pixels across: a very small one is, up to this
_FILL = 0.9  # pixels between the rings that fill a column
_SCALES = (0.5, 1, 2, 5, 10, 20, 50, 100)  # m


@dataclass
class Formwork:
    window: tuple[Place, Place]
    pixel: float  # m
    strokes: dict[Stroke, list[list[Place]]] = field(default_factory=dict)
    labels: dict[Writing, list[Label]] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)  # the texts that found no room


def floor_formwork(
    layout: BuildingLayout, storeys: Sequence[int], pixels: tuple[int, int], language: Language
) -> Formwork:
    """Like storeys' columns and walls, with the floor above them, in at most so many pixels."""
    storey, places = storeys[-1], places_of(layout)
    beams = [beam for beam in layout.beams if storey in beam.storeys]
    slabs = [slab for slab in layout.slabs if storey in slab.storeys]
    holes = [np.array([places[name] for name in o.outline]) for o in layout.openings if storey in o.storeys]
    uprights = _uprights(layout, lambda each: storey in each.storeys)
    solid = shapely.union_all([shape for _, shape in uprights])
    above = _uprights(layout, lambda each: each.storeys.start == storey + 1)
    starting = [(member, shape) for member, shape in above if not shape.intersects(solid)]
    strips = [_strip(places[beam.start], places[beam.end], beam.b) for beam in beams]
    framing = shapely.union_all([solid, *strips])
    areas = [covered_by([np.array([places[name] for name in slab.outline])]) for slab in slabs]

    sheet = _Sheet([framing, *areas], pixels, language)
    sheet.draw("slab", shapely.union_all(shapely.boundary(areas)).difference(framing))
    for corners in holes:
        diagonals = [corners[0::2], corners[1::2]] if len(corners) == 4 else []
        sheet.draw("opening", shapely.LinearRing(corners), *map(shapely.LineString, diagonals))
    sheet.draw("beam", framing.boundary.difference(solid.buffer(sheet.plan.pixel / 10)))
    sheet.fill(solid)
    sheet.draw("starting", *(shape.boundary for _, shape in starting))
    marks = [shapely.LineString(line[2:]) for line in joint_marks(layout, storey)]
    sheet.draw("joint", *marks)

    labeller = sheet.labeller([*(shape for _, shape in [*uprights, *starting]), *marks], strips)
    for member, shape in uprights:
        if isinstance(member, Column):
            sheet.name(labeller, _column_text(member), shape)
    for member, shape in starting:
        sheet.name(labeller, verbatim(member.name), shape)
    walls = [member for member, _ in uprights if isinstance(member, Wall)]
    _name_lines(sheet, labeller, [*walls, *beams], places)
    covered = covered_by(holes)
    for slab, area in reversed(list(zip(slabs, areas, strict=True))):  # a later slab lies over an earlier one
        seen, covered = area.difference(covered), covered.union(area)
        if seen.area > area.area / 100:
            text = say(_slab_text(slab), language)
            sheet.write("slab", text, labeller.within(text, seen))
    return sheet.plan


def foundation_formwork(layout: BuildingLayout, pixels: tuple[int, int], language: Language) -> Formwork:
    """The footings, and what stands on them or on the base."""
    founded = {(name, footing.level) for footing in layout.footings for name in footing.under}
    uprights = _uprights(
        layout, lambda each: not each.storeys.start or (each.name, each.storeys.start) in founded
    )
    boxes = [shapely.box(*np.ravel(footing_box(layout, footing))) for footing in layout.footings]
    shapes = [shape for _, shape in uprights]
    sheet = _Sheet([*shapes, *boxes], pixels, language)
    sheet.draw("footing", *shapely.boundary(boxes))
    sheet.fill(shapely.union_all(shapes))
    labeller = sheet.labeller(shapes, list(shapely.boundary(boxes)))
    for footing, box in zip(layout.footings, boxes, strict=True):
        words = (
            _above(verbatim(footing.name), _sides(*footing.sides))
            if footing.sides
            else verbatim(footing.name)
        )
        if label := labeller.within(say(words, language), box):
            sheet.write("upright", label.text, label)
        else:
            sheet.name(labeller, words, box)
    named = {name for name, _ in founded}
    for member, shape in uprights:
        if member.name not in named:
            sheet.name(labeller, verbatim(member.name), shape)
    return sheet.plan


class _Sheet:
    """A plan being drawn, at the scale at which these shapes fit."""

    def __init__(self, shapes: Sequence[Any], pixels: tuple[int, int], language: Language) -> None:
        self.language = language
        extent = np.nan_to_num(shapely.total_bounds(shapes)).reshape(2, 2)
        size = np.ptp(extent, axis=0)
        pixel = float(
            max(*(size / np.subtract(pixels, 2 * _BORDER)), min(1 / _MOST_PIXELS, max(*size, 1) / _SMALLEST))
        )
        half = np.array([pixels[0] * pixel, size[1] + 2 * _BORDER * pixel]) / 2
        low, high = (extent.mean(axis=0) + np.outer([-1, 1], half)).tolist()
        self.plan = Formwork((tuple(low), tuple(high)), pixel)

    def draw(self, stroke: Stroke, *outlines: Any) -> None:
        for part in shapely.get_parts([shapely.line_merge(each) for each in outlines if each]):
            self.plan.strokes.setdefault(stroke, []).append(list(part.coords))

    def fill(self, solid: Any) -> None:
        """A chart has only lines, so it is filled with rings."""
        step = _FILL * self.plan.pixel
        while not (solid := solid.buffer(-step, join_style="mitre")).is_empty:
            self.draw("upright", solid.boundary)

    def labeller(self, solids: Sequence[Any], strips: Sequence[Any]) -> Labeller:
        """It starts with the scale, which is drawn along both axes."""
        plan = self.plan
        length = max((each for each in _SCALES if each <= 120 * plan.pixel), default=_SCALES[0])
        x, y = np.add(plan.window[0], 12 * plan.pixel).tolist()
        tick = 4 * plan.pixel
        axes = [(x + tick, y + length), (x, y + length), (x, y), (x + length, y), (x + length, y + tick)]
        self.draw("guide", scale := shapely.LineString(axes))
        paths = [*plan.strokes.get("slab", []), *plan.strokes.get("opening", [])]
        edges = list(map(shapely.LineString, paths))
        labeller = Labeller(np.array(plan.window), plan.pixel, [*solids, scale], [*strips, *edges])
        along_x = say(Message("X: {length:g} m", length=float(length)), self.language)
        for text, end in (
            (along_x, (x + length + 30 * plan.pixel, y + tick)),
            ("Y", (x, y + length + 2 * tick)),
        ):
            if label := labeller.within(text, shapely.Point(end).buffer(plan.pixel)):
                self.write("slab", text, label)
        return labeller

    def name(self, labeller: Labeller, words: Message, shape: Any) -> None:
        text, corners = say(words, self.language), [shape.bounds[:2], shape.bounds[2:]]
        label = (
            labeller.beside(text, corners, may_cross=False)
            or labeller.pointing_at(text, shape.representative_point().coords[0])
            or labeller.beside(text, corners)
        )
        self.write("upright", text, label)

    def write(self, writing: Writing, text: str, label: Label | None) -> None:
        if label is None:
            self.plan.left_out.append(text.replace("\n", " "))
            return
        self.plan.labels.setdefault(writing, []).extend(label.by_line())
        if label.leader:
            self.draw("guide", shapely.LineString(label.leader))


def _name_lines(
    sheet: _Sheet, labeller: Labeller, members: Sequence[Wall | Beam], places: Mapping[str, Place]
) -> None:
    """Each along its length if there is room; only then the others, by leaders."""
    waiting: list[tuple[Writing, str, Place]] = []
    for member in members:
        start, end = places[member.start], places[member.end]
        writing: Writing = "upright" if isinstance(member, Wall) else "beam"
        words = _wall_text(member) if isinstance(member, Wall) else _beam_text(member)
        text = say(words, sheet.language)
        if label := labeller.along(text, start, end, member.section.sides[0]):
            sheet.write(writing, text, label)
        else:
            waiting.append((writing, text, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)))
    for writing, text, middle in waiting:
        sheet.write(writing, text, labeller.pointing_at(text, middle))


def _uprights(
    layout: BuildingLayout, is_wanted: Callable[[Column | Wall], bool]
) -> list[tuple[Column | Wall, Any]]:
    """Each with its shape. Walls that meet run on to the corner's outer face."""
    places, walls = places_of(layout), list(filter(is_wanted, layout.walls))
    ends = Counter(places[name] for wall in walls for name in (wall.start, wall.end))
    found: list[tuple[Column | Wall, Any]] = []
    for wall in walls:
        start, end = places[wall.start], places[wall.end]
        beyond = np.subtract(end, start) * wall.thickness / 2 / np.hypot(*np.subtract(end, start))
        strip = _strip(start - beyond * (ends[start] > 1), end + beyond * (ends[end] > 1), wall.thickness)
        found.append((wall, strip))
    columns = filter(is_wanted, layout.columns)
    return [*((column, covered_by(footprints_of([column]).polygons())) for column in columns), *found]


def _strip(start: Any, end: Any, width: float) -> Any:
    return shapely.LineString([start, end]).buffer(width / 2, cap_style="flat")


def _wall_text(wall: Wall) -> Message:
    return Message("{name} t={thickness:g}", name=wall.name, thickness=_cm(wall.thickness))


def _column_text(column: Column) -> Message:
    return reduce(_above, _legs(column), verbatim(column.name))


def _legs(column: Column) -> Iterator[Message]:
    legs = column.section.outline
    shapes = list(map(leg_shape, legs))
    for leg, shape in zip(legs, shapes, strict=True):
        if any(other.area > shape.area and other.buffer(ROUNDING).contains(shape) for other in shapes):
            continue  # another leg covers it
        yield Message("Ø{diameter:g}", diameter=_cm(leg.bx)) if leg.round else _sides(leg.bx, leg.by)
    if column.angle % 180 and not column.round:
        yield Message("{angle:g}°", angle=round(float(column.angle), 1))


def _beam_text(beam: Beam) -> Message:
    text = Message("{name} {section}", name=beam.name, section=_sides(beam.b, beam.h))
    return Message("{text} αR={fixity:g}", text=text, fixity=beam.fixity) if beam.fixity < 1 else text


def _slab_text(slab: Slab) -> Message:
    depth = Message("h={depth:g}{mark}", depth=_cm(slab.thickness), mark="*" if slab.ribs else "")
    return _above(verbatim(slab.name), depth)


def _above(first: Message, second: Message) -> Message:
    return Message("{first}\n{second}", first=first, second=second)


def _sides(first: float, second: float) -> Message:
    return Message("{first:g}×{second:g}", first=_cm(first), second=_cm(second))


def _cm(metres: float) -> float:
    return round(metres * CM, 1)
