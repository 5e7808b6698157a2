"""Sway of a frame model under the frequent wind."""

from dataclasses import dataclass, field, replace

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.loads.combinations import characteristic
from gammaz.building.structure import FloorLayout, Structure
from gammaz.codes.nbr6118.actions import PSI_1_WIND
from gammaz.errors import Message
from gammaz.frame.linear import System
from gammaz.frame.model import RZ
from gammaz.results import LIVE, Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.core.part import Part, parts_of
from gammaz.stability.core.solution import Solution
from gammaz.stability.tables.drift_limits import DriftCheck

# Times a column's EA: what is left of its shortening no longer shows, and round-off does not yet.
_RIGID = 1e4


@dataclass(frozen=True, eq=False, repr=False)
class Drift(Result):
    case: str
    floors: tuple[str, ...]
    check: DriftCheck
    with_gravity: Floats  # m, with the wind in whichever sense adds to the sway under G + Q
    part: Message  # the whole, or a tower
    axis: str  # the one that its wind is nearer to, or its angle under WIND
    source: Part = field(metadata=LIVE)

    _shown = ("case", "part", "ratio")

    @property
    def structure(self) -> Structure:
        return self.source.solution.structure

    @property
    def top_sway(self) -> float:
        """The largest of the top floor's columns and walls, in m."""
        return float(self.check.displacement_ratios[-1] * self.check.displacement_limit)

    @property
    def ratio(self) -> float:
        """The largest sway or storey drift, over its limit."""
        return float(self.check.ratios.max())


@remembered
def drifts(analysis: Analysis) -> tuple[Drift, ...]:
    """For each wind case, along its wind: of the whole, then of each tower against its own height."""
    solution, whole = analysis.service, analysis.structure
    actions = solution.actions
    winds = [
        (actions.case_alone(name), along[0]) for name in actions.winds if (along := actions.along_wind(name))
    ]
    if not winds:
        return ()
    gravity = solution.displaced(actions.factors(characteristic(analysis.description)))
    factors = PSI_1_WIND * np.array([actions.factors(case) for case, _ in winds])
    rigid = _with_rigid_columns(solution).solve(actions.loads.combined(factors))
    parts = [(each, _Uprights(whole, each.floors)) for each in parts_of(solution)]
    found = []
    for (case, direction), on_sets, racked in zip(winds, factors, rigid, strict=True):
        displaced = solution.displaced(on_sets)
        for part, uprights in parts:
            check = _at_reference_points(part, whole.floors.base, displaced, direction)
            check = replace(
                check,
                edges=uprights.edges(displaced, direction, check.displacements),
                rackings=uprights.rackings(racked, direction, check.drifts),
            )
            leaning = part.floors.movements(gravity)[:, :2] @ direction
            with_gravity = abs(check.displacements) + abs(leaning)
            found.append(
                Drift(
                    case.name,
                    part.floors.names,
                    check,
                    with_gravity,
                    part.name,
                    actions.bearing(direction),
                    part,
                )
            )
    return tuple(found)


def _at_reference_points(part: Part, ground: float, displaced: Floats, direction: Floats) -> DriftCheck:
    """The limit is on what the building's users feel, so a tower counts from the ground like the whole."""
    floors = part.floors
    moved, podium = floors.movements(displaced), floors.base - ground
    at_foot = float(part.at_foot(displaced)[:2] @ direction)
    false_drifts = floors.false_drifts(moved, direction)
    return DriftCheck(podium + floors.levels, moved[:, :2] @ direction, false_drifts, foot=(podium, at_foot))


def worst_drift(analysis: Analysis) -> Drift | None:
    return max(drifts(analysis), key=lambda drift: round(drift.ratio, 9), default=None)


def _with_rigid_columns(solution: Solution) -> System:
    """A note to NBR 6118's table 13.3 leaves the columns' axial deformation out of Hi/850."""
    frame = solution.model.frame
    columns = solution.structure.is_column & ~_shortens_with_a_wall(solution)
    if not columns.any():
        return solution.system
    bars = replace(frame.bars, axial=frame.bars.axial * np.where(columns, _RIGID, 1.0))
    return System.of(replace(frame, bars=bars))


def _shortens_with_a_wall(solution: Solution) -> Bools:
    """For each bar. A column built into a wall is its flange, and stretches as the wall bends."""
    system = solution.system
    is_panel = system.frame.bars.is_panel
    if not is_panel.any():
        return is_panel
    moved_by = abs(system.elements.along_axis(0) @ system.constraints.basis) > 1e-9
    of_walls = moved_by[np.flatnonzero(is_panel)].sum(axis=0) > 0
    return np.asarray(moved_by @ ~of_walls == 0)


class _Uprights:
    """The columns and the two edges of each wall panel, storey by storey."""

    def __init__(self, structure: Structure, floors: FloorLayout) -> None:
        owners, levels, floor = structure.owners, floors.levels, floors.of_bars(structure.frame.bars)
        which = np.flatnonzero(structure.is_upright & (floor >= 0))
        bars = structure.frame.bars.take(which)
        self._floors = floor[which]
        self._nodes = np.where(bars.axes[:, :1, 2] > 0, bars.nodes, bars.nodes[:, ::-1])  # foot, head
        self._half_widths = np.sqrt(3 * bars.gyration)[:, None] * bars.axes[:, 2, :2]
        # A frame's column may be typed in several pieces to a storey, or in one piece over several storeys.
        line = np.where(bars.is_panel, -1 - which, owners.line[which])
        _, self._first, self._whole = np.unique(
            line * len(levels) + self._floors, return_index=True, return_inverse=True
        )
        rise = np.bincount(self._whole, bars.length * np.abs(bars.axes[:, 0, 2]))
        self._in_storey = np.minimum(np.diff(levels, prepend=0.0)[self._floors[self._first]] / rise, 1)

    def edges(self, displacements: Floats, direction: Floats, otherwise: Floats) -> Floats:
        """Each floor's largest sway; `otherwise` for a floor with no column or wall."""
        return _largest(self._sways(displacements, direction)[..., 1], self._floors, otherwise)

    def rackings(self, displacements: Floats, direction: Floats, otherwise: Floats) -> Floats:
        """Each storey's largest drift."""
        pieces = np.diff(self._sways(displacements, direction))[..., 0]
        whole = floats([np.bincount(self._whole, edge) * self._in_storey for edge in pieces])
        return _largest(whole, self._floors[self._first], otherwise)

    def _sways(self, displacements: Floats, direction: Floats) -> Floats:
        """(edge, bar, foot or head). A column's two edges are both its axis."""
        moved = displacements[self._nodes]
        by_twist = moved[..., RZ] * (self._half_widths @ [direction[1], -direction[0]])[:, None]
        return floats([moved[..., :2] @ direction + side * by_twist for side in (-1, 1)])


def _largest(at_edges: Floats, floors: Ints, otherwise: Floats) -> Floats:
    largest = np.full(len(otherwise), np.nan)
    np.fmax.at(largest, floors, np.abs(at_edges).max(axis=0))
    return np.where(np.isnan(largest), np.abs(otherwise), largest)
