"""How each result table is laid out on a page."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

# Words and notes wrap, for rows of several lines; text and remarks shrink to fit one. Shaded has no rules.
Kind = Literal["number", "figure", "shaded", "text", "words", "remark", "note", "verdict"]


class ColumnStyle(NamedTuple):
    span: int = 1  # of the page's twelve columns; 0 leaves it out
    kind: Kind = "number"
    digits: str = "General"
    header_lines: int = 1

    def finer(self) -> "ColumnStyle":
        """With one more decimal, as tf needs where kN did not."""
        return self._replace(digits=self.digits.replace(".", ".0")) if self.kind == "number" else self


Columns = Sequence[ColumnStyle]


def starts(columns: Columns) -> list[int]:
    return [0, *accumulate(column.span for column in columns[:-1])]


def numbers(decimals: int, count: int = 1, span: int = 1) -> list[ColumnStyle]:
    return [ColumnStyle(span, "number", f"0.{'0' * decimals}".rstrip(".") + "_)")] * count


def text(span: int = 1, header_lines: int = 1) -> ColumnStyle:
    return ColumnStyle(span, "text", header_lines=header_lines)


def remark(span: int) -> ColumnStyle:
    return ColumnStyle(span, "remark")


def note(span: int) -> ColumnStyle:
    return ColumnStyle(span, "note")


def verdict(span: int) -> ColumnStyle:
    return ColumnStyle(span, "verdict")


def figure(span: int = 1) -> ColumnStyle:
    """For values of any size, one under another."""
    return ColumnStyle(span, "figure", "0.000_)")


LEFT_OUT = ColumnStyle(0)

_MOMENTS = (text(), *numbers(1, 2, span=2), *numbers(3))
FLOOR_CHECK = (*_MOMENTS, verdict(4), *numbers(3), *numbers(2), LEFT_OUT)
PLAIN_FORMULAS = (*_MOMENTS, *numbers(3, span=3), verdict(3))
FLOOR_STEPS = (
    *(text(1, header_lines=3), *numbers(2), *numbers(1, 2), *numbers(3)),
    *(*numbers(1, 3), *numbers(3, 3), *numbers(1)),
)
PRE_DESIGN = (text(3), figure(2), verdict(2), remark(5))
CORRELATION = (ColumnStyle(1, "shaded", "0.00"), *[ColumnStyle(1, "shaded", "0.000")] * 7)

SUMMARY = (ColumnStyle(2, "words"), figure(), figure(), verdict(2), note(6))
ASSUMPTIONS = (text(3), figure(), LEFT_OUT, LEFT_OUT, note(8))
INPUT_CHECK = (text(3), figure(), verdict(1), remark(7))
GAMMA_Z = (text(3), *numbers(1, 2), *numbers(3, 2), verdict(2), *numbers(3), remark(2))
ALPHA = (text(), *numbers(0, span=2), *numbers(3, 3), *numbers(3, span=2), verdict(1), note(3))
BUCKLING = (*numbers(0), *numbers(2, span=2), text(2), text(2), remark(5))
PERIODS = (*numbers(0), *numbers(2, 2, 2), text(2), *[ColumnStyle(1, "number", "0%_)", 2)] * 3, remark(2))
SHARES = (text(3), text(3), ColumnStyle(2, "number", "0.0%_)"))
FLOORS = (
    *(text(2, header_lines=3), *numbers(2), *numbers(1, 2)),
    *numbers(3, 3),
    *numbers(6),
    *numbers(3, 2),
    remark(1),
)
SWAY = (text(2, header_lines=3), *numbers(2, 4))
DRIFT = (
    LEFT_OUT,
    text(2, header_lines=3),
    *numbers(2),
    *numbers(3, 4),
    verdict(1),
    *numbers(3, 3),
    remark(1),
)
REACTIONS = (text(3), *numbers(1, 3), *numbers(1, 3, span=2))
SWEEP = (figure(2), *numbers(3, span=2), *numbers(2), *numbers(3, 2, 2), *numbers(1, span=2), *numbers(0))
ADVICE = (text(3, header_lines=3), text(2), *numbers(0, 2), text(), *numbers(1, 2), *numbers(2), *numbers(3))
ALTERNATIVES = (text(3), text(5), *numbers(3, 2, 2))
