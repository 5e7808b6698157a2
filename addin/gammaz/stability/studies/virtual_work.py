"""The work of one state's internal forces on another's deformations, member by member.

By the unit-load method (Ghali and Neville, Structural Analysis, chapter 7), these add up to the work of the
virtual loads on the real displacements. Each is also the derivative of that work by the member's flexibility.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.description import Slab
from gammaz.frame.linear import springs
from gammaz.frame.model import ParallelArrays
from gammaz.stability.core.solution import Solution


@dataclass(frozen=True, eq=False)
class BarWork(ParallelArrays):
    entry: Ints
    storey: Ints
    work: Floats  # (bar, 4): in stretch, twist, and bending in each plane


@dataclass(frozen=True, eq=False)
class VirtualWork:
    solution: Solution
    factors: Floats  # on the load sets, for the real state
    virtual: Floats  # (node, 6) displacements, under loads that no plate carries

    @cached_property
    def real(self) -> Floats:
        return self.solution.displaced(self.factors)

    @cached_property
    def _deck_states(self) -> list[tuple[Floats, Floats]]:
        """For each deck, the real and the virtual (floor, node, 6) displacements."""
        structure, actions = self.solution.structure, self.solution.actions
        on_cases = np.zeros(len(structure.description.cases))
        on_cases[actions.case[~actions.horizontal]] = self.factors[~actions.horizontal]
        states = []
        for deck, condensed in zip(structure.decks, self.solution.model.decks, strict=True):
            loads = on_cases @ deck.load_factors
            real = condensed.displacements(self.real.ravel()[deck.freedoms], loads)
            states.append((real, condensed.displacements(self.virtual.ravel()[deck.freedoms], 0 * loads)))
        return states

    def in_bars(self) -> BarWork:
        solution, owners = self.solution, self.solution.structure.owners
        forces = solution.bar_forces(self.factors).natural
        groups = [(solution.system.elements, forces, self.virtual, owners.entry, owners.storey)]
        for deck, condensed, states in zip(
            solution.structure.decks, solution.model.decks, self._deck_states, strict=True
        ):
            for floor, real, virtual in zip(deck.floors if len(deck.entry) else [], *states, strict=False):
                forces = condensed.elements.natural_forces(real)[0]
                groups.append((condensed.elements, forces, virtual, deck.entry, np.full(len(forces), floor)))
        parts = []
        for elements, forces, virtual, entry, floors in groups:
            work = forces * elements.natural_forces(virtual)[1]
            parts.append(BarWork(entry, floors, np.add.reduceat(work, [0, 1, 2, 4], axis=1)))
        return BarWork.joined([*parts, self._in_links()])

    def _in_links(self) -> BarWork:
        links, owners = self.solution.system.frame.links, self.solution.structure.link_owners
        work = links.stiffness * links.stretches(self.real) * links.stretches(self.virtual)
        return BarWork(owners.entry, owners.storey, work[:, None] * np.eye(4)[2 + owners.plane])

    def in_slabs(self) -> Iterator[tuple[Slab, int, float]]:
        """For each slab that bends as a plate, in each of its storeys."""
        for deck, states in zip(self.solution.structure.decks, self._deck_states, strict=True):
            plates = deck.plate.plates
            for storey, real, virtual in zip(deck.floors.tolist(), *states, strict=True):
                for slab, work in zip(
                    plates.slabs, plates.work(self.solution.stiffness, real, virtual), strict=True
                ):
                    yield slab, storey, float(work)

    def in_springs(self) -> Floats:
        """For each node."""
        stiffness = springs(self.solution.system.frame).reshape(-1, 6)
        return floats((stiffness * self.real * self.virtual).sum(axis=1))
