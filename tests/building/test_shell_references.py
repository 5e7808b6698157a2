import pytest

from tests.support.shell_figures import WALL_MODELS, shell_models, wall_figures


@pytest.mark.parametrize(
    ("name", "lintels"), [(name, lintels) for name in WALL_MODELS for lintels in shell_models(name)]
)
def test_sway_and_twist_are_those_of_a_shell_model(name, lintels):
    figures = list(wall_figures(name, lintels))
    assert len(figures) >= len(shell_models(name)[lintels]["floors"])  # one for each load case
    assert [figure for figure in figures if not figure.error <= figure.tolerance] == []


@pytest.mark.parametrize("name", [name for name in WALL_MODELS if name.startswith("step")])
def test_a_wall_that_changes_length_sways_no_less_than_shells_and_within_5_percent(name):
    in_its_plane = next(wall_figures(name, "bar lintels"))
    assert in_its_plane.reference <= in_its_plane.ours <= 1.05 * in_its_plane.reference
