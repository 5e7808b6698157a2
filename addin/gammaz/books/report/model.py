"""A building's or a frame's part of a report: the page to sign, the working, and an appendix."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from gammaz.books.layout import styles, tables, wording
from gammaz.books.layout.page import LINE, Card, Page
from gammaz.books.layout.workspace import Workspace
from gammaz.books.report import clauses, forces, pictures, plans, signing, working
from gammaz.books.report.part import Part
from gammaz.building.description import Beam, BuildingLayout, Member
from gammaz.errors import InputError, Message, verbatim
from gammaz.findings import ModelFinding
from gammaz.i18n.display import display_name
from gammaz.i18n.language import Twins, joined, listed
from gammaz.sheet.cells.choices import AGGREGATES
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results import frame_rows, frame_summary, input_check
from gammaz.sheet.results.items import OK, WARNING, Item, item_rows
from gammaz.sheet.results.opening import OpeningLine, needs_second_order, opening
from gammaz.sheet.results.shares import share_rows, share_sentence
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.sheet.results.working import by_concrete

_LARGEST_SHARES = 15
_NAMED = 4  # members with one kind of joint
_ANSWERS = 4  # the opening's lines before its warnings
_UNDERSTOOD = (tables.ColumnStyle(3, "words"), tables.figure(), tables.verdict(1), tables.note(7))


def write(part: Part, first: Page, workspace: Workspace, finding: ModelFinding) -> None:
    layout = finding.model.description.layout
    _page_to_sign(first, workspace, finding)
    if isinstance(layout, BuildingLayout):
        plans.of_floors(part.page(Message("Plans")), workspace, layout)
    working.write(part.page(wording.WORKING), finding.model)
    forces.in_second_order(part, finding)
    forces.on_foundations(part, workspace, finding)
    _appendix(part.page(Message("Appendix")), finding)


def _page_to_sign(page: Page, workspace: Workspace, finding: ModelFinding) -> None:
    summary, governing = finding.summary, finding.summary.governing
    lines = opening(summary, room=None)
    # Where only some members need second order, the verdict stands for the rest.
    is_doubted = (
        governing.amplifier and lines[0].status is WARNING and needs_second_order(summary) != "some members"
    )
    page.cards(
        Card("γz", summary.gamma_z, 3, "0.000"),
        Card(Message("verdict"), styles.NOT_TRUSTED if is_doubted else VERDICTS[governing.verdict], 6),
        Card(Message("amplifier"), "–" if is_doubted else governing.amplifier or "–", 3, "0.000"),
    )
    answers = lines[:_ANSWERS]
    if summary.largest_share:
        answers.append(OpeningLine(Message("shares"), share_sentence(summary.largest_share)))
    failed = [line.finding for line in answers if line.status not in (None, OK, WARNING)]
    for index, (topic, found, status) in enumerate(answers):
        tone = styles.BAD if found in failed else styles.CAUTION if status is WARNING else {}
        look = {**styles.WORDS, **styles.RULED, **tone, "bold": index == 0}
        row = page.take(LINE * page.lines(found, 10, look) + 4)
        page.across(row, (2, topic, {**look, "font_size": 9}), (10, found, look))
    if summary.amplifier is None:
        failed.insert(0, lines[0].finding)
    signing.warnings(page, [*failed, *(line.finding for line in lines[_ANSWERS:])])
    pictures.write(page, workspace, finding)
    assumed = [
        *_fck(finding),
        *frame_summary.assumptions(summary),
        *_joints(finding),
        *_wind(finding),
        *map(frame_summary.drag_item, summary.drags),
    ]
    page.section(
        wording.ASSUMPTIONS,
        _displayed(item_rows(assumed, Message("item"), page.book.language)),
        tables.ASSUMPTIONS,
    )
    signing.conclusion(page)


def _fck(finding: ModelFinding) -> Iterator[Item]:
    if classes := [fck for fck in by_concrete(finding.model.analysis.structure) if fck]:
        name = Twins(*AGGREGATES.spellings[finding.summary.settings.aggregate][:2])
        note = Message("aggregate: {name}", name=name)
        if len(classes) > 1:
            note = Message("up to {highest:.0f} MPa; {note}", highest=classes[-1], note=note)
        yield Item(Message("fck (MPa)"), classes[0], note=note)


def _joints(finding: ModelFinding) -> Iterator[Item]:
    members = [each for each in finding.model.analysis.structure.entries if isinstance(each, Beam | Member)]
    groups: dict[float, dict[str, None]] = {}
    for member in members:
        fixities = [0.0] * (member.hinges != "none") + [member.fixity] * (member.hinges != "both")
        for fixity in (each for each in fixities if each < 1):
            groups.setdefault(fixity, {})[member.name] = None
    notes = [
        Message("αR = {fixity:g} in {names}", fixity=fixity, names=listed(list(names), _NAMED))
        if fixity
        else Message("hinges in {names}", names=listed(list(names), _NAMED))
        for fixity, names in sorted(groups.items())
    ]
    if notes:
        yield Item(Message("joints"), note=joined(notes))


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


def _appendix(page: Page, finding: ModelFinding) -> None:
    model, summary, language = finding.model, finding.summary, page.book.language
    assumed = {str(each.item) for each in frame_summary.assumptions(summary)}
    items = [
        each._replace(value=None) if isinstance(each.value, Message) else each
        for each in frame_summary.summary_items(summary)
        if str(each.item) not in assumed
    ]
    page.section(
        wording.RESULTS_AND_CHECKS, _displayed(item_rows(items, Message("item"), language)), tables.SUMMARY
    )
    page.section(wording.GAMMA_Z, frame_rows.gamma_z_rows(model.gamma_z(), language), tables.GAMMA_Z)
    page.section(wording.BUCKLING, frame_rows.buckling_rows(model.buckling(), language), tables.BUCKLING)
    if summary.global_mode:
        modes = frame_rows.buckling_rows(model.buckling(kind="global"), language)
        page.section(wording.GLOBAL_BUCKLING, modes, tables.BUCKLING)
    if summary.period:
        page.section(wording.PERIODS, frame_rows.period_rows(model.periods(), language), tables.PERIODS)
    page.section(wording.ALPHA, frame_rows.alpha_rows(summary.alphas, language), tables.ALPHA)
    with suppress(InputError):  # nothing sways
        shares = share_rows(model.shares()[:_LARGEST_SHARES], language, is_frame=model.is_frame)
        page.section(wording.SHARES, shares, tables.SHARES)
    governing = summary.governing.combination.name
    page.section(
        _named(page, wording.FLOORS, governing),
        frame_rows.floor_rows(model.floors(governing), language),
        tables.FLOORS,
    )
    for axis in dict.fromkeys(drift.axis for drift in summary.drifts):
        case = max((each for each in summary.drifts if each.axis == axis), key=lambda each: each.ratio).case
        table = frame_rows.frame_drift_rows([each for each in summary.drifts if each.case == case], language)
        worst = Message("{case}, the worst along {axis}", case=case, axis=axis)
        page.section(_named(page, wording.DRIFT, page.book.say(worst)), table, tables.DRIFT)
    understood = input_check.check_rows(
        (), summary.warnings, replace(model.inventory(), area_loads=()), language
    )
    page.section(wording.UNDERSTOOD, understood, _UNDERSTOOD)
    clauses.write(page, clauses.OF_MODELS)


def _named(page: Page, words: Message, name: str) -> str:
    return f"{page.book.say(words)} {name}"
