"""The instability parameter α (NBR 6118:2014, 15.5.2) and the equivalent column. Units are kN and m."""

import math
from typing import Literal, TypeAlias

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import InputError, Message

Bracing: TypeAlias = Literal["frames", "mixed", "walls"]

LIMITS: dict[Bracing, float] = {"frames": 0.5, "mixed": 0.6, "walls": 0.7}  # α1 from four storeys


def alpha(height: float, vertical_load: float, stiffness: float) -> float:
    """α = H·√(Nk/EI) (NBR 6118:2014, 15.5.2).

    H is in m and Nk, the whole characteristic vertical load, in kN. EI, in kN.m², is that of the
    equivalent column, with Ecs and gross sections.
    """
    return height * math.sqrt(vertical_load / stiffness)


def alpha_limit(storeys: int, bracing: Bracing = "frames") -> float:
    """α1, up to which second order may be left out (NBR 6118:2014, 15.5.2).

    α1 = 0.2 + 0.1·n up to three storeys; then 0.5 for frames, 0.6 for mixed bracing and 0.7 for walls.
    """
    return (2 + storeys) / 10 if storeys <= 3 else LIMITS[bracing]


def stiffness_under_uniform_load(height: float, top_displacement: float, load: float) -> float:
    """EI = q·H⁴/8a in kN.m²: the equivalent column of NBR 6118:2014, 15.5.2, under a uniform load.

    The height H and the building's top sway a are in m, and the load q in kN/m.
    """
    return _along(load * height**4 / 8, top_displacement)


def stiffness_under_forces(height: float, top_displacement: float, forces: Floats, levels: Floats) -> float:
    """EI = Σ F·z²·(3H − z)/6a in kN.m²: the equivalent column of NBR 6118:2014, 15.5.2, under forces.

    The forces F are in kN. Their levels z above the base, the height H and the top sway a are in m.
    """
    return _along(float(np.sum(forces * levels**2 * (3 * height - levels))) / 6, top_displacement)


def f_req(top_reference: float, top_reduced: float, reference_factor: float = 1.0) -> float:
    """F_Req = k·a_reference/a_reduced: the one factor on EI that sways like the reduced members.

    After Maracajá (2020). `top_reference` is the top sway with every member's EI times k, the
    `reference_factor`, and `top_reduced` that with 15.7.3's factors, in the same unit.
    """
    return reference_factor * _along(top_reference, top_reduced)


def _along(effect: float, top_displacement: float) -> float:
    """`effect` over the top sway. Both may be negative, for wind along a negative axis, but not one alone."""
    if effect * top_displacement <= 0:
        raise InputError(Message("the loads and top displacements must have one sign, and none may be zero"))
    return effect / top_displacement
