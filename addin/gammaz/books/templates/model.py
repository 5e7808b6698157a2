"""The building and frame templates: a model sheet, and pages of its results."""

from functools import cached_property
from typing import Any

from gammaz.books.layout import charts, styles, tables, wording
from gammaz.books.layout.page import Card, Page, insert_chart
from gammaz.books.layout.wording import ASSUMPTION_ROWS
from gammaz.books.layout.workspace import Area, Workspace
from gammaz.books.templates import examples
from gammaz.books.templates.live_charts import LiveDrawing, curve
from gammaz.books.templates.model_sheet import ModelInputSheet
from gammaz.books.templates.status import NO_RESULT, Status, choices, first_of, too_tall
from gammaz.books.xlsx.book import Book, Content, Formula, Ref
from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins, say
from gammaz.sheet.results.drawing import Layer
from gammaz.sheet.results.drift import drift_status
from gammaz.sheet.results.items import OK, WARNING

STOREYS = 60
_FINDINGS = 23  # the most rows that the summary has before its assumptions
_WIND_CASES = 8
_PLAN = {
    Layer.SLAB: 160,
    Layer.OPENING: 40,
    Layer.BAR: 160,
    Layer.WALL: 60,
    Layer.COLUMN: 640,
    Layer.NAME: 120,
}
_ELEVATION = {Layer.BAR: 560, Layer.SUPPORT: 45, Layer.NAME: 60}
_DISPLACED = {Layer.BAR: 560, Layer.SUPPORT: 45, Layer.DISPLACED: 560}


def building(language: Language) -> bytes:
    return _Template(language, Message("Global stability of a building"), is_building=True).build()


def frame(language: Language) -> bytes:
    return _Template(language, Message("Global stability of a plane frame"), is_building=False).build()


class _Template:
    def __init__(self, language: Language, title: Message, *, is_building: bool) -> None:
        self.book = book = Book(language, say(title, language))
        self.title, self.is_building = title, is_building
        self.first = Page(book, wording.SUMMARY)
        self.fields = self.first.title(title)
        self.model = ModelInputSheet(book, examples.BUILDING if is_building else examples.FRAME)
        self.pages = {
            self._stability: Page(book, wording.STABILITY),
            self._floors: Page(book, Message("Floors")),
            self._sway: Page(book, Message("Sway")),
            self._drift: Page(book, Message("Drift")),
            self._reactions: Page(book, Message("Reactions")),
            self._assumptions: Page(book, wording.ASSUMPTIONS),
        }
        if is_building:
            self.pages[self._studies] = Page(book, Message("Studies"))
        self.workspace = Workspace(book)
        self.outside = self.model.outside(self.workspace)
        self.summary = self._area("summary", "GZ_FRAME_SUMMARY(model)", _FINDINGS + ASSUMPTION_ROWS, 5)
        self.check = self._area("check", "GZ_FRAME_CHECK(model)", 40, 4)
        self.sways = self._area("gamma_z", "GZ_FRAME_GAMMA_Z(model)", 48, 7)
        # The cells that these two names stand for are placed with the first page.
        self.combination = self.workspace.value(
            "combination", first_of('TRIM(chosen_combination&"")', self.summary.cell(1, 4))
        )
        call = 'GZ_FRAME_DRAWING(model,chosen_storey&"")' if is_building else "GZ_FRAME_DRAWING(model)"
        self.drawing = LiveDrawing(self.workspace, "drawing", call, _PLAN if is_building else _ELEVATION)
        self.drawing_heading = self.drawing.heading(wording.PLAN if is_building else wording.ELEVATION)
        self.by_method = [
            self._area(str(method), f'GZ_FRAME_FLOORS(model,{self.combination},"{method}")', STOREYS, 10)
            for method in charts.METHODS
        ]
        self.status = Status(self.workspace, self.model.fault(self.outside, self.summary), self._doubt())

    def build(self) -> bytes:
        for fill, page in self.pages.items():
            page.title(self.title, self.fields)
            fill(page)
        self._summary(self.first)
        self.model.mark(self.workspace, self.check)
        self.model.show(self.status, self._gamma_z, self._verdict)
        beside = self.model.panel.at(self.model.panel.height)
        self.model.sheet.put(beside, self.drawing_heading, styles.HEADING)
        insert_chart(self.model.sheet, beside.at(1), self.drawing.chart())
        return self.book.close()

    def _area(self, label: str, call: str, room: int, width: int) -> Area:
        return self.workspace.area(label, call, room, width, self.outside)

    def _doubt(self) -> str:
        floors = self.by_method[0]
        warns = ",".join(styles.is_any(self.check.cell(1, 2), [WARNING]))
        warning = f'IF(OR({warns}),{self.check.cell(1, 3)},"")'
        return first_of(self.drawing.area.cause, floors.cause, warning, too_tall(self.book, floors))

    def _named(self, words: Message, *names: object) -> Formula:
        return Formula('&" "&'.join([self.book.quote(words), *map(str, names)]))

    @property
    def _gamma_z(self) -> Formula:
        return self.status.answer(self.summary.cell(1, 1))

    @property
    def _verdict(self) -> Formula:
        return self.status.answer(self.summary.cell(3, 1), NO_RESULT)

    def _cards(self, page: Page) -> None:
        statuses = self.workspace.block("statuses", [[self.summary.cell(n + 1, 3)] for n in range(_FINDINGS)])
        quote, answer = self.book.quote, self.status.answer

        def any_is(status: Message, otherwise: str) -> Formula:
            found = "+".join(f"SUMPRODUCT(--{test})" for test in styles.is_any(statuses, [status]))
            return answer(f"IF({found}>0,{quote(status)},{otherwise})")

        within = f"IF({self._drifts.answered},{quote(OK)},{quote(Message('not checked'))})"
        amplifier = answer(first_of(self.summary.cell(4, 1), '"–"'))
        page.cards(
            Card("γz", self._gamma_z, 2, "0.000", name="gamma_z"),
            Card(Message("verdict"), self._verdict, 4, name="verdict"),
            Card(Message("amplifier"), amplifier, 2, "0.000", name="amplifier"),
            Card(Message("drift"), any_is(drift_status(False), within), 2, name="drift"),
            Card(Message("trust checks"), any_is(WARNING, quote(OK)), 2, name="trust"),
        )

    def _summary(self, page: Page) -> None:
        self.status.show(page)
        self._cards(page)
        names = self.workspace.block(
            "combinations", [row[:1] for row in self.sways.rows(self.sways.room)[1:]]
        )
        hint = Message("If blank, the one with the highest γz")
        page.ask("chosen_combination", Message("Combination to show"), None, hint, choices(names))
        if self.is_building:
            hint = Message("Its name or number; if blank, the lowest")
            page.ask("chosen_storey", Message("Storey to draw"), None, hint)
            second = (self._named(wording.SWAY, self.combination), self._sway_chart())
        else:
            call = f'GZ_FRAME_DRAWING(model,"",{self.combination},"second order")'
            displaced = LiveDrawing(self.workspace, "displaced", call, _DISPLACED)
            second = (displaced.heading(wording.DISPLACED), displaced.chart())
        page.charts((self.drawing_heading, self.drawing.chart()), second)
        page.heading(wording.RESULTS_AND_CHECKS)
        summary = self.summary
        rows = summary.window(0, f"{summary.count}-{ASSUMPTION_ROWS}", _FINDINGS)
        note = Formula(f'IF({summary.answered},{summary.cell(3, 1)}&"; "&{summary.cell(3, 4)},"")')
        page.table(wording.with_verdict_in_note(rows, note), tables.SUMMARY, 2)

    @cached_property
    def _drifts(self) -> Area:
        return self._area("drift", "GZ_FRAME_DRIFT(model)", STOREYS * _WIND_CASES, 9)

    def _stability(self, page: Page) -> None:
        modes = self._area("buckling", "GZ_FRAME_BUCKLING(model)", 3, 4)
        alphas = self._area("alpha", "GZ_FRAME_ALPHA(model)", 2, 8)
        self.status.table(page, wording.BUCKLING, modes, tables.BUCKLING)
        self.status.table(page, wording.ALPHA, alphas, tables.ALPHA, 3)
        self.status.table(page, wording.GAMMA_Z, self.sways, tables.GAMMA_Z)

    def _floors(self, page: Page) -> None:
        heading = self._named(wording.FLOORS, self.combination)
        self.status.table(page, heading, self.by_method[0], tables.FLOORS)

    @cached_property
    def _axis(self) -> Ref:
        """The column of ux or of uy, whichever is larger at the top."""
        first = self.by_method[0]
        ux, uy = (f"ABS(INDEX({first.column(column)},{first.count}))" for column in (5, 6))
        return self.workspace.value("sway column", f"IF({first.answered},IF({uy}>{ux},6,5),5)")

    @cached_property
    def _curves(self) -> list[Ref]:
        return [curve(self.workspace, "sway", area, 1, self._axis) for area in self.by_method]

    def _sway_chart(self) -> Any:
        return charts.methods_chart(self.book, self._curves)

    def _sway(self, page: Page) -> None:
        first = self.by_method[0]
        page.heading(self._named(wording.SWAY, f'IF({self._axis}=5,"ux,","uy,")', self.combination))
        self.status.notice(page, self.by_method[1], STOREYS, first.count)
        rows = [wording.sway_header()]
        for row in range(1, STOREYS + 1):
            sways = (f"IF({self._axis}=5,{area.cell(row, 5)},{area.cell(row, 6)})" for area in self.by_method)
            rows.append([first.cell(row, 0), first.cell(row, 1), *map(Formula, sways)])
        body = page.table(rows, tables.SWAY).body
        insert_chart(page.sheet, body.at(-1, body.width), self._sway_chart())

    def _drift(self, page: Page) -> None:
        area, workspace = self._drifts, self.workspace
        cases = f"COUNTIF({area.column(2)},{area.cells.at(1, 2)})"  # each has the first level once
        floors = workspace.value("drift: floors", f"IF({area.answered},INT({area.count}/{cases}),0)")
        starts = [f"{index}*{floors}+1" for index in range(_WIND_CASES)]
        listed = [f'IF({area.count}>={start},INDEX({area.column(0)},{start})&"","")' for start in starts]
        names = workspace.block("drift: cases", [[Formula(each)] for each in listed])
        ratios = workspace.block("drift: ratios", [[_drift_ratio(area, row + 1)] for row in range(area.room)])
        hint = Message("If blank, the one nearest to its limit")
        chosen = page.ask("chosen_case", Message("Wind case to show"), None, hint, choices(names))
        worst = f"INT((MATCH(MAX({ratios}),{ratios},0)-1)/{floors})"
        index = f'IF(LEN({chosen})>0,IFERROR(MATCH({chosen}&"",{names},0)-1,{worst}),{worst})'
        before = workspace.value("drift: after", f"IFERROR({floors}*{index},0)")
        page.heading(self._named(wording.DRIFT, f'IF({area.answered},INDEX({area.column(0)},{before}+1),"")'))
        self.status.notice(page, area, STOREYS, floors)
        page.table(area.window(before, floors, STOREYS), tables.DRIFT)

    def _reactions(self, page: Page) -> None:
        names = [self.book.say(method) for method in charts.METHODS]
        method = page.ask("chosen_method", Message("Method"), names[-1], None, choices(names))
        area = self._area("reactions", f'GZ_FRAME_REACTIONS(model,{self.combination},{method}&"")', 600, 7)
        hint = Message("A page holds {count} supports", count=STOREYS)
        number = page.ask("reactions_page", Message("Page"), 1, hint, list(range(1, 11)))
        before = f"{STOREYS}*(IF(ISNUMBER({number}),MAX(1,INT({number})),1)-1)"
        page.heading(self._named(wording.REACTIONS, self.combination))
        self.status.notice(page, area, STOREYS, area.count)
        page.table(area.window(before, f"{area.count}-{before}", STOREYS), tables.REACTIONS)

    def _assumptions(self, page: Page) -> None:
        summary = self.summary
        page.heading(wording.ASSUMPTIONS)
        self.status.notice(page, summary, summary.room)
        rows = summary.window(f"{summary.count}-{ASSUMPTION_ROWS}", summary.count, ASSUMPTION_ROWS)
        page.table(rows, tables.ASSUMPTIONS)
        page.heading(wording.UNDERSTOOD)
        self.status.notice(page, self.check, self.check.room)
        page.table(self.check.rows(self.check.room), tables.INPUT_CHECK)

    def _studies(self, page: Page) -> None:
        book = self.book
        yes, no = Twins("yes", "sim"), Twins("no", "não")
        hint = Message("They are slow: leave them off while typing")
        switch = page.ask("run_studies", Message("Run the studies"), no, hint, [book.say(yes), book.say(no)])
        on = self.workspace.value("studies", f'OR({switch}="{yes.en}",{switch}="{yes.pt}")')
        hint = Message("Such as fck, BEAMS.h or COLUMNS.P8.bx")
        parameter = page.ask("sweep_parameter", Message("Parameter to vary"), "fck", hint)
        values: list[Content] = [25, 30, 35, 40, 50, None, None, None]
        label = (4, Message("Values to try"), styles.WORDS)
        cells = page.across(page.take(18), label, *((1, value, styles.INPUT) for value in values))
        book.define("sweep_values", cells[1].at(0, 0, 1, len(values)))
        page.ask("target", Message("Target γz"), 1.1, Message("For the advice on sections"))
        sweep = self._area(
            "sweep", f'IF({on},GZ_FRAME_SWEEP(model,{parameter}&"",sweep_values),"")', len(values), 7
        )
        advice = self._area("advice", f'IF({on},GZ_FRAME_ADVICE(model,target),"")', 40, 9)
        off = f'IF({on},"",{book.quote(Message("(switched off)"))})'
        self.status.table(page, self._named(Message("One parameter varied"), off), sweep, tables.SWEEP)
        heading = self._named(Message("Sections to enlarge, best gain per m³ first"), off)
        self.status.table(page, heading, advice, tables.ADVICE)


def _drift_ratio(area: Area, row: int) -> Formula:
    sway, limit, drift, drift_limit = (area.cells.at(row, column) for column in range(3, 7))
    return Formula(f"IF({area.count}>={row},MAX(ABS({sway})/{limit},ABS({drift})/{drift_limit}),0)")
