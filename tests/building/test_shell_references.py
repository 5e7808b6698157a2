import pytest

from tests.support.shell_figures import WALL_MODELS, shell_models, wall_figures


@pytest.mark.parametrize(
    ("name", "lintels"), [(name, lintels) for name in WALL_MODELS for lintels in shell_models(name)]
)
def test_sway_and_twist_are_those_of_a_shell_model(name, lintels):
    figures = list(wall_figures(name, lintels))
    assert len(figures) >= 3
    assert [figure for figure in figures if not figure.error <= figure.tolerance] == []
