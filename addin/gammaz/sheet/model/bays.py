"""Slabs whose outline is `all`: one for each bay that beams and walls close."""

from dataclasses import replace
from itertools import count, groupby, pairwise

import numpy as np
import shapely

from gammaz.arrays import Floats
from gammaz.building.description import BuildingLayout, Point, Slab
from gammaz.building.expand.plan_checks import layout_problems
from gammaz.building.geometry import SAME_PLACE, covered_by, shapes_of, signed_area, tree
from gammaz.building.plan.bays import closed_bays
from gammaz.building.plan.contents import Contents, distinct_floors, places_of
from gammaz.building.plan.plan import Plan, wall_edges
from gammaz.errors import InputError, Message

_Outline = tuple[str, ...]
_SLIVER = 1e-6  # m²: a bay with less than this left uncovered gets no slab


def with_bays(layout: BuildingLayout, grid_points: set[str]) -> BuildingLayout:
    """Each bay is named after the grid point at its lowest left corner, as L-A1, or else numbered, as L-1."""
    rows = [slab for slab in layout.slabs if slab.fills_bay]
    if not rows:
        return layout
    layout = replace(layout, slabs=tuple(slab for slab in layout.slabs if not slab.fills_bay))
    if problems := list(layout_problems(layout)):
        raise InputError(problems)
    corners, edges = _Corners(layout, rows[0]), wall_edges(layout)
    storeys_of: dict[tuple[Slab, _Outline], list[int]] = {}
    for contents in distinct_floors(layout):
        covering = [(row, floor) for row in rows for floor in contents.floors if floor in row.storeys]
        bays = closed_bays(Plan.of(contents, edges)) if covering else []
        if covering and not bays:
            row, floor = covering[0]
            cause = Message(
                "beams and walls close no bay on floor {floor}: list the slab's corners",
                floor=layout.storeys[floor].name,
            )
            raise InputError(row.source.problem(cause, "outline"))
        for outline in corners.named(_uncovered(bays, contents)):
            for row, floor in covering:
                storeys_of.setdefault((row, outline), []).append(floor)
    names = _names([outline for _, outline in storeys_of], grid_points)
    slabs = [
        replace(row, name=f"{row.name}-{names[outline]}", outline=outline, storeys=run)
        for (row, outline), storeys in storeys_of.items()
        for run in _consecutive(sorted(storeys))
    ]
    # The larger first, so that a bay inside another covers it.
    slabs.sort(key=lambda slab: -round(signed_area(np.array([corners.places[n] for n in slab.outline])), 6))
    return replace(layout, slabs=(*slabs, *layout.slabs), points=(*layout.points, *corners.added))


class _Corners:
    """Names for the bays' corners. Where beams cross away from any point, one is added."""

    def __init__(self, layout: BuildingLayout, row: Slab) -> None:
        self.places = {point.name: (point.x, point.y) for point in layout.points} | places_of(layout)
        self.added: list[Point] = []
        self._source = row.source

    def named(self, bays: list[Floats]) -> list[_Outline]:
        if not bays:
            return []
        known, corners = list(self.places), np.concatenate(bays)
        # Of several names for one place, the first.
        places, first = np.unique(list(self.places.values()), axis=0, return_index=True)
        gaps, nearest = tree(places).query(corners)
        added: dict[tuple[float, float], str] = {}
        names = []
        for (x, y), gap, index in zip(
            corners.tolist(), np.ravel(gaps).tolist(), first[nearest].tolist(), strict=True
        ):
            if gap > SAME_PLACE and (x, y) not in added:
                added[x, y] = self._add(x, y)
            names.append(known[index] if gap <= SAME_PLACE else added[x, y])
        return [
            tuple(names[start:stop]) for start, stop in pairwise(np.cumsum([0, *map(len, bays)]).tolist())
        ]

    def _add(self, x: float, y: float) -> str:
        name = f"({round(x, 3) + 0:g}/{round(y, 3) + 0:g})"
        self.places[name] = x, y
        self.added.append(Point(source=self._source, name=name, x=x, y=y))
        return name


def _uncovered(bays: list[Floats], contents: Contents) -> list[Floats]:
    """Without the bays that typed slabs cover whole."""
    if not contents.slabs:
        return bays
    left = shapely.difference(
        shapely.make_valid(shapes_of(bays)), covered_by(contents.polygons(contents.slabs))
    )
    return [bay for bay, area in zip(bays, shapely.area(left), strict=True) if area > _SLIVER]


def _names(outlines: list[_Outline], grid_points: set[str]) -> dict[_Outline, str]:
    names: dict[_Outline, str] = {}
    free, numbers = set(grid_points), count(1)
    for outline in dict.fromkeys(outlines):
        names[outline] = outline[0] if outline[0] in free else str(next(numbers))
        free.discard(outline[0])
    return names


def _consecutive(storeys: list[int]) -> list[range]:
    runs = (list(run) for _, run in groupby(enumerate(storeys), lambda pair: pair[1] - pair[0]))
    return [range(run[0][1], run[-1][1] + 1) for run in runs]
