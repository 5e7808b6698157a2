"""What holds a building: its bases and footings at any level, and the soil round a held basement."""

import numpy as np

from gammaz.arrays import Ints
from gammaz.building.description import Footing
from gammaz.building.expand.levels import Levels
from gammaz.building.geometry import ROUNDING
from gammaz.building.structure import ReportedSupport
from gammaz.errors import InputError, Message, Source
from gammaz.frame.constraints import tied_in_plane, tied_out_of_plane
from gammaz.frame.model import RX, RY, RZ, UX, UY, UZ, Ties

_IN_PLAN, _OUT_OF_PLAN = [UX, UY, RZ], [UZ, RX, RY]


class BuildingSupports:
    def __init__(self, levels: Levels) -> None:
        self._levels = levels
        self.stiffness = np.zeros((len(levels.points), 6))
        self.absent_in_footings = np.zeros((len(levels.footing_nodes), 6), dtype=bool)
        self.ties: list[Ties] = []  # of the footings' rigid blocks
        self.rows: list[ReportedSupport] = []  # of the reactions, with the footings first
        self._on_footing: dict[int, str] = {}
        for index, footing in enumerate(levels.layout.footings):
            self._footing(footing, index)
        for level in range(len(levels.at)):
            self._bases(level)
        for level in range(1, levels.held + 1):
            self._soil(level)

    def _footing(self, footing: Footing, index: int) -> None:
        levels, points = self._levels, self._levels.points
        node, kind = int(levels.footing_nodes[index]), levels.at[footing.level]
        needed = 2 * np.abs(levels.axes(footing) - points[node, :2]).max(axis=0)
        if footing.sides and (needed > np.add(footing.sides, ROUNDING)).any():
            cause = Message(
                "the block is smaller than what stands on it, which spans {x:.2f} m by {y:.2f} m",
                x=float(needed[0]),
                y=float(needed[1]),
            )
            raise InputError(footing.source.problem(cause, "bx" if needed[0] > footing.sides[0] else "by"))
        feet = levels.feet(footing.under, footing.level)
        self._check_feet(footing.name, feet, footing.source)
        self._on_footing |= dict.fromkeys(feet.tolist(), footing.name)
        block = np.full(len(feet), node)
        self.stiffness[node, _OUT_OF_PLAN] = footing.springs
        self.ties.append(tied_out_of_plane(points, feet, block))
        self.rows.append(ReportedSupport(footing.name, np.r_[feet, node], points[node]))

        in_a_floor = footing.level > 0 and kind.ground_leaders[kind.plan.feet(footing.under)[0]] < 0
        only_bears = in_a_floor and footing.name in kind.plan.contents.footing_points
        kx, ky = ((0.0 if only_bears else np.inf) if k is None else k for k in (footing.kx, footing.ky))
        if np.isinf([kx, ky]).all():
            self.stiffness[feet[:, None], _IN_PLAN] = np.inf
            self.absent_in_footings[index, _IN_PLAN] = True
            return
        # A block on springs does not twist, unless it is part of a floor: it would lock the whole floor.
        self.stiffness[node, _IN_PLAN] = kx, ky, 0.0 if in_a_floor else np.inf
        slaves, masters = (block[:1], feet[:1]) if footing.level else (feet, block)
        self.ties.append(tied_in_plane(points, slaves, masters))

    def _check_feet(self, name: str, feet: Ints, source: Source) -> None:
        """Above the base, members that touch share a joint, which can follow only one block."""
        if other := next(
            (self._on_footing[foot] for foot in feet.tolist() if foot in self._on_footing), None
        ):
            cause = Message("{name} touches {other}: put both on one footing", name=name, other=other)
            raise InputError(source.problem(cause))

    def _bases(self, level: int) -> None:
        levels, kind = self._levels, self._levels.at[level]
        contents, first = kind.plan.contents, levels.first[level]
        founded = {name for names in contents.founded for name in names}
        on_footings = {name for each in levels.layout.footings if each.level == level for name in each.under}
        for member in (*contents.columns_starting, *contents.walls_above) if founded or not level else ():
            if member.name in on_footings or (level and member.name not in founded):
                continue
            feet, axis = levels.feet((member.name,), level), kind.plan.feet((member.name,))
            self._check_feet(member.name, feet, member.source)
            # A joint that two members share is listed with the first.
            own = feet[~self.stiffness[feet].any(axis=1)]
            self.stiffness[feet] = np.inf
            self.stiffness[feet[:, None], [RX, RY]] = getattr(member, "base", np.inf)
            place = levels.points[first + axis[[0, -1]]].mean(axis=0)
            self.rows.append(ReportedSupport(member.name, own, place))

    def _soil(self, level: int) -> None:
        levels, kind = self._levels, self._levels.at[level]
        held = levels.first[level] + (kind.masters if len(kind.masters) else np.arange(len(kind.points)))
        self.stiffness[held[:, None], _IN_PLAN] = np.inf
        centre = np.r_[kind.extent(np.unique(kind.piece)).centre, levels.z[level]]
        self.rows.append(ReportedSupport(levels.layout.storeys[level - 1].name, held, centre))
