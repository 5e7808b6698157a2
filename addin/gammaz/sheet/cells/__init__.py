"""What one cell or range means: numbers, units, keywords and arguments."""
