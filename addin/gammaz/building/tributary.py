"""A slab's load taken to its nearest supports, when the slab does not carry it by bending."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.geometry import Lines
from gammaz.building.plan import Plan
from gammaz.building.plan_checks import under
from gammaz.building.slab_regions import SlabRegions

_MOST_SAMPLES = 20_000
_AT_ONCE = 2_000_000  # distances


@dataclass(frozen=True, eq=False)
class Tributary:
    """The area of each slab that each support carries."""

    nodes: Floats  # (slab, point)
    beams: Floats  # (slab, piece of beam)


def tributary_areas(plan: Plan, polygons: list[Floats], regions: SlabRegions) -> Tributary:
    below = len(plan.contents.columns_below)
    result = Tributary(
        np.zeros((len(polygons), len(plan.points))), np.zeros((len(polygons), len(plan.beams.line)))
    )
    for slab, polygon in enumerate(polygons):
        if not regions.areas[slab]:
            continue
        columns, beams, panels = under(plan, polygon)
        panels &= plan.panels.line < len(plan.contents.walls_below)
        if not (beams.any() or panels.any() or columns[:below].any()):
            panels = under(plan, polygon)[2]  # it hangs from a wall above
        spans = np.r_[plan.beams.nodes[beams], plan.panels.nodes[panels]]
        posts = (
            plan.column_nodes[:below][columns[:below]]
            if len(spans) or columns[:below].any()
            else plan.column_nodes[columns]
        )
        posts = posts[~plan.bodies_with(spans)[posts]]
        key = slab, plan.points.tobytes(), spans.tobytes(), posts.tobytes()
        if key not in regions.shed:
            step = np.sqrt(regions.areas[slab] / np.clip(25 * (len(spans) + len(posts)), 400, _MOST_SAMPLES))
            regions.shed[key] = _nearest(plan.points, spans, posts, *regions.samples(slab, step), step)
        on_spans, result.nodes[slab] = regions.shed[key]
        result.beams[slab, beams] = on_spans[: beams.sum()]
        np.add.at(result.nodes[slab], plan.panels.nodes[panels], on_spans[beams.sum() :, None] / 2)
    return result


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
        past_an_end: Bools = np.abs(beyond) > 1e-7
        weights[: len(spans)] *= ~past_an_end | (excess[: len(spans)] < 1e-7)
        weights *= area / weights.sum(axis=0)
        shares = weights[: len(spans)]
        on_spans += (shares * ~past_an_end).sum(axis=1)
        np.add.at(on_points, spans[:, 0], (shares * (beyond < -1e-7)).sum(axis=1))
        np.add.at(on_points, spans[:, 1], (shares * (beyond > 1e-7)).sum(axis=1))
        np.add.at(on_points, posts, weights[len(spans) :].sum(axis=1))
    return on_spans, on_points
