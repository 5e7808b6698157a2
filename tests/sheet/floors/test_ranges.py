"""GZ_GAMMA_Z and GZ_DRIFT, which take each column as its own range."""

import pytest

from gammaz import InputError, UnstableError
from gammaz.udfs import gz_drift, gz_ei_equivalent, gz_gamma_z
from tests.support.floor_tables import cells

TABLE = list(zip(*cells("gutierre_2A.csv"), strict=True))
HEADED = [[[cell] for cell in TABLE[column]] for column in (1, 2, 3, 5)]
BARE = [column[1:] for column in HEADED]
LEVELS, LOADS, FORCES, SWAYS = BARE


@pytest.mark.parametrize(
    "arguments",
    [
        HEADED,
        [*BARE, "cm"],
        [*BARE[:3], HEADED[3]],
        [*HEADED, "CM"],
        [*BARE, "centímetro"],
        [*([[cell for (cell,) in column]] for column in BARE), "cm"],
        [*(column[::-1] for column in BARE), "cm"],
        [[["Torre A (rev. 2)"], [None], *column, *[[None]] * 1000] for column in HEADED],
        [LEVELS, [["Fvk"], ["N"], *([p * 1000 / 1.4] for (p,) in LOADS)], FORCES, SWAYS, "cm", 1.4],
        [[["Pé-direito"], *[[3]] * 10, [0]], *HEADED[1:]],
    ],
)
def test_shapes_and_headers(arguments):
    assert gz_gamma_z(*arguments) == pytest.approx(1.215, abs=0.001)


def test_one_floor_as_single_cells():
    assert gz_gamma_z(4, 1000, 10, 0.004) == pytest.approx(1 / (1 - 4 / 40))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([LEVELS, LOADS[:-2], FORCES, SWAYS, "cm"], "vertical_loads: differs in length from levels"),
        ([LEVELS, [[None], *LOADS[1:]], FORCES, SWAYS, "cm"], "row 1, column vertical_loads: is blank"),
        ([LEVELS, LOADS, [["x"], *FORCES[1:]], SWAYS, "cm"], "row 1, column horizontal_forces: 'x'"),
        ([[[None], *LEVELS[1:]], LOADS, FORCES, SWAYS, "cm"], "row 1, column levels: is blank"),
        ([LEVELS, LOADS, FORCES, [[-d] for (d,) in SWAYS], "cm"], "opposite in sign"),
        ([LEVELS[:-1], LOADS[:-1], FORCES[:-1], SWAYS[-2::-1], "cm"], "upside down"),
        ([[row * 2 for row in LEVELS], LOADS, FORCES, SWAYS], "one column or one row"),
        ([HEADED[0], HEADED[2], HEADED[1], HEADED[3]], "order of the arguments"),
        ([[["Cota"], *LEVELS], LOADS[:-2], FORCES, SWAYS], "tem comprimento diferente"),
        ([*BARE[:3], [["storey drift (cm)"], *SWAYS]], "give displacements from the base"),
        ([*HEADED, "mm"], "the header says 'cm'"),
        ([*BARE, "kN"], "unit: the unit 'kN' cannot"),
        ([LEVELS, [["Fvk"], *LOADS], FORCES, SWAYS, "cm"], "need a vertical factor"),
        ([*HEADED, None, 0], "vertical_factor: must be more than 0"),
        ([*HEADED, None, None, 11], "gamma_f3: must be at most"),
    ],
)
def test_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        gz_gamma_z(*arguments)


def test_centimetres_read_as_metres_are_named_as_the_cause():
    with pytest.raises(UnstableError, match="unit"):
        gz_gamma_z(*BARE)


def test_drift_by_hand():
    header, *rows = gz_drift([8.5, 0, 3.4, 17], [9.5, 0, 4, 10.5], "mm")
    assert header == [
        "level (m)",
        "displacement (cm)",
        "displacement limit (cm)",
        "drift (cm)",
        "drift limit (cm)",
        "status",
    ]
    assert rows[0] == pytest.approx([3.4, 0.4, 1, 0.4, 0.4, "ok"])
    assert rows[1] == pytest.approx([8.5, 0.95, 1, 0.55, 0.6, "ok"])
    assert rows[2] == pytest.approx([17, 1.05, 1, 0.1, 1, "over the limit"])


def test_drift_of_one_storey_fails_in_either_sense_and_in_portuguese():
    rows = gz_drift(["Cota (m)", 3, 6, 30], ["Deslocamento (cm)", -0.4, -0.5, -1])
    assert [row[-1] for row in rows] == ["situação", "acima do limite", "ok", "ok"]


def test_storey_heights_are_not_taken_for_the_levels_of_forces():
    assert gz_ei_equivalent(6, 0.01, 10, ["Altura (m)", 6]) == pytest.approx(10 * 6**3 / 3 / 0.01)
    with pytest.raises(InputError, match="not storey heights"):
        gz_ei_equivalent(9, 0.01, ["F", 10, 10, 10], ["storey height (m)", 3, 3, 3])
