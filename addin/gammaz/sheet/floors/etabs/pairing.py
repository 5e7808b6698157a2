"""Which files belong together, when ETABS's tables were exported one to a file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from gammaz.sheet.cells.words import fold, name_key
from gammaz.sheet.floors.etabs.exports import FORCES, STORIES, Export


@dataclass(frozen=True, eq=False)
class ExportFile:
    """A file with some of the tables, but not enough for γz."""

    path: Path
    exports: Sequence[Export]

    @cached_property
    def titles(self) -> set[str]:
        return {export.title for export in self.exports if export.is_useful}

    @cached_property
    def stories(self) -> set[str]:
        return self._names("story")

    @cached_property
    def cases(self) -> set[str]:
        return self._names("case")

    def _names(self, header: str) -> set[str]:
        columns = (export.columns[header] for export in self.exports if header in export.columns)
        return {name_key(str(cell)) for column in columns for cell in column.cells}


def partners(forces: ExportFile, files: Sequence[ExportFile]) -> list[ExportFile]:
    """Those of `files` that go with this file of Story Forces. Where two are as likely, neither does."""
    all_forces = [file for file in files if FORCES in file.titles]
    others = [file for file in files if file.titles and FORCES not in file.titles]

    def is_partner(other: ExportFile) -> bool:
        twins = [each for each in others if each is not other and each.titles & other.titles]
        if len(all_forces) == 1 and not twins:  # if they do not fit, reading them will say why
            return True
        rivals = [(forces, twin) for twin in twins if _share_a_case(twin, other)]
        if other.titles != {STORIES}:  # one file of levels may serve several
            rivals += [
                (each, other) for each in all_forces if each is not forces and _share_a_case(each, forces)
            ]
        own = _closeness(forces, other, files)
        return _fit(forces, other) and all(own > _closeness(*pair, files) for pair in rivals if _fit(*pair))

    return list(filter(is_partner, others))


def _share_a_case(one: ExportFile, other: ExportFile) -> bool:
    return not one.cases or not other.cases or bool(one.cases & other.cases)


def _fit(forces: ExportFile, other: ExportFile) -> bool:
    """The same stories, but for the base, and a case in common."""
    has_all = forces.stories <= other.stories and len(other.stories - forces.stories) <= 1
    return has_all and _share_a_case(forces, other)


def _closeness(one: ExportFile, other: ExportFile, files: Sequence[ExportFile]) -> tuple[bool, float, bool]:
    """By their folder, then by the words that their names share, then by being given two by two."""
    first, second = (set(re.findall(r"[a-z]+|\d+", fold(file.path.stem))) for file in (one, other))
    return (
        one.path.resolve().parent == other.path.resolve().parent,
        len(first & second) / max(1, len(first | second)),
        len(files) % 2 == 0 and files.index(one) // 2 == files.index(other) // 2,
    )
