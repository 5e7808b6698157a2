"""The module that the add-in's VBA calls, through xlwings. It turns COM values into cells and back."""

from decimal import Decimal
from typing import Any

import xlwings

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.hosts import preload
from gammaz.hosts.answer import Shown, answer, is_declared, is_refusal, out_of_date
from gammaz.hosts.excel.bystanders import spare_other_excels
from gammaz.hosts.excel.codes import ERRORS, LONGEST_TEXT, SEVERAL_AREAS, TOO_MANY_CELLS
from gammaz.hosts.exposing import expose_all, read_cells
from gammaz.sheet.cells.values import Cell, CellError
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import REFUSALS, RefusedCall, remember_refusal

_ERROR_NAMES = {number: name for name, number in ERRORS.items()}
_FIRST_COM_ERROR = 0x800A0000 - 2**32  # CVErr(n) arrives as this integer plus n; numbers arrive as floats
_MISSING = 0x80020004 - 2**32  # COM's mark of an omitted argument

_standing: dict[tuple[str, str], RefusedCall] = {}  # by function and calling cell


def _read(cell: Any) -> Cell:
    if isinstance(cell, int) and 0 <= cell - _FIRST_COM_ERROR < 2**16:
        return _error(cell - _FIRST_COM_ERROR)
    if isinstance(cell, Decimal):
        return float(cell)
    return None if cell in ("", _MISSING) else cell


def _error(number: int) -> CellError:
    if number == SEVERAL_AREAS:
        raise InputError(Message("a range must be one block of cells"))
    if number == TOO_MANY_CELLS:
        raise InputError(Message("the range has more than {limit} cells", limit=limits.CELLS))
    return CellError(_ERROR_NAMES.get(number, f"#{number}"))


def _write(cell: Shown) -> object:
    if isinstance(cell, CellError):
        return ERRORS[cell.code]  # the only integer in a result: the VBA makes an error value of it
    if isinstance(cell, str) and len(cell) > LONGEST_TEXT:
        return cell[: LONGEST_TEXT - 1] + "…"
    return cell


@xlwings.func
@xlwings.arg("arguments", "raw")
def ask(function: str, cell: str, arguments: Any) -> Any:
    """Answer the formula in `cell`, an address that may be empty. Its earlier refusal no longer stands."""
    earlier = _standing.pop((function, cell), None)
    if earlier and earlier in REFUSALS and earlier not in _standing.values():
        REFUSALS.remove(earlier)
    if is_declared(function, len(arguments)):
        preload.wait_if_needed(function)
        rows = answer(FUNCTIONS[function], (read_cells(given, _read) for given in arguments))
    else:
        rows = out_of_date(function, "excel")
    if cell and is_refusal(rows):
        _standing[function, cell] = REFUSALS[0]
    return [[_write(shown) for shown in row] for row in rows]


@xlwings.func
def remember(function: str, cause: str) -> str:
    """For GZ_WHY: a call that failed before Python could answer it."""
    remember_refusal(function, cause)
    return cause


spare_other_excels()

# An add-in built by release 0.1 calls each function by its own name.
globals().update(expose_all(__name__, _read, _write))
