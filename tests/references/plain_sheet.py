"""A model sheet as other solvers need it, read without gammaz so that they share none of its mistakes.

It knows only the English headers and the units that the reference models use. The units of
its results are kN and m.
"""

import csv
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from pathlib import Path

UNIT_WEIGHT = 25.0
POISSON = 0.2  # G = E/2.4
AGGREGATES = {"basalt": 1.2, "diabase": 1.2, "limestone": 0.9, "sandstone": 0.7}  # the others have 1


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
        area, j, iy, iz = rectangle(self.b, self.h)
        return area, self.torsion * j, self.bending * iy, self.bending * iz


def rectangle(b, h):
    """A, J, the inertia that goes with h, and the one that goes with b."""
    long, short = max(b, h), min(b, h)
    j = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    return b * h, j, b * h**3 / 12, h * b**3 / 12


class PlainSheet:
    def __init__(self, source):
        """From the path of a CSV file, or from rows of cells."""
        if isinstance(source, Path):
            source = csv.reader(source.read_text(encoding="utf-8").splitlines())
        self._blocks = {}
        for cells in source:
            row = ["" if cell is None else str(cell) for cell in cells]
            if len(row) == 1 and row[0].isupper():
                block = self._blocks[row[0]] = []
            elif row and not row[0].startswith("#"):
                block.append(row)
        self.settings = {key.split(" (")[0]: _value(text, key) for key, text in self._blocks["SETTINGS"]}
        storeys = [(row, n) for row in self.table("STOREYS") for n in range(int(row.get("repeat", 1)))]
        self.storeys = [row["name"] + f" {n + 1}" * (row.get("repeat", 1) > 1) for row, n in storeys]
        self.levels = [round(z, 6) for z in accumulate((row["height"] for row, _ in storeys), initial=0.0)]
        self.places = {
            row["name"]: (row["x"], row["y"]) for row in self.table("COLUMNS") + self.table("POINTS")
        }

    def table(self, title):
        """A block's rows by header, without their blank cells."""
        headers, *rows = self._blocks.get(title, [[]])
        return [
            {
                header.split(" (")[0]: _value(text, header)
                for header, text in zip(headers, row, strict=False)
                if text
            }
            for row in rows
        ]

    def floors_of(self, row):
        return range(int(row.get("from", 1)), int(row.get("to", len(self.levels) - 1)) + 1)

    @cached_property
    def modulus(self):
        return self.modulus_of({})

    def modulus_of(self, row, secant=False):
        """Of this row's concrete by NBR 6118 (8.2.8): Ecs, or else that of the settings for γz."""
        fck = row.get("fck", self.settings.get("fck"))
        if "E" in self.settings and not (secant and fck):
            return 1000 * self.settings["E"]
        initial = 5600 * math.sqrt(fck) if fck <= 50 else 21500 * (fck / 10 + 1.25) ** (1 / 3)
        initial *= 1000 * AGGREGATES.get(self.settings.get("aggregate"), 1.0)
        ecs = min(1, 0.8 + fck / 400) * initial
        kind = "Ecs" if secant else self.settings.get("modulus", "1.1 Ecs")
        return {"Ecs": ecs, "1.1 Ecs": 1.1 * ecs, "Eci": initial}[kind]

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
            for start, end in pairwise(self.stops(self.places[row["start"]], self.places[row["end"]]))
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
        widths = [tributary_widths(values) for values in zip(*self.places.values(), strict=True)]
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

    def stops(self, start, end):
        on_the_way = (place for place in set(self.places.values()) if lies_between(place, start, end))
        return sorted(on_the_way, key=lambda place: math.dist(start, place))


def lies_between(place, start, end):
    return math.dist(start, place) + math.dist(place, end) < math.dist(start, end) + 1e-9


def _value(text, header):
    try:
        return float(text) / (100 if header.endswith("(cm)") else 1)
    except ValueError:
        return text


def tributary_widths(values):
    lines = sorted(set(values))
    before, after = [lines[0], *lines[:-1]], [*lines[1:], lines[-1]]
    return {line: (high - low) / 2 for line, low, high in zip(lines, before, after, strict=True)}
