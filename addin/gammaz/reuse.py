"""Work that an edit of a model need not redo, such as its plans and its factorised stiffness.

A result is kept under its function and its arguments, so it cannot go stale: any other input is another key.
"""

import functools
import hashlib
import io
import pickle
import uuid
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

_MOST_RESULTS = 48
_MOST_BYTES = 200 * 2**20  # for all but the newest

_results: OrderedDict[bytes, tuple[Any, int]] = OrderedDict()  # each with the bytes that it keeps alive


class Shared:
    """A result too large to compare. As an argument it counts by a token that is its alone."""

    @functools.cached_property
    def token(self) -> bytes:
        return uuid.uuid4().bytes


class _KeyPickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        return (bytes, (value.token,)) if isinstance(value, Shared) else NotImplemented


def reused(function: Callable[P, T]) -> Callable[P, T]:
    """Keep the results of a function that depends on nothing but its arguments."""

    @functools.wraps(function)
    def recall(*args: P.args, **kwargs: P.kwargs) -> T:
        pickled = io.BytesIO()
        _KeyPickler(pickled, protocol=5).dump((function.__module__, function.__qualname__, args, kwargs))
        key = hashlib.sha256(pickled.getbuffer()).digest()
        entry = _results.pop(key, None)
        if entry is None:
            made = function(*args, **kwargs)
            kept = (made, *(each for each in args if isinstance(each, Shared)))
            entry = made, sum(getattr(each, "nbytes", 0) for each in kept)
        while len(_results) >= _MOST_RESULTS or sum(size for _, size in _results.values()) > _MOST_BYTES:
            _results.popitem(last=False)
        _results[key] = entry
        result: T = entry[0]
        return result

    return recall


def clear() -> None:
    _results.clear()
