"""What was understood of a model, for its author to check against what was meant."""

from dataclasses import dataclass

import numpy as np

from gammaz.building.description import Description, FrameLayout
from gammaz.errors import Message, Problem
from gammaz.results import Result
from gammaz.stability.checks.area_loads import AreaLoad, area_load_warnings, area_loads
from gammaz.stability.checks.footings import off_centre_warnings, uplift_warnings
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.response import amplified


@dataclass(frozen=True, repr=False)
class Inventory(Result):
    nodes: int
    bars: int
    supports: int
    floors: int
    plate_nodes: int
    unknowns: int
    combinations: tuple[str, ...]
    concrete_volume: float
    case_totals: dict[str, tuple[float, float, float]]  # Fx, Fy and Fz
    residual: float  # the loads that the reactions leave unbalanced, over all loads
    area_loads: tuple[AreaLoad, ...] = ()

    _shown = ("nodes", "bars", "floors", "concrete_volume")


def concrete_volume(analysis: Analysis) -> float:
    """m³, on centre-line lengths."""
    structure = analysis.structure
    return (
        float(structure.extent @ [entry.section.constants.area for entry in structure.entries])
        + structure.slab_volume
    )


def inventory(analysis: Analysis) -> Inventory:
    structure, actions = analysis.structure, analysis.ultimate.actions
    totals, residual = {}, 0.0
    for name in actions.loaded_cases:
        case = actions.case_alone(name)
        forces = np.einsum("s,spc->pc", actions.factors(case), actions.forces)
        fx, fy, fz = forces.sum(axis=0).tolist()
        totals[name] = fx, fy, fz
        unbalanced = amplified(analysis, case, 1.0).node_reactions()[:, :3].sum(axis=0) + totals[name]
        if forces.any():
            residual = max(residual, float(np.abs(unbalanced).max() / np.abs(forces).sum()))
    return Inventory(
        nodes=len(structure.named_nodes),
        bars=len(structure.frame.bars) + sum(len(deck.entry) * len(deck.floors) for deck in structure.decks),
        supports=len(structure.supports),
        floors=len(structure.floors.levels),
        plate_nodes=sum(len(deck.plate.frame.points) * len(deck.floors) for deck in structure.decks),
        unknowns=len(analysis.ultimate.system.constraints.leading),
        combinations=tuple(combination.name for combination in analysis.combinations),
        concrete_volume=concrete_volume(analysis),
        case_totals=totals,
        residual=residual,
        area_loads=area_loads(analysis),
    )


def warnings(analysis: Analysis) -> tuple[Problem, ...]:
    """Input that can be analysed but is probably not what was meant."""
    actions, cases = analysis.ultimate.actions, analysis.description.cases
    used = np.any([combination.factors for combination in analysis.combinations], axis=0)
    found = []
    for (name, kind), is_used in zip(cases.items(), used, strict=True):
        if name in actions.loaded_cases and not is_used:
            found.append(Message("case {name} has loads, but no combination uses it", name=name))
        elif name not in actions.loaded_cases and is_used and kind == "wind":
            found.append(Message("case {name} is in a combination, but has no load", name=name))
    for name in _upward_cases(analysis.description):
        found.append(
            Message("case {name} has loads that act upwards: Z is up, so weights are negative", name=name)
        )
    return (
        *analysis.description.warnings,
        *analysis.structure.warnings,
        *map(Problem, found),
        *uplift_warnings(analysis),
        *off_centre_warnings(analysis),
        *area_load_warnings(analysis),
    )


def _upward_cases(description: Description) -> list[str]:
    layout = description.layout
    if isinstance(layout, FrameLayout):
        typed = [(load.case, load.load[2]) for load in layout.node_loads]
        typed += [(load.case, load.load[2]) for load in layout.member_loads]
    else:
        typed = [(load.case, load.fz) for load in layout.floor_loads]
    return sorted({case for case, upwards in typed if upwards > 0 and description.cases[case] != "wind"})
