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
from tests.support.six_storeys import centres, story_forces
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
    assert "set against Y" in found["-", "gamma_z"]["note"]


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


FORCE, SWAY = "horizontal force {} (kN)", "displacement {} (cm)"


def floors_of(wind, name="X", cells=BUILDING, *, flexible=1.0, force=1.0, lower=0.0, tonne=None):
    """The model's characteristic floors, with changes planted."""
    header = ["level (m)", "vertical load (kN)", FORCE.format(name), SWAY.format(name)]
    rows = udfs.gz_frame_floors(cells, f"G + Q + {wind}")[1:]
    unit = tonne or 1
    return [
        [each.replace("kN", "tf") if tonne else each for each in header],
        *([z + lower, p / unit, h * force / unit, d * flexible * force] for _, z, p, h, d, *_ in rows),
    ]


def side_by_side(first, second):
    return [one + other[2:] for one, other in zip(first, second, strict=True)]


def summary_of(table, *factors):
    return next(row["note"] for key, row in reconciled(table, BUILDING, *factors).items() if "summary" in key)


NAMED = {"0°": 0, "90°": 90, "WY": 90, "Vento 90": 90, "V0": 0, "W45": 45, "-22,5°": -22.5, "30 graus": 30}


@pytest.mark.parametrize(("name", "angle"), NAMED.items())
def test_a_lone_direction_keeps_its_angle_in_a_header_a_case_or_a_title(name, angle):
    header, *rows = floors_of("WX", "")
    forms = (
        floors_of("WX", name),
        [["case", *header], *([name, *row] for row in rows)],
        [[f"Direção do vento: {name}"], header, *rows],
    )
    for table in forms:
        (found,) = read_reported(table, None, None)
        assert (found.angle, found.warnings) == (angle, ())


@pytest.mark.parametrize(
    "name", ["W1", "Vento 2", "1º ordem", "vento 30 m/s", "vento 0,6", "ELU 15", "0° e 90°"]
)
def test_other_numbers_are_no_angles(name):
    assert read_reported(floors_of("WX", name), None, None)[0].angle is None


@pytest.mark.parametrize(
    "title", ["Edifício Ventos do Sul, 2º bloco", "Wind study, 30 x 20 m plan", "Vento X e Y em 2024"]
)
def test_a_title_of_prose_gives_no_angle(title):
    assert read_reported([[title], *floors_of("WX", "")], None, None)[0].angle is None


def test_headers_that_disagree_give_no_angle_and_keep_their_warnings():
    header, *rows = floors_of("WX", "0°")
    (found,) = read_reported([[*header[:3], SWAY.format("90°")], *rows], None, None)
    assert (found.angle, len(found.warnings)) == (None, 2)


def test_etabs_goes_by_its_axis_whatever_its_case_is_called():
    table = [*story_forces("Wind 90°"), [], *centres("Wind 90°")]
    assert read_reported(table, None, None)[0].angle == 0


def test_a_lone_direction_is_not_set_against_the_most_alike():
    like_y = floors_of("WX", "0°", flexible=1.4, force=1.5)
    assert reconciled(like_y, BUILDING, 1.4)["0°", "flexibility"]["ratio"] == pytest.approx(1.4)


def test_an_angle_in_the_headers_is_matched_or_asked_for():
    windy = grid_building(loads="WIND;v0,30;category,IV")
    turned = [*windy, ["angles", 45]]
    table = side_by_side(floors_of("WX", "0°", turned), floors_of("W45", "45°", turned))
    assert "add 45 to 'angles'" in reconciled(table, windy, 1.4)["45°", "summary"]["note"]
    found = reconciled(table, turned, 1.4)
    assert [found[name, "flexibility"]["ratio"] for name in ("0°", "45°")] == pytest.approx([1, 1])
    found = reconciled(side_by_side(floors_of("WX", "30°"), floors_of("WY", "120°")))
    assert list(found) == [("30°", "summary"), ("120°", "summary")]


def test_characteristic_loads_with_no_factor_are_pointed_out():
    table = floors_of("WX")
    assert summary_of(table).startswith("their loads look characteristic")
    assert "give vertical_factor 1.4" in summary_of(table)
    design = udfs.gz_frame_floors(BUILDING, "1.4 G + 1.4 Q + 0.84 WX")
    for quiet in (summary_of(table, 1.4), summary_of(table, 1), summary_of(design)):
        assert "characteristic" not in quiet


def test_a_base_that_explains_the_gap_leaves_no_candidates():
    said = summary_of(floors_of("WX", lower=1.5), 1.4)
    assert said.endswith("another base level would alone explain the gap in flexibility")
    said = summary_of(floors_of("WX", lower=1.5, flexible=0.85), 1.4)
    assert "candidates" in said and "alone explain" not in said


def test_a_tonne_of_10_kn_is_named_only_where_it_explains_the_gap():
    assert "if it is 10 kN" in summary_of(floors_of("WX", tonne=10), 1.4)
    assert "tonne" not in summary_of(floors_of("WX", tonne=9.80665), 1.4)
    assert "tonne" not in summary_of(floors_of("WX", flexible=1.0197), 1.4)


def test_gamma_f3_alone_reaches_a_listing(capsys):
    assert reconciled(pasted(), BUILDING, None, 1)["0° / 180°", "factor"]["theirs"] == pytest.approx(1.4)
    main(["check", str(FLOORS / "tqs_listing.lst"), "--gamma-f3", "1.0", "--json"])
    assert json.loads(capsys.readouterr().out)["files"][0]["findings"][0]["factor"] == pytest.approx(1.4)


def test_stages_are_said_to_replace_the_axial_factor():
    cells = [*SMALL, ["SETTINGS"], ["column axial factor", 3]]
    assert "in place of the column axial factor" in udfs.gz_frame_what_if(cells)[-1][-1]
    assert "axial" not in udfs.gz_frame_what_if(SMALL)[-1][-1]


def test_python_takes_a_path_or_the_text_and_a_cell_never_names_a_file():
    path = FLOORS / "tqs_listing.lst"
    for table in (path, str(path), TEXT, [[TEXT]]):
        found = Model(BUILDING).reconcile(table)[0]
        assert (found.direction, found.theirs.weight) == ("90° / 270°", 22094)
    assert repr(found).startswith("Reconciled(direction='90° / 270°'")
    with pytest.raises(InputError, match="no floor table found"):
        udfs.gz_frame_reconcile(BUILDING, str(path))
    with pytest.raises(InputError, match="the file does not exist"):
        Model(BUILDING).reconcile(FLOORS / "none.lst")


def test_python_finds_the_result_in_a_workbook_with_its_labelled_factor(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "both.xlsx"

    def add(name, rows):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        book.save(path)

    add("model", BUILDING)
    add("x", [["vertical factor", 1.4], [], *floors_of("WX")])
    assert Model(BUILDING).reconcile(path)[0].theirs.factor == pytest.approx(1.4)
    add("y", floors_of("WY", "Y"))
    with pytest.raises(InputError, match="has 2 results"):
        Model(BUILDING).reconcile(path)
    assert Model(BUILDING).reconcile(path, sheet="y")[0].direction == "Y"
