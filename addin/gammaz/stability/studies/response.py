"""How the structure answers one combination, by each method."""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import BuildingLayout
from gammaz.building.loads.combinations import LoadCombination
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.errors import InputError, Message, UnstableError
from gammaz.frame import large_displacements, second_order, shapes
from gammaz.frame.forces import BarForces, reactions
from gammaz.frame.model import combine
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.core.part import Part
from gammaz.stability.core.solution import Solution
from gammaz.stability.studies.buckling import design_factor, past_critical
from gammaz.stability.studies.gamma_z import Sway, checked_sway, sway_under, sways_by_part
from gammaz.stability.tables.floor_table import Floors

Rigorous: TypeAlias = Literal["second order", "large displacements"]
Method: TypeAlias = Literal["first order", "amplified", "amplified in full"] | Rigorous

# Combinations are solved together in second order: so many at least, and more while their states stay small.
_AT_ONCE, _MOST_STATE_VALUES = 8, 600_000


@dataclass(frozen=True, eq=False)
class Response:
    solution: Solution
    combination: LoadCombination
    displacements: Floats  # (node, 6); a plate floor's inner joints are left out
    amplifier: float = 1.0  # on the horizontal actions
    shapes: Floats | None = None  # of the compressed bars, in second order
    gamma_f3: float = 1.0  # second order ran on the loads over this
    equilibrium: large_displacements.Equilibrium | None = None  # with large displacements

    @property
    def factors(self) -> Floats:
        return self.solution.actions.factors(self.combination, horizontal=self.amplifier)

    def bar_forces(self, *, uprights_only: bool = False) -> BarForces:
        """Under the loads over γf3."""
        if self.equilibrium:
            assert not uprights_only  # it serves the summary, which never takes large displacements
            return self.equilibrium.forces
        solution, amplitudes = self.solution, None
        if self.shapes is not None:
            amplitudes = np.zeros((len(solution.system.frame.bars), 2, shapes.COUNT))
            amplitudes[solution.geometric.active] = self.shapes
        factors, displacements = self.factors / self.gamma_f3, self.displacements / self.gamma_f3
        return solution.bar_forces(factors, displacements, amplitudes, uprights_only=uprights_only)

    def node_reactions(self) -> Floats:
        if self.equilibrium:
            return self.gamma_f3 * self.equilibrium.reactions
        on_nodes = combine(self.factors[None] / self.gamma_f3, self.solution.actions.loads.node)[0]
        return self.gamma_f3 * reactions(self.solution.system, self.bar_forces(), on_nodes)

    def deck_states(self) -> list[tuple[Floats, Floats]]:
        """For each deck: (floor, node, 6) displacements out of its plane, and (floor, load set) factors."""
        states = []
        for deck, condensed in zip(self.solution.structure.decks, self.solution.model.decks, strict=True):
            factors = np.array(self.combination.factors) @ deck.load_factors
            states.append(
                (condensed.displacements(self.displacements.ravel()[deck.freedoms], factors), factors)
            )
        return states


def respond(analysis: Analysis, combination: LoadCombination, method: Method) -> Response:
    if method == "second order":
        return _second_order(analysis, combination)
    if method == "large displacements":
        return _large_displacements(analysis, combination)
    amplifier = 1.0
    if method != "first order" and sway_under(analysis, combination):
        sway = checked_sway(analysis, combination)
        amplifier_or_none = max(sway.gamma_z, 1.0) if method == "amplified in full" else sway.amplifier
        if amplifier_or_none is None:
            raise InputError(
                Message(
                    "combination {name} has gamma_z or FAVt above {limit:g}, so it may not be amplified: "
                    "use second order",
                    name=combination.name,
                    limit=code.AMPLIFY_LIMIT,
                )
            )
        amplifier = amplifier_or_none
    return amplified(analysis, combination, amplifier)


def amplified(analysis: Analysis, combination: LoadCombination, amplifier: float) -> Response:
    solution = analysis.ultimate
    displacements = solution.displaced(solution.actions.factors(combination, horizontal=amplifier))
    return Response(solution, combination, displacements, amplifier)


def _second_order(analysis: Analysis, combination: LoadCombination) -> Response:
    """A sheet that asks for one combination will ask for its neighbours, and they share each solve."""
    batch: tuple[LoadCombination, ...] = (combination,)
    if combination in analysis.combinations:
        count = max(_AT_ONCE, _MOST_STATE_VALUES // max(analysis.ultimate.geometric.size, 1))
        start = analysis.combinations.index(combination) // count * count
        batch = analysis.combinations[start : start + count]
    return second_order_among(analysis, batch, combination)


def second_order_among(
    analysis: Analysis, batch: tuple[LoadCombination, ...], combination: LoadCombination
) -> Response:
    """The whole batch is solved together, once."""
    result, index, gamma_f3 = _solved(analysis, batch), batch.index(combination), analysis.settings.gamma_f3
    if not result.stable[index]:
        raise past_critical(analysis, combination)
    displacements = gamma_f3 * result.displacements[index]
    return Response(analysis.ultimate, combination, displacements, 1.0, result.shapes[index], gamma_f3)


@remembered
def _solved(analysis: Analysis, batch: tuple[LoadCombination, ...]) -> second_order.SecondOrder:
    solution = analysis.ultimate
    factors = np.array([solution.actions.factors(combination) for combination in batch])
    factors /= analysis.settings.gamma_f3
    return second_order.solve(solution.geometric, factors @ solution.states, solution.axial_forces(factors))


def _large_displacements(analysis: Analysis, combination: LoadCombination) -> Response:
    found, gamma_f3 = _followed(analysis, combination), analysis.settings.gamma_f3
    if isinstance(found, large_displacements.Equilibrium):
        moved = gamma_f3 * found.displacements
        return Response(analysis.ultimate, combination, moved, gamma_f3=gamma_f3, equilibrium=found)
    name, share = combination.name, math.floor(1000 * found.share) / 10
    if found.cause == "unstable":
        raise UnstableError(
            Message(
                "unstable: with large displacements, combination {name} meets a limit point or a bifurcation "
                "at {share:.1f}% of its load. Stiffen the structure or lighten it",
                name=name,
                share=share,
            )
        )
    if found.cause == "too bent":
        is_past_critical = design_factor(analysis, combination) <= 1
        raise (UnstableError if is_past_critical else InputError)(
            Message(
                "with large displacements, combination {name} stops at about {share:.0f}% of its load: a "
                "floor, a wall or a footing tilts or bends by more than {limit:g} rad, or a member curls up. "
                "Check the loads and the sizes",
                name=name,
                share=share,
                limit=large_displacements.SMALL_ANGLE,
            )
        )
    raise InputError(
        Message(
            "with large displacements, combination {name} does not converge beyond {share:.1f}% of its load",
            name=name,
            share=share,
        )
    )


@remembered
def _followed(
    analysis: Analysis, combination: LoadCombination
) -> large_displacements.Equilibrium | large_displacements.Stopped:
    solution = analysis.ultimate
    factors = solution.actions.factors(combination)[None] / analysis.settings.gamma_f3
    locked = np.zeros((len(solution.system.frame.bars), 6))
    if solution.locked is not None:
        locked = combine(factors, solution.locked)[0]
    loads, is_building = (
        solution.actions.loads.combined(factors),
        isinstance(analysis.description.layout, BuildingLayout),
    )
    return large_displacements.solve(solution.system, loads, locked, moments_turn=is_building)


@dataclass(frozen=True, eq=False, repr=False)
class FloorResults(Result):
    """From the lowest floor up."""

    names: tuple[str, ...]
    table: Floors  # the working of γz, so first order by every method; NaN sways with no horizontal load
    movements: Floats  # ux, uy and rz of each reference point
    stability_indices: Floats  # Q; NaN where a storey has no shear
    amplifiers: Floats  # B2
    part: Message
    towers: tuple["FloorResults", ...] = ()  # each from the top of its podium, and relative to its sway

    _shown = ("part", "names", "movements")


def floor_results(analysis: Analysis, response: Response) -> FloorResults:
    if not len(analysis.structure.floors.levels):
        raise InputError(
            Message("the frame has no floor: no diaphragm, beam or horizontal load above the base")
        )
    sways = {sway.source: sway for sway in sways_by_part(analysis, response.combination)}
    whole, *towers = (_floors_of(part, sways.get(part), response) for part in analysis.parts)
    return replace(whole, towers=tuple(towers))


def _floors_of(part: Part, sway: Sway | None, response: Response) -> FloorResults:
    layout, name = part.floors, part.name
    moved = layout.movements(response.displacements)
    if sway is None:
        weights = response.factors @ part.loads.weights
        blank = np.full_like(weights, np.nan)
        table = Floors(layout.levels, weights, np.zeros_like(weights), blank)
        return FloorResults(layout.names, table, moved, blank, blank, name)
    floors, scale, storeys = sway.floors, response.amplifier, sway.storeys
    table = Floors(
        layout.levels, floors.vertical_loads, scale * floors.horizontal_forces, scale * floors.displacements
    )
    return FloorResults(layout.names, table, moved, storeys.stability_indices, storeys.amplifiers, name)


@dataclass(frozen=True, eq=False, repr=False)
class NodeResults(Result):
    names: tuple[str, ...]
    values: Floats  # (node, 6) in global axes


def node_displacements(response: Response) -> NodeResults:
    structure = response.solution.structure
    displacements = response.displacements.copy()
    for deck, (out_of_plane, _) in zip(structure.decks, response.deck_states(), strict=True):
        displacements[deck.plan_nodes, 2:5] = out_of_plane[:, deck.plate.of_plan, 2:5]
    names, nodes = zip(*structure.named_nodes, strict=True)
    return NodeResults(names, displacements[list(nodes)])


def support_reactions(response: Response) -> NodeResults:
    """A wall's are summed about the middle of its foot."""
    structure = response.solution.structure
    supports, points = structure.supports, structure.frame.points
    nodes = np.concatenate([support.nodes for support in supports])
    row = np.repeat(np.arange(len(supports)), [len(support.nodes) for support in supports])
    at_nodes, totals = response.node_reactions()[nodes], np.zeros((len(supports), 6))
    levers = points[nodes] - np.array([support.place for support in supports])[row]
    at_nodes[:, 3:] += np.cross(levers, at_nodes[:, :3])
    np.add.at(totals, row, at_nodes)
    return NodeResults(tuple(support.name for support in supports), totals)
