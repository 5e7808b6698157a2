"""A page of the manual, and the pieces of it that can be checked."""

import re
from functools import cached_property
from pathlib import Path

from tests.support.reference_models import cells_of

ROOT = Path(__file__).parents[2]


class Page:
    def __init__(self, path):
        self.path = ROOT / path
        self.name = self.path.relative_to(ROOT).as_posix()
        self.is_portuguese = "/pt/" in self.name or ".pt." in self.name

    @cached_property
    def text(self):
        return self.path.read_text(encoding="utf-8")

    @cached_property
    def unfenced(self):
        return re.sub(r"```.*?```", "", self.text, flags=re.S)

    @cached_property
    def prose(self):
        """On one line, without the fenced blocks."""
        return " ".join(self.unfenced.split())

    def blocks(self, kind):
        return re.findall(rf"```{kind}\n(.*?)```", self.text, re.S)

    @property
    def tables(self):
        """The cells of each table, as a spreadsheet takes them when they are pasted."""
        return [
            [self.cells(line.strip("|").split("|")) for line in table.splitlines() if "---" not in line]
            for table in re.findall(r"(?:^\|.*\n)+", self.text, re.M)
        ]

    def cells(self, texts):
        texts = [re.sub(r"^(\d+),(\d+)$", r"\1.\2", text.strip()) for text in texts]
        return cells_of(",".join(f'"{text}"' for text in texts))[0]

    @property
    def anchors(self):
        """As GitHub makes them from the headings."""
        headings = re.findall(r"^#+ (.*)", self.unfenced, re.M)
        return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}

    def says(self, figure):
        """Whether a figure, written with a decimal point, stands whole in the page."""
        spelled = figure.replace(".", ",") if self.is_portuguese else figure
        return bool(re.search(rf"(?<![\d.,]){re.escape(spelled)}(?![.,]?\d)", self.prose))


PAGES = [Page(path) for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])]
