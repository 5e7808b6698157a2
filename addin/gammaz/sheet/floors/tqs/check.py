"""The verdict on each wind case of TQS's listing. Only its arithmetic can be checked."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import fold, name_of
from gammaz.sheet.floors.check import Factors, SwayCheck
from gammaz.sheet.floors.tqs.listing import FACTOR_ROUNDING, TONNE, Listing, WindCase, WindCombination

LANGUAGE: Language = "pt"  # as the listing's own
# Half of the last digit that is printed:
_MOMENT_ROUNDING = 0.05 * TONNE
_COEFFICIENT_ROUNDING = 0.0005
_AXES = {"x+": 0, "y+": 90, "x-": 180, "y-": 270}
_MOST_NAMED = 8


@dataclass(frozen=True)
class CaseCheck(SwayCheck):
    """Its ΔM is the listing's M2 times `factor`, so that γz = 1/(1 − ΔM/M1)."""

    case: WindCase
    factor: float  # the listing's, unless the user gave another
    favt: float | None  # at that factor


def factor_used(listing: Listing, factors: Factors) -> float:
    """γf/γf3: the listing's own, unless a factor is given."""
    gamma_f = factors.vertical or (listing.gamma_f if factors.has_gamma_f3 else None)
    return gamma_f / factors.gamma_f3 if gamma_f else listing.factor


def check_case(listing: Listing, case: WindCase, factors: Factors) -> CaseCheck:
    """Raises UnstableError where the case, or one of its combinations, has no γz."""
    name, factor = _name(listing, case), factor_used(listing, factors)
    with_favt = [each for each in case.combinations if each.printed_favt is not None]
    with located(name):
        gamma = code.gamma_z(case.m1, factor * case.delta_m)
        # TQS prints no FAVt under the wind's own γz, so a printed one may rightly exceed its moments'.
        favts = [_larger(each, each.printed_favt, factor, listing.factor) for each in with_favt]
        warnings = list(_misprints(case, with_favt, listing.factor))
        printed = case.printed_gamma_z if _differs(case, case.printed_gamma_z, listing.factor) else None
        governing = max(gamma, _larger(case, printed, factor, listing.factor), *favts)
    favt = max(favts, default=None)
    remarks = (
        [Message("FAVt = {favt:.3f} gives the verdict", favt=favt)]
        if favt == governing > gamma + _COEFFICIENT_ROUNDING
        else []
    )
    return CaseCheck(
        name=name,
        m1=case.m1,
        delta_m=factor * case.delta_m,
        gamma_z=gamma,
        governing=governing,
        warnings=(*warnings, *_doubts(listing, factors)),
        remarks=(*remarks, *_remarks(listing, case, factors)),
        case=case,
        factor=factor,
        favt=favt,
    )


def pick_cases(listing: Listing, cell: Cell) -> list[WindCase]:
    """The cases at an angle such as `90` or `90°`, or along an axis such as `X` or `Y-`. With none, all."""
    if cell is None:
        return list(listing.cases)
    typed = fold(name_of(cell).replace("º", "°")).replace(" ", "")
    angles = [angle for axis, angle in _AXES.items() if typed in (axis, axis[0], axis[::-1])]
    found = [
        case
        for case in listing.cases
        if case.angle in angles
        or typed.rstrip("°.") == f"{case.angle:g}"
        or typed == _name(listing, case).replace(" ", "")
    ]
    if not found:
        known = ", ".join(_name(listing, case) for case in listing.cases)
        raise InputError(
            Message("'{name}' is not one of the directions: {known}", name=shown(cell), known=known)
        )
    return found


def _name(listing: Listing, case: WindCase) -> str:
    is_shared = sum(each.angle == case.angle for each in listing.cases) > 1
    return f"{case.angle:g}°" + f" ({case.number})" * is_shared


def _larger(row: WindCase | WindCombination, printed: float | None, factor: float, own: float) -> float:
    """The larger of what a row's moments give and what is printed, at `factor`; `own` is the listing's."""
    if printed is None or printed < 1 or (_differs(row, printed, own) and printed < _worked(row, own)):
        return code.gamma_z(row.m1, factor * row.delta_m)
    return printed if factor == own else code.rescale(printed, factor / own)


def _worked(row: WindCase | WindCombination, factor: float) -> float:
    share = factor * row.delta_m / row.m1
    return 1 / (1 - share) if share < 1 else math.inf


def _differs(row: WindCase | WindCombination, printed: float | None, factor: float) -> bool:
    """Whether the printed coefficient is further from the moments' than rounding explains."""
    if printed is None or printed <= 0:
        return printed is not None
    share = factor * row.delta_m / row.m1
    rounding = _MOMENT_ROUNDING * (factor + abs(share)) / row.m1 + abs(share) * FACTOR_ROUNDING / factor
    return abs(1 - 1 / printed - share) > rounding + _COEFFICIENT_ROUNDING / printed**2


def _misprints(case: WindCase, combinations: Sequence[WindCombination], factor: float) -> Iterator[Message]:
    rows: list[tuple[WindCase | WindCombination, str, float | None]] = [(case, "GamaZ", case.printed_gamma_z)]
    floor = (case.printed_gamma_z or _worked(case, factor)) + 2 * _COEFFICIENT_ROUNDING
    for each in combinations:
        is_the_winds = _worked(each, factor) <= (each.printed_favt or 0) <= floor
        rows += [] if is_the_winds else [(each, "FAVt", each.printed_favt)]
    for row, column, printed in rows:
        if _differs(row, printed, factor):
            cause = Message(
                "{printed:.3f} is printed, but M2 and M1 give {worked:.3f}; the larger gives the verdict",
                printed=printed,
                worked=_worked(row, factor),
            )
            yield Problem(cause, row=row.row, column=column).message
            return


def _doubts(listing: Listing, factors: Factors) -> Iterator[Message]:
    factor = factor_used(listing, factors)
    if factors.has_gamma_f3 and not (factors.vertical or listing.gamma_f):
        yield Message(
            "gamma_f3 was not used, as the listing's γf/γf3 = {own:.3f} does not tell its γf: "
            "give vertical_factor too",
            own=listing.factor,
        )
    if factor < listing.factor - FACTOR_ROUNDING:
        yield Message(
            "the factors given make γf/γf3 = {factor:.3f}, less than the listing's {own:.3f}",
            factor=factor,
            own=listing.factor,
        )
    if len({case.angle % 180 for case in listing.cases}) == 1:
        yield Message(
            "it has wind only along {angle:g}°, so the other direction is not checked: was it copied whole?",
            angle=listing.cases[0].angle % 180,
        )
    if listing.left_out:
        numbers = [*map(str, listing.left_out[:_MOST_NAMED]), *["…"] * (len(listing.left_out) > _MOST_NAMED)]
        yield Message("left out, as having no M1 or no wind case: cases {cases}", cases=", ".join(numbers))


def _remarks(listing: Listing, case: WindCase, factors: Factors) -> Iterator[Message]:
    if factors.vertical is not None:
        source = Message("from the factors given")
    elif factors.has_gamma_f3 and listing.gamma_f:
        source = Message("from γf = {gamma_f:g} and the gamma_f3 given", gamma_f=listing.gamma_f)
    elif listing.is_factor_stated:
        source = Message("from the listing")
    else:
        source = Message("the usual one that best fits its GamaZ, since the listing's head is missing")
    factor = factor_used(listing, factors)
    yield Message(
        "dM is M2 times γf/γf3 = {factor:.3f}, {source}; 1 tf is 10 kN", factor=factor, source=source
    )
    if listing.is_p_delta:
        yield Message(
            "the job was run with P-Delta, which stands in for the amplifier; "
            "RM2M1 is no gamma_z, and is not used"
        )
    elif case.favt is None:
        yield Message("there is no FAVt, so the sway under vertical loads is not counted")
    yield Message("this checks only the listing's arithmetic, not TQS's model")
