"""The slab that bends with each beam, making it a T or an L (NBR 6118, 14.6.2.2)."""

import numpy as np
import shapely

from gammaz.arrays import Floats, Ints, floats, ints
from gammaz.building.geometry import (
    ROUNDING,
    Lines,
    components,
    covered_by,
    cross,
    left_of,
    segments,
    shapes_of,
)
from gammaz.building.members.joints import going_straight_on
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.supports import SlabSupports
from gammaz.codes.nbr6118.concrete import flange_reach

_STATIONS = np.linspace(0.1, 0.9, 5)  # along a span, where its flanges are measured
_ABREAST = 0.7  # the cosine to a beam or a wall that shares the slab between them
_OFF_THE_FACE = 0.001  # m


def flange_factors(plan: Plan, supports: list[SlabSupports]) -> Floats:
    """For each piece of beam, its inertia with flanges over that of its web."""
    # A beam along a wall has no span of its own.
    middles = plan.points[plan.beams.nodes].mean(axis=1)
    on_walls = (plan.panels_below.on(plan.points).distances(middles) <= ROUNDING).any(axis=0)
    factors, bending = np.ones(len(middles)), np.flatnonzero(plan.beams.bend(plan.body) & ~on_walls)
    if not (len(bending) and plan.contents.slabs):
        return factors
    span, spans, reach = _spans(plan, bending)
    # (span, station, side), flattened
    outwards = np.repeat(left_of(spans.direction), 2 * len(_STATIONS), axis=0)
    outwards[1::2] *= -1
    stations = spans.start[:, None] + _STATIONS[:, None] * (spans.end - spans.start)[:, None]
    half_width, reach = (np.repeat(each, 2 * len(_STATIONS)) for each in (spans.half_width, reach))
    faces = np.repeat(stations.reshape(-1, 2), 2, axis=0) + half_width[:, None] * outwards
    reach = np.minimum(reach, _to_next_member(plan, faces, outwards, 2 * reach) / 2)
    width, thickness = (
        each.reshape(len(spans.start), -1, 2)[span]
        for each in _slab_beside(plan, supports, faces, outwards, reach)
    )
    b, h = 2 * plan.axes[0].half_width[bending, None], plan.beam_depths[bending, None]
    thickness = np.minimum(thickness, h[..., None])
    flanges = width * thickness
    first_moment = b * h**2 / 2 + (flanges * thickness / 2).sum(axis=2)  # about the top
    inertia = b * h**3 / 3 + (flanges * thickness**2 / 3).sum(axis=2)
    inertia -= first_moment**2 / (b * h + flanges.sum(axis=2))
    factors[bending] = 1 / (b * h**3 / 12 / inertia).mean(axis=1)  # flexibilities add along a span
    return factors


def _spans(plan: Plan, bending: Ints) -> tuple[Ints, Lines, Floats]:
    """Each piece's span, however the beam was cut into rows; each span's axis, and its flanges' reach."""
    axes, nodes = plan.axes[0].take(bending), plan.beams.nodes[bending].ravel()
    joint, held, is_rigid = plan.body[nodes], plan.held_up[nodes], plan.typed_fixities[bending].ravel() > 0
    going_on = going_straight_on(joint.reshape(-1, 2), axes.direction, (~held & is_rigid).reshape(-1, 2))
    span = components(len(bending), going_on // 2)
    outer = np.setdiff1d(np.arange(len(nodes)), going_on)
    outer = outer[np.argsort(span[outer // 2], kind="stable")]
    first = np.searchsorted(span[outer // 2], np.arange(span.max() + 1))
    ends = outer[np.c_[first, np.r_[first[1:], len(outer)] - 1] % len(outer)]  # a ring has none
    half_width = np.zeros(len(ends))
    np.maximum.at(half_width, span, axes.half_width)
    is_free = ~held & (np.bincount(joint)[joint] == 1)
    moments, has_tip = (held & is_rigid)[ends].sum(axis=1), is_free[ends].any(axis=1)
    lengths = np.bincount(span, axes.length).tolist()
    reach = floats(list(map(flange_reach, lengths, moments.tolist(), has_tip.tolist())))
    return span, Lines(plan.points[nodes[ends[:, 0]]], plan.points[nodes[ends[:, 1]]], half_width), reach


def _to_next_member(plan: Plan, faces: Floats, outwards: Floats, most: Floats) -> Floats:
    """The clear way from each face to the next beam or wall that runs beside it."""
    members = Lines.joined(plan.axes)
    rays = segments(faces, faces + (most + members.half_width.max())[:, None] * outwards)
    met = shapely.STRtree(segments(members.start, members.end)).query(rays, "dwithin", distance=_OFF_THE_FACE)
    sine = cross(outwards[met[0]], members.direction[met[1]])
    (ray, member), sine = ints(met[:, np.abs(sine) > _ABREAST]), sine[np.abs(sine) > _ABREAST]
    to_axis = cross(members.start[member] - faces[ray], members.direction[member]) / sine
    clear = most.copy()
    np.minimum.at(clear, ray, np.maximum(to_axis - members.half_width[member] / np.abs(sine), 0))
    return clear


def _slab_beside(
    plan: Plan, supports: list[SlabSupports], faces: Floats, outwards: Floats, reach: Floats
) -> tuple[Floats, Floats]:
    """How far the slab goes on from each face, within its reach; and its thickness, or its topping's."""
    contents = plan.contents
    outlines = contents.polygons(contents.slabs)
    solid = covered_by([*outlines, *(strip for under in supports for strip in under.bridges)])
    solid = solid.buffer(ROUNDING, join_style="mitre").buffer(-ROUNDING, join_style="mitre")
    solid = solid.difference(covered_by(contents.polygons(contents.openings)))
    starts = faces + _OFF_THE_FACE * outwards
    rays = segments(starts, starts + reach[:, None] * outwards)
    shapely.prepare(solid)
    width, cut = reach.copy(), ~shapely.covers(solid, rays)
    gap = shapely.distance(shapely.points(starts[cut]), shapely.difference(rays[cut], solid))
    width[cut] = np.fmin(gap + _OFF_THE_FACE * (gap > 0), reach[cut])
    middles = shapely.points(faces + width[:, None] / 2 * outwards)
    place, near = shapely.STRtree(shapes_of(outlines)).query_nearest(middles)
    slab = np.zeros(len(faces), dtype=np.intp)
    np.maximum.at(slab, place, near)  # a later slab covers one that fills a bay
    return width, floats([each.ribs.topping if each.ribs else each.thickness for each in contents.slabs])[
        slab
    ]
