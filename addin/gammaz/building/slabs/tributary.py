"""A slab's load taken to its nearest supports, when the slab does not carry it by bending."""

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
    chunk = max(_AT_ONCE // (count + len(posts)), 1)
    for start in range(0, len(areas), chunk):
        cells = samples[start : start + chunk]
        along, off = lines.locate(cells)
        beyond = along - np.clip(along, 0, lines.length[:, None])
        excess = np.sqrt(np.concatenate([beyond**2 + off**2, ((cells - posts[:, None]) ** 2).sum(axis=-1)]))
        excess -= excess.min(axis=0)
        # A sample stands for a cell, so near a boundary it is shared; but not with the end of a span.
        weights = np.maximum(1 - excess / step, 0)
        past_an_end: Bools = np.abs(beyond) > _ROUND_OFF
        weights[:count] *= ~past_an_end | (excess[:count] < _ROUND_OFF)
        weights *= areas[start : start + chunk] / weights.sum(axis=0)
        on_spans += weights[:count].sum(axis=1, where=~past_an_end)
        at_ends[:, 0] += weights[:count].sum(axis=1, where=beyond < -_ROUND_OFF)
        at_ends[:, 1] += weights[:count].sum(axis=1, where=beyond > _ROUND_OFF)
        on_posts += weights[count:].sum(axis=1)
    return on_spans, np.concatenate([at_ends.ravel(), on_posts])
