"""The direction that a header, a title or a load case's name gives, in degrees from X."""

import re
from collections.abc import Iterable

from gammaz.sheet.floors.labels import Label, read_label

_DEGREES = re.compile(
    r"((?<!\w)[-−])?(?<![\d.,])(\d+(?:[.,]\d+)?) ?(?:[°º˚]|deg(?:rees?)?|graus?)"
    r"(?![a-z]| ?(?:ord|andar|pav|piso|sub))",  # 1º andar and 1° ordem are ordinals
    re.IGNORECASE,
)
_AXIS = re.compile(r"(?<![a-z])(?:w|v|wind|vento)?([xy])(?![a-z])", re.IGNORECASE)
_WIND = r"wind|vento|direction|dire[cç][aã]o|sentido"
# With no degree sign, a number may count cases (W1) or give a speed, so only the usual angles are taken.
_USUAL = "|".join(map(str, range(0, 361, 15)))
_BARE = re.compile(
    rf"(?<![a-z])(?:w|v|{_WIND})[ _]?(?:at? )?({_USUAL})(?![^\W_]|[.,]\d| ?(?:m/s|km|%|=|anos|year))"
    r"|(?<![\w.,(])(0|90|180|270)(?= ?(?:$|[(\[]))",
    re.IGNORECASE,
)
_TIMES = re.compile(r"(?<=\d) ?x ?(?=[\w(])")  # 1.4 x G
_TITLED = re.compile(
    rf"\b(?:{_WIND})(?:[ :=]|\b(?:a|at|em|na|along)\b|[-–] )+"
    r"[-−+]?[wv]?(?:[xy][+-]?|\d[\d.,]* ?(?:[°º]|graus|deg\w*)?)"
    r"(?= ?(?:$|\(|[-–;] ))",
    re.IGNORECASE,
)


def angle_in(text: str) -> float | None:
    """Of a name such as `45°`, `Y-`, `WX`, `Vento 90` or `ULS1 X`."""
    if own := re.search(r" ([XY])[+-]?$", text):  # a case followed by its axis, as ETABS's are
        return _of_axis(own[1])
    if degrees := _DEGREES.findall(text):
        return agreed(float(size.replace(",", ".")) * (-1 if minus else 1) for minus, size in degrees)
    if axes := _AXIS.findall(_TIMES.sub(" ", text)):
        return agreed(map(_of_axis, axes))
    bare = _BARE.search(text)
    return float(bare[1] or bare[2]) if bare else None


def angle_of_header(label: Label) -> float | None:
    """`Fx 45°` is a component along X, whichever way its wind blows."""
    return _of_axis(label.axis) if label.axis else angle_in(label.text)


def angle_of_title(text: str) -> float | None:
    """A title is prose, whose `2º` or `x` may be anything unless it directly follows a word for the wind."""
    found = _TITLED.search(text)
    return angle_in(found[0]) if found else None


def agreed(angles: Iterable[float | None]) -> float | None:
    """The angle of those that have one, if they all lie along one line."""
    known = [angle for angle in angles if angle is not None]
    return known[0] if len({angle % 180 for angle in known}) == 1 else None


def adds_only(label: Label, angle: float | None) -> bool:
    """Whether all that is unknown in a header is the name of this direction."""
    own = angle_in(label.text)
    if angle is None or own is None or agreed([angle, own]) is None:
        return False
    rest = read_label(_BARE.sub(" ", _AXIS.sub(" ", _DEGREES.sub(" ", label.text))))
    return set(rest.unknown) <= {"a"}  # vento a 45°


def _of_axis(axis: str) -> float:
    return 90.0 * (axis.upper() == "Y")
