"""The hidden sheet that holds a workbook's function calls and chart data.

A table function is an array formula here, whose spare cells hold #N/A. The pages show only the rows in use.
On opening, Calc works out again the arrays and every stored truth or empty text. So that it keeps the other
stored results when it has no add-in, flags are numbers and cells that may be empty are guarded.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from gammaz.books.xlsx.book import Book, BookSheet, Content, Formula, Ref
from gammaz.errors import Message
from gammaz.i18n.display import TERMS


def displayed(name: object) -> str:
    """A formula for one of our headers or items as people should read it: γz for gamma_z."""
    for released, better in TERMS.items():
        name = f'SUBSTITUTE({name},"{released}","{better}")'
    return str(name)


def comparable(value: object) -> str:
    """A formula for a value of a returned table, on which look-ups work.

    In Calc, =, MATCH, VLOOKUP and SUMIF miss an add-in's text until an operator has made it anew.
    """
    return f'IF(ISNUMBER({value}),{value},{value}&"")'


@dataclass(frozen=True)
class Area:
    """The table that a function returns."""

    cells: Ref  # from its header down
    answered: Ref  # 1 or 0
    count: Ref  # of the rows under the header; 0 unless it answered
    cause: Ref  # the refusal, or ""

    @property
    def room(self) -> int:
        """One more row is calculated than fits, to tell a full table from one that was cut off."""
        return self.cells.height - 2

    def column(self, index: int) -> Ref:
        return self.cells.at(1, index, self.cells.height - 1)

    def header(self) -> list[Content]:
        return [
            Formula(f'IF({self.answered},{displayed(self.cells.at(0, c))},"")')
            for c in range(self.cells.width)
        ]

    def cell(self, row: int, column: int) -> Formula:
        """Rows count from 1, under the header."""
        return Formula(f'IF({self.count}>={row},IFERROR({comparable(self.cells.at(row, column))},""),"")')

    def rows(self, count: int) -> list[list[Content]]:
        return self._table(self.cell, count)

    def window(self, before: object, length: object, room: int) -> list[list[Content]]:
        """The header, and `length` rows after the first `before`. Both are formulas."""

        def cell(row: int, column: int) -> Content:
            found = comparable(f"INDEX({self.column(column)},{before}+{row})")
            return Formula(f'IF({length}>={row},IFERROR({found},""),"")')

        return self._table(cell, room)

    def _table(self, cell: Callable[[int, int], Content], count: int) -> list[list[Content]]:
        columns = range(self.cells.width)
        return [self.header(), *([cell(row, column) for column in columns] for row in range(1, count + 1))]


class Workspace:
    def __init__(self, book: Book) -> None:
        self.book = book
        self._row, self._column = 0, 3

    @cached_property
    def sheet(self) -> BookSheet:
        """Added when first needed, since a workbook cannot start with a hidden sheet."""
        sheet = self.book.add_sheet(Message("Workspace"))
        sheet.xlsx.hide()
        sheet.xlsx.set_column(0, 1, 30)
        return sheet

    def value(self, label: str, formula: str) -> Ref:
        self._row += 1
        self.sheet.put(self.sheet.at(self._row, 0), label)
        return self.sheet.put(self.sheet.at(self._row, 1), Formula(formula))

    def probe(self, follows: str) -> Ref:
        """A cell that asks the add-in on opening, and whenever the number `follows` is worked out again.

        It stores no answer. Calc works out every array formula on opening, and Excel holds a SUMIF over
        unequal ranges to be volatile. NOW would make a Calc without the add-in wipe the stored results.
        """
        cell, blank = self._reserve("probe", 1, 1), self.sheet.at(0, 2, 2)
        call = f"GZ_AMPLIFIER(1+0*{follows}+SUMIF({blank},1,{blank.at(0)}))"
        self.sheet.put_array(cell, Formula(call, stored=""))
        return cell

    def block(self, label: str, rows: Sequence[Sequence[Content]]) -> Ref:
        block = self._reserve(label, len(rows), max(map(len, rows)))
        for row, cells in enumerate(rows):
            for column, content in enumerate(cells):
                self.sheet.put(block.at(row, column), content)
        return block

    def area(self, label: str, call: str, room: int, width: int, void: object = "") -> Area:
        """It counts as unanswered while the cell `void` holds any text."""
        cells = self._reserve(label, room + 2, width)
        self.sheet.put_array(cells, Formula(call))
        first, names = cells.at(0), cells.at(1, 0, room + 1)
        given = f"IFERROR(IF(LEN({first})>0,1,0),0)"
        answered = self.value(f"{label}: answered", f"IF(LEN({void})>0,0,{given})" if void else given)
        count = self.value(f"{label}: rows", f"IF({answered},SUMPRODUCT(--ISTEXT({names}))+COUNT({names}),0)")
        cause = self.value(f"{label}: cause", f'IF(ISERROR({first}),IFERROR({cells.at(0, 1)}&"",""),"")')
        return Area(cells, answered, count, cause)

    def _reserve(self, label: str, height: int, width: int) -> Ref:
        self.sheet.put(self.sheet.at(0, self._column), label)
        block = self.sheet.at(1, self._column, height, width)
        self._column += width + 1
        return block
