"""What holds a building: its base, its footings, and the soil round a held basement."""

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.expand.levels import Levels
from gammaz.building.geometry import ROUNDING
from gammaz.building.structure import ReportedSupport
from gammaz.errors import InputError, Message
from gammaz.frame.constraints import tied_out_of_plane
from gammaz.frame.model import RX, RY, RZ, UX, UY, UZ, Ties


def building_supports(levels: Levels) -> tuple[Floats, Ties, tuple[ReportedSupport, ...]]:
    """Each node's (node, 6) stiffness, the ties of the footings' rigid blocks, and the reactions' rows."""
    base, points = levels.at[0], levels.points
    supports = np.zeros((len(points), 6))
    supports[np.r_[base.plan.column_nodes, base.centre_nodes]] = np.inf
    rows = []
    for column, node in zip(base.plan.contents.columns, base.plan.column_nodes, strict=True):
        supports[node, [RX, RY]] = column.base
        rows.append(ReportedSupport(column.name, np.array([node]), points[node]))
    for index, wall in enumerate(base.plan.contents.walls):
        panels = base.plan.panels.line == index
        middle = points[base.plan.panels.nodes[panels].ravel()[[0, -1]]].mean(axis=0)
        rows.append(ReportedSupport(wall.name, base.centre_nodes[panels], middle))

    ties, on_footings = [Ties.of()], []
    for footing, node in zip(levels.layout.footings, levels.footing_nodes, strict=True):
        needed = 2 * np.abs(levels.axes(footing.under) - points[node, :2]).max(axis=0)
        if footing.sides and (needed > np.add(footing.sides, ROUNDING)).any():
            cause = Message(
                "the block is smaller than what stands on it, which spans {x:.2f} m by {y:.2f} m",
                x=float(needed[0]),
                y=float(needed[1]),
            )
            raise InputError(footing.source.problem(cause, "bx" if needed[0] > footing.sides[0] else "by"))
        # The feet keep their own restraints in plan, so the block neither slides nor twists.
        feet = levels.feet(footing.under)
        supports[feet[:, None], [UZ, RX, RY]] = 0
        supports[node, [UZ, RX, RY]] = footing.springs
        ties.append(tied_out_of_plane(points, feet, np.full(len(feet), node)))
        on_footings.append(ReportedSupport(footing.name, np.r_[feet, node], points[node]))
    founded = {name for footing in levels.layout.footings for name in footing.under}
    named = [*on_footings, *(row for row in rows if row.name not in founded)]

    for level in range(1, levels.held + 1):
        kind = levels.at[level]
        held = levels.first[level] + (kind.masters if len(kind.masters) else np.arange(len(kind.points)))
        supports[held[:, None], [UX, UY, RZ]] = np.inf
        centre = np.r_[kind.extent(np.unique(kind.piece)).centre, levels.z[level]]
        named.append(ReportedSupport(levels.layout.storeys[level - 1].name, held, centre))
    return supports, Ties.joined(ties), tuple(named)
