"""The hand checks that need more than a clause: their ranges, and checks across arguments."""

import numpy as np

from gammaz.codes.nbr6118 import alpha
from gammaz.codes.published import correlation
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.values import Cells, Rows
from gammaz.sheet.floors.levels import require_levels
from gammaz.sheet.floors.ranges import read_ranges


def equivalent_stiffness(height: float, top_displacement: float, load: Cells, levels: Cells) -> float:
    if not read_grid(levels):
        table = read_ranges({"load": (None, load)})
        uniform = table.filled(table.columns[0], into="kN/m")
        if len(uniform) > 1:
            raise InputError(Problem(Message("several forces need their levels"), "levels"))
        return alpha.stiffness_under_uniform_load(height, top_displacement, float(uniform[0]))
    table = read_ranges({"load": (None, load), "levels": ("level", levels)})
    forces, places = table.columns
    with refusing_in(table.language):
        require_levels(table, places)
        heights = table.filled(places, into="m")
        for index in np.flatnonzero((heights < 0) | (heights > height * (1 + 1e-9))).tolist():
            cause = Message("must be from 0 to the height, {height:g} m", height=height)
            raise places.refusal(cause, table.rows[index])
        return alpha.stiffness_under_forces(
            height, top_displacement, table.filled(forces, into="kN"), heights
        )


def f_req(top_reference: float, top_reduced: float, reference_factor: float) -> float:
    factor = alpha.f_req(top_reference, top_reduced, reference_factor)
    if factor > 1 + 1e-9:
        raise InputError(
            Message("F_Req would be {factor:.3f}, above 1: are the two displacements swapped?", factor=factor)
        )
    return factor


def difference(simplified: Cells, rigorous: Cells) -> float:
    table = read_ranges({"simplified": (None, simplified), "rigorous": (None, rigorous)})
    # Any quantity may be compared, so each column is brought to the unit that either header names.
    unit = next((column.label.unit for column in table.columns if column.label.has_known_unit), None) or "-"
    with refusing_in(table.language):
        approximate, exact = (
            table.filled(column if column.label.has_known_unit else column.in_unit(None), into=unit)
            for column in table.columns
        )
        if not exact.any():
            raise table.columns[1].refusal(Message("is all zeros, so there is nothing to compare with"))
    return float(np.linalg.norm(approximate - exact) / np.linalg.norm(exact))


def correlation_rows(fck: float, fit: correlation.Fit) -> Rows:
    """F_Req falls from left to right, as in the published tables."""
    rows: Rows = [["alpha", *reversed(correlation.F_REQS)]]
    for row_alpha, values in zip(correlation.ALPHAS, correlation.table(fck, fit), strict=True):
        rows.append([row_alpha, *(None if np.isnan(value) else float(value) for value in values[::-1])])
    return rows
