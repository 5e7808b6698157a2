"""How each result table is laid out on a page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple


class Column(NamedTuple):
    span: int = 1  # of the page's twelve columns; 0 leaves it out
    kind: Literal["number", "shaded", "figure", "text", "remark", "note", "verdict"] = "number"
    digits: str = "General"


Columns = Sequence[Column]


def numbers(decimals: int, count: int = 1, span: int = 1) -> list[Column]:
    return [Column(span, "number", f"0.{'0' * decimals}".rstrip("."))] * count


def text(span: int = 1) -> Column:
    return Column(span, "text")


def note(span: int) -> Column:
    return Column(span, "note")


def remark(span: int) -> Column:
    """A note on one line, which shrinks to fit."""
    return Column(span, "remark")


def verdict(span: int) -> Column:
    return Column(span, "verdict")


def figure(span: int = 1) -> Column:
    """For values of any size and kind, one under another."""
    return Column(span, "figure", "[>=100]0.0;[<=-100]-0.0;0.000")


LEFT_OUT = Column(0)

FLOOR_CHECK = (text(), *numbers(1, 2), *numbers(3), verdict(3), *numbers(3), *numbers(2), LEFT_OUT)
FLOOR_STEPS = (
    *(text(), *numbers(2), *numbers(1, 2), *numbers(3), *numbers(1, 3)),
    *(*numbers(3, 3), *numbers(1)),
)
PLAIN_FORMULAS = (text(), *numbers(1, 2), *numbers(3), *numbers(3, span=3), verdict(5))
SUMMARY = (text(3), figure(), figure(), verdict(2), note(5))
ASSUMPTIONS = (text(3), figure(), LEFT_OUT, LEFT_OUT, remark(8))
INPUT_CHECK = (text(3), figure(), verdict(1), remark(7))
GAMMA_Z = (text(3), *numbers(1, 2), *numbers(3, 2), verdict(4), *numbers(3))
ALPHA = (text(), *numbers(0, span=2), *numbers(3), *numbers(2), *numbers(3, 2), verdict(1), note(4))
BUCKLING = (*numbers(0), *numbers(2, span=2), text(3), text(6))
FLOORS = (text(2), *numbers(2), *numbers(1, 2), *numbers(3, 3), *numbers(6, span=2), *numbers(3, 2))
SWAY = (text(2), *numbers(2, 4))
DRIFT = (text(), text(2), *numbers(2), *numbers(3, 4), verdict(2), *numbers(3, span=2))
REACTIONS = (text(3), *numbers(1, 3), *numbers(1, 3, span=2))
SWEEP = (Column(2), *numbers(3, span=2), *numbers(2, span=2), *numbers(3, 2, 2), *numbers(1, span=2))
ADVICE = (text(4), text(), *numbers(0, 2), text(), Column(), Column(), *numbers(2), *numbers(3))
PRE_DESIGN = (text(4), figure(2), verdict(1), remark(5))
CORRELATION = (Column(1, "shaded", "0.00"), *[Column(1, "shaded", "0.000")] * 7)
