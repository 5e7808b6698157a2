"""The loads per square metre, which an engineer checks first: a slip in a unit or a range shows there."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from gammaz.arrays import floats
from gammaz.building.description import BuildingLayout, Column, Wall
from gammaz.building.geometry import SAME_PLACE, signed_area
from gammaz.building.loads.combinations import of_kind
from gammaz.building.plan.contents import places_of
from gammaz.errors import Message, Problem, verbatim
from gammaz.frame.model import UZ
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered

# In kN/m². NBR 6120 gives any floor in use at least 1.5, and one of 5 typed in tf reads as 0.5.
_LEAST_LIVE, _MOST_LIVE = 0.51, 40.0
_LEAST_DEAD, _MOST_DEAD = 1.0, 60.0
_MUCH_LESS = 0.7  # of the slabs' area on the floor below, under the same beams
_ALIKE = 3  # significant figures


@dataclass(frozen=True, repr=False)
class AreaLoad(Result):
    """On each of a run of like storeys, with the columns and walls under its floor."""

    first: str
    last: str
    storeys: int
    area: float  # m² of slab
    dead: float  # kN/m²: all the permanent cases
    live: float

    @property
    def where(self) -> Message:
        if self.storeys == 1:
            return verbatim(self.first)
        return Message("{first} to {last}", first=self.first, last=self.last)


@remembered
def area_loads(analysis: Analysis) -> tuple[AreaLoad, ...]:
    """Of the storeys that have slabs, from the lowest up."""
    structure, layout = analysis.structure, analysis.description.layout
    if not (isinstance(layout, BuildingLayout) and layout.slabs):
        return ()
    actions, tops = analysis.ultimate.actions, np.cumsum([storey.height for storey in layout.storeys])
    storey = np.r_[np.searchsorted(tops, structure.frame.points[:, 2] - SAME_PLACE), structure.owners.storey]
    dead, live = (
        np.bincount(
            storey, -(of_kind(analysis.description, kind)[actions.case] @ actions.forces[..., UZ])
        ).tolist()
        for kind in ("permanent", "live")
    )
    rows = [
        (index, area, dead[index] / area, live[index] / area) if area else (index, 0.0, 0.0, 0.0)
        for index, area in enumerate(structure.slab_areas)
    ]
    runs = (list(run) for _, run in groupby(rows, lambda row: [f"{each:.{_ALIKE}g}" for each in row[1:]]))
    names = structure.storey_names
    return tuple(
        AreaLoad(
            names[run[0][0]], names[run[-1][0]], len(run), *(floats(run)[:, 1:].mean(axis=0) + 0.0).tolist()
        )
        for run in runs
        if run[0][1]
    )


def area_load_warnings(analysis: Analysis) -> Iterator[Problem]:
    """A model with no slabs is not judged so."""
    runs, layout = area_loads(analysis), analysis.description.layout
    if not (runs and isinstance(layout, BuildingLayout)):
        return
    yield from _missing_slabs(layout)
    if max(run.live for run in runs) < 1e-9:
        cause = Message(
            "the slabs carry no live load at all, which lowers γz: check the column 'live', and that the "
            "range reaches it"
        )
        yield layout.slabs[0].source.problem(cause, listed_last=True)
    elif cause_or_none := _implausible(runs):
        yield layout.slabs[0].source.problem(cause_or_none, listed_last=True)


def _implausible(runs: tuple[AreaLoad, ...]) -> Message | None:
    """One floor may be a light roof or a water tank, so it takes several, or the largest, to count."""
    largest = max(run.area for run in runs)
    large = [run for run in runs if run.area >= largest / 2]
    for name, least, most in (("live", _LEAST_LIVE, _MOST_LIVE), ("dead", _LEAST_DEAD, _MOST_DEAD)):
        odd = [run for run in large if getattr(run, name) > 1e-9 and not least <= getattr(run, name) <= most]
        if odd and (sum(run.storeys for run in odd) > 1 or len(odd) == len(runs)):
            run = max(odd, key=lambda run: run.storeys)
            return Message(
                "{case} is {load:.3g} kN/m² on {where}, which no such floor has: if the loads are in "
                "{unit}, put that unit in brackets after the headers",
                case="Q" if name == "live" else "G",
                load=getattr(run, name),
                where=run.where,
                unit="tf/m2" if getattr(run, name) < least else "kgf/m2",
            )
    return None


def _missing_slabs(layout: BuildingLayout) -> Iterator[Problem]:
    """Slabs that stop while their beams go on. One bare floor lower down is taken for a double height."""
    count, places = len(layout.storeys), places_of(layout)
    areas, weighted = np.zeros(count), np.zeros(count, dtype=bool)
    for slab in layout.slabs:
        areas[slab.storeys.start : slab.storeys.stop] += abs(
            signed_area(floats([places[n] for n in slab.outline]))
        )
    for load in layout.floor_loads:  # these may stand in for the slabs
        weighted[load.storeys.start : load.storeys.stop] |= load.fz != 0 and load.at is None
    framing: list[set[object]] = [set() for _ in range(count)]
    for beam in layout.beams:
        for storey in beam.storeys:
            framing[storey].add((beam.start, beam.end))
    uprights: list[Column | Wall] = [*layout.columns, *layout.walls]
    for upright in () if layout.beams else uprights:
        for storey in upright.storeys:
            framing[storey].add(upright.name)
    for first in range(1, count):
        is_bare = [
            areas[each] < _MUCH_LESS * areas[first - 1] and not weighted[each]
            for each in range(first, count)[:2]
        ]
        if all(is_bare) and framing[first] and framing[first] == framing[first - 1]:
            stopping = next(slab for slab in layout.slabs if slab.storeys.stop == first)
            cause = Message(
                "the slabs stop at {below}, while the same members go on to {storey}: if that floor has a "
                "slab, γz is too low",
                below=layout.storeys[first - 1].name,
                storey=layout.storeys[first].name,
            )
            yield stopping.source.problem(cause, "to", listed_last=True)
            return
