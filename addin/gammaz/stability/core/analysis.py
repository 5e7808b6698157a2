"""A structure with the analyses made of it so far. Every study starts from one."""

import functools
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any, Concatenate, ParamSpec, TypeVar

from gammaz.building.description import Description
from gammaz.building.expand.expand import expand
from gammaz.building.loads.combinations import LoadCombination, design_combinations
from gammaz.building.loads.imperfection import with_imperfection_cases
from gammaz.building.members.stiffness import Stiffness
from gammaz.building.structure import Structure
from gammaz.stability.core.part import Part, parts_of
from gammaz.stability.core.solution import Solution

P = ParamSpec("P")
T = TypeVar("T")


class Analysis:
    def __init__(self, description: Description, same_bars: Structure | None = None) -> None:
        """`same_bars` spares expanding a description that differs from its own only in how it is analysed."""
        self.description = with_imperfection_cases(description)
        self.settings = description.settings
        self.structure = (
            replace(same_bars, description=replace(same_bars.description, settings=self.settings))
            if same_bars
            else expand(self.description)
        )
        self.results: dict[Hashable, Any] = {}
        self._solutions: dict[Stiffness, Solution] = {}

    def solved(self, stiffness: Stiffness) -> Solution:
        if stiffness not in self._solutions:
            self._solutions[stiffness] = Solution.of(self.structure, stiffness)
        return self._solutions[stiffness]

    @cached_property
    def ultimate(self) -> Solution:
        """With cracked sections and the modulus for stability."""
        return self.solved(Stiffness.ultimate(self.settings))

    @cached_property
    def service(self) -> Solution:
        """With gross sections and Ecs."""
        return self.solved(Stiffness.service(self.settings))

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """Of the ultimate solution: the whole, then each tower."""
        return parts_of(self.ultimate)

    @cached_property
    def combinations(self) -> tuple[LoadCombination, ...]:
        return design_combinations(self.description, self.ultimate.actions.winds)

    @property
    def nbytes(self) -> int:
        return sum(solution.nbytes for solution in self._solutions.values())


def remembered(study: Callable[Concatenate[Analysis, P], T]) -> Callable[Concatenate[Analysis, P], T]:
    """Keep a study's result with its analysis, so that many formulas on one model share the work."""

    @functools.wraps(study)
    def recall(analysis: Analysis, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (study, args, tuple(kwargs.items()))
        if key not in analysis.results:
            analysis.results[key] = study(analysis, *args, **kwargs)
        result: T = analysis.results[key]
        return result

    return recall
