"""A frame model and its loads, in any consistent units.

Each node has six freedoms, in the order of `FREEDOMS`; freedom `f` of node `n` is number `6 n + f`.
A bar bends in two planes: plane 0 deflects along its local y, plane 1 along its local z.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from gammaz.arrays import Bools, Floats, Ints, floats
from gammaz.reuse import Shared

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
UX, UY, UZ, RX, RY, RZ = range(6)


@dataclass(frozen=True, eq=False)
class ParallelArrays:
    """Arrays that share their first axis."""

    @classmethod
    def joined(cls, tables: Sequence[Self]) -> Self:
        return cls(**{f.name: np.concatenate([getattr(t, f.name) for t in tables]) for f in fields(cls)})

    def take(self, rows: Any) -> Self:
        return type(self)(**{f.name: getattr(self, f.name)[rows] for f in fields(self)})


@dataclass(frozen=True, eq=False)
class Bars(ParallelArrays):
    nodes: Ints  # (bar, end)
    length: Floats
    axes: Floats  # (bar, local axis, global component)
    axial: Floats  # EA
    torsional: Floats  # GJ
    bending: Floats  # (bar, plane) EI
    fixity: Floats  # (bar, end): 0 is a hinge, 1 is rigid
    rigid: Floats  # (bar, plane, end) lengths that do not bend
    buckles: Bools  # (bar, plane): whether it can buckle between its nodes
    shear_flexibility: Floats  # (bar, plane) 1/GAs; 0 leaves shear deformation out
    # The rest describes wall panels.
    own_inertia: Floats  # the panel's I over the I that resists its double curvature
    gyration: Floats  # the squared polar radius through which axial force acts on twist
    core: Ints  # bars of one core share a stiffness against their mean stretch; -1 for none
    core_axial: Floats  # the EA that this bar gives to its core

    @classmethod
    def plain(cls, nodes: Ints, length: Floats, axes: Floats, constants: Floats) -> Self:
        """Rigidly joined bars from rows of (EA, GJ, EI in plane 0, EI in plane 1)."""
        count = len(nodes)
        return cls(
            nodes=nodes,
            length=length,
            axes=axes,
            axial=constants[:, 0],
            torsional=constants[:, 1],
            bending=constants[:, 2:],
            fixity=np.ones((count, 2)),
            rigid=np.zeros((count, 2, 2)),
            buckles=np.ones((count, 2), dtype=bool),
            shear_flexibility=np.zeros((count, 2)),
            own_inertia=np.ones(count),
            gyration=np.zeros(count),
            core=np.full(count, -1),
            core_axial=np.zeros(count),
        )

    def __len__(self) -> int:
        return len(self.length)

    @property
    def is_panel(self) -> Bools:
        return self.core >= 0

    @property
    def flexible(self) -> Floats:
        """(bar, plane) length between the rigid zones."""
        return self.length[:, None] - self.rigid[..., 0] - self.rigid[..., 1]

    @property
    def freedoms(self) -> Ints:
        """(bar, 12) numbers of the freedoms at both ends."""
        return (6 * self.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)


@dataclass(frozen=True, eq=False)
class Ties(ParallelArrays):
    """Kinematic constraints: each slave freedom is the sum of its rows' factor times master."""

    slave: Ints
    master: Ints
    factor: Floats

    @classmethod
    def of(cls, *terms: tuple[Ints, int, Ints, int, Floats | float]) -> Self:
        """From terms (slave nodes, their freedom, master nodes, their freedom, factor)."""
        parts = [cls(np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp), np.zeros(0))]
        for slaves, freedom, masters, master_freedom, factor in terms:
            if len(slaves):
                parts.append(
                    cls(6 * slaves + freedom, 6 * masters + master_freedom, np.full(len(slaves), factor))
                )
        return cls.joined(parts)


@dataclass(frozen=True, eq=False)
class Links(ParallelArrays):
    """Springs between freedoms. Each stretches by the sum of its factors times its freedoms."""

    freedoms: Ints  # (link, term)
    factors: Floats  # (link, term)
    stiffness: Floats

    def stretches(self, displacements: Floats) -> Floats:
        """For each link, under (node, 6) displacements."""
        return floats((self.factors * displacements.ravel()[self.freedoms]).sum(axis=1))

    def node_forces(self, displacements: Floats) -> Floats:
        """What each node freedom applies to the links."""
        forces = self.factors * (self.stiffness * self.stretches(displacements))[:, None]
        return floats(np.bincount(self.freedoms.ravel(), forces.ravel(), displacements.size))


NO_LINKS = Links(np.zeros((0, 6), dtype=np.intp), np.zeros((0, 6)), np.zeros(0))


@dataclass(frozen=True, eq=False)
class Superelement:
    """A condensed stiffness, placed once for each row of `freedoms`."""

    stiffness: Floats
    freedoms: Ints


@dataclass(frozen=True, eq=False)
class NodeNames(Shared):
    """For messages. They only word a refusal, which is never reused, so they are no part of any key."""

    of: Callable[[int], object]
    token = b""


@dataclass(frozen=True, eq=False)
class Frame:
    points: Floats  # (node, 3)
    node_names: NodeNames
    bars: Bars
    supports: Floats  # (node, 6) stiffness: 0 is free and inf is fixed
    absent: Bools  # (node, 6) freedoms that the model leaves out, as a plane frame does three
    ties: Ties
    superelements: tuple[Superelement, ...] = ()
    links: Links = NO_LINKS


@dataclass(frozen=True, eq=False)
class Loads(ParallelArrays):
    """Several load sets, in global axes."""

    node: Floats  # (set, node, 6)
    bar: Floats  # (set, bar, 3), uniform, per unit length

    def combined(self, factors: Floats) -> "Loads":
        """A new set for each row of `factors`."""
        return Loads(combine(factors, self.node), combine(factors, self.bar))


def combine(factors: Floats, sets: Floats) -> Floats:
    """Weighted sums over the first axis of `sets`."""
    # einsum, not BLAS: waking a thread pool costs more than these few sums.
    return floats(np.einsum("cs,s...->c...", factors, sets))
