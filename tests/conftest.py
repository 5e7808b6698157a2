"""Fixtures for every area."""

from tests.calc.fixtures import calc as calc
from tests.calc.fixtures import libreoffice as libreoffice
