"""Bars in axes that move with them, so that what is left of their movement is small.

The x axis is the chord. Each end's section is swung on to it by the shortest way, and y lies halfway between
the two. After Crisfield, Non-linear Finite Element Analysis of Solids and Structures, volume 2, chapter 17.
See docs/understand/theory.md, "Large displacements".
"""

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.frame.model import Bars
from gammaz.frame.turning import Pose

_ENDS = np.array([[-1.0], [1.0]])


class Chords:
    """From the (bar, end) poses of the bars' nodes, and the (bar, 3) uniform loads.

    Its own vectors are (3, end or 1, bar), which is several times faster than with the bars first.
    """

    def __init__(self, bars: Bars, ends: Pose, uniform: Floats) -> None:
        self.bars, self.ends, self.uniform = bars, ends, uniform
        axes, shift, turn = (np.ascontiguousarray(each.T) for each in (bars.axes, ends.shift, ends.turn))
        before, moved = axes[:, :1] * bars.length, np.diff(shift, axis=1)
        span, self._load = before + moved, np.ascontiguousarray(uniform.T)[:, None]
        self._length = np.sqrt(_dot(span, span))
        self.stretch = (_dot(before + span, moved) / (self._length + bars.length))[0]
        self._x = x = span / self._length
        self._tangent, side = (np.einsum("jieb,jb->ieb", turn, axes[:, k]) for k in (0, 1))
        cosine, self._normal = _dot(self._tangent, x), _cross(self._tangent, x)
        self._halfway = (x + self._tangent) / (1 + cosine)
        first, second = np.split(side - _dot(side, x) * self._halfway, 2, axis=1)
        self.twist = np.arctan2(_dot(_cross(first, second), x), _dot(first, second))[0]
        y = (first + second) / np.sqrt(_dot(first + second, first + second))
        self._across = np.concatenate([y, _cross(x, y)], axis=1)
        # (bar, 3), and (bar, plane, 3) for the axes across the chord
        self.span, self.x, self.across = span[:, 0].T, x[:, 0].T, self._across.T

        # An end's angle from the chord over its sine, and the derivative of that by its cosine.
        squared = _dot(self._normal, self._normal)
        sine, is_turned = np.sqrt(squared), np.abs(cosine - 1) > 1e-8
        self._arc = np.divide(np.arctan2(sine, cosine), sine, out=1 + squared / 6, where=is_turned)
        self._arc_rate = np.divide(
            cosine * self._arc - 1, squared, out=np.full_like(sine, -1 / 3), where=is_turned
        )
        towards = np.concatenate([self._arc * self._tangent, self._load], axis=1)
        # (bar, plane, 3): the two nodes' slopes from the chord, and the load across it
        self.bending: Floats = np.einsum("cpb,ckb->kpb", self._across, towards).T

    @property
    def axial_change(self) -> Floats:
        """The axial force at the end less that at the start."""
        return floats(-_dot(self._load, self._x)[0] * self.bars.length)

    def end_forces(self, axial: Floats, torque: Floats, on_bending: Floats) -> Floats:
        """(bar, end, 6) in global axes, for the forces that work on `stretch`, `twist` and `bending`."""
        vectors = np.einsum("cpb,kpb->ckb", self._across, np.ascontiguousarray(on_bending.T))
        at_ends, of_load = vectors[:, :2], _cross(vectors[:, 2:], self._load)
        moments = self._arc * _cross(self._tangent, at_ends)
        moments += self._arc_rate * _dot(self._tangent, at_ends) * self._normal
        about_chord = _dot(of_load - moments.sum(axis=1, keepdims=True), self._x)
        moments += (about_chord / 2 + torque * _ENDS) * self._halfway
        shear = _cross(of_load - moments.sum(axis=1, keepdims=True), self._x) / self._length
        return np.concatenate([(axial * self._x + shear) * _ENDS, moments]).T


def _dot(first: Floats, second: Floats) -> Floats:
    return floats(np.einsum("c...,c...->...", first, second))


def _cross(first: Floats, second: Floats) -> Floats:
    (a, b, c), (x, y, z) = first, second
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])
