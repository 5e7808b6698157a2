"""Numbers, words, units and ranges, as people type them."""

import datetime
from decimal import Decimal

import numpy as np
import pytest

from gammaz import limits
from gammaz.errors import InputError
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.arguments import flag_argument, language_argument, number_argument, whole_argument
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.numbers import decimal_mark, number
from gammaz.sheet.cells.units import Header, factor, split_header
from gammaz.sheet.cells.values import CellError, PointText, Uncalculated
from gammaz.sheet.cells.words import Keywords, fold, name_key, name_of


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("3,94", 3.94),
        (" 3.94 ", 3.94),
        ("11.465,5", 11465.5),
        ("11,465.5", 11465.5),
        ("11\u00a0465,125", 11465.125),
        ("1.234.567", 1234567),
        ("0,125", 0.125),
        ("1234.567", 1234.567),
        ("−2,5", -2.5),
        ("1,234E-03", 0.001234),
        (",5", 0.5),
        ("7,5%", 0.075),
        (Decimal("1.25"), 1.25),
        (np.float32(0.5), 0.5),
        (np.int64(3), 3),
    ],
)
def test_numbers(cell, value):
    assert number(cell) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (None, "blank"),
        (" ", "blank"),
        *((text, "not a number") for text in ("1 2", "1,2,3", "1.23,4", "1_000", "nan", "-", ".", "3 m")),
        (True, "not a number"),
        (np.True_, "not a number"),
        (float("nan"), "not a number"),
        (float("inf"), "too large"),
        (1e300, "too large"),
        pytest.param(10**400, "too large", id="huge"),
        (datetime.date(2024, 5, 1), "date"),
        (CellError("#DIV/0!"), "error #DIV/0!"),
        ("#N/D", "error #N/D"),
        (-2146826243, "error"),
        (Uncalculated(), "no stored value"),
        ("1.234", "may be 1.234 or 1234"),
        ("-1,234", "may be -1.234 or -1234"),
    ],
)
def test_what_is_not_a_number(cell, cause):
    with pytest.raises(InputError, match=cause):
        number(cell)


@pytest.mark.parametrize(
    ("table", "value"),
    [
        (["1.234", "54,2"], 1234),
        (["1.234", "54.2"], 1.234),
        (["1.234", "1.000.000"], 1234),
        (["1,234", "0,5"], 1.234),
        (["1,234", "0.5"], 1234),
        ([PointText("1.234"), "3"], 1.234),
        ([PointText("1.234"), "3,5"], 1234),
    ],
)
def test_the_table_settles_a_lone_separator(table, value):
    assert number(table[0], decimal_mark(table)) == value


@pytest.mark.parametrize("table", [["1.234", "3", 2.5], [PointText("1.234"), "0.5", "0,5"]])
def test_a_table_that_says_nothing_or_both_settles_nothing(table):
    assert decimal_mark(table) is None


@pytest.mark.parametrize(
    ("unit", "into", "value"),
    [
        ("cm", "m", 0.01),
        ("tf", "kN", 9.80665),
        ("KGF/M²", "kN/m2", 0.00980665),
        ("MN", "kN", 1000),
        ("GPa", "MPa", 1000),
        ("kN/cm2", "MPa", 10),
        ("N/mm^2", "MPa", 1),
        ("kN-m", "kN.m", 1),
        ("tfm", "kN.m", 9.80665),
        ("kNcm/rad", "kN.m/rad", 0.01),
        ("cm⁴", "m4", 1e-8),
        ("km/h", "m/s", 1 / 3.6),
        ("º", "deg", 1),
        ("%", "-", 0.01),
        ("ksi", "MPa", 6.894757),
    ],
)
def test_units(unit, into, value):
    assert factor(unit, into) == pytest.approx(value)


@pytest.mark.parametrize(("unit", "into"), [("kN", "m"), ("kN/m", "kN/m2"), ("furlong", "m"), ("m", "-")])
def test_wrong_units(unit, into):
    with pytest.raises(InputError, match=unit):
        factor(unit, into)


@pytest.mark.parametrize(
    ("text", "header"),
    [
        ("b (cm)", Header("b", "cm")),
        ("Desl.\n[mm] X", Header("Desl. X", "mm")),
        ("Desl. em cm", Header("Desl.", "cm")),
        ("level_m", Header("level", "m")),
        ("Carga (tf) (característica)", Header("Carga (característica)", "tf")),
        ("Desl. (X)", Header("Desl. (X)")),
        ("Carga N", Header("Carga N")),
        ("b (palmos)", Header("b", "palmos")),
    ],
)
def test_headers(text, header):
    assert split_header(text) == header


def test_words_and_ids():
    assert fold("  δ  NÍVEL\u00a0γz ") == "delta nivel gammaz"
    assert {name_key(name_of(cell)) for cell in (1, 1.0, "1", " 1.0", np.int64(1))} == {"1"}
    assert name_key("1.10") != name_key("1.1")


def test_a_wrong_keyword_gets_the_choices_and_the_nearest():
    bracing = Keywords({"frames": ("frames", "pórticos"), "walls": ("walls", "paredes")})
    assert bracing.choose(" PORTICOS") == "frames"
    with pytest.raises(InputError, match=r"pórticos, paredes; você quis dizer 'paredes'"), refusing_in("pt"):
        bracing.choose("parede")


def test_arguments_are_named_in_refusals():
    assert (language_argument("Português"), language_argument(None)) == ("pt", "en")
    assert [flag_argument(cell, "flat") for cell in (True, 0.0, "Sim")] == [True, False, True]
    with pytest.raises(InputError, match="flat: '-1'"):
        flag_argument(-1, "flat")
    with pytest.raises(InputError, match="height: must be more than 0, not -3"):
        number_argument("-3", "height", above=0)
    with pytest.raises(InputError, match="modes: must be a whole number"):
        whole_argument(2.5, "modes")


def test_a_whole_column_reference_is_trimmed_and_keeps_its_row_numbers():
    cells = [[None] * 3, ["", " a ", None], [0]] + [[None] * 3] * limits.CELLS + [["", " ", ""]]
    assert read_grid(cells) == [(None, None), (None, "a"), (0, None)]


def test_too_many_filled_cells():
    with pytest.raises(InputError, match="more than 1000000 cells"):
        read_grid([[1.0] * 1000] * 1001)
