"""L, T and U columns, and columns that keep a face fixed."""

from pathlib import Path

import numpy as np
import pytest

from gammaz import InputError, read_model, udfs
from tests.support.model_sheets import problems
from tests.support.reference_models import records
from tests.support.sheets import ELASTIC, E, grid_building, sheet

ROOT = Path(__file__).parents[2]
HEIGHT = 9.0


def cantilever(rows, loads="WX,,3,10;WY,,3,,10"):
    return sheet(
        ELASTIC,
        "STOREYS;name,height,repeat;Floor,3,3",
        f"COLUMNS;name,x,y,bx,by,from,to,angle,fck;{rows}",
        f"FLOOR LOADS;case,at,from,Fx,Fy,Fz;{loads}",
    )


def second_moments(*legs):
    """By the parallel-axis theorem, of legs that do not overlap."""
    places, sides = np.hsplit(np.array(legs), 2)
    areas = sides.prod(axis=1)
    places = places - areas @ places / areas.sum()
    return places.T * areas @ places + np.diag(areas @ sides**2 / 12)


L = second_moments((0.3, 0, 0.8, 0.2), (0, 0.3, 0.2, 0.4))
U = second_moments((0, 0, 1, 0.2), (-0.4, 0.3, 0.2, 0.4), (0.4, 0.3, 0.2, 0.4))


@pytest.mark.parametrize(
    ("rows", "moments"),
    [
        ("P,0.3,0,0.8,0.2;P,0,0.3,0.2,0.4", L),
        ("P,0,0.2,0.6,0.2,,,90;P,0.3,0,0.8,0.2", L),
        ("P,0,0,0.2,0.2;P,0.3,0,0.8,0.2;P,0,0.2,0.2,0.6", L),
        ("P,0,0,1,0.2;P,-0.4,0.3,0.2,0.4;P,0.4,0.2,0.2,0.6", U),
        ("P,0,0,0.4,0.2;P,0.3,0,0.2,0.2", second_moments((0, 0, 0.6, 0.2))),
    ],
)
def test_a_cantilever_bends_as_its_closed_form_across_the_force_too(rows, moments):
    found = read_model(cantilever(rows))
    tops = [found.floors(case).movements[-1, :2] for case in ("WX", "WY")]
    assert tops == pytest.approx(10 * HEIGHT**3 / (3 * E) * np.linalg.inv(moments), abs=1e-10)


def test_forces_are_along_the_sides_as_typed():
    foot = records(udfs.gz_frame_forces(cantilever("P,0.3,0,0.8,0.2;P,0,0.3,0.2,0.4"), "WX"))[0]
    assert [abs(foot[force]) for force in ("Vz", "My", "Vy", "Mz")] == pytest.approx([10, 90, 0, 0], abs=1e-8)


def test_an_l_buckles_about_its_weak_principal_axis():
    cells = cantilever("P,0.3,0,0.8,0.2;P,0,0.3,0.2,0.4", "G,P,3,,,-100")
    euler = np.pi**2 * E * np.linalg.eigvalsh(L)[0] / (2 * HEIGHT) ** 2
    assert read_model(cells).buckling()[0].factor == pytest.approx(euler / 100, rel=1e-4)


def test_a_fixed_face_puts_the_upper_weight_off_the_lower_centroid():
    cells = cantilever("P,0,0,0.8,0.3,1,1;P,-0.2,0,0.4,0.3,2,3", "G,,3,,,-100")
    found = read_model(cells)
    assert found.reactions("G").names == ("P",)
    assert found.reactions("G").values[0, [2, 4]] == pytest.approx([100, 20])
    assert found.displacements("G").names == ("P @ 0", "P @ Floor 1", "P @ Floor 2", "P @ Floor 3")
    assert set(found.forces("G").members) == {"P"}


def test_as_a_point_a_name_is_its_first_row():
    cells = cantilever("P,0,0,0.8,0.3,1,1;P,-0.2,0,0.4,0.3,2,3", "G,P,3,,,-100")
    assert read_model(cells).reactions("G").values[0, [2, 4]] == pytest.approx([100, 0], abs=1e-8)


@pytest.mark.parametrize(
    ("rows", "row", "cause"),
    [
        ("P,0,0,0.4,0.2;P,0,0,0.4,0.2", 14, "is already on storey 1, from row 13"),
        ("P,0,0,0.8,0.3;P,0.1,0,0.4,0.2", 14, "is already on storey 1"),
        ("P,0,0,0.6,0.3,1,2;P,0,0,0.4,0.4,2,3", 14, "is already on storey 2"),
        ("P,0,0,0.4,0.2;P,0,0.4,0.2,0.4", 14, "does not touch 'P' of row 13"),
        ("P,0,0,0.4,0.4,1,1;P,0.4,0,0.4,0.4,2,3", 14, "misses its section below, in row 13"),
        ("P,0,0,0.4,0.2,,,,30;P,0,0.3,0.2,0.4,,,,40", 14, "differs from row 13"),
    ],
)
def test_rows_that_make_no_column_are_refused(rows, row, cause):
    (problem,) = problems(cantilever(rows))
    assert f"row {row}" in problem.partition(":")[0] and cause in problem


def test_a_leg_as_long_as_a_wall_is_pointed_out():
    (warning,) = read_model(cantilever("P,1.4,0,3,0.2;P,0,0.3,0.2,0.4")).warnings()
    assert "type its legs under WALLS" in str(warning.message)


def test_a_column_retyped_as_turned_is_pointed_out():
    (warning,) = read_model(cantilever("P,0,0,0.2,0.9;P,0,0,0.9,0.2")).warnings()
    assert "makes a cross with row 13" in str(warning.message)


def test_a_beam_that_ends_where_the_column_no_longer_is_is_refused():
    shifted = "COLUMNS;name,x,y,bx,by,from,to;P7,14,0,1.2,0.3,1,2;P7,14.45,0,0.3,0.3,3,6"
    with pytest.raises(InputError, match="VC stops short of column P7 on floor Floor 3"):
        read_model(grid_building(more="VC,P3,P7,20,50") + sheet(shifted))


def test_the_drawing_and_the_advice_know_a_compound_column():
    cells = grid_building("Floor,3,9") + sheet("COLUMNS;name,x,y,bx,by;P1,0.4,-0.1,0.4,0.2")
    drawn = [row for row in udfs.gz_frame_drawing(cells)[1:] if row[1] == "P1" and row[0] != 8]
    assert len(drawn) == 6
    advice = udfs.gz_frame_advice(cells, 1.05)
    assert "P1" not in [row[1] for row in advice]
    assert any("were left as they are: P1" in row[0] for row in advice)


def test_a_tower_with_l_columns_sways_as_with_walls_for_them():
    walls, columns = (
        read_model(ROOT / f"{path}/tower_h.csv") for path in ("tests/data/plans", "workbooks/examples")
    )
    for case in ("WX", "WY"):
        first, second = (
            next(sway for sway in each.gamma_z() if sway.combination.name.endswith(case))
            for each in (walls, columns)
        )
        assert second.gamma_z - 1 == pytest.approx(first.gamma_z - 1, rel=0.1)
