"""Other ways to type a building, which must give the same answer.

To add one, write a function `(building, manner, draw)` and list it in RETYPINGS. It gets a copy of the
building, and returns a Pair, or None where it does not apply.
"""

import math
from copy import deepcopy
from dataclasses import replace
from itertools import pairwise

from gammaz import read_model
from tests.survey import long_ways
from tests.survey.as_frame import bar_model, typed_as_frame
from tests.survey.building import between
from tests.survey.pair import EXACT, MERGED_ANEW, MESHED_ANEW, SLABS_SHARED_ANEW, WALLS_CUT, Pair
from tests.survey.sheet import typed


def other_language_and_units(building, manner, draw):
    flipped = {key: not getattr(manner, key) for key in ("portuguese", "centimetres", "backwards")}
    return Pair(typed(building, replace(manner, **flipped)), EXACT)


def on_or_off_the_grid(building, manner, draw):
    return Pair(typed(building, replace(manner, on_grid=not manner.on_grid)), _redrawn(building))


def rows_by_span(building, manner, draw):
    """A `fixity` at the two far ends alone cannot be typed by span."""
    beams, on_the_way = [], "all" if building.walls else None  # a span may still pass a wall's edge
    for beam in building.beams:
        spans = list(pairwise(beam.stops))
        if beam.joints == "all":
            beams += [
                replace(beam, name=f"{beam.name}v{k}", stops=s, joints=on_the_way)
                for k, s in enumerate(spans)
            ]
        else:
            beams += [beam] if beam.fixity else in_pieces(beam, beam.stops)
    if len(beams) == len(building.beams):
        return None
    building.beams = beams
    drawn = MERGED_ANEW if "compound_columns" in building.features else EXACT
    return Pair(typed(building, manner), MESHED_ANEW if _has_plates(building) else drawn)


def beams_cut(building, manner, draw):
    """Inside a span. A slab's load is then even on each piece, not on the span, and that moves the lean."""
    beams = []
    for beam in building.beams:
        ends = beam.stops[0], beam.stops[-1]
        cut = between(*beam.stops[:2], draw.uniform(0.4, 0.6))
        beams += [beam] if beam.fixity or beam.joints == "all" else in_pieces(beam, (ends[0], cut, ends[1]))
    if len(beams) == len(building.beams):
        return None
    building.beams = beams
    tolerance = WALLS_CUT if building.walls else _redrawn(building)
    return Pair(typed(building, manner), tolerance, unchecked=() if _has_plates(building) else ("lean",))


def in_pieces(beam, stops):
    """Its hinges stay at the two far ends."""
    pieces = [
        replace(beam, name=f"{beam.name}p{k}", stops=s, hinges=None) for k, s in enumerate(pairwise(stops))
    ]
    if len(pieces) == 1:
        return [beam]
    pieces[0].hinges = "start" if beam.hinges in ("start", "both") else None
    pieces[-1].hinges = "end" if beam.hinges in ("end", "both") else None
    return pieces


def walls_cut(building, manner, draw):
    if not building.walls:
        return None
    shares = draw.choice([(0, 0.5, 1), (0, 0.3, 1), (0, 1 / 3, 2 / 3, 1), (0, 0.2, 0.45, 0.8, 1)])
    names = {wall.name: [f"{wall.name}p{k}" for k in range(len(shares) - 1)] for wall in building.walls}
    building.walls = [
        replace(wall, name=name, start=between(wall.start, wall.end, a), end=between(wall.start, wall.end, b))
        for wall in building.walls
        for name, (a, b) in zip(names[wall.name], pairwise(shares), strict=True)
    ]
    for footing in building.footings:
        footing.under = tuple(piece for name in footing.under for piece in names.get(name, [name]))
    return Pair(typed(building, manner), WALLS_CUT)


def drawn_from_the_other_end(building, manner, draw):
    """Every beam, wall and outline, and the rows from last to first."""
    for beam in building.beams:
        beam.stops, beam.hinges = (
            beam.stops[::-1],
            {"start": "end", "end": "start"}.get(beam.hinges, beam.hinges),
        )
    for wall in building.walls:
        wall.start, wall.end = wall.end, wall.start
    for slab in building.slabs:
        slab.outline = slab.outline[::-1]
    for entries in (building.columns, building.beams, building.walls, building.slabs):
        entries.reverse()
    return Pair(typed(building, manner), _redrawn(building))


def mirrored(building, manner, draw):
    _move(building, 0, mirror=True)
    return Pair(typed(building, manner), _redrawn(building))


def turned_a_quarter(building, manner, draw):
    _move(building, 90)
    for footing in building.footings:
        footing.bx, footing.by, footing.krx, footing.kry = footing.by, footing.bx, footing.kry, footing.krx
    swapped = {f"{key} {a}": f"{key} {b}" for key in ("drag", "width") for a, b in ("xy", "yx")}
    building.wind = {swapped.get(key, key): value for key, value in building.wind.items()}
    return Pair(typed(building, manner), _redrawn(building))


def turned_by_any_angle(building, manner, draw):
    """WIND, a floor's centre and an oblong footing go by the axes, and so cannot turn."""
    is_unplaced = any(load.at is None and not load.Fz for load in building.floor_loads)
    if building.wind or is_unplaced or _has_oblong_footings(building):
        return None
    _move(building, draw.uniform(7, 83) + draw.choice([0, 90, 180]))
    return Pair(typed(building, manner), _redrawn(building))


def _has_oblong_footings(building):
    return any(each.bx != each.by or each.krx != each.kry or each.under[1:] for each in building.footings)


def wind_at_an_angle_as_the_plan_turned(building, manner, draw):
    if "angles" not in building.wind or "width x" in building.wind or _has_oblong_footings(building):
        return None
    angle, side = building.wind["angles"].split()[0], "+e" * ("eccentricity" in building.wind)
    building.combinations = {"U": {"G": 1.4, "Q": 1.4, f"W{angle}{side}": 0.84}}
    first = typed(building, manner)
    is_charted = all(drag.ratios for drag in read_model(first).analysis.structure.drags if "°" in drag.axis)
    del building.wind["angles"]
    larger = max(building.wind["drag x"], building.wind["drag y"])
    building.wind["drag x"] = None if is_charted else larger
    building.combinations = {"U": {"G": 1.4, "Q": 1.4, f"WX{side}": 0.84}}
    _move(building, -float(angle))
    return Pair(typed(building, manner), _redrawn(building), first)


def as_a_frame(building, manner, draw):
    bars = bar_model(building)
    return bars and Pair(typed_as_frame(bars, manner), EXACT, typed(bars, manner))


# Each with its weight in the draw, among those that apply.
RETYPINGS = {
    other_language_and_units: 0.5,
    on_or_off_the_grid: 1,
    rows_by_span: 1.5,
    beams_cut: 1,
    walls_cut: 4,
    drawn_from_the_other_end: 1,
    mirrored: 1,
    turned_a_quarter: 1,
    turned_by_any_angle: 3,
    as_a_frame: 1.5,
    wind_at_an_angle_as_the_plan_turned: 6,
    long_ways.legs_cut_another_way: 3,
    long_ways.a_name_for_each_place: 3,
    long_ways.concrete_on_each_row: 3,
    long_ways.flanges_as_stiffness: 6,
    long_ways.bases_as_rigid_footings: 3,
}


def pairs(building, manner, draw):
    """(name, Pair) of those that apply, in random order."""
    for retyping in sorted(RETYPINGS, key=lambda each: draw.expovariate(RETYPINGS[each])):
        if pair := retyping(deepcopy(building), manner, draw):
            yield retyping.__name__, pair


def _has_plates(building):
    return building.settings.get("slabs") == "plate"


def _redrawn(building):
    return MESHED_ANEW if _has_plates(building) else SLABS_SHARED_ANEW


def _move(building, degrees, mirror=False):
    """Mirrors the plan and its loads in the X axis, turns them, and shifts them off the origin."""
    cos, sin, hand = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), -1 if mirror else 1

    def turned(x, y):
        return round(cos * x - sin * hand * y, 10), round(sin * x + cos * hand * y, 10)

    def moved(place):
        return place and turned(place[0] + 13.7, place[1] - 41.2)

    building.axes = None
    for column in building.columns:
        column.at = moved(column.at)
        column.angle = column.bx and (hand * (column.angle or 0) + degrees) % 360
    if angles := building.wind.get("angles"):
        building.wind["angles"] = " ".join(f"{hand * float(each) + degrees:g}" for each in angles.split())
    for beam in building.beams:
        beam.stops = tuple(map(moved, beam.stops))
    for wall in building.walls:
        wall.start, wall.end = moved(wall.start), moved(wall.end)
    for slab in building.slabs:
        slab.outline = tuple(map(moved, slab.outline))
    for footing in building.footings:
        footing.centre, footing.point = moved(footing.centre), moved(footing.point)
    for load in building.floor_loads:
        load.at, (load.Fx, load.Fy), load.Mz = moved(load.at), turned(load.Fx, load.Fy), hand * load.Mz
