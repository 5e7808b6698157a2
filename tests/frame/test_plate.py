from itertools import permutations

import numpy as np
import pytest

from gammaz.frame.plate import plate_load, plate_stiffness
from tests.support.square_plate import CENTRE_DEFLECTION, assemble, centre_deflection, meshed_square

TRIANGLES = np.random.default_rng(1).uniform(-2, 2, (20, 3, 2))
RIGIDITY = np.linspace(1, 5, 20)


def field(places, c=0, x=0, y=0, xx=0, xy=0, yy=0):
    """(uz, rx, ry) of the quadratic with these coefficients."""
    u, v = places[..., 0], places[..., 1]
    w = c + x * u + y * v + xx * u * u + xy * u * v + yy * v * v
    return np.stack([w, y + xy * u + 2 * yy * v, -(x + 2 * xx * u + xy * v)], axis=-1)


def areas(corners):
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2


def grid(divisions, distortion=0.0):
    ticks = np.linspace(-0.5, 0.5, divisions + 1)
    nodes = np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)
    radius = np.abs(nodes).max(axis=1)
    shifts = np.random.default_rng(2).uniform(-1, 1, nodes.shape) * distortion / divisions
    nodes += shifts * ((radius > 1e-9) & (radius < 0.4999))[:, None]
    first = np.arange(len(nodes)).reshape(divisions + 1, -1)[:-1, :-1].reshape(-1, 1)
    triangles = np.r_[np.add(first, [0, 1, divisions + 2]), np.add(first, [0, divisions + 2, divisions + 1])]
    return nodes, triangles, np.ones(len(triangles))


@pytest.mark.parametrize("movement", ["c", "x", "y"])
def test_rigid_movement_takes_no_force(movement):
    stiffness = plate_stiffness(TRIANGLES, RIGIDITY, 0.2)
    forces = stiffness @ field(TRIANGLES, **{movement: 1}).reshape(-1, 9, 1)
    assert (np.abs(forces).max(axis=(1, 2)) < 1e-12 * np.abs(stiffness).max(axis=(1, 2))).all()


def test_every_other_movement_takes_energy():
    values = np.linalg.eigvalsh(plate_stiffness(TRIANGLES, RIGIDITY, 0.2))
    assert (values[:, 3] > 1e-9 * values[:, -1]).all()


def test_constant_curvature_has_its_exact_energy():
    movement = field(TRIANGLES, xx=0.5, xy=0.7, yy=-1.5).reshape(-1, 9)
    work = np.einsum("ni,nij,nj->n", movement, plate_stiffness(TRIANGLES, RIGIDITY, 0.2), movement)
    density = 1**2 + 3**2 + 2 * 0.2 * 1 * -3 + 2 * (1 - 0.2) * 0.7**2
    assert work == pytest.approx(RIGIDITY * areas(TRIANGLES) * density)


@pytest.mark.parametrize("curvature", ["xx", "xy", "yy"])
def test_patch(curvature):
    nodes, triangles, weights = grid(4, distortion=0.3)
    stiffness, _ = assemble(nodes, triangles, weights)
    forces = (stiffness @ field(nodes, **{curvature: 1}).ravel()).reshape(-1, 3)
    assert forces[np.abs(nodes).max(axis=1) < 0.4999] == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_corners_may_come_in_any_order(order):
    freedoms = np.arange(9).reshape(3, 3)[list(order)].ravel()
    expected = plate_stiffness(TRIANGLES, RIGIDITY, 0.2)[:, freedoms][:, :, freedoms]
    assert np.allclose(plate_stiffness(TRIANGLES[:, order], RIGIDITY, 0.2), expected, rtol=1e-9)
    assert np.allclose(plate_load(TRIANGLES[:, order]), plate_load(TRIANGLES)[:, freedoms])


def test_turning_a_triangle_turns_its_stiffness():
    turn = np.array([[1, 0, 0], [0, 0.6, -0.8], [0, 0.8, 0.6]])
    turned = plate_stiffness(TRIANGLES @ turn[1:, 1:].T + 100, RIGIDITY, 0.2)
    each = np.kron(np.eye(3), turn)
    assert np.allclose(each.T @ turned @ each, plate_stiffness(TRIANGLES, RIGIDITY, 0.2), rtol=1e-7)


def test_pressure_keeps_its_resultant_and_moments():
    work = (plate_load(TRIANGLES) * field(TRIANGLES, c=1, x=2, y=-3).reshape(-1, 9)).sum(axis=1)
    assert work == pytest.approx(areas(TRIANGLES) * (1 + TRIANGLES.mean(axis=1) @ [2, -3]))


@pytest.mark.parametrize("support", CENTRE_DEFLECTION)
@pytest.mark.parametrize(
    "mesh",
    [
        lambda: grid(24),
        lambda: grid(24, distortion=0.3),
        lambda: meshed_square(24),
        lambda: meshed_square(25, [[(-0.5, -0.31), (0.5, 0.2)], [(-0.5, -0.31), (0.5, 0.204)]]),
    ],
    ids=["regular", "distorted", "meshed", "meshed with slivers"],
)
def test_square_plate(mesh, support):
    assert centre_deflection(*mesh(), support) == pytest.approx(CENTRE_DEFLECTION[support], rel=0.01)
