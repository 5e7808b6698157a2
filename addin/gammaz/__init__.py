"""Global stability of reinforced concrete buildings to NBR 6118."""

from gammaz.errors import InputError, MechanismError, UnstableError
from gammaz.version import __version__

__all__ = ["InputError", "MechanismError", "UnstableError", "__version__"]
