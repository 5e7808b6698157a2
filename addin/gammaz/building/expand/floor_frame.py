"""One distinct floor as a piece of the frame, with its own node numbers.

Its nodes are the plan's points, then the centres of the wall panels that meet it, then a master node
for each rigid diaphragm.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.description import Settings
from gammaz.building.geometry import Pieces, components, tree
from gammaz.building.members import walls
from gammaz.building.members.stiffness import slab_thicknesses
from gammaz.building.plan.contents import lines_of
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.flanges import flange_factors
from gammaz.building.slabs.joining import joined_pieces
from gammaz.building.slabs.plates import OUT_OF_PLANE, PlateFloor
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import Outlines, SlabSupports
from gammaz.building.slabs.tributary import tributary_loads
from gammaz.frame.constraints import tied_in_plane, tied_out_of_plane
from gammaz.frame.model import UZ, Bars, Loads, Ties

_THINNEST_BOX = 0.2  # m: columns that stand in one line still take a floor's Fz


@dataclass(frozen=True, eq=False)
class Extent:
    """Where a floor, or some pieces of it, lie in plan. A box is its lowest and its highest corner."""

    axes: Floats  # the centres of the columns, and the ends of the walls, under it
    radius: float  # their radius of gyration about the centre of their box
    places: Floats  # of everything, which wind meets

    @cached_property
    def uprights(self) -> Floats:
        return _box(self.axes)

    @cached_property
    def facade(self) -> Floats:
        return _box(self.places)

    @property
    def centre(self) -> Floats:
        return floats(self.uprights.mean(axis=0))


def _box(places: Floats) -> Floats:
    return np.array([places.min(axis=0), places.max(axis=0)])


@dataclass(frozen=True, eq=False)
class FloorFrame:
    plan: Plan
    regions: SlabRegions
    slab_supports: list[SlabSupports]
    settings: Settings
    name: str  # of the first floor like this
    takes_fz: bool
    _extents: dict[bytes, Extent] = field(default_factory=dict)

    @property
    def is_base(self) -> bool:
        return self.plan.contents.floors == [-1]

    @cached_property
    def plate(self) -> PlateFloor | None:
        bending = self.settings.slabs == "plate" and self.regions.areas.any()
        return PlateFloor.of(self.plan, self.slab_supports, self.settings, self.name) if bending else None

    @cached_property
    def centre_nodes(self) -> Ints:
        """Of each of the plan's panels."""
        return len(self.plan.points) + self.plan.distinct_panels[1]

    @cached_property
    def joined(self) -> tuple[Ints, list[tuple[int, Floats]]]:
        """As `joined_pieces`. What only lies on the ground goes with the nearest piece of floor."""
        piece, slabs = self._touching
        on_ground = self.ground_leaders >= 0
        if not on_ground.any():
            return piece, slabs
        points, renamed = self.plan.points, np.arange(piece.max() + 1)
        renamed[piece[on_ground]] = piece[~on_ground][tree(points[~on_ground]).query(points[on_ground])[1]]
        renamed = np.unique(renamed, return_inverse=True)[1]
        return renamed[piece], [(int(renamed[index]), outline) for index, outline in slabs]

    @cached_property
    def _touching(self) -> tuple[Ints, list[tuple[int, Floats]]]:
        return joined_pieces(self.plan, self.slab_supports)

    @cached_property
    def ground_leaders(self) -> Ints:
        """For each point, -1 if it is part of the floor; or else the point that it follows in plan.

        What stands on foundations at this level, with nothing that joins it to the storey below, is not.
        """
        plan = self.plan
        if not plan.contents.founded:
            return np.full(len(plan.points), -1)
        piece = self._touching[0]
        blocks = [piece[plan.feet(names)] for names in plan.contents.founded]
        links = np.concatenate([np.c_[block[:-1], block[1:]] for block in blocks])
        group = components(piece.max() + 1, links)[piece]
        leaders = np.unique(group, return_index=True)[1][group]
        on_ground = np.isin(group, group[plan.held_up]) & ~np.isin(group, group[plan.heads])
        return np.where(on_ground, leaders, -1)

    @property
    def decked(self) -> Ints:
        """The joined pieces that have a beam or a slab."""
        piece, slabs = self._touching
        is_decked = np.isin(piece, np.r_[piece[self.plan.beams.nodes[:, 0]], [index for index, _ in slabs]])
        return np.unique(self.joined[0][is_decked & (self.ground_leaders < 0)])

    @property
    def upright_points(self) -> Ints:
        """A point of each column, and then of each wall panel, under this floor."""
        plan = self.plan
        return np.concatenate(
            [plan.column_nodes[: len(plan.contents.columns_below)], plan.panels_below.nodes[:, 0]]
        )

    @cached_property
    def piece(self) -> Ints:
        """Of each node: those of one piece move together in plan. With `floors: whole` all are piece 0."""
        plan = self.plan
        if self.is_base or self.settings.floors == "whole":
            return np.zeros(len(plan.points) + len(self.plan.distinct_panels[0].line) + 1, dtype=np.intp)
        piece = self.joined[0]
        rigid = np.union1d(self.decked, np.flatnonzero(np.bincount(piece) > 1))  # all but free columns
        return np.concatenate([piece, piece[self.plan.distinct_panels[0].nodes[:, 0]], rigid])

    @property
    def masters(self) -> Ints:
        return np.arange(len(self.plan.points) + len(self.plan.distinct_panels[0].line), len(self.piece))

    def outlines(self, pieces: Ints) -> list[Floats]:
        """Of the slabs in these pieces."""
        if not self.piece.any():
            return self.plan.contents.polygons(self.plan.contents.slabs)
        return [outline for index, outline in self.joined[1] if index in pieces]

    def extent(self, pieces: Ints) -> Extent:
        key = pieces.tobytes()
        if key not in self._extents:
            self._extents[key] = self._extent(pieces)
        return self._extents[key]

    def _extent(self, pieces: Ints) -> Extent:
        plan, contents = self.plan, self.plan.contents
        own = np.isin(self.piece[: len(plan.points)], pieces)
        count = len(contents.columns_below)
        columns = plan.columns.centroids[:count][own[plan.column_nodes[:count]]]
        below = plan.panels_below
        axes = lines_of(contents.walls_below, contents.places).take(
            np.unique(below.line[own[below.nodes[:, 0]]])
        )
        ends = np.stack([axes.start, axes.end], axis=1)
        if self.is_base:
            columns = plan.points
        places = np.r_[columns, ends.reshape(-1, 2)]
        squares = ((np.r_[columns, ends.mean(axis=1)] - _box(places).mean(axis=0)) ** 2).sum(axis=1)
        radius = np.sqrt((squares.sum() + (axes.length**2).sum() / 12) / len(squares))
        return Extent(places, float(radius), np.concatenate([plan.points[own], *self.outlines(pieces)]))

    @cached_property
    def points(self) -> Floats:
        centres = self.plan.points[self.plan.distinct_panels[0].nodes].mean(axis=1)
        masters = [self.extent(self.piece[[master]]).centre for master in self.masters]
        return np.vstack([self.plan.points, centres, *masters])

    @cached_property
    def ties(self) -> Ties:
        if self.is_base:
            return Ties.of()
        body, count = self.plan.body, len(self.points) - len(self.masters)
        master_of = np.full(self.piece.max() + 1, -1)
        master_of[self.piece[self.masters]] = self.masters
        panels, distinct = self.plan.distinct_panels
        leaders = np.r_[self.ground_leaders, self.ground_leaders[panels.nodes[:, 0]]]
        leaders = np.where(leaders < 0, master_of[self.piece[:count]], leaders)
        slaves = np.flatnonzero((leaders >= 0) & (leaders != np.arange(count)))
        # A foundation holds a panel's whole foot.
        free = np.setdiff1d(np.arange(len(panels.line)), distinct[self.plan.founded_panels])
        in_joints = np.flatnonzero(body != np.arange(len(body)))
        return Ties.joined(
            [
                tied_in_plane(self.points, slaves, leaders[slaves]),
                tied_out_of_plane(self.points, in_joints, body[in_joints]),
                walls.centre_ties(self.points, len(body) + free, panels.nodes[free]),
            ]
        )

    @cached_property
    def absent(self) -> Bools:
        plan = self.plan
        absent = np.zeros((len(self.points), 6), dtype=bool)
        if self.is_base:
            absent[:] = True
            absent[np.r_[plan.column_nodes, self.centre_nodes]] = False
            return absent
        used = plan.bodies_with(plan.column_nodes, plan.panels.nodes, self.beams.nodes, plan.footing_nodes)
        absent[np.r_[np.flatnonzero(~used), self.masters][:, None], OUT_OF_PLANE] = True
        return absent

    @cached_property
    def beams(self) -> Pieces:
        """Those that are bars of the building, and not of a plate floor."""
        return self.plan.beams.take(slice(0) if self.plate else slice(None))

    @cached_property
    def beam_bars(self) -> Bars:
        plan, settings = self.plan, self.settings
        zones = None if self.plate or settings.rigid_zones == "no" else plan.beam_zones(settings.rigid_zones)
        bars = plan.beam_bars(
            plan.points, self.beams, plan.body, np.arange(len(plan.points)), settings, zones
        )
        if settings.beam_flanges:
            bars.bending[:, 1] *= flange_factors(plan, self.slab_supports)
        return bars

    @property
    def beams_bend(self) -> Bools:
        return self.beams.bend(self.plan.body)

    @cached_property
    def panel_bars(self) -> Bars:
        panels = self.plan.panels_below
        thickness = np.array([wall.thickness for wall in self.plan.contents.walls_below])[panels.line]
        return walls.panel_bars(self.plan.points, panels.nodes, self.plan.body, thickness)

    @cached_property
    def loads(self) -> Loads:
        """Permanent, live and a unit Fz: on the plate floor if there is one, else on this floor."""
        contents, weight = self.plan.contents, self.settings.concrete_weight
        bars, pieces = (
            (self.plate.frame.bars, self.plate.pieces) if self.plate else (self.beam_bars, self.beams)
        )
        node_count = len(self.plate.frame.points if self.plate else self.points)
        loads = Loads(np.zeros((3, node_count, 6)), np.zeros((3, len(bars), 3)))
        typed = np.array([(b.dead + weight * b.b * b.h, b.live) for b in contents.beams]).reshape(-1, 2)
        loads.bar[:2, :, UZ] = -typed[pieces.line].T
        if self.is_base:
            return loads
        on_slabs = [(-s.dead - weight * slab_thicknesses(s)[1], -s.live) for s in contents.slabs]
        if self.regions.areas.any():
            pressures = np.c_[on_slabs, np.full(len(on_slabs), 1 / self.regions.areas.sum())].T
            if self.plate:
                loads.node[..., UZ] = pressures @ self.plate.slab_areas
                return loads
            supports, regions = self.slab_supports, self.regions
        elif self.takes_fz:
            # With no slab to spread it, Fz is spread over the box round the columns.
            extent = self.extent(np.unique(self.piece))
            half = np.maximum(np.diff(extent.uprights, axis=0) / 2, _THINNEST_BOX / 2)
            box = extent.centre + half * [[1, 1], [-1, 1], [-1, -1], [1, -1]]
            pressures = np.array([[0], [0], [1 / (4 * half.prod())]])
            supports, regions = SlabSupports.of(self.plan, Outlines([box])), SlabRegions.of([box], [])
        else:
            return loads
        on_points, on_beams = tributary_loads(self.plan, supports, regions, pressures)
        loads.node[:, : len(self.plan.points), OUT_OF_PLANE] = on_points
        loads.bar[..., UZ] += on_beams / bars.length
        return loads
