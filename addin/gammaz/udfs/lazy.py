"""Modules that load on first use, so that a sheet of hand checks never waits for the solver."""

from importlib import import_module


class OnFirstUse:
    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> object:
        return getattr(import_module(self._name), attribute)
