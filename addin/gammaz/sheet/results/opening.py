"""What an engineer asks first, in at most eight lines. The command, templates and report open with it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gammaz.building.structure import in_part
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import Language, joined, listed
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.drift import LIMITS, drift_status, over_height
from gammaz.sheet.results.frame_rows import SHAPES, finite
from gammaz.sheet.results.frame_summary import m1_from
from gammaz.sheet.results.items import OK, WARNING
from gammaz.sheet.results.results import ResultColumn, result_table
from gammaz.stability.checks.summary import Summary
from gammaz.stability.checks.trust import CheckName

MOST_LINES = 8
# Templates know by these words that the verdict stands for the other members.
ONLY_SOME = Message("with second-order forces")
_NAMED = 6  # members in the first line
# A warning is left out when the one that it follows from has fired too.
_SAID_BY: dict[CheckName, CheckName] = {"buckling": "torsion", "amplified vs second order": "gamma_z"}


class OpeningLine(NamedTuple):
    topic: Message
    finding: Message
    status: Message | None = None


def opening_rows(summary: Summary, language: Language) -> Rows:
    headers = (Message("topic"), Message("finding"), Message("status"))
    columns: list[ResultColumn] = list(zip(headers, zip(*opening(summary), strict=True), strict=True))
    return result_table(columns, language)


def opening(summary: Summary, room: int | None = MOST_LINES - 4) -> list[OpeningLine]:
    """Four lines of answer, then the warnings that fired, in so many lines."""
    lines = [_what_to_do(summary), _gamma_z(summary), _buckling(summary), _drift(summary)]
    warnings = list(_warnings(summary))
    if room and len(warnings) > room:
        more = Message("{count} more: see GZ_FRAME_TRUST and GZ_FRAME_CHECK", count=len(warnings) - room + 1)
        warnings[room - 1 :] = [more]
    return lines + [OpeningLine(WARNING, warning, WARNING) for warning in warnings]


def needs_second_order(summary: Summary) -> Literal["some members", "all members"] | None:
    """What the first line asks to be designed by it."""
    fired = _doubts(summary)
    if summary.amplifier is None:
        return "all members"
    if not fired or "weak direction" in fired:
        return None
    is_local = fired == {"amplified vs second order"} and summary.shortfalls.are_few
    return "some members" if is_local else "all members"


def _doubts(summary: Summary) -> set[CheckName]:
    """A slender column is checked by itself, whichever way the building is analysed."""
    return {check.name for check in summary.checks if not check.passed and check.name != "slender column"}


def _what_to_do(summary: Summary) -> OpeningLine:
    governing, topic, fired = summary.governing, Message("what to do"), _doubts(summary)
    action = Message("non-sway structure: no amplification is needed")
    if governing.verdict == "amplify":
        action = Message(
            "sway structure: multiply the horizontal actions by {factor:.3f}", factor=governing.amplifier
        )
    if governing.amplifier is None:
        action = Message("sway structure, beyond amplification: use second order, or stiffen it")
    elif "weak direction" in fired:
        action = Message(
            "no verdict yet: add wind along {angle:.0f}°, where the structure is weakest",
            angle=summary.weakest.angle,
        )
    elif needs_second_order(summary) == "some members":
        action = Message(
            "{action}, and design {members} {how}",
            how=ONLY_SOME,
            action=action
            if governing.verdict == "amplify"
            else Message("non-sway structure: amplify nothing"),
            members=listed(summary.shortfalls.members, _NAMED),
        )
    elif fired and governing.verdict == "non-sway":
        action = Message("non-sway by γz, but γz cannot be trusted here: use second order")
    elif fired:
        action = Message("sway structure, and γz cannot be trusted here: use second order")
    return OpeningLine(topic, action, WARNING if fired else OK)


def _gamma_z(summary: Summary) -> OpeningLine:
    found = []
    for axis, sway in summary.by_axis.items():
        name, gamma = in_part(verbatim(axis), sway.part), sway.gamma_z
        if favt := finite(summary.favt_by_axis[axis]):
            found.append(
                Message("{axis}: γz = {gamma:.3f}, FAVt = {favt:.3f}", axis=name, gamma=gamma, favt=favt)
            )
        else:
            found.append(Message("{axis}: γz = {gamma:.3f}, no FAVt", axis=name, gamma=gamma))
    if isinstance(summary.on_fixed_bases, float):
        found.append(Message("γz = {gamma:.3f} on fixed bases", gamma=summary.on_fixed_bases))
    if summary.founded_on:
        found.append(m1_from(summary.founded_on))
    return OpeningLine(Message("directions"), joined(found))


def _buckling(summary: Summary) -> OpeningLine:
    mode, found = summary.global_mode, Message("no mode moves the floors")
    if mode:
        found = Message(
            "global λ = {factor:.2f} under G + Q ({shape})",
            factor=mode.factor,
            shape=in_part(SHAPES[mode.shape], mode.part),
        )
    return OpeningLine(Message("buckling"), found)


def _drift(summary: Summary) -> OpeningLine:
    if summary.drift is None:
        return OpeningLine(Message("drift"), Message("not checked, as there is no wind case"))
    within = bool(summary.drift.check.within_limits.all())
    found = over_height([each.check for each in summary.drifts])
    if within:
        found = Message("{found}: within {limits}", found=found, limits=LIMITS)
    else:
        found = Message("{found}: over the limits of {limits}", found=found, limits=LIMITS)
    return OpeningLine(Message("drift"), found, drift_status(within))


def _warnings(summary: Summary) -> Iterator[Message]:
    """Faults of the input come first, since they put all else in doubt."""
    fired = {check.name: check.note for check in summary.checks if not check.passed}
    yield from (problem.message for problem in summary.warnings[:1])
    # The check named gamma_z is the first line itself.
    yield from (note for name, note in fired.items() if name != "gamma_z" and _SAID_BY.get(name) not in fired)
    yield from (problem.message for problem in summary.warnings[1:])
