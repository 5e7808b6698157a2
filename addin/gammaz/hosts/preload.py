"""Loads the frame solver in the background, so that the first frame formula does not freeze the sheet."""

import contextlib
import importlib
import threading

# Everything slow that the GZ_FRAME_ functions import on their first call: SciPy, above all.
SOLVER_MODULES = ("gammaz.api", "scipy.interpolate", "scipy.spatial", "threadpoolctl")

_loading = threading.Lock()


def start(*first: str) -> None:
    """Import the modules `first`, then the solver."""
    _loading.acquire()
    threading.Thread(target=_load, args=([*first, *SOLVER_MODULES],), daemon=True).start()


def wait_if_needed(function: str) -> None:
    """A function that needs SciPy waits: two threads that import SciPy at once may each find it half made."""
    if function.startswith(("GZ_FRAME_", "GZ_DRAG")):
        with _loading:
            pass


def _load(modules: list[str]) -> None:
    try:
        with contextlib.suppress(Exception):  # the formula that needs the module will show why it failed
            for module in modules:
                importlib.import_module(module)
    finally:
        _loading.release()
