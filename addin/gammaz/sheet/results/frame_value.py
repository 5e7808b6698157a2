"""One item of a model's summary, by its name, for use in a formula."""

from collections.abc import Callable, Iterator

from gammaz.errors import InputError, Message, UnstableError
from gammaz.i18n.display import display_name
from gammaz.i18n.language import Language, say
from gammaz.results import KN_IN, ForceUnit
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import Keywords, key, name_of, with_suggestion
from gammaz.sheet.results.frame_summary import every_item
from gammaz.sheet.results.items import Item
from gammaz.stability.checks.summary import Summary

_FLAGS = Keywords({"passes": ("passes", "passa", "atende", "aprovado"), "trusted": ("trusted", "confiável")})


def frame_value(item: Cell, summarise: Callable[[], Summary], language: Language) -> float | str:
    """A value that does not exist is refused: MAX would skip a text or a blank."""
    with located("item"):
        name = name_of(item)
    if flag := _FLAGS.find(name):
        try:
            summary = summarise()
        except UnstableError:
            return 0.0
        return float(summary.passes if flag == "passes" else summary.trusted)
    summary = summarise()
    items = every_item(summary)
    with located("item"):
        found = _named(name, items, language, summary.settings.results_in)
        if found.value is None:
            cause = Message("this model has no value for '{name}'", name=shown(name))
            raise InputError(
                Message("{place}: {rest}", place=cause, rest=found.note) if found.note else cause
            )
    if isinstance(found.value, Message):
        return say(found.value, language)
    is_force = "(kN" in found.item.template
    return float(found.value) / (KN_IN[summary.settings.results_in] if is_force else 1.0)


def _named(name: str, items: list[Item], language: Language, unit: ForceUnit) -> Item:
    for item in items:
        if key(name) in map(key, _spellings(item, unit)):
            return item
    known = [text for each in (language, "en", "pt") for text in (say(item.item, each) for item in items)]
    cause = Message("the summary has no item '{name}'", name=shown(name))
    raise InputError(with_suggestion(cause, name, [*known, "passes", "trusted", "passa", "confiável"]))


def _spellings(item: Item, unit: ForceUnit) -> Iterator[str]:
    """Its key, or its label in either language: as returned or as displayed, with or without its unit."""
    for text in (item.key, say(item.item, "en"), say(item.item, "pt")):
        for spelling in (text, display_name(text)):
            yield spelling.replace("(kN", f"({unit}")
            yield spelling.partition(" (")[0]
