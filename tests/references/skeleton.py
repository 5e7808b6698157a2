"""The members, supports, floors and loads of a building or a frame, from its plain sheet.

A place is (x, y, z). It knows only the blocks and columns that the reference models use.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from tests.references.plain_sheet import UNIT_WEIGHT, rectangle, tributary_widths

FREEDOMS = "ux", "uy", "uz", "rx", "ry", "rz"
_ACTIONS = "Fx", "Fy", "Fz", "Mx", "My", "Mz"
_RESTRAINTS = {"fixed": math.inf, "free": 0.0, "pinned": 0.0}


@dataclass(eq=False)
class Member:
    name: str
    kind: str  # column, beam or general
    start: tuple
    end: tuple
    row: dict  # with its section as `b` and `h`, a `diameter`, or its constants
    fixities: tuple = (1.0, 1.0)
    zones: tuple = (0.0, 0.0)  # the rigid length at each end
    loads: dict = field(default_factory=dict)  # kN/m downwards, by case

    @property
    def constants(self):
        """A, J, Iy and Iz, gross."""
        if diameter := self.row.get("diameter"):
            inertia = math.pi * diameter**4 / 64
            return math.pi * diameter**2 / 4, 2 * inertia, inertia, inertia
        if "A" in self.row:
            return tuple(self.row[name] for name in ("A", "J", "Iy", "Iz"))
        return rectangle(self.row["b"], self.row["h"])

    @property
    def axes(self):
        """Local x, y and z."""
        x = np.subtract(self.end, self.start) / math.dist(self.start, self.end)
        z = np.array([1.0, 0, 0] if self.kind == "column" else [0, 0, 1.0])
        z -= (z @ x) * x
        z, angle = z / np.linalg.norm(z), math.radians(self.row.get("angle", 0))
        z = z * math.cos(angle) + np.cross(x, z) * math.sin(angle)
        return np.array([x, np.cross(z, x), z])


@dataclass(eq=False)
class Floor:
    """A rigid plate. Its `joints` are None if it takes all at its level."""

    centre: tuple
    joints: set | None = None
    is_held: bool = False


class Skeleton:
    def __init__(self, sheet):
        self.sheet, self.settings = sheet, sheet.settings
        self.members, self.floors, self.names = [], [], {}
        self.supports = {}  # {place: six stiffnesses}
        self.blocks = []  # (the place of a footing's centre, the names of the walls on it)
        self.loads = defaultdict(list)  # {case: [(a place or a Floor, six actions)]}
        self.ground = 0.0
        nodes = sheet.table("NODES")
        self.is_plane = bool(nodes) and all("y" not in row for row in nodes)
        if nodes:
            self._read_frame(
                {row["id"]: tuple(round(row.get(axis, 0.0), 6) for axis in "xyz") for row in nodes}
            )
        else:
            self._read_building()
        if self.settings.get("self weight", "yes") == "yes":
            for member in self.members:
                member.loads["G"] = member.loads.get("G", 0) + UNIT_WEIGHT * member.constants[0]

    def _read_frame(self, nodes):
        sheet, self.names = self.sheet, nodes
        by_name = {
            row["id"]: Member(row["id"], row["type"], nodes[row["start"]], nodes[row["end"]], row, _ends(row))
            for row in sheet.table("MEMBERS")
        }
        self.members = list(by_name.values())
        for row in sheet.table("MEMBER LOADS"):
            loads = by_name[row["member"]].loads
            loads[row["case"]] = loads.get(row["case"], 0) - row["wz"]
        for row in sheet.table("NODE LOADS"):
            self.loads[row["case"]].append((nodes[row["node"]], [row.get(name, 0.0) for name in _ACTIONS]))
        for row in sheet.table("SUPPORTS"):
            default = {"fixed": ["fixed"] * 6, "pinned": ["fixed"] * 3 + ["free"] * 3}.get(
                row.get("type"), ["free"] * 6
            )
            typed = [row.get(name, otherwise) for name, otherwise in zip(FREEDOMS, default, strict=True)]
            self.supports[nodes[row["node"]]] = [_RESTRAINTS.get(each, each) for each in typed]
        self.floors = [
            Floor((*_centre(nodes.values()), round(row["level"], 6))) for row in sheet.table("DIAPHRAGMS")
        ]

    def _read_building(self):
        sheet = self.sheet
        if sheet.table("WIND") or self.settings.get("rigid zones") == "yes":
            raise NotImplementedError("WIND, and the rigid zones of columns")
        if self.settings.get("basement", "held") == "held":
            self.ground = sheet.levels[int(self.settings.get("ground", 0))]
        self._read_columns()
        self._read_beams()
        self._read_footings()
        for level in sheet.levels[1:]:
            self._add_floors(level)
        for row in sheet.table("FLOOR LOADS"):
            for level in (sheet.levels[floor] for floor in sheet.floors_of(row)):
                (where,) = [(*sheet.places[row["at"]], level)] if "at" in row else self.floors_at(level)
                self.loads[row["case"]].append((where, [row.get(name, 0.0) for name in _ACTIONS]))
        if sheet.table("SLABS") and self.settings.get("slabs") != "plate":
            self._put_the_slab_on_the_columns()

    def _read_columns(self):
        sheet = self.sheet
        for row in sheet.table("COLUMNS"):
            place, section = (row["x"], row["y"]), row | {"b": row.get("by"), "h": row.get("bx")}
            for floor in sheet.floors_of(row):
                foot, head = ((*place, z) for z in sheet.levels[floor - 1 : floor + 1])
                self.members.append(Member(row["name"], "column", foot, head, section))
                self.names[f"{row['name']} @ {sheet.storeys[floor - 1]}"] = head
                if floor == 1:
                    turning = _RESTRAINTS.get(base := row.get("base", "fixed"), base)
                    self.supports[foot] = [*[math.inf] * 3, turning, turning, math.inf]
                    self.names[row["name"]] = foot

    def _read_beams(self):
        """A fixity refers to the length between two places, so each place on its way must be a support."""
        sheet = self.sheet
        columns = {column.start: column for column in self.members} | {c.end: c for c in self.members}
        for row in sheet.table("BEAMS"):
            spans = list(pairwise(sheet.stops(sheet.places[row["start"]], sheet.places[row["end"]])))
            first, last = _ends(row)
            for index, span in enumerate(spans):
                at_all = row.get("joints") == "all"
                ends = first if at_all or index == 0 else 1, last if at_all or index == len(spans) - 1 else 1
                for level in (sheet.levels[floor] for floor in sheet.floors_of(row)):
                    beam = Member(row["name"], "beam", *((*place, level) for place in span), row, ends)
                    beam.loads = {"G": row.get("dead", 0.0), "Q": row.get("live", 0.0)}
                    if self.settings.get("rigid zones") == "beams":
                        beam.zones = tuple(_zone(beam, columns.get(end)) for end in (beam.start, beam.end))
                    self.members.append(beam)

    def _read_footings(self):
        sheet = self.sheet
        for row in sheet.table("FOUNDATIONS"):
            kz = row.get("kz") or row["subgrade"] * row["bx"] * row["by"]
            turning = [
                row.get(key) or kz * row[side] ** 2 / 12 for key, side in (("krx", "by"), ("kry", "bx"))
            ]
            if not (place := self.names.get(row["under"])):
                walls = [wall for wall in sheet.table("WALLS") if wall["name"] in row["under"].split()]
                centre = _centre(sheet.places[wall[end]] for wall in walls for end in ("start", "end"))
                place = row.get("x", centre[0]), row.get("y", centre[1]), 0.0
                self.blocks.append((place, row["under"].split()))
            self.supports[place] = [math.inf, math.inf, kz, *turning, math.inf]

    def _add_floors(self, level):
        uprights = [
            member.end for member in self.members if member.kind == "column" and member.end[2] == level
        ]
        uprights += [end for *ends, _, foot, head in self.sheet.walls if foot < level <= head for end in ends]
        pieces = [None]
        if self.settings.get("floors") == "as drawn":
            pieces = joined(each for each in self.members if each.start[2] == level == each.end[2])
        for piece in pieces:
            own = uprights if len(pieces) == 1 else [place for place in uprights if place in piece]
            self.floors.append(Floor((*_centre(own), level), piece, is_held=level <= self.ground))

    def _put_the_slab_on_the_columns(self):
        """One slab over a whole rectangular grid."""
        (slab,) = self.sheet.table("SLABS")
        xs, ys = (tributary_widths(values) for values in zip(*self.sheet.places.values(), strict=True))
        for x, y, z in (member.end for member in self.members if member.kind == "column"):
            for case, pressure in self.pressures(slab).items():
                self.loads[case].append(((x, y, z), [0, 0, -pressure * xs[x] * ys[y], 0, 0, 0]))

    def pressures(self, slab):
        weight = UNIT_WEIGHT * (self.settings.get("self weight", "yes") == "yes")
        return {"G": slab["dead"] + weight * slab["thickness"], "Q": slab["live"]}

    def floors_at(self, level):
        return [floor for floor in self.floors if floor.centre[2] == level]

    def floor_of(self, place):
        return next((f for f in self.floors_at(place[2]) if f.joints is None or place in f.joints), None)

    def towers(self):
        """{name: (the podium's Floor, the tower's members)}, from the lowest level over which they part."""
        for level in self.sheet.levels[1:-4] if self.settings.get("floors") == "as drawn" else ():
            above = [member for member in self.members if member.end[2] > level]
            if len(pieces := joined(above)) > 1:
                towers = [[member for member in above if member.end in piece] for piece in pieces]
                return {f"tower of {own[0].name}": (self.floor_of(own[0].start), own) for own in towers}
        return {}


def joined(members):
    """The sets of places that these members join."""
    pieces = []
    for member in members:
        ends = {member.start, member.end}
        met = [piece for piece in pieces if piece & ends]
        pieces = [piece for piece in pieces if not piece & ends] + [ends.union(*met)]
    return pieces


def _centre(places):
    xs, ys = zip(*(place[:2] for place in places), strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _ends(row):
    return tuple(
        0.0 if row.get("hinges") in (end, "both") else row.get("fixity", 1.0) for end in ("start", "end")
    )


def _zone(beam, column):
    """To 0.3 h inside the column's face (NBR 6118, 14.6.2.1)."""
    if column is None:
        return 0.0
    side = column.row.get("diameter")
    if not side:
        _, across, along = np.abs(column.axes @ beam.axes[0]) + 1e-12
        side = min(column.row["b"] / across, column.row["h"] / along)
    return max(side / 2 - 0.3 * beam.row["h"], 0.0)
