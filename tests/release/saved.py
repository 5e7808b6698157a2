"""The files that each release saved."""

import json

import pytest

from tests.release.interface import DATA
from tests.support.workbooks import differing, filled, load, shown

RELEASES = {"0.1": DATA / "release_0_1", "0.2": DATA / "release_0_2"}


def frozen(release):
    return json.loads((RELEASES[release] / "interface.json").read_text(encoding="utf-8"))


def templates(release):
    return sorted(path for path in RELEASES[release].glob("*.xlsx") if path.stem != "self-check")


def stored_gamma_z(path):
    book = load(path, values=True)
    ((sheet, place),) = book.defined_names["gamma_z"].destinations
    return book[sheet][place].value


def assert_gamma_z(found, path):
    """The building templates have walls that beams meet square on, which 0.3 corrects: they sway more."""
    stored = stored_gamma_z(path)
    if has_walls(path):
        assert 1 < (found - 1) / (stored - 1) < 1.1, found
    else:
        assert found == pytest.approx(stored, rel=1e-7)


def has_walls(path):
    return path.stem.startswith("building")


def recalculated(calc, path):
    """The stored cells, the cells in Calc, and the sheet and row of each number that has changed."""
    stored = filled(sheet for sheet in load(path, values=True) if sheet.sheet_state == "visible")
    with calc.open(path) as book:
        live = shown(book, {sheet for sheet, _, _ in stored})
        assert book["live"].startswith(("Live", "Ativa")), book["live"]
        assert_gamma_z(book["gamma_z"], path)
    broken = {at: text for at, text in live.items() if str(text).startswith(("#", "Err:", "INCOMPLET"))}
    assert all(stored.get(at) == text for at, text in broken.items()), broken  # but for its own # remarks
    changed = {place[:2] for place in differing(stored, live) if isinstance(stored.get(place), int | float)}
    if has_walls(path):  # its figures move, but none is lost
        changed = {place[:2] for place, value in stored.items() if _is_lost(value, live.get(place))}
    return stored, live, changed


def _is_lost(stored, live):
    return isinstance(stored, int | float) and not isinstance(live, int | float)
