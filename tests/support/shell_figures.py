"""Our walls and cores beside the shell models in `data/walls`."""

import json
from pathlib import Path

import numpy as np

from gammaz import udfs
from tests.support.reference_models import Figure, cells_of, records

FOLDER = Path(__file__).parents[1] / "data" / "walls"
WALL_MODELS = sorted(path.stem for path in FOLDER.glob("*.csv"))
TOLERANCE = 0.10
_SWAY, _TWIST = slice(2), slice(2, 3)
_COMPARED = {
    "sway under WX (m)": (["WX"], _SWAY),
    "sway under WY (m)": (["WY"], _SWAY),
    "twist under WX and WY (rad)": (["WX", "WY"], _TWIST),
    "twist under a torque (rad)": (["T"], _TWIST),
}


def shell_models(name):
    """{how the lintels were modelled: the shell model's results}"""
    models = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    del models["source"]
    return models


def wall_figures(name, lintels):
    """At the floor that differs most, over the largest movement of its kind."""
    cells = cells_of((FOLDER / f"{name}.csv").read_text(encoding="utf-8"))
    shells = shell_models(name)[lintels]["floors"]
    for label, (cases, part) in _COMPARED.items():
        if not set(cases) <= set(shells):
            continue
        expected = np.array([shells[case] for case in cases])[..., part].ravel()
        ours = np.array([_floors(cells, case) for case in cases])[..., part].ravel()
        largest, worst = np.abs(expected).max(), np.abs(ours - expected).argmax()
        if largest > 1e-7:  # a symmetric plan does not twist
            error = abs(ours[worst] - expected[worst]) / largest
            yield Figure(label, expected[worst], ours[worst], error, TOLERANCE)


def _floors(cells, case):
    return [
        (row["ux"] / 100, row["uy"] / 100, row["rz"]) for row in records(udfs.gz_frame_floors(cells, case))
    ]
