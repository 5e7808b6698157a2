"""The Lite plugin, given values shaped as Office.js sends them. Lite itself cannot run here."""

import inspect
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

from gammaz import udfs
from gammaz.hosts import lite
from gammaz.udfs.declaration import remember_refusal
from tests.support.excel.calls import REPEATABLE, as_python_gives, flat, sound_arguments

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_entry_point_names_the_plugin():
    assert PROJECT["entry-points"]["xlwings_lite"] == {"gammaz": lite.__name__}


def test_pyodide_is_asked_only_for_what_it_has():
    requirements = [Requirement(line) for line in PROJECT["dependencies"]]
    asked = {
        needed.name: needed.specifier
        for needed in requirements
        if not needed.marker or needed.marker.evaluate({"sys_platform": "emscripten"})
    }
    assert set(asked) == {"numpy", "scipy", "shapely", "openpyxl", "xlsxwriter", "xlwings"}
    assert "2.0.2" in asked["numpy"] and "1.14.1" in asked["scipy"] and "2.0.6" in asked["shapely"]


def test_javascripts_null_is_a_blank(monkeypatch):
    null = type("JsNull", (), {})
    monkeypatch.setitem(sys.modules, "pyodide.ffi", SimpleNamespace(JsNull=null))
    plugin = runpy.run_path(lite.__file__)
    assert plugin["gz_eci"](25, null()) == [[28000]]


def test_the_plugin_loads_no_installer():
    code = "import sys, gammaz.hosts.lite; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    unwanted = ("gammaz.hosts.calc", "gammaz.hosts.excel", "gammaz.hosts.install", "gammaz.cli", "pyopenvba")
    assert [name for name in loaded.split() if name.startswith(unwanted)] == []


@pytest.mark.parametrize("name", REPEATABLE)
def test_every_function_is_offered_and_gives_what_python_gives(name):
    offered, python = getattr(lite, name.lower()), getattr(udfs, name.lower())
    assert list(inspect.signature(offered).parameters) == list(inspect.signature(python).parameters)
    assert flat(offered(*sound_arguments(name))) == as_python_gives(name)


@pytest.mark.parametrize("cell", ["", None, {"type": "Error", "basicValue": "#N/A"}, {"type": "Entity"}])
def test_a_blank_or_an_error_is_refused(cell):
    assert lite.gz_eci(cell) == [["#VALUE!"]]


def test_a_row_of_formatted_numbers_is_read():
    assert lite.gz_eci([{"type": "FormattedNumber", "basicValue": 25}, 36]) == [[28000, 33600]]


def test_text_that_looks_like_an_error_stays_text():
    remember_refusal("GZ_ECI", "#N/A")
    assert lite.gz_why()[1] == ["GZ_ECI", {"type": "String", "basicValue": "#N/A"}]
