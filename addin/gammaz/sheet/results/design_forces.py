"""The few rows of an envelope that a column or a wall is designed for."""

from collections.abc import Sequence

import numpy as np

from gammaz.stability.checks.design_moments import Shortfall
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.member_forces import SectionForces, section_forces
from gammaz.stability.studies.response import respond

_N, _MY, _MZ = 0, 4, 5
_NOISE = 1e-6  # of the largest force


def governing_forces(analysis: Analysis, ends: Sequence[Shortfall] | None) -> SectionForces:
    """In second order, the rows with the largest compression, My and Mz.

    Of each member and storey that has one of these `ends`; with none, of each section of a column or a wall.
    """
    structure = analysis.structure
    every = section_forces([respond(analysis, each, "second order") for each in analysis.combinations])
    owners, names = structure.owners.take(structure.is_upright), (*structure.storey_names, "0")
    uprights = {
        (structure.entries[entry].name, names[storey]): entry
        for entry, storey in zip(owners.entry.tolist(), owners.storey.tolist(), strict=True)
    }
    # A core goes by its walls' names. A frame with no floor has no storeys.
    wanted = {(name, end.storey) for end in ends or () for name in (end.member, *end.member.split(" + "))}
    groups: dict[tuple[str, object], list[int]] = {}
    for row, (member, floor) in enumerate(zip(every.members, every.floors, strict=True)):
        if ends is None and ((member, floor) in uprights or not uprights):
            groups.setdefault((member, uprights.get((member, floor))), []).append(row)
        elif (member, floor) in wanted or (member, None) in wanted:
            groups.setdefault((member, floor), []).append(row)
    sizes = np.c_[-every.values[:, _N], np.abs(every.values[:, [_MY, _MZ]])]
    sizes = np.round(sizes / max(np.abs(sizes).max(initial=0), _NOISE) / _NOISE)
    kept: list[int] = []
    for rows in groups.values():
        own = sizes[rows]
        kept += dict.fromkeys(
            rows[own[:, force].argmax()] for force in range(3) if not force or own[:, force].any()
        )
    return SectionForces(
        tuple(every.members[row] for row in kept),
        tuple(every.floors[row] for row in kept),
        tuple(every.sections[row] for row in kept),
        every.values[kept],
        tuple(every.combinations[row] for row in kept),
    )
