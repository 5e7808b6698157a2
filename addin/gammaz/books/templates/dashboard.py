"""The first sheet of the building and frame templates: the verdict and its pictures, on one screen."""

from itertools import pairwise
from typing import Any

from gammaz.books.layout import charts, styles, wording
from gammaz.books.layout.page import (
    COLUMN_PIXELS,
    LINE,
    TALL_CHART_ROWS,
    TITLE_FIELDS,
    insert_chart,
    set_up_printing,
)
from gammaz.books.templates.live_charts import LiveDrawing, curve
from gammaz.books.templates.model_results import EDGE, LEVEL, STOREYS, SWAY_LIMIT, ModelResults, whole_rows
from gammaz.books.templates.status import Status, first_of
from gammaz.books.xlsx.book import Book, Content, Formula, Ref
from gammaz.errors import Message
from gammaz.sheet.results.items import OK, WARNING
from gammaz.sheet.results.opening import MOST_LINES

_COLUMNS, _LEFT = 18, 6  # the verdict takes the left ones, and the pictures the rest
_ZOOM = 90  # at which it is 1,300 by 600 pixels
_TOP = 4  # rows of the title block and the status
_ANSWERS = 4  # the opening's lines before its warnings
_KINDS = 5  # of members that have a share


class Dashboard:
    def __init__(self, book: Book, title: Message) -> None:
        self.book, self.sheet = book, book.add_sheet(wording.SUMMARY)
        sheet, warnings = self.sheet, MOST_LINES - _ANSWERS
        heights = [15, 20, 26, 22, *[LINE] * TALL_CHART_ROWS, *[LINE + 2] * warnings]
        for row, points in enumerate(heights):
            sheet.xlsx.set_row(row, points)
        sheet.xlsx.set_column_pixels(0, _COLUMNS - 1, COLUMN_PIXELS)
        sheet.xlsx.set_zoom(_ZOOM)
        set_up_printing(sheet)
        sheet.xlsx.set_landscape()
        sheet.xlsx.fit_to_pages(1, 1)
        sheet.xlsx.print_area(0, 0, len(heights) - 1, _COLUMNS - 1)
        sheet.put(sheet.at(0, 0, 2, _LEFT), title, styles.TITLE)
        self.fields, column = [], _LEFT
        for name, span in TITLE_FIELDS.items():
            sheet.put(sheet.at(0, column, 1, span), name, styles.SMALL)
            self.fields.append(
                sheet.put(sheet.at(1, column, 1, span), None, {**styles.INPUT, "num_format": "@"})
            )
            column += span

    def fill(
        self,
        results: ModelResults,
        status: Status,
        plan: LiveDrawing,
        mode: LiveDrawing,
        *,
        is_building: bool,
    ) -> None:
        sheet = self.sheet
        status.show_at(sheet, sheet.at(2, 0, 1, _COLUMNS - _LEFT), sheet.at(2, _COLUMNS - _LEFT, 1, _LEFT))
        self._verdict(results, status)
        self._opening(results)
        self._shares(results)
        plan_span, narrow = charts.PLAN_SPAN, charts.MODE_SPAN
        heading = plan.heading(wording.PLAN if is_building else wording.ELEVATION)
        self._picture(_LEFT, plan_span, heading, plan.chart(), plan_span - 3 * is_building)
        if is_building:
            sheet.put(sheet.at(3, _LEFT + 3, 1, 2), Message("storey to draw"), {**styles.STAMP, "indent": 1})
            self.book.define("chosen_storey", sheet.put(sheet.at(3, _LEFT + 5), None, styles.INPUT))
        self._picture(_LEFT + plan_span, narrow, mode.heading(""), mode.chart())
        heading = results.named(wording.EDGE_SWAY, results.wind_case)
        self._picture(_LEFT + plan_span + narrow, narrow, heading, _drift_chart(results))

    def _picture(self, column: int, span: int, heading: Content, chart: Any, heading_span: int = 0) -> None:
        self.sheet.put(
            self.sheet.at(3, column, 1, heading_span or span),
            heading,
            {**styles.HEADING, "shrink": True, "align": "left", "indent": 1},
        )
        insert_chart(self.sheet, self.sheet.at(_TOP, column), chart, span, TALL_CHART_ROWS)

    def _verdict(self, results: ModelResults, status: Status) -> None:
        book, sheet = self.book, self.sheet
        gamma_z, verdict = results.headline(status)
        large = {
            **styles.CARD,
            "bold": True,
            "font_color": styles.NAVY,
            "font_size": 14,
            "top": 5,
            "top_color": "white",
        }
        figure = {**large, "font_size": 22, "num_format": '"γz = "0.000'}
        book.define("gamma_z", sheet.put(sheet.at(3, 0, 3, 3), gamma_z, figure))
        styles.colour_verdicts(sheet, sheet.at(3, 3, 3, 3))
        book.define("verdict", sheet.put(sheet.at(3, 3, 3, 3), verdict, large))
        insert_chart(sheet, sheet.at(_TOP + 4, 0), _bands_chart(results), _LEFT, 6)
        # For the user's own formulas.
        opening, quote, workspace = results.opening, book.quote, results.workspace
        named = {
            "amplifier": first_of(results.item(Message("amplifier")), '"–"'),
            "drift": first_of(opening.cell(_ANSWERS, 2), quote(Message("not checked"))),
            "trust": f"IF({opening.count}>{_ANSWERS},{quote(WARNING)},{quote(OK)})",
        }
        for name, formula in named.items():
            book.define(name, workspace.value(name, str(status.answer(formula))))

    def _opening(self, results: ModelResults) -> None:
        sheet, opening = self.sheet, results.opening
        action = sheet.at(_TOP + 2, 0, 2, _LEFT)
        # By a name: in this form of the file, a conditional format may not refer to another sheet.
        warns = results.workspace.value("warns", f"IF({_warns(opening.cell(1, 2))},1,0)")
        styles.when(sheet, action, f"{self.book.define('verdict_warns', warns)}>0", styles.CAUTION)
        self.book.define(
            "what_to_do",
            sheet.put(action, opening.cell(1, 1), {**styles.BANNER, "align": "center", "indent": 0}),
        )
        for line in range(2, _ANSWERS + 1):
            row = sheet.at(_TOP + 6 + 2 * line, 0, 2, _LEFT)
            sheet.put(
                row.at(0, 0, 2, 1), opening.cell(line, 0), {**styles.SMALL, **styles.RULED, "indent": 0}
            )
            sheet.put(
                row.at(0, 1, 2, _LEFT - 1),
                opening.cell(line, 1),
                {**styles.WORDS, **styles.RULED, "font_size": 9},
            )
        over = ",".join(styles.is_any("drift", [Message("over the limit")]))
        styles.when(sheet, row, f"OR({over})", styles.BAD)
        for line in range(_ANSWERS + 1, MOST_LINES + 1):
            row = sheet.at(_TOP + TALL_CHART_ROWS + line - _ANSWERS - 1, 0, 1, _COLUMNS)
            look = {**styles.WORDS, "text_wrap": False, "shrink": True}
            cell = sheet.put(row, opening.cell(line, 1), look)
            styles.when(sheet, row, f"LEN({cell.local})>0", styles.CAUTION)

    def _shares(self, results: ModelResults) -> None:
        sheet, top = self.sheet, _TOP + TALL_CHART_ROWS - _KINDS
        shares = results.area("shares", 'GZ_FRAME_SHARES(model,"","block")', _KINDS, 3)
        sheet.put(sheet.at(top - 2, 0, 2, _LEFT), wording.SHARES, styles.HEADING)
        for row in range(_KINDS):
            share = shares.cell(row + 1, 2)
            bar = Formula(f'IF(ISNUMBER({share}),REPT("█",MAX(0,INT(28*MIN(1,{share})+0.5))),"")')
            sheet.put(sheet.at(top + row, 0), shares.cell(row + 1, 1), {**styles.TEXT, "shrink": True})
            sheet.put(sheet.at(top + row, 1), share, {**styles.TEXT, "num_format": "0%_)"})
            look = {
                **styles.TEXT,
                "font_name": "Arial",
                "font_color": styles.BLUE,
                "indent": 1,
                "align": "left",
            }
            sheet.put(sheet.at(top + row, 2, 1, _LEFT - 2), bar, look)


def _warns(status: object) -> str:
    return f"OR({','.join(styles.is_any(status, [WARNING]))})"


def _bands_chart(results: ModelResults) -> Any:
    """FAVt is marked only where it is above γz, and so gives the verdict."""
    workspace, highest = results.workspace, results.item(Message("gamma_z"))
    bands = [workspace.block("band", [[low, 0], [high, 0]]) for low, high in pairwise(charts.BAND_ENDS)]
    favt = results.item(Message("FAVt"))
    above = workspace.value("FAVt above γz", f'IF(ISNUMBER({favt}),IF({favt}>{highest}+0.005,{favt},""),"")')
    figures: dict[str, tuple[Ref, float]] = {
        "X": (results.item(Message("gamma_z {axis}", axis="X")), 1),
        "Y": (results.item(Message("gamma_z {axis}", axis="Y")), -1),
        "FAVt": (above, 2),
    }
    marks: list[list[Content]] = []
    names: list[list[Content]] = []
    for name, (value, height) in figures.items():
        x = Formula(f"IF(ISNUMBER({value}),MIN({value},{charts.BAND_ENDS[-1]}),1)")
        on_scale, beside = (Formula(f"IF(ISNUMBER({value}),{y},NA())") for y in (0, height))
        marks.append([x, on_scale])
        names.append([x, beside, name])
    return charts.bands_chart(
        results.book, bands, workspace.block("marks", marks), workspace.block("marks' names", names)
    )


def _drift_chart(results: ModelResults) -> Any:
    workspace, area = results.workspace, results.drifts
    floors = whole_rows(workspace, area, LEVEL)
    sway = curve(workspace, "edge sway", area, LEVEL, EDGE, (results.drift_rows[0], floors, STOREYS))
    limit, top = Formula(f"IF({area.answered},{area.cells.at(1, SWAY_LIMIT)},0)"), sway.at(STOREYS, 1)
    ends: list[list[Content]] = [[limit, Formula(str(sway.at(0, 1)))], [limit, Formula(str(top))]]
    return charts.drift_chart(results.book, sway, workspace.block("sway limit", ends))
