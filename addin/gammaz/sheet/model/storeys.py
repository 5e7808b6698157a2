"""STOREYS, their concrete, and the `from` and `to` that refer to them."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TypeVar

from gammaz import limits
from gammaz.building.description import Storey
from gammaz.errors import Message
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import fold, name_key
from gammaz.sheet.model.names import check_names, repeated
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import BEAMS, COLUMNS, SETTINGS, SLABS, STOREYS, WALLS

T = TypeVar("T", bound=Hashable)

_GROUND = re.compile(r"(pavimento |pav\.? )?(terreo|ground|(\d+o? )?subsolo|basement)\b")
_ROOF = re.compile(r"cobertura|roof|atico")
_UPPER = re.compile(
    r"(pavimento |pav\.? )?(tipo|typical|\d+(?!\d*o? subsolo))|(store?y|floor|level|andar) ?\d"
)
_NUMBERED = re.compile(r"(?:story|storey|floor|level|tipo|pav\.?|pavimento|andar)? ?(\d+)")


class StoreyList:
    """The storeys from the base up. If any row is wrong there are none, and no range can be checked."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.each: list[Storey] = []
        self._named: dict[str, range] = {}
        self._names: list[str] = []
        self._rows: list[Record] = []  # of each storey
        rows = reading.records(STOREYS)
        check_names(reading, STOREYS)
        self._check_count(rows)
        if rows and reading.is_whole(STOREYS) and all(row.sound for row in rows):
            self._expand(rows)
            self._check_order(rows)

    def span(self, record: Record) -> range | None:
        """The indices of the storeys that a row covers, or None if they cannot be told."""
        if not self.each:
            return None
        first = self._find(record, "from") if "from" in record else range(1)
        last = self._find(record, "to") if "to" in record else range(len(self.each))
        if first is None or last is None:
            return None
        if first.start >= last.stop:
            cause = Message("runs down, from storey {first} to {last}", first=first.start + 1, last=last.stop)
            self._reading.refuse(record, cause, "to")
            return None
        return range(first.start, last.stop)

    def ground(self) -> int:
        """The number of storeys below ground level: `ground` names the highest of them, or is 0."""
        typed = self._reading.key(SETTINGS, "ground")
        if not (typed and typed.sound and self.each) or (typed["ground"] == "0" and "0" not in self._named):
            return 0
        text, count = name_key(typed["ground"]), len(self.each)
        if text.isdecimal() and len(text) < 10 and int(text) > count and text not in self._named:
            ground = int(text)
        else:
            ground = (self._find(typed, "ground") or range(0)).stop
        if ground >= count:
            cause = Message("puts the ground at or above the roof, which tops storey {count}", count=count)
            self._reading.refuse(typed, cause, "ground")
        return ground

    def give_concrete(self) -> None:
        """Members with no fck take their storey's. A row that spans several concretes is cut in as many."""
        of_floors = [row.get("fck") for row in self._rows]
        of_columns = [row.get("column fck", row.get("fck")) for row in self._rows]
        for block, by_storey in (
            (COLUMNS, of_columns),
            (WALLS, of_columns),
            (BEAMS, of_floors),
            (SLABS, of_floors),
        ):
            if any(by_storey):
                rows = self._reading.records(block)
                own = [row for row in rows if "fck" in row] if block is COLUMNS else []
                self._reading.replace(
                    block, [part for row in rows for part in _by_concrete(row, by_storey, own)]
                )

    def _check_count(self, rows: list[Record]) -> None:
        count = 0
        for row in rows:
            count += row.get("repeat", 1)
            if count > limits.STOREYS:
                cause = Message(
                    "makes {count} storeys; the limit is {limit}", count=count, limit=limits.STOREYS
                )
                self._reading.refuse(row, cause, "repeat" if "repeat" in row else None)
                return

    def _expand(self, rows: list[Record]) -> None:
        owners = {name_key(row["name"]): row for row in rows}
        for row in rows:
            start, count = len(self.each), row.get("repeat", 1)
            self._name(row["name"], range(start, start + count))
            for number in range(count):
                name = f"{row['name']} {number + 1}" if count > 1 else row["name"]
                if (owner := owners.get(name_key(name), row)) is not row:
                    self._reading.refuse(owner, repeated(name, row), "name")
                self._name(name, range(start + number, start + number + 1))
                self.each.append(Storey(source=row.source, name=name, height=row["height"]))
                self._rows.append(row)

    def _name(self, name: str, storeys: range) -> None:
        self._named[name_key(name)] = storeys
        self._names.append(name)

    def _check_order(self, rows: list[Record]) -> None:
        """Tables of floors often run top down. Read base up, such a list would be another building."""
        names = [fold(row["name"]) for row in rows]
        numbers = [int(match[1]) for name in names if (match := _NUMBERED.fullmatch(name[:30]))]
        counts_down = len(numbers) > 2 and all(upper > lower for upper, lower in pairwise(numbers))
        roof_first = _ROOF.match(names[0]) and not _ROOF.match(names[-1])
        # Garages and basements go by many names, and do stand under the ground floor.
        ground_last = _GROUND.match(names[-1]) and _UPPER.match(names[0])
        if counts_down or (len(self.each) > 3 and (roof_first or ground_last)):
            cause = Message("by their names the storeys run from the top down: list them from the base up")
            self._reading.refuse(rows[0], cause)

    def _find(self, record: Record, column: str) -> range | None:
        text = name_key(record[column])
        named = self._named.get(text)
        count = len(self.each)
        if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= count:
            numbered = range(int(text) - 1, int(text))
            if named in (None, numbered):
                return numbered
            cause = Message(
                "'{text}' is the number of one storey and the name of another: put a letter in the names",
                text=text,
            )
        elif named:
            return named
        else:
            cause = Message(
                "'{text}' is not a storey's name, nor a number from 1 to {count}",
                text=shown(record[column]),
                count=count,
            )
            if not text.isdecimal():
                cause = self._reading.suggesting(cause, text, self._names)
        self._reading.refuse(record, cause, column)
        return None


def _by_concrete(row: Record, by_storey: list[float | None], with_own: list[Record]) -> list[Record]:
    """A leg with no fck takes that of another leg of its column, from among the rows `with_own`."""
    if "fck" in row or not (row.sound and row["storeys"]):
        return [row]
    legs = [other for other in with_own if other.sound and name_key(other["name"]) == name_key(row["name"])]

    def concrete(storey: int) -> float | None:
        return next((leg["fck"] for leg in legs if storey in leg["storeys"]), by_storey[storey])

    typed = row.values | {"typed storeys": row["storeys"]}
    return [
        replace(row, values=typed | {"storeys": storeys} | ({"fck": fck} if fck else {}), is_made=True)
        for storeys, fck in runs(row["storeys"], concrete)
    ]


def runs(indices: Iterable[int], state: Callable[[int], T]) -> Iterator[tuple[range, T]]:
    """The stretches of consecutive indices over which `state` stays the same."""
    for value, group in groupby(indices, state):
        run = list(group)
        yield range(run[0], run[-1] + 1), value
