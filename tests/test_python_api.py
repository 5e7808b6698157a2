"""The Python API, as a notebook uses it."""

import pickle
import subprocess
import sys

import pytest

from gammaz import Model, read_model
from tests.support.model_sheets import BUILDING, cells

STUDIES = (
    "summary gamma_z alpha buckling periods drift trust shortfall shares inventory warnings compare advice"
)


@pytest.fixture
def model():
    return read_model(cells(BUILDING))


def test_a_result_s_combination_is_taken_back(model):
    sway = model.gamma_z()[0]
    assert sway.part == "whole"
    assert (model.floors(sway.combination).movements == model.floors(sway.combination.name).movements).all()


@pytest.mark.parametrize("study", STUDIES.split())
def test_results_pickle_and_print_briefly(model, study):
    result = getattr(model, study)()
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    assert len(repr(result[:1] if isinstance(result, tuple) else result)) < 400


def test_a_model_pickles(model):
    assert pickle.loads(pickle.dumps(model)).summary().gamma_z == model.summary().gamma_z


def test_results_cannot_corrupt_the_cache(model):
    for array in (
        model.gamma_z()[0].floors.vertical_loads,
        model.floors("WX").movements,
        model.drift()[0].check.levels,
    ):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(TypeError, match="read-only"):
        model.summary().by_axis["X"] = None


def test_with_value_is_the_sheet_retyped(model):
    retyped = read_model(cells(BUILDING, "fck,30", "fck,45"))
    assert model.with_value("fck", 45).summary().gamma_z == pytest.approx(retyped.summary().gamma_z)
    assert model.description.settings.fck == 30


def test_a_sum_is_a_combination(model):
    whole, *parts = (model.reactions(name).values for name in ("G + Q - 0,6 WX", "G", "Q", "WX"))
    assert whole == pytest.approx(parts[0] + parts[1] - 0.6 * parts[2])


@pytest.mark.parametrize(("typed", "added"), [("G + 0 WX", 1200), ("G + G2", 400), ("G + G2 + 2 G3", 2000)])
def test_in_a_sum_g_is_every_permanent_case_unless_another_is_named(typed, added):
    model = read_model(cells(f"{BUILDING}FLOOR LOADS\ncase,Fz\nG2,-100\nG3,-200"))
    whole, alone = (model.reactions(name).values[:, 2].sum() for name in (typed, "G"))
    assert whole - alone == pytest.approx(added)


def test_every_member_has_a_docstring():
    assert [name for name, member in vars(Model).items() if name[0] != "_" and not member.__doc__] == []


def test_the_worksheet_functions_are_reached_from_the_package():
    assert subprocess.run([sys.executable, "-c", "import gammaz; gammaz.udfs.gz_eci(25)"]).returncode == 0


def test_a_pickled_result_says_why_it_has_no_analysis(model):
    for result, name in ((model.gamma_z()[0], "solution"), (model.drift()[0], "structure")):
        twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
        with pytest.raises(AttributeError, match="pickle the model too"):
            getattr(twice, name)


def test_results_print_what_they_are_of(model):
    assert repr(model.sweep("fck", [35])[0]).startswith("Variant(value=35, gamma_z=")
    printed = repr(model.what_if())
    assert "choice='rigid zones'" in printed and "Twins" not in printed
