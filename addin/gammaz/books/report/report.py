"""The calculation report of `gammaz check --report`: values only, complete in itself."""

import datetime
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from gammaz.books.layout import styles, wording
from gammaz.books.layout.page import Page
from gammaz.books.layout.tables import note, text
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import account, echo, reconciliation
from gammaz.books.report import floors as report_floors
from gammaz.books.report import model as report_model
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Book, Content
from gammaz.errors import Message
from gammaz.findings import FileFindings, Finding, FloorFinding, ModelFinding
from gammaz.i18n.language import Language, say

_TITLE = Message("Global stability: calculation report")


def report(results: Sequence[FileFindings], headlines: Sequence[str]) -> bytes:
    """`headlines` give each finding in a line. The language is that of the first."""
    found = [(result.path, finding) for result in results for finding in result.findings]
    language = found[0][1].language
    now = datetime.datetime.now(datetime.UTC).replace(tzinfo=None)
    book = Book(language, say(_TITLE, language), now, commas=language == "pt")
    if len(found) > 1:
        _contents(book, [_source(path, finding) for path, finding in found], headlines)
    workspace = Workspace(book)
    for number, ((path, finding), headline) in enumerate(zip(found, headlines, strict=True), 1):
        unit = finding.model.results_in if isinstance(finding, ModelFinding) else "kN"
        part = Part(book, f" {number}" if len(found) > 1 else "", _respelling(language, finding), unit)
        first = part.page(wording.SUMMARY)
        first.squeeze = 1.2  # so that the signature stays under the answer
        _head(first, path, finding, headline)
        if isinstance(finding, FloorFinding):
            report_floors.write(part, first, workspace, finding)
        elif isinstance(finding, ModelFinding):
            report_model.write(part, first, workspace, finding)
            reconciliation.write(part, workspace, finding)
            account.write(part, path)
        else:
            problems: list[list[Content]] = [[problem.message] for problem in finding.error.problems]
            first.section(Message("Why there is no result"), [[Message("cause")], *problems], [note(12)])
        for index, sheet in enumerate(finding.sheets):
            echo.write(part, sheet.cells, "+" * index, is_model=isinstance(finding, ModelFinding))
    return book.close()


def _respelling(language: Language, finding: Finding) -> Callable[[str], str]:
    """Names such as `1.4 G + 1.4 Q` and `1.1 Ecs` are the same in any language, but here take the comma."""
    if language != "pt" or not isinstance(finding, ModelFinding):
        return str
    names = "|".join(map(re.escape, ["Ecs", *finding.model.description.cases]))
    factor = re.compile(rf"(?<![\w.])(\d)\.(?=\d+ (?:{names})(?!\w))")
    return lambda text: factor.sub(r"\1,", text)


def _source(path: Path, finding: Finding) -> str:
    sheets = ", ".join(sheet.name for sheet in finding.sheets if sheet.name != path.stem)
    return f"{path.name} [{sheets}]" if sheets else path.name


def _contents(book: Book, sources: Sequence[str], headlines: Sequence[str]) -> None:
    page = Page(book, Message("Contents"), paged=True)
    page.title(_TITLE)
    rows: list[list[Content]] = [[Message("sheet"), Message("input"), Message("verdict")]]
    for number, (source, headline) in enumerate(zip(sources, headlines, strict=True), 1):
        rows.append([f"{book.say(wording.SUMMARY)} {number}", source, headline])
    page.section(Message("Contents"), rows, [text(2), note(3), note(7)])


def _head(page: Page, path: Path, finding: Finding, headline: str) -> None:
    page.title(_TITLE)
    today = datetime.date.today().strftime("%d/%m/%Y" if page.book.language == "pt" else "%Y-%m-%d")
    page.say(Message("From {source}, on {date}.", source=_source(path, finding), date=today))
    if isinstance(finding, ModelFinding):  # its opening lines follow
        return
    tone = {"pass": styles.SUBHEADER, "warning": styles.CAUTION}.get(finding.outcome, styles.BAD)
    page.say(headline, {**styles.BANNER, **tone}, 2)
