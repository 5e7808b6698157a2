"""Write docs/understand/validation.md from `page.md` and today's results."""

from pathlib import Path

from tests.validation import hand_checks, structures
from tests.validation.markdown import MISSED

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs" / "understand" / "validation.md"
SECTIONS = (
    hand_checks.floor_tables,
    hand_checks.wind,
    hand_checks.correlation,
    structures.aisc,
    structures.large,
    structures.second_order_against_large,
    structures.vieira,
    structures.precast_frames,
    structures.plates,
    structures.mesh_halving,
    structures.walls,
    structures.as_built,
    structures.modes,
    structures.bar_models,
    structures.flat_slab,
)


def page():
    tables = {section.__name__: section() for section in SECTIONS}
    misses = sum(text.count(MISSED) for text in tables.values())
    outcome = f"Rows outside their tolerance, marked {MISSED}: {misses or 'none'}."
    return (HERE / "page.md").read_text(encoding="utf-8").format(outcome=outcome, **tables)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
