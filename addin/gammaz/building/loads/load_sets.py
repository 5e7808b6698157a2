"""Load cases split into what γz tells apart: gravity, and horizontal actions."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, bools, floats, ints
from gammaz.building.description import BuildingLayout, Description, FrameLayout
from gammaz.building.loads.combinations import LoadCombination, of_kind
from gammaz.building.structure import Structure
from gammaz.codes.nbr6118 import imperfection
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

    def case_alone(self, name: str) -> LoadCombination:
        return LoadCombination.of(self.structure.description, name, {name: 1.0})

    @cached_property
    def loaded_cases(self) -> list[str]:
        return [name for index, name in enumerate(self.structure.description.cases) if index in self.case]

    @cached_property
    def winds(self) -> list[str]:
        return [name for name in self.loaded_cases if self.structure.description.cases[name] == "wind"]

    @cached_property
    def heights(self) -> Floats:
        """Above the base: of the nodes, then of the bars' middles. A held basement's are 0."""
        frame = self.structure.frame
        nodes = frame.points[:, 2] - self.structure.floors.base
        heights = floats(np.r_[nodes, nodes[frame.bars.nodes].mean(axis=1)])
        return heights * self.counted

    @cached_property
    def counted(self) -> Bools:
        """Of the nodes, then of the bars: whether its loads enter M1 and ΔM, as a held basement's do not."""
        return bools((self.floor_of >= 0) | isinstance(self.structure.description.layout, FrameLayout))

    @cached_property
    def forces(self) -> Floats:
        """(set, node then bar, 3) resultants."""
        length = self.structure.frame.bars.length[:, None]
        return np.concatenate([self.loads.node[..., :3], self.loads.bar * length], axis=1)

    @cached_property
    def floor_of(self) -> Ints:
        """Of the nodes, then of the bars."""
        return ints(np.r_[self.structure.floors.of_node, self.structure.owners.floor])

    @cached_property
    def floor_weights(self) -> Floats:
        """(set, floor), downwards. A floor counts the columns under it."""
        count = len(self.structure.floors.levels)
        rows = [np.bincount(self.floor_of + 1, -forces[:, UZ], count + 1)[1:] for forces in self.forces]
        return floats(rows).reshape(len(self.case), count)

    def weight(self, combination: LoadCombination) -> float:
        """Above the base."""
        return float((self.factors(combination) @ self.floor_weights).sum())

    @cached_property
    def floor_forces(self) -> Floats:
        """(set, floor, 2). A force between floors is shared so as to keep its moment about the base."""
        levels = np.r_[0.0, self.structure.floors.levels]
        result = np.zeros((len(self.case), len(levels), 2))
        if len(levels) > 1:
            upper = np.clip(np.searchsorted(levels, self.heights), 1, len(levels) - 1)
            lower = np.where(self.heights > levels[-1], 0, upper - 1)
            share = (self.heights - levels[lower]) / (levels[upper] - levels[lower])
            for part in np.flatnonzero(self.horizontal):
                for axis, force in enumerate(self.forces[part, :, :2].T):
                    result[part, :, axis] += np.bincount(upper, force * share, len(levels))
                    result[part, :, axis] += np.bincount(lower, force * (1 - share), len(levels))
        return result[:, 1:]

    @cached_property
    def _resultants(self) -> Floats:
        """(set, 2), of the forces above the base."""
        return floats(self.forces[:, self.floor_of >= 0, :2].sum(axis=1))

    def along_wind(self, combination: LoadCombination) -> tuple[Floats, Floats] | None:
        """The horizontal resultant's direction and each floor's force along it; None if nothing overturns."""
        factors = self.factors(combination)[None]
        forces = combine(factors, self.floor_forces)[0]
        moment, resultant = self.structure.floors.levels @ forces, factors[0] @ self._resultants
        scale = (
            combine(np.abs(factors), np.abs(self.floor_forces))[0].T @ self.structure.floors.levels
        ).sum()
        if np.hypot(*moment) <= 1e-9 * scale:
            return None
        leading = (
            resultant
            if moment @ resultant > 1e-6 * (moment @ moment) / self.structure.floors.levels[-1]
            else moment
        )
        direction = leading / np.hypot(*leading)
        return direction, forces @ direction

    def wind_along(self, axis: str) -> list[str]:
        """The wind cases that blow along an axis, in either sense."""
        found = ((name, self.along_wind(self.case_alone(name))) for name in self.winds)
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

    def with_imperfection(self) -> "Actions":
        """The building's lean joins each wind case by the 30% rule, and acts alone where there is no wind."""
        structure = self.structure
        levels, cases = structure.floors.levels, list(structure.description.cases)
        if not len(levels):
            return self
        weights = of_kind(structure.description, "permanent", "live")[self.case] * ~self.horizontal
        weight_moment = -float(weights @ self.forces[..., UZ] @ self.heights)
        shape = float(levels[-1]), max(len(structure.lines), 1)
        flat = _is_flat_slab(structure.description)
        result = self
        for name, direction, wind_moment in self._imperfection_directions():
            unbounded = imperfection.theta_a(*shape, flat_slab=flat, bounded=False)
            acting = imperfection.governing(wind_moment, unbounded * weight_moment)
            angle = imperfection.theta_a(*shape, flat_slab=flat) if acting == "imperfection" else unbounded
            result = replace(result, leans=(*result.leans, OutOfPlumb(name, acting, angle)))
            if acting != "wind":
                case = cases.index(name)
                kept = (result.case != case) | (acting == "both")
                result = replace(
                    result,
                    loads=Loads.joined([result.loads.take(kept), self.turned(angle * weights, direction)]),
                    case=np.r_[result.case[kept], case],
                    horizontal=np.r_[result.horizontal[kept], True],
                )
        return result

    def _imperfection_directions(self) -> list[tuple[str, Floats, float]]:
        description = self.structure.description
        found = []
        for name in self.winds:
            if along := self.along_wind(self.case_alone(name)):
                found.append((name, along[0], float(along[1] @ self.structure.floors.levels)))
        for axis in axes_of(description):
            # A wind case that is named for the axis but has no load stands for the lean alone.
            empty = [n for n, kind in description.cases.items() if kind == "wind" and n not in self.winds]
            names = [name for name in empty if name.upper().endswith(axis)]
            found += [(name, AXES[axis], 0.0) for name in names[:1] if not self.wind_along(axis)]
        return found


def axes_of(description: Description) -> str:
    return "X" if isinstance(description.layout, FrameLayout) and description.layout.plane else "XY"


def with_imperfection_cases(description: Description) -> Description:
    """Adds the cases IX and IY, which hold the imperfection along an axis that has no wind."""
    if not description.settings.imperfection:
        return description
    cases = dict(description.cases)
    for axis in axes_of(description):
        cases.setdefault(f"I{axis}", "wind")
    return replace(description, cases=cases)


def _is_flat_slab(description: Description) -> bool:
    layout = description.layout
    return isinstance(layout, BuildingLayout) and bool(layout.slabs) and not layout.beams
