"""A building in plain words, in kN and m, apart from how it is typed.

An entry's field is the column of that name in its block, with a space for `_`; None is a blank cell. So a new
column of the model sheet needs only a field here. `storeys` is the first and the last, counted from 1.
"""

import math
from dataclasses import dataclass, field


@dataclass
class Column:
    name: str
    at: tuple
    storeys: tuple
    bx: float | None = None
    by: float | None = None
    diameter: float | None = None
    angle: float | None = None
    base: str | float | None = None
    fck: float | None = None
    stiffness: float | None = None
    max_bx: float | None = None


@dataclass
class Beam:
    name: str
    stops: tuple  # its start, the columns and walls on the way, and its end
    storeys: tuple
    b: float
    h: float
    dead: float | None = None
    live: float | None = None
    hinges: str | None = None
    fixity: float | None = None
    joints: str | None = None
    fck: float | None = None
    stiffness: float | None = None
    max_h: float | None = None

    @property
    def has_joints(self):
        return self.hinges is not None or self.fixity is not None


@dataclass
class Wall:
    name: str
    start: tuple
    end: tuple
    storeys: tuple
    thickness: float
    fck: float | None = None
    stiffness: float | None = None


@dataclass
class Slab:
    name: str
    outline: tuple
    storeys: tuple
    thickness: float | None = None
    dead: float | None = None
    live: float | None = None
    rib_width: float | None = None
    rib_spacing: float | None = None
    topping: float | None = None
    opening: str | None = None
    fck: float | None = None
    stiffness: float | None = None


@dataclass
class Footing:
    under: tuple
    bx: float | None = None
    by: float | None = None
    subgrade: float | None = None
    kz: float | None = None
    krx: float | None = None
    kry: float | None = None
    centre: tuple | None = None
    kx: float | None = None
    ky: float | None = None
    point: tuple | None = None  # under a beam, in place of `under`


@dataclass
class FloorLoad:
    case: str
    at: tuple | None
    storeys: tuple
    Fx: float = 0.0
    Fy: float = 0.0
    Fz: float = 0.0
    Mz: float = 0.0


@dataclass
class Building:
    heights: list
    axes: tuple | None  # the x and the y of the grid's lines; None once the plan has left its grid
    tops: dict  # the last storey of each bay (i, j)
    concretes: list | None = None  # each storey's fck and column fck
    settings: dict = field(default_factory=dict)
    columns: list = field(default_factory=list)
    beams: list = field(default_factory=list)
    walls: list = field(default_factory=list)
    slabs: list = field(default_factory=list)
    footings: list = field(default_factory=list)
    floor_loads: list = field(default_factory=list)
    wind: dict = field(default_factory=dict)
    cases: dict = field(default_factory=dict)
    combinations: dict = field(default_factory=dict)
    features: list = field(default_factory=list)  # the names of those that were drawn
    earns: list = field(default_factory=list)  # patterns of the warnings that it must get
    may_earn: list = field(default_factory=list)  # and of those that only an analysis can decide

    @property
    def count(self):
        return len(self.heights)

    def place(self, i, j):
        return self.axes[0][i], self.axes[1][j]

    def bay(self, i, j):
        return tuple(self.place(i + di, j + dj) for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))

    def top_at(self, i, j):
        """The last storey that reaches this point of the grid."""
        return max(self.tops.get((i - di, j - dj), 0) for di in (0, 1) for dj in (0, 1))


def between(start, end, share):
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def towards(start, end, distance):
    return between(start, end, distance / math.dist(start, end))


def floors(entry):
    return range(entry.storeys[0], entry.storeys[1] + 1)
