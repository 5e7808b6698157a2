"""Drift of a model against the cantilever's closed forms."""

import pytest

from gammaz import udfs
from tests.support.reference_models import records
from tests.support.sheets import ELASTIC, E, sheet

HEIGHT, EI = 4, E * 0.3 * 0.5**3 / 12


@pytest.mark.parametrize("wind", [10, -10])
@pytest.mark.parametrize("moment", [20, -20])
def test_with_gravity_adds_the_lean_to_the_wind_in_its_worse_sense(wind, moment):
    cells = sheet(
        ELASTIC,
        f"NODES;id,x,z;1,0,0;2,0,{HEIGHT}",
        "MEMBERS;id,start,end,b,h;C,1,2,0.3,0.5",
        "SUPPORTS;node,type;1,fixed",
        f"NODE LOADS;case,node,Fx,Fz,My;WX,2,{wind};G,2,,-100,{moment}",
    )
    (top,) = records(udfs.gz_frame_drift(cells))
    by_wind, by_gravity = 0.3 * 10 * HEIGHT**3 / (3 * EI), 20 * HEIGHT**2 / (2 * EI)
    assert top["with gravity"] == pytest.approx(100 * (by_wind + by_gravity))
