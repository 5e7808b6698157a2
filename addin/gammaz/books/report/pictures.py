"""The pictures on a report's first page: the plan, the first global mode, and sway against its limit."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from gammaz.books.layout import charts, wording
from gammaz.books.layout.page import TALL_CHART_ROWS, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.xlsx.book import Content, Ref
from gammaz.building.description import FrameLayout
from gammaz.findings import ModelFinding
from gammaz.sheet.results.drawing.drawing import drawing, mode_movement
from gammaz.sheet.results.drawing.like_storeys import storeys_named, typical_storeys
from gammaz.sheet.results.drawing.lines import Layer, Line
from gammaz.sheet.results.drawing.views import View
from gammaz.sheet.results.results import CM
from gammaz.stability.studies.drift import Drift

_MOST_NAMES = 200  # each is a series, of which Excel allows 255


def write(page: Page, workspace: Workspace, finding: ModelFinding) -> None:
    model, summary, say = finding.model, finding.summary, page.book.say
    layout = model.description.layout
    if isinstance(layout, FrameLayout):
        still, heading = drawing(model.opened), say(wording.ELEVATION)
    else:
        typical = typical_storeys(layout)
        points = {(Layer.NAME, point.name) for point in layout.points}
        still = [line for line in drawing(model.opened, storey=typical[-1] + 1) if line[:2] not in points]
        heading = f"{say(wording.PLAN)} {say(storeys_named(layout, typical))}"
    shown = [(heading, _chart(workspace, still, charts.PLAN_SPAN))]
    if summary.global_mode:
        view: View | None = None if isinstance(layout, FrameLayout) and layout.plane else "3D"
        lines = drawing(model.opened, view, None, mode_movement(model.analysis, "global"))
        unnamed = [line for line in lines if line.layer is not Layer.NAME]
        shown.append((lines[0].name, _chart(workspace, unnamed, charts.MODE_SPAN)))
    if drift := summary.drift:
        shown.append((f"{say(wording.EDGE_SWAY)} {drift.case}", _drift_chart(workspace, drift)))
    page.charts(
        *shown, spans=(charts.PLAN_SPAN, *[charts.MODE_SPAN] * (len(shown) - 1)), rows=TALL_CHART_ROWS
    )


def _chart(workspace: Workspace, lines: Sequence[Line], span: int) -> Any:
    layers = {layer: block for layer in charts.PENS if (block := _segments(workspace, lines, layer))}
    names: list[list[Content]] = [[*line.end, line.name] for line in lines if line.layer is Layer.NAME]
    (width, height), (x, y) = np.subtract(lines[0].end, lines[0].start), np.mean(lines[0][2:], axis=0)
    size = float(max(width / charts.aspect(span), height, 1e-3))
    named = workspace.block("names", names[:_MOST_NAMES]) if names else None
    return charts.drawing_chart(workspace.book, layers, named, span, (float(x), float(y)), size)


def _segments(workspace: Workspace, lines: Sequence[Line], layer: Layer) -> Ref | None:
    rows = [row for line in lines if line.layer is layer for row in (line.start, line.end, ())]
    return workspace.block(layer.name.lower(), rows) if rows else None


def _drift_chart(workspace: Workspace, drift: Drift) -> Any:
    check = drift.check
    assert check.edges is not None
    points = np.c_[check.edges * CM, check.levels].tolist()
    sway = workspace.block("sway", points if drift.source.tower else [[0, 0], *points])
    limit = workspace.block("limit", [[check.displacement_limit * CM, level] for level in (0, points[-1][1])])
    return charts.drift_chart(workspace.book, sway, limit)
