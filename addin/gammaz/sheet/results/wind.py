"""Wind on a list of levels, as rows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.codes.nbr6123 import wind
from gammaz.errors import Message
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.arguments import number_argument
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.values import Cell, Cells, Rows, as_rows
from gammaz.sheet.floors.labels import Quantity
from gammaz.sheet.floors.levels import distinct_levels, require_levels
from gammaz.sheet.floors.ranges import read_ranges
from gammaz.sheet.floors.table import FloorColumn, FloorTable, check_floor_count
from gammaz.sheet.results.results import ResultColumn, result_table


@dataclass(frozen=True)
class Site:
    v0: float
    category: int
    size_class: wind.SizeClass
    s1: float
    s3: float
    minimum_height: float | None


def read_minimum_height(cell: Cell) -> float | None:
    """A height; or TRUE for the code's own and FALSE for none."""
    if cell is None or isinstance(cell, bool):
        return 0.0 if cell is False else None
    return number_argument(cell, "minimum_height", least=0, most=100)


def wind_rows(site: Site, drag: float, levels: Cells, width: Cells, exposed_heights: Cells) -> Rows:
    """A header, then a row per level in the order given."""
    lengths = {"width": width} | ({"exposed_heights": exposed_heights} if read_grid(exposed_heights) else {})
    single = {name: rows[0][0] for name, cells in lengths.items() if _is_one_cell(rows := as_rows(cells))}
    ranges: dict[str, tuple[Quantity | None, Cells]] = {"levels": ("level", levels)}
    table = read_ranges(ranges | {name: (None, lengths[name]) for name in lengths if name not in single})
    with refusing_in(table.language):
        check_floor_count(len(table.rows) - 1)  # the base may be among them
        given = {column.label.text: _lengths(table, column) for column in table.columns}
        given |= {
            name: np.full(len(table.rows), number_argument(cell, name, above=0))
            for name, cell in single.items()
        }
        heights, order = distinct_levels(table, table.columns[0])
    exposed = given.get("exposed_heights", wind.exposed_heights(heights[order])[np.argsort(order)])
    s2 = wind.s2(heights, site.category, site.size_class, site.minimum_height)
    speeds = wind.speed(site.v0, site.s1, s2, site.s3)
    pressures, areas = wind.pressure(speeds), given["width"] * exposed
    columns: list[ResultColumn] = [
        (Message("level (m)"), heights),
        (Message("S2"), s2),
        (Message("Vk (m/s)"), speeds),
        (Message("q (kN/m²)"), pressures),
        (Message("area (m²)"), areas),
        (Message("force (kN)"), drag * pressures * areas),
    ]
    return result_table(columns, table.language)


def _is_one_cell(rows: Sequence[Sequence[Cell]]) -> bool:
    return len(rows) == 1 and len(rows[0]) == 1


def _lengths(table: FloorTable, column: FloorColumn) -> Floats:
    require_levels(table, column)
    values = table.filled(column, into="m")
    for index in np.flatnonzero(values < 0).tolist():
        raise column.refusal(Message("cannot be negative"), table.rows[index])
    return values
