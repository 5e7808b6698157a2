"""The declared functions as xlwings functions, for both Excel for Windows and xlwings Lite."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from gammaz.hosts.answer import Shown, answer
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Function

Exposed = Callable[..., list[list[object]]]


def expose_all(
    module: str, read: Callable[[Any], Cell], write: Callable[[Shown], object]
) -> dict[str, Exposed]:
    """The functions by their Python names, for `module` to adopt. `read` and `write` convert one cell."""
    return {name.lower(): _expose(function, module, read, write) for name, function in FUNCTIONS.items()}


def _expose(
    function: Function, module: str, read: Callable[[Any], Cell], write: Callable[[Shown], object]
) -> Exposed:
    def call(*arguments: Any) -> list[list[object]]:
        rows = answer(function, (read_cells(given, read) for given in arguments))
        return [[write(cell) for cell in row] for row in rows]

    call.__name__ = call.__qualname__ = function.name.lower()
    call.__module__ = module
    call.__doc__ = function.help.en
    call.__annotations__ = {}  # xlwings would take them for converters
    call.__signature__ = _signature(function)  # type: ignore[attr-defined]
    exposed: Exposed = call
    for argument in function.arguments:
        # xlwings' own conversion would turn an error cell into a blank, or into text.
        exposed = xlwings.arg(argument.name, "raw", doc=argument.help.en)(exposed)
    return xlwings.func(volatile=function.volatile)(exposed)


def _signature(function: Function) -> inspect.Signature:
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    return inspect.Signature(
        [
            inspect.Parameter(a.name, kind, default=None if a.optional else inspect.Parameter.empty)
            for a in function.arguments
        ]
    )


def read_cells(given: Any, read: Callable[[Any], Cell]) -> Cells:
    if not isinstance(given, list | tuple):
        return read(given)
    is_one_row = not given or not isinstance(given[0], list | tuple)
    return [[read(cell) for cell in row] for row in ([given] if is_one_row else given)]
