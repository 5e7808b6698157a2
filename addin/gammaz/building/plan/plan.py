"""One floor's joints, and the pieces of beams and walls between them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gammaz import limits
from gammaz.arrays import Bools, Floats, Ints, floats, ints
from gammaz.building.description import Beam, BuildingLayout, RigidZones, Settings, Wall
from gammaz.building.geometry import SAME_PLACE, Footprints, Lines, Pieces, groups, meeting_points, merged
from gammaz.building.members import joints
from gammaz.building.members.stiffness import unit_constants, with_shear
from gammaz.building.plan.contents import Contents, check_line_count, footprints_of, lines_of, places_of
from gammaz.errors import InputError, Message
from gammaz.frame.axes import local_axes
from gammaz.frame.model import Bars

SLIVER = 2.2 * SAME_PLACE  # m: two places this near may both lie on a line's end, so they are one joint


@dataclass(frozen=True, eq=False)
class Plan:
    contents: Contents
    points: Floats
    columns: Footprints
    column_nodes: Ints
    body: Ints  # for each point, the first point of the rigid joint that it lies in
    beams: Pieces
    panels: Pieces  # of the walls below, then of those above
    footing_nodes: Ints  # of the contents' footing points

    @classmethod
    def of(cls, contents: Contents, wall_edges: Floats) -> "Plan":
        columns = footprints_of(contents.columns)
        walls, beams = lines_of(contents.walls, contents.places), lines_of(contents.beams, contents.places)
        cut_walls = walls.cut(wall_edges)
        edges = wall_edges[cut_walls.nodes].reshape(-1, 2)
        met, joined = meeting_points(lines_of([*contents.walls, *contents.beams], contents.places), columns)
        on_footings = floats([contents.places[name] for name in contents.footing_points]).reshape(-1, 2)
        listed = [columns.centroids, edges, joined.reshape(-1, 2), met, on_footings]
        points, index = _merged_within_limit(np.concatenate(listed))
        column_nodes, edge_nodes, joined_nodes, _, footing_nodes = np.split(
            index, np.cumsum([len(part) for part in listed[:-1]])
        )
        inside, leg = np.nonzero(columns.contain(points))
        pieces, panels = beams.cut(points), Pieces(edge_nodes.reshape(-1, 2), cut_walls.line)
        slivers = [each.nodes[each.on(points).length <= SLIVER] for each in (pieces, panels)]
        lowest = {column.name: index for index, column in reversed(list(enumerate(contents.columns)))}
        under = column_nodes[[lowest[column.name] for column in contents.columns]]  # one that shifts is rigid
        links = [np.c_[inside, column_nodes[columns.column[leg]]], np.c_[under, column_nodes]]
        links += [joined_nodes.reshape(-1, 2), *slivers]
        return cls(
            contents,
            points,
            columns,
            column_nodes,
            groups(len(points), np.concatenate(links)),
            pieces,
            panels,
            footing_nodes,
        )

    @cached_property
    def panels_below(self) -> Pieces:
        return self.panels.take(self.panels.line < len(self.contents.walls_below))

    @cached_property
    def panels_above(self) -> Pieces:
        above = self.panels.take(self.panels.line >= len(self.contents.walls_below))
        return Pieces(above.nodes, above.line - len(self.contents.walls_below))

    @cached_property
    def distinct_panels(self) -> tuple[Pieces, Ints]:
        """With a panel and the one that stands on it as one; and which of them each of `panels` is."""
        _, first, index = np.unique(np.sort(self.panels.nodes) @ [len(self.points), 1], True, True)
        return self.panels.take(first), index

    @property
    def starting_panels(self) -> Pieces:
        """Those above with no wall under them. They span between columns, or stand on beams or slabs."""
        above, (below, own) = (
            self.panels_above,
            np.split(self.distinct_panels[1], [len(self.panels_below.line)]),
        )
        in_a_column = ~above.bend(self.body) & self.held_up[above.nodes[:, 0]]
        is_founded = self.founded_panels[len(below) :]
        return above.take(~np.isin(own, below) & ~in_a_column & ~is_founded)

    @cached_property
    def axes(self) -> tuple[Lines, Lines]:
        """Of the pieces of beam and of the wall panels, with their widths."""
        contents = self.contents
        beams, walls = (
            lines_of(each, contents.places).half_width for each in (contents.beams, contents.walls)
        )
        return (
            replace(self.beams.on(self.points), half_width=beams[self.beams.line]),
            replace(self.panels.on(self.points), half_width=walls[self.panels.line]),
        )

    def bodies_with(self, *nodes: Ints) -> Bools:
        """For each point, whether its joint holds one of these nodes."""
        return np.isin(self.body, self.body[np.concatenate([part.ravel() for part in nodes])])

    @cached_property
    def held_up(self) -> Bools:
        """For each point, whether a column, a wall or a foundation is under it."""
        founded = (self.feet(names) for names in self.contents.founded)
        return self.bodies_with(self.heads, *founded)

    @property
    def heads(self) -> Ints:
        """The points of the columns and walls below."""
        return ints(
            np.r_[self.column_nodes[: len(self.contents.columns_below)], self.panels_below.nodes.ravel()]
        )

    def standing(self, names: Iterable[str]) -> tuple[Ints, Ints]:
        """The columns, and the panels, by which these members start on this floor."""
        columns, panels = (
            ints(sorted(index for name in set(names) for index in by_name.get(name, ())))
            for by_name in self._starting
        )
        return columns, panels

    @cached_property
    def _starting(self) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
        contents, panels = self.contents, defaultdict[str, list[int]](list)
        for index, line in enumerate(self.panels_above.line.tolist(), len(self.panels_below.line)):
            panels[contents.walls_above[line].name].append(index)
        columns = enumerate(contents.columns_starting, len(contents.columns_below))
        return {column.name: [index] for index, column in columns}, panels

    def feet(self, names: Collection[str]) -> Ints:
        """The points of these columns and footing points, and the edges of these walls."""
        columns, panels = self.standing(names)
        points = [index for index, name in enumerate(self.contents.footing_points) if name in names]
        return np.concatenate(
            [self.column_nodes[columns], self.panels.nodes[panels].ravel(), self.footing_nodes[points]]
        )

    @cached_property
    def founded_panels(self) -> Bools:
        founded = self.standing({name for names in self.contents.founded for name in names})[1]
        return np.isin(np.arange(len(self.panels.line)), founded)

    @cached_property
    def bearing(self) -> tuple[Bools, Bools]:
        """The columns and panels that take a slab's weight down: those below, and those on foundations."""
        contents = self.contents
        columns = np.arange(len(self.column_nodes)) < len(contents.columns_below)
        columns[self.standing({name for names in contents.founded for name in names})[0]] = True
        return columns, (self.panels.line < len(contents.walls_below)) | self.founded_panels

    @cached_property
    def beam_depths(self) -> Floats:
        """For each piece of beam."""
        return np.array([beam.h for beam in self.contents.beams])[self.beams.line]

    @cached_property
    def deepest_beam(self) -> Floats:
        """At each point's joint."""
        depths = np.zeros(len(self.points))
        np.maximum.at(depths, self.body[self.beams.nodes], self.beam_depths[:, None])
        return depths[self.body]

    @cached_property
    def spans(self) -> Ints:
        """For each piece of beam, its span between columns and walls."""
        return joints.spans_of(self.beams, self.held_up)

    @cached_property
    def typed_fixities(self) -> Floats:
        """(piece, end)"""
        return joints.typed_fixities(self.contents.beams, self.beams, self.beams.bend(self.body), self.spans)

    @cached_property
    def to_faces(self) -> Floats:
        """(piece, end): how far each piece of beam runs inside a column."""
        inside = self.columns.contain(self.points)
        first = self.columns.column[inside.argmax(axis=1)] if inside.size else 0
        column_at = np.where(inside.any(axis=1), first, -1)[self.beams.nodes]
        return joints.to_faces(self.points[self.beams.nodes], column_at, self.columns)

    def beam_zones(self, rule: RigidZones) -> Floats:
        """(piece, end) rigid lengths; none at a hinge."""
        return joints.beam_zones(self.to_faces, self.beam_depths, rule) * (self.typed_fixities > 0)

    def beam_bars(
        self,
        points: Floats,
        pieces: Pieces,
        body: Ints,
        of_plan: Ints,
        settings: Settings,
        zones: Floats | None = None,
    ) -> Bars:
        """This floor's beams with unit modulus, cut at `points`, among which `of_plan` finds its own."""
        beams, lines = self.contents.beams, pieces.on(points)
        constants = np.array([unit_constants(beam) for beam in beams]).reshape(-1, 4)[pieces.line]
        bends = pieces.bend(body)
        # A piece inside one joint cannot deform; its stiffness would only add rounding error.
        constants[:, 1:] *= bends[:, None]
        bars = Bars.plain(
            pieces.nodes, lines.length, local_axes(np.c_[lines.direction, np.zeros(len(bends))]), constants
        )
        bars = with_shear(bars, beams, pieces.line, settings)
        if zones is not None:
            bars = joints.with_zones(bars, zones[:, None])
        at_wall = (body[pieces.nodes][..., None, None] == body[of_plan[self.panels.nodes]]).any(axis=-1)
        in_its_plane = (lines.direction @ self.panels.on(self.points).direction.T) ** 2
        depth = np.array([beam.h for beam in beams])[pieces.line, None]
        embedded = depth * (at_wall * in_its_plane[:, None]).max(axis=-1, initial=0)
        held, length = np.isin(body, body[of_plan[self.held_up]]), bars.flexible[:, 1]
        spans = lintels = joints.spans_of(pieces, held)
        if embedded.any():  # a wall yields to the whole lintel, though it be typed in several rows
            is_open = ~held[pieces.nodes] & bends[:, None]
            joined = spans[joints.going_straight_on(body[pieces.nodes], lines.direction, is_open) // 2]
            lintels = groups(spans.max() + 1, joined)[spans]
        in_walls = joints.wall_yielding(joints.span_lengths(length, bends, lintels), embedded)
        typed, whole = (
            joints.typed_fixities(beams, pieces, bends, spans),
            joints.span_lengths(length, bends, spans),
        )
        return replace(bars, fixity=joints.piece_fixities(length, whole, typed, in_walls))


def wall_edges(layout: BuildingLayout) -> Floats:
    """Where walls are cut into panels: wherever anything meets one on any floor, so that panels stack."""
    if not layout.walls:
        return np.zeros((0, 2))
    check_line_count((len(layout.walls) + len(layout.beams) + len(layout.columns)) // 2)
    places = places_of(layout)
    # Rows that differ only in their storeys or their depth meet the walls at the same places.
    members: list[Beam | Wall] = [*layout.walls, *layout.beams]
    lines = {(each.start, each.end, each.section.sides[0]): each for each in members}
    met, _ = meeting_points(lines_of(list(lines.values()), places), footprints_of(layout.columns))
    points, _ = _merged_within_limit(met)
    return points[(lines_of(layout.walls, places).distances(points) <= 1.5 * SAME_PLACE).any(axis=0)]


def _merged_within_limit(listed: Floats) -> tuple[Floats, Ints]:
    points, index = merged(listed)
    if len(points) > limits.FLOOR_JOINTS:
        raise InputError(Message("one plan has more than {limit} joints", limit=limits.FLOOR_JOINTS))
    return points, index
