"""What a footing's springs do not show: that the wind would lift it, or that it is off its load."""

from collections.abc import Iterator

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.description import BuildingLayout
from gammaz.building.loads.combinations import LoadCombination, characteristic, of_kind
from gammaz.errors import Message, Problem
from gammaz.frame.linear import node_loads
from gammaz.frame.model import RX, RY, UZ, Loads
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import by_axis, sway_under, turned_weights, worst
from gammaz.stability.studies.response import amplified, support_reactions

# A resultant this far from the centre, as a share of the side, leaves half of the base in contact.
_HALF_LIFTED = 1 / 3
_MOST_NAMED = 5
_OFF_CENTRE = 0.05  # m
_MATTERS = 0.01  # in FAVt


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
        combination, most = np.unravel_index(shortfall.argmax(), shortfall.shape)
        names = [footings[index].name for index in lifted]
        listed = ", ".join(names[:_MOST_NAMED]) + ", ..." * (len(names) > _MOST_NAMED)
        cause = Message(
            "the wind of {name} would lift the footing of {names}, wholly or over more than half its base. "
            "Soil cannot pull as the springs do, so the sway is understated: enlarge, join or anchor the "
            "footings",
            name=windy[combination % len(windy)].name,
            names=listed,
        )
        if footings[most].is_pile_cap:
            cause = Message(
                "the wind of {name} would lift the pile cap of {names}. The springs pull as stiffly as they "
                "push: check that the piles can take that tension",
                name=windy[combination % len(windy)].name,
                names=listed,
            )
        yield footings[most].source.problem(cause)


def off_centre_warnings(analysis: Analysis) -> Iterator[Problem]:
    """Blocks whose place was left blank, and which make the building lean because they are off their load."""
    layout, solution = analysis.description.layout, analysis.ultimate
    if not isinstance(layout, BuildingLayout):
        return
    walls = {wall.name for wall in layout.walls}
    which = [
        index
        for index, footing in enumerate(layout.footings)
        if None in (footing.x, footing.y) and (len(footing.under) > 1 or footing.name in walls)
    ]
    found = tuple(filter(None, (sway_under(analysis, each) for each in analysis.combinations if which)))
    if not found:
        return
    nodes = np.array([analysis.structure.supports[index].nodes[-1] for index in which])
    turned = _turned_by_moments(analysis, nodes)

    def weights(combination: LoadCombination) -> Floats:
        return support_reactions(amplified(analysis, combination, 0.0)).values[which, UZ]

    # The moments that keep every block level under G + Q. Its weight gives them, once it is moved.
    loads = characteristic(analysis.description)
    tilts = solution.displaced(solution.actions.factors(loads, horizontal=0.0))[nodes][:, [RX, RY]]
    moments = np.linalg.lstsq(turned[:, nodes][..., [RX, RY]].reshape(len(turned), -1), -tilts.ravel())[0]
    carried = weights(loads)[:, None]
    levers = np.divide(moments.reshape(-1, 2), carried, out=np.zeros((len(nodes), 2)), where=carried > 0)
    levers *= [[layout.footings[index].y is None, layout.footings[index].x is None] for index in which]
    effects = np.zeros(len(nodes))
    for sway in map(worst, by_axis(found).values()):
        per_moment = (
            node_loads(solution.system.elements, turned_weights(sway))[0] @ turned.reshape(len(turned), -1).T
        )
        shares = (per_moment.reshape(-1, 2) * levers).sum(axis=1) * weights(sway.combination)
        effects = np.maximum(effects, np.abs(shares) / (sway.gamma_f3 * sway.m1))
    for index, node, (about_x, about_y), effect in zip(which, nodes, levers, effects, strict=True):
        if effect > _MATTERS and np.hypot(about_x, about_y) > _OFF_CENTRE:
            x, y = (analysis.structure.frame.points[node, :2] + [-about_y, about_x]).round(2) + 0.0
            cause = Message(
                "the block under {name} is taken as centred on their axes, {gap:.2f} m off its load, so the "
                "building leans and FAVt changes by about {effect:.2f}. Type its centre under x and y: it "
                "stays level at x = {x:.2f} m, y = {y:.2f} m",
                name=layout.footings[index].name,
                gap=float(np.hypot(about_x, about_y)),
                effect=float(effect),
                x=float(x),
                y=float(y),
            )
            yield layout.footings[index].source.problem(cause, listed_last=True)


def _turned_by_moments(analysis: Analysis, nodes: Ints) -> Floats:
    """(2 × block, node, 6) displacements, under a unit Mx and a unit My on each block in turn."""
    frame = analysis.structure.frame
    on_nodes = np.zeros((2 * len(nodes), len(frame.points), 6))
    on_nodes[np.arange(len(on_nodes)), np.repeat(nodes, 2), np.tile([RX, RY], len(nodes))] = 1.0
    return analysis.ultimate.system.solve(Loads(on_nodes, np.zeros((len(on_nodes), len(frame.bars), 3))))
