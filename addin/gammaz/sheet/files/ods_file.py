"""The stored values of an .ods workbook, which is what LibreOffice Calc saves."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from typing import IO
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from gammaz.sheet.cells.grid import Grid, check_size, grid_of_cells
from gammaz.sheet.cells.numbers import is_blank, is_error, located
from gammaz.sheet.cells.values import Cell, CellError, Uncalculated
from gammaz.sheet.files.sheet_choice import chosen_sheets

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}

_Run = tuple[range, range, Cell]  # a value, with the rows and columns that it is repeated over


def read_ods(archive: ZipFile, wanted: str | None) -> list[tuple[str, Grid]]:
    """The visible sheets with their names, or the one `wanted`."""
    with archive.open("content.xml") as xml:
        sheets = {name: (is_visible, runs) for name, is_visible, runs in _sheets(xml)}
    grids = []
    for name in chosen_sheets({name: sheet[0] for name, sheet in sheets.items()}, wanted):
        with located(name):
            grids.append((name, grid_of_cells(_spread(sheets[name][1]))))
    return grids


def _sheets(xml: IO[bytes]) -> Iterator[tuple[str, bool, list[_Run]]]:
    hidden_styles: set[str | None] = set()
    runs: list[_Run] = []
    row = 0
    for _, element in iterparse(xml):
        if element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            rows = range(row, row := row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
            runs += ((rows, columns, value) for columns, value in _filled(element))
            element.clear()
        elif element.tag == f"{_TABLE}table":
            if name := element.get(f"{_TABLE}name"):  # the cache of a link to another program has none
                yield name, element.get(f"{_TABLE}style-name", "") not in hidden_styles, runs
            runs, row = [], 0


def _filled(row: Element) -> Iterator[tuple[range, Cell]]:
    column = 0
    for cell in (each for each in row if each.tag in _CELLS):
        columns = range(column, column := column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        if not is_blank(value := _value(cell)):
            yield columns, value


def _spread(runs: list[_Run]) -> Iterator[tuple[int, int, Cell]]:
    for rows, columns, value in runs:
        check_size(rows.stop * columns.stop)
        yield from ((row, column, value) for row in rows for column in columns)


def _value(cell: Element) -> Cell:
    lines = ["".join(_pieces(each)) for each in cell.iterfind(f"{_TEXT}p")]
    kind, text = cell.get(f"{_OFFICE}value-type"), "\n".join(lines)
    if cell.get(f"{_CALC}value-type") == "error" or is_error(text):  # some versions store a 0 with it
        return CellError(text)
    match kind:
        case "float" | "percentage" | "currency":
            return float(cell.attrib[f"{_OFFICE}value"])
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        case "date":
            with suppress(ValueError):  # a year past 9999
                return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
            return CellError("#VALUE!")
        case "time":
            return datetime.time()  # no table takes a time, so it is refused whatever its value
        case None if f"{_TABLE}formula" in cell.attrib and not lines:
            return Uncalculated()
    return cell.get(f"{_OFFICE}string-value") or text


def _pieces(element: Element) -> Iterator[str]:
    yield _SPACES.get(element.tag, element.text or "")
    for child in element:
        yield from _pieces(child)
        yield child.tail or ""
