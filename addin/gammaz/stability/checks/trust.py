"""Whether γz may be used for this structure, and what to do where it may not.

A warning means that a design by the code's amplified analysis would be unsafe. What is only unusual passes,
with a note. To add a check, name it in `CheckName` and in `sheet/results/trust.py`, and list it last.
"""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from gammaz.building.description import BuildingLayout
from gammaz.building.loads.combinations import LoadCombination, characteristic
from gammaz.building.structure import WHOLE, in_part
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import Message, verbatim
from gammaz.results import KN_IN, Result
from gammaz.stability.checks.design_moments import SHORTFALL_LIMIT, applied_amplifier, shortfalls
from gammaz.stability.checks.irregularity import stiffness_ratios, transferred_share
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies import buckling
from gammaz.stability.studies.gamma_z import by_axis, highest, sways, sways_by_part, worst
from gammaz.stability.studies.mode_shapes import MOSTLY
from gammaz.stability.studies.weak_direction import weak_direction

CheckName: TypeAlias = Literal[
    "storeys",
    "gamma_z",
    "buckling",
    "torsion",
    "gravity sway",
    "stiffness jump",
    "transfer",
    "amplified vs second order",
    "slender column",
    "weak direction",
]

_SOFT_STOREY = 0.70  # of its neighbour's stiffness, as seismic codes define one
_TRANSFERRED = 0.05  # of the building's weight; a stair head or a water tank is less
_WEAKER_BY = 0.02  # in γz: less changes no design
_NO_LIMIT = math.inf  # where the value, however large, has no consequence
_LISTED = 5


@dataclass(frozen=True, repr=False)
class Check(Result):
    name: CheckName
    value: float
    limit: float
    passed: bool
    note: Message


@remembered
def checks(analysis: Analysis) -> tuple[Check, ...]:
    sways(analysis)
    every = (
        _storeys,
        _gamma_z,
        _buckling,
        _torsion,
        _gravity_sway,
        _stiffness_jump,
        _transfer,
        _against_second_order,
        _slender_column,
        _weak_direction,
    )
    return tuple(check(analysis) for check in every)


def _storeys(analysis: Analysis) -> Check:
    count = len(analysis.structure.floors.levels)
    passed = count >= code.MINIMUM_STOREYS
    note = Message("enough storeys for γz")
    if not passed:
        note = Message("γz holds from four storeys: judge this structure by α, or use second order")
    return Check("storeys", float(count), float(code.MINIMUM_STOREYS), passed, note)


def _gamma_z(analysis: Analysis) -> Check:
    sway = worst(sways(analysis))
    name, passed = in_part(verbatim(sway.combination.name), sway.part), sway.verdict != "second order"
    note = Message("the larger of γz and FAVt, in {name}", name=name)
    if not passed:
        note = Message(
            "{name} is beyond amplification: design with the second-order forces, or stiffen the structure "
            "(GZ_FRAME_ADVICE says where)",
            name=name,
        )
    return Check("gamma_z", sway.governing, code.AMPLIFY_LIMIT, passed, note)


def _heaviest(analysis: Analysis) -> LoadCombination:
    return max(analysis.combinations, key=lambda each: round(analysis.ultimate.actions.weight(each), 6))


def _global_factor(analysis: Analysis, combination: LoadCombination) -> float:
    return next((mode.factor for mode in buckling.global_modes(analysis, combination, 1)), math.inf)


def _design_factor(analysis: Analysis) -> float:
    """The global λ that compares with γz: under the heaviest combination, over γf3."""
    return _global_factor(analysis, _heaviest(analysis)) * analysis.settings.gamma_f3


def _buckling(analysis: Analysis) -> Check:
    factor, design = _global_factor(analysis, characteristic(analysis.description)), _design_factor(analysis)
    value, limit = factor, code.LAMBDA_CHARACTERISTIC_LIMIT
    if factor >= limit and design < code.LAMBDA_DESIGN_LIMIT:
        value, limit = design, code.LAMBDA_DESIGN_LIMIT
    note = Message(
        "the global λ is {factor:.2f} under G + Q and {design:.2f} under {name}",
        factor=factor,
        design=design,
        name=_heaviest(analysis).name,
    )
    if value < limit:
        note = Message(
            "{found}; it should reach {limit:.2f}. Stiffen against that mode, or design with second order",
            limit=limit,
            found=note,
        )
    return Check("buckling", value, limit, value >= limit, note)


def _torsion(analysis: Analysis) -> Check:
    modes = buckling.global_modes(analysis, characteristic(analysis.description), 1)
    share, design = round(modes[0].torsion_share, 9) if modes else 0.0, _design_factor(analysis)
    if share <= MOSTLY:
        return Check("torsion", share, MOSTLY, True, Message("the share of twist in the first global mode"))
    if design >= code.LAMBDA_DESIGN_LIMIT:
        note = Message(
            "the first global mode twists, but λ = {design:.2f} under design loads is above {limit:.2f}",
            design=design,
            limit=code.LAMBDA_DESIGN_LIMIT,
        )
        return Check("torsion", share, _NO_LIMIT, True, note)
    note = Message(
        "the building buckles by twisting, which γz does not see: λ = {design:.2f} under design loads, below "
        "{limit:.2f}. Move walls or stiff frames to the perimeter, or design with second order",
        design=design,
        limit=code.LAMBDA_DESIGN_LIMIT,
    )
    if modes[0].part != WHOLE:
        note = Message("{place}: {rest}", place=modes[0].part, rest=note)
    return Check("torsion", share, MOSTLY, False, note)


def _gravity_sway(analysis: Analysis) -> Check:
    found = sways(analysis)
    gaps = [abs(sway.favt - sway.gamma_z) / (sway.gamma_z - 1) for sway in found if sway.share > 1e-9]
    gap, sway = round(max(gaps, default=0.0), 9), worst(found)
    solution = analysis.ultimate
    gravity = solution.actions.factors(characteristic(analysis.description), horizontal=0.0)
    moved = (analysis.structure.moving_floors.movement @ solution.displaced(gravity).ravel()).reshape(-1, 3)
    lean = Message(
        "floors sway up to {sway:.1f} mm under G + Q alone", sway=1000 * np.hypot(*moved.T[:2]).max()
    )
    if math.isinf(sway.favt):
        note = Message(
            "{lean}, which outweighs the wind of {name}, so it has no FAVt. Design with second order",
            lean=lean,
            name=sway.combination.name,
        )
    elif sway.verdict == "second order" and code.classify(max(highest(found).gamma_z, 1)) != "second order":
        note = Message(
            "{lean}, which takes FAVt to {favt:.3f} in {name}. Design with second order, or balance the "
            "loads and the columns",
            lean=lean,
            favt=sway.favt,
            name=sway.combination.name,
        )
    else:
        return Check("gravity sway", gap, _NO_LIMIT, True, Message("{lean}; FAVt allows for it", lean=lean))
    return Check("gravity sway", gap, _NO_LIMIT, False, note)


def _stiffness_jump(analysis: Analysis) -> Check:
    """A soft storey matters when its own amplifier B2 = 1/(1 − Q) is well above the building's."""
    storeys: list[tuple[bool, float, float, Message]] = []
    for group in by_axis(sways(analysis)).values():
        governing = highest(group)
        for sway in sways_by_part(analysis, governing.combination):
            ratios = stiffness_ratios(sway)
            missed = np.nan_to_num(1 - applied_amplifier(governing) * (1 - sway.storeys.stability_indices))
            is_safe = (ratios >= _SOFT_STOREY) | (missed <= SHORTFALL_LIMIT)
            names = (in_part(verbatim(name), sway.part) for name in sway.floor_names)
            storeys += zip(is_safe.tolist(), ratios.tolist(), missed.tolist(), names, strict=True)
    passed, ratio, shortfall, name = min(storeys, key=lambda storey: storey[:3])
    if ratio >= _SOFT_STOREY:
        note = Message("the lowest ratio between the stiffnesses of neighbouring storeys")
        return Check("stiffness jump", min(ratio, 1.0), _SOFT_STOREY, True, note)
    if passed:
        note = Message(
            "storey {name} is much softer than its neighbour, but gains little in second order", name=name
        )
        return Check("stiffness jump", ratio, _NO_LIMIT, True, note)
    note = Message(
        "storey {name} is much softer than its neighbour, and one γz for the whole height understates its "
        "sway by {shortfall:.0%}. Stiffen it, or design with second order",
        name=name,
        shortfall=min(shortfall, 1.0),
    )
    return Check("stiffness jump", ratio, _SOFT_STOREY, False, note)


def _transfer(analysis: Analysis) -> Check:
    names = analysis.structure.transfers
    if not names:
        return Check("transfer", 0.0, 0.0, True, Message("every column and wall reaches the base"))
    share = transferred_share(analysis)
    found = Message(
        "{share:.1%} of the weight is on columns or walls that do not reach the base ({names})",
        share=share,
        names=", ".join(names[:_LISTED]) + ", ..." * (len(names) > _LISTED),
    )
    if share <= _TRANSFERRED:
        note = Message("{found}: too little to change γz. Check the members under them", found=found)
        return Check("transfer", float(len(names)), _NO_LIMIT, True, note)
    if _against_second_order(analysis).passed:
        note = Message(
            "{found}, but the amplified analysis agrees with second order. Check the members under them",
            found=found,
        )
        return Check("transfer", float(len(names)), _NO_LIMIT, True, note)
    note = Message(
        "{found}, which γz does not cover. Design with second order, and check the members under them",
        found=found,
    )
    return Check("transfer", float(len(names)), 0.0, False, note)


def _against_second_order(analysis: Analysis) -> Check:
    found, may_amplify = shortfalls(analysis).worst, worst(sways(analysis)).verdict != "second order"
    share, note = 0.0, Message("no column or wall has a moment to compare")
    if found:
        share, unit = round(found.share, 9), analysis.settings.results_in
        note = Message(
            "{where} takes {amplified:.1f} {unit}.m by the amplified analysis, and {second:.1f} in second "
            "order",
            where=found.where.message,
            amplified=found.amplified / KN_IN[unit],
            unit=unit,
            second=found.second_order / KN_IN[unit],
        )
    passed = may_amplify and share <= SHORTFALL_LIMIT
    if not may_amplify:
        note = Message(
            "amplification is not allowed above {limit:g}; {found}", limit=code.AMPLIFY_LIMIT, found=note
        )
    if not passed:
        note = Message("{found}. Design with the second-order forces", found=note)
    if may_amplify and (count := len(shortfalls(analysis).over_limit)) > 1:
        note = Message(
            "{found}. GZ_FRAME_SHORTFALL lists the {count} such member ends", found=note, count=count
        )
    return Check("amplified vs second order", share, SHORTFALL_LIMIT, passed, note)


def _slender_column(analysis: Analysis) -> Check:
    first, limit = buckling.first_mode(analysis), code.LAMBDA_CHARACTERISTIC_LIMIT
    # No member buckles before the lowest mode, so a search is needed only when that is under the limit.
    local = buckling.first_local_mode(analysis) if first.is_local or first.factor < limit else None
    if local is None or local.where is None:
        note = Message("no member buckles alone before the whole structure does, at this λ")
        return Check(
            "slender column", first.factor, limit if first.factor >= limit else _NO_LIMIT, True, note
        )
    note = Message(
        "{where} buckles alone at λ = {factor:.2f}", where=local.where.message, factor=local.factor
    )
    if local.factor < limit:
        note = Message(
            "{found}. γz does not cover this: NBR 6118 (15.8) checks the column separately. Enlarge it, or "
            "brace it",
            found=note,
        )
    return Check("slender column", local.factor, limit, local.factor >= limit, note)


def _weak_direction(analysis: Analysis) -> Check:
    weakest, sway = weak_direction(analysis), worst(sways(analysis))
    limit = max(code.NON_SWAY_LIMIT, sway.governing + _WEAKER_BY)
    passed = weakest.gamma_z <= limit
    note = Message("γz is highest along {angle:.0f}° from X", angle=weakest.angle)
    if not passed:
        remedy = Message("add a wind case along that direction")
        if isinstance(layout := analysis.description.layout, BuildingLayout) and layout.wind:
            remedy = Message("type {angle:.0f} as 'angles' under WIND", angle=weakest.angle)
        note = Message(
            "γz is {gamma:.3f} along {angle:.0f}° from X, where no wind blows: {remedy}",
            gamma=weakest.gamma_z,
            angle=weakest.angle,
            remedy=remedy,
        )
    if weakest.part != WHOLE:
        note = Message("{place}: {rest}", place=weakest.part, rest=note)
    return Check("weak direction", weakest.gamma_z, limit, passed, note)
