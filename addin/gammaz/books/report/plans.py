"""A report's large plans: one of each distinct floor, and one of the foundations."""

import math
from collections.abc import Sequence

from gammaz.books.layout import charts, styles, wording
from gammaz.books.layout.page import COLUMNS, LINE, Page, chart_pixels
from gammaz.books.layout.workspace import Workspace
from gammaz.books.xlsx.book import Content
from gammaz.building.description import BuildingLayout
from gammaz.errors import Message
from gammaz.i18n.language import joined
from gammaz.sheet.results.drawing.formwork import (
    Formwork,
    Stroke,
    Writing,
    floor_formwork,
    foundation_formwork,
)
from gammaz.sheet.results.drawing.labels import Label
from gammaz.sheet.results.drawing.like_storeys import like_storeys, storeys_named
from gammaz.sheet.results.drawing.lines import Place

_MOST_ROWS = 64
_PIXELS = chart_pixels(COLUMNS, _MOST_ROWS)
_MOST_LEFT_OUT = 60
_PENS: dict[Stroke, dict[str, object]] = {
    "slab": {"color": styles.GREY, "width": 0.75},
    "opening": {"color": styles.GREY, "width": 0.5, "dash_type": "dash"},
    "beam": {"color": styles.BLUE, "width": 0.75},
    "upright": {"color": styles.NAVY, "width": 1.5},
    "starting": {"color": styles.GREEN, "width": 1.5},
    "joint": {"color": styles.RED, "width": 1.25},
    "footing": {"color": styles.AMBER, "width": 1.0},
    "guide": {"color": styles.GREY, "width": 0.5},
}
_INKS: dict[Writing, str] = {"upright": styles.NAVY, "beam": styles.BLUE, "slab": styles.GREY}
_KEY: dict[Stroke, Message] = {
    "upright": Message("Sections in cm: columns bx×by, beams b×h, walls t, slabs h (* if ribbed)"),
    "starting": Message("in green, what starts on this floor"),
    "joint": Message("a red diamond is a hinge, and a red stroke a semi-rigid joint"),
    "opening": Message("openings are dashed"),
}


def of_floors(page: Page, workspace: Workspace, layout: BuildingLayout) -> None:
    say = page.book.say
    for storeys in like_storeys(layout):
        plan = floor_formwork(layout, storeys, _PIXELS, page.book.language)
        key = [words for stroke, words in _KEY.items() if stroke in plan.strokes]
        notes = [Message("{text}.", text=joined(key))] if key else []
        _draw(page, workspace, plan, f"{say(wording.PLAN)} {say(storeys_named(layout, storeys))}", notes)


def of_foundations(page: Page, workspace: Workspace, layout: BuildingLayout) -> None:
    notes = []
    if any(footing.sides for footing in layout.footings):
        notes.append(Message("The sides of footings are in cm."))
    if not all(footing.sides for footing in layout.footings):
        notes.append(Message("A footing that is given by its springs is drawn at a nominal size."))
    plan = foundation_formwork(layout, _PIXELS, page.book.language)
    _draw(page, workspace, plan, Message("Plan of the foundations"), notes)


def _draw(page: Page, workspace: Workspace, plan: Formwork, heading: Content, notes: list[Message]) -> None:
    if plan.left_out:
        names = "; ".join(plan.left_out[:_MOST_LEFT_OUT]) + "…" * (len(plan.left_out) > _MOST_LEFT_OUT)
        notes = [*notes, Message("No room on the plan for: {names}.", names=names)]
    (left, bottom), (right, top) = plan.window
    rows = math.ceil(round((top - bottom) / plan.pixel / _PIXELS[1] * _MOST_ROWS, 6))
    height = chart_pixels(COLUMNS, rows)[1] * plan.pixel
    chart = charts.window_chart(page.book, ((left + right) / 2, (bottom + top) / 2), (right - left, height))
    for stroke, paths in plan.strokes.items():
        charts.add_series(
            page.book, chart, workspace.block(stroke, _lifted(paths, (right, top))), line=_PENS[stroke]
        )
    for writing, labels in plan.labels.items():
        for is_turned in (False, True):
            if own := [label for label in labels if label.is_turned == is_turned]:
                _write(workspace, chart, own, _INKS[writing])
    page.keep(24 + LINE * (rows + sum(page.lines(note, COLUMNS, styles.SMALL) + 0.2 for note in notes)))
    page.charts((heading, chart), rows=rows)
    for note in notes:
        page.say(note)


def _lifted(paths: Sequence[Sequence[Place]], corner: Place) -> list[Sequence[Content]]:
    """An empty row lifts the pen. Calc drops a point close to the last, so a lone one parts the paths."""
    return [row for path in paths for row in (*path, (), corner, ())]


def _write(workspace: Workspace, chart: object, labels: Sequence[Label], colour: str) -> None:
    points = workspace.block("labels", [label.middle for label in labels])
    texts = [label.text for label in labels]
    charts.add_texts(workspace.book, chart, points, texts, colour, is_turned=labels[0].is_turned)
