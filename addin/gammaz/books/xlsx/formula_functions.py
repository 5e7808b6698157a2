"""The few spreadsheet functions that our workbooks use. A range is an array of objects; a blank is None."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from gammaz.sheet.cells.values import CellError

NO_VALUE, NOT_AVAILABLE = CellError("#VALUE!"), CellError("#N/A")


def is_error(value: object) -> bool:
    return isinstance(value, CellError)


def number(value: Any) -> float:
    return 0.0 if value is None else float(value)


def text(value: object) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)


def compared(first: object, second: object) -> list[tuple[bool, float | str]]:
    """Text ranks above numbers and ignores case; a blank is 0 or "", to suit the other side."""
    blank = "" if isinstance(first, str) or isinstance(second, str) else 0.0
    values = (blank if value is None else value for value in (first, second))
    return [(True, v.casefold()) if isinstance(v, str) else (False, number(v)) for v in values]


def each(function: Callable[..., Any], *values: Any) -> Any:
    """`function`, cell by cell over any ranges. An error passes through."""

    def once(*cells: object) -> object:
        try:
            return next(filter(is_error, cells), None) or function(*cells)
        except (ValueError, ArithmeticError):
            return NO_VALUE

    return _over(once)(*values)


def _over(function: Callable[..., Any]) -> Callable[..., Any]:
    def spread(*values: Any) -> Any:
        if any(isinstance(value, np.ndarray) for value in values):
            return np.frompyfunc(function, len(values), 1)(*values)
        return function(*values)

    return spread


def _scalar(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: each(function, *values)


def _cells(*values: Any) -> Iterator[Any]:
    for value in values:
        yield from value.flat if isinstance(value, np.ndarray) else [value]


def _gathering(function: Callable[[list[Any]], Any], kind: type = float) -> Callable[..., Any]:
    """A function of all the numbers, or all the truths, among its arguments."""

    def gathered(*values: Any) -> Any:
        cells = list(_cells(*values))
        return next(filter(is_error, cells), None) or function([c for c in cells if isinstance(c, kind)])

    return gathered


def _sum_product(*values: Any) -> Any:
    def product(*cells: object) -> float:
        return math.prod(cell if isinstance(cell, float) else 0.0 for cell in cells)

    return _gathering(math.fsum)(each(product, *values))


def _index(cells: Any, row: Any, column: Any = 1.0) -> Any:
    """Row 0 is the whole column."""
    if error := next(filter(is_error, (row, column)), None):
        return error
    if row > cells.shape[0] or column > cells.shape[1]:
        return CellError("#REF!")
    return cells[int(row) - 1, int(column) - 1] if row else cells[:, [int(column) - 1]]


def _match(wanted: object, cells: Any, _exactly: float) -> Any:
    return next(
        (float(place) for place, cell in enumerate(cells.flat, 1) if _is_same(cell, wanted)), NOT_AVAILABLE
    )


def _is_same(cell: object, wanted: object) -> bool:
    return cell is not None and each(lambda a, b: len(set(compared(a, b))) == 1, cell, wanted) is True


def _sum_if(cells: Any, wanted: object, added: Any) -> Any:
    return _sum_product(each(lambda cell: float(_is_same(cell, wanted)), cells), added)


BUILT_IN: dict[str, Callable[..., Any]] = {
    "ABS": _scalar(lambda value: abs(number(value))),
    "AND": _gathering(all, bool),
    "CHAR": _scalar(lambda code: chr(int(code))),
    "COUNT": lambda *values: float(sum(isinstance(cell, float) for cell in _cells(*values))),
    "COUNTA": lambda *values: float(sum(cell is not None for cell in _cells(*values))),
    "COUNTIF": lambda cells, wanted: float(sum(_is_same(cell, wanted) for cell in cells.flat)),
    "EXACT": _scalar(lambda first, second: text(first) == text(second)),
    "FIND": _scalar(lambda part, whole: text(whole).index(text(part)) + 1.0),
    "INDEX": _index,
    "INT": _scalar(lambda value: float(math.floor(number(value)))),
    "ISERROR": _over(is_error),
    "ISNUMBER": _over(lambda value: isinstance(value, float)),
    "ISTEXT": _over(lambda value: isinstance(value, str)),
    "LEFT": _scalar(lambda value, count: text(value)[: int(count)]),
    "LEN": _scalar(lambda value: float(len(text(value)))),
    "MATCH": _match,
    "MAX": _gathering(lambda numbers: max(numbers, default=0.0)),
    "MIN": _gathering(lambda numbers: min(numbers, default=0.0)),
    "NA": lambda: NOT_AVAILABLE,
    "OR": _gathering(any, bool),
    "REPT": _scalar(lambda value, count: text(value) * int(count)),
    "RIGHT": _scalar(lambda value, count: text(value)[-int(count) :]),
    "SEARCH": _scalar(lambda part, whole: text(whole).lower().index(text(part).lower()) + 1.0),
    "SUBSTITUTE": _scalar(lambda value, old, new: text(value).replace(old, new)),
    "SUM": _gathering(math.fsum),
    "SUMIF": _sum_if,
    "SUMPRODUCT": _sum_product,
    "TRIM": _scalar(lambda value: " ".join(text(value).split())),
}
