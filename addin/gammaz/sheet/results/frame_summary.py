"""The summary, the trust checks and the input check of a frame model, as rows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gammaz.codes import gamma_z as code
from gammaz.errors import Message, Problem
from gammaz.i18n.language import Language, Twins
from gammaz.sheet.cells.choices import BRACINGS
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.drift import drift_status
from gammaz.sheet.results.frame_rows import SHAPES, alpha_verdict, finite
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.inventory import Inventory
from gammaz.stability.summary import Summary
from gammaz.stability.trust import Check, CheckName

OK, WARNING, ERROR = Message("ok"), Message("warning"), Message("error")
CHECK_NAMES: dict[CheckName, Message] = {
    "storeys": Message("storeys"),
    "gamma_z": Message("gamma_z"),
    "buckling": Message("buckling"),
    "torsion": Message("torsion"),
    "gravity sway": Message("gravity sway"),
    "stiffness jump": Message("stiffness jump"),
    "transfer": Message("transfer"),
    "amplified vs second order": Message("amplified vs second order"),
}
_LISTED_WARNINGS = 3  # in the summary; GZ_FRAME_CHECK has them all


class _Item(NamedTuple):
    item: object
    value: object = None
    limit: float | None = None
    status: Message | None = None
    note: object = None


def _rows(items: Sequence[_Item], first: Message, language: Language, *, limits: bool = True) -> Rows:
    headers = (first, Message("value"), Message("limit"), Message("status"), Message("note"))
    columns: list[ResultColumn] = list(zip(headers, zip(*items, strict=True), strict=True))
    return result_table(columns if limits else columns[:2] + columns[3:], language)


def _check_item(check: Check) -> _Item:
    return _Item(
        CHECK_NAMES[check.name], finite(check.value), check.limit, OK if check.passed else WARNING, check.note
    )


def trust_rows(checks: Sequence[Check], language: Language) -> Rows:
    return _rows([_check_item(check) for check in checks], Message("check"), language)


def summary_rows(summary: Summary, language: Language) -> Rows:
    items = [
        *_answer(summary),
        *(_check_item(check) for check in summary.checks if check.name != "gamma_z"),
        *(
            _Item(Message("input"), None, None, WARNING, each.message)
            for each in summary.warnings[:_LISTED_WARNINGS]
        ),
    ]
    if more := len(summary.warnings[_LISTED_WARNINGS:]):
        items.append(
            _Item(
                Message("input"), None, None, WARNING, Message("{count} more: see GZ_FRAME_CHECK", count=more)
            )
        )
    return _rows([*items, *_assumptions(summary)], Message("item"), language)


def _answer(summary: Summary) -> Iterator[_Item]:
    governing = summary.governing
    name = governing.combination.name
    yield _Item(
        Message("gamma_z"),
        summary.gamma_z,
        code.NON_SWAY_LIMIT,
        VERDICTS[governing.verdict],
        summary.highest.combination.name,
    )
    leaning = summary.most_leaning
    yield _Item(Message("FAVt"), finite(leaning.favt), code.NON_SWAY_LIMIT, None, leaning.combination.name)
    doubts = sum(not check.passed for check in summary.checks)
    note = Message("by the larger of gamma_z and FAVt, in {name}", name=name)
    if doubts:
        note = Message("do not rely on gamma_z alone: see the warnings below")
    yield _Item(Message("verdict"), VERDICTS[governing.verdict], None, WARNING if doubts else OK, note)
    note = Message("on the horizontal actions") if governing.amplifier else Message("none applies above 1.3")
    yield _Item(Message("amplifier"), governing.amplifier, None, None, note)
    for axis, sway in summary.by_axis.items():
        yield _Item(
            Message("gamma_z {axis}", axis=axis),
            sway.gamma_z,
            code.NON_SWAY_LIMIT,
            None,
            sway.combination.name,
        )
    without = summary.without_slab_bending
    if isinstance(without, Message):
        yield _Item(Message("gamma_z without slab bending"), note=without)
    elif without is not None:
        yield _Item(
            Message("gamma_z without slab bending"),
            without,
            note=Message("with the slabs as rigid floors only"),
        )
    mode = summary.first_mode
    yield _Item(
        Message("lambda"), mode.factor, note=Message("{shape}, under G + Q", shape=SHAPES[mode.shape])
    )
    for alpha in summary.alphas:
        note = Message("F_Req = {f_req:.3f}", f_req=alpha.f_req)
        yield _Item(
            Message("alpha {axis}", axis=alpha.direction),
            alpha.alpha,
            alpha.limit,
            alpha_verdict(alpha),
            note,
        )
    if drift := summary.drift:
        ratios = drift.check.ratios
        note = Message(
            "ratio of sway to its limit, under 0.3 {case}, at floor {floor}",
            case=drift.case,
            floor=drift.floors[ratios.argmax()],
        )
        yield _Item(
            Message("drift ratio"),
            float(ratios.max()),
            1.0,
            drift_status(bool(drift.check.within_limits.all())),
            note,
        )


def _assumptions(summary: Summary) -> Iterator[_Item]:
    settings = summary.settings
    note = Message(
        "{modulus}; alpha and drift take Ecs on gross sections",
        modulus="E" if settings.elastic_modulus else settings.modulus,
    )
    if len(summary.moduli) > 1:
        note = Message("up to {highest:.0f} MPa; {note}", highest=summary.moduli[-1], note=note)
    yield _Item(Message("modulus (MPa)"), summary.moduli[0], note=note)
    yield _Item(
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
    }
    slabs = Message("slabs bend as plates") if summary.without_slab_bending else Message("no slab bending")
    note = Message(
        "{slabs}; {zones}; bracing: {bracing}",
        slabs=slabs,
        zones=zones[settings.rigid_zones],
        bracing=Twins(*BRACINGS.spellings[summary.bracing][:2]),
    )
    yield _Item(Message("model"), note=note)
    yield _Item(Message("gamma_f3"), settings.gamma_f3)
    yield _Item(
        Message("combinations"),
        float(summary.combinations),
        note=Message("generated") if summary.generated else Message("as typed"),
    )
    yield _Item(Message("imperfection"), note=_imperfection(summary))
    weight = (
        Message("G + Q, with self weight") if settings.self_weight else Message("G + Q, without self weight")
    )
    yield _Item(Message("vertical load (kN)"), summary.vertical_load, note=weight)
    yield _Item(Message("concrete volume (m³)"), summary.concrete_volume)


def _imperfection(summary: Summary) -> Message:
    text = None
    for lean in summary.leans:
        acting = {
            "wind": Message("wind alone"),
            "imperfection": Message("a lean of 1/{over:.0f} alone", over=1 / lean.angle),
            "both": Message("wind and a lean of 1/{over:.0f}", over=1 / lean.angle),
        }[lean.acting]
        part = Message("{place}: {rest}", place=lean.case, rest=acting)
        text = Message("{first}; {second}", first=text, second=part) if text else part
    return text or Message("not included")


def check_rows(
    errors: Sequence[Problem], warnings: Sequence[Problem], found: Inventory | None, language: Language
) -> Rows:
    """A problem's item is its block and its value is its row. The first row is always the worst."""
    items = [
        _Item(
            problem.block or Message("model"),
            problem.row and float(problem.row),
            None,
            status,
            problem.message,
        )
        for status, problems in ((ERROR, errors), (WARNING, warnings))
        for problem in problems
    ]
    items = items or [_Item(Message("model"), None, None, OK, Message("no problem found"))]
    return _rows([*items, *(_understood(found) if found else ())], Message("item"), language, limits=False)


def _understood(found: Inventory) -> Iterator[_Item]:
    yield _Item(Message("nodes"), float(found.nodes))
    yield _Item(Message("bars"), float(found.bars))
    yield _Item(Message("supports"), float(found.supports))
    yield _Item(Message("floors"), float(found.floors))
    if found.plate_nodes:
        yield _Item(Message("plate nodes"), float(found.plate_nodes))
    yield _Item(Message("unknowns"), float(found.unknowns))
    yield _Item(Message("combinations"), float(len(found.combinations)))
    yield _Item(Message("concrete volume (m³)"), found.concrete_volume)
    for case, totals in found.case_totals.items():
        for force, total in zip(("Fx", "Fy", "Fz"), totals, strict=True):
            if abs(total) > 1e-9 * max(map(abs, totals)):
                yield _Item(Message("total {force} of {case} (kN)", force=force, case=case), total)
    yield _Item(
        Message("equilibrium residual"),
        found.residual,
        note=Message("what the reactions leave unbalanced, over all loads"),
    )
