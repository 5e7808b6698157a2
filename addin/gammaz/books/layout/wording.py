"""Headings and rows that the templates and the report share."""

from gammaz.books.xlsx.book import Content
from gammaz.errors import Message

SUMMARY = Message("Summary")
WORKING = Message("Working")
STABILITY = Message("Stability")
RESULTS_AND_CHECKS = Message("Results and checks")
ASSUMPTIONS = Message("Assumptions")
UNDERSTOOD = Message("Problems in the input, and what was understood")
BUCKLING = Message("The lowest buckling modes, under the permanent and live loads")
ALPHA = Message("Instability parameter α (NBR 6118, 15.5.2)")
GAMMA_Z = Message("γz of each combination (NBR 6118, 15.5.3)")
DIRECTIONS = Message("γz of each direction (NBR 6118, 15.5.3)")
FIRST_ORDER_SWAY = Message("First-order sway")
PLAN = Message("Plan:")
ELEVATION = Message("Elevation")
GLOBAL_BUCKLING = Message("Buckling of the whole building")
PERIODS = Message("Natural periods")
SHARES = Message("Where the sway comes from")
EDGE_SWAY = Message("Sway under 0.3")
FLOORS = Message("Floor by floor, in first order:")
STEPS = Message("Floor by floor, direction")
SWAY = Message("Sway:")
DRIFT = Message("Drift under 0.3 of the wind (NBR 6118, table 13.3):")
REACTIONS = Message("Reactions:")
NOTES = Message("Notes")
STOREY_AMPLIFIERS = Message("B2 of each storey, direction")
FORMULA = Message("M1 = Σ F·z;  ΔM = Σ P·δ;  γz = 1 / (1 − ΔM / (γf3·M1)). P is the design vertical load.")
SAME_CASE = Message(
    "Forces and displacements must come from the same load case, in first order and with reduced stiffness."
)


def sway_header() -> list[Content]:
    methods = [Message("first order (cm)"), Message("amplified (cm)"), Message("second order (cm)")]
    return [Message("floor"), Message("level (m)"), *methods]


def worked_gamma_z(m1: float, delta_m: float, gamma_f3: float, gamma: float) -> Message:
    decimals = 1 if abs(m1) >= 1000 else 2
    return Message(
        "γz = 1 / (1 − {delta_m:.12g} / ({gamma_f3:g} × {m1:.12g})) = {gamma:.3f}",
        delta_m=round(delta_m, decimals),
        gamma_f3=gamma_f3,
        m1=round(m1, decimals),
        gamma=gamma,
    )
