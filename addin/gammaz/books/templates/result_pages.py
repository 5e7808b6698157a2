"""The pages of the building and frame templates that follow the model sheet."""

from collections.abc import Callable

from gammaz.books.layout import charts, reconciliation, styles, tables, wording
from gammaz.books.layout.page import Page, insert_chart
from gammaz.books.layout.workspace import displayed
from gammaz.books.templates.live_charts import curve
from gammaz.books.templates.model_results import STOREYS, ModelResults, whole_rows
from gammaz.books.templates.status import Status, choices
from gammaz.books.xlsx.book import Content, Formula
from gammaz.errors import Message
from gammaz.i18n.display import display_name
from gammaz.i18n.language import Twins

_YES, _NO = Twins("yes", "sim"), Twins("no", "não")


def _checks(page: Page, results: ModelResults, status: Status) -> None:
    summary = results.summary
    page.heading(wording.RESULTS_AND_CHECKS)
    status.notice(page, summary, summary.room)
    header, *rows = summary.rows(summary.room)
    for row in rows:
        item, value = row[:2]
        # The verdict is words, too long for the column of values, and γz's status repeats it.
        row[:2] = Formula(displayed(item)), Formula(f'IF(ISNUMBER({value}),{value},"")')
    page.table([header, *rows], tables.SUMMARY, 2)


def _stability(page: Page, results: ModelResults, status: Status) -> None:
    of_the_whole = results.area("global modes", 'GZ_FRAME_BUCKLING(model,"",3,"global")', 3, 5)
    status.table(page, wording.GLOBAL_BUCKLING, of_the_whole, tables.BUCKLING)
    status.table(
        page, wording.PERIODS, results.area("periods", "GZ_FRAME_PERIODS(model)", 3, 8), tables.PERIODS
    )
    status.table(page, wording.ALPHA, results.area("alpha", "GZ_FRAME_ALPHA(model)", 2, 8), tables.ALPHA, 3)
    status.table(page, wording.GAMMA_Z, results.sways, tables.GAMMA_Z)


def _floors(page: Page, results: ModelResults, status: Status) -> None:
    listed = [row[:1] for row in results.sways.rows(results.sways.room)[1:]]
    names, hint = (
        results.workspace.block("combinations", listed),
        Message("If blank, the one with the highest γz"),
    )
    page.ask("chosen_combination", Message("Combination to show"), None, hint, choices(names))
    status.table(
        page, results.named(wording.FLOORS, results.combination), results.by_method[0], tables.FLOORS
    )


def _sway(page: Page, results: ModelResults, status: Status) -> None:
    workspace, areas = results.workspace, results.by_method
    first = areas[0]
    floors = whole_rows(workspace, first, 1)
    ux, uy = (f"ABS(INDEX({first.column(column)},{floors}))" for column in (5, 6))
    axis = workspace.value("column of the larger sway", f"IF({first.answered},IF({uy}>{ux},6,5),5)")
    page.heading(results.named(wording.SWAY, f'IF({axis}=5,"ux,","uy,")', results.combination))
    status.notice(page, areas[1], STOREYS, first.count)
    rows = [wording.sway_header()]
    for row in range(1, STOREYS + 1):
        sways = (f"IF({axis}=5,{area.cell(row, 5)},{area.cell(row, 6)})" for area in areas)
        cells = (first.cell(row, 0), first.cell(row, 1), *sways)
        rows.append([Formula(f'IF({floors}>={row},{cell},"")') for cell in cells])
    body = page.table(rows, tables.SWAY).body
    curves = [curve(workspace, "sway", area, 1, axis, (0, floors, STOREYS)) for area in areas]
    insert_chart(page.sheet, body.at(-1, body.width), charts.methods_chart(page.book, curves))


def _drift(page: Page, results: ModelResults, status: Status) -> None:
    hint = Message("If blank, the one nearest to its limit")
    page.ask("chosen_case", Message("Wind case to show"), None, hint, choices(results.wind_cases))
    page.heading(results.named(wording.DRIFT, results.wind_case))
    before, count = results.drift_rows
    status.notice(page, results.drifts, STOREYS, count)
    page.table(results.drifts.window(before, count, STOREYS), tables.DRIFT)


def _reactions(page: Page, results: ModelResults, status: Status) -> None:
    names = [display_name(page.book.say(method)) for method in charts.METHODS]
    method = page.ask("chosen_method", Message("Method"), names[-1], None, choices(names))
    area = results.area("reactions", f'GZ_FRAME_REACTIONS(model,{results.combination},{method}&"")', 600, 7)
    hint = Message("A page holds {count} supports", count=STOREYS)
    number = page.ask("reactions_page", Message("Page"), 1, hint, list(range(1, 11)))
    before = f"{STOREYS}*(IF(ISNUMBER({number}),MAX(1,INT({number})),1)-1)"
    page.heading(results.named(wording.REACTIONS, results.combination))
    status.notice(page, area, STOREYS, area.count)
    page.table(area.window(before, f"{area.count}-{before}", STOREYS), tables.REACTIONS)


def _understood(page: Page, results: ModelResults, status: Status) -> None:
    check = results.check
    page.heading(wording.UNDERSTOOD)
    status.notice(page, check, check.room)
    page.table(check.rows(check.room), tables.INPUT_CHECK)


def _studies(page: Page, results: ModelResults, status: Status) -> None:
    book = page.book
    yes_or_no = [book.say(_YES), book.say(_NO)]
    hint = Message("They are slow: leave them off while typing")
    switch = page.ask("run_studies", Message("Run the studies"), _NO, hint, yes_or_no)
    on = results.workspace.value("studies", f'OR({switch}="{_YES.en}",{switch}="{_YES.pt}")')
    parameter = page.ask(
        "sweep_parameter", Message("Parameter to vary"), "fck", Message("Such as fck, BEAMS.h or GRID.x")
    )
    values: list[Content] = [25, 30, 35, 40, 50, None, None, None]
    label = (4, Message("Values to try"), styles.WORDS)
    cells = page.across(page.take(18), label, *((1, value, styles.INPUT) for value in values))
    book.define("sweep_values", cells[1].at(0, 0, 1, len(values)))
    page.ask("target", Message("Target γz"), 1.1, Message("For the advice on sections"))
    page.ask("meet_drift", Message("Bring drift within its limits too"), _NO, None, yes_or_no)
    off = f'IF({on},"",{book.quote(Message("(switched off)"))})'
    for heading, call, room, columns in (
        (
            Message("One parameter varied"),
            f'SWEEP(model,{parameter}&"",sweep_values)',
            len(values),
            tables.SWEEP,
        ),
        (Message("With no more concrete"), "ALTERNATIVES(model)", 3, tables.ALTERNATIVES),
        (reconciliation.CHOICES, "WHAT_IF(model)", 16, reconciliation.WHAT_IF),
    ):
        area = results.area("study", f'IF({on},GZ_FRAME_{call},"")', room, len(columns))
        status.table(page, results.named(heading, off), area, columns)
    advice = results.area(
        "advice", f'IF({on},GZ_FRAME_ADVICE(model,target,meet_drift&""),"")', 60, len(tables.ADVICE)
    )
    page.heading(results.named(Message("Sections to enlarge, best gain per m³ first"), off))
    status.notice(page, advice, advice.room)
    # A last row with no member says why the target is out of reach, in more words than a column holds.
    last, name = (f"INDEX({advice.column(column)},{advice.count})" for column in (0, 1))
    closes = results.workspace.value("advice closes", f"IF({advice.count}>0,IF(LEN({name})=0,1,0),0)")
    page.say(Formula(f'IF({closes},{last},"")'), styles.BANNER, 3)
    page.table(advice.window(0, f"{advice.count}-{closes}", advice.room), tables.ADVICE)


OF_A_FRAME: dict[Message, Callable[[Page, ModelResults, Status], None]] = {
    Message("Checks"): _checks,
    wording.STABILITY: _stability,
    Message("Floors"): _floors,
    Message("Sway"): _sway,
    Message("Drift"): _drift,
    Message("Reactions"): _reactions,
    Message("Input check"): _understood,
}
OF_A_BUILDING = OF_A_FRAME | {Message("Studies"): _studies}
