"""Global buckling modes, natural periods and drift at the edge. References are in tests/data/structures."""

import math

import numpy as np
import pytest

from gammaz import InputError, read_model, udfs
from tests.support.reference_models import by_name, model, records
from tests.support.sheets import ELASTIC, E, edited, grid_building, sheet
from tests.support.structures import structure, structure_reference
from tests.support.towers import plan

REFERENCES = pytest.mark.parametrize("name", ["thin_column", "plain_grid"])
G = 9.80665


def cantilever(pieces, loads, height=12.0):
    """EI = 0.01 E. Wind on every node makes each a floor."""
    nodes = range(pieces + 1)
    return sheet(
        ELASTIC,
        "NODES;id,x,z",
        *(f"N{n},0,{height * n / pieces}" for n in nodes),
        ";MEMBERS;id,start,end,A,Iy",
        *(f"C{n},N{n - 1},N{n},0.3,0.01" for n in nodes[1:]),
        ";SUPPORTS;node,type;N0,fixed;;NODE LOADS;case,node,Fx,Fz",
        *(f"WX,N{n},1" for n in nodes[1:]),
        loads,
    )


@REFERENCES
def test_the_lowest_and_the_global_modes(name):
    cells, expected = structure(name), structure_reference(name)
    assert udfs.gz_frame_value(cells, "lambda") == pytest.approx(expected["lambda"], rel=0.01)
    found = records(udfs.gz_frame_buckling(cells, None, 3, "global"))
    assert [row["lambda"] for row in found] == pytest.approx(
        [m["lambda"] for m in expected["global"]], rel=0.03
    )
    assert [row["shape"] for row in found] == [mode["mostly"] for mode in expected["global"]]
    assert udfs.gz_frame_value(cells, "lambda global") == found[0]["lambda"]


def test_each_direction_has_its_own_lambda():
    cells, (sway, _, twist) = structure("plain_grid"), structure_reference("plain_grid")["global"]
    found = [udfs.gz_frame_value(cells, item) for item in ("lambda Y", "lambda torsion")]
    assert found == pytest.approx([sway["lambda"], twist["lambda"]], rel=0.03)


def test_a_thin_column_is_named_and_does_not_hide_the_twist():
    cells = structure("thin_column")
    checks, first = by_name(udfs.gz_frame_trust(cells)), records(udfs.gz_frame_buckling(cells))[0]
    assert (first["shape"], first["where"]) == ("local", "P2 in storey Ground")
    assert checks["torsion"]["status"] == checks["slender column"]["status"] == "warning"
    assert all(words in checks["slender column"]["note"] for words in ("P2 in storey Ground", "15.8"))
    assert "P2" in by_name(udfs.gz_frame_summary(cells))["lambda"]["note"]


def test_a_building_that_sways_as_it_twists_is_not_blamed_on_a_column():
    assert records(udfs.gz_frame_buckling(plan(13)))[0]["where"].startswith("the whole structure; P")


def test_a_slender_column_is_found_behind_a_lower_global_mode():
    """A pinned prop, tied to a cantilever: the pair sways at λ = 1.7, and the prop has Euler's load."""
    cells = sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;B,0,4;C,5,0;D,5,4;",
        "MEMBERS;id,start,end,A,Iy,hinges;Mast,A,B,1,3e-4;Prop,C,D,1,4e-5,both;Tie,B,D,1,1e-3,both;",
        "SUPPORTS;node,type;A,fixed;C,fixed;",
        "NODE LOADS;case,node,Fx,Fz;G,B,,-550;G,D,,-300;WX,B,1;",
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    check = by_name(udfs.gz_frame_trust(cells))["slender column"]
    assert records(udfs.gz_frame_buckling(cells))[0]["shape"] == "sway X"
    assert check["value"] == pytest.approx(math.pi**2 * E * 4e-5 / 4**2 / 300, rel=1e-3)
    assert (check["status"], check["note"][:16]) == ("warning", "Prop in storey 1")


def test_a_frame_with_no_diaphragm_has_global_modes():
    (mode,) = read_model(cantilever(8, "G,N8,,-100")).buckling(None, 1, "global")
    assert mode.factor == pytest.approx(math.pi**2 * E * 0.01 / (4 * 12**2) / 100, rel=1e-3)


def test_the_repeated_modes_of_a_square_building_lie_along_the_axes():
    square = sheet(
        "SETTINGS;fck,30;;STOREYS;name,height,repeat;Floor,3,6;",
        "COLUMNS;name,x,y,bx,by;A,0,0,.4,.4;B,5,0,.4,.4;C,5,5,.4,.4;D,0,5,.4,.4;",
        "BEAMS;name,start,end,b,h,dead;V1,A,B,.2,.5,20;V2,B,C,.2,.5,20;V3,C,D,.2,.5,20;V4,D,A,.2,.5,20",
    )
    for rows in (udfs.gz_frame_buckling(square, None, 2, "global"), udfs.gz_frame_periods(square, 2)):
        assert [row["shape"] for row in records(rows)] == ["sway X", "sway Y"]
    assert records(udfs.gz_frame_periods(square))[0]["mass Y"] == pytest.approx(0, abs=1e-9)


def test_an_unknown_kind_is_refused():
    with pytest.raises(InputError, match="kind: 'local' is not one of: all, global"):
        udfs.gz_frame_buckling(model("plane_frame"), None, 3, "local")


@REFERENCES
def test_periods(name):
    found, expected = records(udfs.gz_frame_periods(structure(name))), structure_reference(name)["periods"]
    assert [row["period"] for row in found] == pytest.approx([mode["period"] for mode in expected], rel=0.03)
    assert [row["shape"] for row in found] == [mode["mostly"] for mode in expected]
    assert found[0]["frequency"] == pytest.approx(1 / expected[0]["period"], rel=0.03)


@pytest.mark.parametrize(
    ("occupancy", "psi_2"), [("residential", 0.3), ("commercial", 0.4), ("storage", 0.6)]
)
def test_a_mass_on_a_cantilever_takes_psi_2_of_the_live_load(occupancy, psi_2):
    cells = cantilever(1, "G,N1,,-100;Q,N1,,-200")
    (mode,) = records(udfs.gz_frame_periods([cells[0], ["occupancy", occupancy], *cells[1:]]))
    assert mode["period"] == pytest.approx(
        2 * math.pi * math.sqrt((100 + 200 * psi_2) / G * 12**3 / (0.03 * E))
    )
    assert (mode["mass X"], mode["mass Y"], mode["mass twist"]) == pytest.approx((1, 0, 0))


def test_a_uniform_cantilever_has_the_periods_and_modal_masses_of_beam_theory():
    loads = ";MEMBER LOADS;case,member,qz;" + ";".join(f"G,C{n},-20" for n in range(1, 11))
    found = records(udfs.gz_frame_periods(cantilever(10, loads)))
    periods = 2 * np.pi / np.array([1.875104, 4.694091, 7.854757]) ** 2 * np.sqrt(20 / G * 12**4 / (0.01 * E))
    assert [row["period"] for row in found] == pytest.approx(periods, rel=1e-3)
    assert [row["mass X"] for row in found] == pytest.approx([0.6131, 0.1883, 0.0647], abs=1e-3)


def test_a_long_period_is_a_note_and_no_warning():
    tall, low = (by_name(udfs.gz_frame_summary(grid_building(f"Floor,3,{n}")))["period"] for n in (6, 4))
    assert 1.5 > tall["value"] > 1 > low["value"]
    assert "dynamic response" in tall["note"] and "dynamic response" not in low["note"]
    assert udfs.gz_frame_value(grid_building("Floor,3,8"), "trusted") == 1


def test_periods_need_mass():
    with pytest.raises(InputError, match="give the mass"):
        udfs.gz_frame_periods(cantilever(2, ""))


@REFERENCES
def test_drift_at_the_edge_and_racking(name):
    cells, expected = structure(name), structure_reference(name)["drift under 0.3 WY"]
    rows = [row for row in records(udfs.gz_frame_drift(cells)) if row["case"] == "WY"]
    for column in ("edge", "racking"):
        assert [row[column] / 100 for row in rows] == pytest.approx(expected[column], rel=0.01)
    height = rows[-1]["level"]
    over = [edge > height / 1700 for edge in expected["edge"]]
    assert [row["status"] == "over the limit" for row in rows] == over
    ratio = by_name(udfs.gz_frame_summary(cells))["drift ratio"]
    assert ratio["value"] == pytest.approx(1700 * expected["edge"][-1] / height, rel=0.01)
    assert ratio["note"].startswith(f"H/{int(1700 / ratio['value'])} overall and Hi/")


def test_racking_alone_fails_a_soft_storey():
    rows = records(
        udfs.gz_frame_drift(grid_building("Hall,7,1;Floor,3,11", "40,40", loads="FLOOR LOADS;case,Fx;WX,22"))
    )
    assert rows[-1]["edge"] < rows[-1]["displacement limit"]
    assert [row["status"] for row in rows] == ["over the limit"] + ["ok"] * 11


def test_walls_keep_their_axial_stiffness_and_so_do_the_columns_built_into_them():
    cells = sheet(
        "SETTINGS;fck,30;;STOREYS;name,height,repeat;Floor,3,12;",
        "COLUMNS;name,x,y,bx,by;A,0,0,.5,.5;B,4,0,.5,.5;;WALLS;name,start,end,thickness;W,A,B,0.2;",
        "FLOOR LOADS;case,Fx;WX,50",
    )
    rows = records(udfs.gz_frame_drift(cells))
    assert [row["racking"] for row in rows] == pytest.approx([row["drift"] for row in rows])


def test_the_edge_of_a_twisting_core_is_its_corner():
    cells = sheet(
        "SETTINGS;fck,30;modulus,Ecs;column stiffness,1;;STOREYS;name,height,repeat;Floor,3,6;",
        "POINTS;name,x,y;A,0,0;B,0,3;C,5,3;D,9,3;;WALLS;name,start,end,thickness;W1,A,B,0.2;W2,B,D,0.2;",
        "FLOOR LOADS;case,Fy,Mz;WY,20,40",
    )
    corner = by_name(udfs.gz_frame_displacements(cells, "WY"))["D @ Floor 6"]["uy"]
    assert records(udfs.gz_frame_drift(cells))[-1]["edge"] == pytest.approx(0.3 * corner)


def test_a_column_typed_in_pieces_racks_as_a_whole():
    whole = edited(cantilever(4, ""), "NODE LOADS", lambda row: {} if row["node"] == "N4" else {"Fx": 0})
    (row,) = records(udfs.gz_frame_drift(whole))
    assert row["racking"] == pytest.approx(100 * 0.3 * 12**3 / (0.03 * E))
