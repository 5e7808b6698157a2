"""A building gives what the same structure gives typed as a frame, and what statics says it must."""

import math

import numpy as np
import pytest

from gammaz import udfs
from tests.support.reference_models import by_name, model, records
from tests.support.sheets import ELASTIC, E, edited, grid_building, sheet, values


def grid_frame(settings):
    """`grid_building`, node by node."""
    places = [(3 * row + bay + 1, 5 * bay, 4 * row) for row in range(2) for bay in range(3)]
    spans = [(1, 2), (2, 3), (4, 5), (5, 6), (1, 4), (2, 5), (3, 6)]
    floors = range(1, 7)
    return sheet(
        f"SETTINGS;fck,30;{settings}",
        "NODES;id,x,y,z",
        *(f"{p}/{f},{x},{y},{3 * f}" for f in range(7) for p, x, y in places),
        "MEMBERS;id,start,end,b (cm),h (cm)",
        *(f"C{p}/{f},{p}/{f - 1},{p}/{f},25,60" for f in floors for p, _, _ in places),
        *(f"B{a}{b}/{f},{a}/{f},{b}/{f},20,50" for f in floors for a, b in spans),
        "SUPPORTS;node,type",
        *(f"{p}/0,fixed" for p, _, _ in places),
        "DIAPHRAGMS;level",
        *(f"{3 * f}" for f in floors),
        "NODE LOADS;case,node,Fx,Fy",
        *(f"WX,{p}/{f},10;WY,{p}/{f},,15" for f in floors for p in (2, 5)),
        "MEMBER LOADS;case,member,wz",
        *(f"G,B{a}{b}/{f},-15;Q,B{a}{b}/{f},-5" for f in floors for a, b in spans),
    )


@pytest.mark.parametrize(
    "settings", ["", "rigid zones,beams", "rigid zones,yes;gamma_f3,1.1;imperfection,yes"]
)
def test_a_building_and_its_frame_agree(settings):
    combination = "1.4 G + 1.4 Q + 0.84 WY"
    for study in (
        lambda cells: values([row[:5] for row in udfs.gz_frame_gamma_z(cells)]),
        lambda cells: values([row[:6] for row in udfs.gz_frame_alpha(cells)]),
        lambda cells: values([row[:2] for row in udfs.gz_frame_buckling(cells)]),
        lambda cells: values(udfs.gz_frame_floors(cells, combination, "second order")),
        lambda cells: values(udfs.gz_frame_reactions(cells, combination, "second order")),
        lambda cells: values(udfs.gz_frame_compare(cells)),
    ):
        building, frame = study(grid_building(column="60,25", settings=settings)), study(grid_frame(settings))
        assert building == pytest.approx(frame, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(
    "name", ["plane_frame", "space_frame", "setback_building", "torsion_building", "vieira_10_storeys"]
)
def test_the_floor_table_gives_the_models_gamma_z(name):
    cells, gamma_f3 = model(name), 1.1 if "vieira" in name else None
    for row in records(udfs.gz_frame_gamma_z(cells)):
        by_hand = records(
            udfs.gz_floor_check(udfs.gz_frame_floors(cells, row["combination"]), None, gamma_f3)
        )[0]
        assert [by_hand[key] for key in ("M1", "dM", "gamma_z")] == pytest.approx(
            [row["M1"], row["dM"], row["gamma_z"]]
        )


def one_floor(*blocks, settings=""):
    columns = "COLUMNS;name,x,y,bx,by;A,0,0,0.3,0.3;B,6,0,0.3,0.3;C,6,4,0.3,0.3;D,0,4,0.3,0.3"
    return sheet(ELASTIC + settings, "STOREYS;name,height;One,3", columns, *blocks)


RING = "BEAMS;name,start,end,b,h,hinges,dead" + "".join(
    f";{beam},0.2,0.5,both" for beam in ("S,A,B", "E,B,C", "N,C,D", "W,D,A")
)


def vertical_reactions(cells, case="G"):
    return {name: row["Fz"] for name, row in by_name(udfs.gz_frame_reactions(cells, case)).items()}


def test_a_slab_sheds_its_load_at_45_degrees():
    cells = one_floor(RING, "SLABS;name,outline,thickness,dead;L,A B C D,0.1,10")
    shears = {
        row["member"]: row["Vz"] for row in records(udfs.gz_frame_forces(cells, "G")) if row["at"] == "end"
    }
    assert (shears["S"], shears["E"]) == pytest.approx((40, 20), rel=0.01)
    assert list(vertical_reactions(cells).values()) == pytest.approx([60] * 4)


@pytest.mark.parametrize("slabs", ["diaphragm", "plate"])
def test_an_opening_that_sticks_out_takes_only_its_overlap(slabs):
    cells = one_floor(
        "POINTS;name,x,y;1,2,1;2,4,1;3,3,7",
        "SLABS;name,outline,thickness,dead,opening;L,A B C D,0.2,10;H,1 2 3,,,yes",
        settings=f"slabs,{slabs}",
    )
    assert sum(vertical_reactions(cells).values()) == pytest.approx(10 * (24 - 4.5))


def test_a_ribbed_slab_weighs_its_own_volume_and_bends_like_its_tee():
    def floor(slab, self_weight):
        cells = one_floor(
            f"SLABS;name,outline,thickness,rib width,rib spacing,topping;L,A B C D,{slab}",
            "FLOOR LOADS;case,Fx;WX,10",
            settings="slabs,plate",
        )
        return [["self weight", self_weight] if row[:1] == ["self weight"] else row for row in cells]

    volume = 0.05 + 0.25 * (1 - (0.5 / 0.6) ** 2)
    assert sum(vertical_reactions(floor("0.3,0.1,0.6,0.05", "yes")).values()) == pytest.approx(
        25 * (24 * volume + 1.08)
    )
    inertia = 0.6 * 0.05**3 / 3 + 0.1 * 0.25**3 / 3 - (0.03 * 0.025 - 0.025 * 0.125) ** 2 / 0.055
    ribbed, solid = (
        udfs.gz_frame_floors(floor(slab, "no"), "WX")[1][5]
        for slab in ("0.3,0.1,0.6,0.05", math.cbrt(20 * inertia))
    )
    assert ribbed == pytest.approx(solid)


def test_a_beam_rests_on_beams():
    cells = one_floor("POINTS;name,x,y;M,2,0;K,2,4", RING + ";X,M,K,0.2,0.4,both,9")
    assert vertical_reactions(cells) == pytest.approx({"A": 12, "B": 6, "C": 6, "D": 12})


def test_a_beam_flush_with_the_columns_faces_is_joined_to_them():
    cells = one_floor(
        "POINTS;name,x,y;M,-0.1,0.1;K,6.1,0.1", "BEAMS;name,start,end,b,h,dead;V,M,K,0.1,0.5,10"
    )
    reactions = values(udfs.gz_frame_reactions(cells, "G"))
    assert reactions[:, 2] == pytest.approx([31, 31, 0, 0], abs=1e-9)
    assert reactions[:, 3].sum() == pytest.approx(6.2)


def test_a_column_stands_on_a_transfer_beam():
    cells = sheet(
        ELASTIC,
        "STOREYS;name,height,repeat;S,3,2",
        "COLUMNS;name,x,y,bx,by,from,to;A,0,0,0.3,0.3,1,1;B,6,0,0.3,0.3,1,1;T,2,0,0.3,0.3,2,2",
        "BEAMS;name,start,end,b,h,hinges,to;V,A,B,0.3,0.8,both,1",
        "FLOOR LOADS;case,from,Fz;G,2,-90",
    )
    assert vertical_reactions(cells) == pytest.approx({"A": 60, "B": 30})
    assert records(udfs.gz_frame_forces(cells, "G", None, "V"))[2]["My"] == pytest.approx(-120)


def test_fixity_refers_to_the_span_however_the_beam_is_cut():
    def end_moment(more):
        beams = "BEAMS;name,start,end,b,h,dead,fixity;V,A,B,0.2,0.5,10,0.5"
        cells = one_floor("POINTS;name,x,y;M,1,0;K,1,-1", beams + more)
        return records(udfs.gz_frame_forces(cells, "G", None, "V"))[0]["My"]

    assert end_moment(";Stub,M,K,0.2,0.5") == pytest.approx(end_moment(""))


def test_a_round_column_on_a_spring():
    cells = sheet(
        ELASTIC,
        "STOREYS;name,height;S,4",
        "COLUMNS;name,x,y,diameter,base;P,0,0,0.5,20000",
        "FLOOR LOADS;case,Fy;WY,10",
    )
    sway = 10 * 64 / (3 * E * math.pi * 0.5**4 / 64) + 10 * 16 / 20000
    assert records(udfs.gz_frame_floors(cells, "WY"))[0]["uy"] == pytest.approx(100 * sway)


WIND = "WIND;v0,40;category,II;drag x,1.2;drag y,1.4"


def test_wind_is_that_of_the_hand_check():
    cells = grid_building(loads=WIND + ";eccentricity,0.075")
    by_hand = values(udfs.gz_wind([3, 6, 9, 12, 15, 18], 40, "II", "A", 1.4, 10))[:, -1]
    assert values(udfs.gz_frame_floors(cells, "WY"))[:, 2] == pytest.approx(by_hand)
    reactions = values(udfs.gz_frame_reactions(cells, "WY+e"))
    x, y = np.tile([-5, 0, 5], 2), np.repeat([-2, 2], 3)
    assert (reactions[:, 5] + x * reactions[:, 1] - y * reactions[:, 0]).sum() == pytest.approx(
        -0.75 * by_hand.sum()
    )


def test_generated_combinations():
    cells = grid_building(settings="occupancy,commercial")
    names = [row[0] for row in udfs.gz_frame_gamma_z(cells)[1:]]
    assert len(names) == 12
    assert names[3:6] == ["1.4 G + 1.4 Q - 0.84 WX", "1.4 G + 0.98 Q - 1.4 WX", "1.0 G - 1.4 WX"]
    parts = {case: values(udfs.gz_frame_reactions(cells, case)) for case in ("G", "Q", "WX")}
    whole = values(udfs.gz_frame_reactions(cells, "1,4g+0,98q-1,4wx"))
    assert whole == pytest.approx(1.4 * parts["G"] + 0.98 * parts["Q"] - 1.4 * parts["WX"], abs=1e-9)


@pytest.mark.parametrize(
    ("wind", "with_wind", "theta_1"), [(20, 1, 0), (2, 1, 1 / (100 * math.sqrt(18))), (0.1, 0, 1 / 300)]
)
def test_imperfection_by_the_30_percent_rule(wind, with_wind, theta_1):
    cells = grid_building(settings="imperfection,yes", loads=f"FLOOR LOADS;case,Fx;WX,{wind}")
    weight = 6 * (32 * (20 + 2.5) + 6 * 3 * 4)
    lean = weight * math.sqrt((1 + 1 / 6) / 2)
    assert -values(udfs.gz_frame_reactions(cells, "WX"))[:, 0].sum() == pytest.approx(
        6 * wind * with_wind + theta_1 * lean
    )
    assert -values(udfs.gz_frame_reactions(cells, "IY"))[:, 1].sum() == pytest.approx(lean / 300)


def problems(cells):
    return [(row["status"], row["note"]) for row in records(udfs.gz_frame_check(cells)) if row["status"]]


@pytest.mark.parametrize(
    ("more", "status", "words"),
    [
        (
            "COLUMNS;name,x,y,bx,by,from;P9,2,2,0.3,0.3,3",
            "error",
            "column P9 starts on floor Floor 2 and reaches nothing",
        ),
        ("COLUMNS;name,x,y,bx,by;P9,30,2,0.3,0.3", "warning", "column P9 reaches no beam"),
        ("V9,A,B,20,50;POINTS;name,x,y;A,20,0;B,25,0", "error", "beam V9 rests on nothing"),
        ("V9,P3,A,20,50;POINTS;name,x,y;A,12,0", "warning", "beam V9 meets nothing at A"),
        ("V9,P3,P9,20,50;COLUMNS;name,x,y,bx,by,to;P9,15,0,0.3,0.3,2", "error", "beam V9 goes to column P9"),
        ("V9,P1,P2,20,50", "error", "V9 overlaps VA"),
        (
            "POINTS;name,x,y;A,20,0;B,25,0;C,25,5;SLABS;name,outline,thickness;L9,A B C,0.1",
            "error",
            "slab L9 has no support",
        ),
        ("SLABS;name,outline,thickness;L9,P1 P3 P4 P6,0.1", "error", "outline of L9 crosses itself"),
        ("SLABS;name,outline,thickness;L8,P1 P3 P6 P4,0.1;L9,P2 P3 P6 P5,0.1", "error", "L9 overlaps L8"),
        (
            "POINTS;name,x,y;A,1,1;B,3,1;WALLS;name,start,end,thickness,from;W9,A,B,0.2,2",
            "error",
            "wall W9 starts on",
        ),
        ("COMBINATIONS;name,G,Q,WX,WY;U,90,1,1,1", "error", "U is past the critical load"),
        (
            "SLABS;name,outline,thickness;L,P1 P2 P5 P4,0.1;H,P2 P3 P6,opening",
            "warning",
            "opening H cuts no slab",
        ),
        ("COMBINATIONS;name,G,Q,WX;U,1,1,1", "warning", "case WY has loads, but no combination"),
    ],
)
def test_the_check_names_what_does_not_stand(more, status, words):
    found = problems(grid_building(more=more))
    assert found[0][0] == status
    assert words in found[0][1]


def test_the_check_lists_every_problem_at_once_and_passes_a_sound_sheet():
    cells = grid_building(
        more="V9,A,B,20,50;POINTS;name,x,y;A,20,0;B,25,0;C,25,5;COLUMNS;name,x,y,bx,by,from;P9,2,2,0.3,0.3,3"
    )
    assert [status for status, _ in problems(cells)] == ["error", "error"]
    assert problems(grid_building()) == [("ok", "no problem found")]


def test_a_slab_on_pinned_columns_stands_only_as_a_plate():
    cells = edited(model("flat_slab_building"), "COLUMNS", lambda row: {"from": 0})
    header = next(row for row in cells if "bx (cm)" in row)
    header[header.index("from")] = "base"
    cells = edited(cells, "COLUMNS", lambda row: {"base": "pinned"})
    without = by_name(udfs.gz_frame_summary(cells))["gamma_z without slab bending"]
    assert without["value"] is None
    assert "mechanism" in without["note"]


def test_an_edge_beam_just_outside_its_slab_still_carries_it():
    def reactions(outwards):
        cells = edited(
            model("vieira_10_storeys"), "COLUMNS", lambda row: {"y": -outwards} if row["name"] == "P2" else {}
        )
        cells = edited(cells, "BEAMS", lambda row: {"end": "P2"} if row["name"] == "V1" else {})
        cells += sheet("BEAMS;name,start,end,b,h,dead;V7,P2,P3,0.2,0.45,5.4")
        return [
            row["Vz"] for row in records(udfs.gz_frame_forces(cells, "Q", None, "V7")) if row["at"] == "end"
        ]

    assert reactions(0.02) == pytest.approx(reactions(0), rel=0.05)
