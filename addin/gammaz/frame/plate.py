"""The discrete Kirchhoff triangle (DKT) of Batoz, Bathe and Ho (1980), for thin plates in bending.

Each corner has the freedoms (uz, rx, ry), right-handed with Z up: rx = dw/dy and ry = -dw/dx.
The slopes vary quadratically over the triangle. Along each side the deflection is a cubic, as in a
beam, and the slope across the side is linear, which fixes the slopes at mid-side.

A triangle's energy is that of its mean curvature plus that of the variation about the mean. Only the first
decides the patch test and the converged answer, so the second may be scaled, as in Bergan's free
formulation. See docs/understand/theory.md, "Slabs as plates".
"""

import numpy as np

from gammaz.arrays import Floats, floats

# At full weight a flat slab meshed at a sixth of its span sways 1 to 2% less than its converged
# self, which is the unsafe side. This weight leaves about 0.5%, of either sign.
_VARIATION_WEIGHT = 0.75

_NEXT = [1, 2, 0]  # side i runs from corner i to the next

# What the nine freedoms give at each corner: the deflection (3, 9) and the slopes dw/dx, dw/dy (3, 2, 9).
_FREEDOMS = np.eye(9).reshape(3, 3, 9)
_DEFLECTION = _FREEDOMS[:, 0]
_SLOPES = np.stack([-_FREEDOMS[:, 2], _FREEDOMS[:, 1]], axis=1)


def _shape_derivatives() -> Floats:
    """Of the six quadratic shapes by the area coordinates, at each mid-side: (point, coordinate, shape).

    Three such points integrate the element's energy exactly. The variation's weight is applied here.
    """
    unit = np.eye(3)
    points = (unit + unit[_NEXT]) / 2
    corner = unit * (4 * points[:, None, :] - 1)
    side = 4 * (unit * points[:, None, _NEXT] + unit[:, _NEXT] * points[:, None, :])
    derivatives = np.concatenate([corner, side], axis=2)
    mean: Floats = derivatives.mean(axis=0)
    return floats(mean + _VARIATION_WEIGHT**0.5 * (derivatives - mean))


_SHAPE_DERIVATIVES = _shape_derivatives()


def plate_stiffness(corners: Floats, rigidity: Floats, poisson: float) -> Floats:
    """The (n, 9, 9) stiffness of triangles with `corners` (n, 3, 2), in either order.

    `rigidity` is D = E·t³/12(1 − ν²), one for each triangle.
    """
    area = signed_areas(corners)
    elasticity = np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
    strain = (np.linalg.cholesky(elasticity).T @ _curvatures(corners, area)).reshape(-1, 9, 9)
    return floats(strain.transpose(0, 2, 1) @ strain * (rigidity * np.abs(area) / 3)[:, None, None])


def plate_load(corners: Floats) -> Floats:
    """The (n, 9) corner loads of a unit upward pressure: a third of its resultant on each corner."""
    return floats(np.outer(np.abs(signed_areas(corners)) / 3, _DEFLECTION.sum(axis=0)))


def signed_areas(corners: Floats) -> Floats:
    """Positive for a triangle whose corners run counter-clockwise."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2


def _curvatures(corners: Floats, area: Floats) -> Floats:
    """w,xx, w,yy and 2·w,xy for each freedom, at each mid-side: (n, point, 3, 9)."""
    sides = corners[:, _NEXT] - corners
    opposite = sides[:, _NEXT]
    gradients = np.stack([-opposite[..., 1], opposite[..., 0]], axis=1) / (2 * area[:, None, None])
    shape_gradients = (gradients[:, None] @ _SHAPE_DERIVATIVES).reshape(-1, 6, 6)
    change = (shape_gradients @ _slopes(sides).reshape(-1, 6, 18)).reshape(-1, 3, 2, 2, 9)
    return np.stack([change[:, :, 0, 0], change[:, :, 1, 1], change[:, :, 0, 1] + change[:, :, 1, 0]], axis=2)


def _slopes(sides: Floats) -> Floats:
    """dw/dx and dw/dy for each freedom, at the three corners and then the three mid-sides: (n, 6, 2, 9)."""
    per_length = sides / (sides**2).sum(axis=2, keepdims=True)
    along = per_length[..., :, None] * sides[..., None, :]
    rise = (_DEFLECTION[_NEXT] - _DEFLECTION)[:, None, :]
    middle = 1.5 * per_length[..., None] * rise + (0.5 * np.eye(2) - 0.75 * along) @ (
        _SLOPES + _SLOPES[_NEXT]
    )
    return np.concatenate([np.broadcast_to(_SLOPES, middle.shape), middle], axis=1)
