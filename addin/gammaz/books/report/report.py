"""The calculation report of `gammaz check --report`: values only, complete in itself."""

import datetime
import math
from collections.abc import Sequence
from pathlib import Path

from gammaz.books.layout import styles, wording
from gammaz.books.layout.page import Page, set_up_printing
from gammaz.books.layout.tables import note, text
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import floors as report_floors
from gammaz.books.report import model as report_model
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Book, BookSheet, Content
from gammaz.errors import Message
from gammaz.findings import FileFindings, Finding, FloorFinding, ModelFinding
from gammaz.i18n.language import say
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import is_numeric
from gammaz.sheet.cells.values import Cell, CellError

_TITLE = Message("Global stability: calculation report")
_ECHO = {**styles.TEXT, "font_size": 9, "align": "left", **styles.RULED}
_NARROWEST, _WIDEST = 10, 32  # characters


def report(results: Sequence[FileFindings], headlines: Sequence[str]) -> bytes:
    """`headlines` give each finding in a line. The language is that of the first."""
    found = [(result.path, finding) for result in results for finding in result.findings]
    language = found[0][1].language
    book = Book(language, say(_TITLE, language), datetime.datetime.now(datetime.UTC).replace(tzinfo=None))
    if len(found) > 1:
        _contents(book, [_source(path, finding) for path, finding in found], headlines)
    parts = []
    for number, (path, finding) in enumerate(found, 1):
        suffix, is_model = f" {number}" if len(found) > 1 else "", isinstance(finding, ModelFinding)
        part = Part(book, suffix, analysed=_has_working(finding), is_model=is_model)
        for index, sheet in enumerate(finding.sheets):
            _echo(part.sheet(Message("Input"), "+" * index), sheet.cells)
        parts.append((part, path, finding))
    workspace = Workspace(book)
    for (part, path, finding), headline in zip(parts, headlines, strict=True):
        _head(part.summary, path, finding, headline)
        if isinstance(finding, FloorFinding):
            report_floors.write(part, workspace, finding)
        elif isinstance(finding, ModelFinding):
            report_model.write(part, workspace, finding)
        else:
            problems: list[list[Content]] = [[problem.message] for problem in finding.error.problems]
            part.summary.section(
                Message("Why there is no result"), [[Message("cause")], *problems], [note(12)], 2
            )
    return book.close()


def _has_working(finding: Finding) -> bool:
    return isinstance(finding, ModelFinding) or (isinstance(finding, FloorFinding) and bool(finding.checks))


def _source(path: Path, finding: Finding) -> str:
    sheets = ", ".join(sheet.name for sheet in finding.sheets if sheet.name != path.stem)
    return f"{path.name} [{sheets}]" if sheets else path.name


def _contents(book: Book, sources: Sequence[str], headlines: Sequence[str]) -> None:
    page = Page(book, Message("Contents"), paged=True)
    page.title(_TITLE)
    rows: list[list[Content]] = [[Message("sheet"), Message("input"), Message("verdict")]]
    for number, (source, headline) in enumerate(zip(sources, headlines, strict=True), 1):
        rows.append([f"{book.say(wording.SUMMARY)} {number}", source, headline])
    page.section(Message("Contents"), rows, [text(2), note(3), note(7)], 3)


def _head(page: Page, path: Path, finding: Finding, headline: str) -> None:
    page.title(_TITLE)
    today = datetime.date.today().isoformat()
    page.say(Message("From {source}, on {date}.", source=_source(path, finding), date=today))
    if isinstance(finding, ModelFinding):  # its opening lines follow
        return
    tone = {"pass": styles.SUBHEADER, "warning": styles.CAUTION}.get(finding.outcome, styles.BAD)
    page.say(headline, {**styles.BANNER, **tone}, 2 + len(headline) // 130)


def _echo(sheet: BookSheet, grid: Grid) -> None:
    """Each cell in its own place, so that a message's row can be found and the sheet can be read again."""
    set_up_printing(sheet)
    sheet.xlsx.print_row_col_headers()
    widths: dict[int, int] = {}
    for row, cells in enumerate(grid):
        for column, cell in enumerate(cells):
            if cell is not None:
                content = _as_content(cell)
                sheet.put(sheet.at(row, column), content, _ECHO)
                runs_on = isinstance(content, str) and cells[column + 1 : column + 2] in ((), (None,))
                width = _NARROWEST if runs_on else min(len(str(content)), _WIDEST)
                widths[column] = max(widths.get(column, _NARROWEST), width)
    for column in range(len(grid[0]) if grid else 0):
        sheet.xlsx.set_column(column, column, widths.get(column, 2) + 1)


def _as_content(cell: Cell) -> float | str:
    if isinstance(cell, CellError):
        return cell.code
    return float(cell) if is_numeric(cell) and math.isfinite(cell) else str(cell)
