"""The function calls of the building and frame templates, and the figures that their pages share."""

from functools import cached_property

from gammaz.books.layout import charts, styles
from gammaz.books.layout.workspace import Area, Workspace, comparable
from gammaz.books.templates.model_sheet import ModelInputSheet
from gammaz.books.templates.status import NO_RESULT, Status, first_of, too_tall
from gammaz.books.xlsx.book import Formula, Ref
from gammaz.errors import Message
from gammaz.i18n.language import Language, say
from gammaz.sheet.results.items import WARNING
from gammaz.sheet.results.opening import MOST_LINES, ONLY_SOME

_LANGUAGES: tuple[Language, ...] = ("en", "pt")
STOREYS = 60
WIND_CASES = 12  # X, Y and two angles, each with its eccentricities
_SUMMARY_ROWS = 48
LEVEL, SWAY_LIMIT, DRIFT_LIMIT, EDGE, RACKING = 2, 4, 6, 9, 10  # columns of GZ_FRAME_DRIFT


class ModelResults:
    """The names `chosen_combination` and `chosen_case` are those of cells that the pages place."""

    def __init__(self, workspace: Workspace, model: ModelInputSheet) -> None:
        self.workspace, self.book = workspace, workspace.book
        self._model, self._outside = model, model.outside(workspace)
        self.summary = self.area("summary", "GZ_FRAME_SUMMARY(model)", _SUMMARY_ROWS, 5)
        self.opening = self.area("verdict", "GZ_FRAME_VERDICT(model)", MOST_LINES, 3)
        self.check = self.area("check", "GZ_FRAME_CHECK(model)", 72, 4)
        self.sways = self.area("gamma_z", "GZ_FRAME_GAMMA_Z(model)", 6 * WIND_CASES, 8)
        self.drifts = self.area("drift", "GZ_FRAME_DRIFT(model)", STOREYS * WIND_CASES, 12)
        self._items = self._texts("items", self.summary, 0)
        highest = self.item(Message("gamma_z"), 4)
        self.combination = workspace.value("combination", first_of('TRIM(chosen_combination&"")', highest))
        self.by_method = [
            self.area(str(method), f'GZ_FRAME_FLOORS(model,{self.combination},"{method}")', STOREYS, 11)
            for method in charts.METHODS
        ]

    def area(self, label: str, call: str, room: int, width: int) -> Area:
        return self.workspace.area(label, call, room, width, self._outside)

    def status(self, drawing: Area) -> Status:
        floors = self.by_method[0]
        warns = ",".join(styles.is_any(self.check.cell(1, 2), [WARNING]))
        warning = f'IF(OR({warns}),{self.check.cell(1, 3)},"")'
        doubt = first_of(drawing.cause, floors.cause, warning, too_tall(self.book, floors))
        return Status(self.workspace, self._model.fault(self._outside, self.summary), doubt)

    def _texts(self, label: str, area: Area, column: int) -> Ref:
        """A column in which MATCH finds text, in Calc too."""
        return self.workspace.block(label, [[area.cell(n + 1, column)] for n in range(area.room)])

    def row_of(self, item: Message) -> str:
        """An item's row in the summary, in whichever language the model is."""
        english, portuguese = (f'MATCH("{say(item, each)}",{self._items},0)' for each in ("en", "pt"))
        return f"IFERROR({english},{portuguese})"

    def item(self, item: Message, column: int = 1) -> Ref:
        """Its value or another of its columns; an empty text if the summary has no such item."""
        found = f"INDEX({self.summary.column(column)},{self.row_of(item)})"
        return self.workspace.value(str(item), f'IFERROR({comparable(found)},"")')

    def headline(self, status: Status) -> tuple[Formula, Formula]:
        """γz and the verdict."""
        return status.answer(self._gamma_z), status.answer(self._verdict, NO_RESULT)

    @cached_property
    def _gamma_z(self) -> Ref:
        return self.item(Message("gamma_z"))

    @cached_property
    def _verdict(self) -> Ref:
        """The code's verdict, unless γz cannot be trusted and so would give a false one."""
        found, doubted = (
            self.item(Message("verdict")),
            ",".join(styles.is_any(self.opening.cell(1, 2), [WARNING])),
        )
        would_amplify = f"ISNUMBER({self.item(Message('amplifier'))})"
        for_all = ",".join(
            f"ISERROR(FIND({self.book.quote(say(ONLY_SOME, each))},{self.opening.cell(1, 1)}))"
            for each in _LANGUAGES
        )
        shown = (
            f"IF(AND(OR({doubted}),{would_amplify},{for_all}),{self.book.quote(styles.NOT_TRUSTED)},{found})"
        )
        return self.workspace.value("verdict shown", shown)

    def named(self, words: Message, *names: object) -> Formula:
        return Formula('&" "&'.join([self.book.quote(words), *map(str, names)]))

    @cached_property
    def _rows_to_a_case(self) -> Ref:
        cases = self._texts("drift: case of each row", self.drifts, 0)
        count = f"SUMPRODUCT(--EXACT({cases},{cases.at(0)}))"
        return self.workspace.value("drift: rows to a case", f"IF({self.drifts.answered},{count},0)")

    @cached_property
    def wind_cases(self) -> Ref:
        area, starts = self.drifts, [f"{index}*{self._rows_to_a_case}+1" for index in range(WIND_CASES)]
        listed = [f'IF({area.count}>={start},INDEX({area.column(0)},{start})&"","")' for start in starts]
        return self.workspace.block("drift: cases", [[Formula(each)] for each in listed])

    @cached_property
    def drift_rows(self) -> tuple[Ref, Ref]:
        """Of the chosen wind case, or else the one nearest to its limit: the rows before it, and its own."""
        area, rows = self.drifts, self._rows_to_a_case
        ratios = self.workspace.block(
            "drift: ratios", [[_drift_ratio(area, row + 1)] for row in range(area.room)]
        )
        worst = f"INT((MATCH(MAX({ratios}),{ratios},0)-1)/{rows})"
        index = f'IF(LEN(chosen_case)>0,IFERROR(MATCH(chosen_case&"",{self.wind_cases},0)-1,{worst}),{worst})'
        return self.workspace.value("drift: after", f"IFERROR({rows}*{index},0)"), rows

    @property
    def wind_case(self) -> str:
        return f'IF({self.drifts.answered},INDEX({self.drifts.column(0)},{self.drift_rows[0]}+1),"")'


def whole_rows(workspace: Workspace, area: Area, level: int) -> Ref:
    """The rows of the whole building, which come before its towers' and end at the first highest level."""
    levels = workspace.block("levels", [[area.cell(row + 1, level)] for row in range(STOREYS)])
    return workspace.value("rows of the whole", f"IFERROR(MATCH(MAX({levels}),{levels},0),0)")


def _drift_ratio(area: Area, row: int) -> Formula:
    edge, limit, racking, drift_limit = (
        area.cells.at(row, c) for c in (EDGE, SWAY_LIMIT, RACKING, DRIFT_LIMIT)
    )
    return Formula(f"IF({area.count}>={row},MAX({edge}/{limit},{racking}/{drift_limit}),0)")
