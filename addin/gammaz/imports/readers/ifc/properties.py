"""What an element's name, properties and materials say of it."""

import re
from dataclasses import dataclass
from typing import Any, Literal

from ifcopenshell.util.element import get_materials

from gammaz.codes.nbr6118.concrete import FCK_RANGE
from gammaz.sheet.cells.words import fold

Material = Literal["concrete", "steel", "timber", "masonry", "other", "unknown"]

KGF = 0.01  # kN, as Brazilian programs round it
_LOADS = "AltoQi_Eberick_Cargas"
_DEAD, _LIVE = ("(G1)", "(G2)", "(S)"), ("(Q)", "(A)")
_CLASSES = ("StrengthClass", "Classe de concreto", "Material", "Structural Material", "Material estrutural")
_MARKS = ("Mark", "Marca", "Titulo")
_WANTED = {*_CLASSES, *_MARKS, "LoadBearing"}
_FCK = re.compile(r"(?<![a-z0-9])(?:c|fck)[ =-]{0,3}(\d\d)(?!\d)|(?<![\d.,])(\d\d) ?mpa")
_NUMBERED_BY_REVIT = re.compile(r".*:.*:(\d+)(:\d+)?")
# The first that fits is taken: concrete blocks are masonry, and reinforced concrete is not steel.
_MATERIALS: dict[Material, re.Pattern[str]] = {
    "masonry": re.compile(r"masonry|alvenaria|brick|tijolo|block|bloco|ceramic|mauerwerk|ziegel|\bcmu\b"),
    "concrete": re.compile(r"concret|beton|betao|hormigon|calcestruzzo|^c ?-?\d\d\b"),
    "steel": re.compile(r"steel|\baco\b|acero|acier|stahl|staal|metal|\bastm\b|\bs[234]\d5"),
    "timber": re.compile(r"timber|wood|lumber|madeira|madera|holz|hout|glulam"),
    "unknown": re.compile(r"^$|default|unnamed|undefined|padrao|sem nome"),
}


@dataclass(frozen=True)
class Properties:
    name: str
    is_named: bool
    material: Material
    fck: float | None
    is_bearing: bool | None
    dead: float | None  # in Eberick's unit, on a beam's metre or a slab's square metre
    live: float | None


class PropertyReader:
    """Property sets and materials are shared, so each is read once."""

    def __init__(self, file: Any) -> None:
        self._sets: dict[int, dict[str, Any]] = {}
        self._of: dict[int, list[Any]] = {}
        for relation in file.by_type("IfcRelDefinesByType"):
            self._attach(relation, relation.RelatingType.HasPropertySets or ())
        for relation in file.by_type("IfcRelDefinesByProperties"):  # these come later, and prevail
            self._attach(relation, [relation.RelatingPropertyDefinition])

    def _attach(self, relation: Any, sets: Any) -> None:
        for element in relation.RelatedObjects or ():
            self._of.setdefault(element.id(), []).extend(sets)

    def read(self, element: Any, letter: str) -> Properties:
        """`letter` starts the name of an element that has only a number."""
        values: dict[str, Any] = {}
        for each in self._of.get(element.id(), ()):
            values |= self._values(each)
        said = [str(values[name]) for name in _CLASSES if values.get(name)]
        names = [
            fold(text) for text in (*said, *(each.Name or "" for each in get_materials(element) if each))
        ]
        name, is_named = _name(element, values, letter)
        bearing = values.get("LoadBearing")
        return Properties(
            name,
            is_named,
            _material(names),
            _fck(names),
            bearing if isinstance(bearing, bool) else None,
            _load(values, _DEAD),
            _load(values, _LIVE),
        )

    def _values(self, definition: Any) -> dict[str, Any]:
        if not hasattr(definition, "HasProperties"):
            return {}
        if definition.id() not in self._sets:
            are_loads = definition.Name == _LOADS
            self._sets[definition.id()] = {
                f"{_LOADS}.{name}" if are_loads else name: value.wrappedValue
                for each in definition.HasProperties or ()
                if ((name := each.Name) in _WANTED or are_loads)
                and (value := getattr(each, "NominalValue", None)) is not None
            }
        return self._sets[definition.id()]


def _name(element: Any, values: dict[str, Any], letter: str) -> tuple[str, bool]:
    name = (element.Name or "").strip()
    numbered = _NUMBERED_BY_REVIT.fullmatch(name)
    if name and not numbered:
        return name, True
    if mark := next((str(values[key]).strip() for key in _MARKS if values.get(key)), ""):
        return mark, True
    return f"{letter}{numbered[1] if numbered else element.id()}", False


def _material(names: list[str]) -> Material:
    """Of a layered element, concrete if any layer is."""
    kinds = [next((kind for kind, words in _MATERIALS.items() if words.search(n)), "other") for n in names]
    order: tuple[Material, ...] = ("concrete", "masonry", "steel", "timber", "other")
    return next((kind for kind in order if kind in kinds), "unknown")


def _fck(names: list[str]) -> float | None:
    found = (float(match[1] or match[2]) for name in names if (match := _FCK.search(name)))
    return next((fck for fck in found if FCK_RANGE[0] <= fck <= FCK_RANGE[1]), None)


def _load(values: dict[str, Any], cases: tuple[str, ...]) -> float | None:
    parts = [value for name, value in values.items() if name.startswith(_LOADS) and name.endswith(cases)]
    return float(sum(parts)) if parts and all(isinstance(part, int | float) for part in parts) else None
