"""Fixtures for every area."""

from tests.support.calc.fixtures import calc as calc
from tests.support.calc.fixtures import libreoffice as libreoffice
