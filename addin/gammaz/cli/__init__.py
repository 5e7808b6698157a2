"""The gammaz command."""
