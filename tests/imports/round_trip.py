"""A model is drawn as solids, written as IFC and imported again, and the two are compared.

python -m tests.imports.round_trip FIRST LAST     the survey's seeds, by each program in turn
python -m tests.imports.round_trip FILE.csv ...   model sheets, by all three
"""

import math
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from gammaz.building.members.stiffness import slab_thicknesses
from gammaz.imports.blocks import Given
from gammaz.imports.importing import import_building
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model.cache import open_model
from gammaz.stability.checks.inventory import inventory
from gammaz.stability.core.analysis import Analysis
from gammaz.stability.studies.gamma_z import sways
from tests.imports.ifc_files import EBERICK, REVIT, TQS, write_ifc
from tests.imports.solids import box, drawn
from tests.survey.draw import building_of
from tests.survey.sheet import Manner, typed

MANNERS = {"eberick": EBERICK, "revit": REVIT, "tqs": TQS}
GIVEN = Given(dead=1.5, live=2.0, beam_load=4.0, fck=30.0, v0=35.0, category="IV", drag=1.2)


class Ratios(NamedTuple):
    """The imported model's over the original's."""

    sway: float  # ΔM/M1, in the combination where the two differ most
    weight: float
    rows: float

    @property
    def agree(self):
        return abs(self.sway - 1) <= 0.05 and abs(self.weight - 1) <= 0.03 and self.rows <= 2


def survey_cells(seed):
    return typed(building_of(seed), Manner())


def round_trip(cells, program, folder):
    manner = MANNERS[program]
    original = _as_a_drawing_holds_it(open_model(cells).sheet.description, manner)
    solids = drawn(original, slabs_to_faces=manner is not REVIT, cores_as_columns=manner is TQS)
    founded = [name for footing in original.layout.footings for name in footing.under]
    for name in (*founded, *(column.name for column in original.layout.columns if column.has_base)):
        solids.elements += _footings(solids, name)
    imported = import_building(write_ifc(folder / f"{program}.ifc", solids, manner), GIVEN)
    (folder / f"{program}.csv").write_bytes(imported.csv())
    again = open_model(read_file(folder / f"{program}.csv")[0].cells).sheet.description
    # Both take the import's settings and wind, which no drawing holds.
    original = replace(
        original, settings=replace(again.settings, fck=original.settings.fck), cases=again.cases
    )
    original = replace(original, layout=replace(original.layout, wind=again.layout.wind))
    ours, theirs = Analysis(again), Analysis(original)
    shares = {sway.combination.name: sway.share for sway in sways(theirs)}
    ratios = [sway.share / shares[sway.combination.name] for sway in sways(ours)]
    weights = [sum(inventory(each).case_totals[case][2] for case in "GQ") for each in (ours, theirs)]
    rows = [sum(any(cell is not None for cell in row) for row in each) for each in (imported.cells(), cells)]
    return Ratios(max(ratios, key=lambda ratio: abs(ratio - 1)), weights[0] / weights[1], rows[0] / rows[1])


def _footings(solids, name):
    own = [each.prisms[0] for each in solids.elements if each.name == name]
    outline, foot, _ = min(own, key=lambda prism: prism[1], default=(None, 0, 0))
    return (
        [box("IfcFooting", "S1", outline.bounds[::2], outline.bounds[1::2], (foot - 1, foot))] if own else []
    )


def _solid(slab):
    """Of the same weight, since waffle slabs take IfcOpenShell minutes to mesh."""
    return replace(slab, thickness=round(slab_thicknesses(slab)[1], 3), ribs=None)


def _as_a_drawing_holds_it(description, manner):
    """With no hinges, springs, factors or floor loads; and with the flags for what this program omits."""
    layout, fck = description.layout, description.settings.fck or GIVEN.fck

    def plain(entries, loads=None, **values):
        values |= {"stiffness": None} | ({} if manner.properties else {"fck": None})
        return tuple(
            replace(each, **values, **({} if manner is EBERICK else loads or {})) for each in entries
        )

    bare = replace(
        layout,
        columns=tuple(replace(each, base=math.inf) for each in plain(layout.columns)),
        walls=plain(layout.walls),
        beams=plain(layout.beams, {"dead": GIVEN.beam_load, "live": 0.0}, hinges="none", fixity=1.0),
        slabs=plain(map(_solid, layout.slabs), {"dead": GIVEN.dead, "live": GIVEN.live}),
        footings=tuple(
            replace(each, springs=(math.inf,) * 3, sides=None, kx=None, ky=None) for each in layout.footings
        ),
        floor_loads=(),
        ground=0,
    )
    settings = replace(description.settings, fck=fck if manner.properties else GIVEN.fck)
    return replace(description, layout=bare, settings=settings, combinations=())


def main(arguments):
    if arguments[0].isdecimal():
        cases = {seed: survey_cells(seed) for seed in range(int(arguments[0]), int(arguments[1]) + 1)}
    else:
        cases = {Path(name).stem: read_file(name)[0].cells for name in arguments}
    with tempfile.TemporaryDirectory() as folder:
        for name, cells in cases.items():
            for program in [list(MANNERS)[name % 3]] if isinstance(name, int) else MANNERS:
                ratios = round_trip(cells, program, Path(folder))
                print(name, program, *(f"{ratio:.3f}" for ratio in ratios), "" if ratios.agree else "DIFFERS")


if __name__ == "__main__":
    main(sys.argv[1:])
