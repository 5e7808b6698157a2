"""Small model sheets for tests, and ways to edit them."""

import copy

import numpy as np

from tests.support.reference_models import cells_of

E = 30e6  # kN/m²
ELASTIC = "SETTINGS\nE,30000\nself weight,no\ncolumn stiffness,1\nbeam stiffness,1\nbeam torsion,1\n"


def sheet(*blocks):
    """Blocks of CSV text, in which a semicolon also ends a row."""
    return cells_of("\n".join(blocks).replace(";", "\n"))


def values(rows, start=1):
    """The numbers of a result table, from one column on, and without a last column `part`."""
    stop = -1 if rows[0][-1] == "part" else None
    return np.array([row[start:stop] for row in rows[1:]], dtype=float)


def block_rows(cells, title):
    """A block's header and its data rows, which are the sheet's own lists."""
    start = next(index for index, row in enumerate(cells) if row and row[0] == title) + 1
    end = next((i for i in range(start, len(cells)) if not any(c is not None for c in cells[i])), len(cells))
    return [str(header).split(" (")[0] for header in cells[start]], cells[start + 1 : end]


def edited(cells, title, change):
    """A copy in which `change`, given each row of a block as a dict, returns the cells to replace."""
    cells = copy.deepcopy(cells)
    headers, rows = block_rows(cells, title)
    for row in rows:
        row += [None] * (len(headers) - len(row))
        for header, value in (change(dict(zip(headers, row, strict=False))) or {}).items():
            row[headers.index(header)] = value
    return cells


def grid_building(storeys="Floor,3,6", column="40,40", settings="", more="", loads=None):
    """Three by two columns on 5 m by 4 m bays, with beams on the grid. `more` continues the BEAMS block."""
    places = [(f"P{3 * row + bay + 1}", 5 * bay, 4 * row) for row in range(2) for bay in range(3)]
    beams = [("VA", 1, 3), ("VB", 4, 6), ("V1", 1, 4), ("V2", 2, 5), ("V3", 3, 6)]
    return sheet(
        f"SETTINGS;fck,30;{settings};",
        f"STOREYS;name,height,repeat;{storeys};",
        "COLUMNS;name,x,y,bx (cm),by (cm),from,to",
        *(f"{name},{x},{y},{column}" for name, x, y in places),
        ";BEAMS;name,start,end,b (cm),h (cm),dead,live,from,to",
        *(f"{name},P{start},P{end},20,50,15,5" for name, start, end in beams),
        f"{more};",
        "FLOOR LOADS;case,Fx,Fy,Fz,Mz;WX,20;WY,,30" if loads is None else loads,
    )
