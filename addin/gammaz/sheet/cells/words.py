"""Names and keywords, however they are spelled."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Twins
from gammaz.sheet.cells.numbers import is_blank, is_numeric, number, refuse_error, shown
from gammaz.sheet.cells.values import Cell

T = TypeVar("T")

_LETTERS = str.maketrans(
    {"δ": "delta", "∆": "delta", "γ": "gamma", "α": "alpha", "λ": "lambda", "ψ": "psi"}
    | dict.fromkeys("−–—‐", "-")
)
_PUNCTUATION = re.compile(r"[\s_.,:;'\-]+")
_LONGEST_SYMBOL = 3  # letters
_LIKENESS = 0.7  # of a misspelt word to the right one, from 0 to 1
_DECIMAL = re.compile(r"(-?\d+)[.,](\d+)")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case, no accents or spare spaces, Greek spelled out: `δ Nível` is `delta nivel`."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS)
        text = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return " ".join(text.lower().split())


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """`fold`, without spaces or punctuation either: `Pé-direito` is `pedireito`."""
    return _PUNCTUATION.sub("", fold(text))


def name_of(cell: Cell) -> str:
    """A cell as a name or id to show: 1, 1.0 and "1" all give "1"."""
    refuse_error(cell)
    if is_blank(cell):
        raise InputError(Message("is blank"))
    if isinstance(cell, str):
        return " ".join(cell.split())
    if is_numeric(cell):
        return f"{number(cell):.15g}"
    raise InputError(Message("'{text}' is not a name: format the cell as text", text=shown(cell)))


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What two spellings of one name or id have in common."""
    if decimal := _DECIMAL.fullmatch(name):
        whole, fraction = decimal.groups()
        return whole if fraction in ("0", "00") else f"{whole}.{fraction}"
    return fold(name)


def nearest(text: str, known: Iterable[str], cutoff: float = 0.5) -> str | None:
    import difflib  # only refusals need it

    typed = key(text[:100])
    scores = {name: difflib.SequenceMatcher(None, key(name[:100]), typed).ratio() for name in known}
    best = max(scores, key=scores.__getitem__, default="")  # a tie goes to the first
    return best if best and scores[best] >= cutoff else None


def with_suggestion(cause: Message, text: str, known: Iterable[str]) -> Message:
    """`cause`, followed by the nearest known name if any is near."""
    name = nearest(text, known)
    return _did_you_mean(cause, name) if name else cause


def _did_you_mean(cause: Message, name: str | Twins) -> Message:
    return Message("{cause}; did you mean '{name}'?", cause=cause, name=name)


def _misspells(text: str, name: str) -> bool:
    """A symbol with another letter is another symbol: `kx` is no slip for `krx`, as `fkc` is for `fck`."""
    typed, meant = fold(text[:100]).split(), fold(name).split()
    if len(typed) == len(meant) > 1:
        return all(map(_misspells, typed, meant))
    if len(key(name)) <= _LONGEST_SYMBOL:
        return set(key(text[:100])) == set(key(name))
    return nearest(text, [name], _LIKENESS) is not None


class Keywords(Generic[T]):
    """A choice among values, each with its spellings: English first, Portuguese second, then any others."""

    def __init__(self, spellings: Mapping[T, Iterable[str]]) -> None:
        self.spellings = {value: tuple(names) for value, names in spellings.items()}
        self._values = {key(name): value for value, names in self.spellings.items() for name in names}

    def find(self, text: str) -> T | None:
        return self._values.get(key(text))

    def choose(self, cell: Cell) -> T:
        text = str(cell) if isinstance(cell, bool) else name_of(cell)
        # Dropping the punctuation of a number would turn -1 or 0.1 into another one.
        if key(text) in self._values and not (key(text).isdigit() and key(text) != text):
            return self._values[key(text)]
        english, portuguese = (
            ", ".join(names) for names in zip(*map(self._twins, self.spellings), strict=True)
        )
        choices = Twins(english, portuguese)
        cause = Message("'{text}' is not one of: {choices}", text=shown(text), choices=choices)
        raise InputError(self.suggesting(cause, text))

    def suggesting(self, cause: Message, text: str) -> Message:
        """`cause`, followed by the keyword that `text` misspells, if any, in the reader's language."""
        near = (name for names in self.spellings.values() for name in names if _misspells(text, name))
        name = nearest(text, near, 0)
        return _did_you_mean(cause, self._twins(self._values[key(name)])) if name else cause

    def _twins(self, value: T) -> Twins:
        names = self.spellings[value]
        return Twins(*(*names, names[0])[:2])


YES_NO = Keywords(
    {
        True: ("yes", "sim", "true", "verdadeiro", "y", "s", "1"),
        False: ("no", "não", "false", "falso", "n", "0"),
    }
)
