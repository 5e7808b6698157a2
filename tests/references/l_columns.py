"""Writes `data/structures/l_columns.json` with OpenSeesPy: `python -m tests.references.l_columns`.

Each column stands on its centroid and its principal axes. A beam bends between the points of its axis that
are abreast of the centroids; rigid offsets take it the rest of the way.
"""

import csv
import json
from itertools import count, pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

SHEET = Path(__file__).parents[1] / "data" / "structures" / "l_columns.csv"
E, HEIGHT, STOREYS, PIECES, WEIGHT = 28e6, 3.0, 6, 4, 60.0
CORNERS = np.array([[0, 0], [6, 0], [6, 4.5], [0, 4.5]])


def torsion(long, short):
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def section(legs):
    """The centroid, area, J, principal second moments and their axes, of (x, y, bx, by) legs 0.2 thick."""
    places, sides = legs[:, :2], legs[:, 2:]
    areas = sides.prod(axis=1)
    centroid = areas @ places / areas.sum()
    moments = (places - centroid).T * areas @ (places - centroid) + np.diag(areas @ sides**2 / 12)
    return centroid, areas.sum(), torsion(areas.sum() / 0.2, 0.2), *np.linalg.eigh(moments)


def sways(sections, wind, geometry):
    """ux, uy and rz of the corner A of each floor, under 1.4 G and 1.4 times this wind."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    tags, joints = count(1), []
    for centroid, area, j, (iz, iy), axes in sections:
        ops.geomTransf(geometry, turn := next(tags), *axes[:, 1], 0)
        nodes = [next(tags) for _ in range(STOREYS * PIECES + 1)]
        for step, node in enumerate(nodes):
            ops.node(node, *centroid, step * HEIGHT / PIECES)
        ops.fix(nodes[0], *[1] * 6)
        for ends in pairwise(nodes):
            ops.element("elasticBeamColumn", next(tags), *ends, area, E, E / 2.4, j, 0.8 * iy, 0.8 * iz, turn)
        joints.append(nodes[PIECES::PIECES])
    masters = [next(tags) for _ in range(STOREYS)]
    for floor, master in enumerate(masters):
        ops.node(master, 0, 0, (floor + 1) * HEIGHT)
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, master, *(own[floor] for own in joints))
        ops.load(master, *(1.4 * np.array(wind)), 0, 0, 0, 0)
        for pair in pairwise([0, 1, 2, 3, 0]):
            _beam(tags, [joints[k][floor] for k in pair], [sections[k][0] for k in pair], CORNERS[list(pair)])
    ops.constraints("Transformation")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-10, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return [[round(ops.nodeDisp(master, freedom), 8) for freedom in (1, 2, 6)] for master in masters]


def _beam(tags, nodes, centroids, corners):
    along = (corners[1] - corners[0]) / np.linalg.norm(corners[1] - corners[0])
    ends = [corner + along * ((own - corner) @ along) for own, corner in zip(centroids, corners, strict=True)]
    offsets = [value for end, own in zip(ends, centroids, strict=True) for value in (*(end - own), 0)]
    ops.geomTransf("Linear", turn := next(tags), 0, 0, 1, "-jntOffset", *offsets)
    constants = 0.15 * torsion(0.5, 0.2), 0.4 * 0.2 * 0.5**3 / 12, 0.4 * 0.5 * 0.2**3 / 12
    ops.element("elasticBeamColumn", beam := next(tags), *nodes, 0.1, E, E / 2.4, *constants, turn)
    ops.eleLoad("-ele", beam, "-type", "-beamUniform", 0, -1.4 * WEIGHT)
    for node, own, end, corner in zip(nodes, centroids, ends, corners, strict=True):  # inside the column
        fz, (x, y) = -1.4 * WEIGHT * np.linalg.norm(end - corner), (end + corner) / 2 - own
        ops.load(node, 0, 0, fz, y * fz, -x * fz, 0)


if __name__ == "__main__":
    rows = list(csv.reader(SHEET.read_text(encoding="utf-8").splitlines()))
    found = [section(np.array([row[1:] for row in rows if row[0] == f"P{k}"], float)) for k in range(1, 5)]
    figures = {
        f"{name}, {method}": sways(found, wind, geometry)
        for name, wind in (("U1", (20, 0)), ("U2", (0, 25)))
        for method, geometry in (("first order", "Linear"), ("second order", "PDelta"))
    }
    lines = (f" {json.dumps(name)}: {json.dumps(floors)}" for name, floors in figures.items())
    SHEET.with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
