"""Telling a sound stiffness from a mechanism, and naming the mechanism.

The softest shape comes from inverse iteration (Bathe, Finite Element Procedures, chapter 11).
"""

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse import csgraph

from gammaz.arrays import Floats, Ints, floats
from gammaz.errors import MechanismError, Message
from gammaz.frame.cholesky import Cholesky
from gammaz.frame.constraints import Constraints
from gammaz.frame.model import FREEDOMS, Frame

# The softest shape's energy over that of its freedoms one by one. A mechanism gives rounding error,
# near 1e-16; a cantilever in 100 bars gives 1e-8. Under this, results would lose their third digit.
_SOFTEST = 1e-13
_LARGEST_SPIN_GROUP = 6000


def sound_factors(stiffness: sparse.csr_array, positions: Floats) -> Cholesky | None:
    """The factors, or None when some shape meets no stiffness."""
    try:
        factors = Cholesky.of(stiffness, positions)
    except np.linalg.LinAlgError:
        return None
    if not stiffness.shape[0]:
        return factors
    shape = _softest_shape(factors, scale(stiffness))
    return factors if np.sum(shape * (stiffness @ shape)) > _SOFTEST else None


def scale(stiffness: sparse.csr_array) -> Floats:
    """The diagonal, raised where it is nothing or only rounding error."""
    diagonal = stiffness.diagonal()
    typical = np.median(diagonal[diagonal > 0]) if diagonal.any() else 1.0
    return floats(np.maximum(diagonal, 1e-6 * typical))


def _softest_shape(factors: Cholesky, diagonal: Floats) -> Floats:
    shape: Floats = np.random.default_rng(0).standard_normal(len(diagonal)) / np.sqrt(diagonal)
    for _ in range(2):
        shape = factors.solve((diagonal * shape)[None])[0]
        shape /= np.abs(shape).max()
        shape /= np.sqrt(np.sum(diagonal * shape**2))
    return shape


def idle_spins(frame: Frame, constraints: Constraints, stiffness: sparse.csr_array) -> Ints:
    """Unknowns to hold so that no node can spin on the spot, as a truss's joints do.

    Such a spin moves nothing, so holding it changes no result unless a moment drives it.
    """
    bars = frame.bars
    across = np.eye(3) - bars.axes[:, 0, :, None] * bars.axes[:, 0, None, :]
    held = np.zeros((len(frame.points), 3, 3))
    np.add.at(held, bars.nodes, across[:, None] * (bars.fixity > 0)[..., None, None])
    held += np.eye(3) * ((frame.supports > 0) | frame.absent)[:, None, 3:]
    is_loose = np.linalg.eigvalsh(held)[:, 0] < 1e-9
    node, freedom = np.divmod(constraints.leading, 6)
    turning_only = abs(constraints.basis).T @ (np.arange(frame.absent.size) % 6 < 3) == 0
    loose = np.flatnonzero(is_loose[node] & (freedom >= 3) & turning_only)
    unit = sparse.diags_array(scale(stiffness)[loose] ** -0.5)
    among = sparse.csr_array(unit @ stiffness[loose][:, loose] @ unit)
    count, groups = csgraph.connected_components(among, directed=False)
    spins = [np.zeros(0, dtype=np.intp)]
    for group in range(count):
        members = np.flatnonzero(groups == group)
        if len(members) <= _LARGEST_SPIN_GROUP:
            block = among[members][:, members].toarray()
            _, pivots, rank, _ = lapack.dpstrf(block, tol=1e-11)
            spins.append(loose[members[pivots[rank if block.max() > 1e-11 else 0 :] - 1]])
    return np.concatenate(spins)


def name_mechanism(
    frame: Frame, basis: sparse.csr_array, stiffness: sparse.csr_array, positions: Floats
) -> MechanismError:
    diagonal = scale(stiffness)
    shifted = Cholesky.of(sparse.csr_array(stiffness + sparse.diags_array(1e-11 * diagonal)), positions)
    movement = np.abs(basis @ _softest_shape(shifted, diagonal)).reshape(-1, 6)
    # A translation says more to an engineer than the rotations that go with it.
    if movement[:, :3].max() > 1e-6 * movement[:, 3:].max():
        movement[:, 3:] = 0
    return mechanism_at(frame, int(np.argmax(movement > (1 - 1e-6) * movement.max())))


def mechanism_at(frame: Frame, freedom: int) -> MechanismError:
    return MechanismError(
        Message(
            "mechanism: nothing holds node {node} in {direction}. Check the supports and hinges near it, "
            "and look for a member far shorter or stiffer than the rest",
            node=frame.node_names.of(freedom // 6),
            direction=FREEDOMS[freedom % 6],
        )
    )
