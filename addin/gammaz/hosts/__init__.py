"""The bridges to Excel, xlwings Lite and LibreOffice Calc."""
