"""The trust checks as rows."""

from collections.abc import Sequence

from gammaz.errors import Message
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.frame_rows import finite
from gammaz.sheet.results.items import OK, WARNING, Item, item_rows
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
