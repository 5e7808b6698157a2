"""Another program's result, as the sums that a model is reconciled with."""

import re
from collections.abc import Sequence
from dataclasses import replace

from gammaz.building.structure import WHOLE
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import say
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.floors.check import DirectionCheck, Factors, SwayCheck, check_direction, read_factors
from gammaz.sheet.floors.reader import find_floors
from gammaz.sheet.floors.tqs.check import CaseCheck, check_case
from gammaz.sheet.floors.tqs.listing import Listing, read_listing
from gammaz.stability.studies.reconciliation import Reported, Sums

_DEGREES = re.compile(r"(?<![\w.,])(-?\d+(?:[.,]\d+)?) ?[°º]|(?<![\w.,(])(0|90|180|270)$")
_AXIS = re.compile(r"(?:^|[^a-z]|(?<![a-z])(?:w|v|wind|vento))([xy])(?![a-z])", re.IGNORECASE)


def read_reported(cells: Cells, vertical_factor: Cell, gamma_f3: Cell) -> list[Reported]:
    """From a range with TQS's listing, or with any floor table."""
    found, factors = find_floors(cells), read_factors(vertical_factor, gamma_f3)
    listing = read_listing(cells) if found.is_only_listing else None
    checks: list[SwayCheck] = (
        [check_case(listing, case, factors) for case in listing.cases]
        if listing
        else [check_direction(each, factors) for each in found.directions(factors)]
    )
    return reported(checks, factors, listing, has_gamma_f3=gamma_f3 is not None)


def reported(
    checks: Sequence[SwayCheck], factors: Factors, listing: Listing | None, *, has_gamma_f3: bool
) -> list[Reported]:
    """Opposite winds that have the same sums are one direction."""
    merged: dict[object, Reported] = {}
    # Our own floor table also lists each tower, which is no direction of the whole.
    wholes = [check for check in checks if check.name in (say(WHOLE, "en"), say(WHOLE, "pt"))]
    for check in wholes or checks:
        if isinstance(check, DirectionCheck):
            each = _of_floors(check, factors, has_gamma_f3)
        else:
            assert isinstance(check, CaseCheck) and listing
            each = _of_a_case(check, listing)
        key = each.sums, each.name if each.angle is None else each.angle % 180
        if first := merged.get(key):
            warnings = tuple(dict.fromkeys(first.warnings + each.warnings))
            each = replace(first, name=f"{first.name} / {each.name}", warnings=warnings)
        merged[key] = each
    return list(merged.values())


def _of_a_case(check: CaseCheck, listing: Listing) -> Reported:
    case, low, high = check.case, listing.lowest_level, listing.highest_level
    if not case.weight:
        raise InputError(
            Problem(Message("no vertical load: it adds up to zero"), row=case.row, column="CTot")
        )
    height = high - low if low is not None and high is not None and high > low else None
    sums = Sums(check.factor, case.weight, case.delta_m / (case.weight * case.m1), case.wind, case.m1, height)
    return Reported(check.name, case.angle, sums, is_listing=True, warnings=check.warnings)


def _of_floors(check: DirectionCheck, factors: Factors, has_gamma_f3: bool) -> Reported:
    floors, vertical = check.floors, factors.vertical or 1.0
    weight = float(floors.vertical_loads.sum())
    if not weight:
        raise InputError(Message("no vertical load: it adds up to zero"))
    sums = Sums(
        factor=vertical / factors.gamma_f3,
        weight=weight / vertical,
        flexibility=floors.delta_m / (weight * floors.m1),
        wind=float(floors.horizontal_forces.sum()),
        m1=floors.m1,
        height=float(floors.levels[-1]),
    )
    return Reported(
        check.name, _angle(check.name), sums, vertical == 1, has_gamma_f3, warnings=check.warnings
    )


def _angle(name: str) -> float | None:
    """Of a direction named like `45°`, `Y-`, `WX` or `ULS1 X`."""
    degrees, axes = _DEGREES.search(name), _AXIS.findall(name)
    if degrees and not re.search(r" [XY][+-]?$", name):  # ETABS's case is followed by its own axis
        return float((degrees[1] or degrees[2]).replace(",", "."))
    return 90.0 * (axes[-1].upper() == "Y") if axes else None
