"""A sound sheet describes the same structure however it is laid out or spelled."""

import math
import random

import pytest

from gammaz.building import description as d
from gammaz.sheet.cells.values import CellError
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import block_name, column_name, looks_like_model, read_sheet, sheet_language
from gammaz.sheet.model.vocabulary import BLOCKS
from tests.support.model_sheets import BUILDING, FRAME, MODELS, cells, described

INF = math.inf
EDIFICIO = """\
Configurações
fck (MPa);C30
PAVIMENTOS
Nome;Pé-direito (cm);Repetições
Ground;400;
Typical;300;3
pilares
NOME;X;Y;bx;by
P1;0;0;0,4;0,3
P2;5;0;0,4;0,3
P3;5;4;0,4;0,3
P4;0;4;0,4;0,3
VIGAS
nome;inicio;fim;b [mm];h cm;permanente (N/m);de;até
V1;p1;p2;200;50;10 000;1;4
V2;P4;P3;200;50;10.000,0;ground;Typical
V3;P1;P4;200;50;10\u00a0000;;typical 3
V4;P2;P3;200;50;1E4;-;-
LAJES
nome;contorno;espessura (cm);permanente (kN/m²);acidental (kPa)
L1;P1, P2, P3, P4, P1;12;1;2
VENTO
V0 (km/h);126
categoria;2
arrasto x;1,2
Ca y;1,3
"""


def layout(text, *changes):
    return read_sheet(cells(text, *changes)).description.layout


def test_a_frame():
    description = read_sheet(cells(FRAME)).description
    frame = description.layout
    assert frame.plane
    assert [(node.name, node.x, node.y, node.z) for node in frame.nodes][2] == ("3", 5, 0, 3)
    assert (frame.members[1].start, frame.members[1].section) == ("2", d.Rectangle(0.2, 0.5))
    assert frame.supports[1].stiffness == (INF, 0, INF, 0, 5000, 0)
    assert frame.node_loads[1].load == (0, 0, -50, 0, 7, 0)
    assert frame.member_loads[0].load == (0, 0, -20)
    assert description.cases == {"G": "permanent", "Q": "live", "WX": "wind"}
    assert description.combinations[0].factors == {"G": 1.4, "Q": 1.4, "WX": 0.84}


def test_a_building():
    sheet = read_sheet(cells(BUILDING, "V1,P1,P2,20,50,10,,", "V1,P1,P2,20,50,10,Typical,3"))
    building = sheet.description.layout
    assert [storey.name for storey in building.storeys] == ["Ground", "Typical 1", "Typical 2", "Typical 3"]
    assert [beam.storeys for beam in building.beams[:2]] == [range(1, 3), range(4)]
    assert (building.slabs[0].outline, building.slabs[0].thickness) == (("P1", "P2", "P3", "P4"), 0.12)
    assert (building.wind.v0, building.wind.category, building.wind.drag_y) == (35, 2, 1.3)
    source = building.columns[1].source
    assert (source.block, source.row, source.headers["bx"]) == ("COLUMNS", 10, "bx (cm)")
    assert (sheet.unit(source, "bx"), sheet.unit(source, "x")) == (("cm", 0.01), ("m", 1))


def test_every_setting():
    typed = (
        "fck,30\naggregate,basalto\nmodulus,Eci\nE,30,GPa\ncolumn stiffness (%),70\nbeam stiffness,0.5\n"
        "slab stiffness,0.25\nbeam torsion,0\nself weight,no\nrigid zones,beams\nslabs,plate\nmesh (cm),50\n"
        "γf3,1.1\noccupancy,storage\nbracing,mixed\nimperfection,TRUE\nlanguage,pt\n"
        "floors,as drawn\nbasement,free\nconstruction,staged"
        "\nunit weight,24\nbeam flanges,no\nshear deformation,yes\nresults in,tf"
    )
    sheet = read_sheet(cells(BUILDING, "fck,30", typed))
    assert sheet.language == "pt"
    assert list(vars(sheet.description.settings).values()) == [
        *(30, "basalt", "Eci", 30000, 0.7, 0.5, 0.25, 0, False),
        *("beams", "plate", 0.5, 1.1, "storage", "mixed", True),
        *("as drawn", "free", "staged", 1, 24, False, True, "tf"),
    ]


def test_portuguese_with_other_units_and_notations():
    rows = cells(EDIFICIO, separator=";")
    assert described(rows) == described(cells(BUILDING))
    assert (sheet_language(rows), sheet_language(cells(BUILDING)), sheet_language(7)) == ("pt", "en", "en")


def test_other_english_titles_are_not_taken_for_portuguese():
    assert sheet_language(cells("STORIES\nname,height\nLOAD CASES\ncase,kind\nCOLUMNS\nname,x")) == "en"


def test_every_spelling_names_one_thing():
    for block in BLOCKS.values():
        assert {block_name(title, "en") for title in block.titles} == {block.name}
        for field in block.fields.values():
            assert {block.find(spelling) for spelling in field.spellings} == {field}
    assert (block_name("COLUMNS", "pt"), column_name("LAJES", "thickness", "pt")) == ("PILARES", "espessura")


def shuffled_blocks(rows):
    starts = [at for at, row in enumerate(rows) if len(row) == 1]
    blocks = [rows[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]
    random.Random(1).shuffle(blocks)
    return [row for block in blocks for row in block]


def with_side_notes(rows):
    spaced = [each for row in rows for each in (row, [])]
    notes = ["Wind", "γz", 1.08, "columns", CellError("#REF!")]
    return [row + [None] * (10 - len(row)) + [notes[at % 5]] for at, row in enumerate(spaced)]


LAYOUTS = {
    "away from A1": lambda rows: [[], [], *([None, None, *row] for row in rows)],
    "blank and # rows": lambda rows: [each for row in rows for each in (row, [" "], ["# x", 1])],
    "stacked": lambda rows: [row + [CellError("#N/A")] * (9 - len(row)) for row in rows],
    "stacked, as text": lambda rows: [row + ["#N/D"] * (9 - len(row)) for row in rows],
    "an empty column": lambda rows: [[row[0], None, *row[1:]] for row in rows],
    "any order": shuffled_blocks,
    "notes to the right": with_side_notes,
    "notes beside titles": lambda rows: [
        [*row, "see the drawings"] if len(row) == 1 else row for row in rows
    ],
    "a free title": lambda rows: [["AURORA TOWER"], ["Author", "A. N.", "Revision", 2], *rows],
    "notes below": lambda rows: [*rows, [], ["Note: preliminary"]],
    "empty blocks": lambda rows: [
        *cells("DIAPHRAGMS\nlevel\nWALLS\nname,start,end\nPOINTS\nWIND\nkey,value\ns1,,,by the terrain"),
        *rows,
    ],
    "all text": lambda rows: [
        [f" {cell:g} " if isinstance(cell, float) else cell for cell in row] for row in rows
    ],
    "whole columns": lambda rows: rows + [[None] * 9] * 50_000,
}


@pytest.mark.parametrize("text", [FRAME, BUILDING], ids=["frame", "building"])
@pytest.mark.parametrize("change", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts(text, change):
    rows = change(cells(text))
    assert described(rows) == described(cells(text))
    assert looks_like_model(rows)


@pytest.mark.parametrize(
    "changes",
    [
        ("bx (cm),by (cm)\n", "bx,by\n,m,m,cm,cm\n"),
        ("by (cm)\n", ",by (cm)\n", ",40,30", ",40,,30"),
        ("name,x,y", "name,note,x,y", *(part for n in "1234" for part in (f"\nP{n},", f"\nP{n},wind,"))),
        ("P3,5,4", "COLUMNS\nname,x,y,bx (cm),by (cm)\nP3,5,4"),
        ("P3,5,4", "name,x,y,bx (cm),by (cm)\nP3,5,4"),
        ("Typical,3,3\n", "Typical,3,3\nTotal,13,4\n"),
        ("SLABS", "Total\nSLABS"),
        (",10,,", ",-10,,", "12,1,2", "12,-1,−2"),
        ("P1 P2 P3 P4", "P1-P2-P3-P4"),
        ("fck,30", "fck,30\nslabs,diaphragm"),
        ("fck,30", "slabs\nfck,30"),
    ],
)
def test_the_same_building(changes):
    assert described(cells(BUILDING, *changes)) == described(cells(BUILDING))


IN_XY = ("id,x,z", "id,x,y", "uz,ry", "uy,rz", "Fz,My", "Fy,Mz", "-50,7", "-50,-7", "wz", "wy")


@pytest.mark.parametrize(
    "changes",
    [
        IN_XY,
        ("id,x,z", "id,x,y"),
        ("id,x,z", "id,x,z,y"),
        ("C1,1,2", "C1, 1 ,2.0"),
        ("Q,B1", "q,b1", "WX,2", "wx,2"),
    ],
)
def test_the_same_frame(changes):
    assert described(cells(FRAME, *changes)) == described(cells(FRAME))


def test_support_types_and_section_constants():
    frame = layout(
        FRAME,
        *("node,ux,uz,ry", "node,type,ry", "1,fixed,fixed,fixed", "1,engaste", "4,fixed,fixed,", "4,pinned,"),
        *("b,h\n", "b,h,A (cm2),Iy (cm4)\n", "0.2,0.5", ",,1000,200000"),
    )
    assert [support.stiffness for support in frame.supports] == [(INF,) * 6, (INF, INF, INF, 0, 5000, 0)]
    assert frame.members[1].section == d.Properties(0.1, 0.002, 0, 0)


@pytest.mark.parametrize("row", ["S,P1 P2 P3,,,,yes", "S,P1 P2 P3,abertura", "Opening 2,P1 P2 P3"])
def test_openings(row):
    building = layout(BUILDING, "dead,live\n", f"dead,live,opening\n{row}\n")
    assert [opening.outline for opening in building.openings] == [("P1", "P2", "P3")]
    assert [slab.name for slab in building.slabs] == ["L1"]


def test_round_columns_ribs_and_walls():
    building = layout(
        BUILDING + "WALLS\nname,start,end,thickness,fck\nW,P1,A,0.2,40\nPOINTS\nname,x,y\nA,2,0",
        *("by (cm)\n", "by (cm),diameter (cm),base\n", "P1,0,0,40,30", "P1,0,0,,,50,pinned"),
        *("dead,live\n", "dead,live,rib width,rib spacing,topping\n", "12,1,2", "30,1,2,0.1,0.6,0.05"),
    )
    column, wall = building.columns[0], building.walls[0]
    assert (column.round, column.bx, column.by, column.base) == (True, 0.5, 0.5, 0)
    assert building.slabs[0].ribs == d.Ribs(0.1, 0.6, 0.05)
    assert (wall.end, wall.thickness, wall.fck) == ("A", 0.2, 40)


def test_a_case_may_be_called_wind():
    rows = cells(
        FRAME + "CASES\ncase,kind\nWind,wind", "WX,2", "wind,2", "Q,WX", "Q,,WIND", "1.4,0.84", "1.4,,0.84"
    )
    description = read_sheet(rows).description
    assert (description.layout.node_loads[0].case, description.cases["Wind"]) == ("Wind", "wind")
    assert description.combinations[0].factors["Wind"] == 0.84


def test_the_wind_block_makes_cases_for_combinations():
    rows = cells(BUILDING + "eccentricity,7.5%\nCOMBINATIONS\nname,G,VX,wy+e\nU,1,2,3")
    assert read_sheet(rows).description.combinations[0].factors == {"G": 1, "WX": 2, "WY+e": 3}


@pytest.mark.parametrize(("other", "load"), [("0,84", 1234), ("0.84", 1.234)])
def test_the_sheet_settles_a_lone_separator(other, load):
    rows = cells(FRAME)
    rows[19][2], rows[-1][3] = "1.234", other
    assert read_sheet(rows).description.layout.node_loads[0].load[0] == load


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.csv")), ids=lambda path: path.stem)
def test_the_reference_models_read_alike_as_text_and_as_numbers(path):
    assert described(read_file(path)[0].cells) == described(cells(path.read_text(encoding="utf-8")))


def test_a_table_of_floors_is_not_a_model():
    assert not looks_like_model(cells("Storeys\nstorey,height,load,force,displacement\n1,3,900,10,0.01"))


def test_a_total_under_loads_is_no_load():
    summed = read_sheet(cells(FRAME, "MEMBER LOADS", "Total,,10,-50\nMEMBER LOADS")).description
    assert summed.layout.node_loads == read_sheet(cells(FRAME)).description.layout.node_loads
