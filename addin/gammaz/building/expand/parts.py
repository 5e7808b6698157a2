"""The parts of each floor, and the towers that they make.

With `floors: whole` each floor is one part. As drawn, a part is a piece of floor that has beams or
slabs, together with the free columns and bare walls that belong with it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.expand.floor_frame import Extent, FloorFrame
from gammaz.building.expand.frame_floors import mean_movement
from gammaz.building.expand.levels import Levels
from gammaz.building.geometry import components
from gammaz.building.structure import FloorLayout, Tower
from gammaz.codes.nbr6118.gamma_z import MINIMUM_STOREYS
from gammaz.errors import Message
from gammaz.frame.model import RZ, UX, UY


@dataclass(frozen=True, eq=False)
class FloorPart:
    level: int
    pieces: Ints  # of that level's floor
    extent: Extent
    moving: Ints  # the nodes whose movement is the part's: its master or, if it has none, its columns' heads
    trunk: int  # shared by the parts of a level that the structure above joins


class Parts:
    """All the floors' parts, from the lowest up."""

    def __init__(self, levels: Levels, uprights: Ints, name_of: Callable[[int], str]) -> None:
        """`uprights` has the foot and head of each column and wall panel, and `name_of` names one."""
        self.levels = levels
        is_divided = any(kind.piece.any() for kind in levels.kinds)
        self.each = _divided(levels, uprights) if is_divided else _undivided(levels)
        self.level = np.array([part.level for part in self.each])
        self.of_node = levels.of_node - 1
        self.below = np.arange(len(self.each)) - 1  # the part that each stands on most; -1 is the base
        self.towers: list[tuple[Message, Bools]] = []  # each with its parts; a tower comes before any on it
        if is_divided:
            self._trace(uprights, name_of)
        self.movement = self._movement(is_divided)  # from node freedoms to each part's ux, uy and rz

    def _trace(self, uprights: Ints, name_of: Callable[[int], str]) -> None:
        levels = self.levels
        for index, part in enumerate(self.each):
            own = np.flatnonzero(np.isin(levels.at[part.level].piece, part.pieces))
            self.of_node[levels.first[part.level] + own] = index
        feet, heads = self.of_node[uprights].T
        self.below = np.array([np.bincount(feet[heads == k] + 1).argmax() - 1 for k in range(len(self.each))])
        for level in range(levels.fixed + 1, len(levels.z)):
            trunks: dict[int, dict[int, list[int]]] = {}
            for index in np.flatnonzero(self.level == level).tolist():
                under = self.each[self.below[index]].trunk if level > levels.fixed + 1 else 0
                trunks.setdefault(under, {}).setdefault(self.each[index].trunk, []).append(index)
            for lowest in (parts for split in trunks.values() if len(split) > 1 for parts in split.values()):
                within = np.isin(np.arange(len(self.each)), lowest)
                for index in np.flatnonzero(self.level > level).tolist():
                    within[index] = within[self.below[index]]
                if np.ptp(self.level[within]) + 1 >= MINIMUM_STOREYS:
                    name = name_of(int(np.isin(heads, lowest).argmax()))
                    self.towers.append((Message("tower of {name}", name=name), within))

    def _movement(self, is_divided: bool) -> sparse.csr_array:
        points = self.levels.points
        if is_divided or not all(len(kind.masters) for kind in self.levels.kinds):
            rows = [mean_movement(points, part.moving, part.extent.centre) for part in self.each]
            return sparse.csr_array(sparse.vstack(rows))
        freedoms = (6 * np.array([part.moving for part in self.each]) + [UX, UY, RZ]).ravel()
        return sparse.csr_array(sparse.eye_array(6 * len(points), format="csr")[freedoms])

    def whole(self) -> FloorLayout:
        return self.layout(self.level > self.levels.fixed, self.levels.fixed)

    def as_towers(self) -> tuple[Tower, ...]:
        towers = []
        for name, within in self.towers:
            lowest = int(within.argmax())
            floors = self.layout(within, self.each[lowest].level - 1)
            foot = sparse.csr_array((3, self.movement.shape[1]))
            if self.below[lowest] >= 0:
                foot = mean_movement(
                    self.levels.points, self.each[self.below[lowest]].moving, floors.reference[0]
                )
            towers.append(Tower(name, floors, foot))
        return tuple(towers)

    def layout(self, within: Bools, base: int) -> FloorLayout:
        """These parts as one floor to a level, which moves as the part that the most storeys stand on."""
        levels = self.levels
        top = self.level.copy()
        for index in np.flatnonzero(within & (self.below >= 0))[::-1]:
            top[self.below[index]] = max(top[self.below[index]], top[index])
        radii = np.array([part.extent.radius for part in self.each])
        ranked = np.lexsort((-radii, -top, self.level))
        ranked = ranked[within[ranked]]
        at, first = np.unique(self.level[ranked], return_index=True)
        leading = ranked[first]
        floor_of_part = np.where(within, np.searchsorted(at, self.level), -1)
        return FloorLayout(
            names=tuple(levels.layout.storeys[level - 1].name for level in at),
            base=float(levels.z[base]),
            levels=levels.z[at] - levels.z[base],
            reference=np.array([self.each[index].extent.centre for index in leading]),
            radius=radii[leading],
            movement=self.movement[(3 * leading[:, None] + np.arange(3)).ravel()],
            of_node=np.r_[floor_of_part, -1][self.of_node],
        )


def _undivided(levels: Levels) -> list[FloorPart]:
    return [_part(levels, level, np.zeros(1, dtype=np.intp), 0, 0) for level in range(1, len(levels.z))]


def _part(levels: Levels, level: int, pieces: Ints, main: int | None, trunk: int) -> FloorPart:
    kind = levels.at[level]
    moving = kind.masters[kind.piece[kind.masters] == main]
    if not len(moving):
        moving = np.unique(kind.upright_points[np.isin(kind.piece[kind.upright_points], pieces)])
    return FloorPart(level, pieces, kind.extent(pieces), levels.first[level] + moving, trunk)


def _divided(levels: Levels, uprights: Ints) -> list[FloorPart]:
    first = np.cumsum([0] + [kind.piece.max() + 1 for kind in levels.at])
    links = np.concatenate([start + kind.piece for start, kind in zip(first, levels.at, strict=False)])[
        uprights
    ]
    decked = np.concatenate(
        [start + kind.decked for start, kind in zip(first[1:], levels.at[1:], strict=False)]
    )
    parts = []
    for level, kind in list(enumerate(levels.at))[1:]:
        trunk = components(first[-1], links[links[:, 0] >= first[level]])
        own = trunk[first[level] : first[level + 1]]
        for pieces, main in _grouped(kind, own, np.isin(own, trunk[decked])):
            parts.append(_part(levels, level, pieces, main, int(own[pieces[0] if main is None else main])))
    return parts


def _grouped(kind: FloorFrame, trunk: Ints, carries_floors: Bools) -> list[tuple[Ints, int | None]]:
    """A floor's pieces in parts, each with its main piece. A tower that skips this floor has none."""
    boxes = np.array([kind.extent(np.array([piece])).facade for piece in range(len(trunk))])
    mains: list[int] = []
    for piece in sorted(kind.decked.tolist(), key=lambda piece: -np.ptp(boxes[piece], axis=0).sum()):
        if not any(
            trunk[main] == trunk[piece] and not _gaps(boxes[main], boxes[piece]).any() for main in mains
        ):
            mains.append(piece)
    skipping = np.setdiff1d(trunk[carries_floors], trunk[mains])
    leaders = [*sorted(mains), *(int((trunk == each).argmax()) for each in skipping)] or [0]
    part_of = []
    for piece, box in enumerate(boxes):
        joined = [leader for leader in leaders if trunk[leader] == trunk[piece]] or leaders
        nearest = min(joined, key=lambda leader: _gaps(boxes[leader], box).sum())
        part_of.append(piece if piece in leaders else nearest)
    return [(np.flatnonzero(np.equal(part_of, each)), each if each in mains else None) for each in leaders]


def _gaps(box: Floats, other: Floats) -> Floats:
    """How far the other box reaches outside this one, on each side."""
    return np.maximum((box - other) * [[1], [-1]], 0)
