"""Writing a workbook with its formulas and their stored values."""
