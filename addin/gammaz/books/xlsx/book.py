"""A workbook under construction: cells are gathered, formulas are worked out, and XlsxWriter writes both."""

import datetime
import io
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeAlias

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_cell_to_rowcol, xl_range, xl_range_abs

from gammaz.books.xlsx.evaluator import evaluate
from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins, say
from gammaz.sheet.cells.values import CellError

Look: TypeAlias = Mapping[str, object]  # XlsxWriter's format properties

_RELEASED = datetime.datetime(2026, 1, 1)  # so that a template is the same file each time
_BRAZIL = "[$-416]"  # in a number format
_EXCEL_2019 = 191029  # Excel calculates a file from an older version afresh


@dataclass(frozen=True)
class Formula:
    """Without its `=`. Nothing else is ever written as a formula, so text stays text."""

    text: str
    stored: str | None = None  # of an array formula: kept in place of its result, and marked as out of date

    def __str__(self) -> str:
        return self.text


Content: TypeAlias = float | str | Message | Twins | Formula | None


@dataclass(frozen=True)
class Ref:
    """A cell or a range, counted from 0. In a formula it reads as its address."""

    sheet: str
    row: int
    column: int
    height: int = 1
    width: int = 1

    def __str__(self) -> str:
        return f"'{self.sheet}'!{self.local}"

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.row, self.column, self.row + self.height - 1, self.column + self.width - 1

    @property
    def local(self) -> str:
        return str(xl_range_abs(*self.corners))

    def at(self, row: int, column: int = 0, height: int = 1, width: int = 1) -> "Ref":
        return Ref(self.sheet, self.row + row, self.column + column, height, width)

    def column_at(self, column: int) -> "Ref":
        return self.at(0, column, self.height)

    def places(self) -> Iterator[tuple[int, int]]:
        return product(range(self.row, self.row + self.height), range(self.column, self.column + self.width))


class _EmptyText(str):
    """XlsxWriter stores a result equal to "" as no result at all, which readers take for uncalculated."""

    def __eq__(self, other: object) -> bool:
        return self is other

    __hash__ = str.__hash__


def _marked_for_calculation(workbook: bytes, arrays: Mapping[str, Iterable[str]]) -> bytes:
    """Make Excel calculate these array formulas on opening; XlsxWriter can only mark the whole file.

    `arrays` gives their ranges, such as `A1:B2`, by the sheet's part of the file.
    """
    marked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(marked, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            for cells in arrays.get(part.filename, ()):
                tag = f'<f t="array" ref="{cells}"'.encode()
                assert tag in content, f"XlsxWriter no longer writes {tag!r}"
                content = content.replace(tag, tag + b' aca="1" ca="1"')
            new.writestr(part, content)
    return marked.getvalue()


class Book:
    """With `commas`, numbers ask for Brazil's decimal comma, which Calc gives on any computer."""

    def __init__(
        self, language: Language, title: str, created: datetime.datetime = _RELEASED, *, commas: bool = False
    ) -> None:
        self.language, self._commas = language, commas
        self._file = io.BytesIO()
        self.xlsx: Any = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self.xlsx.set_properties({"title": title, "created": created})
        self.xlsx.set_size(2400, 1400)
        # Without the add-in, calculating on opening would wipe the stored results.
        self.xlsx.set_calc_mode("auto", _EXCEL_2019)
        self.xlsx.calc_on_load = False
        self.sheets: dict[str, BookSheet] = {}
        self.when_closing: list[Callable[[], None]] = []
        self._names: dict[str, Ref] = {}
        self._formats: dict[object, Any] = {}
        self._ranges: dict[Ref, Any] = {}

    def say(self, words: Message | Twins | str) -> str:
        if isinstance(words, Twins):
            return words.spelled(self.language)
        return say(words, self.language) if isinstance(words, Message) else words

    def quote(self, words: Message | Twins | str) -> str:
        """As a text within a formula."""
        return '"' + self.say(words).replace('"', '""') + '"'

    def add_sheet(self, name: Message | str) -> "BookSheet":
        sheet = BookSheet(self, self.say(name))
        self.sheets[sheet.name] = sheet
        return sheet

    def define(self, name: str, ref: Ref) -> str:
        self._names[name] = ref
        self.xlsx.define_name(name, f"={ref}")
        return name

    def format(self, look: Look) -> Any:
        key = frozenset(look.items())
        if key not in self._formats:
            properties = dict(look)
            # A conditional format, which has no size of type, must leave a cell's own digits alone.
            if self._commas and ("num_format" in look or "font_size" in look):
                properties["num_format"] = self.digits(str(look.get("num_format", "General")))
            self._formats[key] = self.xlsx.add_format(properties)
        return self._formats[key]

    def digits(self, number_format: str) -> str:
        if not self._commas or number_format == "@":
            return number_format
        return ";".join(_BRAZIL + section for section in number_format.split(";"))

    def value(self, ref: Ref) -> Any:
        """Of a cell or, as an array, of a range. Only a finished book has the right ones."""
        sheet = self.sheets[ref.sheet]
        if ref.height == ref.width == 1:
            return sheet.value(ref.row, ref.column)
        if ref not in self._ranges:
            values = np.array([sheet.value(*place) for place in ref.places()], dtype=object)
            self._ranges[ref] = values.reshape(ref.height, ref.width)
        return self._ranges[ref]

    def look_up(self, place: str) -> Any:
        if place in self._names:
            return self.value(self._names[place])
        sheet, _, cells = place.rpartition("!")
        corners = cells.split(":")
        (top, left), (bottom, right) = xl_cell_to_rowcol(corners[0]), xl_cell_to_rowcol(corners[-1])
        return self.value(Ref(sheet.strip("'"), top, left, bottom - top + 1, right - left + 1))

    def close(self) -> bytes:
        for sheet in self.sheets.values():
            sheet.write()
        for finish in self.when_closing:
            finish()
        self.xlsx.close()
        sheets = enumerate(self.sheets.values(), 1)
        arrays = {f"xl/worksheets/sheet{number}.xml": sheet.to_calculate for number, sheet in sheets}
        return _marked_for_calculation(self._file.getvalue(), arrays)


class BookSheet:
    def __init__(self, book: Book, name: str) -> None:
        self.book = book
        self.name = name
        self.xlsx: Any = book.xlsx.add_worksheet(name)
        self.to_calculate: list[str] = []
        self._cells: dict[tuple[int, int], tuple[float | str | Formula | None, Look | None]] = {}
        self._arrays: dict[Ref, Formula] = {}
        self._array_looks: dict[Ref, Look] = {}
        self._array_at: dict[tuple[int, int], Ref] = {}
        self._results: dict[Ref | tuple[int, int], Any] = {}

    def at(self, row: int, column: int, height: int = 1, width: int = 1) -> Ref:
        return Ref(self.name, row, column, height, width)

    def put(self, ref: Ref, content: Content, look: Look | None = None) -> Ref:
        """Write one cell, merged over `ref` if that is a range."""
        if ref.height * ref.width > 1:
            self.xlsx.merge_range(*ref.corners, None, self.book.format(look or {}))
        if isinstance(content, Message | Twins):
            content = self.book.say(content)
        self._cells[ref.row, ref.column] = (float(content) if isinstance(content, int) else content, look)
        return ref.at(0)

    def put_array(self, ref: Ref, formula: Formula, look: Look | None = None) -> None:
        """An array formula of fixed size, which every Excel and Calc treat alike."""
        self._array_looks[ref] = look or {}
        self._arrays[ref] = formula
        self._array_at |= dict.fromkeys(ref.places(), ref)

    def value(self, row: int, column: int) -> Any:
        """The spare cells of an array are stored blank; once calculated they hold #N/A."""
        if array := self._array_at.get((row, column)):
            result = np.atleast_2d(self._result(array, self._arrays[array])).astype(object)
            row, column = row - array.row, column - array.column
            return result[row, column] if row < result.shape[0] and column < result.shape[1] else None
        content, _ = self._cells.get((row, column), (None, None))
        return self._result((row, column), content) if isinstance(content, Formula) else content

    def _result(self, key: Ref | tuple[int, int], formula: Formula) -> Any:
        if key not in self._results:
            result = evaluate(formula.text, self.book.look_up) if formula.stored is None else formula.stored
            self._results[key] = 0.0 if result is None else result
        return self._results[key]

    def write(self) -> None:
        for (row, column), (content, look) in self._cells.items():
            style = self.book.format(look) if look else None
            if isinstance(content, Formula):
                self.xlsx.write_formula(row, column, self._spelled(content), style, self._stored(row, column))
            else:
                self._write_value(row, column, content, style)
        for ref, formula in self._arrays.items():
            style, stored = self.book.format(self._array_looks[ref]), self._stored(ref.row, ref.column)
            if formula.stored is not None:
                self.to_calculate.append(xl_range(*ref.corners))
            self.xlsx.write_array_formula(*ref.corners, self._spelled(formula), style, stored)
            for row, column in list(ref.places())[1:]:
                self._write_value(row, column, self.value(row, column), style)

    def _spelled(self, formula: Formula) -> str:
        return "=" + formula.text.replace(f"'{self.name}'!", "")

    def _stored(self, row: int, column: int) -> object:
        value = self.value(row, column)
        return value.code if isinstance(value, CellError) else _EmptyText() if value == "" else value

    def _write_value(self, row: int, column: int, value: object, style: Any) -> None:
        if isinstance(value, str):
            self.xlsx.write_string(row, column, value, style)
        elif value is None:
            self.xlsx.write_blank(row, column, None, style)
        else:
            self.xlsx.write_number(row, column, value, style)
