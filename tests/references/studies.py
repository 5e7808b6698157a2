"""NBR 6118's measures of stability, worked out from a Solver's movements by their definitions."""

import math

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigs

from tests.references.solver import Solver

SERVICE = {"secant": True, "cracked": False}
CHARACTERISTIC = {"G": 1.0, "Q": 1.0}
_PSI_2 = {"residential": 0.3, "commercial": 0.4, "storage": 0.6}
_SHAPES = "sway X", "sway Y", "torsion"
_IN_PLAN = [0, 1, 5]


def only(factors, winds):
    """The wind cases of a combination, or the others."""
    return {case: factor for case, factor in factors.items() if case.startswith("W") == winds}


def wind_of(solver, factors):
    """The loads on the nodes, with the imperfection where it is asked for, and their direction."""
    loads, settings = solver.loads(only(factors, winds=True))[0], solver.skeleton.settings
    heights = np.maximum(solver.places[:, 2] - solver.skeleton.ground, 0)
    resultant = loads[heights > 0, :2].sum(axis=0)
    direction = resultant / np.linalg.norm(resultant)
    if settings.get("imperfection") == "yes":  # 11.3.3.4.1, for a flat slab
        (factor,) = (abs(each) for each in only(factors, winds=True).values())
        lean = factor * solver.weights(CHARACTERISTIC) * min(1 / (100 * math.sqrt(heights.max())), 1 / 200)
        if not (solver.areas and 0.3 < (lean @ heights) / (loads[:, :2] @ direction @ heights) < 1 / 0.3):
            raise NotImplementedError("an imperfection that does not simply add to a flat slab's wind")
        loads[:, :2] += np.outer(lean, direction)
    return loads, direction


def sways(solver, factors, under_gravity=None):
    """{part: M1, dM, gamma_z and FAVt}. A tower moves relative to the floor that it stands on."""
    skeleton, gravity = solver.skeleton, only(factors, winds=False)
    (loads, direction), weights = wind_of(solver, factors), solver.weights(gravity)
    by_wind = solver.solve(loads)
    by_all = by_wind + (solver.solve(*solver.loads(gravity)) if under_gravity is None else under_gravity)
    x, y, z = solver.places.T
    parts = {"whole": (None, np.flatnonzero(z > skeleton.ground))}
    for name, (podium, members) in skeleton.towers().items():
        nodes = {node for element in solver.elements if element.member in members for node in element.nodes}
        parts[name] = podium, sorted(nodes)
    found, gamma_f3 = {}, skeleton.settings.get("gamma_f3", 1.0)
    for name, (podium, nodes) in parts.items():
        moments = []
        for moved in (by_wind, by_all):
            sway = moved[:, :2]
            if podium:
                ux, uy, rz = moved[solver.node(podium), _IN_PLAN]
                sway = sway - np.c_[ux - rz * (y - podium.centre[1]), uy + rz * (x - podium.centre[0])]
            moments.append(weights[nodes] @ sway[nodes] @ direction)
        m1 = loads[nodes, :2] @ direction @ (z[nodes] - (podium.centre[2] if podium else skeleton.ground))
        gamma_z, favt = (1 / (1 - moment / (gamma_f3 * m1)) for moment in moments)
        found[name] = {"M1": m1, "dM": moments[0], "gamma_z": gamma_z, "FAVt": favt}
    return found


def floors(solver, moved):
    return moved[list(solver.masters.values())][:, _IN_PLAN]


def response(solver, factors):
    """In second order the loads are divided by γf3, and the results multiplied by it (15.3.1)."""
    scale = solver.skeleton.settings.get("gamma_f3", 1.0)
    moved = scale * solver.solve(*solver.loads({case: factor / scale for case, factor in factors.items()}))
    return {
        "floors": floors(solver, moved),
        "displacements": {name: moved[solver.node(place)] for name, place in solver.skeleton.names.items()},
        "reactions": {name: scale * values for name, values in solver.reactions().items()},
    }


def geometric_stiffness(solver, factors):
    """−Kg on the nodes' freedoms, of cubic elements under OpenSees' axial forces (Przemieniecki)."""
    solver.solve(*solver.loads(factors))
    compressions = solver.end_forces()[:, :, 0] @ [0.5, -0.5]
    freedoms, blocks = [], []
    for element, compression in zip(solver.elements, compressions, strict=True):
        length, local = element.length, np.zeros((12, 12))
        shape = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
        if element.is_straight:
            shape = np.outer([1, 0, -1, 0], [1, 0, -1, 0])
        for plane, turn in (([1, 5, 7, 11], length), ([2, 4, 8, 10], -length)):
            scale = [1, turn, 1, turn]
            local[np.ix_(plane, plane)] = compression / length * shape * np.outer(scale, scale)
        turned = np.kron(np.eye(4), element.member.axes)
        blocks.append(turned.T @ local @ turned)
        freedoms.append((6 * np.array(element.nodes)[:, None] + np.arange(6)).ravel())
    rows, columns = np.repeat(freedoms, 12, axis=1).ravel(), np.tile(freedoms, 12).ravel()
    return sparse.csr_array((np.ravel(blocks), (rows, columns)), shape=(6 * len(solver.places),) * 2)


def _modes(solver, matrix, count):
    """The largest eigenvalues of K⁻¹·matrix with their shapes, where OpenSees applies K⁻¹."""
    operator = LinearOperator(
        matrix.shape, lambda v: solver.solve((matrix @ v).reshape(-1, 6)).ravel(), dtype=float
    )
    start = np.random.default_rng(0).standard_normal(matrix.shape[0])
    values, vectors = eigs(operator, count, which="LR", v0=start, ncv=4 * count + 2, tol=1e-5)
    return [(values[k].real, vectors[:, k].real.reshape(-1, 6)) for k in np.argsort(-values.real)]


def _shape(solver, moved, least):
    """The floors' movement that has the largest share, if that is `least`. Twist counts at the columns."""
    if not solver.masters:
        return None
    heads = np.array([member.end for member in solver.skeleton.members if member.kind == "column"])
    radii = [
        math.sqrt(((heads[heads[:, 2] == floor.centre[2]] - floor.centre) ** 2).sum(axis=1).mean())
        for floor in solver.masters
    ]
    squares = ((floors(solver, moved) * np.c_[np.ones((len(radii), 2)), radii]) ** 2).sum(axis=0)
    return _SHAPES[squares.argmax()] if squares.max() >= least * squares.sum() else None


def buckling(solver, count=3):
    modes = _modes(solver, geometric_stiffness(solver, CHARACTERISTIC), count)
    return [{"lambda": 1 / value, "shape": _shape(solver, moved, 0.85)} for value, moved in modes]


def global_buckling(solver, count=3):
    """Among the shapes that unit forces on the floors give."""
    matrix, shapes = geometric_stiffness(solver, CHARACTERISTIC), []
    freedoms = [6 * node + freedom for node in solver.masters.values() for freedom in _IN_PLAN]
    for freedom in freedoms:
        shapes.append(solver.solve(np.eye(1, matrix.shape[0], freedom).reshape(-1, 6)).ravel())
    shapes = np.array(shapes).T
    values, vectors = linalg.eigh(shapes.T @ (matrix @ shapes), shapes[freedoms])
    return [
        {"lambda": 1 / values[k], "mostly": _shape(solver, (shapes @ vectors[:, k]).reshape(-1, 6), 0)}
        for k in np.argsort(-values)[:count]
    ]


def periods(skeleton, count=3):
    """With the mass of G + ψ2·Q, spread along each element, and moving in plan only."""
    solver = Solver(skeleton, **SERVICE, pieces=2)
    psi_2 = _PSI_2[skeleton.settings.get("occupancy", "residential")]
    on_nodes, on_elements = solver.loads({"G": 1.0, "Q": psi_2})
    weights = np.diag(-on_nodes[:, 2])
    for element, load in zip(solver.elements, on_elements, strict=True):
        weights[np.ix_(element.nodes, element.nodes)] += (
            load * element.length / 6 * np.array([[2, 1], [1, 2]])
        )
    masses = sparse.kron(weights / 9.81, np.diag([1.0, 1, 0, 0, 0, 0]), format="csr")
    return [
        {"period": 2 * math.pi * math.sqrt(value), "mostly": _shape(solver, moved, 0)}
        for value, moved in _modes(solver, masses, count)
    ]


def alpha(skeleton, mesh=None):
    """EI is that of the cantilever whose top sways alike under the same forces."""
    tops, found = {}, {}
    for cracked in (True, False):
        solver = Solver(skeleton, secant=True, cracked=cracked, pieces=1, mesh=mesh)
        for index, axis in enumerate("XY"):
            tops[axis, cracked] = floors(solver, solver.solve(*solver.loads({f"W{axis}": 1})))[-1, index]
    z, weight = solver.places[:, 2], solver.weights(CHARACTERISTIC).sum()
    for index, axis in enumerate("XY"):
        forces = solver.loads({f"W{axis}": 1})[0][:, index]
        stiffness = forces @ (z**2 * (3 * z.max() - z)) / (6 * tops[axis, False])
        found[axis] = {
            "EI": stiffness,
            "alpha": z.max() * math.sqrt(weight / stiffness),
            "F_Req": tops[axis, False] / tops[axis, True],
        }
    return found


def drift(skeleton, case):
    """Under 0.3 of the case, by floor: the columns' largest sway, and their largest drift if inextensible."""
    found = {}
    for name, axial, from_the_foot in (("edge", 1.0, 0), ("racking", 1e4, 1)):
        solver = Solver(skeleton, **SERVICE, pieces=1, axial=axial)
        sway = solver.solve(*solver.loads({case: 0.3}))[:, "XY".index(case[-1])]
        columns = [element for element in solver.elements if element.member.kind == "column"]
        found[name] = [
            max(
                abs(sway[e.nodes[1]] - from_the_foot * sway[e.nodes[0]])
                for e in columns
                if e.member.end[2] == z
            )
            for z in skeleton.sheet.levels[1:]
        ]
    return found


def by_stages(skeleton):
    """({name: movements}, {name: reactions}) under G, where each storey loads the structure built so far."""
    moved, reactions = {}, {}
    if skeleton.loads.get("G"):
        raise NotImplementedError("stages with loads on the joints")
    for level in skeleton.sheet.levels[1:]:
        solver = Solver(skeleton, pieces=1, up_to=level)
        on_nodes, on_elements = solver.loads({"G": 1.0})
        stage = solver.solve(
            on_nodes, on_elements * [each.member.end[2] == level for each in solver.elements]
        )
        for name, place in skeleton.names.items():
            if place[2] <= level:
                moved[name] = moved.get(name, 0) + stage[solver.node(place)]
        reactions = {name: reactions.get(name, 0) + values for name, values in solver.reactions().items()}
    return moved, reactions
