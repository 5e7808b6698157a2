"""NODES and MEMBERS into a structure."""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, bools
from gammaz.building.description import Description, FrameLayout, Member, Rectangle, RigidZones
from gammaz.building.expand.frame_floors import frame_floors
from gammaz.building.expand.frame_warnings import frame_warnings
from gammaz.building.geometry import Footprints, groups, merged
from gammaz.building.members import joints
from gammaz.building.members.stiffness import unit_constants, with_shear, zero_length
from gammaz.building.structure import Owners, ReportedSupport, Structure
from gammaz.errors import InputError, Message, Problem
from gammaz.frame.axes import VERTICAL_WITHIN, local_axes, tilt
from gammaz.frame.model import RX, RZ, UY, Bars, Frame, Loads, NodeNames

_SAME_NODE = 1e-4  # m


def expand_frame(description: Description, layout: FrameLayout) -> Structure:
    points, place = merged(np.array([(node.x, node.y, node.z) for node in layout.nodes]), _SAME_NODE)
    number = {node.name: int(index) for node, index in zip(layout.nodes, place, strict=True)}
    names = [layout.nodes[first].name for first in np.unique(place, return_index=True)[1]]
    ends = np.array([(number[member.start], number[member.end]) for member in layout.members]).reshape(-1, 2)
    members = _typed(layout, points[ends[:, 1]] - points[ends[:, 0]])
    supports = np.zeros((len(points), 6))
    for support in layout.supports:
        supports[number[support.node]] += support.stiffness
    if not supports.any():
        raise InputError(Message("the frame has no support"))
    is_column = np.array([member.type == "column" for member in members])
    loads = _loads(description, layout, number, len(points))
    points, floors, ties = frame_floors(layout, points, ends, is_column, supports, loads)
    added = ((0, len(points) - len(supports)), (0, 0))
    supports, loads = np.pad(supports, added), Loads(np.pad(loads.node, ((0, 0), *added)), loads.bar)
    names += [f"z = {z:g}" for z in points[len(names) :, 2]]

    bars = _bars(description, layout, members, points, ends)
    loads.bar[list(description.cases).index("G"), :, 2] -= description.settings.concrete_weight * bars.axial
    line, line_names, transfers = _column_lines(members, points, ends, supports)
    pushed = loads.node[..., :2].any(axis=(0, 1)) | loads.bar[..., :2].any(axis=(0, 1))
    supported = {number[support.node]: support.node for support in layout.supports}
    return Structure(
        description,
        Frame(
            points,
            NodeNames(names.__getitem__),
            bars,
            supports,
            _absent(layout, ends, loads, ties.master),
            ties,
        ),
        members,
        Owners.of(np.arange(len(members)), floors.of_node[ends].max(axis=1), line),
        floors,
        loads,
        named_nodes=tuple(number.items()),
        supports=tuple(
            ReportedSupport(name, np.array([node]), points[node]) for node, name in supported.items()
        ),
        lines=line_names,
        transfers=transfers,
        extent=bars.length,
        warnings=frame_warnings(
            layout, members, place, points, bars, (supports[:, :2] > 0) & pushed, floors.base
        ),
    )


def _typed(layout: FrameLayout, spans: Floats) -> tuple[Member, ...]:
    """The members, each with its type."""
    members, problems = [], list[Problem]()
    for member, span, degrees in zip(layout.members, spans, tilt(spans), strict=True):
        if not span.any():
            problems.append(zero_length(member))
        elif layout.plane and member.angle % 90:
            cause = Message("in a plane frame a section turns by a multiple of 90 degrees")
            problems.append(member.source.problem(cause, "angle"))
        elif member.type:
            members.append(member)
        elif min(degrees, 90 - degrees) <= VERTICAL_WITHIN:
            members.append(replace(member, type="column" if degrees < 45 else "beam"))
        else:
            cause = Message(
                "member {name} is inclined, so it needs a type: column, beam or general", name=member.name
            )
            problems.append(member.source.problem(cause, "type"))
    if problems:
        raise InputError(problems)
    return tuple(members)


def _loads(description: Description, layout: FrameLayout, number: dict[str, int], node_count: int) -> Loads:
    case = {name: index for index, name in enumerate(description.cases)}
    member = {member.name: index for index, member in enumerate(layout.members)}
    loads = Loads(np.zeros((len(case), node_count, 6)), np.zeros((len(case), len(member), 3)))
    for on_node in layout.node_loads:
        loads.node[case[on_node.case], number[on_node.node]] += on_node.load
    for on_member in layout.member_loads:
        loads.bar[case[on_member.case], member[on_member.member]] += on_member.load
    return loads


def _absent(layout: FrameLayout, ends: Ints, loads: Loads, masters: Ints) -> Bools:
    """A node with no member keeps only the freedoms that are loaded, so that no load is lost."""
    absent = ~bools(loads.node.any(axis=0))
    absent[ends] = False
    absent.flat[masters] = False
    if layout.plane:
        absent[:, [UY, RX, RZ]] = True
    return absent


def _bars(
    description: Description, layout: FrameLayout, members: tuple[Member, ...], points: Floats, ends: Ints
) -> Bars:
    spans = points[ends[:, 1]] - points[ends[:, 0]]
    length = np.linalg.norm(spans, axis=1)
    if not length.all():  # both ends were put on one diaphragm
        raise InputError(zero_length(members[length.argmin()]))
    is_column = np.array([member.type == "column" for member in members])
    axes = local_axes(spans, np.array([member.angle for member in members]), is_column)
    bars = replace(
        Bars.plain(ends, length, axes, np.array([unit_constants(member) for member in members])),
        fixity=np.array([joints.end_fixities(member) for member in members]),
        buckles=np.abs(axes[:, 1:, 1]) < 0.5 if layout.plane else np.ones((len(ends), 2), dtype=bool),
    )
    bars, rule = (
        with_shear(bars, members, np.arange(len(bars)), description.settings),
        description.settings.rigid_zones,
    )
    return bars if rule == "no" else joints.with_zones(bars, _zones(members, points, bars, rule))


def _zones(members: tuple[Member, ...], points: Floats, bars: Bars, rule: RigidZones) -> Floats:
    """Only members given by b and h have faces, and so rigid zones."""
    sides = np.array(
        [(m.section.b, m.section.h) if isinstance(m.section, Rectangle) else (0, 0) for m in members]
    )
    kinds = np.where(sides[:, 0] > 0, [str(member.type) for member in members], "")
    upright = np.abs(bars.axes[:, 0, 2]) > np.sqrt(0.5)
    columns, beams = (
        np.flatnonzero((kinds == "column") & upright),
        np.flatnonzero((kinds == "beam") & ~upright),
    )
    feet_and_heads = np.where(bars.axes[columns, :1, 2] > 0, bars.nodes[columns], bars.nodes[columns, ::-1])
    column_at = np.full(len(points), -1)
    for end in (0, 1):  # the column under a joint prevails
        column_at[feet_and_heads[:, end]] = columns
    joint = np.flatnonzero(column_at >= 0)
    along_h = bars.axes[column_at[joint], 2, :2]
    along_h /= np.linalg.norm(along_h, axis=1, keepdims=True)
    footprints = Footprints.plain(
        points[joint, :2], along_h, sides[column_at[joint], ::-1] / 2, np.zeros(len(joint), bool)
    )
    column_at[joint] = np.arange(len(joint))
    zones = np.zeros((len(bars), 2, 2))
    nodes = bars.nodes[beams]
    to_faces = joints.to_faces(points[nodes, :2], column_at[nodes], footprints)
    zones[beams] = joints.beam_zones(to_faces, sides[beams, 1], rule)[:, None]
    deepest = np.zeros(len(points))
    np.maximum.at(deepest, nodes, sides[beams, 1:])
    upwards = joints.column_zones(deepest[feet_and_heads], sides[columns], rule)
    zones[columns] = np.where(bars.axes[columns, :1, 2:] > 0, upwards, upwards[..., ::-1])
    return zones


def _column_lines(
    members: tuple[Member, ...], points: Floats, ends: Ints, supports: Floats
) -> tuple[Ints, tuple[str, ...], tuple[str, ...]]:
    """Each member's line, the lines' names after their lowest members, and the lines off a support."""
    columns = np.flatnonzero([member.type == "column" for member in members])
    columns = columns[np.argsort(points[ends[columns], 2].min(axis=1), kind="stable")]
    stack = groups(len(points), ends[columns])
    stacks, lowest, of_column = np.unique(stack[ends[columns, 0]], return_index=True, return_inverse=True)
    line = np.full(len(members), -1)
    line[columns] = of_column
    names = tuple(members[index].name for index in columns[lowest])
    standing = np.isin(stacks, stack[supports[:, 2] > 0])
    return line, names, tuple(name for name, stands in zip(names, standing, strict=True) if not stands)
