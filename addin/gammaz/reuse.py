"""Work that an edit of a model need not redo, such as its plans and its factorised stiffness.

A result is kept under all that it was made from, so it cannot go stale: any other input is another key.
"""

import hashlib
import pickle
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

_MOST_RESULTS = 48
_MOST_BYTES = 200 * 2**20  # for all but the newest

_results: OrderedDict[bytes, tuple[Any, object]] = OrderedDict()


def reused(make: Callable[[], T], *values: object, same: object = None) -> T:
    """`make()`, or what it gave before for equal `values` and the very `same` object.

    It must depend on nothing else. `same` is for what is too large to compare, and was itself reused.
    """
    place = make.__code__.co_filename, make.__code__.co_firstlineno
    key = hashlib.sha256(pickle.dumps((place, id(same), values), protocol=5)).digest()
    # The entry holds `same`, so no other object can take its id.
    entry = _results.pop(key, None) or (make(), same)
    while len(_results) >= _MOST_RESULTS or sum(map(_size, _results.values())) > _MOST_BYTES:
        _results.popitem(last=False)
    _results[key] = entry
    result: T = entry[0]
    return result


def _size(entry: tuple[Any, object]) -> int:
    return sum(getattr(each, "nbytes", 0) for each in entry)


def clear() -> None:
    _results.clear()
