"""NODES, MEMBERS, SUPPORTS and their loads."""

import math
from typing import cast

from gammaz.building import description as d
from gammaz.errors import Message, Problem
from gammaz.sheet.model import members
from gammaz.sheet.model.names import Names, repeated
from gammaz.sheet.model.plane import FREEDOMS, put_in_plane
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import DIAPHRAGMS, MEMBER_LOADS, MEMBERS, NODE_LOADS, NODES, SUPPORTS

_FORCES = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
_CONSTANTS = ("A", "Iy", "Iz", "J")


def read_frame(reading: Reading) -> d.FrameLayout:
    """The sound entries; what is wrong with the others is left in `reading`."""
    for block in (NODES, MEMBERS):
        if reading.is_whole(block) and not reading.records(block):
            reading.add(Problem(Message("a frame needs at least one row in {block}", block=block.twins)))
            reading.stop()
    if bars := reading.records(MEMBERS):
        members.check_count(reading, len(bars), bars[-1])
    _resolve_names(reading)
    plane = put_in_plane(reading)
    for member in reading.sound(MEMBERS):
        _check_section(reading, member, plane)
        members.check_joints(reading, member)
        members.read_largest(reading, member)
    members.check_concrete(reading, bars)
    _check_supports(reading)
    return d.FrameLayout(
        plane=plane is True,
        nodes=tuple(
            d.Node(source=node.source, name=node["id"], **{axis: node.get(axis, 0.0) for axis in "xyz"})
            for node in reading.sound(NODES)
        ),
        members=tuple(map(_member, reading.sound(MEMBERS))),
        supports=tuple(map(_support, reading.sound(SUPPORTS))),
        node_loads=tuple(map(_node_load, reading.sound(NODE_LOADS))),
        member_loads=tuple(map(_member_load, reading.sound(MEMBER_LOADS))),
        diaphragms=tuple(d.Diaphragm(source=r.source, level=r["level"]) for r in reading.sound(DIAPHRAGMS)),
    )


def _resolve_names(reading: Reading) -> None:
    nodes = Names(reading, NODES)
    nodes.resolve(reading.records(MEMBERS), "start", "end")
    nodes.resolve(reading.records(SUPPORTS, NODE_LOADS), "node")
    Names(reading, MEMBERS).resolve(reading.records(MEMBER_LOADS), "member")
    for block, column in ((SUPPORTS, "node"), (DIAPHRAGMS, "level")):
        seen: dict[object, Record] = {}
        for record in reading.sound(block):
            first = seen.setdefault(record[column], record)
            if first is not record:
                reading.refuse(record, repeated(record[column], first), column)


def _check_section(reading: Reading, member: Record, plane: bool | None) -> None:
    constants = [name for name in _CONSTANTS if name in member]
    if not constants:
        members.check_rectangle(reading, member, "b", "h")
    elif "b" in member or "h" in member:
        reading.refuse(member, Message("give either b and h or A, Iy, Iz and J, not both"), constants[0])
    elif plane is not False:
        members.has_all(reading, member, *_CONSTANTS[:2])
    elif members.has_all(reading, member, *_CONSTANTS) and not member["Iz"]:
        reading.refuse(member, Message("may be 0 only in a plane frame"), "Iz")


def _check_supports(reading: Reading) -> None:
    """Other programs mark a restraint with 1, so a lone 1 is a spring only beside other kinds of support."""
    supports = reading.sound(SUPPORTS)
    only_flags = all(value in (0, 1) for support in supports for value in _support(support).stiffness)
    for support in supports:
        ones = [name for name in FREEDOMS if support.get(name) == 1]
        if len(ones) > 1 or (ones and only_flags):
            cause = Message("1 would be a very soft spring: type 'fixed' for a restraint")
            reading.refuse(support, cause, ones[0])
        elif not support.given("type", *FREEDOMS):
            reading.refuse(support, Message("restrains nothing: give a type, or mark the fixed directions"))


def _member(member: Record) -> d.Member:
    section: d.Rectangle | d.Properties
    if "b" in member:
        section = d.Rectangle(member["b"], member["h"])
    else:
        section = d.Properties(*(member.get(name, 0.0) for name in _CONSTANTS))
    rest = member.given("start", "end", "type", "angle", "hinges", "fixity", "fck", "stiffness", "largest")
    return d.Member(source=member.source, name=member["id"], section=section, **rest)


def _support(support: Record) -> d.Support:
    """A direction that is typed overrides the type, as in a pinned base with a rotational spring."""
    by_type = (math.inf,) * 3 + (support["type"],) * 3 if "type" in support else (0.0,) * 6
    stiffness = tuple(support.get(name, default) for name, default in zip(FREEDOMS, by_type, strict=True))
    return d.Support(source=support.source, node=support["node"], stiffness=cast(d.Six, stiffness))


def _node_load(load: Record) -> d.NodeLoad:
    forces = cast(d.Six, tuple(load.get(name, 0.0) for name in _FORCES))
    return d.NodeLoad(source=load.source, case=load["case"], node=load["node"], load=forces)


def _member_load(load: Record) -> d.MemberLoad:
    forces = load.get("wx", 0.0), load.get("wy", 0.0), load.get("wz", 0.0)
    return d.MemberLoad(source=load.source, case=load["case"], member=load["member"], load=forces)
