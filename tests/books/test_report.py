"""`gammaz check --report`."""

import csv
import errno
import json
import os
import re

import pytest

from gammaz import read_model
from gammaz.cli import main
from gammaz.version import __version__
from tests.support.workbooks import DATA, WORKBOOKS, charts, filled, load, table

FLOORS = DATA / "floors" / "gutierre_2A.csv"
BUILDING = DATA / "models" / "regular_building.csv"
ODD_NAMES = ["=1+1", "@A1", "+A1+A2", "-2+3", "{=A1}", "<r>x</r>", "http://example.com", "#REF"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "report.xlsx"


def check(*files, report, options=()):
    return main(["check", *map(str, files), "--report", str(report), *options])


def texts(book):
    return "\n".join(value for value in filled(book).values() if isinstance(value, str))


def section(sheet, heading):
    """The rows of the table under the first heading that starts so."""
    rows = list(sheet.values)
    start = next(index for index, row in enumerate(rows) if str(row[0]).startswith(heading))
    return table(rows[start:], None, rows[start + 1][0])


def edited(source, target, old, new):
    target.write_text(source.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return target


def test_a_floor_table_can_be_followed_by_hand(out):
    assert check(FLOORS, report=out, options=["--vertical-factor", "1"]) == 0
    book = load(out, values=False)
    directions = table(book["Summary"].values, None, "direction")[:3]
    assert [row[3] for row in directions] == pytest.approx(
        [1.215, 1.271, 1.181], abs=0.001
    )  # Gutierre (2016)
    *floors, sums = table(book["Working"].values, None, "floor")
    assert sums[-2:] == pytest.approx(
        [sum(r[1] * r[3] for r in floors), sum(r[2] * r[4] / 100 for r in floors)]
    )
    assert all(
        words in texts(book) for words in (__version__, "15.5.3", "same load case", "vertical factor 1")
    )
    assert [xs[-1] for xs, ys in charts(out)[0] if len(ys) > 1] == pytest.approx([3.94, 6.63, 4.36])


@pytest.mark.parametrize(
    "source", [BUILDING, DATA / "models" / "plane_frame.csv", WORKBOOKS / "building-pt.xlsx"]
)
def test_a_model_report_has_values_only_and_its_echo_gives_the_same_answer(source, out, capsys):
    before = source.read_bytes()
    code = check(source, report=out)
    verdict = (
        capsys.readouterr().out.splitlines()[0].rpartition("]" if source.suffix == ".xlsx" else ".csv")[2]
    )
    book = load(out, values=False)
    assert verdict[2:] in texts([book.worksheets[0]])
    assert not [cell for sheet in book for cell in sheet._cells.values() if cell.data_type in "fe"]
    assert all(any(len(ys) > 5 for _, ys in chart) for chart in charts(out)) and len(charts(out)) >= 3
    assert main(["check", str(out)]) == code < 2
    assert capsys.readouterr().out.splitlines()[0].endswith(verdict)
    assert source.read_bytes() == before


@pytest.mark.parametrize("name", ["plans/plan_2", "structures/twin_towers"])
def test_a_models_working_can_be_followed_by_hand(name, out):
    check(DATA / f"{name}.csv", report=out)
    book = load(out, values=True)
    assert [sheet.title for sheet in book if sheet.sheet_state == "visible"][:3] == [
        "Summary",
        "Plans",
        "Working",
    ]
    assert not book["Summary"].row_breaks.brk  # the page to sign is one page
    *floors, sums = section(book["Working"], "Direction X")
    m1, added = sum(row[1] * row[3] for row in floors), sum(row[2] * row[4] / 100 for row in floors)
    assert sums[-2:] == pytest.approx([m1, added])
    assert f"= {1 / (1 - added / m1):.3f}" in texts([book["Working"]])
    assert all(words in texts([book["Summary"]]) for words in ("Assumptions", "what to do", "CREA"))


# Four storeys of 3 m on 12 m by 10 m, so slender that γz cannot be trusted.
SLENDER = """\
CONFIGURAÇÕES
fck (MPa);25
peso próprio;não
resultados em;tf
PAVIMENTOS
nome;altura (m);repetições
Tipo;3;4
EIXOS
x (m);6 6
y (m);10
PILARES
nome;em;bx (cm);by (cm)
P;todos;24;24
VIGAS
nome;eixo;b (cm);h (cm)
V;todos;20;45
LAJES
nome;contorno;espessura (cm);permanente (tf/m²);acidental (tf/m²)
L;todas;12;0,6;0,2
VENTO
v0 (m/s);40
categoria;II
excentricidade;0,075
"""


@pytest.fixture(scope="module")
def slender(tmp_path_factory):
    source = tmp_path_factory.mktemp("slender") / "slender.csv"
    source.write_text(SLENDER, encoding="utf-8")
    assert check(source, report=source.with_suffix(".xlsx")) == 1
    return source, load(source.with_suffix(".xlsx"), values=True)


def test_the_wind_the_loads_and_the_modulus_can_be_followed_by_hand(slender):
    working = slender[1]["Memória"]
    *floors, sums = section(working, "Vento por pavimento (NBR 6123): WX")
    for (_, z, size, s2, _, q, drag, area, force), exposed in zip(floors, (1.5, 3, 3, 3), strict=True):
        assert (size, area) == ("A", pytest.approx(10 * exposed))
        assert s2 == pytest.approx((max(z, 5) / 10) ** 0.085)  # NBR 6123, category II and class A
        assert (q, force) == pytest.approx((0.613 * (40 * s2) ** 2 / 9806.65, drag * q * area))
    assert section(working, "Área e cargas")[0][1:] == pytest.approx([4, 120, 0.6, 0.2, 0.8, 96])
    assert section(working, "Concreto")[0][:3] == pytest.approx([25, 24150, 1.1 * 24150])
    by_case = section(slender[1]["Fundações"], "Reações por caso: G; Q")[-1]
    assert by_case[1:] == pytest.approx([0, 0, 0.6 * 480, 0, 0, 0.2 * 480], abs=1e-5)
    assert section(slender[1]["Fundações"], "Reações por caso: WX;")[-1][1] == pytest.approx(-sums[-1])


def test_a_verdict_of_second_order_comes_with_each_columns_forces(slender):
    source, book = slender
    rows = section(book["Segunda ordem"], "Esforços de cálculo")
    assert len({row[0] for row in rows}) == 6
    envelope = read_model(source).forces("envelope", "second order", "P-A1").values / 9.80665
    own = [row[3:9] for row in rows if row[0] == "P-A1"]
    for force in (0, 4, 5):
        assert max(abs(row[force]) for row in own) == pytest.approx(abs(envelope[:, force]).max(), rel=1e-5)


def test_there_is_one_drift_table_to_a_direction_and_room_beside_each_warning(slender):
    book = slender[1]
    assert len(re.findall("o pior caso em [XY]", texts([book["Anexo"]]))) == 2
    first = book["Resumo"]
    heading = next(cell.row for cell in first["A"] if cell.value == "Alertas")
    for row, words in enumerate(("não atende", "dimensione com a segunda ordem"), heading + 1):
        assert words in first.cell(row, 1).value and first.cell(row, 8).fill.fgColor.rgb.endswith("FFFBE6")
    assert all(words in texts([first]) for words in ("Justificativa", "Conclusão"))


def test_a_portuguese_report_has_brazils_date_and_no_decimal_point(slender):
    sheets = [sheet for sheet in slender[1] if sheet.sheet_state == "visible"]
    assert re.search(r"em \d\d/\d\d/\d{4}", texts(sheets))
    without_clauses = re.sub(rf"NBR 6118, .*|{__version__}", "", texts(sheets))
    assert re.findall(r".*\d\.\d.*", without_clauses) == []
    numbers = [cell for sheet in sheets for cell in sheet._cells.values() if isinstance(cell.value, float)]
    assert numbers and all("[$-416]" in cell.number_format for cell in numbers)


def test_an_imports_account_is_carried_over_even_from_a_report(tmp_path, out):
    account = (
        "\n# Account of the import\n# item;note\n# source;job.ifc\n# Elements\n# done;elements\n# moved;P1\n"
    )
    (tmp_path / "imported.csv").write_text(SLENDER + account, encoding="utf-8")
    check(tmp_path / "imported.csv", report=tmp_path / "first.xlsx")
    check(tmp_path / "first.xlsx", report=out, options=["--sheet", "Entrada"])
    found = texts([load(out, values=True)["Importação"]]).split("\n")
    assert found == re.split(r"\n# |;", account.rstrip())[1:]


def test_an_imports_figures_keep_their_sign_and_their_decimals(tmp_path, out):
    account = "\n# Account of the import\n# storey;solids (m³);difference (%)\n# Roof;37,63;-0,2\n"
    (tmp_path / "imported.csv").write_text(SLENDER + account, encoding="utf-8")
    check(tmp_path / "imported.csv", report=out)
    cells = (cell for row in load(out, values=True)["Importação"] for cell in row)
    shown = {cell.value: cell.number_format for cell in cells if isinstance(cell.value, float)}
    # With no conditions in the format, under which Calc drops a minus.
    assert {value: re.sub(r"\[\$.*?\]", "", digits) for value, digits in shown.items()} == {
        37.63: "0.00_)",
        -0.2: "0.0_)",
    }


def test_a_users_text_stays_text(tmp_path, out):
    rows = list(csv.reader(FLOORS.read_text(encoding="utf-8").splitlines()))
    for row, name in zip(rows[1:], ODD_NAMES, strict=False):
        row[0] = name
    with (tmp_path / "=floors.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    model = edited(BUILDING, tmp_path / "model.csv", "Ground", "=1+1")
    check(tmp_path / "=floors.csv", edited(model, model, "P5", "@A1"), report=out)
    book = load(out, values=False)
    for sheet, names in (
        ("Working 1", ODD_NAMES),
        ("Input 1", ODD_NAMES),
        ("Foundations 2", ODD_NAMES[1:2]),
        ("Appendix 2", ODD_NAMES[:1]),
    ):
        assert set(names) <= {cell.value for cell in book[sheet]["A"] if cell.data_type == "s"}
    assert not [c for sheet in book for c in sheet._cells.values() if c.data_type in "fe" or c.hyperlink]
    assert "Second order" not in " ".join(book.sheetnames)


def test_a_failure_is_reported_as_one(tmp_path, out):
    assert check(edited(BUILDING, tmp_path / "tall.csv", "Typical,3,11", "Typical,3,22"), report=out) == 1
    assert "sway: second-order analysis" in texts(load(out, values=True))
    assert check(FLOORS, report=out, options=["--vertical-factor", "5"]) == 1  # only Y+ is unstable
    summary = list(load(out, values=True)["Summary"].values)
    assert any(row[0] == "unstable" for row in summary) and not any(row[0] == "γz" for row in summary)


def test_a_batch_lists_every_file_and_the_cause_of_a_refusal(tmp_path, out, capsys):
    broken = edited(BUILDING, tmp_path / "broken.csv", "VX1,P1", "VX1,P99")
    assert check(FLOORS, broken, tmp_path / "absent.csv", report=out, options=["--json"]) == 2
    assert len(json.loads(capsys.readouterr().out)["files"]) == 3
    contents = table(load(out, values=True)["Contents"].values, None, "sheet")
    assert [row[1] for row in contents] == ["gutierre_2A.csv", "broken.csv", "absent.csv"]
    assert "'P99' is not in" in contents[1][2]


def test_bad_input_alone_writes_nothing(tmp_path, out, capsys):
    assert check(tmp_path / "absent.csv", report=out) == 2
    assert "No report was written" in capsys.readouterr().err
    assert not out.exists()


def test_it_never_replaces_its_input_or_any_other_file(tmp_path, out, capsys):
    check(FLOORS, report=out)
    os.link(out, tmp_path / "link.xlsx")
    (tmp_path / "mine.xlsx").write_bytes(b"a day's work")
    load(out, values=False).save(tmp_path / "signed.xlsx")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for source, target, cause in (
        (out, "report.xlsx", "is the input"),
        (out, "link.xlsx", "is the input"),
        (FLOORS, "mine.xlsx", "not an unedited gammaz report"),
        (FLOORS, "signed.xlsx", "not an unedited gammaz report"),
        (FLOORS, "report.csv", "must end in .xlsx"),
    ):
        assert check(source, report=tmp_path / target) == 2
        assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("failure", "code"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt, 130)]
)
def test_a_write_that_fails_leaves_the_earlier_report_and_nothing_else(out, monkeypatch, failure, code):
    check(FLOORS, report=out)
    earlier = out.read_bytes()

    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    assert check(BUILDING, report=out) == code
    assert [path.read_bytes() for path in out.parent.iterdir()] == [earlier]
