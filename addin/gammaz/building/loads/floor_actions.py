"""Load sets as the floors of one part take them: those of the whole building, or of one tower."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, bools, floats, ints
from gammaz.building.description import FrameLayout
from gammaz.building.structure import FloorLayout, Structure
from gammaz.frame.model import UZ, combine


@dataclass(frozen=True, eq=False)
class FloorActions:
    """Arrays that run over places have the nodes, and then the bars."""

    structure: Structure
    floors: FloorLayout
    forces: Floats  # (set, place, 3)
    horizontal: Bools  # for each set

    @cached_property
    def floor_of(self) -> Ints:
        """For each place; -1 where it is not in this part."""
        return ints(np.r_[self.floors.of_node, self.floors.of_bars(self.structure.frame.bars)])

    @cached_property
    def counted(self) -> Bools:
        """For each place, whether its loads enter M1 and ΔM, as a held basement's do not."""
        return bools((self.floor_of >= 0) | isinstance(self.structure.description.layout, FrameLayout))

    @cached_property
    def heights(self) -> Floats:
        """Of each place above the part's base; 0 where it is not counted."""
        frame = self.structure.frame
        nodes = frame.points[:, 2] - self.floors.base
        return floats(np.r_[nodes, nodes[frame.bars.nodes].mean(axis=1)] * self.counted)

    @cached_property
    def weights(self) -> Floats:
        """(set, floor), downwards. A floor counts the columns under it."""
        count = len(self.floors.levels)
        rows = [np.bincount(self.floor_of + 1, -forces[:, UZ], count + 1)[1:] for forces in self.forces]
        return floats(rows).reshape(len(self.forces), count)

    @cached_property
    def _floor_forces(self) -> Floats:
        """(set, floor, 2). A force between floors is shared so as to keep its moment about the base."""
        levels = np.r_[0.0, self.floors.levels]
        result = np.zeros((len(self.forces), len(levels), 2))
        if len(levels) > 1:
            upper = np.clip(np.searchsorted(levels, self.heights), 1, len(levels) - 1)
            lower = np.where(self.heights > levels[-1], 0, upper - 1)
            share = (self.heights - levels[lower]) / (levels[upper] - levels[lower])
            for index in np.flatnonzero(self.horizontal):
                for axis, force in enumerate(self.forces[index, :, :2].T):
                    result[index, :, axis] += np.bincount(upper, force * share, len(levels))
                    result[index, :, axis] += np.bincount(lower, force * (1 - share), len(levels))
        return result[:, 1:]

    @cached_property
    def _resultants(self) -> Floats:
        """(set, 2), of the forces above the base."""
        return floats(self.forces[:, self.floor_of >= 0, :2].sum(axis=1))

    def along_resultant(self, factors: Floats) -> tuple[Floats, Floats] | None:
        """The horizontal resultant's direction and each floor's force along it; None if nothing overturns."""
        levels, forces = self.floors.levels, combine(factors[None], self._floor_forces)[0]
        moment, resultant = levels @ forces, factors @ self._resultants
        scale = (combine(np.abs(factors[None]), np.abs(self._floor_forces))[0].T @ levels).sum()
        if np.hypot(*moment) <= 1e-9 * scale:
            return None
        leading = resultant if moment @ resultant > 1e-6 * (moment @ moment) / levels[-1] else moment
        direction = leading / np.hypot(*leading)
        return direction, forces @ direction
