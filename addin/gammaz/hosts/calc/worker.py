"""The process that answers Calc: one line of JSON in, one line of JSON out."""

import json
import os
import queue
import threading
from collections.abc import Iterator
from typing import Any, BinaryIO

from gammaz.errors import Message, Problem
from gammaz.hosts.answer import Grid, answer, refusal
from gammaz.sheet.cells import CellError, Cells
from gammaz.sheet.language import Language, say
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import REFUSALS, Argument, Function, remember_refusal


def reply(request: dict[str, Any]) -> dict[str, Any]:
    language: Language = request["language"]
    for name in request["lost"]:
        remember_refusal(name, say(Message("the Python process stopped during the calculation"), language))
    name = request["name"]
    if name in FUNCTIONS:
        rows = _answer(FUNCTIONS[name], [_cells(given) for given in request["arguments"]], language)
    else:
        cause = say(Message("the add-in is out of date; run `gammaz install calc`"), language)
        remember_refusal(name, cause)
        rows = [[CellError("#VALUE!")]]
    refused = isinstance(rows[0][0], CellError)
    return {
        "rows": [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in rows],
        "refusal": [REFUSALS[0].function, REFUSALS[0].cause] if refused else None,
    }


def _cells(given: Any) -> Cells:
    if isinstance(given, list):
        return [_cells(part) for part in given]
    if isinstance(given, dict):
        return CellError(given["error"])
    return None if given == "" else given


def _answer(function: Function, arguments: list[Cells], language: Language) -> Grid:
    """Calc hands a lone empty cell over as 0. So a lone 0 is refused wherever the two would differ."""
    doubtful = [a for a, given in zip(function.arguments, arguments, strict=False) if given == 0]
    if not doubtful:
        return answer(function, arguments, language)
    required = [argument for argument in doubtful if not argument.optional]
    if required:
        return _refuse_zero(function, required[0], language)
    as_empty = [None if given == 0 else given for given in arguments]
    rows = answer(function, as_empty, language)
    for argument in doubtful:
        takes_a_word = isinstance(argument.default, str)
        as_zero = [0.0 if a is argument else b for a, b in zip(function.arguments, as_empty, strict=False)]
        if not takes_a_word and not _gives(function, as_zero, rows):
            return _refuse_zero(function, argument, language)
    return rows


def _gives(function: Function, arguments: list[Cells], rows: Grid) -> bool:
    remembered = list(REFUSALS)
    trial = answer(function, arguments)
    REFUSALS.clear()  # a trial is not the user's call
    REFUSALS.extend(remembered)
    return trial == rows


def _refuse_zero(function: Function, argument: Argument, language: Language) -> Grid:
    cause = Message(
        "the cell is empty or 0, and Calc does not say which; fill it in, or give it as a range, like B2:B2"
    )
    return refusal(function, say(Problem(cause, argument.name).message, language))


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Take the standard streams away, so that nothing a library prints is read as a reply."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return pipes


def _lines_while_open(pipe: BinaryIO) -> Iterator[bytes]:
    """The pipe closes when Calc ends, however it ends; this process then ends too, even mid-analysis."""
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            for line in pipe:
                lines.put(line)
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        yield lines.get()


def serve() -> None:
    requests, replies = _private_pipes()
    for line in _lines_while_open(requests):
        replies.write(json.dumps(reply(json.loads(line))).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    serve()
