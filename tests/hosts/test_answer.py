from dataclasses import replace

import numpy as np
import pytest

from gammaz.hosts.answer import answer
from gammaz.sheet.cells.values import CellError
from gammaz.udfs import FUNCTIONS, gz_why


def table_function(body):
    return replace(FUNCTIONS["GZ_WHY"], name="GZ_NEW", call=body)


@pytest.mark.parametrize(("language", "words"), [("en", "a fault in gammaz"), ("pt", "falha do gammaz")])
def test_an_unexpected_exception_is_an_error_value_with_its_cause(language, words):
    [[error, cause]] = answer(table_function(lambda: 1 / 0), [], language)
    assert error == CellError("#VALUE!")
    assert words in cause and "ZeroDivisionError" in cause
    assert gz_why()[1] == ["GZ_NEW", cause]


def test_gz_why_gives_each_cause_in_the_language_asked_for():
    answer(FUNCTIONS["GZ_CLASSIFY"], [[[1.1], [None]], None, "pt"])
    as_refused, english, portuguese = (gz_why(language) for language in (None, "en", "português"))
    assert as_refused[:2] == [["function", "cause"], portuguese[1]]
    assert portuguese[0] == ["função", "causa"]
    assert english[1][1].startswith("[2, 1] gamma_z: ") and english[1] != portuguese[1]


def test_a_result_is_a_rectangle_of_floats_and_text():
    rows = answer(table_function(lambda: [[1, np.float64(2), True], [None, "=1+1"], ["#N/A"]]), [])
    assert rows == [[1.0, 2.0, 1.0], ["", "=1+1", ""], ["#N/A", "", ""]]
    assert {type(cell) for row in rows for cell in row} == {float, str}
