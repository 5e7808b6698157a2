"""A building on rigid floors in OpenSeesPy, which holds one model at a time."""

from itertools import count

import openseespy.opensees as ops

from tests.references.plain_sheet import POISSON

_COLUMN_AXES, _BEAM_AXES = 1, 2


class OpenSeesModel:
    def __init__(self, sheet, column_geometry="Linear", beam_geometry="Linear"):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf(column_geometry, _COLUMN_AXES, 1, 0, 0)
        ops.geomTransf(beam_geometry, _BEAM_AXES, 0, 0, 1)
        self._sheet = sheet
        self._tags = count(1)
        self._nodes = {}
        self._sections = {}
        self._floors = {level: next(self._tags) for level in sheet.levels[1:]}
        for level, tag in self._floors.items():
            ops.node(tag, *sheet.centre, level)
            ops.fix(tag, 0, 0, 1, 1, 1, 0)

    def node(self, place):
        """The node there: fixed at the base, and tied to the floor at a floor's level."""
        place = tuple(round(value, 6) for value in place)
        if place not in self._nodes:
            tag = self._nodes[place] = next(self._tags)
            ops.node(tag, *place)
            if place[2] == 0:
                ops.fix(tag, 1, 1, 1, 1, 1, 1)
            elif place[2] in self._floors:
                ops.rigidDiaphragm(3, self._floors[place[2]], tag)
        return self._nodes[place]

    def add_bar(self, bar):
        area, j, iy, iz = bar.constants
        moduli = self._sheet.modulus, self._sheet.modulus / (2 + 2 * POISSON)
        ends = self.node(bar.start), self.node(bar.end)
        axes = _COLUMN_AXES if bar.is_column else _BEAM_AXES
        ops.element("elasticBeamColumn", next(self._tags), *ends, area, *moduli, j, iy, iz, axes)

    def add_shell(self, corners, thickness):
        if thickness not in self._sections:
            tag = self._sections[thickness] = next(self._tags)
            ops.section("ElasticMembranePlateSection", tag, self._sheet.modulus, POISSON, thickness, 0.0)
        nodes = [self.node(corner) for corner in corners]
        ops.element("ASDShellQ4", next(self._tags), *nodes, self._sections[thickness])

    def solve(self, combinations, algorithm, gravity=None):
        """{combination: (ux, uy, rz) of each floor}. The combinations are the steps of one analysis."""
        for case, loads in self._sheet.floor_loads.items():
            self._start_case(case, combinations)
            for level, (fx, fy, mz) in loads.items():
                ops.load(self._floors[level], fx, fy, 0.0, 0.0, 0.0, mz)
        for case, weights in (gravity or {}).items():
            self._start_case(case, combinations)
            for joint, weight in weights.items():
                ops.load(self._nodes[joint], 0.0, 0.0, -weight, 0.0, 0.0, 0.0)
        ops.constraints("Transformation")
        ops.numberer("Plain")  # Mumps orders the freedoms itself
        ops.system("Mumps", "-ICNTL14", 100)
        ops.test("NormDispIncr", 1e-6, 50)
        ops.algorithm(*algorithm)
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        floors = {}
        for name in combinations:
            if ops.analyze(1) != 0:
                raise RuntimeError(f"OpenSees did not solve {name}")
            floors[name] = [[ops.nodeDisp(tag, k) for k in (1, 2, 6)] for tag in self._floors.values()]
        return floors

    def _start_case(self, case, combinations):
        tag = next(self._tags)
        factors = [0.0, *(factors.get(case, 0.0) for factors in combinations.values())]
        ops.timeSeries("Path", tag, "-dt", 1.0, "-values", *factors, "-useLast")
        ops.pattern("Plain", tag, tag)
