"""The arguments that name something in a model."""

from gammaz.building.loads.combinations import LoadCombination, characteristic
from gammaz.errors import InputError, Message
from gammaz.sheet.cells.arguments import keyword_argument
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import Keywords, name_key, name_of, with_suggestion
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.response import Method

METHODS: Keywords[Method] = Keywords(
    {
        "first order": ("first order", "primeira ordem", "1st order", "1ª ordem", "first"),
        "amplified": ("amplified", "majorado", "majorada", "amplificado", "amplificada"),
        "amplified in full": (
            "amplified in full",
            "majorado integral",
            "amplificado integral",
            "amplificada integral",
        ),
        "second order": ("second order", "segunda ordem", "2nd order", "2ª ordem", "second", "P-delta"),
    }
)
_ENVELOPE = ("envelope", "envoltoria")


def method_argument(cell: Cell) -> Method:
    return keyword_argument(cell, "method", METHODS)


def combination_argument(analysis: Analysis, cell: Cell) -> LoadCombination:
    """A combination, a load case alone, or G + Q."""
    actions = analysis.ultimate.actions
    cases = [actions.case_alone(name) for name in analysis.description.cases]
    known = [*analysis.combinations, *cases, characteristic(analysis.description)]
    with located("combination"):
        name = name_of(cell)
        for spelling in (name_key, _loosely):
            if found := next((each for each in known if spelling(each.name) == spelling(name)), None):
                return found
        cause = Message("the model has no combination or case '{name}'", name=shown(name))
        raise InputError(with_suggestion(cause, name, (each.name for each in known)))


def combinations_argument(analysis: Analysis, cell: Cell) -> tuple[LoadCombination, ...]:
    """One, or for `envelope` all."""
    typed = {name_key(combination.name) for combination in analysis.combinations}
    if isinstance(cell, str) and name_key(cell) in _ENVELOPE and name_key(cell) not in typed:
        return analysis.combinations
    return (combination_argument(analysis, cell),)


def member_argument(analysis: Analysis, cell: Cell) -> str | None:
    if cell is None:
        return None
    names = {name_key(entry.name): entry.name for entry in analysis.structure.entries}
    with located("member"):
        name = name_of(cell)
        if name_key(name) not in names:
            cause = Message("the model has no member '{name}'", name=shown(name))
            raise InputError(with_suggestion(cause, name, names.values()))
    return names[name_key(name)]


def _loosely(name: str) -> str:
    return name_key(name).replace(" ", "").replace(",", ".")
