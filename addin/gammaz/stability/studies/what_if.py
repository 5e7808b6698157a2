"""γz with each modelling choice changed alone."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from gammaz.building.description import BuildingLayout, Description, FrameLayout
from gammaz.codes.nbr6118.concrete import BEAM_TORSION
from gammaz.errors import InputError, Message
from gammaz.i18n.language import Twins, joined
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies.gamma_z import Sway, by_axis, highest, sways, sways_by_part

Typed: TypeAlias = Twins | str | float

_NO, _YES = Twins("no", "não"), Twins("yes", "sim")
_SWITCH = {False: _NO, True: _YES}
_FOUNDATIONS, _FIXED = Twins("foundations", "fundações"), Twins("fixed", "engastadas")


class _Setting(NamedTuple):
    name: Twins  # as the sheet spells it, and likewise its values
    attribute: str
    values: Mapping[Any, Typed]


_ZONES = _Setting(
    Twins("rigid zones", "trechos rígidos"),
    "rigid_zones",
    {"no": _NO, "beams": Twins("beams", "vigas"), "yes": _YES, "faces": "faces"},
)
_FLANGES = _Setting(Twins("beam flanges", "mesas das vigas"), "beam_flanges", _SWITCH)
_SLABS = _Setting(
    Twins("slabs", "lajes"),
    "slabs",
    {"diaphragm": Twins("diaphragm", "diafragma"), "plate": Twins("plate", "placa")},
)
_SHEAR = _Setting(Twins("shear deformation", "deformação por cisalhamento"), "shear_deformation", _SWITCH)
_GAMMA_F3 = _Setting(Twins("gamma_f3", "gama_f3"), "gamma_f3", {each: each for each in (1.0, 1.1)})
_MODULUS = _Setting(Twins("modulus", "módulo"), "modulus", {each: each for each in ("1.1 Ecs", "Ecs", "Eci")})
_TORSION = _Setting(
    Twins("beam torsion", "torção das vigas"),
    "beam_torsion",
    {each: each for each in (0.01, BEAM_TORSION, 1.0)},
)
_STAGES = _Setting(
    Twins("construction", "construção"),
    "construction",
    {"at once": Twins("at once", "de uma vez"), "staged": Twins("staged", "em etapas")},
)


@dataclass(frozen=True, repr=False)
class WhatIf(Result):
    """The model with one choice changed. One that cannot be tried has only a `note`."""

    choice: Twins | Message
    now: Typed | None = None
    tried: Typed | None = None
    note: Message | None = None
    gamma_z: Mapping[str, float] = field(default_factory=dict)  # by axis
    favt: float | None = None  # the highest
    flexibilities: Mapping[str, float] = field(default_factory=dict)  # of the whole, by combination

    _shown = ("choice", "tried", "gamma_z")


@remembered
def what_if(analysis: Analysis) -> tuple[WhatIf, ...]:
    """The model as it is, and then each change."""
    results = [_analysed(WhatIf(Message("as it is")), analysis)]
    for row, description in _changes(analysis.description):
        keeps_bars = row.choice in [each.name for each in (_GAMMA_F3, _MODULUS, _TORSION, _STAGES)]
        same_bars = analysis.structure if keeps_bars else None
        try:
            results.append(_analysed(row, Analysis(description, same_bars)) if description else row)
        except InputError as error:  # it no longer stands, or cannot be built so
            results.append(replace(row, note=error.message))
    return tuple(results)


def flexibility(sway: Sway) -> float:
    """ΔM over the weight and M1: the mean sway that a unit of overturning moment gives."""
    return sway.delta_m / (float(sway.floors.vertical_loads.sum()) * sway.m1)


def of_the_whole(analysis: Analysis) -> list[Sway]:
    """Of each combination that has weight and wind, whatever a tower does."""
    found = (sways_by_part(analysis, each.combination)[0] for each in sways(analysis))
    return [sway for sway in found if sway.source.tower is None and sway.floors.vertical_loads.sum() > 0]


def _analysed(row: WhatIf, analysis: Analysis) -> WhatIf:
    found = sways(analysis)
    return replace(
        row,
        gamma_z={axis: highest(group).gamma_z for axis, group in by_axis(found).items()},
        favt=max(sway.favt for sway in found),
        flexibilities={sway.combination.name: flexibility(sway) for sway in of_the_whole(analysis)},
    )


def _changes(description: Description) -> Iterator[tuple[WhatIf, Description | None]]:
    settings, layout = description.settings, description.layout

    def others(
        setting: _Setting, unless: Message | None = None, note: Message | None = None, **also: Any
    ) -> Iterator[tuple[WhatIf, Description | None]]:
        now = getattr(settings, setting.attribute)
        row = WhatIf(setting.name, setting.values.get(now, now))
        if unless:
            yield replace(row, note=unless), None
        for value in () if unless else (each for each in setting.values if each != now):
            changed = replace(settings, **{setting.attribute: value}, **also)
            yield replace(row, tried=setting.values[value], note=note), replace(description, settings=changed)

    yield from others(_ZONES)
    if isinstance(layout, BuildingLayout):
        no_slabs = None if layout.slabs else Message("not tried: the model has no slabs")
        in_plates = (
            Message("not tried: plates already bend with the beams") if settings.slabs == "plate" else None
        )
        yield from others(_FLANGES, no_slabs or in_plates)
        instead = Message("in place of the flanges") if settings.beam_flanges else None
        yield from others(_SLABS, no_slabs, instead, beam_flanges=False)
    yield from others(_SHEAR)
    if (fixed := _on_fixed_bases(layout)) != layout:
        yield (
            WhatIf(_FOUNDATIONS, Twins("as typed", "como digitadas"), _FIXED),
            replace(description, layout=fixed),
        )
    else:
        yield (
            WhatIf(
                _FOUNDATIONS, note=Message("not tried: there are no springs. Type them to see their effect")
            ),
            None,
        )
    yield from others(_GAMMA_F3)
    yield from others(_MODULUS, Message("not tried: E is typed") if settings.elastic_modulus else None)
    yield from others(_TORSION)
    if isinstance(layout, BuildingLayout):
        note = Message("it acts on FAVt, and not on γz")
        if settings.column_axial_factor != 1:
            note = joined([Message("in place of the column axial factor"), note])
        yield from others(_STAGES, None, note, column_axial_factor=1.0)


def _on_fixed_bases(layout: BuildingLayout | FrameLayout) -> BuildingLayout | FrameLayout:
    """Every spring is made rigid. A pin is a choice of the design, and stays."""

    def rigid(stiffness: float) -> float:
        return math.inf if stiffness else 0.0

    if isinstance(layout, FrameLayout):
        supports = (replace(each, stiffness=tuple(map(rigid, each.stiffness))) for each in layout.supports)  # type: ignore[arg-type]
        return replace(layout, supports=tuple(supports))
    columns = tuple(replace(column, base=rigid(column.base)) for column in layout.columns)
    raised = (footing for footing in layout.footings if footing.level)
    footings = tuple(replace(footing, springs=(math.inf,) * 3, kx=None, ky=None) for footing in raised)
    return replace(layout, columns=columns, footings=footings)
