"""Concrete and its sections, after NBR 6118:2014. Strengths and moduli are in MPa, lengths in m."""

import math

from gammaz.errors import InputError, Message

# αE of 8.2.8, by the rock of the coarse aggregate.
AGGREGATES = {
    "basalt": 1.2,
    "diabase": 1.2,
    "granite": 1.0,
    "gneiss": 1.0,
    "limestone": 0.9,
    "sandstone": 0.7,
}
UNIT_WEIGHT = 25.0  # kN/m³, reinforced (8.2.2)
STABILITY_MODULUS_FACTOR = 1.1  # on Ecs, for global stability (15.5.1)
COLUMN_STIFFNESS, BEAM_STIFFNESS, SLAB_STIFFNESS = 0.8, 0.4, 0.3  # on the gross EI, for cracking (15.7.3)
BEAM_TORSION = 0.15  # of the elastic torsional stiffness (14.6.6.2)
FCK_RANGE = (10.0, 90.0)  # MPa: 8.2.8 ends at C90, and existing buildings go under its C20


def eci(fck: float, aggregate: str = "granite") -> float:
    """The initial tangent modulus in MPa, from fck in MPa (NBR 6118:2014, 8.2.8).

    Eci = αE·5600·√fck up to C50, and αE·21500·∛(fck/10 + 1.25) above.
    """
    lowest, highest = FCK_RANGE
    if not lowest <= fck <= highest:
        raise InputError(
            Message(
                "fck is {fck:g} MPa; it must be from {low:g} to {high:g}", fck=fck, low=lowest, high=highest
            )
        )
    if fck <= 50:
        return AGGREGATES[aggregate] * 5600 * math.sqrt(fck)
    return AGGREGATES[aggregate] * 21500 * math.cbrt(fck / 10 + 1.25)


def ecs(fck: float, aggregate: str = "granite") -> float:
    """The secant modulus in MPa, from fck in MPa (NBR 6118:2014, 8.2.8).

    Ecs = αi·Eci, with αi = 0.8 + 0.2·fck/80 ≤ 1, which is not rounded as printed tables round it.
    """
    return min(1.0, 0.8 + 0.2 * fck / 80) * eci(fck, aggregate)


def rigid_zone(to_face: float, depth: float) -> float:
    """The rigid length at a member's end, in m: `to_face` − 0.3·h ≥ 0 (NBR 6118:2014, 14.6.2.1).

    `to_face` runs from the joint's centre to its face, and `depth` h is that of the member itself.
    """
    return max(0.0, to_face - 0.3 * depth)


def ribbed_thickness(depth: float, rib_width: float, spacing: float, topping: float) -> float:
    """∛(12·I/spacing): the thickness of the solid slab that bends like a ribbed one, in m.

    I is that of one rib's T section, by the parallel-axis theorem; `depth` includes the topping.
    This is geometry, and no clause.
    """
    stem = depth - topping
    flange_area, stem_area = spacing * topping, rib_width * stem
    own = (flange_area * topping**2 + stem_area * stem**2) / 12
    between_centroids = depth / 2
    inertia = own + flange_area * stem_area / (flange_area + stem_area) * between_centroids**2
    return math.cbrt(12 * inertia / spacing)


def ribbed_volume(depth: float, rib_width: float, spacing: float, topping: float) -> float:
    """h − (h − topping)·(1 − rib/spacing)²: the concrete in a slab with ribs both ways, in m³ per m².

    Lengths are in m. This is geometry, and no clause.
    """
    return depth - (depth - topping) * (1 - rib_width / spacing) ** 2


def flange_reach(span: float, ends_with_moment: int, is_cantilever: bool = False) -> float:
    """The most that a flange reaches on each side of a beam's web: a tenth of a (14.6.2.2)."""
    return 0.1 * span * (2.0 if is_cantilever else (1.0, 0.75, 0.6)[ends_with_moment])
