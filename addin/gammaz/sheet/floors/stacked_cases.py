"""Load cases that stand one under another in a floor table, beside a column that names them."""

from collections import Counter

from gammaz.sheet.cells.numbers import is_error, located
from gammaz.sheet.cells.words import name_key, name_of
from gammaz.sheet.floors.angles import angle_in
from gammaz.sheet.floors.body import is_total
from gammaz.sheet.floors.table import MOST_ROWS, UNITS, FloorTable, check_floor_count, is_figure, is_void


def by_case(table: FloorTable) -> dict[str, FloorTable]:
    """Each case's own table, by its name. A table of one case comes whole, under no name."""
    if not table.of("case"):
        return {"": table}
    check_floor_count(len(table.rows), MOST_ROWS)
    rows: dict[str, list[int]] = {}
    for index, name in enumerate(_case_names(table)):
        rows.setdefault(name, []).append(index)
    if len(rows) < 2 or not (table.origin == "gammaz" or _repeats_floors(table, rows)):
        return {"": table}
    if table.origin == "gammaz":  # it also lists a tower that this combination does not push
        forces = table.of("horizontal")
        pushed = {name: own for name, own in rows.items() if any(f.cells[i] for f in forces for i in own)}
        rows = pushed or rows
    return {name: table.keeping(indices) for name, indices in rows.items()}


def angle_of_case(table: FloorTable, case: str) -> float | None:
    """Of one of `by_case`'s names. A table that came whole has the angle that all its rows name."""
    columns = table.of("case")
    if not columns:
        return None
    header = columns[0].label.text  # under `direction`, a bare 45 is an angle
    angles = {angle_in(f"{header} {name}") for name in ({case} if case else set(_case_names(table)))}
    return angles.pop() if len(angles) == 1 else None


def _case_names(table: FloorTable) -> list[str]:
    """A blank has the name above it, as under a merged cell. So has a total or a note."""
    names: list[str] = []
    spelled: dict[str, str] = {}
    parts = [""] * len(table.of("case"))
    for index, row in enumerate(table.rows):
        figures = [column.cells[index] for column in table.of(*UNITS)]
        is_floor = sum(is_figure(cell) and not is_error(cell) for cell in figures) > 2
        for place, column in enumerate(table.of("case")):
            cell = column.cells[index]
            if is_floor and not is_void(cell) and not is_total(cell):
                with located(row=row, column=column.label.text):
                    parts[place] = name_of(cell)
        name = " ".join(filter(None, parts))
        names.append(spelled.setdefault(name_key(name), name))
    first = next(filter(None, names), "")
    return [name or first for name in names]


def _repeats_floors(table: FloorTable, rows: dict[str, list[int]]) -> bool:
    """Where no floor comes twice, the column only notes which case governs each floor."""
    for column in (table.of("level") or table.of("floor"))[:1]:
        floors = (
            {str(column.cells[i]) for i in each if not is_void(column.cells[i])} for each in rows.values()
        )
        return max(Counter(name for names in floors for name in names).values(), default=0) > 1
    return len({len(each) for each in rows.values()}) == 1 and len(rows) < len(table.rows)
