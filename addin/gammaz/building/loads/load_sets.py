"""Load cases split into what γz tells apart: gravity, and horizontal actions."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.description import BuildingLayout, Description, FrameLayout
from gammaz.building.loads.combinations import LoadCombination, of_kind
from gammaz.building.loads.floor_actions import FloorActions
from gammaz.building.structure import FloorLayout, Structure
from gammaz.frame.model import RX, RY, RZ, UZ, Loads, combine

AXES = {"X": np.array([1.0, 0.0]), "Y": np.array([0.0, 1.0])}
_ALONG = np.cos(np.radians(5))


@dataclass(frozen=True)
class OutOfPlumb:
    """How the global imperfection entered one case."""

    case: str
    acting: Literal["wind", "imperfection", "both"]
    angle: float


@dataclass(frozen=True, eq=False)
class Actions:
    """Load sets, each all gravity or all horizontal, and each part of one case."""

    structure: Structure
    loads: Loads
    case: Ints
    horizontal: Bools
    leans: tuple[OutOfPlumb, ...] = ()

    @classmethod
    def split(cls, structure: Structure, by_case: Loads) -> "Actions":
        """Fx, Fy and Mz are horizontal actions in any case; so are a wind case's other moments."""
        is_wind = of_kind(structure.description, "wind")[:, None, None]
        on_nodes = np.array([1, 1, 0, 0, 0, 1]) + is_wind * [0, 0, 0, 1, 1, 0]
        on_bars = np.array([1.0, 1.0, 0.0])
        count = len(by_case.node)
        parts = Loads(
            np.concatenate([by_case.node * (1 - on_nodes), by_case.node * on_nodes]),
            np.concatenate([by_case.bar * (1 - on_bars), by_case.bar * on_bars]),
        )
        kept = np.flatnonzero(parts.node.any(axis=(1, 2)) | parts.bar.any(axis=(1, 2)))
        return cls(structure, parts.take(kept), kept % count, kept >= count)

    def factors(
        self, combination: LoadCombination, *, gravity: float = 1.0, horizontal: float = 1.0
    ) -> Floats:
        """For each load set."""
        return floats(
            np.array(combination.factors)[self.case] * np.where(self.horizontal, horizontal, gravity)
        )

    def overturning(self, combination: LoadCombination) -> Floats:
        """The factors of the sets that give M1 and γz: the wind or, with no wind, all horizontal loads.

        Earth pressure beside the wind would otherwise cancel its moment, or hide its direction.
        """
        horizontal = self.factors(combination, gravity=0.0)
        wind = horizontal * self._is_wind
        return wind if wind.any() else horizontal

    def has_wind(self, combination: LoadCombination) -> bool:
        return bool((self.factors(combination, gravity=0.0) * self._is_wind).any())

    @cached_property
    def _is_wind(self) -> Floats:
        return of_kind(self.structure.description, "wind")[self.case]

    def case_alone(self, name: str) -> LoadCombination:
        return LoadCombination.of(self.structure.description, name, {name: 1.0})

    @cached_property
    def loaded_cases(self) -> list[str]:
        return [name for index, name in enumerate(self.structure.description.cases) if index in self.case]

    @cached_property
    def winds(self) -> list[str]:
        return [name for name in self.loaded_cases if self.structure.description.cases[name] == "wind"]

    @cached_property
    def forces(self) -> Floats:
        """(set, node then bar, 3) resultants."""
        length = self.structure.frame.bars.length[:, None]
        return np.concatenate([self.loads.node[..., :3], self.loads.bar * length], axis=1)

    def on(self, floors: FloorLayout) -> FloorActions:
        return FloorActions(self.structure, floors, self.forces, self.horizontal)

    @cached_property
    def on_whole(self) -> FloorActions:
        return self.on(self.structure.floors)

    def weight(self, combination: LoadCombination) -> float:
        """Above the base."""
        return float((self.factors(combination) @ self.on_whole.weights).sum())

    def along_wind(self, case: str) -> tuple[Floats, Floats] | None:
        """A case's direction and each floor's force along it; None if nothing overturns."""
        return self.on_whole.along_resultant(self.factors(self.case_alone(case)))

    def bearing(self, direction: Floats) -> str:
        """The name of a direction: one of WIND's angles, as `30°`, or else the nearer axis."""
        layout = self.structure.description.layout
        for angle in layout.wind.angles if isinstance(layout, BuildingLayout) and layout.wind else ():
            if abs(np.sin(np.arctan2(direction[1], direction[0]) - np.radians(angle))) < 1e-6:
                return f"{angle:g}°"
        return nearer_axis(direction)

    def wind_along(self, axis: str) -> list[str]:
        """The wind cases that blow along an axis, in either sense."""
        found = ((name, self.along_wind(name)) for name in self.winds)
        return [name for name, along in found if along and abs(along[0] @ AXES[axis]) >= _ALONG]

    @cached_property
    def offsets(self) -> Floats:
        """(set, node, 2): Mx and My that only say where a slab's weight lies."""
        is_building = isinstance(self.structure.description.layout, BuildingLayout)
        return floats(self.loads.node[..., [RX, RY]] * is_building)

    def turned(self, factors: Floats, direction: Floats) -> Loads:
        """These factors' weights, made to act along a horizontal direction. Their work on a sway is ΔM."""
        gravity = self.loads.combined(factors[None])
        turned = Loads(np.zeros_like(gravity.node), np.zeros_like(gravity.bar))
        turned.node[..., :2] = -gravity.node[..., UZ, None] * direction
        turned.node[..., RZ] = combine(factors[None], self.offsets) @ direction
        turned.bar[..., :2] = -gravity.bar[..., UZ, None] * direction
        return turned


def axes_of(description: Description) -> str:
    return "X" if isinstance(description.layout, FrameLayout) and description.layout.plane else "XY"


def nearer_axis(direction: Floats) -> str:
    return "X" if abs(direction[0]) >= abs(direction[1]) else "Y"
