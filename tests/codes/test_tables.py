"""Every entry of every table of constants and units, against a value from outside the code."""

import pytest
from scipy import constants

from gammaz import InputError, Model, udfs
from gammaz.codes.nbr6123.wind import S3_BY_GROUP
from gammaz.sheet.cells import units
from tests.support.reference_models import records
from tests.support.sheets import sheet

# NBR 6123:1988, table 1: zg, then b and p of classes A, B and C.
PROFILES = {
    "I": (250, (1.10, 1.11, 1.12), (0.06, 0.065, 0.07)),
    "II": (300, (1.00, 1.00, 1.00), (0.085, 0.09, 0.10)),
    "III": (350, (0.94, 0.94, 0.93), (0.10, 0.105, 0.115)),
    "IV": (420, (0.86, 0.85, 0.84), (0.12, 0.125, 0.135)),
    "V": (500, (0.74, 0.73, 0.71), (0.15, 0.16, 0.175)),
}


def s2(levels, category, size):
    return [row["S2"] for row in records(udfs.gz_wind(levels, 40, category, size, 1, 1))]


@pytest.mark.parametrize("category", PROFILES)
def test_s2_follows_the_standards_profiles(category):
    top, bs, ps = PROFILES[category]
    lowest = 10 if category == "V" else 5
    for size, fr, b, p in zip("ABC", (1.00, 0.98, 0.95), bs, ps, strict=True):
        expected = [b * fr * (z / 10) ** p for z in (lowest, 70, top)]
        assert s2([2, 70, 900], category, size) == pytest.approx(expected)


def test_s3_by_the_groups_of_2023():
    assert list(S3_BY_GROUP.items()) == [(1, 1.11), (2, 1.06), (3, 1.00), (4, 0.95), (5, 0.83)]


LOW = (
    "SETTINGS;fck,30;occupancy,{use};STOREYS;name,height,repeat;T,3,4;GRID;x,10 10 10 10 10 10;y,8;"
    "COLUMNS;name,at,bx,by;P,all,0.5,0.5;BEAMS;name,along,b,h,live;V,all,0.2,0.8,5;"
    "WIND;v0,40;category,II;drag x,1;drag y,1"
)


def test_the_size_class_of_a_low_building_goes_by_the_width_that_the_wind_meets():
    """12 m high: class A across 8 m, and C across 60 m."""
    model = Model(sheet(LOW.format(use="residential")))
    for case, width, factor in (("WX", 8, 1.00 * 1.2**0.085), ("WY", 60, 0.95 * 1.2**0.10)):
        on_the_roof = 0.613e-3 * (40 * factor) ** 2 * width * 1.5
        assert model.floors(case).table.horizontal_forces[-1] == pytest.approx(on_the_roof)


@pytest.mark.parametrize(("use", "psi_0"), [("residential", 0.5), ("commercial", 0.7), ("storage", 0.8)])
def test_the_generated_combinations_take_the_factors_of_table_11_2(use, psi_0):
    assert set(Model(sheet(LOW.format(use=use))).combinations) >= {
        "1.4 G + 1.4 Q",
        "1.4 G + 1.4 Q - 0.84 WX",
        f"1.4 G + {1.4 * psi_0:g} Q + 1.4 WY",
        "1.0 G + 1.4 WX",
    }


@pytest.mark.parametrize(
    ("rock", "factor"),
    [
        ("basalt", 1.2),
        ("diabase", 1.2),
        ("granite", 1),
        ("gneiss", 1),
        ("limestone", 0.9),
        ("sandstone", 0.7),
    ],
)
def test_each_aggregate(rock, factor):
    assert udfs.gz_eci(25, rock) == pytest.approx(28000 * factor)


KIP = 1000 * constants.pound_force
# In N, m, rad and s, from SciPy's constants.
SIZES = {
    "N": {"N": 1, "daN": constants.deka, "kN": constants.kilo, "MN": constants.mega}
    | dict.fromkeys(["kgf", "kg"], constants.kgf)
    | dict.fromkeys(["tf", "tonf", "t", "tonelada", "toneladas"], constants.metric_ton * constants.g)
    | {"kip": KIP, "kips": KIP, "lbf": constants.pound_force, "lb": constants.pound_force},
    "m": {"mm": constants.milli, "cm": constants.centi, "dm": constants.deci, "m": 1, "km": constants.kilo}
    | {"in": constants.inch, "ft": constants.foot}
    | {
        prefix + name + plural: size
        for prefix, size in (("", 1), ("centi", 0.01), ("mili", 0.001), ("milli", 0.001))
        for name in ("metro", "metre", "meter")
        for plural in ("", "s")
    },
    "N/m2": {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": constants.psi, "ksi": 1000 * constants.psi},
    "rad": {"rad": 1} | dict.fromkeys(["deg", "degrees", "graus", "grau", "°"], constants.degree),
    "s": {"s": 1, "h": constants.hour},
    "-": {"%": 0.01, "‰": 0.001},
}


@pytest.mark.parametrize("into", SIZES)
def test_each_unit(into):
    assert {unit: units.factor(unit, into) for unit in SIZES[into]} == pytest.approx(SIZES[into], rel=1e-12)


@pytest.mark.parametrize("into", [*SIZES, "m/s", "N.m", "N/m"])
def test_no_unit_turns_into_one_of_another_kind(into):
    cause = "takes no unit" if into == "-" else "cannot be turned into"
    for unit in {"N", "m", "Pa", "s"} - set(SIZES.get(into, ())):
        with pytest.raises(InputError, match=cause):
            units.factor(unit, into)


def test_no_unit_is_left_untested():
    assert {unit.lower() for sizes in SIZES.values() for unit in sizes} == set(units._UNITS)


def test_the_classic_curves_at_a_round_alpha():
    expected = {
        "carmo": 0.90 + 0.52 * 0.8 - 0.62 * 0.64 + 0.46 * 0.512,
        "correa-ramalho": 1.10 - 0.33 * 0.8 + 0.50 * 0.64,
        "campoo": 1.0103 - 0.0379 * 0.8 + 0.137 * 0.64,
        "graziano": 1 / (1 - 0.2525 * 0.64),
    }
    assert {author: udfs.gz_correlation_classic(0.8, author) for author in expected} == pytest.approx(
        expected
    )
