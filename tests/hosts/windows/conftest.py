"""These tests need Windows' Python. `python .ci/dev.py windows` runs them under Wine."""

import ctypes
import sys

import pytest

from gammaz.hosts.excel import install
from tests.support.excel.emulator import start_of
from tests.support.excel.variants import call_udf


@pytest.fixture(scope="package", autouse=True)
def windows():
    if sys.platform != "win32":
        pytest.skip("needs Windows: python .ci/dev.py windows")
    # Wine starts its desktop for the first process that needs one, and it would hold that one's pipe open.
    ctypes.windll.user32.GetDesktopWindow()


@pytest.fixture(scope="package")
def addin(windows, tmp_path_factory):
    """Built for this Python."""
    path = tmp_path_factory.mktemp("addin") / "gammaz.xlam"
    install.write(path, "en")
    return path


@pytest.fixture(scope="package")
def start(addin):
    """The DLL and the command that it holds."""
    return start_of(addin)


@pytest.fixture(scope="package")
def client(start):
    from gammaz.hosts.excel.client import Client

    started = Client(*start)
    started.server()
    return started


@pytest.fixture
def ask(client):
    def call(function, *arguments, cell=""):
        return call_udf(client, "ask", function, cell, list(arguments))

    return call
