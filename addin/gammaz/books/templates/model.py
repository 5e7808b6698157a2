"""The building and frame templates: a dashboard, a model sheet, and pages of results."""

from gammaz.books.layout import charts, styles, wording
from gammaz.books.layout.page import TALL_CHART_ROWS, Page, insert_chart
from gammaz.books.layout.workspace import Workspace
from gammaz.books.templates import examples, result_pages
from gammaz.books.templates.dashboard import Dashboard
from gammaz.books.templates.imported import add_account, model_rows, plan_rooms
from gammaz.books.templates.live_charts import LiveDrawing
from gammaz.books.templates.model_results import ModelResults
from gammaz.books.templates.model_sheet import ModelInputSheet, blocks_of
from gammaz.books.templates.other_program import OtherProgram
from gammaz.books.xlsx.book import Book
from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.imports.importing import Imported
from gammaz.sheet.results.drawing.lines import Layer

# The lines of each layer that a drawing has room for.
_PLAN = {
    **{Layer.SLAB: 240, Layer.OPENING: 40, Layer.BAR: 160, Layer.WALL: 60, Layer.COLUMN: 480},
    **{Layer.FOOTING: 240, Layer.TOWER: 40, Layer.JOINT: 240, Layer.NAME: 120},
}
_BUILDING_MODE = {Layer.BAR: 120, Layer.DISPLACED: 480}
_ELEVATION = {Layer.BAR: 560, Layer.SUPPORT: 45, Layer.NAME: 120}
_FRAME_MODE = {Layer.BAR: 560, Layer.SUPPORT: 45, Layer.DISPLACED: 560}


def building(language: Language, imported: Imported | None = None) -> bytes:
    return _template(language, Message("Global stability of a building"), imported, is_building=True)


def frame(language: Language) -> bytes:
    return _template(language, Message("Global stability of a plane frame"), is_building=False)


def _template(
    language: Language, title: Message, imported: Imported | None = None, *, is_building: bool
) -> bytes:
    book = Book(language, say(title, language))
    dashboard = Dashboard(book, title)
    # Every call is passed the whole range, so it is no longer than such a model needs.
    example, rows = (examples.BUILDING, 600) if is_building else (examples.FRAME, 1500)
    if imported:
        model = ModelInputSheet(book, imported.blocks, model_rows(imported, rows))
        add_account(book, imported, model.cells)
    else:
        model = ModelInputSheet(book, blocks_of(example), rows)
    listed = result_pages.OF_A_BUILDING if is_building else result_pages.OF_A_FRAME
    pages = {fill: Page(book, name) for name, fill in listed.items()}
    other = OtherProgram(book) if is_building else None
    workspace = Workspace(book)
    results = ModelResults(workspace, model)
    if is_building:
        still = 'model,IF(LEN(chosen_storey)>0,chosen_storey&"","typical")'
        rooms, view, mode_rooms = _PLAN, "3D", _BUILDING_MODE
    else:
        still, rooms, view, mode_rooms = "model", _ELEVATION, "elevation X", _FRAME_MODE
    rooms = plan_rooms(imported, rooms) if imported else rooms
    plan = LiveDrawing(workspace, "drawing", f"GZ_FRAME_DRAWING({still})", rooms, charts.PLAN_SPAN)
    call = f'GZ_FRAME_DRAWING(model,"","","","{view}","global")'
    mode = LiveDrawing(workspace, "mode", call, mode_rooms, charts.MODE_SPAN)
    status = results.status(plan.area)
    dashboard.fill(results, status, plan, mode, is_building=is_building)
    for fill, page in pages.items():
        page.title(title, dashboard.fields)
        fill(page, results, status)
    if other:
        other.page.title(title, dashboard.fields)
        other.fill(results, status)
    model.mark(workspace, results.check)
    model.show(status, *results.headline(status))
    beside = model.panel.at(model.panel.height)
    model.sheet.put(beside, plan.heading(wording.PLAN if is_building else wording.ELEVATION), styles.HEADING)
    insert_chart(model.sheet, beside.at(1), plan.chart(), charts.PLAN_SPAN, TALL_CHART_ROWS)
    return book.close()
