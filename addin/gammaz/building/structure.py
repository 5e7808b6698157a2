"""A described structure, expanded: the frame model, and what its parts mean to an engineer."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from gammaz.arrays import Bools, Floats, Ints, floats, ints
from gammaz.building.description import BuildingLayout, Description
from gammaz.building.geometry import cross
from gammaz.building.members.stiffness import BarEntry, Stiffness, stiffened
from gammaz.errors import Message, Problem
from gammaz.frame.condensation import Condensed
from gammaz.frame.model import RZ, UX, UY, Bars, Frame, Loads, ParallelArrays, Superelement, combine

if TYPE_CHECKING:
    from gammaz.building.slabs.plates import Deck

WHOLE = Message("whole")


def in_part(what: Message, part: Message) -> Message:
    """Such as `U3, tower of P1`. The whole goes unsaid."""
    return what if part == WHOLE else Message("{place}, {rest}", place=what, rest=part)


@dataclass(frozen=True, eq=False)
class Owners(ParallelArrays):
    """For each bar, what it stands for."""

    entry: Ints
    storey: Ints  # the one whose floor is at or above its top; -1 for none
    line: Ints  # the column line or wall that it is part of, or -1
    reported: Bools  # False for the inner parts of a joint

    @classmethod
    def of(
        cls, entry: Ints, storey: Ints | int, line: Ints | int = -1, reported: Bools | bool = True
    ) -> "Owners":
        zeros = np.zeros_like(entry)
        return cls(entry, zeros + storey, zeros + line, zeros + reported > 0)


@dataclass(frozen=True, eq=False)
class LinkOwners(ParallelArrays):
    """For each link, the wall whose bending it is part of."""

    entry: Ints
    storey: Ints
    plane: Ints


NO_LINK_OWNERS = LinkOwners(*np.zeros((3, 0), dtype=np.intp))


@dataclass(frozen=True, eq=False)
class FloorLayout:
    """The floors that sway, from the lowest up: a held basement is left out."""

    names: tuple[str, ...]
    base: float  # the z of level 0: the base, or the ground over a held basement
    levels: Floats
    reference: Floats  # (floor, 2)
    radius: Floats  # of gyration of the columns, about the reference point
    movement: sparse.csr_array  # from node freedoms to each reference point's ux, uy and rz
    of_node: Ints  # the floor at or above each node; -1 at the base and under it

    def of_bars(self, bars: Bars) -> Ints:
        """The floor at or above each bar's top."""
        return ints(self.of_node[bars.nodes].max(axis=1))

    def movements(self, displacements: Floats) -> Floats:
        """(floor, 3): ux, uy and rz of the reference points."""
        return floats((self.movement @ displacements.ravel()).reshape(-1, 3))

    def false_drifts(self, movements: Floats, direction: Floats) -> Floats:
        """What the twist of the floor below adds to a difference of sways, where the reference shifts."""
        shifts = np.diff(self.reference, axis=0)
        return floats(np.r_[0.0, movements[:-1, 2] * cross(shifts, direction)])


@dataclass(frozen=True, eq=False)
class ReportedSupport:
    """A row of the reactions. A wall or a footing stands on several nodes."""

    name: str
    nodes: Ints
    place: Floats


@dataclass(frozen=True, eq=False)
class Tower:
    """Four or more storeys that rise apart from the rest of the building."""

    name: Message
    floors: FloorLayout  # counted from the top of the podium
    foot: sparse.csr_array  # from node freedoms to the podium's ux, uy and rz under the first reference point

    def rigid_motion(self, points: Floats) -> Floats:
        """(3, node, 6): how every node would follow a unit ux, uy and rz of the foot."""
        motion = np.zeros((3, len(points), 6))
        dx, dy = (points[:, :2] - self.floors.reference[0]).T
        motion[0, :, UX] = motion[1, :, UY] = motion[2, :, RZ] = 1
        motion[2, :, UX], motion[2, :, UY] = -dy, dx
        return motion


@dataclass(frozen=True, eq=False)
class MovingFloors:
    """Every floor that moves by itself: those of the whole, and those of the towers beside them."""

    movement: sparse.csr_array
    radius: Floats
    tower: Ints  # -1 for a floor in none


@dataclass(frozen=True)
class Drag:
    """The Ca of the wind along one direction."""

    axis: str  # X, Y, or an angle such as 30°
    value: float
    tower: Message | None = None
    ratios: tuple[float, float] | None = None  # l1/l2 and h/l1 on the chart; None if Ca was typed
    is_box: bool = True  # False for a plan far from the chart's rectangle


@dataclass(frozen=True, eq=False)
class WindFloors:
    """How the wind along one direction gave its forces. Each array runs over the parts of the floors."""

    case: str
    storey: Ints
    level: Floats  # above the ground
    part: tuple[Message, ...]  # the whole, or a tower
    size_class: tuple[str, ...]
    s2: Floats
    pressure: Floats  # q, without the neighbourhood factor
    area: Floats
    force: Floats


@dataclass(frozen=True, eq=False)
class Structure:
    description: Description
    frame: Frame  # with unit modulus and gross sections
    entries: tuple[BarEntry, ...]
    owners: Owners
    floors: FloorLayout
    loads: Loads  # a set for each of the description's cases, without the decks' own
    named_nodes: tuple[tuple[str, int], ...]
    supports: tuple[ReportedSupport, ...]
    lines: tuple[str, ...]  # column lines and walls
    transfers: tuple[str, ...]  # those that do not reach the base
    extent: Floats  # (entry,) its concrete is this times its section's area
    slab_volume: float = 0.0
    decks: tuple["Deck", ...] = ()
    warnings: tuple[Problem, ...] = ()
    towers: tuple[Tower, ...] = ()
    drags: tuple[Drag, ...] = ()  # the wind's Ca
    winds: tuple[WindFloors, ...] = ()
    link_owners: LinkOwners = NO_LINK_OWNERS
    slab_areas: tuple[float, ...] = ()  # of each of a building's storeys, without its openings

    @property
    def is_upright(self) -> Bools:
        """For each bar, whether it is a column or a wall's panel."""
        return self.owners.line >= 0

    @property
    def is_column(self) -> Bools:
        return self.is_upright & ~self.frame.bars.is_panel

    @cached_property
    def to_typed_axes(self) -> Floats:
        """(bar, 2, 2): from components along a bar's y and z to those along its section's sides as typed.

        They differ for an L column, whose bar lies on its principal axes.
        """
        turn = np.radians([entry.section.principal_angle for entry in self.entries])[self.owners.entry]
        return np.stack([np.cos(turn), -np.sin(turn), np.sin(turn), np.cos(turn)], axis=1).reshape(-1, 2, 2)

    @cached_property
    def moving_floors(self) -> MovingFloors:
        layouts = [self.floors, *(tower.floors for tower in self.towers)]
        # A floor that two layouts share goes to the later one, which is the smaller part.
        rows = {
            (round(floors.base + level, 6), *reference): (index, row)
            for index, floors in enumerate(layouts)
            for row, (level, reference) in enumerate(
                zip(floors.levels, floors.reference.tolist(), strict=True)
            )
        }
        layout, row = np.array(list(rows.values()), dtype=np.intp).reshape(-1, 2).T
        kept = np.cumsum([0, *(len(floors.levels) for floors in layouts)])[layout] + row
        movement = sparse.csr_array(sparse.vstack([floors.movement for floors in layouts]))
        radius = np.concatenate([floors.radius for floors in layouts])
        return MovingFloors(movement[(3 * kept[:, None] + np.arange(3)).ravel()], radius[kept], layout - 1)

    @property
    def storey_names(self) -> tuple[str, ...]:
        layout = self.description.layout
        return (
            tuple(s.name for s in layout.storeys) if isinstance(layout, BuildingLayout) else self.floors.names
        )

    def stiffened(self, stiffness: Stiffness) -> "Stiffened":
        factors = stiffness.factors(self.entries)
        condensed = tuple(deck.condensed(stiffness, factors) for deck in self.decks)
        on_nodes = self.loads.node.copy().reshape(len(self.loads.node), -1)
        superelements = []
        for deck, part in zip(self.decks, condensed, strict=True):
            superelements.append(Superelement(part.stiffness, deck.freedoms))
            for freedoms, load_factors in zip(deck.freedoms, deck.load_factors, strict=True):
                on_nodes[:, freedoms] += combine(load_factors, part.loads)
        bars = stiffened(self.frame.bars, factors[self.owners.entry])
        modulus, bending, _ = factors[self.link_owners.entry].T
        links = replace(self.frame.links, stiffness=self.frame.links.stiffness * modulus * bending)
        return Stiffened(
            replace(self.frame, bars=bars, superelements=tuple(superelements), links=links),
            Loads(on_nodes.reshape(self.loads.node.shape), self.loads.bar),
            condensed,
        )


@dataclass(frozen=True, eq=False)
class Stiffened:
    """The model that one analysis solves."""

    frame: Frame
    loads: Loads  # by case
    decks: tuple[Condensed, ...]
