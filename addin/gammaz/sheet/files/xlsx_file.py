"""The stored values of an .xlsx or .xlsm workbook."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, BinaryIO

import openpyxl
from openpyxl.reader.excel import ExcelReader

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.sheet.cells.grid import Grid, check_size, grid_of
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell, CellError, Uncalculated
from gammaz.sheet.cells.words import fold

_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')


def read_workbook(file: BinaryIO, sheet: str | None) -> list[tuple[str, Grid]]:
    try:
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(file) as archive:
            _check_archive(archive)
            return list(_sheets(file, archive, sheet))
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in zip, XML or openpyxl
        raise InputError(Message("the workbook is damaged: open it and save it again as .xlsx")) from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // 2**20
        raise InputError(Message("the workbook unpacks to more than {limit} MB", limit=limit))
    if not {"xl/workbook.bin", "content.xml"}.isdisjoint(archive.namelist()):
        raise InputError(Message("the .xlsb and .ods formats cannot be read: save the workbook as .xlsx"))


def _sheets(file: BinaryIO, archive: zipfile.ZipFile, wanted: str | None) -> Iterator[tuple[str, Grid]]:
    index: Any = ExcelReader(file, read_only=True, keep_links=False)
    index.read_manifest()
    index.read_workbook()
    with_formulas = {}
    for name, part in _chosen(index, wanted).items():
        with located(name):
            with_formulas[name] = _survey(archive, part)
    values = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    if any(with_formulas.values()):
        formulas = openpyxl.load_workbook(file, read_only=True, keep_links=False)
    uncalculated = _NEVER_CALCULATED.search(archive.read(index.parser.workbook_part_name)) is not None
    for name, has_formulas in with_formulas.items():
        places = _formula_places(formulas[name]) if has_formulas else set()
        with located(name):
            grid = grid_of(_rows(values[name], places))
        yield name, _without_placeholders(grid, places) if uncalculated else grid


def _chosen(index: Any, wanted: str | None) -> dict[str, str]:
    """The sheets to read, each with its part of the archive."""
    sheets = [
        (sheet, link.target) for sheet, link in index.parser.find_sheets() if "chartsheet" not in link.Type
    ]
    if wanted is None:
        return {sheet.name: part for sheet, part in sheets if sheet.state not in ("hidden", "veryHidden")}
    for spelling in (str, fold):
        for sheet, part in sheets:
            if spelling(sheet.name) == spelling(wanted):
                return {sheet.name: part}
    names = ", ".join(sheet.name for sheet, _ in sheets)
    raise InputError(Message("there is no sheet '{name}', only: {names}", name=shown(wanted), names=names))


def _survey(archive: zipfile.ZipFile, part: str) -> bool:
    """Whether a sheet has formulas. One that is too large is refused here, a hundred times sooner."""
    filled, has_formulas = 0, False
    with archive.open(part) as xml:
        tail = b""
        while chunk := xml.read(2**20):
            filled += chunk.count(b"</v>") + chunk.count(b"</is>")
            check_size(filled)
            has_formulas = has_formulas or _FORMULA.search(tail + chunk) is not None
            tail = chunk[-16:]
    return has_formulas


def _cells(worksheet: Any) -> Any:
    worksheet.reset_dimensions()  # some programs store a wrong size
    return worksheet.iter_rows(min_row=1, min_col=1)


def _formula_places(worksheet: Any) -> set[tuple[int, int]]:
    return {
        (cell.row - 1, cell.column - 1) for row in _cells(worksheet) for cell in row if cell.data_type == "f"
    }


def _rows(worksheet: Any, formulas: set[tuple[int, int]]) -> Iterator[list[Cell]]:
    for row, cells in enumerate(_cells(worksheet)):
        yield [_value(cell, (row, column) in formulas) for column, cell in enumerate(cells)]


def _value(cell: Any, is_formula: bool) -> Cell:
    if cell.data_type == "e":
        return CellError(str(cell.value))
    # A formula that gave "" is stored as text, and is a true blank.
    if is_formula and cell.value is None and cell.data_type != "str":
        return Uncalculated()
    return cell.value


def _without_placeholders(grid: Grid, formulas: set[tuple[int, int]]) -> Grid:
    """Some libraries store 0 for every formula, and ask the spreadsheet to calculate on opening."""
    if not all(row < len(grid) and grid[row][column : column + 1] == (0,) for row, column in formulas):
        return grid
    for row, column in formulas:
        grid[row] = (*grid[row][:column], Uncalculated(), *grid[row][column + 1 :])
    return grid
