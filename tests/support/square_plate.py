"""Plates solved with the element alone, and the square plate's closed forms."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

from gammaz.building.mesh.mesh import mesh_floor
from gammaz.frame.plate import plate_load, plate_stiffness

# The centre's deflection over q·a⁴/D: Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells,
# tables 8 and 35, which print 0.00406 and 0.00126. The series give the further digits.
CENTRE_DEFLECTION = {"simply supported": 0.00406235, "clamped": 0.00126532}
SQUARE = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]]) / 2


def assemble(nodes, triangles, weights):
    """The stiffness for D = 1, and the load of a unit pressure."""
    corners = nodes[triangles]
    freedoms = (3 * triangles[:, :, None] + np.arange(3)).reshape(-1, 9)
    places = np.repeat(freedoms, 9, axis=1).ravel(), np.tile(freedoms, 9).ravel()
    stiffness = coo_array((plate_stiffness(corners, weights, 0.3).ravel(), places)).tocsr()
    return stiffness, np.bincount(freedoms.ravel(), (plate_load(corners) * weights[:, None]).ravel())


def centre_deflection(nodes, triangles, weights, support):
    stiffness, load = assemble(nodes, triangles, weights)
    free = np.ones((len(nodes), 3), bool)
    free[np.abs(nodes).max(axis=1) > 0.4999, : 3 if support == "clamped" else 1] = False
    free = free.ravel()
    movement = np.zeros(len(free))
    movement[free] = spsolve(stiffness[free][:, free], load[free])
    return movement[3 * np.abs(nodes).sum(axis=1).argmin()]


def meshed_square(divisions, lines=()):
    mesh = mesh_floor([SQUARE], [], np.array(lines, float), [], np.zeros((1, 2)), 1 / divisions)
    return mesh.nodes, mesh.triangles, mesh.weights
