"""Framed storeys as the blocks of a model sheet. Like storeys share their rows."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby
from typing import TypeAlias, TypeVar

from shapely import Polygon

from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins, say
from gammaz.imports.drawing import Drawing, Solid, Weight, joined_to
from gammaz.imports.framing.framing import Framing
from gammaz.imports.framing.members import Column, Run, Storey
from gammaz.imports.names import Names, member_name, natural, storey_name, storey_rows
from gammaz.imports.shapes import Strip, centre_of, corners_of
from gammaz.sheet.model.vocabulary import BLOCKS

Value: TypeAlias = float | str | Twins | None
Row: TypeAlias = dict[str, Value]  # by its English header
Blocks: TypeAlias = dict[str, list[list[Value]]]  # by title; a table's first row is its header
_Item = TypeVar("_Item")

MISSING = Twins("MISSING", "FALTA")
_OPTIONAL = {"diameter (cm)", "angle (°)", "fck (MPa)", "column fck (MPa)", "hinges", "opening"}
_OPTIONAL |= {"rib width (cm)", "rib spacing (cm)", "topping (cm)"}
_HINGES = {(True, False): "start", (False, True): "end", (True, True): "both"}
_SAME_POINT = 0.0035  # m


@dataclass(frozen=True)
class Given:
    """What the user gives for all that the file lacks."""

    dead: float | None = None
    live: float | None = None
    beam_load: float | None = None
    fck: float | None = None
    v0: float | None = None
    category: str | None = None
    drag: float | None = None


def _cm(length: float) -> float:
    return round(100 * length + 1e-7, 1) + 0.0


def _word(block: str, field: str, word: str) -> Twins:
    words = BLOCKS[block].fields[field].words
    assert words is not None
    return Twins(*(words.spellings[words.choose(word)] * 2)[:2])


def _commonest(values: Iterable[float | None], otherwise: float | None) -> float | None:
    return next(iter(Counter(values).most_common(1)), (otherwise,))[0]


def _xy(place: complex) -> tuple[int, int]:
    """In mm, for telling like members."""
    return round(1000 * place.real + 1e-4), round(1000 * place.imag + 1e-4)


def _shared(by_storey: Iterable[Iterable[tuple[Hashable, _Item]]]) -> Iterator[tuple[range, list[_Item]]]:
    """The items that have one key, over each run of storeys."""
    found: dict[Hashable, dict[int, _Item]] = defaultdict(dict)
    for index, items in enumerate(by_storey):
        for key, item in items:
            found[key][index] = item
    for alike in found.values():
        for _, pairs in groupby(enumerate(alike), lambda pair: pair[1] - pair[0]):
            run = [index for _, index in pairs]
            yield range(run[0], run[-1] + 1), [alike[index] for index in run]


class Typist:
    """`filled` counts the cells that each of `Given`'s fields filled, or would have."""

    def __init__(self, drawing: Drawing, framing: Framing, given: Given, language: Language) -> None:
        self._drawing, self._framing, self._given, self._language = drawing, framing, given, language
        self._storeys = storeys = framing.storeys
        self.filled: Counter[str] = Counter()
        self._names = Names()  # of columns and points, and of walls, since FOUNDATIONS names them too
        self._places: dict[tuple[int, int], list[tuple[complex, str]]] = defaultdict(list)
        self._column_storeys: dict[str, set[int]] = defaultdict(set)
        self._typed: dict[Column | Run, str] = {}
        self._points: list[Row] = []
        self._numbers = count(1)
        self._fck = _commonest((self._own_fck(e) for s in storeys for e in (*s.uprights, *s.beams)), None)
        self._floor_fck = [
            _commonest(
                [*map(self._own_fck, s.beams), *(self._own_fck(slab.source) for slab in s.slabs)], self._fck
            )
            for s in storeys
        ]
        self._column_fck = [_commonest(map(self._own_fck, s.uprights), self._fck) for s in storeys]
        self.storey_names: list[str] = []

    def blocks(self) -> Blocks:
        tables = {"STOREYS": self._storey_rows(), "COLUMNS": self._columns(), "POINTS": self._points}
        tables |= {"WALLS": self._walls(), "BEAMS": self._beams(), "SLABS": self._slabs()}
        tables |= {"FOUNDATIONS": self._foundations(), "FLOOR LOADS": self._floor_loads()}
        words = {"rigid zones": "yes", "shear deformation": "yes", "floors": "as drawn"}
        words |= {"imperfection": "no", "construction": "at once"}
        words["slabs"] = "plate" if self._framing.has_plates else "diaphragm"
        keys: list[list[Value]] = [[key, _word("SETTINGS", key, word)] for key, word in words.items()]
        blocks: Blocks = {
            "SETTINGS": [
                ["fck (MPa)", self._fck or MISSING],
                *keys,
                ["gamma_f3", 1],
                ["ground", None],
            ],
            "WIND": [
                ["v0 (m/s)", self._or_given(None, "v0")],
                ["category", self._or_given(None, "category")],
                ["drag x", self._given.drag],
                ["drag y", self._given.drag],
            ],
        }
        blocks |= {title: _table(rows) for title, rows in tables.items() if rows}
        blocks.setdefault("FOUNDATIONS", [["under", "bx (m)", "by (m)", "subgrade (kN/m³)"]])
        return blocks

    def _own_fck(self, member: Column | Run | Solid) -> float | None:
        return member.fck or self._given.fck

    def _fck_cell(self, member: Column | Run | Solid, inherited: float | None) -> Value:
        self.filled["fck"] += member.fck is None
        return None if self._own_fck(member) == inherited else self._own_fck(member) or MISSING

    def _or_given(self, value: float | None, flag: str) -> Value:
        if value is not None:
            return round(value, 2)
        self.filled[flag] += 1
        given: Value = getattr(self._given, flag)
        return MISSING if given is None else given

    def _range(self, storeys: range) -> Row:
        if len(storeys) == len(self._storeys):
            return {"from": None, "to": None}
        return {"from": self.storey_names[storeys[0]], "to": self.storey_names[storeys[-1]]}

    def _storey_rows(self) -> list[Row]:
        cells: list[Row] = [
            {
                "height (m)": round(storey.height, 2),
                "repeat": 1,
                "fck (MPa)": None if floor == self._fck else floor or MISSING,
                "column fck (MPa)": None if columns == floor else columns or MISSING,
            }
            for storey, floor, columns in zip(self._storeys, self._floor_fck, self._column_fck, strict=True)
        ]
        word = say(Message("Level"), self._language)
        names = [storey_name(storey.name or f"{storey.top:+.2f}", word) for storey in self._storeys]
        rows: list[Row] = []
        for name, own in storey_rows(names, cells):
            rows.append({"name": name, **cells[len(self.storey_names)], "repeat": len(own)})
            self.storey_names += own
        return rows

    def _columns(self) -> list[Row]:
        rows: list[tuple[str, int, Row]] = []
        for storeys, columns in _shared(map(self._keyed_columns, range(len(self._storeys)))):
            column, fck = columns[0]
            name = self._typed[column]
            for leg in column.legs:
                if name not in self._column_storeys:
                    self._remember(leg.centre, name)
                self._column_storeys[name].update(storeys)
                row = {
                    "name": name,
                    **_section(leg, column.is_round),
                    **self._range(storeys),
                    "fck (MPa)": fck,
                }
                rows.append((name, storeys.start, row))
        order = {name: index for index, name in enumerate(self._column_storeys)}
        return [
            row for _, _, row in sorted(rows, key=lambda each: (natural(each[0]), order[each[0]], each[1]))
        ]

    def _keyed_columns(self, index: int) -> Iterator[tuple[Hashable, tuple[Column, Value]]]:
        below = {each.name: self._typed[each] for each in self._storeys[index - 1].columns} if index else {}
        for column in self._storeys[index].columns:
            name = below.get(column.name) or self._names.claim(member_name(column.name, "P"), range(999))
            self._typed[column] = name
            fck = self._fck_cell(column, self._column_fck[index])
            legs = frozenset(tuple(_section(leg, column.is_round).values()) for leg in column.legs)
            yield (name, legs, fck), (column, fck)

    def _remember(self, place: complex, name: str) -> None:
        self._places[round(place.real), round(place.imag)].append((place, name))

    def _point(self, place: complex, storeys: range = range(0)) -> str:
        """A column's name if it stands there on all of `storeys`, or else a point's."""
        cells = {
            (round(place.real + dx), round(place.imag + dy)) for dx in (-0.01, 0.01) for dy in (-0.01, 0.01)
        }
        for known, name in (each for cell in sorted(cells) for each in self._places[cell]):
            if abs(known - place) < _SAME_POINT and self._column_storeys.get(name, set(storeys)) >= set(
                storeys
            ):
                return name
        name = next(each for number in self._numbers if (each := f"N{number}") not in self._names)
        self._remember(place, name)
        self._points.append({"name": name, "x (cm)": _cm(place.real), "y (cm)": _cm(place.imag)})
        return name

    def _ends(self, axis: Strip, storeys: range) -> Row:
        return {"start": self._point(axis.start, storeys), "end": self._point(axis.end, storeys)}

    def _note_shared(self, name: str, sources: Sequence[Solid]) -> None:
        self._drawing.notes += [joined_to(name, each) for each in sources if each.name != sources[0].name]

    def _runs(self, by_storey: list[list[tuple[Run, Row]]], letter: str, names: Names) -> list[Row]:
        keyed = (
            [((_xy(run.axis.start), _xy(run.axis.end), *cells.values()), (run, cells)) for run, cells in runs]
            for runs in by_storey
        )
        rows = []
        for storeys, alike in _shared(keyed):
            run, cells = alike[0]
            name = names.claim(member_name(run.name, letter), storeys)
            self._typed |= {each: name for each, _ in alike}
            self._note_shared(name, [each.source for each, _ in alike])
            fck = {"fck (MPa)": cells.pop("fck (MPa)")}
            rows.append(
                {"name": name, **self._ends(run.axis, storeys), **cells, **self._range(storeys), **fck}
            )
        return sorted(rows, key=lambda row: natural(str(row["name"])))

    def _walls(self) -> list[Row]:
        by_storey = [
            [
                (w, {"thickness (cm)": _cm(w.axis.width), "fck (MPa)": self._fck_cell(w, fck)})
                for w in storey.walls
            ]
            for storey, fck in zip(self._storeys, self._column_fck, strict=True)
        ]
        return self._runs(by_storey, "PAR", self._names)

    def _beams(self) -> list[Row]:
        def cells(beam: Run, fck: float | None) -> Row:
            hinges = _HINGES.get(beam.hinges)
            return {
                "b (cm)": _cm(beam.axis.width),
                "h (cm)": _cm(beam.depth),
                "dead (kN/m)": self._or_given(beam.dead, "beam_load"),
                "live (kN/m)": round(beam.live, 2) or None,
                "hinges": hinges and _word("BEAMS", "hinges", hinges),
                "fck (MPa)": self._fck_cell(beam, fck),
            }

        floors = zip(self._storeys, self._floor_fck, strict=True)
        rows = self._runs(
            [[(b, cells(b, fck)) for b in storey.beams] for storey, fck in floors], "V", Names()
        )
        if any(row["hinges"] for row in rows):
            rows = [row | {"joints": row["hinges"] and _word("BEAMS", "joints", "ends")} for row in rows]
        return rows

    def _slabs(self) -> list[Row]:
        rows, names = [], Names()
        for storeys, alike in _shared(map(self._keyed_slabs, self._storeys, self._floor_fck)):
            source, corners, cells = alike[0]
            name = member_name(source.name, "L")
            if cells["opening"]:
                name = f"{name}-{say(Message('hole'), self._language)}"
            name = names.claim(name, storeys)
            self._note_shared(name, [each for each, _, _ in alike if not cells["opening"]])
            outline = " ".join(dict.fromkeys(map(self._point, corners)))
            fck = {"fck (MPa)": cells.pop("fck (MPa)")}
            rows.append({"name": name, "outline": outline, **cells, **self._range(storeys), **fck})
        return sorted(rows, key=lambda row: natural(str(row["name"])))

    def _keyed_slabs(
        self, storey: Storey, fck: float | None
    ) -> Iterator[tuple[Hashable, tuple[Solid, list[complex], Row]]]:
        for panel in storey.slabs:
            slab = panel.source
            ribs = [_cm(size) for size in slab.ribs] if slab.ribs else [None] * 3
            cells: Row = {
                "thickness (cm)": _cm(slab.depth) or MISSING,
                "dead (kN/m²)": self._or_given(slab.dead, "dead"),
                "live (kN/m²)": self._or_given(slab.live, "live"),
                **dict(zip(("rib width (cm)", "rib spacing (cm)", "topping (cm)"), ribs, strict=True)),
                "opening": None,
                "fck (MPa)": self._fck_cell(slab, fck),
            }
            hole = dict.fromkeys(cells) | {"opening": _word("SLABS", "opening", "yes")}
            for ring, own in [
                (panel.outline, cells),
                *((Polygon(each), hole) for each in panel.outline.interiors),
            ]:
                corners = corners_of(ring)
                first = corners.index(min(corners, key=lambda corner: _xy(corner)[::-1]))
                corners = corners[first:] + corners[:first]
                yield (*map(_xy, corners), *own.values()), (slab, corners, dict(own))

    def _foundations(self) -> list[Row]:
        fixed = _word("FOUNDATIONS", "kz", "fixed")
        springs: Row = dict.fromkeys(("kz (kN/m)", "krx (kN.m/rad)", "kry (kN.m/rad)"), fixed)
        pinned: Row = dict.fromkeys(list(springs)[1:], _word("FOUNDATIONS", "krx", "free"))
        rows: list[Row] = []
        for storey in self._storeys:
            blocks: dict[object, list[str]] = defaultdict(list)
            for each in storey.founded:
                blocks["walls" if isinstance(each, Run) else each].append(self._typed[each])
            rows += [{"under": " ".join(names), **springs} for names in blocks.values()]
            rows += [{"under": self._point(place), **springs, **pinned} for place in storey.bearings]
        return rows

    def _floor_loads(self) -> list[Row]:
        """Each weight acts at the nearest column, or wall's end, of its floor."""
        by_storey: list[dict[tuple[str, str, bool], list[tuple[str, float]]]] = [
            defaultdict(list) for _ in self._storeys
        ]
        for weight in self._drawing.weights:
            floor = self._framing.levels.nearest(weight)
            if floor >= 0 and (at := self._nearest_support(floor, centre_of(weight.outline))):
                for case, load in self._loads(weight):
                    by_storey[floor][case, at, load is None].append((weight.name, load or 0.0))
        keyed = (
            [((*key, total), (*key, total, loads)) for key, loads in floor.items()
             if (total := round(sum(load for _, load in loads), 1)) or key[2]]
            for floor in by_storey
        )  # fmt: skip
        rows: list[Row] = []
        for storeys, alike in _shared(keyed):
            case, at, is_missing, total, loads = alike[0]
            names = " ".join(dict.fromkeys(member_name(name, "X") for name, _ in loads[:6]))
            force = MISSING if is_missing else -total
            rows.append({"case": case, "at": at, **self._range(storeys), "Fz (kN)": force, "obs": names})
        return rows

    def _loads(self, weight: Weight) -> Iterator[tuple[str, float | None]]:
        yield "G", weight.volume * weight.unit_weight
        for case, load, flag in (("G", weight.dead, "dead"), ("Q", weight.live, "live")):
            pressure = self._or_given(load, flag) if load is None else load
            yield case, pressure * weight.outline.area if isinstance(pressure, int | float) else None

    def _nearest_support(self, floor: int, place: complex) -> str | None:
        storey = self._storeys[floor]
        ends = [(end, None) for wall in storey.walls for end in (wall.axis.start, wall.axis.end)]
        places = [*((column.legs[0].centre, self._typed[column]) for column in storey.columns), *ends]
        if not places:
            return None
        at, name = min(places, key=lambda pair: abs(pair[0] - place))
        return name or self._point(at)


def _section(leg: Strip, is_round: bool) -> Row:
    quarters, angle = divmod(math.degrees(cmath.phase(leg.direction)) + 45, 90)
    bx, by = (leg.width, leg.length) if quarters % 2 else (leg.length, leg.width)
    return {
        "x (cm)": _cm(leg.centre.real),
        "y (cm)": _cm(leg.centre.imag),
        "bx (cm)": None if is_round else _cm(bx),
        "by (cm)": None if is_round else _cm(by),
        "diameter (cm)": _cm(leg.width) if is_round else None,
        "angle (°)": None if is_round else round(angle - 45, 1) or None,
    }


def _table(rows: list[Row]) -> list[list[Value]]:
    headers = [key for key in rows[0] if key not in _OPTIONAL or any(row[key] for row in rows)]
    return [[*headers], *([row[key] for key in headers] for row in rows)]
