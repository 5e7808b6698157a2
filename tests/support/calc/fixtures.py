"""The `calc` fixture: one LibreOffice for the whole run, with the real extension in a private profile."""

import os
import sys

import pytest

from tests.support.calc.session import Calc, install_extension, what_is_missing


@pytest.fixture(scope="session")
def libreoffice():
    missing = what_is_missing()
    if missing and os.environ.get("CI") and sys.platform == "linux":
        pytest.fail(f"CI must have LibreOffice: {missing}")
    if missing:
        pytest.skip(missing)


@pytest.fixture(scope="session")
def calc(libreoffice, tmp_path_factory):
    folder = tmp_path_factory.mktemp("calc") / "perfil do João"
    install_extension(folder)
    with Calc(folder) as running:
        yield running
