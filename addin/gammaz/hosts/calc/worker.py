"""The process that answers Calc: one line of JSON in, one line of JSON out."""

import json
import os
import threading
import time
from itertools import zip_longest
from typing import Any, BinaryIO

from gammaz.errors import Message, Problem
from gammaz.hosts import preload
from gammaz.hosts.answer import Grid, answer, is_declared, is_refusal, out_of_date, refusal
from gammaz.hosts.calc.gammaz_zeros import EMPTY
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import CellError, Cells, as_rows
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import REFUSALS, Argument, Function, remember_refusal


def reply(request: dict[str, Any]) -> dict[str, Any]:
    """The rows of the result; or first, if `meanings` is needed, the positions of the zeros in `doubt`."""
    language: Language = request["language"]
    for name in request["lost"]:
        stopped = Message("the Python process stopped during the calculation")
        remember_refusal(name, say(stopped, language), stopped)
    if not is_declared(request["name"], len(request["arguments"])):
        return _encoded(out_of_date(request["name"], "calc", language))
    function = FUNCTIONS[request["name"]]
    preload.wait_if_needed(function.name)
    arguments = [_cells(given) for given in request["arguments"]]
    doubt = [position for position, given in enumerate(arguments) if given == 0]
    if doubt and "meanings" not in request and _could_be_accepted(function, arguments, doubt):
        return {"doubt": doubt}
    for position, meaning in zip_longest(doubt, request.get("meanings", ())):
        argument = function.arguments[position]
        if meaning == EMPTY or (meaning is None and isinstance(argument.default, str)):  # 0 is no word
            arguments[position] = None
        elif meaning is None:
            return _encoded(_refuse_zero(function, argument, language))
    encoded = _encoded(answer(function, arguments, language))
    if function.volatile:  # GZ_WHY, whose rows may be in another language
        encoded["listed"] = [[each.function, each.cause] for each in REFUSALS]
    return encoded


def _cells(given: Any) -> Cells:
    """No error cell gets this far: Calc answers for those itself."""
    if isinstance(given, dict):  # a long range, whose blank last rows are only counted
        return [*as_rows(_cells(given["rows"])), *[(None,) * len(given["rows"][0])] * given["blank"]]
    if isinstance(given, list):
        return [[None if cell == "" else cell for cell in row] for row in given]
    return None if given == "" else given


def _encoded(rows: Grid) -> dict[str, Any]:
    return {
        "rows": [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in rows],
        "refusal": [REFUSALS[0].function, REFUSALS[0].cause] if is_refusal(rows) else None,
    }


def _could_be_accepted(function: Function, arguments: list[Cells], doubt: list[int]) -> bool:
    """Reading the document is slow, and not worth it for a formula that waits on empty inputs."""
    if any(function.arguments[position].optional for position in doubt):
        return True
    remembered = list(REFUSALS)
    trial = answer(function, arguments)
    REFUSALS.clear()  # a trial is not the user's call
    REFUSALS.extend(remembered)
    return not is_refusal(trial)


def _refuse_zero(function: Function, argument: Argument, language: Language) -> Grid:
    cause = Message(
        "the cell is empty or 0, and Calc does not say which; fill it in, or give it as a range, like B2:B2"
    )
    message = Problem(cause, argument.name).message
    return refusal(function, say(message, language), message)


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Take the standard streams away, so that nothing a library prints is read as a reply."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return pipes


def _end_with_calc(replies: BinaryIO, calculating: threading.Event, writing: threading.Lock) -> None:
    """Even in a long analysis: a space ahead of the reply does no harm, and fails once Calc has gone."""
    while True:
        time.sleep(0.5)
        with writing:
            try:
                if calculating.is_set():
                    os.write(replies.fileno(), b" ")
            except OSError:
                os._exit(0)


def serve() -> None:
    requests, replies = _private_pipes()
    calculating, writing = threading.Event(), threading.Lock()
    threading.Thread(target=_end_with_calc, args=(replies, calculating, writing), daemon=True).start()
    preload.start()
    for line in requests:  # until Calc ends, however it ends
        calculating.set()
        text = json.dumps(reply(json.loads(line)))
        with writing:
            calculating.clear()
            replies.write(text.encode() + b"\n")
            replies.flush()
    os._exit(0)  # at once: Python's own shutdown can crash a thread that is still loading SciPy


if __name__ == "__main__":
    serve()
