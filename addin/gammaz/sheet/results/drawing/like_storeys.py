"""The storeys that one plan stands for."""

from collections.abc import Sequence

from gammaz.building.description import BuildingLayout
from gammaz.errors import Message, verbatim
from gammaz.i18n.language import joined


def like_storeys(layout: BuildingLayout) -> list[list[int]]:
    """Those with the same members and sections, from the lowest up. Loads and concrete may differ."""
    drawn: list[tuple[range, object]] = [
        *((c.storeys, (c.name, c.x, c.y, c.angle, c.section)) for c in layout.columns),
        *((w.storeys, (w.name, w.start, w.end, w.section)) for w in layout.walls),
        *(
            (b.storeys, (b.name, b.start, b.end, b.section, b.hinges, b.fixity, b.joints))
            for b in layout.beams
        ),
        *((s.storeys, (s.name, s.outline, s.thickness, s.ribs)) for s in layout.slabs),
        *((o.storeys, (o.name, o.outline)) for o in layout.openings),
    ]
    numbers: dict[object, int] = {}
    contents: list[set[int]] = [set() for _ in layout.storeys]
    for storeys, member in drawn:
        number = numbers.setdefault(member, len(numbers))
        for storey in storeys:
            contents[storey].add(number)
    groups: dict[frozenset[int], list[int]] = {}
    for storey, members in enumerate(contents):
        groups.setdefault(frozenset(members), []).append(storey)
    return list(groups.values())


def typical_storeys(layout: BuildingLayout) -> list[int]:
    """The largest such group; of several as large, the one nearest to half the height."""
    half = (len(layout.storeys) - 1) / 2
    return max(like_storeys(layout), key=lambda group: (len(group), -abs(group[len(group) // 2] - half)))


def storeys_named(layout: BuildingLayout, storeys: Sequence[int]) -> Message:
    """Such as `Typical 1 to Typical 6; Roof`."""
    firsts = [layout.storeys[each].name for each in storeys if each - 1 not in storeys]
    lasts = [layout.storeys[each].name for each in storeys if each + 1 not in storeys]
    return joined(
        verbatim(first) if first == last else Message("{first} to {last}", first=first, last=last)
        for first, last in zip(firsts, lasts, strict=True)
    )
