"""One distinct floor as frame parts, with its own node numbers.

Its nodes are the plan's points, then the centres of the wall panels that meet it, then the reference
point, which is the master of the rigid floor.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.building.description import Settings
from gammaz.building.geometry import Pieces
from gammaz.building.members import walls
from gammaz.building.members.sections import slab_thicknesses
from gammaz.building.plan.contents import lines_of
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.plates import OUT_OF_PLANE, PlateFloor
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import SlabSupports
from gammaz.building.slabs.tributary import tributary_areas
from gammaz.codes.concrete import UNIT_WEIGHT
from gammaz.frame.constraints import tied_in_plane, tied_out_of_plane
from gammaz.frame.model import UZ, Bars, Loads, Ties


@dataclass(frozen=True, eq=False)
class FloorParts:
    plan: Plan
    regions: SlabRegions
    settings: Settings
    name: str  # of the first floor like this
    takes_fz: bool

    @property
    def is_base(self) -> bool:
        return self.plan.contents.floors == [-1]

    @cached_property
    def slab_supports(self) -> list[SlabSupports]:
        contents = self.plan.contents
        return [SlabSupports.of(self.plan, outline) for outline in contents.polygons(contents.slabs)]

    @cached_property
    def plate(self) -> PlateFloor | None:
        bending = self.settings.slabs == "plate" and self.regions.areas.any()
        return PlateFloor.of(self.plan, self.slab_supports, self.settings, self.name) if bending else None

    @cached_property
    def arms(self) -> tuple[Pieces, Ints]:
        """The distinct panels that meet this floor, and which of them each of the plan's panels is."""
        panels = self.plan.panels
        _, first, index = np.unique(np.sort(panels.nodes) @ [len(self.plan.points), 1], True, True)
        return panels.take(first), index

    @property
    def centre_nodes(self) -> Ints:
        """Of each of the plan's panels."""
        return len(self.plan.points) + self.arms[1]

    @cached_property
    def _uprights(self) -> tuple[Floats, Floats]:
        """The columns' centres and the (wall, end) places under this floor."""
        contents = self.plan.contents
        axes = lines_of(contents.walls_below, contents.places)
        return self.plan.columns.centre[: len(contents.columns_below)], np.stack(
            [axes.start, axes.end], axis=1
        )

    @cached_property
    def bounds(self) -> Floats:
        """The lowest and the highest corner of the box round the columns and walls."""
        columns, axes = self._uprights
        places = self.plan.points if self.is_base else np.r_[columns, axes.reshape(-1, 2)]
        return np.array([places.min(axis=0), places.max(axis=0)])

    @property
    def radius(self) -> float:
        columns, axes = self._uprights
        squares = ((np.r_[columns, axes.mean(axis=1)] - self.bounds.mean(axis=0)) ** 2).sum(axis=1)
        return float(np.sqrt((squares.sum() + (np.diff(axes, axis=1) ** 2).sum() / 12) / len(squares)))

    @property
    def size(self) -> Floats:
        """The extent in X and Y that wind meets."""
        contents = self.plan.contents
        return floats(np.ptp(np.concatenate([self.plan.points, *contents.polygons(contents.slabs)]), axis=0))

    @cached_property
    def points(self) -> Floats:
        centres = self.plan.points[self.arms[0].nodes].mean(axis=1)
        return np.vstack([self.plan.points, centres, self.bounds.mean(axis=0)])

    @cached_property
    def ties(self) -> Ties:
        if self.is_base:
            return Ties.of()
        body, master = self.plan.body, len(self.points) - 1
        in_joints = np.flatnonzero(body != np.arange(len(body)))
        return Ties.joined(
            [
                tied_in_plane(self.points, np.arange(master), np.full(master, master)),
                tied_out_of_plane(self.points, in_joints, body[in_joints]),
                walls.tied_between(self.points, np.arange(len(body), master), self.arms[0].nodes),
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
        used = plan.bodies_with(plan.column_nodes, plan.panels.nodes, self.beams.nodes)
        absent[np.r_[np.flatnonzero(~used), -1][:, None], OUT_OF_PLANE] = True
        return absent

    @cached_property
    def beams(self) -> Pieces:
        """Those that are bars of the building, and not of a plate floor."""
        return self.plan.beams.take(slice(0) if self.plate else slice(None))

    @cached_property
    def beam_bars(self) -> Bars:
        plan = self.plan
        zones = None if self.plate or self.settings.rigid_zones == "no" else plan.beam_zones
        return plan.own_beam_bars(self.beams, zones)

    @property
    def beams_bend(self) -> Bools:
        return self.beams.bend(self.plan.body)

    @cached_property
    def panel_bars(self) -> Bars:
        panels = self.plan.panels_below
        thickness = np.array([wall.thickness for wall in self.plan.contents.walls_below])[panels.line]
        return walls.panel_bars(self.plan.points, panels.nodes, self.plan.body, thickness)

    def loads(self) -> Loads:
        """Permanent, live and a unit Fz: on the plate floor if there is one, else on this floor."""
        contents, weight = self.plan.contents, UNIT_WEIGHT * self.settings.self_weight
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
            areas = tributary_areas(self.plan, self.slab_supports, self.regions)
        elif self.takes_fz:
            # With no slab to spread it, Fz is spread over the box round the columns.
            half = np.maximum(np.diff(self.bounds, axis=0) / 2, 0.1)
            box = self.bounds.mean(axis=0) + half * [[1, 1], [-1, 1], [-1, -1], [1, -1]]
            pressures = np.array([[0], [0], [1 / (4 * half.prod())]])
            areas = tributary_areas(self.plan, [SlabSupports.of(self.plan, box)], SlabRegions.of([box], []))
        else:
            return loads
        loads.node[:, : len(self.plan.points), OUT_OF_PLANE] = np.einsum(
            "ls,spf->lpf", pressures, areas.nodes
        )
        loads.bar[..., UZ] += pressures @ areas.beams / bars.length
        return loads
