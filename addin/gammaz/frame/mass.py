"""Horizontal inertia, consistent with the bars' deflected shapes (Cook and others, Concepts and
Applications of Finite Element Analysis, chapter 11).
See docs/understand/theory.md, "Reduction to the floors".
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy import sparse

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame import shapes
from gammaz.frame.bar import sparse_rows
from gammaz.frame.linear import System

_points, _weights = legendre.leggauss(3)
_PLACES, _SHARES = (_points + 1) / 2, _weights / 2  # of a bar's length, and of its mass
_CUBICS = polynomial.polyval(_PLACES, shapes.DEFLECTIONS[1:3].T).T  # (place, end): deflection from the chord


@dataclass(frozen=True, eq=False)
class Masses:
    """Point masses: one on each loaded node, and three along each loaded bar."""

    mass: Floats
    places: Floats  # (point, 2) in plan
    sway: sparse.csr_array  # from the system's unknowns to all the points' ux, then all their uy

    @classmethod
    def of(cls, system: System, on_nodes: Floats, on_bars: Floats) -> "Masses":
        """From the whole mass of each node and of each bar."""
        frame, nodes, bars = system.frame, np.flatnonzero(on_nodes), np.flatnonzero(on_bars)
        ends = np.r_[np.c_[nodes, nodes], np.repeat(frame.bars.nodes[bars], len(_PLACES), axis=0)]
        along = np.r_[np.zeros(len(nodes)), np.tile(_PLACES, len(bars))]
        shares = np.c_[1 - along, along]
        straight = [sparse_rows(shares, 6 * ends + axis, frame.absent.size) for axis in (0, 1)]
        sway = sparse.vstack(straight, format="csr") + _bending(system, bars, len(nodes))
        return cls(
            np.r_[on_nodes[nodes], np.outer(on_bars[bars], _SHARES).ravel()],
            np.einsum("pe,pea->pa", shares, frame.points[ends, :2]),
            sparse.csr_array(sway @ system.constraints.basis),
        )

    @property
    def matrix(self) -> sparse.csr_array:
        return sparse.csr_array(self.sway.T @ (sparse.diags_array(np.tile(self.mass, 2)) @ self.sway))

    def participation(self, modes: Floats) -> Floats:
        """(mode, 3): effective over total mass in X and Y, and in twist about the centre of mass."""
        moved = (self.sway @ modes.T).T.reshape(len(modes), 2, -1)
        x, y = (self.places - np.average(self.places, axis=0, weights=self.mass)).T
        one, zero = np.ones_like(x), np.zeros_like(x)
        rigid = np.array([[one, zero], [zero, one], [-y, x]])
        coupling = np.einsum("map,rap->mr", moved * self.mass, rigid)
        totals = np.outer((moved**2).sum(axis=1) @ self.mass, (rigid**2).sum(axis=1) @ self.mass)
        return floats(coupling**2 / np.where(totals > 1e-12 * totals.max(), totals, np.inf))


def _bending(system: System, loaded: Ints, first: int) -> sparse.csr_array:
    """What bending adds to the sway of the points on the bars that rise, which start at point `first`."""
    elements, bars = system.elements, system.frame.bars
    among = np.flatnonzero(np.abs(bars.axes[loaded, 0, 2]) > 1e-9)
    rising, count = loaded[among], first + len(_PLACES) * len(loaded)
    rows = _CUBICS @ elements.carry[rising] @ elements.rotations[rising, :, 1:]
    in_planes = elements.in_planes(rows * bars.flexible[rising, :, None, None], rising)
    axis, bar, plane, place = np.indices((2, len(rising), 2, len(_PLACES))).reshape(4, -1)
    point = axis * count + first + len(_PLACES) * among[bar] + place
    to_global = sparse.csr_array(
        (bars.axes[rising[bar], 1 + plane, axis], (point, (2 * bar + plane) * len(_PLACES) + place)),
        shape=(2 * count, in_planes.shape[0]),
    )
    return sparse.csr_array(to_global @ in_planes)
