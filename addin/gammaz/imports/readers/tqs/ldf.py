"""One LDF plan, in m and kN. Only the forms seen in TQS 26's files are read; other words are listed."""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from shapely import Polygon

from gammaz.errors import InputError, Message
from gammaz.imports.shapes import polygon_of

TONNE = 10.0  # kN, as TQS has it
DEAD, LIVE = 3, 4  # the load cases; 1 is their sum, and 2 the own weight
_CM = 0.01
_TOKEN = re.compile(r"'[^']*'|[^\s,;']+")
_NUMBER = re.compile(r"[-+]?(\d{1,12}\.?\d*|\.\d+)")
_MEMBER = re.compile(r"[VPL]\d+")
_SUPPORT = re.compile(r"(\d*)(N|P\d+|[AR]V\d+)?")
_SECTIONS = ("GEOMETRIA", "DIMENSOES", "CARGAS", "TSECOES", "TMATERIAIS", "CAD/LAJES", "CAD/VIGAS", "GRELHA")
_OF_NO_EFFECT = ("DEFINE", "PROJETO", "CTOR", "PSU", "LAMINAS")  # PSU is the section on the next storey


@dataclass
class Span:
    start: complex
    end: complex
    b: float = 0.0
    h: float = 0.0
    drop: float = 0.0
    hinges: tuple[bool, bool] = (False, False)


@dataclass
class PlanBeam:
    spans: list[Span]
    volume: float | None = None
    loads: dict[int, float] = field(default_factory=lambda: defaultdict(float))  # kN/m, by case
    partial: list[tuple[int, complex, complex, float]] = field(default_factory=list)  # case, from, to, kN/m


@dataclass
class PlanColumn:
    node: complex
    starts_here: bool
    outline: Polygon | None = None
    fck: float | None = None


@dataclass
class PlanSlab:
    corners: list[complex]
    area: float | None  # between the faces of its supports
    thickness: float = 0.0
    drop: float = 0.0
    loads: dict[int, float] = field(default_factory=lambda: defaultdict(float))  # kN/m², by case
    patches: dict[int, float] = field(default_factory=lambda: defaultdict(float))  # kN, by case


class _Words:
    """Those of one statement, taken from the left."""

    def __init__(self, words: list[str]) -> None:
        self.left = words

    def next_is(self, *words: str) -> bool:
        if found := bool(self.left) and self.left[0] in words:
            del self.left[0]
        return found

    def has_number(self) -> bool:
        return bool(self.left and _NUMBER.fullmatch(self.left[0]))

    def number(self) -> float:
        if not self.has_number():
            raise ValueError
        return float(self.left.pop(0))

    def place(self) -> complex:
        return _CM * complex(self.number(), self.number())

    def places(self) -> list[complex]:
        return [self.place() for _ in iter(self.has_number, False)]

    def sides(self) -> tuple[float, float]:
        sides = _Words(self.left.pop(0).split("/"))
        b, h = _CM * sides.number(), _CM * sides.number()
        if sides.left or min(b, h) <= 0:
            raise ValueError
        return b, h


class Plan:
    """`unread` has each element, with the words of it that were not understood."""

    def __init__(self, name: str, text: str) -> None:
        self.beams: dict[str, PlanBeam] = {}
        self.columns: dict[str, PlanColumn] = {}
        self.slabs: dict[str, PlanSlab] = {}
        self.cases: set[int] = set()
        self.unread: list[tuple[str, str]] = []
        self.pierced: list[str] = []
        self._nodes: dict[int, complex] = {}
        section, case = "", 0
        for row, words in _statements(text):
            head = words[0]
            if head == "FIM" or head in _SECTIONS:
                section = "" if head == "FIM" else head
                case = int(words[2]) if words[1:2] == ["CASO"] and "".join(words[2:]).isdecimal() else 0
                self.cases.add(case)
            elif (
                head not in _OF_NO_EFFECT and section not in ("TSECOES", "TMATERIAIS") and case not in (1, 2)
            ):
                try:
                    self._read(section, case, head, _Words(words[1:]))
                except (ValueError, KeyError, IndexError):
                    raise damaged(name, row, words) from None
        if section or not self._nodes:
            raise InputError(Message("{file} is cut short, or is not an LDF plan", file=name))

    def _read(self, section: str, case: int, name: str, words: _Words) -> None:
        kind = name[0] if _MEMBER.fullmatch(name) else ""
        if section == "GEOMETRIA" and name.isdecimal():
            self._nodes[int(name)] = words.place()
        elif section == "GEOMETRIA" and kind:
            {"V": self._beam, "P": self._column, "L": self._slab}[kind](name, words)
        elif section == "DIMENSOES" and name in self.beams:
            self._size_beam(name, words)
        elif section == "DIMENSOES" and name in self.columns:
            self._size_column(name, words)
        elif section == "DIMENSOES" and name in self.slabs:
            self._size_slab(name, words)
        elif case in (DEAD, LIVE) and (name in self.beams or name in self.slabs):
            self._load(name, case, words)
        elif not words.left:
            words.left = [name]
        if words.left:
            self.unread.append((name, " ".join(words.left[:6])))

    def _skip(self, name: str, words: _Words) -> None:
        self.unread.append((name, words.left.pop(0)))

    def _node(self, words: _Words) -> complex:
        return self._nodes[int(words.number())]

    def _beam(self, name: str, words: _Words) -> None:
        if not words.next_is("EIXO"):
            return
        nodes: list[complex] = []
        hinges: dict[int, set[str]] = defaultdict(set)
        for word in iter(lambda: words.left.pop(0) if words.left else None, None):
            if word in ("ARE", "ARD"):  # at the left or the right end of the span in which it stands
                hinges[len(nodes) - 1].add(word)
                continue
            if number := re.match(r"\d+", word):
                nodes.append(self._nodes[int(number[0])])
            if not _SUPPORT.fullmatch(word):
                self.unread.append((name, word))
        self.beams[name] = PlanBeam(
            [
                Span(nodes[index], nodes[index + 1], hinges=("ARE" in hinges[index], "ARD" in hinges[index]))
                for index in range(len(nodes) - 1)
            ]
        )

    def _column(self, name: str, words: _Words) -> None:
        node, starts_here = self._node(words), False
        while words.left:
            if words.next_is("NAS"):
                starts_here = True
            elif words.next_is("FURADO"):
                self.pierced.append(name)
            elif not words.next_is("CON", "MOR", "CORTINA"):
                self._skip(name, words)
        self.columns[name] = PlanColumn(node, starts_here)

    def _slab(self, name: str, words: _Words) -> None:
        corners, area = [], None
        while words.left:
            if words.next_is("AREA"):
                area = _CM**2 * words.number()
            elif words.next_is("ANG"):
                words.number()
            elif words.has_number():
                corners.append(self._node(words))
            elif re.fullmatch(r"'.*'|GRE|LIV|P\d+", words.left[0]):
                del words.left[0]
            else:
                self._skip(name, words)
        self.slabs[name] = PlanSlab(corners, area)

    def _size_beam(self, name: str, words: _Words) -> None:
        beam, span = self.beams[name], None
        while words.left:
            if re.fullmatch(r"S[1-9]\d*", words.left[0]):
                span = beam.spans[int(words.left.pop(0)[1:]) - 1]
                if "/" in words.left[0]:
                    span.b, span.h = words.sides()
            elif span and words.next_is("DFS"):
                span.drop = _CM * words.number()
            elif words.next_is("VOL"):
                words.number()  # its area in plan
                beam.volume = _CM**3 * words.number()
            else:
                self._skip(name, words)

    def _size_column(self, name: str, words: _Words) -> None:
        """A rectangle's BASE is the node's place in it; a polygon is in the plan's own coordinates."""
        column, turn, base = self.columns[name], 1 + 0j, None
        if words.next_is("R"):
            (b, h), corners = words.sides(), []
        elif words.next_is("G"):
            (b, h), corners = (0, 0), words.places()
        else:
            return
        while words.left:
            if words.next_is("ANG"):
                turn = cmath.rect(1, math.radians(words.number()))
            elif words.next_is("BASE"):
                base = words.place()
            elif words.next_is("DSC"):
                words.number()
            elif words.left[0] == "FCK" and (grade := re.fullmatch(r"'C(\d\d)'", "".join(words.left[1:2]))):
                column.fck = float(grade[1])
                del words.left[:2]
            else:
                self._skip(name, words)
        if b and base is not None:
            corners = [column.node + (corner - base) * turn for corner in (0, b, complex(b, h), 1j * h)]
        column.outline = polygon_of(corners)
        if not column.outline.is_valid or not column.outline.area:
            raise ValueError

    def _size_slab(self, name: str, words: _Words) -> None:
        slab = self.slabs[name]
        if not words.has_number():
            return
        slab.thickness = max(_CM * words.number(), 0)
        while words.left:
            if words.next_is("DFS"):
                slab.drop = _CM * words.number()
            elif words.next_is("LARM"):
                del words.left[:2]
            elif not words.next_is("BALANCO"):
                return

    def _load(self, name: str, case: int, words: _Words) -> None:
        beam, slab = self.beams.get(name), self.slabs.get(name)
        if beam and words.next_is("DIS"):
            beam.loads[case] += TONNE * words.number()
        elif beam and words.next_is("DIP"):
            beam.partial.append((case, self._node(words), self._node(words), TONNE * words.number()))
        elif slab and words.next_is("ADI"):
            slab.loads[case] += TONNE * words.number()
        elif slab and words.next_is("DIP"):
            slab.patches[case] += abs(self._node(words) - self._node(words)) * TONNE * words.number()
        elif slab and words.next_is("ARE"):
            area = polygon_of(words.places()).area
            words.next_is("VAL")
            slab.patches[case] += area * TONNE * words.number()


def damaged(file: str, row: int, words: list[str]) -> InputError:
    cause = Message(
        "{file}, line {row}: '{text}' is damaged, or names what the plan does not have",
        file=file,
        row=row,
        text=" ".join(words)[:60],
    )
    return InputError(cause)


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    """Each with its first line's number. The polygons under LAMINAS, a line each, belong to it."""
    words: list[str] = []
    first, polygons = 0, 0
    for row, line in enumerate(text.splitlines(), 1):
        first = first if words else row
        words += _TOKEN.findall(line.partition("$")[0])
        if words[-1:] == ["-"]:
            words.pop()
        elif words:
            if polygons and _NUMBER.fullmatch(words[0]):
                polygons -= 1
            else:
                polygons = int(words[-1]) if words[0] == "LAMINAS" and words[-1].isdecimal() else 0
                yield first, words
            words = []
