"""Tables that name one result to a row: the summary, the trust checks and the input check."""

from collections.abc import Sequence
from typing import NamedTuple

from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.results import ResultColumn, result_table

OK, WARNING, ERROR = Message("ok"), Message("warning"), Message("error")


class Item(NamedTuple):
    item: Message
    value: float | Message | None = None
    limit: float | None = None
    status: Message | None = None
    note: Message | None = None
    has_row: bool = True  # or else it is only given by name, by GZ_FRAME_VALUE

    @property
    def key(self) -> str:
        """What stays the same in every language and release: its English name, without its unit."""
        return str(self.item).partition(" (")[0]


def item_rows(items: Sequence[Item], first: Message, language: Language, *, limits: bool = True) -> Rows:
    headers = (first, Message("value"), Message("limit"), Message("status"), Message("note"))
    columns: list[ResultColumn] = list(zip(headers, zip(*items, strict=True), strict=False))
    return result_table(columns if limits else columns[:2] + columns[3:], language)
