"""The manual names everything that the reader takes, and states the real limits."""

import re
from pathlib import Path

from gammaz import limits
from gammaz.sheet.model import read_sheet
from gammaz.sheet.model.vocabulary import BLOCKS
from tests.support.model_sheets import cells

DOCS = Path(__file__).parents[3] / "docs" / "look-up"
PAGE = (DOCS / "model-sheet.md").read_text(encoding="utf-8")


def test_every_name_is_documented_in_both_languages():
    named = [each for block in BLOCKS.values() for each in (block, *block.fields.values())]
    assert [name for each in named for name in each.twins if not re.search(rf"\b{name}\b", PAGE)] == []


def test_the_example_reads():
    example = PAGE.split("```csv\n")[1].split("```")[0]
    assert len(read_sheet(cells(example)).description.layout.storeys) == 6


def test_every_limit_is_stated():
    stated = (DOCS / "input.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            sizes = (f"{value // 2**20} MB", f"{value // 2**30} GB") if "BYTES" in name else (f"{value:,}",)
            assert any(f"| {size} |" in stated for size in sizes), name
