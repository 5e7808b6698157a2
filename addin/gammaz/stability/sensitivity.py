"""How ΔM/M1 answers a change of section, for every member at once.

ΔM is the work of the weights, turned along the wind, on the wind's sway. So one more solve, under
those turned weights, gives its derivative by every stiffness: the mutual energy of the two states.
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import cross
from gammaz.building.members.sections import BarEntry, properties, unit_constants
from gammaz.codes.concrete import UNIT_WEIGHT
from gammaz.frame.bar import Elements
from gammaz.frame.model import RZ, ParallelArrays
from gammaz.stability.analysis import Analysis
from gammaz.stability.gamma_z import Sway, unchecked_sways
from gammaz.stability.solution import Solution


@dataclass(frozen=True, eq=False)
class Sensitivity(ParallelArrays):
    """Of each combination's 1 − 1/γz. Rigid zones, and the joints' size, are taken as they stand."""

    to_stiffness: Floats  # (combination, entry, 4): its fall for a relative rise in EA, GJ and each EI
    to_area: Floats  # (combination, entry): its rise for each m² more of section, through self weight

    def fall(self, index: int, before: BarEntry, after: BarEntry) -> Floats:
        """For a finite change. Sway goes with flexibility, so that is what is taken as linear."""
        old, new = np.array(unit_constants(before)), np.array(unit_constants(after))
        fall: Floats = self.to_stiffness[:, index] @ (1 - old / new) - self.to_area[:, index] * (
            new[0] - old[0]
        )
        return fall


def sensitivities(analysis: Analysis) -> Sensitivity:
    """For the combinations with horizontal load."""
    return Sensitivity.joined([_sensitivity(analysis, sway) for sway in unchecked_sways(analysis)])


def _sensitivity(analysis: Analysis, sway: Sway) -> Sensitivity:
    solution, structure = analysis.ultimate, analysis.structure
    actions, count = solution.actions, len(structure.entries)
    horizontal = actions.factors(sway.combination, gravity=0.0)
    swayed = solution.displaced(horizontal)
    weights = actions.factors(sway.combination, horizontal=0.0)
    adjoint = solution.system.solve(actions.turned(weights, sway.direction))[0]
    energy = _mutual_energy(solution.system.elements, swayed, adjoint, structure.owners.entry, count)
    for deck, condensed in zip(structure.decks, solution.model.decks, strict=True):
        unloaded = np.zeros(deck.load_factors.shape[::2])
        states = (
            condensed.displacements(state.ravel()[deck.freedoms], unloaded) for state in (swayed, adjoint)
        )
        for first, second in zip(*states, strict=True):
            energy += _mutual_energy(condensed.elements, first, second, deck.entry, count)

    permanent = sway.combination.factors[list(analysis.description.cases).index("G")]
    weight = UNIT_WEIGHT * analysis.settings.self_weight * permanent
    moment = sway.gamma_f3 * sway.m1
    return Sensitivity(
        energy[None] / moment, weight * _swept(solution, horizontal, sway.direction)[None] / moment
    )


def _swept(solution: Solution, factors: Floats, direction: Floats) -> Floats:
    """For each entry, its sway integrated over its concrete, per unit of its section."""
    structure, swayed = solution.structure, solution.displaced(factors)
    uniform = solution.actions.loads.combined(factors[None]).bar
    along = solution.system.elements.integrated_displacements(swayed[None], uniform)[0, :, :2] @ direction
    swept = np.bincount(structure.owners.entry, structure.frame.bars.axial * along, len(structure.entries))
    for deck in structure.decks:
        # A plate floor's beam moves in plan with the joint that it starts from.
        plate, bars = deck.plate, deck.plate.frame.bars
        anchors = deck.plan_nodes[:, plate.anchors]
        levers = plate.frame.points[bars.nodes, :2].mean(axis=1) - structure.frame.points[anchors[0], :2]
        moved = swayed[anchors].sum(axis=0)
        along_wind = moved[:, :2] @ direction + moved[:, RZ] * cross(levers, direction)
        np.add.at(swept, deck.entry, bars.axial * bars.length * along_wind)
    return swept / [properties(entry).area for entry in structure.entries]


def _mutual_energy(elements: Elements, first: Floats, second: Floats, entry: Ints, count: int) -> Floats:
    work = elements.natural_forces(first)[0] * elements.natural_forces(second)[1]
    total = np.zeros((count, 4))
    np.add.at(total, entry, np.add.reduceat(work, [0, 1, 2, 4], axis=1))
    return total
