"""Which way a column is to be read: per floor or cumulative, and total sway or storey drift.

The header decides where it is plain, and the values where it is not. Values run from the lowest floor up.
"""

from dataclasses import dataclass

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import Message
from gammaz.sheet.floors.labels import Label
from gammaz.sheet.floors.table import FloorColumn
from gammaz.sheet.floors.vocabulary import WIND_NAMES, WORDS

BACKWARD_SWAY = 0.02  # of the largest: so much may be lost from one floor to the next, by twist or rounding
_LEAST_PILE = 1.8  # base over top, in a running sum of even two floors
_LEAST_SHEAR = 1.5  # base over median: equal floors' shears give 2, and their own forces 1
_STIFFER_ABOVE = 0.9  # upper storeys with less than this of the second one's flexibility are suspect


@dataclass(frozen=True)
class Reading:
    """A column's values as γz needs them: each floor's own load, or its sway from the base."""

    values: Floats
    remark: Message | None = None  # how the column was taken
    other: Floats | None = None  # the values if it were read the other way, where that is worth saying
    doubt: Message | None = None  # why the other way may be the right one


def read_load(column: FloorColumn, values: Floats, *, beside_shear: bool = False) -> Reading:
    """Vertical loads or horizontal forces. `beside_shear` says that the table lists storey shears."""
    label, sizes = column.label, np.abs(values)
    taken_apart = floor_by_floor(values)
    remark = Message("'{column}' was taken as cumulative, from the top down", column=label.text)
    if "cumulative" in label.meanings:
        _require_running_sum(column, sizes)
        if len(sizes) > 2 and (np.diff(sizes) < 0).sum() <= (len(sizes) - 1) / 2:
            doubt = Message(
                "'{column}' is headed as cumulative, but looks like each floor's own", column=label.text
            )
            return Reading(taken_apart, other=values, doubt=doubt)
        is_bare_symbol = not label.spelled_out and "sigma" not in label.words
        return Reading(taken_apart, remark if is_bare_symbol else None)
    if not piles_up(sizes):
        return Reading(values)
    # P_tot, or any load beside V. Of two floors alone, the lower may just be the heavier.
    is_open = "whole" in label.meanings or (beside_shear and (len(sizes) > 2 or not label.spelled_out))
    if column.quantity == "vertical" and is_open:
        return Reading(taken_apart, remark)
    if len(sizes) < 3:
        return Reading(values)
    doubt = Message("'{column}' looks cumulative", column=label.text)
    return Reading(values, other=taken_apart, doubt=doubt)


def names_its_wind(force: Label, sway: Label, values: Floats) -> bool:
    """Whether the VX or VY in a force's header is the name of its wind, and no storey shear."""
    sizes = np.abs(values)
    if "shear or wind" not in force.meanings or len(sizes) < 3 or piles_up(sizes) or piles_up(sizes[::-1]):
        return False
    if WIND_NAMES & set(force.words) & set(sway.words):  # a displacement has no shear
        return bool(sizes[0] < _LEAST_SHEAR * np.median(sizes))
    is_in_words = any(WORDS[word].meanings & {"force", "horizontal"} for word in force.words if word in WORDS)
    return is_in_words and _mostly_rises(sizes)


def _mostly_rises(sizes: Floats) -> bool:
    return bool((np.diff(sizes) > 0).sum() > (len(sizes) - 1) / 2)


def read_sway(
    column: FloorColumn, values: Floats, heights: Floats, forces: Floats, *, beside_shear: bool
) -> Reading:
    """Displacements in m, with the storeys' heights and the floors' own forces."""
    label, summed = column.label, np.cumsum(values)
    along = values if values.sum() >= 0 else -values
    as_drift = Message("'{column}' was taken as each storey's drift, and added up", column=label.text)
    if label.is_drift:
        if len(values) < 4 or not _grows_like_sway(along, heights, forces):
            return Reading(summed, as_drift)
        doubt = Message("'{column}' is headed as drift, but grows like total sway", column=label.text)
        return Reading(summed, as_drift, values, doubt)
    is_open = label.may_be_drift or _is_d_or_delta(label)
    if is_open and (looks_like_drift(along) or (label.may_be_drift and _turns_back(along))):
        return Reading(summed, as_drift)
    _refuse_upside_down(column, along)
    as_sway = Message("'{column}' was taken as total sway", column=label.text) if label.may_be_drift else None
    if looks_like_drift(along) or _turns_back(along) or _has_dip(along):
        doubt = Message("'{column}' does not grow all the way up, like storey drift", column=label.text)
        return Reading(values, as_sway, summed, doubt)
    if not (label.may_be_drift or (is_open and beside_shear)) or len(values) == 1:
        return Reading(values)
    if _grows_like_sway(along, heights, forces):
        return Reading(values, as_sway, summed) if as_sway else Reading(values)
    doubt = Message("'{column}' may be storey drift, which also grows upwards in walls", column=label.text)
    return Reading(values, as_sway, summed, doubt)


def floor_by_floor(cumulative: Floats) -> Floats:
    return -np.diff(cumulative, append=0.0)


def piles_up(sizes: Floats) -> bool:
    """Whether these grow downwards as a running sum does: always, and by about one floor's share a floor."""
    count, steps = len(sizes), -np.diff(sizes)
    if count < 2 or steps.min() < 0:
        return False
    # A third of what equal floors would give, since a podium or a seismic force is far from equal.
    return bool(
        np.median(steps) > sizes[0] / count / 3 and sizes[0] > sizes[-1] * max(_LEAST_PILE, count / 3)
    )


def looks_like_drift(values: Floats) -> bool:
    """Whether the top moves no more than the first floor, or a quarter of the floors move backwards."""
    if len(values) < 2 or values.min() < 0 or not values.any():
        return False
    falls = int((np.diff(values) < 0).sum())
    return bool(values[-1] <= values[0] or falls >= max(2, (len(values) - 1) / 4))


def _is_d_or_delta(label: Label) -> bool:
    """`δ` and `d` mostly stand for total sway, but some codes use them for drift. `u` never is drift."""
    is_bare = not label.spelled_out and "cumulative" not in label.meanings
    return is_bare and any(word.startswith("d") for word in label.words if word not in WORDS)


def _turns_back(values: Floats) -> bool:
    return bool((np.diff(values) < 0).sum() >= 2 and 0 <= values.min() <= values[-1] < values.max())


def _has_dip(values: Floats) -> bool:
    return bool(np.diff(values).min(initial=0.0) < -BACKWARD_SWAY * values.max() and values.min() >= 0)


def _grows_like_sway(values: Floats, heights: Floats, forces: Floats) -> bool:
    """Whether, as total sway, these make a building that is no stiffer above than below.

    A wall's drift also grows all the way up, but flattens sooner than the shear would let a sway do.
    """
    shears = np.abs(np.cumsum(forces[::-1])[::-1])
    slopes = np.diff(values, prepend=0.0) / heights
    if len(values) < 3 or slopes.min() <= 0:
        return False
    upper = slice(max(2, len(values) // 2), None)
    return bool((slopes[upper] * shears[1] >= _STIFFER_ABOVE * slopes[1] * shears[upper]).all())


def _refuse_upside_down(column: FloorColumn, values: Floats) -> None:
    if len(values) >= 4 and (np.diff(values) < 0).all():
        raise column.refusal(
            Message(
                "the displacements fall as the levels rise: is a column upside down? "
                "If they are each storey's own, head them 'storey drift'"
            )
        )


def _require_running_sum(column: FloorColumn, sizes: Floats) -> None:
    """ΣP also stands for the sum of one floor's own loads. Most floors have weight, but not all have wind."""
    steps = np.diff(sizes)
    if column.quantity == "horizontal" or not len(steps):
        grows = not _mostly_rises(sizes)
    else:
        grows = piles_up(sizes) or (
            (steps < 0).sum() > len(steps) / 2 and sizes[0] > sizes[-1] * len(sizes) / 2
        )
    if not grows:
        raise column.refusal(
            Message(
                "is headed as cumulative, but does not grow down the building as a running sum would: "
                "give each floor's own value, under a header with no Σ, 'sum', V or 'shear'"
            )
        )
