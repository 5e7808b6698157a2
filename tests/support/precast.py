"""The precast frames of Ferreira and others: plane, with three bays of 6.5 m and storeys of 4 m."""

import csv
from pathlib import Path

from gammaz import Model
from gammaz.stability.studies.gamma_z import all_sways
from tests.support.sheets import sheet

_TABLE = Path(__file__).parents[1] / "data" / "published" / "precast_frames.csv"
PUBLISHED = list(csv.DictReader(_TABLE.read_text(encoding="utf-8").splitlines()))


def tolerance(row):
    """One figure was read to a single decimal."""
    return 0.06 if len(row["gamma_z"]) == 3 else 0.01


def gamma_z(row):
    """With one row for all the beams of the axis. The loads on the columns are inferred."""
    count, fixity = int(row["storeys"]), row["fixity"]
    cells = sheet(
        f"SETTINGS;E,35000;self weight,no;STOREYS;name,height,repeat;Floor,4,{count}",
        "COLUMNS;name,x,y,bx,by",
        *(f"P{index},{6.5 * index},0,0.5,0.5" for index in range(4)),
        "BEAMS;name,start,end,b,h,dead,fixity,joints,from,to",
        f"V,P0,P3,0.3,0.6,60,{fixity},all,1,{count - 1};V,P0,P3,0.3,0.6,30,{fixity},all,{count},{count}",
        "FLOOR LOADS;case,at,from,to,Fx,Fz",
        *(f"WX,P0,{k},{k},{28 + 7 * k * (k < count)}" for k in range(1, count + 1)),
        *(f"G,P{index},,,,{-load}" for index, load in enumerate((171, 344, 344, 171))),
        "COMBINATIONS;name,G,WX;U,1,1",
    )
    # γz of the plane frame alone: out of its plane these columns are bare, and may be past their critical
    # load.
    return all_sways(Model(cells).analysis)[0].gamma_z
