"""The survey's check against OpenSeesPy, which CI does not have."""

import numpy as np

from gammaz import read_model
from tests.references import studies
from tests.references.plain_sheet import PlainSheet
from tests.references.skeleton import Skeleton
from tests.references.solver import Solver
from tests.survey.as_frame import bar_model, typed_as_frame
from tests.survey.sheet import Manner, typed

_TOLERANCES = {"first order": 0.002, "second order": 0.005, "dM": 0.005, "lambda": 0.01}


def agrees_with_opensees(trial):
    """The building's bars: gammaz reads them as a building, and OpenSees as NODES and MEMBERS."""
    bars = bar_model(trial.building)
    if bars is None:
        return
    for key in ("column axial factor", "shear deformation", "rigid zones", "unit weight"):
        bars.settings.pop(key, None)
    bars.floor_loads = [load for load in bars.floor_loads if load.case not in bars.cases]
    factors = {"G": 1.4, "Q": 1.4, trial.draw("peer").choice(["WX", "WY"]): 0.84}
    bars.cases, bars.combinations = {}, {"U": factors}
    trial.sheets |= {"peer_building": typed(bars, trial.manner), "peer_frame": typed_as_frame(bars, Manner())}
    model, skeleton = (
        read_model(trial.sheets["peer_building"]),
        Skeleton(PlainSheet(trial.sheets["peer_frame"])),
    )
    solver = Solver(skeleton, pieces=4)
    pairs = {
        "dM": (model.gamma_z()[0].delta_m, studies.sways(solver, factors)["whole"]["dM"]),
        "lambda": (model.buckling(modes=1)[0].factor, studies.buckling(solver, 2)[0]["lambda"]),
    }
    corner = [(*bars.place(0, 0), floor.centre[2]) for floor in skeleton.floors]
    for method in ("first order", "second order"):
        solver = Solver(skeleton, second_order=method == "second order")
        theirs = studies.response(solver, factors)["displacements"]
        at_corner = [
            theirs[name][:3] for place in corner for name, at in skeleton.names.items() if at == place
        ]
        ours = model.displacements("U", method)
        rows = [index for index, name in enumerate(ours.names) if name.startswith("P00 @")]
        pairs[method] = ours.values[rows[-len(corner) :], :3], np.array(at_corner)
    for name, (ours, theirs) in pairs.items():
        if (error := np.abs(ours - theirs).max() / np.abs(theirs).max()) > _TOLERANCES[name]:
            yield f"{name} is {error:.2%} from OpenSees"
