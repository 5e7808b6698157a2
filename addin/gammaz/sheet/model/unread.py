"""Warnings on what was typed like data, but lies where a note would, and so is not read.

A sheet may carry notes and working beside its blocks, so each rule asks for a sign that a value was meant.
"""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.numbers import is_error, looks_like_number, number, shown
from gammaz.sheet.cells.units import is_unit, split_header
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model.fields import Field, listed
from gammaz.sheet.model.headers import BlockTable
from gammaz.sheet.model.layout import FilledRow, is_padding, is_remark, known_names
from gammaz.sheet.model.vocabulary import COLUMNS, COMBINATIONS, NOTE, POINTS, STOREYS

_NEAR = 2  # blank cells: past a wider gap, a number is a note
_WORD = re.compile(r"[^\W\d]{3}")
_CONCRETE_CLASS = re.compile(r"c\d\d")
_REFERENCES = ("from", "to", "at")  # the optional columns that name a storey or a place


def unread(tables: Sequence[BlockTable]) -> Iterator[Problem]:
    """For each table, the first of each kind."""
    named = (table for table in tables if table.section.block in (STOREYS, COLUMNS, POINTS))
    names = {name_key(line.text) for table in named for line in table.lines if line.text}
    for table in tables:
        if table.section.block.keyed:
            yield from _beside_keys(table)
            yield from islice(_keys_off_the_margin(table), 1)
        elif table.header:
            yield from islice(_beside_rows(table, table.header, names), 1)
            yield from islice(_skipped_entries(table), 1)


def _warning(cause: Message, table: BlockTable, line: FilledRow, column: str | None = None) -> Problem:
    return Problem(cause, table.title, line.row, column, listed_last=True)


def _filled(line: FilledRow, start: int) -> Iterator[tuple[int, Cell]]:
    return ((index, cell) for index, cell in enumerate(line.cells[start:], start) if not is_padding(cell))


def _is_figure(cell: Cell) -> bool:
    """A number, or what a slip makes of one: an error, a date, or text such as `5m` or `5 5`."""
    if not isinstance(cell, str):
        return True
    return looks_like_number(cell) or is_error(cell) or (cell[0].isdigit() and not _WORD.search(cell))


def _beside_rows(table: BlockTable, header: FilledRow, names: set[str]) -> Iterator[Problem]:
    fields = list(table.section.block.fields.values())
    used = {column.field.name for column in table.columns}
    unused = [each for each in fields if each.name not in used]
    if table.section.block is COMBINATIONS:
        unused = [Field(("case", "case"), "-")]
    # Past one empty cell, a bare number is a note unless a column is lacking and nothing labels it.
    reach = 1 if unused and not _is_labelled(table, table.end + 1) else 0
    for line in table.lines:
        for index, cell in _filled(line, table.end):
            gap, above = index - table.end, header.at(index)
            if not (_is_figure(cell) or _is_word_of(fields, names, str(cell))):
                break  # a note, or the label of the working that follows it
            if is_padding(above):
                if gap <= reach:
                    cause = Message(
                        "'{text}' has no header above it, and is not read: is a header missing, "
                        "or a number split at its decimal comma?",
                        text=shown(cell).removesuffix(".0"),
                    )
                    yield _warning(cause, table, line)
            elif isinstance(above, str) and _may_head_a_column(table, above, unused, gap):
                cause = Message(
                    "is not read, as it stands past an empty column: close the gap, "
                    "or start its header with # if it is a note"
                )
                yield _warning(cause, table, header, shown(above))


def _is_word_of(fields: Sequence[Field], names: set[str], text: str) -> bool:
    """Whether one of `fields` could hold this text, such as `both`, `C40` or `Typical 3`."""
    name = name_key(text)
    is_name = name in names or name.rstrip("0123456789 ") in names
    if _CONCRETE_CLASS.fullmatch(name) or (is_name and any(each.name in _REFERENCES for each in fields)):
        return True
    return any(each.words and each.words.find(text) is not None for each in fields)


def _is_labelled(table: BlockTable, index: int) -> bool:
    """Whether a column beside the table has words in it, as a column of notes has."""
    cells = (line.at(index) for line in (table.section.title, *table.section.lines))
    return any(not is_padding(cell) and not _is_figure(cell) for cell in cells)


def _may_head_a_column(table: BlockTable, text: str, unused: Sequence[Field], gap: int) -> bool:
    """Working such as `area (m²)` is told by its unit, which none of the block's other columns takes."""
    header = split_header(text)
    if is_remark(text) or NOTE.find(header.name):
        return False
    if found := table.section.block.find(header.name):
        return found in unused
    if not (header.unit and is_unit(header.unit)):
        return gap == 1 and bool(unused)
    for each in unused:
        with suppress(InputError):
            each.factor(header)
            # Any working may be in m, but a load's unit is a sign by itself.
            return gap <= _NEAR or each.name in ("dead", "live")
    return False


def _skipped_entries(table: BlockTable) -> Iterator[Problem]:
    """Rows that have all that an entry needs, under a name such as `#1` or `Total`."""
    needed = [column for column in table.columns if column.field.required]
    for line in table.skipped:
        filled = {column.field.name for column in table.columns if not is_padding(line.at(column.index))}
        is_full = len(filled) > 1 and all({c.field.name, c.field.unless} & filled for c in needed)
        if is_full and not _is_total_height(table, line):
            cause = Message(
                "a row named '{name}' is skipped, as a note or a total: if it is an entry, rename it",
                name=shown(line.text),
            )
            yield _warning(cause, table, line)


def _is_total_height(table: BlockTable, line: FilledRow) -> bool:
    """Of full rows, only that under STOREYS may be a total: places and names do not add up."""
    if table.section.block is not STOREYS or is_remark(line.text):
        return False
    places = {column.field.name: column.index for column in table.columns}

    def value(row: FilledRow, name: str) -> float:
        cell = row.at(places[name]) if name in places else None
        return number(cell, ".") if looks_like_number(cell) else 1.0

    with suppress(InputError):
        heights = [(value(row, "height"), value(row, "repeat")) for row in table.lines]
        totals = sum(height for height, _ in heights), sum(height * count for height, count in heights)
        return any(math.isclose(value(line, "height"), total, rel_tol=0.01) for total in totals)
    return False


def _beside_keys(table: BlockTable) -> Iterator[Problem]:
    for column, line in zip(table.columns, table.lines, strict=True):
        if column.field.many:
            cause = _beside_a_list(line, column.index)
        else:
            cause = _beside_a_value(line, column.index)
        if cause:
            yield _warning(cause, table, line, column.text)


def _beside_a_value(line: FilledRow, start: int) -> Message | None:
    index, cell = next(_filled(line, start + 1), (0, None))
    reach = _NEAR if line.at(start) is None else 1
    if cell is None or index > start + reach or not looks_like_number(cell):
        return None
    return Message(
        "'{text}' is not read: a key takes only the cell next to it; is a number split at its decimal comma?",
        text=shown(cell).removesuffix(".0"),
    )


def _beside_a_list(line: FilledRow, start: int) -> Message | None:
    run = line.run(start)
    bays = shown(" ".join(str(each).removesuffix(".0") for cell in run for each in listed(cell)))
    stop = start + len(run)
    for index, cell in _filled(line, stop):
        if index > stop + _NEAR or (not _is_figure(cell) and _WORD.search(str(cell))):
            break
        if _is_figure(cell):
            return Message(
                "'{text}' is not read, so the list is {bays}: type it all in one cell, "
                "or one to a cell with no gap",
                text=shown(cell).removesuffix(".0"),
                bays=bays,
            )
    if len(run) > 1 and len(listed(run[0])) > 1:
        return Message(
            "the next cell was read too, so the list is {bays}: type it all in one cell",
            bays=bays,
        )
    return None


def _keys_off_the_margin(table: BlockTable) -> Iterator[Problem]:
    block, given = table.section.block, [column.field for column in table.columns]
    for line in table.section.lines:
        is_key = known_names(block, [line.text]) and block.find(split_header(line.text).name) not in given
        is_near = line.first <= table.section.title.first + 1 + _NEAR
        if is_key and is_near and line.at(line.first + 1) is not None:
            yield _warning(Message("is not read: put it under the other keys"), table, line, line.text)
