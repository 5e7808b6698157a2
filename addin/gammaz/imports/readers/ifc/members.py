"""A mesh as uprights, beams or slabs. Heights are the mesh's own, and names are added by the caller."""

import math
from dataclasses import replace
from statistics import median
from typing import NamedTuple

import shapely
from shapely import Polygon

from gammaz.errors import Message
from gammaz.imports.drawing import Beam, Ribs, Slab, Solid, Upright, Weight
from gammaz.imports.readers.ifc.meshes import Layer, Mesh
from gammaz.imports.shapes import Strip, box_round, polygons_in, strips_of

_RAMP_RISE = 0.5  # m
_SHORTEST_STEP = 0.6  # m: a shorter change of a beam's depth is a notch
_NARROWEST = 0.03  # m, which the model sheet accepts
_SLOPES = Message("it slopes, and the model's floors are level")


class Shaped(NamedTuple):
    solids: list[Solid]
    simplified: Message | None = None


def as_lump(mesh: Mesh, why: Message) -> Shaped:
    """It has its true area in plan, for the loads on it, unless it is in several pieces."""
    pieces, (bottom, top) = polygons_in(mesh.outline, 0), mesh.heights
    outline = pieces[0] if len(pieces) == 1 else box_round(mesh.outline).polygon
    return Shaped(
        [Weight(name="", outline=outline, bottom=bottom, top=top, volume=mesh.rough_volume, why=why)]
    )


def as_footing(mesh: Mesh) -> Shaped:
    bottom, top = mesh.heights
    return Shaped(
        [Solid(name="", outline=each, bottom=bottom, top=top) for each in polygons_in(mesh.outline)]
    )


def as_uprights(mesh: Mesh) -> Shaped:
    uprights: list[Solid] = [
        Upright(name="", outline=piece, bottom=low, top=high, volume=piece.area * (high - low))
        for low, high, section in mesh.layers
        for piece in polygons_in(section)
    ]
    if len(mesh.layers) == 1 and mesh.outline.area > 1.2 * mesh.layers[0].section.area:
        return Shaped(
            uprights, Message("it leans or tapers: taken as upright, with its section at mid-height")
        )
    return Shaped(uprights)


def as_beams(mesh: Mesh) -> Shaped:
    if mesh.rise > _RAMP_RISE:
        return as_lump(mesh, _SLOPES)
    beams: list[Beam] = []
    simplified = None
    for outline in polygons_in(mesh.outline):
        box = box_round(outline)
        is_straight = outline.area > 0.8 * box.length * box.width
        axes = (box,) if is_straight else strips_of(outline)
        if not axes:
            return as_lump(mesh, Message("its shape in plan is not that of a beam"))
        if not is_straight:
            simplified = Message("it bends or widens in plan: taken as straight lengths")
        beams += [beam for axis in axes for beam in _lengths(mesh, axis)]
    if not beams:
        return as_lump(mesh, Message("its shape in plan is not that of a beam"))
    fill = mesh.volume / sum(beam.volume for beam in beams)
    beams = [replace(beam, volume=fill * beam.volume) for beam in beams]
    if fill < 0.7:
        beams = [replace(beam, axis=replace(beam.axis, width=fill * beam.axis.width)) for beam in beams]
        simplified = Message("its section is no rectangle: taken as one of the same depth and area")
    if min(min(beam.axis.width, beam.depth) for beam in beams) < _NARROWEST:
        return as_lump(mesh, Message("it is too thin to be a concrete member"))
    return Shaped([*beams], simplified)


def _lengths(mesh: Mesh, axis: Strip) -> list[Beam]:
    """One for each depth along the axis."""
    steps = [(0.0, axis.length, mesh.layers[0].low, mesh.layers[-1].high)]
    if not mesh.is_prism:
        steps = _steps(mesh.along(axis), axis)
    return [
        Beam(
            name="",
            axis=(part := axis.part(first, last)),
            outline=part.polygon,
            bottom=bottom,
            top=top,
            volume=part.length * part.width * (top - bottom),
        )
        for first, last, bottom, top in steps
    ]


def _steps(layers: list[Layer], axis: Strip) -> list[tuple[float, float, float, float]]:
    """The start, end, bottom and top of each."""
    steps: list[tuple[float, float, float, float]] = []
    for low, high, section in layers:
        own = section.intersection(shapely.box(-0.49 * axis.width, -1e5, 0.49 * axis.width, 1e5))
        first, last = max(low, 0), min(high, axis.length)
        if last - first < 1e-3 or own.is_empty:
            continue
        bottom, top = own.bounds[1::2]
        if steps and abs(steps[-1][2] - bottom) + abs(steps[-1][3] - top) < 0.005:
            first = steps.pop()[0]
        steps.append((first, last, bottom, top))
    while len(steps) > 1:
        lengths = [last - first for first, last, _, _ in steps]
        if min(lengths) >= _SHORTEST_STEP:
            break
        short = lengths.index(min(lengths))
        host = max((at for at in (short - 1, short + 1) if 0 <= at < len(steps)), key=lengths.__getitem__)
        low, high = sorted((short, host))
        steps[low : high + 1] = [(steps[low][0], steps[high][1], steps[host][2], steps[host][3])]
    return steps


def as_slabs(mesh: Mesh) -> Shaped:
    if mesh.rise > _RAMP_RISE:
        return as_lump(mesh, _SLOPES)
    area, top = mesh.outline.area, mesh.layers[-1].high
    depth, mean = top - mesh.layers[0].low, mesh.volume / area
    ribs, simplified = _ribs(mesh), None
    if not ribs and mean < 0.97 * depth:
        depth, simplified = mean, Message("its thickness varies: the mean is taken")
    if depth < _NARROWEST:
        return as_lump(mesh, Message("it is too thin to be a concrete member"))
    slabs: list[Solid] = [
        Slab(name="", outline=each, bottom=top - depth, top=top, volume=mean * each.area, ribs=ribs)
        for each in polygons_in(mesh.outline, 0.01)
    ]
    return Shaped(slabs, simplified)


def _ribs(mesh: Mesh) -> Ribs | None:
    """Those of a waffle slab of the same weight, with voids of the same size."""
    *under, topping = mesh.layers
    area = mesh.outline.area
    if not under or topping.section.area < 0.97 * area:
        return None
    voids: list[Polygon] = polygons_in(mesh.outline.difference(under[-1].section), 0.01)
    solid = sum(layer.volume for layer in under) / (area * (topping.low - under[0].low))
    if len(voids) < 4 or not 0.1 < solid < 0.9:
        return None
    clear = median(box_round(void).width for void in voids)
    spacing = clear / math.sqrt(1 - solid)
    return Ribs(spacing - clear, spacing, topping.high - topping.low) if 0.2 < spacing < 2 else None
