"""Against OpenSeesPy 3.7.1 and AISC 360. The figures and their sources are in tests/data/models."""

import pytest

from gammaz import udfs
from tests.support.reference_models import BAR_MODELS, by_name, figures, model, records, reference


@pytest.mark.parametrize("name", BAR_MODELS)
def test_every_reference_figure(name):
    found = list(figures(name))
    assert len(found) > 20
    assert [figure for figure in found if not figure.error <= figure.tolerance] == []


@pytest.mark.parametrize("name", ["regular_building", "torsion_building", "setback_building"])
def test_mode_shapes(name):
    for expected, ours in zip(
        reference(name)["buckling"], records(udfs.gz_frame_buckling(model(name))), strict=True
    ):
        assert expected["shape"] in (None, ours["shape"])


@pytest.mark.parametrize(
    ("combination", "kip_inch", "inch"),
    [("P0", 336, 0.901), ("P100", 469, 1.33), ("P150", 598, 1.75), ("P200", 848, 2.56)],
)
def test_aisc_benchmark_cantilever(combination, kip_inch, inch):
    """AISC 360 commentary, benchmark case 2, without shear deformation."""
    cells = model("aisc_cantilever")
    base = by_name(udfs.gz_frame_reactions(cells, combination, "second order"))["Base"]
    tip = by_name(udfs.gz_frame_displacements(cells, combination, "second order"))["Tip"]
    assert -base["My"] / (4.4482216 * 0.0254) == pytest.approx(kip_inch, rel=0.005)
    assert tip["ux"] / 2.54 == pytest.approx(inch, rel=0.005)
