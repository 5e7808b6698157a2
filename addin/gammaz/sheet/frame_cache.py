"""Models by their cells' content, so that many formulas on one range share one analysis."""

from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import chain

from gammaz.frame.threads import one_thread
from gammaz.sheet.cells import Cells
from gammaz.sheet.grid import Grid
from gammaz.sheet.language import Language, refusing_in
from gammaz.sheet.model import read_sheet
from gammaz.stability.analysis import Analysis

_MOST_MODELS = 8
_MOST_BYTES = 500 * 2**20  # for all but the newest


@dataclass(frozen=True)
class Opened:
    analysis: Analysis
    language: Language


_models: OrderedDict[Hashable, Opened] = OrderedDict()


def open_model(cells: Cells) -> Opened:
    sheet = read_sheet(cells)
    with refusing_in(sheet.language), one_thread():
        return Opened(Analysis(sheet.description), sheet.language)


def cached_model(grid: Grid) -> Opened:
    # With the types, since True equals 1 but is not a number here.
    key = tuple(map(tuple, grid)), tuple(map(type, chain.from_iterable(grid)))
    try:
        found = _models.pop(key, None)
    except TypeError:  # a cell holds something unhashable, which the reader will name
        return open_model(grid)
    while _models and (
        len(_models) >= _MOST_MODELS or sum(m.analysis.nbytes for m in _models.values()) > _MOST_BYTES
    ):
        _models.popitem(last=False)
    _models[key] = found = found or open_model(grid)
    return found


def clear() -> None:
    _models.clear()
