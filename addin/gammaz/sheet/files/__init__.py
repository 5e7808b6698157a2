"""Reading .xlsx and .csv files into rows of cells."""
