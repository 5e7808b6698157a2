"""Whether the wind would lift a footing, which its linear springs cannot show."""

from collections.abc import Iterator

import numpy as np

from gammaz.building.description import BuildingLayout
from gammaz.building.loads.combinations import of_kind
from gammaz.errors import Message, Problem
from gammaz.frame.model import RX, RY, UZ
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.response import amplified, support_reactions

# A resultant this far from the centre, as a share of the side, leaves half of the base in contact.
_HALF_LIFTED = 1 / 3
_MOST_NAMED = 5


def uplift_warnings(analysis: Analysis) -> Iterator[Problem]:
    """In first order, under each combination's wind: with its own weights, and with 1.0 G alone."""
    description = analysis.description
    footings = description.layout.footings if isinstance(description.layout, BuildingLayout) else ()
    if not footings:
        return
    actions, count = analysis.ultimate.actions, len(footings)
    by_case = np.zeros((len(description.cases), count, 6))
    for index, name in enumerate(description.cases):
        if name in actions.loaded_cases:  # the footings are the first rows of the reactions
            by_case[index] = support_reactions(amplified(analysis, actions.case_alone(name), 1.0)).values[
                :count
            ]
    permanent, wind = of_kind(description, "permanent"), of_kind(description, "wind")
    windy = [each for each in analysis.combinations if (each.factors * wind).any()]
    typed = np.array([each.factors for each in windy]).reshape(-1, len(wind))
    light = np.minimum(typed, 1) * permanent + typed * wind
    reactions = np.einsum("kc,cfa->kfa", np.r_[typed, light], by_case)
    sides = np.array([footing.sides or (np.inf, np.inf) for footing in footings])
    tilting = np.linalg.norm(reactions[..., [RY, RX]] / sides, axis=-1)
    shortfall = tilting / _HALF_LIFTED - reactions[..., UZ]  # the weight that each footing lacks
    lifted = np.flatnonzero((shortfall > 0).any(axis=0))
    if len(lifted):
        combination, worst = np.unravel_index(shortfall.argmax(), shortfall.shape)
        names = [footings[index].name for index in lifted]
        cause = Message(
            "the wind of {name} would lift the footing of {names}, wholly or over more than half its base. "
            "Soil cannot pull as the springs do, so the sway is understated: enlarge, join or anchor the "
            "footings",
            name=windy[combination % len(windy)].name,
            names=", ".join(names[:_MOST_NAMED]) + ", ..." * (len(names) > _MOST_NAMED),
        )
        yield footings[worst].source.problem(cause)
