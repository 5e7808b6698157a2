"""What γz and drift judge: the whole building, or one tower by itself."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, floats
from gammaz.building.loads.floor_actions import FloorActions
from gammaz.building.structure import WHOLE, FloorLayout, Tower
from gammaz.errors import Message
from gammaz.frame.model import RZ, UZ, Loads, combine
from gammaz.stability.core.solution import Solution


@dataclass(frozen=True, eq=False)
class Part:
    """Its floors, its loads and its foot. A tower sways relative to the top of its podium."""

    solution: Solution
    tower: Tower | None = None

    @property
    def name(self) -> Message:
        return self.tower.name if self.tower else WHOLE

    @property
    def floors(self) -> FloorLayout:
        return self.tower.floors if self.tower else self.solution.structure.floors

    @cached_property
    def loads(self) -> FloorActions:
        return self.solution.actions.on(self.floors) if self.tower else self.solution.actions.on_whole

    def at_foot(self, displacements: Floats) -> Floats:
        """ux, uy and rz of what it stands on, under (node, 6) displacements."""
        return floats(self.tower.foot @ displacements.ravel()) if self.tower else np.zeros(3)

    def relative(self, displacements: Floats) -> Floats:
        """(set, node, 6), less what the foot carries along."""
        if not self.tower:
            return displacements
        motion = self.tower.rigid_motion(self.solution.structure.frame.points)
        return displacements - np.tensordot([self.at_foot(each) for each in displacements], motion, 1)

    @cached_property
    def _by_set(self) -> Floats:
        return self.relative(self.solution.displacements)

    def displaced(self, factors: Floats) -> Floats:
        """(node, 6) under one row of factors on the load sets."""
        return floats(combine(factors[None], self._by_set)[0])

    def floors_moved(self, factors: Floats) -> Floats:
        """(floor, 3): the same at its floors' reference points."""
        return floats(combine(factors[None], self._floors_by_set)[0])

    @cached_property
    def _floors_by_set(self) -> Floats:
        return floats([self.floors.movements(each) for each in self._by_set])

    def added_moments(self, weights: Floats, moving: Floats, direction: Floats) -> Floats:
        """Each floor's share of ΔM: the loads of one row of factors on the displacements of another."""
        gravity = ~self.solution.actions.horizontal
        return floats(weights[gravity] @ (self._moment_shares @ direction @ moving))

    @cached_property
    def _moment_shares(self) -> Floats:
        """(gravity set, floor, set, axis). Worked out once, since combinations are sums of sets."""
        actions, floors, by_set = self.solution.actions, len(self.floors.levels), self._by_set
        along_bars = self.solution.system.elements.integrated_displacements(by_set, actions.loads.bar)
        moved = np.concatenate([by_set[..., :2], along_bars[..., :2]], axis=1)
        count, nodes = moved.shape[1], by_set.shape[1]
        moved = moved.transpose(1, 0, 2).reshape(count, -1)
        by_floor = sparse.csr_array(
            (self.loads.counted.astype(float), (np.maximum(self.loads.floor_of, 0), np.arange(count))),
            shape=(floors, count),
        )
        shares = []
        for index in np.flatnonzero(~actions.horizontal):
            weight = -np.r_[actions.loads.node[index, :, UZ], actions.loads.bar[index, :, UZ]]
            work = weight[:, None] * moved
            work[:nodes] += (by_set[..., RZ].T[..., None] * actions.offsets[index, :, None]).reshape(
                nodes, -1
            )
            shares.append(by_floor @ work)
        return np.array(shares).reshape(len(shares), floors, len(by_set), 2)

    def turned_weights(self, factors: Floats, direction: Floats) -> Loads:
        """The virtual loads whose work on a sway is its ΔM. A tower's are held in balance at its foot."""
        turned, frame = self.solution.actions.turned(factors, direction), self.solution.structure.frame
        counted = np.split(self.loads.counted[:, None], [len(frame.points)])
        on_nodes, on_bars = turned.node * counted[0], turned.bar * counted[1]
        if self.tower:
            motion, bars = self.tower.rigid_motion(frame.points), frame.bars
            resultant = np.einsum("knf,nf->k", motion, on_nodes[0])
            resultant += np.einsum(
                "kba,ba,b->k", motion[:, bars.nodes, :3].mean(axis=2), on_bars[0], bars.length
            )
            on_nodes -= (self.tower.foot.T @ resultant).reshape(-1, 6)
        return Loads(on_nodes, on_bars)


def parts_of(solution: Solution) -> tuple[Part, ...]:
    """The whole, then each tower."""
    return tuple(Part(solution, tower) for tower in (None, *solution.structure.towers))
