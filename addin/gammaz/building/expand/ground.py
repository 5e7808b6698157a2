"""Where a column or a wall that starts above the base stands on the ground, and where it cannot."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from gammaz.arrays import Bools, Floats, bools
from gammaz.building.description import BuildingLayout, Column, Wall
from gammaz.building.expand.floor_frame import FloorFrame
from gammaz.building.expand.plan_checks import supported_points
from gammaz.building.geometry import covered_by
from gammaz.building.plan.contents import lines_of
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.supports import SlabSupports
from gammaz.errors import Message, Problem

_FACADE = 0.5  # m: this near the axes of the storey below is still over it
_HEADROOM = 2.0  # m: a floor this far under a foot has a room between them, and no ground


def _over_a_floor(layout: BuildingLayout, plan: Plan, places: Floats) -> Bools:
    """Whether a slab or a beam of some floor further down lies under each place."""
    contents, tops = plan.contents, np.cumsum([storey.height for storey in layout.storeys])
    lower = int(np.searchsorted(tops, tops[contents.floors[0]] - _HEADROOM))
    beams = lines_of([beam for beam in layout.beams if beam.storeys.start < lower], contents.places)
    slabs = covered_by(contents.polygons(slab for slab in layout.slabs if slab.storeys.start < lower))
    on_beams = (beams.distances(places) <= beams.half_width[:, None]).any(axis=0)
    return bools(on_beams | shapely.intersects_xy(slabs, *places.T))


def foundation_problems(layout: BuildingLayout, plan: Plan, floor: str) -> Iterator[Problem]:
    """A footing on top of a column, or in mid-air, is a slip that would lock the floor."""
    contents = plan.contents
    if not contents.founded:
        return
    founded = {name for names in contents.founded for name in names}
    below = plan.column_nodes[: len(contents.columns_below)]
    columns = plan.standing(founded)[0]
    feet = plan.column_nodes[columns]
    for index in columns[
        plan.bodies_with(below)[feet] | _over_a_floor(layout, plan, plan.points[feet])
    ].tolist():
        yield _not_on_the_ground(contents.columns[index], floor)
    of_walls_below = plan.distinct_panels[1][: len(plan.panels_below.line)]
    on_walls = plan.founded_panels & (
        np.isin(plan.distinct_panels[1], of_walls_below)
        | _over_a_floor(layout, plan, plan.points[plan.panels.nodes].mean(axis=1))
    )
    for line in np.unique(plan.panels.line[on_walls & plan.panels.bend(plan.body)]).tolist():
        yield _not_on_the_ground(contents.walls[line], floor)


def _not_on_the_ground(member: Column | Wall, floor: str) -> Problem:
    cause = Message(
        "{name} starts on floor {floor} over another member or a lower floor, so it can have no footing or "
        "base there",
        name=member.name,
        floor=floor,
    )
    return member.source.problem(cause)


def with_own_bases(layout: BuildingLayout, plan: Plan, under_slabs: list[SlabSupports], plate: bool) -> Plan:
    """A column that starts above the base stands on its `base` where there can be ground under it.

    One on a beam over the storey below does not: held there, it would lock its floor, and lower γz.
    """
    contents = plan.contents
    if contents.floors == [-1] or not any(column.has_base for column in contents.columns_starting):
        return plan
    feet, below = (
        plan.column_nodes[len(contents.columns_below) :],
        shapely.MultiPoint(plan.points[plan.heads]),
    )
    is_over = (
        shapely.dwithin(below.convex_hull, shapely.points(plan.points[feet]), _FACADE) | plan.held_up[feet]
    )
    carried = is_over & supported_points(plan, under_slabs, plate)[0][feet]
    starting = zip(
        contents.columns_starting, carried | _over_a_floor(layout, plan, plan.points[feet]), strict=True
    )
    own = tuple((column.name,) for column, is_carried in starting if column.has_base and not is_carried)
    return replace(plan, contents=replace(contents, founded=contents.founded + own))


def idle_bases(kind: FloorFrame) -> Iterator[Problem]:
    contents = kind.plan.contents
    going_on = {column.name for column in contents.columns_below}
    for column in () if kind.is_base else contents.columns_starting:
        if column.has_base and column.name not in going_on and (column.name,) not in contents.founded:
            cause = Message(
                "is ignored: column {name} starts over the storey below, so floor {floor} carries it, by a "
                "rigid joint. If it stands on the ground there, put it under FOUNDATIONS. Otherwise clear "
                "this cell",
                name=column.name,
                floor=kind.name,
            )
            yield column.source.problem(cause, "base", listed_last=True)
