"""Which of ETABS's tables and rows are read. The building's γz is known by hand."""

from itertools import zip_longest

import pytest

from gammaz import InputError
from gammaz.sheet.cells.values import CellError
from gammaz.udfs import gz_floor_value
from tests.support.floor_tables import cells, gammas, notes
from tests.support.six_storeys import (
    CARRIED,
    DRIFTS,
    GAMMA,
    HEIGHTS,
    LEVELS,
    LOADS,
    NAMES,
    RATIOS,
    REACTIONS,
    SHEARS,
    SWAYS,
    centres,
    definitions,
    exported,
    joints,
    response,
    story_forces,
    table,
)

FORCES, CENTRES = story_forces(), centres()
STORY_DRIFTS = exported(
    "Story Drifts",
    "Story|Output Case|Case Type|Direction|Drift|Label|X|Y|Z",
    "||||||m|m|m",
    [
        [name, "ULS", "Combination", axis, ratio * share, 4, 0, 0, level]
        for name, ratio, level in zip(NAMES, RATIOS, LEVELS, strict=True)
        for axis, share in (("X", 1), ("Y", 0.1))
    ],
)
AVERAGES = exported(
    "Story Max Over Avg Displacements",
    "Story|Output Case|Direction|Maximum|Average|Ratio",
    "|||mm|mm|",
    [[name, "ULS", "X", 1.2 * sway, sway, 1.2] for name, sway in zip(NAMES, SWAYS, strict=True)],
)
ACCELERATIONS = exported(
    "Story Accelerations", "Story|Output Case|UX|UY", "||mm/sec²|mm/sec²", [["L1", "ULS", 5, 5]]
)
STORY_DATA = table(
    "Name|Height mm|Elevation mm",
    [*NAMES, "Base"],
    *([1000 * v for v in [*each, 0]] for each in (HEIGHTS, LEVELS)),
)


def stacked(*tables):
    """As Excel's VSTACK gives them: 0 for a blank, and #N/A beside the narrower ones."""
    rows = []
    for each in tables:
        width = max(map(len, each))
        rows += [
            [*(c or 0 for c in row), *[0] * (width - len(row)), *[CellError("#N/A")] * (12 - width)]
            for row in each
        ]
    return rows


def beside(left, right):
    return [[*a, *[None] * (12 - len(a)), *b] for a, b in zip_longest(left, right, fillvalue=[])]


ENOUGH = {
    "centres": [*FORCES, *CENTRES],
    "joints": [*FORCES, *joints(), *definitions()],
    "joints, with no titles": [*definitions()[1:], *joints()[1:], *FORCES[1:]],
    "joints, with older story data": [*STORY_DATA, *FORCES, *joints()],
    "joints, with the levels of another table": [*FORCES, *joints(), *STORY_DRIFTS],
    "centres before joints": [*FORCES, *joints(twist=0.9), *CENTRES],
    "joints where a story has no diaphragm": [*FORCES, *CENTRES[:3], *CENTRES[4:], *joints(), *definitions()],
    "averages": [*FORCES, *AVERAGES, *definitions()],
    "response": [*FORCES, *response()],
    "response of drifts": [*FORCES, *response(RATIOS, "")],
    "response to wind towards -X": [*story_forces(scale=-1), *response()],
    "drifts": [*FORCES, *STORY_DRIFTS],
    "other tables between": [*FORCES, *REACTIONS, *CENTRES, [], *REACTIONS[1:], *ACCELERATIONS],
    "a base below 0": [*FORCES, *CENTRES[:3], *([*r[:-1], r[-1] - 2] for r in CENTRES[3:]), *definitions()],
    "VSTACK": stacked(FORCES, CENTRES, definitions()),
    "side by side": beside(definitions(), beside(joints(), FORCES)),
}


@pytest.mark.parametrize("name", ENOUGH)
def test_tables_that_are_enough(name):
    assert gammas(ENOUGH[name]) == {"ULS X": GAMMA}
    assert gz_floor_value(ENOUGH[name], "trusted") == 1


def test_the_notes_name_a_table_that_stands_in():
    assert "mean of each story's joints" in notes(ENOUGH["joints"])
    assert "names no case" in notes(ENOUGH["response"])


def test_joints_of_a_floor_that_twists_get_a_warning():
    assert gz_floor_value([*FORCES, *joints(twist=0.3), *definitions()], "trusted") == 0


@pytest.mark.parametrize("blank", [None, "None", "nan", "NULL", "-"])
@pytest.mark.parametrize(
    ("case", "types"),
    [
        ("ENV", ("Combination", "Max", "")),
        ("ENV", ("Combination", "Min", 1)),
        ("ENV Max", ("", "", "")),
        ("Modal", ("LinModEigen", "Mode", 1)),
        ("Modal", ("", "Mode", 2)),
        ("RS", ("LinRespSpec", "", "")),
        ("TH", ("LinDirHist", "Step By Step", 3)),
        ("B", ("Buckling", "", 1)),
    ],
)
def test_envelopes_modes_and_spectra_are_left_out(case, types, blank):
    static, other = ("Combination", blank, blank), [each or blank for each in types]
    rows = [*story_forces("ULS", static), *story_forces(case, other)[3:]]
    rows += [*centres("ULS", static), *centres(case, other, 3)[3:]]
    assert gammas(rows) == {"ULS X": GAMMA}
    assert f"as envelopes, modes or spectra: {case}" in notes(rows)


def test_each_step_of_a_static_case_is_a_case():
    steps = [("LinStatic", "Step By Step", number) for number in (1, 2)]
    rows = [row for make in (story_forces, centres) for step in steps for row in make("W", step)]
    assert gammas(rows) == {"W 1 X": GAMMA, "W 2 X": GAMMA}


def test_a_typed_tables_load_is_no_case():
    rows = table("Story|Z (m)|Load (kN)|VX (kN)|UX (mm)", NAMES, LEVELS, LOADS, SHEARS, SWAYS)
    assert gammas(rows) == {"X": GAMMA}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (
            cells("etabs_other_table.csv"),
            "found: 'Story Forces', 'Joint Displacements'; .*export 'Diaphragm.*'Story Definitions'",
        ),
        (
            [*FORCES, *ACCELERATIONS],
            "'Story Accelerations'; 'Diaphragm Center Of Mass Displacements' is missing",
        ),
        ([*FORCES, *response(CARRIED, "kN")], "'Story Response'; 'Diaphragm"),
        (REACTIONS, "found: 'Base Reactions'; 'Story Forces' and 'Diaphragm.* are needed"),
        ([*FORCES, *story_forces("U2")[3:], *response()], "does not name its case"),
        ([*FORCES, *response(DRIFTS)], "does not grow upwards"),
        ([*FORCES, *joints(), *definitions()[:-1]], "'L1' is missing from 'Story Definitions'"),
        ([*FORCES, *joints(), *definitions(), ["T1", "B1", 3]], "'B1' is missing from 'Story Forces'"),
        ([*FORCES, *CENTRES[:2], *CENTRES[3:]], "--force-unit kN --length-unit mm"),
    ],
)
def test_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        gammas(rows)
