"""The arguments that name something in a model."""

import re

from gammaz.building.description import Description
from gammaz.building.loads.combinations import LoadCombination, characteristic
from gammaz.errors import InputError, Message
from gammaz.sheet.cells.arguments import keyword_argument
from gammaz.sheet.cells.numbers import located, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import Keywords, name_key, name_of, with_suggestion
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.response import Method, Rigorous

_RIGOROUS: dict[Rigorous, tuple[str, ...]] = {
    "second order": ("second order", "segunda ordem", "2nd order", "2ª ordem", "second", "P-delta"),
    "large displacements": ("large displacements", "grandes deslocamentos", "large displacement"),
}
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
        "second order": _RIGOROUS["second order"],
        "large displacements": _RIGOROUS["large displacements"],
    }
)
_ENVELOPE = ("envelope", "envoltoria")


def method_argument(cell: Cell) -> Method:
    return keyword_argument(cell, "method", METHODS)


def rigorous_argument(cell: Cell) -> Rigorous:
    return keyword_argument(cell, "method", Keywords(_RIGOROUS))


def combination_argument(analysis: Analysis, cell: Cell | LoadCombination) -> LoadCombination:
    """A combination or a load case, by its name; or a sum typed on the spot, such as `G + Q - 0.6 WX`."""
    actions = analysis.ultimate.actions
    cases = [actions.case_alone(name) for name in analysis.description.cases]
    known = [*analysis.combinations, *cases, characteristic(analysis.description)]
    with located("combination"):
        name = cell.name if isinstance(cell, LoadCombination) else name_of(cell)
        for spelling in (name_key, _loosely):
            if found := next((each for each in known if spelling(each.name) == spelling(name)), None):
                return found
        if factors := _summed(name, analysis.description):
            return LoadCombination.of(analysis.description, name, factors)
        cause = Message("the model has no combination or case '{name}'", name=shown(name))
        raise InputError(with_suggestion(cause, name, (each.name for each in known)))


def _summed(text: str, description: Description) -> dict[str, float] | None:
    """The factor on each case; None unless all of the text is read.

    G is every permanent case, as in a generated name, unless the sum names another. So is Q for live ones.
    """
    kinds = description.cases
    meant = {_loosely(case): [case] for case in kinds}
    meant = {_loosely(f"V{case[1:]}"): [case] for case in kinds if case.startswith("W")} | meant
    names = "|".join(map(re.escape, sorted(meant, key=len, reverse=True)))
    term = rf"(^|[+-])(\d{{1,3}}(?:\.\d*)?|\.\d+)?[*×·]?({names})(?=[+-]|$)"
    if not re.fullmatch(f"(?:{term})+", _loosely(text)):
        return None
    terms = re.findall(term, _loosely(text))
    named = {case for *_, name in terms for case in meant[name]}
    for letter in "GQ":
        alike = [case for case in kinds if kinds[case] == kinds[letter]]
        if named.intersection(alike) == {letter}:
            meant[letter.lower()] = alike
    factors: dict[str, float] = {}
    for sign, factor, name in terms:
        for case in meant[name]:
            factors[case] = factors.get(case, 0.0) + float(sign + (factor or "1"))
    return factors


def combinations_argument(analysis: Analysis, cell: Cell | LoadCombination) -> tuple[LoadCombination, ...]:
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
