"""Each example teaches what the gallery says of it."""

import pytest

from gammaz.udfs import gz_frame_check, gz_frame_value
from tests.manual.gallery import NAMED, PAGE, gallery
from tests.manual.pages import ROOT


def replaced(name, old, new):
    return [[new if cell == old else cell for cell in row] for row in NAMED[name].cells]


def test_the_page_is_current_and_shows_every_example():
    assert PAGE.text == gallery(), "run: python -m tests.manual"
    assert {path.stem for path in ROOT.glob("workbooks/examples/*")} == set(NAMED)


@pytest.mark.parametrize("name", NAMED)
def test_the_input_has_no_fault(name):
    assert not {"error", "warning"} & {status for _, _, status, _ in gz_frame_check(NAMED[name].cells)}


def test_pinned_bases_make_the_plane_frame_sway():
    pinned = gz_frame_value(replaced("plane_frame", "fixed", "pinned"), "gamma_z")
    assert NAMED["plane_frame"]["gamma_z"] < 1.1 < pinned


def test_the_flat_slab_needs_its_plates():
    bare = gz_frame_value(replaced("flat_slab", "plate", "diaphragm"), "gamma_z")
    assert NAMED["flat_slab"]["gamma_z"] < 1.1 < 1.3 < bare


def test_only_favt_sees_the_core_lean():
    assert NAMED["core"]["gamma_z"] < 1.3 < NAMED["core"]["FAVt"]


def test_the_footings_cross_the_limit():
    assert NAMED["footings"]["gamma_z on fixed bases"] < 1.1 < NAMED["footings"]["gamma_z"]


def test_the_published_building_gives_its_published_figures():
    assert NAMED["vieira"]["gamma_z"] == pytest.approx(1.33, abs=0.005)
    assert NAMED["vieira"]["lambda global"] == pytest.approx(3.62, rel=0.01)
