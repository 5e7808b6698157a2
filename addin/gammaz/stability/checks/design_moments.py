"""What columns, walls and cores would be designed for by the amplified analysis, against second order."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, floats
from gammaz.building.loads.combinations import LoadCombination
from gammaz.building.structure import Structure
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.codes.nbr6118.minimum_moment import minimum_eccentricity
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies.buckling import Place, place_of
from gammaz.stability.studies.gamma_z import Sway, sway_under
from gammaz.stability.studies.response import respond

SHORTFALL_LIMIT = 0.15  # the code itself lets about a tenth go, by ignoring γz up to 1.1
FEW_ENDS = 0.1  # of all member ends: so few can be designed apart, and the rest by γz
_AT_ONCE = 10  # combinations whose forces are held in memory
_NOISE = 1e-9  # of the largest design moment


@dataclass(frozen=True, repr=False)
class Shortfall(Result):
    """The design moments at one end of a column, a wall or a core, in kN.m."""

    member: str  # a core is named by its walls
    storey: str | None  # None in a frame with no floor
    end: Literal["foot", "head"]
    axis: Literal["My", "Mz"]  # the one that falls farther short
    amplified: float
    second_order: float

    @property
    def where(self) -> Place:
        return Place(self.member, self.storey)

    @property
    def share(self) -> float:
        return 1 - self.amplified / self.second_order


@dataclass(frozen=True, repr=False)
class Shortfalls(Result):
    worst: Shortfall | None  # None where nothing has a moment
    over_limit: tuple[Shortfall, ...]  # the worst first
    ends: int  # how many were compared

    @property
    def are_few(self) -> bool:
        return len(self.over_limit) < FEW_ENDS * self.ends

    @property
    def members(self) -> tuple[str, ...]:
        """Those with an end over the limit."""
        return tuple(dict.fromkeys(each.member for each in self.over_limit))


@remembered
def shortfalls(analysis: Analysis) -> Shortfalls:
    solution = analysis.ultimate
    if not analysis.structure.is_upright.any():
        return Shortfalls(None, (), 0)
    members = _Members(analysis.structure)

    def envelope(end_forces: Callable[[LoadCombination], Floats]) -> Floats:
        """(member, end, axis): the largest moment of any combination, and no less than M1d,min."""
        every = analysis.combinations
        batches = (every[start : start + _AT_ONCE] for start in range(0, len(every), _AT_ONCE))
        largest = reduce(
            np.maximum, (members.extremes(floats(list(map(end_forces, each)))) for each in batches)
        )
        least = largest[..., :1] * minimum_eccentricity(members.sides)[:, None]
        return floats(np.maximum(largest[..., 1:], least))

    def in_second_order(combination: LoadCombination) -> Floats:
        response = respond(analysis, combination, "second order")
        return response.gamma_f3 * response.bar_forces(uprights_only=True).on_ends

    alone = np.eye(len(solution.displacements))
    by_set = floats([solution.bar_forces(factors, uprights_only=True).on_ends for factors in alone])
    simple = envelope(lambda each: floats(np.tensordot(_amplified_factors(analysis, each), by_set, 1)))
    rigorous = envelope(in_second_order)
    counts = rigorous > _NOISE * rigorous.max()
    ratios = np.divide(simple, rigorous, out=np.full_like(simple, np.inf), where=counts).round(9)

    def at(index: int) -> Shortfall:
        member, end = divmod(index, 2)
        place = member, end, ratios[member, end].argmin()
        return Shortfall(
            members.name(member),
            place_of(analysis, members.first[member]).storey,
            "foot" if members.rises[member] != end else "head",
            "Mz" if place[2] else "My",
            float(simple[place]),
            float(rigorous[place]),
        )

    by_end = ratios.min(axis=2).ravel()
    order = np.argsort(by_end, kind="stable").tolist()
    over = order[: int((by_end < 1 - SHORTFALL_LIMIT).sum())]
    return Shortfalls(at(order[0]) if counts.any() else None, tuple(map(at, over)), len(by_end))


def applied_amplifier(sway: Sway) -> float:
    """The code's amplifier. Past its limit it allows none, and 0.95 γz shows what one would miss."""
    return sway.amplifier or max(code.AMPLIFIER_FACTOR * sway.gamma_z, 1.0)


def _amplified_factors(analysis: Analysis, combination: LoadCombination) -> Floats:
    sway = sway_under(analysis, combination)
    return analysis.ultimate.actions.factors(combination, horizontal=applied_amplifier(sway) if sway else 1.0)


class _Members:
    """What is designed as one section: a column in a storey, or all the walls that touch there.

    NBR 6118 (15.9.1) takes a wall or a core for a column. A core's axes are those of its first wall.
    """

    def __init__(self, structure: Structure) -> None:
        which = np.flatnonzero(structure.is_upright)
        bars = structure.frame.bars.take(which)
        self._entries = [structure.entries[index] for index in structure.owners.entry[which].tolist()]
        key = np.where(bars.is_panel, len(bars) + bars.core, np.arange(len(bars)))
        _, first, self._member = np.unique(key, return_index=True, return_inverse=True)
        self.first, self.rises, member = which[first], bars.axes[first, 0, 2] > 0, self._member
        typed = structure.to_typed_axes[which] @ bars.axes[:, 1:]
        axes = typed[first][member]  # (bar, y or z, component), of its member
        places = np.einsum("bac,bc->ba", axes, structure.frame.points[bars.nodes[:, 0]])
        centroids = np.column_stack([np.bincount(member, bars.axial * each) for each in places.T])
        offsets = places - (centroids / np.bincount(member, bars.axial)[:, None])[member]
        turns = np.einsum("bac,bdc->bad", axes, bars.axes[:, 1:])
        # From a bar's six forces to its member's N, My and Mz.
        self._to_member = np.zeros((len(bars), 6, 3))
        self._to_member[:, 0] = np.c_[np.ones(len(bars)), offsets[:, 1], -offsets[:, 0]]
        self._to_member[:, 4:, 1:] = turns.transpose(0, 2, 1)
        self._sum = sparse.csr_array((np.ones(len(bars)), (member, np.arange(len(bars)))))

        own = floats([entry.section.sides for entry in self._entries])
        own[bars.is_panel, 1] = np.sqrt(12 * bars.gyration[bars.is_panel])
        reach = np.einsum("bad,bd->ba", np.abs(axes @ typed.transpose(0, 2, 1)), own) / 2
        low, high = np.full((2, len(first), 2), -np.inf)
        np.maximum.at(low, member, reach - offsets)
        np.maximum.at(high, member, reach + offsets)
        self.sides = floats(low + high)[:, ::-1]  # (member, 2): the side that My and Mz bend

    def name(self, member: int) -> str:
        own = np.flatnonzero(self._member == member).tolist()
        return " + ".join(dict.fromkeys(self._entries[index].name for index in own))

    def extremes(self, on_ends: Floats) -> Floats:
        """(member, end, 3) from (combination, upright, 12): the largest compression, My and Mz."""
        count, bars, _ = on_ends.shape
        at_ends = on_ends.reshape(count, bars, 2, 6).transpose(1, 0, 2, 3).reshape(bars, -1, 6)
        of_bars: Floats = (at_ends @ self._to_member).reshape(bars, -1)
        forces = np.asarray(self._sum @ of_bars).reshape(-1, count, 2, 3)
        compression = forces[..., :1] * [[1.0], [-1.0]]
        return floats(np.concatenate([compression, np.abs(forces[..., 1:])], axis=-1).max(axis=1))
