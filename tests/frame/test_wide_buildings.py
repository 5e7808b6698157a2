"""The factorisation of wide, low buildings, and the limits on size."""

import numpy as np
import pytest
from scipy import sparse

from gammaz import InputError, MechanismError, limits, read_model
from gammaz.frame import cholesky
from gammaz.sheet.model import cache
from tests.support.sheets import grid_building, sheet


@pytest.fixture
def as_wide(monkeypatch):
    cache.clear()
    monkeypatch.setattr(cholesky, "is_wide_and_low", lambda *sizes: True)
    yield
    cache.clear()


@pytest.mark.parametrize(
    ("floors", "is_wide"),
    [([2886] * 4, True), ([435] * 60, False), ([3000] * 3 + [150] * 25, True), ([150] * 2, False)],
    ids=["a shopping centre", "a tower", "a tower on a wide podium", "a house"],
)
def test_the_shape_chooses_the_factorisation(floors, is_wide):
    assert cholesky.is_wide_and_low(np.array(floors), np.array(floors)) == is_wide


def test_the_sparse_factors_are_a_square_root_of_the_matrix(as_wide):
    half = sparse.random_array((60, 60), density=0.05, random_state=1)
    matrix = sparse.csr_array(half @ half.T + sparse.eye_array(60))
    factors, inverse = cholesky.Cholesky.of(matrix, np.zeros((60, 3))), np.linalg.inv(matrix.toarray())
    root = factors.forward(np.eye(60))
    assert root @ root.T == pytest.approx(inverse)
    assert factors.solve(np.eye(60)) == pytest.approx(inverse)
    with pytest.raises(np.linalg.LinAlgError):
        cholesky.Cholesky.of(sparse.csr_array([[1.0, 2.0], [2.0, 1.0]]), np.zeros((2, 3)))


def test_a_mechanism_is_named_by_the_sparse_factors_too(as_wide):
    cells = sheet(
        "SETTINGS;fck,30;NODES;id,x,z;A,0,0;B,0,3;MEMBERS;id,start,end,b,h;C,A,B,0.2,0.4",
        "SUPPORTS;node,type;A,pinned;NODE LOADS;case,node,Fx;WX,B,1",
    )
    with pytest.raises(MechanismError, match="node B in ux"):
        read_model(cells).reactions("WX")


def test_a_model_too_large_for_its_global_modes_is_refused_before_it_is_solved(monkeypatch):
    monkeypatch.setattr(limits, "SHAPE_BYTES", 1000)
    model, steps = read_model(grid_building("Floor,3.1,5")), []
    with pytest.raises(InputError, match="too large for its global modes"):
        model.summary(steps.append)
    assert steps == []
    assert model.gamma_z()[0].gamma_z > 1
