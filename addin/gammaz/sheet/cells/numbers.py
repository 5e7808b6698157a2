"""Numbers, whether stored as numbers or as text in either country's notation.

A refusal from here holds the cause alone: the caller knows the place, and adds it with `located`.
"""

import datetime
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from numbers import Real
from typing import Literal, SupportsFloat, TypeAlias, TypeGuard

from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.values import Cell, CellError, PointText, Uncalculated

DecimalMark: TypeAlias = Literal[".", ","] | None

UNCALCULATED = Message("is a formula with no stored value: open the workbook, recalculate it and save it")
LARGEST = 1e15
_SMALLEST = 1e-30  # anything less is another program's rounding noise
_COM_ERRORS = range(-2146826288, -2146826200)  # how Excel's error values arrive through COM
_ERROR_TEXT = re.compile(
    r"#(N/[AD]|DIV/0!|(VALUE|VALOR|REF|N[UÚ]M|NULL|NULO|SPILL|DESPEJAR|CALC|FIELD|CAMPO|BUSY|BLOCKED"
    r"|CONNECT|UNKNOWN|PYTHON)!|(NAME|NOME)\?|GETTING_DATA)|Erro?:\d{3}",
    re.IGNORECASE,
)
_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-") | dict.fromkeys("\u00a0\u2007\u2009\u202f'’", " ") | {"\u200b": None}
)
_ZERO_LEVEL = re.compile(r"^±(?=[ 0.,]+$)")  # as drawings write it: ±0,00
_FORMS = {
    mark: re.compile(
        rf"[+-]? ?(?=\{mark}?\d)(\d*|[1-9]\d{{0,2}}(?P<gap>[ {other}])\d{{3}}((?P=gap)\d{{3}})*)"
        rf"(\{mark}\d*)?(?(gap)|([eE][+-]?\d{{1,3}})?) ?%?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_error(cell: Cell) -> bool:
    """An error value, its text as a file keeps it, or a formula with no stored value."""
    if isinstance(cell, str):
        return _ERROR_TEXT.fullmatch(cell.strip()) is not None
    return isinstance(cell, CellError) or (isinstance(cell, int) and cell in _COM_ERRORS)


def is_numeric(cell: Cell) -> TypeGuard[SupportsFloat]:
    """Whether the cell stores a number. Text that spells one does not count."""
    return isinstance(cell, float | int | Decimal | Real) and not isinstance(cell, bool)


def looks_like_number(cell: Cell) -> bool:
    """Whether the cell stores or spells a number, even one that `number` will refuse."""
    return bool(_readings(cell)) if isinstance(cell, str) else is_numeric(cell)


def spells_infinity(cell: Cell) -> bool:
    """Whether a cell that looks like a number holds one above the largest."""
    return _value(cell, ".") > LARGEST


def shown(cell: Cell) -> str:
    """A cell as a message quotes it: on one line, and short."""
    text = " ".join((cell.code if isinstance(cell, CellError) else str(cell)).split())
    return text if len(text) <= 40 else f"{text[:39]}…"


def refuse_error(cell: Cell) -> None:
    if isinstance(cell, Uncalculated):
        raise InputError(UNCALCULATED)
    if is_error(cell):
        raise InputError(Message("holds the error {code}", code=shown(cell)))


def decimal_mark(cells: Iterable[Cell]) -> DecimalMark:
    """The decimal mark that a table's numbers agree on, if any. Leave out its names: `1.1` may be an id."""
    marks: set[str] = set()
    by_file = False
    for cell in cells:
        if isinstance(cell, str):
            by_file |= isinstance(cell, PointText)
            if len(readings := _readings(cell)) == 1:
                marks.update(readings)
    if marks == {","}:
        return ","
    return "." if marks == {"."} or (by_file and not marks) else None


def number(cell: Cell, mark: DecimalMark = None) -> float:
    """The cell's finite value. `mark`, from `decimal_mark`, settles text such as `1.234`."""
    value = cell if type(cell) is float else _value(cell, mark)
    if not abs(value) <= LARGEST:
        if math.isnan(value):
            raise InputError(Message("'{text}' is not a number", text="NaN"))
        raise InputError(Message("the number is too large: the limit is {limit:g}", limit=LARGEST))
    return value if abs(value) >= _SMALLEST else 0.0


@contextmanager
def located(block: str | None = None, row: int | None = None, column: str | None = None) -> Iterator[None]:
    """Give a place to any refusal raised inside, where it has none."""
    try:
        yield
    except InputError as error:
        raise type(error)(
            [Problem(p.cause, p.block or block, p.row or row, p.column or column) for p in error.problems]
        ) from None


def _value(cell: Cell, mark: DecimalMark) -> float:
    if isinstance(cell, str) and (readings := _readings(cell)):
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if mark:
            return readings[mark]
        raise InputError(
            Message(
                "'{text}' may be {small:g} or {large:g}, and no other number settles it: "
                "store it as a number, or type it with another count of decimals",
                text=shown(cell),
                small=min(readings.values(), key=abs),
                large=max(readings.values(), key=abs),
            )
        )
    refuse_error(cell)
    if is_numeric(cell):
        try:
            return float(cell)
        except OverflowError:
            return math.inf
        except ValueError:  # a signalling Decimal NaN
            return math.nan
    if is_blank(cell):
        raise InputError(Message("is blank"))
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(Message("holds a date or a time, not a number: check the cell's format"))
    raise InputError(Message("'{text}' is not a number", text=shown(cell)))


def _readings(text: str) -> dict[str, float]:
    """The text's value under each decimal mark that can spell it."""
    if text.isascii() and text.isdecimal() and len(text) < 15:  # as most of a CSV file's are
        return {".": float(text), ",": float(text)}
    text = _ZERO_LEVEL.sub("", text.translate(_SIGNS).strip())
    readings = {}
    for mark, other in (".,", ",."):
        if _FORMS[mark].fullmatch(text):
            value = float(text.replace(other, "").replace(" ", "").replace(mark, ".").rstrip("%"))
            readings[mark] = value / 100 if text.endswith("%") else value
    return readings
