"""A floor table's part of a report."""

from typing import Any

from gammaz.books.layout import charts, styles, tables, wording
from gammaz.books.layout.page import Card, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import clauses, listing, signing
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.errors import Message
from gammaz.findings import FloorFinding
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.floors.check import worst
from gammaz.sheet.results.floor_rows import check_rows, step_rows
from gammaz.sheet.results.verdicts import VERDICTS


def write(part: Part, page: Page, workspace: Workspace, finding: FloorFinding) -> None:
    if finding.listing:
        listing.write(part, page, finding, finding.listing)
    else:
        _table(part, page, workspace, finding)
    doubts = [error.message for error in finding.unstable]
    for check in finding.checks:
        found = [*check.warnings, *([] if check.passes else [VERDICTS[check.verdict]])]
        doubts += [Message("{place}: {rest}", place=check.name, rest=each) for each in found]
    signing.warnings(page, doubts)
    signing.conclusion(page)


def _table(part: Part, page: Page, workspace: Workspace, finding: FloorFinding) -> None:
    language = part.book.language
    steps = {check.name: step_rows(check, language) for check in finding.with_floors}
    if finding.checks:
        governing = worst(finding.checks)
        if not finding.unstable:
            page.cards(
                Card("γz", governing.gamma_z, 3, "0.000"),
                Card(Message("verdict"), VERDICTS[governing.verdict], 4),
                Card(Message("amplifier"), governing.amplifier or "–", 3, "0.000"),
                Card(Message("direction"), governing.name, 2),
            )
        page.section(wording.DIRECTIONS, check_rows(finding.checks, language), tables.FLOOR_CHECK)
        amplifiers = workspace.block("B2", [[row[10], row[1]] for row in steps[governing.name][1:]])
        heading = f"{part.book.say(wording.STOREY_AMPLIFIERS)} {governing.name}"
        page.charts(
            (wording.FIRST_ORDER_SWAY, _sway_chart(workspace, steps)),
            (heading, charts.storey_chart(part.book, amplifiers)),
        )
    page.section(wording.ASSUMPTIONS, _assumptions(finding), [tables.text(3), tables.note(9)])
    sheet = part.page(wording.WORKING) if finding.checks else page
    for check in finding.with_floors:
        floors = check.floors
        totals: list[Content] = [
            Message("sum"),
            None,
            floors.vertical_loads.sum(),
            floors.horizontal_forces.sum(),
        ]
        totals += [None, floors.m1, floors.delta_m, *[None] * 5]
        heading = f"{part.book.say(wording.STEPS)} {check.name}"
        sheet.section(heading, [*steps[check.name], totals], tables.FLOOR_STEPS)
        working = wording.worked_gamma_z(floors.m1, floors.delta_m, check.gamma_f3, check.gamma_z)
        sheet.say(working, styles.BANNER)
    clauses.write(sheet, clauses.OF_FLOOR_TABLES)


def _assumptions(finding: FloorFinding) -> list[list[Content]]:
    factors = finding.factors
    rows: list[list[Content]] = [
        [Message("item"), Message("note")],
        [Message("input"), wording.SAME_CASE],
        [
            Message("factors"),
            Message(
                "vertical factor {vertical:g}, gamma_f3 {gamma_f3:g}",
                vertical=factors.vertical or 1.0,
                gamma_f3=factors.gamma_f3,
            ),
        ],
    ]
    rows += [[VERDICTS["unstable"], error.message] for error in finding.unstable]
    rows += [
        [check.name, note] for check in finding.checks for note in check.notes if note not in check.warnings
    ]
    return rows


def _sway_chart(workspace: Workspace, steps: dict[str, Rows]) -> Any:
    book = workspace.book
    chart = charts.sway_chart(book)
    for index, (name, rows) in enumerate(list(steps.items())[: charts.MOST_SERIES // 2]):
        colour = charts.PALETTE[index % len(charts.PALETTE)]
        points = workspace.block("sway", [[0, 0], *([row[4], row[1]] for row in rows[1:])])
        charts.add_series(book, chart, points, line={"color": colour, "width": 1.75})
        charts.add_name(book, chart, workspace.block("top", [[rows[-1][4], rows[-1][1], name]]), colour)
    return chart
