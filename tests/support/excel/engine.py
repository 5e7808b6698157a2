"""The GZ_ functions in pyOpenVBA's formula engine, which follows Excel's rules where Calc has its own."""

from contextlib import contextmanager
from unittest import mock

from pyopenvba.apps.excel import _model
from pyopenvba.apps.excel._calc import Calculator
from pyopenvba.formula._calc import registry, values
from pyopenvba.interpreter._values import EMPTY

from gammaz.hosts.answer import answer
from gammaz.sheet.cells.values import CellError
from gammaz.udfs import FUNCTIONS


def _cell(value):
    if isinstance(value, values.CellError):
        return CellError(value.code)
    return None if isinstance(value, values.Empty) or value == "" else value


def _argument(context, given):
    """Whole, as a VBA function takes it: no implicit intersection."""
    rows = [[_cell(value) for value in row] for row in context.array_of(given).rows]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _entry(function):
    def call(context, *given):
        rows = answer(function, [_argument(context, each) for each in given])
        rows = [[values.CellError(c.code) if isinstance(c, CellError) else c for c in row] for row in rows]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else values.Array(rows)

    return registry.Function(function.name, call, (registry.R,), 0, len(function.arguments))


@contextmanager
def functions_loaded():
    with mock.patch.dict(registry.FUNCTIONS, {name: _entry(each) for name, each in FUNCTIONS.items()}):
        yield


@contextmanager
def calculation_frozen():
    """Cells keep their stored values, and formulas are not parsed: on a large workbook that takes minutes."""

    def stored(calculator, sheet, row, column, force=False):
        cell = calculator._cell((sheet.lower(), row, column))
        return EMPTY if cell is None else cell.value

    idle = dict.fromkeys(("build", "remember", "wrote"), lambda *_: None)
    as_stored = {"shown_formula": lambda sheet, row, column, text: text, "at_shown": str}
    with mock.patch.multiple(Calculator, value_of=stored, **idle), mock.patch.multiple(_model, **as_stored):
        yield


def recalculated(app, sheets):
    """The filled cells of the named sheets, all worked out afresh, by sheet, row and column."""
    book = app.workbook
    book.calculator.rebuild()
    return {
        (sheet.name, *place): value
        for sheet in book.sheets_
        if sheet.name in sheets
        for place in list(sheet.cells_)
        if (value := _plain(book.calculator.value_of(sheet.name, *place))) not in (None, "")
    }


def _plain(value):
    if isinstance(value, str | int | float):
        return value
    return str(value) if isinstance(value, Exception) else None
