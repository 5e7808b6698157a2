"""What every host does with a call: it never raises, and a failure becomes an error value."""

from collections.abc import Iterable
from typing import TypeAlias

from gammaz.errors import InputError, MechanismError, Message, UnstableError, own_fault
from gammaz.i18n.language import Language, refusing_in, say
from gammaz.sheet.cells.numbers import located, refuse_error
from gammaz.sheet.cells.values import CellError, Cells, as_rows
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Function, remember_refusal

Shown: TypeAlias = float | str | CellError
Grid: TypeAlias = list[list[Shown]]  # rectangular and never empty

BAD_INPUT = CellError("#VALUE!")
NO_SOLUTION = CellError("#NUM!")


def answer(function: Function, arguments: Iterable[Cells], language: Language = "en") -> Grid:
    """Call `function`. `language` is the host's, for causes that the function did not word itself."""
    try:
        given = list(arguments)
        result = function.call(*given)
        _refuse_unread_errors(function, given, language)
        return _grid(result)
    except (UnstableError, MechanismError) as error:
        return refusal(function, str(error), error.message, NO_SOLUTION)
    except InputError as error:
        return refusal(function, str(error), error.message)
    except Exception as error:
        fault = own_fault(error)
        return refusal(function, say(fault, language), fault)


def refusal(function: Function, cause: str, message: Message, error: CellError = BAD_INPUT) -> Grid:
    remember_refusal(function.name, cause, message)
    return [[error, cause]] if function.returns_table else [[error]]


def is_refusal(rows: Grid) -> bool:
    return isinstance(rows[0][0], CellError)


def is_declared(name: str, argument_count: int) -> bool:
    """An add-in from an earlier release sends fewer arguments; only one from a later release sends more."""
    return name in FUNCTIONS and argument_count <= len(FUNCTIONS[name].arguments)


def out_of_date(name: str, host: str, language: Language = "en") -> Grid:
    message = Message("the add-in is out of date; run `gammaz install {host}`", host=host)
    remember_refusal(name, say(message, language), message)
    return [[BAD_INPUT]]


def _refuse_unread_errors(function: Function, given: list[Cells], language: Language) -> None:
    """An error is refused even in an argument for which this call had no use."""
    for argument, cell in zip(function.arguments, given, strict=False):
        if argument.kind == "value" and isinstance(cell, CellError):
            with refusing_in(language), located(argument.name):
                refuse_error(cell)


def _grid(result: Cells) -> Grid:
    rows = as_rows(result) or [[None]]
    width = max(1, *map(len, rows))
    return [[_shown(cell) for cell in row] + [""] * (width - len(row)) for row in rows]


def _shown(cell: object) -> Shown:
    if cell is None:
        return ""  # an empty result would show as 0
    return str(cell) if isinstance(cell, str) else float(cell)  # type: ignore[arg-type]
