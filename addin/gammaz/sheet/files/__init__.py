"""Reading .xlsx, .ods and .csv files into rows of cells."""
