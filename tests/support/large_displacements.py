"""Problems with large displacements, and our figures beside their references."""

import json
import math
import re
from pathlib import Path

import numpy as np
from scipy import optimize, special

from gammaz import Model, UnstableError, read_model
from tests.support.reference_models import MODELS, Figure
from tests.support.sheets import ELASTIC, sheet

FOLDER = Path(__file__).parents[1] / "data" / "large_displacements"
OPENSEES = json.loads((FOLDER / "opensees.json").read_text(encoding="utf-8"))
FRAMES = "plane_frame", "space_frame", "regular_building", "slender_space_frame"
LARGE = "large displacements"


def at(results, name):
    return results.values[results.names.index(name)]


def share_reached(cells, combination):
    try:
        Model(cells).displacements(combination, LARGE)
    except UnstableError as refusal:
        return float(re.search(r"at ([\d.]+)% of its load", str(refusal))[1]) / 100
    return 1.0


def cantilever(loads, settings="", member="", supports="fixed,fixed,fixed"):
    """One member, 10 m long and 10 cm square, along X. Its EI/L² is 2.5 kN."""
    return sheet(
        ELASTIC + settings,
        "NODES;id,x,z;A,0,0;B,10,0",
        f"MEMBERS;id,start,end,b,h,fixity;M,A,B,0.1,0.1,{member}",
        f"SUPPORTS;node,ux,uz,ry;A,{supports}",
        loads,
    )


def exact_elastica(load):
    """The tip's shortening, deflection and rotation, for PL²/EI (Bisshopp and Drucker, 1945)."""

    def between(complete, incomplete, angle):
        m = (1 + math.sin(angle)) / 2
        return complete(m) - incomplete(math.asin(1 / math.sqrt(2 * m)), m)

    root = math.sqrt(load)
    angle = optimize.brentq(lambda a: between(special.ellipk, special.ellipkinc, a) - root, 1e-6, 1.57)
    deflection = 1 - 2 * between(special.ellipe, special.ellipeinc, angle) / root
    return 1 - math.sqrt(2 * math.sin(angle)) / root, deflection, angle


def elastica_figures(load):
    cells = cantilever(f"NODE LOADS;case,node,Fz;G,B,{-2.5 * load}")
    ours = at(Model(cells).displacements("G", LARGE), "B")[[0, 2, 4]] / [-10, -10, 1]
    for name, exact, value in zip(("u/L", "w/L", "θ (rad)"), exact_elastica(load), ours, strict=True):
        yield Figure(f"Elastica, PL²/EI = {load}: {name}", exact, value, abs(value / exact - 1), 0.003)


def bend(force=600.0):
    """A 45° arc of radius 100 in eight members of unit square, pushed out of its plane."""
    angles = np.radians(np.linspace(0, 45, 9))
    return sheet(
        ELASTIC.replace("30000", "10000"),
        "NODES;id,x,y,z",
        *(f"N{k},{100 * math.sin(a)},{100 - 100 * math.cos(a)},0" for k, a in enumerate(angles)),
        "MEMBERS;id,type,start,end,b,h",
        *(f"M{k},general,N{k},N{k + 1},1,1" for k in range(8)),
        "SUPPORTS;node,type;N0,fixed",
        f"NODE LOADS;case,node,Fz;G,N8,{force}",
    )


def bend_figures():
    ours = at(Model(bend()).displacements("G", LARGE), "N8")[:3]
    for axis, theirs, value in zip("xyz", OPENSEES["bend"], ours, strict=True):
        yield Figure(f"45° bend: tip u{axis}", theirs, value, abs(value / theirs - 1), 0.01)


def toggle(force, more=""):
    """Two clamped members, 10 cm square, that rise 0.15 m over 5 m to the loaded crown."""
    return sheet(
        ELASTIC,
        "NODES;id,x,z;A,0,0;C,5,0.15;B,10,0" + (";D,20,0;F,20,10" if more else ""),
        "MEMBERS;id,type,start,end,b,h;L,general,A,C,0.1,0.1;R,general,C,B,0.1,0.1"
        + (";P,column,D,F,0.3,0.3" if more else ""),
        "SUPPORTS;node,type;A,fixed;B,fixed" + (";D,fixed" if more else ""),
        f"NODE LOADS;case,node,Fz,Fx;G,C,{-force};{more}",
    )


def toggle_figure(force=8.0):
    theirs, ours = OPENSEES["toggle"], force * share_reached(toggle(force), "G")
    return Figure("Toggle: limit load (kN)", theirs, ours, abs(ours / theirs - 1), 0.01)


def opensees_figures(name):
    """The entry that differs most, over the largest of its kind."""
    kept, path = OPENSEES[name], FOLDER / f"{name}.csv"
    model = read_model(path if path.exists() else MODELS / f"{name}.csv")
    kinds = [("displacement (m)", "displacements", slice(3))]
    if "reactions" in kept:
        kinds += [("reaction (kN)", "reactions", slice(3)), ("reaction (kN.m)", "reactions", slice(3, 6))]
    for label, kind, columns in kinds:
        results = getattr(model, kind)(kept["combination"], LARGE)
        ours = np.array([at(results, node) for node in kept[kind]])[:, columns]
        theirs = np.array(list(kept[kind].values()))[:, columns]
        worst = np.abs(ours - theirs).argmax()
        error = np.abs(ours - theirs).max() / np.abs(theirs).max()
        yield Figure(f"{name}: {label}", theirs.flat[worst], ours.flat[worst], error, 0.003)


def from_second_order(model, combination):
    """The largest differences in sway and in the supports' moments, each over its largest value."""
    pairs = (
        [results(combination, method).values[:, columns] for method in ("second order", LARGE)]
        for results, columns in ((model.displacements, slice(2)), (model.reactions, slice(3, 6)))
    )
    return [np.abs(second - large).max() / np.abs(large).max() for second, large in pairs]
