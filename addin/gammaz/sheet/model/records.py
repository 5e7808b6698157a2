"""The rows of a model sheet as values, with every problem kept for one refusal."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from gammaz.building.description import CaseKind
from gammaz.errors import InputError, Message, Problem, Source
from gammaz.sheet.cells.numbers import DecimalMark, decimal_mark, shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import fold, key, name_key, with_suggestion
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.headers import BlockColumn, BlockTable, find_columns
from gammaz.sheet.model.layout import FilledRow, Layout, add_problem, refuse_all
from gammaz.sheet.model.unread import unread
from gammaz.sheet.model.vocabulary import CASES, FLOOR_LOADS, MEMBER_LOADS, NODE_LOADS, OPENING_WORDS, SLABS

_MOST_SUGGESTIONS, _MOST_COMPARED = 20, 2000  # comparing spellings is slow
_LOADS = (NODE_LOADS, MEMBER_LOADS, FLOOR_LOADS)
_CONVENTIONAL_CASE = re.compile(r"([gqwv])[ _]?[+-]?(\d+|[xyz]\d*)?°?[+-]?")
_KINDS: dict[str, CaseKind] = {"g": "permanent", "q": "live", "w": "wind", "v": "wind"}


def conventional_kind(case: str) -> CaseKind | None:
    """The kind that a name such as G2, WX or V90 implies."""
    match = _CONVENTIONAL_CASE.fullmatch(fold(case))
    return _KINDS[match[1]] if match else None


@dataclass
class Record:
    """A row's readable values, by English name. It is `sound` while nothing is wrong with it."""

    source: Source
    values: dict[str, Any] = field(default_factory=dict)
    sound: bool = True
    is_made: bool = False  # one of the members that a row with `at` or `along` makes

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def get(self, name: str, default: Any = None) -> Any:
        return self.values.get(name, default)

    def given(self, *names: str) -> dict[str, Any]:
        """Those of `names` that were typed, as keyword arguments, so that the rest keep their defaults."""
        return {name.replace(" ", "_"): self.values[name] for name in names if name in self.values}


class Reading:
    """One pass over a sheet: its records, and the problems found so far."""

    def __init__(self, layout: Layout) -> None:
        self.problems = list(layout.problems)
        self.warnings: dict[str, Problem] = {}
        self._keys: dict[tuple[Block, str], Record] = {}
        self.tables = find_tables(layout)
        self._lost_rows = bool(layout.problems)
        self._records: dict[Block, list[Record]] = defaultdict(list)
        self._loads: dict[tuple[object, ...], int] = {}  # the first row that says each
        self._damaged: set[Block] = set()
        self._refused: set[tuple[int | None, str | None, str]] = set()

    def read(self) -> None:
        for table in self.tables:
            block = table.section.block
            count = len(self.problems)
            self.problems += table.problems
            if block.keyed:
                self._read_keys(table)
            else:
                self._read_rows(table)
            if len(self.problems) > count:
                self._damaged.add(block)
        self.warnings |= {f"{each.row}: {each.cause.template}": each for each in unread(self.tables)}

    def records(self, *blocks: Block) -> list[Record]:
        return [record for block in blocks for record in self._records[block]]

    def sound(self, *blocks: Block) -> list[Record]:
        return [record for record in self.records(*blocks) if record.sound]

    def replace(self, block: Block, records: list[Record]) -> None:
        """Put the members that short rows make in place of the rows."""
        self._records[block] = records

    def is_whole(self, *blocks: Block) -> bool:
        """Whether every cell of these blocks was read, so that what they lack is truly missing."""
        return not self._lost_rows and self._damaged.isdisjoint(blocks)

    def is_sound(self, block: Block) -> bool:
        """Whether nothing at all was found wrong with the block."""
        return self.is_whole(block) and all(record.sound for record in self._records[block])

    def has_all_names(self, block: Block) -> bool:
        """Whether the naming column was read in every row of the block, whatever else is wrong there."""
        unheaded = any(t.section.block is block and t.problems and not t.lines for t in self.tables)
        return (
            not self._lost_rows
            and not unheaded
            and all(block.naming in each for each in self._records[block])
        )

    def refuse(self, record: Record, cause: Message, column: str | None = None) -> None:
        record.sound = False
        problem = record.source.problem(cause, column)
        # A row that makes many members is refused once.
        if (
            fault := (problem.row, problem.column, cause.template)
        ) not in self._refused or not record.is_made:
            self._refused.add(fault)
            self.add(problem)

    def warn(
        self, record: Record, cause: Message, column: str | None = None, *, listed_last: bool = False
    ) -> None:
        """Only the first row with each cause is named."""
        self.warnings.setdefault(
            cause.template, record.source.problem(cause, column, listed_last=listed_last)
        )

    def key(self, block: Block, name: str) -> Record | None:
        """One key of a block as a record of its own, so that a refusal can point at its row."""
        return self._keys.get((block, name))

    def add(self, problem: Problem) -> None:
        add_problem(self.problems, problem)

    def stop(self) -> None:
        """Refuse the sheet if anything is wrong with it."""
        if self.problems:
            refuse_all(self.problems)

    def suggesting(self, cause: Message, text: str, known: Iterable[str]) -> Message:
        if len(self.problems) >= _MOST_SUGGESTIONS:
            return cause
        return with_suggestion(cause, text, islice(known, _MOST_COMPARED))

    @cached_property
    def _mark(self) -> DecimalMark:
        return decimal_mark(
            line.at(column.index)
            for table in self.tables
            for at, column in enumerate(table.columns)
            if column.field.unit and not column.field.many
            for line in (table.lines[at : at + 1] if table.section.block.keyed else table.lines)
        )

    def _read_rows(self, table: BlockTable) -> None:
        block = table.section.block
        headers = {column.field.name: column.text for column in table.columns}
        missing = [
            each
            for each in block.fields.values()
            if each.required and each.name not in headers and each.unless not in headers
        ]
        if table.header and table.lines and not table.problems:
            for each in missing:
                cause = Message("the column '{name}' is missing", name=each.twins)
                self.add(Problem(cause, table.title, table.header.row))
        for line in table.lines:
            record = Record(Source(table.title, line.row, headers), sound=not (missing or table.problems))
            self._read_row(table, line, record)
            if record.values or not record.sound:
                self._records[block].append(record)
                if block in _LOADS:
                    self._warn_of_repeat(table, line, record)

    def _warn_of_repeat(self, table: BlockTable, line: FilledRow, load: Record) -> None:
        """Loads have no names to clash, so one pasted twice adds up. With unlike notes, both are meant."""
        said = {
            name: name_key(value) if isinstance(value, str) else value
            for name, value in load.values.items()
            if value
        }
        read = {column.index for column in table.columns}
        notes = [str(cell) for at, cell in enumerate(line.cells[: table.end]) if at not in read and cell]
        first = self._loads.setdefault((table.section.block, frozenset(said.items()), *notes), line.row)
        if first != line.row and any(isinstance(value, float) for value in said.values()):
            cause = Message(
                "repeats row {row}, so the load counts twice: if that is meant, type the sum in one row",
                row=first,
            )
            self.warn(load, cause, listed_last=True)

    def _read_row(self, table: BlockTable, line: FilledRow, record: Record) -> None:
        blank = []
        for column in table.columns:
            cell = line.cells[column.index]
            if _is_left_out(cell):
                if column.field.required:
                    blank.append(column)
            elif table.section.block is SLABS and column.field.name == "thickness" and is_opening(cell):
                record.values["marked as opening"] = True
            else:
                self._read_cell(record, column, cell)
        blank = [column for column in blank if column.field.unless not in record.source.headers]
        stray = [line.cells[index] for index in table.unheaded if line.cells[index] is not None]
        if stray:
            self.refuse(record, Message("'{text}' has no header above it", text=shown(stray[0])))
        elif blank and record.values:
            cause = Message("is blank")
            if len(blank) > 1:
                others = ", ".join(column.text for column in blank[1:])
                cause = Message("is blank, like {others}", others=others)
            self.refuse(record, cause, blank[0].field.name)

    def _read_keys(self, table: BlockTable) -> None:
        """All the keys of a block, even one typed in two places, make one record."""
        block = table.section.block
        for column, line in zip(table.columns, table.lines, strict=True):
            name, cell = column.field.name, line.at(column.index)
            if _is_left_out(cell):
                continue
            if not self._records[block]:
                self._records[block].append(Record(Source(table.title, table.section.title.row)))
            whole = self._records[block][0]
            one = Record(Source(table.title, line.row, {name: column.text}))
            if name in whole:
                self.refuse(one, Message("'{name}' is given twice", name=shown(column.text)), name)
            if column.field.many and len(run := line.run(column.index)) > 1:
                cell = " ".join(map(str, run))
            self._read_cell(one, column, cell)
            self._keys[block, name] = one
            whole.values |= one.values
            whole.sound &= one.sound

    def _read_cell(self, record: Record, column: BlockColumn, cell: Cell) -> None:
        try:
            try:
                value = column.field.read(cell, column.factor)
            except InputError:  # only now is it worth asking the rest of the sheet
                value = column.field.read(cell, column.factor, self._mark)
            record.values[column.field.name] = value
            if (doubt := column.field.doubtful) and isinstance(cell, str) and key(cell) == doubt[0]:
                self.warn(record, doubt[1], column.field.name, listed_last=True)
        except InputError as error:
            self.refuse(record, error.problems[0].cause, column.field.name)


def _is_left_out(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and cell in ("-", "–", "—"))


def is_opening(cell: Cell) -> bool:
    """Whether a slab's name or thickness starts with the word `opening`."""
    return isinstance(cell, str) and re.split(r"[^a-z]", fold(cell), maxsplit=1)[0] in OPENING_WORDS


def find_tables(layout: Layout) -> list[BlockTable]:
    declared = {
        name_key(cell)
        for section in layout.sections
        if section.block is CASES
        for line in section.lines
        for cell in line.cells
        if isinstance(cell, str)
    }

    def is_case(name: str) -> bool:
        return conventional_kind(name) is not None or name_key(name) in declared

    language = layout.language
    return [find_columns(section, language, is_case) for section in layout.sections]
