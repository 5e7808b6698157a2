"""Plane frames. They are analysed in XZ, though many people draw them in XY with Y up."""

from gammaz.errors import Message
from gammaz.sheet.model.members import has_all
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import MEMBER_LOADS, MEMBERS, NODE_LOADS, NODES, SUPPORTS

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
# What each name in XY is called in XZ.
_LOADS = {"Fy": "Fz", "wy": "wz", "Mz": "My"}
_RESTRAINTS = {"uy": "uz", "rz": "ry"}


def put_in_plane(reading: Reading) -> bool | None:
    """Whether the frame is plane, or None if its nodes do not tell. If so, its records are put in XZ."""
    nodes = reading.records(NODES)
    axes = [axis for axis in "xyz" if any(axis in node for node in nodes)]
    if not reading.is_whole(NODES) and len(axes) < 3:
        return None
    if len(axes) < 2 or "x" not in axes:
        if nodes:
            reading.refuse(nodes[0], Message("nodes need x and z for a plane frame, or x, y and z"))
        return None
    for node in reading.sound(NODES):
        has_all(reading, node, *axes)
    if len(axes) == 3:
        return False
    in_xy = axes[1] == "y" and _acts_in_xy(reading)
    _refuse_out_of_plane(reading, in_xy)
    if axes[1] == "y":
        for node in nodes:
            node.values["z"] = node.values.pop("y", 0.0)
    if in_xy:
        _turn_into_xz(reading)
    return True


def _acts_in_xy(reading: Reading) -> bool:
    """With nodes in x and y, the loads show whether the user calls the vertical Y or Z; else the supports."""
    loads, supports = reading.records(NODE_LOADS, MEMBER_LOADS), reading.records(SUPPORTS)
    for records, names in ((loads, _LOADS), (supports, _RESTRAINTS)):
        in_xy = sum(bool(record.get(name)) for record in records for name in names)
        in_xz = sum(bool(record.get(name)) for record in records for name in names.values())
        if (in_xy or in_xz) and (records is loads or not (in_xy and in_xz)):
            return in_xy > in_xz
    for support in reading.sound(SUPPORTS):
        if any(support.get(xy) != support.get(xz) for xy, xz in _RESTRAINTS.items()):
            cause = Message("it is not clear whether Y or Z is up: head the nodes' columns x and z")
            reading.refuse(support, cause)
            break
    return False


def _refuse_out_of_plane(reading: Reading, in_xy: bool) -> None:
    loads, restraints = (
        {xz: xy for xy, xz in names.items()} if in_xy else names for names in (_LOADS, _RESTRAINTS)
    )
    plane = "XY" if in_xy else "XZ"

    def refuse(record: Record, name: str, instead: str) -> None:
        cause = Message("lies out of the frame's plane, {plane}: use {name}", plane=plane, name=instead)
        reading.refuse(record, cause, name)

    for load in reading.records(NODE_LOADS, MEMBER_LOADS):
        for name, instead in (loads | {"Mx": "Mz" if in_xy else "My"}).items():
            if load.get(name):
                refuse(load, name, instead)
    # Restraints out of the plane are harmless, unless they were typed in place of those in it.
    for support in reading.sound(SUPPORTS):
        for name, instead in (restraints | {"rx": "rz" if in_xy else "ry"}).items():
            if support.get(name) and instead not in support.source.headers:
                refuse(support, name, instead)


def _turn_into_xz(reading: Reading) -> None:
    for record in reading.records(NODE_LOADS, MEMBER_LOADS, SUPPORTS):
        for xy, xz in (_LOADS | _RESTRAINTS).items():
            record.values.pop(xz, None)
            if xy in record:
                # The user's Z points at the viewer, and our Y away.
                record.values[xz] = record.values.pop(xy) * (-1 if xy == "Mz" else 1)
    for member in reading.sound(MEMBERS):
        if member.get("Iz") and member.values.setdefault("Iy", member["Iz"]) != member["Iz"]:
            cause = Message("a plane frame takes one second moment of area, for bending in its plane")
            reading.refuse(member, cause, "Iz")
