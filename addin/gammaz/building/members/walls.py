"""Walls as wide columns joined along their edges.

A wall is cut into panels, each a shear-flexible bar on its centre line. At a floor, the bar's end
follows the vertical movements of the panel's two edges. Panels that touch share those edges, which
gives a core its shear centre and its warping stiffness. How an edge turns is in `wall_edges.py`.
"""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import groups
from gammaz.building.members.stiffness import SHEAR_MODULUS
from gammaz.frame.axes import local_axes
from gammaz.frame.model import RX, RY, UZ, Bars, Ties


def panel_bars(points: Floats, edges: Ints, body: Ints, thickness: Floats) -> Bars:
    """One storey's panels, with unit modulus and height. For nodes they have their edges' joints."""
    spans = points[edges[:, 1]] - points[edges[:, 0]]
    width = np.linalg.norm(spans, axis=1)
    direction, area = spans / width[:, None], thickness * width
    inertia = area * width**2 / 12
    core = groups(len(points), body[edges])[body[edges[:, 0]]]
    together = core[:, None] == core

    # In double curvature a panel is as stiff as its share of the whole core, not as itself alone.
    centres = points[edges].mean(axis=1)
    from_centroid = centres - together @ (area[:, None] * centres) / (together @ area)[:, None]
    parallel = (direction @ direction.T) ** 2 * together
    core_inertia = parallel @ inertia + ((direction @ from_centroid.T) ** 2 * together) @ area
    shared_inertia = core_inertia * area / (parallel @ area)

    # Shear stress is parabolic along a straight wall, and near uniform between flanges.
    shear_area = area * np.where((parallel >= 0.99 * together).all(axis=1), 5 / 6, 1.0)
    axes = local_axes(
        np.tile([0.0, 0.0, 1.0], (len(edges), 1)), np.degrees(np.arctan2(spans[:, 1], spans[:, 0]))
    )
    constants = np.column_stack(
        [area, SHEAR_MODULUS * area * thickness**2 / 3, area * thickness**2 / 12, inertia]
    )
    return replace(
        Bars.plain(body[edges], np.ones(len(edges)), axes, constants),
        buckles=np.tile([True, False], (len(edges), 1)),
        shear_flexibility=np.c_[np.zeros(len(area)), 1 / (SHEAR_MODULUS * shear_area)],
        own_inertia=inertia / shared_inertia,
        gyration=width**2 / 12,
        core=core,
    )


def centre_ties(points: Floats, centres: Ints, edges: Ints) -> Ties:
    """A panel's top or foot stays straight. Its centre is still free to turn about the wall's length."""
    spans = points[edges[:, 1], :2] - points[edges[:, 0], :2]
    width = np.linalg.norm(spans, axis=1)
    x, y = spans.T / width
    terms = [(centres, UZ, edge, UZ, np.full(len(edge), 0.5)) for edge in edges.T]
    # y·rx − x·ry is the slope from edge to edge. It is solved for the rotation with the larger factor.
    along_y = np.abs(y) >= np.abs(x)
    for own, slave, free, larger, other in ((along_y, RX, RY, y, -x), (~along_y, RY, RX, -x, y)):
        slope = 1 / (width[own] * larger[own])
        terms += [
            (centres[own], slave, edges[own, 0], UZ, -slope),
            (centres[own], slave, edges[own, 1], UZ, slope),
            (centres[own], slave, centres[own], free, -other[own] / larger[own]),
        ]
    return Ties.of(*terms)
