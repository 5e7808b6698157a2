"""The instability parameter α (NBR 6118:2014, 15.5.2) and the equivalent column. Units are kN and m."""

import math
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import InputError, Message

Bracing: TypeAlias = Literal["frames", "mixed", "walls"]

LIMITS: dict[Bracing, float] = {"frames": 0.5, "mixed": 0.6, "walls": 0.7}  # α1 from four storeys


def alpha(height: float, vertical_load: float, stiffness: float) -> float:
    """α from the whole characteristic load and EI of the equivalent column, with Ecs and gross sections."""
    return height * math.sqrt(vertical_load / stiffness)


def alpha_limit(storeys: int, bracing: Bracing = "frames") -> float:
    """α1, up to which second order may be left out."""
    return (2 + storeys) / 10 if storeys <= 3 else LIMITS[bracing]


def stiffness_under_uniform_load(height: float, top_displacement: float, load: float) -> float:
    """EI of the uniform cantilever that sways as much under `load` kN/m."""
    return _along(load * height**4 / 8, top_displacement)


def stiffness_under_forces(height: float, top_displacement: float, forces: Floats, levels: Floats) -> float:
    """EI of the uniform cantilever that sways as much under `forces` at `levels` above its base."""
    return _along(float(np.sum(forces * levels**2 * (3 * height - levels))) / 6, top_displacement)


def f_req(top_reference: float, top_reduced: float, reference_factor: float = 1.0) -> float:
    """The single factor on EI that sways like the reduced members (Maracajá, 2020).

    `top_reference` is the top sway with every member's EI times `reference_factor`.
    """
    return reference_factor * _along(top_reference, top_reduced)


def _along(effect: float, top_displacement: float) -> float:
    """Their ratio, whichever way the wind blows."""
    if effect * top_displacement <= 0:
        raise InputError(Message("the loads and top displacements must have one sign, and none may be zero"))
    return effect / top_displacement
