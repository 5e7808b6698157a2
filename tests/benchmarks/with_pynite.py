"""The job in PyNite, whose vertical axis is Y: our (x, y, z) is its (x, z, -y).

It has no rigid floor. The towers' frames are all alike, so wind shared equally among the joints of a floor
moves them as one.
"""

from collections import defaultdict
from statistics import fmean

from Pynite import FEModel3D

from tests.benchmarks.timing import MODELS, best_of
from tests.references.plain_sheet import POISSON, PlainSheet


def job(tower):
    sheet = PlainSheet(MODELS / f"{tower}.csv")
    bars, gravity, combinations = sheet.columns + sheet.beams, sheet.gravity, sheet.combinations

    def solve():
        model = FEModel3D()
        floors = _add_frame(model, sheet.modulus, bars)
        _add_loads(model, floors, sheet.floor_loads, gravity)
        for name, factors in combinations.items():
            model.add_load_combo(name, factors)
        answer = {}
        for method, analyse in {
            "first order": model.analyze_linear,
            "second order": model.analyze_PDelta,
        }.items():
            analyse(check_stability=False, sparse=True)
            answer[method] = {
                name: [_sway(nodes, name) for nodes in floors.values()] for name in combinations
            }
        return answer

    return best_of(solve)


def _add_frame(model, modulus, bars):
    """Returns the nodes of each floor by level, from the lowest up."""
    model.add_material("concrete", modulus, modulus / (2 + 2 * POISSON), POISSON, 0.0)
    floors = defaultdict(list)
    for x, y, z in sorted({end for bar in bars for end in (bar.start, bar.end)}, key=lambda end: end[::-1]):
        name = model.add_node(str((x, y, z)), x, z, -y)
        if z:
            floors[z].append(model.nodes[name])
        else:
            model.def_support(name, *[True] * 6)
    for number, bar in enumerate(bars):
        area, j, with_h, with_b = constants = bar.constants
        if str(constants) not in model.sections:
            model.add_section(str(constants), area, with_b, with_h, j)
        model.add_member(f"M{number}", str(bar.start), str(bar.end), "concrete", str(constants))
    return floors


def _add_loads(model, floors, floor_loads, gravity):
    for case, weights in gravity.items():
        for joint, weight in weights.items():
            model.add_node_load(str(joint), "FY", -weight, case)
    for case, loads in floor_loads.items():
        for level, (fx, fy, _) in loads.items():
            direction, force = ("FX", fx) if fx else ("FZ", -fy)
            for node in floors[level]:
                model.add_node_load(node.name, direction, force / len(floors[level]), case)


def _sway(nodes, combination):
    return fmean(node.DX[combination] for node in nodes), -fmean(node.DZ[combination] for node in nodes)
