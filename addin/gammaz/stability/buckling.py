"""Critical load factors, with each mode named by how the floors move."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.loads.combinations import LoadCombination
from gammaz.errors import InputError, Message, UnstableError
from gammaz.frame.buckling import Modes, buckling_modes
from gammaz.frame.second_order import below_critical
from gammaz.stability.analysis import Analysis, remembered

Shape: TypeAlias = Literal["sway X", "sway Y", "torsion", "mixed", "local"]

_PURE: tuple[Shape, ...] = ("sway X", "sway Y", "torsion")
_DOMINANT = 0.85  # of the floors' squared movement
_BARELY = 0.1  # the floors' largest movement over the structure's
_REPEATED = 1e-3  # factors this close are one, split only by rounding or by a mesh


@dataclass(frozen=True)
class Mode:
    factor: float  # λ
    shape: Shape
    torsion_share: float  # of the floors' squared movement; 0 for a local mode
    combination: str


@remembered
def lowest_modes(analysis: Analysis, combination: LoadCombination, count: int) -> tuple[Mode, ...]:
    """The lowest `count`, or as many as there are."""
    solution = analysis.ultimate
    # One more than asked for shows whether the last is half of a pair.
    found = _found(analysis, combination, count + 1)
    movements = np.array([solution.floor_movements(shape) for shape in found.displacements])
    movements[..., 2] *= analysis.structure.floors.radius
    moving = np.linalg.norm(movements, axis=-1).max(axis=1, initial=0) > _BARELY * found.largest
    for cluster in np.split(
        np.arange(len(moving)), 1 + np.flatnonzero(np.diff(np.log(found.factors)) > _REPEATED)
    ):
        if moving[cluster].sum() > 1:
            movements[cluster[moving[cluster]]] = _aligned(movements[cluster[moving[cluster]]])
    result = []
    for factor, movement, moves in zip(found.factors[:count].tolist(), movements, moving, strict=False):
        shares = (movement**2).sum(axis=0) / (movement**2).sum() if moves else np.zeros(3)
        shape: Shape = _PURE[shares.argmax()] if shares.max() >= _DOMINANT else "mixed" if moves else "local"
        result.append(Mode(factor, shape, float(shares[2]), combination.name))
    return tuple(result)


def _aligned(movements: Floats) -> Floats:
    """Any mix of repeated modes is a mode: take the mixes that are purest in X, then in Y."""
    flat = movements.reshape(len(movements), -1)
    orthonormal = np.linalg.svd(flat, full_matrices=False)[2].reshape(-1, *movements.shape[1:])
    if len(orthonormal) < len(movements):
        return movements
    preference = np.einsum("mfa,nfa,a->mn", orthonormal, orthonormal, [0.0, 1.0, 2.0])
    return floats(np.einsum("mn,mfa->nfa", np.linalg.eigh(preference)[1], orthonormal))


@remembered
def design_factor(analysis: Analysis, combination: LoadCombination) -> float:
    """λ of the loads over γf3, which is the one that compares with γz."""
    return float(_found(analysis, combination, 1).factors[0]) * analysis.settings.gamma_f3


def _found(analysis: Analysis, combination: LoadCombination, count: int) -> Modes:
    solution = analysis.ultimate
    found = buckling_modes(
        solution.geometric, solution.axial_forces(solution.actions.factors(combination)[None]), count
    )
    if not len(found.factors):
        raise InputError(
            Message("nothing is compressed under {name}, so nothing buckles", name=combination.name)
        )
    return found


@remembered
def require_below_critical(analysis: Analysis, combinations: tuple[LoadCombination, ...]) -> None:
    solution = analysis.ultimate
    factors = np.array([solution.actions.factors(combination) for combination in combinations])
    stable = below_critical(solution.geometric, solution.axial_forces(factors / analysis.settings.gamma_f3))
    if not stable.all():
        raise past_critical(analysis, combinations[stable.argmin()])


def past_critical(analysis: Analysis, combination: LoadCombination) -> UnstableError:
    factor = design_factor(analysis, combination)
    if factor <= 1:
        return UnstableError(
            Message(
                "unstable: combination {name} is past the critical load, with lambda = {factor:.3f}. "
                "Stiffen the structure or lighten it; GZ_FRAME_BUCKLING shows the mode",
                name=combination.name,
                factor=factor,
            )
        )
    return UnstableError(
        Message(
            "unstable: combination {name} is so near the critical load, with lambda = {factor:.3f}, "
            "that the structure finds no equilibrium as it sways",
            name=combination.name,
            factor=factor,
        )
    )
