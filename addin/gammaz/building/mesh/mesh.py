"""Triangles for the slabs of one floor, with sides along every outline, beam, wall and column face.

Points are spread along those lines, in rings about the columns and on a lattice in the open slab, and are
joined by Delaunay's rule. A line that the triangles miss is halved until they follow it. The mesh depends
on the plan alone, not on where it lies or how it was typed, so a symmetric building shows no false twist.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.geometry import cross, left_of
from gammaz.building.mesh.graph import ROUNDS, Graph, cannot_conform, check_count, merged, polygon_sides
from gammaz.building.mesh.points import Grading
from gammaz.building.mesh.triangles import triangulate
from gammaz.frame.plate import signed_areas


@dataclass(frozen=True)
class Mesh:
    """Where four nodes share a circle, both ways of cutting them are listed, at half weight."""

    nodes: Floats  # (n, 2)
    triangles: Ints  # (t, 3), counter-clockwise
    weights: Floats  # (t,): the factor on a triangle's stiffness and load
    slab: Ints  # (t,): the outline that a triangle lies in


@dataclass(frozen=True)
class _Regions:
    """The polygons are numbered outlines first, then openings, then patches."""

    first_opening: int
    first_patch: int

    def slab_at(self, graph: Graph, places: Floats, *, under_patches: bool = True) -> Ints:
        """The outline around each place, or -1."""
        inside, polygons = graph.enclosing(places)
        slab = np.full(len(places), -1, dtype=np.intp)
        outline = polygons < self.first_opening
        np.maximum.at(slab, inside[outline], polygons[outline])
        slab[inside[~outline & ((polygons < self.first_patch) | (not under_patches))]] = -1
        return slab

    def area(self, graph: Graph) -> float:
        """The slabs' area by Green's theorem, from the edges with slab on one side only."""
        bounding = graph.edges[(graph.owners >= 0) & (graph.owners < self.first_patch)]
        start, end = graph.points[np.unique(np.sort(bounding), axis=0)].transpose(1, 0, 2)
        side = end - start
        left = 1e-5 * left_of(side) / np.hypot(*side.T)[:, None]
        middle = (start + end) / 2
        on_left, on_right = self.slab_at(graph, np.r_[middle + left, middle - left]).reshape(2, -1) >= 0
        return float(cross(start - graph.points[0], side) @ (on_left.astype(float) - on_right) / 2)


def mesh_floor(
    outlines: Sequence[Floats],
    openings: Sequence[Floats],
    lines: Floats,
    patches: Sequence[Floats],
    points: Floats,
    size: float,
) -> Mesh:
    """Mesh simple polygons, less `openings`, in elements of about `size`. Later outlines cover earlier.

    `lines` (m, 2, 2) and the sides of `patches` become sides of triangles wherever they lie in a slab.
    `points` and the ends of `lines` become nodes, in a slab or not. Points within a millimetre are one.
    """
    lines = np.reshape(lines, (-1, 2, 2))
    required, _ = merged(np.empty((0, 2)), np.r_[np.reshape(points, (-1, 2)), lines.reshape(-1, 2)])
    if not len(outlines):
        return Mesh(required, np.empty((0, 3), np.intp), np.empty(0), np.empty(0, np.intp))
    regions = _Regions(len(outlines), len(outlines) + len(openings))
    graph = _draw(required, lines, [*outlines, *openings, *patches]).untangled()
    check_count(regions.area(graph) / size / size)
    grading = Grading(size, patches)
    graph = grading.divide(graph).faced()
    candidates = [
        places[regions.slab_at(graph, places, under_patches=False) >= 0]
        for places in grading.candidates(np.concatenate(outlines))
    ]
    for _ in range(ROUNDS):
        nodes = grading.fill(graph, candidates)
        check_count(len(nodes))
        triangulation = triangulate(nodes)
        missed = ~triangulation.has(graph.edges)
        if not missed.any():
            return _trimmed(*triangulation.without_ties(), graph, regions, len(required))
        trouble = graph.middles[missed][0]
        graph = graph.halved(missed).untangled().faced()
    raise cannot_conform(trouble)


def _draw(required: Floats, lines: Floats, polygons: Sequence[Floats]) -> Graph:
    starts, ends, owners = polygon_sides(polygons)
    owners = np.r_[np.full(len(lines), -1), owners]
    points, indices = merged(required, np.r_[lines[:, 0], starts, lines[:, 1], ends])
    edges = indices.reshape(2, -1).T
    has_length = edges[:, 0] != edges[:, 1]
    return Graph(points, edges[has_length], owners[has_length])


def _trimmed(
    points: Floats, triangles: Ints, weights: Floats, graph: Graph, regions: _Regions, required: int
) -> Mesh:
    """The triangles that lie in a slab, on their own nodes and the first `required` points."""
    slab = regions.slab_at(graph, points[triangles].mean(axis=1))
    triangles, weights, slab = triangles[slab >= 0], weights[slab >= 0], slab[slab >= 0]
    areas = signed_areas(points[triangles])
    if len(areas) and (areas.min() <= 0 or not np.isclose(areas @ weights, regions.area(graph), rtol=1e-7)):
        raise cannot_conform(points[triangles[areas.argmin(), 0]])
    used = np.union1d(triangles, np.arange(required))
    check_count(len(used))
    return Mesh(points[used], np.searchsorted(used, triangles), weights, slab)
