"""What to stiffen, and what else to try, as rows."""

from gammaz.building.description import Member
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import Language, joined, listed, say
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.model import block_name, column_name
from gammaz.sheet.results.frame_rows import finite
from gammaz.sheet.results.results import CM, ResultColumn, result_table
from gammaz.stability.stiffening.advice import Advice, Bound, Obstacle
from gammaz.stability.stiffening.alternatives import Alternatives
from gammaz.stability.stiffening.resizing import HEADROOM

_NAMED = 3  # members, for each kind of limit


def advice_rows(advice: Advice, language: Language) -> Rows:
    """A last row says if nothing need change, if the target is out of reach, or what was left alone."""
    changes = advice.changes
    entries = [change.entry for change in changes]
    storeys = [None if isinstance(entry, Member) else entry.storeys for entry in entries]
    columns: list[ResultColumn] = [
        (Message("block"), [block_name(entry.source.block, language) for entry in entries]),
        (Message("name"), [entry.name for entry in entries]),
        (Message("from"), [each.start + 1.0 if each else None for each in storeys]),
        (Message("to"), [float(each.stop) if each else None for each in storeys]),
        (Message("dimension"), [column_name(c.entry.source.block, c.dimension, language) for c in changes]),
        (Message("now (cm)"), [round(change.now * CM, 6) for change in changes]),
        (Message("proposed (cm)"), [round(change.proposed * CM, 6) for change in changes]),
        (Message("added concrete (m³)"), [change.added_concrete for change in changes]),
        (Message("gamma_z"), [finite(change.gamma_z) for change in changes]),
    ]
    rows = result_table(columns, language)
    notes = [_out_of_reach(advice, advice.obstacle)] if advice.obstacle else []
    if advice.left_alone and (changes or notes):
        names = listed(advice.left_alone, _NAMED)
        notes.append(Message("L, T and U columns were left as they are: {names}", names=names))
    if changes and not notes:
        return rows
    closing = joined(notes) if notes else Message("no change needed")
    return [*rows, [say(closing, language), *[None] * (len(columns) - 2), advice.gamma_z]]


def _out_of_reach(advice: Advice, obstacle: Obstacle) -> Message:
    reached = [Message("γz = {gamma:.3f}", gamma=advice.gamma_z)]
    if round(advice.favt, 3) > round(advice.gamma_z, 3) and finite(advice.favt):
        reached.append(Message("FAVt = {favt:.3f}", favt=advice.favt))
    if advice.drift_ratio is not None:
        reached.append(Message("drift at {ratio:.2f} times its limit", ratio=advice.drift_ratio))
    return Message(
        "the target {target:g} is out of reach by enlarging sections, which gives {reached}. What binds: "
        "{bounds}. The next step is a wall or a core along {axis}",
        target=advice.target,
        reached=joined(reached),
        bounds=obstacle.refusal or _binding(obstacle.bounds),
        axis=obstacle.axis,
    )


def _binding(bounds: tuple[Bound, ...]) -> Message:
    by_reason: dict[str, dict[str, None]] = {}
    for bound in bounds:
        by_reason.setdefault(bound.limit.reason, {})[bound.entry.name] = None
    found = []
    for reason, members in by_reason.items():
        names = verbatim(", ".join(list(members)[:_NAMED]))
        if len(members) > _NAMED:
            names = Message("{names} and {count} more", names=names, count=len(members) - _NAMED)
        reasons = {
            "typed": Message("the limits typed for {names}", names=names),
            "headroom": Message("{room:.2f} m of headroom under {names}", room=HEADROOM, names=names),
            "in a wall": Message("the sides of {names} that hide in walls", names=names),
            "growth": Message("three times the typed size of {names}", names=names),
        }
        found.append(reasons[reason])
    return joined(found) if found else Message("no larger section would help")


def alternative_rows(found: Alternatives, language: Language) -> Rows:
    turned = verbatim(", ".join(found.turned)) if found.turned else Message("no worthwhile turn was found")
    stronger = Message("C{fck:g}", fck=found.next_fck) if found.next_fck else Message("none to offer")
    outcomes = (found.now, found.with_turned, found.with_next_fck)
    columns: list[ResultColumn] = [
        (
            Message("alternative"),
            [Message("as it is"), Message("turn columns by 90°"), Message("next class of concrete")],
        ),
        (Message("change"), [None, turned, stronger]),
        (Message("gamma_z"), [each and each.gamma_z for each in outcomes]),
        (Message("FAVt"), [each and finite(each.favt) for each in outcomes]),
    ]
    return result_table(columns, language)
