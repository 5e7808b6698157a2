"""Where the sway comes from: each member's share of ΔM, by virtual work.

A share is also how much ΔM would fall, in percent of itself, if that member were 1% stiffer.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gammaz.building.description import Wall
from gammaz.building.members.stiffness import BarEntry, role
from gammaz.errors import InputError, Message
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies.gamma_z import Sway, turned_weights
from gammaz.stability.studies.virtual_work import VirtualWork

Kind: TypeAlias = Literal["columns", "walls", "beams", "slabs", "foundations", "members"]
Grouping: TypeAlias = Literal["member", "block", "storey"]

_BY_ROLE: dict[str, Kind] = {"column": "columns", "beam": "beams", "general": "members"}


class Share(NamedTuple):
    kind: Kind | None  # None for a storey
    name: str | None  # of the member or the storey; None for a whole kind
    share: float


class _Work(NamedTuple):
    kind: Kind
    name: str
    storey: int  # -1 at the base
    work: float


@remembered
def shares(analysis: Analysis, sway: Sway, by: Grouping) -> tuple[Share, ...]:
    """Largest first. They add up to 1. By storey, the foundations stand apart."""
    storeys = analysis.structure.storey_names
    totals: defaultdict[tuple[Kind | None, str | None], float] = defaultdict(float)
    for kind, name, storey, work in _works(analysis, sway):
        if by == "storey" and storey >= 0:
            totals[None, storeys[storey]] += work
        else:
            totals[kind, name if by == "member" else None] += work
    whole = sum(totals.values())
    if whole <= 0:
        name = sway.combination.name
        raise InputError(Message("no weight sways with the wind in {name}, so ΔM has no shares", name=name))
    found = (Share(kind, name, work / whole) for (kind, name), work in totals.items())
    return tuple(sorted(found, key=lambda each: -round(each.share, 9)))


@remembered
def _works(analysis: Analysis, sway: Sway) -> tuple[_Work, ...]:
    solution = analysis.ultimate
    virtual = solution.system.solve(turned_weights(sway))[0]
    work = VirtualWork(solution, solution.actions.overturning(sway.combination), virtual)
    return (
        *_in_bars(work),
        *(_Work("slabs", slab.name, storey, done) for slab, storey, done in work.in_slabs()),
        *_in_springs(work),
    )


def _in_bars(work: VirtualWork) -> Iterator[_Work]:
    structure, bars = work.solution.structure, work.in_bars()
    levels = len(structure.storey_names) + 1
    present, index = np.unique(bars.entry * levels + bars.storey + 1, return_inverse=True)
    named = [(_kind(entry), entry.name) for entry in structure.entries]
    for key, done in zip(present.tolist(), np.bincount(index, bars.work.sum(axis=1)).tolist(), strict=True):
        kind, name = named[key // levels]
        yield _Work(kind, name, key % levels - 1, done)


def _in_springs(work: VirtualWork) -> Iterator[_Work]:
    at_nodes = work.in_springs()
    for support in work.solution.structure.supports:
        if done := float(at_nodes[support.nodes].sum()):
            yield _Work("foundations", support.name, -1, done)


def _kind(entry: BarEntry) -> Kind:
    return "walls" if isinstance(entry, Wall) else _BY_ROLE[role(entry)]
