"""A structure as the user described it: one entry per row, in kN, m, MPa and degrees.

Each entry is valid by itself, and every name that it refers to exists and is spelled as at its
definition. Whether the entries make a structure is found when they are expanded.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from gammaz.building.sections import Circle, Section, WallStrip
from gammaz.building.sections import Properties as Properties
from gammaz.building.sections import Rectangle as Rectangle
from gammaz.codes.nbr6118 import concrete
from gammaz.errors import Problem, Source
from gammaz.results import ForceUnit

CaseKind: TypeAlias = Literal["permanent", "live", "wind"]
MemberType: TypeAlias = Literal["column", "beam", "general"]
Hinges: TypeAlias = Literal["none", "start", "end", "both"]
RigidZones: TypeAlias = Literal["no", "beams", "yes", "faces"]
Six: TypeAlias = tuple[float, float, float, float, float, float]


@dataclass(frozen=True, kw_only=True)
class Settings:
    fck: float | None = None
    aggregate: str = "granite"  # a key of codes.concrete.AGGREGATES
    modulus: Literal["1.1 Ecs", "Ecs", "Eci"] = "1.1 Ecs"
    elastic_modulus: float | None = None  # E, MPa
    column_stiffness: float = concrete.COLUMN_STIFFNESS
    beam_stiffness: float = concrete.BEAM_STIFFNESS
    slab_stiffness: float = concrete.SLAB_STIFFNESS
    beam_torsion: float = concrete.BEAM_TORSION
    self_weight: bool = True
    rigid_zones: RigidZones = "no"
    slabs: Literal["diaphragm", "plate"] = "diaphragm"
    mesh: float | None = None  # the plate elements' size; None chooses it from the spans
    gamma_f3: float = 1.0
    occupancy: Literal["residential", "commercial", "storage"] = "residential"
    bracing: Literal["frames", "mixed", "walls"] | None = None
    imperfection: bool = False
    floors: Literal["whole", "as drawn"] = "whole"
    basement: Literal["held", "free"] = "held"
    construction: Literal["at once", "staged"] = "at once"
    column_axial_factor: float = 1.0  # on the area of columns and walls, under vertical loads only
    unit_weight: float = concrete.UNIT_WEIGHT  # kN/m³
    beam_flanges: bool = False
    shear_deformation: bool = False
    results_in: ForceUnit = "kN"  # in sheets and sentences

    @property
    def concrete_weight(self) -> float:
        """kN/m³, or 0 where self weight is left out."""
        return self.unit_weight * self.self_weight


@dataclass(frozen=True, kw_only=True)
class Entry:
    source: Source


@dataclass(frozen=True, kw_only=True)
class Concrete(Entry):
    """An entry that may override the settings' concrete and cracked stiffness."""

    name: str
    fck: float | None = None
    stiffness: float | None = None
    # The most that advice may propose, by dimension: "b", "h", "bx", "by" or "thickness".
    largest: Mapping[str, float] = field(default_factory=dict, compare=False)


@dataclass(frozen=True, kw_only=True)
class Combination(Entry):
    name: str
    factors: Mapping[str, float]  # by case


# A frame


@dataclass(frozen=True, kw_only=True)
class Node(Entry):
    name: str
    x: float
    y: float
    z: float


@dataclass(frozen=True, kw_only=True)
class Member(Concrete):
    start: str
    end: str
    section: Rectangle | Properties
    type: MemberType | None = None  # None: by its direction
    angle: float = 0.0
    hinges: Hinges = "none"
    fixity: float = 1.0  # of the ends that are not hinged


@dataclass(frozen=True, kw_only=True)
class Support(Entry):
    node: str
    stiffness: Six  # 0 is free and math.inf is fixed


@dataclass(frozen=True, kw_only=True)
class NodeLoad(Entry):
    case: str
    node: str
    load: Six


@dataclass(frozen=True, kw_only=True)
class MemberLoad(Entry):
    case: str
    member: str
    load: tuple[float, float, float]


@dataclass(frozen=True, kw_only=True)
class Diaphragm(Entry):
    level: float


@dataclass(frozen=True, kw_only=True)
class FrameLayout:
    plane: bool  # in XZ, with y = 0
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    supports: tuple[Support, ...] = ()
    node_loads: tuple[NodeLoad, ...] = ()
    member_loads: tuple[MemberLoad, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()


# A building. `storeys` on an entry is a range of storey indices counted from 0.


@dataclass(frozen=True, kw_only=True)
class Storey(Entry):
    """One storey. A repeated row gives one each, named `Typical 1`, `Typical 2` and so on."""

    name: str
    height: float


@dataclass(frozen=True, kw_only=True)
class Column(Concrete):
    """One section of a column. Entries of one name share no storey, and each overlaps the one below."""

    x: float  # of its centroid
    y: float
    section: Section
    storeys: range
    angle: float = 0.0
    base: float = float("inf")  # rotational stiffness: 0 is pinned
    has_base: bool = False  # whether that was typed
    as_point: tuple[float, float] | None = None  # what its name means as a point, if not this centroid

    @property
    def bx(self) -> float:
        return self.section.sides[1]

    @property
    def by(self) -> float:
        return self.section.sides[0]

    @property
    def round(self) -> bool:
        return isinstance(self.section, Circle)


@dataclass(frozen=True, kw_only=True)
class Point(Entry):
    name: str
    x: float
    y: float


@dataclass(frozen=True, kw_only=True)
class Beam(Concrete):
    start: str  # a column or a point
    end: str
    section: Rectangle
    storeys: range
    dead: float = 0.0  # kN/m, downwards
    live: float = 0.0
    hinges: Hinges = "none"
    fixity: float = 1.0
    joints: Literal["ends", "all"] | None = None  # where those two act; None is `ends`, left unsaid

    @property
    def b(self) -> float:
        return self.section.b

    @property
    def h(self) -> float:
        return self.section.h

    @property
    def is_released(self) -> bool:
        """Whether it has a hinge or a semi-rigid joint."""
        return self.hinges != "none" or self.fixity < 1


@dataclass(frozen=True, kw_only=True)
class Wall(Concrete):
    start: str
    end: str
    section: WallStrip
    storeys: range
    has_base: bool = False  # it is fixed at its foot, on whichever storey it starts

    @property
    def thickness(self) -> float:
        return self.section.thickness


@dataclass(frozen=True)
class Ribs:
    """Ribs both ways. The slab's thickness is then its whole depth."""

    width: float
    spacing: float
    topping: float


@dataclass(frozen=True, kw_only=True)
class Slab(Concrete):
    outline: tuple[str, ...]
    thickness: float
    storeys: range
    dead: float = 0.0  # kN/m², downwards
    live: float = 0.0
    ribs: Ribs | None = None
    fills_bay: bool = False  # made by the outline `all`: it comes first, and later slabs cover it


@dataclass(frozen=True, kw_only=True)
class Opening(Entry):
    name: str
    outline: tuple[str, ...]
    storeys: range


@dataclass(frozen=True, kw_only=True)
class FloorLoad(Entry):
    case: str
    storeys: range
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0  # up is positive
    mz: float = 0.0
    at: str | None = None  # a column or a point; None is the floor's centre


@dataclass(frozen=True, kw_only=True)
class Footing(Entry):
    """A rigid block on springs."""

    under: tuple[str, ...]  # columns and walls; or a point, where a ground beam rests on it
    springs: tuple[float, float, float]  # kz in kN/m, krx and kry in kN.m/rad; math.inf is fixed
    sides: tuple[float, float] | None = None  # bx and by, if the springs come from them
    x: float | None = None  # of its centre; None is the middle of the axes of what stands on it
    y: float | None = None
    kx: float | None = None  # kN/m. None is fixed, but free under a beam that a floor holds
    ky: float | None = None
    level: int = 0  # the number of storeys under it
    is_pile_cap: bool = False

    @property
    def name(self) -> str:
        return " + ".join(self.under)

    def centre(self, middle: Sequence[float]) -> tuple[float, float]:
        """`middle` is that of the box around the axes of what stands on it."""
        return middle[0] if self.x is None else self.x, middle[1] if self.y is None else self.y


@dataclass(frozen=True, kw_only=True)
class Wind(Entry):
    v0: float
    category: int  # 1 to 5
    drag_x: float | None = None  # None: from the standard's chart
    drag_y: float | None = None
    turbulence: Literal["low", "high"] = "low"
    neighbourhood: float = 1.0
    size_class: Literal["A", "B", "C"] | None = None
    s1: float = 1.0
    s3: float = 1.0
    width_x: float | None = None  # of the face that wind along X meets
    width_y: float | None = None
    eccentricity: float = 0.0
    angles: tuple[float, ...] = ()  # of further winds, in degrees from X

    @property
    def bearings(self) -> dict[str, float]:
        """Each wind's angle by its name: X, Y, 30 and so on."""
        return {"X": 0.0, "Y": 90.0} | {f"{angle:g}": angle for angle in self.angles}

    @property
    def cases(self) -> tuple[str, ...]:
        sides = ("", "+e", "-e") if self.eccentricity else ("",)
        return tuple(f"W{name}{side}" for name in self.bearings for side in sides)


@dataclass(frozen=True, kw_only=True)
class BuildingLayout:
    storeys: tuple[Storey, ...]
    columns: tuple[Column, ...] = ()
    points: tuple[Point, ...] = ()
    beams: tuple[Beam, ...] = ()
    walls: tuple[Wall, ...] = ()
    slabs: tuple[Slab, ...] = ()
    openings: tuple[Opening, ...] = ()
    floor_loads: tuple[FloorLoad, ...] = ()
    wind: Wind | None = None
    footings: tuple[Footing, ...] = ()
    ground: int = 0  # the number of storeys below ground level


@dataclass(frozen=True, kw_only=True)
class Description:
    settings: Settings
    layout: FrameLayout | BuildingLayout
    # Every case that a load, a combination, CASES or WIND names; always with "G" and "Q", so spelled.
    cases: Mapping[str, CaseKind] = field(default_factory=lambda: {"G": "permanent", "Q": "live"})
    combinations: tuple[Combination, ...] = ()  # none: they are generated
    warnings: tuple[Problem, ...] = field(default=(), compare=False)  # about the way it was typed
