"""Headings and rows that the templates and the report share."""

from collections.abc import Sequence

from gammaz.books.xlsx.book import Content
from gammaz.errors import Message

ASSUMPTION_ROWS = 8  # the last ones of GZ_FRAME_SUMMARY

SUMMARY = Message("Summary")
WORKING = Message("Working")
STABILITY = Message("Stability")
RESULTS_AND_CHECKS = Message("Results and checks")
ASSUMPTIONS = Message("Assumptions")
UNDERSTOOD = Message("Problems in the input, and what was understood")
BUCKLING = Message("Buckling under the permanent and live loads")
ALPHA = Message("Instability parameter α (NBR 6118, 15.5.2)")
GAMMA_Z = Message("γz of each combination (NBR 6118, 15.5.3)")
DIRECTIONS = Message("γz of each direction (NBR 6118, 15.5.3)")
FIRST_ORDER_SWAY = Message("First-order sway")
PLAN = Message("Plan:")
ELEVATION = Message("Elevation")
DISPLACED = Message("Displaced shape in second order")
FLOORS = Message("Floor by floor, in first order:")
STEPS = Message("Floor by floor, direction")
SWAY = Message("Sway:")
DRIFT = Message("Drift under 0.3 of the wind (NBR 6118, table 13.3):")
REACTIONS = Message("Reactions:")
NOTES = Message("Notes")
STOREY_AMPLIFIERS = Message("B2 of each storey, direction")
FORMULA = Message("M1 = Σ F·z;  dM = Σ P·δ;  γz = 1 / (1 − dM / (γf3·M1)). P is the design vertical load.")
SAME_CASE = Message(
    "Forces and displacements must come from the same load case, in first order and with reduced stiffness."
)


def sway_header() -> list[Content]:
    methods = [Message("first order (cm)"), Message("amplified (cm)"), Message("second order (cm)")]
    return [Message("floor"), Message("level (m)"), *methods]


def with_verdict_in_note(rows: Sequence[Sequence[Content]], note: Content) -> list[list[Content]]:
    """The summary, with its verdict moved out of the narrow columns and into the `note` of its third row."""
    moved = [list(row) for row in rows]
    moved[1][3] = moved[3][1] = None
    moved[3][4] = note
    return moved
