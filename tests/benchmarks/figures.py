"""The benchmark's parts. Each yields rows of (what, measured, aim, whether the aim is met)."""

import subprocess
import sys
from functools import cache

from tests.benchmarks.timing import apart

SOLVERS = {"gammaz": "with_gammaz", "OpenSeesPy": "with_opensees", "PyNite": "with_pynite"}
# The peers take gravity at the joints, and have one element to a column: P-δ is absent or approximate.
AGREEMENT = {"first order": 0.001, "second order": 0.01}
MEGABYTE = 1e6


def tower_30():
    yield from _against("OpenSeesPy", "tower_30", 5)


def pynite():
    yield from _against("PyNite", "tower_30", 100)


def tower_60():
    yield from _against("OpenSeesPy", "tower_60", 10)
    ours, theirs = (_job(solver, "tower_60").peak_bytes / MEGABYTE for solver in ("gammaz", "OpenSeesPy"))
    yield "tower_60, peak memory", f"{ours:.0f} MB (OpenSeesPy {theirs:.0f} MB)", "≤ 1500 MB", ours <= 1500


def summary():
    theirs = _job("OpenSeesPy", "tower_30").seconds
    for slabs, most in (("diaphragm", 0.5), ("plate", 1)):
        ours = apart("with_gammaz", "summary", "tower_30", slabs).seconds
        yield _ratio(
            f"GZ_FRAME_SUMMARY of tower_30, `slabs: {slabs}`, over OpenSeesPy's job", ours, theirs, most
        )


def cached():
    first, then = apart("with_gammaz", "first_and_next", "tower_30")
    yield _ratio("Another function on tower_30, over the first", then.seconds, first.seconds, 0.1)


def scaling():
    low, tall = (apart("with_gammaz", "first_order_cost", storeys) for storeys in (10, 100))
    yield _ratio("100 storeys over 10, time in first order", tall[0], low[0], 15)
    yield _ratio("100 storeys over 10, memory", tall[1], low[1], 15, _megabytes)


def memory():
    half, whole = apart("with_gammaz", "memory_after", (500, 1000))
    yield _ratio("Peak memory after 1,000 different models, over 500", whole, half, 1.02, _megabytes)


def start_up():
    pairs = [(_import_time("gammaz.udfs"), _import_time("numpy, scipy.sparse.linalg")) for _ in range(9)]
    ours, base = map(min, zip(*pairs, strict=True))
    yield _ratio("Importing the functions, over NumPy and `scipy.sparse.linalg`", ours, base, 1.5)


PARTS = {
    part.__name__: part for part in (tower_30, pynite, tower_60, summary, cached, scaling, memory, start_up)
}


@cache
def _job(solver, tower):
    return apart(SOLVERS[solver], "job", tower)


def _against(peer, tower, least):
    ours, theirs = _job("gammaz", tower), _job(peer, tower)
    times = theirs.seconds / ours.seconds
    measured = f"{_duration(theirs.seconds)} / {_duration(ours.seconds)} = {times:.1f}"
    yield f"{tower}, {peer}'s time over ours", measured, f"≥ {least}", times >= least
    for method, most in AGREEMENT.items():
        worst = max(
            _difference(ours.answer[method][name], floors) for name, floors in theirs.answer[method].items()
        )
        yield f"{tower}, sway against {peer} in {method}", f"{worst:.3%}", f"≤ {most:.1%}", worst <= most


def _difference(ours, theirs):
    """The worst of any floor's ux and uy, over the largest sway."""
    pairs = [(a[axis], b[axis]) for a, b in zip(ours, theirs, strict=True) for axis in (0, 1)]
    return max(abs(a - b) for a, b in pairs) / max(abs(b) for _, b in pairs)


def _duration(seconds):
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def _megabytes(count):
    return f"{count / MEGABYTE:.1f} MB"


def _ratio(what, value, base, most, show=_duration):
    return what, f"{show(value)} / {show(base)} = {value / base:#.3g}", f"≤ {most}", value / base <= most


def _import_time(modules):
    code = f"import time; start = time.perf_counter(); import {modules}; print(time.perf_counter() - start)"
    return float(subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout)
