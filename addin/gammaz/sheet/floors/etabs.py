"""ETABS's Story Forces and Diaphragm Center Of Mass Displacements, as one floor table per case and axis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells import units
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.cells.numbers import located
from gammaz.sheet.cells.values import Cell
from gammaz.sheet.cells.words import key, name_key, name_of
from gammaz.sheet.floors.column_choice import Choice, DirectionColumns
from gammaz.sheet.floors.directions import Direction, read_directions
from gammaz.sheet.floors.labels import Label, Quantity
from gammaz.sheet.floors.table import FloorColumn, FloorTable, is_figure, is_text

FORCES = "Story Forces"
DISPLACEMENTS = "Diaphragm Center Of Mass Displacements"

_CASE_HEADERS = ("outputcase", "loadcase/combo", "loadcase")
_NUMBERS = {
    FORCES: {"p": "kN", "vx": "kN", "vy": "kN"},
    DISPLACEMENTS: {"z": "m", "ux": "m", "uy": "m"},
}
_ESSENTIAL = {FORCES: "p", DISPLACEMENTS: "z"}
_CROSS_SHEAR = 0.01  # of the base shear along the other axis: less is not a direction of this case
_NOISE = 1e-6  # of the vertical load: less shear is round-off


@dataclass(frozen=True)
class Export:
    """One of the two tables, with its columns by their folded headers."""

    title: str
    table: FloorTable
    columns: Mapping[str, FloorColumn]


class _Story(NamedTuple):
    name: str
    row: int
    values: Mapping[str, float]


def find_exports(grid: Grid) -> list[Export]:
    return [
        _export(title, grid, index, headers)
        for index, row in enumerate(grid)
        for headers in _header_sets(row)
        for title, sign in ((FORCES, {"vx", "vy"}), (DISPLACEMENTS, {"ux", "uy"}))
        if "case" in headers and sign & headers.keys()
    ]


def read_exports(exports: Sequence[Export]) -> list[Direction]:
    forces, movements = (_cases(title, exports) for title in (FORCES, DISPLACEMENTS))
    directions: list[Direction] = []
    left_out = []
    for case, stories in forces.items():
        axes = _loaded_axes(stories)
        usable = case in movements and _has_gravity(stories)
        if axes and usable and not case.lower().endswith((" max", " min")):
            directions += [_direction(case, axis, stories, movements[case]) for axis in axes]
        elif axes:
            left_out.append(case)
    if not directions:
        raise InputError(
            Message(
                "no output case has vertical load, shear and displacements together: "
                "export a combination of gravity and wind that is not an envelope"
            )
        )
    if not left_out:
        return directions
    note = Message(
        "left out, as envelopes or lacking vertical load or displacements: {cases}", cases=", ".join(left_out)
    )
    return [replace(direction, remarks=(*direction.remarks, note)) for direction in directions]


def _header_sets(row: Sequence[Cell]) -> Iterator[dict[str, int]]:
    """The places of the headers of each table that starts in this row. Each starts at its `Story`."""
    starts = [
        i for i, cell in enumerate(row) if isinstance(cell, str) and cell.lower() in ("story", "storey")
    ]
    for start, stop in zip(starts, [*starts[1:], len(row)], strict=False):
        headers = {"story": start}
        for index in range(start + 1 if starts[1:] else 0, stop):
            if is_text(row[index]):
                name = key(units.split_header(str(row[index])).name)
                headers.setdefault("case" if name in _CASE_HEADERS else name, index)
        yield headers


def _export(title: str, grid: Grid, header: int, places: Mapping[str, int]) -> Export:
    numeric = [places[name] for name in _NUMBERS[title] if name in places]
    unit_row: Sequence[Cell] | None = None
    body = []
    for index in range(header + 1, len(grid)):
        row = grid[index]
        if any(is_figure(row[place]) for place in numeric):
            body.append(index)
        elif any(_header_sets(row)) and (body or row[places["story"]] is not None):
            break
        elif not body and any(row[place] is not None for place in numeric):
            unit_row = row
    columns = {}
    for name, place in places.items():
        text = str(grid[header][place])
        below = unit_row[place] if unit_row else None
        unit = str(below) if is_text(below) else units.split_header(text).unit
        quantity: Quantity | None = "working" if name in _NUMBERS[title] else "floor"
        columns[name] = FloorColumn(Label(text, unit=unit), quantity, [grid[index][place] for index in body])
    return Export(title, FloorTable(tuple(columns.values()), [index + 1 for index in body], "etabs"), columns)


def _cases(title: str, exports: Sequence[Export]) -> dict[str, dict[str, _Story]]:
    """Each output case's stories, by name."""
    found = [export for export in exports if export.title == title]
    if not found:
        raise InputError(Message("ETABS's table '{title}' is missing: export it too", title=title))
    # Joint displacements and accelerations have UX too, but no Z.
    found = [export for export in found if _ESSENTIAL[title] in export.columns] or found
    cases: dict[str, dict[str, _Story]] = {}
    with located(title):
        for export in found:
            for case, story in _stories(export):
                if name_key(story.name) in cases.setdefault(case, {}):
                    cause = Message(
                        "'{story}' comes twice in '{case}': export one tower and one diaphragm per story",
                        story=story.name,
                        case=case,
                    )
                    raise InputError(Problem(cause, row=story.row))
                cases[case][name_key(story.name)] = story
    return cases


def _stories(export: Export) -> Iterator[tuple[str, _Story]]:
    table, columns = export.table, export.columns
    wanted = _NUMBERS[export.title]
    needed = _ESSENTIAL[export.title]
    if needed not in columns:
        raise InputError(Message("the column {name} is missing", name=needed.upper()))
    present = [name for name in wanted if name in columns]
    for name in present:
        if export.title == DISPLACEMENTS and not columns[name].label.unit:
            raise columns[name].refusal(Message("has no unit: keep the row of units under the header"))
    numbers = {name: table.filled(columns[name], into=wanted[name]) for name in present}

    def text(name: str, index: int) -> str:
        with located(row=table.rows[index], column=columns[name].label.text):
            return name_of(columns[name].cells[index])

    bottoms = [
        i for i in range(len(table.rows)) if "location" not in columns or key(text("location", i)) != "top"
    ]
    if table.rows and not bottoms:
        raise columns["location"].refusal(Message("has no Bottom rows, which hold each story's whole load"))
    for index in bottoms:
        steps = [name for name in ("steptype", "stepnumber") if name in columns]
        parts = [text(name, index) for name in steps if columns[name].cells[index] is not None]
        case = " ".join([text("case", index), *(part for part in parts if key(part) != "stepbystep")])
        values = {name: float(column[index]) for name, column in numbers.items()}
        yield case, _Story(text("story", index), table.rows[index], values)


def _largest(stories: Mapping[str, _Story], *names: str) -> float:
    return max(abs(story.values.get(name, 0.0)) for story in stories.values() for name in names)


def _loaded_axes(stories: Mapping[str, _Story]) -> list[str]:
    least = max(_CROSS_SHEAR * _largest(stories, "vx", "vy"), _NOISE * _largest(stories, "p"))
    return [axis for axis in "xy" if _largest(stories, f"v{axis}") > least]


def _has_gravity(stories: Mapping[str, _Story]) -> bool:
    """Wind alone leaves round-off under P, which would pass any building with a γz of 1."""
    return _largest(stories, "p") > _CROSS_SHEAR * _largest(stories, "vx", "vy")


def _direction(case: str, axis: str, forces: Mapping[str, _Story], moves: Mapping[str, _Story]) -> Direction:
    name = f"{case} {axis.upper()}"
    sway = f"u{axis}"
    with located(name):
        if any(sway not in story.values for story in moves.values()):
            raise InputError(Message("the column {name} is missing", name=sway.upper()))
        _require_same_stories(forces, moves, sway)

        def column(header: str, quantity: Quantity, values: Sequence[Cell]) -> FloorColumn:
            meanings = frozenset({"cumulative"} if quantity in ("vertical", "horizontal") else ())
            return FloorColumn(Label(header.upper(), meanings=meanings), quantity, values)

        loads = [forces[story].values if story in forces else {} for story in moves]
        level = column("z", "level", [story.values["z"] for story in moves.values()])
        wind = DirectionColumns(
            name,
            column("p", "vertical", [values.get("p", 0.0) for values in loads]),
            # ETABS gives the shear that resists the load.
            column(f"v{axis}", "horizontal", [-values.get(f"v{axis}", 0.0) for values in loads]),
            column(sway, "displacement", [story.values[sway] for story in moves.values()]),
        )
        names = column("story", "floor", [story.name for story in moves.values()])
        table = FloorTable((names, level), [story.row for story in moves.values()], "etabs")
        (direction,) = read_directions(table, Choice(level, [wind], []))
    return direction


def _require_same_stories(forces: Mapping[str, _Story], moves: Mapping[str, _Story], sway: str) -> None:
    """Only the base, which has no story under it, may be in one table alone."""
    lowest = min(moves.values(), key=lambda story: story.values["z"])
    unmatched = [(story, DISPLACEMENTS) for name, story in forces.items() if name not in moves]
    unmatched += [
        (story, FORCES)
        for name, story in moves.items()
        if name not in forces and (story is not lowest or story.values[sway])
    ]
    for story, title in unmatched:
        raise InputError(Message("'{story}' is missing from '{title}'", story=story.name, title=title))
