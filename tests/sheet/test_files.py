"""Files as Windows, spreadsheets and libraries save them."""

import csv
import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter

from gammaz import limits
from gammaz.errors import InputError
from gammaz.sheet.cells.values import CellError, Uncalculated
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import read_sheet
from tests.support.floor_tables import SLIPS, gammas
from tests.support.model_sheets import BUILDING, FRAME, cells, described, problems

COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(1016)
ROWS = cells(BUILDING, "Ground", "Térreo", "P1 P2 P3 P4", "P1; P2; P3; P4")


def saved(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Old" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "mark"), [",.", ",,", ";,", ";.", "\t,"])
def test_csv(tmp_path, encoding, separator, mark):
    path = tmp_path / "model.csv"
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(
            [f"{cell:g}".replace(".", mark) if isinstance(cell, float) else cell for cell in row]
            for row in ROWS
        )
    [sheet] = read_file(path)
    assert (sheet.name, described(sheet.cells)) == ("model", described(ROWS))


def test_utf_16_with_no_mark_may_open_in_another_alphabet(tmp_path):
    text = "Μετακινήσεις ορόφων υπό ανεμοπίεση, διεύθυνση Χ\n" + "3;1200\n" * 10
    [sheet] = read_file(saved(tmp_path / "a.csv", text.encode("utf-16-le")))
    assert sheet.cells[1:] == [("3", "1200")] * 10


def test_rows_keep_their_numbers(tmp_path):
    path = saved(tmp_path / "a.csv", 'sep=;\r\n\r\n"two\nlines";1,5\r\r\n;;x')
    assert read_file(path)[0].cells == [(None,) * 3, ("two\nlines", "1,5", None), (None, None, "x")]


def test_commas_between_cells_make_the_dot_a_decimal_point(tmp_path):
    text = "SETTINGS\nfck,30\nNODES\nid,x,z\n1,0,0\n2,0,8.534\nMEMBERS\nid,start,end,b,h\nC,1,2,1,1.125"
    frame = read_sheet(read_file(saved(tmp_path / "a.csv", text))[0].cells).description.layout
    assert (frame.nodes[1].z, frame.members[0].section.h) == (8.534, 1.125)
    assert (
        "may be 8.534 or 8534"
        in problems(read_file(saved(tmp_path / "b.csv", text.replace(",", ";")))[0].cells)[0]
    )


@pytest.mark.parametrize("name", ["a.xlsx", "a.XLSM", "renamed.xls"])
def test_workbooks(tmp_path, name):
    moved = [[], *([None, *row] for row in ROWS)]
    path = workbook(tmp_path / name, Cover=[["Aurora", "#N/A"]], Old=[[1]], Edifício=moved)
    before = path.read_bytes()
    cover, model = read_file(path)
    assert cover.cells == [("Aurora", CellError("#N/A"))]
    assert (model.cells[1][1], described(model.cells)) == ("SETTINGS", described(ROWS))
    assert [sheet.name for wanted in ("edificio", "Old") for sheet in read_file(path, wanted)] == [
        "Edifício",
        "Old",
    ]
    with pytest.raises(InputError, match="no sheet 'Plan', only: Cover, Old, Edifício"):
        read_file(path, "Plan")
    assert path.read_bytes() == before


def test_a_formula_with_no_value_is_refused_only_where_it_is_read(tmp_path):
    beside, inside = cells(FRAME, "fck,25", "fck,25,,,=1+1"), cells(FRAME, "-50", "=-25*2")
    sound, spoilt = read_file(workbook(tmp_path / "a.xlsx", A=beside, B=inside))
    assert described(sound.cells) == described(cells(FRAME))
    [problem] = problems(spoilt.cells)
    assert problem.startswith("NODE LOADS, row 21, column Fz: is a formula with no stored value")


@pytest.mark.parametrize(("stored", "read"), [((0, 0), (Uncalculated(),) * 2), ((0, 2), (0, 2))])
def test_stored_values_and_a_librarys_placeholders(tmp_path, stored, read):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for column, value in enumerate(stored):
            sheet.write_formula(0, column, f"={column}*2", None, value)
    assert read_file(tmp_path / "a.xlsx")[0].cells == [read]


def rewritten(path, change):
    """A copy of a workbook with its first sheet's XML changed, or an .ods file's content."""
    copy = path.with_stem("copy")
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            is_sheet = name.endswith(("sheet1.xml", "content.xml"))
            new.writestr(name, change(old.read(name)) if is_sheet else old.read(name))
    return copy


@pytest.mark.parametrize("name", ["strict.xlsx", "empty_fill.xlsx", "saved_by_calc.ods"])
def test_other_kinds_of_workbook(name):
    assert gammas(read_file(SLIPS / name)[0].cells) == pytest.approx({"-": 1.155}, abs=5e-4)


def test_each_kind_of_cell_as_calc_saves_it():
    path, date = SLIPS / "saved_by_calc.ods", datetime.datetime(2026, 5, 12)
    assert [sheet.name for sheet in read_file(path)] == ["Floors", "Kinds"]
    assert read_file(path, "old")[0].cells == [(1,)]
    assert read_file(path, "Kinds")[0].cells == [
        ("a  b", 0.075, True, date, None),
        (CellError("#DIV/0!"), None, 6, "ab", None),
        *[(None,) * 5] * 3,
        *[(None, 7, 7, 7, 7)] * 2,
    ]


def test_each_kind_of_cell_in_xlsx(tmp_path):
    date = datetime.datetime(2026, 5, 12)
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_rich_string(0, 0, "γ", book.add_format({"font_script": 2}), "z")
        sheet.write_datetime(0, 1, date, book.add_format({"num_format": "dd/mmm"}))
        sheet.write_datetime(0, 2, date, book.add_format({"num_format": 14}))
        sheet.write_number(0, 3, 2.5, book.add_format({"num_format": '0.0 "m"'}))
        sheet.write_row(0, 4, [True, "one\rtwo"])
        book.add_chartsheet().set_chart(chart := book.add_chart({"type": "line"}))
        chart.add_series({"values": "=Sheet1!$D$1:$D$1"})
    assert [sheet.cells for sheet in read_file(tmp_path / "a.xlsx")] == [
        [("γz", date, date, 2.5, True, "one\rtwo")]
    ]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (b'<table:table-cell table:formula="of:=1+1"/>', Uncalculated()),
        (
            b'<table:table-cell office:value-type="float" office:value="0">'
            b"<text:p>#REF!</text:p></table:table-cell>",
            CellError("#REF!"),
        ),
        (
            b'<table:table-cell table:number-columns-repeated="9999999" '
            b'office:value-type="float" office:value="1"/>',
            None,
        ),
    ],
)
def test_cells_that_other_programs_put_in_ods(tmp_path, cell, expected):
    path = saved(tmp_path / "a.ods", (SLIPS / "saved_by_calc.ods").read_bytes())
    path = rewritten(path, lambda xml: xml.replace(b"<table:table-cell", cell + b"<table:table-cell", 1))
    if expected:
        assert read_file(path)[0].cells[0][0] == expected
    else:
        with pytest.raises(InputError, match="Floors: the range has more than"):
            read_file(path)


def test_formatted_cells_in_the_last_column_do_not_count(tmp_path):
    far = b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (row, row) for row in range(2, 20_000))
    path = workbook(tmp_path / "a.xlsx", A=[["a", 1]])
    path = rewritten(path, lambda xml: xml.replace(b"</sheetData>", far + b"</sheetData>"))
    assert read_file(path)[0].cells == [("a", 1)]


def test_a_formula_that_gave_empty_text_is_a_blank(tmp_path):
    path = workbook(tmp_path / "a.xlsx", A=[['=""', 1]])
    path = rewritten(path, lambda xml: xml.replace(b'<c r="A1"', b'<c r="A1" t="str"'))
    assert read_file(path)[0].cells == [(None, 1)]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", b"", "is empty"),
        ("a.csv", 'a,b\n1,"2\n3,4', "row 2: a quotation mark"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "neither a workbook nor text"),
        ("a.pdf", b"%PDF" + bytes(range(256)) + "é".encode(), "neither a workbook nor text"),
        ("a.xls", COMPOUND, "old .xls format"),
        ("a.xlsx", COMPOUND + "Workbook".encode("utf-16-le"), "old .xls format"),
        ("a.xlsx", COMPOUND + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xlsx", b"PK\x03\x04 cut short", "damaged"),
        ("a.xlsx", b"a,b", "damaged"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_each_bad_file_has_its_message(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_file(saved(tmp_path / name, content))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("row", [2, 30])
def test_a_stray_control_character_is_named_with_its_row(tmp_path, encoding, row):
    lines = ["nível;carga", *["3;1200"] * 40]
    lines[row - 1] = "3;12\x000"
    with pytest.raises(InputError, match=rf"row {row}: has an invisible control character \(code 0\)"):
        read_file(saved(tmp_path / "a.csv", "\r\n".join(lines).encode(encoding)))


def test_a_sheet_cut_short(tmp_path):
    with pytest.raises(InputError, match="damaged"):
        read_file(rewritten(workbook(tmp_path / "a.xlsx", A=ROWS), lambda xml: xml[: len(xml) // 2]))


def test_what_is_not_a_file(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_file(tmp_path / "none.csv")
    with pytest.raises(InputError, match="folder"):
        read_file(tmp_path)


@pytest.mark.parametrize(
    ("limit", "name", "cause"),
    [
        ("UNPACKED_BYTES", "a.xlsx", "unpacks to more than"),
        ("CELLS", "a.xlsx", "A: the range has more than 50 cells"),
        ("CSV_BYTES", "a.csv", "larger than"),
        ("CELLS", "a.csv", "more than 50 cells"),
    ],
)
def test_limits(tmp_path, monkeypatch, limit, name, cause):
    workbook(tmp_path / "a.xlsx", A=ROWS)
    saved(tmp_path / "a.csv", BUILDING)
    monkeypatch.setattr(limits, limit, 50)
    with pytest.raises(InputError, match=cause):
        read_file(tmp_path / name)


def test_one_endless_line_is_refused_before_it_is_split(tmp_path):
    (path := tmp_path / "a.csv").write_text("1," * (limits.CELLS + 1) + '"never closed')
    with pytest.raises(InputError, match="more than 1000000 cells"):
        read_file(path)


def test_decimal_commas_between_commas_are_refused(tmp_path):
    (path := tmp_path / "a.csv").write_text("Title\nlevel,load,force,sway\n6,900,10,2\n3,900,12,5,1\n")
    with pytest.raises(InputError, match="row 4: has more cells than its header"):
        read_file(path)
