"""A drawing's solids into the storeys, axes and outlines that an engineer would type."""
