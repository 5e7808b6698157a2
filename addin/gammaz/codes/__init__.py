"""Clauses and published formulas, each a plain function that gives its source, formula and units.

The values come from secondary sources, and were not checked against a purchased copy of any standard.
"""
