"""Our side of each measurement: worksheet functions, from cell values to result rows."""

import gc
import itertools
import tracemalloc

from gammaz import udfs
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import cache as frame_cache
from tests.benchmarks.timing import best_of, model_path, peak_bytes

COMBINATIONS = [f"U{number}" for number in range(1, 9)]


def job(tower):
    cells = _cells(tower)

    def solve():
        return {
            method: {name: _sways(udfs.gz_frame_floors(cells, name, method)) for name in COMBINATIONS}
            for method in ("first order", "second order")
        }

    return best_of(solve, frame_cache.clear)


def large_displacements(tower):
    cells = _cells(tower)
    return best_of(
        lambda: _sways(udfs.gz_frame_floors(cells, "U1", "large displacements")), frame_cache.clear
    )


def summary(name, setting=(None,)):
    cells = _cells(name, setting)
    return best_of(lambda: udfs.gz_frame_summary(cells), frame_cache.clear)


def wind_edit(name, setting):
    """A cold summary, and the next one after V0 alone has changed."""
    cells, speeds = _cells(name, setting), itertools.count(30.0, 0.1)

    def edited():
        return udfs.gz_frame_summary([["v0", next(speeds)] if row[0] == "v0" else row for row in cells])

    return best_of(edited, frame_cache.clear), best_of(edited)


def advice(name):
    """Each from an empty cache. The target is 15% of the way down to 1."""
    cells = _cells(name)
    target = 1 + 0.85 * (udfs.gz_frame_value(cells, "FAVt") - 1)
    jobs = (lambda: udfs.gz_frame_summary(cells), lambda: udfs.gz_frame_advice(cells, target))
    return [best_of(job, frame_cache.clear) for job in jobs]


def first_and_next(tower):
    """GZ_FRAME_GAMMA_Z on a new model, then GZ_FRAME_FLOORS on an equal copy of its cells."""
    cells, copy = _cells(tower), _cells(tower)

    def analyse_anew():
        frame_cache.clear()
        udfs.gz_frame_gamma_z(cells)

    first = best_of(lambda: udfs.gz_frame_gamma_z(cells), frame_cache.clear)
    return first, best_of(lambda: udfs.gz_frame_floors(copy, "U1"), analyse_anew)


def summary_cost(storeys):
    """The seconds, and the most bytes allocated at once."""
    cells = _twin_towers(storeys)
    seconds = best_of(lambda: udfs.gz_frame_summary(cells), frame_cache.clear).seconds
    frame_cache.clear()
    tracemalloc.start()
    udfs.gz_frame_summary(cells)
    return seconds, tracemalloc.get_traced_memory()[1]


def summary_of_bays(count):
    """wide_30, with so many bays each way."""
    cells = [[row[0], "5 " * count] if row[0] in ("x", "y") else row for row in _cells("wide_30")]
    return best_of(lambda: udfs.gz_frame_summary(cells), frame_cache.clear)


def memory_after(counts):
    """The process's peak memory after each of these numbers of different models."""
    peaks = []
    for number in range(1, max(counts) + 1):
        udfs.gz_frame_floors(_twin_towers(10, fck=25 + number / 100), "U1", "second order")
        if number in counts:
            gc.collect()
            peaks.append(peak_bytes())
    return peaks


def _cells(name, setting=(None,)):
    title, *rest = read_file(model_path(name))[0].cells
    return [title, setting, *(row for row in rest if row[0] is None or row[0] != setting[0])]


def _sways(table):
    """ux and uy of each floor, in m."""
    return [(row[5] / 100, row[6] / 100) for row in table[1:]]


def _twin_towers(storeys, fck=50.0):
    """Two towers of 16 columns on a podium and on footings, built in stages. They stand at 100 storeys."""
    return [
        *(["SETTINGS"], ["fck", fck], ["floors", "as drawn"], ["construction", "staged"]),
        *(["STOREYS"], ["name", "height", "repeat"], ["Typical", 3.0, storeys]),
        *(["GRID"], ["x", "8 8 8 8 8 8 8"], ["y", "8 8 8"]),
        *(["COLUMNS"], ["name", "at", "bx", "by"], ["P", "all", 1.4, 1.4]),
        *(
            ["BEAMS"],
            ["name", "along", "start", "end", "b", "h", "to"],
            ["V", "A B C D E F G H", None, None, 0.5, 1.2],
        ),
        *(
            [f"V{start}{axis}", None, f"{start}{axis}", f"{end}{axis}", 0.5, 1.2, top]
            for start, end, top in (("A", "D", None), ("D", "E", 2), ("E", "H", None))
            for axis in "1234"
        ),
        *(["SLABS"], ["name", "outline", "thickness", "live"], ["L", "all", 0.14, 2.0]),
        *(["FOUNDATIONS"], ["under", "bx", "by", "subgrade"], ["all", 7, 7, 200_000]),
        *(["WIND"], ["v0", 30], ["category", "IV"], ["drag x", 1.2], ["drag y", 1.2]),
        *(
            ["COMBINATIONS"],
            ["name", "G", "Q", "WX", "WY"],
            ["U1", 1.4, 1.4, 0.84],
            ["U2", 1.4, 1.4, None, 0.84],
        ),
    ]
