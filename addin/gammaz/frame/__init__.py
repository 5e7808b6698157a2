"""Finite elements on arrays. Nothing here knows of concrete, codes or cells."""
