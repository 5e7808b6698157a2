"""Write tests/data/lopsided/*.json from OpenSeesPy.

python -m pip install -e ".[peers]"
python -m tests.references.lopsided [NAME ...]
"""

import json
import math
import sys
from itertools import groupby, pairwise

import numpy as np

from tests.references import studies
from tests.references.plain_sheet import PlainSheet
from tests.references.remake import DATA, plain
from tests.references.skeleton import Skeleton
from tests.references.solver import Solver


def of_bars(skeleton):
    solver, combinations = Solver(skeleton), skeleton.sheet.combinations
    return {
        "sways": {name: studies.sways(solver, factors) for name, factors in combinations.items()},
        "periods": [each["period"] for each in studies.periods(skeleton)],
    }


def towers(skeleton):
    figures = of_bars(skeleton)
    solver = Solver(skeleton)
    figures["lambda"] = [mode["lambda"] for mode in studies.buckling(solver)]
    second = studies.response(Solver(skeleton, second_order=True), skeleton.sheet.combinations["U3"])
    figures["U3 in second order"] = {key: second[key] for key in ("displacements", "reactions")}
    return figures | {"drift": _drift(skeleton), "shortfall": _shortfall(skeleton, figures["sways"])}


def _drift(skeleton):
    """Of the centre of each floor under the taller tower's roof, on gross sections with Ecs."""
    solver = Solver(skeleton, **studies.SERVICE, pieces=1)
    line = [skeleton.floor_of((0.0, 0.0, z)) for z in skeleton.sheet.levels[1:]]

    def sway(moved, floor, axis, at):
        (ux, uy, *_, rz), (dx, dy, _) = moved[solver.node(floor)], np.subtract(at.centre, floor.centre)
        return (ux - rz * dy, uy + rz * dx)[axis]

    gravity, found = solver.solve(*solver.loads(studies.CHARACTERISTIC)), {}
    for axis, case in enumerate(("WX", "WY")):
        wind = solver.solve(*solver.loads({case: 0.3}))
        found[case] = {
            "with gravity": [
                sum(abs(sway(each, floor, axis, floor)) for each in (wind, gravity)) for floor in line[1:]
            ],
            "storeys": [
                sway(wind, top, axis, top) - sway(wind, foot, axis, top) for foot, top in pairwise(line)
            ],
        }
    return found


def _shortfall(skeleton, sways):
    """The most by which a column's design moment by 15.7.2 falls short of that in second order."""
    combinations, gamma_f3 = skeleton.sheet.combinations, skeleton.settings["gamma_f3"]
    solver, amplified = Solver(skeleton), []
    for name, factors in combinations.items():
        governing = max(part[key] for part in sways[name].values() for key in ("gamma_z", "FAVt"))
        assert governing <= 1.3
        amplifier = 0.95 * governing if governing > 1.1 else 1.0
        winds = {case: amplifier * factor for case, factor in studies.only(factors, winds=True).items()}
        amplified.append(_at_column_ends(solver, factors | winds))
    solver = Solver(skeleton, second_order=True)
    second = [
        gamma_f3 * _at_column_ends(solver, {case: factor / gamma_f3 for case, factor in factors.items()})
        for factors in combinations.values()
    ]
    rows = [member.row for member in skeleton.members if member.kind == "column"]
    sides = np.array([[row.get("diameter") or row[side] for side in "hb"] for row in rows])[:, None]
    simple, rigorous = (
        np.maximum(largest[..., 4:], largest[..., :1] * (0.015 + 0.03 * sides))
        for largest in (np.max(amplified, axis=0), np.max(second, axis=0))
    )
    return 1 - (simple / rigorous).min()


def _at_column_ends(solver, factors):
    """(column in a storey, end, 6), without their signs."""
    solver.solve(*solver.loads(factors))
    by_member = groupby(zip(solver.elements, solver.end_forces(), strict=True), lambda pair: pair[0].member)
    pieces = [[forces for _, forces in own] for member, own in by_member if member.kind == "column"]
    return np.abs([[own[0][0], own[-1][1]] for own in pieces])


def precast(skeleton):
    figures = of_bars(skeleton)
    for parts in figures["sways"].values():
        del parts["whole"]["FAVt"]  # that of a building loaded at once
    moved, reactions = studies.by_stages(skeleton)
    return figures | {"G by stages": {"displacements": moved, "reactions": reactions}}


def flat(skeleton):
    """The slabs' share of ΔM is how fast its logarithm falls with that of their stiffness."""
    combinations, settings = skeleton.sheet.combinations, skeleton.settings
    solver = Solver(skeleton, axial=settings["column axial factor"])
    figures = {
        "Fz under G": {
            name: each[2] for name, each in studies.response(solver, {"G": 1.0})["reactions"].items()
        }
    }
    leaning = {
        name: solver.solve(*solver.loads(studies.only(factors, winds=False)))
        for name, factors in combinations.items()
    }
    solver = Solver(skeleton)
    figures["sways"] = {
        name: studies.sways(solver, factors, leaning[name]) for name, factors in combinations.items()
    }
    typed, step, moments = settings["slab stiffness"], 1.05, []
    for settings["slab stiffness"] in (typed / step, typed * step):
        moments.append(studies.sways(Solver(skeleton), combinations["U1"], leaning["U1"])["whole"]["dM"])
    return figures | {"slabs' share in U1": math.log(moments[0] / moments[1]) / math.log(step**2)}


def main(names):
    for make in (towers, precast, flat):
        if not names or make.__name__ in names:
            path = DATA / "lopsided" / f"{make.__name__}.csv"
            figures = plain(make(Skeleton(PlainSheet(path))))
            path.with_suffix(".json").write_text(json.dumps(figures) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
