"""Retypings that spell out by hand what one column or setting says."""

import math
from dataclasses import replace
from itertools import groupby, pairwise

from tests.survey.building import Footing, floors
from tests.survey.pair import EXACT, MESHED_ANEW, Pair
from tests.survey.sheet import typed

_ONLY_ON_A_GRID = {"opening", "balcony", "transfer", "hinges", "fixity", "own_concrete", "slope"}
_ONLY_ON_A_GRID |= {"compound_columns", "fixed_faces"}


def legs_cut_another_way(building, manner, draw):
    """Each stub runs on into its column, and is typed turned by a quarter."""
    if "compound_columns" not in building.features:
        return None
    first = {}
    for row in building.columns:
        (x, y), (x0, y0) = row.at, first.setdefault((row.name, row.storeys), row).at
        if (x, y) != (x0, y0):
            dx, dy = (math.copysign(0.05, x0 - x), 0) if row.bx > row.by else (0, math.copysign(0.05, y0 - y))
            row.at, row.angle = (x + dx, y + dy), 90
            row.bx, row.by = row.by + 2 * abs(dy), row.bx + 2 * abs(dx)
    # A leg's middle is where a plate's mesh, and a wall's step, take its size from.
    return Pair(typed(building, manner), MESHED_ANEW if "plates" in building.features else 1e-4)


def a_name_for_each_place(building, manner, draw):
    if "fixed_faces" not in building.features:
        return None
    building.settings.pop("imperfection", None)  # it counts the names
    first, places = typed(building, manner), {}
    for row in building.columns:
        lowest = places.setdefault(row.name, row)
        row.name += "b" * (row.storeys != lowest.storeys)
    return Pair(typed(building, manner), MESHED_ANEW if "plates" in building.features else EXACT, first)


def concrete_on_each_row(building, manner, draw):
    if not building.concretes:
        return None
    manner = replace(manner, on_grid=False)  # or `all` would make other slabs than the rows do
    first, concretes, building.concretes = typed(building, manner), building.concretes, None
    for block in ("columns", "walls", "beams", "slabs"):
        by_storey = [
            (of_columns if block in ("columns", "walls") else None) or fck for fck, of_columns in concretes
        ]
        rows = []
        for row in getattr(building, block):
            for fck, run in groupby(floors(row), lambda storey, by_storey=by_storey: by_storey[storey - 1]):
                storeys = list(run)
                rows.append(replace(row, storeys=(storeys[0], storeys[-1]), fck=row.fck or fck))
        setattr(building, block, rows)
    return Pair(typed(building, manner), EXACT, first)


def flanges_as_stiffness(building, manner, draw):
    """Each span's T section by hand. On a plain grid, a tenth of 0.6 l never reaches the next beam's."""
    if "flanges" not in building.features or building.walls or _ONLY_ON_A_GRID & set(building.features):
        return None
    if building.settings.get("basement") == "held":  # there beams bend in plan, where flanges add nothing
        return None
    del building.settings["beam flanges"]
    cracked, beams = building.settings.get("beam stiffness", 0.4), []
    for beam in building.beams:
        for index, span in enumerate(pairwise(beam.stops)):
            beside = [slab for slab in building.slabs if set(span) <= set(slab.outline)]
            for storey in floors(beam):
                depths = [slab.topping or slab.thickness for slab in beside if storey in floors(slab)]
                parts = [(beam.b, beam.h), *((0.06 * math.dist(*span), depth) for depth in depths)]
                centroid = sum(b * h * h / 2 for b, h in parts) / sum(b * h for b, h in parts)
                inertia = sum(b * h**3 / 12 + b * h * (h / 2 - centroid) ** 2 for b, h in parts)
                stiffness = cracked * inertia / (beam.b * beam.h**3 / 12)
                name = f"{beam.name}v{index}"
                beams.append(
                    replace(beam, name=name, stops=span, storeys=(storey, storey), stiffness=stiffness)
                )
    building.beams = beams
    return Pair(typed(building, manner), EXACT)


def bases_as_rigid_footings(building, manner, draw):
    rows = [row for row in building.columns if row.base and row.storeys[0] > 1]
    if not rows:
        return None
    for row in rows:
        spring = {"fixed": "fixed", "pinned": "free"}.get(row.base, row.base)
        building.footings.append(Footing((row.name,), kz="fixed", krx=spring, kry=spring))
        row.base = None
    return Pair(typed(building, manner), EXACT)
