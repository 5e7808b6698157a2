"""Whether what is typed for a building stands on something."""

from collections.abc import Iterator

import numpy as np
import shapely

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import Beam, BuildingLayout, Column, Opening, Slab, Wall
from gammaz.building.expand.floor_frame import FloorFrame
from gammaz.building.geometry import SAME_PLACE, Pieces, covered_by, groups, without_slivers
from gammaz.building.members.stiffness import zero_length
from gammaz.building.plan.contents import lines_of, places_of
from gammaz.building.plan.plan import SLIVER, Plan
from gammaz.building.slabs.joining import member_links, slab_links
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import SlabSupports
from gammaz.errors import Message, Problem

_DEEPEST_BEAM = 2.0  # m: up to this, a beam may be deeper than a low storey


def layout_problems(layout: BuildingLayout) -> Iterator[Problem]:
    """Faults that leave no plan to draw."""
    places = places_of(layout)
    lines: list[Beam | Wall] = [*layout.beams, *layout.walls]
    for entry, length in zip(lines, lines_of(lines, places).length, strict=True):
        if length <= 4 * SAME_PLACE:
            yield zero_length(entry)
    outlined: list[Slab | Opening] = [*layout.slabs, *layout.openings]
    for region in outlined:
        if not _is_simple(without_slivers([places[name] for name in region.outline])):
            cause = Message(
                "the outline of {name} crosses itself or encloses nothing: list its corners in order",
                name=region.name,
            )
            yield region.source.problem(cause, "outline")
    held = {
        storey for entries in (layout.columns, layout.walls) for entry in entries for storey in entry.storeys
    }
    for index, storey in enumerate(layout.storeys):
        if index not in held:
            yield storey.source.problem(Message("storey {name} has no column or wall", name=storey.name))
            return


def _is_simple(polygon: Floats) -> bool:
    shape = shapely.Polygon(polygon)
    return bool(
        shape.is_valid and shape.minimum_clearance > SAME_PLACE and shape.area > SAME_PLACE * shape.length
    )


def plan_problems(kind: FloorFrame) -> Iterator[Problem]:
    plan, regions, floor = kind.plan, kind.regions, kind.name
    yield from _overlaps(plan, regions, floor)
    contents = plan.contents
    if contents.floors == [-1]:
        return
    supported, slab_supported = supported_points(plan, kind.slab_supports, kind.settings.slabs == "plate")
    starting = plan.column_nodes[len(contents.columns_below) :]
    for column, node in zip(contents.columns_starting, starting, strict=True):
        if not supported[node]:
            cause = Message(
                "column {name} starts on floor {floor} and reaches nothing: no column, wall, beam or plate"
                " is under it. If it stands on the ground there, give it a base or a footing",
                name=column.name,
                floor=floor,
            )
            yield column.source.problem(cause, "from")
    for index in _lines_without(plan.panels_above, supported):
        wall = contents.walls_above[index]
        yield wall.source.problem(
            Message("wall {name} starts on floor {floor} with nothing under it", name=wall.name, floor=floor),
            "from",
        )
    floating = _lines_without(plan.beams, supported)
    for index in floating:
        beam = contents.beams[index]
        yield beam.source.problem(
            Message("beam {name} rests on nothing on floor {floor}", name=beam.name, floor=floor)
        )
    for slab, stands in zip(contents.slabs, slab_supported, strict=True):
        if not stands:
            cause = Message(
                "slab {name} has no support on floor {floor}: no beam, wall or column is under it",
                name=slab.name,
                floor=floor,
            )
            yield slab.source.problem(cause, "outline")


def supported_points(plan: Plan, under_slabs: list[SlabSupports], plate: bool) -> tuple[Bools, list[bool]]:
    """Which points, and which slabs, have a path down to a column or a wall."""
    count, links = len(plan.points), member_links(plan)
    touched = [under.points(plan) for under in under_slabs]
    if plate:
        links = np.r_[links, slab_links(plan, plan.contents.polygons(plan.contents.slabs), under_slabs)]
    group = groups(count + len(touched), links)
    supported = np.isin(group, group[:count][plan.held_up])
    return supported[:count], [
        bool(supported[count + k] or supported[nodes].any()) for k, nodes in enumerate(touched)
    ]


def _lines_without(pieces: Pieces, supported: Bools) -> Ints:
    return np.setdiff1d(pieces.line, pieces.line[supported[pieces.nodes].any(axis=1)])


def _overlaps(plan: Plan, regions: SlabRegions, floor: str) -> Iterator[Problem]:
    contents = plan.contents
    beams = plan.beams.take(plan.beams.bend(plan.body))
    panels = plan.panels_below.take(plan.panels_below.on(plan.points).length > SLIVER)
    for entries, pieces in ((contents.beams, beams), (contents.walls_below, panels)):
        seen: dict[tuple[int, ...], int] = {}
        for nodes, line in zip(np.sort(pieces.nodes).tolist(), pieces.line.tolist(), strict=True):
            if (other := seen.setdefault(tuple(nodes), line)) != line:
                yield entries[line].source.problem(_overlap(entries[line].name, entries[other].name, floor))
    standing: dict[int, str] = {}
    for column, node in zip(contents.columns_below, plan.column_nodes.tolist(), strict=False):
        if (name := standing.setdefault(node, column.name)) != column.name:
            yield column.source.problem(_overlap(column.name, name, floor))
    for first, second in regions.overlaps:
        slab = contents.slabs[second]
        yield slab.source.problem(_overlap(slab.name, contents.slabs[first].name, floor), "outline")


def _overlap(name: str, other: str, floor: str) -> Message:
    return Message("{name} overlaps {other} on floor {floor}", name=name, other=other, floor=floor)


def loose_ends(plan: Plan, column_names: set[str], floor: str) -> tuple[list[Problem], list[Problem]]:
    """Errors and warnings on beams that end in the air, or at a column which this floor lacks."""
    contents = plan.contents
    pieces = plan.beams.take(plan.beams.bend(plan.body))
    meeting = np.bincount(plan.body[pieces.nodes].ravel(), minlength=len(plan.points))[plan.body]
    upright = plan.bodies_with(plan.column_nodes, plan.panels.nodes, plan.footing_nodes)
    present = dict(zip((column.name for column in contents.columns), plan.column_nodes.tolist(), strict=True))
    outermost = np.c_[np.diff(pieces.line, prepend=-1), np.diff(pieces.line, append=-1)] != 0
    errors: list[Problem] = []
    warnings: list[Problem] = []
    for piece, end in zip(*np.nonzero(outermost & ~upright[pieces.nodes]), strict=True):
        beam, alone = contents.beams[pieces.line[piece]], meeting[pieces.nodes[piece, end]] == 1
        column, place = ("end", beam.end) if end else ("start", beam.start)
        if place in present:  # which has moved off its first row's place
            if plan.body[present[place]] not in plan.body[pieces.nodes[pieces.line == pieces.line[piece]]]:
                cause = Message(
                    "beam {name} stops short of column {place} on floor {floor}: as a point, that name "
                    "means its first row's place",
                    name=beam.name,
                    place=place,
                    floor=floor,
                )
                errors.append(beam.source.problem(cause, column))
        elif place in column_names:
            cause = Message(
                "beam {name} goes to column {place}, which floor {floor} does not have",
                name=beam.name,
                place=place,
                floor=floor,
            )
            (errors if alone else warnings).append(beam.source.problem(cause, column))
        elif alone:
            cause = Message(
                "beam {name} meets nothing at {place}: it is taken as a cantilever",
                name=beam.name,
                place=place,
            )
            warnings.append(beam.source.problem(cause, column))
    return errors, warnings


def passed_supports(plan: Plan) -> Iterator[Problem]:
    """Beams with hinges or a fixity that run on over a column or a wall, where they stay continuous."""
    bends = plan.beams.bend(plan.body)
    first = np.unique(plan.spans[bends], return_index=True)[1]
    for index in np.flatnonzero(np.bincount(plan.beams.line[bends][first]) > 1).tolist():
        beam = plan.contents.beams[index]
        if beam.is_released and beam.joints is None:
            cause = Message(
                "beam {name} is taken as continuous over its inner supports: its hinges and fixity act only "
                "at its two ends. If they are meant at every column and wall, gamma_z is too low: type 'all' "
                "under 'joints'. Otherwise type 'ends'",
                name=beam.name,
            )
            yield beam.source.problem(cause, listed_last=True)


def deep_beams(layout: BuildingLayout) -> Iterator[Problem]:
    """A zero too many, as 450 cm for 45, makes the frame far too stiff."""
    for beam in layout.beams:
        if beam.h > max(_DEEPEST_BEAM, *(layout.storeys[storey].height for storey in beam.storeys)):
            cause = Message(
                "beam {name} is {depth:g} m deep, which is more than its storey's height",
                name=beam.name,
                depth=beam.h,
            )
            yield beam.source.problem(cause, "h", listed_last=True)


def lone_columns(kind: FloorFrame) -> Iterator[Problem]:
    """Columns that nothing reaches, on a floor that has beams or slabs elsewhere."""
    plan, contents, floor = kind.plan, kind.plan.contents, kind.name
    if not (contents.beams or contents.slabs):
        return
    met = plan.bodies_with(plan.beams.nodes, plan.panels.nodes)[plan.column_nodes]
    for under in kind.slab_supports:
        met |= under.columns
    by_bays = any(slab.fills_bay for slab in contents.slabs)
    going_on = {column.name for column in contents.columns_starting}
    for column, is_met in zip(contents.columns_below, met, strict=False):
        if is_met:
            continue
        ends_here = column.storeys[-1] in contents.floors and column.name not in going_on
        if by_bays and (ends_here or not contents.beams):  # a flat slab, and not a mezzanine that it passes
            cause = Message(
                "no slab reaches column {name} on floor {floor}, since 'all' fills only the bays that beams "
                "and walls close. For a flat slab, list its corners: its weight is missing",
                name=column.name,
                floor=floor,
            )
            yield column.source.problem(cause)
        elif kind.settings.floors != "as drawn":
            cause = Message(
                "column {name} reaches no beam, wall or slab on floor {floor}, yet the rigid floor holds "
                "it there",
                name=column.name,
                floor=floor,
            )
            yield column.source.problem(cause)


def tied_pieces(kinds: list[FloorFrame]) -> Iterator[Problem]:
    """The lowest floor whose one rigid plate ties pieces that nothing joins, as two towers are."""
    for kind in kinds[1:]:
        plan, contents = kind.plan, kind.plan.contents
        if kind.settings.floors == "as drawn" or not (contents.beams or contents.slabs):
            continue
        piece = kind.joined[0]
        apart = np.union1d(
            kind.decked, piece[plan.panels.nodes[kind.ground_leaders[plan.panels.nodes[:, 0]] < 0]]
        )
        if len(apart) > 1:
            uprights: list[Column | Wall] = [*contents.columns_below]
            uprights += [contents.walls_below[line] for line in plan.panels_below.line]
            on_piece = dict(zip(piece[kind.upright_points][::-1], uprights[::-1], strict=True))
            one, other = (on_piece[index] for index in apart[:2])
            cause = Message(
                "no slab, beam or wall joins {one} to {other} on floor {floor}, yet the rigid floor ties "
                "them. If they do stand apart, gamma_z is too low: set 'floors' to 'as drawn'",
                one=one.name,
                other=other.name,
                floor=kind.name,
            )
            yield other.source.problem(cause, listed_last=True)
            return


def stray_openings(kind: FloorFrame) -> Iterator[Problem]:
    contents = kind.plan.contents
    if not (contents.slabs and contents.openings):
        return
    slabs = covered_by(contents.polygons(contents.slabs))
    for opening, polygon in zip(contents.openings, contents.polygons(contents.openings), strict=True):
        if slabs.intersection(shapely.Polygon(polygon)).area < SAME_PLACE**2:
            cause = Message(
                "opening {name} cuts no slab on floor {floor}", name=opening.name, floor=kind.name
            )
            yield opening.source.problem(cause, "outline")
