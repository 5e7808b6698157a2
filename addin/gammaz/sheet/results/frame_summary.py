"""The summary of a frame model, as rows.

Saved workbooks read it by position, so new rows go at the end. Templates of release 0.1 have room for 31, so
a row that most models can do without is given only where it applies.
"""

import math
from collections.abc import Iterator

from gammaz.building.loads.load_sets import AXES
from gammaz.building.structure import WHOLE, Drag, in_part
from gammaz.codes.nbr6118 import gamma_z as code
from gammaz.codes.nbr6118.actions import PSI_1_WIND
from gammaz.codes.nbr6118.concrete import UNIT_WEIGHT
from gammaz.codes.nbr6123.wind import STATIC_WIND_LIMIT
from gammaz.errors import Message, Problem, verbatim
from gammaz.i18n.language import Language, Twins, joined
from gammaz.results import KN_IN
from gammaz.sheet.cells.choices import BRACINGS
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.drift import drift_status, over_height
from gammaz.sheet.results.frame_rows import SHAPES, alpha_verdict, finite, where
from gammaz.sheet.results.items import OK, WARNING, Item, item_rows
from gammaz.sheet.results.results import CM
from gammaz.sheet.results.shares import share_sentence
from gammaz.sheet.results.trust import check_item
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.checks.summary import Summary
from gammaz.stability.studies.buckling import Mode
from gammaz.stability.studies.gamma_z import Sway
from gammaz.stability.studies.mode_shapes import Shape
from gammaz.stability.studies.periods import Period

_NOTICEABLE = 0.005  # in γz
_LISTED_WARNINGS = 3  # GZ_FRAME_CHECK has them all
_BY_DIRECTION: dict[Shape, Message] = {
    "sway X": Message("lambda X"),
    "sway Y": Message("lambda Y"),
    "torsion": Message("lambda torsion"),
}


def summary_rows(summary: Summary, language: Language) -> Rows:
    return item_rows(summary_items(summary), Message("item"), language)


def summary_items(summary: Summary) -> list[Item]:
    return [item for item in every_item(summary) if item.has_row]


def every_item(summary: Summary) -> list[Item]:
    """Those with no row too. One that this model lacks has no value."""
    checks = {check.name: check for check in summary.checks if check.name != "gamma_z"}
    slender, weak = checks.pop("slender column"), checks.pop("weak direction")
    drags = [drag for drag in summary.drags if drag.axis in AXES]
    is_charted = any(drag.ratios for drag in drags)
    return [
        *_answer(summary),
        *map(check_item, checks.values()),
        *_input_warnings([each for each in summary.warnings if not each.listed_last]),
        *assumptions(summary),
        *_modes(summary),
        check_item(slender)._replace(has_row=not slender.passed),
        *_as_built(summary),
        *(drag_item(drag)._replace(has_row=is_charted) for drag in drags),
        *_input_warnings([each for each in summary.warnings if each.listed_last]),
        _weakest(summary),
        check_item(weak)._replace(has_row=not weak.passed),
        *(_along(axis, sway) for axis, sway in summary.by_axis.items() if axis not in AXES),
        *(drag_item(drag) for drag in summary.drags if drag.axis not in AXES),
        *(item._replace(has_row=False) for item in _by_name_only(summary)),
    ]


def _along(axis: str, sway: Sway) -> Item:
    name = Message("gamma_z {axis}", axis=axis)
    return Item(name, sway.gamma_z, code.NON_SWAY_LIMIT, None, verbatim(sway.combination.name))


def _weakest(summary: Summary) -> Item:
    weakest = summary.weakest
    note = Message(
        "along {angle:.0f}° from X, with the loads of {name}", angle=weakest.angle, name=weakest.combination
    )
    return Item(
        Message("gamma_z weakest"),
        finite(weakest.gamma_z),
        code.NON_SWAY_LIMIT,
        note=in_part(note, weakest.part),
        has_row=weakest.gamma_z > summary.gamma_z + _NOTICEABLE,
    )


def _by_name_only(summary: Summary) -> Iterator[Item]:
    yield Item(Message("weakest angle"), summary.weakest.angle)
    yield Item(Message("M1 (kN.m)"), summary.highest.m1)
    yield Item(Message("dM (kN.m)"), summary.highest.delta_m)
    yield Item(Message("input"))
    for axis in "XY":
        sway, governing = summary.by_axis.get(axis), summary.governing_by_axis.get(axis)
        tops = [each.top_sway * CM for each in summary.drifts if each.axis == axis]
        yield Item(Message("M1 {axis} (kN.m)", axis=axis), sway.m1 if sway else None)
        yield Item(Message("dM {axis} (kN.m)", axis=axis), sway.delta_m if sway else None)
        yield Item(Message("FAVt {axis}", axis=axis), finite(summary.favt_by_axis.get(axis, math.nan)))
        yield _amplifier(Message("amplifier {axis}", axis=axis), governing)
        yield Item(Message("top sway {axis} (cm)", axis=axis), max(tops, default=None))
        # Found only where the model has no row of that name.
        yield Item(Message("gamma_z {axis}", axis=axis))
        yield Item(Message("alpha {axis}", axis=axis))
        yield Item(Message("Ca {axis}", axis=axis))
    yield Item(Message("drift ratio"))


def _amplifier(name: Message, sway: Sway | None) -> Item:
    if sway is None:
        return Item(name)
    if sway.amplifier is None:
        return Item(name, note=Message("none applies above {limit:g}", limit=code.AMPLIFY_LIMIT))
    return Item(name, sway.amplifier, note=Message("on the horizontal actions"))


def _input_warnings(warnings: list[Problem]) -> Iterator[Item]:
    notes = [each.message for each in warnings[:_LISTED_WARNINGS]]
    if more := len(warnings[_LISTED_WARNINGS:]):
        notes.append(Message("{count} more: see GZ_FRAME_CHECK", count=more))
    return (Item(Message("input"), status=WARNING, note=note) for note in notes)


def _modes(summary: Summary) -> Iterator[Item]:
    yield _mode(Message("lambda global"), summary.global_mode)
    for shape, name in _BY_DIRECTION.items():
        yield _mode(name, summary.global_modes.get(shape))
    yield _period(summary.period)


def _as_built(summary: Summary) -> Iterator[Item]:
    name, note = Message("gamma_z on fixed bases"), Message("as if the footings could not move")
    if summary.has_pile_caps:
        note = Message("as if the pile caps could not move")
    yield _beside(name, summary.on_fixed_bases, note)
    for sway in summary.by_part:
        name = Message("gamma_z, {part}", part=sway.part)
        yield Item(name, sway.gamma_z, code.NON_SWAY_LIMIT, None, verbatim(sway.combination.name))


def _beside(name: Message, gamma_z: float | Message | None, note: Message) -> Item:
    """γz of a variant of the model, or why it has none. None where there is no such variant."""
    if gamma_z is None:
        return Item(name, has_row=False)
    return Item(name, note=gamma_z) if isinstance(gamma_z, Message) else Item(name, gamma_z, note=note)


def drag_item(drag: Drag) -> Item:
    note = Message("typed under WIND")
    if drag.ratios:
        plan, height = drag.ratios
        note = Message(
            "from NBR 6123's chart, at l1/l2 = {plan:.2f} and h/l1 = {height:.2f}", plan=plan, height=height
        )
    if not drag.is_box and drag.axis not in AXES:
        note = Message(
            "{found}. The chart is for wind square on to a face, so this is an estimate", found=note
        )
    elif not drag.is_box:
        note = Message("{found}. The chart is for rectangles, and this plan is far from one", found=note)
    return Item(in_part(Message("Ca {axis}", axis=drag.axis), drag.tower or WHOLE), drag.value, note=note)


def _period(period: Period | None) -> Item:
    if period is None:
        return Item(Message("period"))
    note = in_part(SHAPES[period.shape], period.part)
    if period.period > STATIC_WIND_LIMIT:
        note = Message(
            "{shape}. Above {limit:g} s, NBR 6123 asks for the dynamic response to wind, which gammaz does "
            "not compute: such forces can be typed under FLOOR LOADS",
            shape=note,
            limit=STATIC_WIND_LIMIT,
        )
    return Item(Message("period"), period.period, note=Message("in seconds; {note}", note=note))


def _mode(name: Message, mode: Mode | None) -> Item:
    if mode is None:
        return Item(name, note=Message("no mode moves this way"))
    note = Message("{shape}, under G + Q", shape=SHAPES[mode.shape])
    if member := where(mode):
        note = Message("{place}: {rest}", place=note, rest=member)
    return Item(name, mode.factor, note=note)


def _answer(summary: Summary) -> Iterator[Item]:
    governing = summary.governing
    name = in_part(verbatim(governing.combination.name), governing.part)
    yield Item(
        Message("gamma_z"),
        summary.gamma_z,
        code.NON_SWAY_LIMIT,
        VERDICTS[governing.verdict],
        verbatim(summary.highest.combination.name),
    )
    leaning = summary.most_leaning
    yield Item(
        Message("FAVt"), finite(leaning.favt), code.NON_SWAY_LIMIT, None, verbatim(leaning.combination.name)
    )
    doubts = sum(not check.passed for check in summary.checks)
    note = Message("by the larger of γz and FAVt, in {name}", name=name)
    if doubts:
        note = Message("do not rely on γz alone: see the warnings")
    if summary.largest_share:
        note = joined([note, share_sentence(summary.largest_share)])
    yield Item(Message("verdict"), VERDICTS[governing.verdict], None, WARNING if doubts else OK, note)
    yield _amplifier(Message("amplifier"), governing)
    yield from (_along(axis, sway) for axis, sway in summary.by_axis.items() if axis in AXES)
    note = Message("with the slabs as rigid floors only")
    yield _beside(Message("gamma_z without slab bending"), summary.without_slab_bending, note)
    yield _mode(Message("lambda"), summary.first_mode)
    for alpha in summary.alphas:
        note = Message("F_Req = {f_req:.3f}", f_req=alpha.f_req)
        yield Item(
            Message("alpha {axis}", axis=alpha.direction),
            alpha.alpha,
            alpha.limit,
            alpha_verdict(alpha),
            note,
        )
    if drift := summary.drift:
        ratios = drift.check.ratios
        note = Message(
            "{found}; the worst is under {factor:g} {case}, at floor {floor}",
            factor=PSI_1_WIND,
            found=over_height([each.check for each in summary.drifts]),
            case=drift.case,
            floor=in_part(verbatim(drift.floors[ratios.argmax()]), drift.part),
        )
        yield Item(
            Message("drift ratio"),
            float(ratios.max()),
            1.0,
            drift_status(bool(drift.check.within_limits.all())),
            note,
        )


def assumptions(summary: Summary) -> Iterator[Item]:
    settings = summary.settings
    note = Message(
        "{modulus}; α and drift take Ecs on gross sections",
        modulus="E" if settings.elastic_modulus else settings.modulus,
    )
    if len(summary.moduli) > 1:
        note = Message("up to {highest:.0f} MPa; {note}", highest=summary.moduli[-1], note=note)
    yield Item(Message("modulus (MPa)"), summary.moduli[0], note=note)
    yield Item(
        Message("cracked stiffness"),
        note=Message(
            "columns and walls {columns:g}, beams {beams:g}, slabs {slabs:g}, beam torsion {torsion:g}",
            columns=settings.column_stiffness,
            beams=settings.beam_stiffness,
            slabs=settings.slab_stiffness,
            torsion=settings.beam_torsion,
        ),
    )
    zones = {
        "no": Message("no rigid zones"),
        "beams": Message("rigid zones in beams"),
        "yes": Message("rigid zones in beams and columns"),
        "faces": Message("rigid zones to the members' faces"),
    }
    slabs = Message("slabs bend as plates") if summary.without_slab_bending else Message("no slab bending")
    note = Message(
        "{slabs}; {zones}; bracing: {bracing}",
        slabs=slabs,
        zones=zones[settings.rigid_zones],
        bracing=Twins(*BRACINGS.spellings[summary.bracing][:2]),
    )
    yield Item(Message("model"), note=joined([note, *_construction(summary)]))
    yield Item(Message("gamma_f3"), settings.gamma_f3)
    yield Item(
        Message("combinations"),
        float(summary.combinations),
        note=Message("generated") if summary.generated else Message("as typed"),
    )
    yield Item(Message("imperfection"), note=_imperfection(summary))
    weight = (
        Message("G + Q, with self weight") if settings.self_weight else Message("G + Q, without self weight")
    )
    if summary.founded_on:
        weight = Message("{found}, above the highest foundation", found=weight)
    yield Item(Message("vertical load (kN)"), summary.vertical_load, note=weight)
    yield Item(Message("concrete volume (m³)"), summary.concrete_volume)


def _construction(summary: Summary) -> Iterator[Message]:
    settings = summary.settings
    if summary.on_fixed_bases is not None:
        yield Message("on pile caps") if summary.has_pile_caps else Message("on footings")
    if summary.founded_on:
        yield m1_from(summary.founded_on)
    if settings.beam_flanges:
        yield Message("beams with their flanges")
    if settings.shear_deformation:
        yield Message("with shear deformation")
    if settings.unit_weight != UNIT_WEIGHT:
        unit = settings.results_in
        yield Message(
            "concrete of {weight:.3g} {unit}/m³", weight=settings.unit_weight / KN_IN[unit], unit=unit
        )
    if summary.ground and settings.basement == "held":
        yield Message("held up to the ground, on top of {storey}", storey=summary.ground)
    elif summary.ground:
        yield Message("free under the ground, on top of {storey}", storey=summary.ground)
    if settings.floors == "as drawn":
        yield Message("floors as drawn")
    if settings.construction == "staged":
        yield Message("G applied storey by storey")
    if settings.column_axial_factor != 1:
        yield Message(
            "columns' area times {factor:g} under vertical loads", factor=settings.column_axial_factor
        )


def m1_from(storey: str) -> Message:
    return Message("M1 counts from the highest foundation, on top of {storey}", storey=storey)


def _imperfection(summary: Summary) -> Message:
    cases = []
    for lean in summary.leans:
        acting = {
            "wind": Message("wind alone"),
            "imperfection": Message("an out-of-plumb of 1/{over:.0f} alone", over=1 / lean.angle),
            "both": Message("wind and an out-of-plumb of 1/{over:.0f}", over=1 / lean.angle),
        }[lean.acting]
        cases.append(Message("{place}: {rest}", place=lean.case, rest=acting))
    return joined(cases) if cases else Message("not included")
