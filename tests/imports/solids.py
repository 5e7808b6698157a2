"""A model's members as the solids that a structural program would draw, in m."""

from dataclasses import dataclass, field
from itertools import pairwise

import shapely
from shapely import LineString, Point, Polygon

from gammaz.building.plan.contents import footprints_of, places_of


@dataclass
class Element:
    kind: str  # the IFC class
    name: str
    prisms: list  # (outline, bottom, top), and a slope if it has one
    fck: float | None = None
    loads: tuple | None = None  # dead and live, in kN/m or kN/m²
    material: str = "Concreto"
    variety: str | None = None  # its PredefinedType


@dataclass
class Drawn:
    levels: list  # (name, z), the base first
    elements: list = field(default_factory=list)


def box(kind, name, x, y, z, **rest):
    """From the (least, most) of each axis."""
    return Element(kind, name, [(shapely.box(x[0], y[0], x[1], y[1]), *z)], **rest)


def pieces(shape):
    """Without the slivers that cutting leaves."""
    shape = shape.buffer(-0.004, join_style="mitre").buffer(0.004, join_style="mitre").simplify(1e-4)
    return [each for each in shapely.get_parts(shapely.set_precision(shape, 1e-5)) if each.area > 1e-3]


def drawn(description, *, slabs_to_faces=True, cores_as_columns=False):
    """Beams stop at the faces of columns, of walls and of the beams listed before them.

    One that is typed along the top of a wall is drawn there too.
    """
    layout, places = description.layout, places_of(description.layout)
    heights = [0.0]
    for storey in layout.storeys:
        heights.append(round(heights[-1] + storey.height, 6))
    result = Drawn(list(zip(["Base", *(storey.name for storey in layout.storeys)], heights, strict=True)))
    floors = {}
    for index, (bottom, top) in enumerate(pairwise(heights)):
        lists = (layout.columns, layout.walls, layout.beams, layout.slabs, layout.openings)
        own = [[each for each in entries if index in each.storeys] for entries in lists]
        key = tuple(id(each) for entries in own for each in entries)
        if key not in floors:
            floors[key] = list(_floor(places, *own, slabs_to_faces, cores_as_columns))
        for kind, entry, prisms in floors[key]:
            prisms = [
                (shape, bottom if low is None else top + low, top + high) for shape, low, high in prisms
            ]
            loads = (entry.dead, entry.live) if hasattr(entry, "dead") else None
            result.elements.append(
                Element(kind, entry.name, prisms, entry.fck or description.settings.fck, loads)
            )
    return result


def _outline(column):
    legs = footprints_of([column])
    if legs.round[0]:
        return Point(legs.centre[0]).buffer(legs.half[0, 0], quad_segs=6)
    return shapely.union_all([Polygon(corners) for corners in legs.polygons()], grid_size=1e-6).simplify(1e-5)


def _strip(start, end, width):
    return LineString([start, end]).buffer(width / 2, cap_style="flat")


def _wall(wall, walls, places):
    """It runs on to the far face of a wall that it meets at a corner."""
    ends = [complex(*places[name]) for name in (wall.start, wall.end)]
    direction = (ends[1] - ends[0]) / abs(ends[1] - ends[0])
    for at, sign in ((0, -1), (1, 1)):
        for other in walls:
            one, two = (complex(*places[name]) for name in (other.start, other.end))
            is_across = abs(((two - one) / direction).imag) > 0.01
            if is_across and min(abs(ends[at] - one), abs(ends[at] - two)) < 1e-6:
                ends[at] += sign * direction * other.thickness / 2
                break
    return _strip(*((end.real, end.imag) for end in ends), wall.thickness)


def _floor(places, columns, walls, beams, slabs, openings, slabs_to_faces, cores_as_columns):
    """Each solid's class, entry and prisms; levels are from the floor, and None is the floor below."""
    uprights = [("IfcColumn", column, _outline(column)) for column in columns]
    sheets = [(wall, _wall(wall, walls, places)) for wall in walls]
    if cores_as_columns:
        for core in pieces(shapely.union_all([shape for _, shape in sheets])):
            uprights.append(
                ("IfcColumn", next(wall for wall, shape in sheets if shape.intersects(core)), core)
            )
    else:
        uprights += [("IfcWall", wall, shape) for wall, shape in sheets]
    yield from ((kind, entry, [(shape, None, 0)]) for kind, entry, shape in uprights)
    solid = shapely.union_all([shape for _, _, shape in uprights])
    posts = shapely.union_all([_outline(column) for column in columns])
    for beam in beams:
        axis = LineString([places[beam.start], places[beam.end]])
        along = [shape for wall, shape in sheets if axis.intersection(shape).length > 2 * wall.thickness]
        faces = solid.difference(shapely.union_all(along).buffer(1e-4)).union(posts)
        spans = shapely.get_parts(axis.difference(faces.buffer(1e-6, join_style="mitre")))
        shapes = [_strip(*span.coords, beam.b) for span in spans if span.length > 0.02]
        yield from (("IfcBeam", beam, [(shape, -beam.h, 0)]) for shape in shapes)
        solid = shapely.union_all([solid, *shapes])
    taken = shapely.union_all([Polygon([places[name] for name in each.outline]) for each in openings])
    for slab in reversed(slabs):  # the later covers the earlier
        outline = Polygon([places[name] for name in slab.outline])
        own, taken = outline.difference(taken), taken.union(outline)
        for shape in pieces(own.difference(solid) if slabs_to_faces else own):
            yield "IfcSlab", slab, [(shape, -slab.thickness, 0)]
