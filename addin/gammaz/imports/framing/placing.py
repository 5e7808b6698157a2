"""A drawing in a surveyor's coordinates, brought to the origin and square to X and Y."""

import cmath
import math
from collections import Counter
from dataclasses import replace
from typing import TypeVar

from shapely import affinity

from gammaz.errors import Message
from gammaz.imports.drawing import Beam, Drawing, Solid
from gammaz.imports.shapes import Strip, box_round

_FAR = 500.0  # m
_Drawn = TypeVar("_Drawn", bound=Solid)


def bring_home(drawing: Drawing) -> None:
    """Wind blows along X and Y, so a plan that is turned to true north would meet it askew."""
    degrees, origin = _main_angle(drawing), 0j
    corner = complex(*map(min, zip(*(each.outline.bounds[:2] for each in drawing.uprights), strict=True)))
    if abs(corner) > _FAR:
        origin = complex(round(corner.real), round(corner.imag))
        said = Message(
            "the file's point ({x:.0f}; {y:.0f}) m is the model's origin", x=origin.real, y=origin.imag
        )
        drawing.remarks.append((Message("plan"), said))
    if degrees:
        said = Message("it is turned by {angle:.2f}°, to lie along X and Y", angle=-degrees)
        drawing.remarks.append((Message("plan"), said))
    if not (degrees or origin):
        return
    turn = cmath.rect(1, -math.radians(degrees))
    shift = -origin * turn
    matrix = [turn.real, -turn.imag, turn.imag, turn.real, shift.real, shift.imag]

    def moved(solid: _Drawn) -> _Drawn:
        solid = replace(solid, outline=affinity.affine_transform(solid.outline, matrix))
        if isinstance(solid, Beam):
            axis = Strip(solid.axis.start * turn + shift, solid.axis.end * turn + shift, solid.axis.width)
            return replace(solid, axis=axis)
        return solid

    drawing.uprights = [moved(each) for each in drawing.uprights]
    drawing.beams = [moved(each) for each in drawing.beams]
    drawing.slabs = [moved(each) for each in drawing.slabs]
    drawing.weights = [moved(each) for each in drawing.weights]
    drawing.footings = [moved(each) for each in drawing.footings]


def _main_angle(drawing: Drawing) -> float:
    """From -45° to 45°: that of most of the beams, or else of the columns. 0 if there is no such angle."""
    axes = [beam.axis for beam in drawing.beams] or [box_round(each.outline) for each in drawing.uprights]
    angles = [((math.degrees(cmath.phase(axis.direction)) + 45) % 90 - 45, axis.length) for axis in axes]
    lengths: Counter[float] = Counter()
    for angle, length in angles:
        lengths[round(angle, 1)] += round(length * 100)
    commonest = lengths.most_common(1)[0][0]
    near = [(angle, length) for angle, length in angles if abs(angle - commonest) < 0.1]
    total = sum(length for _, length in near)
    mean = sum(angle * length for angle, length in near) / total
    return mean if abs(mean) > 0.02 and total > 0.6 * sum(length for _, length in angles) else 0.0
