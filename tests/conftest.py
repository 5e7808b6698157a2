"""Fixtures for every area."""

import gc

from tests.support.calc.fixtures import calc as calc
from tests.support.calc.fixtures import libreoffice as libreoffice

gc.set_threshold(100_000, 20, 20)  # or it spends its time on the workbooks that the tests keep loaded
