"""Ways to lower γz that take no more concrete: turning columns, and a stronger class."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from gammaz.building.description import BuildingLayout, Column, Description
from gammaz.building.members.stiffness import BarEntry
from gammaz.building.plan.contents import footprints_of, lines_of, places_of
from gammaz.errors import InputError
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.stiffening.resizing import with_entries, with_section
from gammaz.stability.stiffening.sensitivity import sensitivities, sway_criteria
from gammaz.stability.studies.gamma_z import highest, sways, worst

_CLASSES = (20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)  # MPa: the structural concretes of NBR 8953
_NEAR = 0.7  # of the worst criterion: one under this cannot overtake it by a turn or two
_TRIED = 4  # full analyses for each column that is turned
_MOST_TURNS = 6
_WORTHWHILE = 0.01  # the least fall in 1 − 1/γz, as a part of itself, for which to ask an architect


@dataclass(frozen=True, repr=False)
class Outcome(Result):
    """From a full analysis."""

    gamma_z: float
    favt: float


@dataclass(frozen=True, repr=False)
class Alternatives(Result):
    now: Outcome
    turned: tuple[str, ...]  # the columns to turn by 90°; none if no turn helps
    with_turned: Outcome | None
    next_fck: float | None  # None where E is typed, or there is no higher class
    with_next_fck: Outcome | None


@remembered
def alternatives(analysis: Analysis) -> Alternatives:
    now, (names, turned) = _outcome(analysis), _best_turns(analysis)
    fck, stronger = _next_class(analysis.description)
    return Alternatives(
        now, names, _outcome(turned) if names else None, fck, _outcome(Analysis(stronger)) if fck else None
    )


def _outcome(analysis: Analysis) -> Outcome:
    found = sways(analysis)
    return Outcome(highest(found).gamma_z, max(sway.favt for sway in found))


def _share(analysis: Analysis) -> float:
    sway = worst(sways(analysis))
    return max(sway.share, sway.whole_share)


def _best_turns(analysis: Analysis) -> tuple[tuple[str, ...], Analysis]:
    """One column at a time, each proved by a full analysis: a turn is too large a change to extrapolate."""
    structure, names = analysis.structure, list[str]()
    candidates = {}
    for line, name in enumerate(structure.lines):
        indices = np.unique(structure.owners.entry[structure.owners.line == line]).tolist()
        if all(_can_turn(analysis.description, structure.entries[index]) for index in indices):
            candidates[name] = indices
    while candidates and len(names) < _MOST_TURNS:
        for name in _promising(analysis, candidates)[:_TRIED]:
            indices = candidates.pop(name)
            entries = [_turned(e) if i in indices else e for i, e in enumerate(analysis.structure.entries)]
            with suppress(InputError):  # it no longer fits, or no longer stands
                trial = Analysis(with_entries(analysis.description, entries))
                if _share(trial) < (1 - _WORTHWHILE) * _share(analysis) and len(
                    trial.structure.warnings
                ) <= len(structure.warnings):
                    analysis = trial
                    names.append(name)
                    break
        else:
            break
    return tuple(names), analysis


def _promising(analysis: Analysis, candidates: dict[str, list[int]]) -> list[str]:
    """Best first, by the sensitivities."""
    criteria = [each for each in sway_criteria(analysis) if each.value >= _NEAR * _share(analysis)]
    if not criteria:
        return []
    rates, entries = sensitivities(criteria), analysis.structure.entries
    values = np.array([criterion.value for criterion in criteria])
    after = {
        name: values - sum(rates.fall(i, entries[i], _turned(entries[i])) for i in indices)
        for name, indices in candidates.items()
    }
    # They overstate the lean that one turn gives a symmetric plan, so a fall in γz alone earns a trial too.
    of_gamma_z = np.array([criterion.kind == "gamma_z" for criterion in criteria])
    helping = (
        name
        for name, levels in after.items()
        if levels.max() < values.max() or (levels * of_gamma_z).max() < (values * of_gamma_z).max()
    )
    return sorted(helping, key=lambda name: round(after[name].max(), 9))


def _turned(entry: BarEntry) -> BarEntry:
    return with_section(entry, entry.section.turned())


def _can_turn(description: Description, entry: BarEntry) -> bool:
    """Within its typed limits, and still under every beam and wall that meets it."""
    layout, turned = description.layout, entry.section.turned()
    if turned == entry.section or any(
        size > entry.largest.get(side, size) for side, size in turned.dimensions.items()
    ):
        return False
    if isinstance(layout, BuildingLayout):
        return isinstance(entry, Column) and _keeps_its_beams(layout, entry)
    return not layout.plane  # a plane frame says nothing of the direction that a turn would weaken


def _keeps_its_beams(layout: BuildingLayout, column: Column) -> bool:
    """A column that is flush with a facade turns about its centre, and would leave the facade's beam."""
    lines = lines_of([*layout.beams, *layout.walls], places_of(layout))
    both_ways = footprints_of([column, replace(column, section=column.section.turned())])
    enter, leave = both_ways.chords(lines.start[:, None], lines.direction[:, None])
    before, after = (np.maximum(enter, 0) <= np.minimum(leave, lines.length[:, None])).T
    return bool((before <= after).all())


def _next_class(description: Description) -> tuple[float | None, Description]:
    """The next class for the setting `fck`. Members that have an fck of their own keep it."""
    settings = description.settings
    if settings.fck is None or settings.elastic_modulus:
        return None, description
    fck = next((float(each) for each in _CLASSES if each > settings.fck), None)
    return fck, replace(description, settings=replace(settings, fck=fck))
