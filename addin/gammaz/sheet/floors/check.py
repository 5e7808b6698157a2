"""γz and its verdict for each direction of a floor table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.codes.nbr6118.actions import GAMMA_F
from gammaz.errors import InputError, Message, Problem, UnstableError
from gammaz.i18n.language import joined
from gammaz.sheet.cells.arguments import number_argument
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.floors.column_choice import UNNAMED
from gammaz.sheet.floors.directions import Direction
from gammaz.stability.tables.floor_table import Floors

_SOFTEST = 20  # height over sway: no building is softer, so the unit is probably wrong


class _Default(int):
    """A default that can be told from the same number typed."""


DEFAULT_GAMMA_F3 = _Default(1)  # the released functions show 1, but a listing keeps its own unless 1 is given


@dataclass(frozen=True)
class Factors:
    vertical: float | None = None  # None: the loads count as design values, unless their header denies it
    gamma_f3: float = 1.0
    has_gamma_f3: bool = False  # or else a listing keeps its own, and a reconciliation takes the model's


@dataclass(frozen=True)
class SwayCheck:
    """γz in one direction with its verdict, whether from floors or from another program's sums."""

    name: str
    m1: float
    delta_m: float
    gamma_z: float
    governing: float  # what the verdict goes by: γz, or a larger FAVt
    warnings: tuple[Message, ...]  # reasons not to trust this γz
    remarks: tuple[Message, ...]

    @property
    def notes(self) -> list[Message]:
        return [*self.warnings, *self.remarks]

    @property
    def verdict(self) -> code.Verdict:
        return code.classify(self.governing)

    @property
    def passes(self) -> bool:
        """Whether it is within 1.3, so that no second-order analysis is needed."""
        return self.verdict != "second order"

    @property
    def amplifier(self) -> float | None:
        return code.amplifier(self.governing) if self.passes else None

    @property
    def critical_factor(self) -> float | None:
        return code.critical_factor(self.gamma_z) if code.estimates_critical_factor(self.gamma_z) else None


@dataclass(frozen=True)
class DirectionCheck(SwayCheck):
    floor_names: tuple[str, ...]
    floors: Floors  # with design vertical loads
    gamma_f3: float
    if_characteristic: Message | None  # where nothing says whether the loads are design values
    angle: float | None
    in_tonnes: bool

    @property
    def notes(self) -> list[Message]:
        return [*super().notes, *filter(None, [self.if_characteristic])]


Check = TypeVar("Check", bound=SwayCheck)


def read_factors(vertical_factor: Cell, gamma_f3: Cell) -> Factors:
    return Factors(
        None if vertical_factor is None else number_argument(vertical_factor, "vertical_factor", above=0),
        1.0 if gamma_f3 is None else number_argument(gamma_f3, "gamma_f3", least=1, most=1.5),
        gamma_f3 is not None and gamma_f3 is not DEFAULT_GAMMA_F3,
    )


def check_direction(direction: Direction, factors: Factors) -> DirectionCheck:
    label = direction.load_label
    if factors.vertical is None and label.basis == "characteristic":
        cause = Message("characteristic loads need a vertical factor, usually {factor:g}", factor=GAMMA_F)
        raise InputError(Problem(cause, column=label.text))
    floors = _factored(direction.floors, factors.vertical or 1.0)
    too_soft = np.abs(floors.displacements).max() > floors.levels[-1] / _SOFTEST
    unit_doubt = Message(
        "the sway is over H/{ratio}: are cm or mm being read as m? Check the unit", ratio=_SOFTEST
    )
    other_warnings, other_remarks = _other_reading(direction, factors)
    doubts = [*other_warnings, *([unit_doubt] if too_soft else [])]
    try:
        gamma = floors.gamma_z(factors.gamma_f3)
    except UnstableError as error:
        cause = joined([error.message, *doubts])
        raise UnstableError(Problem(cause, None if direction.name == UNNAMED else direction.name)) from None
    warnings = [*direction.warnings, *doubts, *_factor_doubts(direction, factors)]
    if len(floors.levels) < code.MINIMUM_STOREYS:
        warnings.append(Message("gamma_z is valid only from {count} storeys", count=code.MINIMUM_STOREYS))
    assumed = factors.vertical is None and label.basis is None
    return DirectionCheck(
        name=direction.name,
        m1=floors.m1,
        delta_m=floors.delta_m,
        gamma_z=gamma,
        governing=gamma,
        warnings=tuple(warnings),
        remarks=(*direction.remarks, *other_remarks),
        floor_names=direction.floor_names,
        floors=floors,
        gamma_f3=factors.gamma_f3,
        if_characteristic=_if_characteristic(floors, factors.gamma_f3) if assumed else None,
        angle=direction.angle,
        in_tonnes=direction.in_tonnes,
    )


def worst(checks: Sequence[Check]) -> Check:
    """The one that gives the verdict."""
    return max(checks, key=lambda check: check.governing)


def _factored(floors: Floors, factor: float) -> Floors:
    return replace(floors, vertical_loads=floors.vertical_loads * factor)


def _other_reading(direction: Direction, factors: Factors) -> tuple[list[Message], list[Message]]:
    """The γz of the other reading: as a warning where the values speak for it, and else as a remark."""
    if direction.other is None:
        return [], []
    floors, doubts = direction.other.floors, direction.other.doubts
    try:
        gamma = _factored(floors, factors.vertical or 1.0).gamma_z(factors.gamma_f3)
        result = Message("gamma_z = {gamma:.3f}", gamma=gamma)
    except UnstableError:
        result = Message("it is unstable")
    if not doubts:
        return [], [Message("as storey drift, {result}", result=result)]
    return [
        Message("{doubts}: if so, {result}; say so in the header", doubts=joined(doubts), result=result)
    ], []


def _factor_doubts(direction: Direction, factors: Factors) -> list[Message]:
    basis, factor = direction.load_label.basis, factors.vertical or 1.0
    if basis == "design" and factor != 1:
        return [Message("design loads were multiplied again, by {factor:g}", factor=factor)]
    if basis == "characteristic" and factor <= 1:
        return [Message("characteristic loads were multiplied by only {factor:g}", factor=factor)]
    return []


def _if_characteristic(floors: Floors, gamma_f3: float) -> Message:
    try:
        gamma = _factored(floors, GAMMA_F).gamma_z(gamma_f3)
    except UnstableError:
        return Message(
            "loads taken as design values; if characteristic (x {factor:g}), unstable", factor=GAMMA_F
        )
    return Message(
        "loads taken as design values; if characteristic (x {factor:g}), gamma_z = {gamma:.3f}",
        factor=GAMMA_F,
        gamma=gamma,
    )
