"""The manual names everything that the reader takes, and states the real limits."""

import re
from pathlib import Path

import pytest

from gammaz import limits
from gammaz.sheet.model.vocabulary import BLOCKS

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.parametrize(("language", "path"), [("en", "look-up/model-sheet.md"), ("pt", "pt/modelo.md")])
def test_every_name_is_documented(language, path):
    page = (DOCS / path).read_text(encoding="utf-8")
    named = [each for block in BLOCKS.values() for each in (block, *block.fields.values())]
    names = [each.twins.spelled(language) for each in named]
    assert [name for name in names if not re.search(rf"\b{name}\b", page)] == []


def test_every_limit_is_stated():
    stated = (DOCS / "look-up" / "input.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            sizes = (f"{value // 2**20} MB", f"{value // 2**30} GB") if "BYTES" in name else (f"{value:,}",)
            assert any(f"| {size} |" in stated for size in sizes), name
