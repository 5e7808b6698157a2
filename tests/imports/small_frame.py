"""Two storeys on one bay of 6 m by 4 m, as solids, for tests to add to."""

from gammaz.imports.importing import import_building
from gammaz.sheet.model.cache import open_model
from tests.imports.ifc_files import EBERICK, write_ifc
from tests.imports.round_trip import GIVEN
from tests.imports.solids import Drawn, box

CORNERS = {"P1": (0, 0), "P2": (6, 0), "P3": (0, 4), "P4": (6, 4)}
# Columns of 40 by 40, beams of 20 by 50 between them, and a slab of 12 between the beams, less four corners.
STOREY_VOLUME = 4 * 0.4**2 * 3 + 2 * (5.6 + 3.6) * 0.2 * 0.5 + (5.8 * 3.8 - 4 * 0.1**2) * 0.12


def column(name, x, y, z, half=0.2, **rest):
    return box("IfcColumn", name, (x - half, x + half), (y - half, y + half), z, **rest)


def beam(name, x, y, top, depth=0.5, **rest):
    """One of x and y is a number, its axis; the other is its two ends."""
    x, y = (each if isinstance(each, tuple) else (each - 0.1, each + 0.1) for each in (x, y))
    return box("IfcBeam", name, x, y, (top - depth, top), **rest)


def small_frame(*more, without=()):
    """`without` lists names, or a name with the level of its top."""
    elements = []
    for top in (3, 6):
        elements += [column(name, *place, (top - 3, top)) for name, place in CORNERS.items()]
        elements += [beam("V1", (0.2, 5.8), 0, top), beam("V2", (0.2, 5.8), 4, top)]
        elements += [beam("V3", 0, (0.2, 3.8), top), beam("V4", 6, (0.2, 3.8), top)]
        elements.append(box("IfcSlab", "L1", (0.1, 5.9), (0.1, 3.9), (top - 0.12, top)))
    kept = [
        each
        for each in elements
        if each.name not in without and (each.name, each.prisms[0][2]) not in without
    ]
    return Drawn([("Base", 0), ("First", 3), ("Roof", 6)], [*kept, *more])


class Result:
    def __init__(self, folder, solids, manner=EBERICK, given=GIVEN):
        self.imported = import_building(write_ifc(folder / "frame.ifc", solids, manner), given)
        self.account = self.imported.account

    def rows(self, block, name=None):
        """As dicts, without units or blank cells."""
        header, *rows = self.imported.blocks.get(block, [[]])
        keys = [text.partition(" (")[0] for text in header]
        found = [{key: cell for key, cell in zip(keys, row, strict=True) if cell is not None} for row in rows]
        return [row for row in found if name in (None, row.get("name"))]

    def said(self, name):
        return [f"{note.action}: {note.why}" for note, _ in self.account.notes if note.name == name]

    @property
    def analysis(self):
        return open_model(self.imported.cells()).analysis

    def place(self, name):
        row = (self.rows("POINTS", name) or self.rows("COLUMNS", name))[0]
        return row["x"], row["y"]

    def ends(self, block):
        return {row["name"]: (self.place(row["start"]), self.place(row["end"])) for row in self.rows(block)}
