"""The problems in a model sheet, and what was understood of it, as rows."""

from collections.abc import Iterator, Sequence

from gammaz.errors import Message, Problem, verbatim
from gammaz.i18n.language import Language
from gammaz.sheet.cells.values import Rows
from gammaz.sheet.results.items import ERROR, OK, WARNING, Item, item_rows
from gammaz.stability.checks.inventory import Inventory


def check_rows(
    errors: Sequence[Problem], warnings: Sequence[Problem], found: Inventory | None, language: Language
) -> Rows:
    """A problem's item is its block and its value is its row. The first row is always the worst."""
    items = [
        Item(
            verbatim(problem.block) if problem.block else Message("model"),
            problem.row and float(problem.row),
            None,
            status,
            problem.message,
        )
        for status, problems in ((ERROR, errors), (WARNING, warnings))
        for problem in problems
    ]
    items = items or [Item(Message("model"), None, None, OK, Message("no problem found"))]
    return item_rows(
        [*items, *(_understood(found) if found else ())], Message("item"), language, limits=False
    )


def _understood(found: Inventory) -> Iterator[Item]:
    yield Item(Message("nodes"), float(found.nodes))
    yield Item(Message("bars"), float(found.bars))
    yield Item(Message("supports"), float(found.supports))
    yield Item(Message("floors"), float(found.floors))
    if found.plate_nodes:
        yield Item(Message("plate nodes"), float(found.plate_nodes))
    yield Item(Message("unknowns"), float(found.unknowns))
    yield Item(Message("combinations"), float(len(found.combinations)))
    yield Item(Message("concrete volume (m³)"), found.concrete_volume)
    for case, totals in found.case_totals.items():
        for force, total in zip(("Fx", "Fy", "Fz"), totals, strict=True):
            if abs(total) > 1e-9 * max(map(abs, totals)):
                yield Item(Message("total {force} of {case} (kN)", force=force, case=case), total)
    yield Item(
        Message("equilibrium residual"),
        found.residual,
        note=Message("what the reactions leave unbalanced, over all loads"),
    )
    for run in found.area_loads:
        yield Item(
            Message("slab area, {where} (m²)", where=run.where), run.area, note=Message("of each floor")
        )
        yield Item(
            Message("G, {where} (kN/m²)", where=run.where), run.dead, note=Message("with the members' weight")
        )
        yield Item(Message("Q, {where} (kN/m²)", where=run.where), run.live)
