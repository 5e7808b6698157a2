"""One stiffness of a structure, solved in first order for all its load sets."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.loads.load_sets import Actions
from gammaz.building.members.sections import Stiffness
from gammaz.building.structure import Stiffened, Structure, Tower
from gammaz.frame.bar import Elements
from gammaz.frame.geometric import AxialForces, Geometric
from gammaz.frame.linear import System
from gammaz.frame.model import RZ, UZ, Loads, combine
from gammaz.reuse import reused
from gammaz.stability.core.construction import locked_forces


@dataclass(frozen=True, eq=False)
class Solution:
    structure: Structure
    model: Stiffened
    system: System
    actions: Actions
    displacements: Floats  # (load set, node, 6)
    locked: Floats | None = None  # (load set, bar, 6) natural forces that construction leaves in the bars

    @classmethod
    def of(cls, structure: Structure, *, secant: bool, cracked: bool) -> "Solution":
        """The imperfection is an ultimate action, so analyses with the secant modulus leave it out."""
        settings = structure.description.settings
        model = structure.stiffened(Stiffness(settings, secant, cracked))
        system = System.of(model.frame)
        actions = Actions.split(structure, model.loads)
        if settings.imperfection and not secant:
            actions = actions.with_imperfection()
        locked = locked_forces(system, actions)
        return cls(structure, model, system, actions, system.solve(_moving(system, actions, locked)), locked)

    @property
    def parts(self) -> tuple["Solution", ...]:
        """The whole, then each tower."""
        return (self, *self._towers)

    @cached_property
    def _towers(self) -> tuple["Solution", ...]:
        return tuple(map(self._of_tower, self.structure.towers))

    def _of_tower(self, tower: Tower) -> "Solution":
        """With its own floors and loads, and with displacements relative to the top of its podium."""
        structure = self.structure.as_tower(tower)
        at_foot = (tower.foot @ self.displacements.reshape(len(self.displacements), -1).T).T
        carried = np.tensordot(at_foot, tower.rigid_motion(structure.frame.points), 1)
        actions = replace(self.actions, structure=structure)
        return replace(self, structure=structure, actions=actions, displacements=self.displacements - carried)

    @property
    def nbytes(self) -> int:
        """Of what grows fastest with the model."""
        return self.system.nbytes + sum(deck.nbytes for deck in self.model.decks)

    def displaced(self, factors: Floats) -> Floats:
        return floats(combine(factors[None], self.displacements)[0])

    def floor_movements(self, displacements: Floats) -> Floats:
        return self.structure.floors.movements(displacements)

    def floors_moved(self, factors: Floats) -> Floats:
        """`floor_movements` under one row of factors on the load sets."""
        return floats(combine(factors[None], self._floors_by_set)[0])

    @cached_property
    def _floors_by_set(self) -> Floats:
        return floats([self.floor_movements(each) for each in self.displacements])

    @cached_property
    def uprights(self) -> tuple[Ints, Elements]:
        """The columns and wall panels, as bars of the structure and as elements by themselves."""
        which, elements = np.flatnonzero(self.structure.owners.line >= 0), self.system.elements
        return which, Elements(elements.bars.take(which), elements.node_count)

    @cached_property
    def geometric(self) -> Geometric:
        return reused(lambda: Geometric(self.system), same=self.system.factors)

    @cached_property
    def states(self) -> Floats:
        """Of the load sets, as the geometric stiffness takes them."""
        return self.geometric.first_order(_moving(self.system, self.actions, self.locked))

    def axial_forces(self, factors: Floats) -> AxialForces:
        """For each row of factors on the load sets."""
        return AxialForces(factors @ self._set_axial_forces.middle, factors @ self._set_axial_forces.change)

    @cached_property
    def _set_axial_forces(self) -> AxialForces:
        forces = self.geometric.axial_forces(self.displacements, self.actions.loads.bar)
        if self.locked is None:
            return forces
        return AxialForces(forces.middle + self.locked[:, self.geometric.active, 0], forces.change)

    def added_moments(self, weights: Floats, moving: Floats, direction: Floats) -> Floats:
        """Each floor's share of ΔM: the loads of one row of factors on the displacements of another."""
        gravity = ~self.actions.horizontal
        return floats(weights[gravity] @ (self._moment_shares @ direction @ moving))

    @cached_property
    def _moment_shares(self) -> Floats:
        """(gravity set, floor, set, axis). Worked out once, since combinations are sums of sets."""
        actions, floors = self.actions, len(self.structure.floors.levels)
        along_bars = self.system.elements.integrated_displacements(self.displacements, actions.loads.bar)
        moved = np.concatenate([self.displacements[..., :2], along_bars[..., :2]], axis=1)
        count, nodes = moved.shape[1], self.displacements.shape[1]
        moved = moved.transpose(1, 0, 2).reshape(count, -1)
        by_floor = sparse.csr_array(
            (actions.counted.astype(float), (np.maximum(actions.floor_of, 0), np.arange(count))),
            shape=(floors, count),
        )
        shares = []
        for part in np.flatnonzero(~actions.horizontal):
            weight = -np.r_[actions.loads.node[part, :, UZ], actions.loads.bar[part, :, UZ]]
            work = weight[:, None] * moved
            work[:nodes] += (
                self.displacements[..., RZ].T[..., None] * actions.offsets[part, :, None]
            ).reshape(nodes, -1)
            shares.append(by_floor @ work)
        return np.array(shares).reshape(len(shares), floors, len(self.displacements), 2)


def _moving(system: System, actions: Actions, locked: Floats | None) -> Loads:
    """The loads that move the nodes: those applied, less what the locked forces already balance."""
    loads, elements = actions.loads, system.elements
    if locked is None or not len(locked):
        return loads
    balanced = elements.gather(np.array([elements.end_forces(forces) for forces in locked]))
    return Loads(loads.node - balanced.reshape(loads.node.shape), loads.bar)
