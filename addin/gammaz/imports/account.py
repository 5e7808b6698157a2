"""The account of an import: what was assumed, the concrete found, and what became of each element."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from gammaz.errors import Message, verbatim
from gammaz.i18n.language import Language, say
from gammaz.imports.blocks import Given
from gammaz.imports.drawing import ACTIONS, AS_LOAD, DROPPED, Drawing, Note
from gammaz.imports.framing.framing import Framing
from gammaz.imports.framing.volumes import model_volumes
from gammaz.imports.names import natural
from gammaz.imports.saved_account import TITLE, AccountTable
from gammaz.sheet.cells.values import Cell

_NAMES_TO_A_ROW = 20
_CONTROL = re.compile(r"[\x00-\x1f]")
_FLAGS = {
    "dead": Message("the slabs' dead load"),
    "live": Message("the slabs' live load"),
    "beam_load": Message("the beams' dead load"),
    "fck": Message("fck"),
    "v0": Message("the wind's speed"),
    "category": Message("the terrain's category"),
}
_UNITS = {"dead": "kN/m²", "live": "kN/m²", "beam_load": "kN/m", "fck": "MPa", "v0": "m/s"}


class Volumes(NamedTuple):
    """In m³."""

    solids: float
    net: float  # the model's, with each overlap counted once
    as_loads: float
    between_axes: float  # the model's, as it weighs

    @property
    def difference(self) -> float:
        """In per cent."""
        return 100 * ((self.net + self.as_loads) / self.solids - 1) if self.solids else 0.0


@dataclass(frozen=True)
class Account:
    remarks: list[tuple[Message, Message]]
    volumes: list[tuple[str, Volumes]]  # by storey
    notes: list[tuple[Note, str]]  # each with its storeys
    missing: list[Message]

    @property
    def total(self) -> Volumes:
        return Volumes(*map(math.fsum, zip(*(volumes for _, volumes in self.volumes), strict=True)))

    def count(self, action: Message) -> int:
        return len({note.name for note, _ in self.notes if note.action is action})

    def tables(self, language: Language) -> list[AccountTable]:
        def said(*row: Message | Cell) -> tuple[Cell, ...]:
            cells = (say(cell, language) if isinstance(cell, Message) else cell for cell in row)
            return tuple(_CONTROL.sub(" ", cell) if isinstance(cell, str) else cell for cell in cells)

        volumes = [
            said(Message("storey"), Message("solids (m³)"), Message("model (m³)"), Message("as loads (m³)"),
                 Message("difference (%)"), Message("model, between axes (m³)")),
            *(
                said(name, *(round(each, 2) for each in v[:3]), round(v.difference, 1) + 0.0, round(v[3], 2))
                for name, v in [*self.volumes, (Message("all storeys"), self.total)]
            ),
        ]  # fmt: skip
        alike: dict[tuple[Message, str, Message], list[str]] = defaultdict(list)
        for note, storeys in self.notes:
            alike[note.action, storeys, note.why].append(note.name)
        for names in alike.values():
            names.sort(key=natural)
        elements = [said(Message("what was done"), Message("elements"), Message("storeys"), Message("why"))]
        elements += [
            said(action, ", ".join(names[first : first + _NAMES_TO_A_ROW]), storeys or None, why)
            for (action, storeys, why), names in alike.items()
            for first in range(0, len(names), _NAMES_TO_A_ROW)
        ]
        remarks = [said(Message("item"), Message("note")), *(said(*remark) for remark in self.remarks)]
        tables = {TITLE: remarks, Message("Concrete"): volumes, Message("Elements"): elements}
        return [
            AccountTable(say(heading, language), rows) for heading, rows in tables.items() if len(rows) > 1
        ]


def account_of(
    source: str, drawing: Drawing, framing: Framing, names: list[str], given: Given, filled: Iterable[str]
) -> Account:
    """`names` are the storeys', and `filled` are the fields of `given` for which the file had nothing."""
    levels, as_loads, notes = framing.levels, [0.0] * len(names), list(drawing.notes)
    for weight in drawing.weights:
        if (floor := levels.nearest(weight)) < 0:
            notes.append(Note(DROPPED, weight.name, Message("it lies on the base, which is fixed")))
        else:
            as_loads[floor] += weight.volume
            notes.append(Note(AS_LOAD, weight.name, weight.why, levels.floors[floor].z))
    volumes = [
        (name, Volumes(solids, net, loads, gross))
        for name, solids, loads, (net, gross) in zip(
            names, framing.solids, as_loads, map(model_volumes, framing.storeys), strict=True
        )
    ]
    remarks = [
        (Message("source"), verbatim(", ".join(filter(None, [source, drawing.program])))),
        (
            Message("base level"),
            Message(
                "fixed, at the file's level {z:+.2f} m; the wind acts from there up", z=levels.base + 0.0
            ),
        ),
        (Message("axes"), Message("beams, walls and slabs are taken to the axes of their supports")),
        *drawing.remarks,
    ]
    missing = []
    for field in (field for field in _FLAGS if field in set(filled)):
        flag, value = "--" + field.replace("_", "-"), getattr(given, field)
        if value is None:
            missing.append(Message("{what} ({flag})", what=_FLAGS[field], flag=flag))
            said = Message("missing: fill the marked cells, or import again with {flag}", flag=flag)
        else:
            shown = Message("{value:g} {unit}", value=value, unit=_UNITS[field]) if field in _UNITS else value
            said = Message("{value}, from {flag}, wherever the file has none", flag=flag, value=shown)
        remarks.append((_FLAGS[field], said))
    if any(not panel.source.depth for storey in framing.storeys for panel in storey.slabs):
        missing.append(Message("the thickness of some slabs"))
    return Account(remarks, volumes, _by_storeys(notes, framing, names), missing)


def _by_storeys(notes: list[Note], framing: Framing, names: list[str]) -> list[tuple[Note, str]]:
    """What was done to one name on several storeys is said once."""
    storeys_at = {z: framing.levels.storey_at(z) for z in {note.z for note in notes} if z is not None}
    found: dict[Note, set[int]] = defaultdict(set)
    for note in notes:
        found[note._replace(z=None)].update([] if note.z is None else [storeys_at[note.z]])
    listed = []
    for note, storeys in found.items():
        runs = (
            [at for _, at in run] for _, run in groupby(enumerate(sorted(storeys)), lambda p: p[1] - p[0])
        )
        spans = (names[run[0]] + (f" – {names[run[-1]]}" if len(run) > 1 else "") for run in runs)
        listed.append((note, ", ".join(spans)))
    return sorted(listed, key=lambda pair: ACTIONS.index(pair[0].action))
