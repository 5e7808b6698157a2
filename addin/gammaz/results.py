"""What a study gives back: plain data that cannot be changed, prints in a line, and can be pickled."""

from dataclasses import fields
from typing import Any, ClassVar, Literal, NoReturn, TypeAlias, TypeVar

import numpy as np

from gammaz.errors import InputError, Message

K = TypeVar("K")
V = TypeVar("V")

_LONGEST_SHOWN = 3  # items of a tuple
# Marks a field that leads back into the analysis. It is left behind when the result is pickled.
LIVE = {"live": True}


class ReadOnlyDict(dict[K, V]):
    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("a result is read-only: change a copy of it")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (dict(self),)


class _LeftBehind:
    """Stands for a live field in a result that was pickled."""

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(
            "a result that was pickled or copied keeps its figures, but not the analysis behind them: "
            "pickle the model too, and ask it for this result again"
        )


class Result:
    """The base of a frozen dataclass, declared with `repr=False`. Results are shared between calls."""

    __dataclass_fields__: ClassVar[dict[str, Any]]
    _shown: ClassVar[tuple[str, ...]] = ()  # the attributes that it prints; by default, its fields

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                vars(self)[name] = view = value.view()
                view.flags.writeable = False
            elif isinstance(value, dict):
                vars(self)[name] = ReadOnlyDict(value)

    def __getstate__(self) -> dict[str, Any]:
        return {
            each.name: _LeftBehind() if each.metadata else getattr(self, each.name) for each in fields(self)
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    def __repr__(self) -> str:
        shown = []
        for name in self._shown or [each.name for each in fields(self) if not each.metadata]:
            try:
                shown.append(f"{name}={_brief(getattr(self, name))}")
            except InputError:  # such as the γz of a combination that is unstable
                shown.append(f"{name}=?")
        return f"{type(self).__name__}({', '.join(shown)})"


def _brief(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.4g}"
    if isinstance(value, np.ndarray):
        return f"<array {' × '.join(map(str, value.shape))}>"
    if type(value) is tuple:
        items = [
            *map(_brief, value[:_LONGEST_SHOWN]),
            *[f"... {len(value)} in all"] * (len(value) > _LONGEST_SHOWN),
        ]
        return f"({', '.join(items)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_brief(key)}: {_brief(each)}" for key, each in value.items()) + "}"
    if isinstance(value, Message) or hasattr(value, "spelled"):  # or Twins, which is of a later layer
        return repr(str(value))
    return repr(getattr(value, "name", value) if not isinstance(value, Result) else value)


ForceUnit: TypeAlias = Literal["kN", "tf"]
KN_IN: dict[ForceUnit, float] = {"kN": 1.0, "tf": 9.80665}  # under standard gravity
