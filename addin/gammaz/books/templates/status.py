"""What a template says of itself: any problem with its input, and whether its results are live."""

from collections.abc import Sequence

from gammaz.books.layout import styles
from gammaz.books.layout.page import LINE, Cells, Page
from gammaz.books.layout.tables import Columns
from gammaz.books.layout.workspace import Area, Workspace
from gammaz.books.xlsx.book import Book, BookSheet, Content, Formula, Ref
from gammaz.errors import Message

NO_RESULT = Message("no result")
NO_ANSWER = Message("No answer: a cell holds an error, or the add-in is not loaded (run gammaz doctor).")


def first_of(*texts: object) -> str:
    """A formula for the first of these that is not empty."""
    first, *rest = texts
    return f"IF(LEN({first})>0,{first},{first_of(*rest)})" if rest else str(first)


def too_tall(book: Book, floors: Area) -> str:
    """A formula that speaks up when the charts have no room for all the floors."""
    words = Message(
        "INCOMPLETE: tables and charts show the lowest {room} floors. The verdict covers all.",
        room=floors.room,
    )
    return f'IF({floors.count}>{floors.room},{book.quote(words)},"")'


class Status:
    """`fault` is a formula for what stops the calculation, and `doubt` for what only needs a look."""

    def __init__(self, workspace: Workspace, fault: str, doubt: str) -> None:
        self._book = book = workspace.book
        self.fault = book.define("input_fault", workspace.value("fault", fault))
        self._doubt = book.define("input_doubt", workspace.value("doubt", f'IFERROR({doubt},"")'))
        self._probe = book.define("add_in_probe", workspace.probe(f"LEN({self.fault})"))

    def show_problem(self, sheet: BookSheet, ref: Ref) -> Ref:
        sound = self._book.quote(Message("No problem found in the input."))
        styles.when(sheet, ref, f"LEN({self.fault})>0", styles.BAD)
        styles.when(sheet, ref, f"LEN({self._doubt})>0", styles.CAUTION)
        look = {**styles.BANNER, "bg_color": styles.PALE, "font_color": styles.NAVY}
        return sheet.put(ref, Formula(first_of(self.fault, self._doubt, sound)), look)

    def show(self, page: Page) -> None:
        self.show_at(page.sheet, page.take(30), page.take(LINE + 2))

    def show_at(self, sheet: BookSheet, problem: Ref, row: Ref) -> None:
        """The first sheet's two lines, named `problem` and `live`."""
        book = self._book
        book.define("problem", self.show_problem(sheet, problem))
        live = book.quote(Message("Live: the add-in works out these results as you type."))
        stored = Message("NOT LIVE: stored results. Click Enable Editing, or run gammaz doctor.")
        answers = f"ISNUMBER({self._probe})"
        said = Formula(f"IF({answers},{live},{book.quote(stored)})")
        sheet.put_array(row.at(0), said, {**styles.SMALL, "text_wrap": False})
        styles.when(sheet, row, f"NOT({answers})", styles.CAUTION)
        book.define("live", row.at(0))

    def answer(self, formula: object, otherwise: Message | str = "–") -> Formula:
        """A headline result, which any fault or error replaces."""
        instead = self._book.quote(otherwise)
        return Formula(f"IFERROR(IF(LEN({self.fault})>0,{instead},{formula}),{instead})")

    def notice(self, page: Page, area: Area, room: int, count: object = None) -> None:
        """A line that says why a table is empty, or that it has outgrown its `room`."""
        cut = Message(
            "INCOMPLETE: there is room here for {room} rows only. gammaz check --report gives them all.",
            room=room,
        )
        outgrown = f'IF(OR({area.count}>{area.room},{count or 0}>{room}),{self._book.quote(cut)},"")'
        cell = page.say(Formula(first_of(outgrown, self.fault, area.cause)), {**styles.TEXT, "shrink": True})
        styles.when(page.sheet, cell, f"LEN({cell.local})>0", styles.BAD)

    def table(self, page: Page, heading: Content, area: Area, columns: Columns, lines: int = 1) -> Cells:
        page.heading(heading)
        self.notice(page, area, area.room)
        return page.table(area.rows(area.room), columns, lines)


def choices(cells: Ref | Sequence[str]) -> dict[str, object]:
    """A drop-down list that also lets anything else be typed: the functions know more spellings."""
    return {
        "validate": "list",
        "source": f"={cells}" if isinstance(cells, Ref) else list(cells),
        "show_error": False,
    }
