"""Apartment towers as untidy as real ones: six that are kept as data, and any number from a seed."""

import itertools
from pathlib import Path

import numpy as np

from tests.support.reference_models import cells_of
from tests.support.sheets import sheet

DATA = Path(__file__).parents[1] / "data"
PLANS = (2, 3, 5, 6, 10, 13)


def plan(number):
    return cells_of((DATA / "plans" / f"plan_{number}.csv").read_text(encoding="utf-8"))


def random_tower(seed):
    """An uneven grid of long thin columns, a balcony, a tall ground floor, and mostly a U core off centre."""
    random = np.random.default_rng(seed)
    xs, ys = (
        np.cumsum([0, *random.uniform(3.2, 6.2, random.integers(*n))]).round(2) for n in ((3, 5), (2, 4))
    )
    last_x, last_y, typical = len(xs) - 1, len(ys) - 1, random.integers(5, 20)
    grid = list(itertools.product(range(len(xs)), range(len(ys))))
    bays = {
        (i, j): f"N{i}{j} N{i}{j + 1} N{i + 1}{j + 1} N{i + 1}{j}"
        for i, j in grid
        if i < last_x and j < last_y
    }
    core = (
        bays.pop((random.integers(last_x), random.integers(last_y))).split() if random.random() < 0.7 else []
    )
    walls = list(itertools.pairwise(core))

    def column(i, j):
        long = 5 * round((4 + typical * random.uniform(0.5, 1.1)) * (1.4 if 0 < j < last_y else 1))
        return f"P{i}{j},{xs[i]},{ys[j]},{','.join(map(str, random.permutation([19, long])))}"

    spans = [(f"N{i}{j}", f"N{i + 1}{j}") for i, j in grid if i < last_x]
    spans += [(f"N{i}{j}", f"N{i}{j + 1}") for i, j in grid if j < last_y]
    spans = [span for span in spans if span not in walls and span[::-1] not in walls]
    return sheet(
        f"SETTINGS;fck,{random.choice([25, 30, 40])};rigid zones,{random.choice(['yes', 'no'])};",
        f"STOREYS;name,height,repeat;Ground,{random.choice([3, 4, 5.5])},1;Typical,2.88,{typical};",
        f"POINTS;name,x,y;B1,{xs[1]},-1.5;B2,{xs[2]},-1.5",
        *(f"N{i}{j},{xs[i]},{ys[j]}" for i, j in grid),
        ";COLUMNS;name,x,y,bx (cm),by (cm)",
        *(column(i, j) for i, j in grid if f"N{i}{j}" not in core),
        ";WALLS;name,start,end,thickness (cm)" if walls else "",
        *(f"W{number},{start},{end},20" for number, (start, end) in enumerate(walls)),
        ";BEAMS;name,start,end,b (cm),h (cm),dead",
        *(f"V{number},{a},{b},19,{random.choice([40, 50, 60])},5" for number, (a, b) in enumerate(spans)),
        ";SLABS;name,outline,thickness (cm),dead,live;Balcony,B1 B2 N20 N10,12,1.5,2.5",
        *(f"L{i}{j},{outline},12,1.5,1.5" for (i, j), outline in bays.items()),
        f";WIND;v0,{random.integers(30, 46)};category,IV;drag x,1.2;drag y,1.3",
        f"eccentricity,{random.choice([0, 0.075])}",
    )
