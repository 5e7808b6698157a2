"""The sheet that a model or a floor table is typed or pasted into.

The functions' range starts at row 1, so that a row in a message is the sheet's own. Whatever depends on
the results therefore stands in a panel to its right.
"""

from collections.abc import Sequence

from xlsxwriter.utility import xl_range

from gammaz.books.layout import styles
from gammaz.books.layout.page import COLUMN_PIXELS, set_up_printing
from gammaz.books.layout.workspace import Area, Workspace
from gammaz.books.templates.status import NO_ANSWER, Status, first_of
from gammaz.books.xlsx.book import Book, Content, Formula, Look, Ref
from gammaz.errors import Message

CELL: Look = {**styles.TEXT, "text_wrap": True, "align": "center", "font_color": styles.INPUT["font_color"]}
CELL = {**CELL, "bg_color": styles.CREAM, "border": 1, "border_color": "#EDE6C8"}
NAME: Look = {**CELL, "align": "left"}
_LAST_ROW = 2**20 - 1
_PANEL = 6  # columns


class InputSheet:
    """`name` is given to the range, whose columns are `pixels` wide. The `top` rows stay in view."""

    def __init__(
        self, book: Book, title: Message, name: str, top: int, pixels: Sequence[int], rows: int = 1500
    ) -> None:
        self.book = book
        count = len(pixels)
        self.sheet = sheet = book.add_sheet(title)
        self.cells = sheet.at(0, 0, rows, count)
        self.body = sheet.at(top, 0, rows - top, count)
        self.panel = sheet.at(0, count + 1, top, _PANEL)
        self.name = book.define(name, self.cells)
        for column, width in enumerate(pixels):
            sheet.xlsx.set_column_pixels(column, column, width, book.format(CELL if column else NAME))
        sheet.xlsx.set_column_pixels(count, count, 12)
        sheet.xlsx.set_column_pixels(count + 1, count + _PANEL, COLUMN_PIXELS)
        for row in range(top):
            sheet.xlsx.set_row(row, 18 if row else 30, book.format(styles.TEXT))
        sheet.put(sheet.at(0, 0), title, styles.TITLE)
        sheet.xlsx.freeze_panes(top, 0)
        sheet.xlsx.set_zoom(90)
        sheet.xlsx.set_tab_color(styles.AMBER)
        set_up_printing(sheet)
        sheet.xlsx.print_area(0, 0, _LAST_ROW, count - 1)

    def hint(self, row: int, words: Message, colour: str = styles.GREY) -> None:
        self.sheet.put(self.sheet.at(row, 0), words, {**styles.TEXT, "font_color": colour})

    def write(self, row: int, cells: Sequence[Content], look: Look | None = None) -> None:
        for column, content in enumerate(cells):
            if content is not None:
                self.sheet.put(
                    self.body.at(row, column), content, {**(CELL if column else NAME), **(look or {})}
                )

    def outside(self, workspace: Workspace) -> Ref:
        """A cell that speaks up when input runs past the range, where the functions would not see it."""
        rows, columns = self.cells.height, self.cells.width
        beside, below = self.cells.column_at(columns), self.cells.at(rows, 0, rows, columns)
        words = Message(
            "The input runs past its area, {cells} on {sheet}. Undo that, insert rows or columns within the "
            "area, and paste again.",
            cells=xl_range(*self.cells.corners),
            sheet=self.sheet.name,
        )
        return workspace.value("outside", f'IF(COUNTA({beside},{below})>0,{self.book.quote(words)},"")')

    def fault(self, outside: Ref, main: Area) -> str:
        """Why `main` has no answer. Calc does not call a function on a range that holds an error."""
        quote = self.book.quote
        row = f"SUMPRODUCT(MAX(ISERROR({self.name})*ROW({self.name})))"
        in_error = quote(Message("A cell holds an error on {sheet}, in row ", sheet=self.sheet.name))
        unexplained = f"IF({row}>0,{in_error}&{row},{quote(NO_ANSWER)})"
        return f'IF({main.answered},"",{first_of(outside, main.cause, unexplained)})'

    def show(self, status: Status, gamma_z: Formula, verdict: Formula) -> None:
        """The answer and any problem, in view while typing."""
        large = {**styles.CARD, "bold": True, "font_color": styles.NAVY, "font_size": 12}
        self.sheet.put(self.panel.at(0, 0, 1, 2), gamma_z, {**large, "num_format": '"γz = "0.000'})
        styles.colour_verdicts(self.sheet, self.sheet.put(self.panel.at(0, 2, 1, _PANEL - 2), verdict, large))
        status.show_problem(self.sheet, self.panel.at(1, 0, 3, _PANEL))
