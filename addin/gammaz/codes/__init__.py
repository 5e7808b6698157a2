"""Clauses and published formulas, each a plain function."""
