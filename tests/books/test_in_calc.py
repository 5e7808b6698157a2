"""The templates in real Calc, used as an engineer would use them."""

import re
from datetime import datetime

import pytest
from xlsxwriter.utility import xl_col_to_name

from gammaz.books.layout import tables
from gammaz.books.layout.page import Page
from gammaz.books.xlsx.book import Book
from gammaz.cli import main
from gammaz.errors import Message
from gammaz.sheet.files.files import read_file
from gammaz.udfs import gz_frame_advice, gz_frame_floors, gz_frame_sweep
from tests.support.calc.session import Calc
from tests.support.reference_models import cells_of, model, reference
from tests.support.structures import structure
from tests.support.thorough import in_one_language
from tests.support.towers import random_tower
from tests.support.workbooks import (
    DATA,
    TEMPLATE_FILES,
    WORKBOOKS,
    charts,
    committed,
    differing,
    filled,
    shown,
    table,
)

PAGES = ["Summary", "Model", "Checks", "Stability", "Floors", "Sway", "Drift", "Reactions", "Input check"]


def floor_table(name):
    return cells_of((DATA / "floors" / f"{name}.csv").read_text(encoding="utf-8"))


def paste(book, sheet, top, rows):
    """Over whatever is there."""
    width = max(13, *map(len, rows))
    book.paste(f"{sheet}!A{top}:{xl_col_to_name(width - 1)}{top + 199}", rows)


def on_pages(name):
    """The stored values of the visible sheets."""
    return filled(sheet for sheet in committed(name, True) if sheet.sheet_state == "visible")


def row_of(book, sheet, name):
    return next(number for number, row in enumerate(book[f"{sheet}!"], 1) if row[0] == name)


def drawn(book, tmp_path):
    """The series of each chart, as Calc holds them now."""
    book.export(tmp_path / "saved.xlsx")
    return charts(tmp_path / "saved.xlsx")


def text_of(book, sheets):
    return [value for value in shown(book, sheets).values() if isinstance(value, str)]


def assert_no_errors(book, sheets):
    assert not [text for text in text_of(book, sheets) if re.match(r"#\S|Err:", text)]


def assert_no_pass(book, sheets=PAGES):
    assert (book["verdict"], book["gamma_z"]) == ("no result", "–")
    assert not {"ok", "non-sway", "sway: amplify", "agree"} & set(text_of(book, sheets[:1]))


@pytest.mark.parametrize("name", in_one_language(TEMPLATE_FILES))
def test_it_recalculates_to_its_stored_values(calc, name):
    stored = on_pages(name)
    with calc.open(WORKBOOKS / name) as book:
        live = shown(book, {sheet for sheet, _, _ in stored})
        (place,) = differing(stored, live)
        assert live[place] == book["live"] and live[place].startswith(("Live", "Ativa"))


def test_without_the_add_in_the_stored_results_stand_and_are_called_not_live(calc, tmp_path):
    with calc.open(WORKBOOKS / "hand-check.xlsx") as book:
        book["vertical_factor"] = 1.2
        book.export(tmp_path / "sent.xlsx")
        sent = book["gamma_z"]
    with Calc(tmp_path / "bare") as bare:
        with bare.open(tmp_path / "sent.xlsx", recalculate=False) as book:
            assert (book["live"][:8], book["gamma_z"]) == ("NOT LIVE", pytest.approx(sent))
        for name, edited in (
            ("building.xlsx", "Model!B6"),
            ("hand-check.xlsx", "Floor table!C9"),
            ("pre-design.xlsx", "height"),
        ):
            stored = on_pages(name)
            pages = list(dict.fromkeys(sheet for sheet, _, _ in stored))
            with bare.open(WORKBOOKS / name, recalculate=False) as book:
                assert differing(stored, shown(book, pages)) == []
                assert book["live"].startswith("NOT LIVE")
                book[edited] = 25
                assert "gammaz doctor" in book["problem"]
                assert_no_pass(book, pages)


@pytest.mark.parametrize(
    ("name", "place", "value"),
    [("building", "Model!B6", 25), ("hand-check", "vertical_factor", 1.2), ("pre-design", "strength", 20)],
)
def test_the_first_edit_after_opening_is_followed(calc, name, place, value):
    with calc.open(WORKBOOKS / f"{name}.xlsx", recalculate=False) as book:
        assert book["live"].startswith("Live")
        before = book["gamma_z"]
        book[place] = value
        pages = {sheet for sheet, _, _ in on_pages(f"{name}.xlsx")}
        edited = shown(book, pages)
        book.recalculate()
        assert differing(edited, shown(book, pages)) == []
        assert book["gamma_z"] != before


def test_the_building_follows_a_taller_model_and_then_a_lower_one(calc, tmp_path):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        for name, storeys, height, columns in (("tower_30", 30, 91, 36), ("regular_building", 12, 37, 12)):
            cells = model(name)
            paste(book, "Model", 5, cells)
            book["chosen_combination"] = "U3"
            floors = gz_frame_floors(cells, "U3", "second order")[1:]
            assert len(table(book, "Floors", "floor")) == len(table(book, "Drift", "floor")) == storeys
            assert [row[4] for row in table(book, "Sway", "floor")] == pytest.approx(
                [row[6] for row in floors]
            )
            assert len(table(book, "Reactions", "node")) == columns
            _, plan, mode, drift, _, sway, _ = drawn(book, tmp_path)
            assert sum(len(ys) == 1 for _, ys in plan) == columns  # their names
            assert len(mode[1][1]) > 100 and drift[1][0] == pytest.approx([height / 17] * 2)
            assert (sway[2][0][-1], sway[2][1][-1]) == pytest.approx((floors[-1][6], height))
            assert_no_errors(book, PAGES)
        assert book["gamma_z"] == pytest.approx(1.19844, abs=0.001)  # OpenSeesPy
        assert book["problem"] == "No problem found in the input."


def test_the_building_names_each_broken_input_and_shows_no_pass(calc):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        wall, storey = row_of(book, "Model", "PAR1"), row_of(book, "Model", "Typical")
        for place, wrong, cause in (
            (f"B{wall}", "P99", f"WALLS, row {wall}, column start: 'P99' is not in"),
            (f"C{storey}", 70, "unstable"),
            ("N9", 5, "runs past its area"),
        ):
            right = book[f"Model!{place}"]
            book[f"Model!{place}"] = wrong
            assert cause in book["problem"]
            assert_no_pass(book)
            assert_no_errors(book, PAGES)
            book[f"Model!{place}"] = right or None
        book.enter(f"Model!D{wall}", "=1/0")
        assert book["problem"] == f"A cell holds an error on Model, in row {wall}"
        assert_no_pass(book)
        book[f"Model!D{wall}"] = 20
        assert book["verdict"] == "sway: amplify"
        book["chosen_storey"] = 99
        assert "not a storey" in book["problem"]


@pytest.mark.thorough
def test_a_mistyped_bay_moves_the_plan(calc, tmp_path):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        book[f"Model!B{row_of(book, 'Model', 'y (m)')}"] = "5 4 45"
        beams = sorted({round(y, 6) for y in drawn(book, tmp_path)[1][2][1]})
        assert (beams[-1] - beams[-2]) / (beams[1] - beams[0]) == pytest.approx(45 / 5, rel=1e-4)


def test_the_dashboard_opens_with_what_to_do_and_shows_towers_and_warnings(calc, tmp_path):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        assert book["what_to_do"].endswith(f"multiply the horizontal actions by {book['amplifier']:.3f}")
        paste(book, "Model", 5, structure("twin_towers"))
        assert (book["gamma_z"], book["verdict"]) == (pytest.approx(1.2702, abs=1e-3), "γz not trusted")
        texts = text_of(book, ["Summary"])
        assert any("it should reach 4.33" in text for text in texts) and "beams" in texts
        assert {"tower of P1", "tower of P3"} <= set(text_of(book, ["Floors"])) & set(
            text_of(book, ["Drift"])
        )
        assert len(table(book, "Sway", "floor")) == 16
        assert drawn(book, tmp_path)[0][3][0][:2] == pytest.approx([1.2115, 1.2702], abs=1e-3)
        assert_no_errors(book, PAGES)


def test_a_few_short_members_leave_the_verdict_on_the_dashboard(calc):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        paste(book, "Model", 5, random_tower(2))
        assert re.search("and design .* with second-order forces", book["what_to_do"])
        assert book["verdict"] == "sway: amplify"


def test_a_figure_of_any_size_is_shown_with_its_sign(calc, tmp_path):
    written = Book("en", "Figures", datetime(2026, 1, 1))
    values = [-12345.6, -45.5, -0.2, 3.0, 1.123, 150.2]
    rows = [["value"], *([value] for value in values)]
    Page(written, Message("Summary")).section(Message("Summary"), rows, [tables.figure()])
    (tmp_path / "figures.xlsx").write_bytes(written.close())
    with calc.open(tmp_path / "figures.xlsx") as book:
        book.export(tmp_path / "figures.csv")
    shown_as = re.findall(r"-?[\d.]+", (tmp_path / "figures.csv").read_text(encoding="utf-8"))
    assert list(map(float, shown_as)) == values


def test_sixty_storeys_fit_and_one_more_is_not_cut_off_in_silence(calc):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        typical = row_of(book, "Model", "Typical")
        book[f"Model!B{typical}"] = [[1.0, 58]]
        assert len(table(book, "Floors", "floor")) == len(table(book, "Drift", "floor")) == 60
        assert not [text for text in text_of(book, PAGES) if "INCOMPLETE" in text]
        book[f"Model!C{typical}"] = 59
        for page in ("Summary", "Floors", "Sway", "Drift"):
            assert any("INCOMPLETE" in text for text in text_of(book, [page]))


def test_failed_checks_reach_the_headline(calc):
    with calc.open(WORKBOOKS / "building-pt.xlsx") as book:
        assert (book["drift"], book["trust"]) == ("ok", "ok")
        book[f"Modelo!B{row_of(book, 'Modelo', 'v0 (m/s)')}"] = 90
        assert book["drift"] == "acima do limite"
        paste(book, "Modelo", 5, model("torsion_building"))
        assert book["trust"] == "alerta"  # though this model's own results are in English


def test_the_studies_run_only_when_switched_on(calc):
    with calc.open(WORKBOOKS / "building.xlsx") as book:
        assert "γz" not in text_of(book, ["Studies"])
        book["run_studies"] = "yes"
        cells = book["model"]
        sweep, advice = gz_frame_sweep(cells, "fck", [25, 30, 35, 40, 50]), gz_frame_advice(cells)
        assert table(book, "Studies", "value") == [pytest.approx(row) for row in sweep[1:]]
        assert table(book, "Studies", "block") == [pytest.approx(row) for row in advice[1:]]
        assert advice[-1][-1] <= 1.1


@pytest.mark.thorough
def test_the_frame_follows_a_taller_model_and_then_another(calc, tmp_path):
    storeys = range(1, 11)
    taller = [
        *(["SETTINGS"], ["fck", 30], ["NODES"], ["id", "x", "z"]),
        *([f"{side}{n}", x, 3 * n] for n in (0, *storeys) for side, x in (("L", 0), ("R", 6))),
        *(["MEMBERS"], ["id", "start", "end", "b", "h"]),
        *([f"C{side}{n}", f"{side}{n - 1}", f"{side}{n}", 0.3, 0.6] for n in storeys for side in "LR"),
        *([f"B{n}", f"L{n}", f"R{n}", 0.2, 0.6] for n in storeys),
        *(["SUPPORTS"], ["node", "type"], ["L0", "fixed"], ["R0", "fixed"]),
        *(["NODE LOADS"], ["case", "node", "Fx"], *(["W", f"L{n}", 5] for n in storeys)),
    ]
    with calc.open(WORKBOOKS / "frame.xlsx") as book:
        for cells, floors, members in ((taller, 10, 30), (model("plane_frame"), 6, 30)):
            paste(book, "Model", 5, cells)
            assert len(table(book, "Floors", "floor")) == floors
            elevation, displaced = drawn(book, tmp_path)[1:3]
            assert len(elevation[0][1]) == len(displaced[2][1]) == 2 * members
            assert sum(len(ys) == 1 for _, ys in elevation) == (22 if cells is taller else 21)
            assert_no_errors(book, PAGES)
        expected = max(each["gamma_z"] for each in reference("plane_frame")["combinations"].values())
        assert book["gamma_z"] == pytest.approx(expected, abs=0.001)
        book[f"Model!C{row_of(book, 'Model', 'B2-0')}"] = "N9-9"
        assert "'N9-9' is not in NODES" in book["problem"]
        assert_no_pass(book)


HAND_PAGES = ["Summary", "Floor table", "Working"]


def test_the_hand_check_follows_a_taller_table_and_then_a_lower_one(calc, tmp_path):
    with calc.open(WORKBOOKS / "hand-check.xlsx") as book:
        # Gutierre (2016)
        for name, floors, gammas in (("1B", 20, [1.097, 1.190]), ("2A", 10, [1.215, 1.271, 1.181])):
            rows = floor_table(f"gutierre_{name}")
            paste(book, "Floor table", 7, rows)
            assert [row[3] for row in table(book, "Summary", "direction")] == pytest.approx(gammas, abs=0.001)
            assert book["gamma_z"] == pytest.approx(max(gammas), abs=0.001)
            assert book["agreement"] == "agree"
            *steps, sums = table(book, "Working", "floor")
            assert len(steps) == floors
            assert 1 / (1 - sums[-1] / sums[-2]) == pytest.approx(book["gamma_z"])
            tops = [(xs[0], ys[0]) for xs, ys in drawn(book, tmp_path)[0] if len(ys) == 1]
            assert tops == [pytest.approx((sway, rows[1][1])) for sway in rows[1][-len(gammas) :]]
            assert_no_errors(book, HAND_PAGES)
        book["Floor table!C9"] = "heavy"
        assert "row 9, column vertical load (kN)" in book["problem"]
        assert_no_pass(book, HAND_PAGES)
        assert all(isinstance(value, str) for value in shown(book, ["Summary"]).values())


def test_the_hand_check_takes_a_table_as_an_office_keeps_it(calc):
    with calc.open(WORKBOOKS / "hand-check-pt.xlsx") as book:
        paste(book, "Tabela", 7, read_file(DATA / "floors" / "as_printed_2A.csv")[0].cells)
        assert (book["gamma_z"], book["agreement"]) == (pytest.approx(1.271, abs=0.001), "sem comparação")


def test_the_plain_formulas_take_the_factors_and_never_agree_by_default(calc, tmp_path, capsys):
    with calc.open(WORKBOOKS / "hand-check.xlsx") as book:
        paste(book, "Floor table", 7, floor_table("paiva_frame"))
        book["vertical_factor"] = 1.4
        assert (book["gamma_z"], book["agreement"]) == (pytest.approx(1.116, abs=0.001), "agree")
        book["moment_divisor"] = 1.1
        assert (book["gamma_z"], book["agreement"]) == (pytest.approx(1.104, abs=0.001), "agree")
        book.export(tmp_path / "typed.xlsx")
        book["Floor table!C9"] = "887,4"  # text, which only the add-in reads
        assert book["agreement"] == "DIFFER"
        paste(book, "Floor table", 7, floor_table("etabs_layout_1B"))
        book["vertical_factor"] = book["moment_divisor"] = None
        assert (book["gamma_z"], book["agreement"]) == (pytest.approx(1.097, abs=0.001), "not compared")
    assert main(["check", str(tmp_path / "typed.xlsx")]) == 0
    assert "γz = 1.104" in capsys.readouterr().out


def test_the_pre_design_gives_paivas_example_and_names_what_is_wrong(calc, tmp_path):
    with calc.open(WORKBOOKS / "pre-design.xlsx") as book:
        # α = H·√(8·a·N/(q·H⁴)) = 0.72 and F_Req = 0.828, in C35: Paiva (2020) finds 1.142.
        top = 100 * 0.72**2 * 10 * 36**2 / (8 * 42000)
        book["strength"], book["top_gross"], book["top_reduced"] = 35, top, top / 0.828
        assert (book["alpha"], book["f_req"]) == pytest.approx((0.72, 0.828))
        assert (book["gamma_z"], book["verdict"]) == (pytest.approx(1.142, abs=0.0006), "sway: amplify")
        assert drawn(book, tmp_path)[0][-1] == ([pytest.approx(0.72)], [pytest.approx(1.142, abs=0.0006)])
        for name, wrong, cause in (
            ("height", None, "Height H (m): type a number"),
            ("top_reduced", 1, "swapped"),
            ("strength", 70, "Choose the physical curve"),
            ("vertical_load", 4e6, "unstable"),
            ("curve_fit", "linear", "Curve: choose"),
        ):
            right = book[name]
            book[name] = wrong
            assert cause in book["problem"]
            assert (book["verdict"], book["gamma_z"]) == ("no result", "–")
            assert_no_errors(book, ["Pre-design", "Correlation"])
            book[name] = right
