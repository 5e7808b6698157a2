"""A parameter that is set gives the sheet that a hand would have typed."""

import copy

import pytest

from gammaz.errors import InputError
from gammaz.sheet.model import with_value
from tests.support.model_sheets import BUILDING, FRAME, cells, described, problems

MIXED = (
    BUILDING.replace("by (cm)\n", "by (cm),diameter (cm),,a note\n")
    .replace("P4,0,4,40,30", "P4,0,4,,,45,remark")
    .replace("WIND", "Hole,P1 P2 P3\nS,P1 P3 P4,opening\nWIND")
)


@pytest.mark.parametrize(
    ("text", "parameter", "value", "by_hand"),
    [
        (BUILDING, "fck", 40, ("fck,30", "fck,40")),
        (BUILDING, "Rigidez das vigas", 0.5, ("fck,30", "fck,30\nbeam stiffness,0.5")),
        (BUILDING, "SETTINGS.slabs", "plate", ("fck,30", "fck,30\nslabs,plate")),
        (BUILDING, "E (GPa)", 30, ("fck,30", "fck,30\nE,30000")),
        (BUILDING, "v0", 40, ("v0,35", "v0,40")),
        (BUILDING, "VENTO.s3", 0.95, ("v0,35", "v0,35\ns3,0.95")),
        (BUILDING, "STOREYS.Typical.repeat", 9, ("3,3", "3,9")),
        (BUILDING, "pilares.p2.BX", 60, ("P2,5,0,40", "P2,5,0,60")),
        (BUILDING, "BEAMS.h (m)", 0.75, ("20,50", "20,75")),
        (MIXED, "LAJES.espessura", 15, ("P4,12", "P4,15")),
        (MIXED, "COLUMNS.by", 35, ("40,30", "40,35")),
        (
            MIXED,
            "COLUMNS.P1.fck",
            50,
            ("(cm),,", "(cm),fck,,", "P1,0,0,40,30", "P1,0,0,40,30,,50", ",remark", ""),
        ),
        (FRAME, "COMBINATIONS.U1.wx", 1.4, ("0.84", "1.4")),
        (FRAME, "NODES.3.x", 6, ("3,5,3", "3,6,3")),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_as_by_hand(text, parameter, value, by_hand):
    rows = cells(text)
    before = copy.deepcopy(rows)
    assert described(with_value(rows, parameter, value)) == described(cells(text, *by_hand))
    assert rows == before


@pytest.mark.parametrize(
    ("parameter", "cause"),
    [
        ("fkc", "did you mean 'fck'"),
        ("SLAB.thickness", "did you mean 'SLABS'"),
        ("SLABS.thicknes", "did you mean 'thickness'"),
        ("COLUMNS.P44.bx", "did you mean 'P4'"),
        ("WALLS.thickness", "no rows in WALLS"),
        ("BEAMS.h (kN)", "cannot be turned into m"),
        (None, "is blank"),
    ],
)
def test_unknown_parameters(parameter, cause):
    with pytest.raises(InputError, match=f"parameter: .*{cause}"):
        with_value(cells(BUILDING), parameter, 1)


def test_a_bad_value_is_refused_at_the_users_own_row():
    [problem] = problems(with_value(cells(BUILDING), "COLUMNS.P2.bx", -5))
    assert problem.startswith("COLUMNS, row 10, column bx (cm):")
