"""Results as the rows that a worksheet function returns."""
