"""Slow cases that nearly repeat another. `.ci/dev.py test` runs them, and CI has no time to."""

from pathlib import Path

import pytest


def thorough(*values):
    return pytest.param(*values, marks=pytest.mark.thorough)


def first(count, cases):
    """The rest are thorough."""
    return [*cases[:count], *map(thorough, cases[count:])]


def in_one_language(workbooks):
    """The two large templates are thorough in their other language."""
    return [thorough(each) if Path(each).stem in ("building", "frame-pt") else each for each in workbooks]
