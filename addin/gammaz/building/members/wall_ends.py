"""How a wall yields in its own plane where something narrower carries on: a shorter wall, or a column.

The wall's further length comes into action only gradually. What that adds to the rotation is put into the
narrower member's first storey, as if it were longer. See docs/understand/theory.md, "Walls and cores".
"""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import Footprints, groups
from gammaz.frame.model import Bars

# Stress spreads sideways by this much for each metre of height. It gives the rotation of a rigid punch on an
# elastic half-plane, 16·M/(π·E·t·l²) (Muskhelishvili, Mathematical Theory of Elasticity, 1953).
_SPREAD = 3 * np.pi / 16
_STEPS = 200  # of the integral over the height
_IN_LINE = 0.99  # the squared cosine between two panels of one straight wall


def step_lengths(points: Floats, edges: Ints, others: Ints, other_height: float) -> Floats:
    """For each panel of a storey, the height of its own wall that would bend as much as a longer one yields.

    `edges` and `others` are the (panel, 2) points of this storey and of the one above or below it, where the
    wall goes on for `other_height`.
    """
    panels, index = np.unique(np.sort(np.r_[edges, others]), axis=0, return_inverse=True)
    own, other = np.split(index.ravel(), [len(edges)])
    added = np.zeros(len(edges))
    if np.isin(other, own).all():
        return added
    spans = points[panels[:, 1]] - points[panels[:, 0]]
    direction = spans / np.linalg.norm(spans, axis=1, keepdims=True)
    touching = (panels[:, None, :, None] == panels[:, None]).any(axis=(2, 3))
    in_line = touching & ((direction @ direction.T) ** 2 > _IN_LINE)
    short, long = (groups(len(each), np.argwhere(in_line[np.ix_(each, each)])) for each in (own, other))
    depths = (np.arange(_STEPS) + 0.5) * other_height / _STEPS
    for wall in np.unique(short):
        under = other[np.isin(long, long[np.isin(other, own[short == wall])])]
        # Two piers on one wall, as beside a door, share its plane sections: there is no step.
        if not len(under) or np.isin(under, own[short != wall]).any():
            continue
        along = direction[under[0]]
        ours, theirs = (points[panels[each]] @ along for each in (own[short == wall], under))
        beyond = np.maximum([ours.min() - theirs.min(), theirs.max() - ours.max()], 0)
        length = np.ptp(ours)
        acting = length + np.minimum(_SPREAD * depths[:, None], beyond).sum(axis=1)
        added[short == wall] = other_height * np.mean(
            (length / acting) ** 3 - (length / (length + beyond.sum())) ** 3
        )
    return added


def lengthened(panels: Bars, added: Floats) -> Bars:
    """Panels that stretch and bend in their plane as if so much taller. Their shear stiffness stays."""
    kept = panels.length / (panels.length + added)
    bending = panels.bending * np.c_[np.ones(len(kept)), kept]
    return replace(panels, axial=panels.axial * kept, bending=bending, own_inertia=panels.own_inertia * kept)


def embedded_sides(
    points: Floats, body: Ints, joints: Ints, columns: Footprints, walls: Ints, own: Ints
) -> Floats:
    """Each column's side along a wall that carries on from its joint, or 0.

    `walls` are the (panel, 2) points of the storey beyond, and `own` those of the columns' storey.
    """
    sides = np.zeros(len(joints))
    meets = (body[joints, None, None] == body[walls]).any(axis=-1) & ~np.isin(body[joints], body[own])[
        :, None
    ]
    leg, panel = np.nonzero(meets[columns.column])
    spans = points[walls[panel, 1]] - points[walls[panel, 0]]
    along = spans / np.linalg.norm(spans, axis=1, keepdims=True)
    enter, leave = columns.take(leg).chords(columns.centre[leg], along)
    np.maximum.at(sides, columns.column[leg], leave - enter)
    return sides
