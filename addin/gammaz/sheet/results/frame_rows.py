"""A frame model's results as rows."""

import math
from collections.abc import Sequence

import numpy as np

from gammaz.building.structure import WHOLE
from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.drift import drift_rows
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.stiffening.sweep import Variant
from gammaz.stability.studies.alpha import Alpha
from gammaz.stability.studies.buckling import Mode
from gammaz.stability.studies.compare import LineComparison
from gammaz.stability.studies.drift import Drift
from gammaz.stability.studies.gamma_z import Sway
from gammaz.stability.studies.member_forces import SectionForces
from gammaz.stability.studies.mode_shapes import Shape
from gammaz.stability.studies.periods import Period
from gammaz.stability.studies.response import FloorResults, NodeResults

SHAPES: dict[Shape, Message] = {
    "sway X": Message("sway X"),
    "sway Y": Message("sway Y"),
    "torsion": Message("torsion"),
    "mixed": Message("mixed"),
    "local": Message("local"),
}
_SECTIONS = {"start": Message("start"), "end": Message("end"), "max": Message("max")}


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def gamma_z_rows(sways: Sequence[Sway], language: Language) -> Rows:
    columns: list[ResultColumn] = [
        (Message("combination"), [sway.combination.name for sway in sways]),
        (Message("M1 (kN.m)"), [sway.m1 for sway in sways]),
        (Message("dM (kN.m)"), [sway.delta_m for sway in sways]),
        (Message("gamma_z"), [sway.gamma_z for sway in sways]),
        (Message("FAVt"), [finite(sway.favt) for sway in sways]),
        (Message("verdict"), [VERDICTS[sway.verdict] for sway in sways]),
        (Message("amplifier"), [sway.amplifier for sway in sways]),
        (Message("part"), [sway.part for sway in sways]),
    ]
    return result_table(columns, language)


def alpha_verdict(alpha: Alpha) -> Message:
    return VERDICTS["non-sway"] if alpha.within_limit else Message("sway")


def alpha_rows(alphas: Sequence[Alpha], language: Language) -> Rows:
    columns: list[ResultColumn] = [
        (Message("direction"), [alpha.direction for alpha in alphas]),
        (Message("EI (kN.m²)"), [alpha.stiffness for alpha in alphas]),
        (Message("alpha"), [alpha.alpha for alpha in alphas]),
        (Message("limit"), [alpha.limit for alpha in alphas]),
        (Message("F_Req"), [alpha.f_req for alpha in alphas]),
        (Message("correlated gamma_z"), [alpha.correlated_gamma_z for alpha in alphas]),
        (Message("verdict"), map(alpha_verdict, alphas)),
        (Message("notes"), ["; ".join(say(note, language) for note in alpha.notes) for alpha in alphas]),
    ]
    return result_table(columns, language)


def buckling_rows(modes: Sequence[Mode], language: Language) -> Rows:
    columns: list[ResultColumn] = [
        (Message("mode"), np.arange(1.0, len(modes) + 1)),
        (Message("lambda"), [mode.factor for mode in modes]),
        (Message("shape"), [SHAPES[mode.shape] for mode in modes]),
        (Message("combination"), [mode.combination for mode in modes]),
        (Message("where"), map(where, modes)),
    ]
    return result_table(columns, language)


def where(mode: Mode) -> Message | None:
    """A mixed mode may be one member that pulls the floors along, or the building swaying as it twists."""
    if mode.where and mode.is_local:
        return mode.where.message
    if mode.part != WHOLE:
        return mode.part
    if mode.where is None:
        return None
    return Message("the whole structure; {where} bends most", where=mode.where.message)


def period_rows(periods: Sequence[Period], language: Language) -> Rows:
    shares = zip(*(each.mass_shares for each in periods), strict=True)
    columns: list[ResultColumn] = [
        (Message("mode"), np.arange(1.0, len(periods) + 1)),
        (Message("period (s)"), [each.period for each in periods]),
        (Message("frequency (Hz)"), [1 / each.period for each in periods]),
        (Message("shape"), [SHAPES[each.shape] for each in periods]),
        *zip((Message("mass X"), Message("mass Y"), Message("mass twist")), shares, strict=True),
        (Message("part"), [each.part for each in periods]),
    ]
    return result_table(columns, language)


def floor_rows(floors: FloorResults, language: Language) -> Rows:
    """Those of the whole, then those of each tower."""
    table = floors.table
    columns: list[ResultColumn] = [
        (Message("floor"), floors.names),
        (Message("level (m)"), table.levels),
        (Message("vertical load (kN)"), table.vertical_loads),
        (Message("horizontal force (kN)"), table.horizontal_forces),
        (Message("displacement (cm)"), table.displacements * CM),
        (Message("ux (cm)"), floors.movements[:, 0] * CM),
        (Message("uy (cm)"), floors.movements[:, 1] * CM),
        (Message("rz (rad)"), floors.movements[:, 2]),
        (Message("Q"), floors.stability_indices),
        (Message("B2"), floors.amplifiers),
        (Message("part"), [floors.part] * len(floors.names)),
    ]
    towers = (row for tower in floors.towers for row in floor_rows(tower, language)[1:])
    return [*result_table(columns, language), *towers]


def displacement_rows(nodes: NodeResults, language: Language) -> Rows:
    headers = [Message("ux (cm)"), Message("uy (cm)"), Message("uz (cm)")]
    headers += [Message("rx (rad)"), Message("ry (rad)"), Message("rz (rad)")]
    values = (nodes.values * [CM, CM, CM, 1, 1, 1]).T.tolist()
    return result_table([(Message("node"), nodes.names), *zip(headers, values, strict=True)], language)


def reaction_rows(supports: NodeResults, language: Language) -> Rows:
    headers = [Message("Fx (kN)"), Message("Fy (kN)"), Message("Fz (kN)")]
    headers += [Message("Mx (kN.m)"), Message("My (kN.m)"), Message("Mz (kN.m)")]
    return result_table(
        [(Message("node"), supports.names), *zip(headers, supports.values.T.tolist(), strict=True)], language
    )


def force_rows(forces: SectionForces, language: Language) -> Rows:
    headers = [Message("N (kN)"), Message("Vy (kN)"), Message("Vz (kN)")]
    headers += [Message("T (kN.m)"), Message("My (kN.m)"), Message("Mz (kN.m)")]
    sections = {section: say(name, language) for section, name in _SECTIONS.items()}
    columns: list[ResultColumn] = [
        (Message("member"), forces.members),
        (Message("floor"), forces.floors),
        (Message("at"), [sections[section] for section in forces.sections]),
        *zip(headers, forces.values.T.tolist(), strict=True),
        (Message("combination"), forces.combinations),
    ]
    return result_table(columns, language)


def frame_drift_rows(drifts: Sequence[Drift], language: Language) -> Rows:
    rows: Rows = []
    for drift in drifts:
        names: list[ResultColumn] = [
            (Message("case"), [drift.case] * len(drift.floors)),
            (Message("floor"), drift.floors),
        ]
        check = drift.check
        assert check.edges is not None and check.rackings is not None
        of_a_model: list[ResultColumn] = [
            (Message("with gravity (cm)"), drift.with_gravity * CM),
            (Message("edge (cm)"), check.edges * CM),
            (Message("racking (cm)"), check.rackings * CM),
            (Message("part"), [drift.part] * len(drift.floors)),
        ]
        parts = (
            result_table(names, language),
            drift_rows(check, language),
            result_table(of_a_model, language),
        )
        rows += [[*left, *middle, *right] for left, middle, right in zip(*parts, strict=True)][bool(rows) :]
    return rows


def comparison_rows(lines: Sequence[LineComparison], language: Language) -> Rows:
    is_large = any(line.method == "large displacements" for line in lines)
    rigorous = Message("large displacements (kN.m)") if is_large else Message("second order (kN.m)")
    columns: list[ResultColumn] = [
        (Message("column"), [line.name for line in lines]),
        (Message("displacement difference"), [line.displacement_difference for line in lines]),
        (Message("shear difference"), [line.shear_difference for line in lines]),
        (Message("moment difference"), [line.moment_difference for line in lines]),
        (Message("first order (kN.m)"), [line.first_order_moment for line in lines]),
        (Message("amplified (kN.m)"), [line.amplified_moment for line in lines]),
        (rigorous, [line.second_order_moment for line in lines]),
    ]
    return result_table(columns, language)


def sweep_rows(values: Sequence[object], variants: Sequence[Variant], language: Language) -> Rows:
    columns: list[ResultColumn] = [
        (Message("value"), [float(value) if isinstance(value, int) else value for value in values]),
        (Message("gamma_z"), [variant.gamma_z or VERDICTS["unstable"] for variant in variants]),
        (Message("lambda"), [variant.critical_factor for variant in variants]),
        (Message("alpha"), [variant.alpha for variant in variants]),
        (Message("drift ratio"), [variant.drift_ratio for variant in variants]),
        (Message("concrete volume (m³)"), [variant.concrete_volume for variant in variants]),
        (Message("passes"), [float(variant.passes) for variant in variants]),
    ]
    return result_table(columns, language)
