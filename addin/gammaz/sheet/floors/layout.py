"""Where the floor tables stand in a sheet, and what their header rows say together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from gammaz.sheet.cells import units
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.floors.labels import Label, read_label, unit_label
from gammaz.sheet.floors.table import (
    KINDS,
    MOST_DIRECTIONS,
    MOST_ROWS,
    UNITS,
    FloorColumn,
    FloorTable,
    count_kinds,
    is_figure,
    is_text,
)

Labels: TypeAlias = list[Label]

_HEADER_ROWS = 4
_FIRST_ROWS = 50  # of a sheet with no table, where a misspelt header is looked for
_LONGEST_TITLE = 200
_BLANK = Label()
# Headers that only our own result tables have all of.
_RESULT_SIGNATURES = (
    {"ux", "uy", "rz", "q", "b2"},
    {"m1", "q", "b2", "fictitious"},
    {"m1", "q", "b2", "ficticia"},
    {"m1", "deltam", "weighted"},
    {"m1", "deltam", "ponderado"},
    {"limit", "status", "edge", "racking"},
    {"limite", "situacao", "borda", "distorcao"},
    {"case", "drift", "limit", "status", "gravity"},
    {"caso", "relativo", "limite", "situacao", "gravidade"},
)


@dataclass(frozen=True)
class _Row:
    number: int
    cells: Sequence[Cell]


def find_tables(grid: Grid) -> list[FloorTable]:
    """Each header that names most of a floor table's quantities, with all the rows under it."""
    rows = [_Row(index + 1, cells) for index, cells in enumerate(grid) if any(c is not None for c in cells)]
    tables: list[FloorTable] = []
    for labels, first, below in _headers(rows):
        for span in _side_by_side(labels):
            title = _title(rows[first - 1].cells[span.start : span.stop]) if first else ""
            table = replace(_table(labels, span, rows[below:]), title=title)
            if tables and _continues(tables[-1], table):
                table = _joined(tables.pop(), table)
            tables.append(table)
        if len(tables) > MOST_DIRECTIONS:  # enough to refuse
            break
    return tables


def nearest_header(grid: Grid) -> Labels:
    """Where there is no table: the row of words over numbers that names the most quantities, if any."""
    rows = [cells for cells in grid[:_FIRST_ROWS] if any(cell is not None for cell in cells)]
    headers = [
        _row_labels(cells)
        for index, cells in enumerate(rows)
        if sum(map(is_text, cells)) >= KINDS
        and not any(map(is_figure, cells))
        and any(sum(map(is_figure, below)) >= KINDS for below in rows[index + 1 : index + 3])
    ]
    best = max(headers, key=_kinds, default=[])
    return best if _kinds(best) else []


def _row_labels(cells: Sequence[Cell]) -> Labels:
    texts = {index: str(cell) for index, cell in enumerate(cells) if is_text(cell)}
    # Among other units, N is newtons and not a load; and an unknown word is a unit, to be refused.
    unit_count = sum(len(text) < 24 and units.is_unit(text) for text in texts.values())
    of_units = unit_count > len(texts) / 2 and any(read_label(text).unit for text in texts.values())
    read = unit_label if of_units else read_label
    return [read(texts[index]) if index in texts else _BLANK for index in range(len(cells))]


def is_heading(labels: Labels, figures: int = 0) -> bool:
    """Whether a row with these labels, and so many numbers, belongs to a header, not a title or floor."""
    filled = [label for label in labels if label.text]
    understood = sum(label.understood for label in filled)
    if _kinds(filled) >= KINDS - 1:
        return True
    if understood <= figures:
        return False
    return understood >= 2 or all(
        not label.unknown or (label.has_known_unit and len(label.unknown) <= 2) for label in filled
    )


def _headers(rows: Sequence[_Row]) -> Iterator[tuple[Labels, int, int]]:
    """Each run of header rows as one label per column, with the indices of its first row and of the next."""
    band: list[Labels] = []
    for index, row in enumerate(rows):
        labels = _header_labels(row.cells)
        if band and (not labels or _figures_under(band[-1], row.cells)):
            yield _merged(band), index - len(band), index
            band = []
        if labels:
            band = [*band, labels][-_HEADER_ROWS:]
    if band:
        yield _merged(band), len(rows) - len(band), len(rows)


def _title(cells: Sequence[Cell]) -> str:
    filled = [cell for cell in cells if cell is not None]
    return filled[0][:_LONGEST_TITLE] if len(filled) == 1 and isinstance(filled[0], str) else ""


def _header_labels(cells: Sequence[Cell]) -> Labels | None:
    texts = sum(map(is_text, cells))
    figures = sum(map(is_figure, cells)) if texts else 0
    if texts < KINDS - 1 and texts <= figures:  # nearly every row of a long sheet ends here
        return None
    labels = _row_labels(cells)
    return labels if is_heading(labels, figures) else None


def _figures_under(labels: Labels, cells: Sequence[Cell]) -> bool:
    return any(is_figure(cell) for label, cell in zip(labels, cells, strict=True) if label.understood)


def _merged(band: list[Labels]) -> Labels:
    """A merged cell keeps its text in its first column only, so it is carried over the blanks beside it."""
    if _has_title(band):
        band = [[_as_title(label) for label in band[0]], *band[1:]]
    spans = [_BLANK] * len(band)
    merged = []
    for own in zip(*band, strict=True):
        filled = [depth for depth, label in enumerate(own) if label.text]
        label = _BLANK
        if filled:
            # Under one merged header, a merged unit serves each direction.
            shares_unit = filled[0] > 0 and not own[-1].text and all(own[d].quantity is None for d in filled)
            stop = len(band) - (shares_unit and not spans[-1].words)
            spans[filled[0] : stop] = own[filled[0] : stop]
            for upper in reversed(spans):
                label = label.under(upper)
        merged.append(label)
    return merged


def _has_title(band: list[Labels]) -> bool:
    """Whether the first row is one cell at the left, over a header that is complete without it."""
    top, *rest = ([index for index, label in enumerate(labels) if label.text] for labels in band)
    if len(top) > 1 or not rest or band[0][top[0]].has_known_unit:
        return False
    return top[0] <= min(row[0] for row in rest) and _kinds(_merged(band[1:])) == KINDS


def _as_title(label: Label) -> Label:
    """A title may give a table its direction, or say that its loads are characteristic, but no more."""
    names_loads = label.quantity in UNITS  # `Cálculo do γz` does not say that they are design values
    kept = label.meanings & ({"characteristic", "design"} if names_loads else {"characteristic"})
    if not kept and not label.axis:
        return _BLANK
    return Label(label.text, meanings=kept, axis=label.axis, sense=label.sense)


def _kinds(labels: Labels) -> int:
    return count_kinds(label.quantity for label in labels)


def _side_by_side(labels: Labels) -> list[range]:
    """The columns of each table under this header. A blank column parts two that are each complete."""
    gaps = [index for index, label in enumerate(labels) if not label.text]
    blocks = zip([0, *gaps], [*gaps, len(labels)], strict=True)
    starts = [start for start, stop in blocks if _kinds(labels[start:stop]) == KINDS][1:]
    spans = [range(start, stop) for start, stop in zip([0, *starts], [*starts, len(labels)], strict=True)]
    return spans if _kinds(labels) >= KINDS - 1 else []


def _table(labels: Labels, span: range, below: Sequence[_Row]) -> FloorTable:
    main = [index for index in span if labels[index].quantity in UNITS]
    body: list[_Row] = []
    for row in below:
        cells = [row.cells[index] for index in main]
        if len(body) > MOST_ROWS or _is_next_header(cells):
            break
        if any(cell is not None for cell in cells):
            body.append(row)
    words = {word for index in span for word in labels[index].words}
    ours = any(signature <= words for signature in _RESULT_SIGNATURES)
    # In our own table, each tower's floors follow those of the whole, as another load case's would.
    parts = [index for index in span if ours and labels[index].text in ("part", "parte")]
    columns = tuple(
        FloorColumn(labels[i], "case" if i in parts else labels[i].quantity, [row.cells[i] for row in body])
        for i in span
    )
    return FloorTable(columns, [row.number for row in body], "gammaz" if ours else "typed")


def _is_next_header(cells: Sequence[Cell]) -> bool:
    if any(map(is_figure, cells)):
        return False
    return sum(label.quantity is not None for label in _row_labels(cells)) >= 2


def _continues(first: FloorTable, second: FloorTable) -> bool:
    """Whether `second` only repeats the header, as after a page break, over further floors."""
    if [column.label for column in first.columns] != [column.label for column in second.columns]:
        return False
    if second.rows and first.rows and second.rows[0] <= first.rows[-1]:
        return False
    keys = [(table.of("level") or table.of("floor"))[:1] for table in (first, second)]
    seen, new = ({str(cell) for key in found for cell in key.cells if cell is not None} for found in keys)
    return not seen & new


def _joined(first: FloorTable, second: FloorTable) -> FloorTable:
    pairs = zip(first.columns, second.columns, strict=True)
    columns = tuple(replace(upper, cells=[*upper.cells, *lower.cells]) for upper, lower in pairs)
    return replace(first, columns=columns, rows=[*first.rows, *second.rows])
