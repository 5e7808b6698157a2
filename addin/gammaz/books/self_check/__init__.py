"""The workbook that proves an installation."""
