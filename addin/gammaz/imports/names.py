"""The drawing's names, made fit for a model sheet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby

from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model.records import is_opening
from gammaz.sheet.model.vocabulary import ALL, TITLES

_LONGEST = 40


def member_name(name: str, letter: str) -> str:
    """One word, which starts with a letter: so no formula, number, remark or keyword."""
    name = re.sub(r"[^\w.=/-]+", "_", name[:_LONGEST]).strip("_")
    if not name[:1].isalpha() or is_opening(name):
        name = letter + name.lstrip("=")
    return f"{name}1" if _is_keyword(name) else name


def _is_keyword(name: str) -> bool:
    return bool(ALL.find(name) or TITLES.find(name) or re.match(r"(?i)(sub)?total|soma$|sum$", name))


def storey_name(name: str, word: str) -> str:
    """`word` goes before one that would read as a storey's number, a formula or a remark."""
    name = " ".join(re.sub(r"[^\w.,+()/°-]+", " ", name[:_LONGEST]).split())
    is_worded = (
        name[:1].isalnum()
        and re.search(r"[^\d\W_eE]", name)
        and not (_is_keyword(name) or name.lower().startswith("obs."))
    )
    return name if is_worded else f"{word} {name}".strip()


def storey_rows(names: Sequence[str], cells: Sequence[object]) -> Iterator[tuple[str, list[str]]]:
    """Each row's name, with those of the storeys that it makes.

    Storeys with like cells share a row if they have one name, or are `Typical 1`, `Typical 2` and so on.
    Others keep a row each, since `repeat` would give them other numbers than the drawing's.
    """
    taken, first = set[str](), 0
    while first < len(names):
        alike = next((at for at in range(first, len(names)) if cells[at] != cells[first]), len(names)) - first
        stem = names[first].removesuffix(" 1")
        numbered = next((n for n in range(alike) if names[first + n] != f"{stem} {n + 1}"), alike)
        repeated = next((n for n in range(alike) if names[first + n] != names[first]), alike)
        stem, repeat = (stem, numbered) if numbered > 1 else (names[first], repeated)
        for copy in count(1):
            name = f"{stem} ({copy})" if copy > 1 else stem
            own = [f"{name} {n + 1}" for n in range(repeat)] if repeat > 1 else [name]
            if taken.isdisjoint(keys := {name_key(each) for each in (name, *own)}):
                break
        taken |= keys
        first += repeat
        yield name, own


def natural(name: str) -> list[tuple[int, str]]:
    """P2 comes before P10."""
    parts = ("".join(letters) for _, letters in groupby(name, str.isdecimal))
    return [(int(part), "") if part.isdecimal() else (-1, part) for part in parts]


class Names:
    """No two rows have one name on one storey."""

    def __init__(self) -> None:
        self._storeys: dict[str, set[int]] = defaultdict(set)

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._storeys

    def claim(self, name: str, storeys: Iterable[int] = (0,)) -> str:
        free, count, wanted = name, 1, set(storeys)
        while self._storeys[name_key(free)] & wanted:
            count += 1
            free = f"{name}.{count}"
        self._storeys[name_key(free)] |= wanted
        return free
