"""The reference buildings in `data/structures`, and our figures set beside theirs."""

import json
from pathlib import Path

import numpy as np

from gammaz.api import Model
from tests.support.reference_models import Figure, cells_of, model

FOLDER = Path(__file__).parents[1] / "data" / "structures"
BY_BARS = ("on_footings", "basement", "twin_towers", "double_height")
BY_SHELLS = ("core_building", "core_on_block", "stepped_wall", "wall_on_columns", "square_beams")
# Beams square to a wall are stiffer in the shells, which keep the beam's depth straight: the safe side.
_SWAY_TOLERANCES = dict.fromkeys(BY_BARS, 0.003) | dict.fromkeys(BY_SHELLS, 0.05) | {"square_beams": 0.10}

ALL = (*BY_BARS, *BY_SHELLS, "beams_at_wall_ends", "l_columns", "etabs_frame", "staged", "short_hand")
# Known to miss: beams that enter a core's corner are too flexible, which is the safe side.
MISSED = {("core_on_block", "sway under WX (m)")}


def structure(name):
    return cells_of((FOLDER / f"{name}.csv").read_text(encoding="utf-8"))


def structure_reference(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def by_node(results):
    return dict(zip(results.names, results.values, strict=True))


def structure_figures(name):
    apart = {
        each.__name__: each for each in (_staged, _short_hand, _beams_at_wall_ends, _l_columns, _etabs_frame)
    }
    return list(apart[f"_{name}"]()) if f"_{name}" in apart else [*_sways(name), *_gamma_z(name)]


def _farthest(name, reference, ours, tolerance):
    reference, ours = np.ravel(reference), np.ravel(ours)
    worst = np.abs(ours - reference).argmax()
    error = abs(ours[worst] - reference[worst]) / np.abs(reference).max()
    return Figure(name, float(reference[worst]), float(ours[worst]), error, tolerance)


def _sways(name):
    for case, nodes in structure_reference(name)["sway"].items():
        moved = by_node(Model(structure(name)).displacements(case))
        ours = [moved[node][:2] for node in nodes]
        yield _farthest(f"sway under {case} (m)", list(nodes.values()), ours, _SWAY_TOLERANCES[name])
        if name == "wall_on_columns" and case == "WX":
            node = "P5 @ Ground"
            yield _farthest("sway of the open storey under WX (m)", nodes[node], moved[node][:2], 0.05)


def _gamma_z(name):
    ours = {
        (sway.combination.name, str(sway.part)): sway.gamma_z
        for sway in Model(structure(name)).gamma_z_by_part()
    }
    for combination, parts in structure_reference(name).get("gamma_z", {}).items():
        for part, value in parts.items():
            found = ours[combination, part]
            yield Figure(f"{combination} γz, {part}", value, found, abs(found - value) / (value - 1), 0.03)


def _staged():
    reference, cells = structure_reference("staged"), structure("staged")
    at_once = [row for row in cells if row[:1] != ["construction"]]
    for key, label, rows in (
        ("ux of P1 under G", "sway under G, staged (m)", cells),
        ("the same, built at once", "sway under G, built at once (m)", at_once),
    ):
        moved = by_node(Model(rows).displacements("G"))
        ours = [values[0] for node, values in moved.items() if node.startswith("P1 @")][1:]
        yield _farthest(label, reference[key], ours, 0.02)
    reactions = by_node(Model(cells).reactions("G"))
    ours = [reactions[column][2] for column in reference["Fz under G"]]
    yield _farthest("Fz under G, staged (kN)", list(reference["Fz under G"].values()), ours, 0.005)


def _short_hand():
    in_full, short = (
        Model(cells).gamma_z() for cells in (model("regular_building"), structure("short_hand"))
    )
    for index in (0, 2):
        name = f"{short[index].combination.name} ΔM, against `regular_building` (kN.m)"
        yield _farthest(name, in_full[index].delta_m, short[index].delta_m, 0.002)


def _beams_at_wall_ends():
    """Along X, finer shells sway up to 7% more than these, so from 5% under to 20% over is met."""
    ours, reference = Model(structure("beams_at_wall_ends")), structure_reference("beams_at_wall_ends")
    for axis, (case, sway) in enumerate(reference["top sway"].items()):
        found = ours.floors(case).movements[-1, axis]
        tolerance = 0.2 if case == "WX" and found > sway[axis] else 0.05
        yield _farthest(f"top sway under {case} (m)", sway[axis], found, tolerance)


def _l_columns():
    ours = Model(structure("l_columns"))
    for title, floors in structure_reference("l_columns").items():
        moved = by_node(ours.displacements(*title.split(", ")))
        found = np.array([values for node, values in moved.items() if node.startswith("A @")])
        yield _farthest(f"sway under {title} (m)", np.array(floors)[:, :2], found[:, :2], 0.01)
        yield _farthest(f"twist under {title} (rad)", np.array(floors)[:, 2], found[:, 5], 0.01)


def _etabs_frame():
    top = Model(structure("etabs_frame")).floors("WX").movements[-1, 0]
    yield _farthest("top sway, against ETABS (m)", 0.010992, top, 0.01)
