"""Another program's result, as the sums that a model is reconciled with."""

from collections.abc import Sequence
from dataclasses import replace

from gammaz.building.structure import WHOLE
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import say
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.files.files import Sheet
from gammaz.sheet.floors.check import DirectionCheck, Factors, SwayCheck, check_direction, read_factors
from gammaz.sheet.floors.column_choice import UNNAMED
from gammaz.sheet.floors.labelled_factors import labelled_factors
from gammaz.sheet.floors.reader import FloorRange, find_floors
from gammaz.sheet.floors.tqs.check import CaseCheck, check_case
from gammaz.sheet.floors.tqs.listing import Listing, read_listing
from gammaz.stability.studies.reconciliation import Reported, Sums


def read_reported(cells: Cells, vertical_factor: Cell, gamma_f3: Cell) -> list[Reported]:
    """From a range with TQS's listing, or with any floor table."""
    return _read(cells, find_floors(cells), read_factors(vertical_factor, gamma_f3))


def read_reported_sheets(sheets: Sequence[Sheet], vertical_factor: Cell, gamma_f3: Cell) -> list[Reported]:
    """From the one result in a file. As for the command, a factor that is not given may be on its sheet."""
    ranges = [(sheet, find_floors(sheet.cells)) for sheet in sheets]
    results = [(s, f) for s, f in ranges if f.is_complete or f.has_enough_exports or f.has_listing]
    parts = [(sheet, found) for sheet, found in ranges if found.exports and not found.has_enough_exports]
    if parts:  # ETABS's tables may be on several sheets
        together = FloorRange(exports=[export for _, found in parts for export in found.exports])
        results += [(parts[0][0], together)] if together.has_enough_exports or not results else []
    results = [(sheet, found) for sheet, found in results if not found.is_our_result] or results
    if len(results) > 1:
        raise InputError(Message("has {count} results: name the sheet to read", count=len(results)))
    # With no result, the sheet that came nearest has a fault to name.
    sheet, found = (results or sorted(ranges, key=lambda pair: not (pair[1].tables or pair[1].near_miss)))[0]
    labelled = labelled_factors(sheet.cells)
    factors = read_factors(
        labelled.get("vertical_factor") if vertical_factor is None else vertical_factor,
        labelled.get("gamma_f3") if gamma_f3 is None else gamma_f3,
    )
    return _read(sheet.cells, found, factors)


def _read(cells: Cells, found: FloorRange, factors: Factors) -> list[Reported]:
    listing = read_listing(cells) if found.is_only_listing else None
    checks: list[SwayCheck] = (
        [check_case(listing, case, factors) for case in listing.cases]
        if listing
        else [check_direction(each, factors) for each in found.directions(factors)]
    )
    return reported(checks, factors, listing)


def reported(checks: Sequence[SwayCheck], factors: Factors, listing: Listing | None) -> list[Reported]:
    """Opposite winds that have the same sums are one direction."""
    merged: dict[object, Reported] = {}
    # Our own floor table also lists each tower, which is no direction of the whole.
    wholes = [check for check in checks if check.name in (say(WHOLE, "en"), say(WHOLE, "pt"))]
    for check in wholes or checks:
        if isinstance(check, DirectionCheck):
            each = _of_floors(check, factors)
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


def _of_floors(check: DirectionCheck, factors: Factors) -> Reported:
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
        _name(check),
        check.angle,
        sums,
        is_design=vertical == 1,
        has_gamma_f3=factors.has_gamma_f3,
        warnings=check.warnings,
        may_be_characteristic=check.if_characteristic is not None,
        in_tonnes=check.in_tonnes,
    )


def _name(check: DirectionCheck) -> str:
    """A floor table's name for a direction drops the degree sign, and a lone direction has none."""
    if check.angle is not None and check.name in (UNNAMED, f"{abs(check.angle):g}".replace(".", " ")):
        return f"{check.angle:g}°"
    return check.name
