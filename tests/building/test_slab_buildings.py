import pytest

from gammaz import udfs
from tests.support.reference_models import model, records, reference
from tests.support.slab_studies import (
    FLAT_SLABS,
    HALVING_TOLERANCE,
    MESH,
    VIEIRA,
    added_moments,
    flat_slab_figures,
    vieira,
)


@pytest.mark.parametrize("row", VIEIRA, ids=lambda row: f"{row['storeys']}-{row['outer_column_cm']}")
def test_vieiras_study(row):
    assert vieira(row).meets(row)


def test_the_flat_slab_building_is_its_shell_model():
    figures = flat_slab_figures()
    assert len(figures) > 40
    assert [figure for figure in figures if not figure.error <= figure.tolerance] == []


def test_the_flat_slab_building_buckles_in_the_same_shapes():
    modes = records(udfs.gz_frame_buckling(model("flat_slab_building")))
    assert [mode["shape"] for mode in modes] == [
        m["shape"] for m in reference("flat_slab_building")["buckling"]
    ]


@pytest.mark.parametrize("name", FLAT_SLABS)
@pytest.mark.parametrize(("coarse", "fine"), [(None, MESH / 2), (MESH / 2, MESH / 4)])
def test_halving_the_mesh_changes_little(name, coarse, fine):
    before, after = added_moments(name, coarse), added_moments(name, fine)
    assert before != after
    assert before == pytest.approx(after, rel=HALVING_TOLERANCE)


def test_a_symmetric_flat_slab_does_not_twist():
    floors = records(udfs.gz_frame_floors(model("flat_slab_building"), "U1"))
    assert [(floor["uy"], floor["rz"]) for floor in floors] == [pytest.approx((0, 0), abs=1e-9)] * 6
