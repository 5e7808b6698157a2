"""What real drawings hold, each added to a small frame."""

import math
from dataclasses import replace

import pytest
import shapely
from shapely import Polygon, affinity

from gammaz.stability.checks.inventory import inventory, warnings
from tests.imports.ifc_files import EBERICK, REVIT, TQS, Manner
from tests.imports.small_frame import CORNERS, STOREY_VOLUME, Result, beam, column, small_frame
from tests.imports.solids import Element, box

pytest.importorskip("ifcopenshell")


def weight(result):
    return -inventory(result.analysis).case_totals["G"][2]


@pytest.mark.parametrize("manner", [EBERICK, TQS, Manner(unit="ft"), Manner("IFC2X3", "mm", "mapped")])
def test_the_sheet_is_the_one_that_an_engineer_would_type(tmp_path, manner):
    result = Result(tmp_path, small_frame(), replace(manner, origin=(0, 0, manner.origin[2])))
    assert [(row["name"], row["height"]) for row in result.rows("STOREYS")] == [("First", 3), ("Roof", 3)]
    assert result.rows("COLUMNS") == [
        {"name": name, "x": 100 * x, "y": 100 * y, "bx": 40, "by": 40} for name, (x, y) in CORNERS.items()
    ]
    assert result.rows("BEAMS", "V3") == [
        {"name": "V3", "start": "P1", "end": "P3", "b": 20, "h": 50, "dead": 4}
    ]
    assert result.rows("SLABS") == [
        {"name": "L1", "outline": "P1 P2 P4 P3", "thickness": 12, "dead": 1.5, "live": 2}
    ]
    assert not result.rows("POINTS")
    assert not result.account.notes
    between_axes = 4 * 0.4**2 * 3 + 20 * 0.2 * 0.5 + 24 * 0.12
    assert result.account.volumes[0][1] == pytest.approx(
        (STOREY_VOLUME, STOREY_VOLUME, 0, between_axes), 1e-4
    )
    settings = result.analysis.settings
    assert (settings.rigid_zones, settings.shear_deformation, settings.floors) == ("yes", True, "as drawn")


def test_spans_are_joined_across_the_beam_that_cuts_them(tmp_path):
    spans = [beam("V5", (0.1, 2.9), 2, 3), beam("V5", (3.1, 5.9), 2, 3), beam("V6", 3, (0.1, 3.9), 3)]
    result = Result(tmp_path, small_frame(*spans))
    assert result.ends("BEAMS")["V5"] == ((0, 200), (600, 200))
    assert result.ends("BEAMS")["V6"] == ((300, 0), (300, 400))
    assert not warnings(result.analysis)


def test_a_beam_flush_with_the_facade_keeps_its_axis(tmp_path):
    flush = [beam("V1", (0.2, 5.8), -0.1, top) for top in (3, 6)]
    assert Result(tmp_path, small_frame(*flush, without=["V1"])).ends("BEAMS")["V1"] == ((0, -10), (600, -10))


def test_one_solid_with_two_depths_is_two_rows(tmp_path):
    stepped = beam("V1", (0.2, 2), 0, 3, 0.8)
    stepped.prisms += beam("V1", (2, 5.8), 0, 3).prisms
    result = Result(tmp_path, small_frame(stepped, without=["V1"]), TQS)
    assert [row["h"] for row in result.rows("BEAMS") if row["name"].startswith("V1")] == [80, 50]


def test_a_beam_cut_by_its_slab_gets_its_depth_back(tmp_path):
    result = Result(tmp_path, small_frame(beam("V5", 3, (0.1, 3.9), 2.88, 0.38)))
    assert result.rows("BEAMS", "V5")[0]["h"] == 50
    assert result.said("V5") == [
        "simplified: it is drawn under the slab: its depth is taken to the slab's top"
    ]


def test_a_second_beam_on_a_line_and_one_between_floors_only_weigh(tmp_path):
    extra = [beam("V7", (0.2, 5.8), 0, 3.4, 0.3, loads=(0, 0)), beam("V8", 0, (0.2, 3.8), 4.6, loads=(2, 0))]
    result, plain = Result(tmp_path, small_frame(*extra)), Result(tmp_path, small_frame())
    assert result.rows("BEAMS") == plain.rows("BEAMS")
    assert result.said("V8") == ["taken as a load: it lies between floors"]
    assert "taken as a load: it lies on the line of V1, on the same floor" in result.said("V7")
    assert weight(result) - weight(plain) == pytest.approx(5.6 * 0.06 * 25 + 3.6 * (0.1 * 25 + 2), abs=0.1)


def test_a_sunken_slab_is_moved_to_its_floor_and_a_ramp_weighs_on_it(tmp_path):
    balcony = box("IfcSlab", "L2", (0, 6), (-1.5, -0.1), (2.68, 2.8))
    ramp = Element("IfcSlab", "R1", [(shapely.box(0, 4.2, 6, 6.2), 0.5, 0.7, 0.4)], loads=(1, 3))
    result = Result(tmp_path, small_frame(balcony, ramp))
    assert result.said("L2") == ["moved: its top is -0.20 m from the floor that it is put on"]
    assert [result.place(name)[1] for name in result.rows("SLABS", "L2")[0]["outline"].split()] == [
        -150,
        -150,
        0,
        0,
    ]
    loads = {row["case"]: (row["from"], row["Fz"]) for row in result.rows("FLOOR LOADS")}
    assert loads == {"G": ("First", -12 * (0.2 * 25 + 1)), "Q": ("First", -12 * 3)}
    assert result.account.total.difference == pytest.approx(0, abs=0.05)


def test_masonry_is_not_structure_and_a_raft_is_not_a_floor(tmp_path):
    solids = small_frame(
        box("IfcWall", "A1", (0.2, 5.8), (-0.07, 0.07), (0, 2.5), material="Bloco de concreto"),
        box("IfcSlab", "R1", (-1, 7), (-1, 5), (-0.3, 0), variety="BASESLAB"),
        *(column(name, *place, (-1.5, 0)) for name, place in CORNERS.items()),
    )
    solids.levels.insert(0, ("Foundation", -1.5))
    result = Result(tmp_path, solids, REVIT)
    assert [row["height"] for row in result.rows("STOREYS")] == [3, 3]
    assert not result.rows("WALLS")
    assert not result.rows("FLOOR LOADS")
    assert any("masonry" in str(note.why) for note, _ in result.account.notes)


def _in_place_of_p1(outline):
    columns = [Element("IfcColumn", "P1", [(outline, top - 3, top)]) for top in (3, 6)]
    return small_frame(*columns, without=["P1"])


def test_an_l_is_compound_and_a_long_u_is_walls(tmp_path):
    ell = shapely.box(-0.1, -0.1, 0.9, 0.1).union(shapely.box(-0.1, -0.1, 0.1, 0.7))
    result = Result(tmp_path, _in_place_of_p1(ell))
    assert {(row["bx"], row["by"]) for row in result.rows("COLUMNS", "P1")} == {(100, 20), (20, 80)}
    assert result.analysis.description.layout.columns[0].section.constants.area == pytest.approx(ell.area)
    core = shapely.box(-2.6, -0.1, 0.1, 1.5).difference(shapely.box(-2.4, 0.1, -0.1, 2))
    result = Result(tmp_path, _in_place_of_p1(core))
    assert result.ends("WALLS") == {
        "P1a": ((-250, 0), (-250, 150)),
        "P1b": ((-250, 0), (0, 0)),
        "P1c": ((0, 0), (0, 150)),
    }


def test_a_short_wall_does_not_swallow_the_column_at_its_end(tmp_path):
    def with_leg(length):
        leg = (box("IfcColumn", "PA", (-0.1, 0.1), (-length, 0), (top - 3, top)) for top in (3, 6))
        return Result(tmp_path, small_frame(*leg))

    result = with_leg(1.9)
    assert [(row["bx"], row["by"]) for row in result.rows("COLUMNS", "P1")] == [(40, 40)]
    assert [(row["name"], row["thickness"]) for row in result.rows("WALLS")] == [("PA", 20)]
    assert not with_leg(0.8).rows("WALLS")


def test_round_and_odd_sections(tmp_path):
    assert (
        Result(tmp_path, _in_place_of_p1(shapely.Point(0, 0).buffer(0.25))).rows("COLUMNS")[0]["diameter"]
        == 50
    )
    rhombus = Polygon([(-0.6, 0), (0, -0.3), (0.6, 0), (0, 0.3)])
    result = Result(tmp_path, _in_place_of_p1(rhombus))
    row = result.rows("COLUMNS")[0]
    assert (row["bx"], row["by"]) == pytest.approx((60 * math.sqrt(2), 30 * math.sqrt(2)), abs=0.1)
    assert "same area" in result.said("P1")[0]


def test_a_door_leaves_two_piers_and_a_lintel(tmp_path):
    walls = [box("IfcWall", "W1", (0.2, 5.8), (-0.1, 0.1), (top - 0.8, top)) for top in (3, 6)]
    for wall in walls:
        foot = wall.prisms[0][2] - 3
        wall.prisms += [(shapely.box(a, -0.1, b, 0.1), foot, foot + 2.2) for a, b in ((0.2, 2.5), (3.5, 5.8))]
    result = Result(tmp_path, small_frame(*walls, without=["V1"]))
    assert sorted(result.ends("WALLS").values()) == [((0, 0), (250, 0)), ((350, 0), (600, 0))]
    assert result.ends("BEAMS")["W1"] == ((250, 0), (350, 0))
    assert result.rows("BEAMS", "W1")[0]["h"] == 80
    assert result.account.total.difference == pytest.approx(0, abs=0.1)


def test_a_hole_is_an_opening_unless_another_slab_fills_it(tmp_path):
    ring = shapely.box(0.1, 0.1, 5.9, 3.9).difference(shapely.box(2, 1, 4, 3))
    slabs = [Element("IfcSlab", "L1", [(ring, top - 0.12, top)]) for top in (3, 6)]
    result = Result(
        tmp_path,
        small_frame(
            *slabs,
            box("IfcSlab", "L2", (2, 4), (1, 3), (2.8, 3)),
            beam("V6", 3, (0.1, 3.9), 3),
            without=["L1"],
        ),
    )
    assert [row["from"] for row in result.rows("SLABS") if "opening" in row] == ["Roof"]
    assert result.analysis.structure.slab_volume == pytest.approx(2 * 20 * 0.12 + 4 * 0.2)


def test_a_waffle_slab_keeps_its_ribs(tmp_path):
    outline = shapely.box(0, 0, 6, 4)
    voids = [shapely.box(i + 0.1, j + 0.1, i + 0.9, j + 0.9) for i in range(6) for j in range(4)]
    waffle = Element(
        "IfcSlab", "L1", [(outline, 2.95, 3), (outline.difference(shapely.union_all(voids)), 2.7, 2.95)]
    )
    result = Result(tmp_path, small_frame(waffle, without=["L1"]))
    row = result.rows("SLABS")[0]
    assert [row[key] for key in ("thickness", "rib width", "rib spacing", "topping")] == [30, 20, 100, 5]


def test_on_a_slope_columns_and_ground_beams_rest_on_their_footings(tmp_path):
    uphill = [
        column("P5", 11, 0, (2.5, 6)),
        box("IfcFooting", "S5", (10.4, 11.6), (-0.6, 0.6), (2, 2.5)),
        box("IfcFooting", "S6", (10.4, 11.6), (3.4, 4.6), (2, 2.5)),
        *(beam("V9", (6.2, 10.8), 0, top) for top in (3, 6)),
        beam("V10", (6.2, 11), 4, 3),
    ]
    result = Result(tmp_path, small_frame(*uphill))
    assert [result.place(row["under"]) for row in result.rows("FOUNDATIONS")] == [(1100, 400), (1100, 0)]
    assert result.rows("COLUMNS", "P5")[0]["from"] == "Roof"
    assert not warnings(result.analysis)


def test_a_flat_slab_bends(tmp_path):
    assert Result(tmp_path, small_frame(without=["V1", "V2", "V3", "V4"])).analysis.settings.slabs == "plate"


def test_a_floor_with_no_level_gets_one_and_an_empty_level_goes(tmp_path):
    solids = small_frame()
    solids.levels[2] = ("Sill", 4)
    result = Result(tmp_path, solids)
    assert [row["name"] for row in result.rows("STOREYS")] == ["First", "Level +6.00"]
    assert result.said("Sill")


def test_a_surveyed_plan_is_brought_square_and_near(tmp_path):
    solids = small_frame()
    for element in solids.elements:
        element.prisms = [(affinity.rotate(shape, 23, (0, 0)), *ends) for shape, *ends in element.prisms]
    result = Result(tmp_path, solids, replace(EBERICK, origin=(333_000, 7_395_000, 760)))
    (x, y), (far_x, far_y) = result.place("P1"), result.place("P4")
    assert (far_x - x, far_y - y) == pytest.approx((600, 400), abs=0.11)
    assert math.hypot(x, y) < 500
    assert not any("angle" in row for row in result.rows("COLUMNS"))


def test_concrete_goes_by_storey_and_like_storeys_share_a_row(tmp_path):
    solids = small_frame()
    solids.levels[1:] = [("Tipo 1", 3), ("Tipo 2", 6)]
    assert Result(tmp_path, solids).rows("STOREYS") == [{"name": "Tipo", "height": 3, "repeat": 2}]
    for element in solids.elements:
        element.fck = 45 if element.kind == "IfcColumn" and element.prisms[0][1] == 0 else 25
    result = Result(tmp_path, solids, TQS)
    assert [row.get("column fck") for row in result.rows("STOREYS")] == [45, None]
    assert len(result.rows("COLUMNS")) == 4
    assert result.analysis.settings.fck == 25
