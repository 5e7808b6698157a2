"""Units for the columns that state none, as `gammaz check --force-unit --length-unit` gives them."""

from dataclasses import dataclass, replace

import numpy as np

from gammaz.arrays import Floats
from gammaz.sheet.cells import units
from gammaz.sheet.floors.table import LARGEST_RATIO, FloorColumn, FloorTable

_LOWEST_STOREY = 1.0  # m
_LARGER_UNITS = {"in": "ft"}  # and m for any other


@dataclass(frozen=True)
class DefaultUnits:
    force: str | None = None
    length: str | None = None

    def of_levels(self, values: Floats) -> str | None:
        """Programs list sway in mm beside levels in m, or inches beside feet: no building is 18 mm tall."""
        if self.length is None:
            return None
        tallest = np.nan_to_num(np.abs(values)).max(initial=0.0) * units.factor(self.length, "m")
        spaced = len(set(values.tolist())) == len(values)  # levels, where storey heights repeat
        if tallest >= _LOWEST_STOREY * (len(values) / 2 if spaced else 1):
            return self.length
        return _LARGER_UNITS.get(self.length.lower(), "m")

    def given_to(self, table: FloorTable) -> FloorTable:
        columns = (c if c.label.unit else c.in_unit(self._unit(table, c)) for c in table.columns)
        return replace(table, columns=tuple(columns)) if self.force or self.length else table

    def _unit(self, table: FloorTable, column: FloorColumn) -> str | None:
        if column.quantity in ("vertical", "horizontal"):
            return self.force
        if column.quantity in ("level", "height"):
            return self.of_levels(table.numbers(column))
        if column.is_ratio:
            is_length = (
                "ratio" not in column.label.meanings and (np.abs(table.numbers(column)) > LARGEST_RATIO).any()
            )
            return self.length if is_length else None
        return self.length if column.quantity == "displacement" else None
