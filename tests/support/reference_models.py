"""The reference models in `data/models`, and our figures set beside theirs."""

import csv
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gammaz import udfs

MODELS = Path(__file__).parents[1] / "data" / "models"
BAR_MODELS = ("plane_frame", "space_frame", "regular_building", "torsion_building", "setback_building")


class Figure(NamedTuple):
    """Of a whole vector, the entry that lies farthest from its reference."""

    name: str
    reference: float
    ours: float
    error: float  # relative to the reference, or to the largest value of its kind
    tolerance: float


def cells_of(text):
    """CSV text as a spreadsheet would hand it over."""
    return [[_cell(cell.strip()) for cell in row] for row in csv.reader(text.splitlines())]


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def model(name):
    return cells_of((MODELS / f"{name}.csv").read_text(encoding="utf-8"))


def reference(name):
    return json.loads((MODELS / f"{name}.json").read_text(encoding="utf-8"))


def records(rows):
    """Result rows as dicts, keyed by their headers without units."""
    headers = [header.split(" (")[0] for header in rows[0]]
    return [dict(zip(headers, row, strict=True)) for row in rows[1:]]


def by_name(rows):
    return {next(iter(record.values())): record for record in records(rows)}


def figures(name):
    """Every figure of a reference model, with the tolerance that its source allows."""
    cells, expected = model(name), reference(name)
    ours = by_name(udfs.gz_frame_gamma_z(cells))
    for combination, values in expected["combinations"].items():
        row = ours[combination]
        yield _scalar(f"{combination} M1", values["M1"], row["M1"], 0.001)
        yield _scalar(f"{combination} dM", values["dM"], row["dM"], 0.005)
        excess = values["gamma_z"] - 1
        yield _scalar(
            f"{combination} gamma_z", values["gamma_z"], row["gamma_z"], 0.005 * values["gamma_z"], excess
        )
        yield _scalar(f"{combination} FAVt", values["FAVt"], row["FAVt"], 0.02, excess)
        for method in ("first order", "second order"):
            yield from _responses(cells, combination, method, values.get(method, {}))
    for mode, row in zip(expected["buckling"], records(udfs.gz_frame_buckling(cells)), strict=True):
        yield _scalar(f"lambda {row['mode']:g}", mode["lambda"], row["lambda"], 0.01)
    for direction, values in expected.get("alpha", {}).items():
        row = by_name(udfs.gz_frame_alpha(cells))[direction]
        for key in ("EI", "alpha", "F_Req"):
            yield _scalar(f"{key} {direction}", values[key], row[key], 0.005)


def _scalar(name, expected, ours, tolerance, scale=None):
    return Figure(name, expected, ours, abs(ours - expected) / abs(scale or expected), tolerance)


def _responses(cells, combination, method, expected):
    linear, turning = (0.001, 0.001) if method == "first order" else (0.005, 0.01)
    label = f"{combination} {method}"
    if "floors" in expected:
        ours = np.array(
            [
                [r["ux"] / 100, r["uy"] / 100, r["rz"]]
                for r in records(udfs.gz_frame_floors(cells, combination, method))
            ]
        )
        floors = np.array(expected["floors"])
        yield _vector(f"{label} sway (m)", floors[:, :2], ours[:, :2], linear)
        if np.abs(floors[:, 2]).max() > 1e-9:
            yield _vector(f"{label} twist (rad)", floors[:, 2], ours[:, 2], turning)
    for kind, function, scale, parts in (
        (
            "displacements",
            udfs.gz_frame_displacements,
            100,
            (("displacement (m)", linear), ("rotation (rad)", turning)),
        ),
        ("reactions", udfs.gz_frame_reactions, 1, (("reaction (kN)", linear), ("reaction (kN.m)", linear))),
    ):
        if kind in expected:
            found = {row[0]: row[1:] for row in function(cells, combination, method)[1:]}
            ours = np.array([found[node] for node in expected[kind]]) / [scale, scale, scale, 1, 1, 1]
            values = np.array(list(expected[kind].values()))
            for (part, tolerance), columns in zip(parts, (slice(3), slice(3, 6)), strict=True):
                yield _vector(f"{label} {part}", values[:, columns], ours[:, columns], tolerance)


def _vector(name, expected, ours, tolerance):
    worst = np.abs(ours - expected).argmax()
    return _scalar(
        name, float(expected.flat[worst]), float(ours.flat[worst]), tolerance, np.abs(expected).max()
    )
