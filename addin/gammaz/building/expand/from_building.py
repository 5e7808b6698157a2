"""Storeys, columns, beams, walls and slabs into a structure."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from gammaz.arrays import Floats, Ints, ints
from gammaz.building.description import BuildingLayout, Description
from gammaz.building.expand.checked_floors import checked_floors
from gammaz.building.expand.floor_frame import FloorFrame
from gammaz.building.expand.floor_loads import FloorLoads
from gammaz.building.expand.levels import Levels
from gammaz.building.expand.parts import Parts
from gammaz.building.expand.supports import BuildingSupports
from gammaz.building.geometry import SAME_PLACE, tree
from gammaz.building.members import joints, wall_edges, wall_ends
from gammaz.building.members.stiffness import BarEntry, slab_thicknesses, unit_constants, with_shear
from gammaz.building.plan.contents import places_of
from gammaz.building.slabs.plates import Deck
from gammaz.building.structure import NO_LINK_OWNERS, LinkOwners, Owners, Structure
from gammaz.errors import Message, Problem
from gammaz.frame.axes import local_axes
from gammaz.frame.model import NO_LINKS, UZ, Bars, Frame, Links, Loads, NodeNames, Ties

_Group = tuple[Bars, Owners, Floats]  # with their (case, bar, 3) loads


def expand_building(description: Description, layout: BuildingLayout) -> Structure:
    floors = checked_floors(layout, description.settings)
    # The floors hold the entries that they were made from, which may be an earlier model's equal ones.
    layout = replace(
        floors.layout, wind=layout.wind, floor_loads=layout.floor_loads, footings=layout.footings
    )
    levels = Levels(layout, description.settings, floors.kinds)
    return _Stack(replace(description, layout=layout), levels).structure(floors.warnings)


class _Stack:
    """The bars, plates and loads of all the levels."""

    def __init__(self, description: Description, levels: Levels) -> None:
        self.description, self.levels = description, levels
        self.layout = layout = levels.layout
        self.cases = {name: index for index, name in enumerate(description.cases)}
        self.entries: tuple[BarEntry, ...] = (*layout.columns, *layout.walls, *layout.beams)
        self.lines = tuple(dict.fromkeys(entry.name for entry in self.entries[: len(layout.columns)]))
        self.column_count = len(self.lines)
        self.lines += tuple(dict.fromkeys(wall.name for wall in layout.walls))
        self._numbers = {id(entry): index for index, entry in enumerate(self.entries)}
        self.decks: list[Deck] = []
        self.links = [(NO_LINKS, NO_LINK_OWNERS)]

    def numbers(self, entries: Sequence[BarEntry]) -> Ints:
        return np.array([self._numbers[id(entry)] for entry in entries], dtype=np.intp)

    def structure(self, warnings: list[Problem]) -> Structure:
        levels = self.levels
        columns, of_walls = self._columns(), list(self._walls())
        uprights = [columns, *of_walls]
        parts = Parts(
            levels,
            np.concatenate([bars.nodes for bars, _, _ in uprights]),
            lambda bar: self.entries[np.concatenate([owners.entry for _, owners, _ in uprights])[bar]].name,
        )
        loads = FloorLoads(parts, self.cases)
        groups = [columns, *(self._beams(kind, loads) for kind in levels.kinds[1:]), *of_walls]
        bars, owners = Bars.joined([g[0] for g in groups]), Owners.joined([g[1] for g in groups])
        supports = BuildingSupports(levels)
        ties = [
            Ties(kind.ties.slave + 6 * first, kind.ties.master + 6 * first, kind.ties.factor)
            for kind, first in zip(levels.at, levels.first, strict=False)
        ]
        names = self._node_names()
        absent = np.concatenate([*(kind.absent for kind in levels.at), supports.absent_in_footings])

        def node_name(node: int) -> object:
            x, y = self.levels.points[node, :2].tolist()
            floor = ["0", *(storey.name for storey in self.layout.storeys)][levels.of_node[node]]
            return names.get(node) or Message("({x:.2f}; {y:.2f}) of floor {floor}", x=x, y=y, floor=floor)

        frame = Frame(
            levels.points,
            NodeNames(node_name),
            bars,
            supports.stiffness,
            absent,
            Ties.joined([*ties, *supports.ties]),
        )
        return Structure(
            self.description,
            replace(frame, links=Links.joined([links for links, _ in self.links])),
            self.entries,
            owners,
            parts.whole(),
            Loads(loads.on_nodes, np.concatenate([group[2] for group in groups], axis=1)),
            named_nodes=tuple((name, node) for node, name in names.items()),
            supports=tuple(supports.rows),
            lines=self.lines,
            transfers=self._transfers(),
            extent=self._extent(),
            slab_volume=sum(
                area * slab_thicknesses(slab)[1]
                for kind in self.levels.at
                for slab, area in zip(kind.plan.contents.slabs, kind.regions.areas.tolist(), strict=True)
            ),
            slab_areas=tuple(float(kind.regions.areas.sum()) for kind in levels.at[1:]),
            decks=tuple(self.decks),
            warnings=(*warnings, *loads.warnings()),
            towers=parts.as_towers(),
            drags=loads.drags,
            winds=loads.winds,
            link_owners=LinkOwners.joined([owners for _, owners in self.links]),
        )

    def _self_weight(self, bars: Bars) -> Floats:
        loads = np.zeros((len(self.cases), len(bars), 3))
        loads[self.cases["G"], :, UZ] = -self.description.settings.concrete_weight * bars.axial
        return loads

    def _columns(self) -> _Group:
        columns = self.layout.columns
        line_of = {name: line for line, name in enumerate(self.lines[: self.column_count])}
        node_of = np.zeros((len(self.levels.z), self.column_count, 2), dtype=np.intp)  # as a foot, as a head
        for kind in self.levels.kinds:
            contents, at = kind.plan.contents, np.array(kind.plan.contents.floors)[:, None] + 1
            lines, below = (
                ints([line_of[column.name] for column in contents.columns]),
                len(contents.columns_below),
            )
            node_of[at, lines[:below]] = kind.plan.column_nodes[:below, None]
            node_of[at, lines[below:], 0] = kind.plan.column_nodes[below:]
        entry = np.repeat(np.arange(len(columns)), [len(column.storeys) for column in columns]).astype(
            np.intp
        )
        floor = np.array([storey for column in columns for storey in column.storeys], dtype=np.intp)
        line = np.array([line_of[column.name] for column in columns], dtype=np.intp)[entry]
        nodes = (node_of + self.levels.first[:-1, None, None])[floor[:, None] + [0, 1], line[:, None], [0, 1]]
        angles = np.array([column.angle + column.section.principal_angle for column in columns])
        axes = local_axes(np.tile([0.0, 0.0, 1.0], (len(columns), 1)), angles)
        constants = np.array([unit_constants(column) for column in columns]).reshape(-1, 4)
        settings = self.description.settings
        bars = Bars.plain(nodes, self.levels.heights[floor], axes[entry], constants[entry])
        bars = with_shear(bars, columns, entry, settings)
        if settings.rigid_zones in ("yes", "faces"):
            depths = np.concatenate(
                [np.pad(k.plan.deepest_beam, (0, len(k.points) - len(k.plan.points))) for k in self.levels.at]
            )
            sides = np.array([column.section.depths for column in columns]).reshape(-1, 2)
            bars = joints.with_zones(
                bars, joints.column_zones(depths[nodes], sides[entry], settings.rigid_zones)
            )
        if self.layout.walls:
            length, embedded = bars.length[:, None], self._embedded_sides()[nodes, [0, 1]]
            bars = replace(bars, fixity=length / (length + joints.wall_yielding(length, embedded)))
        return bars, Owners.of(entry, floor, line), self._self_weight(bars)

    def _embedded_sides(self) -> Floats:
        """(node, 2): the side, along a wall, of a column whose foot or head enters that wall's edge."""
        sides = {}
        for kind in self.levels.kinds:
            plan, sides[kind] = kind.plan, np.zeros((len(kind.points), 2))
            below, above = plan.panels_below.nodes, plan.panels_above.nodes
            for end, walls_there in enumerate(((below, above), (above, below))):
                found = wall_ends.embedded_sides(
                    plan.points, plan.body, plan.column_nodes, plan.columns, *walls_there
                )
                sides[kind][plan.column_nodes, end] = found
        return np.concatenate([sides[kind] for kind in self.levels.at])

    def _beams(self, kind: FloorFrame, floor_loads: FloorLoads) -> _Group:
        """Also puts this kind of floor's loads on the nodes, or makes its deck."""
        floors = np.array(kind.plan.contents.floors)
        first, entries = self.levels.first[floors + 1], self.numbers(kind.plan.contents.beams)
        loads = kind.loads
        factors = np.zeros((len(floors), len(self.cases), 3))
        factors[:, self.cases["G"], 0] = factors[:, self.cases["Q"], 1] = 1
        factors[..., 2] = floor_loads.spread[:, floors].T
        if kind.plate:
            plan_nodes = first[:, None] + np.arange(len(kind.plate.of_plan))
            self.decks.append(
                Deck(kind.plate, entries[kind.plate.pieces.line], loads, floors, plan_nodes, factors)
            )
            loads = Loads(np.zeros((3, len(kind.points), 6)), np.zeros((3, 0, 3)))
        nodes = first[:, None] + np.arange(len(kind.points))
        floor_loads.on_nodes[:, nodes] += np.einsum("fcs,snk->cfnk", factors, loads.node)
        copy, piece = np.indices((len(floors), len(kind.beam_bars))).reshape(2, -1)
        bars = kind.beam_bars.take(piece)
        return (
            replace(bars, nodes=bars.nodes + first[copy, None]),
            Owners.of(entries[kind.beams.line[piece]], floors[copy], reported=kind.beams_bend[piece]),
            np.einsum("fcs,sbk->cfbk", factors, loads.bar).reshape(len(self.cases), len(piece), 3),
        )

    def _walls(self) -> Iterable[_Group]:
        """The panels of each run of storeys between like floors. Also makes the links at their edges."""
        levels = self.levels
        storeys = range(len(levels.heights) if self.layout.walls else 0)
        for (foot, head), run in groupby(storeys, key=lambda storey: tuple(levels.at[storey : storey + 2])):
            floors, panels, walls = (
                np.array(list(run)),
                head.plan.panels_below,
                head.plan.contents.walls_below,
            )
            count = len(panels.line)
            floor, panel = np.repeat(floors, count), np.tile(np.arange(count), len(floors))
            first, wall = levels.first[floor[:, None] + [0, 1]], panels.line[panel]
            # Both floors list a storey's panels in the same order.
            feet = foot.centre_nodes[len(foot.plan.panels_below.line) :]
            centres = first + np.c_[feet, head.centre_nodes[:count]][panel]
            bars = head.panel_bars.take(panel)
            bars = replace(bars, nodes=centres, length=levels.heights[floor], core=bars.core + first[:, 1])
            added = np.concatenate([self._steps(storey) for storey in floors.tolist()])
            lines = np.array([self.lines.index(w.name, self.column_count) for w in walls], dtype=np.intp)
            entry = self.numbers(walls)[wall]
            yield (
                wall_ends.lengthened(bars, added),
                Owners.of(entry, floor, lines[wall]),
                self._self_weight(bars),
            )

            # The base holds a panel's whole foot, so there its centre stands for its edges.
            under = np.c_[feet, feet] if foot.is_base else foot.plan.panels_above.nodes
            edges = first[..., None] + np.stack([under, panels.nodes], axis=1)[panel]
            thickness = np.array([each.thickness for each in walls])[wall]
            links, of_panel, plane = wall_edges.edge_links(levels.points, edges, centres, thickness)
            self.links.append((links, LinkOwners(entry[of_panel], floor[of_panel], plane)))

    def _steps(self, storey: int) -> Floats:
        """The height that each of a storey's panels gains from longer walls below and above it."""
        foot, head = (self.levels.at[level].plan for level in (storey, storey + 1))
        added = np.zeros(len(head.panels_below.line))
        for plan, own, other, upwards in (
            (foot, foot.panels_above, foot.panels_below, False),
            (head, head.panels_below, head.panels_above, True),
        ):
            walls_there = plan.contents.walls_above if upwards else plan.contents.walls_below
            if len(own.line) and walls_there and plan.contents.walls_above != plan.contents.walls_below:
                far = (wall.storeys.stop if upwards else wall.storeys.start for wall in walls_there)
                height = max(abs(self.levels.z[level] - self.levels.z[storey + upwards]) for level in far)
                added += wall_ends.step_lengths(plan.points, own.nodes, other.nodes, height)
        return added

    def _node_names(self) -> dict[int, str]:
        """`P1 @ Typical 3` for each column and point that is a joint; the base is floor 0."""
        places = places_of(self.layout)
        names, coordinates = list(places), tree(np.array(list(places.values())))
        on_plan = {}
        for kind in self.levels.kinds:
            plan = kind.plan
            near: Iterable[Any] = (
                () if kind.is_base else coordinates.query_ball_point(plan.points, SAME_PLACE, p=np.inf)
            )
            found = {point: names[min(named)] for point, named in enumerate(near) if named}
            # A column that shifts is named once, where its lower part ends.
            columns = zip(plan.contents.columns[::-1], plan.column_nodes.tolist()[::-1], strict=True)
            node_of = {column.name: node for column, node in columns}
            found = {point: name for point, name in found.items() if name not in node_of}
            found |= {node: name for name, node in node_of.items()}
            on_plan[kind] = sorted(found.items())
        floors = ["0", *(storey.name for storey in self.layout.storeys)]
        return {
            first + point: f"{name} @ {floor}"
            for kind, first, floor in zip(self.levels.at, self.levels.first.tolist(), floors, strict=False)
            for point, name in on_plan[kind]
        }

    def _transfers(self) -> tuple[str, ...]:
        names = []
        for kind in self.levels.kinds[1:]:
            plan, contents = kind.plan, kind.plan.contents
            names += [
                c.name
                for c, node in zip(contents.columns, plan.column_nodes, strict=True)
                if not plan.held_up[node]
            ]
            names += [contents.walls_above[line].name for line in plan.starting_panels.line]
        return tuple(dict.fromkeys(names))

    def _extent(self) -> Floats:
        layout, places = self.layout, places_of(self.layout)

        def height(storeys: range) -> float:
            return float(self.levels.z[storeys.stop] - self.levels.z[storeys.start])

        return np.array(
            [height(column.storeys) for column in layout.columns]
            + [
                height(wall.storeys) * math.dist(places[wall.start], places[wall.end])
                for wall in layout.walls
            ]
            + [len(beam.storeys) * math.dist(places[beam.start], places[beam.end]) for beam in layout.beams]
        )
