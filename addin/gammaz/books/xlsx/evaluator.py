"""Works out the templates' own formulas, so that a workbook is written with its results in it.

It knows only what the templates use. The tests hold every value to LibreOffice's.
"""

import ast
import operator
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from gammaz.books.xlsx.formula_functions import BUILT_IN, NO_VALUE, compared, each, is_error, number, text
from gammaz.errors import InputError
from gammaz.udfs import FUNCTIONS

# With these few changes a formula is a Python expression, of the same precedence.
_TOKEN = re.compile(
    r"""(?P<text>(?:"[^"]*")+)|(?P<place>(?:'[^']+'!)?\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?|\b[a-z][a-z_]*\b)"""
    r"""|<>|<=|>=|=|,(?=,)"""
)
_SPELLED = {"<>": "!=", "=": "==", ",": ",None"}
_ARITHMETIC: dict[type, Callable[..., Any]] = {
    ast.Add: lambda a, b: number(a) + number(b),
    ast.Sub: lambda a, b: number(a) - number(b),
    ast.Mult: lambda a, b: number(a) * number(b),
    ast.Div: lambda a, b: number(a) / number(b),
    ast.BitAnd: lambda a, b: text(a) + text(b),
}
_COMPARISONS = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def evaluate(formula: str, look_up: Callable[[str], Any]) -> Any:
    """`look_up` gives the value of a cell or, as an array, of a range, from its address or name."""
    source = _TOKEN.sub(_in_python, formula)
    return _Evaluation(look_up).of(ast.parse(source, mode="eval").body)


def _in_python(token: re.Match[str]) -> str:
    if token["text"]:
        return repr(token["text"][1:-1].replace('""', '"'))
    return f"at({token['place']!r})" if token["place"] else _SPELLED.get(token[0], token[0])


class _Evaluation:
    def __init__(self, look_up: Callable[[str], Any]) -> None:
        self._look_up = look_up

    def of(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(value):
                return float(value) if isinstance(value, int) else value
            case ast.Name("TRUE" | "FALSE" as truth):
                return truth == "TRUE"
            case ast.UnaryOp(ast.USub(), operand):
                return each(lambda a: -number(a), self.of(operand))
            case ast.BinOp(left, sign, right):
                return each(_ARITHMETIC[type(sign)], self.of(left), self.of(right))
            case ast.Compare(left, [sign], [right]):
                holds = _COMPARISONS[type(sign)]
                return each(lambda a, b: holds(*compared(a, b)), self.of(left), self.of(right))
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments)
        raise NotImplementedError(ast.unparse(node))

    def _call(self, name: str, arguments: list[ast.expr]) -> Any:
        if name in ("IF", "IFERROR", "at"):
            first = self.of(arguments[0])
            if name == "IF":
                return first if is_error(first) else self.of(arguments[1 if first else 2])
            if name == "IFERROR":
                return self.of(arguments[1]) if is_error(first) else first
            return self._look_up(first)
        values = [self.of(argument) for argument in arguments]
        return _ours(name, values) if name in FUNCTIONS else BUILT_IN[name](*values)


def _ours(name: str, values: list[Any]) -> Any:
    function = FUNCTIONS[name]
    try:
        result = function.call(*values)
    except InputError as error:
        result = [[NO_VALUE, str(error)]] if function.returns_table else NO_VALUE
    if not function.returns_table:
        return result
    return np.array([["" if cell is None else cell for cell in row] for row in result], dtype=object)
