"""Make the references of tests/data/models and structures again, and say how far they are from those kept.

    python -m pip install -e ".[peers]"
    python -m tests.references.remake [NAME ...] [--mesh SIZE] [--write]

A file keeps only some of the combinations and nodes, and `--write` replaces just those figures.
"""

import argparse
import json
from collections import defaultdict
from pathlib import Path

import numpy as np

from tests.references import studies
from tests.references.plain_sheet import PlainSheet
from tests.references.skeleton import Skeleton
from tests.references.solver import Solver

DATA = Path(__file__).parents[1] / "data"
_WINDS = "WX", "WY"


def of_a_model(skeleton, kept, mesh):
    solver, combinations = Solver(skeleton, mesh=mesh), skeleton.sheet.combinations
    found = {name: studies.sways(solver, factors)["whole"] for name, factors in combinations.items()}
    figures = {"combinations": found, "buckling": studies.buckling(solver)}
    for method in ("first order", "second order"):
        solver = solver if method == "first order" else Solver(skeleton, second_order=True, mesh=mesh)
        for name, values in kept["combinations"].items():
            if method in values:
                found[name][method] = studies.response(solver, combinations[name])
    return figures | ({"alpha": studies.alpha(skeleton, mesh)} if "alpha" in kept else {})


def of_sway(skeleton, kept, mesh):
    solver = Solver(skeleton, mesh=mesh, pieces=4)
    moved = {case: solver.solve(*solver.loads({case: 1.0})) for case in _WINDS}
    figures = {
        "sway": {
            case: {name: moved[case][solver.node(place), :2] for name, place in skeleton.names.items()}
            for case in _WINDS
        },
        "top sway": {case: studies.floors(solver, moved[case])[-1, :2] for case in _WINDS},
        "gamma_z": {},
    }
    for name in kept.get("gamma_z", ()):
        parts = studies.sways(solver, skeleton.sheet.combinations[name])
        figures["gamma_z"][name] = {part: values["gamma_z"] for part, values in parts.items()}
    return figures


def of_modes(skeleton, kept, mesh):
    solver = Solver(skeleton)
    return {
        "lambda": studies.buckling(solver)[0]["lambda"],
        "global": studies.global_buckling(solver),
        "periods": studies.periods(skeleton),
        "drift under 0.3 WY": studies.drift(skeleton, "WY"),
    }


def of_stages(skeleton, kept, mesh):
    staged, reactions = studies.by_stages(skeleton)
    at_once = studies.response(Solver(skeleton, pieces=1), {"G": 1.0})["displacements"]
    names = [f"P1 @ {storey}" for storey in skeleton.sheet.storeys]
    return {
        "ux of P1 under G": [staged[name][0] for name in names],
        "the same, built at once": [at_once[name][0] for name in names],
        "Fz under G": {name: values[2] for name, values in reactions.items()},
    }


# By the first key of the file.
_MAKERS = {
    "combinations": of_a_model,
    "sway": of_sway,
    "top sway": of_sway,
    "lambda": of_modes,
    "ux of P1 under G": of_stages,
}


def plain(figures, kept=None):
    """As JSON takes them, to six digits; and only those that `kept` has, if it is given."""
    if isinstance(figures, dict):
        return {key: plain(figures[key], kept and kept[key]) for key in kept or figures}
    if isinstance(figures, list | np.ndarray):
        return [plain(each) for each in figures]
    return figures if figures is None or isinstance(figures, str) else float(f"{figures:.6g}")


def _leaves(figures, kind=()):
    """(kind, value). A kind is the keys on the way, less the names of nodes and combinations."""
    if isinstance(figures, dict):
        for key, value in figures.items():
            is_name = key[0] in "NPU" and key[1].isdigit()
            yield from _leaves(value, kind if is_name else (*kind, key))
    elif isinstance(figures, list):
        for value in figures:
            yield from _leaves(value, kind)
    else:
        yield " ".join(kind).removeprefix("combinations "), figures


def differences(kept, made):
    """For each kind of figure, the largest difference over the largest value, or over its excess above 1."""
    pairs = defaultdict(list)
    for (kind, old), (_, new) in zip(_leaves(kept), _leaves(made), strict=True):
        if isinstance(old, float):
            pairs[kind].append((old, new))
        elif old not in (None, new):
            yield f"{kind} {new} for {old}"
    for kind, values in pairs.items():
        old, new = np.array(values).T - ("gamma_z" in kind or "FAVt" in kind)
        yield f"{kind} {(new - old)[abs(new - old).argmax()] / abs(old).max():+.2%}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--mesh", type=float, help="the size of the shells, in m")
    parser.add_argument("--write", action="store_true", help="replace the figures that are kept")
    options = parser.parse_args()
    paths = {
        path.stem: path
        for folder in ("models", "structures")
        for path in sorted(DATA.glob(f"{folder}/*.json"))
    }
    for path in (paths[name] for name in options.names or paths):
        kept = json.loads(path.read_text(encoding="utf-8"))
        skeleton = Skeleton(PlainSheet(path.with_suffix(".csv")))
        made = plain(_MAKERS[next(iter(kept))](skeleton, kept, options.mesh), kept)
        print(f"{path.stem}:", "; ".join(differences(kept, made)), flush=True)
        if options.write:
            path.write_text(json.dumps(made) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
