"""The building template's place for another program's result, and the page that reconciles it."""

from gammaz.books.layout import reconciliation as layout
from gammaz.books.layout import styles
from gammaz.books.layout.page import Page
from gammaz.books.layout.workspace import Area, displayed
from gammaz.books.templates.input_sheet import NAME, InputSheet
from gammaz.books.templates.model_results import ModelResults
from gammaz.books.templates.status import Status, first_of
from gammaz.books.xlsx.book import Book, Content, Formula
from gammaz.errors import Message
from gammaz.sheet.results.reconciliation import ROWS_TO_A_DIRECTION

_SHEET = Message("Other program")
_DIRECTIONS = 4  # opposite winds are mostly one; a direction that the model lacks takes one row
_ROOM = _DIRECTIONS * ROWS_TO_A_DIRECTION + 4
_GAMMA_Z = 5  # a column of GZ_FRAME_RECONCILE


class OtherProgram:
    def __init__(self, book: Book) -> None:
        self._input = pasted = InputSheet(book, _SHEET, "other_program", 4, [110] + [80] * 13, 1000)
        # As text, the listing's rules of ===== are no formulas, and its columns stay in line.
        as_text = {
            **NAME,
            "num_format": "@",
            "text_wrap": False,
            "font_name": "Courier New",
            "font_family": 3,
            "font_size": 9,
        }
        pasted.sheet.xlsx.set_column_pixels(0, 0, 110, book.format(as_text))
        where = Message(
            "Paste TQS's stability listing (PORALF.LST) or a floor table from row 5. The answer is on "
            "{sheet}.",
            sheet=layout.NAME,
        )
        pasted.hint(1, where)
        pasted.hint(
            2,
            Message(
                "It is worked out again at each edit of the model, which is slow: clear it while typing."
            ),
        )
        self.page = Page(book, layout.NAME)

    def fill(self, results: ModelResults, status: Status) -> None:
        page, workspace, pasted = self.page, results.workspace, self._input
        asked = (
            (
                "their_factor",
                Message("Their vertical factor"),
                Message("For a table of characteristic loads: usually 1.4"),
            ),
            ("their_gamma_f", Message("Their γf3"), Message("If blank, the listing's, or else the model's")),
        )
        names = [page.ask(name, label, None, hint) for name, label, hint in asked]
        factors = ",".join(f'IF(ISNUMBER({name}),{name},{name}&"")' for name in names)
        filled = workspace.value("other program: cells", f"COUNTA({pasted.body})")
        outside = pasted.outside(workspace)
        call = f'IF({filled}>0,GZ_FRAME_RECONCILE(model,{pasted.name},{factors}),"")'
        area = workspace.area(
            "reconciliation", call, _ROOM, len(layout.COLUMNS), first_of(outside, status.fault)
        )

        quote = page.book.quote
        empty = quote(Message("Nothing to compare yet: paste a result on the sheet {sheet}.", sheet=_SHEET))
        cut = Message(
            "INCOMPLETE: there is room here for {room} rows only. gammaz check --report gives them all.",
            room=_ROOM,
        )
        outgrown = f'IF({area.count}>{_ROOM},{quote(cut)},"")'
        fault = workspace.value(
            "other program: fault",
            f'IF({filled}>0,{first_of(status.fault, pasted.fault(outside, area), outgrown)},"")',
        )
        said = page.say(Formula(f"IF({filled}>0,{fault},{empty})"), styles.BANNER, 2)
        styles.when(page.sheet, said, f"LEN({said.local})>0", styles.CAUTION)
        page.charts(
            (layout.STEPS, layout.steps_chart(workspace, [_line(area, n) for n in range(_DIRECTIONS)])),
            rows=16,
        )
        page.heading(layout.WHY)
        header, *rows = area.rows(_ROOM)
        for row in rows:
            row[1] = Formula(displayed(row[1]))
        table = page.table([header, *rows], layout.COLUMNS, 2)
        for last in range(ROWS_TO_A_DIRECTION - 1, _ROOM, ROWS_TO_A_DIRECTION):
            page.sheet.xlsx.set_row(table.body.row + last, 76)  # the sentence, which is the answer
            page.sheet.put(table.column(-1).at(last), rows[last][-1], {**styles.BANNER, "font_size": 9})


def _line(area: Area, direction: int) -> tuple[Content, list[Content]]:
    cells = (area.cell(direction * ROWS_TO_A_DIRECTION + row, _GAMMA_Z) for row in range(1, 5))
    name = area.cell(direction * ROWS_TO_A_DIRECTION + 1, 0)
    return name, [Formula(f"IF(ISNUMBER({cell}),{cell},NA())") for cell in cells]
