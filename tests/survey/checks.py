"""What must hold for every building. To add a check, write a function of a Trial and list it in CHECKS.

A check yields a sentence for each fault. Whatever it raises is a fault too: every building here is sound.
"""

import math
import re
import traceback
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from random import Random
from unittest.mock import patch

import numpy as np

from gammaz import InputError, read_model, udfs
from gammaz.frame import cholesky
from gammaz.sheet.results.drawing.formwork import floor_formwork, foundation_formwork
from gammaz.sheet.results.drawing.like_storeys import like_storeys
from gammaz.sheet.results.working import wind_floor_rows
from tests.support.formwork import PIXELS, faults_of_labels
from tests.support.large_displacements import from_second_order
from tests.survey.building import Building
from tests.survey.draw import building_of, manner_of
from tests.survey.retypings import pairs
from tests.survey.sheet import Manner, typed

_SLOW = {
    "advice",
    "alternatives",
    "sweep",
    "what_if",
    "reconcile",
}  # asked one time in four that their turn comes
_SMALL_LOADS = 1e-3
_LEAN_MARGIN = 3  # the lean under gravity is a small difference of large moments

# What two typings of one building must agree on. The lean is judged against the largest of its list, which
# holds the wind's share too, since gravity may cancel that.
FIGURES = {
    "M1": lambda model, sways: [sway.m1 for sway in sways],
    "dM": lambda model, sways: [sway.delta_m for sway in sways],
    "lean": lambda model, sways: [1 - 1 / each for sway in sways for each in (sway.favt, sway.gamma_z)],
    "lambda": lambda model, sways: [model.buckling(modes=1)[0].factor],
}


@dataclass
class Trial:
    seed: int
    building: Building
    manner: Manner
    is_thorough: bool = False  # every retyping and every question, not only those whose turn it is
    sheets: dict = field(default_factory=dict)  # all that were typed, by name

    @classmethod
    def of(cls, seed, is_thorough=False):
        trial = cls(seed, building_of(seed), manner_of(seed), is_thorough)
        trial.sheets["building"] = typed(trial.building, trial.manner)
        return trial

    @property
    def cells(self):
        return self.sheets["building"]

    def draw(self, purpose):
        return Random(f"{self.seed} {purpose}")


def is_answered(trial):
    summary = read_model(trial.cells).summary()
    if not 1 < summary.gamma_z < 3:
        yield f"gamma_z is {summary.gamma_z}"


def is_in_balance(trial):
    if (residual := read_model(trial.cells).inventory().residual) > 1e-6:
        yield f"the reactions miss the loads by {residual:.2g} of them"


def gets_only_the_warnings_that_it_earns(trial):
    building = trial.building
    warnings = [str(problem.message) for problem in read_model(trial.cells).warnings()]
    for warning in warnings:
        if not any(re.search(pattern, warning) for pattern in building.earns + building.may_earn):
            yield f"a false alarm: {warning}"
    for pattern in building.earns:
        if not any(re.search(pattern, warning) for warning in warnings):
            yield f"no warning of '{pattern}'"


def answers_other_questions(trial):
    """Two of the worksheet functions that take a model, and so the methods of Model behind them."""
    draw, model = trial.draw("questions"), read_model(trial.cells)
    sway = draw.choice(model.gamma_z())
    methods = ["first order", "amplified in full", "second order", "large displacements"]
    methods += ["amplified"] * (sway.governing < 1.3)
    response = sway.combination.name, draw.choice(methods)
    arguments = dict.fromkeys(("floors", "displacements", "reactions", "forces"), response) | {
        "value": (draw.choice(["gamma_z", "lambda global", "trusted"]),),
        "buckling": (draw.choice([None, response[0]]), draw.randint(1, 5), draw.choice(["all", "global"])),
        "shares": (None, draw.choice(["member", "block", "storey"])),
        "drawing": draw.choice([(), (draw.randint(1, trial.building.count), *response)]),
        "reconcile": (udfs.gz_frame_floors(trial.cells, response[0]),),
        "sweep": ("fck", [[35], [45]]),
    }
    names = sorted(name.removeprefix("gz_frame_") for name in vars(udfs) if name.startswith("gz_frame_"))
    if not trial.is_thorough:
        names = [name for name in draw.sample(names, 2) if name not in _SLOW or draw.random() < 0.25]
    for name in names:
        answer = getattr(udfs, f"gz_frame_{name}")(trial.cells, *arguments.get(name, ()))
        rows = answer if isinstance(answer, list | tuple) else [[answer]]
        if not rows or any(
            isinstance(cell, float) and not math.isfinite(cell) for row in rows for cell in row
        ):
            yield f"gz_frame_{name} is empty, or has a number that no cell can hold"


def gives_the_same_in_tf(trial):
    """One of the tables that have forces, one time in five."""
    draw = trial.draw("tf")
    if draw.random() > 0.2 and not trial.is_thorough:
        return
    name = draw.choice(["summary", "check", "gamma_z", "alpha", "floors", "reactions", "forces", "compare"])
    arguments = ("G + Q + WX",) * (name in ("floors", "reactions", "forces"))
    trial.sheets["tf"] = [*trial.cells, ["SETTINGS"], ["results in", "tf"]]
    in_kn, in_tf = (
        getattr(udfs, f"gz_frame_{name}")(each, *arguments) for each in (trial.cells, trial.sheets["tf"])
    )
    for first, second in zip(in_kn, in_tf, strict=True):
        for header, kn, tf in zip(in_tf[0], first, second, strict=True):
            factor = 9.80665 if "(tf" in f"{header}{second[0]}" else 1
            if isinstance(kn, float) and not math.isclose(kn, tf * factor, rel_tol=1e-9, abs_tol=1e-9):
                yield f"gz_frame_{name} gives {kn} in kN and {tf} in tf"
            if isinstance(tf, str) and "(kN" in tf:
                yield f"gz_frame_{name} still says {tf}"


def agrees_with_second_order_under_small_loads(trial):
    """What second order leaves out falls with the load. A tenth of it still shows the second-order effect.

    A tower that twists far keeps more than the limit there. That must fall with the load, unlike a fault.
    """
    draw, model = trial.draw("large displacements"), read_model(trial.cells)
    if not trial.is_thorough and draw.random() < 0.75:
        return
    factors = draw.choice(model.gamma_z()).combination.factors

    def differences(share):
        terms = zip(factors, model.description.cases, strict=True)
        return from_second_order(model, " ".join(f"{f * share:+.5f} {case}" for f, case in terms if f))

    for k, (kind, difference) in enumerate(zip(("sway", "moment"), differences(0.1), strict=True)):
        if difference > _SMALL_LOADS and differences(0.01)[k] > min(difference / 9, _SMALL_LOADS):
            yield f"a {kind} is {difference:.3%} from second order"


def is_reconciled_with_a_floor_table(trial):
    """Its own gives ratios of 1. One with another modulus differs in flexibility alone, and that is named."""
    draw = trial.draw("reconciliation")
    turn = 0 if trial.is_thorough else draw.random()
    if turn > 0.4:
        return
    model = read_model(trial.cells)
    # A floor table that moves against the wind is refused. A wind far off centre can twist a plan so.
    name = draw.choice([sway for sway in model.gamma_z() if sway.gamma_z > 1]).combination.name
    table = udfs.gz_frame_floors(trial.cells, name)
    ratios = [row[4] for row in udfs.gz_frame_reconcile(trial.cells, table)[1:7]]
    if not np.allclose(ratios, 1, atol=1e-6):
        yield f"its own table of {name} has the ratios {ratios}"
    settings, layout = model.description.settings, model.description.layout
    if turn > 0.1 or settings.elastic_modulus or settings.modulus != "1.1 Ecs":
        return
    axis = model.reconcile(table)[0].bearing
    along = (
        sway for sway in model.gamma_z_by_part() if sway.solution.actions.bearing(sway.direction) == axis
    )
    name = max(
        (sway for sway in along if sway.part == "whole"), key=lambda sway: sway.gamma_z
    ).combination.name
    table = udfs.gz_frame_floors(model.with_value("modulus", "Ecs").opened.grid, name)
    header = ["level (m)", "vertical load (kN)", f"horizontal force {axis} (kN)", f"displacement {axis} (cm)"]
    table = [header, *(row[1:5] for row in table[1:] if row[-1] == table[1][-1])]
    (found,) = model.reconcile(table)
    factor, weight, flexibility = np.divide(found.theirs.steps, found.ours.steps)
    on_springs = layout.footings or any(0 < column.base < math.inf for column in layout.columns)
    if not np.allclose([factor, weight], 1) or not (1 if on_springs else 1.095) < flexibility < 1.105:
        yield f"with Ecs, the ratios are {factor}, {weight} and {flexibility}"
    if flexibility > 1.02 and ("modulus", "Ecs") not in [
        (str(c.choice), c.tried) for c, _ in found.candidates
    ]:
        yield f"Ecs is not among the candidates {found.candidates}"


def is_the_same_typed_another_way(trial):
    draw = trial.draw("retypings")
    count = None if trial.is_thorough else draw.choice([1, 1, 1, 2])
    for name, pair in islice(pairs(trial.building, trial.manner, draw), count):
        trial.sheets[name] = pair.other
        if pair.first:
            trial.sheets[f"{name}_first"] = pair.first
        names = [name for name in FIGURES if name not in pair.unchecked]
        if not trial.is_thorough and draw.random() < 0.7:
            names.remove("lambda")  # it costs as much as the rest
        try:
            first, other = (_figures(cells, names) for cells in (pair.first or trial.cells, pair.other))
        except Exception as error:
            yield f"{name}: {_described(error)}"
            continue
        yield from (f"{name}: {fault}" for fault in islice(_differences(first, other, pair.tolerance), 1))


def _figures(cells, names):
    """Each sorted, since a turned plan swaps its winds. It may also gain the cases IX and IY."""
    model = read_model(cells)
    sways = [sway for sway in model.gamma_z_by_part() if not re.search(r"I[XY]$", sway.combination.name)]
    return {name: np.sort(FIGURES[name](model, sways)) for name in names}


def _differences(first, other, tolerance):
    # λ is iterated, and an eigenvalue is less exact than a solve.
    margins = {"lean": _LEAN_MARGIN * tolerance, "lambda": max(_LEAN_MARGIN * tolerance, 1e-3)}
    for name, values in first.items():
        if len(values) != len(other[name]):
            yield f"{len(values)} results became {len(other[name])}"
            return
        errors = abs(other[name] - values) / (abs(values).max() if name == "lean" else abs(values))
        if errors[worst := errors.argmax()] > margins.get(name, tolerance):
            yield f"{name} moved by {errors[worst]:.2%}, from {values[worst]:.6g} to {other[name][worst]:.6g}"


def can_be_reported(trial):
    """One time in six: a plan whose names are all clear, and a wind table that adds up to the wind."""
    draw = trial.draw("report")
    if draw.random() > 1 / 6 and not trial.is_thorough:
        return
    model = read_model(trial.cells)
    layout, structure = model.description.layout, model.analysis.structure
    yield from faults_of_labels(floor_formwork(layout, draw.choice(like_storeys(layout)), PIXELS, "en"))
    if layout.footings:
        yield from faults_of_labels(foundation_formwork(layout, PIXELS, "en"))
    cases = list(model.description.cases)
    for wind in structure.winds:
        listed = wind_floor_rows(structure, wind, "en")[-1][-1]
        applied = np.hypot(*structure.loads.node[cases.index(wind.case), :, :2].sum(axis=0))
        is_typed_too = any(load.case == wind.case for load in layout.floor_loads)
        if not (is_typed_too or math.isclose(listed, applied)):
            yield f"the table of {wind.case} adds up to {listed}, and the loads to {applied}"


CHECKS = [
    is_answered,
    is_in_balance,
    gets_only_the_warnings_that_it_earns,
    answers_other_questions,
    gives_the_same_in_tf,
    agrees_with_second_order_under_small_loads,
    can_be_reported,
    is_reconciled_with_a_floor_table,
    is_the_same_typed_another_way,
]


def faults_of(trial, checks=CHECKS):
    """These buildings are narrow, so one in three is made to take the factorisation of wide ones."""
    is_sparse = trial.draw("factorisation").random() < 1 / 3
    trial.building.features += ["sparse_factors"] * is_sparse
    with patch.object(cholesky, "is_wide_and_low", lambda *sizes: is_sparse):
        return _faults_of(trial, checks)


def _faults_of(trial, checks):
    faults = []
    for check in checks:
        try:
            faults += [f"{check.__name__}: {fault}" for fault in check(trial)]
        except Exception as error:
            faults.append(f"{check.__name__}: {_described(error)}")
            if check is is_answered:  # the rest would only say it again
                break
    return faults


def _described(error):
    if isinstance(error, InputError):
        return f"refused: {error}"
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"crashed in {Path(frame.filename).name}, line {frame.lineno}: {error!r}"
