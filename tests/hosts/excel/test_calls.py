"""Every function through xlwings' Windows dispatch, with values shaped as COM gives them."""

from decimal import Decimal

import pytest

from gammaz.hosts.excel import codes
from gammaz.udfs import FUNCTIONS
from tests.support.excel import com
from tests.support.excel.calls import REPEATABLE, as_python_gives, flat, sound_arguments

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


def latest_cause(call_udf):
    return call_udf("GZ_WHY")[1]


@pytest.mark.parametrize("left_out", [com.OMITTED, None, ""], ids=["omitted", "blank", "empty text"])
@pytest.mark.parametrize("name", REPEATABLE)
def test_every_function_gives_what_python_gives(call_udf, name, left_out):
    reply = call_udf(name, *com_arguments(name, left_out))
    cells = flat(reply) if FUNCTIONS[name].returns_table else [reply]
    assert cells == as_python_gives(name)
    assert {type(cell) for cell in cells} <= {float, str}  # an integer would become an error value


@pytest.mark.parametrize("name", WITH_ARGUMENTS)
def test_an_error_in_any_argument_is_refused(call_udf, name):
    for position in range(len(FUNCTIONS[name].arguments)):
        arguments = com_arguments(name, com.OMITTED)
        arguments[position] = com.error(2007)
        assert is_refusal(name, call_udf(name, *arguments)), position
        assert latest_cause(call_udf)[0] == name


@pytest.mark.parametrize("name", WITH_ARGUMENTS)
def test_a_blank_in_a_required_argument_is_refused(call_udf, name):
    for position, argument in enumerate(FUNCTIONS[name].arguments):
        arguments = com_arguments(name, com.OMITTED)
        arguments[position] = None
        assert argument.optional or is_refusal(name, call_udf(name, *arguments)), argument.name


@pytest.mark.parametrize(("text", "number"), [*codes.ERRORS.items(), ("#2099", 2099)])
def test_each_error_code_is_refused_by_its_name(call_udf, text, number):
    assert call_udf("GZ_ECI", com.error(number), com.OMITTED) == VALUE
    assert text in latest_cause(call_udf)[1]
    assert call_udf("GZ_DIFFERENCE", ((3.0,), (com.error(number),)), ((3.0,), (4.0,))) == VALUE
    assert text in latest_cause(call_udf)[1]


def test_the_error_codes_are_those_that_xlwings_knows():
    assert com.error(codes.ERRORS["#DIV/0!"]) == -2146826281
    assert com.error(codes.ERRORS["#N/A"]) == -2146826246


def test_currency_is_a_number(call_udf):
    assert call_udf("GZ_ECI", Decimal("25.0000"), com.OMITTED) == pytest.approx(28000)
    assert call_udf("GZ_DIFFERENCE", ((Decimal(3), Decimal("4.5")),), ((3.0, 4.0),)) == pytest.approx(0.1)


@pytest.mark.parametrize("row", [((25.0, 36.0),), (25.0, 36.0)], ids=["range", "array constant"])
def test_a_row_stays_a_row(call_udf, row):
    assert call_udf("GZ_ECI", row, com.OMITTED) == pytest.approx([28000, 33600])


def test_a_column_stays_a_column(call_udf):
    assert call_udf("GZ_ECI", ((25.0,), (36.0,)), com.OMITTED) == [[28000], [33600]]


def test_a_single_cell_serves_as_a_range(call_udf):
    assert call_udf("GZ_DIFFERENCE", 4.4, 4.0) == pytest.approx(0.1)


def test_an_unstable_structure_is_a_num_error(call_udf):
    assert call_udf("GZ_RESCALE", 2.0, 3.0, com.OMITTED) == NUM


def test_text_is_cut_to_what_an_array_can_hold(call_udf):
    call_udf("remember", "GZ_ECI", "x" * 400)
    assert latest_cause(call_udf) == ["GZ_ECI", "x" * 254 + "…"]


def test_frame_check_lists_an_error_cell_as_a_problem(call_udf):
    model = [list(row) for row in com.as_com(*sound_arguments("GZ_FRAME_CHECK"))]
    model[1][1] = com.error(2007)
    _, problem = call_udf("GZ_FRAME_CHECK", tuple(map(tuple, model)))
    assert "error" in problem and "#DIV/0!" in problem[-1]


def test_the_padding_of_vstack_does_not_spoil_a_model(call_udf):
    (model,) = sound_arguments("GZ_FRAME_GAMMA_Z")
    reply = call_udf("GZ_FRAME_GAMMA_Z", tuple((*row, com.error(2042)) for row in com.as_com(model)))
    assert flat(reply) == as_python_gives("GZ_FRAME_GAMMA_Z")
