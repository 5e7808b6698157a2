"""Seeded random buildings: what must hold, and what must not matter."""

import copy
import random

import numpy as np
import pytest

from gammaz import udfs
from tests.support.reference_models import by_name, model
from tests.support.sheets import block_rows, edited, sheet, values

SEEDS = range(6)


def random_building(seed):
    """Columns out of line, a beam on beams, an L core that stops, a balcony; plates on odd seeds."""
    draw = random.Random(seed)
    columns = [
        f"P{3 * row + bay + 1},{5 * bay + draw.uniform(-0.4, 0.4) * (row == 1):.2f},{4.5 * row},"
        f"{draw.choice([30, 45, 70])},{draw.choice([25, 40])},{draw.choice([0, 0, 30])},"
        f"{draw.choice(['fixed', 90000])}"
        for row in range(3)
        for bay in range(3)
    ]
    lines = [(1, 3), (4, 6), (7, 9), (1, 4), (4, 7), (2, 5), (5, 8), (3, 6), (6, 9)]
    beams = [
        f"V{a}{b},P{a},P{b},20,{draw.choice([40, 60])},{draw.randint(5, 20)},3,{draw.choice([1, 0.6])}"
        for a, b in lines
    ]
    return sheet(
        f"SETTINGS;fck,30;rigid zones,{['no', 'beams', 'yes'][seed % 3]}",
        f"slabs,{['diaphragm', 'plate'][seed % 2]};mesh,1.5;",
        "STOREYS;name,height,repeat;Ground,4,1;Typical,3,4;",
        "COLUMNS;name,x,y,bx (cm),by (cm),angle,base",
        *columns,
        ";POINTS;name,x,y;A,2,0;B,2,4.5;C,6.5,6;D,8.5,6;E,8.5,7.5;F,0,-1.5;G,10,-1.5;",
        "BEAMS;name,start,end,b (cm),h (cm),dead,live,fixity",
        *beams,
        "VS,A,B,15,40,8,2",
        ";WALLS;name,start,end,thickness,to;W1,C,D,0.15,4;W2,D,E,0.15,4;",
        "SLABS;name,outline,thickness,dead,live,to;L1,P1 P3 P6 P9 P7 P4,0.12,1,2;L2,F G P3 P1,0.15,1,3,3;",
        "FLOOR LOADS;case,Fx,Fy,Fz,Mz",
        f"W1,30,{draw.randint(-9, 9)},,{draw.randint(-30, 30)};W2,,40,,10;Q,,,-50;",
        "COMBINATIONS;name,G,Q,W1,W2;U1,1.4,1.4,0.84;U2,1.4,0.7,,-1.4",
    )


def results(cells):
    """Figures that belong to the structure, not to its axes or to the order of its rows."""
    reactions = by_name(udfs.gz_frame_reactions(cells, "U1", "second order"))
    sways = by_name(udfs.gz_frame_gamma_z(cells))
    return [
        *(sways[name][key] for name in sorted(sways) for key in ("M1", "dM", "FAVt")),
        *(row[1] for row in udfs.gz_frame_buckling(cells)[1:]),
        *(reactions[name]["Fz"] for name in sorted(reactions)),
        *(np.hypot(reactions[name]["Mx"], reactions[name]["My"]) for name in sorted(reactions)),
    ]


def shuffled(cells, titles, seed):
    cells = copy.deepcopy(cells)
    for title in titles:
        rows = block_rows(cells, title)[1]
        for row, other in zip(rows, random.Random(seed).sample(copy.deepcopy(rows), len(rows)), strict=True):
            row[:] = other
    return cells


def reversed_members(cells, titles):
    other_end = {"start": "end", "end": "start"}
    for title in titles:
        cells = edited(
            cells,
            title,
            lambda row: (
                {"start": row["end"], "end": row["start"]}
                | ({"hinges": other_end[row["hinges"]]} if row.get("hinges") in other_end else {})
            ),
        )
    return cells


def transformed(cells, matrix, shift=(0, 0)):
    handedness = round(np.linalg.det(matrix))

    def moved(row, x, y, by=(0, 0)):
        return dict(zip((x, y), (np.dot(matrix, [row[x] or 0, row[y] or 0]) + by).tolist(), strict=True))

    def turned(angle):
        x, y = np.dot(matrix, [np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        return float(np.degrees(np.arctan2(y, x)))

    cells = edited(
        cells, "COLUMNS", lambda row: moved(row, "x", "y", shift) | {"angle": turned(row["angle"])}
    )
    cells = edited(cells, "POINTS", lambda row: moved(row, "x", "y", shift))
    return edited(
        cells, "FLOOR LOADS", lambda row: moved(row, "Fx", "Fy") | {"Mz": handedness * (row["Mz"] or 0)}
    )


CHANGES = {
    "shuffled": lambda cells: shuffled(
        cells, ("COLUMNS", "POINTS", "BEAMS", "WALLS", "SLABS", "COMBINATIONS"), 1
    ),
    "reversed": lambda cells: reversed_members(cells, ("BEAMS", "WALLS")),
    "moved": lambda cells: transformed(cells, np.eye(2), (1234.5, -87.25)),
    "mirrored": lambda cells: transformed(cells, [[-1, 0], [0, 1]]),
    "turned": lambda cells: transformed(cells, [[0, -1], [1, 0]]),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("change", CHANGES)
def test_results_do_not_depend_on_how_a_building_is_typed(seed, change):
    cells = random_building(seed)
    assert results(CHANGES[change](cells)) == pytest.approx(results(cells), rel=1e-6)


@pytest.mark.parametrize("name", ["plane_frame", "space_frame"])
def test_results_do_not_depend_on_how_a_frame_is_typed(name):
    cells = model(name)
    retyped = reversed_members(
        shuffled(cells, ("NODES", "MEMBERS", "SUPPORTS", "NODE LOADS"), 2), ["MEMBERS"]
    )
    assert results(retyped) == pytest.approx(results(cells), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["first order", "second order"])
def test_reactions_balance_the_loads(seed, method):
    cells = random_building(seed)
    fx, fy = block_rows(cells, "FLOOR LOADS")[1][0][1:3]
    weight = values(udfs.gz_frame_floors(cells, "U1"))[:, 1].sum()
    total = values(udfs.gz_frame_reactions(cells, "U1", method))[:, :3].sum(axis=0)
    assert total == pytest.approx([-0.84 * 5 * fx, -0.84 * 5 * fy, weight], rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_overturning_moment(seed):
    cells = random_building(seed)
    places = {row[0]: (*row[1:3], 0) for row in block_rows(cells, "COLUMNS")[1]} | {
        "W1": (7.5, 6, 0),
        "W2": (8.5, 6.75, 0),
    }
    moment = sum(
        np.cross(places[row[0]], row[1:4]) + row[4:] for row in udfs.gz_frame_reactions(cells, "W2")[1:]
    )
    assert moment[:2] == pytest.approx([40 * (4 + 7 + 10 + 13 + 16), 0], abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("scale", [0.001, 20])
def test_gamma_z_does_not_change_with_the_size_of_the_wind(seed, scale):
    cells = random_building(seed)
    scaled = edited(
        cells, "FLOOR LOADS", lambda row: {key: scale * (row[key] or 0) for key in ("Fx", "Fy", "Mz")}
    )
    assert [row[3] for row in udfs.gz_frame_gamma_z(scaled)[1:]] == pytest.approx(
        [row[3] for row in udfs.gz_frame_gamma_z(cells)[1:]]
    )
