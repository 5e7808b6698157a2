"""γz estimated from α, for early design. fck is in MPa.

The published curves (Paiva, 2020; Maracajá, 2020) assume γf = 1.4, Eci for γz and Ecs for α.
"""

import csv
import math
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.codes.nbr6118 import actions, concrete
from gammaz.codes.nbr6118.gamma_z import from_share, require_amplification
from gammaz.errors import InputError, Message

Fit: TypeAlias = Literal["cubic", "quadratic", "physical"]
Between: TypeAlias = Literal["interpolate", "nearest"]
Author: TypeAlias = Literal["carmo", "correa-ramalho", "campoo", "graziano"]

ALPHAS = tuple(hundredths / 100 for hundredths in range(40, 100))
FCKS = (20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0)
F_REQS = (0.50, 0.55, 0.60, 0.65, 0.70, 0.75, 0.80)
CARMO_CONSTANT = 0.2093  # least squares of 1 − 1/γz = c·α² on the 60 buildings of Carmo (1995)

_CLASSIC_POLYNOMIALS = {  # highest power first
    "carmo": (0.46, -0.62, 0.52, 0.90),
    "correa-ramalho": (0.50, -0.33, 1.10),
    "campoo": (0.137, -0.0379, 1.0103),
}
_GRAZIANO_CONSTANT = 0.2525  # so that α = 0.6 gives 1.1
_ROUND_OFF = 1e-9


def gamma_z(
    alpha: float, fck: float, f_req: float, fit: Fit = "cubic", between: Between = "interpolate"
) -> float:
    """γz = a3·α³ + a2·α² + a1·α + a0, on Paiva's (2020) curve for this fck in MPa and F_Req.

    The fit `physical` is this project's: 1 − 1/γz = c·α², with the c of `_physical_constant`.
    """
    if fit == "physical":
        return from_share(_physical_constant(fck, f_req) * alpha**2)
    _require_published("alpha", alpha, ALPHAS[0], ALPHAS[-1])
    return _on_curve(_curve(fck, f_req, fit, between), alpha)


def largest_alpha(gamma: float, fck: float, f_req: float, fit: Fit = "cubic") -> float:
    """The α at which the curve of `gamma_z` rises through this γz, for fck in MPa."""
    require_amplification(gamma)
    if fit == "physical":
        return math.sqrt(max(0.0, 1 - 1 / gamma) / _physical_constant(fck, f_req))
    curve = _curve(fck, f_req, fit, "interpolate")
    low, high = ALPHAS[0], ALPHAS[-1]
    if fit == "quadratic":  # some fall before they rise; the cubics only rise
        low = max(low, float(-curve[2] / (2 * curve[1])))
    _require_published(
        "gamma_z", gamma, max(1.0, float(np.polyval(curve, low))), float(np.polyval(curve, high))
    )
    while high - low > 1e-13:
        middle = (low + high) / 2
        low, high = (middle, high) if np.polyval(curve, middle) <= gamma else (low, middle)
    return low


def table(fck: float, fit: Fit = "cubic") -> Floats:
    """Paiva's (2020) table for this fck in MPa: γz for each of ALPHAS (down) and F_REQS (across).

    It holds NaN where the curve gives less than 1.
    """
    alphas = np.array(ALPHAS)
    if fit == "physical":
        values = 1 / (1 - np.outer(alphas**2, [_physical_constant(fck, f_req) for f_req in F_REQS]))
    else:
        values = np.array([np.polyval(_curve(fck, f_req, fit, "interpolate"), alphas) for f_req in F_REQS]).T
    return np.where(values >= 1, values, np.nan)


def classic(alpha: float, author: Author) -> float:
    """γz on one of the older curves, as Maracajá (2020) and Paiva (2020) quote them.

    They are polynomials in α, but for Graziano's 1/(1 − 0.2525·α²), and know neither fck nor F_Req.
    Campoó's is for masonry.
    """
    if author == "graziano":
        return from_share(_GRAZIANO_CONSTANT * alpha**2)
    return _on_curve(np.array(_CLASSIC_POLYNOMIALS[author]), alpha)


def _on_curve(coefficients: Floats, alpha: float) -> float:
    gamma = float(np.polyval(coefficients, alpha))
    if gamma < 1:
        raise InputError(
            Message(
                'the published curve gives {gamma:.3f} here, under 1: use the fit "physical"', gamma=gamma
            )
        )
    return gamma


def _physical_constant(fck: float, f_req: float) -> float:
    """c = ΔM/M1 over α² = 0.2093·(Ecs/27000)·(30000/Eci)·γf·0.7/F_Req, with moduli in MPa.

    This is Maracajá's (2020) correction of Carmo's buildings to another concrete, γf and F_Req.
    """
    moduli = concrete.ecs(fck) / 27000 * 30000 / concrete.eci(fck)
    return CARMO_CONSTANT * moduli * actions.GAMMA_F * 0.7 / f_req


def _curve(fck: float, f_req: float, fit: Fit, between: Between) -> Floats:
    """a3, a2, a1 and a0. F_Req past the last curve takes that curve, which is the safe side."""
    _require_published("fck", fck, FCKS[0], FCKS[-1])
    _require_published("F_Req", f_req, F_REQS[0], 1.0)
    curve: Floats = np.einsum(
        "i,j,ijk", _weights(fck, FCKS, between), _weights(f_req, F_REQS, between), _published()[fit]
    )
    return curve


def _weights(value: float, grid: tuple[float, ...], between: Between) -> Floats:
    position = float(np.interp(value, grid, np.arange(len(grid))))
    if between == "nearest":
        position = math.ceil(position - 0.5 - _ROUND_OFF)  # half way goes to the lower one
    weights: Floats = np.maximum(0.0, 1 - np.abs(np.arange(len(grid)) - position))
    return weights


def _require_published(name: str, value: float, low: float, high: float) -> None:
    if not low - _ROUND_OFF <= value <= high + _ROUND_OFF:
        raise InputError(
            Message(
                '{name} is {value:.4g}, off the curves ({low:.4g} to {high:.4g}): use the fit "physical"',
                name=name,
                value=value,
                low=low,
                high=high,
            )
        )


@cache
def _published() -> dict[str, Floats]:
    """By fit, the coefficients for each of FCKS and F_REQS."""
    lines = Path(__file__).with_name("correlation_curves.csv").read_text(encoding="utf-8").splitlines()
    curves = {fit: np.zeros((len(FCKS), len(F_REQS), 4)) for fit in ("cubic", "quadratic")}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        place = FCKS.index(float(row["fck"])), F_REQS.index(float(row["f_req"]))
        curves[row["fit"]][place] = [float(row[name]) for name in ("a3", "a2", "a1", "a0")]
    return curves
