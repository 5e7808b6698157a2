"""The workbook that proves an installation."""

import datetime
import io
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from gammaz.books.self_check.cases import CHECKS, Case, Data
from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Value

FIRST_ROW = 5  # of the checks, counted from 1


def build(language: Language = "en") -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": "gammaz", "created": datetime.datetime(2026, 1, 1)})  # reproducible
        sheet = book.add_worksheet(say(Message("Self-check"), language))
        _write_headline(book, sheet, language)
        _write_checks(book, sheet, language)
        _write_data(book, book.add_worksheet(say(Message("Data"), language)))
    return file.getvalue()


def formula(check: Case) -> str:
    arguments = ",".join(map(_typed, check.arguments))
    return "=" + check.pick.format(f"{check.function}({arguments})")


def _typed(argument: Value | Data) -> str:
    if isinstance(argument, Data):
        return argument.name
    return _quoted(argument) if isinstance(argument, str) else "" if argument is None else str(argument)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _write_headline(book: Any, sheet: Any, language: Language) -> None:
    verdicts = f"E{FIRST_ROW}:E{FIRST_ROW + len(CHECKS) - 1}"
    # NOW() makes the add-in answer each time the file is opened: a saved PASS proves nothing here.
    absent = "ISERROR(GZ_AMPLIFIER(1+0*NOW()))"
    passed = f'COUNTIF({verdicts},"PASS")'
    headline = book.add_format({"bold": True, "font_size": 28, "align": "center", "valign": "vcenter"})
    sheet.write_formula("A1", f'=IF({absent},"FAIL",IF({passed}={len(CHECKS)},"PASS","FAIL"))', headline, "")
    no_add_in = Message("The add-in does not answer. Run `gammaz doctor`.")
    tally = Message("of {count} checks passed.", count=len(CHECKS))
    told = [_quoted(say(message, language)) for message in (no_add_in, tally)]
    bold = book.add_format({"bold": True, "valign": "vcenter", "indent": 1})
    sheet.write_formula("B1", f'=IF({absent},{told[0]},{passed}&" "&{told[1]})', bold, "")
    advice = Message("To calculate all afresh: Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in Calc.")
    sheet.write_string("A2", say(advice, language))
    sheet.set_row(0, 48)
    for word, font, fill in (("PASS", "#006100", "#C6EFCE"), ("FAIL", "#9C0006", "#FFC7CE")):
        look = book.add_format({"font_color": font, "bg_color": fill})
        for cells in ("A1", verdicts):
            sheet.conditional_format(
                cells, {"type": "cell", "criteria": "==", "value": _quoted(word), "format": look}
            )


def _write_checks(book: Any, sheet: Any, language: Language) -> None:
    headers = {
        Message("function"): 28,
        Message("result"): 22,
        Message("expected"): 22,
        Message("tolerance"): 14,
        Message("outcome"): 10,
        Message("source of the expected value"): 58,
    }
    for column, (header, width) in enumerate(headers.items()):
        align = "right" if column in (1, 2, 3) else "center" if column == 4 else "left"
        look = book.add_format({"bold": True, "bottom": 1, "align": align})
        sheet.write_string(FIRST_ROW - 2, column, say(header, language), look)
        sheet.set_column(column, column, width, book.add_format({"align": align}))
    for row, check in enumerate(CHECKS, FIRST_ROW):
        agrees = f"ABS(B{row}-C{row})<=D{row}" if check.tolerance else f"B{row}=C{row}"
        sheet.write_string(f"A{row}", check.function)
        # No value is stored, so every host must calculate one.
        sheet.write_formula(f"B{row}", formula(check), None, "")
        sheet.write_row(f"C{row}", [check.expected, check.tolerance])
        sheet.write_formula(f"E{row}", f'=IF(IFERROR({agrees},FALSE),"PASS","FAIL")', None, "")
        sheet.write_string(f"F{row}", say(check.source, language))
    sheet.freeze_panes(FIRST_ROW - 1, 0)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)


def _write_data(book: Any, sheet: Any) -> None:
    """Each block under its name, side by side."""
    blocks = {data.name: data for check in CHECKS for data in check.arguments if isinstance(data, Data)}
    title = book.add_format({"bold": True, "bottom": 1})
    left = 0
    for data in blocks.values():
        right = left + max(map(len, data.rows)) - 1
        sheet.write_string(0, left, data.name, title)
        for row, cells in enumerate(data.rows, 1):
            sheet.write_row(row, left, cells)
        sheet.set_column(left, right, 19 if right > left else 12)
        sheet.set_column(right + 1, right + 1, 2)
        area = xl_range_abs(1, left, len(data.rows), right)
        book.define_name(data.name, f"={quote_sheetname(sheet.name)}!{area}")
        left = right + 2
