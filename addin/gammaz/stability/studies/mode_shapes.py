"""A buckling or vibration mode, named by how the floors move in it."""

from typing import Literal, TypeAlias

import numpy as np
from scipy import linalg

from gammaz import limits
from gammaz.arrays import Bools, Floats, floats
from gammaz.building.structure import WHOLE, MovingFloors, Structure
from gammaz.errors import InputError, Message
from gammaz.frame.reduction import Reduction
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.core.solution import Solution

Shape: TypeAlias = Literal["sway X", "sway Y", "torsion", "mixed", "local"]

PURE: tuple[Shape, ...] = ("sway X", "sway Y", "torsion")
MOSTLY = 0.5  # of the floors' squared movement
_ALONE = 0.9  # the same, for a mode to be one tower's
_REPEATED = 1e-3  # eigenvalues this close are one, split only by rounding or by a mesh


@remembered
def floor_reduction(analysis: Analysis, solution: Solution) -> Reduction:
    floors = analysis.structure.moving_floors
    if not len(floors.radius):
        raise InputError(
            Message("the frame has no floor: no diaphragm, beam or horizontal load above the base")
        )
    require_room(analysis.structure)
    return Reduction.of(solution.system, floors.movement)


def require_room(structure: Structure) -> None:
    """The reduction holds a shape of the whole structure for each freedom of each floor."""
    needed = 8 * 3 * len(structure.moving_floors.radius) * 3 * len(structure.frame.points)
    if needed > limits.SHAPE_BYTES:
        raise InputError(
            Message(
                "the model is too large for its global modes: they need {needed:.0f} MB, and the limit is "
                "{limit:.0f} MB. GZ_FRAME_GAMMA_Z does without them",
                needed=needed / 2**20,
                limit=limits.SHAPE_BYTES / 2**20,
            )
        )


def as_lengths(floors: MovingFloors, movements: Floats) -> Floats:
    """(mode, floor, 3), with each twist as the movement that it gives at the columns' radius of gyration."""
    scale = np.c_[np.ones((len(floors.radius), 2)), floors.radius]
    return floats(movements.reshape(len(movements), *scale.shape) * scale)


def direction_shares(lengths: Floats) -> Floats:
    """(mode, 3): the shares of X, Y and twist in the floors' squared movement."""
    squares = (lengths**2).sum(axis=1)
    total = squares.sum(axis=1, keepdims=True)
    return floats(np.divide(squares, total, out=np.zeros_like(squares), where=total > 0))


def part_of(structure: Structure, displacements: Floats) -> Message:
    """The tower that moves alone in a mode, or else the whole."""
    floors = structure.moving_floors
    if not structure.towers:
        return WHOLE
    squares = (as_lengths(floors, (floors.movement @ displacements.ravel())[None])[0] ** 2).sum(axis=1)
    by_tower = np.bincount(floors.tower + 1, squares)[1:]
    return structure.towers[by_tower.argmax()].name if by_tower.max() > _ALONE * squares.sum() else WHOLE


def shape_of(shares: Floats, dominant: float = MOSTLY) -> Shape:
    return PURE[shares.argmax()] if shares.max() > dominant else "mixed"


def unmixing(eigenvalues: Floats, lengths: Floats, moving: Bools | bool = True) -> Floats:
    """(mode, mode) factors that turn repeated modes into those purest in X, then in Y.

    Any mix of repeated modes is a mode, so a square building would otherwise sway along any diagonal.
    """
    factors, moves = np.eye(len(eigenvalues)), np.broadcast_to(moving, eigenvalues.shape)
    breaks = 1 + np.flatnonzero(np.abs(np.diff(np.log(eigenvalues))) > _REPEATED)
    for repeated in np.split(np.arange(len(eigenvalues)), breaks):
        group = repeated[moves[repeated]]
        if len(group) > 1:
            products = lengths[group].transpose(2, 0, 1) @ lengths[group].transpose(2, 1, 0)
            if np.linalg.cond(products.sum(axis=0)) < 1e9:
                mixes = linalg.eigh(products[1] + 2 * products[2], products.sum(axis=0))[1].T
                factors[np.ix_(group, group)] = mixes / np.linalg.norm(mixes, axis=1, keepdims=True)
    return factors


def unmixed(
    floors: MovingFloors, reduction: Reduction, values: Floats, modes: Floats
) -> tuple[Floats, Floats]:
    """A reduction's modes with the repeated ones unmixed, and their `direction_shares`."""
    lengths = as_lengths(floors, reduction.movements(modes))
    factors = unmixing(values, lengths)
    return factors @ modes, direction_shares(np.tensordot(factors, lengths, 1))
