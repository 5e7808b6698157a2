"""The one declaration of a worksheet function, from which every host and the reference are made."""

import copy
import functools
import inspect
import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, ParamSpec

from gammaz import limits
from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.values import Cell, Rows, as_rows

P = ParamSpec("P")


@dataclass(frozen=True)
class Help:
    en: str
    pt: str


@dataclass(frozen=True)
class Takes:
    """What an argument takes: one `value` (a range is then worked cell by cell) or a whole `range`."""

    kind: Literal["value", "range"]
    help: Help


def value(en: str, pt: str) -> Takes:
    return Takes("value", Help(en, pt))


def cell_range(en: str, pt: str) -> Takes:
    return Takes("range", Help(en, pt))


@dataclass(frozen=True)
class Argument:
    name: str
    kind: Literal["value", "range"]
    help: Help
    optional: bool
    default: object  # an optional argument that is omitted or blank takes this


@dataclass(frozen=True)
class Function:
    name: str  # as typed in a cell: GZ_GAMMA_Z
    help: Help
    arguments: tuple[Argument, ...]
    returns_table: bool
    volatile: bool
    call: Callable[..., Any]


@dataclass(frozen=True)
class RefusedCall:
    function: str
    cause: str  # in the language of the call
    message: Message | None = field(compare=False)  # the same, to be said in another language


FUNCTIONS: dict[str, Function] = {}
REFUSALS: deque[RefusedCall] = deque(maxlen=20)  # newest first, for GZ_WHY


def remember_refusal(function: str, cause: str, message: Message | None = None) -> None:
    refusal = RefusedCall(function, cause, message)
    if refusal in REFUSALS:
        REFUSALS.remove(refusal)
    REFUSALS.appendleft(refusal)


def worksheet_function(
    description: Help, /, *, returns_table: bool = False, volatile: bool = False, **takes: Takes
) -> Callable[[Callable[P, Any]], Callable[P, Any]]:
    """Declare a function. `takes` describes each of its parameters, by name."""

    def declare(body: Callable[P, Any]) -> Callable[P, Any]:
        name = body.__name__.upper()
        signature = inspect.signature(body)
        arguments = tuple(
            Argument(
                parameter.name,
                takes[parameter.name].kind,
                takes[parameter.name].help,
                optional=parameter.default is not parameter.empty,
                default=None if parameter.default is parameter.empty else parameter.default,
            )
            for parameter in signature.parameters.values()
        )

        @functools.wraps(body)
        def call(*args: P.args, **kwargs: P.kwargs) -> Any:
            given = signature.bind(*args, **kwargs).arguments
            try:
                return _evaluate(body, arguments, given, returns_table)
            except InputError as error:
                remember_refusal(name, str(error), error.message)
                raise

        call.__doc__ = body.__doc__ or description.en
        FUNCTIONS[name] = Function(name, description, arguments, returns_table, volatile, call)
        return call

    return declare


def _evaluate(
    body: Callable[..., Any], arguments: Sequence[Argument], given: dict[str, Any], returns_table: bool
) -> Any:
    spread: dict[str, Sequence[Sequence[Cell]]] = {}
    for argument in arguments:
        if argument.kind == "range" or argument.name not in given:
            continue
        rows = as_rows(given[argument.name])
        if len(rows) == 1 and len(rows[0]) == 1:
            given[argument.name] = rows[0][0]
        elif returns_table:
            raise InputError(Problem(Message("takes one cell, not a range"), argument.name))
        else:
            spread[argument.name] = rows

    def once(values: dict[str, Any]) -> Any:
        kept = {
            argument.name: values[argument.name]
            for argument in arguments
            if not (argument.optional and _is_omitted(values.get(argument.name)))
        }
        return _finite(body(**kept))

    return _cell_by_cell(once, given, spread) if spread else once(given)


def _is_omitted(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _cell_by_cell(
    once: Callable[[dict[str, Any]], Any], given: dict[str, Any], spread: dict[str, Sequence[Sequence[Cell]]]
) -> Rows:
    """A column and a row spread into a grid, as they do in Excel's own functions."""
    heights = {len(rows) for rows in spread.values()}
    widths = {len(row) for rows in spread.values() for row in rows}
    if 0 in heights | widths or len(heights - {1}) > 1 or len(widths - {1}) > 1:
        raise InputError(Message("the ranges given cell by cell have different sizes"))
    if max(heights) * max(widths) > limits.CELLS:
        raise InputError(Message("the range has more than {limit} cells", limit=limits.CELLS))

    def at(row: int, column: int) -> Any:
        lines = {name: rows[row % len(rows)] for name, rows in spread.items()}
        try:
            return once(given | {name: line[column % len(line)] for name, line in lines.items()})
        except InputError as error:
            place = f"[{row + 1}, {column + 1}]"
            placed = copy.copy(error)
            placed.args = (f"{place} {error}",)
            placed.message = Message("{place} {cause}", place=place, cause=error.message)
            raise placed from error

    return [[at(row, column) for column in range(max(widths))] for row in range(max(heights))]


def _finite(result: Any) -> Any:
    for row in result if isinstance(result, list) else [[result]]:
        for cell in row:
            if isinstance(cell, float) and not math.isfinite(cell):
                raise InputError(Message("the numbers are too large or too small to give a result"))
    return result
