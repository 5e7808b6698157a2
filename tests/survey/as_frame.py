"""A building of bars alone, and the same typed with NODES and MEMBERS."""

import math
from copy import deepcopy
from dataclasses import replace
from itertools import accumulate, pairwise

from tests.survey.building import FloorLoad, floors
from tests.survey.sheet import case_blocks, cells_of

_OF_BARS = {"fck", "aggregate", "modulus", "E", "self weight", "gamma_f3", "occupancy", "column axial factor"}
_OF_BARS |= {"column stiffness", "beam stiffness", "beam torsion", "unit weight"}
_OF_RECTANGLES = {"shear deformation", "rigid zones"}  # a frame types a round column by its constants
_NOT_OF_BARS = {"compound_columns", "fixed_faces", "slope"}
_SLAB_DEAD, _SLAB_LIVE = 9.0, 4.0  # kN/m, on each beam in place of the slabs


def bar_model(building):
    """What any frame program can take: one beam to a span, and loads on beams and joints. None with walls."""
    if building.walls or not building.beams or _NOT_OF_BARS & set(building.features):
        return None
    bars = deepcopy(building)
    kept = _OF_BARS | (set() if "round_columns" in building.features else _OF_RECTANGLES)
    bars.settings, bars.concretes = {key: value for key, value in bars.settings.items() if key in kept}, None
    bars.slabs, bars.wind, bars.beams = [], {}, []
    for beam in building.beams:
        loads = {"dead": (beam.dead or 0) + _SLAB_DEAD, "live": (beam.live or 0) + _SLAB_LIVE, "joints": None}
        stops = beam.stops
        if beam.name == "VT":  # it is cut under the column that it carries
            stops = sorted({*stops, *(column.at for column in bars.columns if column.at[1] == stops[0][1])})
        for index, span in enumerate(pairwise(stops)):
            bars.beams.append(replace(beam, name=f"{beam.name}v{index}", stops=span, **loads))
    corner, whole = bars.place(0, 0), (1, bars.count)
    bars.floor_loads = [replace(load, at=load.at or corner) for load in bars.floor_loads]
    if building.wind:
        bars.floor_loads += [FloorLoad("WX", corner, whole, Fx=25.0), FloorLoad("WY", corner, whole, Fy=35.0)]
        bars.combinations = {}
    return bars


def typed_as_frame(building, manner):
    levels, nodes = list(accumulate(building.heights, initial=0.0)), {}

    def node(place, floor):
        return nodes.setdefault((*place, levels[floor]), f"N{len(nodes) + 1}")

    def member(entry, floor, start, end, kind):
        own = {"fck": entry.fck, "stiffness": entry.stiffness}
        return {"id": f"{entry.name}f{floor}", "start": start, "end": end, "type": kind, **own}

    members, on_members, supports = [], [], []
    for column in building.columns:
        for floor in floors(column):
            ends = node(column.at, floor - 1), node(column.at, floor)
            members.append(member(column, floor, *ends, "column") | _section(column))
        if column.storeys[0] == 1:
            supports.append({"node": node(column.at, 0), "type": "fixed", **_springs(building, column)})
    for beam in building.beams:
        for floor in floors(beam):
            row = member(beam, floor, *(node(stop, floor) for stop in beam.stops), "beam")
            members.append(row | {"b": beam.b, "h": beam.h, "hinges": beam.hinges, "fixity": beam.fixity})
            on_members.append({"case": "G", "member": row["id"], "wz": -beam.dead})
            on_members.append({"case": "Q", "member": row["id"], "wz": -beam.live})
    on_nodes = [
        {
            "case": load.case,
            "node": node(load.at, floor),
            "Fx": load.Fx,
            "Fy": load.Fy,
            "Fz": load.Fz,
            "Mz": load.Mz,
        }
        for load in building.floor_loads
        for floor in floors(load)
    ]
    blocks = {
        "SETTINGS": building.settings,
        "NODES": [{"id": name, "x": x, "y": y, "z": z} for (x, y, z), name in nodes.items()],
        "MEMBERS": members,
        "SUPPORTS": supports,
        "NODE LOADS": on_nodes,
        "MEMBER LOADS": on_members,
        "DIAPHRAGMS": [{"level": level} for level in levels[1:]],
    }
    return cells_of(blocks | case_blocks(building), manner)


def _section(column):
    if not column.diameter:
        return {"b": column.by, "h": column.bx, "angle": column.angle}
    inertia = math.pi * column.diameter**4 / 64
    return {"A": math.pi * column.diameter**2 / 4, "Iy": inertia, "Iz": inertia, "J": 2 * inertia}


def _springs(building, column):
    for footing in building.footings:
        sideways = {"ux": footing.kx, "uy": footing.ky}
        if footing.under == (column.name,) and footing.subgrade:
            kz = footing.subgrade * footing.bx * footing.by
            return {"uz": kz, "rx": kz * footing.by**2 / 12, "ry": kz * footing.bx**2 / 12, **sideways}
        if footing.under == (column.name,):
            return {"uz": footing.kz, "rx": footing.krx, "ry": footing.kry, **sideways}
    return dict.fromkeys(("rx", "ry"), "free" if column.base == "pinned" else column.base)
