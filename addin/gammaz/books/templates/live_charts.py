"""Chart data that follows a function's table."""

from collections.abc import Mapping
from typing import Any

from gammaz.books.layout import charts
from gammaz.books.layout.workspace import Area, Workspace
from gammaz.books.xlsx.book import Content, Formula, Ref
from gammaz.errors import Message
from gammaz.sheet.results.drawing.lines import Layer


def curve(
    workspace: Workspace,
    label: str,
    area: Area,
    level: int,
    sway: object,
    floors: tuple[object, object, int] | None = None,
) -> Ref:
    """From the base to the top floor, which spare points repeat. `level` and `sway` give their columns.

    `floors` are the rows to pass over, the rows to draw and the room for them; by default, the whole table.
    """
    before, count, room = floors or (0, area.count, area.room)
    body = area.cells.at(1, 0, area.room + 1, area.cells.width)
    points = [("0", "0")]
    for row in range(1, room + 1):
        x, y = (f"INDEX({body},{before}+MIN({row},{count}),{column}+1)" for column in (sway, level))
        points.append((x, y))
    # A series with no x at all would be drawn at 1, 2, 3 and so on, and stretch the axis.
    rows = [
        [Formula(f"IF({area.answered},{x},0)"), Formula(f"IF({area.answered},{y},NA())")] for x, y in points
    ]
    return workspace.block(label, rows)


class LiveDrawing:
    """GZ_FRAME_DRAWING's lines, scaled to the chart's window. `rooms` are the lines kept of each layer."""

    def __init__(
        self, workspace: Workspace, label: str, call: str, rooms: Mapping[Layer, int], span: int
    ) -> None:
        self._workspace, self._label, self._rooms, self._span = workspace, label, rooms, span
        self.area = area = workspace.area(label, call, 1 + sum(rooms.values()), 6)
        left, bottom, right, top = (area.cells.at(1, column) for column in range(2, 6))
        size = f"MAX(({right}-{left})/{charts.aspect(span):.6f},{top}-{bottom},0.001)"
        self._size = workspace.value(f"{label}: size", f"IF({area.answered},{size},1)")
        self._centre = [
            workspace.value(f"{label}: centre", f"IF({area.answered},({low}+{high})/2,0)")
            for low, high in ((left, right), (bottom, top))
        ]
        self._counts: dict[Layer, Ref] = {}
        self._layers = {layer: self._lines(layer) for layer in rooms}
        self._names = self._layers.pop(Layer.NAME, None)

    def chart(self) -> Any:
        return charts.drawing_chart(self._workspace.book, self._layers, self._names, self._span)

    def heading(self, words: Message | str) -> Formula:
        """`words`, with the drawing's own name and anything that it leaves out."""
        quote, area = self._workspace.book.quote, self.area
        over = [
            f"{count}>{self._rooms[layer]}"
            for layer, count in self._counts.items()
            if layer is not Layer.NAME
        ]
        cut = quote(Message(" (INCOMPLETE: too many lines)"))
        remark = f'IF(OR({area.count}>{area.room},{",".join(over)}),{cut},"")'
        return Formula(f'TRIM({quote(words)}&" "&{area.cell(1, 1)}&{remark})')

    def _lines(self, layer: Layer) -> Ref:
        """Three rows to a line: its ends, then the empty row that lifts the pen."""
        workspace, area, room = self._workspace, self.area, self._rooms[layer]
        label, layers = f"{self._label}: {layer.name.lower()}", area.column(0)
        count = self._counts[layer] = workspace.value(f"{label} lines", f"COUNTIF({layers},{layer.value})")
        before = workspace.value(f"{label} after", f"IFERROR(MATCH({layer.value},{layers},0)-1,0)")

        def point(line: int, first: int) -> list[Content]:
            cells = (f"INDEX({area.column(first + axis)},{before}+{line})" for axis in (0, 1))
            moved = (
                f"({cell}-{centre})/{self._size}" for cell, centre in zip(cells, self._centre, strict=True)
            )
            return [Formula(f"IF({count}>={line},{each},NA())") for each in moved]

        rows: list[list[Content]] = []
        for line in range(1, room + 1):
            if layer is Layer.NAME:
                name = Formula(f'IF({count}>={line},INDEX({area.column(1)},{before}+{line}),"")')
                rows.append([*point(line, 4), name])
            else:
                rows += [point(line, 2), point(line, 4), []]
        return workspace.block(label, rows)
