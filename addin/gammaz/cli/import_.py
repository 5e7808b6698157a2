"""`gammaz import`: write a model from an IFC file, or from the plans of a TQS job."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language, joined, refusing_in, say

if TYPE_CHECKING:
    from gammaz.imports.blocks import Given
    from gammaz.imports.importing import Imported

_QUIET_SECONDS = 1.0  # between two lines of progress
_LARGE_DIFFERENCE = 3.0  # per cent
_MOSTLY_LOADS = 0.15  # of the solids; stairs and ramps take a third of this
# Each flag's unit and help, and the range outside which it is probably in another unit.
_NUMBERS = {
    "dead": ("kN/m2", "the slabs' dead load, besides their own weight", 0, 50),
    "live": ("kN/m2", "the slabs' live load", 0, 50),
    "beam-load": ("kN/m", "the beams' dead load, such as masonry", 0, 100),
    "fck": ("MPa", "the concrete's strength", 10, 90),
    "drag": ("Ca", "the wind's drag coefficient, for a building that is off NBR 6123's chart", 0.1, 5),
    "v0": ("m/s", "the wind's basic speed", 1, 100),
}


def add_parser(subparsers: Any) -> None:
    job = "write a model from an IFC file or the folder of a TQS job; it never overwrites a file"
    parser = subparsers.add_parser("import", help=job, description=job)
    parser.add_argument("source", type=Path, metavar="FILE", help="an IFC file, or the folder of a TQS job")
    parser.add_argument("out", type=Path, metavar="OUT", help="an .xlsx workbook, or a .csv model sheet")
    filling = parser.add_argument_group(
        "for what the file lacks; what is still missing is left as marked cells"
    )
    for flag, (unit, words, _, _) in _NUMBERS.items():
        filling.add_argument(f"--{flag}", metavar=unit, help=words)
    filling.add_argument("--category", metavar="I..V", help="the terrain's category")
    parser.add_argument("--language", choices=["en", "pt"], default="en", help="default: en")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from gammaz.books.xlsx.saving import require_new, save_new
    from gammaz.imports.importing import import_building  # the other commands start without these

    language, source = arguments.language, arguments.source
    out = arguments.out if arguments.out.suffix else Path(f"{arguments.out}.xlsx")
    suffix = ".csv" if out.suffix.lower() == ".csv" else ".xlsx"
    with refusing_in(language):
        given = _given(arguments)
        require_new(out, suffix)
        _tell(Message("Reading {path}", path=source), language)
        try:
            imported = import_building(source, given, language, _progress(language))
        except InputError as error:
            raise InputError(Message("{place}: {rest}", place=source, rest=error.message)) from None
        _tell(Message("Writing {path}", path=out), language)
        if suffix == ".csv":
            save_new(out, imported.csv(), suffix)
        else:
            from gammaz.books.templates.model import building

            save_new(out, building(language, imported))
    for line in _totals(imported, out):
        print(say(line, language))
    return 0


def _given(arguments: argparse.Namespace) -> "Given":
    from gammaz.imports.blocks import Given
    from gammaz.sheet.cells.arguments import keyword_argument, number_argument
    from gammaz.sheet.cells.choices import CATEGORIES

    values: dict[str, Any] = {}
    for flag, (_, _, least, most) in _NUMBERS.items():
        if (text := getattr(arguments, field := flag.replace("-", "_"))) is not None:
            text = text.lstrip("Cc") if flag == "fck" else text
            values[field] = number_argument(text, f"--{flag}", least=least, most=most)
    if arguments.category is not None:
        values["category"] = CATEGORIES.spellings[
            keyword_argument(arguments.category, "--category", CATEGORIES)
        ][0]
    return Given(**values)


def _tell(step: Message, language: Language) -> None:
    with suppress(OSError):  # a reader that has left must not stop the import
        print(say(step, language), file=sys.stderr, flush=True)


def _progress(language: Language) -> Callable[[int, int], None]:
    """A line for each tenth of the solids, unless they come quickly."""
    last, tenths = time.monotonic(), 0

    def show(done: int, total: int) -> None:
        nonlocal last, tenths
        if time.monotonic() - last > _QUIET_SECONDS and 10 * done // total > tenths:
            last, tenths = time.monotonic(), 10 * done // total
            _tell(Message("  {done} of {total} solids", done=done, total=total), language)

    return show


def _totals(imported: "Imported", out: Path) -> Iterator[Message]:
    from gammaz.api import Model
    from gammaz.imports.drawing import ACTIONS, NOT_READ

    account, total = imported.account, imported.account.total
    names = {title: {row[0] for row in rows[1:]} for title, rows in imported.blocks.items()}
    yield Message(
        "Wrote {path}. Storeys: {storeys}; columns: {columns}; walls: {walls}; beams: {beams}; "
        "slabs and openings: {slabs}.",
        path=out,
        storeys=len(account.volumes),
        **{title.lower(): len(names.get(title, ())) for title in ("COLUMNS", "WALLS", "BEAMS", "SLABS")},
    )
    if counts := [Message("{place}: {rest}", place=a, rest=n) for a in ACTIONS if (n := account.count(a))]:
        yield Message("Elements {counts}. The account, in that file, names each.", counts=joined(counts))
    yield Message(
        "Concrete: {solids:.1f} m³ in the solids; {net:.1f} m³ in the model and {loads:.1f} m³ as loads "
        "({difference:+.1f}%). Between axes, the model weighs as {gross:.1f} m³.",
        solids=total.solids,
        net=total.net,
        loads=total.as_loads,
        difference=round(total.difference, 1) + 0.0,
        gross=total.between_axes,
    )
    name, worst = max(account.volumes, key=lambda pair: abs(pair[1].difference))
    if abs(worst.difference) > _LARGE_DIFFERENCE:
        yield Message(
            "Look at storey {name}: its concrete differs by {difference:+.1f}%.",
            name=name,
            difference=worst.difference,
        )
    if account.count(NOT_READ):
        yield Message("What was not read is in none of these figures: the model may lack members or loads.")
    if total.as_loads > _MOSTLY_LOADS * total.solids:
        yield Message(
            "{share:.0f}% of the solids are only loads, and brace nothing: "
            "compare the model with the drawings.",
            share=100 * total.as_loads / total.solids,
        )
    if account.missing:
        yield Message("Still missing, and left as marked cells: {what}.", what=joined(account.missing))
        return
    try:
        Model(imported.cells())
    except InputError as error:
        yield Message("The model needs an edit before it can be checked: {cause}", cause=error.message)
