"""The pre-design template: α, F_Req and the correlated γz from two top displacements."""

from typing import Any

from gammaz.books.layout import charts, styles, tables
from gammaz.books.layout.page import Card, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.templates.status import NO_ANSWER, NO_RESULT, Status, first_of
from gammaz.books.xlsx.book import Book, Content, Formula, Ref
from gammaz.codes.nbr6118.concrete import FCK_RANGE
from gammaz.codes.nbr6118.gamma_z import AMPLIFY_LIMIT, MINIMUM_STOREYS, NON_SWAY_LIMIT
from gammaz.codes.published import correlation
from gammaz.errors import Message
from gammaz.i18n.language import Language, Twins, say
from gammaz.sheet.cells.choices import BRACINGS, FITS
from gammaz.sheet.cells.words import Keywords
from gammaz.sheet.results.verdicts import VERDICTS

_TITLE = Message("Pre-design: γz estimated from α")
# By defined name: the label, the example and a hint.
_NUMBERS = {
    "height": (Message("Height H (m)"), 36, Message("Above the base")),
    "storeys": (Message("Storeys"), 12, None),
    "vertical_load": (
        Message("Vertical load Nk (kN)"),
        42000,
        Message("Characteristic, of the whole building"),
    ),
    "strength": (Message("fck (MPa)"), 30, None),
    "lateral_load": (
        Message("Uniform lateral load q (kN/m)"),
        10,
        Message("Any size: it gives both displacements"),
    ),
    "top_gross": (Message("Top displacement, gross sections (cm)"), 1.4, Message("Under q, with Ecs")),
    "top_reduced": (
        Message("Top displacement, reduced stiffness (cm)"),
        2.3,
        Message("The same, with 0.8 on columns and 0.4 on beams"),
    ),
}
_KEYWORDS: dict[str, tuple[Message, Keywords[Any], Message]] = {
    "bracing": (Message("Bracing"), BRACINGS, Message("Sets the limit of α")),
    "curve_fit": (Message("Curve"), FITS, Message("The physical one also holds outside the published range")),
}
_LIMITS = (NON_SWAY_LIMIT, AMPLIFY_LIMIT)
_BANDS = {  # from the highest γz down
    VERDICTS["second order"]: (AMPLIFY_LIMIT, styles.BAD),
    VERDICTS["amplify"]: (NON_SWAY_LIMIT, styles.CAUTION),
    VERDICTS["non-sway"]: (0, styles.GOOD),
}


def pre_design(language: Language) -> bytes:
    return _Template(language).build()


class _Template:
    def __init__(self, language: Language) -> None:
        self.book = book = Book(language, say(_TITLE, language))
        self.first = Page(book, Message("Pre-design"))
        self.second = Page(book, Message("Correlation"))
        self.workspace = workspace = Workspace(book)
        self.stiffness = workspace.value("EI", "GZ_EI_EQUIVALENT(height,top_gross/100,lateral_load)")
        self.alpha = workspace.value("alpha", f"GZ_ALPHA(height,vertical_load,{self.stiffness})")
        self.limit = workspace.value("alpha limit", 'GZ_ALPHA_LIMIT(storeys,bracing&"")')
        self.f_req = workspace.value("F_Req", "GZ_F_REQ(top_gross,top_reduced)")
        self.curve = f'strength,{self.f_req},curve_fit&""'
        self.gamma_z = workspace.value("gamma_z", f"GZ_CORRELATION({self.alpha},{self.curve})")
        self.bad_input = workspace.value("bad input", self._bad_input())
        few = book.quote(Message("γz holds from four storeys: go by α."))
        self.status = Status(workspace, self._fault(), f'IFERROR(IF(storeys<{MINIMUM_STOREYS},{few},""),"")')

    def _bad_input(self) -> str:
        """A function of one value has nowhere to give its cause, so the causes are told here."""
        quote = self.book.quote
        tests = {
            f"IF(ISNUMBER({name}),{name}<=0,TRUE)": Message("{label}: type a number above zero.", label=label)
            for name, (label, _, _) in _NUMBERS.items()
        }
        for name, (label, keywords, _) in _KEYWORDS.items():
            known = ",".join(
                f'{name}="{word}"' for names in keywords.spellings.values() for word in names[:2]
            )
            tests[f"IFERROR(IF(OR({known}),FALSE,TRUE),TRUE)"] = Message(
                "{label}: choose from the list.", label=label
            )
        low, high = FCK_RANGE
        tests["storeys<>INT(storeys)"] = Message("Storeys: type a whole number.")
        tests[f"OR(strength<{low:g},strength>{high:g})"] = Message(
            "fck must be from {low:g} to {high:g} MPa.", low=low, high=high
        )
        tests["top_gross>top_reduced"] = Message(
            "The displacement with reduced stiffness must be the larger: are the two swapped?"
        )
        formula = '""'
        for test, cause in reversed(tests.items()):
            formula = f"IF({test},{quote(cause)},{formula})"
        return formula

    def _fault(self) -> str:
        quote = self.book.quote
        off_curves = Message(
            "The published curves give no γz here: they cover α from 0.40 to 0.99, fck from 20 to 50 and "
            "F_Req from 0.50. Choose the physical curve."
        )
        unstable = Message("The structure is unstable: α is far too high.")
        physical = f'GZ_CORRELATION({self.alpha},strength,{self.f_req},"physical")'
        no_gamma = (
            f'IF(ISNUMBER({self.gamma_z}),"",IF(ISNUMBER({physical}),{quote(off_curves)},{quote(unstable)}))'
        )
        answered = f"COUNT({self.alpha},{self.limit},{self.f_req})=3"
        return first_of(self.bad_input, f"IF({answered},{no_gamma},{quote(NO_ANSWER)})")

    def _shown(self, formula: object) -> Formula:
        """α and F_Req stand even where the curves give no γz."""
        return Formula(f'IFERROR(IF(LEN({self.bad_input})>0,"–",{formula}),"–")')

    def build(self) -> bytes:
        page, book, status = self.first, self.book, self.status
        fields = page.title(_TITLE)
        status.show(page)
        verdict = status.answer(f'GZ_CLASSIFY({self.gamma_z},"NBR 6118","{book.language}")', NO_RESULT)
        page.cards(
            Card("α", self._shown(self.alpha), 2, "0.000", name="alpha"),
            Card("F_Req", self._shown(self.f_req), 2, "0.000", name="f_req"),
            Card(Message("correlated γz"), status.answer(self.gamma_z), 3, "0.000", name="gamma_z"),
            Card(Message("verdict"), verdict, 5, name="verdict"),
        )
        self._inputs(page)
        self._working(page)
        page.charts((Message("The curve for this fck and F_Req"), self._chart()))
        page.say(
            Message(
                "An estimate for early design (Paiva, 2020; Maracajá, 2020), with γf = 1.4. "
                "Confirm it by an analysis."
            )
        )
        self.second.title(_TITLE, fields)
        self._table(self.second)
        return book.close()

    def _inputs(self, page: Page) -> None:
        page.heading(Message("Input"))
        positive = {"validate": "decimal", "criteria": ">", "value": 0}
        for name, (label, example, hint) in _NUMBERS.items():
            page.ask(name, label, example, hint, positive)
        for name, (label, keywords, hint) in _KEYWORDS.items():
            words = [self.book.say(Twins(*names[:2])) for names in keywords.spellings.values()]
            page.ask(name, label, words[0], hint, words)

    def _working(self, page: Page) -> None:
        quote, shown = self.book.quote, self._shown
        by_alpha = f"IF({self.alpha}<={self.limit},{quote(VERDICTS['non-sway'])},{quote(Message('sway'))})"
        rows: list[list[Content]] = [
            [Message("item"), Message("value"), Message("status"), Message("note")],
            [
                Message("EI (kN.m²)"),
                shown(self.stiffness),
                None,
                Message("q·H⁴/8a, with a on gross sections"),
            ],
            ["α", shown(self.alpha), shown(by_alpha), "H·√(Nk/EI); NBR 6118, 15.5.2"],
            [Message("limit α1"), shown(self.limit), None, Message("by the storeys and the bracing")],
            [
                "F_Req",
                shown(self.f_req),
                None,
                Message("the displacement on gross sections over the reduced one"),
            ],
        ]
        for limit in _LIMITS:
            largest = shown(f"GZ_CORRELATION_ALPHA({limit},{self.curve})")
            rows.append(
                [
                    Message("largest α for γz = {limit:g}", limit=limit),
                    largest,
                    None,
                    Message("on this curve"),
                ]
            )
        page.heading(Message("Working"))
        page.table(rows, tables.PRE_DESIGN)

    def _chart(self) -> Any:
        book, block = self.book, self.workspace.block
        axes = {"x_axis": {"num_format": "0.0"}, "y_axis": {"min": 1, "num_format": "0.00"}}
        chart = charts.scatter(book, "α", "γz", legend=True, **axes)
        rows: list[list[Content]] = [
            [a, self._plotted(f"GZ_CORRELATION({a},{self.curve})")] for a in correlation.ALPHAS
        ]
        charts.add_series(
            book, chart, block("curve", rows), Message("curve"), line={"color": styles.NAVY, "width": 2}
        )
        for limit, colour in zip(_LIMITS, (styles.AMBER, styles.RED), strict=True):
            ends = block("limit", [[correlation.ALPHAS[0], limit], [1.0, limit]])
            pen = {"color": colour, "width": 1, "dash_type": "dash"}
            charts.add_series(book, chart, ends, Message("γz = {limit:g}", limit=limit), line=pen)
        point = block("point", [[self._plotted(self.alpha), self._plotted(self.gamma_z)]])
        charts.add_series(
            book,
            chart,
            point,
            Message("this building"),
            line={"none": True},
            marker=charts.dot(styles.RED, 9),
        )
        return chart

    def _plotted(self, formula: object) -> Formula:
        return Formula(f"IFERROR(IF(LEN({self.bad_input})>0,NA(),{formula}),NA())")

    def _table(self, page: Page) -> None:
        book, count = self.book, len(correlation.F_REQS)
        call = 'GZ_CORRELATION_TABLE(strength,curve_fit&"")'
        area = self.workspace.area("table", call, len(correlation.ALPHAS), 1 + count, self.bad_input)
        heading = book.quote(Message("γz by α (down) and F_Req (across), for fck ="))
        page.heading(Formula(f'{heading}&" "&{self._shown("strength")}&" MPa"'))
        self.status.notice(page, area, area.room)
        rows = area.rows(area.room)
        rows[0] = ["α", *(Message("{f_req:.2f}", f_req=f_req) for f_req in reversed(correlation.F_REQS))]
        body = page.table(rows, tables.CORRELATION).body
        self._colour(page, body.at(0, 1, body.height, count))
        own = f"IF(COUNT(alpha,$A{body.row + 1})=2,ABS($A{body.row + 1}-alpha)<=0.005,FALSE)"
        styles.when(page.sheet, body.column_at(0), own, {**styles.HEADER, "bold": True})

    def _colour(self, page: Page, cells: Ref) -> None:
        """With the key to the colours beside the table."""
        own = styles.relative(cells)
        tests = {
            words: (f"AND(ISNUMBER({own}),{own}>{limit})", look) for words, (limit, look) in _BANDS.items()
        }
        tests[Message("not valid: under 1")] = (f"LEN($A{cells.row + 1})>0", styles.VOID)
        for row, (words, (test, look)) in enumerate(tests.items()):
            styles.when(page.sheet, cells, test, look)
            key = cells.at(2 * (len(tests) - 1 - row), cells.width + 1, 2, 3)
            page.sheet.put(key, words, {**styles.WORDS, **look})
