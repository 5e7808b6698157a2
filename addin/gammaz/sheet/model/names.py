"""Names, and the references to them."""

import re
from collections.abc import Container, Iterable

from gammaz.errors import Message
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import GRID


class Names:
    """The names that some blocks define, and the references to them."""

    def __init__(self, reading: Reading, *blocks: Block, unique: bool = True) -> None:
        self._reading = reading
        self._blocks = blocks
        self._complete = all(map(reading.has_all_names, blocks)) and reading.is_sound(GRID)
        self.records: dict[str, Record] = {}  # the first with each name, by its key
        self._spelled: dict[str, str] = {}
        for block in blocks:
            for record in reading.records(block):
                if block.naming in record:
                    self._define(record, block.naming, unique)

    def _define(self, record: Record, column: str, unique: bool) -> None:
        name = name_key(record[column])
        first = self.records.setdefault(name, record)
        record.values[column] = self._spelled.setdefault(name, record[column])
        if first is not record and unique:
            self._reading.refuse(record, repeated(record[column], first), column)

    def __contains__(self, name: object) -> bool:
        return name_key(str(name)) in self._spelled

    def spelled(self, record: Record, column: str, name: str) -> str:
        """`name` as it was defined. If it never was, the record is refused."""
        if found := self._spelled.get(name_key(name)):
            return found
        record.sound = False
        if self._complete:
            where: object = self._blocks[0].twins
            if len(self._blocks) > 1:
                where = Message("{one} or {other}", one=where, other=self._blocks[1].twins)
            cause = Message("'{name}' is not in {block}", name=shown(name), block=where)
            self._reading.refuse(
                record, self._reading.suggesting(cause, name, self._spelled.values()), column
            )
        return name

    def resolve(self, records: Iterable[Record], *columns: str) -> None:
        for record in records:
            for column in columns:
                if column in record:
                    record.values[column] = self.spelled(record, column, record[column])


def check_names(reading: Reading, block: Block, *, unique: bool = True) -> None:
    """Spell namesakes alike and, if names must be `unique`, refuse them."""
    Names(reading, block, unique=unique)


def listed_names(text: str, known: Container[str]) -> list[str]:
    """Names are parted by commas or semicolons, else by spaces: a known name may hold spaces itself."""
    names = [name.strip() for name in re.split(r"[,;]", text) if name.strip()]
    return [word for name in names for word in ([name] if name in known else name.split()) if word != "-"]


def already_on_storey(first: Record, storey: int) -> Message:
    return Message(
        "'{name}' is already on storey {storey}, from row {row}: use another name or other storeys",
        name=first["name"],
        storey=storey + 1,
        row=first.source.row,
    )


def repeated(name: str, first: Record) -> Message:
    return Message("'{name}' is already used in row {row}", name=shown(name), row=first.source.row)
