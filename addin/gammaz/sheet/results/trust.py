"""The trust checks as rows."""

from collections.abc import Sequence

from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.frame_rows import finite
from gammaz.sheet.results.items import OK, WARNING, Item, item_rows
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.stability.checks.design_moments import SHORTFALL_LIMIT, Shortfall
from gammaz.stability.checks.trust import Check, CheckName

CHECK_NAMES: dict[CheckName, Message] = {
    "storeys": Message("storeys"),
    "gamma_z": Message("gamma_z"),
    "buckling": Message("buckling"),
    "torsion": Message("torsion"),
    "gravity sway": Message("gravity sway"),
    "stiffness jump": Message("stiffness jump"),
    "transfer": Message("transfer"),
    "amplified vs second order": Message("amplified vs second order"),
    "slender column": Message("slender column"),
    "weak direction": Message("weak direction"),
}


def check_item(check: Check) -> Item:
    return Item(
        CHECK_NAMES[check.name],
        finite(check.value),
        finite(check.limit),
        OK if check.passed else WARNING,
        check.note,
    )


def trust_rows(checks: Sequence[Check], language: Language) -> Rows:
    return item_rows([check_item(check) for check in checks], Message("check"), language)


def shortfall_rows(ends: Sequence[Shortfall], language: Language) -> Rows:
    """With no end over the limit, one row says so."""
    places = {"foot": Message("foot"), "head": Message("head")}
    columns: list[ResultColumn] = [
        (Message("member"), [each.member for each in ends]),
        (Message("storey"), [each.storey for each in ends]),
        (Message("at"), [places[each.end] for each in ends]),
        (Message("moment"), [each.axis for each in ends]),
        (Message("amplified (kN.m)"), [each.amplified for each in ends]),
        (Message("second order (kN.m)"), [each.second_order for each in ends]),
        (Message("shortfall"), [each.share for each in ends]),
    ]
    none = Message("no member end is over {limit:.0%} short", limit=SHORTFALL_LIMIT)
    closing: Rows = [] if ends else [[say(none, language), *[None] * (len(columns) - 1)]]
    return [*result_table(columns, language), *closing]
