"""The refusal of a table that lacks a column: the headers that would serve, and those not understood."""

from collections.abc import Sequence

from gammaz.errors import Message
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.floors.labels import Label, Quantity

_MOST_LISTED = 8
# Both forms of each quantity are offered: a storey shear under the header of a floor's force is misread.
_ADVICE: dict[Quantity | None, Message] = {
    "level": Message(
        "no column of levels or storey heights: head one 'level (m)' if it is measured from the base, "
        "or 'storey height (m)'"
    ),
    "vertical": Message(
        "no vertical load: head a column 'vertical load (kN)' for each floor's own, "
        "or 'cumulative vertical load (kN)' for all that the storey carries"
    ),
    "horizontal": Message(
        "no horizontal load: head a column 'horizontal force (kN)' for each floor's own, "
        "or 'storey shear (kN)' for their sum from the top"
    ),
    "displacement": Message(
        "no displacement: head a column 'displacement (cm)' if it is measured from the base, "
        "or 'storey drift (cm)' or 'drift ratio' for each storey's own"
    ),
}


def missing_columns(lacking: Sequence[Quantity | None], labels: Sequence[Label]) -> Message:
    message, *others = (_ADVICE[quantity] for quantity in lacking)
    unknown = [f"'{shown(label.text)}'" for label in labels if label.text and label.quantity is None]
    if unknown:
        others.append(Message("not understood: {headers}", headers=", ".join(unknown[:_MOST_LISTED])))
    for other in others:
        message = Message("{first}; {second}", first=message, second=other)
    return message


def nearly_a_table(labels: Sequence[Label]) -> Message:
    """For a header that names too few quantities to be taken for a floor table's."""
    named = {"level" if label.quantity == "height" else label.quantity for label in labels}
    return missing_columns([quantity for quantity in _ADVICE if quantity not in named], labels)
