"""Linear buckling: the lowest positive load factors, repeated ones included.

The search is block Lanczos (Parlett, The Symmetric Eigenvalue Problem, chapter 13).
See docs/understand/theory.md, "Second order and buckling".
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from gammaz.arrays import Floats, Ints, floats
from gammaz.errors import InputError, Message
from gammaz.frame import shapes
from gammaz.frame.geometric import AxialForces, Geometric
from gammaz.reuse import reused

_RESIDUAL = 1e-4  # a factor's error goes with the square of this
_STEPS = 400
_LARGEST_FACTOR = 1e14  # beyond it, the compression is rounding error


@dataclass(frozen=True, eq=False)
class Modes:
    factors: Floats  # rising; fewer than asked for when too little is compressed
    displacements: Floats  # (mode, node, 6)
    largest: Floats  # each mode's largest movement, at a node or between two
    most_bent: Ints  # in each mode, the bar that deflects most from its chord


@reused
def buckling_modes(geometric: Geometric, axial: AxialForces, count: int, held: Floats | None = None) -> Modes:
    """Each mode stores the same strain energy. `held` are orthonormal states that take no part in any."""
    excluded = np.zeros((0, geometric.size))
    if held is not None:
        excluded = np.pad(held, ((0, 0), (0, geometric.size - held.shape[1])))
    inverse, states = _largest_eigenpairs(geometric, axial, count, excluded)
    real = inverse > max(1 / _LARGEST_FACTOR, 1e-9 * inverse.max(initial=0))
    if not real.any():
        none = np.zeros((0, len(geometric.system.frame.points), 6))
        return Modes(np.zeros(0), none, np.zeros(0), geometric.active[:0])
    states = states[real]
    unknowns = geometric.unknowns_of(states)
    displacements = geometric.displacements(unknowns)
    from_chord = polynomial.polyval(np.linspace(0, 1, 7), shapes.DEFLECTIONS[1:].T)
    bowing = np.abs(geometric.shapes_of(states, unknowns)[..., 1:] @ from_chord).max(axis=-1)
    bowing *= geometric.system.frame.bars.flexible[geometric.active]
    largest = np.maximum(np.linalg.norm(displacements[..., :3], axis=-1).max(axis=1), bowing.max(axis=(1, 2)))
    return Modes(
        1 / inverse[real], displacements, largest, geometric.active[bowing.max(axis=2).argmax(axis=1)]
    )


def _largest_eigenpairs(
    geometric: Geometric, axial: AxialForces, count: int, excluded: Floats
) -> tuple[Floats, Floats]:
    """Block Lanczos with thick restarts. A block, unlike ARPACK's one vector, sees repeated values."""
    if not (axial.middle - np.abs(axial.change) / 2 < 0).any():
        return np.zeros(0), np.zeros((0, geometric.size))
    weights = geometric.weights(AxialForces(-axial.middle, -axial.change))

    def apply(states: Floats) -> Floats:
        image = geometric.apply(weights, states)
        return floats(image - image @ excluded.T @ excluded) if len(excluded) else image

    block = count + 1
    room = max(60, 5 * block)
    basis, images = np.empty((2, room, geometric.size))
    projected = np.zeros((room, room))
    # One application first clears the start of all that the axial forces do not touch.
    fresh = apply(np.random.default_rng(0).standard_normal((block, geometric.size)))
    used = 0
    values, states = np.zeros(0), basis[:0]
    for _ in range(_STEPS):
        fresh = _orthonormal(fresh, basis[:used])
        if not len(fresh):
            return values[:count], states[:count]
        new = slice(used, used + len(fresh))
        used = new.stop
        basis[new], images[new] = fresh, apply(fresh)
        projected[new, :used] = images[new] @ basis[:used].T
        values, vectors = np.linalg.eigh(projected[:used, :used])
        values, vectors = values[::-1], vectors.T[::-1].copy()
        states = vectors[:block] @ basis[:used]
        fresh = vectors[:block] @ images[:used] - values[:block, None] * states
        allowed = np.maximum(_RESIDUAL * np.abs(values[:count]), 1e-9 * np.abs(values).max())
        if (np.linalg.norm(fresh[:count], axis=1) <= allowed).all():
            return values[:count], states[:count]
        if used + block > room:
            kept = room // 2
            basis[:kept], images[:kept] = vectors[:kept] @ basis[:used], vectors[:kept] @ images[:used]
            projected[:kept, :kept] = np.diag(values[:kept])
            used = kept
    raise InputError(
        Message("the buckling analysis did not converge: look for very slender members in tension")
    )


def _orthonormal(vectors: Floats, basis: Floats) -> Floats:
    """What the vectors add to the basis."""
    lengths = np.linalg.norm(vectors, axis=1)
    vectors = vectors[lengths > 0] / lengths[lengths > 0, None]
    for _ in range(2):
        vectors = vectors - (vectors @ basis.T) @ basis
        sizes, directions = np.linalg.eigh(vectors @ vectors.T)
        kept = sizes > 1e-12
        vectors = (directions[:, kept] / np.sqrt(sizes[kept])).T @ vectors
    return floats(vectors)
