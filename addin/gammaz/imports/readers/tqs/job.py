"""The folder of a TQS job into a drawing: each plan, on every storey that uses it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import shapely

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.imports.drawing import NOT_READ, SIMPLIFIED, Beam, Drawing, Level, Note, Slab, Upright
from gammaz.imports.readers.tqs.ldf import DEAD, LIVE, Plan, PlanBeam, damaged
from gammaz.imports.shapes import Strip, polygon_of, polygons_in, without
from gammaz.sheet.cells.words import fold

_STOREY = re.compile(r" *(\d+) +(.*?) +(-?\d*\.\d*|-?\d+) +(\d*\.\d*|\d+) +\d+(?: +[A-Z]{3})? *")
_KINDS = ("pilares", "vigas", "lajes")


class _Storey(NamedTuple):
    number: int
    name: str
    z: float
    height: float
    plan: Plan


def read_job(folder: Path) -> Drawing:
    drawing, storeys = Drawing("TQS"), list[_Storey]()
    plans = [(each, ldf) for each in sorted(folder.iterdir()) if (ldf := _inside(each, f"{each.name}.LDF"))]
    if not plans:
        raise InputError(
            Message("the folder has no plans such as Tipo/Tipo.LDF: give the folder of a TQS job")
        )
    unlisted = []
    for each, ldf in plans:
        plan, listing = Plan(ldf.name, _text(ldf)), _inside(each, f"{each.name}.LST")
        own = list(_storeys(each.name, listing, plan)) if listing else []
        storeys += own
        if not own and (plan.beams or plan.slabs or not all(c.starts_here for c in plan.columns.values())):
            unlisted.append(ldf.name)
    if storeys and unlisted:  # it may be the top storey's, which no gap in the numbers would show
        cause = Message(
            "{file} has no listing (.LST) beside it to say which storeys use it: process the job in TQS, or "
            "move that plan's folder away",
            file=unlisted[0],
        )
        raise InputError(cause)
    storeys.sort(key=lambda storey: storey.number)
    _require_all(storeys)
    summary = _inside(_inside(folder, "ESPACIAL"), "RESEST2.TXT")
    concrete = _concrete(_text(summary)) if summary else {}
    shapes = {storey.plan: _Shapes(storey.plan) for storey in storeys}
    for storey in storeys:
        _add(drawing, storey, shapes[storey.plan], [concrete.get((storey.number, kind)) for kind in _KINDS])
    said = Message("case 3 is read as dead load and case 4 as live, at 10 kN to the tonne")
    drawing.remarks.append((Message("loads"), said))
    return drawing


def _inside(folder: Path | None, name: str) -> Path | None:
    """Whatever its capitals and accents, which change on the way from Windows."""
    found = sorted(folder.iterdir()) if folder and folder.is_dir() else []
    return next((path for path in found if fold(path.name) == fold(name)), None)


def _text(path: Path) -> str:
    if path.stat().st_size > limits.PLAN_BYTES:
        cause = Message("{file} is larger than {limit} MB", file=path.name, limit=limits.PLAN_BYTES // 2**20)
        raise InputError(cause)
    data = path.read_bytes()
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _storeys(name: str, listing: Path, plan: Plan) -> Iterator[_Storey]:
    """From the table `Definição de Pisos`, which ends at the first blank line after its rows."""
    lines, is_found = enumerate(_text(listing).splitlines(), 1), False
    if any(fold(line) == "definicao de pisos" for _, line in lines):
        for number, line in islice(lines, limits.STOREYS + 6):
            if row := _STOREY.fullmatch(line[:200].expandtabs()):
                is_found = True
                yield _Storey(int(row[1]), name, float(row[3]), float(row[4]), plan)
            elif line.lstrip()[:1].isdigit():
                raise damaged(listing.name, number, line.split())
            elif is_found or fold(line).startswith("quantitativos"):
                return


def _require_all(storeys: list[_Storey]) -> None:
    """A building with a storey left out would look like a stiffer one."""
    if not storeys:
        raise InputError(
            Message("no plan has a listing (.LST) with its storeys: process the job in TQS first")
        )
    below = None
    for storey in storeys:
        expected = below.number + 1 if below else min(storey.number, 1)
        if storey.number != expected or (below and abs(storey.z - storey.height - below.z) > 0.011):
            cause = Message(
                "the plans' listings (.LST) disagree, or lack storey {number}: "
                "process the whole job in TQS again",
                number=expected,
            )
            raise InputError(cause)
        below = storey


def _concrete(summary: str) -> dict[tuple[int, str], float]:
    """fck by storey and kind of member, from the column of that name."""
    found, number, column = {}, None, None
    for line in summary.splitlines():
        cells = [fold(cell) for cell in line.split("\t")]
        if storey := re.match(r"piso (\d+):", cells[0]):
            number = int(storey[1])
        elif "fck" in cells:
            column = cells.index("fck")
        elif number is not None and column and re.fullmatch(r"[1-9]\d", "".join(cells[column : column + 1])):
            found[number, cells[0]] = float(cells[column])
    return found


class _Shapes:
    """A plan's beams and slabs, with the floor at level 0."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.notes = [
            Note(NOT_READ, name, Message("'{words}' is not understood, and is left out", words=words))
            for name, words in dict.fromkeys(plan.unread)
        ]
        self.notes += [Note(SIMPLIFIED, name, Message("its holes are left out")) for name in plan.pierced]
        standing = [c.outline for c in plan.columns.values() if c.outline and not c.starts_here]
        self._columns = shapely.union_all(standing).buffer(1e-4, join_style="mitre")
        self.beams = [piece for name, beam in plan.beams.items() for piece in self._beam(name, beam)]
        self.slabs = list(self._slabs())
        for name in (name for name, column in plan.columns.items() if not column.outline):
            self._unsized(name)

    def _unsized(self, name: str) -> None:
        self.notes.append(Note(NOT_READ, name, Message("it has no size that can be read, and is left out")))

    def _beam(self, name: str, beam: PlanBeam) -> list[Beam]:
        """Between the faces of the columns. Loads on part of a beam are spread over the whole of it."""
        pieces = []
        for span in beam.spans:
            axis = Strip(span.start, span.end, span.b)
            if not span.b:
                self._unsized(name)
            elif axis.length > 1e-3:
                clear = [
                    s
                    for s in without((0, axis.length), axis.stretches_in(self._columns))
                    if s[1] - s[0] > 0.01
                ]
                pieces += [
                    Beam(
                        name=name,
                        axis=(part := axis.part(*stretch)),
                        outline=part.polygon,
                        bottom=-span.drop - span.h,
                        top=-span.drop,
                        volume=part.length * span.b * span.h,
                        hinges=(
                            span.hinges[0] and stretch == clear[0],
                            span.hinges[1] and stretch == clear[-1],
                        ),
                    )
                    for stretch in clear
                ]
        if not pieces:
            return []
        loads, length = dict(beam.loads), sum(piece.axis.length for piece in pieces)
        for case, start, end, load in beam.partial:
            loads[case] = loads.get(case, 0.0) + load * abs(end - start) / length
        if beam.partial:
            self._spread(name)
        if any(any(piece.hinges) for piece in pieces):
            self.notes.append(Note(SIMPLIFIED, name, Message("ARE and ARD are read as hinges at that end")))
        share = beam.volume / sum(piece.volume for piece in pieces) if beam.volume else 1.0
        dead = loads.get(DEAD, 0.0) if DEAD in self._plan.cases else None
        return [replace(p, volume=share * p.volume, dead=dead, live=loads.get(LIVE, 0.0)) for p in pieces]

    def _spread(self, name: str) -> None:
        self.notes.append(
            Note(SIMPLIFIED, name, Message("the loads on part of it are spread over the whole"))
        )

    def _slabs(self) -> Iterator[Slab]:
        for name, slab in self._plan.slabs.items():
            outlines = (
                polygons_in(shapely.make_valid(polygon_of(slab.corners))) if len(slab.corners) > 2 else []
            )
            if not outlines:
                self._unsized(name)
                continue
            if not slab.thickness:  # left out, its weight would be lost
                self.notes.append(Note(NOT_READ, name, Message("its thickness is left as a marked cell")))
            area = sum(outline.area for outline in outlines)
            dead, live = (
                slab.loads.get(case, 0.0) + slab.patches.get(case, 0.0) / area
                if case in self._plan.cases
                else None
                for case in (DEAD, LIVE)
            )
            if slab.patches:
                self._spread(name)
            if dead == live == 0:
                self.notes.append(
                    Note(SIMPLIFIED, name, Message("the plan puts no load on it but its own weight"))
                )
            for outline in outlines:
                yield Slab(
                    name=name,
                    outline=outline,
                    bottom=-slab.drop - slab.thickness,
                    top=-slab.drop,
                    volume=slab.thickness * (slab.area or area) * outline.area / area,
                    dead=dead,
                    live=live,
                )


def _add(drawing: Drawing, storey: _Storey, shapes: _Shapes, fcks: list[float | None]) -> None:
    z, (of_columns, of_beams, of_slabs) = storey.z, fcks
    drawing.levels.append(Level(storey.name, z))
    drawing.notes += [note._replace(z=z) for note in shapes.notes]
    drawing.beams += [replace(b, bottom=b.bottom + z, top=b.top + z, fck=of_beams) for b in shapes.beams]
    drawing.slabs += [replace(s, bottom=s.bottom + z, top=s.top + z, fck=of_slabs) for s in shapes.slabs]
    drawing.uprights += [
        Upright(
            name=name,
            outline=column.outline,
            bottom=z - storey.height,
            top=z,
            volume=column.outline.area * storey.height,
            fck=column.fck or of_columns,
        )
        for name, column in storey.plan.columns.items()
        if column.outline and not column.starts_here and storey.height > 0
    ]
