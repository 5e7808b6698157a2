"""Each tutorial's steps in Calc, with the input taken from its page.

A tutorial yields what the reader then sees: figures that the page must quote, and pictures that it shows.
"""

import re
from typing import NamedTuple

from tests.manual.pages import ROOT, Page
from tests.support.workbooks import table


class Picture(NamedTuple):
    name: str
    heading: str = ""  # finds the printed page; by default it is the first
    top: float = 0.03  # the part to keep, as shares of the page's height
    bottom: float = 0.58  # where a dashboard ends


def _first_area(page):
    return re.search(r"[A-Z]\d+:[A-Z]\d+", page.prose)[0]


def _sheets_named(page):
    return list(dict.fromkeys(re.findall(r"\*\*([^*]{1,12})\*\*", page.prose)))


def check_a_tqs_job(book, page):
    pasted, answer, model = re.findall(r"\*\*([^*.]{1,15})\*\*", page.prose)
    listing_cell, choice_cell = re.findall(r" ([AB]\d+)[:.]", page.prose)
    book[f"{pasted}!{listing_cell}"] = [[line] for line in page.blocks("text")[0].splitlines()]
    yield Picture("reconciliation", "0° / 180°", bottom=0.61)

    def along_x():
        rows = table(book, answer, "direção" if page.is_portuguese else "direction")
        return [row for row in rows if row[0] == "0° / 180°"]

    both, *steps, wind, _, summary = along_x()
    yield from (f"{gamma:.3f}" for gamma in both[2:4])
    yield from (f"{figure:.3f}" for step in steps for figure in step[4:6])
    yield from (
        f"{wind[4] - 1:.0%}",
        summary[-1].split(";")[0],
        re.search(r": (\w+ \w+: \w+) \(", summary[-1])[1],
    )
    book[f"{model}!{choice_cell}"] = "faces"
    yield f"{along_x()[3][4]:.3f}"


def check_a_floor_table(book, page):
    typed, summary, _ = _sheets_named(page)
    floors, (_, *causes) = page.tables
    book.paste(f"{typed}!{_first_area(page)}", floors)
    yield Picture("hand-check", bottom=0.29)
    yield from (f"{book[f'{summary}!{cell}']:.1f}" for cell in ("B15", "D15"))
    yield from (f"{book['gamma_z']:.3f}", book["verdict"], f"{book['amplifier']:.3f}")
    for _, cell, factor, _ in causes:
        book[f"{typed}!{cell}"] = factor
        yield f"{book['gamma_z']:.3f}"
        book[f"{typed}!{cell}"] = None


def estimate_from_alpha(book, page):
    labels, *trials = zip(*page.tables[0][1:], strict=True)
    assert [label for (label,) in book["A12:A19"]] == list(labels)
    for trial in trials:
        book[_first_area(page)] = [[value] for value in trial]
        yield from (f"{book['alpha']:.3f}", f"{book['gamma_z']:.3f}")
        if trial is trials[0]:
            yield Picture("pre-design", bottom=0.8)
            yield from (book["A27"], f"{book['D27']:.3f}")
    yield book["verdict"]


def type_a_building(book, page):
    model, summary, studies = _sheets_named(page)
    rows = [page.cells(line.split("\t")) for line in page.blocks("tsv")[0].splitlines()]
    book.paste(f"{model}!{_first_area(page)}", rows)
    yield Picture("building")
    yield from (f"{book['gamma_z']:.3f}", book["verdict"], f"{book['amplifier']:.3f}")
    yield re.search(r"λ = [\d.,]+\d", book[f"{summary}!M4"])[0]
    yield f"{book[f'{summary}!B24']:.0%}"
    assert (book["drift"], book["trust"]) == ("ok", "ok")

    off, on = ("não", "sim") if page.is_portuguese else ("no", "yes")
    book["run_studies"] = on
    yield book[f"{studies}!A5"]
    yield Picture("studies", book[f"{studies}!A5"], bottom=0.57)
    advice = table(book, studies, "bloco" if page.is_portuguese else "block")
    yield from (f"{depth:g}" for depth in {row[6] for row in advice})
    yield from (f"{advice[-1][-1]:.3f}", f"{sum(row[-2] for row in advice):.0f} m³")

    book["run_studies"] = off
    book[f"{model}!{re.search(r'D[0-9]+', page.prose)[0]}"] = 60
    yield from (f"{book['gamma_z']:.3f}", book["verdict"])


TUTORIALS = [
    (steps, Page(f"docs/{path}.md"))
    for steps, paths in {
        check_a_tqs_job: ("learn/check-a-tqs-job", "pt/conferir-um-projeto-do-tqs"),
        check_a_floor_table: ("learn/check-a-floor-table", "pt/conferir-o-gama-z"),
        estimate_from_alpha: ("learn/estimate-from-alpha", "pt/estimar-por-alfa"),
        type_a_building: ("learn/type-a-building", "pt/modelar-um-edificio"),
    }.items()
    for path in paths
]


def template_of(page):
    return ROOT / re.search(r"workbooks/\S+\.xlsx", page.text)[0]
