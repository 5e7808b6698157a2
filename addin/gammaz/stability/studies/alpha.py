"""α and F_Req of a frame model, and the γz that the correlation expects of them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.building.description import BuildingLayout
from gammaz.building.loads.combinations import characteristic
from gammaz.building.loads.load_sets import AXES, Actions, axes_of
from gammaz.building.members.stiffness import Stiffness
from gammaz.codes.nbr6118 import alpha as code
from gammaz.codes.published import correlation
from gammaz.errors import InputError, Message
from gammaz.frame.linear import System, springs
from gammaz.frame.model import RZ, Loads
from gammaz.results import Result
from gammaz.stability.core.analysis import Analysis, remembered


@dataclass(frozen=True, repr=False)
class Alpha(Result):
    direction: str
    stiffness: float  # EI of the equivalent column, kN.m²
    alpha: float
    limit: float
    f_req: float
    correlated_gamma_z: float | None
    notes: tuple[Message, ...]

    _shown = ("direction", "alpha", "limit", "f_req")

    @property
    def within_limit(self) -> bool:
        return self.alpha <= self.limit


def bracing(analysis: Analysis) -> code.Bracing:
    layout = analysis.description.layout
    if analysis.settings.bracing:
        return analysis.settings.bracing
    if not isinstance(layout, BuildingLayout):
        return "frames"
    # Basement walls do not brace the storeys over them.
    walled = {storey for wall in layout.walls for storey in wall.storeys if storey >= layout.ground}
    if 2 * len(walled) <= len(layout.storeys) - layout.ground:
        return "frames"
    return "mixed" if layout.columns else "walls"


@remembered
def alphas(analysis: Analysis) -> tuple[Alpha, ...]:
    actions, levels = analysis.service.actions, analysis.structure.floors.levels
    weight = actions.weight(characteristic(analysis.description))
    if not len(levels) or weight <= 0:
        raise InputError(Message("alpha needs floors above the base that carry permanent or live load"))
    found = tuple(filter(None, (_alpha(analysis, axis, weight) for axis in axes_of(analysis.description))))
    if not found:
        raise InputError(Message("the top does not sway, so there is no equivalent column"))
    return found


def _alpha(analysis: Analysis, axis: str, weight: float) -> Alpha | None:
    """None along an axis in which the top is held."""
    tried = (
        _alpha_under(analysis, axis, weight, *each) for each in _lateral_loads(analysis.service.actions, axis)
    )
    return next(filter(None, tried), None)


def _alpha_under(analysis: Analysis, axis: str, weight: float, loads: Loads, note: Message) -> Alpha | None:
    """None unless the top moves with the loads. A wind that twists may move its centre backwards."""
    service, levels = analysis.service, analysis.structure.floors.levels
    height = float(levels[-1])
    cracked, modulus_ratio = _cracked_system(analysis)
    gross_top, cracked_top = (
        float(analysis.structure.floors.movements(each.solve(loads)[0])[-1, :2] @ AXES[axis])
        for each in (service.system, cracked)
    )
    forces, heights = _point_forces(service.actions, loads, AXES[axis], height)
    if (
        gross_top * cracked_top <= 0
        or gross_top * (forces @ (heights**2 * (3 * height - heights))) <= 0
        or (stiffness := code.stiffness_under_forces(height, gross_top, forces, heights)) <= 0
    ):
        return None
    alpha, f_req = code.alpha(height, weight, stiffness), code.f_req(gross_top, cracked_top * modulus_ratio)
    correlated, notes = _correlated(analysis, alpha, f_req)
    if analysis.structure.towers:
        notes += (Message("of the whole building: α does not judge its towers apart"),)
    return Alpha(
        axis,
        stiffness,
        alpha,
        code.alpha_limit(len(levels), bracing(analysis)),
        f_req,
        correlated,
        (note, *notes),
    )


def _lateral_loads(actions: Actions, axis: str) -> Iterator[tuple[Loads, Message]]:
    """The wind case along this axis that twists least, and then equal floor forces."""
    winds = {
        name: actions.loads.combined(actions.factors(actions.case_alone(name), gravity=0.0)[None])
        for name in actions.wind_along(axis)
    }
    if winds:
        name = min(winds, key=lambda name: np.abs(winds[name].node[..., RZ]).sum())
        yield winds[name], Message("under case {name}", name=name)
    floors = actions.structure.floors
    on_nodes = floors.movement.T @ np.tile([*AXES[axis], 0.0], len(floors.levels))
    no_bar_loads = np.zeros((1, len(actions.structure.frame.bars), 3))
    yield Loads(on_nodes.reshape(1, -1, 6), no_bar_loads), Message("under equal floor forces")


@remembered
def _cracked_system(analysis: Analysis) -> tuple[System, float]:
    """A cracked model, and the factor on its sway that brings it to Ecs."""
    structure = analysis.structure
    layout = analysis.description.layout
    entries = (*structure.entries, *(layout.slabs if isinstance(layout, BuildingLayout) else ()))
    ultimate, secant = analysis.ultimate.stiffness, Stiffness.cracked_service(analysis.settings)
    by_fck = {entry.fck: entry for entry in entries}.values()
    ratios = [ultimate.modulus(entry) / secant.modulus(entry) for entry in by_fck]
    # Sway goes with the inverse of the modulus unless springs, or a mix of concretes, break the proportion.
    if np.ptp(ratios) < 1e-12 and not springs(structure.frame).any():
        return analysis.ultimate.system, ratios[0]
    return System.of(structure.stiffened(secant).frame), 1.0


def _point_forces(actions: Actions, loads: Loads, direction: Floats, top: float) -> tuple[Floats, Floats]:
    """Forces at heights that bend the equivalent column's top exactly as the loads do."""
    frame = actions.structure.frame
    on_bars = loads.bar[0, :, :2] @ direction * frame.bars.length
    # Simpson's rule is exact for a uniform load here.
    forces = np.r_[loads.node[0, :, :2] @ direction, on_bars * 2 / 3, np.repeat(on_bars / 6, 2)]
    of_places = actions.on_whole.heights
    heights = np.maximum(np.r_[of_places, of_places[frame.bars.nodes].ravel()], 0)
    return forces * np.maximum((3 * heights - top) / (2 * top), 1), np.minimum(heights, top)


def _correlated(analysis: Analysis, alpha: float, f_req: float) -> tuple[float | None, tuple[Message, ...]]:
    strengths = [entry.fck or analysis.settings.fck for entry in analysis.structure.entries]
    fck = min(filter(None, strengths), default=None)
    if fck is None:
        return None, (Message("the correlation needs fck"),)
    f_req = round(f_req, 9)
    try:
        return correlation.gamma_z(alpha, fck, f_req), ()
    except InputError:
        outside = Message("outside the published curves, so the physical one is used")
    try:
        return correlation.gamma_z(alpha, fck, f_req, "physical"), (outside,)
    except InputError as error:
        return None, (outside, error.message)
