"""The hand-check template: γz of a floor table, with its working."""

from typing import Any

from gammaz.books.layout import charts, styles, tables, wording
from gammaz.books.layout.page import Card, Page
from gammaz.books.layout.workspace import Area, Workspace, comparable
from gammaz.books.templates import examples
from gammaz.books.templates.input_sheet import InputSheet
from gammaz.books.templates.live_charts import curve
from gammaz.books.templates.plain_gamma_z import PlainGammaZ
from gammaz.books.templates.status import NO_RESULT, Status, choices, first_of, too_tall
from gammaz.books.xlsx.book import Book, Content, Formula, Ref
from gammaz.errors import Message
from gammaz.i18n.language import Language, say

_TITLE = Message("Global stability from a floor table")
_FLOORS = 60
_DIRECTIONS = 6  # on the page
_ALL_DIRECTIONS = 200  # behind the headline, as ETABS gives one for each combination
_AGREEMENT = 1e-6
_FACTORS = {"vertical_factor": Message("vertical factor"), "moment_divisor": Message("gamma_f3")}
_CHOSEN = 'TRIM(chosen_direction&"")'
_BOTH = ",".join(_FACTORS)


def hand_check(language: Language) -> bytes:
    return _Template(language).build()


class _Template:
    def __init__(self, language: Language) -> None:
        self.book = book = Book(language, say(_TITLE, language))
        self.first = Page(book, wording.SUMMARY)
        self.table = _floor_table(book)
        self.working = Page(book, wording.WORKING)
        self.workspace = workspace = Workspace(book)
        _ask_factors(book, self.table, workspace)
        self.outside = self.table.outside(workspace)
        call = f"GZ_FLOOR_CHECK(floor_table,{_BOTH})"
        self.checks = checks = workspace.area("check", call, _ALL_DIRECTIONS, 8, self.outside)
        self.gammas = workspace.block("gamma_z", [[checks.cell(n + 1, 3)] for n in range(checks.room + 1)])
        names = [[Formula(f'{checks.cell(n + 1, 0)}&""')] for n in range(checks.room)]
        self.names = workspace.block("directions", names)
        self.worst = workspace.value("worst", f"IFERROR(MATCH(MAX({self.gammas}),{self.gammas},0),1)")
        too_many = book.quote(Message("There are more than {limit} directions.", limit=_ALL_DIRECTIONS))
        fault = f"IF({checks.count}>{checks.room},{too_many},{self.table.fault(self.outside, checks)})"
        self.steps = self._steps(_CHOSEN)
        notes = [checks.cell(n + 1, 7) for n in range(_DIRECTIONS)]
        doubt = first_of(
            self.steps.cause,
            f'IF({checks.answered},{self._of_worst(7)},"")',
            *notes,
            too_tall(book, self.steps),
        )
        self.status = Status(workspace, fault, doubt)

    def _steps(self, direction: object, wanted: str = "TRUE") -> Area:
        call = f"GZ_FLOOR_STEPS(floor_table,{direction},{_BOTH})"
        return self.workspace.area("steps", f'IF({wanted},{call},"")', _FLOORS, 12, self.outside)

    def _of_worst(self, column: int) -> str:
        return comparable(f"INDEX({self.checks.column(column)},{self.worst})")

    def build(self) -> bytes:
        gamma_z, verdict = (
            self.status.answer(self._of_worst(3)),
            self.status.answer(self._of_worst(4), NO_RESULT),
        )
        fields = self.first.title(_TITLE)
        self._summary(self.first, gamma_z, verdict)
        self.working.title(_TITLE, fields)
        self._working(self.working)
        self.table.show(self.status, gamma_z, verdict)
        return self.book.close()

    def _summary(self, page: Page, gamma_z: Formula, verdict: Formula) -> None:
        book, status = self.book, self.status
        status.show(page)
        page.cards(
            Card("γz", gamma_z, 2, "0.000", name="gamma_z"),
            Card(Message("verdict"), verdict, 4, name="verdict"),
            Card(
                Message("amplifier"),
                status.answer(first_of(self._of_worst(5), '"–"')),
                2,
                "0.000",
                name="amplifier",
            ),
            Card(Message("direction"), status.answer(self._of_worst(0)), 2, name="direction"),
            Card(Message("plain formulas"), status.answer("agreement_of_all"), 2, name="agreement"),
        )
        page.say(wording.SAME_CASE, {**styles.BANNER, "font_color": styles.CAUTION["font_color"]})
        page.heading(wording.DIRECTIONS)
        status.notice(page, self.checks, _DIRECTIONS, self.checks.count)
        page.table(self.checks.rows(_DIRECTIONS), tables.FLOOR_CHECK)
        self._plain_formulas(page)
        page.charts(
            (wording.FIRST_ORDER_SWAY, self._sway_chart()),
            (self._of_direction(wording.STOREY_AMPLIFIERS), self._storey_chart()),
        )
        notes = [[self.checks.cell(n + 1, 7)] for n in range(_DIRECTIONS)]
        noted = (
            f'IF(SUMPRODUCT(LEN({self.workspace.block("notes", notes)}))>0,{book.quote(wording.NOTES)},"")'
        )
        page.heading(Formula(noted))
        for row, (note,) in enumerate(notes, 1):
            page.say(Formula(f'IF(LEN({note})>0,{self.checks.cell(row, 0)}&": "&{note},"")'), lines=2)

    def _plain_formulas(self, page: Page) -> None:
        page.heading(Message("The same in plain formulas, without the add-in"))
        page.say(self._formula())
        plain = PlainGammaZ(self.workspace, self.table.body, *_FACTORS)
        agree, differ, unknown = map(self.book.quote, (styles.AGREE, styles.DIFFER, styles.NOT_COMPARED))
        header: list[Content] = [Message("direction"), Message("M1 (kN.m)"), Message("dM (kN.m)")]
        rows = [[*header, Message("gamma_z"), Message("the add-in's gamma_z"), Message("status")]]
        starts = tables.starts(tables.PLAIN_FORMULAS)[:5]
        for number in range(1, _DIRECTIONS + 1):
            name, m1, delta_m, own, theirs = (page.sheet.at(page.row + number, start) for start in starts)
            found = f'IFERROR(INDEX({self.gammas},MATCH({name},{self.names},0)),"")'
            same = f"IF(ABS({own}-{theirs})<={_AGREEMENT:f},{agree},{differ})"
            compared = (found, f"IF(COUNT({own},{theirs})<2,{unknown},{same})")
            beside = [Formula(f'IF(LEN({name})>0,{formula},"")') for formula in compared]
            rows.append([*plain.row(number, m1, delta_m, self.checks.cause), *beside])
        outcomes = page.table(rows, tables.PLAIN_FORMULAS).column(5)
        every = f"IF(COUNTIF({outcomes},{agree})={self.checks.count},{agree},{unknown})"
        every = f"IF(COUNTIF({outcomes},{differ})>0,{differ},{every})"
        self.book.define("agreement_of_all", self.workspace.value("agreement", every))

    def _formula(self) -> Formula:
        """With the factors in force, which are typed on another sheet."""
        factors = (f'"  {self.book.say(label)} = "&{first_of(name, 1)}' for name, label in _FACTORS.items())
        listed = '&";"&'.join(factors)
        return Formula(f'IFERROR({self.book.quote(wording.FORMULA)}&{listed},"")')

    def _of_direction(self, words: Message) -> Formula:
        worst = f'IF({self.steps.answered},{self._of_worst(0)},"")'
        return Formula(f'{self.book.quote(words)}&" "&{first_of(_CHOSEN, worst)}')

    def _sway_chart(self) -> Any:
        chart = charts.sway_chart(self.book)
        for row, colour in zip(range(1, _DIRECTIONS + 1), charts.PALETTE, strict=False):
            name = self.names.at(row - 1)
            points = curve(self.workspace, "sway", self._steps(name, f"LEN({name})>0"), 1, 4)
            charts.add_series(self.book, chart, points, line={"color": colour, "width": 1.75})
            top = [Formula(str(points.at(points.height - 1, axis))) for axis in (0, 1)]
            charts.add_name(
                self.book, chart, self.workspace.block("top", [[*top, Formula(str(name))]]), colour
            )
        return chart

    def _storey_chart(self) -> Any:
        steps = self.steps
        rows = [
            [
                Formula(f"IF(ISNUMBER({steps.cell(n + 1, 10)}),{steps.cells.at(n + 1, c)},NA())")
                for c in (10, 1)
            ]
            for n in range(_FLOORS)
        ]
        return charts.storey_chart(self.book, self.workspace.block("B2", rows))

    def _working(self, page: Page) -> None:
        steps = self.steps
        hint = Message("If blank, the one with the highest γz")
        page.ask("chosen_direction", Message("Direction to show"), None, hint, choices(self.names))
        page.heading(self._of_direction(wording.STEPS))
        page.say(self._formula())
        self.status.notice(page, steps, steps.room)
        page.table(self._with_sums(steps.rows(steps.room)), tables.FLOOR_STEPS)

    def _with_sums(self, rows: list[list[Content]]) -> list[list[Content]]:
        """A row of sums follows the last floor, wherever that is."""
        steps, summed = self.steps, (2, 3, 5, 6)
        terms = self.workspace.block("terms", [[row[column] for column in summed] for row in rows[1:]])
        sums = {column: f"SUM({terms.column_at(index)})" for index, column in enumerate(summed)}
        rows.append([None] * len(rows[0]))
        for count, row in enumerate(rows[2:], 1):
            for column, total in {0: self.book.quote(Message("sum")), **sums}.items():
                otherwise = row[column] or '""'
                row[column] = Formula(f"IF({steps.count}={count},{total},{otherwise})")
        return rows


def _floor_table(book: Book) -> InputSheet:
    table = InputSheet(book, Message("Floor table"), "floor_table", 6, (100, *[88] * 7, *[52] * 10))
    table.hint(
        1, Message("Type over the example, or clear it and paste your own, with its headers in row 7.")
    )
    table.hint(2, wording.SAME_CASE, str(styles.CAUTION["font_color"]))
    table.hint(3, Message("Characteristic loads need their factor, which is typed at the top right."))
    header: list[Content] = [Message("floor"), Message("level (m)"), Message("design vertical load (kN)")]
    header += [Message("horizontal force {axis} (kN)", axis=axis) for axis in "XY"]
    header += [Message("displacement {axis} (cm)", axis=axis) for axis in "XY"]
    table.write(0, [*header, *[None] * (table.body.width - len(header))])
    styles.when(
        table.sheet, table.body.at(0, 0, 1, table.body.width), "TRUE", {**styles.HEADER, "bold": True}
    )
    table.sheet.xlsx.set_row(table.body.row, 42)
    for row, floor in enumerate(examples.FLOORS, 1):
        number = len(examples.FLOORS) + 1 - row
        name = f"{book.say(examples.NAMES['Typical'])} {number}" if row > 1 else examples.NAMES["Roof"]
        table.write(row, [name, *floor])
    return table


def _ask_factors(book: Book, table: InputSheet, workspace: Workspace) -> None:
    hints = (Message("1.4 if the loads are characteristic"), Message("1 if blank; or 1.1"))
    for row, (name, label), hint, offered in zip((4, 5), _FACTORS.items(), hints, (1.4, 1.1), strict=True):
        # From cells, since a list stored as "1,1.4" may enter text where the decimal mark is a comma.
        listed = workspace.block("factors", [[1], [offered]])
        book.define(name, _factor(table, table.panel.at(row), label, hint, listed))


def _factor(table: InputSheet, corner: Ref, label: Message, hint: Message, offered: Ref) -> Ref:
    """Labelled as `gammaz check` expects, so that it takes the same factors."""
    sheet = table.sheet
    sheet.put(corner.at(0, 0, 1, 2), label, styles.WORDS)
    cell = sheet.put(corner.at(0, 2), None, styles.INPUT)
    sheet.put(corner.at(0, 3, 1, 3), hint, styles.SMALL)
    sheet.xlsx.data_validation(*cell.corners, choices(offered))
    return cell
