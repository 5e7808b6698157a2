"""Keeping BLAS on one thread.

The solver makes many small calls, into NumPy's BLAS and SciPy's by turns. Their thread pools then spin
against each other, and against the spreadsheet, and an analysis takes several times as long.
"""

import sys
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import Any


@cache
def _controller() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    if sys.platform == "emscripten":  # a browser has no threads to hold back
        return nullcontext()
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit
