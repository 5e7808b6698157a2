"""A file or a folder into the blocks of a model sheet, and their account."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language, Twins
from gammaz.imports.account import Account, account_of
from gammaz.imports.blocks import Blocks, Given, Typist, Value
from gammaz.imports.drawing import Drawing
from gammaz.imports.framing.framing import frame
from gammaz.imports.framing.members import Storey
from gammaz.imports.readers.tqs.job import read_job
from gammaz.imports.saved_account import REMARK
from gammaz.sheet.model.vocabulary import BLOCKS

Progress = Callable[[int, int], None]  # how many solids have been read, and of how many


@dataclass(frozen=True)
class Imported:
    blocks: Blocks
    account: Account
    language: Language
    storeys: list[Storey]

    def cells(self) -> list[list[float | str | None]]:
        """The model sheet."""
        rows: list[list[Value]] = []
        for title, lines in self.blocks.items():
            rows.append([BLOCKS[title].twins])
            if BLOCKS[title].keyed:
                rows += [[self._header(title, key), value] for key, value in lines]
            else:
                rows += [[self._header(title, header) for header in lines[0]], *lines[1:]]
            rows.append([])
        return [[c.spelled(self.language) if isinstance(c, Twins) else c for c in row] for row in rows]

    def _header(self, title: str, header: Value) -> str:
        name, bracket, unit = str(header).partition(" (")
        field = BLOCKS[title].fields.get(name)
        return (field.twins.spelled(self.language) if field else name) + bracket + unit

    def csv(self) -> bytes:
        """The model, then its account as remarks; in Portuguese, with semicolons and decimal commas."""
        rows: list[list[object]] = [[*row] for row in self.cells()]
        for heading, table in self.account.tables(self.language):
            rows += [[REMARK + heading], *([f"{REMARK}{first}", *rest] for first, *rest in table), []]
        text = io.StringIO()
        writer = csv.writer(text, delimiter=";" if self.language == "pt" else ",")
        writer.writerows([self._text(cell) for cell in row] for row in rows)
        return text.getvalue().encode("utf-8-sig")

    def _text(self, cell: object) -> str:
        if isinstance(cell, int | float):
            return f"{cell:.10g}".replace(".", "," if self.language == "pt" else ".")
        text = str(cell or "")
        return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text  # or it would open as a formula


def import_building(
    path: Path, given: Given, language: Language = "en", progress: Progress = lambda done, total: None
) -> Imported:
    """From an IFC file, or the folder of a TQS job."""
    try:
        drawing = read_job(path) if path.is_dir() else _read_ifc(path, progress)
    except FileNotFoundError:
        raise InputError(Message("the file does not exist")) from None
    except OSError as error:
        raise InputError(Message("the file cannot be read: {reason}", reason=error.strerror)) from None
    if not drawing.uprights:
        raise InputError(Message("the file has no concrete columns or structural walls"))
    framing = frame(drawing)
    typist = Typist(drawing, framing, given, language)
    blocks = typist.blocks()
    account = account_of(path.resolve().name, drawing, framing, typist.storey_names, given, +typist.filled)
    return Imported(blocks, account, language, framing.storeys)


def _read_ifc(path: Path, progress: Progress) -> Drawing:
    size = path.stat().st_size
    with path.open("rb") as file:
        head = file.read(256)
        file.seek(max(size - 4096, 0))
        tail = file.read(4096)
    if path.suffix.lower() == ".ldf":
        raise InputError(Message("this is one plan of a TQS job: give the job's folder"))
    if b"ISO-10303-21" not in head:
        raise InputError(Message("this is not an IFC file in text form, nor the folder of a TQS job"))
    if size > limits.IFC_BYTES:
        cause = Message(
            "the file is larger than {limit} MB: export the structure alone, without its reinforcement",
            limit=limits.IFC_BYTES // 2**20,
        )
        raise InputError(cause)
    if b"END-ISO-10303-21" not in tail:
        raise InputError(Message("the IFC file is damaged or cut short: export it again"))
    try:
        from gammaz.imports.readers.ifc.reader import read_ifc
    except ImportError:
        cause = Message(
            "reading IFC needs IfcOpenShell, the extra gammaz[ifc]: run install.cmd again, or "
            "`python -m pip install ifcopenshell` with the Python that runs gammaz"
        )
        raise InputError(cause) from None
    return read_ifc(path, progress)
