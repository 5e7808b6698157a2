"""The benchmark's parts. Each yields rows of (what, measured)."""

import subprocess
import sys
from functools import cache, partial

from tests.benchmarks import importing, template_edit, wide
from tests.benchmarks.earlier import importing_from, released
from tests.benchmarks.timing import apart, in_turn

SOLVERS = {"gammaz": "with_gammaz", "OpenSeesPy": "with_opensees", "PyNite": "with_pynite"}
MEGABYTE = 1e6


def tower_30():
    yield from _against("OpenSeesPy", "tower_30")


def pynite():
    yield from _against("PyNite", "tower_30")


def tower_60():
    yield from _against("OpenSeesPy", "tower_60")
    ours, theirs = (run.peak_bytes for run in _jobs("OpenSeesPy", "tower_60"))
    yield _ratio("tower_60, our peak memory over OpenSeesPy's", ours, theirs, _megabytes)


def wide_30():
    with wide.wide_30() as path:
        yield from _against("OpenSeesPy", path)


def earlier():
    with released() as checkout:

        def then(name):
            with importing_from(checkout):
                return apart("with_gammaz", "summary", name)

        for name in ("tower_30", "tower_h", "shape_2", "wide_30"):
            now, before = in_turn(
                partial(apart, "with_gammaz", "summary", name),
                partial(then, name),
                rounds=1 + 2 * (name != "wide_30"),
            )
            yield _ratio(f"Summary of {name}, over the last release's", now.seconds, before.seconds)
        yield _ratio("Its peak memory, likewise", now.peak_bytes, before.peak_bytes, _megabytes)


def large():
    ours = apart("with_gammaz", "large_displacements", "tower_30")
    theirs, partly = (
        apart("with_opensees", "large_displacements", "tower_30", beams)
        for beams in ("Corotational", "Linear")
    )
    yield _ratio("tower_30, large displacements, OpenSeesPy's time over ours", theirs.seconds, ours.seconds)
    yield _ratio("The same, with OpenSeesPy's beams left linear", partly.seconds, ours.seconds)
    difference = _difference(ours.answer, theirs.answer["large displacements"]["U1"])
    yield "tower_30, large displacements, sway against OpenSeesPy", f"{difference:.3%}"


def summary():
    theirs = _jobs("OpenSeesPy", "tower_30")[1].seconds
    for name, slabs in (
        ("tower_30", "diaphragm"),
        ("plan_2", "diaphragm"),
        ("plan_2", "plate"),
        ("plan_13", "plate"),
        ("tower_h", "diaphragm"),
        ("wide_30", "diaphragm"),
    ):
        ours = apart("with_gammaz", "summary", name, ["slabs", slabs]).seconds
        yield _ratio(f"Summary of {name}, `slabs: {slabs}`, over OpenSeesPy's tower_30 job", ours, theirs)
    plain, staged = (
        apart("with_gammaz", "summary", "tower_30", ["construction", each]).seconds
        for each in ("at once", "staged")
    )
    yield _ratio("Summary of tower_30, staged over at once", staged, plain)


def edits():
    first, then = apart("with_gammaz", "first_and_next", "tower_30")
    yield _ratio("Another function on tower_30, over the first", then.seconds, first.seconds)
    for slabs in ("diaphragm", "plate"):
        cold, warm = apart("with_gammaz", "wind_edit", "plan_2", ["slabs", slabs])
        yield _ratio(
            f"An edit of WIND in plan_2, `slabs: {slabs}`, over a cold summary", warm.seconds, cold.seconds
        )
    cold, advice = apart("with_gammaz", "advice", "plan_2")
    yield _ratio("Advice on plan_2, over its summary", advice.seconds, cold.seconds)


def template():
    then, now = template_edit.edit_seconds()
    yield _ratio("One edit of the building template in Calc, with plan_2, over the last release", now, then)


def scaling():
    low, tall = (apart("with_gammaz", "summary_cost", storeys) for storeys in (10, 100))
    yield _ratio("100 storeys over 10, time", tall[0], low[0])
    yield _ratio("100 storeys over 10, memory", tall[1], low[1], _megabytes)
    small, ten_times = in_turn(
        *(partial(apart, "with_gammaz", "summary_of_bays", count) for count in (9, 29))
    )
    yield _ratio("29 by 29 bays over 9 by 9, time", ten_times.seconds, small.seconds)


def memory():
    half, whole = apart("with_gammaz", "memory_after", (500, 1000))
    yield _ratio("Peak memory after 1,000 different models, over 500", whole, half, _megabytes)


def start_up():
    pairs = [(_import_time("gammaz.udfs"), _import_time("numpy, scipy.sparse.linalg")) for _ in range(9)]
    ours, base = map(min, zip(*pairs, strict=True))
    yield _ratio("Importing the functions, over NumPy and `scipy.sparse.linalg`", ours, base)


def imports():
    for program, ours, meshing in importing.measured():
        what, times = _ratio(
            f"Importing 30 storeys written as by {program}, over meshing them", ours.seconds, meshing.seconds
        )
        yield what, f"{times}, in {_megabytes(ours.peak_bytes)}"


PARTS = {
    part.__name__: part
    for part in (
        tower_30,
        pynite,
        tower_60,
        wide_30,
        large,
        summary,
        edits,
        scaling,
        memory,
        start_up,
        imports,
    )
}


AGAINST_THE_RELEASE = {part.__name__: part for part in (earlier, template)}


@cache
def _jobs(peer, tower):
    """Ours and theirs. PyNite takes minutes, and no noise could change its figure's meaning."""
    solvers = (partial(apart, SOLVERS[solver], "job", tower) for solver in ("gammaz", peer))
    return in_turn(*solvers, rounds=1 if peer == "PyNite" else 3)


def _against(peer, tower):
    (ours, theirs), tower = _jobs(peer, tower), getattr(tower, "stem", tower)
    yield _ratio(f"{tower}, {peer}'s time over ours", theirs.seconds, ours.seconds)
    first, second = (
        max(_difference(ours.answer[method][name], floors) for name, floors in theirs.answer[method].items())
        for method in ("first order", "second order")
    )
    yield f"{tower}, sway against {peer} in first and second order", f"{first:.3%} and {second:.3%}"


def _difference(ours, theirs):
    """The worst of any floor's ux and uy, over the largest sway."""
    pairs = [(a[axis], b[axis]) for a, b in zip(ours, theirs, strict=True) for axis in (0, 1)]
    return max(abs(a - b) for a, b in pairs) / max(abs(b) for _, b in pairs)


def _duration(seconds):
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def _megabytes(count):
    return f"{count / MEGABYTE:.1f} MB"


def _ratio(what, value, base, show=_duration):
    return what, f"{show(value)} / {show(base)} = {value / base:.3g}"


def _import_time(modules):
    code = f"import time; start = time.perf_counter(); import {modules}; print(time.perf_counter() - start)"
    return float(subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout)
