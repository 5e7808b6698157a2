"""One stiffness of a structure, solved in first order for all its load sets."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.loads.imperfection import with_imperfection
from gammaz.building.loads.load_sets import Actions
from gammaz.building.members.stiffness import Stiffness
from gammaz.building.structure import Stiffened, Structure
from gammaz.frame.bar import Elements
from gammaz.frame.forces import BarForces
from gammaz.frame.geometric import AxialForces, Geometric
from gammaz.frame.linear import System
from gammaz.frame.model import Loads, combine
from gammaz.stability.core.construction import locked_forces


@dataclass(frozen=True, eq=False)
class Solution:
    structure: Structure
    stiffness: Stiffness
    model: Stiffened
    system: System
    actions: Actions
    displacements: Floats  # (load set, node, 6)
    locked: Floats | None = None  # (load set, bar, 6) natural forces that construction leaves in the bars

    @classmethod
    def of(cls, structure: Structure, stiffness: Stiffness) -> "Solution":
        """The imperfection is an ultimate action, so analyses with the secant modulus leave it out."""
        model = structure.stiffened(stiffness)
        system = System.of(model.frame)
        actions = Actions.split(structure, model.loads)
        if stiffness.settings.imperfection and not stiffness.secant:
            actions = with_imperfection(actions)
        locked = locked_forces(system, actions)
        displacements = system.solve(_moving(system, actions, locked))
        return cls(structure, stiffness, model, system, actions, displacements, locked)

    @property
    def nbytes(self) -> int:
        """Of what grows fastest with the model."""
        return self.system.nbytes + sum(deck.nbytes for deck in self.model.decks)

    def displaced(self, factors: Floats) -> Floats:
        return floats(combine(factors[None], self.displacements)[0])

    def bar_forces(
        self,
        factors: Floats,
        displacements: Floats | None = None,
        amplitudes: Floats | None = None,
        *,
        uprights_only: bool = False,
    ) -> BarForces:
        """Under one row of factors on the load sets, with what construction has locked in.

        They are those of first order, unless second order gives its `displacements` and `amplitudes`.
        """
        which, elements = self.uprights if uprights_only else (slice(None), self.system.elements)
        return BarForces(
            elements,
            self.displaced(factors) if displacements is None else displacements,
            combine(factors[None], self.actions.loads.bar[:, which])[0],
            None if amplitudes is None else amplitudes[which],
            0.0 if self.locked is None else combine(factors[None], self.locked[:, which])[0],
        )

    @cached_property
    def uprights(self) -> tuple[Ints, Elements]:
        """The columns and wall panels, as bars of the structure and as elements by themselves."""
        which, elements = np.flatnonzero(self.structure.is_upright), self.system.elements
        return which, Elements(elements.bars.take(which), elements.node_count)

    @cached_property
    def geometric(self) -> Geometric:
        return Geometric.of(self.system)

    @cached_property
    def states(self) -> Floats:
        """Of the load sets, as the geometric stiffness takes them."""
        return self.geometric.first_order(_moving(self.system, self.actions, self.locked))

    def axial_forces(self, factors: Floats) -> AxialForces:
        """For each row of factors on the load sets."""
        return AxialForces(factors @ self._set_axial_forces.middle, factors @ self._set_axial_forces.change)

    @cached_property
    def _set_axial_forces(self) -> AxialForces:
        return self.geometric.axial_forces(self.displacements, self.actions.loads.bar, self.locked)


def _moving(system: System, actions: Actions, locked: Floats | None) -> Loads:
    """The loads that move the nodes: those applied, less what the locked forces already balance."""
    loads, elements = actions.loads, system.elements
    if locked is None or not len(locked):
        return loads
    balanced = elements.gather(np.array([elements.end_forces(forces) for forces in locked]))
    return Loads(loads.node - balanced.reshape(loads.node.shape), loads.bar)
