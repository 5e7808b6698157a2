"""Geometric stiffness, applied without being assembled.

A state is a row vector: the system's unknowns times Lᵀ, then the bars' releases, their bubbles and any
shear strains. In those terms the elastic stiffness is the identity, so the one factorisation preconditions
second order and makes buckling an ordinary symmetric eigenproblem.

The matrix itself is ∫ N·w′ᵢ·w′ⱼ dx (Przemieniecki, Theory of Matrix Structural Analysis, chapter 15).
See docs/understand/theory.md, "Second order and buckling".
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame import shapes
from gammaz.frame.bar import sparse_rows
from gammaz.frame.linear import System
from gammaz.frame.model import Loads, ParallelArrays
from gammaz.reuse import Shared, reused


@dataclass(frozen=True, eq=False)
class AxialForces(ParallelArrays):
    """Axial force in the bars that can carry any, (set, bar): at the middle, and end less start.

    After the bars come two fibres of each wall panel, whose opposite forces are its moment in its own plane.
    """

    middle: Floats
    change: Floats

    def worst(self) -> "AxialForces":
        """One set that compresses every point at least as much as any of these."""
        start, end = ((self.middle + side * self.change / 2).min(axis=0, keepdims=True) for side in (-1, 1))
        return AxialForces((start + end) / 2, end - start)


@dataclass(frozen=True, eq=False)
class GeometricWeights(ParallelArrays):
    """Axial force times the length over which each slope acts."""

    bending: Floats  # (set, Gauss point, bar and plane)
    straight: Floats  # (set, rigid zone, twist or fibre)


class Geometric(Shared):
    @staticmethod
    @reused
    def of(system: System) -> "Geometric":
        return Geometric(system)

    def __init__(self, system: System) -> None:
        self.system = system
        elements, basis = system.elements, system.constraints.basis
        # A bar inside a rigid floor cannot stretch, so it carries no axial force.
        stretch = elements.along_axis(0) @ basis
        self.active: Ints = np.flatnonzero(abs(stretch).sum(axis=1) > 1e-9)
        self._bars = bars = elements.bars.take(self.active)
        self._panels = np.flatnonzero(bars.gyration)
        self._fibres = self._fibre_forces()
        self._axial = sparse.csr_array(
            sparse.vstack([elements.axial_stiffness[self.active] @ stretch, self._fibres @ basis])
        )
        self._bubble_scale = elements.inner_scale[self.active].ravel()
        self._released = np.flatnonzero(np.isin(self.active, elements.released))
        self._unknowns = basis.shape[1]
        self._bubbles_from = self._unknowns + 4 * len(self._released)
        self._shears_from = self._bubbles_from + shapes.BUBBLES * len(self._bubble_scale)
        self._shear_scale = elements.shear_scale[self.active].ravel()
        self._has_shear = bool(self._shear_scale.any())
        self.size = self._shears_from + self._has_shear * shapes.SHEARS * len(self._shear_scale)

        straight, self._straight_bar, self._straight_length, self._straight_place = self._straight_parts()
        cubics = self._cubics()
        self._slopes: sparse.csr_array = sparse.block_array(
            [
                [cubics @ basis, self._releases()],
                [straight @ basis, sparse.csr_array((straight.shape[0], 4 * len(self._released)))],
            ],
            format="csr",
        )
        self._forces = self._slopes.T.tocsr()
        self._cubic_rows = cubics.shape[0]
        along = bars.rigid[..., 0].ravel() + shapes.GAUSS_POINTS[:, None] * bars.flexible.ravel()
        self._gauss_place = along / np.repeat(bars.length, 2) - 0.5
        self._gauss_length = shapes.GAUSS_WEIGHTS[:, None] * bars.flexible.ravel()

    def _cubics(self) -> sparse.csr_array:
        """From node freedoms to the first three shapes, in (shape, bar, plane) order."""
        elements = self.system.elements
        rows = elements.rotations[self.active]
        rows[:, :, 1:] = elements.carry[self.active] @ rows[:, :, 1:]
        by_shape = np.arange(6 * len(self.active)).reshape(-1, 3).T.ravel()
        return elements.in_planes(rows, self.active)[by_shape]

    def _releases(self) -> sparse.csr_array:
        values = self.system.elements.release_shapes[self.active[self._released]]
        bar, plane, end, release = np.indices(values.shape).reshape(4, -1)
        rows = (1 + end) * 2 * len(self.active) + 2 * self._released[bar] + plane
        shape = (6 * len(self.active), 4 * len(self._released))
        return sparse.csr_array((values.ravel(), (rows, 4 * bar + 2 * plane + release)), shape=shape)

    def _fibre_forces(self) -> sparse.csr_array:
        """From node freedoms. A fibre lies at the radius of gyration, on each side of the panel's middle."""
        elements, panels = self.system.elements, self.active[self._panels]
        moments = elements.bending_stiffness[panels] @ elements.rotations[panels, :, 1:]
        middle = (moments[:, :, :1] - moments[:, :, 1:]) / 2
        radius = np.sqrt(elements.bars.gyration[panels])[:, None, None, None]
        force = elements.in_planes(middle / (2 * radius), panels)[1::2]
        return sparse.csr_array(sparse.vstack([force, -force]))

    def _straight_parts(self) -> tuple[sparse.csr_array, Ints, Floats, Floats]:
        """Rigid zones, twists and fibres: their slopes, whose forces, lengths and places from the middle."""
        elements, bars = self.system.elements, self._bars
        zoned = np.flatnonzero(bars.rigid.any(axis=(1, 2)))
        panels = self._panels
        twist = elements.along_axis(3)[self.active[panels]]
        chord = elements.in_planes(elements.rotations[self.active[panels], :, :1], self.active[panels])[::2]
        winding = sparse.diags_array((np.sqrt(bars.gyration) / bars.length)[panels]) @ twist
        end_slopes = np.broadcast_to(np.eye(4)[[1, 3]], (len(zoned), 2, 2, 4))
        slopes = [elements.in_planes(end_slopes, self.active[zoned]), twist, chord - winding, chord + winding]
        zones = bars.rigid[zoned]
        places = (1 - zones / bars.length[zoned, None, None]) * [-0.5, 0.5]
        return (
            sparse.csr_array(sparse.vstack(slopes)),
            np.r_[np.repeat(zoned, 4), panels, len(bars) + np.arange(2 * len(panels))],
            np.r_[zones.ravel(), (bars.gyration / bars.length)[panels], np.tile(bars.length[panels], 2)],
            np.r_[places.ravel(), np.zeros(3 * len(panels))],
        )

    def axial_forces(self, displacements: Floats, uniform: Floats, locked: Floats | None) -> AxialForces:
        """From (set, node, 6) displacements, (set, bar, 3) loads and any (set, bar, 6) locked forces."""
        moved = displacements.reshape(len(displacements), -1).T
        middle, fibres = (self.system.axial_forces @ moved).T[:, self.active], (self._fibres @ moved).T
        if locked is not None:
            middle += locked[:, self.active, 0]
            moments = locked[:, self.active[self._panels], 4:] @ [0.5, -0.5]
            force = moments / (2 * np.sqrt(self._bars.gyration[self._panels]))
            fibres += np.c_[force, -force]
        along = np.einsum("sbc,bc->sb", uniform[:, self.active], self._bars.axes[:, 0])
        return AxialForces(np.c_[middle, fibres], np.c_[-along * self._bars.length, np.zeros_like(fibres)])

    def middle_forces(self, unknowns: Floats) -> Floats:
        return floats((self._axial @ unknowns[:, : self._unknowns].T).T)

    def weights(self, axial: AxialForces) -> GeometricWeights:
        of_bars = (force[:, : len(self.active)] for force in (axial.middle, axial.change))
        middle, change = (np.repeat(force, 2, axis=1)[:, None] for force in of_bars)
        bending = change * self._gauss_place
        bending += middle
        bending *= self._gauss_length
        bar = self._straight_bar
        straight = axial.middle[:, bar] + axial.change[:, bar] * self._straight_place
        return GeometricWeights(bending, straight * self._straight_length)

    def matrix(self, axial: AxialForces) -> sparse.csr_array:
        """One set's geometric stiffness on the system's unknowns alone, with every bar a cubic."""
        weights, cubics = self.weights(axial), shapes.GAUSS_SLOPES[:, :3]
        pairs = np.einsum("gi,gj,gb->ibj", cubics, cubics, weights.bending[0]).reshape(-1, 3)
        columns = np.tile(np.arange(self._cubic_rows).reshape(3, -1).T, (3, 1))
        on_slopes = sparse.block_diag(
            [sparse_rows(pairs, columns, self._cubic_rows), sparse.diags_array(weights.straight[0])],
            format="csr",
        )
        slopes = self._slopes[:, : self._unknowns]
        return sparse.csr_array(self._forces[: self._unknowns] @ (on_slopes @ slopes))

    def first_order(self, loads: Loads) -> Floats:
        """The states that the loads give without geometric stiffness."""
        elements = self.system.elements
        across = np.einsum("sbc,bpc->sbp", loads.bar[:, self.active], self._bars.axes[:, 1:])
        releases, bubble, shear = (shares[self.active] for shares in elements.inner_load_shares)
        states = np.zeros((len(across), self.size))
        states[:, : self._unknowns] = self.system.factors.forward(self.system.reduced_loads(loads))
        turns = (across[..., None] * releases)[:, self._released]
        states[:, self._unknowns : self._bubbles_from] = turns.reshape(len(states), -1)
        for first, share in [(self._bubbles_from, bubble), *[(self._shears_from, shear)] * self._has_shear]:
            states[:, first : first + share.size] = (across * share).reshape(len(states), -1)
        return states

    def unknowns_of(self, states: Floats) -> Floats:
        """The states' unknowns and releases."""
        unknowns = np.array(states[:, : self._bubbles_from], order="F")
        unknowns[:, : self._unknowns] = self.system.factors.backward(states[:, : self._unknowns])
        return unknowns

    def displacements(self, unknowns: Floats) -> Floats:
        return self.system.at_nodes(unknowns[:, : self._unknowns])

    def _amplitudes(self, states: Floats, unknowns: Floats) -> tuple[Floats, Floats]:
        """(set, shape, bar and plane) amplitudes, and the slopes of the straight parts."""
        count, width = len(states), len(self._bubble_scale)
        slopes = floats(self._slopes @ unknowns.T).T
        amplitudes = np.empty((count, shapes.COUNT, width))
        amplitudes[:, :3] = slopes[:, : self._cubic_rows].reshape(count, 3, width)
        bubbles = states[:, self._bubbles_from : self._shears_from].reshape(count, shapes.BUBBLES, width)
        np.multiply(bubbles, self._bubble_scale, out=amplitudes[:, 3:])
        if self._has_shear:
            shears = states[:, self._shears_from :].reshape(count, shapes.SHEARS, width)
            amplitudes += shapes.SHEAR_SHAPES @ (shears * self._shear_scale)
        return amplitudes, slopes[:, self._cubic_rows :]

    def shapes_of(self, states: Floats, unknowns: Floats) -> Floats:
        """(set, active bar, plane, shape) amplitudes."""
        amplitudes = self._amplitudes(states, unknowns)[0]
        return amplitudes.reshape(len(states), shapes.COUNT, len(self.active), 2).transpose(0, 2, 3, 1)

    def apply(self, weights: GeometricWeights, states: Floats, unknowns: Floats | None = None) -> Floats:
        """The geometric stiffness times each state. `unknowns` spares a solve when it is at hand."""
        count = len(states)
        # The amplitudes are turned into the forces on them in place, one set at a time, to stay in the cache.
        forces, straight = self._amplitudes(
            states, self.unknowns_of(states) if unknowns is None else unknowns
        )
        for own, weight in zip(forces, np.broadcast_to(weights.bending, forces.shape), strict=True):
            np.matmul(shapes.GAUSS_SLOPES.T, shapes.GAUSS_SLOPES @ own * weight, out=own)
        on_slopes = np.empty((self._slopes.shape[0], count))
        on_slopes[: self._cubic_rows] = forces[:, :3].reshape(count, -1).T
        on_slopes[self._cubic_rows :] = (straight * weights.straight).T
        on_unknowns = floats(self._forces @ on_slopes).T
        result = np.empty_like(states)
        result[:, : self._unknowns] = self.system.factors.forward(on_unknowns[:, : self._unknowns])
        result[:, self._unknowns : self._bubbles_from] = on_unknowns[:, self._unknowns :]
        on_bubbles = forces[:, 3:] * self._bubble_scale
        result[:, self._bubbles_from : self._shears_from] = on_bubbles.reshape(count, -1)
        if self._has_shear:
            on_shears = shapes.SHEAR_SHAPES.T @ forces * self._shear_scale
            result[:, self._shears_from :] = on_shears.reshape(count, -1)
        return result
