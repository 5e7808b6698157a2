"""Critical load factors: of the whole building, and of single members between its floors."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.combinations import LoadCombination, characteristic
from gammaz.building.structure import WHOLE
from gammaz.errors import InputError, Message, UnstableError
from gammaz.frame.buckling import Modes, buckling_modes
from gammaz.frame.geometric import AxialForces, Geometric
from gammaz.frame.reduction import Reduction
from gammaz.frame.second_order import below_critical
from gammaz.results import Result
from gammaz.reuse import reused
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies import mode_shapes
from gammaz.stability.studies.mode_shapes import (
    Shape,
    as_lengths,
    direction_shares,
    floor_reduction,
    shape_of,
)

ModeKind: TypeAlias = Literal["all", "global"]

_DOMINANT = 0.85  # of the floors' squared movement, to name a mode that may be partly local
_BARELY = 0.1  # the floors' largest movement over the structure's
_MEMBER_ENERGY = 0.5  # of the strain energy: above it, the mode is a member's more than the building's


class Place(NamedTuple):
    member: str
    storey: str | None  # None in a frame with no floor

    @property
    def message(self) -> Message:
        if self.storey is None:
            return Message("member {member}", member=self.member)
        return Message("{member} in storey {storey}", member=self.member, storey=self.storey)


@dataclass(frozen=True, repr=False)
class Mode(Result):
    factor: float  # λ
    shape: Shape
    torsion_share: float  # of the floors' squared movement; 0 for a local mode
    combination: str
    where: Place | None = None  # the member that bends most, in a local or mixed mode
    is_local: bool = False  # one member buckles, though it may pull the floors along
    displacements: Floats | None = field(default=None, compare=False, repr=False)  # (node, 6), to no scale
    part: Message = field(default=WHOLE, compare=False)

    _shown = ("factor", "shape", "combination")


@remembered
def lowest_modes(analysis: Analysis, combination: LoadCombination, count: int) -> tuple[Mode, ...]:
    """The lowest `count` of any kind, or as many as there are."""
    solution, floors = analysis.ultimate, analysis.structure.moving_floors
    # One more than asked for shows whether the last is half of a pair.
    found = _found(analysis, combination, count + 1)
    movements = np.array([floors.movement @ shape.ravel() for shape in found.displacements])
    lengths = as_lengths(floors, movements)
    moving = np.linalg.norm(lengths, axis=-1).max(axis=1, initial=0) > _BARELY * found.largest
    unmixing = mode_shapes.unmixing(found.factors, lengths, moving)
    shares = direction_shares(np.tensordot(unmixing, lengths, 1)) * moving[:, None]
    is_local = ~moving
    if moving.any():
        is_local |= 1 - floor_reduction(analysis, solution).energy_shares(movements) > _MEMBER_ENERGY
    modes = []
    for index, factor in enumerate(found.factors[:count].tolist()):
        shape = shape_of(shares[index], _DOMINANT) if moving[index] else "local"
        local = bool(is_local[index])
        where = place_of(analysis, found.most_bent[index]) if local or shape == "mixed" else None
        displaced = np.tensordot(unmixing[index], found.displacements, 1)
        twist, part = float(shares[index, 2]), mode_shapes.part_of(analysis.structure, displaced)
        modes.append(Mode(factor, shape, twist, combination.name, where, local, displaced, part))
    return tuple(modes)


def first_mode(analysis: Analysis) -> Mode:
    """The lowest of any kind, under the permanent and live cases."""
    return lowest_modes(analysis, characteristic(analysis.description), 1)[0]


@remembered
def first_local_mode(analysis: Analysis) -> Mode | None:
    """Under G + Q. Where the building buckles first, its floors are held to find it."""
    if first_mode(analysis).is_local:
        return first_mode(analysis)
    solution, loads = analysis.ultimate, characteristic(analysis.description)
    held = floor_reduction(analysis, solution).states()
    found = buckling_modes(solution.geometric, _axial(analysis, loads), 1, held)
    if not len(found.factors):
        return None
    return Mode(
        float(found.factors[0]), "local", 0.0, loads.name, place_of(analysis, found.most_bent[0]), True
    )


def place_of(analysis: Analysis, bar: int) -> Place:
    structure = analysis.structure
    storey = structure.owners.storey[bar]
    return Place(
        structure.entries[structure.owners.entry[bar]].name,
        structure.storey_names[storey] if storey >= 0 else None,
    )


@dataclass(frozen=True, eq=False)
class _GlobalModes:
    factors: Floats
    modes: Floats  # in the terms of the reduction to the floors
    shares: Floats  # (mode, 3): of X, Y and twist


@remembered
def _global(analysis: Analysis, combination: LoadCombination) -> _GlobalModes:
    solution = analysis.ultimate
    reduction = floor_reduction(analysis, solution)
    inverse, modes = _reduced_modes(reduction, solution.geometric, _axial(analysis, combination))
    return _GlobalModes(
        1 / inverse, *mode_shapes.unmixed(analysis.structure.moving_floors, reduction, inverse, modes)
    )


@reused
def _reduced_modes(reduction: Reduction, geometric: Geometric, axial: AxialForces) -> tuple[Floats, Floats]:
    return reduction.modes(-geometric.matrix(axial))


def _global_mode(analysis: Analysis, combination: LoadCombination, index: int) -> Mode:
    found = _global(analysis, combination)
    displaced = floor_reduction(analysis, analysis.ultimate).displacements(found.modes[[index]])[0]
    shares = found.shares[index]
    factor, part = float(found.factors[index]), mode_shapes.part_of(analysis.structure, displaced)
    return Mode(factor, shape_of(shares), float(shares[2]), combination.name, None, False, displaced, part)


def global_modes(analysis: Analysis, combination: LoadCombination, count: int) -> tuple[Mode, ...]:
    """The lowest `count` in which the floors move; none if the loads do not soften any such movement."""
    count = min(count, len(_global(analysis, combination).factors))
    return tuple(_global_mode(analysis, combination, index) for index in range(count))


def global_modes_by_direction(analysis: Analysis, combination: LoadCombination) -> dict[Shape, Mode]:
    """For sway X, sway Y and torsion, the lowest mode of which it makes up a third or more."""
    takes_part = _global(analysis, combination).shares >= 1 / 3
    return {
        shape: _global_mode(analysis, combination, int(modes.argmax()))
        for shape, modes in zip(mode_shapes.PURE, takes_part.T, strict=True)
        if modes.any()
    }


@remembered
def design_factor(analysis: Analysis, combination: LoadCombination) -> float:
    """λ of the loads over γf3, which is the one that compares with γz."""
    return float(_found(analysis, combination, 1).factors[0]) * analysis.settings.gamma_f3


def _found(analysis: Analysis, combination: LoadCombination, count: int) -> Modes:
    found = buckling_modes(analysis.ultimate.geometric, _axial(analysis, combination), count)
    if not len(found.factors):
        raise InputError(
            Message("nothing is compressed under {name}, so nothing buckles", name=combination.name)
        )
    return found


def _axial(analysis: Analysis, combination: LoadCombination) -> AxialForces:
    solution = analysis.ultimate
    return solution.axial_forces(solution.actions.factors(combination)[None])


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
