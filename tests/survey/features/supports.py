"""What the building stands on."""

import math
from dataclasses import replace

import numpy as np

from tests.survey.building import Footing, between
from tests.survey.features.framing import rounded, some


def footings(building, draw):
    """Under each column that no wall touches: by the soil's subgrade, or as typed springs."""
    in_walls = {end for wall in building.walls for end in (wall.start, wall.end)}
    subgrade, by_springs, aspect = draw.choice([4e4, 8e4]), draw.random() < 0.3, draw.choice([1, 1, 1.2])
    for column in building.columns:
        if column.storeys[0] == 1 and column.at not in in_walls:
            side = 6 * (column.diameter or math.sqrt(column.bx * column.by))
            bx, by = rounded(side * aspect), rounded(side / aspect)
            kz = subgrade * bx * by
            springs = {"kz": kz, "krx": kz * by**2 / 12, "kry": kz * bx**2 / 12}
            sizes = springs if by_springs else {"bx": bx, "by": by, "subgrade": subgrade}
            building.footings.append(Footing((column.name,), **sizes))
    building.may_earn.append("would lift the footing")


def core_on_one_block(building, draw):
    legs = [wall for wall in building.walls if wall.name.startswith("WK") and wall.storeys[0] == 1]
    if not (legs and building.footings):
        return False
    low, high = legs[0].start, legs[1].end
    block = Footing(tuple(leg.name for leg in legs), *(rounded(high[k] - low[k] + 2.5) for k in (0, 1)), 8e4)
    if draw.random() < 0.5:  # under the walls' centroid
        lengths = [math.dist(leg.start, leg.end) for leg in legs]
        middles = [between(leg.start, leg.end, 0.5) for leg in legs]
        block.centre = tuple(np.average(middles, axis=0, weights=lengths).tolist())
    else:
        building.may_earn.append(r"^FOUNDATIONS|^FUNDAÇÕES")
    building.footings.append(block)
    return True


def soft_bases(building, draw):
    if building.footings:
        return False
    for column in some([each for each in building.columns if each.storeys[0] == 1], draw):
        column.base = draw.choice(["pinned", 5e4, 2e5])
    return True


def basement(building, draw):
    if building.count < 5:
        return False
    building.settings |= {"ground": 1, "basement": draw.choice(["held", "held", "free"])}
    return True


def horizontal_springs(building, draw):
    spring = draw.choice([1e5, 5e5])
    for footing in building.footings:
        footing.kx = footing.ky = spring
    return bool(building.footings)


def slope(building, draw):
    """The last line of columns starts a storey up. The lowest floor reaches it, or stops a bay short."""
    xs, ys = building.axes
    odd = {"twin_towers", "setback", "transfer", "opening"} & set(building.features)
    if odd or building.walls or len(xs) < 3 or building.count < 5:
        return False
    founded = {name for footing in building.footings for name in footing.under}
    for column in building.columns:
        if column.at[0] == xs[-1] and column.storeys[0] == 1:
            column.storeys = 2, column.storeys[1]
            column.base = column.base or (None if column.name in founded else "fixed")
    if draw.random() < 0.5:
        for slab in (slab for slab in building.slabs if slab.outline[1][0] == xs[-1]):
            slab.storeys = 2, slab.storeys[1]
        for beam in [beam for beam in building.beams if beam.name.startswith("VX")]:
            building.beams.append(replace(beam, stops=beam.stops[:-1], storeys=(1, 1)))
            beam.storeys = 2, beam.storeys[1]
    if building.beams and draw.random() < 0.4:
        under_a_beam = Footing((), 1.0, 1.0, 4e4, point=(xs[-1], round(0.3 * ys[1], 3)))
        building.footings.append(under_a_beam)
        building.may_earn += ["would lift the footing", "joints"]
    return True
