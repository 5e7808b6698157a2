"""A described structure and its actions, turned into a frame model."""
