"""The rows of GZ_FRAME_RECONCILE and GZ_FRAME_WHAT_IF."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gammaz.building.description import BuildingLayout, Description
from gammaz.codes.nbr6118.actions import GAMMA_F
from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins, joined
from gammaz.results import KN_IN
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.floors.tqs.listing import TONNE
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.stability.studies.reconciliation import Reconciled, Sums, arm_gap, base_drop
from gammaz.stability.studies.what_if import WhatIf

ROWS_TO_A_DIRECTION = 7
_SUMMARY = Message("summary")
_SAME = 0.005  # a ratio this near to 1 would be said as 0%
_MM_PER_MN_M = 1e6  # in a metre per kN.m


class _Row(NamedTuple):
    item: Message
    theirs: float = math.nan
    ours: float = math.nan
    gamma_z: float = math.nan
    notes: Sequence[Message] = ()


def reconciliation_rows(found: Sequence[Reconciled], description: Description, language: Language) -> Rows:
    named = [(each.reported.name, row) for each in found for row in _rows(each, description)]
    rows = [row for _, row in named]
    columns: list[ResultColumn] = [
        (Message("direction"), [name for name, _ in named]),
        (Message("item"), [row.item for row in rows]),
        (Message("theirs"), [row.theirs for row in rows]),
        (Message("ours"), [row.ours for row in rows]),
        (Message("ratio"), [row.theirs / row.ours if row.ours else math.nan for row in rows]),
        (Message("gamma_z"), [row.gamma_z for row in rows]),
        (Message("note"), [joined(row.notes) if row.notes else None for row in rows]),
    ]
    return result_table(columns, language)


def what_if_rows(found: Sequence[WhatIf], language: Language) -> Rows:
    def typed(value: object) -> object:
        return value.spelled(language) if isinstance(value, Twins) else value

    columns: list[ResultColumn] = [
        (Message("choice"), [typed(each.choice) for each in found]),
        (Message("from"), [typed(each.now) for each in found]),
        (Message("changed to"), [typed(each.tried) for each in found]),
        *(
            (Message("gamma_z {axis}", axis=axis), [each.gamma_z.get(axis) for each in found])
            for axis in "XY"
        ),
        (Message("FAVt"), [None if each.favt == math.inf else each.favt for each in found]),
        (Message("note"), [each.note for each in found]),
    ]
    return result_table(columns, language)


def _rows(found: Reconciled, description: Description) -> list[_Row]:
    theirs, ours, unit = found.theirs, found.ours, description.settings.results_in
    if ours is None:
        return [_Row(_SUMMARY, theirs.gamma_z, notes=[_lacking(found, description)])]
    start, *steps = found.gamma_z_steps
    kn, is_design = KN_IN[unit], found.reported.is_design
    basis = (
        Message("{unit}, design values", unit=unit)
        if is_design
        else Message("{unit}, characteristic", unit=unit)
    )
    wind_notes = [Message("{unit}; it hardly changes γz, but it decides the drift and the design", unit=unit)]
    if not found.reported.is_listing:
        size = (
            Message("ours is that of {name}", name=found.combination)
            if is_design
            else Message("ours is characteristic")
        )
        wind_notes += [Message("{ours}, and a table's may be of any size", ours=size)]
    if description.settings.imperfection:
        wind_notes += [Message("ours includes the imperfection")]
    flexible = Message("ΔM over weight and M1, in mm of mean sway per MN.m")
    return [
        _Row(Message("gamma_z"), theirs.gamma_z, start, start, list(_compared(found))),
        _Row(Message("factor"), theirs.factor, ours.factor, steps[0], list(_factor_notes(found))),
        _Row(
            Message("weight"), theirs.weight / kn, ours.weight / kn, steps[1], [basis, *_weight_notes(found)]
        ),
        _Row(
            Message("flexibility"),
            theirs.flexibility * _MM_PER_MN_M,
            ours.flexibility * _MM_PER_MN_M,
            steps[2],
            [flexible],
        ),
        _Row(Message("wind"), theirs.wind / kn, ours.wind / kn, notes=wind_notes),
        _Row(
            Message("M1"),
            theirs.m1 / kn,
            ours.m1 / kn,
            notes=[Message("{unit}.m", unit=unit), *_base(theirs, ours)],
        ),
        _Row(_SUMMARY, notes=list(_summary(found, ours))),
    ]


def _lacking(found: Reconciled, description: Description) -> Message:
    layout, angle = description.layout, (found.reported.angle or 0.0) % 180
    if isinstance(layout, BuildingLayout) and layout.wind and angle % 90:
        remedy = Message("add {angle:g} to 'angles' under WIND", angle=angle)
    else:
        remedy = Message("add a wind case along it")
    if description.combinations:
        remedy = Message("{remedy}, and a row under COMBINATIONS", remedy=remedy)
    return Message("the model has no wind at {angle:g}°: {remedy}", angle=angle, remedy=remedy)


def _compared(found: Reconciled) -> Iterator[Message]:
    yield from (Message("WARNING: {warning}", warning=each) for each in found.reported.warnings)
    yield Message("ours is under {name}", name=found.combination)
    if found.reported.angle is None:
        yield Message(
            "the table names no direction, so it is set against {axis}, the most alike: add X, Y or an "
            "angle such as 45° to its headers",
            axis=found.bearing,
        )
    if found.tower:
        part, gamma = found.tower
        yield Message("it is that of the whole; {part} has {gamma:.3f}", part=part, gamma=gamma)


def _factor_notes(found: Reconciled) -> Iterator[Message]:
    if found.reported.is_design:
        yield Message("1/γf3: the table's loads are taken as design values, so γf is in the weight")
    else:
        yield Message("γf over γf3")
    if not found.reported.has_gamma_f3:
        yield Message("a table has no γf3, so it takes the model's")


def _weight_notes(found: Reconciled) -> Iterator[Message]:
    if found.reported.is_listing:
        yield Message(
            "the listing's {listed:.1f} tf at 10 kN each. Loads typed in tf count 9.81 kN, which is 2% less",
            listed=found.theirs.weight / TONNE,
        )


def _base(theirs: Sums, ours: Sums) -> Iterator[Message]:
    if (drop := base_drop(theirs, ours)) and (moved := ours.m1 + ours.wind * drop) > 0:
        yield Message(
            "if the heights differ at the base, our M1 about theirs is {moment:+.0%}, and our flexibility "
            "{flexibility:+.0%} with the same sway",
            moment=moved / ours.m1 - 1,
            flexibility=ours.m1 / moved - 1,
        )
    elif arm_gap(theirs, ours):
        yield Message(
            "their wind acts {theirs:.1f} m above the base, and ours {ours:.1f} m: check the base "
            "level, and the wind's profile",
            theirs=theirs.m1 / theirs.wind,
            ours=ours.m1 / ours.wind,
        )


def _summary(found: Reconciled, ours: Sums) -> Iterator[Message]:
    theirs = found.theirs
    factor, weight, flexible = (a / b - 1 for a, b in zip(theirs.steps, ours.steps, strict=True))

    def worded(gap: float, less: Message, same: Message, more: Message) -> Message:
        return same if abs(gap) < _SAME else Message((more if gap > 0 else less).template, gap=abs(gap))

    sentence = Message(
        "they weigh {weight} and are {flexible}",
        weight=worded(weight, Message("{gap:.0%} less"), Message("the same"), Message("{gap:.0%} more")),
        flexible=worded(
            flexible,
            Message("{gap:.0%} less flexible"),
            Message("as flexible"),
            Message("{gap:.0%} more flexible"),
        ),
    )
    if found.looks_characteristic:
        sentence = Message(
            "their loads look characteristic, being near the model's G + Q: give vertical_factor {factor:g}. "
            "Taken as design values, {sentence}",
            factor=GAMMA_F,
            sentence=sentence,
        )
    yield sentence
    if any(found.tonne_explains):
        yield Message(
            "their tonne was read as 9.81 kN: if it is 10 kN, that explains 2% of the weight and of the "
            "flexibility"
        )
    if abs(factor) >= _SAME:
        yield Message(
            "their factor is {theirs:.3f}, and ours {ours:.3f}", theirs=theirs.factor, ours=ours.factor
        )
    if base_drop(theirs, ours):
        yield Message(
            "they are {theirs:.2f} m tall, and the model {ours:.2f} m: check the base level first",
            theirs=theirs.height,
            ours=ours.height,
        )
    if found.base_explains:
        yield Message("another base level would alone explain the gap in flexibility")
    if found.candidates:
        changes = [
            Message(
                "{choice}: {tried} ({effect:+.0%})", choice=each.choice, tried=each.tried, effect=effect - 1
            )
            for each, effect in found.candidates
        ]
        listed = changes[0]
        for change in changes[1:]:
            listed = Message("{place}, {rest}", place=listed, rest=change)
        yield Message("candidates for the gap in flexibility, none of them proved: {changes}", changes=listed)
    elif found.needs_candidates:
        yield Message(
            "no modelling choice alone comes near that flexibility: compare sections, fck and supports"
        )
