"""The loads per square metre, and the slips that they show."""

from pathlib import Path

import pytest

from gammaz import read_model, udfs
from tests.support.model_sheets import BUILDING, cells
from tests.support.reference_models import by_name

DATA = Path(__file__).parents[1] / "data"


def warnings(source):
    return [str(problem.message) for problem in read_model(source).warnings()]


def test_each_run_of_like_storeys_has_its_area_and_loads():
    rows = by_name(udfs.gz_frame_check(cells(BUILDING)))
    beams, columns = 18 * (10 + 25 * 0.2 * 0.5), 4 * 25 * 0.4 * 0.3
    for where, height in (("Ground", 4), ("Typical 1 to Typical 3", 3)):
        found = [
            rows[f"{item}, {where} ({unit})"]["value"]
            for item, unit in (("slab area", "m²"), *zip("GQ", ["kN/m²"] * 2, strict=True))
        ]
        assert found == pytest.approx([20, 1 + 25 * 0.12 + (beams + columns * height) / 20, 2])


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (DATA / "slips" / "loads_in_tf.csv", "Q is 0.2 kN/m² on Tipo 1 to Tipo 10, which no such floor has"),
        (DATA / "slips" / "slabs_missing.csv", "row 18, column até: the slabs stop at Tipo 3"),
        (cells(BUILDING, "12,1,2", "12,100,200"), "if the loads are in kgf/m2"),
        (cells(BUILDING, "dead,live", "dead", "12,1,2", "12,1"), "no live load at all"),
        (cells(BUILDING, "dead,live", "dead,live,to", "12,1,2", "12,1,2,3"), "the slabs stop at Typical 2"),
    ],
)
def test_an_implausible_load_warns(source, words):
    (warning,) = warnings(source)
    assert words in warning


@pytest.mark.parametrize(
    "changes",
    [
        ("dead,live", "dead,live,from,to", "12,1,2", "12,1,2,1,3\nL1,P1 P2 P3 P4,12,1,0.5,4,4"),
        ("dead,live", "dead,live,from,to", "12,1,2", "12,1,2,1,1\nL1,P1 P2 P3 P4,12,1,2,3,4"),
        ("dead,live", "dead,live,from", "12,1,2", "12,1,2,2"),
        ("L1,P1 P2 P3 P4,12,1,2\n", ""),
    ],
    ids=["a light roof", "a double height", "ground beams", "no slabs"],
)
def test_a_sound_building_does_not(changes):
    assert warnings(cells(BUILDING, *changes)) == []


def test_a_flat_slab_may_stop_with_the_wall_under_it():
    beams = BUILDING[BUILDING.index("BEAMS") : BUILDING.index("SLABS")]
    annex = "POINTS\nname,x,y\nA,10,0\nB,10,4\nWALLS\nname,start,end,thickness,to\nW,A,B,0.2,1\n"
    flat = ("fck,30", "fck,30\nslabs,plate", beams, annex, "dead,live", "dead,live,to")
    assert warnings(cells(BUILDING, *flat, "12,1,2", "22,1,2\nL2,P2 A B P3,22,1,2,1")) == []


@pytest.mark.parametrize("name", ["slab_with_notch", "kinked_beams"])
def test_geometry_that_is_off_by_millimetres_is_analysed(name):
    found = read_model(DATA / "slips" / f"{name}.csv")
    assert found.inventory().residual < 1e-9
    assert [each for each in found.warnings() if "live load" not in str(each.message)] == []


def test_a_column_beyond_the_storey_below_stands_on_its_base():
    assert "E" in read_model(DATA / "slips" / "base_on_a_beam.csv").reactions("G").names


def test_results_in_tf_change_numbers_and_headers_but_not_python():
    in_kn, in_tf = cells(BUILDING), cells(BUILDING, "fck,30", "fck,30\nresults in,tf")
    assert udfs.gz_frame_reactions(in_tf, "G")[0][3:5] == ["Fz (tf)", "Mx (tf.m)"]
    for item in ("M1", "vertical load (tf)"):
        kn = udfs.gz_frame_value(in_kn, item.replace("tf", "kN"))
        assert udfs.gz_frame_value(in_tf, item) == pytest.approx(kn / 9.80665)
    assert read_model(in_tf).summary().vertical_load == read_model(in_kn).summary().vertical_load
