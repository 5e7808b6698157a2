"""What a reader finds in another program's files: members as they were drawn, in kN, m and MPa.

A load or an fck of None is one that the file does not give.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from shapely import Polygon

from gammaz.codes.nbr6118.concrete import UNIT_WEIGHT
from gammaz.errors import Message
from gammaz.imports.shapes import Strip

DROPPED, AS_LOAD = Message("dropped"), Message("taken as a load")
MOVED, SIMPLIFIED, NOT_READ = Message("moved"), Message("simplified"), Message("not read")
JOINED = Message("joined")
ACTIONS = (NOT_READ, DROPPED, AS_LOAD, MOVED, SIMPLIFIED, JOINED)  # the gravest first


class Note(NamedTuple):
    """What became of an element, and why. `z` tells its storey."""

    action: Message
    name: str
    why: Message
    z: float | None = None


class Level(NamedTuple):
    name: str
    z: float


class Ribs(NamedTuple):
    width: float
    spacing: float
    topping: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Solid:
    name: str
    outline: Polygon  # in plan
    bottom: float
    top: float
    volume: float = 0.0
    fck: float | None = None
    is_named: bool = True  # by its designer, and not only numbered by the program

    @property
    def depth(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True, kw_only=True, eq=False)
class Upright(Solid):
    """A column or a wall, over a height in which its section does not change."""

    is_wall: bool = False  # the file calls it one


@dataclass(frozen=True, kw_only=True, eq=False)
class Beam(Solid):
    """A straight length of one section."""

    axis: Strip
    dead: float | None = None  # kN/m
    live: float = 0.0
    hinges: tuple[bool, bool] = (False, False)


@dataclass(frozen=True, kw_only=True, eq=False)
class Slab(Solid):
    dead: float | None = None  # kN/m²
    live: float | None = None
    ribs: Ribs | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Weight(Solid):
    """What is no member of the model, but weighs on a floor."""

    why: Message
    unit_weight: float = UNIT_WEIGHT
    dead: float | None = 0.0  # kN/m² of its outline, besides its own weight
    live: float | None = 0.0


@dataclass
class Drawing:
    program: str
    levels: list[Level] = field(default_factory=list)
    uprights: list[Upright] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    weights: list[Weight] = field(default_factory=list)
    footings: list[Solid] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    remarks: list[tuple[Message, Message]] = field(
        default_factory=list
    )  # on the whole: a subject, a sentence


def joined_to(name: str, solid: Solid) -> Note:
    """Those that have only a number are listed together, since a tall building has thousands."""
    if solid.is_named:
        return Note(JOINED, solid.name, Message("it is typed as part of {name}", name=name), solid.top)
    return Note(
        JOINED, solid.name, Message("it is typed with the rest of its line, or with the like one below")
    )


def as_weight(solid: Solid, why: Message, share: float = 1.0) -> Weight:
    """A member, or a share of it, with the loads that it carries."""
    dead: float | None = 0.0
    live: float | None = 0.0
    if isinstance(solid, Slab):
        dead, live = solid.dead, solid.live
    elif isinstance(solid, Beam):
        per_area = share * solid.axis.length / solid.outline.area
        dead, live = (solid.dead or 0.0) * per_area, solid.live * per_area
    return Weight(
        name=solid.name,
        outline=solid.outline,
        bottom=solid.bottom,
        top=solid.top,
        volume=share * solid.volume,
        why=why,
        dead=dead,
        live=live,
    )
