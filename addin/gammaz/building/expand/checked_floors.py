"""A building's distinct floors, drawn and checked. They are reused while only its loads change."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from gammaz import limits
from gammaz.building.description import BuildingLayout, Settings
from gammaz.building.expand import ground, plan_checks
from gammaz.building.expand.floor_frame import FloorFrame
from gammaz.building.plan.contents import distinct_floors
from gammaz.building.plan.plan import Plan, wall_edges
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import Outlines, SlabSupports
from gammaz.errors import InputError, Message, Problem
from gammaz.reuse import Shared, reused


class CheckedFloors(NamedTuple):
    layout: BuildingLayout  # without its loads, and the footings at its base
    kinds: list[FloorFrame]  # the base first
    warnings: list[Problem]


@dataclass(frozen=True, eq=False)
class _Plans(Shared):
    layout: BuildingLayout
    floors: list[tuple[Plan, SlabRegions, list[SlabSupports]]]


def checked_floors(layout: BuildingLayout, settings: Settings) -> CheckedFloors:
    takes_fz = any(load.fz and load.at is None for load in layout.floor_loads)
    raised = tuple(footing for footing in layout.footings if footing.level)
    # Only a column with a base above the building's own makes the plans depend on the slabs' bending.
    plate = settings.slabs == "plate" and any(c.has_base and c.storeys.start for c in layout.columns)
    plans = _plans(replace(layout, wind=None, floor_loads=(), footings=raised), plate)
    return _checked(plans, settings, takes_fz)


@reused
def _plans(layout: BuildingLayout, plate: bool) -> _Plans:
    if problems := list(plan_checks.layout_problems(layout)):
        raise InputError(problems)
    edges, floors, bar_count = wall_edges(layout), [], 0
    regions_of: dict[object, tuple[SlabRegions, Outlines]] = {}
    for contents in distinct_floors(layout):
        plan = Plan.of(contents, edges)
        bar_count += len(contents.floors) * (
            len(plan.column_nodes) + len(plan.beams.line) + len(plan.panels.line)
        )
        if bar_count > limits.MEMBERS:
            raise InputError(Message("the building has more than {limit} bars", limit=limits.MEMBERS))
        shapes = (
            tuple((each.outline, each.fills_bay) for each in contents.slabs),
            *(each.outline for each in contents.openings),
        )
        if shapes not in regions_of:
            slabs, covered = contents.polygons(contents.slabs), sum(slab.fills_bay for slab in contents.slabs)
            regions_of[shapes] = (
                SlabRegions.of(slabs, contents.polygons(contents.openings), covered),
                Outlines(slabs),
            )
        regions, outlines = regions_of[shapes]
        supports = SlabSupports.of(plan, outlines)
        floors.append((ground.with_own_bases(layout, plan, supports, plate), regions, supports))
    return _Plans(layout, floors)


@reused
def _checked(plans: _Plans, settings: Settings, takes_fz: bool) -> CheckedFloors:
    layout, kinds = plans.layout, []
    column_names = {column.name for column in layout.columns}
    problems: list[Problem] = []
    warnings = list(plan_checks.deep_beams(layout))
    for plan, regions, supports in plans.floors:
        kind = FloorFrame(
            plan, regions, supports, settings, layout.storeys[plan.contents.floors[0]].name, takes_fz
        )
        errors, doubts = plan_checks.loose_ends(plan, column_names, kind.name)
        problems += [
            *ground.foundation_problems(layout, plan, kind.name),
            *plan_checks.plan_problems(kind),
            *errors,
        ]
        warnings += [*doubts, *plan_checks.lone_columns(kind), *plan_checks.stray_openings(kind)]
        warnings += [*plan_checks.passed_supports(plan), *ground.idle_bases(kind)]
        kinds.append(kind)
    if problems:
        raise InputError(_once_per_row(problems))
    plate_nodes = accumulate(len(kind.plate.frame.points) for kind in kinds if kind.plate)
    if any(count > limits.ALL_PLATE_NODES for count in plate_nodes):
        raise InputError(
            Message(
                "the distinct floors have more than {limit} plate nodes: set a coarser mesh",
                limit=limits.ALL_PLATE_NODES,
            )
        )
    return CheckedFloors(layout, kinds, [*_once_per_row(warnings), *plan_checks.tied_pieces(kinds)])


def _once_per_row(problems: Iterable[Problem]) -> list[Problem]:
    first: dict[tuple[object, ...], Problem] = {}
    for problem in problems:
        first.setdefault((problem.block, problem.row, problem.column, problem.cause.template), problem)
    return list(first.values())
