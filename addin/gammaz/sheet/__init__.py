"""Cells into typed input and results into rows: units, spellings and languages."""
