"""The sample listing has 1.08 of `regular_building`'s weight, 0.85 of its flexibility and 1.2 of its wind."""

import json

import openpyxl
import pytest

from gammaz import InputError, Model, udfs
from gammaz.cli import main
from gammaz.sheet.floors.reported import read_reported
from tests.sheet.floors.test_tqs_listing import TEXT, pasted
from tests.support.floor_tables import FLOORS
from tests.support.reference_models import MODELS, model, records
from tests.support.sheets import grid_building
from tests.support.structures import structure

BUILDING = model("regular_building")
SMALL = grid_building(more=";SLABS;name,outline,thickness (cm),live;L,P1 P3 P6 P4,12,2")


def reconciled(table, cells=BUILDING, *factors):
    rows = records(udfs.gz_frame_reconcile(cells, table, *factors))
    return {(row["direction"], row["item"]): row for row in rows}


@pytest.mark.parametrize(
    ("direction", "ours", "theirs"), [("90° / 270°", 1.198, 1.160), ("0° / 180°", 1.132, 1.108)]
)
def test_the_gap_splits_as_the_listing_was_made(direction, ours, theirs):
    found = reconciled(pasted())
    ratios = [found[direction, item]["ratio"] for item in ("factor", "weight", "flexibility", "wind", "M1")]
    assert ratios == pytest.approx([1 / 1.1, 1.08, 0.85, 1.2, 1.2], rel=0.005)
    share = 1 - 1 / ours
    steps = [ours, 1 / (1 - share / 1.1), 1 / (1 - share / 1.1 * 1.08), theirs]
    items = ("gamma_z", "factor", "weight", "flexibility")
    assert [found[direction, item]["gamma_z"] for item in items] == pytest.approx(steps, abs=0.001)
    assert found[direction, "summary"]["note"].startswith("they weigh 8% more and are 15% less flexible")


def test_a_direction_that_the_model_lacks_is_named_with_the_angle_to_add():
    listing = pasted(text=TEXT.splitlines()[6] + "\n7 225. 2209.4 102.5 63.0 1341.0 55.2 1.108 0.850")
    assert "no wind at 45°: add a wind case" in reconciled(listing)["225°", "summary"]["note"]
    windy = grid_building(loads="WIND;v0,30;category,IV")
    assert "add 45 to 'angles' under WIND" in reconciled(listing, windy)["225°", "summary"]["note"]
    assert reconciled(listing, [*windy, ["angles", 45]])["225°", "flexibility"]["ratio"] > 0


def test_another_base_level_is_pointed_out():
    """Ours is 37 m tall. About a base 3 m lower, its M1 along Y gains 787.5 × 3 on 16,762.5."""
    found = reconciled(pasted(text="Cota final .... 57.00\nCota inicial .... 17.00\n" + TEXT))
    assert "40.00 m tall, and the model 37.00 m" in found["90° / 270°", "summary"]["note"]
    assert "M1 about theirs is +14%, and our flexibility -12%" in found["90° / 270°", "M1"]["note"]
    assert "base" not in str(
        reconciled(pasted(text="Cota final .... 57.00\nCota inicial .... 20.00\n" + TEXT))
    )


def test_results_in_tf_keep_the_listings_own_tonne_apart():
    weight = reconciled(pasted(), [*BUILDING, ["SETTINGS"], ["results in", "tf"]])["0° / 180°", "weight"]
    assert (weight["theirs"], weight["ratio"]) == pytest.approx((22094 / 9.80665, 1.08), rel=1e-3)
    assert "2209.4 tf at 10 kN" in weight["note"]


def test_a_misprinted_listing_keeps_its_warning():
    assert "WARNING" in reconciled(pasted("1.108 0.850", "1.208 0.850"))["0° / 180°", "gamma_z"]["note"]


def test_a_characteristic_table_takes_its_factors():
    table = udfs.gz_frame_floors(BUILDING, "G + Q + WY")
    found = reconciled(table, BUILDING, 1.4, 1.1)
    ratios = [found["-", item]["ratio"] for item in ("factor", "weight", "flexibility", "wind")]
    assert ratios == pytest.approx([1 / 1.1, 1, 1, 1])
    assert "set against Y" in found["-", "summary"]["note"]


def test_a_floor_table_with_towers_is_read_part_by_part():
    cells = structure("twin_towers")
    table = udfs.gz_frame_floors(cells, "U3")
    ours = [sway.gamma_z for sway in Model(cells).gamma_z_by_part() if sway.combination.name == "U3"]
    assert [row["gamma_z"] for row in records(udfs.gz_floor_check(table))] == pytest.approx(ours)
    found = reconciled(table, cells)
    assert found["whole", "gamma_z"]["ratio"] == pytest.approx(1)
    assert "tower of P3 has" in found["whole", "gamma_z"]["note"]


@pytest.mark.parametrize(
    ("name", "angle"),
    [
        ("X", 0),
        ("Y-", 90),
        ("WY", 90),
        ("Vento X+", 0),
        ("45°", 45),
        ("Vento 90", 90),
        ("ULS-X Y", 90),
        ("Max", None),
        ("U0", None),
    ],
)
def test_a_direction_is_known_by_its_name(name, angle):
    header = ["case", "level (m)", "vertical load (kN)", "horizontal force (kN)", "displacement (cm)"]
    rows = [
        [case, 3 * n, 1000, force, 0.1 * n]
        for case, force in ((name, 10), ("other", 20))
        for n in range(1, 5)
    ]
    assert read_reported([header, *rows], None, None)[0].angle == angle


def test_a_refusal_says_that_it_is_the_tables():
    with pytest.raises(InputError, match=r"^table: no floor table found"):
        udfs.gz_frame_reconcile(BUILDING, [["nothing"]])
    with pytest.raises(InputError, match="CTot: no vertical load"):
        udfs.gz_frame_reconcile(BUILDING, pasted("2209.4", "0.0"))


@pytest.mark.parametrize("language", ["en", "pt"])
def test_each_what_if_is_what_typing_it_gives(language):
    cells = [*SMALL, ["SETTINGS"], ["language", language]]
    _, now, *changes = udfs.gz_frame_what_if(cells)
    tried = [row for row in changes if row[2] is not None]
    assert (len(tried), len({row[0] for row in changes})) == (12, 9)
    for choice, _, value, *figures, _ in [now, *tried]:
        sways = Model([*cells, [choice, value]] if value else cells).gamma_z()
        typed = [max(s.gamma_z for s in sways if abs(s.direction[axis]) > 0.9) for axis in (0, 1)]
        assert figures == pytest.approx([*typed, max(sway.favt for sway in sways)]), choice


def test_what_if_fixes_the_footings_and_says_what_it_cannot_try():
    opened = Model(structure("on_footings"))
    rows = {str(row.choice): row for row in opened.what_if()}
    assert max(rows["foundations"].gamma_z.values()) == pytest.approx(opened.summary().on_fixed_bases)
    assert (rows["slabs"].gamma_z, rows["slabs"].note) == ({}, "not tried: the model has no slabs")


def test_the_change_that_was_made_is_the_first_candidate():
    table = udfs.gz_frame_floors([*SMALL, ["SETTINGS"], ["beam flanges", "yes"]], "1.4 G + 1.4 Q + 0.84 WY")
    assert "none of them proved: beam flanges: yes" in reconciled(table, SMALL)["-", "summary"]["note"]


def test_the_command_prints_it_and_adds_it_to_the_report(tmp_path, capsys):
    command = ["check", str(MODELS / "regular_building.csv"), "--against", str(FLOORS / "tqs_listing.lst")]
    main([*command, "--report", str(tmp_path / "report.xlsx")])
    assert "90° / 270°: they weigh 8% more and are 15% less flexible" in capsys.readouterr().out
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx")["Reconciliation"]
    assert any("they weigh 8% more" in str(cell) for row in sheet.values for cell in row)
    main([*command, "--json"])
    rows = json.loads(capsys.readouterr().out)["files"][0]["findings"][0]["reconciliation"]
    assert (rows[2]["item"], rows[2]["theirs"]) == ("weight", 22094)


@pytest.mark.parametrize(
    ("files", "against", "cause"),
    [
        (["regular_building.csv"], MODELS / "plane_frame.csv", "plane_frame.csv: no floor table"),
        (["regular_building.csv", "plane_frame.csv"], FLOORS / "tqs_listing.lst", "one model at a time"),
        ([FLOORS / "paiva_frame.csv"], FLOORS / "tqs_listing.lst", "needs a model"),
    ],
)
def test_the_command_refuses_what_cannot_be_reconciled(capsys, files, against, cause):
    assert main(["check", *(str(MODELS / each) for each in files), "--against", str(against)]) == 2
    assert cause in capsys.readouterr().err
