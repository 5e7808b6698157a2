"""Checks that a frame's members share with a building's."""

from collections.abc import Sequence

from gammaz import limits
from gammaz.errors import Message
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import SETTINGS

_LARGEST_SECTION = 100.0  # m². Any concrete section in cm is more


def check_count(reading: Reading, count: int, last: Record) -> None:
    if count > limits.MEMBERS:
        cause = Message(
            "the model has {count} members; the limit is {limit}", count=count, limit=limits.MEMBERS
        )
        reading.refuse(last, cause)
        reading.stop()


def check_concrete(reading: Reading, members: Sequence[Record]) -> None:
    """Every member needs a modulus. One problem stands for all that lack it."""
    settings = reading.records(SETTINGS)
    if not reading.is_whole(SETTINGS) or any("fck" in each or "E" in each for each in settings):
        return
    for member in members:
        if member.sound and "fck" not in member:
            reading.refuse(member, Message("has no concrete: give fck or E in SETTINGS, or fck in this row"))
            return


def check_joints(reading: Reading, member: Record) -> None:
    if member.get("hinges") == "both" and 0 < member.get("fixity", 1) < 1:
        cause = Message("both ends are hinged, so no end is left for a fixity: clear one of the two")
        reading.refuse(member, cause, "fixity")
    if member["start"] == member["end"]:
        reading.refuse(
            member, Message("starts and ends at '{name}': its length is zero", name=member["end"]), "end"
        )


def has_all(reading: Reading, record: Record, *columns: str) -> bool:
    """Whether the record has every one of `columns`. If not, it is refused."""
    for column in columns:
        if column not in record:
            reading.refuse(record, Message("is blank"), column)
            return False
    return True


def complete_keys(reading: Reading, block: Block) -> Record | None:
    """The record of a block of keys, if it was typed, is sound and lacks no required key."""
    for record in reading.sound(block) if reading.is_whole(block) else ():
        for field in block.fields.values():
            if field.required and field.name not in record:
                reading.refuse(record, Message("'{name}' is missing", name=field.twins))
        if record.sound:
            return record
    return None


def check_rectangle(reading: Reading, record: Record, one: str, other: str) -> None:
    if has_all(reading, record, one, other) and record[one] * record[other] > _LARGEST_SECTION:
        cause = Message(
            "the section reads as {one:g} m by {other:g} m: if it is in cm, put the unit in the headers, "
            "as in '{column} (cm)'",
            one=record[one],
            other=record[other],
            column=one,
        )
        reading.refuse(record, cause, one)


def read_largest(reading: Reading, member: Record) -> None:
    """Gather `max h` and the like under `largest`, by the side that each limits."""
    largest = {name[4:]: size for name, size in member.values.items() if name.startswith("max ")}
    for side, size in largest.items():
        if size < member.get(side, member.get("diameter", 0)):
            reading.refuse(member, Message("is less than the size that it limits"), f"max {side}")
    if largest:
        member.values["largest"] = largest
