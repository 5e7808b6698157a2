"""GRID, `at`, `along` and `all` make the members that one would have typed in full."""

from itertools import pairwise

import numpy as np
import pytest

from gammaz.api import Model
from gammaz.building.geometry import signed_area
from gammaz.building.plan.contents import places_of
from gammaz.errors import InputError
from gammaz.sheet.model import read_sheet, with_value
from tests.support.model_sheets import BUILDING, cells, described, problems

SHORT = """\
SETTINGS
fck,30
self weight,no
STOREYS
name,height,repeat
S,3,6
GRID
x,5 6 5
y,4; 4
COLUMNS
name,at,x,y,bx (cm),by (cm),from,to
P,all,,,40,30,,
BEAMS
name,along,start,end,b (cm),h (cm),from,to
V,all,,,20,50,,
SLABS
name,outline,thickness (cm),dead
L,all,12,1
FLOOR LOADS
case,Fx,Fy
WX,20,
WY,,20
"""


def short(column="", beam="", slab="", more="", changes=()):
    text = SHORT.replace("BEAMS", f"{column}\nBEAMS").replace("SLABS", f"{beam}\nSLABS")
    return cells(text.replace("FLOOR LOADS", f"{slab}\n{more}\nFLOOR LOADS"), *changes)


def layout(rows):
    return read_sheet(rows).description.layout


def dead_load(rows):
    """On one floor."""
    return -Model(rows).inventory().case_totals["G"][2] / 6


def test_members_are_named_after_their_places():
    made = layout(short())
    assert [(c.name, c.x, c.y) for c in made.columns][3:6] == [
        ("P-D1", 16, 0),
        ("P-A2", 0, 4),
        ("P-B2", 5, 4),
    ]
    assert [(b.name, b.start, b.end) for b in made.beams][2:4] == [("V-3", "A3", "D3"), ("V-A", "A1", "A3")]
    assert {slab.name: slab.outline for slab in made.slabs}["L-B2"] == ("B2", "C2", "C3", "B3")
    assert (len(made.columns), len(made.beams), len(made.slabs)) == (12, 7, 6)


@pytest.mark.parametrize("typed", ["x,5,6,5", "x,5;6;5", "x (cm),500 600 500"])
def test_bay_widths_may_be_typed_in_several_ways(typed):
    assert described(short(changes=("x,5 6 5", typed))) == described(short())


def test_it_reads_in_portuguese_with_decimal_commas():
    rows = short(changes=("GRID", "EIXOS", "name,at", "nome,em", "along", "eixos", "all", "todos"))
    rows[7][1] = "5,0 6,00; 5"
    assert described(rows) == described(short())


@pytest.mark.parametrize(("row", "name"), [("P,B2,,", "P-B2"), ("Big,B2,,", "Big"), ("Big,,5,4", "Big")])
def test_a_named_column_overrides_all_on_its_storeys(row, name):
    there = [c for c in layout(short(f"{row},60,60,1,2")).columns if (c.x, c.y) == (5, 4)]
    assert [(c.name, c.bx, c.storeys) for c in there] == [(name, 0.4, range(2, 6)), (name, 0.6, range(2))]


def test_an_eccentric_column_overrides_the_point_in_its_section():
    assert "P-A1" not in [column.name for column in layout(short("Edge,,0.3,0,80,20,,")).columns]


def test_a_named_beam_overrides_its_stretch():
    on_axis = [b for b in layout(short(beam="Deep,,B2,C2,20,80,1,1")).beams if b.start.endswith("2")]
    assert [(b.name, b.start, b.end, b.storeys) for b in on_axis] == [
        ("V-2a", "A2", "B2", range(1)),
        ("V-2b", "C2", "D2", range(1)),
        ("V-2", "A2", "D2", range(1, 6)),
        ("Deep", "B2", "C2", range(1)),
    ]
    depths = {beam.name: beam.h for beam in layout(short(beam="V,A d,,,20,70,,")).beams}
    assert (len(depths), depths["V-A"], depths["V-B"], depths["V-D"]) == (7, 0.7, 0.5, 0.7)


@pytest.mark.parametrize("slabs", ["diaphragm", "plate"])
@pytest.mark.parametrize(
    ("slab", "load"),
    [
        ("Tank,B1 C1 C2 B2,15,3", 128 + 2 * 24),
        ("Half,B1 C1 C2,15,3", 128 + 2 * 12),
        ("opening,B1 C1 C2", 116),
    ],
)
def test_named_slabs_and_openings_cut_all(slab, load, slabs):
    assert dead_load(short(slab=slab, changes=("fck,30", f"fck,30\nslabs,{slabs}"))) == pytest.approx(load)


def test_bays_need_no_grid_and_no_point_where_beams_cross():
    crossing = "V5,P1,P3,20,50,,,\nV6,P2,P4,20,50,,,\nV7,P2,Tip,20,50,,,\nPOINTS\nname,x,y\nTip,7,0\nSLABS"
    made = layout(cells(BUILDING, "P1 P2 P3 P4", "all", "SLABS", crossing))
    areas = [signed_area(np.array([places_of(made)[name] for name in slab.outline])) for slab in made.slabs]
    assert (sorted(slab.name for slab in made.slabs), areas) == ([f"L1-{n}" for n in "1234"], [5, 5, 5, 5])


def test_beams_that_meet_only_through_a_column_close_a_bay():
    changes = "V1,P1,", "V1,K,", "V3,P1,", "V3,J,", "SLABS", "POINTS\nname,x,y\nK,0.15,0\nJ,0,0.1\nSLABS"
    (slab,) = layout(cells(BUILDING, "P1 P2 P3 P4", "all", *changes)).slabs
    assert slab.outline == ("K", "P2", "P3", "P4", "J")


def test_a_core_standing_free_in_a_bay_is_covered_once():
    walls = "".join(f"W{a},{a},{b},0.2\n" for a, b in ("KM", "MN", "NO", "OK"))
    core = f"POINTS\nname,x,y\nK,7,1\nM,9,1\nN,9,3\nO,7,3\nWALLS\nname,start,end,thickness\n{walls}"
    assert dead_load(short(more=core)) == pytest.approx(128)


@pytest.mark.parametrize(
    ("parameter", "value", "by_hand"),
    [
        ("COLUMNS.P-B2.bx", 70, {"column": "P,B2,,,70,30,,"}),
        ("BEAMS.V-2.h (m)", 0.7, {"beam": "V,2,,,20,70,,"}),
        ("SLABS.L-B1.dead", 9, {"slab": "Own,B1 C1 C2 B2,12,9"}),
        ("COLUMNS.P.bx", 70, {"changes": ("40,30", "70,30")}),
        ("GRID.x", 7.0, {"changes": ("5 6 5", "7 7 7")}),
        ("GRID.x.2 (cm)", 450, {"changes": ("5 6 5", "5 4.5 5")}),
        ("GRID.y", "3 3 3", {"changes": ("4; 4", "3 3 3")}),
    ],
)
def test_a_sweep_reaches_made_members_and_bay_widths(parameter, value, by_hand):
    swept, typed = (
        Model(rows).gamma_z() for rows in (with_value(short(), parameter, value), short(**by_hand))
    )
    assert [sway.delta_m for sway in swept] == pytest.approx([sway.delta_m for sway in typed])


def test_a_sweep_reaches_a_member_of_a_list():
    listed = short(changes=("P,all", "P,A1 D1 A3 D3 B2"))
    sides = {c.name: c.bx for c in layout(with_value(listed, "COLUMNS.P-B2.bx", 70)).columns}
    assert (len(sides), sides["P-B2"], sides["P-A1"]) == (5, 0.7, 0.4)


def test_advice_names_made_members():
    changes = Model(short(changes=("12,1", "12,15"))).advice(1.03).changes
    assert changes and all(change.entry.name[:2] in ("P-", "V-") for change in changes)


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("P,all", "P,A1 E9", "row 12, column at: 'E9' is not in POINTS"),
        ("V,all", "V,A 7", "column along: '7' is not an axis of GRID"),
        ("P,all,,", "P,all,1,", "column at: give either this or x and y, not both"),
        ("P,all", "P,", "row 12, column x: is blank"),
        ("5 6 5", "500 600", "row 8, column x: reads as 500 m"),
        ("5 6 5", "5 six", "row 8, column x: 'six'"),
        ("40,30", "40,", "row 12, column by (cm): is blank"),
        ("V,all", "V,1 2 3", "column outline: beams and walls close no bay on floor S 1"),
        ("L,all,12,1", "L,all,12,1\nM,all,12,1", "'L' is already on storey 1"),
        ("y,4; 4", "", "'y' is missing"),
    ],
)
def test_bad_rows_are_refused_once(old, new, problem):
    (found,) = problems(short(changes=(old, new)))
    assert problem in found


def test_a_sweep_of_a_bay_that_is_not_there_is_refused():
    with pytest.raises(InputError, match="'4' is not a bay from 1 to 3"):
        with_value(short(), "GRID.x.4", 5)


CORE = "WALLS\nname,start,end,thickness\nW1,B1,C1,0.2\nW2,C1,C2,0.2\nW3,C2,B2,0.2\nW4,B2,B1,0.2"


@pytest.mark.parametrize("floors", ["whole", "as drawn"])
@pytest.mark.parametrize("beams", ["", "V,1,,,20,50,,"], ids=["no beam", "one edge beam"])
def test_a_flat_slab_typed_as_all_is_said_to_be_missing(floors, beams):
    """The core is the only closed bay, so the floors weigh a fifth of what was meant."""
    changes = ("V,all,,,20,50,,", beams, "P,all", "P,A1 A3 D1 D3", "fck,30", f"fck,30\nfloors,{floors}")
    warnings = Model(short(more=CORE, changes=changes)).summary().warnings
    assert any("'all' fills only the bays" in str(warning) for warning in warnings)


def test_columns_that_pass_a_mezzanine_typed_as_all_miss_no_slab():
    mezzanine = "\n".join(f"M{a}{b},,{a},{b},20,50,1,1" for a, b in pairwise(["A1", "B1", "B2", "A2", "A1"]))
    changes = ("V,all,,,20,50,,", "V,all,,,20,50,2,", "fck,30", "fck,30\nfloors,as drawn")
    live = ("dead\nL,all,12,1", "dead,live\nL,all,12,4,2")
    assert not Model(short(beam=mezzanine, changes=changes + live)).summary().warnings
