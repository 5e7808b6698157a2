"""A structure with the analyses made of it so far. Every study starts from one."""

import functools
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, Concatenate, ParamSpec, TypeVar

from gammaz.building.description import Description
from gammaz.building.expand.expand import expand
from gammaz.building.loads.combinations import LoadCombination, design_combinations
from gammaz.building.loads.load_sets import with_imperfection_cases
from gammaz.stability.core.solution import Solution

P = ParamSpec("P")
T = TypeVar("T")


class Analysis:
    def __init__(self, description: Description) -> None:
        self.description = with_imperfection_cases(description)
        self.settings = description.settings
        self.structure = expand(self.description)
        self.results: dict[Hashable, Any] = {}

    @property
    def ultimate(self) -> Solution:
        """With cracked sections and the modulus for stability."""
        return solution(self, False, True)

    @property
    def service(self) -> Solution:
        """With gross sections and Ecs."""
        return solution(self, True, False)

    @cached_property
    def combinations(self) -> tuple[LoadCombination, ...]:
        return design_combinations(self.description, self.ultimate.actions.winds)

    @property
    def nbytes(self) -> int:
        return sum(result.nbytes for result in self.results.values() if isinstance(result, Solution))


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


@remembered
def solution(analysis: Analysis, secant: bool, cracked: bool) -> Solution:
    return Solution.of(analysis.structure, secant=secant, cracked=cracked)
