"""The figures that advice must bring down, and how each answers a change of any member's section.

Each figure is the work of some virtual loads on a sway: for ΔM, the weights turned along the wind. So one
more solve gives its derivative by every stiffness at once.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import Wall
from gammaz.building.geometry import cross
from gammaz.building.members.stiffness import BarEntry, role, unit_constants
from gammaz.codes.nbr6118.actions import PSI_1_WIND
from gammaz.frame.model import RZ, Loads, ParallelArrays
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.core.part import Part
from gammaz.stability.studies.drift import Drift, drifts
from gammaz.stability.studies.gamma_z import all_sways, turned_weights
from gammaz.stability.studies.virtual_work import VirtualWork


@dataclass(frozen=True, eq=False)
class Criterion:
    """1 − 1/γz or 1 − 1/FAVt of a part in a combination; or a wind's edge sway or racking over its limit."""

    kind: Literal["gamma_z", "FAVt", "edge", "racking"]
    value: float
    direction: Floats
    part: Part
    factors: Floats  # on the load sets, for the sway
    virtual_loads: Callable[[], Loads]
    scale: float  # the value over those loads' work
    unit_weight: float = 0.0  # kN/m³ of any concrete that is added, where the value counts it


def sway_criteria(analysis: Analysis) -> Iterator[Criterion]:
    actions = analysis.ultimate.actions
    for sway in all_sways(analysis):
        permanent = sway.combination.factors[list(analysis.description.cases).index("G")]
        rest = (
            partial(turned_weights, sway),
            1 / (sway.gamma_f3 * sway.m1),
            analysis.settings.concrete_weight * permanent,
        )
        horizontal, whole = actions.overturning(sway.combination), actions.factors(sway.combination)
        yield Criterion("gamma_z", sway.share, sway.direction, sway.source, horizontal, *rest)
        yield Criterion("FAVt", sway.whole_share, sway.direction, sway.source, whole, *rest)


def drift_criteria(analysis: Analysis) -> Iterator[Criterion]:
    for drift in drifts(analysis):
        yield from _drift_criteria(drift)


def _drift_criteria(drift: Drift) -> Iterator[Criterion]:
    """The virtual force stands at the worst floor's edge; for racking, with its opposite one floor down."""
    part, solution = drift.source, drift.source.solution
    actions, check, floors = solution.actions, drift.check, part.floors
    factors = PSI_1_WIND * actions.factors(actions.case_alone(drift.case))
    twists = floors.movements(solution.displaced(factors))[:, 2]
    along = actions.along_wind(drift.case)
    assert along is not None
    direction = along[0]

    def loads(floor: int, on_floor_below: float) -> Loads:
        beyond = check.edges[floor] - check.displacements[floor] if check.edges is not None else 0.0
        force = np.r_[direction, beyond / twists[floor] if abs(twists[floor]) > 1e-12 else 0.0]
        on_floors = np.zeros((len(floors.levels), 3))
        on_floors[floor] = force
        if floor:
            on_floors[floor - 1] = on_floor_below * force
        on_nodes = floors.movement.T @ on_floors.ravel()
        if not floor and part.tower:
            on_nodes += part.tower.foot.T @ (on_floor_below * force)
        return Loads(on_nodes.reshape(1, -1, 6), np.zeros((1, len(solution.system.frame.bars), 3)))

    floor = int(check.displacement_ratios.argmax())
    value, scale = float(check.displacement_ratios[floor]), 1 / check.displacement_limit
    yield Criterion("edge", value, direction, part, factors, partial(loads, floor, 0.0), scale)
    floor = int(check.drift_ratios.argmax())
    value, scale = float(check.drift_ratios[floor]), 1 / float(check.drift_limits[floor])
    yield Criterion("racking", value, direction, part, factors, partial(loads, floor, -1.0), scale)


@dataclass(frozen=True, eq=False)
class Sensitivity(ParallelArrays):
    """Rigid zones, and the joints' size, are taken as they stand."""

    to_stiffness: Floats  # (criterion, entry, 4): its fall for a relative rise in EA, GJ and each EI
    to_area: Floats  # (criterion, entry): its rise for each m² more of section, through self weight

    def fall(self, index: int, before: BarEntry, after: BarEntry) -> Floats:
        """For a finite change. Sway goes with flexibility, so that is what is taken as linear."""
        old, new = np.array(unit_constants(before)), np.array(unit_constants(after))
        fall: Floats = self.to_stiffness[:, index] @ (1 - old / new)
        return fall - self.to_area[:, index] * float(new[0] - old[0])


def sensitivities(criteria: Sequence[Criterion]) -> Sensitivity:
    return Sensitivity.joined([_sensitivity(criterion) for criterion in criteria])


def _sensitivity(criterion: Criterion) -> Sensitivity:
    solution, structure = criterion.part.solution, criterion.part.solution.structure
    bars = VirtualWork(
        solution, criterion.factors, solution.system.solve(criterion.virtual_loads())[0]
    ).in_bars()
    work = np.zeros((len(structure.entries), 4))
    np.add.at(work, bars.entry, bars.work)
    if criterion.kind == "racking":
        work[[role(entry) == "column" and not isinstance(entry, Wall) for entry in structure.entries], 0] = 0
    swept = criterion.unit_weight * _swept(criterion.part, criterion.factors, criterion.direction)
    return Sensitivity(criterion.scale * work[None], criterion.scale * swept[None])


def _swept(part: Part, factors: Floats, direction: Floats) -> Floats:
    """For each entry, its sway integrated over its concrete, per unit of its section."""
    solution, structure, swayed = part.solution, part.solution.structure, part.displaced(factors)
    uniform = solution.actions.loads.combined(factors[None]).bar
    along = solution.system.elements.integrated_displacements(swayed[None], uniform)[0, :, :2] @ direction
    along *= part.loads.counted[len(swayed) :]
    swept = np.bincount(structure.owners.entry, structure.frame.bars.axial * along, len(structure.entries))
    for deck in structure.decks:
        # A plate floor's beam moves in plan with the joint that it starts from.
        plate, bars = deck.plate, deck.plate.frame.bars
        anchors = deck.plan_nodes[:, plate.anchors]
        levers = plate.frame.points[bars.nodes, :2].mean(axis=1) - structure.frame.points[anchors[0], :2]
        moved = (swayed[anchors] * part.loads.counted[anchors, None]).sum(axis=0)
        along_wind = moved[:, :2] @ direction + moved[:, RZ] * cross(levers, direction)
        np.add.at(swept, deck.entry, bars.axial * bars.length * along_wind)
    return swept / [entry.section.constants.area for entry in structure.entries]
