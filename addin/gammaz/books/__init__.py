"""Templates and reports."""
