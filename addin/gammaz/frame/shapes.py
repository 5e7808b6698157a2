"""The shapes in which a bar deflects, as slopes along its flexible length (0 to 1).

Shape 0 is the chord's rotation, and shapes 1 and 2 are the cubics for the end rotations from the
chord. The others are bubbles, which leave both ends still. Their curvatures are Legendre polynomials,
so they store no energy jointly with each other or with the cubics: they add to the elastic stiffness
a unit diagonal, and give one bar the accuracy in buckling of a bar cut into many.

They are the hierarchic shapes of Szabó and Babuška, Finite Element Analysis (1991).
See docs/understand/theory.md, "Second order and buckling".
"""

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre, polynomial

BUBBLES = 5
COUNT = 3 + BUBBLES


def _bubble(degree: int) -> Polynomial:
    curvature = Legendre.basis(degree, domain=[0, 1]).convert(kind=Polynomial)
    return Polynomial(polynomial.polyint(curvature.coef * np.sqrt(2 * degree + 1)))


_slopes = [Polynomial([1]), Polynomial([1, -4, 3]), Polynomial([0, -2, 3])]
_slopes += [_bubble(degree) for degree in range(2, 2 + BUBBLES)]

# (shape, power)
SLOPES = np.array([np.pad(slope.coef, (0, COUNT - len(slope.coef))) for slope in _slopes])
DEFLECTIONS = polynomial.polyint(SLOPES, axis=1)
MEAN_DEFLECTIONS = polynomial.polyint(DEFLECTIONS, axis=1).sum(axis=1)

# Enough points to integrate a linear axial force times two slopes exactly.
_points, _weights = legendre.leggauss(COUNT)
GAUSS_POINTS = (_points + 1) / 2
GAUSS_WEIGHTS = _weights / 2
GAUSS_SLOPES = polynomial.polyval(GAUSS_POINTS, SLOPES.T).T.copy()  # (point, shape)

# Shear strain that varies along the bar deflects it like a taut string: slopes with no mean and a unit
# square.
SHEARS = 4
_strains = [Legendre.basis(n, domain=[0, 1])(GAUSS_POINTS) * np.sqrt(2 * n + 1) for n in range(1, 1 + SHEARS)]
SHEAR_SHAPES = np.linalg.solve(GAUSS_SLOPES, np.transpose(_strains))  # (shape, shear): in the shapes above
