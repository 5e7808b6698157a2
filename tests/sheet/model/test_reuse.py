"""An edited model gives the same answer as it would with nothing in memory."""

import random

import pytest

from gammaz import InputError, reuse, udfs
from gammaz.sheet.model import cache
from tests.support.sheets import sheet
from tests.support.thorough import thorough
from tests.support.workbooks import differing

BUILDING = (
    "SETTINGS;fck,30;slabs,{slabs};mesh,2;rigid zones,beams;beam stiffness,0.4;slab stiffness,0.3;"
    "gamma_f3,1.1;floors,as drawn;construction,staged;imperfection,yes;"
    "STOREYS;name,height,repeat;Ground,4,1;Typical,3,4;"
    "GRID;x,5 4;y,4.5;COLUMNS;name,at,bx,by,fck;P,A1 A2,0.3,0.4,35;Q,B1 B2,0.4,0.3;"
    "WALLS;name,start,end,thickness;W,C1,C2,0.2;BEAMS;name,along,b,h,dead;V,1 2 A B,0.2,0.5,6;"
    "SLABS;name,outline,thickness,live;L,all,0.12,2;FOUNDATIONS;under,bx,by,subgrade;all,2.5,2.5,50000;W,2,6,50000;"
    "FLOOR LOADS;case,Fx,Fz;Q,,-20;WX,3;WIND;v0,35;category,IV;s1,1;eccentricity,0.1;"
    "COMBINATIONS;name,G,Q,WX,WY;U1,1.4,1.4,0.84;U2,1.4,0.7,,1.4"
)
WORDS = {
    "beams": "yes",
    "yes": "no",
    "staged": "at once",
    "as drawn": "whole",
    "plate": "diaphragm",
    "IV": "II",
}


def edited(cells, chance):
    """One cell changed; or a row put in, which moves the rows that messages name."""
    cells = [list(row) for row in cells]
    places = [
        (row, index)
        for row in cells
        for index, cell in enumerate(row)
        if isinstance(cell, float) or cell in WORDS
    ]
    if chance.random() < 0.1:
        return [["# a remark"], *cells]
    row, index = chance.choice(places)
    cell = row[index]
    row[index] = WORDS.get(cell) or (
        cell + 1 if cell in (1, 4) else round(cell * chance.uniform(0.9, 1.1), 3)
    )
    return cells


def answers(cells):
    try:
        tables = (
            udfs.gz_frame_summary(cells),
            udfs.gz_frame_check(cells),
            udfs.gz_frame_reactions(cells, "U1", "second order"),
        )
    except InputError as refusal:
        return [str(refusal)]
    return [cell for table in tables for row in table for cell in row]


@pytest.mark.parametrize(
    ("seed", "slabs"), [(0, "plate"), (1, "diaphragm"), thorough(2, "plate"), thorough(3, "diaphragm")]
)
def test_a_warm_answer_is_the_cold_one(seed, slabs):
    chance, versions = random.Random(seed), [sheet(BUILDING.format(slabs=slabs))]
    for _ in range(15):
        versions.append(edited(chance.choice(versions[-3:]), chance))
    cache.clear()
    warm = list(map(answers, versions))
    assert sum(len(each) > 1 for each in warm) > len(versions) / 2
    for cells, found in zip(versions, warm, strict=True):
        cache.clear()
        assert differing(dict(enumerate(found)), dict(enumerate(answers(cells)))) == []


def test_an_edit_of_the_wind_keeps_the_factorised_stiffness():
    first, second = (
        cache.open_model(sheet(BUILDING.format(slabs="plate").replace("v0,35", f"v0,{v0}")))
        for v0 in (30, 40)
    )
    assert first.analysis.ultimate.system.factors is second.analysis.ultimate.system.factors


def test_the_oldest_results_are_let_go():
    @reuse.reused
    def kept(number):
        return [number]

    first = kept(0)
    assert kept(0) is first
    for number in range(1, 100):
        kept(number)
    assert kept(0) is not first
