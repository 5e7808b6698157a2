"""Beams and walls, taken from the faces of their supports to the axes, with their spans joined."""

from collections.abc import Sequence
from dataclasses import replace

from gammaz.errors import Message
from gammaz.imports.drawing import DROPPED, Drawing, Note, as_weight, joined_to
from gammaz.imports.framing.members import Column, Run
from gammaz.imports.shapes import PARALLEL, TOUCHING, Strip, groups, near_pairs, without

_SHORTEST = 0.04  # m
_STUB = 0.5  # m: a shorter span takes the loads of the rest of its beam
_KINK = 0.15  # the sine under which two axes cross too far away to be a joint
_ON_ONE_LINE = 0.004  # m
_NEARLY = 0.06  # m: an axis this short of a column's centre saves a second point
_WALL_INTO_COLUMN = 0.5  # m: going further would count much of the column twice


def joined_up(drawing: Drawing, runs: list[Run], columns: list[Column], walls: list[Run]) -> list[Run]:
    """`runs` are a floor's beams, or its walls; then `walls` is empty."""
    runs = _without_doubles(drawing, [_forwards(run) for run in runs])
    runs = _to_the_axes(runs, columns, walls)
    whole = [run for line in _lines(runs) for run in _spans_joined(line)]
    for run in whole:
        others = (each for each in run.sources if each.name != run.source.name)
        drawing.notes += [joined_to(run.name, each) for each in others]
    return whole


def _forwards(run: Run) -> Run:
    """From left to right, or else upwards."""
    direction = run.axis.direction
    if direction.real < -PARALLEL or (abs(direction.real) <= PARALLEL and direction.imag < 0):
        return replace(run, axis=run.axis.reversed(), hinges=(run.hinges[1], run.hinges[0]))
    return run


def _without_doubles(drawing: Drawing, runs: list[Run]) -> list[Run]:
    """Where two lie on one line, the lesser gives way."""
    outlines = [run.outline for run in runs]
    ranks = [(round(run.depth, 2), round(run.axis.length, 2), -index) for index, run in enumerate(runs)]
    kept = []
    for run, rank, found in zip(runs, ranks, near_pairs(outlines, outlines, 0), strict=True):
        axis = run.axis
        rivals = [
            other
            for index in found
            if ranks[index] > rank
            and axis.sine((other := runs[index]).axis) < PARALLEL
            and abs(other.axis.local(axis.centre).imag) < max(axis.width, other.axis.width) / 2
        ]
        left = without((0, axis.length), (axis.shadow(other.axis) for other in rivals))
        left = [(first, last) for first, last in left if last - first > _SHORTEST] if rivals else left
        lost = axis.length - sum(last - first for first, last in left)
        if lost < min(_STUB, axis.length / 2):
            kept.append(run)
            continue
        kept += [_part(run, first, last) for first, last in left]
        rival = max(rivals, key=lambda other: other.axis.length)
        why = Message("it lies on the line of {name}, on the same floor", name=rival.name)
        if min(run.source.top, rival.source.top) - max(run.source.bottom, rival.source.bottom) > 0.05:
            drawing.notes.append(Note(DROPPED, run.source.name, why, run.source.top))
        else:
            drawing.weights.append(as_weight(run.source, why, lost / axis.length))
    return kept


def _part(run: Run, first: float, last: float) -> Run:
    hinges = run.hinges[0] and first < _SHORTEST, run.hinges[1] and last > run.axis.length - _SHORTEST
    return replace(run, axis=run.axis.part(first, last), hinges=hinges)


def _to_the_axes(runs: list[Run], columns: list[Column], walls: list[Run]) -> list[Run]:
    headings = [axis for run in runs for axis in (run.axis.reversed(), run.axis)]
    # Two that both stop short of their corner touch only by their edges.
    tips = [axis.part(max(axis.length - 0.01, 0), axis.length + TOUCHING).polygon for axis in headings]
    at_columns = near_pairs(tips, [column.outline for column in columns], 0)
    at_walls = near_pairs(tips, [wall.outline for wall in walls], 0)
    at_runs = near_pairs(tips, [run.outline for run in runs], TOUCHING / 2)
    on_column = near_pairs([column.outline for column in columns], [run.outline for run in (*runs, *walls)])
    every = [run.axis for run in (*runs, *walls)]
    ends = []
    for index, axis in enumerate(headings):
        others = [every[other] for other in at_runs[index] if other != index // 2]
        reaches = [
            _into_column(axis, columns[column], [every[other] for other in on_column[column]])
            for column in at_columns[index]
        ]
        along = max((reach for reach in reaches if reach is not None), default=None)
        if along is not None and not runs[index // 2].depth and along > axis.length + _WALL_INTO_COLUMN:
            along = axis.length + TOUCHING
        if along is None:
            along = _into_line(axis, [walls[wall].axis for wall in at_walls[index]])
        if along is None:
            along = _into_line(axis, others, meets_halfway=True)
        ends.append(axis.length if along is None else along)
    stretches = ((run, run.axis.length - ends[2 * at], ends[2 * at + 1]) for at, run in enumerate(runs))
    return [
        replace(run, axis=run.axis.part(first, last)) if last - first > _SHORTEST else run
        for run, first, last in stretches
    ]


def _into_column(axis: Strip, column: Column, meeting: list[Strip]) -> float | None:
    """Abreast of its centre or, if further, to the axis of another member that meets it."""
    assert column.aim is not None
    inside = [
        (first, last)
        for leg in column.legs
        for first, last in [_chord(axis, leg)]
        if first <= axis.length + TOUCHING and last >= axis.length - 0.05 and last > first
    ]
    if not inside:
        return None
    first, last = min(first for first, _ in inside), max(last for _, last in inside)
    if first < -TOUCHING and last > axis.length + TOUCHING:
        return axis.length
    margin = min((last - first) / 2, min(leg.width for leg in column.legs) / 2)
    aim = min(max(axis.local(column.aim).real, first + margin), last - margin)
    if aim < axis.length / 2:  # it leaves the column at this end
        return None
    crossings = (axis.crossing(other) for other in meeting if axis.sine(other) > _KINK)
    return max((along for along in crossings if aim - _NEARLY <= along <= last + _ON_ONE_LINE), default=aim)


def _chord(axis: Strip, leg: Strip) -> tuple[float, float]:
    """Where the axis enters and leaves the leg; or one of its faces does, if the axis passes it by."""
    heading, first, last = axis.direction / leg.direction, 0.0, 0.0
    for offset in (0, axis.width / 2 - 0.006, 0.006 - axis.width / 2):
        start = leg.local(axis.start + 1j * offset * axis.direction)
        along = sorted((bound - start.real) / (heading.real or 1e-12) for bound in (0, leg.length))
        across = sorted((side * leg.width - start.imag) / (heading.imag or 1e-12) for side in (-0.5, 0.5))
        first, last = max(along[0], across[0]), min(along[1], across[1])
        if last > first:
            break
    return first, last


def _into_line(axis: Strip, others: Sequence[Strip], *, meets_halfway: bool = False) -> float | None:
    """To where it crosses another's axis, or else to the end of one that carries on from it."""
    crossings, butts = [], []
    for other in others:
        slack = (axis.width + other.width) / 2 + TOUCHING
        if (sine := axis.sine(other)) > _KINK:
            along = axis.crossing(other)
            is_on_it = -slack <= other.local(axis.at(along)).real <= other.length + slack
            if is_on_it and abs(along - axis.length) <= slack / sine and along > _SHORTEST:
                crossings.append(along)
        elif abs((start := axis.shadow(other)[0]) - axis.length) < slack:
            butts.append((start + axis.length) / 2 if meets_halfway else start)
    return max(crossings or butts, default=None)


def _lines(runs: list[Run]) -> list[list[Run]]:
    """Those that follow one another on a straight line, each in order."""
    outlines = [run.outline for run in runs]
    links = (
        (one, other)
        for one, found in enumerate(near_pairs(outlines, outlines))
        for other in found
        if other > one and _is_in_line(runs[one].axis, runs[other].axis)
    )
    lines = [[runs[index] for index in group] for group in groups(len(runs), links)]
    return [sorted(line, key=lambda run: line[0].axis.local(run.axis.centre).real) for line in lines]


def _is_in_line(one: Strip, other: Strip) -> bool:
    long, short = sorted((one, other), key=lambda axis: -axis.length)
    return all(abs(long.local(end).imag) < _ON_ONE_LINE for end in (short.start, short.end))


def _spans_joined(line: list[Run]) -> list[Run]:
    whole = line[:1]
    for run in line[1:]:
        last = whole[-1]
        if last.axis.local(run.axis.end).real < last.axis.length + _SHORTEST:  # both went to one axis
            whole[-1] = replace(last, sources=last.sources + run.sources)
        elif run.axis.local(last.axis.start).real > -_SHORTEST:
            whole[-1] = replace(run, sources=run.sources + last.sources)
        elif _is_one_member(last, run):
            longer = max(last, run, key=lambda each: each.axis.length)
            axis = Strip(last.axis.start, run.axis.end, longer.axis.width)
            hinges, sources = (last.hinges[0], run.hinges[1]), last.sources + run.sources
            whole[-1] = replace(longer, name=last.name, axis=axis, hinges=hinges, sources=sources)
        else:
            joint = (last.axis.end + run.axis.start) / 2
            whole[-1] = replace(last, axis=replace(last.axis, end=joint))
            whole.append(replace(run, axis=replace(run.axis, start=joint)))
    return whole


def _is_one_member(one: Run, other: Run) -> bool:
    has_one_name = one.name == other.name or not (one.source.is_named or other.source.is_named)
    has_one_section = abs(one.axis.width - other.axis.width) + abs(one.depth - other.depth) < 0.004
    has_one_load = (one.dead, one.live) == (other.dead, other.live)
    return (
        has_one_name
        and has_one_section
        and (has_one_load or min(one.axis.length, other.axis.length) < _STUB)
        and one.fck == other.fck
        and not (one.hinges[1] or other.hinges[0])
    )
