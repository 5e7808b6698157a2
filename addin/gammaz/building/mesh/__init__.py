"""The triangle mesh of a floor whose slabs bend."""
