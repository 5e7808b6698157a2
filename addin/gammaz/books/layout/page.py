"""An A4 page of twelve equal columns, filled from the top down."""

import math
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple, cast

from gammaz.books.layout import styles
from gammaz.books.layout.tables import Columns, ColumnStyle, starts
from gammaz.books.xlsx.book import Book, BookSheet, Content, Formula, Look, Ref
from gammaz.errors import Message
from gammaz.i18n.display import display_name
from gammaz.results import ForceUnit
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.force_unit import in_force_unit
from gammaz.version import __version__

COLUMNS = 12
COLUMN_PIXELS = 80
LINE = 13.5  # points
_A4_POINTS = 1020.0  # what A4 holds, at the scale at which the twelve columns fit across it
_TALLEST = 409.0  # points, of a row in Excel
_LETTER = 0.58  # pixels across, for each point of a text's size
CHART_ROWS = 19
TALL_CHART_ROWS = 24
TITLE_FIELDS = {Message("Project"): 5, Message("Author"): 3, Message("Checker"): 3, Message("Revision"): 1}
STAMP = f"gammaz {__version__} · NBR 6118"
_MARGINS = {"left": 0.55, "right": 0.35, "top": 0.5, "bottom": 0.6}


class Card(NamedTuple):
    label: Message | str
    value: Content
    span: int
    digits: str | None = None  # none for words
    name: str = ""  # to be defined for its cell


@dataclass(frozen=True)
class Cells:
    """Where a table was put."""

    body: Ref
    starts: Sequence[int]

    def column(self, index: int) -> Ref:
        return self.body.column_at(self.starts[index])


def set_up_printing(sheet: BookSheet) -> None:
    sheet.xlsx.set_paper(9)
    sheet.xlsx.set_margins(**_MARGINS)
    sheet.xlsx.fit_to_pages(1, 0)
    sheet.xlsx.set_footer(f"&L&8gammaz {__version__} · &F · &A&R&8&P / &N", {"margin": 0.3})
    sheet.xlsx.hide_gridlines(2)


def chart_pixels(span: int, rows: int) -> tuple[int, int]:
    """Of a chart over so many columns and lines, with a gap around it."""
    return span * COLUMN_PIXELS - 8, rows * 18 - 8


def insert_chart(
    sheet: BookSheet, corner: Ref, chart: Any, span: int = COLUMNS // 2, rows: int = CHART_ROWS
) -> None:
    width, height = chart_pixels(span, rows)
    chart.set_size({"width": width, "height": height})
    sheet.xlsx.insert_chart(
        corner.row, corner.column, chart, {"x_offset": 4, "y_offset": 4, "object_position": 3}
    )


class Page:
    """It prints on one sheet of paper, unless it is `paged`. Then its rows also grow to hold their text.

    `widths`, in pixels, take the place of the twelve equal columns. `respell` is given each text.
    Tables come in kN, and are shown in `unit`.
    """

    def __init__(
        self,
        book: Book,
        name: Message | str,
        *,
        paged: bool = False,
        widths: Sequence[int] = (),
        respell: Callable[[str], str] = str,
        unit: ForceUnit = "kN",
    ) -> None:
        self._widths, self._respell, self._unit = widths or [COLUMN_PIXELS] * COLUMNS, respell, unit
        shrunk = max(1.0, sum(self._widths) / (COLUMNS * COLUMN_PIXELS))
        self._paper = _A4_POINTS * shrunk if paged else math.inf
        self.book = book
        self.sheet = book.add_sheet(name)
        self.row = 0  # the next free one
        self.printed = range(0)  # rows; by default all
        self.squeeze = 1.0  # up to so many sheets of paper are shrunk to one
        self._used = self._height_in_all = 0.0  # points: on this sheet of paper, and on all
        self._breaks: list[int] = []
        for column, width in enumerate(self._widths):
            self.sheet.xlsx.set_column_pixels(column, column, width)
        set_up_printing(self.sheet)
        book.when_closing.append(self._finish)

    def _finish(self) -> None:
        printed = self.printed or range(max(self.row, 1))
        self.sheet.xlsx.print_area(printed[0], 0, printed[-1], len(self._widths) - 1)
        if self._height_in_all <= self._paper * self.squeeze:
            self._breaks.clear()
        self.sheet.xlsx.set_h_pagebreaks([row for row in self._breaks if row in printed[1:]])
        if not self._breaks:
            self.sheet.xlsx.fit_to_pages(1, 1)

    def take(self, points: float = LINE, rows: int = 1) -> Ref:
        """The next rows, across the page."""
        taken = self.sheet.at(self.row, 0, rows, len(self._widths))
        for row in range(self.row, self.row + rows):
            self.sheet.xlsx.set_row(row, points)
        self._used += points * rows
        self._height_in_all += points * rows
        self.row += rows
        return taken

    def keep(self, points: float) -> None:
        """Start a new sheet of paper unless so much fits on this one."""
        if self._used and self._used + points > self._paper:
            self._breaks.append(self.row)
            self._used = 0.0

    def lines(self, content: Content, span: int, look: Look, first: int = 0) -> int:
        """How many a text takes in a cell over these columns."""
        if self._paper == math.inf or not look.get("text_wrap") or not isinstance(content, str | Message):
            return 1
        pixels = sum(self._widths[first : first + span]) - 12
        letters = max(1, int(pixels / (_LETTER * float(str(look["font_size"])))))
        parts = self.book.say(content).split("\n")
        return sum(len(textwrap.wrap(part, letters)) if len(part) > letters else 1 for part in parts)

    def put(self, cells: Ref, content: Content, look: Look) -> Ref:
        if isinstance(content, str | Message):
            content = self._respell(self.book.say(content))
        return self.sheet.put(cells, content, look)

    def across(self, row: Ref, *cells: tuple[int, Content, Look]) -> list[Ref]:
        """Cells side by side, each with its span."""
        placed, start = [], 0
        for span, content, look in cells:
            placed.append(self.put(row.at(0, start, 1, span), content, look))
            start += span
        return placed

    def title(self, title: Content, first: Sequence[Ref] = ()) -> list[Ref]:
        """The title block. Its fields are typed in, unless they repeat those of the `first` page."""
        self.across(self.take(30), (9, title, styles.TITLE), (3, STAMP, styles.STAMP))
        fields = TITLE_FIELDS
        label = {**styles.SMALL, "top": 2, "top_color": styles.NAVY}
        self.across(self.take(17), *((span, name, label) for name, span in fields.items()))
        contents: Sequence[Content] = [Formula(f'{ref}&""') for ref in first] or [None] * len(fields)
        look = styles.BOXED if first else {**styles.INPUT, "num_format": "@"}
        placed = self.across(
            self.take(20), *((s, c, look) for s, c in zip(fields.values(), contents, strict=True))
        )
        self.take(6)
        return placed

    def heading(self, words: Content) -> None:
        self.put(self.take(24), words, styles.HEADING)

    def say(self, words: Content, look: Look = styles.SMALL, lines: int = 1) -> Ref:
        points = LINE * max(lines, self.lines(words, len(self._widths), look)) + 2
        self.keep(points)
        return self.put(self.take(min(points, _TALLEST)), words, look)

    def ask(self, name: str, label: Message, value: Content, hint: Content = None, rule: Any = None) -> str:
        """An input cell, which gets this `name`. `rule` is a list of choices, or a data validation."""
        cells = ((4, label, styles.WORDS), (3, value, styles.INPUT), (5, hint, styles.SMALL))
        cell = self.across(self.take(18), *cells)[1]
        if rule:
            rule = {"validate": "list", "source": rule} if isinstance(rule, list) else rule
            self.sheet.xlsx.data_validation(*cell.corners, rule)
        return self.book.define(name, cell)

    def cards(self, *cards: Card) -> None:
        """The answer, in large type."""
        self.take(6)
        label = {**styles.CARD, "font_color": styles.GREY}
        self.across(self.take(18), *((c.span, display_name(self.book.say(c.label)), label) for c in cards))
        large = {**styles.CARD, "bold": True, "font_color": styles.NAVY, "font_size": 13}
        cells = (
            (c.span, c.value, {**large, "font_size": 22, "num_format": c.digits} if c.digits else large)
            for c in cards
        )
        row = self.take(40)
        styles.colour_verdicts(self.sheet, row)
        for card, cell in zip(cards, self.across(row, *cells), strict=True):
            if card.name:
                self.book.define(card.name, cell)
        self.take(8)

    def charts(self, *charts: tuple[Content, Any], spans: Sequence[int] = (), rows: int = CHART_ROWS) -> None:
        """Side by side, each under its heading. They share the width equally unless given their `spans`."""
        self.keep(24 + rows * LINE)
        spans = spans or [len(self._widths) // len(charts)] * len(charts)
        look = {**styles.HEADING, "shrink": True}
        headings = self.across(
            self.take(24), *((s, chart[0], look) for s, chart in zip(spans, charts, strict=True))
        )
        self.take(LINE, rows)
        for heading, span, (_, chart) in zip(headings, spans, charts, strict=True):
            pixels = sum(self._widths[heading.column : heading.column + span])
            insert_chart(self.sheet, heading.at(1), chart, pixels // COLUMN_PIXELS, rows)

    def table(self, rows: Sequence[Sequence[Content]], columns: Columns, lines: int = 1) -> Cells:
        """A header and its rows, each `lines` high. A table longer than the paper repeats its header."""
        header, *body = in_force_unit(cast(Rows, rows), self._unit)
        columns = [
            c if new == old else c.finer() for c, new, old in zip(columns, header, rows[0], strict=False)
        ]
        header = [display_name(self.book.say(h)) if isinstance(h, str | Message) else h for h in header]
        heights, top = [self._height(row, columns, lines) for row in body], _header_points(columns)
        parts, start = list[Ref](), 0
        while start < len(body) or not parts:
            self.keep(top + sum(heights[start : start + 1]))
            room = self._paper - self._used - top
            count = max(1, sum(total <= room for total in accumulate(heights[start:])))
            rows_here = list(zip(body[start : start + count], heights[start:], strict=False))
            parts.append(self._table_part(header, rows_here, columns))
            start += count
        return Cells(parts[0].at(0, 0, self.row - parts[0].row, parts[0].width), starts(columns))

    def section(
        self,
        heading: Content,
        rows: Sequence[Sequence[Content]],
        columns: Columns,
        lines: int = 1,
        after: float = 0,
    ) -> None:
        """A table under its heading. One that fits on a page, with the points `after` it, is not split."""
        whole = (
            after + 24 + _header_points(columns) + sum(self._height(row, columns, lines) for row in rows[1:])
        )
        self.keep(whole if whole < self._paper else self._paper / 4)
        self.heading(heading)
        self.table(rows, columns, lines)

    def _height(self, row: Sequence[Content], columns: Columns, least: int) -> float:
        cells = zip(row, columns, starts(columns), strict=False)
        lines = max(least, *(self.lines(cell, c.span, _look(c), first) for cell, c, first in cells if c.span))
        return LINE if lines == 1 else min(12.5 * lines + 1.5, _TALLEST)

    def _table_part(
        self, header: Sequence[Content], body: Sequence[tuple[Sequence[Content], float]], columns: Columns
    ) -> Ref:
        width = sum(column.span for column in columns)
        top = self.take(_header_points(columns)).at(0, 0, 1, width)
        shown = [(index, column) for index, column in enumerate(columns) if column.span]
        self.across(top, *((c.span, header[index], _header_look(c)) for index, c in shown))
        cells = self.sheet.at(self.row, 0, len(body), width)
        for row, points in body:
            self.across(self.take(points), *((c.span, row[index], _look(c)) for index, c in shown))
        self._shade(top, cells, columns)
        return cells

    def _shade(self, header: Ref, body: Ref, columns: Columns) -> None:
        """By conditional formats, so that only the rows in use are ruled."""
        styles.when(self.sheet, header, f"LEN($A{header.row + 1})>0", styles.HEADER)
        start = 0
        for column in (column for column in columns if column.span):
            cells = body.at(0, start, body.height, column.span)
            start += column.span
            if column.kind == "shaded":
                continue
            if column.kind == "verdict":
                styles.colour_verdicts(self.sheet, cells)
            elif column.kind == "figure":
                # Not by conditions within one number format, under which Calc drops the minus sign.
                own = styles.relative(cells)
                for test, digits in ((f"{own}=INT({own})", "0_)"), (f"ABS({own})>=100", "0.0_)")):
                    look = {**styles.RULED, "num_format": digits}
                    styles.when(self.sheet, cells, f"IF(ISNUMBER({own}),{test},FALSE)", look)
            styles.when(self.sheet, cells, f"LEN($A{body.row + 1})>0", styles.RULED)


def _header_points(columns: Columns) -> float:
    return 8.0 + 12 * max(column.header_lines for column in columns)


def _look(column: ColumnStyle) -> Look:
    if column.kind in ("number", "figure"):
        return {**styles.TEXT, "align": "right", "shrink": True, "num_format": column.digits}
    if column.kind == "shaded":
        return {**styles.TEXT, "align": "center", "num_format": column.digits}
    if column.kind == "words":
        return styles.WORDS
    if column.kind in ("text", "remark"):
        return {
            **(styles.WORDS if column.kind == "text" else styles.SMALL),
            "text_wrap": False,
            "shrink": True,
        }
    return (
        styles.SMALL
        if column.kind == "note"
        else {**styles.WORDS, "font_size": 9, "text_wrap": False, "shrink": True}
    )


def _header_look(column: ColumnStyle) -> Look:
    own = {name: value for name, value in _look(column).items() if name in ("align", "indent")}
    return {**styles.TEXT, **own, "font_size": 9, "bold": True, "text_wrap": True}
