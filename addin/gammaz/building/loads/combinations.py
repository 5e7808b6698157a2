"""Load combinations: those typed, or else the ultimate ones of NBR 6118."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import CaseKind, Description
from gammaz.codes.nbr6118.actions import GAMMA_F, with_wind


@dataclass(frozen=True)
class LoadCombination:
    name: str
    factors: tuple[float, ...]  # for each of the description's cases

    @classmethod
    def of(cls, description: Description, name: str, factors: Mapping[str, float]) -> "LoadCombination":
        return cls(name, tuple(factors.get(case, 0.0) for case in description.cases))


def of_kind(description: Description, *kinds: CaseKind) -> Floats:
    """1 for each case of these kinds, 0 for the others."""
    return np.array([kind in kinds for kind in description.cases.values()], dtype=float)


def characteristic(description: Description) -> LoadCombination:
    return LoadCombination("G + Q", tuple(of_kind(description, "permanent", "live").tolist()))


def design_combinations(description: Description, winds: Sequence[str]) -> tuple[LoadCombination, ...]:
    """In the generated names, G and Q stand for all the permanent and all the live cases."""
    if description.combinations:
        return tuple(
            LoadCombination.of(description, typed.name, typed.factors) for typed in description.combinations
        )
    permanent, live = of_kind(description, "permanent"), of_kind(description, "live")

    def combined(
        on_permanent: float, on_live: float, on_wind: float = 0.0, wind: str = ""
    ) -> LoadCombination:
        name = f"{on_permanent:.1f} G" + (f" + {on_live:g} Q" if on_live else "")
        name += f" {'-' if on_wind < 0 else '+'} {abs(on_wind):g} {wind}" if wind else ""
        factors = (
            on_permanent * permanent + on_live * live + on_wind * (np.array(list(description.cases)) == wind)
        )
        return LoadCombination(name, tuple(factors.tolist()))

    windy = with_wind(description.settings.occupancy)
    return (
        combined(GAMMA_F, GAMMA_F),
        *(combined(g, q, sense * w, wind) for wind in winds for sense in (1, -1) for g, q, w in windy),
    )
