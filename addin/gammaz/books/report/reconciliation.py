"""The report's sheet for `gammaz check --against`."""

import math

from gammaz.books.layout import reconciliation as layout
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.errors import Message
from gammaz.findings import ModelFinding
from gammaz.i18n.display import display_name
from gammaz.sheet.results.reconciliation import reconciliation_rows, what_if_rows


def write(part: Part, workspace: Workspace, finding: ModelFinding) -> None:
    if not finding.against:
        return
    page, language = part.page(layout.NAME), part.book.language
    header, *rows = reconciliation_rows(finding.reconciled, finding.model.description, language)
    named: list[list[Content]] = [[row[0], display_name(str(row[1])), *row[2:]] for row in rows]
    page.section(Message("Against {path}", path=finding.against.name), [header, *named], layout.COLUMNS)
    drawn = [each for each in finding.reconciled if each.ours and not math.isnan(sum(each.gamma_z_steps))]
    if drawn:
        lines = [(each.reported.name, each.gamma_z_steps) for each in drawn]
        page.charts((layout.STEPS, layout.steps_chart(workspace, lines)))
    page.section(layout.CHOICES, what_if_rows(finding.model.what_if(), language), layout.WHAT_IF)
