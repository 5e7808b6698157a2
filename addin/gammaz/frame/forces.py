"""Forces in the bars and at the supports, in first or second order.

They follow from each bar's equilibrium on its deflected shape (McGuire, Gallagher and Ziemian, Matrix
Structural Analysis, chapter 9). See docs/understand/theory.md, "Axes and signs".
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import polynomial

from gammaz.arrays import Floats, floats
from gammaz.frame import shapes
from gammaz.frame.bar import PLANE_FREEDOMS, PLANE_SIGNS, Elements
from gammaz.frame.linear import System, springs

_STATIONS = 17
# (shape, power): the slopes integrated from the start, alone and times the place.
_INTEGRALS = np.pad(shapes.DEFLECTIONS, ((0, 0), (0, 1)))
_FIRST_MOMENTS = polynomial.polyint(np.pad(shapes.SLOPES, ((0, 0), (1, 0))), axis=1)


@dataclass(frozen=True, eq=False)
class BarForces:
    """Under one load set. Section forces are (N, Vy, Vz, T, My, Mz) on the face that looks to the end."""

    elements: Elements
    displacements: Floats  # (node, 6)
    uniform: Floats  # (bar, 3)
    amplitudes: Floats | None = None  # (bar, plane, shape), in second order
    locked: Floats | float = 0.0  # (bar, 6) natural forces that the displacements do not give

    @cached_property
    def _natural(self) -> tuple[Floats, Floats]:
        forces, deformations = self.elements.natural_forces(self.displacements)
        return forces + self.locked, deformations

    @property
    def natural(self) -> Floats:
        """(bar, 6): the axial force at the middle, the torque, and two end moments in each plane."""
        return self._natural[0]

    @cached_property
    def _local_load(self) -> Floats:
        return floats(self.elements.local(self.uniform[None])[0])

    @cached_property
    def _end_slopes(self) -> Floats:
        ends = self.elements.end_displacements(self.displacements[None])[0]
        return floats((ends[:, PLANE_FREEDOMS] * PLANE_SIGNS)[..., 1::2])

    @cached_property
    def _in_plane(self) -> Floats:
        """A wall panel's moment in its own plane, at mid-height; nothing for other bars."""
        return floats(self.natural[:, 4:] @ [0.5, -0.5] * (self.elements.bars.gyration > 0))

    @property
    def _twisted_out(self) -> Floats:
        """(bar, plane): the share of that moment which the panel's twist turns across it."""
        return floats(np.outer(self._in_plane * self._natural[1][:, 1], [-1, 0]))

    def _axial_at(self, along: Floats) -> Floats:
        """At (bar, plane, point) distances from the start."""
        from_middle = along - self.elements.bars.length[:, None, None] / 2
        return self._natural[0][:, 0, None, None] - self._local_load[:, 0, None, None] * from_middle

    @cached_property
    def on_ends(self) -> Floats:
        """(bar, 12): what the nodes apply to each bar, in local axes."""
        elements, bars = self.elements, self.elements.bars
        natural, deformations = self._natural
        if self.amplitudes is None:
            ends = elements.end_forces(natural)
        else:
            span = bars.flexible[..., None]
            axial = self._axial_at(bars.rigid[..., :1] + span * shapes.GAUSS_POINTS)
            slopes = self.amplitudes @ shapes.GAUSS_SLOPES.T
            on_shapes = (axial * span * shapes.GAUSS_WEIGHTS * slopes) @ shapes.GAUSS_SLOPES[:, :3]
            added = np.zeros_like(natural)
            added[:, 1] = natural[:, 0] * bars.gyration / bars.length * deformations[:, 1]
            added[:, 1] -= self._in_plane * self.amplitudes[:, 0, 0]
            added[:, 2:] = np.einsum("bpio,bpi->bpo", elements.carry, on_shapes[..., 1:]).reshape(-1, 4)
            ends = elements.end_forces(natural + added, on_shapes[..., 0] + self._twisted_out)
            middles = bars.rigid * [0.5, -0.5] + bars.length[:, None, None] * [0, 1]
            on_zones = self._axial_at(middles) * bars.rigid * self._end_slopes
            ends[:, PLANE_FREEDOMS[:, 1::2]] += on_zones * PLANE_SIGNS[:, 1::2]
        return floats(ends - elements.end_loads(self.uniform[None])[0])

    def at(self, places: Floats) -> Floats:
        """(bar, place, 6) at (bar, place) shares of the length."""
        along = places * self.elements.bars.length[:, None]
        start, load = self.on_ends[:, None, :6], self._local_load[:, None]
        forces = -start + np.zeros((*along.shape, 1))
        forces[..., :3] -= load * along[..., None]
        bending = (start[..., 1:3] + load[..., 1:] * along[..., None] / 2) * along[..., None]
        if self.amplitudes is not None:
            bending += self._axial_moments(self.amplitudes, along[:, None]).transpose(0, 2, 1)
            bending += places[..., None] * self._twisted_out[:, None]
        forces[..., 4] -= bending[..., 1]
        forces[..., 5] += bending[..., 0]
        return forces

    def _axial_moments(self, amplitudes: Floats, along: Floats) -> Floats:
        """(bar, plane, place): axial force times slope, integrated from the start."""
        bars = self.elements.bars
        zone, span = bars.rigid[..., :1], bars.flexible[..., None]
        first, last = np.minimum(along, zone), np.maximum(along - zone - span, 0)
        moments = self._axial_at(first / 2) * first * self._end_slopes[..., :1]
        moments += self._axial_at(zone + span + last / 2) * last * self._end_slopes[..., 1:]
        axial = self._axial_at(zone)
        powers = axial * (amplitudes @ _INTEGRALS) + (self._axial_at(zone + span) - axial) * (
            amplitudes @ _FIRST_MOMENTS
        )
        place = np.clip((along - zone) / span, 0, 1)
        curved: Floats = polynomial.polyval(place, np.moveaxis(powers, -1, 0)[..., None], tensor=False)
        return moments + span * curved

    def at_key_sections(self) -> Floats:
        """(bar, 3, 6) at the start, at the end and where the bending moment is largest."""
        count = len(self.elements.bars)
        step = 1 / (_STATIONS - 1)
        sampled = self.at(np.tile(np.linspace(0, 1, _STATIONS), (count, 1)))
        moments = resultant_moment(sampled)
        # Under a uniform load the moment is a parabola, so three stations place its peak exactly.
        best, bar = moments.argmax(axis=1), np.arange(count)
        centre = np.clip(best, 1, _STATIONS - 2)
        before, middle, after = (moments[bar, centre + offset] for offset in (-1, 0, 1))
        bend = 2 * middle - before - after
        shift = np.divide(after - before, 2 * bend, out=np.zeros(count), where=bend > 1e-12 * middle)
        peak = self.at(np.clip((centre + shift) * step, 0, 1)[:, None])[:, 0]
        largest = np.where((resultant_moment(peak) > moments[bar, best])[:, None], peak, sampled[bar, best])
        return np.stack([sampled[:, 0], sampled[:, -1], largest], axis=1)


def resultant_moment(forces: Floats) -> Floats:
    return np.hypot(forces[..., 4], forces[..., 5])


def reactions(system: System, forces: BarForces, on_nodes: Floats) -> Floats:
    """(node, 6) on the structure."""
    unbalanced = system.elements.gather(forces.on_ends[None])[0] - on_nodes.ravel()
    return supporting(system, forces.displacements, unbalanced)


def supporting(system: System, displacements: Floats, of_bars: Floats) -> Floats:
    """The reactions, from what the bars take from each node freedom beyond its loads."""
    of_springs = -springs(system.frame) * displacements.ravel()
    unbalanced = of_bars - of_springs + system.frame.links.node_forces(displacements)
    for element in system.frame.superelements:
        np.add.at(unbalanced, element.freedoms, displacements.ravel()[element.freedoms] @ element.stiffness)
    return (system.constraints.support_forces(unbalanced) + of_springs).reshape(-1, 6)
