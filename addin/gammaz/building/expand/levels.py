"""The distinct floors set one on another, and the numbers that their nodes get."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gammaz.arrays import Floats, Ints, ints
from gammaz.building.description import BuildingLayout, Footing, Settings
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
        axes = [self.axes(footing) for footing in layout.footings]
        in_plan: list[ArrayLike] = [
            *(kind.points for kind in self.at),
            *(
                f.centre((a.min(axis=0) + a.max(axis=0)) / 2)
                for f, a in zip(layout.footings, axes, strict=True)
            ),
        ]
        self.points = np.c_[np.vstack(in_plan), self.z[self.of_node]]
        self.points[self.footing_nodes, 2] = self.z[[footing.level for footing in layout.footings]]

    @cached_property
    def fixed(self) -> int:
        """The level from which M1 counts: the highest that the soil, or a column's or wall's foot, holds."""
        contents = (kind.plan.contents for kind in self.at)
        founded = [k for k, each in enumerate(contents) if len(each.founded) > len(each.footing_points)]
        return max([self.held, *founded])

    def feet(self, names: tuple[str, ...], level: int) -> Ints:
        """The nodes on which these members stand. Above the base, a joint stands for all the points in it."""
        kind = self.at[level]
        columns, panels = kind.plan.standing(names)
        points = (
            np.unique(kind.plan.body[kind.plan.feet(names)]) if level else kind.plan.column_nodes[columns]
        )
        return ints(self.first[level] + np.concatenate([points, kind.centre_nodes[panels]]))

    def axes(self, footing: Footing) -> Floats:
        """The centres of its columns and the edges of its walls' panels."""
        plan = self.at[footing.level].plan
        return plan.points[plan.feet(footing.under)]
