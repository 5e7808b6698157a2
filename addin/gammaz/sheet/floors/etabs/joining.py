"""ETABS's forces, sway and levels, joined into one floor table for each output case and axis."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeAlias

import numpy as np

from gammaz.errors import InputError, Message
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.floors.column_choice import Choice, DirectionColumns
from gammaz.sheet.floors.default_units import DefaultUnits
from gammaz.sheet.floors.directions import AgainstTheWindError, Direction, read_directions
from gammaz.sheet.floors.etabs.cases import NO_CASE, Story, read_cases
from gammaz.sheet.floors.etabs.exports import (
    AVERAGES,
    CENTRES,
    DRIFTS,
    FORCES,
    JOINTS,
    RESPONSE,
    STORIES,
    SWAY_TABLES,
    Export,
    shortfall,
)
from gammaz.sheet.floors.labels import Label, Quantity
from gammaz.sheet.floors.readings import looks_like_drift
from gammaz.sheet.floors.table import FloorColumn, FloorTable

Stories: TypeAlias = Mapping[str, Story]  # by folded name

_CROSS_SHEAR = 0.01  # of the base shear along the other axis: less is not a direction of this case
_NOISE = 1e-6  # of the vertical load: less shear is round-off
_JOINT_SPREAD = 0.2  # of the top sway: joints that differ by more are on a floor that twists
_UNSIGNED = (AVERAGES, RESPONSE, DRIFTS)  # these list sizes
_HOW_TAKEN = {
    JOINTS: Message("sway is the mean of each story's joints in '{title}'", title=JOINTS),
    AVERAGES: Message("sway is the Average of '{title}'", title=AVERAGES),
    RESPONSE: Message(
        "sway is from '{title}', which names no case: check that it is this one", title=RESPONSE
    ),
    DRIFTS: Message("sway adds up the largest drifts, in '{title}', which is on the safe side", title=DRIFTS),
}


def read_exports(exports: Sequence[Export], defaults: DefaultUnits) -> list[Direction]:
    if cause := shortfall(exports):
        raise InputError(cause)
    cases_in = cache(lambda title: read_cases(title, exports, defaults))  # a table is read only if needed
    forces = cases_in(FORCES)
    swayed = {case: stories for case, stories in forces.stories.items() if _loaded_axes(stories)}
    loaded = {case: stories for case, stories in swayed.items() if _has_gravity(stories)}

    def source(case: str) -> tuple[str, Stories] | None:
        """The best table with the sway of all this case's stories, or else the best with any."""
        partial = None
        for title in SWAY_TABLES:
            stories = cases_in(title).stories
            if moves := stories.get(NO_CASE if title == RESPONSE and len(loaded) == 1 else case):
                if loaded[case].keys() <= moves.keys():
                    return title, moves
                partial = partial or (title, moves)
        return partial

    def levels(stories: Stories, moves: Stories) -> dict[str, float]:
        others = (each for title in SWAY_TABLES for each in cases_in(title).stories.values())
        defined = cases_in(STORIES).stories.get(NO_CASE, {})
        if defined.keys() >= stories.keys() and (found := _defined_levels(defined, stories)):
            return found
        placed = moves if _has_levels(moves) else next(filter(_has_levels, others), defined)
        for name in stories.keys() - placed.keys():
            raise _missing(stories[name], STORIES)
        if not _has_levels(placed):  # heights alone, of which some story has no forces
            raise _missing(next(story for name, story in defined.items() if name not in stories), FORCES)
        return {name: story.value("z") for name, story in placed.items()}

    directions, left_out = [], [case for case in swayed if case not in loaded]
    leaning: dict[str, InputError] = {}  # one such combination must not stop the others
    for case, stories in loaded.items():
        if not (found := source(case)):
            left_out.append(case)
            continue
        for axis in _loaded_axes(stories):
            name = f"{case} {axis.upper()}"
            try:
                with located(name):
                    _require_same_stories(stories, *found, axis)
                    directions.append(_direction(name, axis, stories, *found, levels(stories, found[1])))
            except AgainstTheWindError as error:
                leaning[name] = error
    notes = _left_out(forces.not_static, left_out)
    if leaning and not directions:
        raise next(iter(leaning.values()))
    if not directions:
        raise InputError(_no_case(notes, len(loaded) > 1 and bool(cases_in(RESPONSE).stories)))
    against = Message("left out, as moving against their forces: {cases}", cases=", ".join(leaning))
    warnings = [against] if leaning else []
    return [replace(d, warnings=(*d.warnings, *warnings), remarks=(*d.remarks, *notes)) for d in directions]


def _left_out(not_static: Sequence[str], incomplete: Sequence[str]) -> list[Message]:
    notes = (
        Message("left out, as envelopes, modes or spectra: {cases}", cases=", ".join(not_static)),
        Message("left out, as lacking vertical load or displacements: {cases}", cases=", ".join(incomplete)),
    )
    return [note for note in notes if note.values["cases"]]


def _no_case(notes: Sequence[Message], is_unnamed: bool) -> Message:
    if is_unnamed:
        return Message(
            "'{response}' does not name its case, and '{forces}' has several: "
            "export one case, or '{centres}'",
            response=RESPONSE,
            forces=FORCES,
            centres=CENTRES,
        )
    cause = Message(
        "no output case has vertical load, shear and displacements together: "
        "export a combination of gravity and wind that is not an envelope"
    )
    for note in notes:
        cause = Message("{first}; {second}", first=cause, second=note)
    return cause


def _largest(stories: Stories, *names: str) -> float:
    return max(abs(story.value(name)) for story in stories.values() for name in names)


def _loaded_axes(stories: Stories) -> list[str]:
    least = max(_CROSS_SHEAR * _largest(stories, "vx", "vy"), _NOISE * _largest(stories, "p"))
    return [axis for axis in "xy" if _largest(stories, f"v{axis}") > least]


def _has_gravity(stories: Stories) -> bool:
    """Wind alone leaves round-off under P, which would pass any building with a γz of 1."""
    return _largest(stories, "p") > _CROSS_SHEAR * _largest(stories, "vx", "vy")


def _has_levels(stories: Stories) -> bool:
    return bool(stories) and all(story.samples.get("z") for story in stories.values())


def _defined_levels(defined: Stories, forces: Stories) -> dict[str, float] | None:
    """Levels above the base from the stories' heights, if just those of `forces` have one."""
    heights = {name: story.value("height") for name, story in defined.items() if story.samples.get("height")}
    if {name for name, height in heights.items() if height > 0} != forces.keys():
        return None
    upwards = sorted(forces, key=lambda name: -abs(forces[name].value("p")))  # the lowest carries the most
    return dict(zip(upwards, np.cumsum([heights[name] for name in upwards]).tolist(), strict=True))


def _missing(story: Story, title: str) -> InputError:
    return InputError(Message("'{story}' is missing from '{title}'", story=story.name, title=title))


def _require_same_stories(forces: Stories, title: str, moves: Stories, axis: str) -> None:
    """Only the base, which has no story under it, may be in one table alone."""
    movement = {f"u{axis}", f"d{axis}"}
    for name, story in forces.items():
        if name not in moves or (title in (AVERAGES, DRIFTS) and not movement & moves[name].samples.keys()):
            raise _missing(story, title)
        if not movement & moves[name].samples.keys():
            raise InputError(Message("the column {name} is missing", name=f"U{axis.upper()}"))
    lowest = min(story.value("z") for story in moves.values())
    for name, story in moves.items():
        if name not in forces and (story.value("z") > lowest or any(map(story.value, movement))):
            raise _missing(story, FORCES)


def _direction(
    name: str, axis: str, forces: Stories, title: str, moves: Stories, levels: Mapping[str, float]
) -> Direction:
    lowest = min(levels, key=levels.__getitem__)
    names = sorted({*forces, lowest}, key=levels.__getitem__)  # with the base, if it has a level

    def column(header: str, quantity: Quantity, values: Sequence[Cell], *meanings: str) -> FloorColumn:
        return FloorColumn(Label(header, meanings=frozenset(meanings)), quantity, values)

    def of(stories: Stories, header: str) -> list[float]:
        return [stories[each].value(header) if each in stories else 0.0 for each in names]

    shears = [-shear for shear in of(forces, f"v{axis}")]  # ETABS gives the shear that resists the load
    is_ratio = any(f"d{axis}" in story.samples for story in moves.values())
    sways = of(moves, f"d{axis}" if is_ratio else f"u{axis}")
    if title == RESPONSE and not is_ratio and looks_like_drift(np.abs(sways[lowest not in forces :])):
        raise InputError(Message("'{title}' does not grow upwards: plot the displacements", title=title))
    if title in _UNSIGNED:
        sways = np.copysign(sways, sum(shears)).tolist()
    level = column("Z", "level", [levels[each] for each in names])
    wind = DirectionColumns(
        name,
        column("P", "vertical", of(forces, "p"), "cumulative"),
        column(f"V{axis.upper()}", "horizontal", shears, "cumulative"),
        column("Drift", "displacement", sways, "drift")
        if is_ratio
        else column(f"U{axis.upper()}", "displacement", sways),
    )
    stories = [moves.get(each) or Story(each, 0) for each in names]
    floors = column("Story", "floor", [story.name for story in stories])
    table = FloorTable((floors, level), [story.row for story in stories], "etabs")
    (direction,) = read_directions(table, Choice(level, [wind], _twist(stories, f"u{axis}")))
    return replace(direction, remarks=(*direction.remarks, *filter(None, [_HOW_TAKEN.get(title)])))


def _twist(stories: Sequence[Story], sway: str) -> list[Message]:
    """The joints' mean stands for the centre of the load only while they move alike."""
    largest = max(abs(story.value(sway)) for story in stories)
    worst = max(stories, key=lambda story: float(np.ptp(story.samples.get(sway, 0.0))))
    if np.ptp(worst.samples.get(sway, 0.0)) <= _JOINT_SPREAD * largest:
        return []
    return [
        Message(
            "the joints of '{story}' move very differently, so their mean is rough: export '{centres}'",
            story=worst.name,
            centres=CENTRES,
        )
    ]
