"""A wide, low building for the two solvers' job."""

import tempfile
from contextlib import contextmanager
from itertools import product
from pathlib import Path

from tests.benchmarks.timing import MODELS


@contextmanager
def wide_30():
    """The path of that model typed in full, with the settings and combinations of tower_30."""
    tower, lines = (MODELS / "tower_30.csv").read_text(encoding="utf-8"), range(31)
    rows = [
        tower[: tower.index("STOREYS")].replace("fck (MPa),40", "fck (MPa),30"),
        "STOREYS\nname,height,repeat\nT,3,4\nCOLUMNS\nname,x,y,bx,by",
        *(f"P{i}_{j},{5 * i},{5 * j},0.6,0.6" for i, j in product(lines, lines)),
        "BEAMS\nname,start,end,b,h,dead",
        *(f"X{k},P0_{k},P30_{k},0.2,0.6,5\nY{k},P{k}_0,P{k}_30,0.2,0.6,5" for k in lines),
        "SLABS\nname,outline,thickness,dead,live\nL,P0_0 P30_0 P30_30 P0_30,0.12,1.5,2",
        "FLOOR LOADS\ncase,Fx,Fy\nWX,300,\nWY,,300",
        tower[tower.index("COMBINATIONS") :],
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "wide_30.csv")
        path.write_text("\n".join(rows), encoding="utf-8")
        yield path
