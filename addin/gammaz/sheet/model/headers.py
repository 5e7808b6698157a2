"""Which cell of a block holds which field, and in what unit."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from gammaz import limits
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import Language
from gammaz.sheet.cells.numbers import is_error, looks_like_number, refuse_error, shown
from gammaz.sheet.cells.units import Header, is_unit, split_header
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import name_key, name_of, nearest
from gammaz.sheet.model.fields import Field, listed
from gammaz.sheet.model.layout import (
    FilledRow,
    Section,
    add_problem,
    is_key_header,
    is_padding,
    is_remark,
    known_names,
    opens,
)
from gammaz.sheet.model.vocabulary import COMBINATIONS, NOTE

_TOTAL = re.compile(r"(totals?|totais|sum|soma|somat[oó]ri[oa]|Σ):?", re.IGNORECASE)


@dataclass(frozen=True)
class BlockColumn:
    field: Field
    index: int
    text: str  # the header or key, as typed
    unit: str | None
    factor: float


@dataclass
class BlockTable:
    """A section's columns and rows. A keyed block has a column for each key, on that key's own line."""

    section: Section
    header: FilledRow | None = None
    columns: list[BlockColumn] = field(default_factory=list)
    lines: list[FilledRow] = field(default_factory=list)
    skipped: list[FilledRow] = field(default_factory=list)  # named like totals, or like `#1`
    unheaded: list[int] = field(default_factory=list)  # columns within the table that have no header
    end: int = 0  # the index past its last column
    problems: list[Problem] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.section.title.text

    def refuse(self, cause: Message, line: FilledRow, column: str | None = None) -> None:
        add_problem(self.problems, Problem(cause, self.title, line.row, column))


def find_columns(section: Section, language: Language, is_case: Callable[[str], bool]) -> BlockTable:
    """`is_case` tells a load case from a note, where one heads a column past a gap in COMBINATIONS."""
    table = BlockTable(section)
    if section.block.keyed:
        _find_keys(table, language)
        return table
    lines = section.lines
    start = next((at for at, line in enumerate(lines) if _may_be_header(section, line)), None)
    if start is None:
        return table
    table.header = header = lines[start]
    if not known_names(section.block, header.cells) and section.block is not COMBINATIONS:
        names = ", ".join(section.block.known(language))
        table.refuse(Message("the row under the title must hold headers, from: {names}", names=names), header)
        return table
    headers = dict(_headers(table, header, is_case))
    if section.block is COMBINATIONS and len(headers) > 2 * limits.LOAD_CASES:  # there may be empty ones
        table.refuse(Message("there are more than {limit} load cases", limit=limits.LOAD_CASES), header)
        return table
    table.end = max(headers, default=header.first) + 1
    table.unheaded = [index for index in range(table.end) if index not in headers]
    body = [line for line in lines[start + 1 :] if line.first < table.end]
    units = body.pop(0) if body and _is_units_row(body[0], table.end) else None
    for index, cell in headers.items():
        _add_column(table, header, index, cell, units.at(index) if units else None, language)
    for line in body:
        if _TOTAL.fullmatch(line.text) and not _may_be_named_total(table, line):
            table.skipped.append(line)
        elif not _repeats_header(table, header, line):
            table.lines.append(line)
    table.skipped += section.numbered
    return table


def _may_be_header(section: Section, line: FilledRow) -> bool:
    return line.first <= section.title.first + 1 or opens(section.block, line.cells[line.first :])


def _headers(
    table: BlockTable, header: FilledRow, is_case: Callable[[str], bool]
) -> Iterator[tuple[int, Cell]]:
    """The header's cells. A gap ends it, unless what follows is clearly one of the block's columns."""
    block = table.section.block
    unused = dict(block.fields)
    for index in range(header.first, len(header.cells)):
        cell = header.cells[index]
        if is_padding(cell):
            continue
        name = split_header(cell).name if isinstance(cell, str) else ""
        if index > header.first and is_padding(header.cells[index - 1]):
            spellings = [spelling for each in unused.values() for spelling in each.spellings]
            if not (nearest(name, spellings, 0.8) or (block is COMBINATIONS and is_case(name))):
                return
        if found := block.find(name):
            unused.pop(found.name, None)
        yield index, cell


def _is_units_row(line: FilledRow, end: int) -> bool:
    filled = [cell for cell in line.cells[:end] if cell is not None]
    return all(isinstance(cell, str) and is_unit(cell) for cell in filled)


def _repeats_header(table: BlockTable, header: FilledRow, line: FilledRow) -> bool:
    if not line.text or line.text != header.text:
        return False
    return _texts(line, table.end) == _texts(header, table.end)


def _may_be_named_total(table: BlockTable, line: FilledRow) -> bool:
    """A combination or a load case may be, if the row has all that an entry needs."""
    block = table.section.block
    filled = all(line.at(column.index) is not None for column in table.columns if column.field.required)
    return block is COMBINATIONS or (block.naming == "case" and filled)


def _texts(line: FilledRow, end: int) -> list[str]:
    return [str(cell) for cell in line.cells[:end]]


def _add_column(
    table: BlockTable, line: FilledRow, index: int, cell: Cell, unit: Cell, language: Language
) -> None:
    """Add the column that `cell` names, or note why not. `unit` is one typed apart from the name."""
    block = table.section.block
    try:
        text = name_of(cell)
        header = split_header(text)
        if NOTE.find(header.name) or is_remark(text):
            return
        found = block.find(header.name)
        if found is None and block is COMBINATIONS:
            header = header if header.unit == "-" else Header(text)
            found = Field((header.name, header.name), "-")
        if found is None:
            raise InputError(_unknown(table, header.name, language))
        if any(name_key(column.field.name) == name_key(found.name) for column in table.columns):
            raise InputError(Message("'{name}' is given twice", name=shown(header.name)))
        header = _with_unit(found, header, unit)
        table.columns.append(BlockColumn(found, index, text, header.unit, found.factor(header)))
    except InputError as error:
        table.refuse(error.problems[0].cause, line, shown(cell))


def _unknown(table: BlockTable, name: str, language: Language) -> Message:
    block = table.section.block
    if block.keyed:
        cause = Message("'{name}' is not a key of this block", name=shown(name))
    else:
        cause = Message("'{name}' is not a column of this block (head remarks with 'note')", name=shown(name))
    suggested = block.names.suggesting(cause, name)
    if suggested is not cause:
        return suggested
    return Message("{cause}; it takes: {names}", cause=cause, names=", ".join(block.known(language)))


def _with_unit(found: Field, header: Header, unit: Cell) -> Header:
    if not isinstance(unit, str) or unit.strip("()[]") == "-":
        return header
    apart = Header(header.name, unit.strip("()[] "))
    if header.unit and found.factor(header) != found.factor(apart):
        raise InputError(Message("has two units, {one} and {other}", one=header.unit, other=apart.unit))
    return apart


def _find_keys(table: BlockTable, language: Language) -> None:
    section = table.section
    keys = (line.first for line in section.lines if known_names(section.block, [line.text]))
    margin = next(keys, section.title.first)
    for line in section.lines:
        if line.first > margin + 1 or is_key_header(line.text):
            continue
        value, beside = line.at(line.first + 1), line.at(line.first + 2)
        unit = beside if isinstance(beside, str) and is_unit(beside) else None
        count = len(table.columns)
        _add_column(table, line, line.first + 1, line.cells[line.first], unit, language)
        if len(table.columns) > count:
            table.lines.append(line)
            if value is None and _is_value(table.columns[-1].field, beside):
                table.refuse(Message("the value must stand in the cell next to its key"), line, line.text)
            elif table.columns[-1].field.many:
                _refuse_error_in_list(table, line)


def _refuse_error_in_list(table: BlockTable, line: FilledRow) -> None:
    """Typed one number to a cell, a list runs on through an error: the bay is there, but not its width."""
    start = line.first + 1
    stop = start + len(line.run(start))
    is_spare = is_padding(line.at(stop)) and not looks_like_number(line.at(stop + 1))
    if len(listed(line.at(start))) == 1 and not is_spare:
        try:
            refuse_error(line.at(stop))
        except InputError as error:
            table.refuse(error.message, line, line.text)


def _is_value(found: Field, cell: Cell) -> bool:
    if found.words and isinstance(cell, str) and not is_error(cell):
        return found.words.find(cell) is not None
    return looks_like_number(cell)
