"""The workbook that proves an installation.

It is written as the templates are, so that its PASS holds for them too: every call is in an array formula,
a table fills a range of fixed size, and Excel is not asked to calculate the whole file on opening.
"""

import re

from gammaz.books.self_check.cases import CHECKS, Case, Data
from gammaz.books.xlsx.book import Book, BookSheet, Formula, Look, Ref
from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Value

FIRST_ROW = 5  # of the checks, counted from 1

_ONE_CELL_OF_A_TABLE = re.compile(r"INDEX\(\{\},([1-9]\d*),([1-9]\d*)\)")
_TITLE: Look = {"bold": True, "bottom": 1}
_RIGHT: Look = {"align": "right"}
_CENTRED: Look = {"align": "center"}


def build(language: Language = "en") -> bytes:
    book = Book(language, "gammaz")
    sheet = book.add_sheet(Message("Self-check"))
    _write_data(book.add_sheet(Message("Data")))
    _write_headline(sheet)
    _write_checks(sheet, book.add_sheet(Message("Returned tables")))
    return book.close()


def _calculate(sheet: BookSheet, cells: Ref, formula: str, look: Look | None = None, stored: str = "") -> Ref:
    """No result is stored, so every host must calculate one. Until then it shows the text `stored`."""
    sheet.put_array(cells, Formula(formula, stored), look)
    return cells


def _call(book: Book, check: Case) -> str:
    def typed(argument: Value | Data) -> str:
        if isinstance(argument, Data):
            return argument.name
        return (
            book.quote(argument) if isinstance(argument, str) else "" if argument is None else str(argument)
        )

    return f"{check.function}({','.join(map(typed, check.arguments))})"


def _write_headline(sheet: BookSheet) -> None:
    book, verdicts = sheet.book, sheet.at(FIRST_ROW - 1, 4, len(CHECKS))
    # NOW() makes the add-in answer each time the file is opened: a saved PASS proves nothing here.
    absent = "ISERROR(GZ_AMPLIFIER(1+0*NOW()))"
    passed = f'COUNTIF({verdicts},"PASS")'
    large = {"bold": True, "font_size": 28, "align": "center", "valign": "vcenter"}
    outcome = f'IF({absent},"FAIL",IF({passed}={len(CHECKS)},"PASS","FAIL"))'
    headline = _calculate(sheet, sheet.at(0, 0), outcome, large)
    no_add_in = book.quote(
        Message(
            "The add-in does not answer. Run `gammaz doctor`; in Excel, try Alt+F8 and GammazRepair first."
        )
    )
    tally = book.quote(Message("of {count} checks passed.", count=len(CHECKS)))
    # Protected View calculates nothing. In both languages, since one file is published for everybody.
    not_yet = Message("Not calculated yet: click Enable Editing.")
    waiting = f"{say(not_yet, 'en')}   {say(not_yet, 'pt')}"
    bold = {"bold": True, "valign": "vcenter", "indent": 1}
    _calculate(sheet, sheet.at(0, 1), f'IF({absent},{no_add_in},{passed}&" "&{tally})', bold, waiting)
    sheet.put(
        sheet.at(1, 0), Message("To calculate all afresh: Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in Calc.")
    )
    sheet.xlsx.set_row(0, 48)
    for word, font, fill in (("PASS", "#006100", "#C6EFCE"), ("FAIL", "#9C0006", "#FFC7CE")):
        look = book.format({"font_color": font, "bg_color": fill})
        for cells in (headline, verdicts):
            rule = {"type": "cell", "criteria": "==", "value": book.quote(word), "format": look}
            sheet.xlsx.conditional_format(*cells.corners, rule)


def _write_checks(sheet: BookSheet, tables: BookSheet) -> None:
    headers: dict[Message, tuple[int, Look]] = {
        Message("function"): (28, {}),
        Message("result"): (22, _RIGHT),
        Message("expected"): (22, _RIGHT),
        Message("tolerance"): (14, _RIGHT),
        Message("outcome"): (10, _CENTRED),
        Message("source of the expected value"): (58, {}),
    }
    for column, (header, (width, look)) in enumerate(headers.items()):
        sheet.put(sheet.at(FIRST_ROW - 2, column), header, {**_TITLE, **look})
        sheet.xlsx.set_column(column, column, width)
    top = 0  # of the next table
    for row, check in enumerate(CHECKS, FIRST_ROW - 1):
        call = _call(sheet.book, check)
        if picked := _ONE_CELL_OF_A_TABLE.fullmatch(check.pick):
            height, width = map(int, picked.groups())
            tables.put(tables.at(top, 0), check.function, _TITLE)
            table = _calculate(tables, tables.at(top + 1, 0, height, width), call)
            top += height + 2
            formula = str(table.at(height - 1, width - 1))
        else:
            formula = check.pick.format(call)
        _write_check(sheet, row, check, formula)
    tables.xlsx.set_column(0, 15, 18)
    sheet.xlsx.freeze_panes(FIRST_ROW - 1, 0)
    sheet.xlsx.hide_gridlines(2)
    sheet.xlsx.set_landscape()
    sheet.xlsx.set_paper(9)  # A4
    sheet.xlsx.fit_to_pages(1, 0)


def _write_check(sheet: BookSheet, row: int, check: Case, formula: str) -> None:
    sheet.put(sheet.at(row, 0), check.function)
    result = _calculate(sheet, sheet.at(row, 1), formula, _RIGHT)
    expected = sheet.put(sheet.at(row, 2), check.expected, _RIGHT)
    tolerance = sheet.put(sheet.at(row, 3), check.tolerance, _RIGHT)
    if isinstance(check.expected, str):  # in Calc, = fails on the text of a returned table
        agrees = f"EXACT({result},{expected})"
    else:
        agrees = f"ABS({result}-{expected})<={tolerance}"
    _calculate(sheet, sheet.at(row, 4), f'IF(IFERROR({agrees},FALSE),"PASS","FAIL")', _CENTRED)
    sheet.put(sheet.at(row, 5), check.source)


def _write_data(sheet: BookSheet) -> None:
    """Each block under its name, side by side."""
    blocks = {data.name: data for check in CHECKS for data in check.arguments if isinstance(data, Data)}
    left = 0
    for data in blocks.values():
        width = max(map(len, data.rows))
        block = sheet.at(1, left, len(data.rows), width)
        sheet.put(sheet.at(0, left), data.name, _TITLE)
        for row, cells in enumerate(data.rows):
            for column, cell in enumerate(cells):
                sheet.put(block.at(row, column), cell)
        sheet.xlsx.set_column(left, left + width - 1, 19 if width > 1 else 12)
        sheet.xlsx.set_column(left + width, left + width, 2)
        sheet.book.define(data.name, block)
        left += width + 1
