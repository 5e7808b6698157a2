"""An IFC file's storeys and elements into a drawing."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale, get_project_unit
from shapely.errors import GEOSException

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.imports import drawing as d
from gammaz.imports.readers.ifc import members
from gammaz.imports.readers.ifc.meshes import Mesh
from gammaz.imports.readers.ifc.properties import KGF, Properties, PropertyReader
from gammaz.imports.shapes import PARALLEL, Strip, box_round

THREADS = min(os.cpu_count() or 1, 4)
_QUICK_KERNEL = "hybrid-cgal-simple-opencascade"  # a third of the default's time on plain solids
_LETTERS = {
    **{"IfcColumn": "P", "IfcWall": "PAR", "IfcBeam": "V", "IfcSlab": "L", "IfcFooting": "S", "IfcPile": "E"},
    **dict.fromkeys(("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"), "ESC"),
    **dict.fromkeys(("IfcMember", "IfcRoof", "IfcBuildingElementProxy", "IfcBuildingElementPart"), "X"),
}
_UNIT_WEIGHTS = {"steel": 78.5, "timber": 8.0}  # kN/m³
_LEAST_IN_KGF = 20  # no file's largest load is smaller, unless it is in kN or tf
_PILE_CAP = re.compile(r"footing|pile ?cap|sapata|bloco de (coroamento|funda)|radier", re.IGNORECASE)
_STAIR = Message("a stair or a ramp does not brace the model")
_FOUNDATION = Message("a foundation: what stands on it is fixed, until you type springs")
_DAMAGED = Message("the IFC file is damaged or cut short: export it again")


class _Element(NamedTuple):
    entity: Any
    kind: str
    properties: Properties
    role: str | Message  # `upright`, `beam`, `slab` or `footing`; or why it is only a weight


_SHAPES = {
    "upright": members.as_uprights,
    "beam": members.as_beams,
    "slab": members.as_slabs,
    "footing": members.as_footing,
}


def read_ifc(path: Path, progress: Callable[[int, int], None]) -> d.Drawing:
    """`progress` is told how many solids have been read, and of how many."""
    try:
        file = ifcopenshell.open(path, format=".ifc")
    except (ifcopenshell.Error, OSError, RuntimeError):
        raise InputError(_DAMAGED) from None
    header = file.header.file_name
    program = ", ".join(filter(None, [header.originating_system or header.preprocessor_version, file.schema]))
    drawing = d.Drawing(program, _levels(file))
    said = Message("all are rigid, since the solids do not tell: type any hinges or fixity")
    drawing.remarks.append((Message("joints"), said))
    elements = _elements(file, drawing)
    _require_structure(file, elements)
    load_unit = _load_unit(elements, drawing)
    shaped = _shaped_by_number(file, elements, progress)
    for element in elements:  # in the file's order, since the threads finish in any
        if (found := shaped.get(element.entity.id())) and found[0].solids:
            _add(drawing, element, *found, load_unit)
        else:
            why = Message("it has no solid that can be read")
            drawing.notes.append(d.Note(d.NOT_READ, element.properties.name, why))
    drawing.beams = _with_stubs_turned(drawing.beams)
    return drawing


def _levels(file: Any) -> list[d.Level]:
    if not (file.by_type("IfcProject") and get_project_unit(file, "LENGTHUNIT")):
        raise InputError(Message("the file does not state its unit of length"))
    storeys, scale = file.by_type("IfcBuildingStorey"), calculate_unit_scale(file)
    if not storeys:
        raise InputError(Message("the file has no storeys (IfcBuildingStorey): export it with its levels"))
    heights = [float(get_local_placement(storey.ObjectPlacement)[2, 3]) for storey in storeys]
    if len(set(heights)) == 1:  # some programs place them all at the origin
        heights = [storey.Elevation or z for storey, z in zip(storeys, heights, strict=True)]
    return [d.Level(storey.Name or "", z * scale) for storey, z in zip(storeys, heights, strict=True)]


def _elements(file: Any, drawing: d.Drawing) -> list[_Element]:
    """Those whose solids are needed. The rest go into the notes."""
    reader, elements = PropertyReader(file), []
    others: Counter[str] = Counter()
    for entity in sorted(file.by_type("IfcElement"), key=lambda each: each.id()):
        kind = entity.is_a().removesuffix("StandardCase").removesuffix("ElementedCase")
        if kind not in _LETTERS:
            others[kind] += not entity.is_a("IfcFeatureElement")
        elif entity.Representation or not entity.IsDecomposedBy:  # else its parts come in their turn
            properties = reader.read(entity, _LETTERS[kind])
            if why := _why_dropped(kind, properties):
                drawing.notes.append(d.Note(d.DROPPED, properties.name, why))
            else:
                elements.append(_Element(entity, kind, properties, _role(entity, kind, properties)))
    why = Message("not part of the concrete frame")
    drawing.notes += [d.Note(d.DROPPED, f"{kind} ({count})", why) for kind, count in (+others).items()]
    if len(elements) > limits.IMPORTED_SOLIDS:
        cause = Message(
            "the file has {count} structural elements; the limit is {limit}",
            count=len(elements),
            limit=limits.IMPORTED_SOLIDS,
        )
        raise InputError(cause)
    return elements


def _why_dropped(kind: str, properties: Properties) -> Message | None:
    material, is_bearing = properties.material, properties.is_bearing
    is_concrete = material == "concrete" or (material == "unknown" and bool(is_bearing))
    if kind == "IfcPile":
        return _FOUNDATION
    if (kind == "IfcWall" and (not is_concrete or is_bearing is False)) or (
        material == "masonry" and kind in ("IfcColumn", "IfcBeam")
    ):
        return Message("masonry or a partition, not structure: its weight belongs in the beams' dead load")
    if kind == "IfcSlab" and is_bearing is False and material not in ("concrete", "unknown"):
        return Message("a finish, not structure: its weight belongs in the slabs' dead load")
    if _LETTERS[kind] == "X" and material not in ("concrete", *_UNIT_WEIGHTS):
        return Message("not part of the concrete frame")
    return None


def _role(entity: Any, kind: str, properties: Properties) -> str | Message:
    variety = getattr(entity, "PredefinedType", None)
    if (
        kind == "IfcFooting"
        or variety == "BASESLAB"
        or (kind == "IfcSlab" and _PILE_CAP.search(entity.Name or ""))
    ):
        return "footing"
    if _LETTERS[kind] == "ESC" or variety == "LANDING":
        return _STAIR
    if properties.material in _UNIT_WEIGHTS:
        return Message("it is of steel or timber, and the model is of concrete")
    roles = {"IfcColumn": "upright", "IfcWall": "upright", "IfcBeam": "beam", "IfcSlab": "slab"}
    return roles.get(kind) or Message("the file does not call it a column, a wall, a beam or a slab")


def _require_structure(file: Any, elements: list[_Element]) -> None:
    uprights = [element for element in elements if element.role == "upright"]
    columns = [each for each in uprights if each.kind == "IfcColumn"]
    is_framed = any(each.properties.is_bearing for each in columns) or (
        columns and any(element.role == "beam" for element in elements)
    )
    if not is_framed and any(file.by_type(kind) for kind in ("IfcDoor", "IfcWindow", "IfcFurnishingElement")):
        raise InputError(Message("the file holds only architecture: export the structural model"))
    if not uprights:
        raise InputError(Message("the file has no concrete columns or structural walls"))


def _load_unit(elements: list[_Element], drawing: d.Drawing) -> float | None:
    """In kN. The file does not state it."""
    loads = [load for each in elements for load in (each.properties.dead, each.properties.live) if load]
    if loads and max(loads) < _LEAST_IN_KGF:
        said = Message(
            "Eberick's loads are too small to be in kgf, and their unit is not known: none is read"
        )
        drawing.remarks.append((Message("loads"), said))
        return None
    if loads:
        said = Message("Eberick's loads are read as kgf/m and kgf/m², at 10 N to the kgf; uplift is left out")
        drawing.remarks.append((Message("loads"), said))
    return KGF


def _meshes(file: Any, elements: list[_Element]) -> Iterator[tuple[int, Any, Any]]:
    """Each entity's number, its points in m, and the corners of its triangles."""
    geom: Any = ifcopenshell.geom
    settings = geom.settings()
    settings.set("use-world-coords", True)
    entities = [element.entity for element in elements]
    kernel = _QUICK_KERNEL if geom.has_geometry_library("cgal-simple") else "opencascade"
    meshes = geom.iterator(settings, file, THREADS, include=entities, geometry_library=kernel)
    has_more, seen = meshes.initialize(), set()
    while has_more:
        shape = meshes.get()
        geometry = shape.geometry
        if shape.id not in seen and (triangles := geometry.faces):
            seen.add(shape.id)
            yield shape.id, np.reshape(geometry.verts, (-1, 3)), triangles
        has_more = meshes.next()


def _shaped_by_number(
    file: Any, elements: list[_Element], progress: Callable[[int, int], None]
) -> dict[int, tuple[members.Shaped, float]]:
    """Each with its lowest level. A typical floor's solids differ only in that, so they are shaped once."""
    roles = {element.entity.id(): element.role for element in elements}
    known: dict[tuple[object, bytes], members.Shaped] = {}
    found = {}
    for count, (number, points, triangles) in enumerate(_meshes(file, elements), 1):
        progress(count, len(elements))
        z = float(points[:, 2].min())
        points = (points - [0, 0, z]).round(5) + 0.0
        if (key := (roles[number], points.tobytes())) not in known:
            known[key] = _shaped(Mesh.of(points, np.reshape(triangles, (-1, 3)).tolist()), roles[number])
        found[number] = known[key], z
    return found


def _shaped(mesh: Mesh, role: str | Message) -> members.Shaped:
    with suppress(GEOSException):  # a broken solid is listed as not read
        if isinstance(role, Message):
            if mesh.outline.area and mesh.rough_volume:
                return members.as_lump(mesh, role)
        elif mesh.outline.area and mesh.layers:
            return _SHAPES[role](mesh)
    return members.Shaped([])


def _add(drawing: d.Drawing, element: _Element, shaped: members.Shaped, z: float, unit: float | None) -> None:
    said = element.properties
    dead, live = (None if load is None or unit is None else load * unit for load in (said.dead, said.live))
    for solid in shaped.solids:
        own: dict[str, Any] = {"name": said.name, "is_named": said.is_named, "fck": said.fck}
        own |= {"bottom": round(solid.bottom + z, 3), "top": round(solid.top + z, 3)}
        if isinstance(solid, d.Upright):
            drawing.uprights.append(replace(solid, is_wall=element.kind == "IfcWall", **own))
        elif isinstance(solid, d.Beam):
            drawing.beams.append(replace(solid, dead=dead, live=live or 0.0, **own))
        elif isinstance(solid, d.Slab):
            drawing.slabs.append(replace(solid, dead=dead, live=live, **own))
        elif isinstance(solid, d.Weight):
            if element.kind == "IfcSlab" or element.role is _STAIR:
                own |= {"dead": dead, "live": live}
            elif element.kind == "IfcBeam":
                width = box_round(solid.outline).width
                own |= {"dead": (dead or 0.0) / width, "live": (live or 0.0) / width}
            unit_weight = _UNIT_WEIGHTS.get(said.material, solid.unit_weight)
            drawing.weights.append(replace(solid, unit_weight=unit_weight, **own))
        else:
            drawing.footings.append(replace(solid, **own))
            drawing.notes.append(d.Note(d.DROPPED, said.name, _FOUNDATION))
    if shaped.simplified:
        drawing.notes.append(d.Note(d.SIMPLIFIED, said.name, shaped.simplified, own["top"]))


def _with_stubs_turned(beams: list[d.Beam]) -> list[d.Beam]:
    """A span that is shorter than it is wide runs the way that the rest of its beam does."""
    longest: dict[tuple[str, float], Strip] = {}
    for beam in sorted(beams, key=lambda beam: beam.axis.length):
        longest[beam.name, beam.top] = beam.axis
    turned = []
    for beam in beams:
        axis, rest = beam.axis, longest[beam.name, beam.top]
        if axis.sine(rest) > 1 - PARALLEL and abs(axis.length - rest.width) < 0.002 and axis is not rest:
            half = 0.5j * axis.width * axis.direction
            beam = replace(beam, axis=Strip(axis.centre - half, axis.centre + half, axis.length))
        turned.append(beam)
    return turned
