"""Whether γz may be used for this structure, and what to do where it may not."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats, floats
from gammaz.building.loads.combinations import characteristic
from gammaz.codes import gamma_z as code
from gammaz.errors import Message
from gammaz.stability import buckling
from gammaz.stability.analysis import Analysis, remembered
from gammaz.stability.compare import compare
from gammaz.stability.gamma_z import Sway, by_axis, highest, sways, worst
from gammaz.stability.response import second_order_among

CheckName: TypeAlias = Literal[
    "storeys",
    "gamma_z",
    "buckling",
    "torsion",
    "gravity sway",
    "stiffness jump",
    "transfer",
    "amplified vs second order",
]

_TORSION_SHARE = 0.5
_GRAVITY_SWAY = 0.10
_STIFFNESS_RATIO = 0.70
_DIFFERENCE = 0.10
_MOST_LOADED = 0.7  # of the largest axial force at a foot


@dataclass(frozen=True)
class Check:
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
    )
    return tuple(check(analysis) for check in every)


def _storeys(analysis: Analysis) -> Check:
    count = len(analysis.structure.floors.levels)
    passed = count >= code.MINIMUM_STOREYS
    note = Message("enough storeys for gamma_z")
    if not passed:
        note = Message("gamma_z holds from four storeys: judge this structure by alpha, or use second order")
    return Check("storeys", float(count), float(code.MINIMUM_STOREYS), passed, note)


def _gamma_z(analysis: Analysis) -> Check:
    sway = worst(sways(analysis))
    name, passed = sway.combination.name, sway.verdict != "second order"
    note = Message("the larger of gamma_z and FAVt, in {name}", name=name)
    if not passed:
        note = Message(
            "{name} is beyond amplification: design with the second-order forces, or stiffen the structure "
            "(GZ_FRAME_ADVICE says where)",
            name=name,
        )
    return Check("gamma_z", sway.governing, code.AMPLIFY_LIMIT, passed, note)


def first_mode(analysis: Analysis) -> buckling.Mode:
    """Under the permanent and live cases."""
    return buckling.lowest_modes(analysis, characteristic(analysis.description), 1)[0]


def _buckling(analysis: Analysis) -> Check:
    actions = analysis.ultimate.actions
    heaviest = max(
        analysis.combinations,
        key=lambda c: round(actions.weight(c), 6),
    )
    factor, design = first_mode(analysis).factor, buckling.design_factor(analysis, heaviest)
    value, limit = factor, code.LAMBDA_CHARACTERISTIC_LIMIT
    if factor >= limit and design < code.LAMBDA_DESIGN_LIMIT:
        value, limit = design, code.LAMBDA_DESIGN_LIMIT
    note = Message(
        "lambda is {factor:.2f} under G + Q and {design:.2f} under {name}",
        factor=factor,
        design=design,
        name=heaviest.name,
    )
    if value < limit:
        note = Message(
            "{found}: buckling is near. Stiffen against the first mode, and design with second order",
            found=note,
        )
    return Check("buckling", value, limit, value >= limit, note)


def _torsion(analysis: Analysis) -> Check:
    mode = first_mode(analysis)
    passed = mode.torsion_share <= _TORSION_SHARE
    note = Message("the share of twist in the first buckling mode")
    if not passed:
        note = Message(
            "the building buckles by twisting, at lambda = {factor:.2f}, and gamma_z does not see it. Move "
            "walls or stiff frames out to the perimeter, and design with second order",
            factor=mode.factor,
        )
    return Check("torsion", round(mode.torsion_share, 9), _TORSION_SHARE, passed, note)


def _gravity_sway(analysis: Analysis) -> Check:
    gaps = {
        sway: abs(sway.favt - sway.gamma_z) / (sway.gamma_z - 1)
        for sway in sways(analysis)
        if sway.share > 1e-9
    }
    sway = max(gaps, key=lambda sway: round(gaps[sway], 9), default=None)
    gap = round(gaps[sway], 9) if sway else 0.0
    note = Message("how far FAVt - 1 lies from gamma_z - 1")
    if sway and gap > _GRAVITY_SWAY:
        note = Message(
            "the building leans under its own weight, so FAVt departs from gamma_z in {name}. Go by FAVt "
            "or by second order; a more even layout of loads and columns removes the lean",
            name=sway.combination.name,
        )
    return Check("gravity sway", gap, _GRAVITY_SWAY, gap <= _GRAVITY_SWAY, note)


def _stiffness_jump(analysis: Analysis) -> Check:
    ratio, floor = 1.0, 0
    for group in by_axis(sways(analysis)).values():
        ratios = _stiffness_ratios(analysis, highest(group))
        if ratios.min() < ratio:
            ratio, floor = float(ratios.min()), int(ratios.argmin())
    note = Message("the lowest ratio between the stiffnesses of neighbouring storeys")
    if ratio < _STIFFNESS_RATIO:
        note = Message(
            "storey {name} is much softer than its neighbour, and one gamma_z for the whole height "
            "understates it. Stiffen that storey or step the sections more gently, and design with second "
            "order",
            name=analysis.structure.floors.names[floor],
        )
    return Check("stiffness jump", ratio, _STIFFNESS_RATIO, ratio >= _STIFFNESS_RATIO, note)


def _stiffness_ratios(analysis: Analysis, sway: Sway) -> Floats:
    """Each storey's shear over drift, against the storey above and, where sections shrink, the one below.

    Any building is stiffer towards its base, so being softer than the storey below is no jump by itself.
    """
    solution, owners = analysis.ultimate, analysis.structure.owners
    drifts, shears = np.abs(sway.drifts), sway.storeys.shears
    measured = (shears > 1e-6 * shears.max()) & (drifts > 1e-6 * drifts.max())
    stiffness = np.where(measured, shears, np.nan) / np.where(measured, drifts, np.nan)

    bars, upright = solution.model.frame.bars, (owners.line >= 0) & (owners.floor >= 0)
    inertia = (
        bars.bending
        / np.c_[np.ones(len(bars)), bars.own_inertia]
        * (bars.axes[:, 1:, :2] @ sway.direction) ** 2
    ).sum(axis=1)
    sections = floats(np.bincount(owners.floor[upright], (inertia * bars.length)[upright], len(drifts)))
    sections = np.where(sections > 0, sections, np.nan) / np.diff(sway.floors.levels, prepend=0.0)
    from_below = np.maximum(stiffness[1:] / stiffness[:-1], sections[1:] / sections[:-1])
    ratios = np.fmin(np.r_[stiffness[:-1] / stiffness[1:], 1.0], np.r_[1.0, from_below])
    return floats(np.nan_to_num(ratios, nan=1.0))


def _transfer(analysis: Analysis) -> Check:
    names = analysis.structure.transfers
    note = Message("every column and wall reaches the base")
    if names:
        note = Message(
            "{names} stand on beams or slabs, which gamma_z does not cover. Design with second order, and "
            "check the transfer members' deflection",
            names=", ".join(names[:5]) + ", ..." * (len(names) > 5),
        )
    return Check("transfer", float(len(names)), 0.0, not names, note)


def _against_second_order(analysis: Analysis) -> Check:
    governing = [highest(group) for group in by_axis(sways(analysis)).values()]
    batch = tuple(sway.combination for sway in governing)
    difference, note = 0.0, Message("the largest difference in moments on the most loaded column lines")
    for sway in governing:
        lines = compare(analysis, sway, second_order_among(analysis, batch, sway.combination))
        heaviest = max((line.axial_force for line in lines), default=0.0)
        for line in lines:
            if line.axial_force >= _MOST_LOADED * heaviest and line.moment_difference > difference:
                difference = line.moment_difference
                if difference > _DIFFERENCE:
                    note = Message(
                        "amplified moments miss second order on {line} in {name}: design with the "
                        "second-order forces",
                        line=line.name,
                        name=sway.combination.name,
                    )
    return Check("amplified vs second order", difference, _DIFFERENCE, difference <= _DIFFERENCE, note)
