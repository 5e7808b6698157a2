"""What a report leaves for the engineer to write: a justification of each warning, and a conclusion."""

from collections.abc import Sequence

from gammaz.books.layout import styles
from gammaz.books.layout.page import LINE, Page
from gammaz.errors import Message

_BLANK = {**styles.INPUT, "shrink": False, "text_wrap": True, "valign": "top", "num_format": "@"}
_WARNING_SPAN = 7
_CONCLUSION = 6 * LINE


def warnings(page: Page, found: Sequence[Message | str]) -> None:
    """Each stays as it is, whatever is written beside it."""
    if not found:
        return
    page.keep(24 + 3 * LINE)
    beside = 12 - _WARNING_SPAN
    page.across(
        page.take(24),
        (_WARNING_SPAN, Message("Warnings"), styles.HEADING),
        (beside, Message("The engineer's justification"), styles.HEADING),
    )
    look = {**styles.WORDS, **styles.CAUTION, **styles.RULED}
    for warning in found:
        points = LINE * max(2, page.lines(warning, _WARNING_SPAN, look)) + 4
        page.keep(points)
        page.across(page.take(points), (_WARNING_SPAN, warning, look), (beside, None, _BLANK))


def conclusion(page: Page) -> None:
    page.keep(24 + _CONCLUSION + 44 + 18)
    page.heading(Message("The engineer's conclusion"))
    page.sheet.put(page.take(_CONCLUSION), None, _BLANK)
    page.take(44)
    line = {**styles.SMALL, "top": 1, "top_color": styles.GREY}
    page.across(
        page.take(18),
        (5, Message("Engineer responsible, and CREA"), line),
        (1, None, {}),
        (3, Message("ART"), line),
        (1, None, {}),
        (2, Message("Date"), line),
    )
