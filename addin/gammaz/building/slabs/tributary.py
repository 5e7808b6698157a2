"""A slab's load taken to its nearest supports, when the slab does not carry it by bending."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.geometry import Lines
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import SlabSupports

# A slab is sampled in cells. Those near a boundary are shared, so a few to each support are enough.
_SAMPLES_PER_SUPPORT, _FEWEST_SAMPLES, _MOST_SAMPLES = 25, 400, 20_000
_AT_ONCE = 100_000  # distances, which then stay in the processor's cache
_ROUND_OFF = 1e-7  # m


@dataclass(frozen=True, eq=False)
class Tributary:
    """The loads on the supports from a unit upward pressure on each slab."""

    nodes: Floats  # (slab, point, 3): Fz, Mx and My
    beams: Floats  # (slab, piece of beam): the whole force on it


def tributary_areas(plan: Plan, supports: list[SlabSupports], regions: SlabRegions) -> Tributary:
    result = Tributary(
        np.zeros((len(supports), len(plan.points), 3)), np.zeros((len(supports), len(plan.beams.line)))
    )
    for slab in np.flatnonzero(regions.areas).tolist():
        under = supports[slab]
        spans, posts = _bearing(plan, under)
        key = slab, plan.points.tobytes(), spans.tobytes(), posts.tobytes()
        if key not in regions.shed:
            samples = np.clip(
                _SAMPLES_PER_SUPPORT * (len(spans) + len(posts)), _FEWEST_SAMPLES, _MOST_SAMPLES
            )
            step = np.sqrt(regions.areas[slab] / samples)
            regions.shed[key] = _nearest(plan.points, spans, posts, *regions.samples(slab, step), step)
        on_spans, on_points = regions.shed[key]
        count, beams = len(plan.points), under.beams.sum()
        result.beams[slab, under.beams] = on_spans[:beams]
        halves = np.repeat(on_spans / 2, 2)
        result.nodes[slab, :, 0] = on_points + np.bincount(spans[beams:].ravel(), halves[2 * beams :], count)
        # A slab that overhangs its supports also tries to turn them.
        carried = on_points + np.bincount(spans.ravel(), halves, count)
        x, y = (carried @ (regions.centroid(slab) - plan.points) / carried.sum()).round(9) * carried.sum()
        resisting = carried * plan.held_up if carried[plan.held_up].any() else carried
        result.nodes[slab, :, 1:] = np.outer(resisting / resisting.sum(), [y, -x])
    return result


def _bearing(plan: Plan, under: SlabSupports) -> tuple[Ints, Ints]:
    """The two points of each beam and then each wall that carries a slab, and the columns with neither."""
    columns, panels = under.columns & plan.bearing[0], under.panels & plan.bearing[1]
    if not (columns.any() or panels.any() or under.beams.any()):  # it hangs from what stands on it
        columns, panels = under.columns, under.panels
    spans, posts = np.r_[plan.beams.nodes[under.beams], plan.panels.nodes[panels]], plan.column_nodes[columns]
    return spans, posts[~plan.bodies_with(spans)[posts]]


def _nearest(
    points: Floats, spans: Ints, posts: Ints, samples: Floats, areas: Floats, step: float
) -> tuple[Floats, Floats]:
    """The area on each span and on each point."""
    lines = Lines(points[spans[:, 0]], points[spans[:, 1]], np.zeros(len(spans)))
    on_spans, on_points = np.zeros(len(spans)), np.zeros(len(points))
    chunks = 1 + len(samples) * (len(spans) + len(posts)) // _AT_ONCE
    for places, area in zip(np.array_split(samples, chunks), np.array_split(areas, chunks), strict=True):
        along, off = lines.locate(places)
        beyond = along - np.clip(along, 0, lines.length[:, None])
        to_posts = np.linalg.norm(places - points[posts, None], axis=-1)
        excess = np.sqrt(np.r_[beyond**2 + off**2, to_posts**2])
        excess -= excess.min(axis=0)
        # A sample stands for a cell, so near a boundary it is shared; but not with the end of a span.
        weights = np.maximum(1 - excess / step, 0)
        past_an_end: Bools = np.abs(beyond) > _ROUND_OFF
        weights[: len(spans)] *= ~past_an_end | (excess[: len(spans)] < _ROUND_OFF)
        weights *= area / weights.sum(axis=0)
        shares = weights[: len(spans)]
        on_spans += (shares * ~past_an_end).sum(axis=1)
        np.add.at(on_points, spans[:, 0], (shares * (beyond < -_ROUND_OFF)).sum(axis=1))
        np.add.at(on_points, spans[:, 1], (shares * (beyond > _ROUND_OFF)).sum(axis=1))
        np.add.at(on_points, posts, weights[len(spans) :].sum(axis=1))
    return on_spans, on_points
