"""TQS's stability listing, PORALF.LST, which has a row for each wind case and no floors."""
