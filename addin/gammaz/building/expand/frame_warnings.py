"""Things in a typed frame that can be analysed but are probably not what was meant."""

from collections.abc import Iterator

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.description import FrameLayout, Member, Node
from gammaz.building.expand.frame_floors import ON_LEVEL
from gammaz.building.geometry import SAME_PLACE, tree
from gammaz.errors import Message, Problem
from gammaz.frame.axes import VERTICAL_WITHIN, tilt
from gammaz.frame.model import Bars

_JUST_PAST_VERTICAL = 5.0  # degrees
_NEAR_A_FLOOR = 0.1  # m


def frame_warnings(
    layout: FrameLayout,
    members: tuple[Member, ...],
    place: Ints,
    points: Floats,
    bars: Bars,
    held: Bools,
    base: float,
) -> tuple[Problem, ...]:
    """`place` gives the point of each typed node; `held`, its supports along the loaded X and Y."""
    nodes = [layout.nodes[first] for first in np.unique(place, return_index=True)[1]]
    return (
        *_odd_nodes(layout, nodes, place, bars),
        *_turned_sections(members, bars),
        *_passed_nodes(members, nodes, points, bars),
        *_raised_supports(nodes, points, held, base),
    )


def _odd_nodes(layout: FrameLayout, nodes: list[Node], place: Ints, bars: Bars) -> Iterator[Problem]:
    levels = np.array([diaphragm.level for diaphragm in layout.diaphragms])
    gaps = np.abs(np.array([[node.z] for node in layout.nodes]) - levels).min(axis=1, initial=np.inf)
    for node, point, used, gap in zip(layout.nodes, place, np.isin(place, bars.nodes), gaps, strict=True):
        if nodes[point] is not node:
            yield node.source.problem(
                Message(
                    "node {name} lies on node {other}: they are taken as one",
                    name=node.name,
                    other=nodes[point].name,
                )
            )
        elif not used:
            yield node.source.problem(Message("no member reaches node {name}", name=node.name))
        elif ON_LEVEL < gap <= _NEAR_A_FLOOR:
            yield node.source.problem(
                Message(
                    "node {name} is {gap:.3f} m off a diaphragm, and so not part of it",
                    name=node.name,
                    gap=float(gap),
                )
            )


def _turned_sections(members: tuple[Member, ...], bars: Bars) -> Iterator[Problem]:
    degrees = tilt(bars.axes[:, 0])
    is_other = np.array([member.type != "column" for member in members])
    for index in np.flatnonzero(is_other & (degrees > VERTICAL_WITHIN) & (degrees <= _JUST_PAST_VERTICAL)):
        yield members[index].source.problem(
            Message(
                "member {name} leans {degrees:.1f} degrees, so h lies in the plane of its lean, which need"
                " not be along X: check that its section has not turned, or give it the type 'column'",
                name=members[index].name,
                degrees=float(degrees[index]),
            )
        )


def _passed_nodes(
    members: tuple[Member, ...], nodes: list[Node], points: Floats, bars: Bars
) -> Iterator[Problem]:
    middles = points[bars.nodes].mean(axis=1)
    near = tree(points[: len(nodes)]).query_ball_point(middles, np.maximum(bars.length / 2 - SAME_PLACE, 0))
    bar = np.repeat(np.arange(len(bars)), [len(found) for found in near])
    node = np.array([index for found in near for index in found], dtype=np.intp)
    off = np.linalg.norm(np.cross(points[node] - middles[bar], bars.axes[bar, 0]), axis=1)
    for index in np.flatnonzero(off <= SAME_PLACE):
        member = members[bar[index]]
        yield member.source.problem(
            Message(
                "member {name} passes through node {node} without joining it: cut the member there to join"
                " them",
                name=member.name,
                node=nodes[node[index]].name,
            )
        )


def _raised_supports(nodes: list[Node], points: Floats, held: Bools, base: float) -> Iterator[Problem]:
    for index in np.flatnonzero(held.any(axis=1) & (points[:, 2] > base + ON_LEVEL))[:1]:
        yield nodes[index].source.problem(
            Message(
                "node {name} is held sideways above the base, but M1 is taken about z = {base:g}, which "
                "makes gamma_z too low: rely on the second-order analysis",
                name=nodes[index].name,
                base=base,
            )
        )
