"""The rows of one of ETABS's tables as each output case's stories, in kN and m."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from gammaz.arrays import Floats
from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.words import key, name_key, name_of
from gammaz.sheet.floors.default_units import DefaultUnits
from gammaz.sheet.floors.etabs.exports import (
    AVERAGES,
    DRIFTS,
    FORCES,
    JOINTS,
    NUMBERS,
    RESPONSE,
    Export,
    is_empty,
)

NO_CASE = ""  # that of a table which names none

# Parts of a Step Type or Case Type whose forces and displacements do not act together, or are no loading.
_NOT_STATIC = ("max", "min", "envelope", "mod", "spec", "hist", "buckl")
_ALONG = {"xdir": "x", "ydir": "y", "ux": "x", "uy": "y"}


@dataclass
class Story:
    name: str
    row: int
    # By `p`, `vx`, `vy`, `z` and `height`; `ux` and `uy` for sway, or `dx` and `dy` for drift ratios.
    samples: dict[str, list[float]] = field(default_factory=dict)

    def value(self, name: str) -> float:
        """The mean over the story's joints, where there are several; 0 for a column that is not there."""
        return float(np.mean(self.samples.get(name, 0.0)))


@dataclass
class Cases:
    stories: dict[str, dict[str, Story]] = field(default_factory=dict)  # by case, then by folded name
    not_static: list[str] = field(default_factory=list)  # the envelopes, modes and spectra


def read_cases(title: str, exports: Sequence[Export], defaults: DefaultUnits) -> Cases:
    """From all the tables of this title."""
    cases = Cases()
    with located(title):
        for export in exports:
            if export.title == title and export.is_useful:
                _add(cases, export, defaults)
    return cases


def _add(cases: Cases, export: Export, defaults: DefaultUnits) -> None:
    if export.title == FORCES and "p" not in export.columns:
        raise InputError(Message("the column {name} is missing", name="P"))
    kept = {}
    for index in _rows(export):
        if _is_static(export, index):
            kept[index] = _case(export, index)
        elif (name := _text(export, "case", index)) not in cases.not_static:
            cases.not_static.append(name)
    numbers = {
        name: _numbers(export, name, list(kept), defaults)
        for name in NUMBERS[export.title]
        if name in export.columns
    }
    for place, (index, case) in enumerate(kept.items()):
        name, row = _text(export, "story", index), export.table.rows[index]
        story = cases.stories.setdefault(case, {}).setdefault(name_key(name), Story(name, row))
        for header, values in numbers.items():
            samples = story.samples.setdefault(_quantity(export, header, index), [])
            if samples and export.title != JOINTS and header != "z":
                cause = Message(
                    "'{story}' comes twice in '{case}': export one tower and one diaphragm per story",
                    story=name,
                    case=case or export.title,
                )
                raise InputError(Problem(cause, row=row))
            if not np.isnan(values[place]):
                samples.append(float(values[place]))


def _rows(export: Export) -> Iterator[int]:
    """Story Forces has a Top and a Bottom row for each story, and only the Bottom one has all its load."""
    rows = range(len(export.table.rows))
    if export.title != FORCES or "location" not in export.columns:
        return iter(rows)
    bottoms = [index for index in rows if key(_text(export, "location", index)) != "top"]
    if rows and not bottoms:
        cause = Message("has no Bottom rows, which hold each story's whole load")
        raise export.columns["location"].refusal(cause)
    return iter(bottoms)


def _text(export: Export, name: str, index: int) -> str:
    column = export.columns[name]
    with located(row=export.table.rows[index], column=column.label.text):
        return name_of(column.cells[index])


def _optional(export: Export, name: str, index: int) -> str:
    is_given = name in export.columns and not is_empty(export.columns[name].cells[index])
    return _text(export, name, index) if is_given else ""


def _is_static(export: Export, index: int) -> bool:
    if "case" not in export.columns:
        return True
    types = [key(_optional(export, name, index)) for name in ("steptype", "casetype")]
    # Older versions have no Step Type, and add Max or Min to the name.
    is_envelope = _text(export, "case", index).lower().endswith((" max", " min"))
    return not is_envelope and not any(part in each for each in types for part in _NOT_STATIC)


def _case(export: Export, index: int) -> str:
    """Each step of a case, such as one of its wind directions, is a case of its own."""
    if "case" not in export.columns:
        return NO_CASE
    step = name_key(_optional(export, "stepnumber", index))
    return f"{_text(export, 'case', index)} {step}".strip()


def _is_ratio(export: Export, header: str) -> bool:
    """A Story Response of drifts leaves their unit blank, beside that of the elevations."""
    if export.title != RESPONSE or header == "z":
        return header == "drift"
    label = export.columns[header].label
    return label.measures("-") or (not label.unit and bool(export.columns["z"].label.unit))


def _quantity(export: Export, header: str, index: int) -> str:
    """The key in `Story.samples` of this row's number under this header."""
    if export.title in (AVERAGES, DRIFTS) and header != "z":
        axis = key(_text(export, "direction", index))[-1:]
    elif header in _ALONG:
        axis = _ALONG[header]
    else:
        return header
    return f"d{axis}" if _is_ratio(export, header) else f"u{axis}"


def _numbers(export: Export, header: str, indices: Sequence[int], defaults: DefaultUnits) -> Floats:
    table = export.table.keeping(indices)
    column = table.columns[list(export.columns).index(header)]
    if _is_ratio(export, header):
        return table.filled(column, into="-")
    if export.title == FORCES:  # their unit cancels in γz, so kN may be assumed
        return table.filled(column.in_unit(column.label.unit or defaults.force), into="kN")
    if not column.label.unit:
        is_level = header in ("z", "height")
        unit = defaults.of_levels(np.unique(table.numbers(column, "m"))) if is_level else defaults.length
        if not unit:
            raise column.refusal(
                Message(
                    "has no unit: type a row of units under the header, such as kN, mm and m, or give "
                    "gammaz check the export's units, as in --force-unit kN --length-unit mm"
                )
            )
        column = column.in_unit(unit)
    return table.numbers(column, "m") if header == "height" else table.filled(column, into="m")
