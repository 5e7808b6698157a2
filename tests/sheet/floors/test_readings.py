"""Storey drifts, shears and cumulative loads are read as what they are, or warned of with the other γz."""

import pytest

from gammaz import InputError, UnstableError
from gammaz.sheet.floors.check import Factors, check_direction
from gammaz.sheet.floors.reader import find_floors
from gammaz.udfs import gz_drift, gz_floor_check, gz_gamma_z
from tests.support.floor_tables import FLOORS, cells, gammas, notes
from tests.support.six_storeys import (
    CARRIED,
    DRIFTS,
    FORCES,
    GAMMA,
    HEIGHTS,
    LEVELS,
    LOADS,
    NAMES,
    RATIOS,
    SHEARS,
    SWAYS,
    by_hand,
    from_the_base,
    table,
)

WALL = [5.0, 4.9, 4.65, 4.0, 2.9, 1.35]  # a cantilever's drifts, which grow all the way up
PLAIN = "floor|level (m)|vertical load (kN)|horizontal force (kN)|"
INDEX = "Storey|Elevation (m)|ΣP (kN)|V (kN)|"


def gamma(rows):
    (value,) = gammas(rows).values()
    return value


def is_trusted(rows):
    return not any(
        check_direction(each, Factors()).warnings for each in find_floors(rows).directions(Factors())
    )


@pytest.mark.parametrize("name", ["drift_as_sway", "storey_shear_v", "etabs_max_min", "etabs_old_headers"])
def test_the_samples(name):
    rows = cells(f"{name}.csv")
    assert (gamma(rows), is_trusted(rows)) == (pytest.approx(1.192, abs=0.0005), True)


DRIFT_HEADERS = (
    "Δ|Δx|Δo|Δ0|Δ_o|∆i|Δs|Δu|Delta|δ|d|Max drift|"
    "dr|d_r|drx|Δr|Δrel|drift|Drift X|Storey drift|Story Drift Δ|"
    "Inter-storey drift|Interstory drift|interstorey displacement|Relative displacement|Rel. disp.|"
    "Lateral drift|total drift|Deslocamento relativo|"
    "Desl. relativo X|Desl. rel.|Deslocamento entre pavimentos|Desloc. entre pisos|Deriva"
)


@pytest.mark.parametrize("header", DRIFT_HEADERS.split("|"))
def test_drift_under_any_header(header):
    rows = table(f"{INDEX}{header} (mm)", NAMES, LEVELS, CARRIED, SHEARS, DRIFTS)
    assert (gamma(rows), is_trusted(rows)) == (GAMMA, True)
    assert f"'{header} (mm)'" in notes(rows)


@pytest.mark.parametrize(
    ("header", "scale"),
    [
        *(
            (name, 1)
            for name in ("Drift", "Drift X", "Drift ratio", "Drift X ratio", "Δ/h", "dr/h", "Δx / hsx")
        ),
        *(
            (name, 1)
            for name in ("drift (-)", "drift (m/m)", "drift (rad)", "IDR", "drift_ratio", "Distorção angular")
        ),
        *((name, 100) for name in ("Drift (%)", "Drift ratio %", "Deslocamento relativo (%)")),
        ("drift (mm/m)", 1000),
    ],
)
def test_drift_ratios(header, scale):
    rows = table(INDEX + header, NAMES, LEVELS, CARRIED, SHEARS, [scale * ratio for ratio in RATIOS])
    assert (gamma(rows), is_trusted(rows)) == (GAMMA, True)


def test_a_percentage_is_divided_once():
    typed = [f"{100 * ratio:.12f}%" for ratio in RATIOS]
    assert gamma(table(f"{INDEX}Drift (%)", NAMES, LEVELS, CARRIED, SHEARS, typed)) == GAMMA


@pytest.mark.parametrize(
    "headers",
    [
        "Story|lc (m)|ΣPu (kN)|Vus (kN)|Δo (mm)",
        "Story|h (m)|Pu (kN)|Vu (kN)|Δo (mm)",
        "Level|hsx (m)|Px (kN)|Vx (kN)|Δ (mm)",
        "Level|h_sx (m)|P_x (kN)|V_x (kN)|Δ (mm)",
        "Storey|h (m)|Ptot (kN)|Vtot (kN)|dr (mm)",
        "Storey|hi [m]|P_tot [kN]|V_tot [kN]|d_r [mm]",
        "Storey|h (m)|P,tot (kN)|V,tot (kN)|d,r (mm)",
        "Storey|hs (m)|N_Ed (kN)|V_Ed (kN)|Drift (mm)",
        "Storey|Storey height (m)|Total gravity load (kN)|Total seismic storey shear (kN)|Drift (mm)",
        "Story|Height (m)|Axial load (kN)|Story shear (kN)|Story drift (mm)",
        "Story|Height (m)|Weight above (kN)|Shear force (kN)|Story drift (mm)",
        "Andar|Pé-direito (m)|Carga acumulada (kN)|Esforço cortante (kN)|Deslocamento relativo (mm)",
        "Piso|h (m)|Carga vertical total (kN)|Força de corte (kN)|Δ (mm)",
        "Pavimento|h (m)|ΣN (kN)|ΣH (kN)|Δh (mm)",
    ],
)
@pytest.mark.parametrize("step", [1, -1], ids=["top down", "bottom up"])
def test_stability_index_tables(headers, step):
    head, *body = table(
        f"{headers}|θ|Allowable drift (mm)", "fedcba", HEIGHTS, CARRIED, SHEARS, DRIFTS, *[[9] * 6] * 2
    )
    rows = [head, *body[::step]]
    assert (gamma(rows), is_trusted(rows)) == (GAMMA, True)


@pytest.mark.parametrize("names", [NAMES, [6, 5, 4, 3, 2, 1], ["Cobertura", *"abcde"]])
@pytest.mark.parametrize("header", ["Δ", "drift"])
@pytest.mark.parametrize("step", [1, -1])
def test_names_tell_the_top_where_drifts_fall_as_a_sway_would_upside_down(names, header, step):
    drifts = [1.5, 3, 4, 5, 6, 8]
    head, *body = table(f"Storey|h (m)|P (kN)|F (kN)|{header} (mm)", names, HEIGHTS, LOADS, FORCES, drifts)
    assert gamma([head, *body[::step]]) == pytest.approx(by_hand(from_the_base(drifts)))


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        ("Δ (mm)", [SWAYS]),
        ("ΣΔ (mm)", [SWAYS]),
        ("cumulative drift (mm)", [SWAYS]),
        ("displacement relative to the base (mm)", [SWAYS]),
        ("δ (mm)|Δ (mm)", [SWAYS, DRIFTS]),
        ("δxe (mm)|Drift (mm)|Drift ratio", [SWAYS, DRIFTS, RATIOS]),
        ("Drift ratio|Drift (mm)", [RATIOS, DRIFTS]),
        ("drift (mm)|displacement (mm)", [DRIFTS, SWAYS]),
        ("u (mm)|Vk (m/s)", [SWAYS, [40] * 6]),
    ],
)
@pytest.mark.parametrize("start", [(PLAIN, LOADS, FORCES), (INDEX, CARRIED, SHEARS)])
def test_total_sway_is_still_total(headers, columns, start):
    rows = table(start[0] + headers, NAMES, LEVELS, *start[1:], *columns)
    assert (gamma(rows), is_trusted(rows)) == (GAMMA, True)


def test_a_walls_drift_under_its_own_header():
    rows = table(f"{INDEX}drift (mm)", NAMES, LEVELS, CARRIED, SHEARS, WALL)
    assert (gamma(rows), is_trusted(rows)) == (pytest.approx(by_hand(from_the_base(WALL))), True)


@pytest.mark.parametrize(
    ("header", "values", "trusted"),
    [("Drift", RATIOS, True), ("Δ (mm)", DRIFTS, True), ("UX (mm)", SWAYS, False)],
)
def test_shears_that_resist(header, values, trusted):
    rows = table(INDEX + header, NAMES, LEVELS, CARRIED, [-shear for shear in SHEARS], values)
    assert (gamma(rows), is_trusted(rows)) == (GAMMA, trusted)


DIPPED = [30, 27.6, 2.38, 18.8, 12.8, 6.2]
STEADY = [20, 50, 50, 50, 50, 50]
DOUBTFUL = {
    "does not grow": (f"{PLAIN}displacement (mm)", LOADS, FORCES, DRIFTS, by_hand(SWAYS)),
    "like storey drift": (f"{PLAIN}Δ (mm)", LOADS, FORCES, DIPPED, by_hand(from_the_base(DIPPED))),
    "in walls": (f"{INDEX}Δ (mm)", CARRIED, SHEARS, WALL, by_hand(from_the_base(WALL))),
    "may be storey drift": (f"{INDEX}δ (mm)", CARRIED, SHEARS, WALL, by_hand(from_the_base(WALL))),
    "headed as drift": (f"{PLAIN}drift (mm)", LOADS, FORCES, SWAYS, by_hand(SWAYS)),
    "load (kN)' looks cumulative": (f"{PLAIN}u (mm)", CARRIED, FORCES, SWAYS, by_hand(SWAYS)),
    "force (kN)' looks cumulative": (f"{PLAIN}u (mm)", LOADS, SHEARS, SWAYS, by_hand(SWAYS)),
    "cumulative; 'u (mm)'": (f"{PLAIN}u (mm)", CARRIED, SHEARS, DRIFTS, by_hand(SWAYS)),
    "each floor's own": (f"{INDEX}u (mm)", CARRIED, STEADY, SWAYS, by_hand(SWAYS, forces=STEADY)),
    "formatted as %": (f"{PLAIN}drift (%)", LOADS, FORCES, RATIOS, by_hand(SWAYS)),
    "may be in m": ("n.º|z|P|F|drift", LOADS, FORCES, [drift / 1000 for drift in DRIFTS], by_hand(SWAYS)),
}


@pytest.mark.parametrize("doubt", DOUBTFUL)
def test_a_warning_gives_the_other_readings_gamma_z(doubt):
    headers, *columns, other = DOUBTFUL[doubt]
    rows = table(headers, NAMES, LEVELS, *columns)
    assert doubt in notes(rows)
    assert f"if so, gamma_z = {other:.3f}" in notes(rows)
    assert not is_trusted(rows)


def test_an_unstable_result_keeps_the_warning():
    rows = table(f"{PLAIN}u (mm)", NAMES, LEVELS, CARRIED, FORCES, SWAYS)
    other = by_hand([3 * sway for sway in SWAYS])
    with pytest.raises(UnstableError, match=f"looks cumulative: if so, gamma_z = {other:.3f}"):
        gz_floor_check(rows, 3)


def test_loads_that_taper_are_not_cumulative():
    loads = [1500, 4700, 4800, 4900, 5000, 5200]
    rows = table("floor|z (m)|P total (kN)|V (kN)|u (mm)", NAMES, LEVELS, loads, SHEARS, SWAYS)
    assert (gamma(rows), is_trusted(rows)) == (pytest.approx(by_hand(SWAYS, loads)), True)


@pytest.mark.parametrize(
    "path", [*FLOORS.glob("gutierre*"), FLOORS / "paiva_frame.csv"], ids=lambda p: p.stem
)
@pytest.mark.parametrize("symbol", ["displacement", "δ"])
def test_published_tables_get_no_warning(path, symbol):
    head, *body = cells(path.name)
    assert is_trusted([[header.replace("displacement", symbol) for header in head], *body])


@pytest.mark.parametrize(
    ("headers", "columns", "cause"),
    [
        (f"{PLAIN}u (mm)", [HEIGHTS, LOADS, FORCES, SWAYS], "holds storey heights"),
        (f"{PLAIN}u (mm)", [[2.8, 2.9, 3, 3.1, 3.2, 4], LOADS, FORCES, SWAYS], "holds storey heights"),
        (f"{PLAIN}drift", [LEVELS, LOADS, FORCES, DRIFTS], "too large for a drift ratio"),
        (
            "floor|z (m)|P (kN)|Qx (kN)|u (mm)",
            [LEVELS, CARRIED, SHEARS, SWAYS],
            r"'horizontal force \(kN\)'.*'storey shear \(kN\)'.*not understood: 'Qx \(kN\)'$",
        ),
        (
            "Pav.|Cota (m)|Wi (kN)|Qx (kN)|Desl. (mm)",
            [LEVELS, CARRIED, SHEARS, SWAYS],
            r"'carga vertical acumulada \(kN\)'.*'cortante \(kN\)'.*não entendidos: 'Wi \(kN\)', 'Qx",
        ),
    ],
)
def test_refused(headers, columns, cause):
    with pytest.raises(InputError, match=cause):
        gz_floor_check(table(headers, NAMES, *columns))


def test_separate_ranges_refuse_only_the_impossible():
    assert gz_gamma_z(LEVELS, ["P", *CARRIED], ["VX", *SHEARS], ["Δ (mm)", *DRIFTS]) == GAMMA
    assert gz_gamma_z(LEVELS, LOADS, FORCES, ["storey drift (mm)", *DRIFTS]) == GAMMA
    assert gz_gamma_z(LEVELS, LOADS, SHEARS, DIPPED, "mm") == pytest.approx(by_hand(DIPPED, forces=SHEARS))
    with pytest.raises(InputError, match="does not grow up the building"):
        gz_gamma_z(LEVELS, LOADS, FORCES, DRIFTS, "mm")
    with pytest.raises(InputError, match="give displacements from the base"):
        gz_drift(LEVELS, ["drift (mm)", *DRIFTS])


@pytest.mark.parametrize(
    ("headers", "forces", "sways"),
    [
        ("força horizontal VX (kN)|deslocamento VX (mm)", FORCES, SWAYS),
        ("força horizontal VY (kN)|deslocamento Y (mm)", FORCES, SWAYS),
        ("força horizontal VX (kN)|deslocamento relativo VX (mm)", FORCES, DRIFTS),
        ("força horizontal VX (kN)|deslocamento VX (mm)", SHEARS, SWAYS),
        ("força horizontal VX (kN)|deslocamento X (mm)", SHEARS, SWAYS),
    ],
)
def test_vx_is_a_wind_or_a_shear_as_its_values_show(headers, forces, sways):
    rows = table(f"cota (m)|carga vertical (kN)|{headers}", LEVELS, LOADS, forces, sways)
    assert list(gammas(rows).values()) == [GAMMA]
    assert ("e não como cortante" in notes(rows)) == (forces is FORCES)


@pytest.mark.parametrize(
    ("header", "forces"),
    [("cortante VX", FORCES), ("VX", FORCES), ("força horizontal VX", SHEARS[::-1])],
)
def test_a_shear_that_does_not_grow_downwards_is_still_refused(header, forces):
    rows = table(f"cota (m)|carga vertical (kN)|{header} (kN)|ux (mm)", LEVELS, LOADS, forces, SWAYS)
    with pytest.raises(InputError, match="acumulad"):
        gammas(rows)
