"""A drawing into storeys. What is no member ends among the drawing's weights or in its notes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

from gammaz.errors import Message
from gammaz.imports.drawing import DROPPED, MOVED, SIMPLIFIED, Beam, Drawing, Note, Slab, Solid, as_weight
from gammaz.imports.framing.levels import WORTH_A_NOTE, Levels, distance, find_levels
from gammaz.imports.framing.members import Run, Storey
from gammaz.imports.framing.placing import bring_home
from gammaz.imports.framing.runs import joined_up
from gammaz.imports.framing.slabs import lay_slabs
from gammaz.imports.framing.supports import (
    drop_lone_columns,
    find_bearings,
    find_foundations,
    keep_supported,
    needs_plates,
)
from gammaz.imports.framing.uprights import place_uprights
from gammaz.imports.framing.volumes import drawn_volumes
from gammaz.imports.shapes import near_pairs


@dataclass(frozen=True)
class Framing:
    levels: Levels
    storeys: list[Storey]
    solids: list[float]  # m³ of each storey, as drawn
    has_plates: bool


def frame(drawing: Drawing) -> Framing:
    bring_home(drawing)
    levels = find_levels(drawing)
    storeys = [
        Storey(floor.name, z, floor.z) for floor, z in zip(levels.floors, levels.heights, strict=False)
    ]
    solids = drawn_volumes(drawing, levels)
    beams: list[list[Beam]] = [[] for _ in storeys]
    slabs: list[list[Slab]] = [[] for _ in storeys]
    members: list[Beam | Slab] = [*drawing.beams, *drawing.slabs]
    for member in members:
        floor = _floor_of(drawing, levels, member)
        if floor is not None and isinstance(member, Beam):
            beams[floor].append(member)
        elif floor is not None and isinstance(member, Slab):
            slabs[floor].append(member)
    place_uprights(drawing, storeys, beams)
    find_foundations(drawing, storeys, beams, slabs)
    for index, storey in enumerate(storeys):
        founded = storeys[index + 1].founded if index + 1 < len(storeys) else []
        columns = [*storey.columns, *(each for each in founded if not isinstance(each, Run))]
        walls = [*storey.walls, *(each for each in founded if isinstance(each, Run))]
        whole = list(_whole_depth(drawing, beams[index], slabs[index]))
        drawing.notes += _off_level(chain(whole, slabs[index]), storey.top)
        storey.beams = joined_up(drawing, [_run(beam) for beam in whole], columns, walls)
        storey.slabs = lay_slabs(drawing, storey, slabs[index])
        keep_supported(drawing, storey, founded)
        find_bearings(drawing, storey, founded)
    drop_lone_columns(drawing, storeys)
    return Framing(levels, storeys, solids, needs_plates(drawing, storeys))


def _floor_of(drawing: Drawing, levels: Levels, member: Beam | Slab) -> int | None:
    floor = levels.floor_of(member)
    if floor is None:
        drawing.weights.append(as_weight(member, Message("it lies between floors")))
    elif floor < 0:
        drawing.notes.append(Note(DROPPED, member.name, Message("it lies on the base, which is fixed")))
        return None
    return floor


def _whole_depth(drawing: Drawing, beams: list[Beam], slabs: list[Slab]) -> Iterator[Beam]:
    """Where a slab is cut out of a beam, as Revit does it, the beam gets its depth back."""
    middles = [replace(beam.axis, width=beam.axis.width / 2).polygon for beam in beams]
    touching = near_pairs(middles, [slab.outline for slab in slabs], 0)
    for beam, middle, found in zip(beams, middles, touching, strict=True):
        on_it = [slabs[index] for index in found if abs(slabs[index].bottom - beam.top) < 0.01]
        if sum(slab.outline.intersection(middle).area for slab in on_it) > 0.4 * middle.area:
            beam = replace(beam, top=min(slab.top for slab in on_it))
            why = Message("it is drawn under the slab: its depth is taken to the slab's top")
            drawing.notes.append(Note(SIMPLIFIED, beam.name, why, beam.top))
        yield beam


def _off_level(members: Iterable[Solid], z: float) -> Iterator[Note]:
    for member in members:
        if distance(member, z) > WORTH_A_NOTE:
            why = Message(
                "its top is {offset:+.2f} m from the floor that it is put on", offset=member.top - z
            )
            yield Note(MOVED, member.name, why, z)


def _run(beam: Beam) -> Run:
    return Run(
        name=beam.name,
        axis=beam.axis,
        sources=(beam,),
        depth=beam.depth,
        dead=beam.dead,
        live=beam.live,
        hinges=beam.hinges,
    )
