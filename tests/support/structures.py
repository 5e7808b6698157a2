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

ALL = (*BY_BARS, *BY_SHELLS, "staged", "short_hand")
# Known to miss: beams that enter a core's corner are too flexible, which is the safe side.
MISSED = {("core_on_block", "sway under WX (m)")}


def structure(name):
    return cells_of((FOLDER / f"{name}.csv").read_text(encoding="utf-8"))


def structure_reference(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def by_node(results):
    return dict(zip(results.names, results.values, strict=True))


def structure_figures(name):
    if name == "staged":
        return list(_staged())
    if name == "short_hand":
        return list(_short_hand())
    return [*_sways(name), *_gamma_z(name)]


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
