"""A frame loaded while it is built, as forces locked into the finished one.

A column is cast on a floor that has already moved, so that movement does not strain it: it is a lack of
fit, as of a bar made too long. With those forces locked in, one solve of the finished frame gives the sum
of all the stages. See docs/understand/theory.md, "Construction stages".
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy import linalg, sparse

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.frame import mechanisms
from gammaz.frame.bar import Elements
from gammaz.frame.linear import System, assemble, node_loads
from gammaz.frame.model import Loads

# Of each freedom's own stiffness. It holds what only the next storey will, such as the edge of a wall
# that starts there, and changes nothing else.
_SHORING = 1e-11


def own_stage_displacements(system: System, loads: Loads, level: Ints, upright: Bools) -> Floats:
    """(node, 6): how far each node moves in the stage that casts it, under the one set of `loads`.

    Stage k adds the nodes of `level` k, the `upright` bars that rise to them, and the loads on both. The
    storeys that stand are condensed to their top floor one after another, so all the stages together
    cost about two factorisations of the finished frame.
    """
    basis = system.constraints.basis
    feet = _by_their_feet(system, upright)
    to_feet = sparse.csr_array(sparse.vstack([basis, sparse.csr_array((6, basis.shape[1]))]))
    of_unknown = level[system.constraints.leading // 6]
    order = np.argsort(of_unknown, kind="stable")  # so that a floor is a slice, which is quick to cut out
    below, *floors = (
        slice(*ends) for ends in pairwise(np.searchsorted(of_unknown[order], range(level.max() + 1)))
    )
    to_feet = to_feet[:, order]
    finished, from_above = assemble(system.frame, system.elements, basis[:, order]), feet.stiffness(to_feet)
    finished = sparse.csr_array(finished + sparse.diags_array(_SHORING * mechanisms.scale(finished)))
    on_feet = to_feet.T @ node_loads(feet, Loads(np.zeros((1, feet.node_count, 6)), loads.bar[:, upright]))[0]
    own_loads = system.reduced_loads(loads)[0, order] - on_feet
    moved = np.zeros(basis.shape[1])
    condensed = finished[below, below].toarray()
    for top in floors:  # but the roof, on which nothing is cast
        stiffness, load = finished[top, top].toarray(), own_loads[top]
        if len(condensed):
            factor = linalg.cholesky(condensed, lower=True, check_finite=False)
            both = np.column_stack([finished[top, below].toarray().T, on_feet[below]])
            reduced = linalg.solve_triangular(factor, both, lower=True, check_finite=False)
            products = reduced.T @ reduced
            stiffness, load = stiffness - products[:-1, :-1], load - products[:-1, -1]
        standing = stiffness - from_above[top, top].toarray()
        moved[order[top]] = linalg.lu_solve(linalg.lu_factor(standing, check_finite=False), load)
        below, condensed = top, stiffness
    return floats(system.at_nodes(moved[None])[0])


def locked_by_stages(system: System, displacements: Floats, upright: Bools) -> Floats:
    """(bar, 6) natural forces that take the `own_stage_displacements` of their feet out of the uprights."""
    locked = np.zeros((len(upright), 6))
    locked[upright] = -_by_their_feet(system, upright).natural_forces(
        np.pad(displacements, ((0, 1), (0, 0)))
    )[0]
    return locked


def _by_their_feet(system: System, upright: Bools) -> Elements:
    """The upright bars, with every head on one added node that stays still."""
    bars, count = system.frame.bars.take(upright), len(system.frame.points)
    return Elements(replace(bars, nodes=np.c_[bars.nodes[:, 0], np.full(len(bars), count)]), count + 1)
