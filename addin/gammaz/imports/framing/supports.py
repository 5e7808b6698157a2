"""What each member stands on."""

from collections.abc import Sequence
from dataclasses import replace

from gammaz.errors import Message
from gammaz.imports.drawing import DROPPED, MOVED, SIMPLIFIED, Beam, Drawing, Note, Slab, Solid, as_weight
from gammaz.imports.framing.levels import WORTH_A_NOTE
from gammaz.imports.framing.members import Column, Panel, Run, Storey
from gammaz.imports.shapes import TOUCHING, centre_of, groups, near_pairs

_FOOTING_REACH = 2.0  # m, between a floor and the top of a footing that belongs to it
_PEDESTAL = 0.5  # m: the most between a footing and the beam on it
_FLAT_SLAB_SHARE = 0.25  # of a floor's columns, which no beam reaches

_Placed = Solid | Column | Run | Panel


def _touching(ones: Sequence[_Placed], others: Sequence[_Placed], within: float = 0) -> list[list[int]]:
    return near_pairs([each.outline for each in ones], [each.outline for each in others], within)


def _held(beams: Sequence[_Placed], uprights: Sequence[_Placed]) -> set[int]:
    """The beams from which a path leads to one of these."""
    links = ((one, other) for one, found in enumerate(_touching(beams, beams, TOUCHING)) for other in found)
    is_held = _touching(beams, uprights, TOUCHING)
    return {at for group in groups(len(beams), links) if any(is_held[at] for at in group) for at in group}


def find_foundations(
    drawing: Drawing, storeys: list[Storey], beams: list[list[Beam]], slabs: list[list[Slab]]
) -> None:
    """Of the columns and walls that start above the base, as on a slope."""
    for index, storey in enumerate(storeys):
        own = storey.uprights
        starting = own
        if index:
            under = _touching(own, storeys[index - 1].uprights)
            starting = [each for each, found in zip(own, under, strict=True) if not found]
            footings = [each for each in drawing.footings if abs(each.top - storey.bottom) < _FOOTING_REACH]
            lower: list[Solid] = [each for floor in beams[: index - 1] for each in floor]
            lower += [each for floor in slabs[:index] for each in floor]
            if starting:  # ground beams that only these would hold up cannot carry them
                lower += [beams[index - 1][at] for at in _held(beams[index - 1], storeys[index - 1].uprights)]
            storey.founded = starting = [
                each
                for each, footing, floor in zip(
                    starting, _touching(starting, footings), _touching(starting, lower, TOUCHING), strict=True
                )
                if footing or not floor
            ]
            why = Message("it starts above the base, and is fixed there as on a foundation")
            drawing.notes += [Note(SIMPLIFIED, each.source.name, why, storey.top) for each in starting]
        for each, found in zip(starting, _touching(starting, drawing.uprights), strict=True):
            own_solids = [
                drawing.uprights[at] for at in found if drawing.uprights[at].name == each.source.name
            ]
            offset = min(solid.bottom for solid in (each.source, *own_solids)) - storey.bottom
            if abs(offset) > WORTH_A_NOTE:
                why = Message("its foot is {offset:+.2f} m from the level where it is fixed", offset=offset)
                drawing.notes.append(Note(MOVED, each.source.name, why, storey.top))


def keep_supported(drawing: Drawing, storey: Storey, founded: list[Column | Run]) -> None:
    """Take off the floor the beams and slabs from which no path leads to a column or a wall."""
    uprights, beams = [*storey.uprights, *founded], storey.beams
    held = _held(beams, uprights)
    storey.beams = [beam for index, beam in enumerate(beams) if index in held]
    loose = [source for index, beam in enumerate(beams) if index not in held for source in beam.sources]
    carried = _touching(storey.slabs, [*storey.beams, *uprights], TOUCHING / 3)
    loose += [panel.source for panel, found in zip(storey.slabs, carried, strict=True) if not found]
    storey.slabs = [panel for panel, found in zip(storey.slabs, carried, strict=True) if found]
    loose = list(dict.fromkeys(loose))
    footings = [each for each in drawing.footings if abs(each.top - storey.top) < _FOOTING_REACH]
    for solid, found in zip(loose, _touching(loose, footings), strict=True):
        if found:
            drawing.notes.append(
                Note(DROPPED, solid.name, Message("it rests on foundations alone"), storey.top)
            )
        else:
            drawing.weights.append(
                as_weight(solid, Message("no column, wall or beam of the model holds it up"))
            )


def find_bearings(drawing: Drawing, storey: Storey, founded: list[Column | Run]) -> None:
    """On a slope, a ground beam may end on a footing that carries no column."""
    footings = [
        each for each in drawing.footings if storey.top - _FOOTING_REACH < each.top < storey.top + 0.1
    ]
    taken = _touching(footings, [*storey.uprights, *founded])
    for footing, columns, found in zip(footings, taken, _touching(footings, storey.beams), strict=True):
        over = [storey.beams[at] for at in found if storey.beams[at].source.bottom < footing.top + _PEDESTAL]
        if over and not columns:
            centre, axis = centre_of(footing.outline), over[0].axis
            place = axis.at(min(max(axis.local(centre).real, 0), axis.length))
            place = next((end for end in (axis.start, axis.end) if abs(end - place) < 0.3), place)
            if all(abs(place - other) > 0.3 for other in storey.bearings):
                storey.bearings.append(place)
                why = Message("it rests on footing {name}, as on a pin", name=footing.name)
                drawing.notes.append(Note(SIMPLIFIED, over[0].name, why, storey.top))


def drop_lone_columns(drawing: Drawing, storeys: list[Storey]) -> None:
    """Those that nothing reaches on any floor, such as the posts of a steel roof."""
    reached: set[str] = set()
    for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
        others: list[_Placed] = [*storey.beams, *storey.slabs, *storey.walls, *(above.walls if above else ())]
        touching = zip(storey.columns, _touching(storey.columns, others, TOUCHING), strict=True)
        reached |= {column.name for column, found in touching if found}
    for storey in storeys:
        if storey.walls or any(column.name in reached for column in storey.columns):
            for column in (column for column in storey.columns if column.name not in reached):
                part = replace(column.source, bottom=storey.bottom + 0.01, top=storey.top)
                part = replace(part, volume=column.outline.area * storey.height)
                drawing.weights.append(as_weight(part, Message("no beam or slab of the model reaches it")))
            storey.founded = [
                each for each in storey.founded if isinstance(each, Run) or each.name in reached
            ]
            storey.columns = [column for column in storey.columns if column.name in reached]


def needs_plates(drawing: Drawing, storeys: list[Storey]) -> bool:
    """Whether slabs must bend: as the beams of a flat slab, or under a column."""
    for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
        lines = [*storey.beams, *storey.walls]
        bare = [
            e for e, found in zip(storey.columns, _touching(storey.columns, lines), strict=True) if not found
        ]
        said = None
        if sum(map(bool, _touching(bare, storey.slabs))) > _FLAT_SLAB_SHARE * len(storey.columns):
            said = Message("plates, since many columns meet no beam on floor {floor}", floor=storey.name)
        elif above:
            rising = [each for each in above.uprights if each not in above.founded]
            held, on_slab = _touching(rising, [*lines, *storey.columns]), _touching(rising, storey.slabs)
            for each, is_held, is_on_slab in zip(rising, held, on_slab, strict=True):
                if is_on_slab and not is_held:
                    said = Message("plates, since {name} stands on one", name=each.name)
        if said:
            drawing.remarks.append((Message("slabs"), said))
            return True
    return False
