"""TQS's listing. By hand, 1/(1 − 218.4/2011.5 × 1.4/1.1) = 1.160, and with 102.5/1341.0 it is 1.108."""

import random
import re

import pytest

from gammaz.errors import InputError, UnstableError
from gammaz.sheet.cells.values import CellError
from gammaz.sheet.files.files import read_file
from gammaz.sheet.floors.tqs.listing import read_listing
from gammaz.udfs import gz_floor_check, gz_floor_steps, gz_floor_value
from tests.support.floor_tables import FLOORS, PUBLISHED_2A, cells, gammas, notes

TEXT = (FLOORS / "tqs_listing.lst").read_text(encoding="cp1252")
BY_HAND = {"90°": 1.160, "270°": 1.160, "0°": 1.108, "180°": 1.108}
HEAD = 'RUA DAS FLORES, 10; "sala 2\n    Cota final .....   45.50\n    Cota inicial .....   -3.00\n'
DRIFTS = "\nDeslocamentos\nCaso  Piso    DeslHp   Relat3   Obs\n   5    7      0.10    Hi/2856.\n"


def pasted(*changes, text=TEXT):
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return [[line] for line in text.splitlines()]


def split(read):
    return [[read(word) for word in line.split()] for line in TEXT.splitlines()]


def with_points(word):
    return float(word) if re.fullmatch(r"\d[\d.]*", word) else CellError("#NAME?") if word[0] == "=" else word


def with_commas(word):
    """A spreadsheet with decimal commas takes a point before three digits for a thousands' mark."""
    return float(word.replace(".", "")) if re.fullmatch(r"\d+(\.\d{3})?", word) else word


FORMS = {
    "one column": pasted(),
    "away from A1": [[], *([None, *row] for row in pasted())],
    "split": split(with_points),
    "split, as text": split(str),
    "split, with decimal commas": split(with_commas),
    "points replaced": pasted(text=re.sub(r"(?<=\d)\.", ",", TEXT)),
    "with the rest of a listing": pasted(text=HEAD + TEXT + DRIFTS),
    "a page break": pasted("   7    0.", "\f\n T Q S   V24.7.2   08/10/26\n   7    0."),
    "pasted twice": pasted(text=TEXT + "\n" + TEXT),
    "no head": pasted()[3:],
    "in one cell": [[TEXT]],
}


@pytest.mark.parametrize("rows", FORMS.values(), ids=FORMS)
def test_each_form(rows):
    assert gammas(rows) == pytest.approx(BY_HAND, abs=5e-4)
    assert [gz_floor_value(rows, item) for item in ("FAVt", "amplifier", "trusted")] == pytest.approx(
        [1.168, 0.95 * 1.168, 1]
    )
    assert "γf/γf3 = 1,273" in notes(rows) and "só a aritmética" in notes(rows)


@pytest.mark.parametrize(
    ("name", "encoding"), [("PORALF.LST", "cp1252"), ("a.txt", "utf-8"), ("a.lst", "utf-16")]
)
def test_a_file_in_kn_and_m(tmp_path, name, encoding):
    (tmp_path / name).write_text(HEAD + TEXT + DRIFTS, encoding=encoding, newline="\r\n")
    listing = read_listing(read_file(tmp_path / name)[0].cells)
    case = listing.cases[0]
    assert (listing.factor, listing.lowest_level, listing.highest_level) == (1.4 / 1.1, -3, 45.5)
    assert (case.row, case.number, case.angle, case.printed_gamma_z, case.favt) == (11, 5, 90, 1.16, 1.168)
    assert (case.weight, case.delta_m, case.wind, case.m1) == pytest.approx((22094, 2184, 945, 20115))


def test_favt_gives_the_verdict():
    rows = pasted("136.3", "230.0", "1.168", "1.320")  # 1/(1 − 230/1206.9 × 1.4/1.1)
    assert gz_floor_check(rows)[1][3:6] == [
        pytest.approx(1.160, abs=5e-4),
        "nós móveis: análise de segunda ordem",
        None,
    ]
    assert (gz_floor_value(rows, "passes"), gz_floor_value(rows, "passes", "X")) == (0, 1)


def test_favt_is_never_printed_under_the_winds_own():
    assert gz_floor_value(pasted("136.3", "100.0", "1.168", "1.160"), "trusted") == 1


def test_rm2m1_is_no_gamma_z():
    rows = pasted("FAVt", "RM2M1", "1.168", "1.400")
    assert gz_floor_value(rows, "amplifier") == pytest.approx(0.95 * 1.160, abs=5e-4)
    assert "RM2M1 não é γz" in notes(rows)
    with pytest.raises(InputError, match="não há FAVt"):
        gz_floor_value(rows, "FAVt")


@pytest.mark.parametrize(
    ("changes", "note", "governing"),
    [
        (("1.160", "1.060"), "linha 8, coluna GamaZ: está impresso 1,060, mas M2 e M1 dão 1,160", 1.168),
        (("1.160", "1.260"), "está impresso 1,260", 1.260),
        (("136.3", "200.0"), "linha 16, coluna FAVt: está impresso 1,168, mas M2 e M1 dão 1,267", 1.267),
        (("1341.0", "0.0", "1.108", "0.000"), "casos 7, 8, 16, 17", 1.168),
    ],
)
def test_warnings(changes, note, governing):
    rows = pasted(*changes)
    assert note in notes(rows)
    assert gz_floor_value(rows, "trusted") == 0
    assert gz_floor_value(rows, "amplifier") == pytest.approx(0.95 * governing, abs=5e-4)


def test_a_given_factor_replaces_the_listings():
    assert gammas(pasted(), 1.4)["90°"] == pytest.approx(1 / (1 - 1.4 * 218.4 / 2011.5))
    assert gz_floor_value(pasted(), "FAVt", 90, 1.4) == pytest.approx(
        1 / (1 - 1.4 * 136.3 / 1206.9), abs=1e-3
    )
    assert [gz_floor_value(pasted(), "trusted", None, factor) for factor in (1.4, 1)] == [1, 0]


@pytest.mark.parametrize(("direction", "name"), [(0, "0°"), ("270°", "270°"), ("x", "0°"), ("Y-", "270°")])
def test_directions(direction, name):
    assert gz_floor_value(pasted(), "direction", direction) == name


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (pasted("   218.4", ""), "linha 8: tem 8 números sob 9 cabeçalhos"),
        (pasted("2011.5", "******"), "linha 8, coluna M1"),
        (pasted("218.4", "-218.4"), "linha 8, coluna M2"),
        (pasted(text=TEXT[: TEXT.index("102.5")]), "linha 10: tem 3 números"),
        (pasted("1.27", "127"), "linha 3, coluna GamaF/GamaF3"),
        (pasted("2011.5", "0.0", "1341.0", "0.0"), "nenhum caso de vento tem M1"),
        (pasted()[11:], "falta a tabela dos casos de vento"),
        (pasted()[:14] + pasted()[15:], "linha 15: esta linha não tem cabeçalho"),
        (pasted() + pasted("218.4", "200.0"), "uma listagem de cada vez"),
    ],
)
def test_refusals(rows, cause):
    with pytest.raises(InputError, match=cause):
        gz_floor_check(rows)


def test_a_lost_or_changed_word_never_lowers_the_verdict_in_silence():
    chance = random.Random(0)
    for _ in range(150):
        rows = split(with_points)
        row = chance.choice([row for row in rows if row])
        at = chance.randrange(len(row))
        scaled = [row[at] * by for by in (0, 0.1, 10, -1)] if isinstance(row[at], float) else []
        row[at] = chance.choice([None, "x", CellError("#REF!"), *scaled])
        try:
            if gz_floor_value(rows, "trusted"):
                assert gz_floor_value(rows, "amplifier") == pytest.approx(0.95 * 1.168, abs=1e-3), row
        except InputError as refusal:
            assert re.search("linha|row|falta|no floor table", str(refusal)), row


def test_unstable():
    with pytest.raises(UnstableError, match="90°"):
        gz_floor_check(pasted("218.4", "1900.0"))
    assert gz_floor_value(pasted("218.4", "1900.0"), "passes") == 0


def test_it_has_no_steps_and_gives_way_to_a_floor_table():
    with pytest.raises(InputError, match="GZ_FLOOR_CHECK"):
        gz_floor_steps(pasted())
    assert gammas([*pasted(), [], *cells("gutierre_2A.csv")]) == pytest.approx(PUBLISHED_2A, abs=1e-3)


def test_a_listing_cut_after_its_first_direction_warns():
    assert gz_floor_value(pasted(), "trusted") == 1
    assert gz_floor_value(pasted(text=TEXT[: TEXT.index("   7    0.")]), "trusted") == 0


def test_a_combination_finds_its_wind_by_an_equal_angle():
    listing = pasted("  15  270.", "  15  -90.")
    assert (gz_floor_value(listing, "FAVt", "270"), gz_floor_value(listing, "trusted")) == (1.168, 1)


def test_gamma_f3_alone_divides_the_usual_gamma_f():
    rows = gz_floor_check(pasted(), None, 1)
    assert rows[1][3] == pytest.approx(1 / (1 - 1.4 * 218.4 / 2011.5))
    assert "de γf = 1,4 e do gama_f3 informado" in str(rows)
    for blank in (None, ""):
        assert gz_floor_value(pasted(), "gamma_z", 90, None, blank) == pytest.approx(1.160, abs=5e-4)


def test_gamma_f3_alone_is_said_to_be_unused_where_gamma_f_is_unknown():
    rows = gz_floor_check(pasted("1.27", "1.20"), None, 1.1)
    assert rows[1][3] == pytest.approx(1 / (1 - 1.2 * 218.4 / 2011.5))
    assert "gama_f3 não foi usado" in str(rows)
