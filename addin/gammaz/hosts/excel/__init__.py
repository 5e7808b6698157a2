"""Excel for Windows: a VBA add-in that reaches Python through the COM server of xlwings."""
