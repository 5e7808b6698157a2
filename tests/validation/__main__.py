"""Write docs/validation.md from `page.md` and today's results. Exits with 1 if a figure is missed."""

import sys
from pathlib import Path

from tests.validation import hand_checks, structures
from tests.validation.markdown import MISSED

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs" / "validation.md"
SECTIONS = (
    hand_checks.floor_tables,
    hand_checks.wind,
    hand_checks.correlation,
    structures.aisc,
    structures.vieira,
    structures.plates,
    structures.mesh_halving,
    structures.walls,
    structures.bar_models,
    structures.flat_slab,
)


def main():
    tables = {section.__name__: section() for section in SECTIONS}
    misses = [line for text in tables.values() for line in text.splitlines() if MISSED in line]
    outcome = f"Rows outside their tolerance: {len(misses) or 'none'}."
    template = (HERE / "page.md").read_text(encoding="utf-8")
    PAGE.write_text(template.format(outcome=outcome, **tables), encoding="utf-8", newline="\n")
    print(f"Wrote {PAGE}. {outcome}", *misses, sep="\n")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
