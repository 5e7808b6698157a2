"""The stored values of an .xlsx or .xlsm workbook, Transitional or Strict.

Only the parts that hold values are parsed, so a style that other readers reject does no harm, and an empty
cell costs the same wherever it stands. python-calamine would be faster, but gives a blank for an error value
and for a formula with no stored value, and both must be refused.
"""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601
from openpyxl.utils.escape import unescape

from gammaz.sheet.cells.grid import Grid, check_size, grid_of_cells
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell, CellError, Uncalculated
from gammaz.sheet.files.sheet_choice import chosen_sheets

_TRUE = ("1", "true")
_WHOLE = re.compile(r"-?\d{1,15}")


class _Link(NamedTuple):
    kind: str  # such as `worksheet` or `styles`
    part: str


def read_xlsx(archive: ZipFile, wanted: str | None) -> list[tuple[str, Grid]]:
    """The visible sheets with their names, or the one `wanted`."""
    book = _Workbook(archive)
    return [(name, book.grid(name)) for name in chosen_sheets(book.is_visible, wanted)]


class _Workbook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        main = next(link.part for link in self._links("").values() if link.kind == "officeDocument")
        index, links = fromstring(archive.read(main)), self._links(main)
        self._parts: dict[str, str] = {}
        self.is_visible: dict[str, bool] = {}
        for sheet in index.iterfind("{*}sheets/{*}sheet"):
            link = links.get(next((text for name, text in sheet.items() if name.endswith("}id")), ""))
            if link and link.kind == "worksheet":
                self._parts[sheet.attrib["name"]] = link.part
                self.is_visible[sheet.attrib["name"]] = sheet.get("state") not in ("hidden", "veryHidden")
        parts = {kind: part for kind, part in links.values() if part in archive.namelist()}
        self._strings = list(self._shared(parts["sharedStrings"])) if "sharedStrings" in parts else []
        self._date_styles = _date_styles(archive.read(parts["styles"])) if "styles" in parts else set()
        self._epoch = MAC_EPOCH if _is_set(index, "workbookPr", "date1904") else WINDOWS_EPOCH
        self._never_calculated = _is_set(index, "calcPr", "fullCalcOnLoad")

    def grid(self, name: str) -> Grid:
        formulas: list[tuple[int, int]] = []
        with located(name):
            self._refuse_too_many(self._parts[name])
            grid = grid_of_cells(self._cells(self._parts[name], formulas))
        return _without_placeholders(grid, formulas) if self._never_calculated else grid

    def _links(self, part: str) -> dict[str, _Link]:
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: _Link(
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in fromstring(self._archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        }

    def _each(self, part: str, tag: str) -> Iterator[Element]:
        """The elements of this name, each forgotten once it has been read."""
        with self._archive.open(part) as xml:
            for _, element in iterparse(xml):
                if element.tag.rpartition("}")[2] == tag:
                    yield element
                    element.clear()

    def _shared(self, part: str) -> Iterator[str]:
        return map(_text, self._each(part, "si"))

    def _refuse_too_many(self, part: str) -> None:
        """A count of the bytes refuses a sheet a hundred times sooner than parsing would."""
        filled = 0
        with self._archive.open(part) as xml:
            while chunk := xml.read(2**20):
                filled += chunk.count(b"</v>") + chunk.count(b"</is>")
                check_size(filled)

    def _cells(self, part: str, formulas: list[tuple[int, int]]) -> Iterator[tuple[int, int, Cell]]:
        """Rows and columns count from 0. The places of the formulas are added to `formulas`."""
        row = -1
        for line in self._each(part, "row"):
            row, column = int(float(line.get("r", row + 2))) - 1, -1
            for cell in line.iterfind("{*}c"):
                column = coordinate_to_tuple(place)[1] - 1 if (place := cell.get("r")) else column + 1
                parts = {child.tag.rpartition("}")[2]: child for child in cell}
                if "f" in parts:
                    formulas.append((row, column))
                if parts:
                    yield row, column, self._value(cell, parts)

    def _value(self, cell: Element, parts: dict[str, Element]) -> Cell:
        kind, stored = cell.get("t", "n"), parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _text(parts["is"])
        if not stored:  # a formula that gave "" is stored as text, and is a true blank
            return Uncalculated() if "f" in parts and kind != "str" else None
        match kind:
            case "n" if int(cell.get("s") or 0) in self._date_styles:
                try:
                    return from_excel(float(stored), self._epoch)
                except (OverflowError, ValueError):
                    return CellError("#VALUE!")
            case "n":
                return int(stored) if _WHOLE.fullmatch(stored) else float(stored)
            case "s":
                return self._strings[int(stored)]
            case "b":
                return stored in _TRUE
            case "e":
                return CellError(stored)
            case "d":
                return from_ISO8601(stored)
        return unescape(stored)


def _is_set(index: Element, tag: str, flag: str) -> bool:
    return any(each.get(flag) in _TRUE for each in index.iterfind(f"{{*}}{tag}"))


def _text(string: Element) -> str:
    """Plain, or in runs of several fonts. Phonetic guides are left out."""
    runs = (*string.iterfind("{*}t"), *string.iterfind("{*}r/{*}t"))
    return unescape("".join(run.text or "" for run in runs))


def _date_styles(xml: bytes) -> set[int]:
    """A date is stored as a number, and only its style tells."""
    styles = fromstring(xml)
    formats = dict(BUILTIN_FORMATS) | {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (formats.get(int(each.get("numFmtId", 0)), "") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {index for index, code in enumerate(used) if is_date_format(code)}


def _without_placeholders(grid: Grid, formulas: list[tuple[int, int]]) -> Grid:
    """Some libraries store 0 for every formula, and ask the spreadsheet to calculate on opening."""
    if not all(row < len(grid) and grid[row][column : column + 1] == (0,) for row, column in formulas):
        return grid
    for row, column in formulas:
        grid[row] = (*grid[row][:column], Uncalculated(), *grid[row][column + 1 :])
    return grid
