"""Forces in whole members: a beam over all its spans on a floor, a wall over all its panels in a storey."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.structure import Structure
from gammaz.frame.forces import BarForces, resultant_moment
from gammaz.frame.model import ParallelArrays, combine
from gammaz.results import Result
from gammaz.stability.studies.response import Response

SECTIONS = ("start", "end", "max")


@dataclass(frozen=True, eq=False)
class MemberForces(ParallelArrays):
    """A row per member and floor."""

    entry: Ints
    floor: Ints
    forces: Floats  # (row, section, 6): N, Vy, Vz, T, My and Mz at each of SECTIONS


def member_forces(response: Response) -> MemberForces:
    """In the order of the entries, then of the floors."""
    structure = response.solution.structure
    owners = structure.owners
    forces = response.gamma_f3 * response.bar_forces().at_key_sections()
    for pair in (slice(1, 3), slice(4, 6)):
        forces[..., pair] = forces[..., pair] @ structure.to_typed_axes.transpose(0, 2, 1)
    pieces = [
        MemberForces(owners.entry, owners.storey, forces).take(
            owners.reported & ~structure.frame.bars.is_panel
        )
    ]
    walls, of_walls = wall_forces(structure, forces[:, :2])
    pieces.append(MemberForces(owners.entry[walls], owners.storey[walls], of_walls))
    for deck, condensed, state in zip(
        structure.decks, response.solution.model.decks, response.deck_states(), strict=True
    ):
        for floor, displacements, factors in zip(
            deck.floors if len(deck.entry) else [], *state, strict=False
        ):
            forces = BarForces(
                condensed.elements, displacements, combine(factors[None], deck.loads.bar)[0]
            ).at_key_sections()
            pieces.append(
                MemberForces(deck.entry, np.full(len(forces), floor), forces).take(deck.plate.bends)
            )
    return _end_to_end(MemberForces.joined(pieces))


def _groups(entry: Ints, floor: Ints) -> tuple[Ints, Ints]:
    """The first row of each member and floor, and the group of each row."""
    _, first, group = np.unique(
        entry * (floor.max(initial=0) + 2) + floor, return_index=True, return_inverse=True
    )
    return first, group


def _end_to_end(pieces: MemberForces) -> MemberForces:
    first, group = _groups(pieces.entry, pieces.floor)
    ends = np.cumsum(np.bincount(group)) - 1
    last = np.argsort(group, kind="stable")[ends]
    largest = np.lexsort((resultant_moment(pieces.forces[:, 2]), group))[ends]
    forces = np.stack([pieces.forces[first, 0], pieces.forces[last, 1], pieces.forces[largest, 2]], axis=1)
    return MemberForces(pieces.entry[first], pieces.floor[first], forces)


def wall_forces(structure: Structure, at_ends: Floats) -> tuple[Ints, Floats]:
    """One panel of each wall in each storey, and the (bar, end, 6) forces summed about the wall's middle.

    They gain a third section: the end that has the larger moment.
    """
    bars, owners = structure.frame.bars, structure.owners
    panels = np.flatnonzero(bars.is_panel)
    first, group = _groups(owners.entry[panels], owners.storey[panels])
    along = (structure.frame.points[bars.nodes[panels, 0]] * bars.axes[panels, 2]).sum(axis=1)
    area = bars.axial[panels]
    offset = along - (np.bincount(group, area * along) / np.bincount(group, area))[group]
    forces = at_ends[panels]
    forces.T[3] -= offset * forces.T[1]
    forces.T[4] += offset * forces.T[0]
    total = np.zeros((len(first), *forces.shape[1:]))
    np.add.at(total, group, forces)
    largest = total[np.arange(len(total)), resultant_moment(total).argmax(axis=1)]
    return panels[first], np.concatenate([total, largest[:, None]], axis=1)


@dataclass(frozen=True, eq=False, repr=False)
class SectionForces(Result):
    """A row per member, floor, section and combination."""

    members: tuple[str, ...]
    floors: tuple[str, ...]
    sections: tuple[str, ...]
    values: Floats  # (row, 6): N, Vy, Vz, T, My and Mz
    combinations: tuple[str, ...]

    _shown = ("members", "floors", "values")


def section_forces(responses: Sequence[Response], member: str | None = None) -> SectionForces:
    """Of one response; or of several, those that give some force its largest or smallest value."""
    structure = responses[0].solution.structure
    wanted = np.array([member in (None, entry.name) for entry in structure.entries])
    found = [forces.take(wanted[forces.entry]) for forces in map(member_forces, responses)]
    values = np.stack([forces.forces for forces in found], axis=2)  # (member, section, response, force)
    # Rounded, so that noise in a force that is really the same everywhere picks no combination.
    rounded = np.round(values / max(np.abs(values).max(initial=0), 1e-9), 9)
    varies = np.ptp(rounded, axis=2, keepdims=True) > 0
    index = np.arange(len(responses))[:, None]
    extreme = (index == rounded.argmax(axis=2, keepdims=True)) | (
        index == rounded.argmin(axis=2, keepdims=True)
    )
    kept = (extreme & varies).any(axis=3)
    kept[..., 0] |= ~kept.any(axis=2)
    row, section, response = np.nonzero(kept)
    floor_names = (*structure.storey_names, "0")  # the base is floor -1
    return SectionForces(
        tuple(structure.entries[entry].name for entry in found[0].entry[row].tolist()),
        tuple(floor_names[floor] for floor in found[0].floor[row].tolist()),
        tuple(SECTIONS[index] for index in section.tolist()),
        values[row, section, response],
        tuple(responses[index].combination.name for index in response.tolist()),
    )
