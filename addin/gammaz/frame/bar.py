"""The bar element, in natural deformations: stretch, twist, and end rotations from the chord.

In each plane a bar's ends are (deflection, slope) at the start and at the end. Hinges, semi-rigid
ends, rigid zones and shear all enter through the shape that these four give, so loads, stiffness and
geometric stiffness cannot disagree about them.

After McGuire, Gallagher and Ziemian, Matrix Structural Analysis, 2nd edition, chapters 4 and 13.
See docs/understand/theory.md, "Bars".
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame import shapes
from gammaz.frame.model import Bars

_CUBIC_FLEXIBILITY = np.array([[2.0, -1.0], [-1.0, 2.0]]) / 6  # times L/EI

# Where (plane, end value) lies among the twelve local freedoms, and its sign there.
PLANE_FREEDOMS = np.array([[1, 5, 7, 11], [2, 4, 8, 10]])
PLANE_SIGNS = np.array([[1.0, 1.0, 1.0, 1.0], [1.0, -1.0, 1.0, -1.0]])


@dataclass(frozen=True, eq=False)
class Elements:
    bars: Bars
    node_count: int

    @cached_property
    def rotations(self) -> Floats:
        """(bar, plane, 3, 4): the chord's rotation and the two nodes' rotations from it."""
        start, end = self.bars.rigid[..., 0], self.bars.rigid[..., 1]
        one = np.ones_like(start)
        chord = np.stack([-one, -start, one, -end], axis=-1) / self.bars.flexible[..., None]
        return np.stack([chord, np.eye(4)[1] - chord, np.eye(4)[3] - chord], axis=2)

    @cached_property
    def _joint_stiffness(self) -> Floats:
        """(bar, 2, 2) end moments for end rotations, in units of EI/L."""
        start, end = self.bars.fixity.T
        both = 6 * start * end
        return floats(_symmetric(12 * start, both, 12 * end) / (4 - start * end)[:, None, None])

    @cached_property
    def _shear(self) -> Floats:
        """(bar, plane): what shear adds to each end's rotation, for a unit sum of end moments, over L/EI.

        A panel that is part of a core is stiffer in double curvature than its own I gives, which is negative.
        """
        bars = self.bars
        in_core = np.c_[np.zeros(len(bars)), (bars.own_inertia - 1) / 12]
        return floats(bars.bending * bars.shear_flexibility / bars.flexible**2 + in_core)

    def _in_series(self, shear: Floats) -> Floats:
        """(bar, plane, 2, 2): the joint stiffness with that flexibility added (Sherman and Morrison)."""
        sums = self._joint_stiffness.sum(axis=2)
        lost = shear / (1 + shear * sums.sum(axis=1, keepdims=True))
        products = sums[:, None, :, None] * sums[:, None, None]
        return floats(self._joint_stiffness[:, None] - lost[..., None, None] * products)

    @cached_property
    def bending_stiffness(self) -> Floats:
        """(bar, plane, 2, 2)"""
        return self._in_series(self._shear) * (self.bars.bending / self.bars.flexible)[..., None, None]

    @cached_property
    def carry(self) -> Floats:
        """(bar, plane, 2, 2): the slopes of the bar's own ends from its chord, for its nodes' rotations."""
        unit = self._in_series(np.maximum(self._shear, 0))
        return floats((2 * unit - unit[:, :, ::-1]) / 6)  # the cubic's flexibility times it

    @cached_property
    def inner_scale(self) -> Floats:
        """(bar, plane): the amplitude of a bubble that stores half a unit of energy."""
        bars = self.bars
        free = bars.buckles & (bars.bending > 0)
        return np.sqrt(np.divide(bars.flexible, bars.bending, out=np.zeros(free.shape), where=free))

    @cached_property
    def shear_scale(self) -> Floats:
        """The same for the shapes of shear strain."""
        bars = self.bars
        return floats(np.sqrt(bars.shear_flexibility * bars.buckles / bars.flexible))

    @cached_property
    def released(self) -> Ints:
        """The bars whose own ends can turn while their nodes stay still: by a joint, or by shear."""
        return np.flatnonzero((self.bars.fixity < 1).any(axis=1) | self.shear_scale.any(axis=1))

    @cached_property
    def release_shapes(self) -> Floats:
        """(bar, plane, end, 2): how its own ends turn while its nodes stay still, scaled like bubbles."""
        result = np.zeros((len(self.bars), 2, 2, 2))
        values, vectors = np.linalg.eigh((np.eye(2) - self.carry[self.released]) @ _CUBIC_FLEXIBILITY)
        result[self.released] = vectors * np.sqrt(np.maximum(values, 0))[..., None, :]
        return result * self.inner_scale[..., None, None]

    @cached_property
    def load_shares(self) -> Floats:
        """(bar, plane, 4): the deflection integrated along the bar; also the end loads of a unit load."""
        start, end, span = self.bars.rigid[..., 0], self.bars.rigid[..., 1], self.bars.flexible
        straight = np.stack(
            [start + span / 2, start * (start + span) / 2, end + span / 2, -end * (end + span) / 2], axis=-1
        )
        curved = (self.carry[:, :, 0] - self.carry[:, :, 1]) * (span**2 / 12)[..., None]
        return (
            straight + curved[..., :1] * self.rotations[:, :, 1] + curved[..., 1:] * self.rotations[:, :, 2]
        )

    @cached_property
    def inner_load_shares(self) -> tuple[Floats, Floats, Floats]:
        """The same for the releases, (bar, plane, 2), the first bubble and the first shear.

        The other shapes have no mean.
        """
        squared = self.bars.flexible**2
        turns = self.release_shapes[:, :, 0] - self.release_shapes[:, :, 1]
        return (
            turns * (squared / 12)[..., None],
            self.inner_scale * squared * shapes.MEAN_DEFLECTIONS[3],
            self.shear_scale * squared * (shapes.MEAN_DEFLECTIONS @ shapes.SHEAR_SHAPES[:, 0]),
        )

    def local(self, vectors: Floats) -> Floats:
        """(set, bar, 3 k) global components as local ones."""
        return _turned(vectors, self.bars.axes.transpose(0, 2, 1))

    def end_displacements(self, displacements: Floats) -> Floats:
        """(set, bar, 12) in local axes."""
        return self.local(displacements[:, self.bars.nodes].reshape(len(displacements), len(self.bars), 12))

    def end_loads(self, uniform: Floats) -> Floats:
        """(set, bar, 12) in local axes, for global uniform loads."""
        local = self.local(uniform)
        ends = np.zeros((*local.shape[:2], 12))
        ends[..., 0] = ends[..., 6] = local[..., 0] * self.bars.length / 2
        ends[..., PLANE_FREEDOMS] = local[..., 1:, None] * (self.load_shares * PLANE_SIGNS)
        return ends

    def gather(self, ends: Floats) -> Floats:
        """Local end forces summed at the nodes: (set, 6 nodes) in global axes."""
        freedoms = self.bars.freedoms.ravel()
        total = np.zeros((len(ends), 6 * self.node_count))
        for row, forces in zip(total, _turned(ends, self.bars.axes), strict=True):
            row += np.bincount(freedoms, forces.ravel(), len(row))
        return total

    def integrated_displacements(self, displacements: Floats, uniform: Floats) -> Floats:
        """(set, bar, 3): each bar's global displacement integrated over its deflected shape."""
        ends = self.end_displacements(displacements)
        releases, bubble, shear = self.inner_load_shares
        local = self.local(uniform)
        local[..., 0] = (ends[..., 0] + ends[..., 6]) * self.bars.length / 2
        local[..., 1:] *= (releases**2).sum(axis=-1) + bubble**2 + shear**2
        local[..., 1:] += np.einsum(
            "sbpe,bpe->sbp", ends[..., PLANE_FREEDOMS], self.load_shares * PLANE_SIGNS
        )
        return _turned(local, self.bars.axes)

    def along_axis(self, offset: int) -> sparse.csr_array:
        """From node freedoms to each bar's stretch (offset 0) or twist (offset 3)."""
        axis = self.bars.axes[:, 0]
        columns = self.bars.freedoms[:, offset + np.array([0, 1, 2, 6, 7, 8])]
        return sparse_rows(np.hstack([-axis, axis]), columns, 6 * self.node_count)

    def in_planes(self, rows: Floats, which: Ints | slice = slice(None)) -> sparse.csr_array:
        """From node freedoms to the (bar, plane, row) quantities that `rows` makes of the end values."""
        axes = self.bars.axes[which]
        directions = np.stack([axes[:, 1:], axes[:, :0:-1] * [[1.0], [-1.0]]] * 2, axis=2)
        values = rows[..., None] * directions[:, :, None]
        columns = np.repeat(self.bars.freedoms[which], 2 * rows.shape[2], axis=0)
        return sparse_rows(values.reshape(-1, 12), columns, 6 * self.node_count)

    @cached_property
    def axial_stiffness(self) -> sparse.csr_array:
        """From the bars' stretches to their axial forces."""
        bars = self.bars
        own = sparse.diags_array(bars.axial / bars.length, format="csr")
        panels = np.flatnonzero(bars.core_axial > 0)
        if not len(panels):
            return own
        stiffness, core = (bars.core_axial / bars.length)[panels], bars.core[panels]
        weights = stiffness / np.sqrt(np.bincount(core, stiffness)[core])
        mean = sparse.csr_array((weights, (core, panels)), shape=(core.max() + 1, len(bars)))
        return sparse.csr_array(own + mean.T @ mean)

    def _natural_matrices(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        """From node freedoms to deformations, and from those to forces.

        All the stretches come first, then the twists, then each bar's four end rotations.
        """
        count = len(self.bars)
        parts = [self.along_axis(0), self.along_axis(3), self.in_planes(self.rotations[:, :, 1:])]
        pairs = np.repeat(np.arange(4 * count).reshape(-1, 2), 2, axis=0)
        blocks = [
            self.axial_stiffness,
            sparse.diags_array(self.bars.torsional / self.bars.length),
            sparse_rows(self.bending_stiffness.reshape(-1, 2), pairs, 4 * count),
        ]
        return (
            sparse.csr_array(sparse.vstack(parts, format="csr")),
            sparse.csr_array(sparse.block_diag(blocks, format="csr")),
        )

    @cached_property
    def _kept_matrices(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        """They are large, so they stay only where forces are asked for."""
        return self._natural_matrices()

    def stiffness(self, basis: sparse.csr_array) -> sparse.csr_array:
        """The bars' stiffness on the freedoms that `basis` spreads to the nodes."""
        to_deformations, to_forces = self._natural_matrices()
        reduced = to_deformations @ basis
        return sparse.csr_array(reduced.T.tocsr() @ (to_forces @ reduced))

    def end_forces(self, natural: Floats, on_chords: Floats | float = 0.0) -> Floats:
        """(bar, 12) in local axes, that balance natural forces and any (bar, plane) moments on the chords."""
        turning = np.empty((len(natural), 2, 3))
        turning[..., 0], turning[..., 1:] = on_chords, natural[:, 2:].reshape(-1, 2, 2)
        ends = np.zeros((len(natural), 12))
        ends[:, [0, 6]] = natural[:, :1] * [-1, 1]
        ends[:, [3, 9]] = natural[:, 1:2] * [-1, 1]
        ends[:, PLANE_FREEDOMS] = np.einsum("bpre,bpr->bpe", self.rotations, turning) * PLANE_SIGNS
        return ends

    def natural_forces(self, displacements: Floats) -> tuple[Floats, Floats]:
        """Elastic forces and their deformations, (bar, 6): stretch, twist, two rotations per plane."""
        count = len(self.bars)

        def by_bar(values: Floats) -> Floats:
            return np.column_stack(
                [values[: 2 * count].reshape(2, count).T, values[2 * count :].reshape(count, 4)]
            )

        to_deformations, to_forces = self._kept_matrices
        deformations = floats(to_deformations @ displacements.ravel())
        return by_bar(floats(to_forces @ deformations)), by_bar(deformations)


def sparse_rows(values: Floats, columns: Ints, width: int) -> sparse.csr_array:
    """A matrix with one row for each row of `values`, without its zeros."""
    kept = np.flatnonzero(values.ravel() != 0)
    starts = np.searchsorted(kept, np.arange(len(values) + 1) * values.shape[1])
    return sparse.csr_array((values.ravel()[kept], columns.ravel()[kept], starts), shape=(len(values), width))


def _symmetric(first: Floats, between: Floats, second: Floats) -> Floats:
    return np.stack([first, between, between, second], axis=-1).reshape(-1, 2, 2)


def _turned(vectors: Floats, matrices: Floats) -> Floats:
    """Each bar's triples of components, times its matrix."""
    sets, count, width = vectors.shape
    by_bar = vectors.transpose(1, 0, 2).reshape(count, sets * width // 3, 3)
    return floats((by_bar @ matrices).reshape(count, sets, width).transpose(1, 0, 2))
