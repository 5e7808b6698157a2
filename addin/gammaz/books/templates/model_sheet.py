"""The model sheet of the building and frame templates."""

import re

from gammaz.books.layout import styles
from gammaz.books.layout.workspace import Area, Workspace
from gammaz.books.templates.examples import NAMES
from gammaz.books.templates.input_sheet import NAME, InputSheet
from gammaz.books.templates.status import choices
from gammaz.books.xlsx.book import Book, Formula, Ref
from gammaz.codes.nbr6123.wind import S3_BY_GROUP
from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins
from gammaz.imports.blocks import Blocks, Value
from gammaz.sheet.model.fields import Block, Field
from gammaz.sheet.model.vocabulary import BLOCKS

_ROWS_TO_A_PAGE = 80
_SPARE_ROWS = 2  # after each block
_MARKED_PROBLEMS = 20
_REMARK = {**NAME, "text_wrap": False, "font_color": styles.GREY, "font_size": 9}
_FROM_THE_CHART = Message("Ca; if blank, it is read from NBR 6123's chart")
_HINTS = {
    "floors": Message("as drawn lets towers that nothing joins sway apart"),
    "ground": Message("the storey whose top is at ground level; blank if there is no basement"),
    "construction": Message("staged applies G storey by storey"),
    "s3": Message(
        "by the groups of 2023: 1 (rescue, hospitals) {a:.2f}; 2 (crowds, schools) {b:.2f}; "
        "3 (homes, shops) {c:.2f}; 4 (stores) {d:.2f}; 5 (temporary) {e:.2f}",
        **dict(zip("abcde", S3_BY_GROUP.values(), strict=True)),
    ),
    "drag x": _FROM_THE_CHART,
    "drag y": _FROM_THE_CHART,
}


class ModelInputSheet(InputSheet):
    def __init__(self, book: Book, blocks: Blocks, rows: int) -> None:
        super().__init__(book, Message("Model"), "model", 4, (140, 180, *[80] * 11), rows)
        self.hint(
            1,
            Message(
                "Type over the example, or clear it and paste another model. Insert rows as you need them."
            ),
        )
        self.hint(2, Message("Z is up. A blank takes its default, and a row that starts with # is a remark."))
        row, breaks = 0, [-self.body.row]
        for title, typed in blocks.items():
            block = BLOCKS[title]
            if row + len(typed) - breaks[-1] > _ROWS_TO_A_PAGE:
                breaks.append(row)
            self.write(row, [block.twins])
            (self._write_keys if block.keyed else self._write_table)(block, row + 1, typed)
            row += 1 + len(typed) + (1 if block.keyed else _SPARE_ROWS)
        self.sheet.xlsx.set_h_pagebreaks([self.body.row + row for row in breaks[1:]])

    def _write_keys(self, block: Block, top: int, rows: list[list[Value]]) -> None:
        for row, (key, value) in enumerate(rows, top):
            field, label = _header(block, key, self.book.language)
            self.write(row, [label, value])
            self._offer(field, self.body.at(row, 1))
            if hint := _HINTS.get(field.name):
                self.sheet.put(self.body.at(row, 3), f"# {self.book.say(hint)}", _REMARK)

    def _write_table(self, block: Block, top: int, rows: list[list[Value]]) -> None:
        fields, labels = zip(*(_header(block, text, self.book.language) for text in rows[0]), strict=True)
        self.write(top, labels)
        for row, cells in enumerate(rows[1:], top + 1):
            self.write(row, cells)
        for column, field in enumerate(fields):
            self._offer(field, self.body.at(top + 1, column, len(rows) - 1 + _SPARE_ROWS))

    def _offer(self, field: Field, cells: Ref) -> None:
        if field.words:
            words = [self.book.say(_twins(names)) for names in field.words.spellings.values()]
            # A comma would part the list; the reader takes "1.1 Ecs" in either language.
            self.sheet.xlsx.data_validation(
                *cells.corners, choices([word.replace(",", ".") for word in words])
            )

    def mark(self, workspace: Workspace, check: Area) -> None:
        """Colour the rows that have a problem, and the titles and headers wherever they come to stand."""
        blocks = sorted(BLOCKS.values(), key=lambda block: block.keyed)
        titles = workspace.block("titles", [[title] for block in blocks for title in block.twins])
        headed = titles.at(0, 0, 2 * sum(not block.keyed for block in blocks))
        wrong = [[_row_in_error(check, row + 1)] for row in range(_MARKED_PROBLEMS)]
        define = self.book.define
        in_error = define("rows_in_error", workspace.block("rows in error", wrong))
        rules = {
            f"COUNTIF({in_error},ROW())>0": styles.BAD,
            f"SUMPRODUCT(--EXACT({define('block_titles', titles)},INDEX($A:$A,ROW())))>0": {
                **styles.HEADER,
                "bold": True,
            },
            f"SUMPRODUCT(--EXACT({define('table_titles', headed)},INDEX($A:$A,ROW()-1)))>0": styles.SUBHEADER,
        }
        for condition, look in rules.items():
            styles.when(self.sheet, self.body, condition, look)


def _row_in_error(check: Area, row: int) -> Formula:
    is_error = ",".join(styles.is_any(check.cell(row, 2), [Message("error")]))
    return Formula(f'IF(OR({is_error}),{check.cell(row, 1)},"")')


def blocks_of(example: str) -> Blocks:
    blocks: Blocks = {}
    for text in example.strip().split("\n\n"):
        title, *lines = text.strip().splitlines()
        block, rows = BLOCKS[title], [line.split(",") for line in lines]
        if block.keyed:
            blocks[title] = [[key, _value(_header(block, key, "en")[0], value)] for key, value in rows]
        else:
            fields = [_header(block, header, "en")[0] for header in rows[0]]
            blocks[title] = [[*rows[0]], *([*map(_value, fields, row)] for row in rows[1:])]
    return blocks


def _header(block: Block, text: Value, language: Language) -> tuple[Field, str]:
    """A load case heads its own column in COMBINATIONS."""
    name, bracket, unit = str(text).partition(" (")
    field = block.fields.get(name) or Field((name, name), "-")
    return field, field.twins.spelled(language) + bracket + unit


def _value(field: Field, text: str) -> Value:
    if field.words and text:
        return _twins(field.words.spellings[field.words.choose(text)])
    return float(text) if re.fullmatch(r"-?[\d.]+", text) else NAMES.get(text, text or None)


def _twins(spellings: tuple[str, ...]) -> Twins:
    return Twins(*(spellings * 2)[:2])
