"""Where ETABS's tables stand in a sheet, which ones they are, and whether they are enough for γz."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from gammaz.errors import Message
from gammaz.sheet.cells import units
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import shown
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import key
from gammaz.sheet.floors.labels import Label
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_figure, is_text, is_void

FORCES = "Story Forces"
CENTRES = "Diaphragm Center Of Mass Displacements"
JOINTS = "Joint Displacements"
AVERAGES = "Story Max Over Avg Displacements"
RESPONSE = "Story Response"
DRIFTS = "Story Drifts"
STORIES = "Story Definitions"

SWAY_TABLES = (CENTRES, JOINTS, AVERAGES, RESPONSE, DRIFTS)  # the one nearest to what γz needs comes first
# The columns of numbers that are read from each table, by their folded headers.
NUMBERS = {
    FORCES: ("p", "vx", "vy"),
    CENTRES: ("ux", "uy", "z"),
    JOINTS: ("ux", "uy"),
    AVERAGES: ("average",),
    RESPONSE: ("xdir", "ydir", "z"),
    DRIFTS: ("drift", "z"),
    STORIES: ("height", "z"),
}
_SYNONYMS = {
    **dict.fromkeys(("outputcase", "loadcase/combo", "loadcase", "casecombo", "combo", "load"), "case"),
    **dict.fromkeys(("uniquename", "label", "joint", "point"), "joint"),
    "loc": "location",
    "elevation": "z",
    "stepnum": "stepnumber",
}
_PLACEHOLDERS = frozenset({"none", "null", "nan", "n/a", "0"})  # what scripts and VSTACK write for a blank
_TITLE = "TABLE:"
_MOST_NAMED = 6


@dataclass(frozen=True)
class Export:
    """One table, with its columns by their folded headers. One that is of no use has only its title."""

    title: str
    table: FloorTable = field(default_factory=lambda: FloorTable((), ()))
    columns: Mapping[str, FloorColumn] = field(default_factory=dict)

    @property
    def is_useful(self) -> bool:
        return bool(self.columns)


def find_exports(grid: Grid) -> list[Export]:
    exports: list[Export] = []
    titles: dict[int, str] = {}  # those that still wait for their header, by column
    for index, row in enumerate(grid):
        if found := _titles(row):
            exports += map(Export, titles.values())
            titles = found
        for places in _header_sets(row):
            column = max((place for place in titles if place <= places["story"]), default=-1)
            title = titles.pop(column, "")
            read = [_export(kind, grid, index, places) for kind in _kinds(title, places)]
            exports += [each for each in read if _is_as_named(each)] or ([Export(title)] if title else [])
    return [*exports, *map(Export, titles.values())]


def shortfall(exports: Sequence[Export]) -> Message | None:
    """What to export besides these tables, unless they give forces, sway and levels."""
    useful = [export for export in exports if export.is_useful]
    titles = {export.title for export in useful}
    sways = [title for title in SWAY_TABLES if title in titles]
    has_levels = STORIES in titles or any("z" in export.columns for export in useful)
    if FORCES in titles and sways and has_levels:
        return None
    if FORCES in titles and sways:
        lacking = Message(
            "'{sways}' gives no levels: export '{centres}' with its Z, or add '{stories}'",
            sways=sways[0],
            centres=CENTRES,
            stories=STORIES,
        )
    elif FORCES in titles or sways:
        lacking = Message("'{title}' is missing: export it too", title=FORCES if sways else CENTRES)
    else:
        lacking = Message(
            "'{forces}' and '{centres}' are needed: export them", forces=FORCES, centres=CENTRES
        )
    names = [f"'{shown(title)}'" for title in dict.fromkeys(export.title for export in (*useful, *exports))]
    return Message(
        "ETABS tables found: {found}; {lacking} (Display > Show Tables), "
        "and give them together, as files or in one range",
        found=", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED)),
        lacking=lacking,
    )


def is_empty(cell: Cell) -> bool:
    """A blank, or a word such as `None` that stands for one."""
    return is_void(cell) or str(cell).lower().removesuffix(".0") in _PLACEHOLDERS or str(cell) == "#N/A"


def _titles(row: Sequence[Cell]) -> dict[int, str]:
    return {
        index: cell.removeprefix(_TITLE).strip(' "')
        for index, cell in enumerate(row)
        if isinstance(cell, str) and cell.startswith(_TITLE)
    }


def _header_sets(row: Sequence[Cell]) -> Iterator[dict[str, int]]:
    """The places of the headers of each table that starts in this row. Each starts at its `Story`."""
    words = [cell.lower() if isinstance(cell, str) else "" for cell in row]
    starts = [
        index
        for index, word in enumerate(words)
        if word in ("story", "storey")
        or (word == "name" and "".join(words[index + 1 :]).startswith("height"))
    ]
    for start, stop in zip(starts, [*starts[1:], len(row)], strict=False):
        headers = {"story": start}
        for index in range(start + 1 if starts[1:] else 0, stop):
            if is_text(row[index]) and index != start:
                name = key(units.split_header(str(row[index])).name)
                if name != "load" or "case" not in headers:
                    headers.setdefault(_SYNONYMS.get(name, name), index)
        yield headers


def _kinds(title: str, places: Mapping[str, int]) -> Iterator[str]:
    """By its columns, since a copied table has no title. A title only rules out tables that look alike."""
    named, has = key(title), places.keys()
    if any(word in named for word in ("accel", "veloc", "diaphragmforces", "avgdrift")):
        return
    if "case" not in has:
        is_bare = has <= {"story", "tower", "height", "z"} or has & {"masterstory", "similarto"}
        if {"z", "xdir", "ydir"} <= has:
            yield RESPONSE
        elif has & {"height", "z"} and (is_bare or named in ("storydefinitions", "storydata")):
            yield STORIES
        return
    if has & {"vx", "vy"}:
        yield FORCES
    if has & {"ux", "uy"}:
        is_of_joints = "joint" in named or ("joint" in has and not has & {"z", "diaphragm"})
        yield JOINTS if is_of_joints else CENTRES
    elif {"direction", "average"} <= has:
        yield AVERAGES
    elif {"direction", "drift"} <= has:
        yield DRIFTS


def _export(title: str, grid: Grid, header: int, places: Mapping[str, int]) -> Export:
    numeric = [places[name] for name in NUMBERS[title] if name in places]
    unit_row: Sequence[Cell] | None = None
    body = []
    for index in range(header + 1, len(grid)):
        row = grid[index]
        if _starts_another(row, places):
            break
        if all(is_empty(row[place]) for place in (places["story"], *numeric)):
            continue
        if any(is_figure(row[place]) and not is_empty(row[place]) for place in numeric):
            body.append(index)
        elif not any(is_text(row[place]) for place in numeric):
            body += [index] if any(is_figure(row[place]) for place in numeric) else []
        elif not body:
            unit_row = row
        elif all(is_text(row[place]) for place in numeric) and is_void(grid[index - 1][places["story"]]):
            break  # the header of a table with neither title nor stories
    columns = {}
    for name, place in places.items():
        text = str(grid[header][place])
        below = unit_row[place] if unit_row else None
        unit = str(below) if is_text(below) and not is_empty(below) else units.split_header(text).unit
        cells = [grid[index][place] for index in body]
        columns[name] = FloorColumn(
            Label(text, unit=unit), "working" if name in NUMBERS[title] else "floor", cells
        )
    return Export(title, FloorTable(tuple(columns.values()), [index + 1 for index in body], "etabs"), columns)


def _starts_another(row: Sequence[Cell], places: Mapping[str, int]) -> bool:
    """Whether a title or a header stands within this table's columns."""
    own = row[max(0, min(places.values()) - 1) : max(places.values()) + 1]
    return bool(_titles(own)) or any(len(headers) > 1 for headers in _header_sets(own))


def _is_as_named(export: Export) -> bool:
    """A typed table's `Load` holds numbers and no cases, and a Story Response may plot shears or moments."""
    columns = export.columns
    if "case" in columns and key(units.split_header(columns["case"].label.text).name) == "load":
        return any(map(is_text, columns["case"].cells))
    if export.title == RESPONSE:
        label = columns["xdir"].label
        return not label.unit or label.measures("m") or label.measures("-")
    return True
