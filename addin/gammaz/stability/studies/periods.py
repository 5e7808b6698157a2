"""Natural periods of sway and twist, with the stiffness that drift takes."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.loads.combinations import LoadCombination, of_kind
from gammaz.codes.nbr6118.actions import PSI_2
from gammaz.errors import InputError, Message
from gammaz.frame.mass import Masses
from gammaz.frame.model import UZ
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies.mode_shapes import Shape, floor_reduction, part_of, shape_of, unmixed

GRAVITY = 9.80665  # m/s²


@dataclass(frozen=True, eq=False, repr=False)
class Period(Result):
    period: float  # s
    shape: Shape
    mass_shares: tuple[float, float, float]  # effective over total mass, in X, Y and twist
    displacements: Floats  # (node, 6), to no scale
    part: Message

    _shown = ("period", "shape", "part")


@remembered
def periods(analysis: Analysis, count: int) -> tuple[Period, ...]:
    """The longest `count`, or as many as the floors have freedoms."""
    reduction, masses = floor_reduction(analysis, analysis.service), _masses(analysis)
    values, modes = reduction.modes(masses.matrix)
    if not len(values):
        raise InputError(Message("nothing that has mass can sway, so there is no period"))
    modes, shares = unmixed(analysis.structure.moving_floors, reduction, values, modes)
    participation = masses.participation(modes[:count] @ reduction.deflections).round(12).tolist()
    return tuple(
        Period(
            2 * np.pi * value**0.5, shape_of(share), (x, y, twist), moved, part_of(analysis.structure, moved)
        )
        for value, share, (x, y, twist), moved in zip(
            values.tolist(), shares, participation, reduction.displacements(modes[:count]), strict=False
        )
    )


def _masses(analysis: Analysis) -> Masses:
    """G + ψ2·Q, where those loads act."""
    description, solution = analysis.description, analysis.service
    factors = of_kind(description, "permanent")
    factors += PSI_2[description.settings.occupancy] * of_kind(description, "live")
    actions = solution.actions
    on_sets = actions.factors(LoadCombination("", tuple(factors.tolist())), horizontal=0.0)
    mass = -(on_sets @ actions.forces[..., UZ]) / GRAVITY * (actions.on_whole.floor_of >= 0)
    if mass.sum() <= 0:
        raise InputError(Message("periods need permanent or live loads above the base, which give the mass"))
    on_nodes, on_bars = np.split(mass, [len(analysis.structure.frame.points)])
    return Masses.of(solution.system, on_nodes, on_bars)
