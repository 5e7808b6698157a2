"""Equilibrium on the deflected shape, with the axial forces iterated.

Far from the critical load, each step is the residual times a secant length (Barzilai and Borwein, 1988).
Nearer to it, each is solved by conjugate gradients (Golub and Van Loan, Matrix Computations, section 11.3).
See docs/understand/theory.md, "Second order and buckling".
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, floats
from gammaz.frame.buckling import buckling_modes
from gammaz.frame.geometric import AxialForces, Geometric, GeometricWeights

_CONVERGED = 1e-7  # of the second-order effect itself
_QUICK = 0.5  # secant steps go on while each leaves less than this of the residual
_ROUNDS = 100
_STEPS = 500


@dataclass(frozen=True, eq=False)
class SecondOrder:
    displacements: Floats  # (set, node, 6)
    shapes: Floats  # (set, active bar, plane, shape)
    stable: Bools  # the other sets' results mean nothing


def solve(geometric: Geometric, target: Floats, first: AxialForces) -> SecondOrder:
    """From each load set's first-order state and axial forces."""
    states = target.copy()
    unknowns = geometric.unknowns_of(states)
    axial = first
    locked = first.middle - geometric.middle_forces(unknowns)  # by construction, and otherwise zero
    stable = np.ones(len(states), dtype=bool)
    allowed, is_quick = None, True
    last, lengths = np.zeros((0, 0)), np.ones(len(states))
    for _ in range(_ROUNDS):
        residual = geometric.apply(geometric.weights(axial), states, unknowns)
        residual += states
        np.subtract(target, residual, out=residual)
        size = _length(residual)
        if allowed is None:
            allowed = np.maximum(_CONVERGED * size, 1e-13 * _length(target))
        open_sets = stable & (size > allowed)
        if not open_sets.any():
            break
        if is_quick and len(last):
            squared = _dot(last, last)
            is_quick = bool((size**2 <= _QUICK**2 * squared)[open_sets].all())
            fall = squared - _dot(last, residual)
            lengths *= np.divide(squared, fall, out=np.ones(len(fall)), where=open_sets & (fall > 0))
        if is_quick:
            last = residual
            states += (lengths * open_sets)[:, None] * residual
        else:
            # No use solving much more finely than the axial forces are known.
            goal = np.where(open_sets, np.maximum(3e-3 * size, allowed / 2), np.inf)
            step, positive = _conjugate_gradients(geometric, geometric.weights(axial), residual, goal)
            stable &= positive
            states[stable] += step[stable]
        unknowns = geometric.unknowns_of(states)
        axial = AxialForces(geometric.middle_forces(unknowns) + locked, axial.change)
    stable &= ~open_sets
    both = AxialForces.joined([first.take(stable), axial.take(stable)])
    stable[stable] = below_critical(geometric, both).reshape(2, -1).all(axis=0)
    return SecondOrder(geometric.displacements(unknowns), geometric.shapes_of(states, unknowns), stable)


def below_critical(geometric: Geometric, axial: AxialForces) -> Bools:
    """Whether each set is under its critical load, even in a mode that its loads do not excite."""
    count = len(axial.middle)
    if not count:
        return np.ones(0, dtype=bool)
    # Conjugate gradients never reduce a residual along an unstable mode. So if they converge from a
    # random one under the worst axial forces of all sets, there is no such mode in any.
    probe = np.random.default_rng(0).standard_normal((1, geometric.size))
    if _conjugate_gradients(geometric, geometric.weights(axial.worst()), probe, np.array([1e-6]))[1][0]:
        return np.ones(count, dtype=bool)
    lowest = (buckling_modes(geometric, axial.take([index]), 1).factors for index in range(count))
    return np.array([bool((factors > 1).all()) for factors in lowest])


def _conjugate_gradients(
    geometric: Geometric, weights: GeometricWeights, residual: Floats, goal: Floats
) -> tuple[Floats, Bools]:
    """Solve until each residual is under `goal`; also, which sets got there with positive stiffness."""
    solution = np.zeros_like(residual)
    direction = residual.copy()
    squared = _dot(residual, residual)
    positive = np.ones(len(residual), dtype=bool)
    for _ in range(_STEPS):
        going = positive & (np.sqrt(squared) > goal)
        if not going.any():
            break
        image = geometric.apply(weights, direction)
        image += direction
        curvature = _dot(direction, image)
        positive &= ~going | (curvature > 0)
        going &= positive
        step = np.divide(squared, curvature, out=np.zeros_like(squared), where=going)[:, None]
        image *= step
        residual -= image
        solution += np.multiply(direction, step, out=image)
        previous, squared = squared, _dot(residual, residual)
        direction *= np.divide(squared, previous, out=np.zeros_like(squared), where=going)[:, None]
        direction += residual
    return solution, positive & (np.sqrt(squared) <= goal)


def _dot(first: Floats, second: Floats) -> Floats:
    return floats(np.einsum("si,si->s", first, second))


def _length(vectors: Floats) -> Floats:
    return np.sqrt(_dot(vectors, vectors))
