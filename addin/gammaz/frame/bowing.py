"""A bar between its nodes, under a given axial force: how it bends, and how much that shortens its chord.

It has the stiffness of `bar.py` and the shapes of `shapes.py`. In each plane its energy is a quadratic form
in the three values of `Chords.bending`, and in inner ones that are condensed out: releases, bubbles, shears.
See docs/understand/theory.md, "Large displacements".
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.frame import shapes
from gammaz.frame.bar import Elements

_OUTER, _FIRST_BUBBLE, _FIRST_SHEAR = 3, 5, 5 + shapes.BUBBLES
# (power, shape, shape): two slopes times a power of the place, integrated along the flexible length.
_PRODUCTS = np.einsum(
    "kg,gi,gj->kij", shapes.GAUSS_WEIGHTS * shapes.GAUSS_POINTS ** [[0], [1]], *[shapes.GAUSS_SLOPES] * 2
)


@dataclass(frozen=True, eq=False)
class Bowed:
    stiffness: Floats  # (bar, plane, 3, 3) on `Chords.bending`
    shortening: Floats
    shortening_rate: Floats  # (bar, plane, 3) its derivatives by `Chords.bending`
    yielding: Floats  # what a unit of tension takes out of it
    values: Floats  # (active bar, plane, value)
    is_stable: bool  # False if a bar buckles between still nodes


class Bowing:
    """`active` are the bars that can carry an axial force."""

    def __init__(self, elements: Elements, active: Ints) -> None:
        self.active, bars = active, elements.bars.take(active)
        chord, self._turns = np.split(elements.rotations[..., 1::2], [1], axis=2)
        self._elastic = np.zeros((len(elements.bars), 2, _OUTER, _OUTER))
        self._elastic[..., :2, :2] = self._turns.swapaxes(2, 3) @ elements.bending_stiffness @ self._turns
        self._elastic[..., :2, 2] = self._elastic[..., 2, :2] = -elements.load_shares[..., 1::2]
        self._cubics = np.concatenate([chord, elements.carry @ self._turns], axis=2)

        self._shapes = np.zeros((len(active), 2, shapes.COUNT, _FIRST_SHEAR))
        self._shapes[..., :3, :2] = self._cubics[active]
        self._shapes[..., 1:3, _OUTER:_FIRST_BUBBLE] = elements.release_shapes[active]
        self._shapes[..., 3:, _FIRST_BUBBLE:] = elements.inner_scale[active, :, None, None] * np.eye(
            shapes.BUBBLES
        )
        releases, bubble, shear = (shares[active] for shares in elements.inner_load_shares)
        if elements.shear_scale.any():
            shears = elements.shear_scale[active, :, None, None] * shapes.SHEAR_SHAPES
            self._shapes = np.concatenate([self._shapes, shears], axis=3)
        span, start = bars.flexible[..., None, None], bars.rigid[..., :1, None]
        plain, weighted = (span * (self._shapes.swapaxes(2, 3) @ each @ self._shapes) for each in _PRODUCTS)
        varying = (start * plain + span * weighted) / bars.length[:, None, None, None] - plain / 2
        plain[..., [0, 1], [0, 1]] += bars.rigid
        varying[..., [0, 1], [0, 1]] += (
            bars.rigid * (1 - bars.rigid / bars.length[:, None, None]) * [-0.5, 0.5]
        )
        own = np.zeros_like(plain) + np.eye(plain.shape[2])
        own[..., :_OUTER, :_OUTER] = self._elastic[active]
        own[..., 2, _OUTER:_FIRST_BUBBLE], own[..., 2, _FIRST_BUBBLE] = -releases, -bubble
        own[..., 2, _FIRST_SHEAR : _FIRST_SHEAR + 1] = -shear[..., None]
        own[..., 2] = own[..., 2, :]
        # (value, value, plane, bar): for no axial force, for a unit one, and for a unit change of it.
        self._forms = [np.ascontiguousarray(each.T) for each in (own, plain, varying)]

    def on_slopes(self, moments: Floats) -> Floats:
        """(bar, 4) natural moments, as forces on `Chords.bending`."""
        return np.pad(
            np.einsum("bpre,bpr->bpe", self._turns, moments.reshape(-1, 2, 2)), [(0, 0)] * 2 + [(0, 1)]
        )

    def under(self, bending: Floats, axial: Floats, change: Floats) -> Bowed:
        active, count = self.active, len(bending)
        own, plain, varying = self._forms
        form = plain * axial[active]
        form += own
        form += varying * change[active]
        # Gauss's elimination of all bars at once. It leaves each inner value's multipliers in its column.
        inner = range(_OUTER, len(form))
        for k in reversed(inner):
            form[:k, k] /= form[k, k]
            form[:k, :k] -= form[:k, k, None] * form[k, :k]
        values = np.zeros(form.shape[1:])
        values[:_OUTER] = bending[active].T
        for k in inner:
            values[k] = -(form[:k, k] * values[:k]).sum(axis=0)
        pull, pivots = np.einsum("ijpb,jpb->ipb", plain, values), form[inner, inner]
        stiffness, rate, (shortening, yielding) = (
            self._elastic.copy(),
            np.zeros_like(bending),
            np.zeros((2, count)),
        )
        shortening[active] = (values * pull).sum(axis=(0, 1)) / 2
        for k in reversed(inner):
            pull[:k] -= form[:k, k] * pull[k]
        stiffness[active], rate[active] = form[:_OUTER, :_OUTER].T, pull[:_OUTER].T
        yielding[active] = (pull[_OUTER:] ** 2 / pivots).sum(axis=(0, 1))
        return Bowed(stiffness, shortening, rate, yielding, values.T, bool((pivots > 0).all()))

    def amplitudes(self, bending: Floats, bowed: Bowed) -> Floats:
        """(bar, plane, shape)"""
        amplitudes = np.zeros((len(bending), 2, shapes.COUNT))
        amplitudes[..., :3] = np.einsum("bpsv,bpv->bps", self._cubics, bending[..., :2])
        amplitudes[self.active] = np.einsum("bpsv,bpv->bps", self._shapes, bowed.values)
        return amplitudes
