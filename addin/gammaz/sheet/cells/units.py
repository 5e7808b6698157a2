"""Units, and the headers that carry them."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from gammaz.errors import InputError, Message
from gammaz.results import KN_IN
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import fold

_KGF = KN_IN["tf"] / 1000
_KIP = 4.4482216152605  # kN: 1000 pounds of 0.45359237 kg
_INCH = 0.0254  # m

# The size in kN, m, rad and s of each unit, under its powers of those four.
_SIZES: dict[tuple[int, int, int, int], dict[str, float]] = {
    (1, 0, 0, 0): {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3}
    | dict.fromkeys(("kgf", "kg"), _KGF)
    | dict.fromkeys(("tf", "tonf", "t", "tonelada", "toneladas"), 1e3 * _KGF)
    | {"kip": _KIP, "kips": _KIP, "lbf": _KIP / 1e3, "lb": _KIP / 1e3},
    (0, 1, 0, 0): {"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0, "km": 1e3, "in": _INCH, "ft": 12 * _INCH}
    | {
        f"{prefix}{metre}{plural}": size
        for prefix, size in (("", 1.0), ("centi", 1e-2), ("mili", 1e-3), ("milli", 1e-3))
        for metre in ("metro", "metre", "meter")
        for plural in ("", "s")
    },
    (1, -2, 0, 0): {"pa": 1e-3, "kpa": 1.0, "mpa": 1e3, "gpa": 1e6}
    | {"ksi": _KIP / _INCH**2, "psi": _KIP / _INCH**2 / 1e3},
    (0, 0, 1, 0): {"rad": 1.0} | dict.fromkeys(("deg", "degrees", "graus", "grau", "°"), math.pi / 180),
    (0, 0, 0, 1): {"s": 1.0, "h": 3600.0},
    (0, 0, 0, 0): {"%": 0.01, "‰": 0.001},
}
_UNITS = {name: (size, powers) for powers, sizes in _SIZES.items() for name, size in sizes.items()}
_TERM = re.compile(rf"({'|'.join(sorted(_UNITS, key=len, reverse=True))})\^?([234]?)")
_JOINED = re.compile(r"^(kn|tf|kgf|mn|n)(?=[cm]?m[234]?$)")  # kNm, tfm, kNcm2
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_AXIS = re.compile(r"[+-]?[xyz][+-]?")
# Outside brackets these are more often a symbol or a word than a unit.
_NOT_BARE = {"n", "t", "s", "h", "in", "pa", "psi", "dan", "mn", "lb", "ft", "m2", "m3", "m4"}
_OF_FORCE = re.compile(r"\b(peso|carga|forca|weight|load|force)s?\b")  # after these, t is a tonne


class _Unit(NamedTuple):
    size: float
    powers: tuple[int, ...]


@dataclass(frozen=True)
class Header:
    name: str  # as typed, without the unit
    unit: str | None = None

    def factor(self, into: str) -> float:
        """What turns a value under this header into the unit `into`, which is assumed where it has none."""
        return factor(self.unit, into) if self.unit else 1.0


def is_unit(text: str) -> bool:
    """Whether `text` is a known unit, bare or in brackets, as in a row of units."""
    return _parse(text) is not None


def factor(unit: str, into: str) -> float:
    """How many of `into` make one `unit`: `factor("cm", "m")` is 0.01. A pure number's unit is `-`."""
    given, wanted = _parse(unit), _parse(into)
    if given is None:
        raise InputError(Message("'{unit}' is not a known unit", unit=shown(unit)))
    if wanted is None or given.powers != wanted.powers:
        if into == "-":
            raise InputError(Message("takes no unit, but has '{unit}'", unit=shown(unit)))
        raise InputError(
            Message("the unit '{unit}' cannot be turned into {into}", unit=shown(unit), into=into)
        )
    return given.size / wanted.size


@lru_cache(maxsize=1024)
def split_header(text: str) -> Header:
    """Part `b (cm)`, `b [cm]` or `b cm` into name and unit. An unknown unit is kept, to be refused."""
    text = " ".join(text.split())
    brackets = [found for found in _BRACKETS.finditer(text) if not _AXIS.fullmatch(fold(found[1]))]
    if brackets:
        found = ([found for found in brackets if is_unit(found[1])] or brackets)[-1]
        name = " ".join(f"{text[: found.start()]} {text[found.end() :]}".split())
        return Header(name, found[1].strip() or None)
    name, _, last = text.replace("_", " ").rpartition(" ")
    is_tonnes = last == "t" and _OF_FORCE.search(fold(name))
    if is_tonnes or (name and last not in ("M", "-") and fold(last) not in _NOT_BARE and is_unit(last)):
        return Header(re.sub(r"[ ,/-]+(em|in)?$", "", name), last)
    return Header(text)


@lru_cache(maxsize=256)
def _parse(text: str) -> _Unit | None:
    text = fold(text.replace("º", "°")).strip("()[] ").removeprefix("em ")
    size = 1.0
    powers: tuple[int, ...] = (0, 0, 0, 0)
    if text in ("-", "adimensional", "unitless"):
        return _Unit(size, powers)
    parts = text.split("/")
    if len(text) > 20 or len(parts) > 2:
        return None
    for sign, part in zip((1, -1), parts, strict=False):
        terms = _terms(part.strip(" ."))
        if not terms:
            return None
        for name, exponent in terms:
            power = sign * int(exponent or 1)
            size *= _UNITS[name][0] ** power
            powers = tuple(old + power * new for old, new in zip(powers, _UNITS[name][1], strict=True))
    return _Unit(size, powers)


def _terms(product: str) -> list[tuple[str, str]]:
    """The units multiplied in `kN.m2`, each with its exponent; none unless all are known."""
    spaced = _JOINED.sub(r"\1 ", product)
    terms = [_TERM.fullmatch(word) for word in re.split(r"[ .*·⋅×-]+", spaced)]
    return [(term[1], term[2]) for term in terms if term] if all(terms) else []
