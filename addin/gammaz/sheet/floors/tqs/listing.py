"""What TQS's stability listing says, in kN and m.

Its loads and moments are characteristic. γz = 1/(1 − factor·ΔM/M1), where the factor is γf/γf3.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.codes.nbr6118.actions import GAMMA_F
from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.arguments import within
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.numbers import located, number
from gammaz.sheet.cells.values import Cells
from gammaz.sheet.floors.table import check_direction_count
from gammaz.sheet.floors.tqs.lines import Line, ListedRow, listed_rows, read_lines

TONNE = 10.0  # kN: TQS prints 1.1·Ecs of C40 as 3,506,000 tf/m². Elsewhere in gammaz it is 9.80665
_USUAL_FACTORS = (GAMMA_F / 1.1, GAMMA_F)  # with γf3 = 1.1, and without
FACTOR_ROUNDING = 0.005  # half of the last digit that is printed


@dataclass(frozen=True)
class WindCombination:
    """A row of the tables of combinations."""

    row: int
    number: int
    angle: float  # degrees
    delta_m: float  # kN.m, with the sway under vertical loads
    m1: float  # kN.m
    printed_favt: float | None  # None after a P-Δ analysis, which prints RM2M1: that is no γz


@dataclass(frozen=True)
class WindCase:
    """One wind alone, with all the vertical load."""

    row: int
    number: int
    angle: float  # degrees. 0 is taken to be +X, and 90 +Y
    weight: float  # kN; TQS's CTot
    delta_m: float  # kN.m; M2
    wind: float  # kN; CHor
    m1: float  # kN.m
    factor: float  # γf/γf3
    printed_gamma_z: float | None
    combinations: tuple[WindCombination, ...]  # those at its angle

    @property
    def gamma_z(self) -> float:
        """Worked out again from ΔM and M1. Raises UnstableError if there is none."""
        return code.gamma_z(self.m1, self.factor * self.delta_m)

    @property
    def favt(self) -> float | None:
        """The largest that is printed for its combinations."""
        return max(filter(None, (each.printed_favt for each in self.combinations)), default=None)


@dataclass(frozen=True)
class Listing:
    """The wind cases of one listing, with the figures of its head."""

    cases: tuple[WindCase, ...]  # at least one
    factor: float  # γf/γf3, unrounded where the listing's 1.27 stands for 1.4/1.1
    is_factor_stated: bool  # or else it is the usual one that best fits the printed γz
    lowest_level: float | None  # m
    highest_level: float | None
    is_p_delta: bool
    left_out: tuple[int, ...]  # the numbers of the cases and combinations that have no wind of their own

    @property
    def gamma_f(self) -> float | None:
        """Only γf/γf3 is printed, so γf is known only where that is a usual one."""
        return GAMMA_F if self.factor in _USUAL_FACTORS else None


def read_listing(cells: Cells) -> Listing:
    """From a file's rows, or a range that the listing was pasted into: in one column, or split into cells."""
    lines = read_lines(read_grid(cells))
    rows = _once_each(listed_rows(lines))
    winds = [row for row in rows if not row.is_combination]
    if not winds:
        raise InputError(
            Message(
                "TQS's table of wind cases is missing: it is headed 'para os carregamentos simples de vento'"
            )
        )
    blown = [_checked(row) for row in winds if row.values["m1"]]
    if not blown:
        raise InputError(Problem(Message("no wind case has an M1, so there is no gamma_z"), row=winds[0].row))
    check_direction_count(len(blown))
    stated = _stated_factor(lines)
    factor = stated or min(_USUAL_FACTORS, key=lambda each: _misfit(blown, each))
    combinations = [_combination(row) for row in rows if row.is_combination and row.values["m1"] > 0]
    cases = tuple(_case(row, factor, combinations) for row in blown)
    used = {case.row for case in cases} | {each.row for case in cases for each in case.combinations}
    return Listing(
        cases,
        factor,
        stated is not None,
        _level(lines, "cota inicial"),
        _level(lines, "cota final"),
        is_p_delta=any("rm2m1" in row.values for row in rows),
        left_out=tuple(round(row.values["caso"]) for row in rows if row.row not in used),
    )


def _once_each(rows: Sequence[ListedRow]) -> list[ListedRow]:
    """A row pasted twice does no harm, but two listings in one range would be mixed."""
    first: dict[tuple[bool, float], ListedRow] = {}
    for row in rows:
        twin = first.setdefault((row.is_combination, row.values["caso"]), row)
        if twin.values != row.values and not row.is_combination:
            cause = Message("has the case of row {row} again: give one listing at a time", row=twin.row)
            raise InputError(Problem(cause, row=row.row))
    return [row for row in rows if row.is_combination or first[False, row.values["caso"]] is row]


def _checked(row: ListedRow) -> ListedRow:
    for header in ("CTot", "M2", "CHor", "M1"):
        with located(row=row.row, column=header):
            within(row.values[header.lower()], least=0)
    return row


def _labelled(lines: Sequence[Line], label: str) -> Line | None:
    """The line of the head that has this label. Its number ends it."""
    return next((line for line in lines if label in line.text), None)


def _level(lines: Sequence[Line], label: str) -> float | None:
    """No γz depends on it, so one that cannot be read is only missing."""
    line = _labelled(lines, label)
    with suppress(InputError):
        return number(line.words[-1], ".") if line else None
    return None


def _stated_factor(lines: Sequence[Line]) -> float | None:
    line = _labelled(lines, "cargas verticais gamaf")
    if line is None:
        return None
    with located(row=line.row, column="GamaF/GamaF3"):
        printed = within(number(line.words[-1], "."), least=0.5, most=2)
    return next((each for each in _USUAL_FACTORS if abs(each - printed) < FACTOR_ROUNDING), printed)


def _misfit(rows: Sequence[ListedRow], factor: float) -> float:
    printed = (row.values for row in rows if row.values.get("gamaz"))
    return math.fsum(abs(1 - 1 / each["gamaz"] - factor * each["m2"] / each["m1"]) for each in printed)


def _combination(row: ListedRow) -> WindCombination:
    """A GamaZ of a combination, like FAVt, counts in the verdict."""
    values = row.values
    printed = values.get("favt", values.get("gamaz"))
    return WindCombination(
        row.row, round(values["caso"]), values["ang"], TONNE * values["m2"], TONNE * values["m1"], printed
    )


def _case(row: ListedRow, factor: float, combinations: Sequence[WindCombination]) -> WindCase:
    values = row.values
    return WindCase(
        row.row,
        round(values["caso"]),
        values["ang"],
        weight=TONNE * values["ctot"],
        delta_m=TONNE * values["m2"],
        wind=TONNE * values["chor"],
        m1=TONNE * values["m1"],
        factor=factor,
        printed_gamma_z=values.get("gamaz"),
        combinations=tuple(each for each in combinations if (each.angle - values["ang"]) % 360 == 0),
    )
