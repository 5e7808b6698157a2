"""Which sheets of a workbook are read."""

from collections.abc import Mapping

from gammaz.errors import InputError, Message
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.words import fold


def chosen_sheets(is_visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    """The names of the visible sheets, or of the one `wanted`, even if that is hidden."""
    if wanted is None:
        return [name for name, visible in is_visible.items() if visible]
    for spelling in (str, fold):
        for name in is_visible:
            if spelling(name) == spelling(wanted):
                return [name]
    names = ", ".join(is_visible)
    raise InputError(Message("there is no sheet '{name}', only: {names}", name=shown(wanted), names=names))
