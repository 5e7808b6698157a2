"""A skeleton in OpenSeesPy, which holds one model at a time: making a Solver ends the one before."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from tests.references import shells
from tests.references.plain_sheet import POISSON
from tests.references.skeleton import Floor

_FACTORS = {"column": 0.8, "beam": 0.4, "slab": 0.3}  # NBR 6118, 15.7.3
_JOINT = 0.002  # m: a semi-rigid joint is a piece this long, with the spring's flexibility
_RIGID = 1e4


@dataclass(frozen=True)
class Element:
    tag: int
    nodes: tuple
    member: object
    length: float
    is_straight: (
        bool  # for its geometric stiffness: at a hinge or a joint, the node's rotation is not its own
    )


class Solver:
    """Nodes are numbered from 0, and arrays of loads and movements are (node, 6).

    `secant` and `cracked` choose the stiffness. `pieces` is the number of elements to a column, and to any
    member outside a rigid floor. `up_to` leaves out all above that level. With `load_steps`, members
    outside a rigid floor are corotational, and take the loads along them at their nodes.
    """

    def __init__(
        self,
        skeleton,
        *,
        secant=False,
        cracked=True,
        second_order=False,
        pieces=8,
        axial=1.0,
        up_to=math.inf,
        mesh=None,
        load_steps=0,
    ):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.skeleton, self.secant, self.cracked = skeleton, secant, cracked
        self.places, self.elements, self.tags, self._nodes = [], [], count(1), {}
        self.areas = defaultdict(float)  # of slab at each node
        self._second_order, self._pattern, self._had_element_loads = second_order, None, False
        self._load_steps, self._geometry = load_steps, "PDelta" if second_order else "Linear"
        self.masters = {
            floor: self._new_node(floor.centre) for floor in skeleton.floors if floor.centre[2] <= up_to
        }
        for floor, node in self.masters.items():
            held = int(floor.is_held)
            ops.fix(node, held, held, 1, 1, 1, held)
        for member in skeleton.members:
            if member.end[2] <= up_to:
                self._add_member(member, pieces, axial)
        for place, stiffnesses in skeleton.supports.items():
            self._add_support(self.node(place), stiffnesses)
        shells.add_walls(self, mesh or shells.WALL_MESH)
        shells.add_slabs(self, mesh or shells.SLAB_MESH)
        if skeleton.is_plane:
            for node in self._nodes.values():
                ops.fix(node, 0, 1, 0, 1, 0, 1)
        self.places = np.array(self.places)
        ops.timeSeries("Linear" if load_steps else "Constant", 1)
        ops.constraints("Transformation")
        ops.numberer("Plain")  # Mumps orders the freedoms itself
        ops.system("Mumps", "-ICNTL14", 100)
        ops.test("NormDispIncr", 1e-8, 100)
        self._factorise_again()
        ops.integrator("LoadControl", 1 / (load_steps or 1))
        ops.analysis("Static")

    def _factorise_again(self):
        plain = ["ModifiedNewton"] if self._second_order else ["Linear", "-factorOnce"]
        ops.algorithm(*(["Newton"] if self._load_steps else plain))

    def _new_node(self, place):
        ops.node(len(self.places), *place)
        self.places.append(place)
        return len(self.places) - 1

    def node(self, place, tied=True):
        """The node there, or a Floor's master. A new one joins the rigid floor at its level, if `tied`."""
        if isinstance(place, Floor):
            return self.masters[place]
        place = tuple(round(float(value), 6) for value in place)
        if place not in self._nodes:
            self._nodes[place] = self._new_node(place)
            if tied and (floor := self.skeleton.floor_of(place)):
                ops.rigidDiaphragm(3, self.masters[floor], self._nodes[place])
        return self._nodes[place]

    def modulus(self, row):
        return self.skeleton.sheet.modulus_of(row, self.secant)

    def factor(self, kind, row):
        """On the bending of a column, beam or slab."""
        default = self.skeleton.settings.get(f"{kind} stiffness", _FACTORS.get(kind, 1.0))
        return row.get("stiffness", default) if self.cracked else 1.0

    def add_bar(self, nodes, modulus, constants, z_axis, *releases, geometry="Linear"):
        tag, (area, j, iy, iz) = next(self.tags), constants
        ops.geomTransf(geometry, tag, *map(float, z_axis))
        shear_modulus = modulus / (2 + 2 * POISSON)
        ops.element("elasticBeamColumn", tag, *nodes, area, modulus, shear_modulus, j, iy, iz, tag, *releases)
        return tag

    def _add_member(self, member, pieces, axial):
        area, j, *inertias = member.constants
        area *= axial if member.kind == "column" else 1
        j *= self.skeleton.settings.get("beam torsion", 0.15) if member.kind == "beam" else 1
        factor, length = self.factor(member.kind, member.row), math.dist(member.start, member.end)
        if member.kind == "beam" and self.skeleton.floors:
            pieces = 1
        (first, at_start), (last, at_end) = (_end_piece(member, end, length) for end in (0, 1))
        stations = (
            [0.0] * bool(first)
            + np.linspace(first, length - last, pieces + 1).tolist()
            + [length] * bool(last)
        )
        scales = [at_start] * bool(first) + [1.0] * pieces + [at_end] * bool(last)
        axes = member.axes
        nodes = [self.node(member.start + s * axes[0], tied=s in (0, length)) for s in stations]
        for index, (ends, scale) in enumerate(zip(pairwise(nodes), scales, strict=True)):
            hinges = (index == 0 and not member.fixities[0]) + 2 * (
                index == len(scales) - 1 and not member.fixities[1]
            )
            tag = self.add_bar(
                ends,
                self.modulus(member.row),
                (area, j, *(factor * scale * inertia for inertia in inertias)),
                axes[2],
                *(["-releasey", hinges, "-releasez", hinges] if hinges else []),
                geometry="Corotational" if self._is_corotational(member) else self._geometry,
            )
            own = stations[index + 1] - stations[index]
            self.elements.append(Element(tag, ends, member, own, bool(hinges) or scale != 1))

    def _is_corotational(self, member):
        return self._load_steps and not (member.kind == "beam" and self.skeleton.floors)

    def _add_support(self, node, stiffnesses):
        in_plane = [0, 2, 4] if self.skeleton.is_plane else range(6)
        ops.fix(node, *(int(math.isinf(k) and freedom in in_plane) for freedom, k in enumerate(stiffnesses)))
        if springs := {freedom + 1: k for freedom, k in enumerate(stiffnesses) if 0 < k < math.inf}:
            soil, materials = self._new_node(self.places[node]), [next(self.tags) for _ in springs]
            ops.fix(soil, *[1] * 6)
            for tag, stiffness in zip(materials, springs.values(), strict=True):
                ops.uniaxialMaterial("Elastic", tag, stiffness)
            ops.element("zeroLength", next(self.tags), soil, node, "-mat", *materials, "-dir", *springs)

    def loads(self, factors):
        """On the nodes, and downwards along the elements, for {case: factor}."""
        on_nodes = np.zeros((len(self.places), 6))
        for case, factor in factors.items():
            for where, actions in self.skeleton.loads.get(case, ()):
                on_nodes[self.node(where)] += factor * np.array(actions)
            if self.areas:
                (slab,) = self.skeleton.sheet.table("SLABS")
                pressure = factor * self.skeleton.pressures(slab).get(case, 0.0)
                on_nodes[list(self.areas), 2] -= pressure * np.array(list(self.areas.values()))
        on_elements = [sum(factors.get(c, 0) * w for c, w in e.member.loads.items()) for e in self.elements]
        for index, element in enumerate(self.elements):
            if self._is_corotational(element.member):
                on_nodes[list(element.nodes), 2] -= on_elements[index] * element.length / 2
                on_elements[index] = 0.0
        return on_nodes, np.array(on_elements)

    def weights(self, factors):
        """At each node, which takes half of each element's."""
        on_nodes, on_elements = self.loads(factors)
        halves = np.repeat(on_elements * [element.length / 2 for element in self.elements], 2)
        ends = np.ravel([element.nodes for element in self.elements])
        return np.bincount(ends, halves, len(self.places)) - on_nodes[:, 2]

    def solve(self, on_nodes, on_elements=None):
        if self._pattern:
            ops.remove("loadPattern", self._pattern)
        ops.reset()  # a second solve from the last state was wrong with shells on a rigid block
        self._pattern = next(self.tags)
        ops.pattern("Plain", self._pattern, 1)
        for node in np.flatnonzero(on_nodes.any(axis=1)).tolist():
            ops.load(node, *on_nodes[node].tolist())
        for index in np.flatnonzero(() if on_elements is None else on_elements):
            along, y, z = (-on_elements[index] * self.elements[index].member.axes[:, 2]).tolist()
            ops.eleLoad("-ele", self.elements[index].tag, "-type", "-beamUniform", y, z, along)
        if on_elements is not None or self._had_element_loads:  # they make OpenSees drop its matrix
            self._factorise_again()
        self._had_element_loads = on_elements is not None
        if ops.analyze(self._load_steps or 1) != 0:
            raise RuntimeError("OpenSees did not solve the model")
        self.moved = np.array([ops.nodeDisp(node) for node in range(len(self.places))])
        return self.moved

    def end_forces(self):
        """(element, end, 6) in local axes, after the last solve."""
        return np.reshape(
            [ops.eleResponse(element.tag, "localForce") for element in self.elements], (-1, 2, 6)
        )

    def reactions(self):
        """{name: six actions}, after the last solve."""
        ops.reactions()
        found = {}
        for name, place in self.skeleton.names.items():
            if place in self.skeleton.supports:
                node, springs = self.node(place), np.nan_to_num(self.skeleton.supports[place], posinf=0)
                found[name] = ops.nodeReaction(node) - springs * self.moved[node]
        return found


def _end_piece(member, end, length):
    """Its length, and the factor on its inertia. A joint's spring is R = 3EI/L · αR/(1 − αR)."""
    fixity = member.fixities[end]
    if 0 < fixity < 1 and any(member.zones):
        raise NotImplementedError("a semi-rigid joint on a beam with a rigid zone")
    if 0 < fixity < 1:
        return _JOINT, _JOINT / (_JOINT + length * (1 - fixity) / (3 * fixity))
    return member.zones[end] * bool(fixity), _RIGID
