"""The forces that a report hands on: to the foundations by case, and in second order where that is asked."""

from collections.abc import Sequence

from gammaz.api import Model
from gammaz.books.layout import styles, tables, wording
from gammaz.books.layout.page import LINE
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import plans
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.building.description import BuildingLayout
from gammaz.errors import InputError, Message
from gammaz.findings import ModelFinding
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results import frame_rows
from gammaz.sheet.results.design_forces import governing_forces
from gammaz.sheet.results.opening import needs_second_order
from gammaz.sheet.results.trust import shortfall_rows

_TWO_CASES = (168, *[66] * 12)  # pixels: the support, and six components of each case
_NAME = tables.ColumnStyle(1, "words", header_lines=2)
_FORCES = (tables.text(2), tables.text(), tables.text(), *tables.numbers(1, 6), tables.remark(2))
_SHORTFALLS = (
    *(tables.ColumnStyle(3, "words"), tables.text(2), tables.text(), tables.text()),
    *(*tables.numbers(1, 2, 2), tables.ColumnStyle(1, "number", "0%_)")),
)
_MOST_SHORTFALLS = 60


def on_foundations(part: Part, workspace: Workspace, finding: ModelFinding) -> None:
    model, page = finding.model, part.page(Message("Foundations"), _TWO_CASES)
    layout = model.description.layout
    if isinstance(layout, BuildingLayout) and layout.footings:
        plans.of_foundations(page, workspace, layout)
    cases = model.analysis.ultimate.actions.loaded_cases
    for index in range(0, len(cases), 2):
        pair = cases[index : index + 2]
        rows = _side_by_side(model, pair)
        heading = Message("Reactions by case: {cases}", cases="; ".join(pair))
        page.section(heading, rows, (_NAME, *tables.numbers(1, 6 * len(pair))), after=4 * LINE)
        for lean in (each for each in finding.summary.leans if each.case in pair and each.acting != "wind"):
            page.say(
                Message("{case} includes the out-of-plumb.", case=lean.case)
                if lean.acting == "both"
                else Message("{case} is the out-of-plumb alone.", case=lean.case)
            )
        page.say(
            Message(
                "Of the supports on the structure, in global axes with Z up: the loads on the foundations "
                "are equal and opposite. They are characteristic and of first order, with reduced stiffness "
                "and no amplifier. Wind acts in either sense."
            )
        )


def _side_by_side(model: Model, cases: Sequence[str]) -> list[list[Content]]:
    table: list[list[Content]] = []
    for case in cases:
        reactions = model.reactions(case)
        header, *body = frame_rows.reaction_rows(reactions, model.language)
        sums = reactions.values[:, :3].sum(axis=0).round(6).tolist()
        names = [f"{case}\n{name}" for name in header[1:]]
        own: list[Sequence[Content]] = [names, *(row[1:] for row in body), [*sums, *[None] * 3]]
        firsts: list[Content] = [Message("support"), *(row[0] for row in body), Message("sum")]
        table = table or [[first] for first in firsts]
        for row, more in zip(table, own, strict=True):
            row += more
    return table


def in_second_order(part: Part, finding: ModelFinding) -> None:
    """Only where the verdict asks for it: of the members that it names, or else of every column and wall."""
    model, summary = finding.model, finding.summary
    if not (need := needs_second_order(summary)):
        return
    page, ends = part.page(Message("Second order")), summary.shortfalls.over_limit
    try:
        forces = governing_forces(model.analysis, ends if need == "some members" else None)
        governing = summary.governing.combination.name
        reactions = frame_rows.reaction_rows(model.reactions(governing, "second order"), model.language)
    except InputError as error:  # a combination is past its critical load
        page.say(error.message, {**styles.BANNER, **styles.BAD})
        return
    if ends:
        rows: Rows = shortfall_rows(ends[:_MOST_SHORTFALLS], model.language)
        page.section(Message("Where amplification falls short"), rows, _SHORTFALLS, after=2 * LINE)
        if more := len(ends[_MOST_SHORTFALLS:]):
            page.say(Message("{count} more: see GZ_FRAME_SHORTFALL", count=more))
    heading = Message("Design forces in second order: each column and wall, over the height of each section")
    if need == "some members":
        heading = Message("Design forces in second order: those members, in those storeys")
    page.section(heading, frame_rows.force_rows(forces, model.language), _FORCES, after=3 * LINE)
    page.say(
        Message(
            "Of all combinations, those with the largest compression, My and Mz, each with the forces that "
            "act with it, in the member's axes. Minimum moments and a member's own slenderness check are "
            "still to be applied. GZ_FRAME_FORCES gives every member and storey, beams too."
        )
    )
    if need == "all members":
        named = f"{page.book.say(wording.REACTIONS)} {governing}, {page.book.say(Message('second order'))}"
        page.section(named, reactions, tables.REACTIONS)
