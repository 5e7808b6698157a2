"""One building, top down, to be laid out in many ways. Its γz is worked here by hand."""

from itertools import accumulate

import pytest

NAMES = ["Roof", "L5", "L4", "L3", "L2", "L1"]
LEVELS = [18.5, 15.5, 12.5, 9.5, 6.5, 3.5]
HEIGHTS = [3, 3, 3, 3, 3, 3.5]
LOADS = [3600, 4900, 4900, 4900, 4900, 5200]
FORCES = [34, 64, 60, 56, 50, 46]
DRIFTS = [2.4, 3.8, 5, 6, 6.6, 6.2]  # mm
CARRIED, SHEARS = list(accumulate(LOADS)), list(accumulate(FORCES))
RATIOS = [drift / 1000 / height for drift, height in zip(DRIFTS, HEIGHTS, strict=True)]


def from_the_base(drifts):
    return list(accumulate(drifts[::-1]))[::-1]


def by_hand(sways, loads=LOADS, forces=FORCES):
    delta_m = sum(load * sway / 1000 for load, sway in zip(loads, sways, strict=True))
    return 1 / (1 - delta_m / sum(force * level for force, level in zip(forces, LEVELS, strict=True)))


SWAYS = from_the_base(DRIFTS)
GAMMA = pytest.approx(by_hand(SWAYS), rel=1e-9)


def table(headers, *columns):
    return [headers.split("|"), *map(list, zip(*columns, strict=True))]


def exported(title, headers, units, rows):
    """One of ETABS's tables."""
    return [[f"TABLE:  {title}"], headers.split("|"), [unit or None for unit in units.split("|")], *rows]


def story_forces(case="ULS", types=("Combination", None, None), scale=1):
    rows = [
        [name, case, *types, place, load - less, -shear * scale, 0]
        for name, load, shear in zip(NAMES, CARRIED, SHEARS, strict=True)
        for place, less in (("Top", 300), ("Bottom", 0))
    ]
    headers = "Story|Output Case|Case Type|Step Type|Step Number|Location|P|VX|VY"
    return exported("Story Forces", headers, "||||||kN|kN|kN", rows)


def centres(case="ULS", types=("Combination", None, None), scale=1):
    rows = [
        [name, "D1", case, *types, sway * scale, 0, 7, level]
        for name, sway, level in zip(NAMES, SWAYS, LEVELS, strict=True)
    ]
    headers = "Story|Diaphragm|Output Case|Case Type|Step Type|Step Number|UX|UY|Point|Z"
    return exported("Diaphragm Center Of Mass Displacements", headers, "||||||mm|mm||m", rows)


def joints(twist=0.02):
    rows = [
        [name, label, 10 * label, "ULS", "Combination", sway * (1 + side * twist), 0]
        for name, sway in zip([*NAMES, "Base"], [*SWAYS, 0], strict=True)
        for label, side in ((1, -1), (2, 0), (3, 1))
    ]
    headers = "Story|Label|Unique Name|Output Case|Case Type|Ux|Uy"
    return exported("Joint Displacements", headers, "|||||mm|mm", rows)


def definitions():
    rows = [
        ["T1", name, height, "No", "None", "No", None] for name, height in zip(NAMES, HEIGHTS, strict=True)
    ]
    headers = "Tower|Name|Height|Master Story|Similar To|Splice Story|Splice Height"
    return exported("Story Definitions", headers, "||m||||m", rows)


def response(values=SWAYS, unit="mm"):
    rows = [[name, z, "Top", value, 0] for name, z, value in zip(NAMES, LEVELS, values, strict=True)]
    headers = "Story|Elevation|Location|X-Dir|Y-Dir"
    return exported("Story Response", headers, f"|m||{unit}|{unit}", [*rows, ["Base", 0, "Top", 0, 0]])


REACTIONS = exported(
    "Base Reactions",
    "Output Case|Case Type|FX|FY|FZ|MX|MY|MZ|X|Y",
    "||kN|kN|kN",
    [["ULS", "Combination", *[9] * 8]],
)
