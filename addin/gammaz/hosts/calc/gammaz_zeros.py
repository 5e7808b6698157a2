"""Tells an empty cell from a zero, inside LibreOffice. It is copied into the extension as it stands.

Calc hands a lone empty cell over as 0, and does not say which formula is calling. So every call of the
function in the document is read: the answer is known when all those that could have sent a 0 agree.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any

EMPTY, ZERO = "empty", "zero"
MOST_CALLS = 200  # each of them reads all the others
FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags.FORMULA

_TOKEN = re.compile(r"""(?:"[^"]*")+|(?:[\w.$]|'[^']*')+\(?|.""", re.DOTALL)
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_SHEET = r"\$?(?:\w+|(?:'[^']*')+)\."


def meanings(document: Any, name: str, positions: list[int]) -> list[str | None]:
    """What a 0 stands for at each of these arguments of the function `name`; None where that is unknown."""
    if document.Sheets is None:  # a macro is calling, with values and no cells
        return [ZERO] * len(positions)
    calls = list(itertools.islice(_calls(document, name), MOST_CALLS + 1))
    if len(calls) > MOST_CALLS:
        return [None] * len(positions)
    found = [
        {
            kind
            for sheet, texts in calls
            for text in texts[at : at + 1]
            for kind in _kinds(document, sheet, text)
        }
        for at in positions
    ]
    return [kinds.pop() if len(kinds) == 1 else None for kinds in found]


def arguments_of(name: str, formula: str) -> Iterator[list[str]]:
    """The text of each argument, for each call of `name` in `formula`."""
    tokens = _TOKEN.findall(formula)
    for start, opening in enumerate(tokens):
        if opening.upper().rpartition(".")[2] != f"{name}(":
            continue
        texts, depth = [""], 0
        for token in tokens[start + 1 :]:
            depth += token.endswith(("(", "{")) - (token in (")", "}"))
            if depth < 0:
                break
            if token == ";" and depth == 0:
                texts.append("")
            else:
                texts[-1] += token
        yield [text.strip() for text in texts]


def _calls(document: Any, name: str) -> Iterator[tuple[Any, list[str]]]:
    for sheet in document.Sheets:
        for block in sheet.queryContentCells(FORMULA_CELLS):
            # Every cell of an array formula repeats it.
            for formula in set(itertools.chain(*block.getFormulaArray())):
                if name in formula.upper():
                    yield from ((sheet, texts) for texts in arguments_of(name, formula))


def _kinds(document: Any, sheet: Any, text: str) -> set[str]:
    """What the argument `text` would mean, were it the one that arrived as 0."""
    if re.fullmatch(rf'|"[^"]*"|\{{.*\}}|(?:{_SHEET})?{_CELL}:(?:{_SHEET})?{_CELL}', text):
        return set()
    if re.fullmatch(r"-?[\d.]+", text):
        return set() if float(text) else {ZERO}
    if document.NamedRanges.hasByName(text) and not sheet.NamedRanges.hasByName(text):
        named = document.NamedRanges.getByName(text).Content
        if re.fullmatch(rf"\${_SHEET}\$[A-Z]+\$\d+(?::\S+)?", named):
            return _kinds(document, sheet, named)
    elif re.fullmatch(_CELL, text):
        return _kinds_of_cell(sheet.getCellRangeByName(text))
    elif re.fullmatch(_SHEET + _CELL, text):
        return _kinds_of_cell(document.Sheets.getCellRangesByName(text)[0].getCellByPosition(0, 0))
    elif re.fullmatch(r"FALSE\(\)|[\w$. ]+(?:[-+*/^][\w$. ]+)+", text):
        return {ZERO}  # arithmetic gives a number, in Excel too
    return {EMPTY, ZERO}  # IF and INDEX, among others, can pass an empty cell on


def _kinds_of_cell(cell: Any) -> set[str]:
    kind = cell.Type.value
    if kind == "EMPTY":
        return {EMPTY}
    # A formula's value is not asked for: that would calculate it in the middle of this calculation.
    return {ZERO} if kind == "FORMULA" or (kind == "VALUE" and cell.Value == 0) else set()
