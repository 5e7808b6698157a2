"""One mistake gives one problem, which names its place and its cause."""

import pytest

from gammaz import limits
from gammaz.errors import InputError
from gammaz.sheet.model import read_sheet
from tests.support.model_sheets import BUILDING, FRAME, cells, problems

P1, V1, L1 = "P1,0,0,40,30", "V1,P1,P2,20,50,10,,", "L1,P1 P2 P3 P4,12,1,2"

IN_A_BUILDING = [
    (("COLUMNS", "COLUMS"), "row 7: 'COLUMS' is not the title of a block", "did you mean 'COLUMNS'"),
    (("SETTINGS", "SETINGS"), "row 1:", "did you mean 'SETTINGS'"),
    (("SETTINGS\n", ""), "row 1:", "no block title"),
    (("SLABS", "Floors and such"), "row 19:", "not the title"),
    (("fck,30", "fkc,30"), "SETTINGS, row 2, column fkc:", "did you mean 'fck'"),
    (("fck,30", "fck,30\nFCK,35"), "row 3", "given twice"),
    (("fck,30", "fck,300"), "SETTINGS, row 2, column fck:", "300 MPa, outside 10 to 90"),
    (("fck,30", "E,30"), "column E:", "30 MPa, but looks like a modulus in GPa"),
    (("fck,30", "E (MPa),2.1e8"), "column E (MPa):", "a modulus in kPa"),
    (("fck,30", "E,2.6e10"), "column E:", "a modulus in Pa"),
    (("fck,30", "fck,30\nself weight,,no"), "row 3", "next to its key"),
    (("fck,30", "fck,30\nbeam stiffness,40"), "row 3", "40 looks like a percentage"),
    (("fck,30", "fck,30\nslabs,plat"), "row 3", "did you mean 'plate'"),
    (("fck,30", "fck,"), "COLUMNS, row 9:", "no concrete"),
    (("bx (cm)", "bxx (cm)"), "COLUMNS, row 8, column bxx (cm):", "did you mean 'bx'"),
    (("name,x,y", "nmae,x,y"), "row 8", "did you mean 'name'"),
    (("bx (cm)", "bx (kN)"), "row 8", "'kN' cannot be turned into m"),
    (("by (cm)\n", "by (cm)\n,m,m,m,cm\n"), "row 8", "two units"),
    (("name,x,y", "name,x,note"), "row 8:", "the column 'y' is missing"),
    (("name,x,y,bx (cm),by (cm)\n", ""), "COLUMNS, row 8:", "must hold headers"),
    (("by (cm)\n", "by (cm),,angel\n"), "row 8", "did you mean 'angle'"),
    (("by (cm)\n", "by (cm),,angle\n", P1, f"{P1},90"), "row 9:", "'90.0' has no header"),
    (("repeat\n", "repeat,,POINTS\n", "Ground,4,", "Ground,4,,,name,x,y"), "POINTS, row 4:", "beside"),
    ((P1, "P1,0,zero,40,30"), "COLUMNS, row 9, column y:", "'zero' is not a number"),
    ((P1, "P1,#REF!,0,40,30"), "row 9, column x:", "#REF!"),
    ((P1, "P1,,,40,30"), "row 9, column x:", "is blank, like y"),
    ((P1, ",0,0,40,30"), "row 9, column name:", "is blank"),
    ((P1, "P1,0,0,40,"), "row 9, column by (cm):", "is blank"),
    ((P1, "P1,0,0,0.4,30"), "row 9, column bx (cm):", "0.004 m, outside"),
    ((P1, "P1,0,0,2000,2000"), "row 9", "20 m by 20 m: if it is in cm"),
    (("P2,5,0", "P2,500,0"), "row 10, column x:", "500 m wide"),
    ((P1, f"{P1}\n{P1}"), "row 10, column name:", "already on storey 1, from row 9"),
    ((P1, f"{P1}\nP1,1,0,40,30"), "row 10", "does not touch 'P1' of row 9"),
    (("WIND", "POINTS\nname,x,y\np2,1,1\nWIND"), "POINTS, row 24", "already used in row 10"),
    (("Typical,3,3", "Typical,300,3"), "STOREYS, row 6, column height:", "300 m"),
    (("Typical,3,3", "Typical,3,2.5"), "column repeat:", "whole number"),
    (("Typical,3,3", "Typical,3,1e9"), "row 6, column repeat:", "the limit is 500"),
    (("Typical,3,3", "Typical,3,3\nTypical 2,3"), "row 7", "already used in row 6"),
    (("Ground,4,\nTypical,3,3", "Typical,3,3\nTérreo,4"), "STOREYS, row 5:", "from the top down"),
    (("Ground,4,\nTypical,3,3", "Story3,3\nStory2,3\nStory1,4"), "STOREYS", "from the top down"),
    (("Typical,3,3", "1,3\n2,3", V1, f"{V1}2"), "column to:", "number of one storey and the name of another"),
    ((V1, f"{V1}5"), "BEAMS, row 15, column to:", "from 1 to 4"),
    ((V1, f"{V1}Tipical"), "column to:", "did you mean 'Typical'"),
    ((V1, "V1,P1,P2,20,50,10,3,2"), "column to:", "from storey 3 to 2"),
    ((V1, "V1,P1,P22,20,50,10"), "column end:", "'P22' is not in COLUMNS or POINTS; did you mean 'P2'"),
    ((V1, "V1,P1,p1,20,50,10"), "column end:", "length is zero"),
    ((V1, "V1,P1,P2,20,50,-10"), "row 15, column dead:", "is negative"),
    (("from,to", "hinges,fixity", V1, "V1,P1,P2,20,50,10,both,0.5"), "column fixity:", "both ends"),
    (("from,to", "hinges,fixity", V1, f"{V1}1.5"), "column fixity:", "at most 1"),
    (("thickness (cm)", "thickness"), "SLABS, row 21, column thickness:", "12 m"),
    ((L1, "L1,P1 P2,12"), "column outline:", "three or more"),
    ((L1, "L1,P1 P2 P5,12"), "column outline:", "'P5' is not in"),
    ((L1, "L1,P1 P2 P3,opening,1"), "column dead:", "no load"),
    (("dead,live", "dead,topping (cm)"), "column rib width:", "is blank"),
    (("category,II\n", ""), "WIND, row 22:", "'category' is missing"),
    (("category,II", "category,VI"), "WIND, row 24", "I, II, III, IV, V"),
    (("WIND", "FLOOR LOADS\ncase,Fz\nG,500\nWIND"), "row 24, column Fz:", "lift"),
    (("WIND", "FLOOR LOADS\ncase,to,Fz\nG,3,-900\nG,,500\nWIND"), "row 25, column Fz:", "lift"),
    (("WIND", "FLOOR LOADS\ncase,Fz\nTotal,-500\nWIND"), "row 24, column case:", "'Total' is not known"),
    (("WIND", "NODES\nid,x,z\n1,0,0\nWIND"), "NODES, row 24:", "either a frame or a building"),
    (("Ground,4,\nTypical,3,3\n", ""), "", "at least one row in STOREYS"),
]
IN_A_FRAME = [
    (("3,5,3", "3,5,3\n3.0,6,3"), "NODES, row 8, column id:", "already used in row 7"),
    (("3,5,3", "3,5,"), "NODES, row 7, column z:", "is blank"),
    (("3,5,3", "3,5,x"), "NODES, row 7, column z:", "not a number"),
    (("id,x,z", "id,y,z"), "NODES", "need x and z"),
    (("B1,2,3", "B1,2,9"), "MEMBERS, row 12, column end:", "'9' is not in NODES"),
    (("0.2,0.5", "20,25"), "row 12, column b:", "as in 'b (cm)'"),
    (("b,h\n", "b,h,A\n", "0.2,0.5", "0.2,0.5,0.1"), "row 12", "not both"),
    (("b,h\n", "b,h,from\n"), "column from:", "not a column"),
    (("fixed,5000", "1,1"), "SUPPORTS, row 17, column uz:", "very soft spring"),
    (("0.2,0.5", "10,30"), "row 12, column b:", "10 m by 30 m"),
    (("fixed,5000", "fixed,-5"), "column ry:", "at least 0"),
    (("4,fixed,fixed,5000", "1,fixed"), "row 17", "already used in row 16"),
    (("4,fixed,fixed,5000", "4"), "row 17", "restrains nothing"),
    (("uz,ry", "uz,rz", ",5000", ","), "row 16, column rz:", "use ry"),
    (("Fz,My", "Fy,My"), "NODE LOADS, row 21, column Fy:", "plane, XZ: use Fz"),
    (("id,x,z", "id,x,y", "wz", "wy"), "MEMBER LOADS, row 24, column wy:", "use wz"),
    (("Q,B1", "Q,B2"), "row 24, column member:", "'B2' is not in MEMBERS"),
    (("WX", "Crane"), "column case:", "list it in CASES"),
    (("WX,2", "W,2"), "COMBINATIONS, row 27, column WX:", "'WX' has no loads, while 'W' is in no"),
    (("COMBINATIONS", "CASES\ncase,kind\ng,wind\nCOMBINATIONS"), "column kind:", "usual kind"),
    (("U1,1.4,1.4,0.84", "U1,1.4,1.4,0.84\nU2,0"), "row 28", "no factor"),
    (("name,G,Q", "name,G,g"), "row 26", "given twice"),
]


@pytest.mark.parametrize(
    ("text", "changes", "place", "cause"),
    [(BUILDING, *case) for case in IN_A_BUILDING] + [(FRAME, *case) for case in IN_A_FRAME],
    ids=[case[2] for case in IN_A_BUILDING + IN_A_FRAME],
)
def test_one_mistake(text, changes, place, cause):
    [problem] = problems(cells(text, *changes))
    assert place in problem
    assert cause in problem


def test_all_problems_come_at_once_in_the_order_of_their_rows():
    found = problems(cells(BUILDING, "fck,30", "fck,3", "V2,P4", "V2,P9", "P2,5", "P2,five", "v0,35", "v0,x"))
    assert [problem.split(", ")[1] for problem in found] == ["row 2", "row 10", "row 16", "row 23"]


def test_a_portuguese_sheet_is_refused_in_portuguese():
    with pytest.raises(InputError, match="BEAMS, linha 17, coluna start: 'X' não está em PILARES ou PONTOS"):
        read_sheet(cells(BUILDING, "fck,30", "fck,30\nidioma,pt", "V2,P4", "V2,X"))


def test_a_lone_separator_that_nothing_settles():
    rows = cells(FRAME, "C1,", "C1.5,")
    rows[19][2] = "1.234"
    [problem] = problems(rows)
    assert "row 20, column Fx: '1.234' may be 1.234 or 1234" in problem


@pytest.mark.parametrize("rows", [None, [], 3.0, [["a", "b"], [1, 2]], [["SETTINGS"], ["fck", 30]]])
def test_no_model(rows):
    assert "no model was found" in problems(rows)[0]


def repeated(row, count):
    return "".join(f"{row.format(number)}\n" for number in range(count))


@pytest.mark.parametrize(
    ("text", "changes", "limit"),
    [
        (
            BUILDING,
            (",3,3", ",3,499", "P1,0,0", repeated("C{0},{0},9,40,30", 400) + "P1,0,0"),
            limits.MEMBERS,
        ),
        (FRAME, ("WX,2", repeated("W{},2,1", 50) + "WX,2"), limits.LOAD_CASES),
        (FRAME, ("U1,", repeated("C{},1", 200) + "U1,"), limits.COMBINATIONS),
        (BUILDING, ("P1,0,0", repeated("C{0},{0},9,40,30", 30_000) + "P1,0,0"), limits.BLOCK_ROWS),
    ],
    ids=["members", "cases", "combinations", "rows"],
)
def test_limits(text, changes, limit):
    [problem] = problems(cells(text, *changes))
    assert str(limit) in problem
