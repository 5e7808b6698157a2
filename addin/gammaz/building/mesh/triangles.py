"""A Delaunay triangulation that does not choose between equally good triangles."""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Bools, Floats, Ints
from gammaz.building.geometry import components, cross
from gammaz.building.mesh.graph import dot

_TIE = 1e-6  # rad: two triangles share a circle when the angles facing their common side sum to π
_NEXT, _PREVIOUS = [1, 2, 0], [2, 0, 1]
_FAR_CORNERS = 3.0 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])


@dataclass(frozen=True)
class Triangulation:
    """Side k of a triangle faces its corner k. Corners run counter-clockwise."""

    points: Floats  # those given, then four far corners, which keep flat triangles off a straight outline
    triangles: Ints  # (t, 3)
    across: Ints  # (t, 3): the triangle beyond each side
    facing: Ints  # (t, 3): that triangle's far point
    tied: Bools  # (t, 3): whether that point lies on this triangle's circle

    def has(self, edges: Ints) -> Bools:
        """Whether each edge is a side however the ties are settled."""
        count = len(self.points)
        sides = self.triangles[:, _NEXT] * count + self.triangles[:, _PREVIOUS]
        return np.isin(edges[:, 0] * count + edges[:, 1], sides[~self.tied], kind="sort")

    def without_ties(self) -> tuple[Floats, Ints, Floats]:
        """Points, triangles and their weights.

        Four points on a circle give both their triangulations at half weight; more give a fan about a new
        point.
        """
        rows, corners = np.nonzero(self.tied)
        cells = components(len(self.triangles), np.c_[rows, self.across[rows, corners]])
        members = np.bincount(cells)[cells]
        rows, corners = rows[members[rows] == 2], corners[members[rows] == 2]
        flipped = np.c_[
            self.triangles[rows, corners], self.triangles[rows, (corners + 1) % 3], self.facing[rows, corners]
        ]
        centres, fans = self._fans(cells, members > 2)
        whole = np.r_[self.triangles[members == 1], fans]
        halves = np.r_[self.triangles[members == 2], flipped]
        weights = np.repeat([1.0, 0.5], [len(whole), len(halves)])
        return np.r_[self.points, centres], np.r_[whole, halves], weights

    def _fans(self, cells: Ints, chosen: Bools) -> tuple[Floats, Ints]:
        rows, corners = np.nonzero(chosen[:, None] & ~self.tied)
        start, end = self.triangles[rows, (corners + 1) % 3], self.triangles[rows, (corners + 2) % 3]
        _, fan, counts = np.unique(cells[rows], return_inverse=True, return_counts=True)
        centres = np.zeros((len(counts), 2))
        np.add.at(centres, fan, self.points[start] / counts[fan, None])
        return centres, np.c_[start, end, len(self.points) + fan]


def triangulate(points: Floats) -> Triangulation:
    from scipy.spatial import Delaunay  # slow to import, and only plates need it

    low, high = points.min(axis=0), points.max(axis=0)
    centre = (low + high) / 2
    points = np.r_[points, centre + _FAR_CORNERS * (high - low).max()]
    delaunay = Delaunay(points - centre)
    triangles, across = delaunay.simplices.astype(np.intp), delaunay.neighbors.astype(np.intp)
    corners = points[triangles]
    ahead, behind = corners[:, _NEXT] - corners, corners[:, _PREVIOUS] - corners
    angles = np.arctan2(np.abs(cross(ahead, behind)), dot(ahead, behind))
    back = (across[across] == np.arange(len(across))[:, None, None]).argmax(axis=2)
    tied = (across >= 0) & (angles + angles[across, back] > np.pi - _TIE)
    return Triangulation(points, triangles, across, triangles[across, back], tied)
