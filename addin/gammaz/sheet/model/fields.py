"""What a block is made of, and how one of its cells is read."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language, Twins
from gammaz.sheet.cells.arguments import whole, within
from gammaz.sheet.cells.numbers import DecimalMark, is_error, looks_like_number, number, spells_infinity
from gammaz.sheet.cells.units import Header
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import Keywords, name_of

_CONCRETE_CLASS = re.compile(r"[cC][ -]?(\d\d)")
_THINNEST = 0.001  # m
STIFFEST_CONCRETE = 60e3  # MPa
_REAL_MODULI = ((12e3, STIFFEST_CONCRETE), (190e3, 220e3))  # concrete and steel
_MODULUS_UNITS = {"GPa": 1e3, "kPa": 1e-3, "tf/m²": 1e-2, "Pa": 1e-6}  # in MPa
_SOFTEST_SOIL, _HARDEST_ROCK, _RIGID_GROUND = 1e3, 1e7, 1e9  # kN/m³


@dataclass(frozen=True)
class Field:
    """A column of a table, or a key. It holds a number if it has a unit, else a keyword or a name."""

    spellings: tuple[str, ...]  # English, Portuguese, then any others
    unit: str | None = None  # "-" for a pure number
    words: Keywords[Any] | None = None  # with a unit, these may stand for numbers
    required: bool = False
    unless: str = ""  # a column that may stand in for this required one
    above: float | None = None
    span: tuple[float, float] | None = None
    whole: bool = False
    is_side: bool = False  # of a section
    many: bool = False  # a list of numbers, parted by spaces or semicolons
    check: Callable[[float], None] | None = None  # refuses the slips that lie inside the span
    doubtful: tuple[str, Message] | None = None  # a keyword that people read in two ways, and its warning

    @property
    def name(self) -> str:
        return self.spellings[0]

    @property
    def twins(self) -> Twins:
        return Twins(*self.spellings[:2])

    def factor(self, header: Header) -> float:
        return header.factor(self.unit or "-")

    def read(self, cell: Cell, factor: float = 1.0, mark: DecimalMark = None) -> Any:
        """The value of a filled cell, in this field's unit."""
        if self.unit == "deg" and isinstance(cell, str):
            cell = cell.replace("°", "").replace("º", "")
        if self.many:
            return tuple(self._checked(number(each, mark) * factor, factor) for each in listed(cell))
        if self.words and not (self.unit and looks_like_number(cell)):
            return self.words.choose(cell)
        if not self.unit:
            return name_of(cell)
        if self.name.endswith("fck") and isinstance(cell, str) and (grade := _CONCRETE_CLASS.fullmatch(cell)):
            return self._checked(float(grade[1]))
        if self.words and spells_infinity(cell):  # a spring of 1e20 is meant as a restraint
            return math.inf
        value = number(cell, mark)
        # Rounding makes 35 cm the very same number as 0.35 m.
        return self._checked(value if factor == 1 else float(f"{value * factor:.15g}"), factor)

    def _checked(self, value: float, factor: float = 1.0) -> float:
        least, most = self.span or (-math.inf, math.inf)
        if self.is_side and factor == 1:  # no slip of unit makes a side in metres too small
            least = _THINNEST
        if self.check:
            self.check(value)
        if least <= value <= most and self.above is None:
            return whole(value) if self.whole else value
        if self.unit == "-" or most == math.inf:
            return within(value, above=self.above, least=least, most=most)
        raise InputError(
            Message(
                "reads as {value:g} {unit}, outside {least:g} to {most:g} {unit}: check the value "
                "and its unit, which goes in brackets after the name",
                value=value,
                unit=self.unit,
                least=float(least),
                most=float(most),
            )
        )


class Block:
    """A table with a header row or, if `keyed`, a list of keys and values."""

    def __init__(self, titles: str, fields: Iterable[Field], *, keyed: bool = False) -> None:
        self.titles = spellings(titles)
        self.name = self.titles[0]
        self.twins = Twins(*self.titles[:2])
        self.fields = {field.name: field for field in fields}
        self.naming = next(iter(self.fields))  # the field that tells its rows apart
        self.keyed = keyed
        self.names = Keywords({name: field.spellings for name, field in self.fields.items()})

    def find(self, text: str) -> Field | None:
        name = self.names.find(text)
        return self.fields[name] if name else None

    def known(self, language: Language) -> list[str]:
        """Every field's name in `language`."""
        return [field.twins.spelled(language) for field in self.fields.values()]


def spellings(text: str) -> tuple[str, ...]:
    """`English | Portuguese | others`. A name alone is the same in both languages."""
    names = tuple(name.strip() for name in text.split("|"))
    return names if len(names) > 1 else names * 2


def listed(cell: Cell) -> list[Cell]:
    """The numbers of a cell such as `5 4,5; 5` or `30, 60`, each still to be read."""
    if not isinstance(cell, str) or is_error(cell):
        return [cell]
    return [*re.findall(r"[^\s;]+", cell.replace(", ", " "))] or [cell]


def check_modulus(value: float) -> None:
    """Textbooks use any modulus, so only that of concrete or steel in another unit is refused."""
    for unit, size in _MODULUS_UNITS.items():
        if any(least <= value * size <= most for least, most in _REAL_MODULI):
            raise InputError(
                Message(
                    "reads as {value:g} MPa, but looks like a modulus in {unit}: "
                    "check the unit, which goes in brackets after the name",
                    value=value,
                    unit=unit,
                )
            )


def check_subgrade(value: float) -> None:
    """Real ground lies between soft clay and rock. A value far beyond rock is meant as rigid."""
    if value < _SOFTEST_SOIL or _HARDEST_ROCK < value < _RIGID_GROUND:
        raise InputError(
            Message(
                "reads as {value:g} kN/m³, which no ground has: if it is in {units}, put the unit in "
                "brackets after the name",
                value=value,
                units="kgf/cm3, MN/m3, tf/m3" if value < _SOFTEST_SOIL else "N/m3",
            )
        )


def check_stiffness_factor(value: float) -> None:
    """Flanges may double a member's stiffness, and a huge factor makes it rigid."""
    if 2 < value <= 100:
        raise InputError(
            Message("{value:g} looks like a percentage: type a fraction, or 1000 for rigid", value=value)
        )
