"""The gallery page, from the models in workbooks/examples."""

from typing import NamedTuple

from gammaz.udfs import gz_frame_value, gz_frame_verdict
from tests.manual.pages import ROOT, Page
from tests.support.reference_models import cells_of

PAGE = Page("docs/learn/gallery.md")


class Example(NamedTuple):
    name: str
    title: str
    lesson: str  # with {items} of GZ_FRAME_VALUE
    template: str = "building"

    @property
    def cells(self):
        return cells_of((ROOT / "workbooks" / "examples" / f"{self.name}.csv").read_text(encoding="utf-8"))

    def __getitem__(self, item):
        return gz_frame_value(self.cells, item)


EXAMPLES = [
    Example(
        "plane_frame",
        "A plane frame",
        "Nodes, members and supports, with only `x` and `z`. At γz = {gamma_z:.3f} it is barely non-sway: "
        "pin its bases, and it no longer is.",
        "frame",
    ),
    Example(
        "flat_slab",
        "A flat slab",
        "With no beams, only the slabs' bending ties the columns together, so it needs `slabs: plate`. "
        "γz is then {gamma_z:.3f}. Without that setting the columns are bare cantilevers.",
    ),
    Example(
        "core",
        "A core",
        "Three walls that touch make a U. Standing at one end, it makes the building lean under its own "
        "weight. γz = {gamma_z:.3f} would allow amplification, but FAVt = {FAVt:.3f} sees the lean "
        "and does not.",
    ),
    Example(
        "footings",
        "Footings",
        "One row of FOUNDATIONS puts every column on a footing. The soil takes γz from "
        "{gamma_z on fixed bases:.3f} to {gamma_z:.3f}, across the limit of 1.10.",
    ),
    Example(
        "twin_towers",
        "Twin towers",
        "`floors: as drawn` lets two towers sway apart above their podium, and `ground` holds the basement. "
        "Each is judged alone: γz is {gamma_z, tower of P-A1:.3f} in the low tower and "
        "{gamma_z, tower of P-D1:.3f} in the tall one.",
    ),
    Example(
        "tower_h",
        "A tower as it is drawn",
        "An invented tower of 25 storeys. Each corner is an L column: rows of one name that touch. The "
        "first of them is the corner's own square, so that beams can end at its name. The other columns "
        "shrink with one face fixed, and STOREYS gives the concrete. γz is {gamma_z X:.3f} along X and "
        "{gamma_z Y:.3f} along Y.",
    ),
    Example(
        "vieira",
        "A published building",
        "Vieira, Rodrigues Junior and Veloso (2017) found γz = 1.33 and λ = 3.62 with SAP2000; gammaz gives "
        "{gamma_z:.2f} and {lambda global:.2f}. [Validation](../understand/validation.md) has all their "
        "buildings, says what was inferred, and also reproduces the floor tables of Gutierre and Paiva.",
    ),
]
NAMED = {example.name: example for example in EXAMPLES}

_OPENING = """# Gallery

<!-- Generated: python -m tests.manual -->

Short model sheets to copy from. Run `gammaz check workbooks/examples/core.csv`, or paste a file's cells
into the `building` template; the plane frame goes into `frame`.
"""


def _section(example):
    file = f"workbooks/examples/{example.name}.csv"
    return (
        f"## {example.title}\n\n{example.lesson.format_map(example)}\n\n"
        f"[{example.name}.csv](../../{file}): *{gz_frame_verdict(example.cells)[1][1]}*.\n\n"
        f"![The dashboard of {example.name}.csv](../images/{example.name}.png)\n"
    )


def gallery():
    return "\n".join([_OPENING, *map(_section, EXAMPLES)])
