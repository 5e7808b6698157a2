"""Where the sway comes from, as rows and as a sentence."""

from collections.abc import Sequence

from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.model import block_name
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.stability.studies.shares import Kind, Share

_KINDS: dict[Kind, Message] = {
    "columns": Message("columns"),
    "walls": Message("walls"),
    "beams": Message("beams"),
    "slabs": Message("slabs"),
    "foundations": Message("foundations"),
    "members": Message("other bars"),
}


def share_rows(shares: Sequence[Share], language: Language, *, is_frame: bool) -> Rows:
    columns: list[ResultColumn] = [
        (Message("block"), [block_name(_block(each.kind, is_frame), language) for each in shares]),
        (Message("name"), [each.name or (each.kind and _KINDS[each.kind]) for each in shares]),
        (Message("share"), [each.share for each in shares]),
    ]
    return result_table(columns, language)


def _block(kind: Kind | None, is_frame: bool) -> str:
    if kind and is_frame:
        return "SUPPORTS" if kind == "foundations" else "MEMBERS"
    return kind or "STOREYS"


def share_sentence(largest: Share) -> Message:
    percent = 100 * largest.share
    sentences: dict[Kind | None, Message] = {
        "columns": Message("{percent:.0f}% of the sway comes from the columns", percent=percent),
        "walls": Message("{percent:.0f}% of the sway comes from the walls", percent=percent),
        "beams": Message("{percent:.0f}% of the sway comes from the beams", percent=percent),
        "slabs": Message("{percent:.0f}% of the sway comes from the slabs", percent=percent),
        "foundations": Message("{percent:.0f}% of the sway comes from the foundations", percent=percent),
        "members": Message("{percent:.0f}% of the sway comes from braces and other bars", percent=percent),
    }
    return sentences[largest.kind]
