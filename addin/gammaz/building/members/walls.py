"""Walls as wide columns joined along their edges.

A wall is cut into panels, each a shear-flexible bar on its centre line. At a floor, the bar's end
follows the vertical movements of the panel's two edges. Panels that touch share those edges, which
gives a core its shear centre and its warping stiffness. A deep arm between the edges passes on the
moments of the beams and slabs that meet them.
"""

from dataclasses import replace

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.building.geometry import groups
from gammaz.building.members.sections import POISSON, SHEAR_MODULUS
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
        shear_flexibility=1 / (SHEAR_MODULUS * shear_area),
        own_inertia=inertia / shared_inertia,
        gyration=width**2 / 12,
        core=core,
    )


def standing(panels: Bars, centres: Floats, which: Ints, foot: Floats, head: Floats) -> Bars:
    """`which` of a storey's panels, each between two levels.

    The base keeps their plates from warping, which stiffens twist near it.
    The stiffening dies out upwards as exp(-k z), with k² = 2(1 − ν)/s² from plate theory: s is the
    root mean square distance, along the panels, from the point that they twist about.
    """
    along, across = panels.axes[:, 2, :2], panels.axes[:, 1, :2]
    decay = np.zeros(len(panels))
    for core in np.unique(panels.core):
        own = panels.core == core
        # The pole lies on the panels' axes as nearly as it can, and then as near their middles.
        directions = np.r_[across[own], 1e-3 * along[own]] * np.tile(np.sqrt(panels.axial[own]), 2)[:, None]
        pole = np.linalg.lstsq(directions, (directions * np.tile(centres[own], (2, 1))).sum(axis=1))[0]
        squared = ((centres[own] - pole) * along[own]).sum(axis=1) ** 2 + panels.gyration[own]
        decay[own] = np.sqrt(2 * (1 - POISSON) / np.average(squared, weights=panels.torsional[own]))
    free_edges = (np.bincount(panels.nodes.ravel())[panels.nodes] == 1).sum(axis=1)[which]
    panels, decay, height = panels.take(which), decay[which], head - foot
    restrained = (np.exp(-decay * foot) - np.exp(-decay * head)) / (decay * height)
    own_share = 1 - _arms_twist(panels, free_edges, height) / 2
    return replace(
        panels, length=panels.length * height, torsional=panels.torsional * own_share / (1 - restrained)
    )


def _arms_twist(panels: Bars, free_edges: Ints, height: Floats) -> Floats:
    """How fully each panel's arms twist with it. Twisting fully, they supply half its torsional stiffness.

    Neighbours at both edges force them to. With one edge free, only the panel's own bending does.
    """
    arm_over_panel = 4 * SHEAR_MODULUS * height**2 / (6 * 12 * panels.gyration)
    return floats(np.choose(free_edges, [1.0, 1 / (1 + arm_over_panel), 0.0]))


def arm_bars(points: Floats, edges: Ints, thickness: Floats, height: Floats) -> Bars:
    """The strip of wall about a floor, `height` deep, between the two edge nodes of each panel."""
    spans = points[edges[:, 1]] - points[edges[:, 0]]
    width, none = np.linalg.norm(spans, axis=1), np.zeros(len(edges))
    bending = thickness * np.minimum(height, 4 * width) ** 3 / 12
    constants = np.column_stack([none, SHEAR_MODULUS * height * thickness**3 / 6, none, bending])
    return Bars.plain(edges, width, local_axes(spans), constants)


def tied_between(points: Floats, slaves: Ints, edges: Ints) -> Ties:
    """Nodes on a panel's top or foot: it stays straight, and turns about its length as its edges do."""
    first, second = edges.T
    spans = points[second, :2] - points[first, :2]
    width = np.linalg.norm(spans, axis=1)
    x, y = spans.T / width
    share = ((points[slaves, :2] - points[first, :2]) * spans).sum(axis=1) / width**2
    terms = []
    for edge, weight, rise in ((first, 1 - share, -1 / width), (second, share, 1 / width)):
        terms += [
            (slaves, UZ, edge, UZ, weight),
            (slaves, RX, edge, UZ, y * rise),
            (slaves, RY, edge, UZ, -x * rise),
            (slaves, RX, edge, RX, weight * x * x),
            (slaves, RX, edge, RY, weight * x * y),
            (slaves, RY, edge, RX, weight * x * y),
            (slaves, RY, edge, RY, weight * y * y),
        ]
    return Ties.of(*terms)
