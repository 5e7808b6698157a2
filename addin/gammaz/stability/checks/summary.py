"""Every study's answer, together."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gammaz.building.description import BuildingLayout, Description, Footing, Settings
from gammaz.building.loads.combinations import characteristic
from gammaz.building.loads.load_sets import OutOfPlumb
from gammaz.building.members.stiffness import KN_PER_M2
from gammaz.building.structure import Drag
from gammaz.codes.nbr6118.alpha import Bracing
from gammaz.codes.nbr6118.gamma_z import Verdict
from gammaz.errors import InputError, Message, Problem
from gammaz.frame.model import RX, RY, UZ
from gammaz.results import Result
from gammaz.stability.checks import inventory, trust
from gammaz.stability.checks.design_moments import Shortfalls, shortfalls
from gammaz.stability.core.analysis import Analysis, remembered
from gammaz.stability.studies import buckling
from gammaz.stability.studies.alpha import Alpha, alphas, bracing
from gammaz.stability.studies.buckling import Mode
from gammaz.stability.studies.drift import Drift, drifts, worst_drift
from gammaz.stability.studies.gamma_z import Sway, all_sways, by_axis, highest, sways, worst
from gammaz.stability.studies.mode_shapes import Shape, require_room
from gammaz.stability.studies.periods import Period, periods
from gammaz.stability.studies.shares import Share, shares
from gammaz.stability.studies.weak_direction import WeakDirection, weak_direction

Progress = Callable[[Message], None]


@dataclass(frozen=True, eq=False, repr=False)
class Summary(Result):
    governing: Sway  # by the larger of γz and FAVt: its verdict and amplifier are the structure's
    highest: Sway  # by γz alone
    most_leaning: Sway  # by FAVt alone
    by_axis: dict[str, Sway]
    without_slab_bending: float | Message | None  # γz, or why there is none; None unless slabs are plates
    first_mode: Mode
    alphas: tuple[Alpha, ...]
    drift: Drift | None  # the worst; None with no wind case
    checks: tuple[trust.Check, ...]
    warnings: tuple[Problem, ...]  # about the input
    settings: Settings
    moduli: tuple[float, ...]  # MPa, for γz
    bracing: Bracing
    leans: tuple[OutOfPlumb, ...]
    combinations: int
    generated: bool
    vertical_load: float  # characteristic, kN
    concrete_volume: float
    favt_by_axis: dict[str, float]
    global_mode: Mode | None  # the lowest, under G + Q
    global_modes: dict[Shape, Mode]  # the lowest in each direction
    drifts: tuple[Drift, ...]  # of every wind case
    period: Period | None  # the longest
    largest_share: Share | None  # of the governing ΔM, by kind of member
    by_part: tuple[Sway, ...]  # the highest of the whole and of each tower; none with no tower
    on_fixed_bases: float | Message | None  # γz, or why there is none; None with no footing
    drags: tuple[Drag, ...]
    ground: str | None  # the storey whose top is at ground level
    weakest: WeakDirection
    shortfalls: Shortfalls
    governing_by_axis: dict[str, Sway]
    has_pile_caps: bool
    founded_on: str | None  # the storey whose top M1 counts from, because the highest foundation is there

    _shown = ("gamma_z", "favt", "verdict", "amplifier", "trusted", "passes")

    @property
    def gamma_z(self) -> float:
        return self.highest.gamma_z

    @property
    def favt(self) -> float:
        return self.most_leaning.favt

    @property
    def verdict(self) -> Verdict:
        return self.governing.verdict

    @property
    def amplifier(self) -> float | None:
        return self.governing.amplifier

    @property
    def passes(self) -> bool:
        return passes(self.governing, self.drift)

    @property
    def trusted(self) -> bool:
        return all(check.passed for check in self.checks)


def passes(governing: Sway, drift: Drift | None) -> bool:
    """γz and FAVt allow amplification, and drift is within its limits."""
    return governing.verdict != "second order" and (drift is None or bool(drift.check.within_limits.all()))


def summary(analysis: Analysis, progress: Progress = lambda step: None) -> Summary:
    require_room(analysis.structure)
    progress(Message("first order and γz"))
    sways(analysis)
    progress(Message("buckling and second order"))
    trust.checks(analysis)
    progress(Message("α, drift and periods"))
    return _summary(analysis)


@remembered
def _summary(analysis: Analysis) -> Summary:
    found = sways(analysis)
    actions, stiffness = analysis.ultimate.actions, analysis.ultimate.stiffness
    by_fck = {entry.fck: entry for entry in analysis.structure.entries}
    loads = characteristic(analysis.description)
    return Summary(
        governing=worst(found),
        highest=highest(found),
        most_leaning=max(found, key=lambda sway: round(sway.whole_share, 9)),
        by_axis={axis: highest(group) for axis, group in by_axis(found).items()},
        without_slab_bending=_without_slab_bending(analysis),
        first_mode=buckling.first_mode(analysis),
        alphas=alphas(analysis),
        drift=worst_drift(analysis),
        checks=trust.checks(analysis),
        warnings=inventory.warnings(analysis),
        settings=analysis.settings,
        moduli=tuple(sorted({stiffness.modulus(entry) / KN_PER_M2 for entry in by_fck.values()})),
        bracing=bracing(analysis),
        leans=actions.leans,
        combinations=len(analysis.combinations),
        generated=not analysis.description.combinations,
        vertical_load=actions.weight(loads),
        concrete_volume=inventory.concrete_volume(analysis),
        favt_by_axis={axis: max(sway.favt for sway in group) for axis, group in by_axis(found).items()},
        global_mode=next(iter(buckling.global_modes(analysis, loads, 1)), None),
        global_modes=buckling.global_modes_by_direction(analysis, loads),
        drifts=drifts(analysis),
        period=_longest_period(analysis),
        largest_share=_largest_share(analysis, worst(found)),
        by_part=_by_part(analysis),
        on_fixed_bases=_on_fixed_bases(analysis),
        drags=analysis.structure.drags,
        ground=_ground(analysis),
        weakest=weak_direction(analysis),
        has_pile_caps=any(footing.is_pile_cap for footing in _footings(analysis)),
        founded_on=_founded_on(analysis),
        shortfalls=shortfalls(analysis),
        governing_by_axis={axis: worst(group) for axis, group in by_axis(found).items()},
    )


def _longest_period(analysis: Analysis) -> Period | None:
    try:
        return periods(analysis, 1)[0]
    except InputError:  # nothing has mass
        return None


def _largest_share(analysis: Analysis, sway: Sway) -> Share | None:
    return shares(analysis, sway, "block")[0] if sway.share > 1e-9 else None


def _by_part(analysis: Analysis) -> tuple[Sway, ...]:
    if not analysis.structure.towers:
        return ()
    found = all_sways(analysis)
    groups = (tuple(sway for sway in found if sway.source is part) for part in analysis.parts)
    return tuple(highest(group) for group in groups if group)


def _ground(analysis: Analysis) -> str | None:
    layout = analysis.description.layout
    return (
        layout.storeys[layout.ground - 1].name
        if isinstance(layout, BuildingLayout) and layout.ground
        else None
    )


def _footings(analysis: Analysis) -> tuple[Footing, ...]:
    layout = analysis.description.layout
    return layout.footings if isinstance(layout, BuildingLayout) else ()


def _founded_on(analysis: Analysis) -> str | None:
    layout = analysis.description.layout
    if not isinstance(layout, BuildingLayout):
        return None
    below = len(layout.storeys) - len(analysis.structure.floors.levels)
    is_held = analysis.settings.basement == "held"
    return layout.storeys[below - 1].name if below > layout.ground * is_held else None


def _without_slab_bending(analysis: Analysis) -> float | Message | None:
    if not analysis.structure.decks:
        return None
    return _gamma_z_of(replace(analysis.description, settings=replace(analysis.settings, slabs="diaphragm")))


def _on_fixed_bases(analysis: Analysis) -> float | Message | None:
    layout = analysis.description.layout
    if not isinstance(layout, BuildingLayout) or not layout.footings:
        return None
    frame, rows = analysis.structure.frame, analysis.structure.supports[: len(layout.footings)]
    supports, blocks = frame.supports.copy(), [row.nodes[-1] for row in rows]
    supports[blocks] = np.where((supports[blocks] > 0) | np.isin(np.arange(6), (UZ, RX, RY)), np.inf, 0)
    # γz goes by the sway under wind, which the way it was built does not change.
    settings = replace(analysis.settings, construction="at once", column_axial_factor=1.0)
    fixed = Analysis(
        replace(analysis.description, settings=settings),
        replace(analysis.structure, frame=replace(frame, supports=supports)),
    )
    return highest(all_sways(fixed)).gamma_z  # it is stiffer, so it stands too


def _gamma_z_of(description: Description) -> float | Message:
    try:
        return highest(sways(Analysis(description))).gamma_z
    except InputError as error:
        return error.message
