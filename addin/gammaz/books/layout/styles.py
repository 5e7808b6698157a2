"""The colours and type of every workbook."""

from collections.abc import Iterable

from xlsxwriter.utility import xl_rowcol_to_cell

from gammaz.books.xlsx.book import BookSheet, Look, Ref
from gammaz.errors import Message
from gammaz.i18n.language import say
from gammaz.sheet.results.verdicts import VERDICTS

NAVY, GREY, RULE, PALE, CREAM = "#1F3A5F", "#667085", "#D0D5DD", "#EEF2F7", "#FFFBE6"
BLUE, AMBER, RED, GREEN = "#2E75B6", "#D98E04", "#C0392B", "#2E8B57"

TEXT: Look = {"font_size": 10, "valign": "vcenter"}
WORDS: Look = {**TEXT, "align": "left", "indent": 1, "text_wrap": True}
SMALL: Look = {**WORDS, "font_size": 9, "font_color": GREY}
TITLE: Look = {**TEXT, "font_size": 16, "bold": True, "font_color": NAVY}
STAMP: Look = {**TEXT, "font_size": 9, "font_color": GREY, "align": "right"}
HEADING: Look = {"font_size": 11, "bold": True, "font_color": NAVY, "valign": "bottom"}
BOXED: Look = {**TEXT, "align": "left", "indent": 1, "shrink": True, "border": 1, "border_color": RULE}
INPUT: Look = {**BOXED, "bg_color": CREAM, "font_color": "#0000C0"}
BANNER: Look = {**WORDS, "bold": True}
CARD: Look = {**TEXT, "align": "center", "text_wrap": True, "bg_color": PALE}
CARD = {**CARD, "left": 5, "right": 5, "left_color": "white", "right_color": "white"}

# For conditional formats.
GOOD: Look = {"font_color": "#1E6B3A", "bg_color": "#DFF3E4"}
CAUTION: Look = {"font_color": "#8A5A00", "bg_color": "#FFF0C7"}
BAD: Look = {"font_color": "#A11D12", "bg_color": "#FCDDD9"}
VOID: Look = {"font_color": GREY, "bg_color": "#E4E7EC"}
HEADER: Look = {"font_color": "white", "bg_color": NAVY}
SUBHEADER: Look = {"font_color": NAVY, "bg_color": PALE, "bold": True}
RULED: Look = {"bottom": 1, "bottom_color": RULE}

AGREE, DIFFER, NOT_COMPARED = Message("agree"), Message("DIFFER"), Message("not compared")
NOT_TRUSTED = Message("γz not trusted")
PASSING = (Message("ok"), VERDICTS["non-sway"], AGREE)
DOUBTFUL = (Message("warning"), VERDICTS["amplify"], Message("sway"), NOT_COMPARED)
FAILING = (
    *(Message("error"), Message("over the limit"), DIFFER, Message("no result"), NOT_TRUSTED),
    *(VERDICTS["second order"], VERDICTS["unstable"]),
)


def relative(ref: Ref) -> str:
    """A range's first cell, as a conditional format names each of its cells."""
    return str(xl_rowcol_to_cell(ref.row, ref.column))


def when(sheet: BookSheet, ref: Ref, condition: str, look: Look) -> None:
    rule = {"type": "formula", "criteria": f"={condition}", "format": sheet.book.format(look)}
    sheet.xlsx.conditional_format(*ref.corners, rule)


def is_any(place: object, words: Iterable[Message]) -> list[str]:
    """A test for each word in each language, since results follow the input's language.

    In Calc, `=` does not work on text that an add-in has returned in a table, but EXACT does.
    """
    spellings = dict.fromkeys(say(word, language) for word in words for language in ("en", "pt"))
    return [f'EXACT({place},"{spelling}")' for spelling in spellings]


def colour_verdicts(sheet: BookSheet, ref: Ref) -> None:
    for words, look in ((FAILING, BAD), (DOUBTFUL, CAUTION), (PASSING, GOOD)):
        when(sheet, ref, f"OR({','.join(is_any(relative(ref), words))})", look)
