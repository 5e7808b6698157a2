"""The amplified analysis against a rigorous one, column line by column line."""

from dataclasses import dataclass, replace

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.codes.nbr6118.gamma_z import AMPLIFIER_FACTOR
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import Sway
from gammaz.stability.studies.member_forces import wall_forces
from gammaz.stability.studies.response import Response, Rigorous, amplified


@dataclass(frozen=True, repr=False)
class LineComparison(Result):
    """Differences are Euclidean, over the rigorous vector's length; all along the wind."""

    name: str
    displacement_difference: float
    shear_difference: float
    moment_difference: float
    first_order_moment: float  # at the foot, kN.m; positive when it resists the wind
    amplified_moment: float
    second_order_moment: float  # by `method`
    axial_force: float  # at the foot, kN; positive in compression
    method: Rigorous = "second order"


@dataclass(frozen=True, eq=False)
class _Uprights:
    """(column or wall in a storey, foot or head) values along the wind."""

    line: Ints
    height: Floats
    displacement: Floats
    shear: Floats
    moment: Floats
    axial: Floats


def compare(analysis: Analysis, sway: Sway, rigorous: Response) -> tuple[LineComparison, ...]:
    amplifier = max(1.0, AMPLIFIER_FACTOR * sway.gamma_z)
    first, simple = (
        _uprights(amplified(analysis, sway.combination, by), sway.direction) for by in (1.0, amplifier)
    )
    second = _uprights(rigorous, sway.direction)
    lines, line_of = np.unique(second.line, return_inverse=True)
    names = [analysis.structure.lines[line] for line in lines]

    def differences(simplified: Floats, exact: Floats) -> Floats:
        gap, size = (
            np.sqrt(np.bincount(line_of, (v**2).sum(axis=1), len(names))) for v in (simplified - exact, exact)
        )
        # A line that takes next to nothing, such as a hinged prop, has no difference to speak of.
        return np.divide(gap, size, out=np.zeros(len(names)), where=size > 1e-6 * size.max(initial=0))

    order = np.lexsort((second.height, second.line))
    feet = order[np.unique(second.line[order], return_index=True)[1]]
    columns = [
        differences(simple.displacement, second.displacement),
        differences(simple.shear, second.shear),
        differences(simple.moment, second.moment),
        *(uprights.moment[feet, 0] for uprights in (first, simple, second)),
        second.axial[feet, 0],
    ]
    method: Rigorous = "large displacements" if rigorous.equilibrium else "second order"
    return tuple(
        replace(LineComparison(name, *row), method=method)
        for name, row in zip(names, np.transpose(columns).tolist(), strict=True)
    )


def _uprights(response: Response, direction: Floats) -> _Uprights:
    structure = response.solution.structure
    bars, owners = structure.frame.bars, structure.owners
    at_ends = response.gamma_f3 * response.bar_forces().on_ends.reshape(-1, 2, 6) * [[-1.0], [1.0]]
    columns = np.flatnonzero(structure.is_column)
    panels, of_walls = wall_forces(structure, at_ends)
    rows, local = np.r_[columns, panels], np.concatenate([at_ends[columns], of_walls[:, :2]])
    counted = response.solution.actions.on_whole.counted[len(structure.frame.points) + rows]
    rows, local = rows[counted], local[counted]
    upwards = bars.axes[rows, :1, 2] > 0
    forces = np.where(upwards[..., None], local, -local[:, ::-1]).reshape(-1, 4, 3) @ bars.axes[rows]
    nodes = np.where(upwards, bars.nodes[rows], bars.nodes[rows, ::-1])
    return _Uprights(
        owners.line[rows],
        structure.frame.points[nodes[:, 0], 2],
        displacement=response.displacements[nodes, :2] @ direction,
        shear=forces[:, 0::2, :2] @ direction,
        moment=forces[:, 1::2, :2] @ [-direction[1], direction[0]],
        axial=-forces[:, 0::2, 2],
    )
