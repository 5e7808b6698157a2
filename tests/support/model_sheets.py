"""Small model sheets to read, and to damage."""

import dataclasses
import math
from pathlib import Path

import pytest

from gammaz.errors import InputError
from gammaz.sheet.model import read_sheet

MODELS = Path(__file__).parents[1] / "data" / "models"

BUILDING = """\
SETTINGS
fck,30
STOREYS
name,height,repeat
Ground,4,
Typical,3,3
COLUMNS
name,x,y,bx (cm),by (cm)
P1,0,0,40,30
P2,5,0,40,30
P3,5,4,40,30
P4,0,4,40,30
BEAMS
name,start,end,b (cm),h (cm),dead,from,to
V1,P1,P2,20,50,10,,
V2,P4,P3,20,50,10,,
V3,P1,P4,20,50,10,,
V4,P2,P3,20,50,10,,
SLABS
name,outline,thickness (cm),dead,live
L1,P1 P2 P3 P4,12,1,2
WIND
v0,35
category,II
drag x,1.2
drag y,1.3
"""
FRAME = """\
SETTINGS
fck,25
NODES
id,x,z
1,0,0
2,0,3
3,5,3
4,5,0
MEMBERS
id,start,end,b,h
C1,1,2,0.2,0.4
B1,2,3,0.2,0.5
C2,4,3,0.2,0.4
SUPPORTS
node,ux,uz,ry
1,fixed,fixed,fixed
4,fixed,fixed,5000
NODE LOADS
case,node,Fx,Fz,My
WX,2,10,,
G,3,,-50,7
MEMBER LOADS
case,member,wz
Q,B1,-20
COMBINATIONS
name,G,Q,WX
U1,1.4,1.4,0.84
"""


def cells(text, *changes, separator=","):
    """The text as rows of cells, after replacing each old piece in `changes` by the new one after it."""
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return [[_cell(word) for word in line.split(separator)] for line in text.splitlines()]


def _cell(word):
    try:
        return float(word) if math.isfinite(float(word)) else word
    except ValueError:
        return word or None


def described(rows):
    """What a sheet describes, leaving out where it was typed."""
    return _plain(read_sheet(rows).description)


def _plain(value):
    if dataclasses.is_dataclass(value):
        return {name: _plain(each) for name, each in vars(value).items() if name != "source"}
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def problems(rows):
    with pytest.raises(InputError) as refusal:
        read_sheet(rows)
    return [str(problem.message) for problem in refusal.value.problems]
