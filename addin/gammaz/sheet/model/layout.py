"""Where the blocks of a model sheet lie."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from gammaz.errors import Message, Problem
from gammaz.sheet.cells import Cell, CellError
from gammaz.sheet.grid import Grid
from gammaz.sheet.language import Language
from gammaz.sheet.model.fields import Block
from gammaz.sheet.model.vocabulary import BLOCKS, SETTINGS, TITLE_NAMES, TITLES
from gammaz.sheet.numbers import is_error, looks_like_number, shown
from gammaz.sheet.units import split_header
from gammaz.sheet.words import key, nearest, with_suggestion

_REMARK = re.compile(r"#|(notes?|notas?|obs\.?|observa\w+|source|fonte) ?:|obs\. ", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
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


@dataclass(frozen=True)
class Section:
    """One block as typed. A sheet may hold several of a kind."""

    block: Block
    title: Line
    lines: list[Line] = field(default_factory=list)


@dataclass
class Layout:
    sections: list[Section] = field(default_factory=list)
    # Each of these leaves rows unread, so names that seem to be missing may not be.
    problems: list[Problem] = field(default_factory=list)

    @property
    def language(self) -> Language:
        """That of most titles."""
        english = sum(key(each.title.text) == key(each.block.name) for each in self.sections)
        return "pt" if 2 * english < len(self.sections) else "en"


def find_layout(grid: Grid) -> Layout:
    lines = list(_lines(grid))
    layout = Layout()
    above: list[Line] = []
    current: Section | None = None
    skipping = False
    for index, line in enumerate(lines):
        if block := _title(lines, index, current):
            current, skipping = Section(block, line), False
            layout.sections.append(current)
        elif current is None:
            above.append(line)
        elif _is_unknown_title(lines, index, current):
            layout.problems.append(_unknown_title(line))
            skipping = True
        elif not skipping:
            current.lines.append(line)
    if layout.sections:
        layout.problems += _stranded(above, layout.sections[0].title.first)
        layout.problems += _side_by_side(lines)
    return layout


def is_padding(cell: Cell) -> bool:
    """A blank, or the #N/A with which VSTACK fills out a narrow block."""
    code = cell.code if isinstance(cell, CellError) else cell
    return cell is None or (isinstance(code, str) and code.upper() in ("#N/A", "#N/D"))


def is_remark(cell: Cell) -> bool:
    return isinstance(cell, str) and _REMARK.match(cell) is not None and not is_error(cell)


def known_names(block: Block, cells: Sequence[Cell]) -> int:
    return sum(isinstance(cell, str) and block.find(split_header(cell).name) is not None for cell in cells)


def opens(block: Block, cells: Sequence[Cell]) -> bool:
    """Whether `cells` start the way that the first row under the block's title does."""
    if block.keyed or len(block.fields) == 1:
        return known_names(block, cells[:1]) == 1
    return known_names(block, cells) >= 2


def _lines(grid: Grid) -> Iterator[Line]:
    blank: tuple[Cell, ...] | None = None
    for row, cells in enumerate(grid, 1):
        if cells is blank:
            continue
        first = next((index for index, cell in enumerate(cells) if cell is not None), None)
        if first is None:
            blank = cells
        elif not is_remark(cells[first]):
            yield Line(row, cells, first)


def _below(lines: Sequence[Line], index: int) -> Sequence[Cell]:
    """The next row that starts under this one and not off to its right, from its first filled cell."""
    for line in lines[index + 1 : index + 6]:
        if line.first <= lines[index].first + 1:
            return line.cells[line.first :]
    return ()


def _stands_alone(line: Line) -> bool:
    beside = line.at(line.first + 1)
    return (is_padding(beside) or is_remark(beside)) and not any(map(looks_like_number, line.cells))


def _title(lines: Sequence[Line], index: int, current: Section | None) -> Block | None:
    """A title's word may also be a setting (`slabs`), a case (`wind`) or part of a note."""
    line = lines[index]
    block = TITLES.find(line.text)
    if block is None or looks_like_number(line.at(line.first + 1)):
        return None
    if opens(block, _below(lines, index)):
        return block
    if current and (
        line.first > current.title.first or (current.block is SETTINGS and SETTINGS.find(line.text))
    ):
        return None
    return block if _stands_alone(line) else None


def _is_unknown_title(lines: Sequence[Line], index: int, current: Section) -> bool:
    line = lines[index]
    if not line.text or line.first > current.title.first or not _stands_alone(line):
        return False
    if is_error(line.text) or known_names(current.block, [line.text]):
        return False
    if any(letter.isdigit() for letter in line.text):
        return _is_header(_below(lines, index))
    in_capitals = line.text.isupper() and len(line.text) > 3
    return in_capitals or _is_header(_below(lines, index)) or bool(nearest(line.text, TITLE_NAMES, 0.75))


def _is_header(cells: Sequence[Cell]) -> bool:
    enough = min(3, max(2, sum(not is_padding(cell) for cell in cells)))
    return any(known_names(block, cells) >= enough for block in BLOCKS.values() if not block.keyed)


def _unknown_title(line: Line) -> Problem:
    cause = Message("'{text}' is not the title of a block (a note starts with #)", text=shown(line.text))
    return Problem(with_suggestion(cause, line.text, TITLE_NAMES, cutoff=0.3), row=line.row)


def _stranded(above: Sequence[Line], margin: int) -> list[Problem]:
    """Free text may stand above the first title, but not the rows of a block whose title is wrong."""
    above = [line for line in above if line.first <= margin + 1]
    for index, line in enumerate(above):
        cells = line.cells[line.first :]
        is_key = any(block.keyed and opens(block, cells) for block in BLOCKS.values())
        if is_key or _is_header(cells) or sum(map(looks_like_number, cells[:3])) > 1:
            titles = [each for each in above[:index] if each.text and _stands_alone(each)]
            if titles:
                return [_unknown_title(titles[-1])]
            return [Problem(Message("this row has no block title above it"), row=line.row)]
    return []


def _side_by_side(lines: Sequence[Line]) -> Iterator[Problem]:
    """Cells to the right of a block are notes, so a block typed there would be lost."""
    for line, below in pairwise(lines):
        for index in range(line.first + 2, len(line.cells)):
            cell = line.cells[index]
            if not isinstance(cell, str) or line.cells[index - 1] is not None:
                continue
            block = TITLES.find(cell)
            if block and below.cells[index] is not None and opens(block, below.cells[index:]):
                cause = Message("stands beside another block: put the blocks one under another")
                yield Problem(cause, shown(cell), line.row)
