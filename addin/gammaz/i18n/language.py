"""Messages in the user's language. Portuguese lives in `portuguese/*.toml`, keyed by the English.

One that reads the same in both, such as `Fx (kN)`, has no entry there.
"""

import string
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, reduce
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from gammaz.errors import InputError, Message, verbatim

Language: TypeAlias = Literal["en", "pt"]


class Twins(NamedTuple):
    """A name in both languages. As a value of a Message it is shown in the message's language."""

    en: str
    pt: str

    def __str__(self) -> str:
        return self.en

    def spelled(self, language: Language) -> str:
        return self.pt if language == "pt" else self.en


@cache
def portuguese() -> dict[str, str]:
    import tomllib  # only Portuguese users pay for it

    catalogue: dict[str, str] = {}
    for path in sorted(Path(__file__).with_name("portuguese").glob("*.toml")):
        catalogue |= tomllib.loads(path.read_text(encoding="utf-8"))
    return catalogue


class _PortugueseFormatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, Message):
            return say(value, "pt")
        if isinstance(value, Twins):
            return value.pt
        text = format(value, format_spec)
        return text.replace(".", ",") if isinstance(value, float) else text


def say(message: Message, language: Language) -> str:
    if language == "en":
        return str(message)
    template = portuguese().get(message.template, message.template)
    return _PortugueseFormatter().vformat(template, (), message.values)


def joined(messages: Iterable[Message]) -> Message:
    """One or more, parted by semicolons."""
    return reduce(lambda first, second: Message("{first}; {second}", first=first, second=second), messages)


def listed(names: Sequence[str], most: int) -> Message:
    """Such as `P1, P2 and P3`, or `P1, P2 and 5 more`."""
    if len(names) > most:
        return Message("{names} and {count} more", names=", ".join(names[:most]), count=len(names) - most)
    if len(names) > 1:
        return Message("{names} and {last}", names=", ".join(names[:-1]), last=names[-1])
    return verbatim(names[0])


@contextmanager
def refusing_in(language: Language) -> Iterator[None]:
    """Put any refusal raised inside into `language`."""
    try:
        yield
    except InputError as error:
        error.args = (say(error.message, language),)
        raise
