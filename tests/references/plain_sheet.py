"""A model sheet as other solvers need it, read without gammaz so that they share none of its mistakes.

It knows only the English headers and the units that the towers and the wall models use. The units of
its results are kN and m.
"""

import csv
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

UNIT_WEIGHT = 25.0
POISSON = 0.2  # G = E/2.4


@dataclass(frozen=True)
class Bar:
    """A column's storey or a beam's span. `h` is along X for a column and vertical for a beam."""

    start: tuple
    end: tuple
    b: float
    h: float
    bending: float  # the factor on both inertias
    torsion: float  # and on J
    dead: float = 0.0

    @property
    def is_column(self):
        return self.start[2] != self.end[2]

    @property
    def constants(self):
        """A, J, the inertia that goes with h, and the one that goes with b."""
        long, short = max(self.b, self.h), min(self.b, self.h)
        j = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
        area = self.b * self.h
        return area, self.torsion * j, *(self.bending * area * side**2 / 12 for side in (self.h, self.b))


class PlainSheet:
    def __init__(self, path):
        self._blocks = {}
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.reader(file):
                if len(row) == 1 and row[0].isupper():
                    block = self._blocks[row[0]] = []
                elif row and not row[0].startswith("#"):
                    block.append(row)
        self.settings = dict(self._blocks["SETTINGS"])
        heights = [row["height"] for row in self.table("STOREYS") for _ in range(int(row["repeat"]))]
        self.levels = list(accumulate(heights, initial=0.0))
        self.places = {
            row["name"]: (row["x"], row["y"]) for row in self.table("COLUMNS") + self.table("POINTS")
        }

    def table(self, title):
        """A block's rows by header, without their blank cells."""
        headers, *rows = self._blocks.get(title, [[]])
        return [
            {
                header.split(" (")[0]: _value(text, header)
                for header, text in zip(headers, row, strict=True)
                if text
            }
            for row in rows
        ]

    def floors_of(self, row):
        return range(int(row.get("from", 1)), int(row.get("to", len(self.levels) - 1)) + 1)

    @cached_property
    def modulus(self):
        """E as typed, else 1.1·Ecs with granite."""
        if "E (MPa)" in self.settings:
            return 1000 * float(self.settings["E (MPa)"])
        fck = float(self.settings["fck (MPa)"])
        return 1000 * 1.1 * min(1, 0.8 + fck / 400) * 5600 * math.sqrt(fck)

    @cached_property
    def centre(self):
        return tuple((min(values) + max(values)) / 2 for values in zip(*self.places.values(), strict=True))

    @cached_property
    def columns(self):
        bending = float(self.settings["column stiffness"])
        return [
            Bar(
                *((row["x"], row["y"], z) for z in self.levels[floor - 1 : floor + 1]),
                row["by"],
                row["bx"],
                bending,
                1,
            )
            for row in self.table("COLUMNS")
            for floor in self.floors_of(row)
        ]

    @cached_property
    def beams(self):
        factors = float(self.settings["beam stiffness"]), float(self.settings["beam torsion"])
        return [
            Bar((*start, z), (*end, z), row["b"], row["h"], *factors, row.get("dead", 0.0))
            for row in self.table("BEAMS")
            for start, end in pairwise(self._stops(self.places[row["start"]], self.places[row["end"]]))
            for z in (self.levels[floor] for floor in self.floors_of(row))
        ]

    @cached_property
    def walls(self):
        """(start, end, thickness, level of its foot, level of its head)"""
        return [
            (
                *(self.places[row["start"]], self.places[row["end"]], row["thickness"]),
                *(self.levels[min(self.floors_of(row)) - 1], self.levels[max(self.floors_of(row))]),
            )
            for row in self.table("WALLS")
        ]

    @cached_property
    def floor_loads(self):
        """{case: {level: (Fx, Fy, Mz)}}"""
        loads = {}
        for row in self.table("FLOOR LOADS"):
            load = tuple(row.get(name, 0.0) for name in ("Fx", "Fy", "Mz"))
            loads.setdefault(row["case"], {}).update(
                {self.levels[floor]: load for floor in self.floors_of(row)}
            )
        return loads

    @cached_property
    def gravity(self):
        """{case: {joint: weight}} for one slab over a whole rectangular grid, straight onto the joints."""
        (slab,) = self.table("SLABS")
        widths = [_tributary(values) for values in zip(*self.places.values(), strict=True)]
        areas = {bar.end: widths[0][bar.end[0]] * widths[1][bar.end[1]] for bar in self.columns}
        dead = {
            joint: area * (slab["dead"] + UNIT_WEIGHT * slab["thickness"]) for joint, area in areas.items()
        }
        for bar in self.columns + self.beams:
            for joint in {bar.start, bar.end} & areas.keys():
                dead[joint] += (UNIT_WEIGHT * bar.b * bar.h + bar.dead) * math.dist(bar.start, bar.end) / 2
        return {"G": dead, "Q": {joint: area * slab["live"] for joint, area in areas.items()}}

    @cached_property
    def combinations(self):
        """{name: {case: factor}}"""
        return {row.pop("name"): row for row in self.table("COMBINATIONS")}

    def _stops(self, start, end):
        on_the_way = (place for place in set(self.places.values()) if lies_between(place, start, end))
        return sorted(on_the_way, key=lambda place: math.dist(start, place))


def lies_between(place, start, end):
    return math.dist(start, place) + math.dist(place, end) < math.dist(start, end) + 1e-9


def _value(text, header):
    try:
        return float(text) / (100 if header.endswith("(cm)") else 1)
    except ValueError:
        return text


def _tributary(values):
    lines = sorted(set(values))
    before, after = [lines[0], *lines[:-1]], [*lines[1:], lines[-1]]
    return {line: (high - low) / 2 for line, low, high in zip(lines, before, after, strict=True)}
