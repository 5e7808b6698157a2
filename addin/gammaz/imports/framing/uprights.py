"""Each storey's columns and walls, from the solids that rise through it."""

from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase

from shapely import Polygon

from gammaz.errors import Message
from gammaz.imports.drawing import (
    DROPPED,
    MOVED,
    SIMPLIFIED,
    Beam,
    Drawing,
    Note,
    Upright,
    as_weight,
    joined_to,
)
from gammaz.imports.framing.members import Column, Run, Storey
from gammaz.imports.framing.runs import joined_up
from gammaz.imports.framing.sections import Section, section_of
from gammaz.imports.shapes import (
    PARALLEL,
    Strip,
    box_round,
    centre_of,
    groups,
    near_pairs,
    polygons_in,
    united,
)

_THINNEST = 0.06  # m: less is a lining
_SHORT_OF_THE_FLOOR = 0.25  # of the storey's height


def place_uprights(drawing: Drawing, storeys: list[Storey], beams: list[list[Beam]]) -> None:
    """Lintels over the walls' doors are added to `beams`, which are listed by storey."""
    below = None
    for storey, floor in zip(storeys, beams, strict=True):
        _stand(drawing, storey, _rising(drawing, storey, floor), below)
        below = storey
    aims: dict[str, complex] = {}
    for storey in reversed(storeys):
        for column in storey.columns:
            aim = aims.get(column.name)
            if aim is None or not any(_holds(leg, aim) for leg in column.legs):
                aims[column.name] = centre_of(column.outline)
        storey.columns = [replace(column, aim=aims[column.name]) for column in storey.columns]
    for storey in storeys:
        storey.walls = joined_up(drawing, storey.walls, storey.columns, [])
    rising = {each.name for each in drawing.uprights if each.top > storeys[0].bottom + 0.2}
    why = Message("it lies on the base, which is fixed")
    drawing.notes += [Note(DROPPED, each.name, why) for each in drawing.uprights if each.name not in rising]
    why = Message("it stands above the highest floor")
    drawing.weights += [
        as_weight(each, why) for each in drawing.uprights if each.bottom > storeys[-1].top - 0.05
    ]


def _holds(leg: Strip, place: complex) -> bool:
    local = leg.local(place)
    return 0.02 < local.real < leg.length - 0.02 and abs(local.imag) < leg.width / 2 - 0.02


def _rising(drawing: Drawing, storey: Storey, beams: list[Beam]) -> list[Upright]:
    """The solids at mid-height that go on up to the floor."""
    middle = storey.bottom + storey.height / 2
    within = [each for each in drawing.uprights if _height_in(each, storey) > 0.05]
    outlines = [each.outline for each in within]
    touching = [[within[index] for index in found] for found in near_pairs(outlines, outlines, 0)]
    rising = []
    for solid, others in zip(within, touching, strict=True):
        if solid.bottom <= middle < solid.top and box_round(solid.outline).width >= _THINNEST:
            top = max(other.top for other in others if other is solid or other.bottom > middle)
            if storey.top - top <= _SHORT_OF_THE_FLOOR * storey.height or any(
                beam.bottom < top + 0.05 and beam.outline.intersects(solid.outline) for beam in beams
            ):
                rising.append(solid)
    chosen = set(rising)
    for solid, others in zip(within, touching, strict=True):
        if solid in chosen:
            continue
        own = [
            each for each in others if each in chosen and each.outline.intersection(solid.outline).area > 1e-3
        ]
        height = _height_in(solid, storey)
        if not own and (height > 0.7 or solid.depth - height < 0.1) and solid.top > storey.bottom + 0.2:
            why = Message("it does not rise from one floor to the next")
            part = replace(solid, bottom=max(solid.bottom, storey.bottom), top=min(solid.top, storey.top))
            drawing.weights.append(as_weight(part, why, height / solid.depth))
        elif lintels := len(own) > 1 and solid.top > storey.top - 0.3 and _lintels(solid, own, storey):
            beams += lintels
            drawing.notes.append(Note(SIMPLIFIED, solid.name, Message("its lintels are beams"), storey.top))
        elif (
            own and height > 0.3 * storey.height and abs(own[0].outline.area / solid.outline.area - 1) > 0.05
        ):
            why = Message("its section changes within the storey: that at mid-height is taken")
            drawing.notes.append(Note(SIMPLIFIED, solid.name, why, storey.top))
    return rising


def _height_in(solid: Upright, storey: Storey) -> float:
    return min(solid.top, storey.top) - max(solid.bottom, storey.bottom)


def _lintels(head: Upright, piers: list[Upright], storey: Storey) -> list[Beam]:
    gaps = polygons_in(head.outline.difference(united([pier.outline for pier in piers]).buffer(1e-3)), 0.02)
    return [
        Beam(
            name=head.name,
            axis=box_round(gap),
            outline=gap,
            bottom=head.bottom,
            top=storey.top,
            volume=gap.area * (storey.top - head.bottom),
            fck=head.fck,
            dead=0.0,
        )
        for gap in gaps
        if sum(pier.outline.distance(gap) < 0.01 for pier in piers) > 1 and storey.top - head.bottom > 0.1
    ]


def _stand(drawing: Drawing, storey: Storey, solids: list[Upright], below: Storey | None) -> None:
    under = below.uprights if below else []
    solids = _cast_together(drawing, solids, storey)
    taken: set[str] = set()
    touching = near_pairs([each.outline for each in solids], [each.outline for each in under], 0)
    for solid, found in zip(solids, touching, strict=True):
        shares = {under[index]: under[index].outline.intersection(solid.outline).area for index in found}
        lower = max(shares, key=shares.__getitem__) if shares and max(shares.values()) > 2e-3 else None
        section = section_of(solid.outline)
        if section.simplified:
            drawing.notes.append(Note(SIMPLIFIED, solid.name, section.simplified, storey.top))
        goes_on = isinstance(lower, Run) and lower.source.name == solid.name
        if section.is_wall(solid.is_wall or goes_on) or (solid.outline.interiors and len(section.legs) > 3):
            storey.walls += _walls(
                drawing, solid, section, [each for each in shares if isinstance(each, Run)]
            )
            continue
        name = lower.name if isinstance(lower, Column) and lower.name not in taken else None
        name = name or _new_name(solid.name, taken | {each.name for each in under})
        if isinstance(lower, Column) and lower.source.name != solid.name and name == lower.name:
            drawing.notes.append(joined_to(name, solid))
        taken.add(name)
        legs = section.legs
        outline = solid.outline if section.is_round or len(legs) > 1 else legs[0].polygon
        storey.columns.append(
            Column(name=name, legs=legs, outline=outline, is_round=section.is_round, source=solid)
        )


def _new_name(name: str, taken: set[str]) -> str:
    return next(
        each for n in range(1, len(taken) + 2) if (each := f"{name}.{n}" if n > 1 else name) not in taken
    )


def _cast_together(drawing: Drawing, solids: list[Upright], storey: Storey) -> list[Upright]:
    """Columns that touch are one, as when an L is drawn as two rectangles."""
    walls = {each for group, whole in _touching(solids) for each in _walls_among(group, whole)}
    solids = [replace(each, is_wall=True) if each in walls else each for each in solids]
    replaced: dict[Upright, Upright | None] = {}
    for (first, *rest), whole in _touching(solids):
        replaced |= {first: replace(first, outline=whole)} | dict.fromkeys(rest)
        why = Message("it touches {name}, and the two are one column", name=first.name)
        drawing.notes += [Note(SIMPLIFIED, e.name, why, storey.top) for e in rest if e.name != first.name]
    return [kept for each in solids if (kept := replaced.get(each, each))]


def _touching(solids: list[Upright]) -> Iterator[tuple[list[Upright], Polygon]]:
    """Each group of columns that make one outline, with that outline."""
    columns = [each for each in solids if not section_of(each.outline).is_wall(each.is_wall)]
    outlines = [each.outline for each in columns]
    links = (
        (one, other) for one, found in enumerate(near_pairs(outlines, outlines, 1e-4)) for other in found
    )
    for group in (group for group in groups(len(columns), links) if len(group) > 1):
        whole = polygons_in(united([outlines[index] for index in group]).simplify(0.001))
        if len(whole) == 1:
            yield [columns[index] for index in group], whole[0]


def _walls_among(group: list[Upright], whole: Polygon) -> list[Upright]:
    """Where the whole is no compound column, a short wall stays one, and its columns keep their sections."""
    section = section_of(whole)
    if not section.simplified and not section.is_wall(False):
        return []
    slender = [each for each in group if section_of(each.outline).is_slender]
    return slender if len(slender) < len(group) else []


def _walls(drawing: Drawing, solid: Upright, section: Section, under: list[Run]) -> list[Run]:
    walls = []
    legs = sorted(section.legs, key=lambda leg: (round(leg.centre.real, 1), round(leg.centre.imag, 1)))
    for index, leg in enumerate(legs):
        for lower in under:
            offset = lower.axis.local(leg.centre).imag
            if lower.axis.sine(leg) < PARALLEL and 1e-3 < abs(offset) <= lower.axis.width / 2:
                first, last = lower.axis.shadow(leg)
                leg = replace(lower.axis.part(first, last), width=leg.width)
                why = Message("its axis is moved onto that of the wall under it")
                drawing.notes.append(Note(MOVED, solid.name, why, solid.top))
                break
        suffix = ascii_lowercase[index % 26] if len(legs) > 1 else ""
        walls.append(Run(name=solid.name + suffix, axis=leg, sources=(solid,)))
    return walls
