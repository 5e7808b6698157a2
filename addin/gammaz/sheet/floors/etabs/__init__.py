"""ETABS's exported tables: finding them, reading their cases, and joining them into floor tables."""
