"""Write tests/data/walls/*.json: the wall models as shells in OpenSeesPy.

    python -m pip install -e ".[peers]"
    python -m tests.references.shell_walls [NAME ...]

Walls are ASDShellQ4 elements on their mid-planes, fixed at the base and tied to a rigid floor at each
level. The mesh is halved, at most twice, until the roof's movement changes by under 1%. The last size
and change are kept beside the figures.

A beam that ends in a wall's plane is continued along that wall, since one shell node cannot take a
moment. A lintel, which runs between two walls, is also modelled as shells centred on the floor's level;
the walls then rise half a lintel above the roof. That adds the lintel's shear deformation.
"""

import json
import math
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from tests.references.opensees_model import OpenSeesModel
from tests.references.plain_sheet import PlainSheet, lies_between

FOLDER = Path(__file__).parents[1] / "data" / "walls"
SIZES = 0.4, 0.2, 0.1  # m, on average
SETTLED = 0.01


def steps(start, end, size):
    """From start to end, closer at both, where the corners of openings concentrate the strain."""
    span = np.subtract(end, start)
    parts = math.ceil(np.linalg.norm(span) / SIZES[0]) * round(SIZES[0] / size)
    return (start + np.multiply.outer((1 - np.cos(np.linspace(0, np.pi, parts + 1))) / 2, span)).tolist()


def add_panel(model, stations, levels, thickness, size):
    for bottom, top in pairwise(levels):
        for low, high in pairwise(steps(bottom, top, size)):
            for left, right in pairwise(stations):
                model.add_shell([(*left, low), (*right, low), (*right, high), (*left, high)], thickness)


def walls_in_line(sheet, beam):
    """The walls that carry on from the beam's ends, each from that end."""
    for near, far in ((beam.start[:2], beam.end[:2]), (beam.end[:2], beam.start[:2])):
        for start, end, *_ in sheet.walls:
            if near in (start, end) and lies_between(near, far, beyond := end if near == start else start):
                yield near, beyond


def is_lintel(sheet, beam):
    return len(list(walls_in_line(sheet, beam))) == 2


def solve(sheet, size, shell_lintels):
    model = OpenSeesModel(sheet)
    levels = set(sheet.levels)
    for column in sheet.columns:
        model.add_bar(column)
    for beam in sheet.beams:
        level = beam.start[2]
        if shell_lintels and is_lintel(sheet, beam):
            depth = [level - beam.h / 2, level, level + beam.h / 2]
            add_panel(model, steps(beam.start[:2], beam.end[:2], size / 3), depth, beam.b, size)
            levels.update(depth)
            continue
        model.add_bar(beam)
        for near, beyond in walls_in_line(sheet, beam):
            for start, end in pairwise(steps(near, beyond, size)):
                model.add_bar(replace(beam, start=(*start, level), end=(*end, level)))
    for start, end, thickness, foot, head in sheet.walls:
        own = [
            level for level in sorted(levels) if foot <= level and (level <= head or head == sheet.levels[-1])
        ]
        add_panel(model, steps(start, end, size), own, thickness, size)
    return model.solve({case: {case: 1.0} for case in sheet.floor_loads}, ("Linear", "-factorOnce"))


def converged(sheet, shell_lintels):
    radius = max(math.dist(sheet.centre, place) for place in sheet.places.values())
    before = math.inf
    for size in SIZES:
        cases = solve(sheet, size, shell_lintels)
        tops = np.array([floors[-1] for floors in cases.values()]) * [1, 1, radius]
        change = (np.abs(tops - before).max(axis=1) / np.abs(tops).max(axis=1)).max()
        if change < SETTLED:
            break
        before = tops
    floors = {case: np.round(values, 10).tolist() for case, values in cases.items()}
    return {"mesh": size, "change": round(change, 4), "floors": floors}


def main(names):
    for path in [FOLDER / f"{name}.csv" for name in names] or sorted(FOLDER.glob("*.csv")):
        sheet = PlainSheet(path)
        figures = {
            "source": f"OpenSeesPy {ops.version()}; rows are ux, uy (m) and rz (rad)",
            "bar lintels": converged(sheet, shell_lintels=False),
        }
        if any(is_lintel(sheet, beam) for beam in sheet.beams):
            figures["shell lintels"] = converged(sheet, shell_lintels=True)
        path.with_suffix(".json").write_text(json.dumps(figures) + "\n", encoding="utf-8")
        print(path.stem, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
