"""Write tests/data/large_displacements/opensees.json, with OpenSeesPy's corotational element.

python -m tests.references.large_displacements
"""

import json

import openseespy.opensees as ops

from tests.references import studies
from tests.references.plain_sheet import PlainSheet
from tests.references.remake import DATA, plain
from tests.references.skeleton import Skeleton
from tests.references.solver import Solver
from tests.support.large_displacements import bend, toggle

FOLDER = DATA / "large_displacements"
PATHS = [*(DATA / "models" / f"{name}.csv" for name in ("plane_frame", "space_frame", "regular_building"))]
PATHS += sorted(FOLDER.glob("*.csv"))


def figures(path):
    skeleton = Skeleton(PlainSheet(path))
    name, factors = next(iter(skeleton.sheet.combinations.items()))
    solver = Solver(
        skeleton, pieces=16 if skeleton.floors else 64, load_steps=20 if path.parent == FOLDER else 1
    )
    found = studies.response(solver, factors)
    highest = sorted(skeleton.names, key=lambda node: skeleton.names[node][2])[-4:]
    kept = {"displacements": {node: found["displacements"][node][:3] for node in highest}}
    if not skeleton.sheet.table("SLABS"):  # their loads go straight to the columns here
        kept["reactions"] = found["reactions"]
    return {"combination": name, **kept}


def bend_tip():
    skeleton = Skeleton(PlainSheet(bend()))
    return studies.response(Solver(skeleton, pieces=4, load_steps=60), {"G": 1.0})["displacements"]["N8"][:3]


def toggle_limit():
    """The crown is pushed down step by step, until the load that it takes falls."""
    skeleton = Skeleton(PlainSheet(toggle(1.0)))
    solver = Solver(skeleton, pieces=48, load_steps=10)
    solver.solve(*solver.loads({"G": 1.0}))
    ops.integrator("DisplacementControl", solver.node(skeleton.names["C"]), 3, -0.001)
    highest = 0.0
    while ops.analyze(1) == 0 and ops.getTime() > highest:
        highest = ops.getTime()
    return highest


if __name__ == "__main__":
    made = {path.stem: plain(figures(path)) for path in PATHS}
    made |= plain({"bend": bend_tip(), "toggle": toggle_limit()})
    (FOLDER / "opensees.json").write_text(json.dumps(made) + "\n", encoding="utf-8")
