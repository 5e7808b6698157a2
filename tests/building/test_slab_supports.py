"""Slabs and beams typed to faces, flush with columns or rounded give what the tidy plan gives."""

import math

import pytest

from gammaz import udfs
from gammaz.building.slabs import tributary
from gammaz.sheet.model import cache
from tests.support.reference_models import by_name, model, records
from tests.support.sheets import ELASTIC, edited, grid_building, sheet, values

BOTH = pytest.mark.parametrize("slabs", ["diaphragm", "plate"])


def bay(slabs, beams_at=0.0, slab_at=0.0, more=""):
    """7 m by 4 m on 20 by 60 columns. The long beams, and the slab's sides, lie this far outwards."""
    corners = [(0, -1, 0), (7, -1, 0), (7, 1, 4), (0, 1, 4)]
    return sheet(
        ELASTIC + f"slabs,{slabs}",
        "STOREYS;name,height,repeat;S,3,4",
        "COLUMNS;name,x,y,bx,by",
        *(f"P{k},{x},{y},0.2,0.6" for k, (x, _, y) in enumerate(corners)),
        "POINTS;name,x,y",
        *(
            f"B{k},{x},{y + side * beams_at};S{k},{x},{y + side * slab_at}"
            for k, (x, side, y) in enumerate(corners)
        ),
        "BEAMS;name,start,end,b,h;South,B0,B1,0.2,0.5;North,B3,B2,0.2,0.5;West,P0,P3,0.2,0.5;East,P1,P2,0."
        "2,0.5",
        "SLABS;name,outline,thickness,live;L,S0 S1 S2 S3,0.12,2",
        more,
        "FLOOR LOADS;case,Fx;WX,10",
    )


def moment(cells, beam):
    """Not the end shear, which a plate shares with the beam near a column."""
    return abs(records(udfs.gz_frame_forces(cells, "Q", None, beam))[2]["My"])


@BOTH
@pytest.mark.parametrize(("beams_at", "slab_at"), [(0, -0.003), (0, -0.1), (0.2, 0), (0.35, 0)])
def test_a_beam_beside_its_slab_still_carries_it(slabs, beams_at, slab_at):
    cells = bay(slabs, beams_at, slab_at)
    assert moment(cells, "South") == pytest.approx(moment(bay(slabs), "South"), rel=0.2)
    assert values(udfs.gz_frame_reactions(cells, "Q"))[:, 2].sum() == pytest.approx(
        4 * 2 * 7 * (4 + 2 * slab_at)
    )


@BOTH
@pytest.mark.parametrize("start", [0, 0.1])
def test_a_balcony_overturns_the_building(slabs, start):
    balcony = f"L2,A B C D,0.15,3;POINTS;name,x,y;A,0,{4 + start};B,7,{4 + start};C,7,6;D,0,6"
    reactions = values(udfs.gz_frame_reactions(bay(slabs, more=balcony), "Q"))
    overturning = 4 * (56 * 2 + 21 * (2 - start) * (5 + start / 2))
    assert reactions[:, 3].sum() + 4 * reactions[2:, 2].sum() == pytest.approx(overturning)


@pytest.mark.parametrize("gap", [0.002, 0.01, -0.01])
def test_plates_a_rounding_apart_are_one(gap):
    def sway(gap):
        cells = edited(model("flat_slab_building"), "SLABS", lambda row: {"outline": "P1 A B P7"})
        cells += sheet(
            f"POINTS;name,x,y;A,2,0;B,2,10;C,{2 + gap},0;D,{2 + gap},10",
            "SLABS;name,outline,thickness,dead,live;L2,C P3 P9 D,0.2,1.5,2",
        )
        return records(udfs.gz_frame_gamma_z(cells))[0]["dM"]

    assert sway(gap) == pytest.approx(sway(0), rel=0.01)


@BOTH
@pytest.mark.parametrize("degrees", [7, 23, 38, 61, 84])
def test_a_skew_plan_typed_to_the_centimetre(slabs, degrees):
    cells = grid_building(
        settings=f"slabs,{slabs}",
        more="POINTS;name,x,y;A,1,4;B,8,4;C,8,5.5;D,1,5.5;SLABS;name,outline,thickness;L1,P1 P2 P5 P4,0.12;"
        "L2,P2 P3 P6 P5,0.12;L3,A B C D,0.12",
    )
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(row):
        return {
            "x": round(row["x"] * cosine - row["y"] * sine, 2),
            "y": round(row["x"] * sine + row["y"] * cosine, 2),
        }

    header = next(row for row in cells if "bx (cm)" in row)
    header[header.index("from")] = "angle"
    skew = edited(cells, "COLUMNS", lambda row: turned(row) | {"angle": degrees})
    points = skew.index(["POINTS"]) + 2
    for row in skew[points : points + 4]:
        row[1:] = turned({"x": row[1], "y": row[2]}).values()
    assert udfs.gz_frame_buckling(skew)[1][1] == pytest.approx(udfs.gz_frame_buckling(cells)[1][1], rel=0.01)


def test_basement_walls_do_not_raise_the_alpha_limit():
    cells = grid_building(more="WALLS;name,start,end,thickness,to;W,P1,P3,0.2,1")
    assert by_name(udfs.gz_frame_alpha(cells))["X"]["limit"] == 0.5


@pytest.mark.parametrize("beams", ["", "BEAMS;name,along,b,h;V,all,0.2,0.3"], ids=["flat", "on beams"])
def test_a_wide_slab_taken_patch_by_patch_loads_its_supports_as_when_taken_whole(beams, monkeypatch):
    cells = sheet(
        ELASTIC,
        "STOREYS;name,height;S,3",
        f"GRID;x,{'5 ' * 14};y,{'4 ' * 14}",
        "COLUMNS;name,at,bx,by;P,all,0.4,0.4",
        beams,
        "SLABS;name,outline,thickness,live;L,A1 O1 O15 A15,0.12,2",
        "FLOOR LOADS;case,Fx;WX,10",
    )

    def carried():
        cache.clear()
        return values(udfs.gz_frame_reactions(cells, "Q"))[:, 2]

    by_patches = carried()
    monkeypatch.setattr(tributary, "_FEW", math.inf)
    assert by_patches == pytest.approx(carried(), rel=1e-9)
    assert by_patches.sum() == pytest.approx(2 * 70 * 56)
