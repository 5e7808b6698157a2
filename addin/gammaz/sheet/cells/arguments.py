"""A function's single-cell arguments. A refusal names the argument."""

from typing import TypeVar

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import is_blank, located, number
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import YES_NO, Keywords

T = TypeVar("T")

LANGUAGES: Keywords[Language] = Keywords(
    {
        "en": ("en", "en", "English", "inglês", "en-US", "en-GB"),
        "pt": ("pt", "pt", "Portuguese", "português", "pt-BR", "pt-PT", "br"),
    }
)


def number_argument(
    cell: Cell,
    name: str,
    *,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
) -> float:
    with located(name):
        return within(number(cell), above=above, least=least, most=most)


def whole_argument(cell: Cell, name: str, *, least: int = 1, most: int | None = None) -> int:
    with located(name):
        return whole(within(number(cell), least=least, most=most))


def keyword_argument(cell: Cell, name: str, keywords: Keywords[T]) -> T:
    with located(name):
        return keywords.choose(cell)


def flag_argument(cell: Cell, name: str) -> bool:
    return keyword_argument(cell, name, YES_NO)


def language_argument(cell: Cell, default: Language = "en") -> Language:
    return default if is_blank(cell) else keyword_argument(cell, "language", LANGUAGES)


def within(
    value: float, *, above: float | None = None, least: float | None = None, most: float | None = None
) -> float:
    if above is not None and value <= above:
        raise InputError(
            Message("must be more than {bound:g}, not {value:g}", bound=float(above), value=value)
        )
    if least is not None and value < least:
        raise InputError(
            Message("must be at least {bound:g}, not {value:g}", bound=float(least), value=value)
        )
    if most is not None and value > most:
        raise InputError(Message("must be at most {bound:g}, not {value:g}", bound=float(most), value=value))
    return value


def whole(value: float) -> int:
    if abs(value - round(value)) > 1e-9:
        raise InputError(Message("must be a whole number, not {value:g}", value=value))
    return round(value)
