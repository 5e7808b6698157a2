"""A building's or a frame's part of a report: the page to sign, the working, and an appendix."""

from collections.abc import Iterator
from contextlib import suppress

from gammaz.api import Model
from gammaz.books.layout import styles, tables, wording
from gammaz.books.layout.page import LINE, Card, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import clauses, pictures
from gammaz.books.report.part import Part
from gammaz.books.xlsx.book import Content
from gammaz.building.description import BuildingLayout
from gammaz.building.structure import in_part
from gammaz.errors import InputError, Message, verbatim
from gammaz.findings import ModelFinding
from gammaz.i18n.display import display_name
from gammaz.i18n.language import joined
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results import frame_rows, frame_summary, input_check
from gammaz.sheet.results.items import OK, WARNING, Item, item_rows
from gammaz.sheet.results.opening import opening
from gammaz.sheet.results.results import CM
from gammaz.sheet.results.shares import share_rows, share_sentence
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.stability.studies.gamma_z import Sway, by_axis, worst

_LETTERS_TO_A_LINE = 150
_LARGEST_SHARES = 15
_BY_HAND = (
    tables.text(2, header_lines=2),
    *tables.numbers(2),
    *tables.numbers(1, 2, 2),
    *tables.numbers(3),
    *tables.numbers(1, 2, 2),
)


def write(part: Part, workspace: Workspace, finding: ModelFinding) -> None:
    _page_to_sign(part.summary, workspace, finding)
    for axis, sways in by_axis(finding.model.gamma_z()).items():
        _working(part.working, finding.model, axis, worst(sways))
    clauses.write(part.appendix, clauses.OF_MODELS)
    _appendix(part.appendix, finding)


def _page_to_sign(page: Page, workspace: Workspace, finding: ModelFinding) -> None:
    summary, governing = finding.summary, finding.summary.governing
    lines = opening(summary, room=None)
    is_doubted = governing.amplifier and lines[0].status is WARNING
    page.cards(
        Card("γz", summary.gamma_z, 3, "0.000"),
        Card(Message("verdict"), styles.NOT_TRUSTED if is_doubted else VERDICTS[governing.verdict], 6),
        Card(Message("amplifier"), "–" if is_doubted else governing.amplifier or "–", 3, "0.000"),
    )
    for index, (topic, found, status) in enumerate(lines):
        tone = (
            styles.CAUTION
            if status is WARNING
            else {}
            if status is None or str(status) == str(OK)
            else styles.BAD
        )
        look = {**styles.WORDS, **styles.RULED, **tone, "bold": index == 0}
        height = 1 + len(page.book.say(found)) // _LETTERS_TO_A_LINE
        page.across(page.take(LINE * height + 4), (2, topic, {**look, "font_size": 9}), (10, found, look))
    if summary.largest_share:
        look = {**styles.WORDS, **styles.RULED}
        page.across(
            page.take(LINE + 4),
            (2, Message("shares"), {**look, "font_size": 9}),
            (10, share_sentence(summary.largest_share), look),
        )
    pictures.write(page, workspace, finding)
    assumed = [
        *frame_summary.assumptions(summary),
        *_wind(finding),
        *map(frame_summary.drag_item, summary.drags),
    ]
    page.section(
        wording.ASSUMPTIONS,
        _displayed(item_rows(assumed, Message("item"), page.book.language)),
        tables.ASSUMPTIONS,
    )
    page.keep(70)
    page.take(44)
    line = {**styles.SMALL, "top": 1, "top_color": styles.GREY}
    page.across(
        page.take(18),
        (5, Message("Engineer responsible, and CREA"), line),
        (1, None, {}),
        (3, Message("ART"), line),
        (1, None, {}),
        (2, Message("Date"), line),
    )


def _wind(finding: ModelFinding) -> Iterator[Item]:
    layout = finding.model.description.layout
    if isinstance(layout, BuildingLayout) and (wind := layout.wind):
        note = Message(
            "category {category}, S1 = {s1:g}, S3 = {s3:g}, neighbourhood {neighbourhood:g}, "
            "eccentricity {eccentricity:g}",
            category=("I", "II", "III", "IV", "V")[wind.category - 1],
            s1=wind.s1,
            s3=wind.s3,
            neighbourhood=wind.neighbourhood,
            eccentricity=wind.eccentricity,
        )
        yield Item(verbatim("V0 (m/s)"), wind.v0, note=note)


def _displayed(rows: Rows) -> Rows:
    """With the item that heads each row as people should read it."""
    return [[display_name(str(item)), *rest] for item, *rest in rows]


def _working(page: Page, model: Model, axis: str, sway: Sway) -> None:
    """The combination that governs a direction, so that it can be followed by hand."""
    floors, names = sway.floors, sway.floor_names
    header: list[Content] = [
        Message("floor"),
        "z (m)",
        "P (kN)",
        "F (kN)",
        Message("weighted δ (cm)"),
        "M1 = F·z (kN.m)",
        "ΔM = P·δ (kN.m)",
    ]
    columns = (
        floors.levels,
        floors.vertical_loads,
        floors.horizontal_forces,
        floors.displacements * CM,
        floors.overturning_moments,
        floors.added_moments,
    )
    rows: list[list[Content]] = [[name, *map(float, row)] for name, *row in zip(names, *columns, strict=True)]
    sums: list[Content] = [
        Message("sum"),
        None,
        floors.vertical_loads.sum(),
        floors.horizontal_forces.sum(),
        None,
        sway.m1,
        sway.delta_m,
    ]
    name = in_part(verbatim(sway.combination.name), sway.part)
    heading = Message("Direction {axis}: {name}", axis=axis, name=name)
    page.section(heading, [header, *rows[::-1], sums], _BY_HAND, after=5 * LINE)
    page.say(wording.FORMULA)
    page.say(wording.worked_gamma_z(sway.m1, sway.delta_m, sway.gamma_f3, sway.gamma_z), styles.BANNER)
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


def _appendix(page: Page, finding: ModelFinding) -> None:
    model, summary, language = finding.model, finding.summary, page.book.language
    assumed = {str(each.item) for each in frame_summary.assumptions(summary)}
    items = [
        each._replace(value=None) if isinstance(each.value, Message) else each
        for each in frame_summary.summary_items(summary)
        if str(each.item) not in assumed
    ]
    page.section(
        wording.RESULTS_AND_CHECKS, _displayed(item_rows(items, Message("item"), language)), tables.SUMMARY, 2
    )
    page.section(wording.GAMMA_Z, frame_rows.gamma_z_rows(model.gamma_z(), language), tables.GAMMA_Z)
    page.section(wording.BUCKLING, frame_rows.buckling_rows(model.buckling(), language), tables.BUCKLING)
    if summary.global_mode:
        modes = frame_rows.buckling_rows(model.buckling(kind="global"), language)
        page.section(wording.GLOBAL_BUCKLING, modes, tables.BUCKLING)
    if summary.period:
        page.section(wording.PERIODS, frame_rows.period_rows(model.periods(), language), tables.PERIODS)
    page.section(wording.ALPHA, frame_rows.alpha_rows(summary.alphas, language), tables.ALPHA, 3)
    with suppress(InputError):  # nothing sways
        shares = share_rows(model.shares()[:_LARGEST_SHARES], language, is_frame=model.is_frame)
        page.section(wording.SHARES, shares, tables.SHARES)
    governing = summary.governing.combination.name
    page.section(
        _named(page, wording.FLOORS, governing),
        frame_rows.floor_rows(model.floors(governing), language),
        tables.FLOORS,
    )
    for case in dict.fromkeys(drift.case for drift in summary.drifts):
        table = frame_rows.frame_drift_rows(
            [drift for drift in summary.drifts if drift.case == case], language
        )
        page.section(_named(page, wording.DRIFT, case), table, tables.DRIFT)
    heading = _named(page, wording.REACTIONS, f"{governing}, {page.book.say(Message('second order'))}")
    page.section(
        heading,
        frame_rows.reaction_rows(model.reactions(governing, "second order"), language),
        tables.REACTIONS,
    )
    understood = input_check.check_rows((), summary.warnings, model.inventory(), language)
    page.section(wording.UNDERSTOOD, understood, tables.INPUT_CHECK, 2 if summary.warnings else 1)


def _named(page: Page, words: Message, name: str) -> str:
    return f"{page.book.say(words)} {name}"
