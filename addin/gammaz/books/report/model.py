"""A building's or a frame's part of a report."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from gammaz.api import Model
from gammaz.books.layout import charts, styles, tables, wording
from gammaz.books.layout.page import Card, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import clauses
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content, Ref
from gammaz.building.description import BuildingLayout
from gammaz.errors import InputError, Message
from gammaz.findings import ModelFinding
from gammaz.sheet.results import drawing, frame_rows, frame_summary, input_check
from gammaz.sheet.results.drawing import Layer, Line
from gammaz.sheet.results.drift import drift_status
from gammaz.sheet.results.items import OK, WARNING
from gammaz.sheet.results.results import CM
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.gamma_z import Sway
from gammaz.stability.summary import Summary

_MOST_NAMES = 120  # more would only hide a drawing


def write(part: Part, workspace: Workspace, finding: ModelFinding) -> None:
    page, model, summary = part.summary, finding.model, finding.summary
    language, sway = part.book.language, summary.governing
    page.cards(*_cards(summary))
    sways = _sways(model, sway)
    curves = [
        workspace.block("sway", list(zip([0, *s], [0, *sway.floors.levels], strict=True))) if s else None
        for s in sways
    ]
    heading = _named(page, wording.SWAY, sway.combination.name)
    page.charts(_drawing(page, workspace, model, sway), (heading, charts.methods_chart(part.book, curves)))
    header, *rows = frame_summary.summary_rows(summary, language)
    split = len(rows) - wording.ASSUMPTION_ROWS
    findings = wording.with_verdict_in_note([header, *rows[:split]], f"{rows[2][1]}; {rows[2][4]}")
    page.section(wording.RESULTS_AND_CHECKS, findings, tables.SUMMARY, 2)
    page.section(wording.ASSUMPTIONS, [header, *rows[split:]], tables.ASSUMPTIONS)
    understood = input_check.check_rows((), summary.warnings, model.inventory(), language)
    page.section(wording.UNDERSTOOD, understood, tables.INPUT_CHECK, 2 if summary.warnings else 1)
    clauses.write(page, clauses.OF_MODELS)
    _working(part.working, finding, sways)


def _cards(summary: Summary) -> list[Card]:
    drift = summary.drift
    within = drift_status(bool(drift.check.within_limits.all())) if drift else Message("not checked")
    trusted = summary.trusted and not summary.warnings
    return [
        Card("γz", summary.gamma_z, 2, "0.000"),
        Card(Message("verdict"), VERDICTS[summary.governing.verdict], 4),
        Card(Message("amplifier"), summary.governing.amplifier or "–", 2, "0.000"),
        Card(Message("drift"), within, 2),
        Card(Message("trust checks"), OK if trusted else WARNING, 2),
    ]


def _named(page: Page, words: Message, name: str) -> str:
    return f"{page.book.say(words)} {name}"


def _sways(model: Model, sway: Sway) -> list[list[float]]:
    """By each method, each floor's movement in cm along the horizontal load. None is amplified above 1.3."""
    sways: list[list[float]] = []
    for method in charts.METHODS:
        sways.append([])
        with suppress(InputError):
            movements = model.floors(sway.combination.name, str(method)).movements
            sways[-1] = (movements[:, :2] @ sway.direction * CM).tolist()
    return sways


def _working(page: Page, finding: ModelFinding, sways: Sequence[Sequence[float]]) -> None:
    model, summary, language = finding.model, finding.summary, page.book.language
    page.section(wording.GAMMA_Z, frame_rows.gamma_z_rows(model.gamma_z(), language), tables.GAMMA_Z)
    page.say(wording.FORMULA)
    page.section(wording.BUCKLING, frame_rows.buckling_rows(model.buckling(), language), tables.BUCKLING)
    page.section(wording.ALPHA, frame_rows.alpha_rows(summary.alphas, language), tables.ALPHA, 3)
    governing = summary.governing.combination.name
    for name in dict.fromkeys([*(sway.combination.name for sway in summary.by_axis.values()), governing]):
        floors = frame_rows.floor_rows(model.floors(name), language)
        page.section(_named(page, wording.FLOORS, name), floors, tables.FLOORS)
    rows: list[list[Content]] = [wording.sway_header()]
    for index, floor in enumerate(frame_rows.floor_rows(model.floors(governing), language)[1:]):
        rows.append([*floor[:2], *(each[index] if each else "–" for each in sways)])
    page.section(_named(page, wording.SWAY, governing), rows, tables.SWAY)
    for drift in model.drift() if summary.drift else ():
        table = frame_rows.frame_drift_rows([drift], language)
        page.section(_named(page, wording.DRIFT, drift.case), table, tables.DRIFT)
    heading = _named(page, wording.REACTIONS, f"{governing}, {page.book.say(Message('second order'))}")
    try:
        reactions = model.reactions(governing, "second order")
    except InputError as error:
        page.heading(heading)
        page.say(error.message, {**styles.WORDS, **styles.BAD}, 2)
    else:
        page.section(heading, frame_rows.reaction_rows(reactions, language), tables.REACTIONS)


def _drawing(page: Page, workspace: Workspace, model: Model, sway: Sway) -> tuple[str, Any]:
    layout = model.description.layout
    if isinstance(layout, BuildingLayout):
        words, lines = wording.PLAN, drawing.plan(layout)
    else:
        words = Message("Displaced shape in first order")
        lines = drawing.elevation(layout, model.displacements(sway.combination.name))
    extent = lines[0]
    layers = {layer: block for layer in charts.PENS if (block := _segments(workspace, lines, layer))}
    names: list[list[Content]] = [[*line.end, line.name] for line in lines if line.layer is Layer.NAME]
    shown = workspace.block("names", names) if 0 < len(names) <= _MOST_NAMES else None
    (width, height), centre = (
        np.subtract(extent.end, extent.start),
        np.mean([extent.start, extent.end], axis=0),
    )
    size = float(max(width / charts.ASPECT, height))
    chart = charts.drawing_chart(page.book, layers, shown, (float(centre[0]), float(centre[1])), size)
    return _named(page, words, extent.name), chart


def _segments(workspace: Workspace, lines: Sequence[Line], layer: Layer) -> Ref | None:
    rows = [row for line in lines if line.layer is layer for row in (line.start, line.end, ())]
    return workspace.block(layer.name.lower(), rows) if rows else None
