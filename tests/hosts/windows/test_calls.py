"""Every function through the DLL of xlwings and its COM server, with values typed as Excel passes them."""

from decimal import Decimal

import pytest

from gammaz.hosts.excel import codes
from gammaz.udfs import FUNCTIONS
from tests.support.excel import com
from tests.support.excel.calls import REPEATABLE, as_python_gives, flat, sound_arguments
from tests.support.excel.variants import call_udf

VALUE, NUM = 2015, 2036  # xlErrValue and xlErrNum
WITH_ARGUMENTS = [name for name, function in FUNCTIONS.items() if function.arguments]
WITH_ARGUMENTS.remove("GZ_FRAME_CHECK")  # its job is to list the problems


def com_arguments(name, filler):
    arguments = [com.as_com(given) for given in sound_arguments(name)]
    return arguments + [filler] * (len(FUNCTIONS[name].arguments) - len(arguments))


def is_refusal(name, reply):
    if FUNCTIONS[name].returns_table:
        return [type(cell) for cell in reply] == [int, str] and reply[0] == VALUE
    return type(reply) is int and reply == VALUE


def latest_cause(ask):
    return ask("GZ_WHY")[1]


@pytest.mark.parametrize("left_out", [com.MISSING, None, ""], ids=["omitted", "blank", "empty text"])
@pytest.mark.parametrize("name", REPEATABLE)
def test_every_function_gives_what_python_gives(ask, name, left_out):
    reply = ask(name, *com_arguments(name, left_out))
    cells = flat(reply) if FUNCTIONS[name].returns_table else [reply]
    most = codes.LONGEST_TEXT  # in a cell of an array
    cut = [c[: most - 1] + "…" if isinstance(c, str) and len(c) > most else c for c in as_python_gives(name)]
    assert cells == cut
    assert {type(cell) for cell in cells} <= {float, str}  # an integer would become an error value


@pytest.mark.parametrize("name", WITH_ARGUMENTS)
def test_an_error_in_any_argument_is_refused(ask, name):
    for position in range(len(FUNCTIONS[name].arguments)):
        arguments = com_arguments(name, com.MISSING)
        arguments[position] = com.error(2007)
        assert is_refusal(name, ask(name, *arguments)), position
        assert latest_cause(ask)[0] == name


@pytest.mark.parametrize("name", WITH_ARGUMENTS)
def test_a_blank_in_a_required_argument_is_refused(ask, name):
    for position, argument in enumerate(FUNCTIONS[name].arguments):
        arguments = com_arguments(name, com.MISSING)
        arguments[position] = None
        assert argument.optional or is_refusal(name, ask(name, *arguments)), argument.name


@pytest.mark.parametrize(("text", "number"), [*codes.ERRORS.items(), ("#2099", 2099)])
def test_each_error_code_is_refused_by_its_name(ask, text, number):
    assert ask("GZ_ECI", com.error(number), com.MISSING) == VALUE
    assert text in latest_cause(ask)[1]
    assert ask("GZ_DIFFERENCE", ((3.0,), (com.error(number),)), ((3.0,), (4.0,))) == VALUE
    assert text in latest_cause(ask)[1]


def test_the_error_codes_are_those_that_xlwings_knows():
    assert com.error(codes.ERRORS["#DIV/0!"]) == -2146826281
    assert com.error(codes.ERRORS["#N/A"]) == -2146826246


def test_a_success_clears_the_refusal_of_its_own_cell_only(ask):
    def causes():
        return " ".join(cause for _, cause in ask("GZ_WHY"))

    for cell, aggregate in (("A1", "cork"), ("A2", "felt"), ("A3", "felt")):
        assert ask("GZ_ECI", 25.0, aggregate, cell=cell) == VALUE
    for cell in ("A1", "A2", "B1"):
        assert ask("GZ_ECI", 25.0, "granite", cell=cell) == 28000
    assert "cork" not in causes() and "felt" in causes()
    ask("GZ_ECI", 25.0, "granite", cell="A3")
    assert "felt" not in causes()


def test_an_add_in_from_a_later_release_is_told_to_be_installed_again(ask):
    for call in (["GZ_NEW"], ["GZ_VERSION", 1.0]):
        assert ask(*call) == VALUE
        assert latest_cause(ask) == [call[0], "the add-in is out of date; run `gammaz install excel`"]


def test_currency_is_a_number(ask):
    assert ask("GZ_ECI", Decimal("25.0000"), com.MISSING) == pytest.approx(28000)
    assert ask("GZ_DIFFERENCE", ((Decimal(3), Decimal("4.5")),), ((3.0, 4.0),)) == pytest.approx(0.1)


@pytest.mark.parametrize("row", [((25.0, 36.0),), (25.0, 36.0)], ids=["range", "array constant"])
def test_a_row_stays_a_row(ask, row):
    assert ask("GZ_ECI", row, com.MISSING) == pytest.approx([28000, 33600])


def test_a_column_stays_a_column(ask):
    assert ask("GZ_ECI", ((25.0,), (36.0,)), com.MISSING) == [[28000], [33600]]


def test_a_single_cell_serves_as_a_range(ask):
    assert ask("GZ_DIFFERENCE", 4.4, 4.0) == pytest.approx(0.1)


def test_an_unstable_structure_is_a_num_error(ask):
    assert ask("GZ_RESCALE", 2.0, 3.0, com.MISSING) == NUM


def test_text_is_cut_to_what_an_array_can_hold(client, ask):
    call_udf(client, "remember", "GZ_ECI", "x" * 400)
    assert latest_cause(ask) == ["GZ_ECI", "x" * 254 + "…"]


def test_frame_check_lists_an_error_cell_as_a_problem(ask):
    model = [list(row) for row in com.as_com(*sound_arguments("GZ_FRAME_CHECK"))]
    model[1][1] = com.error(2007)
    _, problem = ask("GZ_FRAME_CHECK", tuple(map(tuple, model)))
    assert "error" in problem and "#DIV/0!" in problem[-1]


def test_the_padding_of_vstack_does_not_spoil_a_model(ask):
    (model,) = sound_arguments("GZ_FRAME_GAMMA_Z")
    reply = ask("GZ_FRAME_GAMMA_Z", tuple((*row, com.error(2042)) for row in com.as_com(model)))
    assert flat(reply) == as_python_gives("GZ_FRAME_GAMMA_Z")
