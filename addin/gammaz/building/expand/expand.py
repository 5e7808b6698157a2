"""From either kind of description to the one kind of structure."""

from gammaz.building.description import Description, FrameLayout
from gammaz.building.expand.from_building import expand_building
from gammaz.building.expand.from_frame import expand_frame
from gammaz.building.structure import Structure


def expand(description: Description) -> Structure:
    """Raises InputError, with every problem found, unless the entries make a structure."""
    if isinstance(description.layout, FrameLayout):
        return expand_frame(description, description.layout)
    return expand_building(description, description.layout)
