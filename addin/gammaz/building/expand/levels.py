"""The distinct floors set one on another, and the numbers that their nodes get."""

import numpy as np
from numpy.typing import ArrayLike

from gammaz.arrays import Floats, Ints
from gammaz.building.description import BuildingLayout, Settings
from gammaz.building.expand.floor_frame import FloorFrame


class Levels:
    """Level 0 is the base, so floor f is level f + 1. The footings' nodes come after all the levels'."""

    def __init__(self, layout: BuildingLayout, settings: Settings, kinds: list[FloorFrame]) -> None:
        self.layout, self.kinds = layout, kinds
        self.held = layout.ground if settings.basement == "held" else 0  # the highest level that cannot sway
        self.heights = np.array([storey.height for storey in layout.storeys])
        self.z = np.r_[0.0, np.cumsum(self.heights)]
        of_floor = {floor: kind for kind in kinds for floor in kind.plan.contents.floors}
        self.at = [of_floor[floor] for floor in range(-1, len(self.heights))]
        self.first = np.cumsum([0] + [len(kind.points) for kind in self.at])
        self.footing_nodes = self.first[-1] + np.arange(len(layout.footings))
        self.of_node = np.pad(
            np.repeat(np.arange(len(self.z)), np.diff(self.first)), (0, len(layout.footings))
        )
        axes = [self.axes(footing.under) for footing in layout.footings]
        in_plan: list[ArrayLike] = [
            *(kind.points for kind in self.at),
            *(
                f.centre((a.min(axis=0) + a.max(axis=0)) / 2)
                for f, a in zip(layout.footings, axes, strict=True)
            ),
        ]
        self.points = np.c_[np.vstack(in_plan), self.z[self.of_node]]

    def feet(self, names: tuple[str, ...]) -> Ints:
        """The nodes on which these columns and walls stand at the base."""
        columns, panels = self._at_base(names)
        return np.concatenate([columns, self.at[0].centre_nodes[panels]])

    def axes(self, names: tuple[str, ...]) -> Floats:
        """The centres of these columns and the ends of these walls, at the base."""
        columns, panels = self._at_base(names)
        plan = self.at[0].plan
        return plan.points[np.r_[columns, plan.panels.nodes[panels].ravel()]]

    def _at_base(self, names: tuple[str, ...]) -> tuple[Ints, Ints]:
        plan = self.at[0].plan
        columns = [index for index, column in enumerate(plan.contents.columns) if column.name in names]
        walls = [index for index, wall in enumerate(plan.contents.walls) if wall.name in names]
        return plan.column_nodes[columns], np.flatnonzero(np.isin(plan.panels.line, walls))
