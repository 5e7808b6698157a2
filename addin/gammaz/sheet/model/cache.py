"""Models by their cells' content, so that many formulas on one range share one analysis."""

from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import chain

from gammaz import reuse
from gammaz.frame.threads import one_thread
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.grid import Grid, read_grid
from gammaz.sheet.cells.values import Cells, as_rows
from gammaz.sheet.model import ModelSheet, read_sheet
from gammaz.stability.core.analysis import Analysis

_MOST_MODELS = 8
_MOST_BYTES = 500 * 2**20  # for all but the newest
_LARGEST_KEY = 50_000  # cells; a larger range, such as whole columns, is trimmed first


@dataclass
class Opened:
    grid: Grid
    sheet: ModelSheet
    _analysis: Analysis | None = None

    @property
    def analysis(self) -> Analysis:
        if self._analysis is None:
            with refusing_in(self.sheet.language), one_thread():
                self._analysis = Analysis(self.sheet.description)
        return self._analysis

    @property
    def nbytes(self) -> int:
        return self._analysis.nbytes if self._analysis else 0


_models: OrderedDict[Hashable, Opened] = OrderedDict()


def open_model(cells: Cells) -> Opened:
    grid = read_grid(cells)
    return Opened(grid, read_sheet(grid))


def cached_model(cells: Cells) -> Opened:
    rows = as_rows(cells)
    if sum(map(len, rows)) > _LARGEST_KEY:
        rows = read_grid(rows)
    # With the types, since True equals 1 but is not a number here.
    key = tuple(map(tuple, rows)), tuple(map(type, chain.from_iterable(rows)))
    try:
        found = _models.pop(key, None)
    except TypeError:  # a cell holds something unhashable, which the reader will name
        return open_model(rows)
    while len(_models) >= _MOST_MODELS or sum(model.nbytes for model in _models.values()) > _MOST_BYTES:
        _models.popitem(last=False)
    _models[key] = found = found or open_model(rows)
    return found


def clear() -> None:
    _models.clear()
    reuse.clear()
