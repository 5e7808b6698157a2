"""Measuring: the best of a few runs, in a process of its own."""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

MODELS = Path(__file__).parents[1] / "data" / "models"
MOST_RUNS = 15
ENOUGH_SECONDS = 2.0
LONG_SECONDS = 10.0  # a job under this runs twice at least, since its first run also loads modules


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int  # of the whole process
    answer: object


def model_path(model):
    """From a path, or from the name of a model or a plan."""
    named = (folder / f"{model}.csv" for folder in (MODELS, MODELS.with_name("plans")))
    return model if isinstance(model, Path) else next(path for path in named if path.exists())


def best_of(job, prepare=lambda: None):
    """Repeat `job` until it has run often or long enough. `prepare` is not timed."""
    times = []
    while len(times) < MOST_RUNS and sum(times) < (LONG_SECONDS if len(times) == 1 else ENOUGH_SECONDS):
        prepare()
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return Run(min(times), peak_bytes(), answer)


def peak_bytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def apart(module, function, *arguments):
    """Call a function of this package in a new process, which imports nothing else."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(_call, f"{__package__}.{module}", function, arguments).result()


def in_turn(*measures, rounds=3):
    """The best run of each, taken in turn several times, so that a noisy minute cannot decide a ratio."""
    runs = [[measure() for measure in measures] for _ in range(rounds)]
    return [min(own, key=lambda run: run.seconds) for own in zip(*runs, strict=True)]


def _call(module, function, arguments):
    return getattr(__import__(module, fromlist=[function]), function)(*arguments)
