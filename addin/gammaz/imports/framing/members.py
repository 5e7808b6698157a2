"""Members as the model sheet has them: by their axes, storey by storey."""

from dataclasses import dataclass, field

from shapely import Polygon

from gammaz.imports.drawing import Slab, Solid
from gammaz.imports.shapes import Strip


@dataclass(frozen=True, kw_only=True, eq=False)
class Column:
    name: str
    legs: tuple[Strip, ...]
    outline: Polygon
    is_round: bool
    source: Solid
    aim: complex | None = None  # where beams head for, the same on every storey that has room for it

    @property
    def fck(self) -> float | None:
        return self.source.fck


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    """A straight wall or beam."""

    name: str
    axis: Strip
    sources: tuple[Solid, ...]
    depth: float = 0.0  # of a beam
    dead: float | None = 0.0
    live: float = 0.0
    hinges: tuple[bool, bool] = (False, False)

    @property
    def outline(self) -> Polygon:
        return self.axis.polygon

    @property
    def source(self) -> Solid:
        return self.sources[0]

    @property
    def fck(self) -> float | None:
        return self.source.fck


@dataclass(frozen=True, eq=False)
class Panel:
    """A slab or a part of one. Its outline's holes are openings."""

    source: Slab
    outline: Polygon


@dataclass(eq=False)
class Storey:
    """Its columns and walls, and the floor that they carry."""

    name: str
    bottom: float
    top: float
    columns: list[Column] = field(default_factory=list)
    walls: list[Run] = field(default_factory=list)
    beams: list[Run] = field(default_factory=list)
    slabs: list[Panel] = field(default_factory=list)
    founded: list[Column | Run] = field(default_factory=list)  # those that start here, on a foundation
    bearings: list[complex] = field(default_factory=list)  # where its beams rest on footings with no column

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def uprights(self) -> list[Column | Run]:
        return [*self.columns, *self.walls]
