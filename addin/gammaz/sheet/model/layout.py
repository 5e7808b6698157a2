"""Where the blocks of a model sheet lie."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import NoReturn

from gammaz import limits
from gammaz.errors import InputError, Message, Problem
from gammaz.i18n.language import Language
from gammaz.sheet.cells.grid import Grid, read_grid
from gammaz.sheet.cells.numbers import is_error, looks_like_number, number, shown
from gammaz.sheet.cells.units import split_header
from gammaz.sheet.cells.values import PADDING_CODES, Cell, CellError, Cells
from gammaz.sheet.cells.words import key
from gammaz.sheet.model.fields import Block, listed
from gammaz.sheet.model.vocabulary import BLOCKS, FRAME_BLOCKS, SETTINGS, TITLES, WIND

_MOST_PROBLEMS = 1000
_SPELLINGS = {
    key(name) for block in BLOCKS.values() for each in block.fields.values() for name in each.spellings
}
_KEY_HEADERS = ("key", "chave", "setting", "parameter", "parametro")
_NUMBERED = re.compile(r"#\d")
_REMARK = re.compile(r"#|(notes?|notas?|obs\.?|observa\w+|source|fonte) ?:|obs\. ", re.IGNORECASE)


@dataclass(frozen=True)
class FilledRow:
    """A row that holds something."""

    row: int  # counted from 1
    cells: tuple[Cell, ...]
    first: int  # the index of its first filled cell

    @property
    def text(self) -> str:
        """The first filled cell, if that is text."""
        cell = self.cells[self.first]
        return cell if isinstance(cell, str) else ""

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else None

    def run(self, index: int) -> list[Cell]:
        """This cell and the numbers next to it: a list may be typed in one cell, or one number to a cell."""
        first, rest = self.at(index), list(takewhile(looks_like_number, self.cells[index + 1 :]))
        return [first] if rest and _sums_up(rest[0], listed(first)) else [first, *rest]


def _sums_up(cell: Cell, items: Sequence[Cell]) -> bool:
    """Whether `cell` is the count or the total of a list typed in one cell."""
    with suppress(InputError):
        value, total = number(cell, "."), sum(number(item, ".") for item in items)
        return len(items) > 1 and (value == len(items) or math.isclose(value, total))
    return False


@dataclass(frozen=True)
class Section:
    """One block as typed. A sheet may hold several of a kind."""

    block: Block
    title: FilledRow
    lines: list[FilledRow] = field(default_factory=list)
    numbered: list[FilledRow] = field(default_factory=list)  # notes such as `#1`, which may be meant as names


@dataclass
class Layout:
    grid: Grid
    sections: list[Section] = field(default_factory=list)
    # Each of these leaves rows unread, so names that seem to be missing may not be.
    problems: list[Problem] = field(default_factory=list)

    @property
    def language(self) -> Language:
        """That of most titles."""
        titles = [(key(each.title.text), each.block.twins) for each in self.sections]
        lead = sum((typed == key(twins.pt)) - (typed == key(twins.en)) for typed, twins in titles)
        return "pt" if lead > 0 else "en"


def find_layout(cells: Cells) -> Layout:
    layout = Layout(_without_spacer(read_grid(cells)))
    filled = list(_lines(layout.grid))
    lines = [line for line in filled if not is_remark(line.text)]
    above: list[FilledRow] = []
    current: Section | None = None
    skipping = False
    for index, line in enumerate(lines):
        if block := _title(lines, index, current):
            current, skipping = Section(block, line), False
            layout.sections.append(current)
        elif current is None:
            above.append(line)
        elif _is_unknown_title(lines, index, current):
            add_problem(layout.problems, _unknown_title(line))
            skipping = True
        elif not skipping:
            current.lines.append(line)
            if len(current.lines) > limits.BLOCK_ROWS and current.block not in FRAME_BLOCKS:
                return _cut_short(layout, current)
    if layout.sections:
        layout.problems += _stranded(above, layout.sections[0].title.first)
        layout.problems += _side_by_side(lines)
        titles = [section.title.row for section in layout.sections]
        for line in filled:
            if line.row > titles[0] and _NUMBERED.match(line.text):
                layout.sections[bisect(titles, line.row) - 1].numbered.append(line)
    return layout


def _cut_short(layout: Layout, too_long: Section) -> Layout:
    cause = Message("the block has more than {limit} rows", limit=limits.BLOCK_ROWS)
    layout.problems.append(Problem(cause, too_long.title.text, too_long.lines[-1].row))
    del too_long.lines[1:]  # its header still shows what the sheet is
    return layout


def add_problem(problems: list[Problem], problem: Problem) -> None:
    """Keep a problem, unless there are so many that reading on is a waste of time."""
    problems.append(problem)
    if len(problems) >= _MOST_PROBLEMS:
        refuse_all(problems)


def refuse_all(problems: list[Problem]) -> NoReturn:
    raise InputError(sorted(problems, key=lambda problem: problem.row or 0))


def is_padding(cell: Cell) -> bool:
    """A blank, or the #N/A with which VSTACK fills out a narrow block."""
    code = cell.code if isinstance(cell, CellError) else cell
    return cell is None or (isinstance(code, str) and code.upper() in PADDING_CODES)


def is_remark(cell: Cell) -> bool:
    return isinstance(cell, str) and _REMARK.match(cell) is not None and not is_error(cell)


def is_key_header(cell: Cell) -> bool:
    """The `key` of a `key, value` row, which a keyed block may start with."""
    return isinstance(cell, str) and key(cell) in _KEY_HEADERS


def known_names(block: Block, cells: Sequence[Cell]) -> int:
    return sum(isinstance(cell, str) and block.find(split_header(cell).name) is not None for cell in cells)


def opens(block: Block, cells: Sequence[Cell]) -> bool:
    """Whether `cells` start the way that the first row under the block's title does."""
    if block.keyed and cells and is_key_header(cells[0]):
        return True
    if block.keyed or len(block.fields) == 1:
        return known_names(block, cells[:1]) == 1
    return known_names(block, cells) >= 2


def _without_spacer(grid: Grid) -> Grid:
    """Drop empty columns after the first filled one, as merged cells leave: they part keys from values."""
    filled = (
        index for index in range(len(grid[0]) if grid else 0) if any(row[index] is not None for row in grid)
    )
    first, second = next(filled, 0), next(filled, 0)
    if second <= first + 1:
        return grid
    return [row[: first + 1] + row[second:] for row in grid]


def _lines(grid: Grid) -> Iterator[FilledRow]:
    blank: tuple[Cell, ...] | None = None
    for row, cells in enumerate(grid, 1):
        if cells is blank:
            continue
        first = next((index for index, cell in enumerate(cells) if cell is not None), None)
        if first is None:
            blank = cells
        else:
            yield FilledRow(row, cells, first)


def _below(lines: Sequence[FilledRow], index: int) -> Sequence[Cell]:
    """The next row from its first filled cell, if that is under this one's. Side notes are passed."""
    for line in lines[index + 1 : index + 6]:
        if line.first <= lines[index].first + 1:
            return line.cells[line.first :] if line.first >= lines[index].first - 1 else ()
    return ()


def _stands_alone(line: FilledRow) -> bool:
    beside = line.at(line.first + 1)
    return (is_padding(beside) or is_remark(beside)) and not any(map(looks_like_number, line.cells))


def _title(lines: Sequence[FilledRow], index: int, current: Section | None) -> Block | None:
    """A title's word may also be a setting (`slabs`), a case (`wind`) or part of a note."""
    line = lines[index]
    block = TITLES.find(line.text)
    if block is None or looks_like_number(line.at(line.first + 1)):
        return None
    if opens(block, _below(lines, index)):
        return block
    if current and line.first > current.title.first:
        return None
    if current and current.block is SETTINGS and SETTINGS.find(line.text):
        return None
    return block if _stands_alone(line) else None


def _is_unknown_title(lines: Sequence[FilledRow], index: int, current: Section) -> bool:
    line = lines[index]
    if not line.text or line.first > current.title.first or not _stands_alone(line):
        return False
    if is_error(line.text) or known_names(current.block, [line.text]):
        return False
    in_capitals = line.text.isupper() and len(line.text) > 3 and not any(map(str.isdigit, line.text))
    below = _below(lines, index)
    if not in_capitals and below and TITLES.find(str(below[0])):  # SLABS is a setting's name too
        return False
    return in_capitals or _is_header(below) or (not current.block.keyed and _is_key(below))


def _is_key(cells: Sequence[Cell]) -> bool:
    return any(known_names(block, cells[:1]) for block in (SETTINGS, WIND))


def _is_header(cells: Sequence[Cell]) -> bool:
    """Whether `cells` start the way that some block does."""
    names = [cell for cell in cells[:6] if isinstance(cell, str) and not is_padding(cell)]
    if not names or key(split_header(names[0]).name) not in _SPELLINGS:
        return False
    enough = min(3, max(2, len(names)))
    return any(known_names(block, names) >= enough for block in BLOCKS.values() if not block.keyed)


def _unknown_title(line: FilledRow) -> Problem:
    cause = Message("'{text}' is not the title of a block (a note starts with #)", text=shown(line.text))
    return Problem(TITLES.suggesting(cause, line.text), row=line.row)


def _stranded(above: Sequence[FilledRow], margin: int) -> list[Problem]:
    """Free text may stand above the first title, but not the rows of a block whose title is wrong."""
    above = [line for line in above if line.first <= margin + 1]
    for index, line in enumerate(above):
        cells = line.cells[line.first :]
        if _is_key(cells) or _is_header(cells) or sum(map(looks_like_number, cells[:3])) > 1:
            titles = [each for each in above[:index] if each.text and _stands_alone(each)]
            if titles:
                return [_unknown_title(titles[-1])]
            return [Problem(Message("this row has no block title above it"), row=line.row)]
    return []


def _side_by_side(lines: Sequence[FilledRow]) -> Iterator[Problem]:
    """Cells to the right of a block are notes, so a block typed there would be lost."""
    for line, below in pairwise(lines):
        for index in range(min(line.first, below.first) + 2, len(line.cells)):
            cell = line.cells[index]
            block = TITLES.find(cell) if isinstance(cell, str) and cell[0].isalpha() else None
            if block and below.cells[index] is not None and opens(block, below.cells[index:]):
                cause = Message("stands beside another block: put the blocks one under another")
                yield Problem(cause, shown(cell), line.row)
