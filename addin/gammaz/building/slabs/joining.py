"""Which points of a floor its beams, walls and slabs join into one piece."""

import numpy as np
import shapely

from gammaz.arrays import Floats, Ints, ints
from gammaz.building.geometry import ROUNDING, components, overlapping_boxes, shapes_of
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.regions import SlabRegions
from gammaz.building.slabs.supports import Outlines, SlabSupports


def member_links(plan: Plan) -> Ints:
    """Pairs of points that a joint, a beam or a wall joins."""
    return np.concatenate(
        [np.c_[np.arange(len(plan.points)), plan.body], plan.beams.nodes, plan.panels.nodes]
    )


def slab_links(plan: Plan, outlines: list[Floats], supports: list[SlabSupports]) -> Ints:
    """The same for slabs, which are numbered on from the points: each with what it touches."""
    count = len(plan.points)
    links = [count + _adjoining(outlines)]
    for slab, under in enumerate(supports):
        touched = under.points(plan)
        links.append(np.c_[touched, np.full(len(touched), count + slab)])
    return np.concatenate(links)


def joined_pieces(plan: Plan, supports: list[SlabSupports]) -> tuple[Ints, list[tuple[int, Floats]]]:
    """Each point's piece, numbered from 0; and the outlines of slab, less openings, each with its piece."""
    contents, count = plan.contents, len(plan.points)
    outlines, links = contents.polygons(contents.slabs), member_links(plan)
    piece = components(count, links)
    if not piece.any():
        return piece, [(0, outline) for outline in outlines]
    openings = contents.polygons(contents.openings)
    solid, under = [], []
    for outline, whole in zip(outlines, supports, strict=True):
        # An opening may part a slab in two, or leave a column standing free in it.
        cutting = overlapping_boxes(outline, openings)
        left = SlabRegions.of([outline], cutting).trapezoids() if cutting else [outline]
        solid += left
        under += SlabSupports.of(plan, Outlines(left)) if cutting else [whole]
    piece = components(count + len(solid), np.r_[links, slab_links(plan, solid, under)])
    of_slabs = zip(piece[count:].tolist(), solid, strict=True)
    return piece[:count], [(index, outline) for index, outline in of_slabs if index in piece[:count]]


def _adjoining(polygons: list[Floats]) -> Ints:
    """Pairs of slabs that touch."""
    shapes = shapes_of(polygons)
    return ints(shapely.STRtree(shapes).query(shapes, "dwithin", distance=ROUNDING).T)
