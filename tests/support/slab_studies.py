"""Buildings whose slabs bend, beside a published study, a shell model and their own finer meshes."""

import re
from typing import NamedTuple

from gammaz import udfs
from tests.support.floor_tables import published
from tests.support.reference_models import by_name, figures, model, records

VIEIRA = published("vieira.csv")
SHELL_TOLERANCE = 0.03
HALVING_TOLERANCE = 0.02
FLAT_SLABS = "flat_slab_building", "l_slab_building"
MESH = 1.0  # m: the default, a fifth of their shorter spans


class VieiraResult(NamedTuple):
    gamma_z: float
    critical_factor: float
    shape: str

    def meets(self, row):
        """λ within 5% in a sway mode; γz within 0.02, or 1 − 1/γz within 5%."""
        gamma_z = float(row["gamma_z"])
        share = (1 - 1 / self.gamma_z) / (1 - 1 / gamma_z)
        return (
            self.shape.startswith("sway")
            and abs(self.critical_factor / float(row["lambda"]) - 1) <= 0.05
            and (abs(self.gamma_z - gamma_z) <= 0.02 or abs(share - 1) <= 0.05)
        )


def vieira(row):
    """The ten-storey sheet with this row's storeys and column sizes."""
    cells = model("vieira_10_storeys")
    for line in filter(None, cells):
        if line[0] == "Typical":
            line[2] = float(row["storeys"]) - 1
        elif re.fullmatch(r"P\d", line[0]):
            line[3:5] = [float(row["centre_column_cm" if line[0] == "P5" else "outer_column_cm"])] * 2
    mode = records(udfs.gz_frame_buckling(cells))[0]
    gamma_z = by_name(udfs.gz_frame_gamma_z(cells))["1.4 G + 1.4 Q + 0.84 WX"]["gamma_z"]
    return VieiraResult(gamma_z, mode["lambda"], mode["shape"])


def flat_slab_figures():
    return [figure._replace(tolerance=SHELL_TOLERANCE) for figure in figures("flat_slab_building")]


def added_moments(name, mesh=None):
    """ΔM with the wind along X and along Y."""
    cells = model(name)
    if mesh:
        cells.insert(cells.index(["SETTINGS"]) + 1, ["mesh", mesh])
    rows = by_name(udfs.gz_frame_gamma_z(cells))
    return [rows[combination]["dM"] for combination in ("U1", "U3")]
