"""The building's shape, and its columns, beams and slabs."""

import math
from dataclasses import replace
from itertools import groupby, pairwise, product

from tests.survey.building import Beam, Column, Slab, between

WEIGHT = 12.0  # kN per m² of floor, for sizing
_STRESS = 8000.0  # kN/m² in a column under that weight
_BEAM_MODULUS = 0.35 * 22e6  # kN/m², cracked and on the low side
_BEAMS_SHARE = 0.2  # the most of a storey's Q that may come from its beams


def twin_towers(building, draw):
    """Over a podium, with one bay between them. The second may be lower."""
    bays = len(building.axes[0]) - 1
    if bays < 3 or building.count < 6:
        return False
    gap, podium = draw.randint(1, bays - 2), draw.randint(1, 2)
    lower = draw.randint(podium + 4, building.count)
    for i, j in building.tops:
        building.tops[i, j] = building.count if i < gap else podium if i == gap else lower
    building.settings["floors"] = "as drawn"
    return True


def setback(building, draw):
    """Of the last row of bays, or of one corner, which leaves an L."""
    last = max(building.tops)
    if "twin_towers" in building.features or last[0] == 0:
        return False
    top, corner = draw.randint(1, building.count - 1), draw.random() < 0.4
    building.tops |= {bay: top for bay in building.tops if bay == last or (bay[0] == last[0] and not corner)}
    return True


def frames(building, draw):
    """A column at each point of the grid, a beam along each axis, and a slab in each bay."""
    xs, ys = building.axes
    loads = draw.choice([0.1, 0.12, 0.15]), draw.choice([1.0, 1.5, 2.0]), draw.choice([1.5, 2.0, 3.0])
    carried = {}
    for (i, j), top in building.tops.items():
        building.slabs.append(Slab(f"L{i}{j}", building.bay(i, j), (1, top), *loads))
        for corner in building.bay(i, j):
            carried[corner] = carried.get(corner, 0) + WEIGHT * top * _area(building, i, j) / 4
    for i, j in product(range(len(xs)), range(len(ys))):
        place, aspect = building.place(i, j), draw.choice([0.6, 0.8, 1, 1.25, 1.7])
        side = max(math.sqrt(carried[place] / _STRESS), 0.36)
        sides = rounded(side * aspect**0.5), rounded(side / aspect**0.5)
        building.columns.append(Column(f"P{i}{j}", place, (1, building.top_at(i, j)), *sides))
    for j, y in enumerate(ys):
        tops = [max(building.tops.get((i, j - side), 0) for side in (0, 1)) for i in range(len(xs) - 1)]
        building.beams += _axis_beams(f"VX{j}", [(x, y) for x in xs], tops, draw)
    for i, x in enumerate(xs):
        tops = [max(building.tops.get((i - side, j), 0) for side in (0, 1)) for j in range(len(ys) - 1)]
        building.beams += _axis_beams(f"VY{i}", [(x, y) for y in ys], tops, draw)


def _axis_beams(name, places, tops, draw):
    """A row for each run of spans, in each range of storeys that has the same spans."""
    section = draw.choice([0.15, 0.2, 0.25]), draw.choice([0.5, 0.55, 0.6, 0.7])
    loads = draw.choice([None, 4.0, 7.5]), draw.choice([None, None, 1.0])
    for below, top in pairwise([0, *sorted(set(tops))]):
        for is_built, run in groupby(range(len(tops)), [each >= top for each in tops].__getitem__):
            spans = list(run)
            if is_built:
                stops = tuple(places[spans[0] : spans[-1] + 2])
                yield Beam(f"{name}s{spans[0]}", stops, (below + 1, top), *section, *loads)


def flat_slabs(building, draw):
    if "plates" not in building.features or building.count > 6:
        return False
    building.beams.clear()
    thickness = draw.choice([0.22, 0.25])
    for slab in building.slabs:
        slab.thickness = thickness
    return True


def transfer(building, draw):
    """A column of the front stops on a deep beam, over the ground storey."""
    xs = building.axes[0]
    if len(xs) < 3 or not building.beams or building.walls:
        return False
    i = draw.randint(1, len(xs) - 2)
    column = next(each for each in building.columns if each.at == building.place(i, 0))
    if column.storeys[1] < 2:
        return False
    column.storeys = 2, column.storeys[1]
    beam = building.beams.pop(0)
    stops = tuple(stop for stop in beam.stops if stop != column.at)
    building.beams.append(replace(beam, name="VT", stops=stops, storeys=(1, 1), b=0.4, h=1.3))
    if beam.storeys[1] > 1:
        building.beams.append(replace(beam, storeys=(2, beam.storeys[1])))
    for other in building.columns:
        if other.at in (building.place(i - 1, 0), building.place(i + 1, 0)):
            other.bx, other.by = rounded(1.3 * other.bx), rounded(1.3 * other.by)
    return True


def round_columns(building, draw):
    for column in some(building.columns, draw):
        column.diameter, column.bx, column.by = rounded(1.15 * math.sqrt(column.bx * column.by)), None, None


def turned_columns(building, draw):
    for column in some([each for each in building.columns if each.bx], draw):
        column.angle = draw.choice([90, 45, 30, -20, 135])


def section_change(building, draw):
    last = draw.randint(2, building.count - 1)
    for column in some([each for each in building.columns if each.storeys[1] > last], draw, 0.7):
        sides = {
            key: rounded(0.85 * size) for key in ("bx", "by", "diameter") if (size := getattr(column, key))
        }
        building.columns.append(replace(column, storeys=(last + 1, column.storeys[1]), **sides))
        column.storeys = column.storeys[0], last


def hinges(building, draw):
    """On one axis at most in each direction, so that frames remain. Towers keep theirs across."""
    prefixes = ["VX0", "VX1"], [] if "twin_towers" in building.features else ["VY0", "VY1"]
    chosen = tuple(draw.choice(each) for each in prefixes if each and draw.random() < 0.8)
    beams, ends = (
        [b for b in building.beams if b.name.startswith(chosen)],
        draw.choice(["start", "end", "both"]),
    )
    for beam in beams:
        beam.hinges = ends
    return bool(beams)


def fixity(building, draw):
    beams, value = (
        some([beam for beam in _on_axes(building, "XY") if beam.hinges != "both"], draw, 0.7),
        draw.choice([0.5, 0.65, 0.85]),
    )
    for beam in beams:
        beam.fixity = value
    return bool(beams)


def joints(building, draw):
    beams, value = [b for b in building.beams if b.has_joints], draw.choice([None, "ends", "all", "all"])
    for beam in beams:
        beam.joints = value
    if value is None and any(len(beam.stops) > 2 for beam in beams):
        building.earns.append("joints")
    elif value is None and building.walls:  # it may pass the edge of one
        building.may_earn.append("joints")
    return bool(beams) and value is not None


def ribs(building, draw):
    if not building.beams:
        return False
    for slab in building.slabs:
        if not slab.opening:
            slab.thickness, slab.rib_width, slab.rib_spacing, slab.topping = 0.25, 0.1, 0.6, 0.05
    return True


def opening(building, draw):
    bay = draw.choice([bay for bay in building.tops if bay != (0, 0)] or [None])  # the first is the core's
    if bay is None:
        return False
    low, _, high, _ = building.bay(*bay)
    (x0, y0), (x1, y1) = (
        between(low, high, draw.uniform(0.15, 0.3)),
        between(low, high, draw.uniform(0.5, 0.8)),
    )
    outline = (x0, y0), (x1, y0), (x1, y1), (x0, y1)
    building.slabs.append(Slab("Stairs", outline, (1, building.tops[bay]), opening="yes"))
    return True


def balcony(building, draw):
    """On the left side: a slab alone, or one between two cantilever beams."""
    first, second, reach = building.place(0, 0), building.place(0, 1), draw.choice([1.2, 1.5, 1.8])
    tips, storeys = [(-reach, first[1]), (-reach, second[1])], (2, building.tops[0, 0])
    building.slabs.append(Slab("Balcony", (first, second, *tips[::-1]), storeys, 0.14, 1.0, 2.5))
    if building.beams and draw.random() < 0.4:
        for index, stops in enumerate(zip((first, second), tips, strict=True)):
            building.beams.append(Beam(f"VB{index}", stops, storeys, 0.2, 0.4))
        building.earns.append("taken as a cantilever")


def beams_deep_enough(building, draw):
    """Deepens the beams until, by the shear-building estimate, the frames stand without any wall."""
    weight = 1.4 * WEIGHT * sum(top * _area(building, *bay) for bay, top in building.tops.items())
    for direction in "XY":
        beams = _on_axes(building, direction)
        lowest = [beam for beam in beams if beam.storeys[0] <= 2 <= beam.storeys[1] and not beam.hinges]
        stiffness = sum(
            _BEAM_MODULUS * beam.b * beam.h**3 / math.dist(*span) * (f := beam.fixity or 1) / (2 - f)
            for beam in lowest
            for span in pairwise(beam.stops)
        )
        if stiffness and (lack := weight * building.heights[1] / stiffness / _BEAMS_SHARE) > 1:
            for beam in beams:
                beam.b, beam.h = rounded(beam.b * lack**0.25), rounded(beam.h * lack**0.25)


def some(entries, draw, chance=0.35):
    return [entry for entry in entries if draw.random() < chance]


def rounded(size):
    """Up to a whole 5 cm."""
    return math.ceil(round(size * 20, 6)) / 20


def _on_axes(building, directions):
    return [beam for beam in building.beams if beam.name[1] in directions]


def _area(building, i, j):
    (x0, y0), _, (x1, y1), _ = building.bay(i, j)
    return (x1 - x0) * (y1 - y0)
