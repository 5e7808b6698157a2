"""A workbook whose calls are links to the Excel add-in, written here as the file format lays them out."""

import zipfile
from io import BytesIO

import pytest
import xlsxwriter

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
ADD_IN = r"file:///C:\Users\Ana\AppData\Roaming\Microsoft\Excel\XLSTART\gammaz.xlam"
STALE = 111
ADDED = {
    b"</sheets>": b'</sheets><externalReferences><externalReference r:id="rId9"/></externalReferences>',
    b'Target="styles.xml"/>': b'Target="styles.xml"/><Relationship Id="rId9" '
    + f'Type="{OFFICE}/externalLink" Target="externalLinks/externalLink1.xml"/>'.encode(),
}
LINK = {
    "xl/externalLinks/externalLink1.xml": (
        '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<externalBook xmlns:r="{OFFICE}" r:id="rId1"><definedNames><definedName name="GZ_ECI"/>'
        "</definedNames></externalBook></externalLink>"
    ),
    "xl/externalLinks/_rels/externalLink1.xml.rels": (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{OFFICE}/externalLinkPath" Target="{ADD_IN}" TargetMode="External"/>'
        "</Relationships>"
    ),
}


@pytest.fixture
def linked(tmp_path):
    plain = BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", [25, "[1]!GZ_ECI(A1)"])
        sheet.write_formula("B1", '=1+[1]!GZ_ECI(A1,"basalt")', None, STALE)
        sheet.write_formula("B2", '="[1]!GZ_ECI("&_xludf.GZ_ECI(A1)', None, STALE)
        sheet.write_formula("A3", "=_xldudf_GZ_ECI(A1)", None, STALE)  # as xlwings Lite saves it
        sheet.write_dynamic_array_formula("C1:D2", "=[1]!GZ_CORRELATION_TABLE(30)", None, STALE)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(tmp_path / "linked.xlsx", "w") as target:
        for name in source.namelist():
            content = source.read(name)
            for anchor, extended in ADDED.items():
                content = content.replace(anchor, extended)
            target.writestr(name, content)
        for name, text in LINK.items():
            target.writestr(name, text)
    return tmp_path / "linked.xlsx"


def test_its_calls_work_on_opening_and_text_is_left_alone(calc, linked):
    with calc.open(linked, recalculate=False) as book:
        assert book["A3"] == 28000
        assert book["A1:D2"] == [
            [25, pytest.approx(33601), "alpha", 0.8],
            ["[1]!GZ_ECI(A1)", "[1]!GZ_ECI(28000", 0.4, pytest.approx(1.045, abs=6e-4)],
        ]
