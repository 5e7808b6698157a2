"""Why another program's γz differs from the model's.

1 − 1/γz is the product of a factor, the weight and a flexibility, so the gap splits exactly among the three.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammaz.building.loads.combinations import characteristic, of_kind
from gammaz.errors import InputError, Message
from gammaz.results import KN_IN, Result
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import Sway, highest, sway_under
from gammaz.stability.studies.what_if import WhatIf, flexibility, of_the_whole, what_if

WORTH_EXPLAINING = 0.02  # a smaller gap in flexibility is within what two programs' meshes and rounding give
_SAME_WAY = 2.5  # degrees
_LEFT_OPEN = 2 / 3  # a candidate leaves less than this of the gap, short of it or beyond it
_MOST_CANDIDATES = 3
_OTHER_BASE = 0.1  # m
_OTHER_ARM = 0.03  # of the height at which the wind's resultant acts
_NEAR_WEIGHT = 0.1  # two take-offs of one building agree so well, and design loads are 40% further
_SHORT_TONNE = KN_IN["tf"] / 10  # what is read of a force whose tonne was meant as 10 kN
_ROUNDING = 0.005


@dataclass(frozen=True, repr=False)
class Sums(Result):
    """What γz is made of in one direction, in kN and m."""

    factor: float  # γf/γf3; or 1/γf3, where the weight is a design value
    weight: float
    flexibility: float  # ΔM over the weight and M1
    wind: float
    m1: float
    height: float | None  # from the base to the top

    @property
    def steps(self) -> tuple[float, float, float]:
        return self.factor, self.weight, self.flexibility

    @property
    def gamma_z(self) -> float:
        return _gamma_z(self.steps)


@dataclass(frozen=True, repr=False)
class Reported(Result):
    """One direction of another program's result."""

    name: str
    angle: float | None  # degrees from X; None where nothing says
    sums: Sums
    is_design: bool = False  # or else its loads are characteristic
    has_gamma_f3: bool = True  # or else it is to take the model's
    is_listing: bool = False
    warnings: tuple[Message, ...] = ()
    may_be_characteristic: bool = False  # its loads count as design values only because nothing says
    in_tonnes: bool = False  # a table in tf, which was read at 9.80665 kN


@dataclass(frozen=True, repr=False)
class Reconciled(Result):
    """`ours` is None where the model has no wind that way."""

    reported: Reported
    theirs: Sums
    ours: Sums | None = None
    combination: str = ""  # of ours
    bearing: str = ""
    tower: tuple[Message, float] | None = None  # one of ours with a higher γz than the whole, and that γz
    candidates: tuple[
        tuple[WhatIf, float], ...
    ] = ()  # each with its flexibility over ours, the nearest first
    looks_characteristic: bool = False  # it was taken as design values, but weighs about our G + Q

    _shown = ("direction", "theirs", "ours", "gamma_z_steps")

    @property
    def direction(self) -> str:
        return self.reported.name

    @property
    def base_explains(self) -> bool:
        """Whether our sway, with M1 taken about their base, leaves nothing of a gap in flexibility."""
        theirs, ours = self.theirs, self.ours
        if ours is None or abs(theirs.flexibility / ours.flexibility - 1) <= WORTH_EXPLAINING:
            return False
        drop = base_drop(theirs, ours) if theirs.height else arm_gap(theirs, ours)
        left = theirs.flexibility / ours.flexibility * (1 + ours.wind * drop / ours.m1)
        return abs(left - 1) <= WORTH_EXPLAINING

    @property
    def tonne_explains(self) -> tuple[bool, bool]:
        """Whether a tonne of 10 kN would close the gap in weight, and that in flexibility."""
        theirs, ours = self.theirs, self.ours
        if ours is None or not self.reported.in_tonnes:
            return False, False
        return (
            math.isclose(theirs.weight, ours.weight * _SHORT_TONNE, rel_tol=_ROUNDING),
            math.isclose(theirs.flexibility * _SHORT_TONNE, ours.flexibility, rel_tol=_ROUNDING),
        )

    @property
    def needs_candidates(self) -> bool:
        """Whether there is a gap in flexibility that nothing plainer than the modelling explains."""
        gap = self.theirs.flexibility / self.ours.flexibility - 1 if self.ours else 0.0
        return abs(gap) > WORTH_EXPLAINING and not (self.base_explains or self.tonne_explains[1])

    @property
    def gamma_z_steps(self) -> tuple[float, ...]:
        """Ours; then with their factor, their weight too, and their flexibility too, which is theirs."""
        ours = self.ours
        return tuple(_gamma_z(self.theirs.steps[:k] + ours.steps[k:]) for k in range(4)) if ours else ()


def reconcile(analysis: Analysis, reported: Sequence[Reported]) -> tuple[Reconciled, ...]:
    """The directions that the model lacks come last."""
    wholes = of_the_whole(analysis)
    if not wholes:
        raise InputError(
            Message("no vertical load: gamma_z needs a combination with both vertical and horizontal loads")
        )
    found = [_reconciled(analysis, each, wholes) for each in reported]
    return tuple(sorted(found, key=lambda each: each.ours is None))


def base_drop(theirs: Sums, ours: Sums) -> float:
    """How much lower their base lies, if the tops are level."""
    drop = theirs.height - ours.height if theirs.height and ours.height else 0.0
    return drop if abs(drop) > _OTHER_BASE else 0.0


def arm_gap(theirs: Sums, ours: Sums) -> float:
    """How much higher above its base their wind acts."""
    if not (theirs.wind and ours.wind):
        return 0.0
    their_arm, our_arm = theirs.m1 / theirs.wind, ours.m1 / ours.wind
    return their_arm - our_arm if abs(their_arm / our_arm - 1) > _OTHER_ARM else 0.0


def _gamma_z(steps: Sequence[float]) -> float:
    """NaN where there is none."""
    share = math.prod(steps)
    return 1 / (1 - share) if share < 1 else math.nan


def _reconciled(analysis: Analysis, reported: Reported, wholes: Sequence[Sway]) -> Reconciled:
    theirs = reported.sums
    if not reported.has_gamma_f3:
        theirs = replace(theirs, factor=theirs.factor / analysis.settings.gamma_f3)
    angle = reported.angle
    if angle is None:
        angle = _angle(min(wholes, key=lambda sway: _unlikeness(theirs, _sums(analysis, sway, reported))))
    along = tuple(sway for sway in wholes if abs((_angle(sway) - angle + 90) % 180 - 90) <= _SAME_WAY)
    if not along:
        return Reconciled(reported, theirs)
    # Ours is the highest γz, unless a design table's figures show which of our combinations it is for.
    for figure, value in (
        ((_weight, theirs.weight), (flexibility, theirs.flexibility)) if reported.is_design else ()
    ):
        along = tuple(sway for sway in along if math.isclose(figure(sway), value, rel_tol=1e-5)) or along
    top = highest(along).share
    tied = (sway for sway in along if sway.share >= top - 1e-9)
    sway = min(tied, key=lambda sway: round(_unlikeness(theirs, _sums(analysis, sway, reported)), 9))
    ours, name, worst = (
        _sums(analysis, sway, reported),
        sway.combination.name,
        sway_under(analysis, sway.combination),
    )
    unfactored = sway.solution.actions.weight(characteristic(analysis.description))
    is_near = abs(theirs.weight - unfactored) < _NEAR_WEIGHT * unfactored
    found = Reconciled(
        reported,
        theirs,
        ours,
        name,
        sway.solution.actions.bearing(sway.direction),
        (worst.part, worst.gamma_z) if worst and worst.source.tower else None,
        looks_characteristic=bool(
            reported.may_be_characteristic and is_near and theirs.weight < (1 - _NEAR_WEIGHT) * ours.weight
        ),
    )
    if not found.needs_candidates:
        return found
    return replace(found, candidates=_candidates(analysis, name, theirs.flexibility / ours.flexibility))


def _weight(sway: Sway) -> float:
    return float(sway.floors.vertical_loads.sum())


def _angle(sway: Sway) -> float:
    return math.degrees(math.atan2(sway.direction[1], sway.direction[0]))


def _unlikeness(theirs: Sums, ours: Sums) -> float:
    pairs = ((theirs.wind, ours.wind), (theirs.flexibility, ours.flexibility))
    return sum(abs(a - b) / (abs(a) + abs(b)) for a, b in pairs if a != b)


def _sums(analysis: Analysis, sway: Sway, like: Reported) -> Sums:
    """With design loads or characteristic ones, as theirs are."""
    weight, floors = _weight(sway), sway.floors
    on_weight = on_wind = 1.0
    if not like.is_design:
        on_weight = weight / (sway.solution.actions.weight(characteristic(analysis.description)) or weight)
        factors = np.abs(sway.combination.factors)
        on_wind = float((factors * of_kind(analysis.description, "wind")).max() or factors.max())
    wind, height = float(floors.horizontal_forces.sum()) / on_wind, float(floors.levels[-1])
    return Sums(
        on_weight / sway.gamma_f3, weight / on_weight, flexibility(sway), wind, sway.m1 / on_wind, height
    )


def _candidates(analysis: Analysis, combination: str, ratio: float) -> tuple[tuple[WhatIf, float], ...]:
    now, *changes = what_if(analysis)
    best: dict[object, tuple[WhatIf, float]] = {}
    effects = (
        (change, change.flexibilities[combination] / now.flexibilities[combination])
        for change in changes
        if combination in change.flexibilities
    )
    for change, effect in sorted(effects, key=lambda pair: abs(pair[1] - ratio)):
        if abs(effect - ratio) < _LEFT_OPEN * abs(1 - ratio):
            best.setdefault(change.choice, (change, effect))
    return tuple(best.values())[:_MOST_CANDIDATES]
