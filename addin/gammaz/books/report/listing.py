"""A TQS listing's part of a report."""

from gammaz.books.layout import tables, wording
from gammaz.books.layout.page import Card, Page
from gammaz.books.report import clauses
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.errors import Message
from gammaz.findings import FloorFinding
from gammaz.sheet.floors.check import worst
from gammaz.sheet.floors.tqs.check import CaseCheck
from gammaz.sheet.floors.tqs.listing import Listing
from gammaz.sheet.results.floor_rows import check_rows, notes_once
from gammaz.sheet.results.verdicts import VERDICTS

_DIRECTIONS = (
    *(tables.text(header_lines=2), *tables.numbers(1, 2), *tables.numbers(3)),
    *(tables.verdict(4), *tables.numbers(3), *tables.numbers(2), *tables.numbers(3, 2)),
)
_AS_LISTED = (tables.text(), *tables.numbers(0), *tables.numbers(1, 4, span=2), *tables.numbers(3, span=2))
_CLAUSES = [
    clause
    for clause in clauses.OF_MODELS
    if clause[0] in ("NBR 6118, 15.5.3", "NBR 6118, 15.3.1", "NBR 6118, 15.7.2", "FAVt")
]


def write(part: Part, page: Page, finding: FloorFinding, listing: Listing) -> None:
    """There are no floors to work through, so the working is the listing's own sums."""
    language = part.book.language
    if finding.checks and not finding.unstable:
        governing = worst([check for check in finding.checks if isinstance(check, CaseCheck)])
        page.cards(
            Card("γz", governing.gamma_z, 2, "0.000"),
            Card("FAVt", governing.favt or "–", 2, "0.000"),
            Card(Message("verdict"), VERDICTS[governing.verdict], 4),
            Card(Message("amplifier"), governing.amplifier or "–", 2, "0.000"),
            Card(Message("direction"), governing.name, 2),
        )
    if finding.checks:
        page.section(wording.DIRECTIONS, check_rows(finding.checks, language, notes=False), _DIRECTIONS)
    notes: list[Content] = [Message("note"), *(error.message for error in finding.unstable)]
    notes += notes_once(finding.checks, language)
    page.section(wording.ASSUMPTIONS, [[note] for note in notes], [tables.note(12)])
    sheet = part.page(wording.WORKING) if finding.checks else page
    sheet.section(Message("As listed, in kN and m"), _as_listed(listing), _AS_LISTED)
    for check in finding.checks:
        working = wording.worked_gamma_z(check.m1, check.delta_m, 1, check.gamma_z)
        sheet.say(Message("{place}: {rest}", place=check.name, rest=working))
    clauses.write(sheet, _CLAUSES)


def _as_listed(listing: Listing) -> list[list[Content]]:
    header: list[Content] = [Message("direction"), Message("case"), Message("vertical load (kN)")]
    header += ["M2 (kN.m)", Message("horizontal force (kN)"), Message("M1 (kN.m)"), "γf/γf3"]
    rows: list[list[Content]] = [
        [f"{case.angle:g}°", case.number, case.weight, case.delta_m, case.wind, case.m1, case.factor]
        for case in listing.cases
    ]
    return [header, *rows]
