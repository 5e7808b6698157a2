"""Global stability of reinforced concrete buildings to NBR 6118."""

from importlib import import_module
from typing import TYPE_CHECKING

from gammaz.errors import InputError, MechanismError, UnstableError
from gammaz.version import __version__

if TYPE_CHECKING:
    from gammaz.api import Model, read_model

__all__ = ["InputError", "MechanismError", "Model", "UnstableError", "__version__", "read_model"]


def __getattr__(name: str) -> object:
    # On demand, so that `gammaz doctor` can still run, and say so, when SciPy does not load.
    if name in ("Model", "read_model"):
        return getattr(import_module("gammaz.api"), name)
    if name == "udfs":
        return import_module("gammaz.udfs")
    raise AttributeError(f"module 'gammaz' has no attribute '{name}'")
