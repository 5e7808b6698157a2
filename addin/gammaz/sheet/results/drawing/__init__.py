"""A model as straight lines, which a scatter chart can draw: its plan, its elevations and its modes."""
