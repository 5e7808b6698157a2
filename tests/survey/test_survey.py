"""A quick slice of the survey. To see a seed: `.ci/dev.py survey --first SEED --count 1 --write FOLDER`."""

import pytest

from tests.support.thorough import first
from tests.survey.checks import Trial, faults_of
from tests.survey.draw import FEATURES, building_of

SEEDS = first(25, range(45))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_ordinary_building_passes_every_check(seed):
    assert faults_of(Trial.of(seed)) == []


def test_every_feature_is_drawn():
    drawn = {name for seed in range(300) for name in building_of(seed).features}
    assert drawn == {feature.__name__ for feature in FEATURES}
