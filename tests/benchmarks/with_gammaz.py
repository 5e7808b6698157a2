"""Our side of each measurement: worksheet functions, from cell values to result rows."""

import gc
import tracemalloc

from gammaz import udfs
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import cache as frame_cache
from tests.benchmarks.timing import MODELS, best_of, peak_bytes

COMBINATIONS = [f"U{number}" for number in range(1, 9)]


def job(tower):
    cells = _cells(tower)

    def solve():
        return {
            method: {name: _sways(udfs.gz_frame_floors(cells, name, method)) for name in COMBINATIONS}
            for method in ("first order", "second order")
        }

    return best_of(solve, frame_cache.clear)


def summary(tower, slabs):
    title, *rest = _cells(tower)
    cells = [title, ["slabs", slabs], *rest]
    return best_of(lambda: udfs.gz_frame_summary(cells), frame_cache.clear)


def first_and_next(tower):
    """GZ_FRAME_GAMMA_Z on a new model, then GZ_FRAME_FLOORS on an equal copy of its cells."""
    cells, copy = _cells(tower), _cells(tower)

    def analyse_anew():
        frame_cache.clear()
        udfs.gz_frame_gamma_z(cells)

    first = best_of(lambda: udfs.gz_frame_gamma_z(cells), frame_cache.clear)
    return first, best_of(lambda: udfs.gz_frame_floors(copy, "U1"), analyse_anew)


def first_order_cost(storeys):
    """The seconds, and the most bytes allocated at once."""
    cells = _grid_building(storeys, lines=6, fck=40.0)
    seconds = best_of(lambda: udfs.gz_frame_gamma_z(cells), frame_cache.clear).seconds
    frame_cache.clear()
    tracemalloc.start()
    udfs.gz_frame_gamma_z(cells)
    return seconds, tracemalloc.get_traced_memory()[1]


def memory_after(counts):
    """The process's peak memory after each of these numbers of different models."""
    peaks = []
    for number in range(1, max(counts) + 1):
        udfs.gz_frame_floors(_grid_building(10, lines=4, fck=25 + number / 100), "U1", "second order")
        if number in counts:
            gc.collect()
            peaks.append(peak_bytes())
    return peaks


def _cells(tower):
    return read_file(MODELS / f"{tower}.csv")[0].cells


def _sways(table):
    """ux and uy of each floor, in m."""
    return [(row[5] / 100, row[6] / 100) for row in table[1:]]


def _grid_building(storeys, lines, fck):
    """A square frame of 6 m bays that stands at 100 storeys."""
    last = lines - 1
    return [
        ["SETTINGS"],
        ["fck", fck],
        ["STOREYS"],
        ["name", "height", "repeat"],
        ["Typical", 3.0, storeys],
        ["COLUMNS"],
        ["name", "x", "y", "bx", "by"],
        *([f"P{i}_{j}", 6.0 * i, 6.0 * j, 1.2, 1.2] for i in range(lines) for j in range(lines)),
        ["BEAMS"],
        ["name", "start", "end", "b", "h"],
        *([f"VX{j}", f"P0_{j}", f"P{last}_{j}", 0.4, 1.0] for j in range(lines)),
        *([f"VY{i}", f"P{i}_0", f"P{i}_{last}", 0.4, 1.0] for i in range(lines)),
        ["SLABS"],
        ["name", "outline", "thickness", "live"],
        ["L1", f"P0_0 P{last}_0 P{last}_{last} P0_{last}", 0.14, 2.0],
        ["FLOOR LOADS"],
        ["case", "Fx"],
        ["WX", 100.0],
        ["COMBINATIONS"],
        ["name", "G", "Q", "WX"],
        ["U1", 1.4, 1.4, 0.84],
    ]
