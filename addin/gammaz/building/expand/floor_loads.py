"""FLOOR LOADS and WIND as loads on the nodes of a building."""

from collections.abc import Iterator, Mapping

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.description import FloorLoad
from gammaz.building.expand.parts import Parts
from gammaz.building.geometry import SAME_PLACE, covered_by, cross, touches
from gammaz.building.loads.wind import Facades, wind_forces
from gammaz.building.plan.bays import closed_bays
from gammaz.building.structure import Drag, WindFloors
from gammaz.errors import InputError, Message, Problem
from gammaz.frame.model import RX, RY, RZ, UX, UY, UZ

_OVERHANG = 1.0  # m: a load may act this far outside the axes of a part, as on a facade
_CARRIERS = 4  # the nearest columns and wall edges, which share a weight that stands between them


class FloorLoads:
    def __init__(self, parts: Parts, cases: Mapping[str, int]) -> None:
        self._parts, self._levels = parts, parts.levels
        layout = self._levels.layout
        self._sizes = np.array([np.ptp(part.extent.facade, axis=0) for part in parts.each])
        self._on_parts = np.zeros((len(cases), len(parts.each), 3))  # Fx, Fy and Mz at the centres
        self.on_nodes = np.zeros((len(cases), len(self._levels.points), 6))
        self.spread = np.zeros((len(cases), len(layout.storeys)))  # Fz, still to be spread over each floor
        self.drags: tuple[Drag, ...] = ()
        self.winds: tuple[WindFloors, ...] = ()
        for load in layout.floor_loads:
            if load.at is None:
                self._share(load, cases[load.case])
            else:
                for storey in load.storeys:
                    self._place(load, load.at, cases[load.case], storey + 1)
        if layout.wind:
            forces, self.drags, self.winds = wind_forces(layout.wind, self._facades())
            for case, on_parts in forces.items():
                self._on_parts[cases[case]] += on_parts
        self.on_nodes += (parts.movement.T @ self._on_parts.reshape(len(cases), -1).T).T.reshape(
            self.on_nodes.shape
        )

    def _share(self, load: FloorLoad, case: int) -> None:
        """The parts of a floor share a force by their widths across it, and a moment by their squares."""
        self.spread[case, load.storeys] += load.fz
        floor = self._parts.level - 1
        widths = np.maximum(self._sizes[:, ::-1], SAME_PLACE)
        weights = np.c_[widths, (widths**2).sum(axis=1)]
        totals = np.zeros((len(self.spread[case]), 3))
        np.add.at(totals, floor, weights)
        loaded = (floor >= load.storeys.start) & (floor < load.storeys.stop)
        self._on_parts[case, loaded] += (weights / totals[floor])[loaded] * [load.fx, load.fy, load.mz]

    def _place(self, load: FloorLoad, name: str, case: int, level: int) -> None:
        levels, parts = self._levels, self._parts
        kind, first, floor = levels.at[level], levels.first[level], levels.layout.storeys[level - 1].name
        plan, place = kind.plan, np.array(kind.plan.contents.places[name])
        gaps = np.linalg.norm(plan.points - place, axis=1)
        own = [
            node
            for each, node in zip(plan.contents.columns, plan.column_nodes, strict=True)
            if each.name == name
        ]
        if own:  # wherever its section now lies
            gaps[own[0]] = -1.0
        elif gaps.min() > SAME_PLACE and any(column.name == name for column in levels.layout.columns):
            cause = Message("column {name} does not reach floor {floor}", name=name, floor=floor)
            raise InputError(load.source.problem(cause, "at"))
        piece = kind.piece[gaps.argmin()]
        if kind.piece.any() and gaps.min() > SAME_PLACE:
            under = (index for index, outline in kind.joined[1] if touches(outline, place[None])[0])
            piece = next(under, piece)
        in_piece = np.flatnonzero(kind.piece[: len(gaps)] == piece)
        low, high = parts.each[parts.of_node[first + in_piece[0]]].extent.facade
        if kind.settings.floors == "as drawn" and np.maximum(low - place, place - high).max() > _OVERHANG:
            cause = Message("floor {floor} has nothing at {name}", name=name, floor=floor)
            raise InputError(load.source.problem(cause, "at"))
        node = in_piece[gaps[in_piece].argmin()]
        force = np.array([load.fx, load.fy])
        self.on_nodes[case, first + node, [UX, UY, RZ]] += (
            *force,
            load.mz + cross(place - plan.points[node], force),
        )
        if load.fz:
            upright = plan.bodies_with(plan.column_nodes, plan.panels.nodes)
            carriers = (
                [node] if upright[node] and gaps[node] <= SAME_PLACE else in_piece[plan.held_up[in_piece]]
            )
            self._carry(load.fz, place, case, first + np.array(carriers))

    def _carry(self, fz: float, place: Floats, case: int, nodes: Ints) -> None:
        """To the nearest nodes by the lever rule. What that leaves of the moment goes to them too."""
        offsets = place - self._levels.points[nodes, :2]
        nearest = np.argsort(np.linalg.norm(offsets, axis=1), kind="stable")[:_CARRIERS]
        nodes, offsets = nodes[nearest], offsets[nearest]
        closeness = 1 / np.maximum(np.linalg.norm(offsets, axis=1), SAME_PLACE)
        levers = np.r_[np.ones((1, len(nodes))), offsets.T] * closeness
        shares = np.maximum(closeness * np.linalg.lstsq(levers, [1.0, 0.0, 0.0], rcond=1e-6)[0], 0)
        shares = shares / shares.sum() if shares.any() else closeness / closeness.sum()
        x, y = shares @ offsets
        self.on_nodes[case, nodes[:, None], [UZ, RX, RY]] += fz * np.outer(shares, [1, y, -x])

    def _facades(self) -> Facades:
        parts, levels = self._parts, self._levels
        ground = levels.layout.ground
        in_towers = np.any([within for _, within in parts.towers], axis=0)
        return Facades(
            storeys=parts.level - 1,
            levels=levels.z[parts.level] - levels.z[ground],
            heights=levels.heights[parts.level - 1] * (parts.level > ground),
            uprights=[part.extent.axes for part in parts.each],
            places=[part.extent.places for part in parts.each],
            below=np.where(parts.level - 1 > levels.held, parts.below, -1),
            is_alone=(np.bincount(parts.level)[parts.level] == 1) & ~in_towers,
            towers=parts.towers,
            area=self._area,
        )

    def _area(self, index: int) -> float | None:
        """Of the part's slabs and closed bays together."""
        part = self._parts.each[index]
        kind = self._levels.at[part.level]
        own = kind.plan.points[np.isin(kind.piece[: len(kind.plan.points)], part.pieces)]
        bays = [bay for bay in closed_bays(kind.plan) if (own == bay[0]).all(axis=1).any()]
        outlines = [*bays, *kind.outlines(part.pieces)]
        return covered_by(outlines).area if outlines else None

    def warnings(self) -> Iterator[Problem]:
        """Of loads that were typed for one floor to a level, where there are towers."""
        if not self._parts.towers:
            return
        layout = self._levels.layout
        divided = np.bincount(self._parts.level)[1:] > 1
        for load in layout.floor_loads:
            if load.at is None and (load.fx or load.fy or load.mz) and divided[load.storeys].any():
                cause = Message("the towers share this load by their widths: say where it acts under 'at'")
                yield load.source.problem(cause)
                break
        if layout.wind and (layout.wind.width_x or layout.wind.width_y):
            cause = Message("a typed width holds for the podium only: each tower takes wind on its own width")
            yield layout.wind.source.problem(cause)
