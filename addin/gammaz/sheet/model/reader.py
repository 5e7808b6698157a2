"""A model sheet, read whole."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from gammaz.building.description import Description, Settings
from gammaz.errors import InputError, Message, Problem, Source
from gammaz.i18n.language import Language, refusing_in
from gammaz.results import ReadOnlyDict
from gammaz.sheet.cells.arguments import LANGUAGES
from gammaz.sheet.cells.units import split_header
from gammaz.sheet.cells.values import Cells
from gammaz.sheet.model import vocabulary
from gammaz.sheet.model.building import read_building, read_wind
from gammaz.sheet.model.cases import Cases
from gammaz.sheet.model.fields import STIFFEST_CONCRETE
from gammaz.sheet.model.frame import read_frame
from gammaz.sheet.model.headers import BlockTable
from gammaz.sheet.model.layout import Layout, find_layout, opens
from gammaz.sheet.model.records import Reading, Record
from gammaz.sheet.model.vocabulary import BUILDING_BLOCKS, FRAME_BLOCKS, SETTINGS

# A table of floors may well be titled Storeys or Wind, but not one of these.
_ONLY_IN_MODELS = (
    vocabulary.NODES,
    vocabulary.MEMBERS,
    vocabulary.COLUMNS,
    vocabulary.BEAMS,
    vocabulary.WALLS,
)
_FOR_BUILDINGS = {
    "floors": "whole",
    "ground": "0",
    "construction": "at once",
    "beam flanges": False,
}  # with their defaults
_LIMP = 1e-9  # a plate needs some stiffness to carry its load to the supports


class TypedUnit(NamedTuple):
    name: str
    factor: float  # a typed value times this is in kN, m, MPa or degrees


@dataclass(frozen=True)
class ModelSheet:
    description: Description
    language: Language
    _units: Mapping[int, Mapping[str, TypedUnit]]  # by row, then by column

    def unit(self, source: Source, column: str) -> TypedUnit:
        """The unit that an entry's column, given by its English name, was typed in."""
        return self._units[source.row or 0][column]


def read_sheet(cells: Cells) -> ModelSheet:
    """Raises one InputError, in the sheet's language, that holds every problem found."""
    layout = find_layout(cells)
    language = _language(layout)
    with refusing_in(language):
        reading = Reading(layout)
        reading.read()
        description = _describe(reading)
    units: dict[int, Mapping[str, TypedUnit]] = {}
    for table in reading.tables:
        units |= dict.fromkeys((line.row for line in table.lines), _typed_units(table))
    return ModelSheet(description, language, units)


def sheet_language(cells: Cells) -> Language:
    """The `language` setting, else the language of the titles. It never raises."""
    with suppress(InputError):
        return _language(find_layout(cells))
    return "en"


def looks_like_model(cells: Cells) -> bool:
    """Whether the cells are meant as a model sheet, sound or not."""
    blocks = {
        section.block
        for section in find_layout(cells).sections
        if any(opens(section.block, line.cells[line.first :]) for line in section.lines[:5])
    }
    return len(blocks) > 1 or not blocks.isdisjoint(_ONLY_IN_MODELS)


def _language(layout: Layout) -> Language:
    for section in layout.sections:
        for line in section.lines if section.block is SETTINGS else ():
            if SETTINGS.find(split_header(line.text).name) is SETTINGS.fields["language"]:
                with suppress(InputError):
                    return LANGUAGES.choose(line.at(line.first + 1))
    return layout.language


def _describe(reading: Reading) -> Description:
    is_frame = _is_frame(reading)
    wind = read_wind(reading)
    cases = Cases(reading, wind)
    combinations = cases.combinations()
    layout = read_frame(reading) if is_frame else read_building(reading, cases.kinds, wind)
    _check_settings(reading, is_frame)
    _doubt_modulus(reading, is_frame)
    reading.stop()
    return Description(
        settings=_settings(reading),
        layout=layout,
        cases=ReadOnlyDict(cases.kinds),
        combinations=combinations,
        warnings=tuple(reading.warnings.values()),
    )


def _check_settings(reading: Reading, is_frame: bool) -> None:
    def changed(name: str, default: object) -> Record | None:
        typed = reading.key(SETTINGS, name)
        return typed if typed and typed.get(name, default) != default else None

    for name, default in _FOR_BUILDINGS.items() if is_frame else ():
        if typed := changed(name, default):
            reading.refuse(typed, Message("is for a building, typed with STOREYS, and not for a frame"), name)
    if changed("construction", "at once") and (typed := changed("column axial factor", 1)):
        cause = Message("stands in for staged construction, so both would count it twice: keep one of them")
        reading.refuse(typed, cause, "column axial factor")
    if changed("slabs", "diaphragm") and (typed := changed("beam flanges", False)):
        cause = Message(
            "would count the slab twice, since plates bend with the beams already: keep one of them"
        )
        reading.refuse(typed, cause, "beam flanges")


def _doubt_modulus(reading: Reading, is_frame: bool) -> None:
    """A frame with no fck may be of any material."""
    typed = reading.key(SETTINGS, "E")
    is_concrete = not is_frame or any("fck" in each for each in reading.records(SETTINGS))
    if typed and is_concrete and typed.get("E", 0) > STIFFEST_CONCRETE:
        cause = Message(
            "{value:.0f} MPa is stiffer than any concrete: if it is in kgf/cm2, put that unit in brackets",
            value=typed["E"],
        )
        reading.warn(typed, cause, "E", listed_last=True)


def _is_frame(reading: Reading) -> bool:
    frame, building = reading.records(*FRAME_BLOCKS), reading.records(*BUILDING_BLOCKS)
    if frame and building:
        odd, usual = sorted((frame, building), key=len)
        cause = Message(
            "cannot stand in one model with {other}: a model is either a frame or a building",
            other=usual[0].source.block,
        )
        reading.refuse(odd[0], cause)
        reading.stop()
    if not frame and not building:
        reading.stop()
        cause = Message("no model was found: a frame needs NODES and MEMBERS, a building STOREYS and COLUMNS")
        raise InputError(Problem(cause))
    return bool(frame)


def _settings(reading: Reading) -> Settings:
    for typed in reading.records(SETTINGS):
        rest = typed.given(*(name for name in SETTINGS.fields if name not in ("E", "language", "ground")))
        if rest.get("slab_stiffness") == 0:
            rest["slab_stiffness"] = _LIMP
        return Settings(elastic_modulus=typed.get("E"), **rest)
    return Settings()


def _typed_units(table: BlockTable) -> dict[str, TypedUnit]:
    fields = table.section.block.fields.values()
    units = {field.name: TypedUnit(field.unit, 1.0) for field in fields if field.unit}
    return units | {each.field.name: TypedUnit(each.unit, each.factor) for each in table.columns if each.unit}
