"""The reconciliation's tables and chart, which the building template and the report share."""

from collections.abc import Sequence
from typing import Any

from gammaz.books.layout import charts, styles
from gammaz.books.layout.tables import figure, note, numbers, remark, text
from gammaz.books.layout.workspace import Workspace
from gammaz.books.xlsx.book import Content
from gammaz.errors import Message

NAME = Message("Reconciliation")
WHY = Message("Why the two differ")
STEPS = Message("From our γz to theirs, one difference at a time")
CHOICES = Message("Each modelling choice changed alone")
COLUMNS = (text(), text(), figure(), figure(), *numbers(3, 2), note(6))
WHAT_IF = (text(3), text(), text(), *numbers(3, 3), remark(4))
_STOPS = (
    Message("ours"),
    Message("their factor"),
    Message("+ weight"),
    Message("+ flexibility"),
)
_UNDER_THE_LINES = 1.006  # where the steps are named


def steps_chart(workspace: Workspace, lines: Sequence[tuple[Content, Sequence[Content]]]) -> Any:
    """Each line is a direction's name, and its γz at the four stops."""
    book = workspace.book
    across = {"min": -0.5, "max": len(_STOPS) - 0.25, "visible": False, "major_gridlines": {"visible": False}}
    chart = charts.scatter(
        book,
        "",
        "γz",
        x_axis=across,
        y_axis={"min": 1, "line": {"none": True}, "num_format": book.digits("0.00")},
    )
    for colour, (name, values) in zip(charts.PALETTE, lines, strict=False):
        points = workspace.block("steps", list(enumerate(values)))
        font = {"size": 8, "color": colour}
        labels = {"value": True, "position": "above", "num_format": book.digits("0.000"), "font": font}
        line = {"color": colour, "width": 1.75}
        charts.add_series(book, chart, points, line=line, marker=charts.dot(colour, 6), data_labels=labels)
        charts.add_name(
            book, chart, workspace.block("steps: name", [[len(values) - 0.95, values[-1], name]]), colour
        )
    stops = workspace.block("steps: stops", [[index, _UNDER_THE_LINES] for index in range(len(_STOPS))])
    charts.add_texts(book, chart, stops, [book.say(each) for each in _STOPS], styles.GREY)
    return chart
