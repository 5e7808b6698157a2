"""A slab's load taken to its nearest supports, when the slab does not carry it by bending."""

from collections.abc import Iterator

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.geometry import Lines
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import SlabSupports

# A slab is sampled in cells. Those near a boundary are shared, so a few to each support are enough.
_SAMPLES_PER_SUPPORT, _FEWEST_SAMPLES, _MOST_SAMPLES = 25, 400, 20_000
_FEW = 100_000  # distances from samples to supports: past so many, a slab is taken patch by patch
_PATCH = 14  # cells each way
_ROUND_OFF = 1e-7  # m


def tributary_loads(
    plan: Plan, supports: list[SlabSupports], regions: SlabRegions, pressures: Floats
) -> tuple[Floats, Floats]:
    """(set, point, 3) Fz, Mx and My, and (set, piece) forces on beams, from (set, slab) upward pressures."""
    on_points = np.zeros((len(plan.points), len(pressures), 3))
    on_beams = np.zeros((len(plan.beams.line), len(pressures)))
    for slab in np.flatnonzero(regions.areas).tolist():
        beams, (spans, posts) = np.flatnonzero(supports[slab].beams), _bearing(plan, supports[slab])
        points = np.concatenate([spans.ravel(), posts])
        places = plan.points[points] - regions.centroids[slab]
        # Slabs of one shape on like supports are common, on one floor and from floor to floor.
        key = regions.shape_of(slab), len(spans), (places.round(9) + 0.0).tobytes()
        if key not in regions.shed:
            regions.shed[key] = _shed(regions, slab, places, len(spans))
        on_spans, at_points = regions.shed[key]
        on_beams[beams] += np.outer(on_spans[: len(beams)], pressures[:, slab])
        carried, unit = at_points.copy(), np.zeros((len(points), 3))
        carried[: spans.size] += np.repeat(on_spans / 2, 2)
        unit[:, 0] = np.concatenate([at_points[: 2 * len(beams)], carried[2 * len(beams) :]])
        # A slab that overhangs its supports also tries to turn them.
        x, y = (carried @ -places / carried.sum()).round(9) * carried.sum()
        resisting = carried * plan.held_up[points]
        resisting = resisting if resisting.any() else carried
        unit[:, 1:] = np.outer(resisting / resisting.sum(), [y, -x])
        np.add.at(on_points, points, unit[:, None] * pressures[:, slab, None])
    return on_points.transpose(1, 0, 2), on_beams.T


def _bearing(plan: Plan, under: SlabSupports) -> tuple[Ints, Ints]:
    """The two points of each beam and then each wall that carries a slab, and the columns with neither."""
    columns, panels = under.columns & plan.bearing[0], under.panels & plan.bearing[1]
    if not (columns.any() or panels.any() or under.beams.any()):  # it hangs from what stands on it
        columns, panels = under.columns, under.panels
    spans = np.concatenate([plan.beams.nodes[under.beams], plan.panels.nodes[panels]])
    posts = plan.column_nodes[columns]
    return spans, posts[~(plan.body[posts, None] == plan.body[spans.ravel()]).any(axis=1)]


def _shed(regions: SlabRegions, slab: int, places: Floats, count: int) -> tuple[Floats, Floats]:
    """The area on each of `count` spans, and at each of `places`: their ends, then the posts."""
    lines = Lines(places[: 2 * count : 2], places[1 : 2 * count : 2], np.zeros(count))
    posts = places[2 * count :]
    wanted = min(max(_SAMPLES_PER_SUPPORT * (count + len(posts)), _FEWEST_SAMPLES), _MOST_SAMPLES)
    step = float(np.sqrt(regions.areas[slab] / wanted))
    samples, areas = regions.samples(slab, step)
    on_spans, at_ends, on_posts = np.zeros(count), np.zeros((count, 2)), np.zeros(len(posts))
    for patch, spans, near_posts in _patches(samples, step, lines, posts):
        cells, near, split = samples[patch], lines.take(spans), len(spans)
        along, off = near.locate(cells)
        beyond = along - np.clip(along, 0, near.length[:, None])
        to_posts = ((cells - posts[near_posts, None]) ** 2).sum(axis=-1)
        excess = np.sqrt(np.concatenate([beyond**2 + off**2, to_posts]))
        excess -= excess.min(axis=0)
        # A sample stands for a cell, so near a boundary it is shared; but not with the end of a span.
        weights = np.maximum(1 - excess / step, 0)
        past_an_end: Bools = np.abs(beyond) > _ROUND_OFF
        weights[:split] *= ~past_an_end | (excess[:split] < _ROUND_OFF)
        weights *= areas[patch] / weights.sum(axis=0)
        on_spans[spans] += weights[:split].sum(axis=1, where=~past_an_end)
        at_ends[spans, 0] += weights[:split].sum(axis=1, where=beyond < -_ROUND_OFF)
        at_ends[spans, 1] += weights[:split].sum(axis=1, where=beyond > _ROUND_OFF)
        on_posts[near_posts] += weights[split:].sum(axis=1)
    return on_spans, np.concatenate([at_ends.ravel(), on_posts])


def _patches(samples: Floats, step: float, lines: Lines, posts: Floats) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Neighbouring samples, with the only spans and posts that are near enough to carry any of them."""
    if len(samples) * (len(lines.start) + len(posts)) <= _FEW:
        yield np.arange(len(samples)), np.arange(len(lines.start)), np.arange(len(posts))
        return
    strip = samples[:, 0] // (_PATCH * step)
    up_and_down = np.lexsort((np.where(strip % 2, 1, -1) * samples[:, 1], strip))
    for patch in np.array_split(up_and_down, len(samples) // (2 * _PATCH**2) + 1):  # two samples to a cell
        centre = samples[patch].mean(axis=0, keepdims=True)
        to_spans, to_posts = lines.distances(centre)[:, 0], np.hypot(*(posts - centre).T)
        radius = np.hypot(*(samples[patch] - centre).T).max()
        reach = np.r_[to_spans, to_posts].min() + 2 * radius + step
        yield patch, np.flatnonzero(to_spans <= reach), np.flatnonzero(to_posts <= reach)
