"""What cannot be read for certain is refused with its cell, and what is doubtful gets a note."""

import random

import pytest

from gammaz import InputError, UnstableError, limits, udfs
from gammaz.sheet.cells.values import CellError
from gammaz.udfs import gz_floor_check, gz_floor_steps
from tests.support.floor_tables import cells, changed, gammas, notes, with_cell

CLEAN = cells("gutierre_2A.csv")
HEAD, *BODY = CLEAN
HEIGHTS = changed(CLEAN, 1, lambda level: 3.0 if level else 0.0, "storey height (m)")


def without(table, *columns):
    return [[cell for index, cell in enumerate(row) if index not in columns] for row in table]


REFUSED = [
    (with_cell(CLEAN, 3, 2, "abc"), r"row 4, column vertical load \(kN\): 'abc' is not a number"),
    (with_cell(CLEAN, 1, 1, None), r"row 2, column level \(m\): is blank"),
    (with_cell(CLEAN, 5, 6, None), r"row 6, column displacement Y\+ \(cm\): is blank"),
    (with_cell(CLEAN, 5, 3, CellError("#DIV/0!")), "row 6.*#DIV/0!"),
    (with_cell(CLEAN, 5, 3, "total"), "row 6.*not a number"),
    (with_cell(CLEAN, 5, 2, "11.465"), "row 6.*may be 11.465 or 11465"),
    ([HEAD, ["Ático", 33], *BODY], "row 2.*is blank"),
    ([HEAD, ["Caixa d'água", None, 500], *BODY], "row 2, column level.*is blank"),
    ([*CLEAN[:-2], ["Tipo 1", 3, 11465]], "row 11.*is blank"),
    (with_cell(CLEAN, 3, 1, 27), "row 4.*repeats the level of row 3"),
    (changed(CLEAN[:-1], 1, lambda z: z + 100), "at 103 m.*add a row for the base"),
    (changed(CLEAN[:-1], 1, lambda z: z - 6), "at -3 m.*add a row for the base"),
    (changed(CLEAN[:-1], 1, lambda z: z - 3), "at 0 m.*add a row for the base"),
    (CLEAN[:-3], "at 9 m.*add a row for the base"),
    (changed(CLEAN, 1, lambda z: z * 100), "storey 300 m tall"),
    (changed(CLEAN, 1, lambda z: z / 3, "level"), "no column of levels"),
    (with_cell(CLEAN, 0, 1, "storey height (m)"), "levels or storey heights"),
    ([HEIGHTS[0], *HEIGHTS[1::2], *HEIGHTS[2::2]], "which row is the top"),
    (with_cell(HEIGHTS, -1, 1, 4.5), "the base has a storey height"),
    (with_cell(HEIGHTS, 4, 1, -3), "row 5.*more than 0"),
    ([[*HEIGHTS[0], "repeat"], *([*row, 2] for row in HEIGHTS[1:])], "its own row"),
    (with_cell(CLEAN, 4, 2, -11465), "row 5.*opposite in sign"),
    (changed(CLEAN, 5, lambda d: -d), "displacement X.*opposite in sign"),
    (changed(CLEAN, 3, lambda _: 0), "no horizontal load"),
    (changed(CLEAN, 2, lambda _: 0), "no vertical load"),
    (without(CLEAN, 2), "no vertical load"),
    (without(CLEAN, 4), r"displacement Y\+.*no horizontal force"),
    (without(CLEAN, 5), "horizontal force X.*no displacement"),
    (with_cell(without(CLEAN, 4), 0, 3, "horizontal force (kN)"), "no horizontal force"),
    (with_cell(CLEAN, 0, 7, HEAD[6]), "names the same quantity"),
    ([[*HEAD, "displacement X (mm)"], *([*row, row[5]] for row in BODY)], "names the same quantity"),
    ([["Cargas características"], *CLEAN], "need a vertical factor|fator vertical"),
    (with_cell(CLEAN, 0, 2, "Gk + Qk (kN)"), "need a vertical factor"),
    (with_cell(CLEAN, 0, 2, "non-factored load (kN)"), "need a vertical factor"),
    (with_cell(CLEAN, 0, 2, "ΣP (kN)"), "ΣP.*does not grow"),
    (with_cell(CLEAN[:-1], 0, 3, "ΣFx (kN)"), "ΣFx.*does not grow"),
    ([*changed(CLEAN[:-1], 1, lambda z: z + 2), [], ["T", 2]], "row 13.*is blank"),
    (with_cell(CLEAN, 0, 2, "vertical load (kgs)"), "'kgs' is not a known unit"),
    (with_cell(CLEAN, 0, 2, "vertical load (kN/m²)"), "cannot be turned into kN"),
    (with_cell(with_cell(CLEAN, 0, 2, "vertical load (tf)"), 0, 3, "force X"), "force X: has no unit"),
    (with_cell(CLEAN, 0, 2, "dead load (kN)"), "only part of the vertical load"),
    *(
        (with_cell(CLEAN, 0, 2, name), "need a vertical factor")
        for name in ("Fvk", "Nk (kN)", "load (characteristic)")
    ),
    ([HEAD], "no floors"),
    ([HEAD, *[["Tipo", 3]] * 20_000], "the table has more than"),
    (CLEAN * 300, "more than 200 directions"),
    ([HEAD, BODY[-1]], "no horizontal load"),
    (BODY, "no floor table found"),
    (None, "no floor table found"),
    ([HEAD, *([n, 3 * n, 1, 1, 1, n, n, n] for n in range(1, limits.STOREYS + 2))], "more than 500 floors"),
]


@pytest.mark.parametrize(("table", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        gz_floor_check(table)


def test_refusals_speak_the_headers_language():
    table = with_cell(cells("as_printed_2A.csv", ";"), 6, 2, None)
    with pytest.raises(InputError, match=r"linha 7, coluna Carga Vertical \(kN\): está em branco"):
        gz_floor_check(table)


def test_unstable_names_the_direction_and_blames_the_unit_only_when_the_sway_is_absurd():
    with pytest.raises(UnstableError, match=r"^Y\+: unstable[^?]*$"):
        gz_floor_check(CLEAN, 5)
    with pytest.raises(UnstableError, match="cm or mm being read as m"):
        gz_floor_check(with_cell(CLEAN, 0, 5, "displacement X"))


def test_an_unknown_direction_lists_the_known():
    with pytest.raises(InputError, match=r"X, Y\+, Y-"):
        gz_floor_steps(CLEAN, "Z")


NOTED = [
    (CLEAN, "if characteristic (x 1.4), gamma_z = 1.330"),  # 1/(1 − 1.4 × 2665.6/15049.8)
    (changed(CLEAN, 7, lambda d: -d), "opposite signs"),
    (changed(CLEAN, 1, lambda z: z - 6), "base is taken at level -6 m"),
    (with_cell(CLEAN, 2, 3, -106.4), "'horizontal force X (kN)' changes sign"),
    (changed(CLEAN, 5, lambda d: d / 100), "check its unit"),
    (changed(CLEAN, 5, lambda d: d / 100, "displacement X"), "read in m"),
    (with_cell(CLEAN, 0, 7, "dsplcmnt Y- (cm)"), "'dsplcmnt Y- (cm)' was not used"),
    (with_cell(CLEAN, 0, 2, "vertical load on P5"), "'vertical load on P5' was used"),
    ([HEAD, *([*row[:3], 100 * n, *row[4:]] for n, row in enumerate(BODY[:-1], 1))], "looks cumulative"),
    (
        [[*HEAD[:2], "weight", *HEAD[3:], "live load (kN)"], *([*row, 900] for row in BODY)],
        "'live load (kN)' was not used",
    ),
    (with_cell(CLEAN, 0, 6, None), "'Y-' was found, but not the opposite sense"),
    (changed(CLEAN, 2, lambda p: p / 1000), "very small load"),
    (with_cell(CLEAN, 4, 2, 11.465), "check its unit and separators"),
    ([HEAD, *BODY[-4:]], "only from 4 storeys"),
]


@pytest.mark.parametrize(("table", "note"), NOTED, ids=[note for _, note in NOTED])
def test_noted(table, note):
    assert note in notes(table)


def test_no_note_once_the_loads_are_known():
    design = with_cell(CLEAN, 0, 2, "design vertical load (kN)")
    assert notes(design) == notes(CLEAN, 1) == " |  | "
    assert "multiplied again" in notes(design, 1.4)


@pytest.mark.parametrize(
    "table", [CLEAN, HEIGHTS, cells("as_printed_2A.csv", ";"), cells("etabs_layout_1B.csv")]
)
def test_one_spoilt_cell_never_gives_another_number_in_silence(table):
    clean, clean_notes = gammas(table), notes(table)
    places = [(r, c) for r, row in enumerate(table) for c, cell in enumerate(row) if cell is not None]
    chance = random.Random(6118)
    for row, column in chance.sample(places, min(len(places), 150)):
        spoilt = with_cell(table, row, column, chance.choice([None, "??", CellError("#REF!"), True]))
        try:
            found = gammas(spoilt)
        except InputError:
            continue
        same = all(gamma in [pytest.approx(g) for g in clean.values()] for gamma in found.values())
        assert same or notes(spoilt) != clean_notes, (row, column)


def test_a_bare_t_after_a_load_is_tonnes():
    rest = ["F (kN)", 10, 10, 10, 10], [0.001, 0.002, 0.003, 0.004]
    found = udfs.gz_gamma_z([3, 6, 9, 12], ["Peso t", 100, 100, 100, 100], *rest)
    assert found == pytest.approx(1 / (1 - 9.80665 / 300))


@pytest.mark.parametrize("table", [CLEAN, HEIGHTS])
@pytest.mark.parametrize("name", ["Média", "Max", "+SUM(A1)"])
def test_a_floor_named_like_a_total_is_still_a_floor(table, name):
    assert gammas(with_cell(table, 4, 0, name)) == gammas(table)
