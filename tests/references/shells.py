"""Walls and flat slabs as ASDShellQ4 elements, added to a Solver."""

import math
from itertools import pairwise, product

import numpy as np
import openseespy.opensees as ops

from tests.references.plain_sheet import POISSON, lies_between

WALL_MESH, SLAB_MESH = 0.35, 0.3  # m
_STRAIGHT = 1e-9, 1e-9, 10.0, 10.0  # A, J, Iy and Iz of a bar that keeps a line straight, and does no more
_OVER_A_COLUMN = 1e3  # on the slab's modulus
_THINNER = 5  # with the same bending stiffness, which leaves a plate with next to no shear deformation


def add_walls(solver, size):
    """On their mid-planes. A beam's depth and a column's width are kept straight where they meet one."""
    skeleton, sheet = solver.skeleton, solver.skeleton.sheet
    if not sheet.walls:
        return
    if solver.factor("column", {}) != 1:
        raise NotImplementedError("shells have no factor on bending alone")
    met = [
        (member, place)
        for member in skeleton.members
        for place in (member.start, member.end)
        if any(
            lies_between(place[:2], *ends) and foot <= place[2] <= head
            for *ends, _, foot, head in sheet.walls
        )
    ]
    lines = [_line_of(member, place, sheet.levels[-1]) for member, place in met]
    marks = [*(place for line in lines for place in line), *(place for _, place in met)]
    heights = _divided([*sheet.levels, *(place[2] for place in marks)], size)
    in_plan, wall_nodes = {*sheet.places.values(), *(place[:2] for place in marks)}, {}
    for row, (start, end, thickness, foot, head) in zip(sheet.table("WALLS"), sheet.walls, strict=True):
        length, section = math.dist(start, end), _section(solver, solver.modulus(row), thickness)
        along = _divided([math.dist(start, p) for p in in_plan if lies_between(p, start, end)], size)
        stations = [np.add(start, np.subtract(end, start) * distance / length) for distance in along]
        grid = [[solver.node((*station, z)) for station in stations] for z in heights if foot <= z <= head]
        for (low, high), k in product(pairwise(grid), range(len(along) - 1)):
            ops.element("ASDShellQ4", next(solver.tags), low[k], low[k + 1], high[k + 1], high[k], section)
        wall_nodes |= {node: row["name"] for nodes in grid for node in nodes}
    for node, name in wall_nodes.items():
        if solver.places[node][2] == 0:
            block = next((place for place, names in skeleton.blocks if name in names), None)
            ops.rigidLink("beam", solver.node(block), node) if block else ops.fix(node, *[1] * 6)
    _keep_straight(solver, dict.fromkeys(lines), list(wall_nodes))


def _line_of(member, place, roof):
    x, y, z = place
    if member.kind == "beam":
        return (x, y, z - member.row["h"] / 2), (x, y, min(z + member.row["h"] / 2, roof))
    return tuple((round(x + side * member.row["h"] / 2, 6), y, z) for side in (-1, 1))  # under a wall along X


def _keep_straight(solver, lines, nodes):
    places = np.array([solver.places[node] for node in nodes])
    for start, end in lines:
        to_start, to_end = (np.linalg.norm(places - each, axis=1) for each in (start, end))
        on_it = np.flatnonzero(to_start + to_end < math.dist(start, end) + 1e-5)
        for ends in pairwise(nodes[index] for index in on_it[np.argsort(to_start[on_it])]):
            solver.add_bar(ends, solver.modulus({}), _STRAIGHT, (0, 1, 0))


def add_slabs(solver, size):
    """One thin rectangular plate on every floor, rigid over each column."""
    skeleton, sheet = solver.skeleton, solver.skeleton.sheet
    if skeleton.settings.get("slabs") != "plate":
        return
    (slab,), columns = sheet.table("SLABS"), sheet.table("COLUMNS")
    corners = np.array([sheet.places[name] for name in slab["outline"].split()])
    lines = []
    for axis, low, high in zip("xy", corners.min(axis=0), corners.max(axis=0), strict=True):
        faces = [row[axis] + side * row[f"b{axis}"] / 2 for row in columns for side in (-1, 0, 1)]
        lines.append(_divided([low, high, *np.clip(faces, low, high)], size))
    modulus = solver.modulus(slab) * solver.factor("slab", slab)
    modulus, thickness = modulus * _THINNER**3, slab["thickness"] / _THINNER
    sections = [_section(solver, factor * modulus, thickness) for factor in (1, _OVER_A_COLUMN)]
    for (x0, x1), (y0, y1) in product(*map(pairwise, lines)):
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        is_over = any(abs(x - c["x"]) < c["bx"] / 2 and abs(y - c["y"]) < c["by"] / 2 for c in columns)
        for z in sheet.levels[1:]:
            nodes = [solver.node((*at, z), tied=False) for at in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
            ops.element("ASDShellQ4", next(solver.tags), *nodes, sections[is_over])
            for node in nodes:
                solver.areas[node] += (x1 - x0) * (y1 - y0) / 4


def _section(solver, modulus, thickness):
    tag = next(solver.tags)
    ops.section("ElasticMembranePlateSection", tag, modulus, POISSON, thickness, 0.0)
    return tag


def _divided(marks, size):
    """The marks, and enough between them that no step is over `size`."""
    marks = sorted({round(float(mark), 6) for mark in marks})
    steps = (np.linspace(a, b, math.ceil((b - a) / size - 1e-6), endpoint=False) for a, b in pairwise(marks))
    return [round(value, 6) for value in [*np.concatenate(list(steps)).tolist(), marks[-1]]]
