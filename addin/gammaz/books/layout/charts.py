"""Native scatter charts. Each series is a block of two columns, x and y, in the workspace."""

from collections.abc import Mapping, Sequence
from typing import Any

from gammaz.books.layout import styles
from gammaz.books.layout.page import TALL_CHART_ROWS, chart_pixels
from gammaz.books.xlsx.book import Book, Ref
from gammaz.codes.nbr6118.actions import HEIGHT_OVER_SWAY
from gammaz.codes.nbr6118.gamma_z import AMPLIFY_LIMIT, NON_SWAY_LIMIT
from gammaz.errors import Message, verbatim
from gammaz.sheet.cells.values import CellError
from gammaz.sheet.results.drawing.labels import MARGIN
from gammaz.sheet.results.drawing.lines import Layer, Place

MOST_SERIES = 255  # in Excel
PALETTE = (
    styles.NAVY,
    styles.AMBER,
    styles.GREEN,
    styles.RED,
    styles.BLUE,
    "#8E44AD",
    styles.GREY,
    "#16A085",
)
METHODS = {
    Message("first order"): {"color": styles.GREY, "width": 1.5, "dash_type": "dash"},
    Message("amplified"): {"color": styles.AMBER, "width": 2.0},
    Message("second order"): {"color": styles.NAVY, "width": 1.5},
}
# Excel and Calc stack series in opposite orders, so the broad lines are transparent.
PENS = {
    Layer.SLAB: {"color": styles.BLUE, "width": 4.0, "transparency": 88},
    Layer.OPENING: {"color": styles.RED, "width": 0.75},
    Layer.BAR: {"color": styles.BLUE, "width": 1.0},
    Layer.WALL: {"color": styles.NAVY, "width": 3.5},
    Layer.COLUMN: {"color": styles.NAVY, "width": 1.75},
    Layer.SUPPORT: {"color": styles.NAVY, "width": 1.25},
    Layer.DISPLACED: {"color": styles.RED, "width": 1.0},
    Layer.FOOTING: {"color": styles.AMBER, "width": 0.75, "transparency": 45},
    Layer.TOWER: {"color": styles.GREEN, "width": 7.0, "transparency": 70},
    Layer.JOINT: {"color": styles.RED, "width": 1.0},
}
_UNDISPLACED = {"color": styles.GREY, "width": 1.0, "transparency": 60}
_FONT = {"size": 9, "color": styles.GREY, "bold": False}
PLAN_SPAN, MODE_SPAN = 6, 3  # columns of a page
BAND_ENDS = (1.0, NON_SWAY_LIMIT, AMPLIFY_LIMIT, 1.5)


def aspect(span: int) -> float:
    """A drawing's width over its height."""
    width, height = chart_pixels(span, TALL_CHART_ROWS)
    return width / height


def scatter(book: Book, x: Message | str, y: Message | str, *, legend: bool = False, **axes: Any) -> Any:
    """`x_axis` and `y_axis` add to each axis's options."""
    chart = _chart(book)
    for name, title in (("x_axis", x), ("y_axis", y)):
        options = {
            "name": book.say(title),
            "name_font": _FONT,
            "num_font": _FONT,
            "num_format": book.digits("General"),
            "label_position": "low",
            "line": {"color": styles.RULE},
            "major_gridlines": {"visible": True, "line": {"color": styles.PALE}},
        }
        getattr(chart, f"set_{name}")(options | axes.get(name, {}))
    chart.set_legend({"position": "bottom", "font": _FONT} if legend else {"none": True})
    return chart


def _chart(book: Book) -> Any:
    chart = book.xlsx.add_chart({"type": "scatter", "subtype": "straight"})
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"color": styles.RULE}})
    chart.show_hidden_data()
    return chart


def add_series(
    book: Book, chart: Any, points: Ref, name: Ref | Message | None = None, **options: Any
) -> None:
    """The chart gets it when the book is closed, and the values to store with it are known."""

    def add() -> None:
        series = {"marker": {"type": "none"}, **options}
        for index, key in enumerate(("categories", "values")):
            cells = points.column_at(index)
            values = (book.value(cells.at(row)) for row in range(cells.height))
            series[key] = f"={cells}"
            series[f"{key}_data"] = [None if isinstance(value, CellError) else value for value in values]
        if name:
            series["name"] = f"={name}" if isinstance(name, Ref) else book.say(name)
        chart.add_series(series)

    book.when_closing.append(add)


def add_name(book: Book, chart: Any, cells: Ref, colour: str = styles.GREY, position: str = "right") -> None:
    """Write a name at a point. `cells` are x, y and the name. In Calc only a series' name follows a cell."""
    labels = {"series_name": True, "position": position, "font": {"size": 8, "color": colour}}
    add_series(book, chart, cells, cells.at(0, 2), line={"none": True}, data_labels=labels)


def add_texts(
    book: Book, chart: Any, points: Ref, texts: Sequence[str], colour: str, *, is_turned: bool = False
) -> None:
    """Fixed texts, one at each point. Unlike names that follow cells, any number take one series."""
    font = {"size": 9, "color": colour, "rotation": -90 * is_turned}
    # A space would let a text be wrapped, and XlsxWriter takes `a!B1` for a reference to a cell.
    plain = (text.replace(" ", "\N{NO-BREAK SPACE}").replace("!", "!\N{WORD JOINER}") for text in texts)
    custom = [{"value": text, "font": font} for text in plain]
    labels = {"value": True, "position": "center", "font": font, "custom": custom}
    add_series(book, chart, points, line={"none": True}, data_labels=labels)


def bands_chart(book: Book, bands: Sequence[Ref], marks: Ref, names: Ref) -> Any:
    """γz on a scale of the code's three bands. `marks` are points on it, each with its name."""
    chart = _chart(book)
    unruled = {"major_gridlines": {"visible": False}}
    scale = {
        "min": BAND_ENDS[0],
        "max": BAND_ENDS[-1],
        "major_unit": 0.1,
        "num_format": "0.0",
        "num_font": _FONT,
    }
    chart.set_x_axis({**unruled, **scale, "label_position": "low", "line": {"none": True}})
    chart.set_y_axis({**unruled, "min": -1.5, "max": 2.5, "visible": False})
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_plotarea({"layout": {"x": 0.07, "y": 0.02, "width": 0.86, "height": 0.72}})
    for points, colour in zip(bands, (styles.GREEN, styles.AMBER, styles.RED), strict=True):
        add_series(book, chart, points, line={"color": colour, "width": 11, "transparency": 55})
    add_series(book, chart, marks, line={"none": True}, marker={**dot(styles.NAVY, 9), "type": "diamond"})
    for row in range(names.height):
        add_name(book, chart, names.at(row), styles.NAVY, "center")
    return chart


def drift_chart(book: Book, sway: Ref, limit: Ref) -> Any:
    chart = scatter(
        book,
        Message("displacement (cm)"),
        Message("level (m)"),
        legend=True,
        x_axis={"min": 0, "num_font": {**_FONT, "rotation": -90}},  # the chart is narrow
        y_axis={"min": 0},
    )
    add_series(book, chart, sway, Message("at the edge"), line={"color": styles.NAVY, "width": 1.75})
    add_series(
        book,
        chart,
        limit,
        verbatim(f"H/{HEIGHT_OVER_SWAY}"),
        line={"color": styles.RED, "width": 1.25, "dash_type": "dash"},
    )
    return chart


def sway_chart(book: Book, *, legend: bool = False) -> Any:
    return scatter(book, Message("displacement (cm)"), Message("level (m)"), legend=legend, y_axis={"min": 0})


def storey_chart(book: Book, points: Ref) -> Any:
    chart = scatter(book, "B2", Message("level (m)"), x_axis={"min": 1}, y_axis={"min": 0})
    add_series(book, chart, points, line={"color": styles.NAVY, "width": 1.5}, marker=dot(styles.NAVY, 5))
    return chart


def dot(colour: str, size: int) -> dict[str, object]:
    return {"type": "circle", "size": size, "fill": {"color": colour}, "border": {"color": colour}}


def methods_chart(book: Book, curves: Sequence[Ref | None]) -> Any:
    """A curve for each of METHODS."""
    chart = sway_chart(book, legend=True)
    for (name, pen), points in zip(METHODS.items(), curves, strict=True):
        if points:
            add_series(book, chart, points, name, line=pen)
    return chart


def window_chart(book: Book, centre: Place, size: Place) -> Any:
    """With no axes, and all its room given to this window."""
    chart = _chart(book)
    for setter, middle, whole in zip((chart.set_x_axis, chart.set_y_axis), centre, size, strict=True):
        ends = {"min": middle - whole / 2, "max": middle + whole / 2}
        setter({"visible": False, **ends, "major_gridlines": {"visible": False}})
    chart.set_legend({"none": True})
    chart.set_plotarea({"layout": {"x": 0.01, "y": 0.01, "width": 0.98, "height": 0.98}})
    return chart


def drawing_chart(
    book: Book,
    layers: Mapping[Layer, Ref],
    names: Ref | None,
    span: int,
    centre: Place = (0, 0),
    height: float = 1.0,
) -> Any:
    """To scale. It shows a window of this `height`, and is to stand over `span` columns."""
    chart = window_chart(book, centre, (MARGIN * aspect(span) * height, MARGIN * height))
    for layer, points in layers.items():
        faded = layer is Layer.BAR and Layer.DISPLACED in layers
        add_series(book, chart, points, line=_UNDISPLACED if faded else PENS[layer])
    if names:
        for row in range(names.height):
            add_name(book, chart, names.at(row), position="center")
    return chart
