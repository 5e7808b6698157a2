"""Shares of ΔM, against finite differences and a closed form."""

from dataclasses import replace

import pytest

from gammaz import InputError, read_model, udfs
from gammaz.building.members.stiffness import Stiffness
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import all_sways
from tests.support.reference_models import model, records
from tests.support.sheets import sheet
from tests.support.structures import structure
from tests.support.towers import plan

STEP = 1e-3


def with_plates(cells):
    return [["slabs", "plate"] if row[:1] == ["slabs"] else row for row in cells]


def stiffer(description, block, names, monkeypatch):
    """With those members' modulus, or those footings' springs, raised by STEP."""
    if block == "FOUNDATIONS":
        footings = tuple(
            replace(each, springs=tuple(k * (1 + STEP * (each.name in names)) for k in each.springs))
            for each in description.layout.footings
        )
        return replace(description, layout=replace(description.layout, footings=footings))
    modulus = Stiffness.modulus

    def raised(stiffness, entry):
        return modulus(stiffness, entry) * (1 + STEP * (entry.source.block == block and entry.name in names))

    monkeypatch.setattr(Stiffness, "modulus", raised)
    return description


@pytest.mark.parametrize(
    ("cells", "blocks"),
    [
        (with_plates(plan(6)), {"COLUMNS", "WALLS", "BEAMS", "SLABS"}),
        (structure("core_on_block"), {"COLUMNS", "WALLS", "BEAMS", "FOUNDATIONS"}),
        (structure("on_footings"), {"COLUMNS", "BEAMS", "FOUNDATIONS"}),
        (structure("basement"), {"COLUMNS", "BEAMS"}),
        (structure("twin_towers"), {"COLUMNS", "BEAMS"}),
        (model("space_frame"), {"MEMBERS", "SUPPORTS"}),
    ],
)
def test_shares_agree_with_finite_differences(cells, blocks, monkeypatch):
    opened = read_model(cells)
    sway = opened.summary().governing
    index = [(s.combination, s.part) for s in all_sways(opened.analysis)].index((sway.combination, sway.part))
    rows = records(udfs.gz_frame_shares(cells))
    assert {row["block"] for row in rows} == blocks
    assert sum(row["share"] for row in rows) == pytest.approx(1)
    for block in blocks - {"SUPPORTS"}:
        of_block = [row for row in rows if row["block"] == block]
        for tried in (of_block[:1], of_block):
            with monkeypatch.context() as patch:
                changed = stiffer(opened.description, block, {row["name"] for row in tried}, patch)
                after = all_sways(Analysis(changed))[index].delta_m
            fall = (1 - after / sway.delta_m) * (1 + STEP) / STEP
            assert sum(row["share"] for row in tried) == pytest.approx(fall, abs=0.01)


def test_a_cantilever_on_a_spring():
    """The top sways H·L³/3EI by bending, of which the lower half gives 7/8, and H·L²/k by the spring."""
    cells = sheet(
        "SETTINGS;E,30000;self weight,no;column stiffness,1;",
        "NODES;id,x,z;A,0,0;B,0,3;C,0,6;",
        "MEMBERS;id,start,end,b,h;low,A,B,0.4,0.5;high,B,C,0.4,0.5;",
        "SUPPORTS;node,ux,uz,ry;A,fixed,fixed,50000;",
        "NODE LOADS;case,node,Fx,Fz;G,C,,-100;W,C,10,",
    )
    bending, spring = 6**3 / (3 * 30e6 * 0.4 * 0.5**3 / 12), 6**2 / 50000
    total = bending + spring
    assert udfs.gz_frame_shares(cells)[1:] == [
        ["SUPPORTS", "A", pytest.approx(spring / total)],
        ["MEMBERS", "low", pytest.approx(7 / 8 * bending / total)],
        ["MEMBERS", "high", pytest.approx(1 / 8 * bending / total)],
    ]


def test_groups_add_up_their_members():
    cells = structure("on_footings")
    members = records(udfs.gz_frame_shares(cells, "U1"))
    for row in records(udfs.gz_frame_shares(cells, "U1", "bloco")):
        assert row["share"] == pytest.approx(sum(m["share"] for m in members if m["block"] == row["block"]))
    storeys = records(udfs.gz_frame_shares(cells, "U1", "storey"))
    assert sum(row["share"] for row in storeys) == pytest.approx(1)
    assert [row["name"] for row in storeys if row["block"] != "STOREYS"] == ["foundations"]


def test_a_combination_with_no_wind_or_no_weight_is_refused():
    with pytest.raises(InputError, match="no horizontal load"):
        udfs.gz_frame_shares(plan(6), "G")
    with pytest.raises(InputError, match="no shares"):
        udfs.gz_frame_shares(model("regular_building"), "WX")
