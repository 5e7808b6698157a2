"""What a checker follows by hand, as rows."""

from collections.abc import Sequence

import numpy as np

from gammaz.building.description import Beam, BuildingLayout, Column, Concrete, Slab, Wall
from gammaz.building.members.stiffness import KN_PER_M2, Stiffness
from gammaz.building.structure import Structure, WindFloors, in_part
from gammaz.codes.nbr6123.wind import speed
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import Language, joined, listed
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.drawing.like_storeys import storeys_named
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.stability.checks.area_loads import AreaLoad
from gammaz.stability.studies.gamma_z import Sway

_NAMED = 4  # members of one concrete


def by_concrete(structure: Structure) -> dict[float | None, list[Concrete]]:
    """The members of each fck, the lowest first. None stands for a modulus typed with no fck."""
    layout, groups = structure.description.layout, dict[float | None, list[Concrete]]()
    for entry in (*structure.entries, *(layout.slabs if isinstance(layout, BuildingLayout) else ())):
        groups.setdefault(entry.fck or structure.description.settings.fck, []).append(entry)
    return dict(sorted(groups.items(), key=lambda group: group[0] or 0))


def concrete_rows(structure: Structure, language: Language) -> Rows:
    settings, groups = structure.description.settings, by_concrete(structure)

    def moduli(stiffness: Stiffness) -> list[float]:
        return [stiffness.modulus(entries[0]) / KN_PER_M2 for entries in groups.values()]

    columns: list[ResultColumn] = [
        (Message("fck (MPa)"), list(groups)),
        (Message("E for α and drift (MPa)"), moduli(Stiffness.service(settings))),
        (Message("E for γz (MPa)"), moduli(Stiffness.ultimate(settings))),
        (Message("members"), [_where(structure, entries) for entries in groups.values()]),
    ]
    return result_table(columns, language)


def _where(structure: Structure, entries: list[Concrete]) -> Message:
    layout = structure.description.layout
    if not isinstance(layout, BuildingLayout):
        return _some_of(entries)
    kinds: list[tuple[Message, Sequence[Column | Wall | Beam | Slab]]] = [
        (Message("columns and walls"), [each for each in entries if isinstance(each, Column | Wall)]),
        (Message("beams and slabs"), [each for each in entries if isinstance(each, Beam | Slab)]),
    ]
    return joined(
        Message(
            "{kind}, {storeys}: {names}",
            kind=kind,
            storeys=storeys_named(layout, sorted({storey for each in own for storey in each.storeys})),
            names=_some_of(own),
        )
        for kind, own in kinds
        if own
    )


def _some_of(entries: Sequence[Concrete]) -> Message:
    return listed(list(dict.fromkeys(entry.name for entry in entries)), _NAMED)


def area_load_rows(runs: Sequence[AreaLoad], language: Language) -> Rows:
    """From the top down."""
    runs = runs[::-1]
    columns: list[ResultColumn] = [
        (Message("storey"), [run.where for run in runs]),
        (Message("floors"), [float(run.storeys) for run in runs]),
        (Message("area (m²)"), [run.area for run in runs]),
        (Message("G (kN/m²)"), [run.dead for run in runs]),
        (Message("Q (kN/m²)"), [run.live for run in runs]),
        (Message("G + Q (kN/m²)"), [run.dead + run.live for run in runs]),
        (Message("G + Q on each (kN)"), [(run.dead + run.live) * run.area for run in runs]),
    ]
    return result_table(columns, language)


def wind_floor_rows(structure: Structure, wind: WindFloors, language: Language) -> Rows:
    """From the top floor down, and then the sums."""
    layout = structure.description.layout
    assert isinstance(layout, BuildingLayout) and layout.wind
    rows = [row for row in np.argsort(-wind.storey, kind="stable").tolist() if wind.area[row]]
    names = [in_part(verbatim(layout.storeys[wind.storey[row]].name), wind.part[row]) for row in rows]
    s2, pressure, area, force = (each[rows] for each in (wind.s2, wind.pressure, wind.area, wind.force))
    columns: list[ResultColumn] = [
        (Message("floor"), [*names, Message("sum")]),
        (Message("z (m)"), [*wind.level[rows], None]),
        (Message("class"), [*(wind.size_class[row] for row in rows), None]),
        (Message("S2"), [*s2, None]),
        (Message("Vk (m/s)"), [*speed(layout.wind.v0, layout.wind.s1, s2, layout.wind.s3), None]),
        (Message("q (kN/m²)"), [*pressure, None]),
        (Message("Ca"), [*force / (layout.wind.neighbourhood * pressure * area), None]),
        (Message("area (m²)"), [*area, area.sum()]),
        (Message("force (kN)"), [*force, force.sum()]),
    ]
    return result_table(columns, language)


def sway_rows(sway: Sway, language: Language) -> Rows:
    """From the top floor down, and then the sums."""
    floors = sway.floors
    columns: list[ResultColumn] = [
        (Message("floor"), [*sway.floor_names[::-1], Message("sum")]),
        (Message("z (m)"), [*floors.levels[::-1], None]),
        (Message("P (kN)"), [*floors.vertical_loads[::-1], floors.vertical_loads.sum()]),
        (Message("F (kN)"), [*floors.horizontal_forces[::-1], floors.horizontal_forces.sum()]),
        (Message("weighted δ (cm)"), [*floors.displacements[::-1] * CM, None]),
        (Message("M1 = F·z (kN.m)"), [*floors.overturning_moments[::-1], sway.m1]),
        (Message("ΔM = P·δ (kN.m)"), [*floors.added_moments[::-1], sway.delta_m]),
    ]
    return result_table(columns, language)
