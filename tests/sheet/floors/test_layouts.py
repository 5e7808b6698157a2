"""The same building, laid out as offices do, gives the same γz."""

import pytest

from gammaz.sheet.cells.values import CellError
from gammaz.udfs import gz_floor_steps
from tests.support.floor_tables import PUBLISHED_2A, cells, changed, gammas, notes, with_cell

CLEAN = cells("gutierre_2A.csv")
HEAD, *BODY = CLEAN
TF = 9.80665
SUMS = [sum(column) for column in list(zip(*BODY, strict=True))[1:]]
HEIGHTS = changed(CLEAN, 1, lambda level: 3.0 if level else None, "Pé-direito (m)")
ONE_WAY = [[row[i] for i in (0, 1, 2, 3, 5)] for row in BODY]


def headed(*rows):
    return [*([cell or None for cell in row.split("|")] for row in rows), *BODY]


def scaled(table, columns, factor, unit):
    for column in columns:
        table = changed(table, column, lambda v: v * factor, f"{table[0][column].split(' (')[0]} ({unit})")
    return table


LAYOUTS = {
    "title": [["Edifício X: deslocamentos e cargas (rev. 2)"], ["Obra:", "Torre Y", "Data:", 2024], *CLEAN],
    "short title": [["Deslocamentos"], *CLEAN],
    **{f"titled {title}": [[title], *CLEAN] for title in ("Gama Z", "Cargas acumuladas", "Vento")},
    "values noted below": [*CLEAN, [], ["V0", 43, "m/s"], ["Nº de pavimentos", 10], ["Resultado", 1.2, "ok"]],
    "the code's symbols below": [*CLEAN, ["M1,tot,d (kN.m)", 15049.2], ["ΔMtot,d", 2665.6]],
    "a basement's base set apart": [*changed(CLEAN[:-1], 1, lambda z: z - 1.5), [], ["Nível 0", -1.5]],
    "a site datum with a blank base row": [*changed(CLEAN[:-1], 1, lambda z: z + 100), [None, 100]],
    "not cumulative": with_cell(CLEAN, 0, 2, "Carga vertical não acumulada (kN)"),
    "design load beside the plain one": [
        [*HEAD, "Pd (kN)"],
        *([*r[:2], r[2] / 1.4, *r[3:], r[2]] for r in BODY),
    ],
    "level zero as drawn": with_cell(CLEAN, -1, 1, "±0,00"),
    "displacements in two units": [[*HEAD, "displacement X (m)"], *([*row, row[5] / 100] for row in BODY)],
    "a count of columns": [[*HEAD, "Qtd. pilares"], *([*row, 12] for row in BODY)],
    **{
        name: with_cell(CLEAN, 0, 2, f"{name} (kN)")
        for name in ("1.4G+1.4Q", "Carga vertical (permanente + acidental)", "Vertical load (D+L)", "Nsd")
    },
    "displacement under a load": with_cell(CLEAN, 0, 5, "Deslocamento X devido à força horizontal (cm)"),
    "inputs above": [["vertical factor", None], ["gamma_f3", 1], *CLEAN],
    "inputs beside": [[*HEAD, None, "fck", 30], [*BODY[0], None, "carga vertical total", 1e5], *BODY[1:]],
    "not at A1": [[], [], *([None, None, *row] for row in CLEAN)],
    "blank rows": [line for row in CLEAN for line in (row, [])],
    "blank columns": [[cell for value in row for cell in (value, None)] for row in CLEAN],
    "whole columns": [*CLEAN, *[[None] * 8] * 50_000],
    "array padding": [*CLEAN, *[[CellError("#N/A")] * 8] * 3],
    "named spare rows": [*CLEAN, ["Tipo 11", "", "", "", "", "", "", ""]],
    "bottom up": [HEAD, *BODY[::-1]],
    "shuffled": [HEAD, *BODY[1::2], *BODY[::2]],
    "columns reordered": [[row[i] for i in (5, 6, 7, 4, 3, 2, 1, 0)] for row in CLEAN],
    "no base row": CLEAN[:-1],
    "blank base row": [*CLEAN[:-1], ["Térreo", 0]],
    "dashes in the base row": [*CLEAN[:-1], ["Térreo", 0, *"––––––"]],
    "load and force on the base": [*CLEAN[:-1], ["Térreo", 0, 900, 40, 50, 0, 0, 0]],
    "basement": changed(CLEAN, 1, lambda level: level - 6),
    "site datum": changed(CLEAN, 1, lambda level: level + 702.35),
    "total row": [*CLEAN, ["Total", *SUMS]],
    "total row on top": [HEAD, ["TOTAL", None, *SUMS[1:4]], *BODY],
    "total weight": [*CLEAN, ["Peso total", None, 1e5]],
    "a load case column": [
        ["Story", *HEAD[1:5], "UX (cm)", *HEAD[6:], "Load case"],
        *([*row, "U1"] for row in BODY),
    ],
    "bare sums": [*CLEAN, [None, None, *SUMS[1:4]]],
    "notes below": [
        *CLEAN,
        [],
        ["γz =", 1.215],
        ["fck", 30],
        ["Fonte: Gutierre"],
        [None, "Obs.: vento de 43 m/s"],
    ],
    "another table below": [*CLEAN, [], ["floor", "level (m)", "drift (cm)"], ["Tipo 1", 3, 0.24]],
    "header repeated": [HEAD, *BODY[:5], HEAD, *BODY[5:]],
    "working columns": [
        [*HEAD, "P·δ", "Fh x z", "Desl. relativo X (cm)"],
        *([*row, 1, 2, 3] for row in BODY),
    ],
    "spare directions": [[*HEAD, "displacement X- (cm)", "horizontal force X- (kN)"], *BODY],
    "its steps beside": [
        [*row, None, *steps] for row, steps in zip(CLEAN, [*gz_floor_steps(CLEAN), []], strict=True)
    ],
    "storey heights": HEIGHTS,
    "storey heights bottom up": [HEIGHTS[0], *HEIGHTS[:0:-1]],
    "storey heights, no base": HEIGHTS[:-1],
    "storey heights with sums": [*HEIGHTS, [None, 30, *SUMS[1:]]],
    "heights of the storey above": with_cell(with_cell(HEIGHTS, 1, 1, None), -1, 1, 3),
    "storey heights called height": with_cell(HEIGHTS, 0, 1, "Altura (m)"),
    "levels called height": with_cell(CLEAN, 0, 1, "Altura (m)"),
    "floors numbered under level": changed(
        [[10 - i, *row[1:]] if i >= 0 else row for i, row in enumerate(HEIGHTS, -1)], 0, float, "Nível"
    ),
    "decimal commas": [HEAD, *([row[0], *(f"{v:.2f}".replace(".", ",") for v in row[1:])] for row in BODY)],
    "thousands settled by the rest": changed(
        changed(CLEAN, 2, lambda v: "11.465" if v else "0"), 3, lambda v: str(v).replace(".", ",")
    ),
    "tf and mm": scaled(scaled(CLEAN, (2, 3, 4), 1 / TF, "tf"), (5, 6, 7), 10, "mm"),
    "unit among the words": changed(CLEAN, 2, lambda v: v / TF, "Peso em tf por piso"),
    "MN, N and cm": scaled(scaled(scaled(CLEAN, (2,), 1e-3, "MN"), (3, 4), 1e3, "N"), (1,), 100, "cm"),
    "gravity negative": scaled(CLEAN, (2,), -1, "kN"),
    "wind negative": scaled(scaled(CLEAN, (3, 4), -1, "kN"), (5, 6, 7), -1, "cm"),
    "Y- in global axes": scaled(CLEAN, (7,), -1, "cm"),
    "cumulative": [
        [*HEAD[:2], "ΣP (kN)", "Cortante X (kN)", "Cortante Y (kN)", *HEAD[5:]],
        *(
            [*row[:2], *(sum(above[c] for above in BODY[: i + 1]) for c in (2, 3, 4)), *row[5:]]
            for i, row in enumerate(BODY)
        ),
    ],
    "office words": headed(
        "PAVTO|COTA|CARGA VERTICAL|FORCA HORIZ. X|Força Horizontal - Y|"
        "Desl. X [cm]|Desl. +Y (cm)|Desloc. Y(-) cm"
    ),
    "symbols": headed("Pav.|z (m)|Fv,d (kN)|Fhx (kN)|Hy (kN)|δx (cm)|δy+ (cm)|δy− (cm)"),
    "identifiers": headed("floor|level_m|Pd_kN|Fx_kN|Fy_kN|ux_cm|uy+_cm|uy-_cm"),
    "subscripts": headed("Nº|Cota z|F_vd|Força H X|horizontalForceY|Desl. H X (cm)|δh Y+ (cm)|δh Y- (cm)"),
    "storey heights as PD": with_cell(HEIGHTS, 0, 1, "P.D. (m)"),
    "units row": headed("Andar|Nível|N|Vento X|Vento Y|dx|dy+|dy-", "-|m|kN|kN|kN|cm|cm|cm"),
    "three header rows": headed(
        "Pavimento|Cota|Carga|||Deslocamento||",
        "||vertical|horizontal X|horizontal Y|X|Y+|Y-",
        "|(m)|(kN)|(kN)|(kN)|(cm)|(cm)|(cm)",
    ),
    "merged units": headed(
        "Pavimento|Cota|Carga|Força horizontal||Deslocamento||", "||vertical|X|Y|X|Y+|Y-", "|m|kN|kN||cm||"
    ),
    "toneladas": changed(CLEAN, 2, lambda v: v / TF, "Peso em toneladas"),
    "directions on top": [
        [None, None, None, "Direção X", None, "Direção Y+", None, "Direção Y-", None],
        ["Pavimento", "Cota (m)", "Carga vertical (kN)", *["Força (kN)", "δ (cm)"] * 3],
        *([row[i] for i in (0, 1, 2, 3, 5, 4, 6, 4, 7)] for row in BODY),
    ],
    "a table per direction": [
        line
        for name, force, sway in (("X", 3, 5), ("Y+", 4, 6), ("Y-", 4, 7))
        for line in (
            [f"Direção {name}"],
            ["Pavimento", "Cota (m)", "Carga vertical (kN)", "Força horizontal (kN)", "Desl. (cm)"],
            *([*row[:3], row[force], row[sway]] for row in BODY),
            [],
        )
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    assert gammas(LAYOUTS[layout]) == pytest.approx(gammas(CLEAN), rel=1e-12)
    assert gammas(LAYOUTS[layout]) == pytest.approx(PUBLISHED_2A, abs=0.001)


@pytest.mark.parametrize(
    "layout",
    [
        "office words",
        "symbols",
        "identifiers",
        "three header rows",
        "cumulative",
        "displacements in two units",
    ],
)
def test_ordinary_headers_raise_no_doubt(layout):
    assert "'" not in notes(LAYOUTS[layout])


def test_directions_named_by_angle():
    header = ["Piso", "Cota", "Peso", "Vento 0° (kN)", "Vento 90° (kN)", "Desl. 0° (cm)", "Desl. (90°) (cm)"]
    assert gammas([header, *(row[:7] for row in BODY)]) == pytest.approx({"0": 1.215, "90": 1.271}, abs=0.001)


def test_design_or_characteristic_column_goes_by_the_factor():
    header = ["Pav", "z", "Fvd", "Fh", "d (cm)", "Fvk"]
    table = [header, *([*row, row[2] / 1.4] for row in ONE_WAY)]
    assert [gammas(table)["-"], gammas(table, 1.4)["-"]] == pytest.approx([1.215, 1.215], abs=0.001)


@pytest.mark.parametrize("layout", ["title", "office words", "storey heights", "basement"])
def test_steps_read_back(layout):
    assert gammas(gz_floor_steps(LAYOUTS[layout], "Y+")) == {"-": pytest.approx(1.271, abs=0.001)}


@pytest.mark.parametrize(
    "header",
    [
        "floor|level (m)|vertical load (kN)|horizontal force (kN)|displacement (cm)",
        "pavimento|nível (m)|carga vertical (kN)|força horizontal (kN)|deslocamento (cm)",
    ],
)
@pytest.mark.parametrize("first", [0.4, 20])
def test_a_frames_floors_are_measured_from_the_base_whatever_they_hold(header, first):
    table = [
        [*header.split("|"), "ux (cm)", "uy (cm)", "rz (rad)", "Q", "B2"],
        ["1", first, 0, 0, 0, 0.5, 0.1, 0, None, None],
        ["2", first + 3, 1000, 100, 2, 2.5, 0.2, 0, 0.1, 1.1],
        ["3", first + 6, 500, 0, 3, 3.5, 0.3, 0, None, None],
    ]
    assert gammas(table) == {"-": pytest.approx(1 / (1 - 35 / (100 * (first + 3))))}


def test_steps_of_an_axis_take_its_worse_sense():
    assert gz_floor_steps(CLEAN, "y") == gz_floor_steps(CLEAN, "Y+")


def test_a_title_does_not_make_design_loads():
    assert "1.330" in notes([["Design"], *CLEAN])
    assert "1.330" in notes([["Cálculo do γz"], *CLEAN])


def test_three_storeys_with_a_tall_first_one():
    table = [
        ["storey height (m)", "P", "Fh", "d (m)"],
        [7, 100, 1, 0.01],
        [3, 100, 1, 0.02],
        [3, 100, 1, 0.03],
    ]
    assert gammas(table) == {"-": pytest.approx(1 / (1 - 6 / 30))}
