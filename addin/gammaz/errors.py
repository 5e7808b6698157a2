"""Refusals, and sentences that can be put into the user's language later."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gammaz.version import __version__


class Message:
    """An English `str.format` template with its values. A value may itself be a Message.

    The template must be a literal: it is the key of its translation in `i18n/portuguese/`.
    """

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return self.template.format(**self.values)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        """It equals its English text, so that a program can ask `sway.part == "whole"`."""
        return self is other or (isinstance(other, Message | str) and str(self) == str(other))

    def __hash__(self) -> int:
        return hash(str(self))


def verbatim(text: str) -> Message:
    """A user's own text, such as a name, which no language changes."""
    return Message("{text}", text=text)


def own_fault(error: Exception) -> Message:
    """For an exception that is no refusal: the user can do nothing about it but tell us."""
    return Message(
        "a fault in gammaz {version}, not in your input. Please report it where you got gammaz, with this "
        "message and the file: {error}",
        version=__version__,
        error=f"{type(error).__name__}: {error}",
    )


@dataclass(frozen=True)
class Problem:
    """A cause, and where in the input it lies. The block and column are spelled as they were typed."""

    cause: Message
    block: str | None = None
    row: int | None = None
    column: str | None = None
    listed_last: bool = False  # in the summary, so that a new warning moves no row of a saved sheet

    @property
    def message(self) -> Message:
        places: list[str | Message] = [self.block] if self.block else []
        if self.row is not None:
            places.append(Message("row {row}", row=self.row))
        if self.column:
            places.append(Message("column {column}", column=self.column))
        message = self.cause
        for count, place in enumerate(reversed(places)):
            join = Message("{place}, {rest}") if count else Message("{place}: {rest}")
            message = Message(join.template, place=place, rest=message)
        return message


@dataclass(frozen=True)
class Source:
    """The row that an entry came from, so that a later layer can point back at it."""

    block: str
    row: int | None = None
    headers: Mapping[str, str] = field(default_factory=dict, compare=False)  # English name -> as typed

    def problem(self, cause: Message, column: str | None = None, *, listed_last: bool = False) -> Problem:
        header = self.headers.get(column, column) if column else None
        return Problem(cause, self.block, self.row, header, listed_last)


class InputError(ValueError):
    """Input that cannot be analysed. `problems` holds all that were found; the text gives the first."""

    def __init__(self, cause: Message | Problem | Sequence[Problem]) -> None:
        if isinstance(cause, Message):
            cause = Problem(cause)
        self.problems = (cause,) if isinstance(cause, Problem) else tuple(cause)
        self.message = self.problems[0].message
        if len(self.problems) > 1:
            self.message = Message(
                "{first} (and {count} more)", first=self.message, count=len(self.problems) - 1
            )
        super().__init__(str(self.message))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.problems,), {"args": self.args}


class UnstableError(InputError):
    """The structure cannot stand under its loads: ΔM reaches M1, or the critical load is passed."""


class MechanismError(InputError):
    """Part of the structure can move with nothing to resist it."""
