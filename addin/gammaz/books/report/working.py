"""A model's working: its concrete, its floors' loads, the wind, and γz floor by floor."""

from gammaz.api import Model
from gammaz.books.layout import styles, tables, wording
from gammaz.books.layout.page import LINE, Page
from gammaz.building.structure import in_part
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import joined
from gammaz.results import KN_IN
from gammaz.sheet.results import frame_rows, working
from gammaz.stability.checks.area_loads import area_loads
from gammaz.stability.studies.gamma_z import Sway, by_axis, worst

_CONCRETE = (tables.figure(), *tables.numbers(0, 2, 2), tables.note(7))
_AREA_LOADS = (
    tables.text(3),
    *tables.numbers(0),
    *tables.numbers(1, span=2),
    *tables.numbers(2, 2),
    *tables.numbers(2, span=2),
    *tables.numbers(1, span=2),
)
_WIND = (
    *(
        tables.text(3),
        *tables.numbers(2),
        tables.ColumnStyle(1, "number"),
        *tables.numbers(3),
        *tables.numbers(2),
    ),
    *(*tables.numbers(3, 2), *tables.numbers(1), *tables.numbers(1, span=2)),
)
_BY_HAND = (
    tables.text(2),
    *tables.numbers(2),
    *tables.numbers(1, span=2),
    *tables.numbers(1),
    *tables.numbers(3, span=2),
    *tables.numbers(1, 2, 2),
)


def write(page: Page, model: Model) -> None:
    concrete = working.concrete_rows(model.analysis.structure, model.language)
    page.section(Message("Concrete (NBR 6118, 8.2.8)"), concrete, _CONCRETE)
    if runs := area_loads(model.analysis):
        rows = working.area_load_rows(runs, model.language)
        page.section(Message("Area and loads of each floor"), rows, _AREA_LOADS, after=2 * LINE)
        page.say(
            Message("Characteristic loads, over the area of the slabs. G counts the members' weight too.")
        )
    structure = model.analysis.structure
    for wind in structure.winds:
        rows = working.wind_floor_rows(structure, wind, model.language)
        page.section(
            Message("Wind, floor by floor (NBR 6123): {case}", case=wind.case), rows, _WIND, after=3 * LINE
        )
        page.say(
            Message(
                "Vk = V0·S1·S2·S3;  q = 0.613·Vk² in N/m²;  F = Ca·q·A, times the neighbourhood factor. A "
                "floor takes half of the storey below it and half of the one above."
            )
        )
    for axis, sways in by_axis(model.gamma_z()).items():
        _gamma_z(page, model, axis, worst(sways))


def _gamma_z(page: Page, model: Model, axis: str, sway: Sway) -> None:
    """The combination that governs a direction, so that it can be followed by hand."""
    name = in_part(verbatim(sway.combination.name), sway.part)
    heading = Message("Direction {axis}: {name}", axis=axis, name=name)
    rows = working.sway_rows(sway, model.language)
    page.section(heading, rows, _BY_HAND, after=5 * LINE)
    page.say(wording.FORMULA)
    m1, delta_m = (moment / KN_IN[model.results_in] for moment in (sway.m1, sway.delta_m))
    page.say(wording.worked_gamma_z(m1, delta_m, sway.gamma_f3, sway.gamma_z), styles.BANNER)
    if favt := frame_rows.finite(sway.favt):
        page.say(Message("With the sway under vertical loads added, FAVt = {favt:.3f}.", favt=favt))
    factors = zip(model.description.cases, sway.combination.factors, strict=True)
    terms = [Message("{factor:g} {case}", factor=factor, case=case) for case, factor in factors if factor]
    page.say(
        Message(
            "Load factors: {terms}. δ is the sway under the horizontal actions, averaged over the "
            "floor's weight.",
            terms=joined(terms),
        )
    )
